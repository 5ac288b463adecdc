//! Figures.

use pyo3::prelude::*;

use crate::proof::Proof;
use crate::raise;

/// The fields of a `meshcert::Plot`, as the items of a dictionary.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Options {
    figure: Option<String>,
    level: Option<u32>,
    count: Option<u64>,
    dimension: Option<usize>,
    coordinates: Option<String>,
    euclidean: bool,
    band: bool,
}

/// The SVG of these proofs, each under its label, and its notices.
#[pyfunction]
pub fn plot(
    py: Python<'_>,
    proofs: Vec<Py<Proof>>,
    labels: Vec<String>,
    options: Options,
) -> PyResult<(String, Vec<String>)> {
    let mut plot = meshcert::Plot::default();
    plot.figure = options.figure;
    plot.level = options.level;
    plot.count = options.count;
    plot.dimension = options.dimension;
    plot.coordinates = options.coordinates;
    plot.euclidean = options.euclidean;
    plot.band = options.band;
    let verified = proofs.iter().map(|proof| &proof.get().verified);
    let designs: Vec<_> = labels.iter().map(String::as_str).zip(verified).collect();
    let figure = py.detach(|| plot.draw(&designs)).map_err(raise)?;
    Ok((figure.svg, figure.notices))
}
