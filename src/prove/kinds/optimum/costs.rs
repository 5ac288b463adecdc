//! The cost of a pair of directions under each objective: quickly, and canonically.
//!
//! Estimates are the same on every machine, since they steer the search and so shape its result.

use rug::ops::Pow;
use rug::{Float, Integer};

use super::estimate::{Estimate, greatest, worst_size};
use super::supremum::Limit;
use crate::certificate::limits::WorkLimit;
use crate::certificate::{
    Field, Metric, Objective, OptimumProblem, Pair, Screen, Witness, cycle_steps, limits,
};
use crate::error::Result;
use crate::prove::arithmetic::interval::Interval;
use crate::prove::arithmetic::roots::Formula;
use crate::prove::arithmetic::rounding::{Located, Measured};
use crate::prove::fields::classes::highest;
use crate::prove::fields::cubic::{Cubic, ScreenWitnesses};
use crate::prove::fields::quadratic::{Quadratic, QuadraticPair, Vector};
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

/// Pairs are places in `pool`, from 0.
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
            (Field::Cubic(field), Some(tolerance)) => {
                Some(Limit::new(field, pool.clone(), tolerance)?)
            }
            _ => None,
        };
        let algebra = match (&problem.field, &problem.objective) {
            (Field::Quadratic(field), objective) => {
                let field = Quadratic::new(field);
                let levels =
                    if let Objective::Levels(list) = objective { list.levels() } else { vec![1] };
                let (_, top) = field.stages(&pool, &levels[levels.len() - 1..]).remove(0);
                let with_modulus = |level| (level, field.prime.clone().pow(level));
                let levels = levels.into_iter().map(with_modulus).collect();
                Algebra::Quadratic { field, levels, vector: top.vector }
            }
            (Field::Cubic(field), objective) => {
                let largest = match objective {
                    Objective::Sizes(list) => list.last(),
                    Objective::Supremum => limits::SIZE,
                    _ => 0,
                };
                Algebra::Cubic(Cubic::new(field, pool.clone(), problem.digits, largest))
            }
        };
        Ok(Self { problem, pool, algebra, limit, work_limit })
    }

    /// The cost of a pair. One above `ceiling` may be put at any lesser value that is above it too.
    pub fn estimate(&self, places: Pair, ceiling: f64) -> Estimate {
        let (pair, ceiling) = (counted(places), ceiling * (1.0 + 4.0 * TOLERANCE));
        let by_formula = |cost| Estimate { cost, witness: Witness::Formula };
        match (&self.problem.objective, &self.algebra) {
            (Objective::Angle, _) => {
                let [above, below] = self.cosecant_square(pair);
                by_formula((above.to_f64() / below.to_f64()).sqrt())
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
                by_formula(found.aspect.estimate_ratio())
            }
            (objective, Algebra::Quadratic { field, .. }) => {
                let constant = QuadraticCost(field.pair(pick(&self.pool, pair)), objective);
                by_formula(field.roots.decide(ESTIMATE_DIGITS, &constant))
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
            (_, Algebra::Cubic(field)) => {
                let cost = InverseKappa { field, pair, digits: ESTIMATE_DIGITS };
                by_formula(rough(&field.roots.decide(ESTIMATE_DIGITS, &cost)))
            }
        }
    }

    /// The cost of a pair at the digits of the problem, and its witness.
    pub fn measure(&self, places: Pair) -> Result<(Located, Witness)> {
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
                let [v, w] = pick(&self.pool, pair).map(super::pool::direction);
                let supremum = Supremum::of_pair(field, &self.pool, pair, digits, self.work_limit)
                    .map_err(|error| error.about(format!("directions {v} and {w}")))?;
                (supremum.periodic, Witness::Formula)
            }
            (objective, Algebra::Quadratic { field, .. }) => {
                let constants = field.constants(pick(&self.pool, pair), digits);
                by_formula(match objective {
                    Objective::AllLevels => constants.all_levels_periodic_bound,
                    _ => constants.d,
                })
            }
            (Objective::Sizes(sizes), Algebra::Cubic(field)) => {
                let [v, w] = pick(&self.pool, pair).map(super::pool::direction);
                let runs = runs(
                    field.model(pair, Effort::silent(self.work_limit)),
                    None,
                    pair,
                    Some(sizes),
                    Metric::Periodic,
                    digits,
                    None,
                )
                .map_err(|error| error.about(format!("directions {v} and {w}")))?;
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
            (_, Algebra::Cubic(field)) => {
                by_formula(field.roots.decide(digits, &InverseKappa { field, pair, digits }))
            }
        })
    }

    /// 1/sin² of the angle, as a quotient.
    fn cosecant_square(&self, pair: Pair) -> [Integer; 2] {
        let [[a, b], [c, d]] = pick(&self.pool, pair);
        let (sine, cosine) = (Integer::from(a * d) - b * c, Integer::from(a * c) + b * d);
        [cosine.square() + sine.square_ref(), sine.square()]
    }
}

/// The pair as the rest of the prover names it: ascending, and counted from 1.
pub fn counted([u, v]: Pair) -> Pair {
    [u.min(v) + 1, u.max(v) + 1]
}

fn rough(value: &Measured) -> f64 {
    value.enclosure.lo.as_str().parse().expect("a decimal")
}

fn loss(field: &Cubic, pair: Pair, screen: Screen, digits: u32) -> (Measured, Witness) {
    let at = field.screen_witnesses(pair, screen);
    let [simultaneous, dual] = field.roots.decide(digits, &Losses { field, pair, at: &at, digits });
    match simultaneous >= dual {
        true => (simultaneous, Witness::At(at.q.into())),
        false => (dual, Witness::Vector(at.dual.h)),
    }
}

/// The reciprocals of the truncated simultaneous and dual constants.
struct Losses<'a> {
    field: &'a Cubic,
    pair: Pair,
    at: &'a ScreenWitnesses,
    digits: u32,
}

impl Formula for Losses<'_> {
    type Output = [Measured; 2];

    fn evaluate<I: Interval>(&self, roots: &[I]) -> Option<[Measured; 2]> {
        let constants = self.field.truncated(self.pair, self.at, roots);
        let [simultaneous, dual] = constants.map(|c| Measured::within(&c.recip(), self.digits));
        Some([simultaneous?, dual?])
    }
}

struct InverseKappa<'a> {
    field: &'a Cubic,
    pair: Pair,
    digits: u32,
}

impl Formula for InverseKappa<'_> {
    type Output = Measured;

    fn evaluate<I: Interval>(&self, roots: &[I]) -> Option<Measured> {
        let [first, second] = self.field.factors(self.pair, roots);
        Measured::within(&(first * &second), self.digits)
    }
}

/// An estimate of the bound for all levels, or of D.
struct QuadraticCost<'a>(QuadraticPair<'a>, &'a Objective);

impl Formula for QuadraticCost<'_> {
    type Output = f64;

    fn evaluate<I: Interval>(&self, roots: &[I]) -> Option<f64> {
        let cost = match self {
            Self(pair, Objective::AllLevels) => pair.all_levels(roots),
            Self(pair, _) => pair.d(roots),
        };
        Measured::within(&cost, ESTIMATE_DIGITS).as_ref().map(rough)
    }
}
