//! What a value was taken over, so that its row can say so and a quotient compares like with like.

use num_bigint::BigInt;

use super::claimed::Claimed;
use super::range::{MeasuredRange, Wanted};
use crate::certificate::{
    Certificate, Field, Metric, Objective, OptimumProblem, Quantity, Ranges, Screen,
};
use crate::error::Result;
use crate::input::claims::Selection;
use crate::input::refuse;
use crate::report::{Text, reported, text, wording};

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
    Formula(Cost),
}

/// What a search minimized.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cost {
    MeshRatio,
    Loss,
    D,
    InverseKappa,
    Angle,
}

impl Cost {
    fn text(self) -> Text {
        Text::from(match self {
            Self::MeshRatio => "a mesh ratio",
            Self::Loss => "the Diophantine loss",
            Self::D => "$D$",
            Self::InverseKappa => "$1/κ$",
            Self::Angle => "$1/sin$ of the angle",
        })
    }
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
            (Claimed::LeastDistance | Claimed::LeastDistanceSquared, _) => along(Metric::Euclidean),
            (Claimed::BenchmarkFactor, _) => along(Metric::Periodic),
            (Claimed::Points, _) => {
                Self::along(certificate, MeasuredRange::longer(certificate, at).ok()?.0, at)
            }
            (Claimed::Constant(Quantity::DiophantineLoss), _) => kind.screen().map(Self::Screen),
            (Claimed::Constant(_) | Claimed::Search(_), _) => None,
        }
    }

    fn along(certificate: &Certificate, metric: Metric, at: &Selection) -> Option<Self> {
        if let Selection::Sizes(list) = at {
            return Some(Self::Sizes(Wanted::Listed(list.clone())));
        }
        let range = MeasuredRange::of(certificate, metric);
        let wanted = range.wanted(at).ok()?;
        Some(match range.family.base().cloned() {
            None => Self::Sizes(wanted),
            Some(base) if range.family.modulus().is_some() && wanted.last() == Some(1) => {
                Self::Modulus(base)
            }
            Some(base) => Self::Levels { base, wanted },
        })
    }

    fn of_search(problem: &OptimumProblem) -> Self {
        match (&problem.objective, &problem.field) {
            (Objective::Levels(list), Field::Nested(field)) => {
                Self::Levels { base: field.prime.value(), wanted: Wanted::Listed(list.clone()) }
            }
            (Objective::Levels(list) | Objective::Sizes(list), _) => {
                Self::Sizes(Wanted::Listed(list.clone()))
            }
            (Objective::Supremum, Field::Nested(field)) => {
                Self::Levels { base: field.prime.value(), wanted: Wanted::From(1) }
            }
            (Objective::Supremum, Field::Kronecker(_)) => Self::Sizes(Wanted::From(2)),
            (Objective::Screen(screen), _) => Self::Screen(*screen),
            (Objective::AllLevels, _) => Self::AllLevelsBound,
            (Objective::Algebraic, Field::Nested(_)) => Self::Formula(Cost::D),
            (Objective::Algebraic, Field::Kronecker(_)) => Self::Formula(Cost::InverseKappa),
            (Objective::Angle, _) => Self::Formula(Cost::Angle),
        }
    }

    fn cost(&self) -> Cost {
        match self {
            Self::Screen(_) => Cost::Loss,
            Self::Formula(cost) => *cost,
            Self::Levels { .. } | Self::Sizes(_) | Self::Modulus(_) | Self::AllLevelsBound => {
                Cost::MeshRatio
            }
        }
    }

    fn is_one_size(&self) -> bool {
        match self {
            Self::Levels { wanted, .. } | Self::Sizes(wanted) => {
                wanted.first_from(0) == wanted.last()
            }
            Self::Modulus(_) => true,
            Self::Screen(_) | Self::AllLevelsBound | Self::Formula(_) => false,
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
            Self::Levels { .. } | Self::Sizes(_) | Self::Modulus(_) => None,
            Self::Screen(_) | Self::AllLevelsBound | Self::Formula(_) => None,
        }
    }

    /// Refuses a quotient of different costs, or of the worst values over different lists.
    pub fn check_divisor(&self, other: &Self) -> Result<()> {
        if self.cost() != other.cost() {
            refuse!(
                "one search minimized {} and the other {}; declare a design with from = \
                 \"NAME.json\" for each, and compare one quantity of those",
                self.cost().text(),
                other.cost().text()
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
            let [own, other] = [self.beside([other]), other.beside([self])];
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

    /// In words that tell it from each of `others`.
    pub fn beside<'a>(&self, others: impl IntoIterator<Item = &'a Self>) -> Text {
        let Self::Levels { base: own, .. } = self else { return self.text() };
        let is_alike = |other: &Self| matches!(other, Self::Levels { base, .. } if base == own);
        match others.into_iter().all(is_alike) {
            true => self.text(),
            false => text!("{} in base {}", self.text(), own),
        }
    }

    pub fn text(&self) -> Text {
        match self {
            Self::Levels { wanted: Wanted::Listed(list), .. } => wording::levels(list),
            Self::Levels { .. } => "every level".into(),
            Self::Sizes(Wanted::Listed(list)) => wording::sizes(list),
            Self::Sizes(_) => "every size".into(),
            Self::Modulus(points) => text!("size {}", points),
            Self::Screen(Screen { q, h }) => text!("screen ${},{}$", q, h),
            Self::AllLevelsBound => "objective all-levels".into(),
            Self::Formula(cost) => text!("objective {}", cost.text()),
        }
    }
}
