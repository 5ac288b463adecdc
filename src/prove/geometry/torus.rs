//! The deepest hole on the torus. Indices with the same neighbours have the same Voronoi cell.
//!
//! An offset errs by some 10⁻¹⁵ of the radius r within which it was sought. For one of length d,
//! that moves a corner of a cell by up to 10⁻¹⁵·(r/d)² of its distance. So doubles decide only
//! where all offsets are long, and elsewhere they make a guess for `crowded` to judge.

use rug::{Integer, Rational};

use super::cell::{ExactCell, RoughCell};
use super::crowded::CellCorner;
use super::model::{Offset, ratio};
use super::{Closest, Hole, Model};
use crate::error::Result;
use crate::prove::work::Work;

/// Cells whose squared radius is within this share of the greatest are measured exactly.
const TOLERANCE: f64 = 1e-8;
/// With no offset below this share of the radius, doubles err by a tenth of the tolerance.
const LONG_OFFSET: f64 = 1e-3;
/// A bisector that misses a cell by this share of its squared radius cannot shape it.
const CLEAR_MISS: f64 = 1e-6;
/// Neighbours are first sought within this many times 1/√N, which is enough for a good design.
const FIRST_RADIUS: f64 = 2.5;
/// A radius must be this factor above twice the depth, which is far more than the depth errs by.
const SAFE_RADIUS: f64 = 1.001;
/// One that is not grows to this factor above, so that the next search is mostly the last.
const NEXT_RADIUS: f64 = 1.01;

/// A branch and bound over intervals of indices.
struct Search<'a> {
    last: i128,
    greatest: f64,
    /// The cells that came near the greatest, each with the first index that has it.
    contenders: Vec<(i128, RoughCell)>,
    work: Work<'a>,
}

/// A finished search, with all the `offsets` within `radius`.
struct Cells<'a> {
    search: Search<'a>,
    offsets: Vec<Offset>,
    radius: f64,
}

/// The index, from 1 to `last`, at which the neighbour `k` indices on appears or disappears.
pub fn change(k: i128, last: i128) -> i128 {
    if k < 0 { -k } else { last + 1 - k }
}

/// The next radius to try, unless `radius` is safely over twice the depth √`square`. Only
/// neighbours so near shape a cell.
pub fn wider_radius(radius: f64, square: f64) -> Option<f64> {
    let needed = 2.0 * square.sqrt();
    (needed * SAFE_RADIUS > radius).then(|| (needed * NEXT_RADIUS).min(2.0 * radius))
}

impl Search<'_> {
    fn visit(
        &mut self,
        mut cell: RoughCell,
        offsets: &[&Offset],
        [from, to]: [i128; 2],
    ) -> Result<()> {
        self.show_progress(from);
        let mut pending = Vec::with_capacity(offsets.len());
        for &offset in offsets {
            if from + offset.k >= 0 && to + offset.k <= self.last {
                self.work.spend(cell.steps_of_a_cut())?;
                cell.clip(offset.delta, 0.0);
            } else if to + offset.k >= 0 && from + offset.k <= self.last {
                pending.push(offset);
            }
        }
        let square = cell.square_radius();
        if square < self.floor() {
            return Ok(());
        }
        self.work.spend(pending.len() * cell.corners())?;
        pending.retain(|offset| cell.touches(offset.delta, square * CLEAR_MISS));
        let mut changes: Vec<_> =
            pending.iter().map(|offset| change(offset.k, self.last)).collect();
        if changes.is_empty() {
            self.greatest = self.greatest.max(square);
            self.contenders.push((from, cell));
            return Ok(());
        }
        let split = *changes.select_nth_unstable(pending.len() / 2).1;
        self.visit(cell.clone(), &pending, [from, split - 1])?;
        self.visit(cell, &pending, [split, to])
    }

    fn floor(&self) -> f64 {
        self.greatest * (1.0 - TOLERANCE)
    }

    fn show_progress(&self, index: i128) {
        self.work.progress(2.0 * index as f64 / self.last as f64);
    }
}

