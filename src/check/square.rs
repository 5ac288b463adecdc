//! Proves that discs about the points cover the frame of the unit square (Lemma 15).
//!
//! Tiles are halved until one disc holds them, which machine integers can show. Exact Voronoi
//! cells settle the few tiles that are left around the deepest holes.

use num_bigint::BigInt;

use super::cell::{Cell, HalfPlane};
use super::fraction::Fraction;
use super::points::Points;
use super::rejection::Checked;
use crate::certificate::limits;

/// The side of the square in grid units. Squared distances stay below 2^115.
const SIDE: i64 = 1 << 56;

/// A point, which lies between `grid` and one unit more on each axis.
#[derive(Clone, Copy)]
struct Site {
    index: u64,
    grid: [i64; 2],
}

/// The least and greatest x and y.
type Tile = [[i64; 2]; 2];

fn length_square([x, y]: [i64; 2]) -> i128 {
    i128::from(x) * i128::from(x) + i128::from(y) * i128::from(y)
}

impl Site {
    /// An upper bound on the squared distance to every point of `tile`.
    fn farthest(&self, tile: &Tile) -> i128 {
        length_square(
            [0, 1].map(|axis| {
                (self.grid[axis] + 1 - tile[axis][0]).max(tile[axis][1] - self.grid[axis])
            }),
        )
    }

    /// Whether `rival` is clearly nearer on all of `tile`. Dropping a site is always sound.
    fn is_hidden(&self, rival: &Self, tile: &Tile) -> bool {
        let toward = [0, 1].map(|axis| tile[axis][usize::from(self.grid[axis] > rival.grid[axis])]);
        let distance =
            |site: &Self| length_square([0, 1].map(|axis| toward[axis] - site.grid[axis]));
        distance(self) > distance(rival) + 16 * i128::from(SIDE)
    }

    fn is_near(&self, tile: &Tile, reach: i64) -> bool {
        (0..2).all(|axis| {
            tile[axis][0] - reach - 1 <= self.grid[axis] && self.grid[axis] <= tile[axis][1] + reach
        })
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
}

/// Whether every point of the square within the radius √`square` of the boundary is within that
/// radius of one of the first `size` points. `square` is at most 2·modulus².
pub fn covers_frame(points: &mut Points, size: u128, square: &Fraction) -> Checked<bool> {
    let sites = boundary_sites(points, size, (square.floor().sqrt() + 1u8) << 1u8)?;
    let exact = square.times(&Fraction::new(length_square([SIDE, 0]), 1));
    let (rough, width) = on_grid(&exact, &points.modulus);
    Ok(Frame { points, exact, rough, width }.covers([[0, SIDE]; 2], &sites))
}

/// A frame's `rough` and `width`, from its `exact`.
pub fn on_grid(exact: &Fraction, modulus: &BigInt) -> (i128, i64) {
    let rough = i128::try_from(exact.floor() / modulus.pow(2)).expect("at most 2·SIDE²");
    (rough, i64::try_from(rough.isqrt() + 1).expect("at most 2·SIDE"))
}

/// The points within `depth` of the boundary, from four blocks that do not overlap.
fn boundary_sites(points: &mut Points, size: u128, depth: BigInt) -> Checked<Vec<Site>> {
    let modulus = points.modulus.clone();
    let near = depth.min(modulus.clone());
    let far = (&modulus - &near).max(near.clone());
    let span = |from: &BigInt, until: &BigInt| [from.clone(), until - 1u8];
    let [low, middle, high, all] = [
        span(&0.into(), &near),
        span(&near, &far),
        span(&far, &modulus),
        span(&0.into(), &modulus),
    ];
    let mut sites = Vec::new();
    for (x, y) in [(&low, &all), (&high, &all), (&middle, &low), (&middle, &high)] {
        let block = [span(&0.into(), &size.into()), x.clone(), y.clone()];
        sites.extend(points.triples.within(&block, limits::BOUNDARY_POINTS - sites.len())?.map(
            |[k, x, y]| Site {
                index: k.try_into().expect("within the limits"),
                grid: [x, y].map(|part| (part * SIDE / &modulus).try_into().expect("below SIDE")),
            },
        ));
    }
    Ok(sites)
}

impl Frame<'_> {
    fn covers(&self, tile: Tile, sites: &[Site]) -> bool {
        if tile.iter().all(|&[lo, hi]| self.width <= lo && hi <= SIDE - self.width) {
            return true;
        }
        let mut near: Vec<Site> =
            sites.iter().filter(|site| site.is_near(&tile, self.width)).copied().collect();
        let Some(&best) = near.iter().min_by_key(|site| site.farthest(&tile)) else { return false };
        if best.farthest(&tile) <= self.rough {
            return true;
        }
        near.retain(|site| !site.is_hidden(&best, &tile));
        let sides = tile.map(|[lo, hi]| hi - lo);
        let axis = usize::from(sides[1] > sides[0]);
        if sides[axis] <= self.width >> if near.len() <= 6 { 12 } else { 30 } {
            return self.covers_exactly(&tile, &near);
        }
        [1, 0].into_iter().all(|end| {
            let mut half = tile;
            half[axis][end] = tile[axis][0] + sides[axis] / 2;
            self.covers(half, &near)
        })
    }

    /// The Voronoi cells of any points tile the plane, so it is enough that each fits its disc.
    fn covers_exactly(&self, tile: &Tile, sites: &[Site]) -> bool {
        let place = |site: &Site| self.points.point(site.index.into()).map(|part| part * SIDE);
        let places: Vec<_> = sites.iter().map(place).collect();
        places.iter().all(|[x, y]| {
            let ends = |axis: usize, origin: &BigInt| {
                tile[axis].map(|end| &self.points.modulus * end - origin)
            };
            let mut cell = Cell::rectangle(ends(0, x), ends(1, y));
            places.iter().for_each(|[a, b]| cell.clip(&HalfPlane::nearer_than(&(a - x), &(b - y))));
            cell.fits(&self.exact)
        })
    }
}
