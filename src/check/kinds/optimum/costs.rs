//! The cost of a pair of directions under each objective.

use crate::certificate::Metric::{Euclidean, Periodic};
use crate::certificate::{
    Direction, End, Field, Objective, OptimumProblem, Pair, Quantity, Witness, limits, pick,
};
use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::interval::Interval;
use crate::check::arithmetic::value::Value;
use crate::check::fields::cubic::{
    Cubic, Number, all_sizes, approximations, archimedean_factors, dual_constant,
};
use crate::check::fields::quadratic::Quadratic;
use crate::check::geometry::tower::Tower;
use crate::check::kinds::kronecker_supremum::lower;
use crate::check::kinds::{nested_supremum, runs};
use crate::check::rejection::{At, Checked, Place};
use crate::check::summary::Summary;
use crate::check::workers::Workers;

enum Algebra {
    Quadratic(Box<Quadratic>, Tower),
    Cubic(Box<Cubic>, Vec<Number>),
}

/// Pairs count from 1 in `directions`.
pub struct Costs<'a> {
    objective: &'a Objective,
    directions: &'a [Direction],
    algebra: Algebra,
    workers: Workers<'a>,
}

impl<'a> Costs<'a> {
    pub fn new(
        problem: &'a OptimumProblem,
        directions: &'a [Direction],
        workers: Workers<'a>,
    ) -> Checked<Self> {
        let OptimumProblem { field, objective, digits, .. } = problem;
        let algebra = match field {
            Field::Nested(field) => {
                let top = if let Objective::Levels(list) = objective { list.top() } else { 1 };
                let field = Quadratic::new(field, directions, *digits)?;
                let (_, tower) = field.lift(directions, top);
                Algebra::Quadratic(Box::new(field), tower)
            }
            Field::Kronecker(field) => {
                let bits = Cubic::bits_for(objective.largest_size());
                let field = Cubic::new(field, directions, *digits, bits)?;
                let numbers = directions.iter().map(|direction| field.number(direction)).collect();
                Algebra::Cubic(Box::new(field), numbers)
            }
        };
        Ok(Self { objective, directions, algebra, workers })
    }

    /// The cost, for the objectives that have a closed formula.
    fn formula(&self, pair: Pair) -> Option<Value> {
        let directions = pick(self.directions, pair);
        match (self.objective, &self.algebra) {
            (Objective::Angle, _) => {
                let [[a, b], [c, d]] = directions.map(Direction::value);
                Some(Value::root((&a * &a + &b * &b) * (&c * &c + &d * &d), (a * d - b * c).pow(2)))
            }
            (Objective::AllLevels, Algebra::Quadratic(field, _)) => {
                Some(field.all_levels(directions)[1].clone())
            }
            (Objective::Algebraic, Algebra::Quadratic(field, _)) => {
                Some(field.archimedean_factor(directions).1)
            }
            (Objective::Algebraic, Algebra::Cubic(_, numbers)) => {
                let [first, second] = archimedean_factors(pick(numbers, pair));
                Some((first * second).into())
            }
            (Objective::AllLevels, Algebra::Cubic(..))
            | (Objective::Levels(_) | Objective::Sizes(_) | Objective::Screen(_), _)
            | (Objective::Supremum, _) => None,
        }
    }

    /// Whether `witness` proves that the squared cost of `pair` is at least `floor`, which is finite.
    pub fn costs_at_least(&self, pair: Pair, witness: Witness, floor: &Fraction) -> Checked<bool> {
        let work_limit = self.workers.work_limit;
        let at_least = match (self.objective, &self.algebra, witness) {
            (Objective::Supremum, Algebra::Quadratic(field, _), Witness::Formula) => {
                return nested_supremum::reaches(
                    field,
                    pick(self.directions, pair),
                    floor,
                    work_limit,
                );
            }
            (_, _, Witness::Formula) => self.formula(pair),
            (Objective::Levels(levels), Algebra::Quadratic(_, tower), Witness::At(level)) => levels
                .contains(level)
                .then(|| tower.ratio(pair, level.try_into().expect("a level"))),
            (Objective::Screen(screen), Algebra::Cubic(_, numbers), Witness::At(q)) => inverse(
                approximations(pick(numbers, pair), work_limit).simultaneous_at(q, *screen),
            )?,
            (Objective::Screen(screen), Algebra::Cubic(_, numbers), Witness::Vector(h)) => {
                inverse(approximations(pick(numbers, pair), work_limit).dual_at(h, *screen))?
            }
            (_, Algebra::Cubic(field, numbers), Witness::At(size)) if self.counts(size) => {
                return lower::exceeds(
                    &mut field.model(pick(numbers, pair), size),
                    size,
                    floor,
                    self.workers,
                );
            }
            // Any other witness is of no use for this objective.
            (_, _, Witness::Edge | Witness::At(_) | Witness::Vector(_)) => None,
        };
        Ok(at_least.is_some_and(|value| value.least_square() >= floor))
    }

