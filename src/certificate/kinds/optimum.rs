//! Certificates of the `optimum` kind.

use super::{Cover, LimitPoint, Posed, Stated, pool_within_limits};
use crate::certificate::Metric::{Euclidean, Periodic};
use crate::certificate::header::{Format, Kind};
use crate::certificate::limits::{self, Limited, Within};
use crate::certificate::{
    Direction, Enclosure, Field, Quantity, Ranges, Rational, Screen, WitnessRow, Worst, pair_count,
    record, size_within_limits, tolerance_within_limits,
};

record! {
    /// The cost of a pair of directions.
    #[serde(rename_all = "kebab-case")]
    pub enum Objective {
        /// The worst periodic mesh ratio over these levels.
        Levels(Ranges),
        /// The periodic bound for every level.
        AllLevels,
        /// The worst periodic mesh ratio over these sizes.
        Sizes(Ranges),
        /// The Diophantine loss.
        Screen(Screen),
        /// D in a quadratic field, 1/κ in a cubic one.
        Algebraic,
        /// 1/sin of the angle between the directions.
        Angle,
        /// The supremum of the periodic mesh ratio.
        Supremum,
    }

    /// Choose `dimension` directions of height at most `height` so that the dearest pair is cheapest.
    pub struct OptimumProblem {
        pub field: Field,
        pub dimension: usize,
        pub height: u32,
        pub objective: Objective,
        /// For the objective `supremum` in a cubic field: the cost has hi ≤ (1 + `tolerance`)·lo.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub tolerance: Option<Rational>,
        pub digits: u32,
    }

    pub struct Optimum {
        pub format: Format,
        #[cfg_attr(test, schemars(range(min = 1, max = crate::certificate::header::VERSION)))]
        pub version: u32,
        #[cfg_attr(test, schemars(extend("const" = "optimum")))]
        pub kind: Kind,
        pub problem: OptimumProblem,
        pub summary: OptimumSummary,
        pub best: Best,
        /// Without one, the lower end of the optimum is at most 1, which no cost is below.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub refutation: Option<Refutation>,
    }

    #[derive(Copy)]
    #[serde(rename_all = "lowercase")]
    pub enum Status {
        /// The configuration attains the optimum, exactly, or to the digits or tolerance of the problem.
        Optimal,
        /// The optimum lies in the enclosure, and a better configuration may exist.
        Bracket,
    }

    pub struct OptimumSummary {
        pub status: Status,
        /// The minimax value over the pool.
        pub optimum: Enclosure,
        pub pool_size: usize,
        /// The guarantees of the best configuration in a quadratic field.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub all_levels_periodic_bound: Option<Worst>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub all_levels_euclidean_bound: Option<Worst>,
        /// The guarantees of the best configuration in a cubic field.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub all_sizes_periodic_bound: Option<Worst>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub all_sizes_euclidean_bound: Option<Worst>,
        /// For the objective `supremum`: the cost again, and the Euclidean bound that follows.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub periodic_supremum: Option<Worst>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub euclidean_supremum_bound: Option<Worst>,
    }

    pub struct Best {
        pub directions: Vec<Direction>,
        /// The cost of the dearest pair.
        pub cost: Worst,
        /// For a Kronecker supremum whose cost names no size: what reaches its lower end.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub limit: Option<LimitPoint>,
        /// For a Kronecker supremum: the proof for each pair that it stays below the upper end.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub covers: Vec<Cover>,
    }

    /// A proof that every configuration has a pair that costs at least the optimum's lower end.
    pub struct Refutation {
        /// The whole pool, in the order that numbers the vertices.
        pub pool: Vec<Direction>,
        /// Row u has one witness for each vertex before u. The empty row 0 is left out.
        pub witnesses: Vec<WitnessRow>,
        /// For a Kronecker supremum: what each word `x` stands for, in the order of the words.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub limit_points: Vec<LimitPoint>,
        /// The nodes in preorder. A node has one character for each of its candidate vertices:
        /// `*` to branch on it, or else its colour.
        pub tree: Vec<String>,
    }
}

impl Objective {
    /// The most points of a Kronecker sequence that a cost depends on.
    pub fn largest_size(&self) -> u128 {
        match self {
            Self::Sizes(list) => list.last(),
            Self::Supremum => limits::SIZE,
            Self::Levels(_) | Self::AllLevels | Self::Screen(_) | Self::Algebraic | Self::Angle => {
                0
            }
        }
    }
}

impl Posed for OptimumProblem {
    fn dimension(&self) -> usize {
        self.dimension
    }

    fn digits(&self) -> u32 {
        self.digits
    }

    fn set_digits(&mut self, digits: u32) {
        self.digits = digits;
    }

    fn tolerance(&self) -> Option<&Rational> {
        self.tolerance.as_ref()
    }

