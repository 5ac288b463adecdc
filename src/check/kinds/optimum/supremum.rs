//! What the objective `supremum` adds in a cubic field: covers for the winner, and limit points.

use std::collections::HashMap;

use crate::certificate::{
    Best, Direction, Field, LimitPoint, Objective, OptimumProblem, Pair, Quantity, Refutation,
    Witness, is_pair, pairs, pick,
};
use crate::check::arithmetic::value::Value;
use crate::check::kinds::kronecker_supremum::upper::Bound;
use crate::check::kinds::kronecker_supremum::{CubicPair, euclidean_bound, lower};
use crate::check::rejection::{At, Checked, Place, Rule, ensure};
use crate::check::summary::{Summary, nowhere};
use crate::check::workers::Workers;

/// Two `directions` in the field of `problem`, if their cost is a Kronecker supremum.
fn pair_of<'a>(
    problem: &'a OptimumProblem,
    directions: [&'a Direction; 2],
) -> Option<CubicPair<'a>> {
    match &problem.field {
        Field::Kronecker(field) => {
            (problem.objective == Objective::Supremum).then_some(CubicPair { field, directions })
        }
        Field::Nested(_) => None,
    }
}

/// Proves that the named pair reaches the lower end of the cost. Returns, for every pair of the
/// winner, the obligation to stay below the upper end.
pub fn winner<'a>(
    problem: &'a OptimumProblem,
    best: &'a Best,
    summary: &Summary,
    workers: Workers,
) -> Checked<Vec<Bound<'a>>> {
    let Best { directions, cost, limit, covers } = best;
    let all_pairs: Vec<_> = pairs(directions.len())
        .filter_map(|pair| Some((pair, pair_of(problem, pick(directions, pair))?)))
        .collect();
    Rule::Obligations.equal("the number of covers", all_pairs.len(), covers.len())?;
    let Some(first) = all_pairs.first() else {
        ensure!(limit.is_none(), Obligations, "the limit point is not asked for");
        return Ok(Vec::new());
    };
    if !is_pair(cost.pair, directions.len()) {
        return Err(nowhere(Quantity::Cost, cost));
    }

    let place = Place { size: cost.size.clone(), ..Place::pair(cost.pair) };
    let value = Value::claimed(&cost.enclosure());
    summary.attains(Quantity::Cost, cost, &value)?;
    summary.admits(Quantity::Cost, &place, &value)?;
    summary.admits(Quantity::Supremum, &place, &value)?;
    let bound = euclidean_bound(&cost.hi, summary.digits).into();
    summary.admits(Quantity::SupremumBound, &Place::pair(cost.pair), &bound)?;
    let dearest = CubicPair { directions: pick(directions, cost.pair), ..first.1 };
    lower::check(dearest, cost.size.as_ref(), limit.as_ref(), &cost.lo, workers)
        .at(Place::pair(cost.pair))?;

    let covered: Vec<_> = all_pairs.into_iter().zip(covers).collect();
    workers.map(&covered, |&((coordinates, pair), cover)| {
        Bound::new(pair, cover, &cost.hi, Place::pair(coordinates))
    })
}

/// The limit point that each word `x` stands for, by its vertices u < v. The rows have passed `tree`.
pub fn limit_points<'a>(
    refutation: &'a Refutation,
    problem: &'a OptimumProblem,
) -> Checked<HashMap<Pair, (CubicPair<'a>, &'a LimitPoint)>> {
    let Refutation { pool, witnesses, limit_points, .. } = refutation;
    let mut marked = Vec::new();
    for row in witnesses {
        let v = row.0.len();
        for u in (0..v).filter(|&u| row.0[u] == Witness::Formula) {
            marked.extend(pair_of(problem, [&pool[u], &pool[v]]).map(|pair| ([u, v], pair)));
        }
    }
    Rule::Obligations.equal("the number of limit points", marked.len(), limit_points.len())?;
    let located = marked.into_iter().zip(limit_points);
    Ok(located.map(|((vertices, pair), point)| (vertices, (pair, point))).collect())
}
