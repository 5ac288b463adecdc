//! The ratios at enough sizes of a range to draw a line through them.
//!
//! A certificate has a value only at the first size of each run. The others are proved and checked anew.

use std::collections::BTreeSet;

use super::resized::{self, cost};
use crate::certificate::{Metric, Projection, Ranges};
use crate::check::Verified;
use crate::error::Result;
use crate::input::refuse;
use crate::report::fact::{Fact, singles};
use crate::report::facts;
use crate::report::points::Design;
use crate::report::profile::profile;

/// How many sizes are tried, until the work is affordable. The first are 2.5 points apart on the page.
const COUNTS: [usize; 5] = [160, 80, 40, 20, 10];
/// A curve may cost this many microseconds, or this many times what the certificate itself did.
const ALLOWANCE: u128 = 5_000_000;
const TIMES_OWN_COST: u128 = 3;

/// Verified certificates of one design at separate sizes.
#[derive(Default)]
pub struct Curve(Vec<Verified>);

impl Curve {
    /// Fills in between the `known` facts of `design`. It is empty if they leave no size out.
    pub fn measure(design: &Design, known: &[Fact]) -> Result<Self> {
        if !design.has_range_of_sizes() {
            return Ok(Self::default());
        }
        let Some(prover) = design.prover else {
            refuse!("a curve needs the prover, which this build does not have");
        };
        let allowed = ALLOWANCE.max(TIMES_OWN_COST * own_cost(design));
        let sizes = COUNTS.map(|count| Metric::BOTH.map(|own| wanted(design, known, own, count)));
        let Some(sizes) = sizes.iter().find(|sizes| cost_of(design, sizes) <= allowed) else {
            refuse!(
                "a curve would take long to measure; for one, certify separate sizes, such as \
                 --sizes 100,200,500"
            );
        };
        // Neighbouring sizes would merge into one run, so the even and the odd go apart.
        let halves = [0, 1].into_iter().filter_map(|parity| {
            let lists = sizes.each_ref().map(|sizes| {
                let own = sizes.iter().filter(|&size| size % 2 == parity);
                Ranges::union(own.map(|&size| size..=size))
            });
            resized::measure(design, lists, prover).transpose()
        });
        halves.collect::<Result<_>>().map(Self)
    }

    /// Those of every projection, or of `only` one.
    pub fn facts(&self, only: Option<&Projection>) -> Vec<Fact<'_>> {
        let all = self.0.iter().flat_map(facts);
        all.filter(|fact| only.is_none() || fact.projection.as_ref() == only).collect()
    }
}

/// About `count` sizes that have no value yet. The ratio jumps at a peak, so the size before each is
/// among them, unless the peaks are too many to tell apart.
fn wanted(design: &Design, known: &[Fact], metric: Metric, count: usize) -> BTreeSet<u128> {
    let Some(measured) = design.kind.layout().measured(metric) else { return BTreeSet::new() };
    let steps = profile(known, metric.mesh_ratio(), design.is_brief);
    let peaks: BTreeSet<_> =
        steps.iter().filter(|step| step.is_peak()).map(|step| step.first).collect();
    let mut sizes = spread(measured, count);
    if peaks.len() <= count {
        sizes.extend(peaks.iter().map(|peak| peak - 1).filter(|&size| measured.contains(size)));
    }
    &sizes - &peaks
}

/// The ends of each range, and about `count` sizes in all, evenly on a logarithmic scale.
fn spread(list: &Ranges, count: usize) -> BTreeSet<u128> {
    if list.count() <= count as u128 {
        return list.members().collect();
    }
    let ends = || list.ranges().iter().map(|range| [*range.start(), *range.end()]);
    // Doubles cannot tell the ends of a short range of huge sizes apart, so only their gap is one.
    let length = |[first, last]: [u128; 2]| ((last - first) as f64 / first as f64).ln_1p();
    let stride = ends().map(length).sum::<f64>() / count as f64;
    let mut sizes = BTreeSet::from_iter(ends().flatten());
    for [first, last] in ends() {
        let strides = (length([first, last]) / stride) as usize;
        let gap = |step: usize| (first as f64 * (step as f64 * stride).exp_m1()).round() as u128;
        sizes.extend((1..=strides).map(|step| last.min(first + gap(step))));
    }
    sizes
}

/// The cost of all projections at these sizes in each metric.
fn cost_of(design: &Design, sizes: &[BTreeSet<u128>; 2]) -> u128 {
    let of_metric = |(metric, sizes): (Metric, &BTreeSet<u128>)| -> u128 {
        sizes.iter().map(|&size| cost(design.verified.certificate(), metric, size)).sum()
    };
    let of_one: u128 = Metric::BOTH.into_iter().zip(sizes).map(of_metric).sum();
    of_one.saturating_mul(design.projections.count().try_into().unwrap_or(u128::MAX))
}

/// The cost of the runs that the certificate lists.
fn own_cost(design: &Design) -> u128 {
    let facts = facts(design.verified);
    let of_metric = |metric: Metric| -> u128 {
        let sizes = singles(&facts, metric.mesh_ratio()).filter_map(|fact| fact.through);
        sizes.map(|size| cost(design.verified.certificate(), metric, size)).sum()
    };
    Metric::BOTH.into_iter().map(of_metric).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_spread_over_the_ranges_and_no_further() {
        let huge = 10_u128.pow(35);
        for ranges in [
            vec![2..=1_000_000],
            vec![2..=100, 500..=500, 10_000..=20_000],
            vec![huge..=huge + 1000],
            vec![2..=10 * huge],
        ] {
            let list = Ranges::union(ranges.clone()).unwrap();
            let sizes = spread(&list, 40);
            assert!((30..=46).contains(&sizes.len()), "{list}: {sizes:?}");
            assert!(sizes.iter().all(|&size| list.contains(size)), "{list}");
            assert!(
                ranges.iter().all(|own| sizes.contains(own.start()) && sizes.contains(own.end()))
            );
        }
    }
}
