//! What a value was taken over, so that its row can say so and a quotient compares like with like.

use std::fmt;

use num_bigint::BigInt;

use super::claimed::Claimed;
use super::range::{Axis, Wanted};
use crate::certificate::{
    Certificate, Field, Metric, Objective, OptimumProblem, Quantity, Ranges, Screen,
};
use crate::error::Result;
use crate::input::claims::Selection;
use crate::input::refuse;
use crate::report::{reported, wording};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Coverage {
    /// Level m has `base`^m points.
    Levels {
        base: BigInt,
        wanted: Wanted,
    },
    Sizes(Wanted),
    /// The points of a lattice that has no levels.
    Modulus(BigInt),
    /// Where a Diophantine loss is truncated.
    Screen(Screen),
    /// The cost of a search that minimized the bound for every level.
    AllLevelsBound,
    /// The cost of a search that minimized this formula.
    Formula(&'static str),
}

impl Coverage {
    /// For a quantity that the certificate has. `None` if it depends on the directions alone.
    pub fn of(certificate: &Certificate, quantity: Claimed, at: &Selection) -> Option<Self> {
        let along = |metric| Self::along(certificate, metric, at);
        let kind = reported(certificate);
        match (quantity, kind.search()) {
            (Claimed::Pairs | Claimed::Height | Claimed::PoolSize | Claimed::Bound(..), _) => None,
            (_, Some(search)) => Some(Self::of_search(&search.problem)).filter(
                // A claim that names the formula has said it all.
                |own| matches!(quantity, Claimed::Search(_)) || !matches!(own, Self::Formula(_)),
            ),
            (Claimed::Measured(metric, _), _) => along(metric),
            (Claimed::BenchmarkFactor, _) => along(Metric::Periodic),
            (Claimed::Points, _) => {
                Self::along(certificate, Axis::longer(certificate, at).ok()?.0, at)
            }
            (Claimed::Constant(Quantity::DiophantineLoss), _) => kind.screen().map(Self::Screen),
            (Claimed::Constant(_) | Claimed::Search(_), _) => None,
        }
    }

    fn along(certificate: &Certificate, metric: Metric, at: &Selection) -> Option<Self> {
        if let Selection::Sizes(list) = at {
            return Some(Self::Sizes(Wanted::Listed(list.clone())));
        }
        let axis = Axis::of(certificate, metric);
        let wanted = axis.wanted(at).ok()?;
        Some(match axis.family.base().cloned() {
            None => Self::Sizes(wanted),
            Some(base) if axis.family.last() == Some(1) && wanted.last() == Some(1) => {
                Self::Modulus(base)
            }
            Some(base) => Self::Levels { base, wanted },
        })
    }

    fn of_search(problem: &OptimumProblem) -> Self {
        match (&problem.objective, &problem.field) {
            (Objective::Levels(list), Field::Quadratic(field)) => {
                Self::Levels { base: field.prime.value(), wanted: Wanted::Listed(list.clone()) }
            }
            (Objective::Levels(list) | Objective::Sizes(list), _) => {
                Self::Sizes(Wanted::Listed(list.clone()))
            }
            (Objective::Supremum, Field::Quadratic(field)) => {
                Self::Levels { base: field.prime.value(), wanted: Wanted::From(1) }
            }
            (Objective::Supremum, Field::Cubic(_)) => Self::Sizes(Wanted::From(2)),
            (Objective::Screen(screen), _) => Self::Screen(*screen),
            (Objective::AllLevels, _) => Self::AllLevelsBound,
            (Objective::Algebraic, Field::Quadratic(_)) => Self::Formula("D"),
            (Objective::Algebraic, Field::Cubic(_)) => Self::Formula("1/κ"),
            (Objective::Angle, _) => Self::Formula("1/sin of the angle"),
        }
    }

    /// What a search with this coverage minimized.
    fn cost(&self) -> &'static str {
        match self {
            Self::Screen(_) => "the Diophantine loss",
            Self::Formula(name) => name,
            _ => "a mesh ratio",
        }
    }

    fn is_one_size(&self) -> bool {
        match self {
            Self::Levels { wanted, .. } | Self::Sizes(wanted) => {
                wanted.first_from(0) == wanted.last()
            }
            _ => matches!(self, Self::Modulus(_)),
        }
    }

    /// The numbers of points, if they can be listed.
    fn sizes(&self) -> Option<Ranges> {
        match self {
            Self::Sizes(Wanted::Listed(list)) => Some(list.clone()),
            Self::Levels { base, wanted: Wanted::Listed(list) } => {
                let base = u128::try_from(base).ok()?;
                let size = |level: u128| base.checked_pow(level.try_into().ok()?).map(|n| n..=n);
                Ranges::union(list.members().map(size).collect::<Option<Vec<_>>>()?)
            }
            _ => None,
        }
    }

    /// Refuses a quotient of different costs, or of the worst values over different lists.
    pub fn check_divisor(&self, other: &Self) -> Result<()> {
        if self.cost() != other.cost() {
            refuse!(
                "one search minimized {} and the other {}; declare a design with from = \
                 \"NAME.json\" for each, and compare one quantity of those",
                self.cost(),
                other.cost()
            );
        }
        let alike = match (self, other) {
            (Self::Screen(_) | Self::AllLevelsBound, _) | (_, Self::AllLevelsBound) => true,
            (Self::Levels { wanted: own, .. }, Self::Levels { wanted, .. }) if own == wanted => {
                true
            }
            _ if [self, other].iter().all(|each| each.is_endless()) => true,
            _ if self.is_one_size() && other.is_one_size() => true,
            _ => self == other || self.sizes().is_some_and(|own| other.sizes() == Some(own)),
        };
        if !alike {
            let [own, other] = [self.beside(other), other.beside(self)];
            refuse!(
                "the two designs measure {own} and {other}; \
                 name the level or size to compare, or give them one list"
            );
        }
        Ok(())
    }

    fn is_endless(&self) -> bool {
        matches!(self, Self::Levels { wanted, .. } | Self::Sizes(wanted) if wanted.last().is_none())
    }

    /// In words that tell it from `other`.
    pub fn beside(&self, other: &Self) -> String {
        match (self, other) {
            (Self::Levels { base: own, .. }, Self::Levels { base, .. }) if own == base => {
                self.to_string()
            }
            (Self::Levels { base, .. }, _) => format!("{self} in base {base}"),
            _ => self.to_string(),
        }
    }
}

impl fmt::Display for Coverage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Levels { wanted: Wanted::Listed(list), .. } => f.pad(&wording::levels(list)),
            Self::Levels { .. } => f.pad("every level"),
            Self::Sizes(Wanted::Listed(list)) => f.pad(&wording::sizes(list)),
            Self::Sizes(_) => f.pad("every size"),
            Self::Modulus(points) => write!(f, "size {points}"),
            Self::Screen(Screen { q, h }) => write!(f, "screen {q},{h}"),
            Self::AllLevelsBound => f.pad("objective all-levels"),
            Self::Formula(name) => write!(f, "objective {name}"),
        }
    }
}
