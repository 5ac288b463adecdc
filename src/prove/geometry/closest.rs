//! The closest pair, and the sizes at which it changes.

use std::ops::RangeInclusive;

use rug::Integer;

use super::Model;
use super::model::Offset;
use crate::certificate::Metric;
use crate::error::Result;
use crate::prove::work::Work;

/// More than the error in the length of an offset, as a share of the radius it was sought within.
const ERROR: f64 = 1e-9;
/// An offset is trusted to be the shortest if its square is this share below that of the radius.
const WELL_INSIDE: f64 = 1e-6;
/// Some offset among N points is shorter than this many times 1/√N, by Minkowski's theorem.
const SURE_RADIUS: f64 = 1.2;

pub struct Closest {
    /// Ascending. The second is the first point that has a neighbour so near.
    pub indices: [u128; 2],
    /// The squared distance in units of 1/modulus.
    pub square: Integer,
}

impl Closest {
    /// The nearer pair is the better, and of two as near the one that appears first.
    fn rank(&self) -> (&Integer, u128) {
        (&self.square, self.indices[1])
    }
}

impl Model<'_> {
    /// The closest pair of the first `size` points, which are distinct.
    pub fn closest(&mut self, size: u128, metric: Metric) -> Result<Closest> {
        let mut radius = self.first_radius(size);
        let mut work = Work::of_model(self.effort);
        loop {
            match self.closest_within(size, radius, metric, &mut work)? {
                Some((length, pair)) if length * length * (1.0 + WELL_INSIDE) < radius * radius => {
                    return Ok(pair);
                }
                _ => radius *= 2.0,
            }
        }
    }

    /// The closest pair that is about `radius` apart or less, with its rough distance.
    fn closest_within(
        &mut self,
        size: u128,
        radius: f64,
        metric: Metric,
        work: &mut Work,
    ) -> Result<Option<(f64, Closest)>> {
        let mut best: Option<(f64, Closest)> = None;
        for offset in self.neighbours(size, radius)?.iter().filter(|offset| offset.k > 0) {
            let length = offset.square().sqrt();
            if best.as_ref().is_some_and(|(least, _)| length > least + ERROR * radius) {
                break;
            }
            let Some(pair) = self.first_pair(offset, size, metric, work)? else { continue };
            if best.as_ref().is_none_or(|(_, held)| pair.rank() < held.rank()) {
                best = Some((length, pair));
            }
        }
        Ok(best)
    }

    /// A radius that few offsets are shorter than: Minkowski's, or that of a short basis vector.
    fn first_radius(&mut self, size: u128) -> f64 {
        let mut radius = SURE_RADIUS / (size as f64).sqrt();
        loop {
            let rows = self.adapt([size as f64, radius, radius]);
            let lengths =
                rows.iter().filter(|[k, ..]| k.abs() < 1.0).map(|[_, x, y]| (x * x + y * y).sqrt());
            match lengths.reduce(f64::min) {
                Some(length) if length < 0.25 => radius *= 1.5 * length,
                _ => return radius,
            }
        }
    }

    /// The first pair of points with this offset. In the square it must not cross the boundary.
    fn first_pair(
        &self,
        offset: &Offset,
        size: u128,
        metric: Metric,
        work: &mut Work,
    ) -> Result<Option<Closest>> {
        let (k, delta) = (offset.k.unsigned_abs(), self.exact(offset));
        for first in 0..size - k {
            if metric == Metric::Periodic || self.stays_inside(first, &delta) {
                let [x, y] = delta;
                let square = x.square() + y.square();
                return Ok(Some(Closest { indices: [first, first + k], square }));
            }
            work.spend_on_corners(2, &self.modulus)?;
        }
        Ok(None)
    }

    /// Whether point `index`, moved by `delta`, is still in the square.
    fn stays_inside(&self, index: u128, delta: &[Integer; 2]) -> bool {
        let mut moved = self.point(index).into_iter().zip(delta).map(|(from, by)| from + by);
        moved.all(|part| part >= 0 && part < self.modulus)
    }

    pub fn spans(
        &mut self,
        sizes: &[RangeInclusive<u128>],
        metric: Metric,
    ) -> Result<Vec<([u128; 2], Closest)>> {
        spans(sizes, |through| self.closest(through, metric).map(|pair| (pair.indices[1], pair)))
    }
}

/// `sizes` in ascending parts, the first and last size of each, that share a closest pair.
/// `closest` gives that of a size, after the later of its two indices.
pub fn spans<T>(
    sizes: &[RangeInclusive<u128>],
    mut closest: impl FnMut(u128) -> Result<(u128, T)>,
) -> Result<Vec<([u128; 2], T)>> {
    let mut spans = Vec::new();
    for range in sizes.iter().rev() {
        let mut through = *range.end();
        while through >= *range.start() {
            let (later, pair) = closest(through)?;
            let size = (later + 1).max(*range.start());
            spans.push(([size, through], pair));
            through = size - 1;
        }
    }
    spans.reverse();
    Ok(spans)
}
