//! The objective `supremum` in a cubic field.
//!
//! The search takes the lower end of a pair's supremum as its cost. So every pair has a witness for its
//! cost, and the supremum of the winner is within the tolerance of the least cost.

use std::collections::HashMap;
use std::sync::Mutex;

use rayon::prelude::*;
use rug::Integer;

use super::estimate::{Estimate, worst_size};
use super::pool::direction;
use crate::certificate::{
    Best, Enclosure, KroneckerField, LimitPoint, Pair, Ranges, Rational, Witness, Worst, limits,
    pairs,
};
use crate::error::Result;
use crate::prove::arithmetic::rounding::of_pair;
use crate::prove::fields::cubic::Cubic;
use crate::prove::fields::quadratic::Vector;
use crate::prove::kinds::kronecker_supremum::{self, Reached, Suprema, lower_end, upper_end};
use crate::prove::work::Effort;

/// Most pairs are dear at some size, so the sizes are measured in stages that end here.
const STAGES: [u128; 4] = [10u128.pow(3), 10u128.pow(9), 10u128.pow(18), limits::SIZE];

/// Pairs count from 1 in the pool.
pub struct Limit {
    suprema: Suprema,
    /// The point behind each word `x` that an estimate has given.
    points: Mutex<HashMap<Pair, LimitPoint>>,
    /// The estimates that no ceiling has cut short.
    complete: Mutex<HashMap<Pair, Estimate>>,
}

impl Limit {
    pub fn new(field: &KroneckerField, pool: Vec<Vector>, tolerance: &Rational) -> Result<Self> {
        let suprema = Suprema::new(field, pool, tolerance)?;
        // The lowest pair shows at once whether the units fit the sizes.
        suprema.folding([1, 2])?;
        Ok(Self { suprema, points: Mutex::default(), complete: Mutex::default() })
    }

    /// The cost of a pair, or any lesser value above `ceiling`. `field` models every size.
    pub fn estimate(&self, field: &Cubic, pair: Pair, ceiling: f64) -> Estimate {
        if let Some(&known) = self.complete.lock().expect("no holder panics").get(&pair) {
            return known;
        }
        let mut found = Estimate { cost: 0.0, witness: Witness::Edge };
        let mut first = 2;
        for last in STAGES {
            let sizes = Ranges::try_from(format!("{first}..{last}")).expect("a range");
            let worst = worst_size(field, pair, &sizes, ceiling);
            if worst.cost > found.cost {
                found = worst;
            }
            if found.cost > ceiling || found.cost.is_infinite() {
                return found;
            }
            first = last;
        }
        // A pair past the limits keeps what its sizes show. Should it win, its proof is refused.
        let ends = self.suprema.of_pair(pair, found.cost, ceiling);
        if let Some(ends) = ends.ok().filter(|ends| ends.lower > found.cost) {
            let witness = match ends.reached {
                Reached::Size(size) => Witness::At(size),
                Reached::Limit(point) => {
                    self.points.lock().expect("no holder panics").insert(pair, point);
                    Witness::Formula
                }
            };
            found = Estimate { cost: ends.lower, witness };
        }
        if found.cost <= ceiling {
            self.complete.lock().expect("no holder panics").insert(pair, found);
        }
        found
    }

    pub fn point(&self, pair: Pair) -> LimitPoint {
        self.points.lock().expect("no holder panics")[&pair].clone()
    }

    /// The record of the configuration at the ascending `places` of the pool, from 0, and the summary's
    /// Euclidean bound.
    pub fn winner(
        &self,
        field: &Cubic,
        places: &[usize],
        digits: u32,
        effort: Effort,
    ) -> Result<(Best, Worst)> {
        let in_pool = |pair: Pair| pair.map(|coordinate| places[coordinate - 1] + 1);
        let all_pairs: Vec<_> = pairs(places.len()).collect();
        let directions: Vec<[Integer; 2]> =
            places.iter().map(|&place| self.suprema.directions[place].clone()).collect();
        let suprema = self.suprema.with_directions(directions);
        suprema.count_rows()?;

        let each = all_pairs.par_iter().with_max_len(1);
        let estimates: Vec<_> =
            each.map(|&pair| (pair, self.estimate(field, in_pool(pair), f64::INFINITY))).collect();
        let dearest = estimates.into_iter().reduce(|a, b| if b.1.cost > a.1.cost { b } else { a });
        let (pair, Estimate { cost, witness }) = dearest.expect("there is a pair");
        let (upper, covers) = suprema.covers_near(cost, effort)?;
        let (size, limit) = match witness {
            Witness::At(size) => (Some(size.into()), None),
            Witness::Formula | Witness::Edge | Witness::Vector(_) => {
                (None, Some(self.point(in_pool(pair))))
            }
        };
        let (lo, hi) = (lower_end(cost), upper_end(upper));
        let bound = of_pair(kronecker_supremum::in_square(&hi, digits), pair);
        let cost = Worst { size, ..of_pair(Enclosure { lo, hi, square: None }, pair) };
        let directions = suprema.directions.iter().map(direction).collect();
        Ok((Best { directions, cost, limit, covers }, bound))
    }
}
