//! How the points of a design grow, and where its certificate measures them.

use num_bigint::BigInt;

use super::fact::Fact;
use super::text::Text;
use super::wording;
use crate::certificate::limits::MODULUS_BITS;
use crate::certificate::{Metric, Ranges};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Family {
    /// A sequence without end. Each size is a prefix of the next.
    Kronecker,
    /// A sequence of `length` listed points.
    Table { length: u128 },
    /// base^m points at level m. A given vector has a `top` level; the nested construction has none.
    Lattices { base: BigInt, top: Option<u32> },
}

impl Family {
    /// The base of the levels, unless this is a sequence.
    pub fn base(&self) -> Option<&BigInt> {
        match self {
            Self::Kronecker | Self::Table { .. } => None,
            Self::Lattices { base, .. } => Some(base),
        }
    }

    /// The last level or size, if the design has an end.
    pub fn last(&self) -> Option<u128> {
        match self {
            Self::Kronecker => None,
            Self::Table { length } => Some(*length),
            Self::Lattices { top, .. } => top.map(u128::from),
        }
    }

    /// What the design is called, in the middle of a sentence.
    pub fn noun(&self) -> &'static str {
        match self {
            Self::Kronecker => "a Kronecker sequence",
            Self::Table { .. } => "a table of points",
            Self::Lattices { .. } => "a lattice",
        }
    }

    /// What it is counted by.
    pub fn step(&self) -> &'static str {
        if self.base().is_some() { "level" } else { "size" }
    }

    /// Such as `levels 1..7` or `size 100`.
    pub fn range(&self, list: &Ranges) -> Text {
        wording::members(self.step(), list)
    }

    /// The number of points, if this is one lattice with no levels.
    pub fn modulus(&self) -> Option<&BigInt> {
        self.base().filter(|_| self.last() == Some(1))
    }

    /// The number of points at a level that is within the limits, or else the size itself.
    pub fn size_at(&self, place: u128) -> BigInt {
        let level = || u32::try_from(place).expect("levels are limited");
        self.base().map_or(place.into(), |base| base.pow(level()))
    }

    /// The same at any level, unless that has too many bits.
    pub fn checked_size_at(&self, place: u128) -> Option<BigInt> {
        let least_bits: u128 =
            self.base().map_or(0, |base| place.saturating_mul((base.bits() - 1).into()));
        (least_bits <= u128::from(MODULUS_BITS)).then(|| self.size_at(place))
    }

    /// The level or size that has exactly this many points.
    pub fn place_of(&self, size: &BigInt) -> Option<u128> {
        let Some(base) = self.base() else { return size.try_into().ok() };
        let level = level_holding(base, size);
        (base.pow(level) == *size).then_some(level.into())
    }
}

/// The first level with at least `size` points.
pub fn level_holding(base: &BigInt, size: &BigInt) -> u32 {
    let sizes = std::iter::successors(Some(base.clone()), |size| Some(size * base));
    1 + sizes.take_while(|smaller| smaller < size).count() as u32
}

#[derive(Clone, Debug)]
pub struct Layout<'a> {
    pub family: Family,
    /// The levels or sizes measured on the torus.
    pub periodic: Option<&'a Ranges>,
    /// Those measured in the unit square or cube.
    pub euclidean: Option<&'a Ranges>,
    /// Whether each projection lists only the level or run of its worst mesh ratio, in each metric.
    pub is_brief: bool,
}

impl<'a> Layout<'a> {
    pub fn measured(&self, metric: Metric) -> Option<&'a Ranges> {
        match metric {
            Metric::Periodic => self.periodic,
            Metric::Euclidean => self.euclidean,
        }
    }

    /// The number of points, if a given vector is measured at one level alone.
    pub fn only_size(&self) -> Option<BigInt> {
        let Family::Lattices { top: Some(top), .. } = self.family else { return None };
        (self.all_measured()?.count() == 1).then(|| self.family.size_at(top.into()))
    }

    /// The place of `fact`, less a level that goes without saying.
    pub fn place(&self, fact: &Fact) -> Text {
        Fact { level: fact.level.filter(|_| self.only_size().is_none()), ..fact.clone() }.place()
    }

    /// What is measured in either metric.
    pub fn all_measured(&self) -> Option<Ranges> {
        self.periodic.or(self.euclidean).map(|list| list.with(self.euclidean))
    }
}
