//! The public interface: problem, certify, verify. It is small because it must last.

pub mod audit;
#[cfg(feature = "prove")]
pub mod design;
pub mod plot;
pub mod problem;

use std::fmt;
use std::ops::Range;
use std::path::Path;

use crate::certificate::limits::WorkLimit;
use crate::check::{self, Workers};
use crate::error::Error;
use crate::report::points::{Design, Extent};
use crate::{certificate, input, report};

/// A well-formed certificate of any kind, which may yet be false.
#[derive(Clone, Debug)]
pub struct Certificate(certificate::Certificate);

impl Certificate {
    /// Reads the bytes of a certificate file, in UTF-8 or UTF-16.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Input`](crate::ErrorKind::Input) if they are malformed, of an unknown version or past a limit.
    pub fn from_json(json: impl Into<Vec<u8>>) -> Result<Self, Error> {
        Ok(Self(certificate::Certificate::from_json(&input::decode(json.into())?)?))
    }

    /// Reads a certificate file as the commands do, with `-` for standard input.
    ///
    /// # Errors
    ///
    /// Those of [`from_json`](Self::from_json), and the same kind if the file is unreadable.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self, Error> {
        input::read_certificate(path.as_ref()).map(Self)
    }

    /// The text that `meshcert certify` writes.
    pub fn to_json(&self) -> String {
        self.0.to_json()
    }
}

/// Checks `certificate` in exact arithmetic, on all cores.
///
/// # Errors
///
/// [`ErrorKind::Rejected`](crate::ErrorKind::Rejected) with the rule that it breaks, or
/// [`ErrorKind::Input`](crate::ErrorKind::Input) if checking it would pass a limit.
pub fn verify(certificate: Certificate) -> Result<Verified, Error> {
    Checker::new().verify(certificate)
}

/// Verifies and audits, with other settings than those of [`verify`] and [`audit`](crate::audit()).
///
/// ```no_run
/// let certificate = meshcert::Certificate::from_file("large.json")?;
/// let verified = meshcert::Checker::new().no_work_limit().verify(certificate)?;
/// # Ok::<(), meshcert::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Checker {
    work_limit: WorkLimit,
}

impl Checker {
    /// One that keeps to every limit.
    pub fn new() -> Self {
        Self::default()
    }

    /// Lifts the limits on work, as `--no-work-limit` does. A check may then take very long.
    pub fn no_work_limit(self) -> Self {
        Self { work_limit: WorkLimit::Lifted }
    }

    /// As [`verify`].
    ///
    /// # Errors
    ///
    /// Those of [`verify`].
    pub fn verify(&self, certificate: Certificate) -> Result<Verified, Error> {
        let threads = std::thread::available_parallelism().map_or(1, Into::into);
        let workers = Workers {
            adviser: &crate::advice::Adviser,
            threads,
            work_limit: self.work_limit,
            progress: &|_, _| {},
        };
        Ok(Verified(check::verify(certificate.0, workers)?))
    }
}

/// A statement that the checker has proved. It displays as `meshcert verify` prints it.
#[derive(Debug)]
pub struct Verified(check::Verified);

impl Verified {
    /// The summary's entry of this name, such as `"periodic_mesh_ratio"` or `"least_distance"`, if
    /// it has one. [`statement_json`](Self::statement_json) also names its pair or its coordinates.
    pub fn summary(&self, name: &str) -> Option<Enclosure> {
        let entry = &report::statement_json(&self.0)["summary"][name];
        let text = |key: &str| entry[key].as_str().map(str::to_owned);
        Some(Enclosure { lo: text("lo")?, hi: text("hi")?, square: text("square") })
    }

    /// The `statement` of `meshcert verify --json`: the kind, the problem and the whole summary.
    pub fn statement_json(&self) -> String {
        report::statement_json(&self.0).to_string()
    }

    /// The statement as a fragment of HTML, with its values in a table.
    pub fn statement_html(&self) -> String {
        report::statement_html(&self.0)
    }

    /// Every enclosure with its place, as `meshcert show --format csv` lists them.
    pub fn to_csv(&self) -> String {
        report::enclosures_csv(&self.0)
    }

    /// What `meshcert points` notes about the first `size` points, if less is proved about them
    /// than about the sizes that were measured.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Input`](crate::ErrorKind::Input) if the design has fewer points.
    pub fn notice_at(&self, size: u64) -> Result<Option<String>, Error> {
        Ok(Design::of(&self.0).select(Extent::Count(size.into()), 0.into(), None)?.notice)
    }

    /// Streams the points whose indices lie in `indices`, in constant memory.
    ///
    /// Each coordinate is the double nearest its true value, and below 1 unless a table holds a 1.
    /// A table is scaled to the unit cube, also if it was measured in its own units.
    /// A Kronecker sequence starts at the origin. Lattices come in radical-inverse order, so that
    /// `0..p^m` is exactly level m. A search gives the points of its best design.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Input`](crate::ErrorKind::Input) if `indices` goes past the last point of a lattice.
    pub fn points(&self, indices: Range<u64>) -> Result<report::Points<'_>, Error> {
        report::points(&self.0, indices)
    }
}

impl fmt::Display for Verified {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&report::statement(&self.0))
    }
}

/// A real number between two decimals, which are `"inf"` where points collide.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Enclosure {
    /// The lower end.
    pub lo: String,
    /// The upper end.
    pub hi: String,
    /// The exact square, such as `"13/4"`, for a quantity that has a rational one.
    pub square: Option<String>,
}
