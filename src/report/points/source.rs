//! A stream of points, whatever makes them.

use num_bigint::BigInt;

use crate::report::rounding::nearest_double;

/// Writes successive points. It is never asked for more than were selected.
pub trait Source {
    fn advance(&mut self, point: &mut [f64]);
}

/// A stream of points, made by [`Verified::points`](crate::Verified::points).
pub struct Points<'a> {
    pub(super) source: Box<dyn Source + Send + 'a>,
    pub(super) dimension: usize,
    /// Saturated: no run outlasts it.
    pub(super) remaining: u64,
}

impl Points<'_> {
    /// The number of coordinates of each point.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// Writes as many of the next points as fit into `buffer`, row by row, and returns their
    /// number. Unlike iterating, it allocates no vector for each point.
    pub fn fill(&mut self, buffer: &mut [f64]) -> usize {
        let rows = (buffer.len() / self.dimension).min(self.size_hint().0);
        for point in buffer.chunks_exact_mut(self.dimension).take(rows) {
            self.source.advance(point);
        }
        self.remaining -= rows as u64;
        rows
    }

    /// Hands over all that remain, in blocks of whole rows.
    pub(crate) fn try_blocks<E>(
        mut self,
        mut visit: impl FnMut(&mut [f64]) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut buffer = vec![0.0; (1_usize << 14).next_multiple_of(self.dimension)];
        while let rows @ 1.. = self.fill(&mut buffer) {
            visit(&mut buffer[..rows * self.dimension])?;
        }
        Ok(())
    }
}

impl Iterator for Points<'_> {
    type Item = Vec<f64>;

    fn next(&mut self) -> Option<Vec<f64>> {
        let mut point = vec![0.0; self.dimension];
        (self.fill(&mut point) == 1).then_some(point)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let remaining = usize::try_from(self.remaining).ok();
        (remaining.unwrap_or(usize::MAX), remaining)
    }
}

impl std::fmt::Debug for Points<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut fields = f.debug_struct("Points");
        fields.field("dimension", &self.dimension).field("remaining", &self.remaining);
        fields.finish_non_exhaustive()
    }
}

/// The largest double below 1.
pub const BELOW_ONE: f64 = 1.0_f64.next_down();

/// The double below 1 that is nearest a fraction in [0, 1].
pub fn nearest(above: BigInt, below: BigInt) -> f64 {
    nearest_double((above, below)).min(BELOW_ONE)
}
