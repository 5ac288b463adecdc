//! From Python's keywords to a problem.

use std::path::PathBuf;

use meshcert::Problem;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

/// The problem of this kind with these flags, whose values are text unless `set` says otherwise.
pub fn problem(kind: &str, flags: &Bound<'_, PyDict>) -> PyResult<Problem> {
    let mut problem = match kind {
        "nested" => Problem::nested(),
        "kronecker" => Problem::kronecker(),
        "lattice" => Problem::lattice(),
        "points" => Problem::table(),
        _ => return Err(PyTypeError::new_err(format!("no kind is called {kind}"))),
    };
    for (name, value) in flags {
        problem = set(problem, name.extract()?, &value)?;
    }
    Ok(problem)
}

fn set(problem: Problem, name: &str, value: &Bound<'_, PyAny>) -> PyResult<Problem> {
    Ok(match name {
        "file" => problem.file(value.extract::<PathBuf>()?),
        "from_" => problem.directions_from(value.extract::<PathBuf>()?),
        "rows" => {
            let (bytes, dimension): (&[u8], usize) = value.extract()?;
            let doubles = bytes.as_chunks().0.iter().copied().map(f64::from_ne_bytes);
            problem.rows(doubles.collect::<Vec<_>>(), dimension)
        }
        // A switch is passed only when it is on.
        "brief" => problem.brief(),
        "periodic" => problem.periodic(true),
        "supremum" => problem.supremum(),
        _ => setter(name)?(problem, value.extract()?),
    })
}

fn setter(name: &str) -> PyResult<fn(Problem, String) -> Problem> {
    Ok(match name {
        "alpha" => Problem::alpha,
        "base" => Problem::base,
        "bounds" => Problem::bounds,
        "columns" => Problem::columns,
        "digits" => Problem::digits,
        "dimension" => Problem::dimension,
        "directions" => Problem::directions,
        "euclidean" => Problem::euclidean,
        "family" => Problem::family,
        "korobov" => Problem::korobov,
        "levels" => Problem::levels,
        "points" => Problem::points,
        "poly" => Problem::poly,
        "prime" => Problem::prime,
        "real_root" => Problem::real_root,
        "root" => Problem::root,
        "screen" => Problem::screen,
        "sizes" => Problem::sizes,
        "tolerance" => Problem::tolerance,
        "vector" => Problem::vector,
        _ => return Err(PyTypeError::new_err(format!("no flag is called {name}"))),
    })
}
