//! The prover for any number of coordinates. It is pure Rust, and trusted with nothing.

mod closest;
mod cloud;
mod coordinate;
mod decimal;
mod deepest;
mod lattice;
mod listing;
mod nested;
mod schedule;
mod shape;

use crate::certificate::{
    Design, Enclosure, Format, HigherConstants, Kind, Measurement, Metric, Posed, Projection,
    Projections, ProjectionsProblem, ProjectionsSummary, Quantity, SetConstants, Worse,
};
use crate::error::Result;
use crate::work::Effort;
use cloud::Cloud;
pub use coordinate::Coordinate;
use lattice::Lattice;
use listing::Stage;
pub use nested::{dual_basis, lifts};
use nested::{generating_vector, whole};
use schedule::{Schedule, each};
use shape::Shape;

/// The certificate of `problem`, which is within the limits. A Kronecker sequence comes with its
/// `steps`, and a design of higher degree with its `constants`, as those take real numbers.
pub fn certify(
    problem: &ProjectionsProblem,
    steps: Vec<Coordinate>,
    constants: Option<HigherConstants>,
    effort: Effort,
) -> Result<Projections> {
    let coordinates = match &problem.design {
        Design::Table { columns } => {
            each(columns, |column| Coordinate::of_column(column, problem.own_units.is_some()))?
        }
        Design::Lattice { .. }
        | Design::Nested { .. }
        | Design::Kronecker { .. }
        | Design::Alpha { .. }
        | Design::HigherNested { .. }
        | Design::HigherKronecker { .. } => steps,
    };
    let schedule = &Schedule::new(problem, effort);
    let periodic = measure(problem, &coordinates, Metric::Periodic, schedule)?;
    let euclidean = measure(problem, &coordinates, Metric::Euclidean, schedule)?;
    Ok(Projections {
        format: Format::Meshcert,
        version: problem.version(),
        kind: Kind::Projections,
        problem: problem.clone(),
        summary: summary(&euclidean, &periodic, constants.as_ref().map_or(&[], |own| &own.sets)),
        constants,
        periodic,
        euclidean,
    })
}

fn measure(
    problem: &ProjectionsProblem,
    coordinates: &[Coordinate],
    metric: Metric,
    schedule: &Schedule,
) -> Result<Vec<Measurement>> {
    let Some(list) = problem.measured(metric) else { return Ok(Vec::new()) };
    let Some(base) = problem.design.base() else {
        let sizes = list.ranges().iter().map(|own| [*own.start() as usize, *own.end() as usize]);
        let stage = Stage { problem, metric, level: None, sizes: sizes.collect(), schedule };
        return stage.measure(&|kept| cloud(&stage, coordinates, kept));
    };
    let mut measurements = Vec::new();
    for level in list.levels() {
        let modulus = whole(base).pow(level as usize);
        let vector = generating_vector(&problem.design, &modulus);
        let size =
            if metric == Metric::Euclidean { (&modulus).try_into().expect("limited") } else { 0 };
        let stage = Stage { problem, metric, level: Some(level), sizes: vec![[size; 2]], schedule };
        measurements.extend(match metric {
            Metric::Periodic => stage.measure(&|Projection(kept)| {
                let vector = kept.iter().map(|number| vector[number - 1].clone()).collect();
                Box::new(Lattice::new(modulus.clone(), vector))
            })?,
            Metric::Euclidean => {
                let multiples = |z| Coordinate::multiples(z, modulus.clone(), true);
                let coordinates: Vec<_> = vector.into_iter().map(multiples).collect();
                stage.measure(&|kept| cloud(&stage, &coordinates, kept))?
            }
        });
    }
    Ok(measurements)
}

fn cloud<'a>(stage: &Stage, all: &'a [Coordinate], kept: &Projection) -> Box<dyn Shape + 'a> {
    let kept = kept.0.iter().map(|number| &all[number - 1]).collect();
    let [_, last] = stage.sizes[stage.sizes.len() - 1];
    Box::new(Cloud::new(kept, last, stage.metric, stage.problem.norm))
}

fn summary(
    euclidean: &[Measurement],
    periodic: &[Measurement],
    sets: &[SetConstants],
) -> ProjectionsSummary {
    let [
        euclidean_mesh_ratio,
        euclidean_separation,
        euclidean_covering,
        least_distance,
        periodic_mesh_ratio,
        periodic_separation,
        periodic_covering,
    ] = ProjectionsSummary::QUANTITIES.map(|(metric, quantity)| {
        let listed = if metric == Metric::Euclidean { euclidean } else { periodic };
        worst(listed, quantity, Measurement::enclosure)?.as_worst(quantity)
    });
    let [
        all_levels_periodic_bound,
        all_levels_euclidean_bound,
        all_sizes_periodic_bound,
        all_sizes_euclidean_bound,
        d_max,
        kappa_min,
    ] = ProjectionsSummary::CONSTANTS
        .map(|quantity| worst(sets, quantity, SetConstants::summarized_by)?.as_worst(quantity));
    ProjectionsSummary {
        euclidean_mesh_ratio,
        euclidean_separation,
        euclidean_covering,
        least_distance,
        periodic_mesh_ratio,
        periodic_separation,
        periodic_covering,
        d_max,
        kappa_min,
        all_levels_periodic_bound,
        all_levels_euclidean_bound,
        all_sizes_periodic_bound,
        all_sizes_euclidean_bound,
    }
}

/// The first of the worst.
fn worst<T>(
    listed: &[T],
    quantity: Quantity,
    enclosure: fn(&T, Quantity) -> Option<&Enclosure>,
) -> Option<&T> {
    let valued = listed.iter().filter_map(|own| Some((own, enclosure(own, quantity)?)));
    let (worst, _) = match quantity.worse() {
        Worse::Smaller => valued.min_by_key(|(_, own)| decimal::least_square(own)),
        Worse::Larger => valued.rev().max_by_key(|(_, own)| decimal::upper_end(own)),
    }?;
    Some(worst)
}
