//! A projection whose points are listed.

use dashu_int::ops::Abs;
use dashu_ratio::RBig;

use super::closest;
use super::coordinate::Coordinate;
use super::decimal::nearest_double;
use super::deepest::{Hole, Search};
use super::shape::{Goal, Precision, Shape, Stair};
use crate::advice::explorer::{Cuboid, Explorer};
use crate::certificate::limits::projections::COPIED_VALUES;
use crate::certificate::{Metric, Norm};
use crate::error::{Error, Result};
use crate::work::Work;

/// A box keeps the points within this many times the radius, so that a deeper hole seldom means
/// starting again.
const SPARE_REACH: f64 = 1.125;

/// The corners that are probed before any box is cut.
const CORNERS: usize = 64;

pub struct Cloud<'a> {
    coordinates: Vec<&'a Coordinate<'a>>,
    /// The points, one after another, where the longest side is 1.
    pub points: Vec<f64>,
    pub sides: Vec<f64>,
    pub metric: Metric,
    pub norm: Norm,
}

impl<'a> Cloud<'a> {
    pub fn new(coordinates: Vec<&'a Coordinate>, size: usize, metric: Metric, norm: Norm) -> Self {
        let dimension = coordinates.len();
        let longest = coordinates.iter().map(|own| &own.side).max().expect("it has a coordinate");
        let sides: Vec<_> =
            coordinates.iter().map(|own| nearest_double(&(&own.side / longest))).collect();
        let mut points = vec![0.0; size * dimension];
        for (axis, coordinate) in coordinates.iter().enumerate() {
            for (row, share) in coordinate.shares(size).into_iter().enumerate() {
                points[row * dimension + axis] = share.clamp(0.0, 1.0) * sides[axis];
            }
        }
        Self { coordinates, points, sides, metric, norm }
    }

    pub fn dimension(&self) -> usize {
        self.sides.len()
    }

    /// The distance of two places along an axis with this `side`.
    pub fn gap(&self, x: f64, y: f64, side: f64) -> f64 {
        let gap = (x - y).abs();
        if self.metric == Metric::Periodic && side - gap < gap { side - gap } else { gap }
    }

    pub fn exact_square(&self, rows: [usize; 2]) -> RBig {
        let gaps = self.coordinates.iter().map(|coordinate| {
            let gap = coordinate.gap(rows).abs();
            let around = (self.metric == Metric::Periodic).then(|| RBig::ONE - &gap);
            around.filter(|around| *around < gap).unwrap_or(gap) * &coordinate.side
        });
        match self.norm {
            Norm::Sum => gaps.fold(RBig::ZERO, |sum, gap| sum + gap).sqr(),
            Norm::Euclid => gaps.fold(RBig::ZERO, |sum, gap| sum + gap.sqr()),
            Norm::Max => gaps.max().expect("it has a coordinate").sqr(),
        }
    }

    /// `place` as a hole among `points`.
    fn hole_at(&self, place: Vec<f64>, points: &[f64]) -> Hole {
        let mut least = f64::INFINITY;
        for point in points.chunks_exact(self.dimension()) {
            let gaps = point.iter().zip(&place).zip(&self.sides);
            let gaps = gaps.map(|((&x, &y), &side)| self.gap(x, y, side));
            least = least.min(gaps.map(|gap| gap * gap).sum());
        }
        Hole { place, depth: least.sqrt() }
    }

    /// The deepest of some places that are far from the first points: in the cube the corner
    /// opposite each, and on the torus its antipode.
    fn first_hole(&self, points: &[f64]) -> Hole {
        let opposite = |(&x, &side): (&f64, &f64)| match (self.metric, x < side / 2.0) {
            (Metric::Euclidean, true) => side,
            (Metric::Euclidean, false) => 0.0,
            (Metric::Periodic, true) => x + side / 2.0,
            (Metric::Periodic, false) => x - side / 2.0,
        };
        let starts = points
            .chunks_exact(self.dimension())
            .take(CORNERS.min(2_usize.saturating_pow(self.dimension() as u32)));
        let places = starts.map(|point| point.iter().zip(&self.sides).map(opposite).collect());
        let holes = places.map(|place| self.hole_at(place, points));
        holes
            .reduce(|best, next| if next.depth > best.depth { next } else { best })
            .expect("a point")
    }

    /// The `points`, and on the torus their copies within `reach` of the region.
    fn sites(&self, points: &[f64], reach: f64, work: &Work) -> Result<Vec<f64>> {
        if self.metric == Metric::Euclidean {
            return Ok(points.to_vec());
        }
        let (most, remedy) = work.on_memory(COPIED_VALUES);
        let mut sites = Vec::new();
        for point in points.chunks_exact(self.dimension()) {
            self.add_copies(&mut point.to_vec(), 0, reach * reach, &mut sites);
            if sites.len() as u64 > most {
                return Err(Error::input(format!(
                    "the copies of the points have more than the limit of {most} \
                     coordinates{remedy}; ask for fewer coordinates or points, or --separation-only"
                )));
            }
        }
        Ok(sites)
    }

    /// Adds `site` and its shifts along the axes from `axis` on, as far as `room` allows.
    fn add_copies(&self, site: &mut [f64], axis: usize, room: f64, sites: &mut Vec<f64>) {
        let Some(&side) = self.sides.get(axis) else { return sites.extend_from_slice(site) };
        self.add_copies(site, axis + 1, room, sites);
        let x = site[axis];
        let (shifted, outside) = if x < side / 2.0 { (x + side, x) } else { (x - side, side - x) };
        if outside * outside <= room {
            site[axis] = shifted;
            self.add_copies(site, axis + 1, room - outside * outside, sites);
            site[axis] = x;
        }
    }
}

impl Shape for Cloud<'_> {
    fn stairs(&self, first: usize, work: &mut Work) -> Result<Vec<Stair>> {
        let is_exact = self.coordinates.iter().all(|coordinate| coordinate.is_exact);
        let records = closest::records(self, first, work)?.into_iter();
        let stair = |record: closest::Record| Stair {
            size: record.size,
            indices: record.rows.map(Into::into),
            square: record.square,
            is_exact,
        };
        Ok(records.map(stair).collect())
    }

    fn unit(&self) -> RBig {
        self.longest_side()
    }

    fn sides(&self) -> Option<Vec<RBig>> {
        Some(self.coordinates.iter().map(|coordinate| coordinate.side.clone()).collect())
    }

    fn hole(
        &self,
        size: usize,
        goal: Goal,
        precision: Precision,
        work: &mut Work,
    ) -> Result<Option<Hole>> {
        let dimension = self.dimension();
        let points = &self.points[..size * dimension];
        let region = Cuboid { low: vec![0.0; dimension], high: self.sides.clone() };
        let mut search = Search { goal, precision, best: self.first_hole(points) };
        // So many balls of a smaller radius could not cover the region.
        let mut least_reach = 0.5 / size as f64;
        while !search.is_met() {
            let reach = SPARE_REACH * search.radius().max(least_reach);
            let sites = self.sites(points, reach, work)?;
            work.add(sites.len() as u64)?;
            let explorer = &mut Explorer::new(dimension, sites, Vec::new(), reach);
            let Some(place) = search.settle(explorer, &region, reach, work)? else { break };
            search.best = self.hole_at(place, points);
            least_reach = reach;
        }
        Ok(search.result())
    }
}
