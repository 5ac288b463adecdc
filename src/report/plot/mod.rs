//! Figures as SVG. Positions are doubles; every number printed comes from the certificate.
//!
//! The SVG is written directly, because a scatter of lattice points needs positions finer than
//! the whole pixels of `plotters`, and a far smaller file.

mod axis;
mod band;
mod canvas;
mod matrix;
mod panel;
mod ratios;
mod worst;

pub use matrix::matrix;
pub use ratios::ratios;
pub use worst::{Choice, worst};

use super::kinds::reported;
use super::points::{Design, Extent};
use crate::error::{Error, Result};

/// The significant digits of a number in a figure.
const DIGITS: u32 = 4;
/// The text width of an article, in points.
const WIDTH: f64 = 468.0;

/// A design, and its name in the figure.
pub struct Subject<'a> {
    pub label: String,
    pub design: Design<'a>,
}

pub struct Figure {
    pub svg: String,
    /// What was chosen for the user, or is not proved.
    pub notices: Vec<String>,
}

fn at_most(most: usize, subjects: &[Subject], figure: &str) -> Result<()> {
    if subjects.len() > most {
        let given = subjects.len();
        return Err(Error::input(format!(
            "`{figure}` draws at most {most} certificates, not {given}"
        )));
    }
    Ok(())
}

impl Subject<'_> {
    /// Such as `level 4, N = 14641`.
    fn place(&self, place: u128) -> String {
        let size = self.design.size_at(place);
        match self.design.base() {
            Some(_) if !self.design.has_one_modulus() => format!("level {place}, N = {size}"),
            _ => format!("N = {size}"),
        }
    }

    /// The level or size that has exactly the points of `extent`, if there is one.
    fn place_of(&self, extent: &Extent) -> Option<u128> {
        match (extent, self.design.base()) {
            (Extent::Level(level), base) => base.map(|_| u128::from(*level)),
            (Extent::Size(count) | Extent::Count(count), None) => count.try_into().ok(),
            (Extent::Size(count) | Extent::Count(count), Some(_)) => {
                let level = (1..).find(|&level| self.design.size_at(level) >= *count);
                level.filter(|&level| self.design.size_at(level) == *count)
            }
        }
    }

    fn refuse<T>(&self, message: impl Into<String>) -> Result<T> {
        Err(self.about(Error::input(message)))
    }

    fn about(&self, error: Error) -> Error {
        error.about(super::escape::terminal(&self.label))
    }

    /// Refuses a certificate that has no mesh ratios to draw.
    fn unmeasured<T>(&self) -> Result<T> {
        self.refuse(match reported(self.design.verified.certificate()).search() {
            Some(_) => {
                "a search has no ratios by level or size; plot the result of `meshcert certify … --from` it"
            }
            None => "the certificate measures no size; certify the design with --sizes",
        })
    }
}
