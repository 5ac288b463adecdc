//! `meshcert._native`: the public Rust library, with Python's types. `_native.pyi` describes it.
//!
//! Long calls release the GIL, so that the worker process can watch for the end of its parent.

mod flags;
mod plot;
mod proof;

use std::ffi::OsString;
use std::path::PathBuf;

use pyo3::prelude::*;

#[cfg(all(target_feature = "avx", not(debug_assertions)))]
compile_error!(
    "a wheel must run on any x86-64: build it from the folder python/, with no `target-cpu` in RUSTFLAGS"
);

pyo3::import_exception!(meshcert.errors, InputError);
pyo3::import_exception!(meshcert.errors, Rejected);

/// The exception of the kind of `error`.
fn exception(error: &meshcert::Error, message: String) -> PyErr {
    match error.kind() {
        meshcert::ErrorKind::Rejected => Rejected::new_err(message),
        _ => InputError::new_err(message),
    }
}

fn raise(error: meshcert::Error) -> PyErr {
    exception(&error, error.to_string())
}

fn checker(no_work_limit: bool) -> meshcert::Checker {
    let checker = meshcert::Checker::new();
    if no_work_limit { checker.no_work_limit() } else { checker }
}

/// The report on a claims file, as text and as JSON.
#[pyfunction]
fn audit(py: Python<'_>, path: PathBuf, no_work_limit: bool) -> PyResult<(String, String)> {
    py.detach(|| {
        let audit = checker(no_work_limit).audit(path).map_err(raise)?;
        Ok((audit.to_string(), audit.to_json()))
    })
}

/// Runs the `meshcert` command, and returns its exit code.
#[pyfunction]
fn run_command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| meshcert::run_with_arguments(arguments))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::plot::plot;
    #[pymodule_export]
    use super::proof::{Proof, certify, design, verify_file, verify_json};
    #[pymodule_export]
    use super::{audit, run_command};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
