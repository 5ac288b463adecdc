//! The cost of a pair of directions under each objective: quickly, and canonically.
//!
//! Estimates are the same on every machine, since they steer the search and so shape its result.

use rug::ops::Pow;
use rug::{Float, Integer};

use super::estimate::{Estimate, greatest, worst_size};
use super::pool::{Places, direction};
use super::supremum::Limit;
use crate::certificate::limits::WorkLimit;
use crate::certificate::{
    Field, Metric, Objective, OptimumProblem, Pair, Screen, Witness, cycle_steps,
};
use crate::error::{Error, Result};
use crate::prove::arithmetic::interval::Interval;
use crate::prove::arithmetic::roots::Roots;
use crate::prove::arithmetic::rounding::{Located, Measured};
use crate::prove::fields::classes::highest;
use crate::prove::fields::cubic::Cubic;
use crate::prove::fields::quadratic::{Quadratic, Vector};
use crate::prove::geometry::planar::DualLattice;
use crate::prove::geometry::worst::worst_level;
use crate::prove::kinds::nested_supremum::Supremum;
use crate::prove::kinds::runs::runs;
use crate::prove::pick;
use crate::prove::work::Effort;

/// Estimates that differ by this share are in the order of the true costs.
pub const TOLERANCE: f64 = 1e-7;
/// Few enough for the fast pass, and far beyond the tolerance.
const ESTIMATE_DIGITS: u32 = 8;

pub enum Algebra {
    Quadratic {
        field: Quadratic,
        /// Each level of the objective, with its modulus.
        levels: Vec<(u32, Integer)>,
        /// The generating vector at the top level, which serves those below too.
        vector: Vec<Integer>,
    },
    Cubic(Cubic),
}

pub struct Costs<'a> {
    pub problem: &'a OptimumProblem,
    pub pool: Vec<Vector>,
    pub algebra: Algebra,
    /// For the objective `supremum` in a cubic field.
    pub limit: Option<Limit>,
    /// It holds for measurements. Estimates always keep the limits.
    pub work_limit: WorkLimit,
}

impl<'a> Costs<'a> {
    pub fn new(
        problem: &'a OptimumProblem,
        pool: Vec<Vector>,
        work_limit: WorkLimit,
    ) -> Result<Self> {
        let limit = match (&problem.field, &problem.tolerance) {
            (Field::Kronecker(field), Some(tolerance)) => {
                Some(Limit::new(field, pool.clone(), tolerance)?)
            }
            (Field::Nested(_), _) | (_, None) => None,
        };
        let algebra = match (&problem.field, &problem.objective) {
            (Field::Nested(field), objective) => {
                let field = Quadratic::new(field);
                let levels =
                    if let Objective::Levels(list) = objective { list.levels() } else { vec![1] };
                let (_, top) = field.stages(&pool, &levels[levels.len() - 1..]).remove(0);
                let levels = levels.iter().map(|&m| (m, field.prime.clone().pow(m))).collect();
                Algebra::Quadratic { field, levels, vector: top.vector }
            }
            (Field::Kronecker(field), objective) => Algebra::Cubic(Cubic::new(
                field,
                pool.clone(),
                problem.digits,
                objective.largest_size(),
            )),
        };
        Ok(Self { problem, pool, algebra, limit, work_limit })
    }

    /// The cost of a pair. One above `ceiling` may be put at any lesser value that is above it too.
    pub fn estimate(&self, places: Places, ceiling: f64) -> Estimate {
        let (pair, ceiling) = (counted(places), ceiling * (1.0 + 4.0 * TOLERANCE));
        match (&self.problem.objective, &self.algebra) {
            (Objective::Angle, _) => {
                let [above, below] = self.cosecant_square(pair);
                Estimate::by_formula((above.to_f64() / below.to_f64()).sqrt())
            }
            (Objective::Levels(_), Algebra::Quadratic { levels, vector, .. }) => {
                let mut dual = DualLattice::whole();
                let ratios = levels.iter().map(|(level, modulus)| {
                    dual.refine(pick(vector, pair), modulus);
                    let scaled = dual.scaled_ratio().expect("admissible directions never collide");
                    (u128::from(*level), (Float::with_val(53, scaled).sqrt() / modulus).to_f64())
                });
                greatest(ratios, ceiling)
            }
            (Objective::Supremum, Algebra::Quadratic { field, .. }) => {
                let directions = pick(&self.pool, pair);
                let most = cycle_steps(Effort::ESTIMATE.limit);
                let found =
                    highest(field, directions, most, |aspect| aspect.estimate_ratio() > ceiling);
                Estimate::by_formula(found.aspect.estimate_ratio())
            }
            (Objective::AllLevels, Algebra::Quadratic { field, .. }) => {
                let pair = field.pair(pick(&self.pool, pair));
                estimate_of(&field.roots, |roots| pair.all_levels(roots))
            }
            (Objective::Algebraic, Algebra::Quadratic { field, .. }) => {
                let pair = field.pair(pick(&self.pool, pair));
                estimate_of(&field.roots, |roots| pair.d(roots))
            }
            (Objective::Sizes(sizes), Algebra::Cubic(field)) => {
                worst_size(field, pair, sizes, ceiling)
            }
            (Objective::Supremum, Algebra::Cubic(field)) => {
                self.limit.as_ref().expect("it has a tolerance").estimate(field, pair, ceiling)
            }
            (Objective::Screen(screen), Algebra::Cubic(field)) => {
                let (loss, witness) = loss(field, pair, *screen, ESTIMATE_DIGITS);
                Estimate { cost: rough(&loss), witness }
            }
            (Objective::Algebraic, Algebra::Cubic(field)) => {
                Estimate::by_formula(rough(&inverse_kappa(field, pair, ESTIMATE_DIGITS)))
            }
            (Objective::Sizes(_) | Objective::Screen(_), Algebra::Quadratic { .. })
            | (Objective::Levels(_) | Objective::AllLevels, Algebra::Cubic(_)) => {
                unreachable!("the limits match the objective to the field")
            }
        }
    }

