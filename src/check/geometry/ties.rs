//! The two exact tests of Lemma 23, for tiles that no one disc holds.

use num_bigint::BigInt;
use num_traits::Zero;

use crate::check::arithmetic::fraction::Fraction;
use crate::check::geometry::cell::{Cell, HalfPlane};
use crate::check::geometry::grid::{SIDE, Tile};
use crate::check::geometry::patch::{Patch, Vector, difference, length_square, scaled_distance};
use crate::check::rejection::Checked;
use crate::check::work::Budget;

/// Whether all the points lie in one disc of squared radius `square`. The discs about them then
/// cover their convex hull. Any centre would prove it: this tries the circumcentre of the first three.
pub fn share_a_disc(patch: &Patch, square: &Fraction) -> bool {
    let [origin, _, _, ..] = &patch.points[..] else { return false };
    let offsets: Vec<_> = patch.points.iter().map(|point| difference(point, origin)).collect();
    let centre = circumcentre(&offsets[1], &offsets[2]);
    let [_, _, w] = &centre;
    if w.is_zero() {
        return false;
    }
    let farthest = offsets.iter().map(|offset| scaled_distance(offset, &centre)).max();
    Fraction::new(farthest.expect("there are three"), w * w) <= patch.square_in_units(square)
}

/// The point (x/w, y/w) that is as far from `a` and from `b` as from the origin.
fn circumcentre(a: &Vector, b: &Vector) -> [BigInt; 3] {
    let a_square = length_square(a);
    let b_square = length_square(b);
    let x = &b[1] * &a_square - &a[1] * &b_square;
    let y = &a[0] * &b_square - &b[0] * &a_square;
    [x, y, (&a[0] * &b[1] - &a[1] * &b[0]) * 2u8]
}

/// Whether discs of squared radius `square` about the points, of which there are some, cover `tile`.
///
/// It chooses points as it needs them, and shows that the Voronoi cell of each, among the chosen,
/// fits its disc within the tile. So a tight cluster costs a few cells, and not one for each point.
pub fn cells_fit(
    patch: &Patch,
    tile: &Tile,
    square: &Fraction,
    budget: &mut Budget,
) -> Checked<bool> {
    // In units of 1/(unit·SIDE), both the points and the tile are whole.
    let unit = &patch.unit * SIDE;
    let square = square * unit.pow(2);
    let points: Vec<Vector> = patch.points.iter().map(|[x, y]| [x * SIDE, y * SIDE]).collect();
    let [xs, ys] = tile.0.map(|ends| ends.map(|end| &patch.unit * end));

    let mut chosen = vec![0];
    let mut settled = 0;
    while let Some(&own) = chosen.get(settled) {
        let [x, y] = &points[own];
        let offsets: Vec<_> = points.iter().map(|point| difference(point, &points[own])).collect();
        let mut cell = Cell::rectangle([&xs[0] - x, &xs[1] - x], [&ys[0] - y, &ys[1] - y]);
        budget.spend_exact(offsets.len(), &unit)?;
        while let Some(corner) = cell.corner_outside(&square) {
            budget.spend_exact(chosen.len(), &unit)?;
            let mut rival = holder(corner, &offsets, chosen.iter().copied(), &square);
            if rival.is_none() {
                budget.spend_exact(offsets.len(), &unit)?;
                rival = holder(corner, &offsets, 0..offsets.len(), &square);
                chosen.extend(rival);
            }
            let Some(rival) = rival else { return Ok(false) };
            budget.spend_long(cell.steps_of_a_cut(), &unit)?;
            // The rival is nearer to the corner, so this cuts the corner off.
            cell.clip(&HalfPlane::nearer_than(&offsets[rival][0], &offsets[rival][1]));
        }
        settled += 1;
    }
    Ok(true)
}

/// The nearest to `corner` of some of `points`, if its disc holds the corner.
fn holder(
    corner: &[BigInt; 3],
    points: &[Vector],
    some: impl Iterator<Item = usize>,
    square: &Fraction,
) -> Option<usize> {
    let (distance, nearest) = some.map(|k| (scaled_distance(&points[k], corner), k)).min()?;
    (Fraction::new(distance, corner[2].pow(2)) <= *square).then_some(nearest)
}
