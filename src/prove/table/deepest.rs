//! The deepest hole of the tiles measured so far, in exact arithmetic (Lemma 23).

use std::cmp::Ordering;

use rug::{Integer, Rational};

use super::layouts::Layouts;
use super::prefix::{Patch, Site};
use super::tile::{TILE_BITS, Tile};
use super::{ERROR, Prefix};
use crate::error::Result;
use crate::prove::geometry::cell::{ExactCell, Homogeneous};
use crate::prove::work::Work;

/// Exact measurement is quick with this many sites.
pub const FEW_SITES: usize = 8;

pub struct Hole {
    /// The squared distance to the nearest point.
    pub square: Rational,
    pub position: [Rational; 2],
}

impl Hole {
    /// The deeper hole is the better, and of two as deep the earlier in x, and then in y.
    fn rank(&self, other: &Self) -> Ordering {
        self.square.cmp(&other.square).then_with(|| other.position.cmp(&self.position))
    }
}

pub struct Deepest<'a> {
    prefix: Prefix<'a>,
    pub hole: Option<Hole>,
    pub rough_depth: f64,
    rough_x: f64,
    /// The last sites that were found in a disc no wider than `hole`, and whether it was as wide.
    hull: (Vec<Site>, bool),
    discs: Layouts<'a>,
}

impl<'a> Deepest<'a> {
    pub fn new(prefix: Prefix<'a>) -> Self {
        let hull = (Vec::new(), false);
        Self {
            prefix,
            hole: None,
            rough_depth: 0.0,
            rough_x: 0.0,
            hull,
            discs: Layouts::new(prefix),
        }
    }

    /// Whether `tile` is known to hold no better hole.
    pub fn excuses(&self, tile: &Tile) -> bool {
        self.is_too_late(tile) && is_among(tile, &self.hull.0)
    }

    /// The same, if `sites` are laid out like some that were measured. A grid then needs few cuts.
    pub fn excuses_by_a_known_tie(&mut self, tile: &Tile, sites: &mut [Site]) -> bool {
        !self.discs.is_empty()
            && is_in_hull(tile, sites)
            && self.discs.known(sites).is_some_and(|order| self.excuses_in(tile, sites, order))
    }

    /// The same, given how a disc that holds `sites` compares with `hole`.
    fn excuses_in(&mut self, tile: &Tile, sites: &[Site], order: Ordering) -> bool {
        if order.is_le() {
            sites.clone_into(&mut self.hull.0);
            self.hull.1 = order.is_eq();
        }
        order.is_le() && self.is_too_late(tile)
    }

    /// Whether a hole of `tile` that is in the hull would lose a tie, if it made one.
    fn is_too_late(&self, tile: &Tile) -> bool {
        !self.hull.1 || tile.0[0][0] > self.rough_x + ERROR
    }

    /// `sites` has the nearest to each point of `tile`.
    pub(super) fn measure(
        &mut self,
        tile: &Tile,
        sites: &mut [Site],
        work: &mut Work,
    ) -> Result<()> {
        if is_in_hull(tile, sites) {
            let order = self.compare_disc(sites, work)?;
            if self.excuses_in(tile, sites, order) {
                return Ok(());
            }
        }
        self.measure_cells(tile, self.prefix.patch(sites, work)?, work)
    }

    /// How a disc that holds `sites` compares with `hole`.
    fn compare_disc(&mut self, sites: &[Site], work: &mut Work) -> Result<Ordering> {
        let Some(hole) = &self.hole else { return Ok(Ordering::Greater) };
        self.discs.compare(sites, || {
            let disc = disc(&self.prefix.patch(sites, work)?);
            Ok(disc.map_or(Ordering::Greater, |disc| disc.cmp(&hole.square)))
        })
    }

    /// Cuts a Voronoi cell only while a corner of it seems the best hole, and takes up a point
    /// only when none of those chosen would cut it. The cells of the chosen cover the tile.
    fn measure_cells(&mut self, tile: &Tile, patch: Patch, work: &mut Work) -> Result<()> {
        let Patch { mut points, unit } = patch;
        let ends = tile.whole_ends().map(|ends| ends.map(|end| Integer::from(end) * &unit));
        points.as_flattened_mut().iter_mut().for_each(|part| *part <<= TILE_BITS);
        let unit = unit << TILE_BITS;

        let mut chosen = vec![0];
        let mut settled = 0;
        while let Some(&own) = chosen.get(settled) {
            let origin = &points[own];
            let offsets: Vec<_> = points.iter().map(|point| difference(point, origin)).collect();
            work.spend_on_points(offsets.len(), &unit)?;
            let rectangle = [0, 1].map(|k| ends[k].clone().map(|end| end - &origin[k]));
            let mut cell = ExactCell::rectangle(rectangle);
            while let Some((corner, hole)) = self.best_corner(&cell, origin, &unit) {
                work.spend_on_points(chosen.len() + cell.corners().len(), &unit)?;
                if let Some(rival) = nearer(&corner, &offsets, chosen.iter().copied()) {
                    cell.clip(offsets[rival].clone());
                    continue;
                }
                work.spend_on_points(offsets.len(), &unit)?;
                if let Some(rival) = nearer(&corner, &offsets, 0..offsets.len()) {
                    cell.clip(offsets[rival].clone());
                    chosen.push(rival);
                } else {
                    self.rough_depth = hole.square.to_f64().sqrt();
                    self.rough_x = hole.position[0].to_f64();
                    self.hole = Some(hole);
                    self.discs.forget();
                }
            }
            settled += 1;
        }
        Ok(())
    }

