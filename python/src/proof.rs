//! A verified certificate, and the ways to get one. Each of them runs the checker.

use std::fmt::Display;
use std::path::PathBuf;

use meshcert::{Certificate, Problem, Verified};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::{checker, exception, flags, raise};

#[pyclass(frozen)]
pub struct Proof {
    pub verified: Verified,
    /// The bytes of the certificate's file.
    #[pyo3(get)]
    certificate: Vec<u8>,
    /// What was changed or assumed in reading the problem.
    #[pyo3(get)]
    notices: Vec<String>,
}

impl Proof {
    /// Runs the checker. A failure is said of `subject`.
    fn check(
        certificate: Certificate,
        subject: impl Display,
        no_work_limit: bool,
    ) -> PyResult<Self> {
        let json = certificate.to_json();
        let verified = checker(no_work_limit)
            .verify(certificate)
            .map_err(|error| exception(&error, format!("{subject}: {error}")))?;
        Ok(Self { verified, certificate: json.into_bytes(), notices: Vec::new() })
    }

    fn prove(problem: &Problem, no_work_limit: bool) -> PyResult<Self> {
        let notices = problem.notices().map_err(raise)?;
        let certificate = meshcert::certify(problem).map_err(raise)?;
        let subject = "the checker did not accept the new certificate";
        let proof = Self::check(certificate, subject, no_work_limit)?;
        Ok(Self { notices, ..proof })
    }
}

#[pymethods]
impl Proof {
    fn statement(&self) -> String {
        self.verified.to_string()
    }

    fn statement_json(&self) -> String {
        self.verified.statement_json()
    }

    fn statement_html(&self) -> String {
        self.verified.statement_html()
    }

    fn csv(&self, py: Python<'_>) -> String {
        py.detach(|| self.verified.to_csv())
    }

    fn dimension(&self) -> PyResult<usize> {
        Ok(self.verified.points(0..0).map_err(raise)?.dimension())
    }

    fn notice_at(&self, size: u64) -> PyResult<Option<String>> {
        self.verified.notice_at(size).map_err(raise)
    }

    /// The doubles of the points from `start` to before `stop`, row by row.
    fn points(
        &self,
        py: Python<'_>,
        start: u64,
        stop: u64,
        seed: Option<u64>,
        shift: Option<Vec<f64>>,
    ) -> PyResult<Vec<u8>> {
        py.detach(|| {
            let mut points = self.verified.points(start..stop).map_err(raise)?;
            if let Some(seed) = seed {
                points = points.seeded(seed);
            }
            if let Some(shift) = shift {
                points = points.shifted(&shift).map_err(raise)?;
            }
            let mut doubles = vec![0.0; points.size_hint().0 * points.dimension()];
            points.fill(&mut doubles);
            Ok(doubles.into_iter().flat_map(f64::to_ne_bytes).collect())
        })
    }
}

#[pyfunction]
pub fn certify(py: Python<'_>, kind: &str, flags: &Bound<'_, PyDict>) -> PyResult<Proof> {
    let problem = flags::problem(kind, flags)?;
    let no_work_limit = flags.contains("no_work_limit")?;
    py.detach(|| Proof::prove(&problem, no_work_limit))
}

#[pyfunction]
pub fn design(py: Python<'_>, dimension: usize, runs: Vec<u64>) -> PyResult<Proof> {
    py.detach(|| Proof::prove(&meshcert::design(dimension, &runs).map_err(raise)?, false))
}

#[pyfunction]
pub fn verify_file(py: Python<'_>, path: PathBuf, no_work_limit: bool) -> PyResult<Proof> {
    py.detach(|| {
        Proof::check(Certificate::from_file(&path).map_err(raise)?, path.display(), no_work_limit)
    })
}

#[pyfunction]
pub fn verify_json(py: Python<'_>, json: &[u8], no_work_limit: bool) -> PyResult<Proof> {
    py.detach(|| {
        Proof::check(Certificate::from_json(json).map_err(raise)?, "the certificate", no_work_limit)
    })
}
