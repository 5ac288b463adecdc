//! The prover for any number of coordinates. It is pure Rust, and trusted with nothing.

mod closest;
mod cloud;
mod coordinate;
mod decimal;
mod deepest;
mod lattice;
mod listing;
mod schedule;
mod shape;

use dashu_int::IBig;
use dashu_int::ops::{ExtendedGcd, RemEuclid};

use crate::certificate::{
    Design, Direction, Format, Integer, Kind, Measurement, Metric, Posed, Projection, Projections,
    ProjectionsProblem, ProjectionsSummary, QuadraticField, Quantity, Worse, WorstProjection,
};
use crate::error::Result;
use crate::work::Effort;
use cloud::Cloud;
pub use coordinate::Coordinate;
use lattice::Lattice;
use listing::Stage;
use schedule::{Schedule, each};
use shape::Shape;

/// The certificate of `problem`, which is within the limits. A Kronecker sequence comes with its
/// `steps`, as those take real numbers.
pub fn certify(
    problem: &ProjectionsProblem,
    steps: Vec<Coordinate>,
    effort: Effort,
) -> Result<Projections> {
    let coordinates = match &problem.design {
        Design::Table { columns } => {
            each(columns, |column| Coordinate::of_column(column, problem.own_units.is_some()))?
        }
        Design::Lattice { .. }
        | Design::Nested { .. }
        | Design::Kronecker { .. }
        | Design::Alpha { .. } => steps,
    };
    let schedule = &Schedule::new(problem, effort);
    let periodic = measure(problem, &coordinates, Metric::Periodic, schedule)?;
    let euclidean = measure(problem, &coordinates, Metric::Euclidean, schedule)?;
    Ok(Projections {
        format: Format::Meshcert,
        version: problem.version(),
        kind: Kind::Projections,
        problem: problem.clone(),
        summary: summary(&euclidean, &periodic),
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

fn whole(number: &Integer) -> IBig {
    number.as_str().parse().expect("validated as an integer")
}

/// In least residues. A sequence has none.
fn generating_vector(design: &Design, modulus: &IBig) -> Vec<IBig> {
    let vector: Vec<_> = match design {
        Design::Lattice { vector, .. } => vector.iter().map(whole).collect(),
        Design::Nested { field, directions } => {
            let root = lifted_root(field, modulus);
            let parts = directions.iter().map(Direction::parts);
            parts.map(|[a, b]| whole(a) + whole(b) * &root).collect()
        }
        Design::Table { .. } | Design::Kronecker { .. } | Design::Alpha { .. } => Vec::new(),
    };
    vector.into_iter().map(|z| z.rem_euclid(modulus).into()).collect()
}

/// The root of the field's polynomial modulo a power of its prime, by Newton's method.
fn lifted_root(field: &QuadraticField, modulus: &IBig) -> IBig {
    let [linear, constant] = [1, 2].map(|place| whole(&field.polynomial.coefficients()[place]));
    let mut root = whole(&field.root);
    loop {
        let value = IBig::from(((&root + &linear) * &root + &constant).rem_euclid(modulus));
        if value.is_zero() {
            return root;
        }
        let (_, inverse, _) = (&root * 2u8 + &linear).gcd_ext(modulus);
        root = (root - value * inverse).rem_euclid(modulus).into();
    }
}

fn summary(euclidean: &[Measurement], periodic: &[Measurement]) -> ProjectionsSummary {
    let [
        euclidean_mesh_ratio,
        euclidean_separation,
        euclidean_covering,
        least_distance,
        periodic_mesh_ratio,
        periodic_separation,
        periodic_covering,
    ] = ProjectionsSummary::QUANTITIES.map(|(metric, quantity)| {
        worst(if metric == Metric::Euclidean { euclidean } else { periodic }, quantity)
    });
    ProjectionsSummary {
        euclidean_mesh_ratio,
        euclidean_separation,
        euclidean_covering,
        least_distance,
        periodic_mesh_ratio,
        periodic_separation,
        periodic_covering,
    }
}

/// The first of the worst.
fn worst(listed: &[Measurement], quantity: Quantity) -> Option<WorstProjection> {
    let valued = listed.iter().filter_map(|own| Some((own, own.enclosure(quantity)?)));
    let (measurement, _) = match quantity.worse() {
        Worse::Smaller => valued.min_by_key(|(_, own)| decimal::least_square(own)),
        Worse::Larger => valued.rev().max_by_key(|(_, own)| decimal::upper_end(own)),
    }?;
    measurement.as_worst(quantity)
}
