//! Certificates of the `nested` kind.

use rayon::prelude::*;

use crate::certificate::{
    Certificate, Format, Kind, Lift, Nested, NestedPair, NestedProblem, NestedSummary, Posed,
    Worst, pairs,
};
use crate::error::Result;
use crate::prove::arithmetic::rounding::{Located, Measured, worst};
use crate::prove::fields::quadratic::{Constants, Quadratic};
use crate::prove::geometry::tower::Tower;
use crate::prove::{Draft, Progress, each_pair, pick, read_direction, write};

pub fn certify(problem: &NestedProblem, progress: Progress) -> Result<Draft> {
    let (field, digits) = (Quadratic::new(&problem.field), problem.digits);
    let directions: Vec<_> = problem.directions.iter().map(read_direction).collect();
    let stages =
        field.stages(&directions, &problem.levels.with(problem.euclidean.as_ref()).levels());
    let lifts = stages.iter().map(|(root, stage)| Lift {
        level: stage.level,
        size: write(&stage.modulus),
        root: write(root),
        vector: stage.vector.iter().map(write).collect(),
    });
    let lifts = lifts.collect();
    let stages = stages.into_iter().map(|(_, stage)| stage).collect();
    let lists = (&problem.levels, problem.euclidean.as_ref());
    let tower = Tower::new(&field.prime, stages, lists, digits);

    let pairs: Vec<_> = pairs(directions.len()).collect();
    let measured = each_pair(&pairs, progress, |pair| {
        Ok((pair, field.constants(pick(&directions, pair), digits), tower.euclidean(pair)?))
    })?;
    let greatest = |constant: fn(&Constants) -> &Measured| {
        let located = measured
            .iter()
            .map(|(pair, constants, _)| Located::new(constant(constants).clone(), *pair));
        worst(located).expect("there is a pair")
    };
    let bounds =
        measured.iter().map(|(pair, constants, _)| (*pair, &constants.all_levels_periodic_bound));
    let summary = NestedSummary {
        d_max: greatest(|constants| &constants.d),
        theorem_periodic_bound: greatest(|constants| &constants.theorem_periodic_bound),
        theorem_euclidean_bound: greatest(|constants| &constants.theorem_euclidean_bound),
        all_levels_periodic_bound: greatest(|constants| &constants.all_levels_periodic_bound),
        all_levels_euclidean_bound: greatest(|constants| &constants.all_levels_euclidean_bound),
        periodic_mesh_ratio: worst_periodic(&tower, bounds.collect()),
        euclidean_mesh_ratio: worst(measured.iter().filter_map(|(.., (_, ratio))| ratio.clone())),
    };
    let entries = measured.into_iter().map(|([i, j], constants, (euclidean, _))| NestedPair {
        i,
        j,
        d: constants.d.enclosure,
        theorem_separation: constants.theorem_separation.enclosure,
        theorem_covering: constants.theorem_covering.enclosure,
        theorem_periodic_bound: constants.theorem_periodic_bound.enclosure,
        theorem_euclidean_bound: constants.theorem_euclidean_bound.enclosure,
        lambda: constants.lambda.enclosure,
        all_levels_periodic_bound: constants.all_levels_periodic_bound.enclosure,
        all_levels_euclidean_bound: constants.all_levels_euclidean_bound.enclosure,
        periodic: Vec::new(),
        euclidean,
    });
    let outline = Nested {
        format: Format::Meshcert,
        version: problem.version(),
        kind: Kind::Nested,
        problem: problem.clone(),
        summary,
        omega: field.embeddings(&[0.into(), 1.into()], digits),
        embeddings: directions
            .iter()
            .map(|direction| field.embeddings(direction, digits))
            .collect(),
        lifts,
        pairs: entries.collect(),
    };
    Ok(Draft::new(Certificate::Nested(Box::new(outline)), tower))
}

/// No ratio of a pair passes its bound for every level, so few pairs can have the worst.
fn worst_periodic(tower: &Tower, bounds: Vec<([usize; 2], &Measured)>) -> Worst {
    let (likeliest, _) = bounds.iter().max_by_key(|(_, bound)| *bound).expect("there is a pair");
    let floor = tower.worst_periodic(*likeliest).value;
    let rivals = bounds.par_iter().filter(|(_, bound)| **bound >= floor);
    let ratios: Vec<_> = rivals.map(|(pair, _)| tower.worst_periodic(*pair)).collect();
    worst(ratios).expect("the likeliest pair is a rival")
}