    /// The corner of a cell about `origin` that would be the best hole, if it would beat `hole`.
    fn best_corner(
        &self,
        cell: &ExactCell,
        origin: &[Integer; 2],
        unit: &Integer,
    ) -> Option<(Homogeneous, Hole)> {
        let candidates = cell.corners().filter_map(|corner| {
            let below = Integer::from(&corner[2] * unit);
            let length = Integer::from(corner[0].square_ref()) + corner[1].square_ref();
            let area = Integer::from(below.square_ref());
            // Most corners are too shallow, and this shows it with no common factor sought.
            if let Some(Hole { square, .. }) = &self.hole
                && Integer::from(&length * square.denom()) < Integer::from(&area * square.numer())
            {
                return None;
            }
            let position = [0, 1]
                .map(|k| (Integer::from(&origin[k] * &corner[2]) + &corner[k], &below).into());
            Some((corner.clone(), Hole { square: (length, area).into(), position }))
        });
        let best = candidates.max_by(|a, b| a.1.rank(&b.1))?;
        self.hole.as_ref().is_none_or(|hole| best.1.rank(hole).is_gt()).then_some(best)
    }
}

/// Whether `tile` is among `sites` and they are few. If so, it puts congruent ones in one order.
fn is_in_hull(tile: &Tile, sites: &mut [Site]) -> bool {
    let is_in = sites.len() <= FEW_SITES && is_among(tile, sites);
    if is_in {
        sites.sort_unstable_by_key(|site| site.at.map(f64::to_bits));
    }
    is_in
}

/// Whether `tile` is surely in the convex hull of `sites`: from each corner, each has one to its left.
fn is_among(tile: &Tile, sites: &[Site]) -> bool {
    let mut corners = tile.corners().into_iter();
    !sites.is_empty()
        && corners.all(|at| sites.iter().all(|a| sites.iter().any(|b| turns_left(at, a, b))))
}

/// Whether `b` is surely to the left of the ray from (x, y) through `a`.
fn turns_left([x, y]: [f64; 2], a: &Site, b: &Site) -> bool {
    (a.at[0] - x) * (b.at[1] - y) - (a.at[1] - y) * (b.at[0] - x) > 4.0 * ERROR
}

/// The squared radius of a disc that holds three or more points, about the circumcentre of the
/// first three. No point of their convex hull is deeper.
fn disc(Patch { points, unit }: &Patch) -> Option<Rational> {
    let offsets: Vec<_> = points.iter().map(|point| difference(point, &points[0])).collect();
    let [_, [a, b], [c, d], ..] = &offsets[..] else { return None };
    let first = Integer::from(a * a) + b * b;
    let second = Integer::from(c * c) + d * d;
    let centre = [
        Integer::from(d * &first) - b * &second,
        Integer::from(a * &second) - c * &first,
        (Integer::from(a * d) - b * c) * 2u8,
    ];
    let farthest = offsets.iter().map(|offset| scaled_distance(offset, &centre)).max()?;
    (centre[2] != 0).then(|| (farthest, Integer::from(&centre[2] * unit).square()).into())
}

/// The nearest to `corner` of some of `points`, if it is nearer than the origin.
fn nearer(
    corner: &Homogeneous,
    points: &[[Integer; 2]],
    some: impl Iterator<Item = usize>,
) -> Option<usize> {
    let (distance, nearest) = some.map(|k| (scaled_distance(&points[k], corner), k)).min()?;
    (distance < scaled_distance(&Default::default(), corner)).then_some(nearest)
}

fn difference(to: &[Integer; 2], from: &[Integer; 2]) -> [Integer; 2] {
    [0, 1].map(|k| Integer::from(&to[k] - &from[k]))
}

/// w² times the squared distance of a point from (x/w, y/w).
fn scaled_distance([a, b]: &[Integer; 2], [x, y, w]: &Homogeneous) -> Integer {
    (Integer::from(a * w) - x).square() + (Integer::from(b * w) - y).square()
}
