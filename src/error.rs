//! What can go wrong, and the exit code that each case has.

use crate::algebra::Inseparable;
use crate::certificate::Malformed;
use crate::check::{Rejection, Rule};

/// The class of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A well-formed certificate does not prove what it says. Exit code 1.
    Rejected,
    /// The input is unreadable, malformed, of an unknown version or past a limit. Exit code 2.
    Input,
}

/// A failure, with a message that names its cause.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// The class of this error.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    pub(crate) fn input(message: impl Into<String>) -> Self {
        Self { kind: ErrorKind::Input, message: message.into() }
    }

    pub(crate) fn at_line(self, number: usize) -> Self {
        self.about(format_args!("line {number}"))
    }

    /// The same error, said of a file or a design.
    pub(crate) fn about(self, subject: impl std::fmt::Display) -> Self {
        Self { message: format!("{subject}: {}", self.message), ..self }
    }
}

impl From<Inseparable> for Error {
    fn from(_: Inseparable) -> Self {
        Self::input(
            "its real roots cannot be told apart within the limit on work; \
             if one is repeated, give the factor that has it once",
        )
    }
}

impl From<Malformed> for Error {
    fn from(malformed: Malformed) -> Self {
        Self::input(malformed.to_string())
    }
}

impl From<Rejection> for Error {
    fn from(rejection: Rejection) -> Self {
        let kind =
            if rejection.rule == Rule::Limit { ErrorKind::Input } else { ErrorKind::Rejected };
        Self { kind, message: rejection.to_string() }
    }
}
