//! A first try at the sizes of a box, with the offsets rounded to machine integers (Lemma 34b).
//! What it cannot prove is left to long integers, so it rejects nothing.

use std::rc::Rc;

use num_bigint::BigInt;

use crate::certificate::limits;
use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::interval::Interval;
use crate::check::geometry::cell::{Cell, Coordinate, HalfPlane};
use crate::check::geometry::points::Points;
use crate::check::geometry::torus::{Discs, Neighbour};
use crate::check::work::Budget;
use crate::check::workers::Workers;

/// The reach has this many bits, in steps of the grid. So a half-plane has |a|, |b| < 2³⁰ and
/// c < 2⁵⁹, a corner has |x|, |y| < 2⁹⁰ and w < 2⁶¹, and an excess is below 2¹²².
const REACH_BITS: u64 = 29;
/// The basis keeps this many bits more, which the sum of a triple's coefficients does not use up.
const GUARD_BITS: u64 = 32;
/// The combinations of the basis that one listing may try.
const COMBINATIONS: u32 = 1 << 22;
/// Three terms of this many bits have a sum that fits.
const TERM_BITS: u64 = 125;
/// Rounding moves an offset by less than this many steps.
const ERROR: i128 = 3;
/// It moves a bisector's excess in the square of the reach by less than this many times the reach.
const SLACK: i128 = 16;
/// A ratio has this many bits after the point, and at most twice as many in all.
const RATIO_BITS: u64 = 32;

/// A bound on the mesh ratio, times 2^`RATIO_BITS`.
#[derive(Clone, Copy)]
pub struct Ratio(u64);

/// A triple with k > 0, in steps of the grid.
struct Offset {
    k: i128,
    x: i128,
    y: i128,
    square: i128,
}

/// The offsets of a model that are no longer than `reach` once rounded, shortest first.
pub struct Rounded {
    /// A step of the grid is 2 to this power in the model.
    pub shift: u64,
    reach: i128,
    /// At least the drift of the model (Lemma 34a).
    drift: i128,
    offsets: Vec<Offset>,
}

impl Ratio {
    /// At most √`square`.
    pub fn below(square: &Fraction) -> Self {
        Self(Interval::root_of(square, RATIO_BITS).lo.try_into().unwrap_or(u64::MAX))
    }
}

impl Coordinate for i128 {
    type Square = Self;

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    /// The corner lies in the square of the reach, so the quotients are short.
    fn is_within([x, y, w]: &[Self; 3], square: &Self) -> bool {
        let [x, y] = [x, y].map(|part| part.abs() / w + 1);
        x * x + y * y <= *square
    }
}

/// The ratio is at most `ratio` at every size above the result, up to `through`. That is
/// below `first` if all of them are proved.
pub fn last_unproved(
    points: &mut Points,
    [first, mut through]: [u128; 2],
    ratio: Ratio,
    workers: Workers,
) -> u128 {
    let mut reach = points.spacing(first) * 5u8 / 2u8;
    while let Some(rounded) = Rounded::within(points, through, &reach) {
        let radius = loop {
            let Some((least, from_size)) = rounded.closest(through) else { return through };
            let radius = rounded.radius_at(ratio, least);
            let size = from_size.max(first);
            if !rounded.covers(size, radius, workers) {
                break radius;
            }
            through = size - 1;
            if through < first {
                return through;
            }
        };
        // Neighbours past twice the radius cannot decide. The reach grows by a sixteenth at least.
        let decisive = BigInt::from(2 * radius) << rounded.shift;
        if reach >= decisive {
            break;
        }
        reach = (decisive + (&reach >> 4u8)).min(reach * 2u8);
    }
    through
}

impl Rounded {
    /// Those among `size` points, unless they are too many or their numbers too long.
    pub fn within(points: &mut Points, size: u128, reach: &BigInt) -> Option<Self> {
        let fine = reach.bits().checked_sub(REACH_BITS + GUARD_BITS)?;
        let block = [size.into(), reach.clone(), reach.clone()].map(|end| [-&end, end]);
        points.triples.adapt(&block);
        // The block is symmetric, and so are the ranges.
        let most = points.triples.coefficients_in(&block).map(|[_, greatest]| greatest);
        if most.iter().map(|most| most * 2u8 + 1u8).product::<BigInt>() > COMBINATIONS.into() {
            return None;
        }
        let [u, v, w] =
            [0, 1, 2].map(|row| multiples(&points.triples.basis[row], &most[row], fine));
        let [u, v, w] = [u?, v?, w?];

        let shift = fine + GUARD_BITS;
        let reach = i128::try_from(reach >> shift).ok()?;
        let drift = i128::from(u32::try_from(points.drift(size) >> shift).ok()?) + 1;
        let indices = 1..i128::try_from(size).ok()?;
        let mut offsets = Vec::new();
        for (v, w) in v.iter().flat_map(|v| w.iter().map(move |w| (v, w))) {
            for u in &u {
                let k = u[0] + v[0] + w[0];
                let [x, y] = [1, 2].map(|axis| (u[axis] + v[axis] + w[axis]) >> GUARD_BITS);
                if indices.contains(&k) && x.abs() <= reach && y.abs() <= reach {
                    offsets.push(Offset { k, x, y, square: x * x + y * y });
                }
            }
            if offsets.len() as u64 > limits::NEIGHBOURS {
                return None;
            }
        }
        offsets.retain(|offset| offset.square <= reach * reach);
        offsets.sort_unstable_by_key(|offset| offset.square);
        Some(Self { shift, reach, drift, offsets })
    }

