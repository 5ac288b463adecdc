//! Figures as SVG. Positions are doubles; every number printed comes from a certificate.
//!
//! The SVG is written directly, because a scatter of lattice points needs positions finer than
//! the whole pixels of `plotters`, and a far smaller file.

mod axis;
mod band;
mod canvas;
mod chart;
mod curve;
mod matrix;
mod overview;
mod panel;
mod projections;
mod ratios;
mod request;
mod resized;
mod worst;

use matrix::matrix;
pub use overview::overview;
use projections::projections;
use ratios::ratios;
pub use request::{Kind, Request};
pub use worst::Choice;
use worst::worst;

use super::points::{Design, Extent};
use crate::error::{Error, Result};
use crate::input::refuse;

/// The significant digits of a number in a figure.
const DIGITS: u32 = 4;
/// The text width of an article, in points.
const WIDTH: f64 = 468.0;

/// A design, and its name in the figure.
pub struct Subject<'a> {
    pub label: String,
    pub design: Design<'a>,
}

/// A drawing of values that have passed the checker.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Figure {
    /// The text of its file.
    pub svg: String,
    /// What was chosen for the user, or is not proved.
    pub notices: Vec<String>,
}

fn at_most(most: usize, subjects: &[Subject], figure: &str) -> Result<()> {
    if subjects.len() > most {
        refuse!("`{figure}` draws at most {most} certificates, not {}", subjects.len());
    }
    Ok(())
}

impl Subject<'_> {
    /// Such as `level 4, N = 14641`.
    fn place(&self, place: u128) -> String {
        let size = self.design.size_at(place);
        match self.design.base() {
            Some(_) if self.design.family.modulus().is_none() => {
                format!("level {place}, N = {size}")
            }
            _ => format!("N = {size}"),
        }
    }

    /// The level or size that has exactly the points of `extent`, if there is one.
    fn place_of(&self, extent: &Extent) -> Option<u128> {
        match extent {
            Extent::Level(level) => self.design.base().map(|_| u128::from(*level)),
            Extent::Size(count) | Extent::Count(count) => self.design.family.place_of(count),
        }
    }

    /// What follows the name of a metric, where lengths are not those of the unit cube.
    fn units(&self) -> &'static str {
        if self.design.kind.has_own_units() { " in its own units" } else { "" }
    }

    fn refuse<T>(&self, message: impl Into<String>) -> Result<T> {
        Err(self.about(Error::input(message)))
    }

    fn about(&self, error: Error) -> Error {
        error.about(super::escape::terminal(&self.label))
    }

    /// Refuses a certificate that has no mesh ratios to draw.
    fn unmeasured<T>(&self) -> Result<T> {
        self.refuse(match self.design.kind.search() {
            Some(_) => {
                "a search has no ratios by level or size; plot the result of `meshcert certify … --from` it"
            }
            None if self.design.kind.in_any_dimension().is_some() && self.design.measured.is_some() => {
                "the certificate has no mesh ratios; certify without --separation-only and --norm"
            }
            None => "the certificate measures no size; certify the design with --sizes",
        })
    }
}
