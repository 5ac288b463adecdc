//! The certificate of a search.

use rayon::prelude::*;

use super::bracket::Floor;
use super::costs::{Algebra, Costs, TOLERANCE};
use super::pool::direction;
use crate::certificate::{
    Best, Enclosure, End, Format, Kind, Objective, Optimum, OptimumSummary, Pair, Posed, Status,
    Worst, pairs,
};
use crate::error::Result;
use crate::prove::arithmetic::decimal::truncated;
use crate::prove::arithmetic::rounding::{Located, Measured, worst};
use crate::prove::kinds::nested_supremum;
use crate::prove::work::Effort;
use crate::prove::{Progress, pick};

/// The decimal places of the lower end of a bracket.
const PLACES: u32 = 6;

/// The certificate for the configuration at the ascending `places` of the pool of `all`.
pub fn certificate(
    all: &Costs,
    places: &[usize],
    floor: Floor,
    progress: Progress,
) -> Result<Optimum> {
    let best = &Costs::new(
        all.problem,
        places.iter().map(|&place| all.pool[place].clone()).collect(),
        all.work_limit,
    )?;
    let effort = Effort::new(all.work_limit, progress);
    let pairs: Vec<_> = pairs(best.pool.len()).collect();
    let mut suprema = [None, None];
    let winner = if let (Some(limit), Algebra::Cubic(field)) = (&all.limit, &all.algebra) {
        let (winner, bound) = limit.winner(field, places, all.problem.digits, effort)?;
        suprema = [Some(winner.cost.clone()), Some(bound)];
        winner
    } else {
        let directions = best.pool.iter().map(direction).collect();
        Best { directions, cost: dearest(best, &pairs)?, limit: None, covers: Vec::new() }
    };
    let cost = &winner.cost;
    let from =
        |lo: &str| Enclosure { lo: End::formatted(lo.into()), hi: cost.hi.clone(), square: None };
    let (status, optimum, refutation) = match floor {
        Floor::Optimal(refutation) => (Status::Optimal, cost.enclosure(), Some(refutation)),
        Floor::Trivial if cost.hi.as_str() == "1" => (Status::Optimal, cost.enclosure(), None),
        Floor::Trivial => (Status::Bracket, from("1"), None),
        Floor::Estimate(estimate, refutation) => {
            let safe = rug::Rational::from_f64(estimate.min(f64::MAX) * (1.0 - TOLERANCE));
            let (above, below) = safe.expect("finite").into_numer_denom();
            (Status::Bracket, from(truncated(&above, &below, PLACES).as_str()), Some(refutation))
        }
    };
    let (mut all_levels, mut all_sizes) = ([None, None], [None, None]);
    match &best.algebra {
        Algebra::Quadratic { field, .. } => {
            if best.problem.objective == Objective::Supremum {
                let digits = best.problem.digits;
                let each = nested_supremum::suprema(
                    field,
                    &best.pool,
                    digits,
                    Effort::silent(all.work_limit),
                )?;
                suprema = nested_supremum::greatest(&each);
            }
            all_levels = guarantees(&pairs, |pair| {
                let constants = field.constants(pick(&best.pool, pair), best.problem.digits);
                [constants.all_levels_periodic_bound, constants.all_levels_euclidean_bound]
            });
        }
        Algebra::Cubic(field) => {
            all_sizes = guarantees(&pairs, |pair| {
                let constants = field.constants(pair);
                [constants.all_sizes_periodic_bound, constants.all_sizes_euclidean_bound]
            });
        }
    }
    let [all_levels_periodic_bound, all_levels_euclidean_bound] = all_levels;
    let [all_sizes_periodic_bound, all_sizes_euclidean_bound] = all_sizes;
    let [periodic_supremum, euclidean_supremum_bound] = suprema;
    Ok(Optimum {
        format: Format::Meshcert,
        version: best.problem.version(),
        kind: Kind::Optimum,
        problem: best.problem.clone(),
        summary: OptimumSummary {
            status,
            optimum,
            pool_size: all.pool.len(),
            all_levels_periodic_bound,
            all_levels_euclidean_bound,
            all_sizes_periodic_bound,
            all_sizes_euclidean_bound,
            periodic_supremum,
            euclidean_supremum_bound,
        },
        best: winner,
        refutation,
    })
}

/// The cost of the configuration. Only the pairs that may be dearest are measured.
fn dearest(costs: &Costs, pairs: &[Pair]) -> Result<Worst> {
    let places = pairs.par_iter().map(|&[i, j]| [i - 1, j - 1]);
    let estimates: Vec<_> =
        places.map(|own| (own, costs.estimate(own, f64::INFINITY).cost)).collect();
    let bar = estimates.iter().map(|(_, cost)| *cost).fold(0.0, f64::max) * (1.0 - TOLERANCE);
    let near = estimates.into_par_iter().filter(|(_, cost)| *cost >= bar);
    let measured: Vec<_> = near.map(|(places, _)| costs.measure(places)).collect::<Result<_>>()?;
    Ok(worst(measured.into_iter().map(|(cost, _)| cost)).expect("there is a pair"))
}

/// The worst periodic and Euclidean bounds.
fn guarantees(pairs: &[Pair], bounds: impl Fn(Pair) -> [Measured; 2] + Sync) -> [Option<Worst>; 2] {
    let located: Vec<_> =
        pairs.par_iter().map(|&pair| bounds(pair).map(|bound| Located::new(bound, pair))).collect();
    [0, 1].map(|domain| worst(located.iter().map(|bounds| bounds[domain].clone())))
}