    /// The cost of a pair at the digits of the problem, and its witness.
    pub fn measure(&self, places: Places) -> Result<(Located, Witness)> {
        let (pair, digits) = (counted(places), self.problem.digits);
        let by_formula = |value| (Located::new(value, pair), Witness::Formula);
        Ok(match (&self.problem.objective, &self.algebra) {
            (Objective::Angle, _) => {
                let [above, below] = self.cosecant_square(pair);
                by_formula(Measured::root(above, below, digits))
            }
            (Objective::Levels(_), Algebra::Quadratic { field, levels, vector }) => {
                let levels: Vec<_> =
                    levels.iter().map(|(level, modulus)| (*level, modulus)).collect();
                let worst = worst_level(pair, pick(vector, pair), &field.prime, &levels, digits);
                let witness = Witness::At(worst.level.expect("just set").into());
                (worst, witness)
            }
            (Objective::Supremum, Algebra::Quadratic { field, .. }) => {
                let supremum = Supremum::of_pair(field, &self.pool, pair, digits, self.work_limit)
                    .map_err(|error| self.about(pair, error))?;
                (supremum.periodic, Witness::Formula)
            }
            (Objective::AllLevels, Algebra::Quadratic { field, .. }) => by_formula(
                field.constants(pick(&self.pool, pair), digits).all_levels_periodic_bound,
            ),
            (Objective::Algebraic, Algebra::Quadratic { field, .. }) => {
                by_formula(field.constants(pick(&self.pool, pair), digits).d)
            }
            (Objective::Sizes(sizes), Algebra::Cubic(field)) => {
                let model = field.model(pair, Effort::silent(self.work_limit));
                let runs = runs(model, None, pair, Some(sizes), Metric::Periodic, digits, None)
                    .map_err(|error| self.about(pair, error))?;
                let worst = runs.worst.expect("there is a size");
                let witness = Witness::At(worst.size.expect("a run has its size"));
                (worst, witness)
            }
            (Objective::Supremum, Algebra::Cubic(_)) => {
                // The estimate is the cost. The lower end that is written lies below any that ties with it.
                let Estimate { cost, witness } = self.estimate(places, f64::INFINITY);
                let cost = rug::Rational::from_f64(cost.min(f64::MAX)).expect("finite");
                let (above, below) = cost.square().into_numer_denom();
                (Located::new(Measured::near_root(&above, &below, ESTIMATE_DIGITS), pair), witness)
            }
            (Objective::Screen(screen), Algebra::Cubic(field)) => {
                let (loss, witness) = loss(field, pair, *screen, digits);
                (Located::new(loss, pair), witness)
            }
            (Objective::Algebraic, Algebra::Cubic(field)) => {
                by_formula(inverse_kappa(field, pair, digits))
            }
            (Objective::Sizes(_) | Objective::Screen(_), Algebra::Quadratic { .. })
            | (Objective::Levels(_) | Objective::AllLevels, Algebra::Cubic(_)) => {
                unreachable!("the limits match the objective to the field")
            }
        })
    }

    fn about(&self, pair: Pair, error: Error) -> Error {
        let [v, w] = pick(&self.pool, pair).map(direction);
        error.about(format!("directions {v} and {w}"))
    }

    /// 1/sin² of the angle, as a quotient.
    fn cosecant_square(&self, pair: Pair) -> [Integer; 2] {
        let [[a, b], [c, d]] = pick(&self.pool, pair);
        let (sine, cosine) = (Integer::from(a * d) - b * c, Integer::from(a * c) + b * d);
        [cosine.square() + sine.square_ref(), sine.square()]
    }
}

/// The pair as the rest of the prover names it: ascending, and counted from 1.
pub fn counted([u, v]: Places) -> Pair {
    [u.min(v) + 1, u.max(v) + 1]
}

fn rough(value: &Measured) -> f64 {
    value.enclosure.lo.as_str().parse().expect("a decimal")
}

fn estimate_of(roots: &Roots, formula: impl Fn(&[Interval]) -> Interval) -> Estimate {
    let cost =
        roots.decide(ESTIMATE_DIGITS, |roots| Measured::within(&formula(roots), ESTIMATE_DIGITS));
    Estimate::by_formula(rough(&cost))
}

/// The greater reciprocal of the truncated simultaneous and dual constants.
fn loss(field: &Cubic, pair: Pair, screen: Screen, digits: u32) -> (Measured, Witness) {
    let at = field.screen_witnesses(pair, screen);
    let (simultaneous, dual) = field.roots.decide(digits, |roots| {
        let [simultaneous, dual] = field.truncated(pair, &at, roots);
        Measured::within(&simultaneous.recip(), digits).zip(Measured::within(&dual.recip(), digits))
    });
    match simultaneous >= dual {
        true => (simultaneous, Witness::At(at.q.into())),
        false => (dual, Witness::Vector(at.dual.h)),
    }
}

fn inverse_kappa(field: &Cubic, pair: Pair, digits: u32) -> Measured {
    field.roots.decide(digits, |roots| {
        let [first, second] = field.factors(pair, roots);
        Measured::within(&(first * second), digits)
    })
}
