//! Where the worst mesh ratio is proved to lie at the levels or sizes that have no value of their own.

use std::collections::BTreeMap;
use std::f64::consts::PI;

use crate::certificate::{Metric, Ranges};
use crate::report::fact::{Fact, singles};
use crate::report::profile::Step;

/// From `first` to `last`, the worst ratio is at least `floor`, and at most `ceiling`.
#[derive(Clone, Copy, Debug)]
pub struct Band<'a> {
    pub first: u128,
    pub last: u128,
    pub floor: f64,
    pub ceiling: &'a Fact<'a>,
}

/// No mesh ratio is below this.
const LEAST_RATIO: f64 = 1.0;

/// A brief certificate proves only that nothing `measured` is above its `worst`.
pub fn below<'a>(worst: &'a Fact<'a>, measured: &Ranges) -> Vec<Band<'a>> {
    let ranges = measured.ranges().iter().filter(|range| range.start() < range.end());
    let bands = ranges.map(|range| Band {
        first: *range.start(),
        last: *range.end(),
        floor: LEAST_RATIO,
        ceiling: worst,
    });
    bands.collect()
}

/// The bands of the `steps` that are only upper bounds. Each is cut where any run starts.
pub fn of_runs<'a>(
    facts: &[Fact<'a>],
    metric: Metric,
    steps: &[Step<'a>],
    has_unit_volume: bool,
) -> Vec<Band<'a>> {
    let floors = floors(facts, metric, has_unit_volume);
    let mut cuts: Vec<_> = floors.iter().map(|run| run.first).collect();
    cuts.sort_unstable();
    cuts.dedup();
    let mut pieces = BTreeMap::new();
    for step in steps.iter().filter(|step| step.is_bound()) {
        let after = &cuts[cuts.partition_point(|&cut| cut <= step.first)..];
        let inner = after.iter().copied().take_while(|&cut| cut <= step.last);
        let starts = [step.first].into_iter().chain(inner.clone());
        for (first, next) in starts.zip(inner.chain([step.last + 1])) {
            let band = Band { first, last: next - 1, floor: LEAST_RATIO, ceiling: step.worst };
            pieces.insert(first, band);
        }
    }
    for run in floors {
        for (_, band) in pieces.range_mut(run.first..=run.last) {
            band.floor = band.floor.max(run.floor);
        }
    }
    let mut bands = Vec::<Band>::new();
    for band in pieces.into_values() {
        match bands.last_mut() {
            Some(before) if before.goes_on_as(&band) => before.last = band.last,
            _ => bands.push(band),
        }
    }
    bands
}

impl Band<'_> {
    fn goes_on_as(&self, next: &Self) -> bool {
        self.last + 1 == next.first
            && self.floor == next.floor
            && self.ceiling.value.hi == next.ceiling.value.hi
    }
}

/// Over a run of one projection, its ratio is at least `floor`.
struct Run {
    first: u128,
    last: u128,
    floor: f64,
}

/// In a run q is constant. And h never grows, so it is at least that of the next run. Also, N balls
/// of radius h cover the region, so together they have at least its volume.
fn floors(facts: &[Fact], metric: Metric, has_unit_volume: bool) -> Vec<Run> {
    let [separations, coverings, _] =
        metric.quantities().map(|quantity| singles(facts, quantity).collect::<Vec<_>>());
    let runs = separations.iter().enumerate().filter_map(|(index, separation)| {
        let (first, last) = separation.span()?.into_inner();
        let next = coverings.get(index + 1).filter(|next| next.projection == separation.projection);
        let later = next.map_or(0.0, |next| next.value.lo.as_str().parse().expect("a decimal"));
        let size = separation.projection.as_ref()?.0.len();
        let by_volume = (unit_ball(size) * last as f64).powf(-1.0 / size as f64);
        let covering = if has_unit_volume { by_volume.max(later) } else { later };
        Some(Run { first, last, floor: covering / separation.value.to_f64() })
    });
    runs.collect()
}

/// The volume of a ball of radius 1.
fn unit_ball(dimension: usize) -> f64 {
    match dimension {
        0 => 1.0,
        1 => 2.0,
        _ => unit_ball(dimension - 2) * 2.0 * PI / dimension as f64,
    }
}
