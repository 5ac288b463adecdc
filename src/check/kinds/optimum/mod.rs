//! Certificates of the `optimum` kind.

pub mod costs;
pub mod refutation;
mod supremum;

use num_integer::Integer;

use crate::certificate::{
    Best, Direction, Enclosure, Field, Objective, Optimum, OptimumProblem, Quantity, Status,
    Witness, is_pair, pairs,
};
use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::value::Value;
use crate::check::fields::directions::distinct;
use crate::check::fields::quadratic::Quadratic;
use crate::check::kinds::kronecker_supremum::upper;
use crate::check::kinds::optimum::costs::Costs;
use crate::check::rejection::{At, Checked, Place, Rule, ensure};
use crate::check::summary::{Summary, nowhere};
use crate::check::workers::Workers;

pub fn check(certificate: &Optimum, summary: &Summary, workers: Workers) -> Checked {
    let Optimum { problem, summary: stated, best, refutation, .. } = certificate;
    let pool = pool(problem)?;
    let dimension = problem.dimension;
    Rule::Pool.equal("the size of the pool", pool.len(), stated.pool_size)?;
    Rule::Obligations.equal("the number of directions", dimension, best.directions.len())?;
    distinct(&best.directions)?;
    for direction in &best.directions {
        ensure!(pool.contains(direction), Pool, "{direction} is not in the pool");
    }
    let floor = lower_end(stated.status, &stated.optimum, &best.cost.enclosure())?;
    let is_backed = refutation.is_some() || floor <= Fraction::new(1, 1);
    ensure!(is_backed, Obligations, "a lower end above 1 needs a refutation");
    if let Some(proof) = refutation {
        refutation::tree(proof, &pool, dimension)?;
    }

    // The configuration proves the upper end, and the refutation the lower. What the file names
    // goes first, and what it only implies last, so that a false value is refused at once.
    let costs = Costs::new(problem, &best.directions, workers)?;
    if let Objective::Sizes(_) = problem.objective {
        reaches_cost(best, &costs, summary)?;
    }
    let bounds = supremum::winner(problem, best, summary, workers)?;
    let (named, others): (Vec<_>, Vec<_>) = pairs(dimension).partition(|&pair| summary.names(pair));
    workers.map(&named, |&pair| costs.bound(pair, summary))?;
    summary.is_attained()?;
    if let Some(proof) = refutation {
        refutation::witnesses(proof, problem, &floor, workers)?;
    }
    workers.map(&others, |&pair| costs.bound(pair, summary))?;
    upper::prove(&bounds, workers)?;
    workers.map(&[named, others].concat(), |&pair| costs.stays_below(pair, &best.cost.hi)).map(drop)
}

/// Every direction of height at most `problem.height` that the field admits.
fn pool(problem: &OptimumProblem) -> Checked<Vec<Direction>> {
    let height = i64::from(problem.height);
    let vectors = (1..=height).flat_map(|a| (-height..=height).map(move |b| (a, b)));
    let primitive = vectors.chain([(0, 1)]).filter(|(a, b)| a.gcd(b) == 1);
    let mut pool: Vec<_> =
        primitive.filter_map(|(a, b)| Direction::through(&a.into(), &b.into())).collect();
    if let Field::Nested(field) = &problem.field {
        let field = Quadratic::new(field, &[], 1)?;
        pool.retain(|direction| field.is_admissible(direction));
    }
    Ok(pool)
}

/// The square of the lower end. An optimal value is the cost itself, and a bracket ends at the cost.
fn lower_end(status: Status, optimum: &Enclosure, cost: &Enclosure) -> Checked<Fraction> {
    let lo = Fraction::from(&optimum.lo);
    let hi = Fraction::from(&optimum.hi);
    let is_range = Fraction::new(0, 1) < lo && lo <= hi && !hi.is_infinite();
    let fits = match status {
        Status::Optimal => optimum == cost,
        Status::Bracket => optimum.hi == cost.hi && optimum.square.is_none(),
    };
    let cause = "does not fit its status and the cost";
    ensure!(is_range && fits, Status, "the optimum {optimum} {cause} {cost}");
    Ok(Value::claimed(optimum).least_square().clone())
}

/// For the objective `sizes`: the ratio reaches the lower end of the cost at the cost's place.
/// `Costs::stays_below` shows that no ratio passes the upper end, so this one lies between the two.
fn reaches_cost(best: &Best, costs: &Costs, summary: &Summary) -> Checked {
    let cost = &best.cost;
    let dimension = best.directions.len();
    let size = cost.size.as_ref().and_then(|size| size.to_u128());
    let size = size
        .filter(|_| is_pair(cost.pair, dimension))
        .ok_or_else(|| nowhere(Quantity::Cost, cost))?;
    let [lo, hi] = [&cost.lo, &cost.hi].map(|end| Fraction::from(end).signed_square());
    let place = Place::size(cost.pair, size);
    let ratio = Value::Between(lo.clone(), hi.clone());
    summary.attains(Quantity::Cost, cost, &ratio).at(&place)?;
    summary.admits(Quantity::Cost, &place, &ratio).at(&place)?;
    // `hi` is finite and positive by `lower_end`, so a narrow enclosure with `lo` below it is too.
    let reached = lo <= hi && costs.costs_at_least(cost.pair, Witness::At(size), &lo).at(&place)?;
    let short = || Rule::Enclosure.broken(format!("the ratio is not proved to reach {}", cost.lo));
    if reached { Ok(()) } else { Err(short()).at(place) }
}
