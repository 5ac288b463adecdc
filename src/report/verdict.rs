//! What became of each file that was to be verified.

use crate::error::{ErrorKind, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Verified,
    Rejected,
    /// Unreadable, malformed or past a limit.
    Unreadable,
}

impl Verdict {
    pub fn of<T>(outcome: &Result<T>) -> Self {
        match outcome.as_ref().map_err(|error| error.kind()) {
            Ok(_) => Self::Verified,
            Err(ErrorKind::Rejected) => Self::Rejected,
            Err(ErrorKind::Input) => Self::Unreadable,
        }
    }

    /// Its word in `verify --json`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Verified => "verified",
            Self::Rejected => "rejected",
            Self::Unreadable => "error",
        }
    }

    /// What a reader is told.
    pub fn words(self) -> &'static str {
        if self == Self::Unreadable { "not readable" } else { self.name() }
    }

    /// A false certificate matters more than an unreadable one.
    pub fn worst(all: &[Self]) -> Self {
        let failure = [Self::Rejected, Self::Unreadable].into_iter().find(|own| all.contains(own));
        failure.unwrap_or(Self::Verified)
    }

    /// Such as `2 verified, 1 rejected, 0 not readable`.
    pub fn tally(all: &[Self]) -> String {
        let count = |verdict| all.iter().filter(|&&own| own == verdict).count();
        let each = [Self::Verified, Self::Rejected, Self::Unreadable];
        each.map(|verdict| format!("{} {}", count(verdict), verdict.words())).join(", ")
    }
}
