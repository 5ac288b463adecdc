//! A problem as the user wrote it, in flags, in a claims file or through the library.

use std::fmt;

pub use super::flags::Spec;
use super::numbers::{parse_list, parse_within};
use super::polynomial::parse_polynomial;
use super::wording::refuse;
use crate::certificate::limits::WorkLimit;
use crate::certificate::{Polynomial, Ranges, Screen, limits};
use crate::error::Result;

pub const PAPER_LEVELS: &str = "1..7";
pub const PAPER_SCREEN: Screen = Screen { q: 10_000, h: 40 };
const DIGITS: u32 = 20;

/// How the points of a design are made.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Construction {
    /// Nested rank-1 lattices from a real quadratic field.
    #[default]
    Nested,
    /// A Kronecker sequence from a cubic field.
    Kronecker,
    /// Any rank-1 lattice.
    Lattice,
    /// A table of points.
    Points,
}

impl Construction {
    pub const ALL: &[Self] = &[Self::Nested, Self::Kronecker, Self::Lattice, Self::Points];

    /// Its subcommand, and its `kind` in a claims file.
    pub fn name(self) -> &'static str {
        match self {
            Self::Nested => "nested",
            Self::Kronecker => "kronecker",
            Self::Lattice => "lattice",
            Self::Points => "points",
        }
    }
}

impl fmt::Display for Construction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Parses a flag that was given. Errors name it.
pub fn flag<T>(
    name: &str,
    text: &Option<String>,
    parse: impl FnOnce(&str) -> Result<T>,
) -> Result<Option<T>> {
    text.as_deref().map(parse).transpose().map_err(|error| error.about(name))
}

impl Spec {
    pub fn work_limit(&self) -> WorkLimit {
        if self.no_work_limit { WorkLimit::Lifted } else { WorkLimit::Kept }
    }

    pub(super) fn dimension(&self) -> Result<Option<usize>> {
        let most = match self.construction {
            Construction::Lattice => limits::VECTOR_LENGTH,
            Construction::Nested | Construction::Kronecker | Construction::Points => {
                limits::DIMENSION
            }
        };
        flag("-d", &self.dimension, |text| parse_within(text, 2, most))
    }

    pub(super) fn height(&self) -> Result<Option<u32>> {
        flag("--height", &self.height, |text| parse_within(text, 1, limits::HEIGHT))
    }

    pub(super) fn polynomial(&self) -> Result<Option<Polynomial>> {
        let planar = match self.construction {
            Construction::Nested => 2,
            Construction::Kronecker => 3,
            Construction::Lattice | Construction::Points => return Ok(None),
        };
        flag("--poly", &self.poly, |text| {
            let polynomial = parse_polynomial(text, planar..=planar + limits::higher::PARTS - 2)?;
            if self.objective.is_some() && polynomial.degree() > planar {
                refuse!(
                    "a search with a proof is only for pairs, and so for degree {planar}; in a \
                     higher degree, `certify --family spread` chooses good directions"
                );
            }
            Ok(polynomial)
        })
    }

    pub(super) fn digits(&self) -> Result<u32> {
        let digits = flag("--digits", &self.digits, |text| parse_within(text, 1, limits::DIGITS))?;
        Ok(digits.unwrap_or(DIGITS))
    }

    /// The list of `--euclidean`, where a bare flag means `asked`.
    pub(super) fn square(&self, asked: Option<&Ranges>) -> Result<Option<Ranges>> {
        flag("--euclidean", &self.euclidean, |text| match (text.trim(), asked) {
            ("", Some(asked)) => Ok(asked.clone()),
            ("", None) => refuse!("there are no sizes to measure; give it a list, or add --sizes"),
            (list, _) => parse_list(list),
        })
    }
}
