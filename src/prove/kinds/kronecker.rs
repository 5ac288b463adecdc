//! Certificates of the `kronecker` kind.

use crate::certificate::{
    Format, Kind, Kronecker, KroneckerPair, KroneckerProblem, KroneckerSummary, Metric, Posed,
    Ranges, pairs,
};
use crate::error::Result;
use crate::prove::arithmetic::rounding::{Located, Measured, worst};
use crate::prove::fields::cubic::{Constants, Cubic};
use crate::prove::kinds::kronecker_supremum;
use crate::prove::kinds::runs::runs;
use crate::prove::work::Effort;
use crate::prove::{each_pair, read_direction};

pub fn certify(problem: &KroneckerProblem, effort: Effort) -> Result<Kronecker> {
    let largest =
        problem.sizes.iter().chain(&problem.euclidean).map(Ranges::last).max().unwrap_or(0);
    let field = Cubic::new(
        &problem.field,
        problem.directions.iter().map(read_direction).collect(),
        problem.digits,
        largest,
    );
    let pairs: Vec<_> = pairs(problem.directions.len()).collect();
    // First, since it is the part that may be refused.
    let mut suprema = kronecker_supremum::certify(problem, effort)?.into_iter();
    let measured = each_pair(&pairs, effort.progress, |pair| {
        let measure = |sizes: &Option<Ranges>, metric| {
            runs(
                field.model(pair, effort),
                None,
                pair,
                sizes.as_ref(),
                metric,
                problem.digits,
                problem.brief,
            )
        };
        let runs = [
            measure(&problem.sizes, Metric::Periodic)?,
            measure(&problem.euclidean, Metric::Euclidean)?,
        ];
        let screen = problem.screen.map(|screen| field.screen(pair, screen));
        Ok((pair, field.constants(pair), screen, runs))
    })?;

    let located = |constant: fn(&Constants) -> &Measured| {
        measured
            .iter()
            .map(move |(pair, constants, ..)| Located::new(constant(constants).clone(), *pair))
    };
    let greatest = |constant| worst(located(constant)).expect("there is a pair");
    let least_kappa = located(|constants| &constants.kappa).min_by(|a, b| a.value.cmp(&b.value));
    let [periodic_supremum, euclidean_supremum_bound] =
        kronecker_supremum::summary(&pairs, suprema.as_slice());
    let summary = KroneckerSummary {
        periodic_supremum,
        euclidean_supremum_bound,
        kappa_min: least_kappa.expect("there is a pair").worst(),
        algebraic_cost: greatest(|constants| &constants.algebraic_cost),
        all_sizes_periodic_bound: greatest(|constants| &constants.all_sizes_periodic_bound),
        all_sizes_euclidean_bound: greatest(|constants| &constants.all_sizes_euclidean_bound),
        diophantine_loss: worst(measured.iter().filter_map(|(pair, _, screen, _)| {
            Some(Located::new(screen.as_ref()?.1.clone(), *pair))
        })),
        periodic_mesh_ratio: worst(
            measured.iter().filter_map(|(.., [periodic, _])| periodic.worst.clone()),
        ),
        euclidean_mesh_ratio: worst(
            measured.iter().filter_map(|(.., [_, euclidean])| euclidean.worst.clone()),
        ),
    };
    let entries = measured.into_iter().map(|([i, j], constants, screen, [periodic, euclidean])| {
        KroneckerPair {
            i,
            j,
            b: constants.b.map(|factor| factor.enclosure),
            kappa: constants.kappa.enclosure,
            algebraic_cost: constants.algebraic_cost.enclosure,
            dual_constant: constants.dual_constant.enclosure,
            all_sizes_separation: constants.all_sizes_separation.enclosure,
            all_sizes_periodic_covering: constants.all_sizes_periodic_covering.enclosure,
            all_sizes_euclidean_covering: constants.all_sizes_euclidean_covering.enclosure,
            all_sizes_periodic_bound: constants.all_sizes_periodic_bound.enclosure,
            all_sizes_euclidean_bound: constants.all_sizes_euclidean_bound.enclosure,
            screen: screen.map(|(score, _)| score),
            supremum: suprema.next(),
            periodic: periodic.entries,
            euclidean: euclidean.entries,
        }
    });
    Ok(Kronecker {
        format: Format::Meshcert,
        version: problem.version(),
        kind: Kind::Kronecker,
        problem: problem.clone(),
        summary,
        theta: field.theta(),
        embeddings: (1..=problem.directions.len())
            .map(|coordinate| field.embeddings(coordinate))
            .collect(),
        pairs: entries.collect(),
    })
}
