//! The closest pair, and the sizes at which it changes.

use rug::Integer;

use super::Model;
use super::model::Offset;
use crate::certificate::{Metric, Ranges};
use crate::error::Result;
use crate::prove::work::Work;

pub struct Closest {
    /// Ascending. The second is the first point that has a neighbour so near.
    pub indices: [u128; 2],
    /// The squared distance in units of 1/modulus.
    pub square: Integer,
}

impl Model<'_> {
    /// The closest pair of the first `size` points, which are distinct.
    pub fn closest(&mut self, size: u128, metric: Metric) -> Result<Closest> {
        let mut radius = self.first_radius(size);
        let mut work = Work::of_model(self.effort);
        loop {
            let mut best: Option<(f64, Closest)> = None;
            for offset in self.neighbours(size, radius)?.iter().filter(|offset| offset.k > 0) {
                if best.as_ref().is_some_and(|(rough, _)| offset.square() > rough * (1.0 + 1e-9)) {
                    break;
                }
                let Some(pair) = self.first_pair(offset, size, metric, &mut work)? else {
                    continue;
                };
                if best.as_ref().is_none_or(|(_, held)| {
                    (&pair.square, pair.indices[1]) < (&held.square, held.indices[1])
                }) {
                    best = Some((offset.square(), pair));
                }
            }
            match best {
                Some((rough, closest)) if rough * (1.0 + 1e-6) < radius * radius => {
                    return Ok(closest);
                }
                _ => radius *= 2.0,
            }
        }
    }

    /// A radius that few offsets are shorter than: Minkowski's, or that of a short basis vector.
    fn first_radius(&mut self, size: u128) -> f64 {
        let mut radius = 1.2 / (size as f64).sqrt();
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
        let stays_inside = |n: u128| {
            self.point(n)
                .into_iter()
                .zip(&delta)
                .all(|(from, by)| (Integer::ZERO..self.modulus.clone()).contains(&(from + by)))
        };
        for first in 0..size - k {
            if metric == Metric::Periodic || stays_inside(first) {
                let [x, y] = delta;
                let square = x.square() + y.square();
                return Ok(Some(Closest { indices: [first, first + k], square }));
            }
            work.spend_on_corners(2, &self.modulus)?;
        }
        Ok(None)
    }

    /// `sizes` in ascending parts, the first and last size of each, that share a closest pair.
    pub fn spans(&mut self, sizes: &Ranges, metric: Metric) -> Result<Vec<([u128; 2], Closest)>> {
        let mut spans = Vec::new();
        for range in sizes.ranges().iter().rev() {
            let mut through = *range.end();
            while through >= *range.start() {
                let closest = self.closest(through, metric)?;
                let size = (closest.indices[1] + 1).max(*range.start());
                spans.push(([size, through], closest));
                through = size - 1;
            }
        }
        spans.reverse();
        Ok(spans)
    }
}
