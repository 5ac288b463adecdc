//! The supremum of a nested design over all levels.

use std::sync::atomic::{AtomicU64, Ordering};

use crate::certificate::limits::WorkLimit;
use crate::certificate::{
    Cycle, DESIGN_CYCLE_STEPS, NestedSupremum, Pair, Worst, cycle_steps, pairs, steps_of_a_level,
};
use crate::error::{Error, Result};
use crate::prove::arithmetic::rounding::{Located, Measured, worst};
use crate::prove::fields::classes::{Highest, highest};
use crate::prove::fields::quadratic::{Quadratic, Vector, in_square};
use crate::prove::work::Effort;
use crate::prove::{each_pair, pick, write};

/// The supremum of one pair.
pub struct Supremum {
    pub periodic: Located,
    euclidean_bound: Located,
    cycle: Cycle,
}

impl Supremum {
    pub fn of_pair(
        field: &Quadratic,
        directions: &[Vector],
        pair: Pair,
        digits: u32,
        limit: WorkLimit,
    ) -> Result<Self> {
        let most = cycle_steps(limit);
        let Highest { aspect, level, cycle } =
            highest(field, pick(directions, pair), most, |_| false);
        let cycle = cycle.ok_or_else(|| too_long("its cycle takes", most, limit))?;
        let [periodic, euclidean] = field.roots.decide(digits, |roots| {
            let ratio = aspect.ratio(&roots[0]);
            let periodic = Measured::exact_or_within(aspect.ratio_square(), &ratio, digits)?;
            Some([periodic, Measured::within(&in_square(&ratio), digits)?])
        });
        Ok(Self {
            periodic: Located { level, ..Located::new(periodic, pair) },
            euclidean_bound: Located::new(euclidean, pair),
            cycle,
        })
    }

    pub fn entry(self) -> NestedSupremum {
        NestedSupremum {
            periodic: self.periodic.value.enclosure,
            euclidean_bound: self.euclidean_bound.value.enclosure,
            level: self.periodic.level,
            cycle: self.cycle,
        }
    }
}

/// The supremum of every pair, in order.
pub fn suprema(
    field: &Quadratic,
    directions: &[Vector],
    digits: u32,
    effort: Effort,
) -> Result<Vec<Supremum>> {
    let of_a_level = steps_of_a_level(&write(&field.prime));
    let spent = AtomicU64::new(0);
    let is_spent = || spent.load(Ordering::Relaxed) > effort.limit.on_time(DESIGN_CYCLE_STEPS);
    let pairs: Vec<_> = pairs(directions.len()).collect();
    let found = each_pair(&pairs, effort.progress, |pair| {
        if is_spent() {
            return Ok(None);
        }
        let supremum = Supremum::of_pair(field, directions, pair, digits, effort.limit)?;
        spent.fetch_add(supremum.cycle.steps(of_a_level), Ordering::Relaxed);
        Ok(Some(supremum))
    })?;
    if is_spent() {
        return Err(too_long("the cycles of all pairs take", DESIGN_CYCLE_STEPS, effort.limit));
    }
    Ok(found.into_iter().flatten().collect())
}

/// The summary's entries: the greatest supremum and the greatest Euclidean bound.
pub fn greatest(suprema: &[Supremum]) -> [Option<Worst>; 2] {
    [
        worst(suprema.iter().map(|supremum| supremum.periodic.clone())),
        worst(suprema.iter().map(|supremum| supremum.euclidean_bound.clone())),
    ]
}

fn too_long(subject: &str, most: u64, limit: WorkLimit) -> Error {
    Error::input(format!(
        "the supremum is out of reach: {subject} more than the limit of {most} steps{}; take lower \
         directions or a polynomial of smaller discriminant, or rely on all_levels_periodic_bound",
        limit.remedy()
    ))
}
