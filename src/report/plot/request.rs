//! A figure by its name and with its options, as the command and the library ask for one.

use super::{Choice, Figure, Subject, matrix, projections, ratios, worst};
use crate::error::Result;
use crate::input::refuse;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Ratios,
    Projections,
    Matrix,
    Worst,
}

impl Kind {
    pub const NAMES: &str = "ratios, projections, matrix or worst";

    pub fn named(name: &str) -> Option<Self> {
        match name {
            "ratios" => Some(Self::Ratios),
            "projections" => Some(Self::Projections),
            "matrix" => Some(Self::Matrix),
            "worst" => Some(Self::Worst),
            _ => None,
        }
    }
}

pub struct Request {
    pub kind: Kind,
    pub choice: Choice,
    /// How many first coordinates a matrix has.
    pub dimension: Option<usize>,
    /// Whether a range of sizes is shaded, in place of a curve.
    pub band: bool,
}

impl Request {
    /// Refuses an option that is for another figure.
    pub fn check(&self) -> Result<()> {
        let Self { kind, ref choice, dimension, band } = *self;
        if kind == Kind::Ratios && choice.extent.is_some() {
            refuse!("`ratios` draws every level or size; leave out --level and --count");
        } else if kind == Kind::Projections && choice.extent.is_some() {
            refuse!(
                "`projections` draws the worst of all that is measured; leave out --level and --count"
            );
        } else if kind != Kind::Matrix && dimension.is_some() {
            refuse!("-d is for `matrix`");
        } else if kind != Kind::Worst && choice.euclidean {
            refuse!("--euclidean is for `worst`");
        } else if kind != Kind::Ratios && band {
            refuse!("--band is for `ratios`");
        } else if !matches!(kind, Kind::Worst | Kind::Ratios) && choice.projection.is_some() {
            refuse!("--pair and --coordinates are for `worst` and `ratios`");
        }
        Ok(())
    }

    pub fn draw(&self, subjects: &[Subject]) -> Result<Figure> {
        match self.kind {
            Kind::Ratios => ratios(subjects, self.choice.projection.as_ref(), self.band),
            Kind::Projections => projections(subjects),
            Kind::Matrix => matrix(subjects, self.choice.extent.as_ref(), self.dimension),
            Kind::Worst => worst(subjects, &self.choice),
        }
    }
}
