//! The cost of a pair of directions under each objective.

use num_bigint::BigInt;

use super::cubic::{Cubic, Number, all_sizes, archimedean_factors, dual_constant};
use super::diophantine::Approximations;
use super::fraction::Fraction;
use super::interval::Interval;
use super::points::{Domain, Points};
use super::quadratic::Quadratic;
use super::radii::{drift, true_length};
use super::rejection::{Checked, Place};
use super::tower::{Stage, dual_bases};
use super::value::{Findings, Value};
use super::{planar, torus};
use crate::certificate::{Direction, Field, Objective, OptimumProblem, Ranges, Witness};

enum Algebra {
    Quadratic(Box<Quadratic>, Vec<Stage>),
    Cubic(Box<Cubic>, Vec<Number>),
}

/// Pairs count from 1 in `directions`.
pub struct Costs<'a> {
    objective: &'a Objective,
    directions: &'a [Direction],
    algebra: Algebra,
}

impl<'a> Costs<'a> {
    pub fn new(problem: &'a OptimumProblem, directions: &'a [Direction]) -> Checked<Self> {
        let objective = &problem.objective;
        let algebra = match &problem.field {
            Field::Quadratic(field) => {
                let field = Quadratic::new(field, directions, problem.digits)?;
                let levels = if let Objective::Levels(list) = objective {
                    list.levels()
                } else {
                    Vec::new()
                };
                let stages = field.stages(directions, &levels);
                Algebra::Quadratic(Box::new(field), stages)
            }
            Field::Cubic(field) => {
                let largest = if let Objective::Sizes(list) = objective { list.last() } else { 0 };
                let field =
                    Cubic::new(field, directions, problem.digits, Cubic::bits_for(largest))?;
                let numbers = directions.iter().map(|direction| field.number(direction)).collect();
                Algebra::Cubic(Box::new(field), numbers)
            }
        };
        Ok(Self { objective, directions, algebra })
    }

    /// The cost, for the objectives that have a closed formula.
    fn formula(&self, pair: [usize; 2]) -> Option<Value> {
        let directions = pick(self.directions, pair);
        match (self.objective, &self.algebra) {
            (Objective::Angle, _) => {
                let [[a, b], [c, d]] = directions.map(Direction::value);
                Some(Value::root((&a * &a + &b * &b) * (&c * &c + &d * &d), (a * d - b * c).pow(2)))
            }
            (Objective::AllLevels, Algebra::Quadratic(field, _)) => {
                Some(field.all_levels(directions)[1].clone())
            }
            (Objective::Algebraic, Algebra::Quadratic(field, _)) => Some(field.d(directions)),
            (Objective::Algebraic, Algebra::Cubic(_, numbers)) => {
                let [first, second] = archimedean_factors(pick(numbers, pair));
                Some(first.times(&second).into())
            }
            _ => None,
        }
    }

    /// Whether `witness` proves that the squared cost of `pair` is at least `floor`, which is finite.
    pub fn is_dear(&self, pair: [usize; 2], witness: Witness, floor: &Fraction) -> Checked<bool> {
        let inverse = |constant: Option<Interval>| {
            constant.map(|constant| constant.reciprocal().map(Value::from)).transpose()
        };
        let at_least = match (self.objective, &self.algebra, witness) {
            (_, _, Witness::Formula) => self.formula(pair),
            (_, Algebra::Quadratic(_, stages), Witness::At(level)) => {
                let stage = stages.iter().find(|stage| u128::from(stage.level) == level);
                stage.map(|stage| planar::radii(&stage.dual_basis(pair), &stage.modulus)[2].clone())
            }
            (Objective::Screen(screen), Algebra::Cubic(_, numbers), Witness::At(q)) => {
                inverse(Approximations::new(pick(numbers, pair)).simultaneous_at(q, *screen))?
            }
            (Objective::Screen(screen), Algebra::Cubic(_, numbers), Witness::Vector(h)) => {
                inverse(Approximations::new(pick(numbers, pair)).dual_at(h, *screen))?
            }
            (Objective::Sizes(sizes), Algebra::Cubic(field, numbers), Witness::At(size))
                if sizes.contains(size) =>
            {
                let mut points = field.model(pick(numbers, pair), size);
                let ([_, radius], _) = radii_at_ratio(&mut points, size, floor)?;
                return Ok(!torus::covers(&mut points, size, &radius)?);
            }
            _ => None,
        };
        Ok(at_least.is_some_and(|value| value.least_square() >= floor))
    }

    /// For the objective `sizes`: a size at which the squared ratio is not proved at most `ceiling` (Lemma 16).
    pub fn size_above(
        &self,
        pair: [usize; 2],
        sizes: &Ranges,
        ceiling: &Fraction,
    ) -> Checked<Option<u128>> {
        let Algebra::Cubic(field, numbers) = &self.algebra else {
            unreachable!("the limits match objective and field")
        };
        let mut points = field.model(pick(numbers, pair), sizes.last());
        for range in sizes.ranges() {
            let mut through = *range.end();
            while through >= *range.start() {
                let ([radius, _], gap) = radii_at_ratio(&mut points, through, ceiling)?;
                let size = (gap + 1).max(*range.start());
                if !torus::covers(&mut points, size, &radius)? {
                    return Ok(Some(size));
                }
                through = size - 1;
            }
        }
        Ok(None)
    }

    /// The guarantees of `pair` and, unless the objective is `sizes`, its costs.
    pub fn findings(&self, pair: [usize; 2]) -> Checked<Findings> {
        let (mut findings, place) = (Findings::default(), Place::pair(pair));
        if let Some(cost) = self.formula(pair) {
            findings.add("cost", place.clone(), cost);
        }
        match &self.algebra {
            Algebra::Quadratic(field, stages) => {
                let [_, periodic, euclidean] = field.all_levels(pick(self.directions, pair));
                findings.add("all_levels_periodic_bound", place.clone(), periodic);
                findings.add("all_levels_euclidean_bound", place, euclidean);
                for (stage, basis) in dual_bases(stages, pair) {
                    let [.., ratio] = planar::radii(&basis, &stage.modulus);
                    findings.add("cost", Place::level(pair, stage.level), ratio);
                }
            }
            Algebra::Cubic(_, numbers) => {
                let [periodic, euclidean] = all_sizes(&dual_constant(pick(numbers, pair))?)?.ratio;
                findings.add("all_sizes_periodic_bound", place.clone(), periodic.into());
                findings.add("all_sizes_euclidean_bound", place.clone(), euclidean.into());
                if let Objective::Screen(screen) = self.objective {
                    let [.., loss] = Approximations::new(pick(numbers, pair)).screen(*screen)?;
                    findings.add("cost", place, loss.into());
                }
            }
        }
        Ok(findings)
    }
}

fn pick<T>(items: &[T], pair: [usize; 2]) -> [&T; 2] {
    pair.map(|coordinate| &items[coordinate - 1])
}

/// Two squared radii in the model, and the difference of indices of a closest pair of `size` points.
/// A covering radius up to the first proves a squared ratio at most `square`, and one past the
/// second proves it greater (Lemma 11).
pub fn radii_at_ratio(
    points: &mut Points,
    size: u128,
    square: &Fraction,
) -> Checked<([Fraction; 2], u128)> {
    let (least, gap) = points.closest(size, Domain::Torus)?;
    let separation = true_length(points, size, &least, &least).part(2);
    let radius = separation.times(&Interval::root_of(square, separation.bits));
    let ends = [radius.lo - drift(size), radius.hi + drift(size)];
    Ok((ends.map(|end| Fraction::new(end.max(BigInt::ZERO).pow(2), 1)), gap))
}
