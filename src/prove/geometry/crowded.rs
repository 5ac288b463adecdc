//! The deepest hole on the torus in long integers, for points that nearly coincide.
//!
//! A cell is cut only at its farthest corner, and only while that could be the deepest hole.
//! Doubles settle a comparison only where it is far from a tie.

use std::cell::OnceCell;

use rug::{Integer, Rational};

use super::Model;
use super::cell::{Corner, ExactCell, Homogeneous};
use super::model::{Offset, ratio};
use super::torus::{change, wider_radius};
use crate::error::Result;
use crate::prove::work::Work;

/// Far more than the error of an offset, as a share of the radius that it was sought within.
const ERROR: f64 = 1e-11;

/// From point n to point n + `k`.
struct Neighbour<'a> {
    k: i128,
    offset: &'a Offset,
    /// The radius that it was sought within.
    radius: f64,
    model: &'a Model<'a>,
    /// The offset and its square in units of 1/modulus, which few neighbours need.
    exact: OnceCell<([Integer; 2], Integer)>,
}

/// The point (x/w, y/w) in units of 1/modulus, and roughly in the unit square.
struct Place<'a> {
    exact: &'a Homogeneous,
    rough: [f64; 2],
}

impl<'a> Place<'a> {
    fn new(exact @ [x, y, w]: &'a Homogeneous, modulus: &Integer) -> Self {
        let unit = Integer::from(w * modulus);
        Self { exact, rough: [x, y].map(|part| ratio(part, &unit)) }
    }
}

impl Neighbour<'_> {
    fn exact(&self) -> &([Integer; 2], Integer) {
        self.exact.get_or_init(|| {
            let delta = self.model.exact(self.offset);
            let square = Integer::from(delta[0].square_ref()) + delta[1].square_ref();
            (delta, square)
        })
    }

    /// w times how much nearer it is to (x/w, y/w) than the origin is, in squared distance.
    fn excess(&self, [x, y, w]: &Homogeneous) -> Integer {
        let ([a, b], square) = self.exact();
        ((Integer::from(a * x) + b * y) << 1u32) - square * w
    }

    /// Bounds on that excess in the unit square, without the factor w.
    fn rough_excess(&self, Place { rough: [x, y], .. }: &Place) -> [f64; 2] {
        let [a, b] = self.offset.delta;
        let excess = a * (2.0 * x - a) + b * (2.0 * y - b);
        let error = ERROR * self.radius * (x.abs() + y.abs() + self.radius) + f64::MIN_POSITIVE;
        [excess - error, excess + error]
    }

    fn cuts_off(&self, place: &Place) -> bool {
        let [least, greatest] = self.rough_excess(place);
        least > 0.0 || (greatest > 0.0 && self.excess(place.exact) > 0)
    }
}

/// The last of the `neighbours` that are nearest to `place`.
fn nearest<'a, 'b>(neighbours: &[&'a Neighbour<'b>], place: &Place) -> Option<&'a Neighbour<'b>> {
    let bar = neighbours.iter().map(|own| own.rough_excess(place)[0]).reduce(f64::max)?;
    let rivals = neighbours.iter().filter(|own| own.rough_excess(place)[1] >= bar);
    rivals.max_by_key(|own| own.excess(place.exact)).copied()
}

/// A corner of the cell of point `index`.
pub struct CellCorner {
    pub index: i128,
    pub corner: Corner,
}

/// A branch and bound over intervals of indices.
struct Search<'a, 'b> {
    last: i128,
    /// Only a squared depth above this is sought.
    floor: Rational,
    deepest: Option<CellCorner>,
    modulus: &'a Integer,
    work: &'a mut Work<'b>,
}

impl Search<'_, '_> {
    /// The cell of each of the points `from..=to` is `cell`, cut by those of `near` that it has.
    fn visit(
        &mut self,
        mut cell: ExactCell,
        near: &[&Neighbour],
        [from, to]: [i128; 2],
    ) -> Result<()> {
        let last = self.last;
        let (of_all, of_some): (Vec<&Neighbour>, Vec<&Neighbour>) = near
            .iter()
            .filter(|neighbour| to + neighbour.k >= 0 && from + neighbour.k <= last)
            .partition(|neighbour| from + neighbour.k >= 0 && to + neighbour.k <= last);
        let Some(corner) = self.lasting_corner(&mut cell, &of_all)? else { return Ok(()) };

        self.work.spend_on_corners(near.len(), self.modulus)?;
        let place = Place::new(&corner.at, self.modulus);
        let cutting = of_some.iter().filter(|neighbour| neighbour.cuts_off(&place));
        let mut changes: Vec<_> = cutting.map(|neighbour| change(neighbour.k, last)).collect();
        if changes.is_empty() {
            self.floor = corner.square.clone();
            self.deepest = Some(CellCorner { index: from, corner });
            return Ok(());
        }
        changes.sort_unstable();
        let split = changes[changes.len() / 2];

        let mut open = [of_all, of_some].concat();
        self.work.spend_on_corners(open.len() * cell.corners().len(), self.modulus)?;
        let places: Vec<_> = cell.corners().map(|at| Place::new(at, self.modulus)).collect();
        open.retain(|neighbour| places.iter().any(|place| neighbour.cuts_off(place)));
        let mut parts = [[from, split - 1], [split, to]];
        // In a fixed order the search could climb a slope point by point.
        parts.rotate_left(split.count_ones() as usize % 2);
        parts.into_iter().try_for_each(|part| self.visit(cell.clone(), &open, part))
    }

