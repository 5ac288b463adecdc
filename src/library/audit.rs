//! Deciding the claims in a file.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use super::Checker;
use crate::audit::{self, Outcome, Store};
use crate::certificate::limits::WorkLimit;
use crate::certificate::{Certificate, Problem};
use crate::check::Verified;
use crate::error::Error;
use crate::input::Held;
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
    Checker::new().audit(path)
}

impl Checker {
    /// As [`audit`].
    ///
    /// # Errors
    ///
    /// Those of [`audit`].
    pub fn audit(&self, path: impl AsRef<Path>) -> Result<Audit, Error> {
        self.audit_among(path.as_ref(), None)
    }

    /// As [`audit`], with the names and bytes of `files` in place of the disk. They hold the claims
    /// file, which is called `claims`, and its certificates and tables.
    ///
    /// ```
    /// let claims = r#"
    ///     design.corners = { kind = "points", file = "corners.csv" }
    ///     claim = [{ design = "corners", quantity = "euclidean_mesh_ratio", at_most = 1.5 }]
    /// "#;
    /// let files = [("claims.toml", claims.as_bytes()), ("corners.csv", b"0,0\n1,0\n0,1\n1,1")];
    /// let audit = meshcert::Checker::new().audit_in_memory("claims.toml", files)?;
    /// assert!(audit.to_string().contains("corners.json does not exist"));
    /// # Ok::<(), meshcert::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`audit`].
    pub fn audit_in_memory(
        &self,
        claims: impl AsRef<Path>,
        files: impl IntoIterator<Item = (impl AsRef<Path>, impl Into<Arc<[u8]>>)>,
    ) -> Result<Audit, Error> {
        let mut held = Held::default();
        for (name, bytes) in files {
            held.insert(name.as_ref(), bytes.into());
        }
        self.audit_among(claims.as_ref(), Some(&held))
    }

    fn audit_among(&self, path: &Path, held: Option<&Held>) -> Result<Audit, Error> {
        let as_one = |mistakes: Vec<Error>| {
            Error::input(mistakes.iter().map(Error::to_string).collect::<Vec<_>>().join("\n"))
        };
        audit::Audit::run(path, held, &ReadOnly(self.work_limit)).map(Audit).map_err(as_one)
    }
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

struct ReadOnly(WorkLimit);

impl Store for ReadOnly {
    fn work_limit(&self) -> WorkLimit {
        self.0
    }

    fn verify(&self, design: &Design, certificate: Certificate) -> Result<Verified, Error> {
        let checker = Checker { work_limit: design.spec.work_limit() };
        Ok(checker.verify(super::Certificate(certificate))?.0)
    }

    fn update(&self, _: &Design, _: &Problem, _: &Path) -> Option<Result<Verified, Error>> {
        None
    }

    /// The report repeats each notice under its design.
    fn notice(&self, _: &Design, _: &str) {}
}
