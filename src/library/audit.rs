//! Deciding the claims in a file.

use std::fmt;
use std::path::Path;

use crate::audit::{self, Outcome, Store};
use crate::certificate::{Certificate, Problem};
use crate::check::Verified;
use crate::error::Error;
use crate::input::claims::Design;

/// Decides each claim in the file at `path` against the certificates beside it. It writes no file.
///
/// A refuted claim, or a missing, stale or rejected certificate, is a finding and not an error.
///
/// ```no_run
/// let audit = meshcert::audit("certificates/goda-2026/claims.toml")?;
/// assert!(audit.is_confirmed(), "{audit}");
/// # Ok::<(), meshcert::Error>(())
/// ```
///
/// # Errors
///
/// [`ErrorKind::Input`](crate::ErrorKind::Input) with a line for each mistake in the file.
pub fn audit(path: impl AsRef<Path>) -> Result<Audit, Error> {
    let as_one = |mistakes: Vec<Error>| {
        Error::input(mistakes.iter().map(Error::to_string).collect::<Vec<_>>().join("\n"))
    };
    audit::Audit::run(path.as_ref(), &ReadOnly).map(Audit).map_err(as_one)
}

/// A verdict on each claim of a file. It displays as `meshcert audit` prints it.
pub struct Audit(audit::Audit);

impl Audit {
    /// Whether every certificate is verified and every claim confirmed.
    pub fn is_confirmed(&self) -> bool {
        self.0.outcome() == Outcome::Confirmed
    }

    /// The report of `meshcert audit --format json`.
    pub fn to_json(&self) -> String {
        format!("{:#}\n", self.0.json())
    }
}

impl fmt::Display for Audit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.text())
    }
}

impl fmt::Debug for Audit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Audit").field(&self.0.summary()).finish()
    }
}

struct ReadOnly;

impl Store for ReadOnly {
    fn verify(&self, certificate: Certificate) -> Result<Verified, Error> {
        Ok(super::verify(super::Certificate(certificate))?.0)
    }

    fn update(&self, _: &Design, _: &Problem, _: &Path) -> Option<Result<Verified, Error>> {
        None
    }

    /// The report repeats each notice under its design.
    fn notice(&self, _: &Design, _: &str) {}
}
