//! The one road from a `Spec` to a problem. Each kind has its own file, and a line in `resolve_in`.

mod alpha;
mod kronecker;
mod lattice;
mod nested;
mod points;
pub(super) mod projections;
mod search;

use std::path::Path;

use super::flags::{FLAGS, Flag};
use super::folder::Folder;
use super::higher;
use super::resolved::Resolved;
use super::spec::{Construction, Spec};
use super::wording::refuse;
use crate::certificate::limits::{self, Limited, PastLimit};
use crate::certificate::{Field, Problem};
use crate::error::{Error, Result};

/// The kinds of problem, which differ in the flags that they take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ProblemKind {
    Nested,
    /// A Kronecker sequence from a cubic field.
    Kronecker,
    /// A Kronecker sequence with any vector.
    Alpha,
    Lattice,
    Points,
    NestedSearch,
    KroneckerSearch,
}

use ProblemKind::*;

impl ProblemKind {
    pub const ALL: &[Self] =
        &[Nested, Kronecker, Alpha, Lattice, Points, NestedSearch, KroneckerSearch];
}

impl Construction {
    /// What `certify` takes under this name.
    pub fn kinds(self) -> &'static [ProblemKind] {
        match self {
            Self::Nested => &[Nested],
            Self::Kronecker => &[Kronecker, Alpha],
            Self::Lattice => &[Lattice],
            Self::Points => &[Points],
        }
    }

    /// What `search` takes under this name.
    pub fn searches(self) -> &'static [ProblemKind] {
        match self {
            Self::Nested => &[NestedSearch],
            Self::Kronecker => &[KroneckerSearch],
            Self::Lattice | Self::Points => &[],
        }
    }
}

impl Spec {
    fn kind(&self) -> ProblemKind {
        let is_search = self.objective.is_some();
        match self.construction {
            Construction::Nested if is_search => NestedSearch,
            Construction::Nested => Nested,
            Construction::Kronecker if is_search => KroneckerSearch,
            Construction::Kronecker if alpha::source(self).is_some() => Alpha,
            Construction::Kronecker => Kronecker,
            Construction::Lattice => Lattice,
            Construction::Points => Points,
        }
    }

    /// The problem, with defaults applied and within the limits. Paths are relative to `folder`.
    #[cfg_attr(not(feature = "prove"), allow(dead_code, reason = "the prover's commands use it"))]
    pub fn resolve(&self, folder: &Path) -> Result<Resolved> {
        self.resolve_in(Folder::on_disk(folder))
    }

    pub fn resolve_in(&self, folder: Folder) -> Result<Resolved> {
        if let Some(first) = self.foreign_flags().into_iter().next() {
            return Err(first);
        }
        let mut notices = Vec::new();
        let resolved = match higher::design(self, folder, &mut notices)? {
            Some(design) => projections::read(self, |rest| higher::read(rest, design, notices)),
            None if self.measures_projections() => {
                projections::read(self, |rest| rest.read_planar(folder))
            }
            None => self.read_planar(folder),
        }?;
        limits::check(resolved.problem.posed(), self.work_limit()).map_err(with_remedy)?;
        if let Problem::Projections(problem) = &resolved.problem {
            higher::check_independent(problem)?;
        }
        Ok(resolved)
    }

    fn read_planar(&self, folder: Folder) -> Result<Resolved> {
        let takes_tolerance = !matches!(self.kind(), Alpha | Lattice | Points);
        if self.tolerance.is_some() && !takes_tolerance {
            refuse!("--tolerance belongs to --projections; add that, or leave it out");
        }
        match self.kind() {
            Nested => nested::read(self, folder),
            Kronecker => kronecker::read(self, folder),
            Alpha => alpha::read(self),
            Lattice => lattice::read(self, folder),
            Points => points::read(self, folder),
            NestedSearch => search::read(self, |flags| flags.quadratic(&[]).map(Field::Nested)),
            KroneckerSearch => search::read(self, |flags| flags.cubic().map(Field::Kronecker)),
        }
    }

    /// The values that are wrong whatever the other flags say, so that one does not hide the next.
    pub(super) fn value_errors(&self) -> Vec<Error> {
        FLAGS.iter().filter_map(|flag| (flag.check)(self).err()).collect()
    }

    /// An error for each flag that does not apply to this kind of problem.
    pub(super) fn foreign_flags(&self) -> Vec<Error> {
        let kind = self.kind();
        let is_foreign = |flag: &&Flag| (flag.is_given)(self) && flag.offer_to(&[kind]).is_none();
        let flags = FLAGS.iter().filter(is_foreign).map(|flag| self.why_foreign(flag));
        let has_foreign_rows = self.rows.is_some() && kind != Points;
        let rows = has_foreign_rows.then(|| self.does_not_apply("an array of rows"));
        flags.chain(rows).map(Error::input).collect()
    }

    fn why_foreign(&self, flag: &Flag) -> String {
        let is_for_search_alone = flag.offer_to(self.construction.searches()).is_some()
            && flag.offer_to(self.construction.kinds()).is_none();
        if is_for_search_alone {
            return format!("{flag} belongs to a search; add --objective, or leave it out");
        }
        self.does_not_apply(&flag.to_string())
    }

    fn does_not_apply(&self, name: &str) -> String {
        let problem = match (self.kind(), alpha::source(self)) {
            (Alpha, Some(source)) => format!("a vector given by {source}"),
            (NestedSearch | KroneckerSearch, _) => format!("`search {}`", self.construction),
            (Nested | Kronecker | Alpha | Lattice | Points, _) => {
                format!("`certify {}`", self.construction)
            }
        };
        format!("{name} does not apply to {problem}; leave it out")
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
        Limited::Projections => "ask for fewer --projections, columns, levels or sizes",
        Limited::Covering => "ask for fewer --projections or points, or add --separation-only",
        Limited::TorusCovering => {
            "ask for fewer --projections or points, or add --separation-only; in the cube alone, \
             with --cube-only or without --periodic, more coordinates are within reach"
        }
        Limited::Sets => "ask for fewer directions, lower levels or fewer digits",
        Limited::Other => return Error::input(past.to_string()),
    };
    Error::input(format!("{past}; {remedy}"))
}
