//! Moving all points by one vector on the torus (a Cranley–Patterson shift).

use super::source::{Points, Source};
use crate::error::{Error, Result};
use crate::random::SplitMix;

struct Shifted<'a> {
    source: Box<dyn Source + Send + 'a>,
    /// It repeats along a point.
    shift: Vec<f64>,
}

impl Source for Shifted<'_> {
    fn advance(&mut self, point: &mut [f64]) {
        self.source.advance(point);
        for (coordinate, shift) in point.iter_mut().zip(self.shift.iter().cycle()) {
            *coordinate = (*coordinate + shift).fract();
        }
    }
}

/// Refuses what [`Points::shifted`] would.
pub fn check_shift(shift: &[f64], dimension: usize) -> Result<()> {
    if shift.len() != 1 && shift.len() != dimension {
        return Err(Error::input(format!(
            "the shift has {} values; give one for each of the {dimension} columns, or one for all",
            shift.len()
        )));
    }
    match shift.iter().find(|value| !(0.0..1.0).contains(*value)) {
        Some(value) => Err(Error::input(format!(
            "a shift is a share of a column's range, at least 0 and below 1, and {value:?} is not"
        ))),
        None => Ok(()),
    }
}

impl Points<'_> {
    /// Adds `shift` to each point modulo 1, in doubles: one value for each coordinate, or one for all.
    ///
    /// That keeps the periodic radii, and the Euclidean bounds that follow from them. It does not
    /// keep the Euclidean values that the certificate measured.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Input`](crate::ErrorKind::Input) for another number of values, or one outside [0, 1).
    pub fn shifted(self, shift: &[f64]) -> Result<Self> {
        check_shift(shift, self.dimension)?;
        Ok(self.moved(shift.to_vec()))
    }

    /// As [`shifted`](Self::shifted), by the uniform random shift that `--seed` draws.
    #[must_use]
    pub fn seeded(self, seed: u64) -> Self {
        let mut random = SplitMix(seed);
        let shift = (0..self.dimension).map(|_| random.fraction()).collect();
        self.moved(shift)
    }

    fn moved(self, shift: Vec<f64>) -> Self {
        Self { source: Box::new(Shifted { source: self.source, shift }), ..self }
    }
}
