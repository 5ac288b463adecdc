//! The one road from flags, claims files and the library to a problem.

use std::fmt;
use std::path::{Path, PathBuf};

use super::configuration::configuration;
use super::numbers::{parse_list, parse_screen, parse_within};
use super::rewrite::Rewrites;
use super::wording::refuse;
use super::{lattice, search};
use crate::certificate::limits::{Limited, PastLimit};
use crate::certificate::{Flag, KroneckerProblem, NestedProblem, Problem, Ranges, Screen, limits};
use crate::error::{Error, Result};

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
}

impl fmt::Display for Construction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Nested => "nested",
            Self::Kronecker => "kronecker",
            Self::Lattice => "lattice",
        })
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
    pub family: Option<String>,
    /// `-d`.
    pub dimension: Option<String>,
    pub from: Option<PathBuf>,
    pub levels: Option<String>,
    pub sizes: Option<String>,
    /// Empty for a bare `--euclidean`.
    pub euclidean: Option<String>,
    pub screen: Option<String>,
    /// The vector file of a lattice.
    pub file: Option<PathBuf>,
    pub vector: Option<String>,
    pub points: Option<String>,
    pub base: Option<String>,
    pub height: Option<String>,
    /// Makes this a search.
    pub objective: Option<String>,
    pub digits: Option<String>,
    pub brief: bool,
}

#[derive(Clone, Debug)]
pub struct Resolved {
    pub problem: Problem,
    /// What was changed or assumed on the way, for the user to see.
    pub notices: Vec<String>,
    pub rewrites: Rewrites,
}

impl Resolved {
    /// Takes on the rewrites of the design whose certificate gave the directions.
    pub fn inherit(&mut self, rewrites: &Rewrites) {
        let measures_square = match &self.problem {
            Problem::Nested(problem) => problem.euclidean.is_some(),
            Problem::Kronecker(problem) => problem.euclidean.is_some(),
            _ => false,
        };
        self.notices.extend(rewrites.notices(measures_square));
        self.rewrites = rewrites.clone();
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
    /// The problem, with defaults applied and within the limits. Paths are relative to `folder`.
    pub fn resolve(&self, folder: &Path) -> Result<Resolved> {
        self.refuse_foreign_flags()?;
        let mut notices = Vec::new();
        let mut rewrites = Rewrites::default();
        let problem = match (self.construction, &self.objective) {
            (Construction::Lattice, _) => {
                Problem::Lattice(lattice::problem(self, folder, &mut notices)?)
            }
            (_, Some(name)) => Problem::Optimum(search::optimum(self, name, &mut notices)?),
            (Construction::Nested, None) => {
                Problem::Nested(self.nested(folder, &mut notices, &mut rewrites)?)
            }
            (Construction::Kronecker, None) => {
                Problem::Kronecker(self.kronecker(folder, &mut notices, &mut rewrites)?)
            }
        };
        problem.posed().check_limits().map_err(with_remedy)?;
        let mut resolved = Resolved { problem, notices, rewrites: Rewrites::default() };
        resolved.inherit(&rewrites);
        Ok(resolved)
    }

    fn refuse_foreign_flags(&self) -> Result<()> {
        let is = |construction| self.construction == construction;
        let (nested, kronecker) = (is(Construction::Nested), is(Construction::Kronecker));
        let lattice = is(Construction::Lattice);
        let search = self.objective.is_some() && !lattice;
        let configured = !search && !lattice;
        let flags = [
            ("--objective", self.objective.is_some(), search),
            ("--height", self.height.is_some(), search),
            ("--poly", self.poly.is_some(), !lattice),
            ("--prime", self.prime.is_some(), nested),
            ("--root", self.root.is_some(), nested),
            ("--real-root", self.real_root.is_some(), kronecker),
            ("--directions", self.directions.is_some(), configured),
            ("--family", self.family.is_some(), configured),
            ("--from", self.from.is_some(), configured),
            ("--levels", self.levels.is_some(), !kronecker),
            ("--sizes", self.sizes.is_some(), kronecker),
            ("--screen", self.screen.is_some(), kronecker),
            ("--euclidean", self.euclidean.is_some(), !search),
            ("--brief", self.brief, !search),
            ("a vector file", self.file.is_some(), lattice),
            ("--vector", self.vector.is_some(), lattice),
            ("--points", self.points.is_some(), lattice),
            ("--base", self.base.is_some(), lattice),
        ];
        let Some((name, ..)) = flags.into_iter().find(|&(_, given, applies)| given && !applies)
        else {
            return Ok(());
        };
        if name == "--height" && !lattice {
            refuse!("--height belongs to a search; add --objective, or leave it out");
        }
        let command = if search { "search" } else { "certify" };
        refuse!("{name} does not apply to `{command} {}`; leave it out", self.construction)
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

    fn nested(
        &self,
        folder: &Path,
        notices: &mut Vec<String>,
        rewrites: &mut Rewrites,
    ) -> Result<NestedProblem> {
        let levels = flag("--levels", &self.levels, parse_list)?;
        let levels = levels.map_or_else(|| parse_list(PAPER_LEVELS), Ok)?;
        let (euclidean, digits) = (self.square(Some(&levels))?, self.digits()?);
        let (flags, stated) = configuration(self, folder, notices)?;
        *rewrites = Rewrites::of_lattices(stated);
        let directions = rewrites.directions();
        let field = flags.quadratic(&directions)?;
        Ok(NestedProblem {
            field,
            directions,
            levels,
            euclidean,
            digits,
            brief: Flag::when(self.brief),
        })
    }

    fn kronecker(
        &self,
        folder: &Path,
        notices: &mut Vec<String>,
        rewrites: &mut Rewrites,
    ) -> Result<KroneckerProblem> {
        let sizes = flag("--sizes", &self.sizes, parse_list)?;
        let (euclidean, digits) = (self.square(sizes.as_ref())?, self.digits()?);
        let sizes = sizes.or_else(|| euclidean.clone());
        let screen = flag("--screen", &self.screen, parse_screen)?;
        let (flags, stated) = configuration(self, folder, notices)?;
        *rewrites = Rewrites::of_sequence(stated);
        let directions = rewrites.directions();
        Ok(KroneckerProblem {
            field: flags.cubic()?,
            directions,
            sizes,
            euclidean,
            screen,
            digits,
            brief: Flag::when(self.brief),
        })
    }
}

/// Adds what to do to the message of a limit.
fn with_remedy(past: PastLimit) -> Error {
    let remedy = match past.limited {
        Limited::LevelZero => "levels count from 1",
        Limited::FewerThanTwo => "a design needs two coordinates and two points",
        Limited::SquareComponents => "take the first ones with -d, or drop --euclidean",
        Limited::SquareSize => "give --euclidean its own list of smaller levels or sizes",
        Limited::Components => "take the first ones with -d",
        Limited::Work => "take the first coordinates with -d, or ask for fewer levels",
        Limited::FileSize => "add --brief, or ask for fewer directions, levels, sizes or digits",
        Limited::SeparateSizes => "join them into ranges A..B",
        Limited::Level => "ask for lower levels",
        Limited::Size => "ask for smaller sizes",
        Limited::Screen => "the paper's is --screen 10000,40",
        Limited::Other => return Error::input(past.to_string()),
    };
    Error::input(format!("{past}; {remedy}"))
}
