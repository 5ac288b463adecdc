//! A problem as the user wrote it, in flags, in a claims file or through the library.

use std::fmt;
use std::path::PathBuf;

use super::files::table::Rows;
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

/// The flags of `certify` or `search`, as the user wrote them.
#[derive(Clone, Debug, Default)]
pub struct Spec {
    pub construction: Construction,
    pub poly: Option<String>,
    pub prime: Option<String>,
    pub root: Option<String>,
    pub real_root: Option<String>,
    pub directions: Option<String>,
    pub alpha: Option<String>,
    pub family: Option<String>,
    /// `-d`.
    pub dimension: Option<String>,
    pub from: Option<PathBuf>,
    pub levels: Option<String>,
    pub sizes: Option<String>,
    /// Empty for a bare `--euclidean`.
    pub euclidean: Option<String>,
    pub brief: bool,
    pub screen: Option<String>,
    pub supremum: bool,
    pub tolerance: Option<String>,
    /// The vector of a lattice, or a table of points.
    pub file: Option<PathBuf>,
    /// A table that the library was handed, in place of a file.
    pub rows: Option<Rows>,
    pub columns: Option<String>,
    pub bounds: Option<String>,
    pub lines: Option<String>,
    pub comment: Option<String>,
    pub key: Option<String>,
    pub transpose: bool,
    pub periodic: bool,
    pub vector: Option<String>,
    pub korobov: Option<String>,
    pub points: Option<String>,
    pub base: Option<String>,
    pub height: Option<String>,
    /// Makes this a search.
    pub objective: Option<String>,
    pub digits: Option<String>,
    pub work_limit: WorkLimit,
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
    /// The flags that were given, but for `--digits`, which every kind takes. The pattern names
    /// every field, so that none is ignored in silence.
    pub(super) fn given(&self) -> Vec<&'static str> {
        let Self {
            construction: _,
            digits: _,
            work_limit: _,
            objective,
            height,
            poly,
            prime,
            root,
            real_root,
            directions,
            alpha,
            family,
            from,
            levels,
            sizes,
            screen,
            euclidean,
            brief,
            supremum,
            tolerance,
            file,
            rows,
            columns,
            bounds,
            lines,
            comment,
            key,
            transpose,
            periodic,
            vector,
            korobov,
            points,
            base,
            dimension,
        } = self;
        let flags = [
            ("--objective", objective.is_some()),
            ("--height", height.is_some()),
            ("--poly", poly.is_some()),
            ("--prime", prime.is_some()),
            ("--root", root.is_some()),
            ("--real-root", real_root.is_some()),
            ("--directions", directions.is_some()),
            ("--alpha", alpha.is_some()),
            ("--family", family.is_some()),
            ("--from", from.is_some()),
            ("--levels", levels.is_some()),
            ("--sizes", sizes.is_some()),
            ("--screen", screen.is_some()),
            ("--euclidean", euclidean.is_some()),
            ("--brief", *brief),
            ("--supremum", *supremum),
            ("--tolerance", tolerance.is_some()),
            ("a file", file.is_some()),
            ("an array of rows", rows.is_some()),
            ("--columns", columns.is_some()),
            ("--bounds", bounds.is_some()),
            ("--lines", lines.is_some()),
            ("--comment", comment.is_some()),
            ("--key", key.is_some()),
            ("--transpose", *transpose),
            ("--periodic", *periodic),
            ("--vector", vector.is_some()),
            ("--korobov", korobov.is_some()),
            ("--points", points.is_some()),
            ("--base", base.is_some()),
            ("-d", dimension.is_some()),
        ];
        flags.into_iter().filter_map(|(name, is_given)| is_given.then_some(name)).collect()
    }

    pub(super) fn dimension(&self) -> Result<Option<usize>> {
        let is_lattice = self.construction == Construction::Lattice;
        let most = if is_lattice { limits::VECTOR_LENGTH } else { limits::DIMENSION };
        flag("-d", &self.dimension, |text| parse_within(text, 2, most))
    }

    pub(super) fn height(&self) -> Result<Option<u32>> {
        flag("--height", &self.height, |text| parse_within(text, 1, limits::HEIGHT))
    }

    pub(super) fn polynomial(&self) -> Result<Option<Polynomial>> {
        let degree = if self.construction == Construction::Nested { 2 } else { 3 };
        flag("--poly", &self.poly, |text| parse_polynomial(text, degree))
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