impl Cells<'_> {
    /// Whether some points are too near one another for doubles.
    fn are_crowded(&self) -> bool {
        let least = LONG_OFFSET * self.radius;
        self.offsets.first().is_some_and(|shortest| shortest.square() < least * least)
    }

    /// The last of the farthest corners of the contenders.
    fn measure(&mut self, model: &Model) -> Result<CellCorner> {
        let floor = self.search.floor();
        let mut measured = Vec::new();
        for (index, rough) in std::mem::take(&mut self.search.contenders) {
            if rough.square_radius() >= floor {
                measured.push(self.farthest_corner(index, &rough, model)?);
            }
        }
        let deepest = measured.into_iter().max_by(|a, b| a.corner.square.cmp(&b.corner.square));
        Ok(deepest.expect("the greatest cell contends"))
    }

    fn farthest_corner(
        &mut self,
        index: i128,
        rough: &RoughCell,
        model: &Model,
    ) -> Result<CellCorner> {
        self.search.show_progress(index);
        let Search { last, greatest, ref mut work, .. } = self.search;
        work.spend(self.offsets.len() * rough.corners())?;
        let shaping = self
            .offsets
            .iter()
            .filter(|offset| (0..=last).contains(&(index + offset.k)))
            .filter(|offset| rough.touches(offset.delta, greatest * CLEAR_MISS));
        let mut cell = model.whole_cell();
        cell.clip_all(shaping.map(|offset| model.exact(offset)), &model.modulus, work)?;
        Ok(CellCorner { index, corner: cell.farthest().expect("a cell holds its point") })
    }
}

impl<'a> Model<'a> {
    fn search_cells(&mut self, size: u128) -> Result<Cells<'a>> {
        let last = size as i128 - 1;
        let mut radius = FIRST_RADIUS / (size as f64).sqrt();
        let mut work = Work::of_model(self.effort);
        loop {
            let offsets = self.neighbours(size, radius)?;
            let mut search = Search { last, greatest: 0.0, contenders: Vec::new(), work };
            let cell = RoughCell::rectangle([-radius, radius], [-radius, radius]);
            // Point N − 1 − n has the cell of point n, turned half round.
            search.visit(cell, &offsets.iter().collect::<Vec<_>>(), [0, last / 2])?;
            match wider_radius(radius, search.greatest) {
                Some(wider) => radius = wider,
                None => return Ok(Cells { search, offsets, radius }),
            }
            work = search.work;
        }
    }

    /// A square about a point that holds its cell.
    pub(super) fn whole_cell(&self) -> ExactCell {
        let side = [-self.modulus.clone(), self.modulus.clone()];
        ExactCell::rectangle([side.clone(), side])
    }

    /// A hole that no other passes by more than a factor `slack` in squared depth.
    pub fn deepest_on_torus(&mut self, size: u128, slack: &Rational) -> Result<Hole> {
        let mut cells = self.search_cells(size)?;
        let mut deepest = cells.measure(self)?;
        if cells.are_crowded() {
            deepest =
                self.deepest_exactly(size, cells.radius, cells.offsets, Some(deepest), slack)?;
        }
        let CellCorner { index, corner } = deepest;
        Ok(Hole::beside(&self.point(index as u128), corner, &self.modulus))
    }

    /// The periodic mesh ratio of `size` points with this closest pair, to some nine digits.
    pub fn estimate_ratio(&mut self, size: u128, closest: &Closest) -> Result<f64> {
        let cells = self.search_cells(size)?;
        let mut square = cells.search.greatest;
        if cells.are_crowded() {
            let deepest =
                self.deepest_exactly(size, cells.radius, cells.offsets, None, Rational::ONE)?;
            let exact = self.rough_square(&deepest.corner.square);
            // An estimate that is good enough stays, since its last bits can shape a certificate.
            if (square - exact).abs() > exact * TOLERANCE {
                square = exact;
            }
        }
        let apart = ratio(&closest.square, &Integer::from(self.modulus.square_ref()));
        Ok(2.0 * (square / apart).sqrt())
    }
}
