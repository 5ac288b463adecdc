//! From Python's keywords to a problem.

use std::ffi::OsString;

use meshcert::Problem;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::raise;

/// The problem of this kind with these flags. Each value is what would be typed, but for `rows`.
pub fn problem(kind: &str, flags: &Bound<'_, PyDict>) -> PyResult<Problem> {
    let mut problem = match kind {
        "nested" => Problem::nested(),
        "kronecker" => Problem::kronecker(),
        "lattice" => Problem::lattice(),
        "points" => Problem::table(),
        _ => return Err(PyTypeError::new_err(format!("no kind is called {kind}"))),
    };
    for (key, value) in flags {
        problem = match key.extract()? {
            "rows" => {
                let (bytes, dimension): (&[u8], usize) = value.extract()?;
                let doubles = bytes.as_chunks().0.iter().copied().map(f64::from_ne_bytes);
                problem.rows(doubles.collect::<Vec<_>>(), dimension)
            }
            key => problem.set(key, value.extract::<OsString>()?).map_err(raise)?,
        };
    }
    Ok(problem)
}
