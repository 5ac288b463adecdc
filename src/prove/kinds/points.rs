//! Certificates of the `points` kind.

use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering};

use rayon::prelude::*;
use rug::Rational;

use crate::certificate::limits::WorkLimit;
use crate::certificate::{
    Format, Kind, Metric, Pair, Points, PointsPair, PointsProblem, PointsSummary, Posed, Ranges,
    Run, Worst, limits, pairs, pick,
};
use crate::error::{Error, Result};
use crate::prove::Progress;
use crate::prove::arithmetic::rounding::{Located, Measured, quotient, worst};
use crate::prove::table::{Axis, Closest, Hole, Prefix, closest, deepest};
use crate::prove::work::Effort;

/// Sizes of one pair that share their closest pair.
struct Span<'a> {
    pair: Pair,
    first: Prefix<'a>,
    through: usize,
    closest: Closest,
}

/// A span, with its run and with q, h and ρ at its first size.
struct Measurement {
    pair: Pair,
    metric: Metric,
    run: Run,
    radii: [Located; 3],
}

pub fn certify(problem: &PointsProblem, effort: Effort) -> Result<Points> {
    let axes = in_order(&problem.columns, &|_, _| {}, Axis::new)?;
    let lists: Vec<_> = pairs(axes.len())
        .flat_map(|pair| problem.metrics().iter().map(move |&metric| (pair, metric)))
        .collect();
    let work = AtomicU64::new(0);
    let spans = in_order(&lists, effort.progress, |&(pair, metric)| {
        let table = Prefix { axes: pick(&axes, pair), size: problem.rows(), metric };
        spans(pair, table, &problem.sizes, &work, effort)
    })?;
    let spans: Vec<_> = spans.into_iter().flatten().collect();
    let measured = in_order(&spans, effort.progress, |span| {
        span.measure(problem.digits, effort).map_err(|error| at(error, span.pair, span.first.size))
    })?;

    let summary = summary(&measured);
    let mut entries: Vec<PointsPair> = Vec::new();
    for Measurement { pair: [i, j], metric, run, .. } in measured {
        if entries.last().is_none_or(|last| [last.i, last.j] != [i, j]) {
            entries.push(PointsPair { i, j, euclidean: Vec::new(), periodic: Vec::new() });
        }
        let entry = entries.last_mut().expect("there is one for this pair");
        match metric {
            Metric::Euclidean => entry.euclidean.push(run),
            Metric::Periodic => entry.periodic.push(run),
        }
    }
    Ok(Points {
        format: Format::Meshcert,
        version: problem.version(),
        kind: Kind::Points,
        problem: problem.clone(),
        summary,
        pairs: entries,
    })
}

/// `work` for every item, on all threads.
fn in_order<'a, T: Sync, R: Send>(
    items: &'a [T],
    progress: Progress,
    work: impl Fn(&'a T) -> Result<R> + Sync,
) -> Result<Vec<R>> {
    let done = AtomicUsize::new(0);
    let step = |item| {
        let result = work(item);
        progress(done.fetch_add(1, Ordering::Relaxed) + 1, items.len());
        result
    };
    items.par_iter().with_max_len(1).map(step).collect()
}

fn at(error: Error, [i, j]: Pair, size: usize) -> Error {
    error.about(format!("pair ({i}, {j}), size {size}"))
}

/// Splits `sizes` where the separation falls. `all_work` counts the points of the spans of all pairs.
fn spans<'a>(
    pair: Pair,
    table: Prefix<'a>,
    sizes: &Ranges,
    all_work: &AtomicU64,
    effort: Effort,
) -> Result<Vec<Span<'a>>> {
    let mut spans = Vec::new();
    let mut own_work = 0;
    for range in sizes.ranges().iter().rev() {
        let mut through = *range.end() as usize;
        while through >= *range.start() as usize {
            own_work += through as u128;
            let work = all_work.fetch_add(through as u64, Ordering::Relaxed) + through as u64;
            if effort.limit == WorkLimit::Kept {
                limits::table_work(own_work, work.into()).map_err(|limit| {
                    let limit = limit.of_work();
                    Error::input(format!(
                        "each size at which the separation falls is measured: {limit}"
                    ))
                })?;
            }
            let closest = closest(Prefix { size: through, ..table }, effort)
                .map_err(|error| at(error, pair, through))?;
            let size = (closest.rows[1] as usize + 1).max(*range.start() as usize);
            spans.push(Span { pair, first: Prefix { size, ..table }, through, closest });
            through = size - 1;
        }
    }
    spans.reverse();
    Ok(spans)
}

impl Span<'_> {
    fn measure(&self, digits: u32, effort: Effort) -> Result<Measurement> {
        let Self { pair, first, through, ref closest } = *self;
        let has_repeats = closest.square == 0;
        let Hole { square: depth, position } = deepest(first, has_repeats, effort)?;
        let separation = closest.square.clone() / 4u8;
        let ratio = match has_repeats {
            true => Measured::infinite(),
            false => root(depth.clone() / &separation, digits)?,
        };
        let radii = [root(separation, digits)?, root(depth, digits)?, ratio];
        position.iter().try_for_each(fits)?;
        let size = first.size as u128;
        let run = Run {
            size: size.into(),
            through: (through as u128).into(),
            separation: radii[0].enclosure.clone(),
            covering: radii[1].enclosure.clone(),
            mesh_ratio: radii[2].enclosure.clone(),
            closest: closest.rows.map(|row| u128::from(row).into()),
            hole: position.each_ref().map(quotient),
        };
        let radii = radii.map(|value| Located { size: Some(size), ..Located::new(value, pair) });
        Ok(Measurement { pair, metric: first.metric, run, radii })
    }
}

fn root(square: Rational, digits: u32) -> Result<Measured> {
    fits(&square)?;
    let (above, below) = square.into_numer_denom();
    Ok(Measured::root(above, below, digits))
}

/// Refuses a number that a certificate could not be read back with.
fn fits(number: &Rational) -> Result<()> {
    if number.to_string_radix(10).len() > limits::NUMBER_LENGTH {
        return Err(Error::input(format!(
            "an exact radius or hole is past the limit of {} characters; round the table to fewer digits",
            limits::NUMBER_LENGTH
        )));
    }
    Ok(())
}

fn summary(measured: &[Measurement]) -> PointsSummary {
    let [separation, covering, ratio] = worst_radii(measured, Metric::Euclidean)
        .map(|worst| worst.expect("the square is always measured"));
    let [periodic_separation, periodic_covering, periodic_mesh_ratio] =
        worst_radii(measured, Metric::Periodic);
    PointsSummary {
        euclidean_mesh_ratio: ratio,
        euclidean_separation: separation,
        euclidean_covering: covering,
        periodic_mesh_ratio,
        periodic_separation,
        periodic_covering,
    }
}

/// The first least q, and the first greatest h and ρ.
fn worst_radii(measured: &[Measurement], metric: Metric) -> [Option<Worst>; 3] {
    let values = |k: usize| {
        measured
            .iter()
            .filter(|entry| entry.metric == metric)
            .map(move |entry| entry.radii[k].clone())
    };
    let least = values(0).min_by(|a, b| a.value.cmp(&b.value));
    [least.map(Located::worst), worst(values(1)), worst(values(2))]
}
