//! Certificates of the `points` kind.

use std::sync::atomic::{AtomicU64, Ordering};

use rug::Rational;

use crate::certificate::limits::{PastLimit, WorkLimit};
use crate::certificate::{
    Format, Kind, Metric, Pair, Points, PointsPair, PointsProblem, PointsSummary, Posed, Ranges,
    Run, Worst, limits, pairs, pick,
};
use crate::error::{Error, Result};
use crate::prove::arithmetic::rounding::{Located, Measured, quotient, worst};
use crate::prove::table::{Closest, Hole, Prefix, UnitColumn, closest, deepest};
use crate::prove::work::Effort;
use crate::prove::{geometry, in_order};

/// Sizes of one pair that share their closest pair.
struct Span<'a> {
    pair: Pair,
    first: Prefix<'a>,
    through: u128,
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
    let axes = in_order(&problem.columns, &|_, _| {}, UnitColumn::new)?;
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
    let mut own_work = 0;
    let spans = geometry::spans(sizes.ranges(), |through| {
        own_work += through;
        let work = all_work.fetch_add(through as u64, Ordering::Relaxed) + through as u64;
        if effort.limit == WorkLimit::Kept {
            limits::table_work(own_work, work.into()).map_err(too_many_runs)?;
        }
        let prefix = Prefix { size: through as usize, ..table };
        let closest = closest(prefix, effort).map_err(|error| at(error, pair, prefix.size))?;
        Ok((closest.rows[1].into(), closest))
    })?;
    let spans = spans.into_iter().map(|([size, through], closest)| Span {
        pair,
        first: Prefix { size: size as usize, ..table },
        through,
        closest,
    });
    Ok(spans.collect())
}

fn too_many_runs(limit: PastLimit) -> Error {
    Error::input(format!(
        "each size at which the separation falls is measured: {}",
        limit.of_work()
    ))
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
            through: through.into(),
            separation: radii[0].enclosure.clone(),
            covering: radii[1].enclosure.clone(),
            mesh_ratio: radii[2].enclosure.clone(),
            closest: closest.rows.map(|row| u128::from(row).into()),
            hole: position.each_ref().map(quotient),
        };
        let radii = radii.map(|value| Located::at_size(value, pair, size));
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
    let measured = measured.iter().filter(|entry| entry.metric == metric);
    let [q, h, rho] = [0, 1, 2].map(|k| measured.clone().map(move |entry| entry.radii[k].clone()));
    [q.min_by(|a, b| a.value.cmp(&b.value)).map(Located::worst), worst(h), worst(rho)]
}
