//! Proves that discs about the points cover the frame of the unit square (Lemma 15).
//!
//! The frame is the part of the square within one radius of the boundary. Tiles are halved until
//! one disc holds them, which machine integers can show. Exact Voronoi cells settle the few tiles
//! that are left around the deepest holes.

use num_bigint::BigInt;

use crate::certificate::limits;
use crate::check::arithmetic::fraction::Fraction;
use crate::check::geometry::cell::{Cell, HalfPlane};
use crate::check::geometry::points::Points;
use crate::check::geometry::sites::{SIDE, Site, Tile, visible};
use crate::check::rejection::Checked;
use crate::check::work::Budget;

// These three choose when halving gives way to exact cells. Only the cost depends on them.
/// Cells are cheap among this many sites.
const FEW_SITES: usize = 6;
/// A tile with few sites is halved until the radius is this many times its side.
const SMALL: i64 = 1 << 12;
/// Sites on one circle never become few, so any tile stops at this.
const TINY: i64 = 1 << 30;

struct Frame<'a, 'b> {
    points: &'a Points,
    /// The squared radius in units of 1/(modulus·SIDE), where tiles and points are both whole.
    exact: Fraction,
    /// The squared radius in grid units, rounded down.
    rough: i128,
    /// More than the radius, in grid units.
    width: i64,
    budget: &'a mut Budget<'b>,
}

/// Whether every point of the square within the radius √`square` of the boundary is within that
/// radius of one of the first `size` points. `square` is at most 2·modulus².
pub fn covers_frame(
    points: &mut Points,
    size: u128,
    square: &Fraction,
    budget: &mut Budget,
) -> Checked<bool> {
    let most = budget.work_limit().on_memory(limits::BOUNDARY_POINTS);
    let mut sites = boundary_sites(points, size, square.diameter(), most, budget)?;
    let exact = square.times(&Fraction::whole(i128::from(SIDE).pow(2)));
    let (rough, width) = on_grid(&exact, &points.modulus);
    Frame { points, exact, rough, width, budget }.covers(Tile::SQUARE, &mut sites)
}

/// A frame's `rough` and `width`, from its `exact`.
pub fn on_grid(exact: &Fraction, modulus: &BigInt) -> (i128, i64) {
    let rough = i128::try_from(exact.floor() / modulus.pow(2)).expect("at most 2·SIDE²");
    let width = i64::try_from(rough.isqrt() + 1).expect("at most 2·SIDE");
    (rough, width)
}

/// The points within `depth` of the boundary, unless there are more than `most`.
pub fn boundary_sites(
    points: &mut Points,
    size: u128,
    depth: BigInt,
    most: u64,
    budget: &Budget,
) -> Checked<Vec<Site>> {
    let modulus = points.modulus.clone();
    let near = depth.min(modulus.clone());
    let far = (&modulus - &near).max(near.clone());
    let low = span(&BigInt::ZERO, &near);
    let middle = span(&near, &far);
    let high = span(&far, &modulus);
    let all = span(&BigInt::ZERO, &modulus);
    let indices = span(&BigInt::ZERO, &size.into());

    let mut sites = Vec::new();
    // The left, right, bottom and top strips, which do not overlap.
    for (xs, ys) in [(&low, &all), (&high, &all), (&middle, &low), (&middle, &high)] {
        let block = [indices.clone(), xs.clone(), ys.clone()];
        for [k, x, y] in points.triples.within(&block, most - sites.len() as u64, budget)? {
            let index = k.try_into().expect("within the limits");
            let grid = [x, y].map(|part| (part * SIDE / &modulus).try_into().expect("below SIDE"));
            sites.push(Site { index, grid });
        }
    }
    Ok(sites)
}

/// The least and greatest integer from `from` up to, but without, `until`.
fn span(from: &BigInt, until: &BigInt) -> [BigInt; 2] {
    [from.clone(), until - 1u8]
}

impl Frame<'_, '_> {
    /// Whether the discs of `sites` cover the part of `tile` that is in the frame.
    fn covers(&mut self, tile: Tile, sites: &mut [Site]) -> Checked<bool> {
        if tile.is_inside_by(self.width) {
            return Ok(true);
        }
        self.budget.spend(limits::STEPS_OF_A_TILE + sites.len() as u64)?;
        let best = *sites.iter().min_by_key(|site| site.farthest(&tile)).expect("point 0 is one");
        if best.farthest(&tile) <= self.rough {
            return Ok(true);
        }
        let sites = visible(sites, &best, &tile);
        let smallness = if sites.len() <= FEW_SITES { SMALL } else { TINY };
        if tile.longer_side() <= self.width / smallness {
            return self.covers_exactly(&tile, sites);
        }
        let [lower, upper] = tile.halves();
        Ok(self.covers(lower, sites)? && self.covers(upper, sites)?)
    }

    /// The Voronoi cells of any points tile the plane, so it is enough that each fits its disc.
    fn covers_exactly(&mut self, tile: &Tile, sites: &[Site]) -> Checked<bool> {
        let places: Vec<_> = sites.iter().map(|site| self.exact_place(site)).collect();
        let [[left, right], [bottom, top]] =
            tile.0.map(|ends| ends.map(|end| &self.points.modulus * end));
        for [x, y] in &places {
            // The tile, seen from this point.
            let mut cell = Cell::rectangle([&left - x, &right - x], [&bottom - y, &top - y]);
            for [other_x, other_y] in &places {
                self.budget.spend_long(cell.steps_of_a_cut(), &self.points.modulus)?;
                cell.clip(&HalfPlane::nearer_than(&(other_x - x), &(other_y - y)));
            }
            if !cell.fits(&self.exact) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn exact_place(&self, site: &Site) -> [BigInt; 2] {
        self.points.point(site.index.into()).map(|part| part * SIDE)
    }
}