    fn version(&self) -> u32 {
        if self.objective == Objective::Supremum { 2 } else { 1 }
    }

    fn check_limits(&self) -> Within {
        Limited::Other.within("the dimension", self.dimension, 2..=limits::DIMENSION)?;
        Limited::Other.within("the height", self.height, 1..=limits::HEIGHT)?;
        Limited::Other.within(
            "the number of digits",
            self.digits,
            limits::OPTIMUM_DIGITS..=limits::DIGITS,
        )?;
        match &self.field {
            Field::Nested(field) => limits::quadratic(field)?,
            Field::Kronecker(field) => limits::cubic(field)?,
        }
        let is_cubic = matches!(self.field, Field::Kronecker(_));
        if self.tolerance.is_some() != (is_cubic && self.objective == Objective::Supremum) {
            let cause = "a search has a tolerance exactly when it is for a Kronecker supremum";
            return Limited::Other.refuse(cause.to_owned());
        }
        // Checking the best configuration costs what checking its own certificate would.
        let pairs = pair_count(self.dimension);
        match (&self.field, &self.objective) {
            (Field::Nested(field), Objective::Levels(list)) => {
                let bits = limits::levels(&field.prime, list)?;
                limits::listed_levels(pairs, list, bits, self.digits)
            }
            (Field::Kronecker(_), Objective::Sizes(list)) => {
                limits::torus_sizes(Some(list))?;
                limits::listed_runs(pairs, [list], self.digits)
            }
            (Field::Kronecker(_), Objective::Screen(screen)) => limits::screen(Some(screen)),

            (Field::Kronecker(_), Objective::Supremum) => {
                self.tolerance.iter().try_for_each(tolerance_within_limits)
            }
            (Field::Nested(_), Objective::AllLevels | Objective::Supremum)
            | (_, Objective::Algebraic | Objective::Angle) => Ok(()),
            (Field::Nested(_), Objective::Sizes(_) | Objective::Screen(_))
            | (Field::Kronecker(_), Objective::Levels(_) | Objective::AllLevels) => {
                Limited::Other.refuse("the objective belongs to the other construction".to_owned())
            }
        }
    }

    fn check_work(&self) -> Within {
        match (&self.field, &self.objective) {
            (_, Objective::Screen(screen)) => {
                limits::screen_work(Some(screen), pair_count(self.dimension))
            }
            (Field::Nested(field), Objective::Supremum) => pool_within_limits(field, self.height),
            (Field::Kronecker(_), Objective::Supremum)
            | (
                _,
                Objective::Levels(_)
                | Objective::Sizes(_)
                | Objective::AllLevels
                | Objective::Algebraic
                | Objective::Angle,
            ) => Ok(()),
        }
    }
}

impl Stated for Optimum {
    const KIND: Kind = Kind::Optimum;

    fn worst_values(&self) -> Vec<(Quantity, Option<&Worst>)> {
        let OptimumSummary {
            status: _,
            optimum: _,
            pool_size: _,
            all_levels_periodic_bound,
            all_levels_euclidean_bound,
            all_sizes_periodic_bound,
            all_sizes_euclidean_bound,
            periodic_supremum,
            euclidean_supremum_bound,
        } = &self.summary;
        vec![
            (Quantity::Cost, Some(&self.best.cost)),
            (Quantity::Supremum, periodic_supremum.as_ref()),
            (Quantity::SupremumBound, euclidean_supremum_bound.as_ref()),
            (Quantity::AllLevelsBound(Periodic), all_levels_periodic_bound.as_ref()),
            (Quantity::AllLevelsBound(Euclidean), all_levels_euclidean_bound.as_ref()),
            (Quantity::AllSizesBound(Periodic), all_sizes_periodic_bound.as_ref()),
            (Quantity::AllSizesBound(Euclidean), all_sizes_euclidean_bound.as_ref()),
        ]
    }

    fn configuration(&self) -> Option<(Field, &[Direction])> {
        Some((self.problem.field.clone(), &self.best.directions))
    }

    fn check_own_limits(&self) -> Within {
        let Best { directions, cost, limit: _, covers } = &self.best;
        if self.problem.tolerance.is_some() {
            cost.size.iter().try_for_each(size_within_limits)?;
        }
        LimitPoint::check_limits(self.limit_points())?;
        Cover::check_limits(covers)?;
        limits::directions(directions)
    }

    fn check_own_work(&self) -> Within {
        LimitPoint::check_work(self.limit_points())?;
        Cover::check_work(&self.best.covers)
    }
}

impl Optimum {
    fn limit_points(&self) -> impl Iterator<Item = &LimitPoint> {
        let of_dear_pairs = self.refutation.iter().flat_map(|proof| &proof.limit_points);
        self.best.limit.iter().chain(of_dear_pairs)
    }
}
