//! Certificates of the `nested` kind.

use crate::certificate::{
    Format, Kind, Lift, Nested, NestedPair, NestedProblem, NestedSummary, Posed, pairs,
};
use crate::error::Result;
use crate::prove::arithmetic::rounding::{Located, Measured, worst};
use crate::prove::fields::quadratic::{Constants, Quadratic};
use crate::prove::geometry::tower::Tower;
use crate::prove::kinds::nested_supremum::{self, Supremum};
use crate::prove::work::Effort;
use crate::prove::{each_pair, pick, read_direction, write};

pub fn certify(problem: &NestedProblem, effort: Effort) -> Result<Nested> {
    let (field, digits) = (Quadratic::new(&problem.field), problem.digits);
    let directions: Vec<_> = problem.directions.iter().map(read_direction).collect();
    let suprema = match problem.supremum {
        Some(_) => nested_supremum::suprema(&field, &directions, digits, effort)?,
        None => Vec::new(),
    };
    let [periodic_supremum, euclidean_supremum_bound] = nested_supremum::greatest(&suprema);
    let mut suprema = suprema.into_iter().map(Supremum::entry);
    let stages =
        field.stages(&directions, &problem.levels.with(problem.euclidean.as_ref()).levels());
    let lifted = problem.lifted_levels();
    let lifts = stages.iter().filter(|(_, stage)| lifted.contains(stage.level.into())).map(
        |(root, stage)| Lift {
            level: stage.level,
            size: write(&stage.modulus),
            root: write(root),
            vector: stage.vector.iter().map(write).collect(),
        },
    );
    let lifts = lifts.collect();
    let stages = stages.into_iter().map(|(_, stage)| stage).collect();
    let lists = (&problem.levels, problem.euclidean.as_ref());
    let tower = Tower::new(&field.prime, stages, lists, digits, problem.brief);

    let pairs: Vec<_> = pairs(directions.len()).collect();
    let measured = each_pair(&pairs, effort.progress, |pair| {
        let constants = field.constants(pick(&directions, pair), digits);
        Ok((pair, constants, tower.periodic(pair), tower.euclidean(pair, effort)?))
    })?;
    let greatest = |constant: fn(&Constants) -> &Measured| {
        let located = measured
            .iter()
            .map(|(pair, constants, ..)| Located::new(constant(constants).clone(), *pair));
        worst(located).expect("there is a pair")
    };
    let periodic = measured.iter().filter_map(|(_, _, periodic, _)| periodic.worst.clone());
    let summary = NestedSummary {
        d_max: greatest(|constants| &constants.d),
        theorem_periodic_bound: greatest(|constants| &constants.theorem_periodic_bound),
        theorem_euclidean_bound: greatest(|constants| &constants.theorem_euclidean_bound),
        all_levels_periodic_bound: greatest(|constants| &constants.all_levels_periodic_bound),
        all_levels_euclidean_bound: greatest(|constants| &constants.all_levels_euclidean_bound),
        periodic_mesh_ratio: worst(periodic).expect("there is a level"),
        euclidean_mesh_ratio: worst(
            measured.iter().filter_map(|(.., square)| square.worst.clone()),
        ),
        periodic_supremum,
        euclidean_supremum_bound,
    };
    let entries = measured.into_iter().map(|([i, j], constants, periodic, euclidean)| NestedPair {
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
        supremum: suprema.next(),
        periodic: periodic.entries,
        euclidean: euclidean.entries,
    });
    Ok(Nested {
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
    })
}
