//! Proves that discs about the points cover the frame of the unit square (Lemma 15).

use num_bigint::BigInt;

use crate::certificate::limits;
use crate::check::arithmetic::fraction::Fraction;
use crate::check::geometry::grid::{self, Site, Tile, round_down};
use crate::check::geometry::points::Points;
use crate::check::geometry::tiles;
use crate::check::rejection::Checked;
use crate::check::work::Budget;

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
    let modulus = &points.modulus;
    let places = &|site: &Site| points.point(site.index.into()).map(|part| (part, modulus.clone()));
    let in_sides = square / modulus.pow(2);
    // A tile that went deeper could need a point that is not among the sites.
    let frame = Tile::frame(grid::reach(grid::square_on_grid(&in_sides)));
    tiles::covers(frame.into_iter(), &mut sites, places, &in_sides, budget)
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
            sites.push(Site { node: [x, y].map(|part| round_down(&part, &modulus)), index });
        }
    }
    Ok(sites)
}

/// The least and greatest integer from `from` up to, but without, `until`.
fn span(from: &BigInt, until: &BigInt) -> [BigInt; 2] {
    [from.clone(), until - 1u8]
}
