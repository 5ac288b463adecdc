//! Halves boxes of shapes until each is bounded by nearly the greatest ratio that any has shown.

use rayon::prelude::*;

use super::lattices::Lattice;
use super::plane::{Peak, Plane};
use crate::certificate::BOXES;
use crate::certificate::limits::WorkLimit;
use crate::error::{Error, Result};
use crate::prove::work::Effort;

/// Boxes measured between two looks at the ceiling and two reports of progress.
const BATCH: usize = 96;
/// The search for the top of a peak halves its bracket until the ratio can gain no more than this share.
const POLISH: f64 = 1e-5;
/// A cut may miss the middle of a box by this share of the shorter half, to be a short decimal.
const OFF_CENTRE: f64 = 0.125;

/// The rows of a cover: each lattice of the orbit with each band.
pub struct Rows<'a> {
    pub plane: &'a Plane<'a>,
    pub orbit: &'a [Lattice],
    pub bands: Vec<u128>,
    /// The cuts that every row starts with.
    pub cuts: &'a [f64],
    pub effort: Effort<'a>,
}

/// A place in the limit, and its ratio.
#[derive(Clone, Copy)]
pub struct Summit {
    pub peak: Peak,
    pub lattice: usize,
    pub shape: f64,
}

/// When to stop halving.
#[derive(Clone, Copy)]
pub struct Goal {
    /// A ratio that is known to be reached, or that no bound needs to be below.
    pub floor: f64,
    /// How many times the greatest ratio a box's bound may be.
    pub slack: f64,
    /// A ratio above this ends the work.
    pub ceiling: f64,
}

pub struct Covered {
    pub summit: Summit,
    /// The greatest bound of a box, and the cuts of each row. Both are void if the ceiling was passed.
    pub bound: f64,
    pub cuts: Vec<Vec<f64>>,
}

#[derive(Clone, Copy)]
struct Patch {
    row: usize,
    shapes: [f64; 2],
    /// Its part of all the rows, for progress.
    share: f64,
}

impl Rows<'_> {
    /// `settled` is told each further share of the rows that is done.
    pub fn cover(&self, goal: Goal, settled: &(dyn Fn(f64) + Sync)) -> Result<Covered> {
        let rows = self.orbit.len() * (self.bands.len() - 1);
        let share = 1.0 / (rows * (self.cuts.len() - 1)) as f64;
        let mut open = Vec::new();
        for row in 0..rows {
            open.extend(self.cuts.windows(2).map(|t| Patch { row, shapes: [t[0], t[1]], share }));
        }
        let summit = Summit { peak: Peak::NONE, lattice: 0, shape: self.cuts[0] };
        let mut covered = Covered { summit, bound: 0.0, cuts: vec![vec![self.cuts[0]]; rows] };
        let mut boxes = open.len();
        while !open.is_empty() {
            let mut pending = Vec::new();
            let mut highest = None;
            for batch in open.chunks(BATCH) {
                let measured: Vec<_> = batch
                    .par_iter()
                    .map(|patch| self.measure(patch.row, self.plane.middle(patch.shapes)))
                    .collect();
                let mut bounded = Vec::new();
                for (patch, summit) in batch.iter().zip(measured) {
                    let summit = summit?;
                    if summit.peak.ratio > covered.summit.peak.ratio {
                        (covered.summit, highest) = (summit, Some(*patch));
                    }
                    bounded.push((*patch, summit.peak.ratio * self.plane.distortion(patch.shapes)));
                }
                if covered.summit.peak.ratio > goal.ceiling {
                    return Ok(covered);
                }
                pending.extend(covered.settle(bounded, goal, settled));
            }
            if let Some(patch) = highest
                && covered.summit.peak.ratio * self.plane.distortion(patch.shapes) > goal.floor
            {
                covered.summit = self.climb(patch, covered.summit)?;
            }
            let pending = covered.settle(pending, goal, settled);
            boxes += pending.len();
            boxes_within_limit(boxes as u64, self.effort.limit)?;
            open = pending.into_iter().flat_map(|(patch, _)| self.halves(patch)).collect();
        }
        covered.cuts.iter_mut().for_each(|row| row.sort_by(f64::total_cmp));
        Ok(covered)
    }

    fn measure(&self, row: usize, shape: f64) -> Result<Summit> {
        let bands = self.bands.len() - 1;
        let (lattice, band) = (row / bands, row % bands);
        let sizes = [self.bands[band], self.bands[band + 1]];
        Ok(Summit {
            peak: self.plane.measure(&self.orbit[lattice], shape, sizes, self.effort)?,
            lattice,
            shape,
        })
    }

    /// A local maximum in `patch`, from `summit` at its middle. It raises the bar for all other boxes.
    fn climb(&self, patch: Patch, mut summit: Summit) -> Result<Summit> {
        let [mut from, mut to] = patch.shapes;
        while self.plane.distortion([from, to]) > 1.0 + POLISH {
            let left = self.measure(patch.row, self.plane.middle([from, summit.shape]))?;
            let right = self.measure(patch.row, self.plane.middle([summit.shape, to]))?;
            if left.peak.ratio > summit.peak.ratio.max(right.peak.ratio) {
                (to, summit) = (summit.shape, left);
            } else if right.peak.ratio > summit.peak.ratio {
                (from, summit) = (summit.shape, right);
            } else if [from, to] == [left.shape, right.shape] {
                break;
            } else {
                (from, to) = (left.shape, right.shape);
            }
        }
        Ok(summit)
    }

    /// The cut is the shortest decimal near the middle.
    fn halves(&self, Patch { row, shapes: [from, to], share }: Patch) -> [Patch; 2] {
        let middle = self.plane.middle([from, to]);
        let room = (middle - from).min(to - middle) * OFF_CENTRE;
        let mut decimals = (1..=17).map(|digits| rounded(middle, digits));
        let cut = decimals.find(|cut| (cut - middle).abs() <= room).unwrap_or(middle);
        [[from, cut], [cut, to]].map(|shapes| Patch { row, shapes, share: share / 2.0 })
    }
}

impl Covered {
    /// Takes the boxes whose bound meets the goal, and returns the others.
    fn settle(
        &mut self,
        mut bounded: Vec<(Patch, f64)>,
        goal: Goal,
        settled: &(dyn Fn(f64) + Sync),
    ) -> Vec<(Patch, f64)> {
        let target = self.summit.peak.ratio.max(goal.floor) * goal.slack;
        let mut share = 0.0;
        for (patch, bound) in bounded.extract_if(.., |(_, bound)| *bound <= target) {
            self.cuts[patch.row].push(patch.shapes[1]);
            self.bound = self.bound.max(bound);
            share += patch.share;
        }
        settled(share);
        bounded
    }
}

pub fn boxes_within_limit(boxes: u64, limit: WorkLimit) -> Result<()> {
    let most = limit.on_memory(BOXES);
    if boxes <= most {
        return Ok(());
    }
    Err(Error::input(format!(
        "the supremum takes more boxes than the limit of {most}{}; choose a larger tolerance or \
         lower directions",
        limit.remedy()
    )))
}

/// The nearest decimal with so many significant digits.
pub fn rounded(number: f64, digits: usize) -> f64 {
    format!("{number:.*e}", digits - 1).parse().expect("a double reads back")
}
