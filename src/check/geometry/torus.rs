//! Decides whether discs about the points cover the torus (Lemma 14).

use std::rc::Rc;

use num_bigint::BigInt;
use num_traits::Signed;

use crate::certificate::limits;
use crate::check::arithmetic::fraction::Fraction;
use crate::check::geometry::cell::{Cell, Coordinate, HalfPlane};
use crate::check::geometry::points::Points;
use crate::check::rejection::Checked;
use crate::check::work::Budget;

/// Point n has this neighbour when n + `k` is an index.
pub struct Neighbour<T> {
    pub k: i128,
    pub cut: Rc<HalfPlane<T>>,
}

/// The points up to index `last`, and the squared radius of their discs.
pub struct Discs<'a, 'b, T: Coordinate> {
    pub last: i128,
    pub square: &'a T::Square,
    /// As long as the coordinates, for the count of work.
    pub modulus: BigInt,
    pub budget: &'a mut Budget<'b>,
}

/// Whether the covering radius of the first `size` points is at most √`square`. Both answers are proofs.
pub fn covers(
    points: &mut Points,
    size: u128,
    square: &Fraction,
    budget: &mut Budget,
) -> Checked<bool> {
    let last = i128::try_from(size - 1).expect("within the limits");
    let most = limits::NEIGHBOURS / limits::length(points.modulus.bits());
    let most = budget.work_limit().on_memory(most);
    let mut discs = Discs { last, square, modulus: points.modulus.clone(), budget };
    let whole = Cell::rectangle(around(&points.modulus), around(&points.modulus));
    // Neighbours past twice the radius cannot decide, and nearer ones often do.
    let decisive = square.diameter();
    let mut reach = points.spacing(size) * 3u8;
    loop {
        reach = reach.min(decisive.clone());
        let block = [around(&last.into()), around(&reach), around(&reach)];
        let mut triples: Vec<_> = points.triples.within(&block, most, discs.budget)?.collect();
        triples.sort_by_cached_key(|[_, x, y]| x.abs() + y.abs());
        let neighbours = triples.into_iter().map(|[k, x, y]| Neighbour {
            k: k.try_into().expect("at most `last`"),
            cut: HalfPlane::nearer_than(&x, &y),
        });
        let neighbours: Vec<_> = neighbours.collect();
        let covered = discs.hold_all(whole.clone(), &neighbours)?;
        if covered || reach == decisive {
            return Ok(covered);
        }
        reach <<= 1u8;
    }
}

fn around(reach: &BigInt) -> [BigInt; 2] {
    [-reach, reach.clone()]
}

impl<T: Coordinate> Discs<'_, '_, T> {
    /// Whether every point's cell fits its disc, when it is cut from `whole` by `neighbours`.
    pub fn hold_all(&mut self, whole: Cell<T>, neighbours: &[Neighbour<T>]) -> Checked<bool> {
        // The triples are closed under negation, so point `last` − n has the cell of n, turned half round.
        self.hold(whole, neighbours.iter().collect(), [0, self.last / 2])
    }

    /// Whether the cells of the points `from..=to` all fit their discs. Each is `cell`, cut by
    /// those of `near` that the point has.
    fn hold(
        &mut self,
        mut cell: Cell<T>,
        near: Vec<&Neighbour<T>>,
        [from, to]: [i128; 2],
    ) -> Checked<bool> {
        let mut of_some = Vec::new();
        let mut put_off = Vec::new();
        for neighbour in near {
            let is_of_all = from + neighbour.k >= 0 && to + neighbour.k <= self.last;
            if is_of_all && cell.has_many_corners() {
                put_off.push(neighbour);
            } else if is_of_all {
                self.cut(&mut cell, neighbour)?;
            } else if to + neighbour.k >= 0 && from + neighbour.k <= self.last {
                of_some.push(neighbour);
            }
        }
        if self.fits_once_cut(&mut cell, &put_off)? {
            self.budget.progress(to.unsigned_abs() + 1, self.last.unsigned_abs() / 2 + 1);
            return Ok(true);
        }
        // The indices at which a neighbour appears or disappears, all in from + 1..=to.
        let mut changes: Vec<_> =
            of_some.iter().map(|neighbour| (-neighbour.k).rem_euclid(self.last + 1)).collect();
        changes.sort_unstable();
        let Some(&split) = changes.get(changes.len() / 2) else { return Ok(false) };
        let open = [of_some, put_off].concat();
        Ok(self.hold(cell.clone(), open.clone(), [from, split - 1])?
            && self.hold(cell, open, [split, to])?)
    }

    /// Whether `cell` would fit its disc if all of `neighbours` cut it. Only a corner outside the
    /// disc is cut off, so a row of points that would give it thousands of corners gives it few.
    fn fits_once_cut(&mut self, cell: &mut Cell<T>, neighbours: &[&Neighbour<T>]) -> Checked<bool> {
        while let Some(corner) = cell.corner_outside(self.square) {
            let steps = neighbours.len() as u64 * limits::STEPS_OF_A_CORNER;
            self.budget.spend_long(steps, &self.modulus)?;
            match neighbours.iter().max_by_key(|neighbour| neighbour.cut.excess(corner)) {
                Some(nearest) if nearest.cut.excess(corner).is_positive() => {
                    self.cut(cell, nearest)?
                }
                // The corner would outlast every cut.
                _ => return Ok(false),
            }
        }
        Ok(true)
    }

    fn cut(&mut self, cell: &mut Cell<T>, neighbour: &Neighbour<T>) -> Checked {
        self.budget.spend_long(cell.steps_of_a_cut(), &self.modulus)?;
        cell.clip(&neighbour.cut);
        Ok(())
    }
}
