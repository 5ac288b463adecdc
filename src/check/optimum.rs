//! Certificates of the `optimum` kind.

use num_integer::Integer;

use super::costs::Costs;
use super::fraction::Fraction;
use super::lattice::is_pair;
use super::quadratic::Quadratic;
use super::refutation;
use super::rejection::{At, Checked, Place, Rule, ensure};
use super::roots::distinct;
use super::value::{Digits, Findings, Value, nowhere};
use super::workers::Workers;
use crate::certificate::{
    Direction, Enclosure, Field, Objective, Optimum, OptimumProblem, Ranges, Status, Witness,
    Worst, pairs,
};

pub fn check(certificate: &Optimum, workers: Workers) -> Checked {
    let Optimum { problem, summary, best, refutation, .. } = certificate;
    let (pool, digits) = (pool(problem)?, Digits(problem.digits));
    ensure!(
        summary.pool_size == pool.len(),
        Pool,
        "the pool has {} directions, not {}",
        pool.len(),
        summary.pool_size
    );
    ensure!(
        best.directions.len() == problem.dimension,
        Obligations,
        "the configuration has {} directions, not {}",
        best.directions.len(),
        problem.dimension
    );
    distinct(&best.directions)?;
    for direction in &best.directions {
        ensure!(pool.contains(direction), Pool, "{direction} is not in the pool");
    }

    // The configuration proves the upper end of the optimum, and the refutation the lower.
    let floor = lower_end(summary.status, &summary.optimum, &best.cost.enclosure())?;
    let is_trivial = floor <= Fraction::new(1, 1);
    ensure!(
        refutation.is_some() || is_trivial,
        Obligations,
        "a lower end above 1 needs a refutation"
    );

    let mut entries = vec![
        ("all_levels_periodic_bound", summary.all_levels_periodic_bound.as_ref()),
        ("all_levels_euclidean_bound", summary.all_levels_euclidean_bound.as_ref()),
        ("all_sizes_periodic_bound", summary.all_sizes_periodic_bound.as_ref()),
        ("all_sizes_euclidean_bound", summary.all_sizes_euclidean_bound.as_ref()),
        ("cost", Some(&best.cost)),
    ];
    let (costs, all) =
        (Costs::new(problem, &best.directions)?, pairs(problem.dimension).collect::<Vec<_>>());
    let is_named = |pair: &[usize; 2]| {
        entries.iter().flat_map(|entry| entry.1).any(|worst| worst.pair == *pair)
    };
    let named: Vec<_> =
        all.iter().copied().filter(|pair| is_named(pair) || *pair == [1, 2]).collect();
    if let Objective::Sizes(sizes) = &problem.objective {
        entries.pop();
        worst_size(&best.cost, &costs, sizes, problem, workers)?;
    }
    // The pairs that the entries name go first, so that a false value is refused at once.
    for pairs in [named, all] {
        let findings = Findings::joined(workers.map(&pairs, |&pair| costs.findings(pair))?);
        findings.greatest(&entries, digits)?;
    }
    refutation
        .iter()
        .try_for_each(|proof| refutation::check(proof, problem, &pool, &floor, workers))
}

/// Every direction of height at most `problem.height` that the field admits.
fn pool(problem: &OptimumProblem) -> Checked<Vec<Direction>> {
    let height = i64::from(problem.height);
    let vectors =
        (1..=height).flat_map(|a| (-height..=height).map(move |b| (a, b))).chain([(0, 1)]);
    let primitive = vectors.filter(|(a, b)| a.gcd(b) == 1);
    let mut pool: Vec<_> =
        primitive.filter_map(|(a, b)| Direction::through(&a.into(), &b.into())).collect();
    if let Field::Quadratic(field) = &problem.field {
        let field = Quadratic::new(field, &[], 1)?;
        pool.retain(|direction| field.is_admissible(direction));
    }
    Ok(pool)
}

/// The square of the lower end. An optimal value is the cost itself, and a bracket ends at the cost.
fn lower_end(status: Status, optimum: &Enclosure, cost: &Enclosure) -> Checked<Fraction> {
    let fits = match status {
        Status::Optimal => optimum == cost,
        Status::Bracket => {
            optimum.hi == cost.hi && optimum.square.is_none() && is_positive_range(optimum)
        }
    };
    ensure!(
        fits,
        Status,
        "the optimum [{}, {}] does not fit its status and the cost [{}, {}]",
        optimum.lo,
        optimum.hi,
        cost.lo,
        cost.hi
    );
    Ok(Value::claimed(optimum).least_square().clone())
}

fn is_positive_range(enclosure: &Enclosure) -> bool {
    let (lo, hi) = (Fraction::from(&enclosure.lo), Fraction::from(&enclosure.hi));
    Fraction::new(0, 1) < lo && lo <= hi && !hi.is_infinite()
}

/// The ratio reaches the lower end of `stored` at its place, and nowhere passes the upper end.
fn worst_size(
    stored: &Worst,
    costs: &Costs,
    sizes: &Ranges,
    problem: &OptimumProblem,
    workers: Workers,
) -> Checked {
    let (place, enclosure) = (Place::of(stored), stored.enclosure());
    let size =
        stored.size.as_ref().and_then(|size| size.to_u128()).filter(|&size| sizes.contains(size));
    let size = size.filter(|_| is_pair(stored.pair, problem.dimension) && stored.level.is_none());
    let size = size.ok_or_else(|| nowhere("cost", stored))?;
    ensure!(stored.square.is_none(), ExactSquare, "the cost has no exact square");
    Digits(problem.digits).narrow("the cost", &enclosure)?;
    let claim = Value::claimed(&enclosure);
    if !(is_positive_range(&enclosure)
        && costs.is_dear(stored.pair, Witness::At(size), claim.least_square())?)
    {
        return Err(
            Rule::Enclosure.broken(format!("the ratio is not proved to reach {}", stored.lo))
        )
        .at(place);
    }
    let cheap = |&pair: &[usize; 2]| {
        let above = costs.size_above(pair, sizes, claim.greatest_square()).at(Place::pair(pair))?;
        let rejection =
            Rule::Worst.broken(format!("the ratio is not proved at most {}", stored.hi));
        above.map_or(Ok(()), |size| Err(rejection).at(Place::size(pair, size)))
    };
    workers.map(&pairs(problem.dimension).collect::<Vec<_>>(), cheap).map(drop)
}
