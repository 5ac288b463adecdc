//! The deepest hole on the torus. Indices with the same neighbours have the same Voronoi cell.

use rug::Integer;

use super::cell::{RoughCell, farthest_corner};
use super::model::{Offset, ratio};
use super::{Closest, Hole, Model};
use crate::error::Result;

/// Cells whose squared radius is within this share of the greatest are measured exactly.
const TOLERANCE: f64 = 1e-8;

/// A branch and bound over intervals of indices.
struct Search {
    last: i128,
    greatest: f64,
    /// The cells that came near the greatest, each with the first index that has it.
    contenders: Vec<(i128, RoughCell)>,
}

impl Search {
    fn visit(&mut self, mut cell: RoughCell, offsets: &[&Offset], from: i128, to: i128) {
        let mut pending = Vec::with_capacity(offsets.len());
        for &offset in offsets {
            if from + offset.k >= 0 && to + offset.k <= self.last {
                cell.clip(offset.delta);
            } else if to + offset.k >= 0 && from + offset.k <= self.last {
                pending.push(offset);
            }
        }
        let square = cell.square_radius();
        if square < self.greatest * (1.0 - TOLERANCE) {
            return;
        }
        pending.retain(|offset| cell.touches(offset.delta, square * 1e-6));
        let mut changes: Vec<_> = pending
            .iter()
            .map(|offset| if offset.k < 0 { -offset.k } else { self.last + 1 - offset.k })
            .collect();
        if changes.is_empty() {
            self.greatest = self.greatest.max(square);
            return self.contenders.push((from, cell));
        }
        let split = *changes.select_nth_unstable(pending.len() / 2).1;
        self.visit(cell.clone(), &pending, from, split - 1);
        self.visit(cell, &pending, split, to);
    }
}

impl Model {
    fn search_cells(&mut self, size: u128) -> Result<(Search, Vec<Offset>)> {
        let mut radius = 2.5 / (size as f64).sqrt();
        loop {
            let offsets = self.neighbours(size, radius)?;
            let mut search =
                Search { last: size as i128 - 1, greatest: 0.0, contenders: Vec::new() };
            let side = [-radius, radius];
            // Point N − 1 − n has the cell of point n, turned half round.
            search.visit(
                RoughCell::rectangle(side, side),
                &offsets.iter().collect::<Vec<_>>(),
                0,
                search.last / 2,
            );
            // Only neighbours within twice the covering radius shape a cell.
            let needed = 2.0 * search.greatest.sqrt();
            if needed * 1.001 <= radius {
                return Ok((search, offsets));
            }
            radius = (needed * 1.01).min(2.0 * radius);
        }
    }

    pub fn deepest_on_torus(&mut self, size: u128) -> Result<Hole> {
        let (Search { last, greatest, contenders }, offsets) = self.search_cells(size)?;
        let side = || [-self.modulus.clone(), self.modulus.clone()];
        let measure = |(index, cell): &(i128, RoughCell)| {
            let shapes = |offset: &&Offset| {
                (0..=last).contains(&(index + offset.k))
                    && cell.touches(offset.delta, greatest * 1e-6)
            };
            let (corner, square) = farthest_corner(
                [side(), side()],
                offsets.iter().filter(shapes).map(|offset| self.exact(offset)),
            )?;
            Some((square, corner, *index))
        };
        let near_greatest = contenders
            .iter()
            .filter(|(_, cell)| cell.square_radius() >= greatest * (1.0 - TOLERANCE));
        let (_, corner, index) = near_greatest
            .filter_map(measure)
            .max_by(|a, b| a.0.cmp(&b.0))
            .expect("a cell holds its point");
        Ok(Hole::beside(&self.point(index as u128), corner, &self.modulus))
    }

    /// The periodic mesh ratio of `size` points with this closest pair, to some nine digits.
    pub fn estimate_ratio(&mut self, size: u128, closest: &Closest) -> Result<f64> {
        let apart = ratio(&closest.square, &Integer::from(self.modulus.square_ref()));
        Ok(2.0 * (self.search_cells(size)?.0.greatest / apart).sqrt())
    }
}
