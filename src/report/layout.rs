//! How the points of a design grow, and where its certificate measures them.

use num_bigint::BigInt;

use crate::certificate::{Metric, Ranges};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Family {
    /// Each size is a prefix of the next. A list of points has a `length`; a formula has none.
    Sequence { noun: &'static str, length: Option<u128> },
    /// base^m points at level m. A given vector has a `top` level; the nested construction has none.
    Lattices { base: BigInt, top: Option<u32> },
}

impl Family {
    pub const KRONECKER: Self = Self::Sequence { noun: "a Kronecker sequence", length: None };

    /// The base of the levels, unless this is a sequence.
    pub fn base(&self) -> Option<&BigInt> {
        match self {
            Self::Sequence { .. } => None,
            Self::Lattices { base, .. } => Some(base),
        }
    }

    /// The last level or size, if the design has an end.
    pub fn last(&self) -> Option<u128> {
        match self {
            Self::Sequence { length, .. } => *length,
            Self::Lattices { top, .. } => top.map(u128::from),
        }
    }

    /// What the design is called, in the middle of a sentence.
    pub fn noun(&self) -> &'static str {
        match self {
            Self::Sequence { noun, .. } => noun,
            Self::Lattices { .. } => "a lattice",
        }
    }

    /// What it is counted by.
    pub fn step(&self) -> &'static str {
        match self {
            Self::Sequence { .. } => "size",
            Self::Lattices { .. } => "level",
        }
    }
}

#[derive(Clone, Debug)]
pub struct Layout<'a> {
    pub family: Family,
    /// The levels or sizes measured on the torus.
    pub periodic: Option<&'a Ranges>,
    /// Those measured in the unit square.
    pub euclidean: Option<&'a Ranges>,
}

impl<'a> Layout<'a> {
    pub fn measured(&self, metric: Metric) -> Option<&'a Ranges> {
        match metric {
            Metric::Periodic => self.periodic,
            Metric::Euclidean => self.euclidean,
        }
    }

    /// What is measured in either metric.
    pub fn all_measured(&self) -> Option<Ranges> {
        self.periodic.or(self.euclidean).map(|list| list.with(self.euclidean))
    }
}