    /// The farthest corner that `cell` would have if all of `neighbours` cut it, if that is above
    /// the floor.
    fn lasting_corner(
        &mut self,
        cell: &mut ExactCell,
        neighbours: &[&Neighbour],
    ) -> Result<Option<Corner>> {
        while let Some(corner) = cell.farthest().filter(|corner| corner.square > self.floor) {
            self.work.spend_on_corners(neighbours.len() + cell.corners().len(), self.modulus)?;
            let place = Place::new(&corner.at, self.modulus);
            match nearest(neighbours, &place) {
                Some(nearest) if nearest.cuts_off(&place) => cell.clip(nearest.exact().0.clone()),
                _ => return Ok(Some(corner)),
            }
        }
        Ok(None)
    }
}

impl Model<'_> {
    /// A deepest hole. That is `guess`, with its true depth, unless another has over `slack` times
    /// its squared depth. The search starts with the `offsets`, which are those within `radius`.
    pub(super) fn deepest_exactly(
        &mut self,
        size: u128,
        mut radius: f64,
        mut offsets: Vec<Offset>,
        guess: Option<CellCorner>,
        slack: &Rational,
    ) -> Result<CellCorner> {
        let last = size as i128 - 1;
        let work = &mut Work::of_model(self.effort);
        let guess = guess
            .filter(|guess| wider_radius(radius, self.rough_square(&guess.corner.square)).is_none())
            .map(|guess| with_true_depth(guess, &self.as_neighbours(&offsets, radius), last));
        loop {
            let neighbours = self.as_neighbours(&offsets, radius);
            let floor = guess.iter().map(|guess| guess.corner.square.clone() * slack).sum();
            let mut search = Search { last, floor, deepest: None, modulus: &self.modulus, work };
            // Point N − 1 − n has the cell of point n, turned half round.
            search.visit(
                self.whole_cell(),
                &neighbours.iter().collect::<Vec<_>>(),
                [0, last / 2],
            )?;
            let Some(deepest) = search.deepest else {
                return Ok(guess.expect("every cell has a corner above 0"));
            };
            match wider_radius(radius, self.rough_square(&deepest.corner.square)) {
                Some(wider) => radius = wider,
                None => return Ok(deepest),
            }
            offsets = self.neighbours(size, radius)?;
        }
    }

    fn as_neighbours<'a>(&'a self, offsets: &'a [Offset], radius: f64) -> Vec<Neighbour<'a>> {
        let neighbour = |offset: &'a Offset| Neighbour {
            k: offset.k,
            offset,
            radius,
            model: self,
            exact: OnceCell::new(),
        };
        offsets.iter().map(neighbour).collect()
    }
}

/// The same place, with its squared distance from the nearest of its point and `neighbours`.
fn with_true_depth(mut hole: CellCorner, neighbours: &[Neighbour], last: i128) -> CellCorner {
    let Corner { at, square } = &mut hole.corner;
    let own =
        neighbours.iter().filter(|neighbour| (0..=last).contains(&(hole.index + neighbour.k)));
    let excess = own.map(|neighbour| neighbour.excess(at)).fold(Integer::new(), Integer::max);
    *square -= Rational::from((excess, &at[2]));
    hole
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::prove::work::Effort;

    /// The points are a few units from a grid, so many comparisons are too near a tie for doubles.
    #[test]
    fn doubles_change_no_comparison() {
        let mut random = fastrand::Rng::with_seed(14);
        let modulus = Integer::from(35) << 100u32;
        let mut left_open = 0;
        for _ in 0..20 {
            let step = [5, 7].map(|parts| modulus.clone() / parts + random.i32(1..9));
            let mut model = Model::new(step.each_ref(), &modulus, Effort::ESTIMATE);
            let offsets = model.neighbours(random.u128(30..80), 0.4).unwrap();
            let neighbours = model.as_neighbours(&offsets, 0.4);
            let all: Vec<_> = neighbours.iter().collect();
            let mut cell = model.whole_cell();
            for cut in &all {
                cell.clip(cut.exact().0.clone());
                for at in cell.corners() {
                    let place = Place::new(at, &modulus);
                    assert!(all.iter().all(|own| own.cuts_off(&place) == (own.excess(at) > 0)));
                    let exactly = all.iter().max_by_key(|own| own.excess(at)).unwrap();
                    assert!(std::ptr::eq(nearest(&all, &place).unwrap(), *exactly));
                    let cutting = all.iter().filter(|own| own.excess(at) > 0);
                    left_open += cutting.filter(|own| own.rough_excess(&place)[0] <= 0.0).count();
                }
            }
        }
        assert!(left_open > 20, "{left_open}");
    }
}
