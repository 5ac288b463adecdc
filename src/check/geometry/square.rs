//! Proves that discs about the points cover the frame of the unit square (Lemma 15).
//!
//! Tiles are halved until one disc holds them, which machine integers can show. Exact Voronoi
//! cells settle the few tiles that are left around the deepest holes.

use num_bigint::BigInt;

use crate::certificate::limits;
use crate::check::arithmetic::fraction::Fraction;
use crate::check::geometry::cell::{Cell, HalfPlane};
use crate::check::geometry::points::Points;
use crate::check::geometry::triples::Triple;
use crate::check::geometry::work::Work;
use crate::check::rejection::Checked;

/// The side of the square in grid units. Squared distances stay below 2^115.
const SIDE: i64 = 1 << 56;

/// A point, which lies between `grid` and one unit more on each axis.
#[derive(Clone, Copy)]
pub struct Site {
    pub index: u64,
    pub grid: [i64; 2],
}

/// The least and greatest x and y.
type Tile = [[i64; 2]; 2];

fn length_square([x, y]: [i64; 2]) -> i128 {
    i128::from(x) * i128::from(x) + i128::from(y) * i128::from(y)
}

impl Site {
    /// An upper bound on the squared distance to every point of `tile`.
    fn farthest(&self, tile: &Tile) -> i128 {
        let gap = |axis: usize| {
            (self.grid[axis] + 1 - tile[axis][0]).max(tile[axis][1] - self.grid[axis])
        };
        length_square([gap(0), gap(1)])
    }

    /// Whether `rival` is nearer on all of `tile`. The grid moves a squared distance by under 5·SIDE.
    /// Dropping a site is always sound.
    pub fn is_hidden(&self, rival: &Self, tile: &Tile) -> bool {
        let toward = [0, 1].map(|axis| tile[axis][usize::from(self.grid[axis] > rival.grid[axis])]);
        let distance =
            |site: &Self| length_square([0, 1].map(|axis| toward[axis] - site.grid[axis]));
        distance(self) > distance(rival) + 16 * i128::from(SIDE)
    }
}

struct Frame<'a> {
    points: &'a Points,
    /// The squared radius in units of 1/(modulus·SIDE), where tiles and points are both whole.
    exact: Fraction,
    /// The squared radius in grid units, rounded down.
    rough: i128,
    /// More than the radius, in grid units.
    width: i64,
    work: &'a mut Work,
}

/// Whether every point of the square within the radius √`square` of the boundary is within that
/// radius of one of the first `size` points. `square` is at most 2·modulus².
pub fn covers_frame(
    points: &mut Points,
    size: u128,
    square: &Fraction,
    work: &mut Work,
) -> Checked<bool> {
    let mut sites = boundary_sites(points, size, square.diameter(), limits::BOUNDARY_POINTS)?;
    let exact = square.times(&Fraction::new(length_square([SIDE, 0]), 1));
    let (rough, width) = on_grid(&exact, &points.modulus);

    Frame { points, exact, rough, width, work }.covers([[0, SIDE]; 2], &mut sites)
}

/// A frame's `rough` and `width`, from its `exact`.
pub fn on_grid(exact: &Fraction, modulus: &BigInt) -> (i128, i64) {
    let rough = i128::try_from(exact.floor() / modulus.pow(2)).expect("at most 2·SIDE²");
    (rough, i64::try_from(rough.isqrt() + 1).expect("at most 2·SIDE"))
}

/// The points within `depth` of the boundary, unless there are more than `most`. The four blocks
/// do not overlap.
pub fn boundary_sites(
    points: &mut Points,
    size: u128,
    depth: BigInt,
    most: usize,
) -> Checked<Vec<Site>> {
    let (zero, modulus) = (BigInt::ZERO, points.modulus.clone());
    let near = depth.min(modulus.clone());
    let far = (&modulus - &near).max(near.clone());
    let span = |from: &BigInt, until: &BigInt| [from.clone(), until - 1u8];
    let (low, middle, high) = (span(&zero, &near), span(&near, &far), span(&far, &modulus));
    let (all, indices) = (span(&zero, &modulus), span(&zero, &size.into()));
    let site = |[k, x, y]: Triple| Site {
        index: k.try_into().expect("within the limits"),
        grid: [x, y].map(|part| (part * SIDE / &modulus).try_into().expect("below SIDE")),
    };
    let mut sites = Vec::new();
    for (x, y) in [(&low, &all), (&high, &all), (&middle, &low), (&middle, &high)] {
        let block = [&indices, x, y].map(Clone::clone);
        sites.extend(points.triples.within(&block, most - sites.len())?.map(site));
    }
    Ok(sites)
}

impl Frame<'_> {
    /// Reorders `sites`, so that no copy of them is needed.
    fn covers(&mut self, tile: Tile, sites: &mut [Site]) -> Checked<bool> {
        if tile.iter().all(|&[lo, hi]| self.width <= lo && hi <= SIDE - self.width) {
            return Ok(true);
        }
        self.work.tile(sites.len())?;
        let best = *sites.iter().min_by_key(|site| site.farthest(&tile)).expect("point 0 is one");
        if best.farthest(&tile) <= self.rough {
            return Ok(true);
        }
        let mut kept = 0;
        for k in 0..sites.len() {
            if !sites[k].is_hidden(&best, &tile) {
                sites.swap(kept, k);
                kept += 1;
            }
        }
        let (near, sides) = (&mut sites[..kept], tile.map(|[lo, hi]| hi - lo));
        let axis = usize::from(sides[1] > sides[0]);
        if sides[axis] <= self.width >> if kept <= 6 { 12 } else { 30 } {
            return self.covers_exactly(&tile, near);
        }
        let (mut halves, middle) = ([tile; 2], tile[axis][0] + sides[axis] / 2);
        (halves[0][axis][1], halves[1][axis][0]) = (middle, middle);
        Ok(self.covers(halves[0], near)? && self.covers(halves[1], near)?)
    }

    /// The Voronoi cells of any points tile the plane, so it is enough that each fits its disc.
    fn covers_exactly(&mut self, tile: &Tile, sites: &[Site]) -> Checked<bool> {
        let place = |site: &Site| self.points.point(site.index.into()).map(|part| part * SIDE);
        let places: Vec<_> = sites.iter().map(place).collect();
        let [xs, ys] = tile.map(|ends| ends.map(|end| &self.points.modulus * end));
        for [x, y] in &places {
            let mut cell = Cell::rectangle([&xs[0] - x, &xs[1] - x], [&ys[0] - y, &ys[1] - y]);
            for [a, b] in &places {
                cell.clip(&HalfPlane::nearer_than(&(a - x), &(b - y)), self.work)?;
            }
            if !cell.fits(&self.exact) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