    /// Whether the ratio at `size` is part of a Kronecker cost.
    fn counts(&self, size: u128) -> bool {
        match self.objective {
            Objective::Sizes(sizes) => sizes.contains(size),
            Objective::Supremum => (2..=limits::SIZE).contains(&size),
            Objective::Levels(_) | Objective::AllLevels | Objective::Screen(_) => false,
            Objective::Algebraic | Objective::Angle => false,
        }
    }

    /// Holds the guarantees of `pair` to the summary, and its cost unless that is a Kronecker ratio.
    pub fn bound(&self, pair: Pair, summary: &Summary) -> Checked {
        if let Some(cost) = self.formula(pair) {
            admit(summary, Quantity::Cost, Place::pair(pair), cost)?;
        }
        let work_limit = self.workers.work_limit;
        match &self.algebra {
            Algebra::Quadratic(field, tower) => {
                let [_, periodic, euclidean] = field.all_levels(pick(self.directions, pair));
                admit(summary, Quantity::AllLevelsBound(Periodic), Place::pair(pair), periodic)?;
                admit(summary, Quantity::AllLevelsBound(Euclidean), Place::pair(pair), euclidean)?;
                if let Objective::Supremum = self.objective {
                    let directions = pick(self.directions, pair);
                    nested_supremum::bound(field, directions, pair, summary, work_limit)
                        .at(Place::pair(pair))?;
                }
                if let Objective::Levels(levels) = self.objective {
                    for lattice in tower.climb(pair, &levels.levels()) {
                        let [_, _, ratio] = lattice.radii();
                        admit(summary, Quantity::Cost, Place::level(pair, lattice.level), ratio)?;
                    }
                }
            }
            Algebra::Cubic(_, numbers) => {
                let numbers = pick(numbers, pair);
                let [periodic, euclidean] = all_sizes(&dual_constant(numbers, work_limit)?)?.ratio;
                admit(summary, Quantity::AllSizesBound(Periodic), Place::pair(pair), periodic)?;
                admit(summary, Quantity::AllSizesBound(Euclidean), Place::pair(pair), euclidean)?;
                if let Objective::Screen(screen) = self.objective {
                    let [_, _, loss] = approximations(numbers, work_limit).screen(*screen)?;
                    admit(summary, Quantity::Cost, Place::pair(pair), loss)?;
                }
            }
        }
        Ok(())
    }

    /// For the objective `sizes`: the ratio of `pair` is at most `hi` at every size (Lemma 16).
    pub fn stays_below(&self, pair: Pair, hi: &End) -> Checked {
        let (Objective::Sizes(sizes), Algebra::Cubic(field, numbers)) =
            (self.objective, &self.algebra)
        else {
            return Ok(());
        };
        let mut points = field.model(pick(numbers, pair), sizes.last());
        for range in sizes.ranges() {
            let span = [*range.start(), *range.end()];
            runs::stays_below(pair, span, Periodic, hi, &mut points, self.workers)?;
        }
        Ok(())
    }
}

fn admit(summary: &Summary, quantity: Quantity, place: Place, value: impl Into<Value>) -> Checked {
    summary.admits(quantity, &place, &value.into()).at(place)
}

/// The loss of a truncated constant, if its witness is in the screen.
fn inverse(constant: Option<Interval>) -> Checked<Option<Value>> {
    constant.map(|constant| constant.reciprocal().map(Value::from)).transpose()
}
