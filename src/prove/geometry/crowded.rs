//! The deepest hole on the torus in long integers alone, for points that nearly coincide.
//!
//! A cell is cut only at its farthest corner, and only while that could be the deepest hole.

use rug::{Integer, Rational};

use super::Model;
use super::cell::{Corner, ExactCell, Homogeneous};
use super::torus::{change, wider_radius};
use crate::error::Result;
use crate::prove::work::Work;

/// From point n to point n + `k`, in units of 1/modulus.
struct Neighbour {
    k: i128,
    delta: [Integer; 2],
    square: Integer,
}

impl Neighbour {
    /// w times how much nearer it is to (x/w, y/w) than the origin is, in squared distance.
    fn excess(&self, [x, y, w]: &Homogeneous) -> Integer {
        let [a, b] = &self.delta;
        ((Integer::from(a * x) + b * y) << 1u32) - &self.square * w
    }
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
        let cutting = of_some.iter().filter(|neighbour| neighbour.excess(&corner.at) > 0);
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
        open.retain(|neighbour| cell.corners().any(|at| neighbour.excess(at) > 0));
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
            match neighbours.iter().max_by_key(|neighbour| neighbour.excess(&corner.at)) {
                Some(nearest) if nearest.excess(&corner.at) > 0 => cell.clip(nearest.delta.clone()),
                _ => return Ok(Some(corner)),
            }
        }
        Ok(None)
    }
}

impl Model<'_> {
    /// A deepest hole. That is `guess`, with its true depth, unless another has over `slack` times
    /// its squared depth. The search starts with the neighbours within `radius`.
    pub(super) fn deepest_exactly(
        &mut self,
        size: u128,
        mut radius: f64,
        guess: Option<CellCorner>,
        slack: &Rational,
    ) -> Result<CellCorner> {
        let last = size as i128 - 1;
        let work = &mut Work::of_model(self.effort);
        let mut neighbours = self.exact_neighbours(size, radius)?;
        let guess = guess
            .filter(|guess| wider_radius(radius, self.rough_square(&guess.corner.square)).is_none())
            .map(|guess| with_true_depth(guess, &neighbours, last));
        loop {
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
            neighbours = self.exact_neighbours(size, radius)?;
        }
    }

    fn exact_neighbours(&mut self, size: u128, radius: f64) -> Result<Vec<Neighbour>> {
        let mut neighbours = Vec::new();
        for offset in self.neighbours(size, radius)? {
            let delta = self.exact(&offset);
            let square = Integer::from(delta[0].square_ref()) + delta[1].square_ref();
            neighbours.push(Neighbour { k: offset.k, delta, square });
        }
        Ok(neighbours)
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