    /// At most the least distance among `size` points in the model, and a size that has nearly that.
    /// The listing must be for at least `size` points.
    pub fn closest(&self, size: u128) -> Option<(i128, u128)> {
        let shortest = self.offsets.iter().find(|offset| offset.k.unsigned_abs() < size)?;
        Some((shortest.square.isqrt() - ERROR, shortest.k.unsigned_abs() + 1))
    }

    /// If this radius covers in the model, where no distance is below `least`, then the true ratio
    /// is at most `ratio`. A radius of 0 never covers.
    pub fn radius_at(&self, Ratio(ratio): Ratio, least: i128) -> i128 {
        let radius = ((least - self.drift) * i128::from(ratio)) >> (RATIO_BITS + 1);
        (radius - self.drift).max(0)
    }

    /// Whether the covering radius of `size` points in the model is proved at most `radius`.
    pub fn covers(&self, size: u128, radius: i128, workers: Workers) -> bool {
        // The disc must lie inside the square that the cells are cut from.
        let square = &radius.min(self.reach - 1).pow(2);
        let last = i128::try_from(size - 1).expect("within the limits");
        let mut neighbours = Vec::new();
        for &Offset { k, x, y, square } in self.offsets.iter().filter(|offset| offset.k <= last) {
            let c = square + SLACK * self.reach;
            neighbours.push(Neighbour { k, cut: Rc::new(HalfPlane([2 * x, 2 * y, c])) });
            neighbours.push(Neighbour { k: -k, cut: Rc::new(HalfPlane([-2 * x, -2 * y, c])) });
        }
        let side = [-self.reach, self.reach];
        let budget = &mut Budget::of_model(workers);
        let mut discs = Discs { last, square, modulus: self.reach.into(), budget };
        discs.hold_all(Cell::rectangle(side, side), &neighbours).unwrap_or(false)
    }
}

/// From −`most` to `most` times a `vector`, whose x and y are first rounded down by `fine` bits.
fn multiples([k, x, y]: &[BigInt; 3], most: &BigInt, fine: u64) -> Option<Vec<[i128; 3]>> {
    let most = i128::try_from(most).ok()?;
    if most == 0 {
        return Some(vec![[0; 3]]);
    }
    let short =
        |part: &BigInt| i128::try_from(part).ok().filter(|_| (part * most).bits() <= TERM_BITS);
    let vector = [short(k)?, short(&(x >> fine))?, short(&(y >> fine))?];
    Some((-most..=most).map(|times| vector.map(|part| times * part)).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::check::tests::ONE_THREAD;

    /// Each of two points has four neighbours, 1000 steps away.
    fn cross() -> Rounded {
        let offset = |[x, y]: [i128; 2]| Offset { k: 1, x, y, square: x * x + y * y };
        let offsets = [[1000, 0], [-1000, 0], [0, 1000], [0, -1000]].map(offset).into();
        Rounded { shift: 0, reach: 2000, drift: 10, offsets }
    }

    #[test]
    fn the_drift_shortens_both_the_distance_and_the_radius() {
        assert_eq!(cross().radius_at(Ratio::below(&Fraction::whole(16)), 1000), 2 * 990 - 10);
    }

    /// The slack moves each bisector from 500 to 516, and the corners from 707 to 730.
    #[test]
    fn each_bisector_is_moved_outward() {
        assert!(!cross().covers(2, 720, ONE_THREAD) && cross().covers(2, 740, ONE_THREAD));
    }

    #[test]
    fn a_corner_is_rounded_away_from_its_point() {
        assert!(!i128::is_within(&[7, 7, 2], &24) && i128::is_within(&[7, 7, 2], &32));
    }

    #[test]
    fn the_drift_is_rounded_up() {
        let reach: BigInt = BigInt::from(1) << 70;
        let row = |i: usize| [0, 1, 2].map(|j| BigInt::from(u8::from(i == j)) << [5, 68, 68][i]);
        let points = &mut Points::spanned_by([0, 1, 2].map(row), reach.clone(), 1.into());
        let Rounded { drift, shift, .. } = Rounded::within(points, 100, &reach).unwrap();
        assert!(BigInt::from(drift) << shift >= points.drift(100));
    }
}
