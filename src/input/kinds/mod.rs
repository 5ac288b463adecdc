//! The one road from a `Spec` to a problem. Each kind has its own file, and a line in `reader`.

mod alpha;
mod kronecker;
mod lattice;
mod nested;
mod points;
mod search;

use std::path::Path;

use super::reader::{Reader, Resolved};
use super::spec::{Construction, Spec};
use crate::certificate::limits::{self, Limited, PastLimit};
use crate::error::{Error, Result};

impl Spec {
    fn reader(&self) -> Reader {
        match self.construction {
            Construction::Nested if self.is_search() => search::NESTED,
            Construction::Kronecker if self.is_search() => search::KRONECKER,
            Construction::Nested => nested::READER,
            Construction::Kronecker if alpha::source(self).is_some() => alpha::READER,
            Construction::Kronecker => kronecker::READER,
            Construction::Lattice => lattice::READER,
            Construction::Points => points::READER,
        }
    }

    /// The problem, with defaults applied and within the limits. Paths are relative to `folder`.
    pub fn resolve(&self, folder: &Path) -> Result<Resolved> {
        if let Some(first) = self.foreign_flags().into_iter().next() {
            return Err(first);
        }
        let resolved = (self.reader().read)(self, folder)?;
        limits::check(resolved.problem.posed(), self.work_limit).map_err(with_remedy)?;
        Ok(resolved)
    }

    fn can_search(&self) -> bool {
        !self.construction.objectives().is_empty()
    }

    fn is_search(&self) -> bool {
        self.can_search() && self.objective.is_some()
    }

    /// An error for each flag that does not apply to this kind of problem.
    pub(super) fn foreign_flags(&self) -> Vec<Error> {
        let own = self.reader().flags;
        let foreign = self.given().into_iter().filter(|name| !own.contains(name));
        foreign.map(|name| Error::input(self.why_foreign(name))).collect()
    }

    fn why_foreign(&self, name: &str) -> String {
        if name == "--height" && self.can_search() {
            return "--height belongs to a search; add --objective, or leave it out".to_owned();
        }
        if let Some(source) =
            alpha::source(self).filter(|_| self.reader().flags.contains(&"--alpha"))
        {
            return format!("{name} does not apply to a vector given by {source}; leave it out");
        }
        let command = if self.is_search() { "search" } else { "certify" };
        format!("{name} does not apply to `{command} {}`; leave it out", self.construction)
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
