//! The deepest hole on the torus. Indices with the same neighbours have the same Voronoi cell.

use rug::Integer;

use super::cell::{RoughCell, farthest_corner};
use super::model::{Offset, ratio};
use super::{Closest, Hole, Model};
use crate::error::Result;
use crate::prove::work::Work;

/// Cells whose squared radius is within this share of the greatest are measured exactly.
const TOLERANCE: f64 = 1e-8;

/// A branch and bound over intervals of indices.
struct Search<'a> {
    last: i128,
    greatest: f64,
    /// The cells that came near the greatest, each with the first index that has it.
    contenders: Vec<(i128, RoughCell)>,
    work: Work<'a>,
}

impl Search<'_> {
    fn visit(
        &mut self,
        mut cell: RoughCell,
        offsets: &[&Offset],
        from: i128,
        to: i128,
    ) -> Result<()> {
        self.work.progress(2.0 * from as f64 / self.last as f64);
        let mut pending = Vec::with_capacity(offsets.len());
        for &offset in offsets {
            if from + offset.k >= 0 && to + offset.k <= self.last {
                // A cut passes over the corners twice, and copies them.
                self.work.spend(4 * cell.corners())?;
                cell.clip(offset.delta);
            } else if to + offset.k >= 0 && from + offset.k <= self.last {
                pending.push(offset);
            }
        }
        let square = cell.square_radius();
        if square < self.greatest * (1.0 - TOLERANCE) {
            return Ok(());
        }
        self.work.spend(pending.len() * cell.corners())?;
        pending.retain(|offset| cell.touches(offset.delta, square * 1e-6));
        let mut changes: Vec<_> = pending
            .iter()
            .map(|offset| if offset.k < 0 { -offset.k } else { self.last + 1 - offset.k })
            .collect();
        if changes.is_empty() {
            self.greatest = self.greatest.max(square);
            self.contenders.push((from, cell));
            return Ok(());
        }
        let split = *changes.select_nth_unstable(pending.len() / 2).1;
        self.visit(cell.clone(), &pending, from, split - 1)?;
        self.visit(cell, &pending, split, to)
    }
}

impl<'a> Model<'a> {
    fn search_cells(&mut self, size: u128) -> Result<(Search<'a>, Vec<Offset>)> {
        let mut radius = 2.5 / (size as f64).sqrt();
        let mut work = Work::of_model(self.effort);
        loop {
            let offsets = self.neighbours(size, radius)?;
            let mut search =
                Search { last: size as i128 - 1, greatest: 0.0, contenders: Vec::new(), work };
            let side = [-radius, radius];
            // Point N − 1 − n has the cell of point n, turned half round.
            search.visit(
                RoughCell::rectangle(side, side),
                &offsets.iter().collect::<Vec<_>>(),
                0,
                search.last / 2,
            )?;
            // Only neighbours within twice the covering radius shape a cell.
            let needed = 2.0 * search.greatest.sqrt();
            if needed * 1.001 <= radius {
                return Ok((search, offsets));
            }
            radius = (needed * 1.01).min(2.0 * radius);
            work = search.work;
        }
    }

    pub fn deepest_on_torus(&mut self, size: u128) -> Result<Hole> {
        let (Search { last, greatest, contenders, mut work }, offsets) = self.search_cells(size)?;
        let side = || [-self.modulus.clone(), self.modulus.clone()];
        let mut measured = Vec::new();
        for (index, cell) in &contenders {
            if cell.square_radius() < greatest * (1.0 - TOLERANCE) {
                continue;
            }
            work.progress(2.0 * *index as f64 / last as f64);
            work.spend(offsets.len() * cell.corners())?;
            let shapes = |offset: &&Offset| {
                (0..=last).contains(&(index + offset.k))
                    && cell.touches(offset.delta, greatest * 1e-6)
            };
            let neighbours = offsets.iter().filter(shapes).map(|offset| self.exact(offset));
            let farthest = farthest_corner([side(), side()], neighbours, &self.modulus, &mut work)?;
            measured.extend(farthest.map(|(corner, square)| (square, corner, *index)));
        }
        let (_, corner, index) =
            measured.into_iter().max_by(|a, b| a.0.cmp(&b.0)).expect("a cell holds its point");
        Ok(Hole::beside(&self.point(index as u128), corner, &self.modulus))
    }

    /// The periodic mesh ratio of `size` points with this closest pair, to some nine digits.
    pub fn estimate_ratio(&mut self, size: u128, closest: &Closest) -> Result<f64> {
        let apart = ratio(&closest.square, &Integer::from(self.modulus.square_ref()));
        Ok(2.0 * (self.search_cells(size)?.0.greatest / apart).sqrt())
    }
}
