//! The cost of a pair of directions under each objective.

use crate::certificate::{Direction, End, Field, Objective, OptimumProblem, Witness};
use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::interval::Interval;
use crate::check::arithmetic::value::Value;
use crate::check::fields::cubic::{Cubic, Number, all_sizes, archimedean_factors, dual_constant};
use crate::check::fields::diophantine::Approximations;
use crate::check::fields::quadratic::Quadratic;
use crate::check::geometry::torus;
use crate::check::geometry::tower::Tower;
use crate::check::geometry::work::Work;
use crate::check::rejection::{At, Checked, Place, Rule};
use crate::check::summary::Summary;

enum Algebra {
    Quadratic(Box<Quadratic>, Tower),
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
        let OptimumProblem { field, objective, digits, .. } = problem;
        let algebra = match field {
            Field::Quadratic(field) => {
                let top = if let Objective::Levels(list) = objective { list.top() } else { 1 };
                let field = Quadratic::new(field, directions, *digits)?;
                let (_, tower) = field.lift(directions, top);
                Algebra::Quadratic(Box::new(field), tower)
            }
            Field::Cubic(field) => {
                let largest = if let Objective::Sizes(list) = objective { list.last() } else { 0 };
                let field = Cubic::new(field, directions, *digits, Cubic::bits_for(largest))?;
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
            (Objective::Algebraic, Algebra::Quadratic(field, _)) => {
                Some(field.archimedean_factor(directions).1)
            }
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
            (Objective::Levels(levels), Algebra::Quadratic(_, tower), Witness::At(level)) => levels
                .contains(level)
                .then(|| tower.ratio(pair, level.try_into().expect("a level"))),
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
                let ([_, radius], _) = points.radii_at_ratio(size, floor)?;
                let work = &mut Work::new(&points.modulus);
                return Ok(!torus::covers(&mut points, size, &radius, work)?);
            }
            _ => None,
        };
        Ok(at_least.is_some_and(|value| value.least_square() >= floor))
    }

    /// Holds the guarantees of `pair` to the summary, and its costs unless the objective is `sizes`.
    pub fn bound(&self, pair: [usize; 2], summary: &Summary) -> Checked {
        let admit =
            |name, place: Place, value: Value| summary.admits(name, &place, &value).at(place);
        let of_pair = |name, value: Value| admit(name, Place::pair(pair), value);
        self.formula(pair).map_or(Ok(()), |cost| of_pair("cost", cost))?;
        match &self.algebra {
            Algebra::Quadratic(field, tower) => {
                let [_, periodic, euclidean] = field.all_levels(pick(self.directions, pair));
                of_pair("all_levels_periodic_bound", periodic)?;
                of_pair("all_levels_euclidean_bound", euclidean)?;
                let Objective::Levels(levels) = self.objective else { return Ok(()) };
                tower.climb(pair, &levels.levels()).try_for_each(|lattice| {
                    let [.., ratio] = lattice.radii();
                    admit("cost", Place::level(pair, lattice.level), ratio)
                })
            }
            Algebra::Cubic(_, numbers) => {
                let numbers = pick(numbers, pair);
                let [periodic, euclidean] = all_sizes(&dual_constant(numbers)?)?.ratio;
                of_pair("all_sizes_periodic_bound", periodic.into())?;
                of_pair("all_sizes_euclidean_bound", euclidean.into())?;
                let Objective::Screen(screen) = self.objective else { return Ok(()) };
                let [.., loss] = Approximations::new(numbers).screen(*screen)?;
                of_pair("cost", loss.into())
            }
        }
    }

    /// For the objective `sizes`: the ratio of `pair` is at most `hi` at every size (Lemma 16).
    pub fn stays_below(&self, pair: [usize; 2], hi: &End) -> Checked {
        let (Objective::Sizes(sizes), Algebra::Cubic(field, numbers)) =
            (self.objective, &self.algebra)
        else {
            return Ok(());
        };
        let mut points = field.model(pick(numbers, pair), sizes.last());
        let ceiling = Fraction::from(hi).signed_square();
        for range in sizes.ranges() {
            let mut through = *range.end();
            while through >= *range.start() {
                let radii = points.radii_at_ratio(through, &ceiling);
                let ([radius, _], gap) = radii.at(Place::size(pair, through))?;
                let size = (gap + 1).max(*range.start());
                let (place, work) = (Place::size(pair, size), &mut Work::new(&points.modulus));
                if !torus::covers(&mut points, size, &radius, work).at(&place)? {
                    let cause = format!("the ratio is not proved at most {hi}");
                    return Err(Rule::Worst.broken(cause)).at(place);
                }
                through = size - 1;
            }
        }
        Ok(())
    }
}

fn pick<T>(items: &[T], pair: [usize; 2]) -> [&T; 2] {
    pair.map(|coordinate| &items[coordinate - 1])
}
