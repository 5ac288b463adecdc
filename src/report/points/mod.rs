//! The points of a verified design, each coordinate the double nearest its true value.

mod design;
mod farthest;
mod kronecker;
mod lattice;
mod lddata;
mod notice;
mod order;
mod write;

use std::ops::Range;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;

pub use design::{Design, Extent, Family, Selection};
pub use lddata::{limit_of_doubles, write_lddata};
pub use order::Order;
pub use write::{Progress, Scale, write_csv, write_fractions, write_npy};

use crate::check::Verified;
use crate::error::Error;

/// The points whose indices lie in `indices`, in the order that nests.
pub fn points(verified: &Verified, indices: Range<u64>) -> Result<Points<'_>, Error> {
    let design = Design::of(verified);
    let count = indices.end.saturating_sub(indices.start);
    let selection = design.select(Extent::Count(count.into()), indices.start.into(), None)?;
    Ok(selection.points(&design.columns()))
}

/// A stream of points, made by [`Verified::points`](crate::Verified::points).
pub struct Points<'a> {
    source: Box<dyn Source + Send + 'a>,
    dimension: usize,
    /// Saturated: no run outlasts it.
    remaining: u64,
}

/// Writes successive points. It is never asked for more than were selected.
trait Source {
    fn advance(&mut self, point: &mut [f64]);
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
const BELOW_ONE: f64 = 1.0_f64.next_down();

/// The double below 1 that is nearest a fraction in [0, 1].
fn nearest(above: BigInt, below: BigInt) -> f64 {
    BigRational::new_raw(above, below).to_f64().expect("a finite quotient").min(BELOW_ONE)
}
