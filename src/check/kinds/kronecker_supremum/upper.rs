//! The upper end of a supremum: the early sizes, and boxes for all the others (Lemma 35).

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use num_bigint::BigInt;

use crate::certificate::{Cover, End, Metric, ORBIT, Rational};
use crate::check::arithmetic::fraction::Fraction;
use crate::check::geometry::points::Points;
use crate::check::geometry::torus;
use crate::check::geometry::triples::Triple;
use crate::check::kinds::kronecker_supremum::folding::{CubicPair, Folding, reduced_offsets};
use crate::check::kinds::kronecker_supremum::lattices::Lattice;
use crate::check::kinds::kronecker_supremum::lower::count;
use crate::check::kinds::kronecker_supremum::matrix::Matrix;
use crate::check::kinds::kronecker_supremum::rounded;
use crate::check::rejection::{At, Checked, Place, Rule, ensure};
use crate::check::work::Budget;
use crate::check::workers::Workers;

/// A window and the size that matches it differ by less than this (Lemma 33b).
const MARGIN: u128 = 2;
/// So many boxes in turn share their stand-ins and bases. Fewer would spread better over threads.
const BOXES_OF_A_PART: usize = 512;

/// An open obligation: the ratio of a pair is at most `hi` at every size. Its boxes leave no gap, and
/// `prove` has yet to measure them.
#[must_use]
pub struct Bound<'a> {
    pair: CubicPair<'a>,
    place: Place,
    hi: &'a End,
    folding: Folding,
    orbit: Vec<Lattice>,
    bands: Vec<u128>,
    cuts: &'a [Vec<Rational>],
}

/// One measurement of a `Bound`.
enum Part<'a> {
    EarlySizes,
    /// Each box has its row, and the shapes at its ends.
    Boxes(Vec<(usize, [&'a Rational; 2])>),
}

/// What serves every box with the same shapes.
struct StandIn {
    matrix: Matrix,
    /// (U/χ)².
    square: Fraction,
    ratio: rounded::Ratio,
}

/// Measures the early sizes and every box of all `bounds`.
pub fn prove(bounds: &[Bound], workers: Workers) -> Checked {
    let mut parts: Vec<_> = bounds.iter().map(|bound| (bound, Part::EarlySizes)).collect();
    for bound in bounds {
        parts.extend(bound.parts().into_iter().map(|part| (bound, part)));
    }
    workers.map(&parts, |(bound, part)| bound.holds(part, workers).at(&bound.place)).map(drop)
}

impl<'a> Bound<'a> {
    /// `hi` is finite and at least 1.
    pub fn new(pair: CubicPair<'a>, cover: &'a Cover, hi: &'a End, place: Place) -> Checked<Self> {
        let bands: Vec<_> = cover.bands.iter().map(count).collect();
        let ascends = bands.len() >= 2 && bands.is_sorted_by(|a, b| a < b);
        if !ascends {
            return Err(Rule::Boxes.broken("the bands need two or more ascending sizes")).at(place);
        }
        let folding = Folding::new(pair, &cover.units, bands[bands.len() - 1]).at(&place)?;
        let orbit = folding.orbit(cover.cuts.len().min(ORBIT));
        let bound = Self { pair, place, hi, folding, orbit, bands, cuts: &cover.cuts };
        bound.leaves_no_gap().at(&bound.place)?;
        Ok(bound)
    }

    /// U².
    fn ceiling(&self) -> Fraction {
        Fraction::from(self.hi).signed_square()
    }

    fn band_count(&self) -> usize {
        self.bands.len() - 1
    }

    fn leaves_no_gap(&self) -> Checked {
        // A walk that was cut short has found more lattices than the limit, or than there are rows.
        let lattices = self.orbit.len();
        ensure!(lattices <= ORBIT, Limit, "the orbit has more than {ORBIT} lattices");
        let rows = self.cuts.len();
        let due = lattices.saturating_mul(self.band_count());
        ensure!(rows >= due, Orbit, "the orbit goes on past the {rows} rows of cuts");
        ensure!(rows == due, Orbit, "the orbit needs {due} rows of cuts, not {rows}");

        let first = self.bands[0];
        let last = self.bands[self.band_count()];
        self.folding.is_deep(first, &self.folding.design, &self.ceiling())?;
        for unit in &self.folding.units.list {
            let period = &unit.stretch * (first + MARGIN);
            let spans = period <= Fraction::whole(last - MARGIN);
            ensure!(spans, Boxes, "the sizes {first}..{last} span less than a unit");
        }
        for (row, cuts) in self.cuts.iter().enumerate() {
            self.spans_the_shapes(cuts).at(format!("row {row}"))?;
        }
        Ok(())
    }

    /// The `cuts` ascend from the least shape of T to the greatest, or beyond.
    fn spans_the_shapes(&self, cuts: &[Rational]) -> Checked {
        let circle = [Fraction::whole(-1), Fraction::whole(1)];
        let [least, greatest] = self.folding.units.shapes.as_ref().unwrap_or(&circle);
        let cuts: Vec<_> = cuts.iter().map(Fraction::from).collect();
        ensure!(cuts.is_sorted_by(|a, b| a < b), Boxes, "the cuts do not ascend");
        let starts = cuts.first().is_some_and(|first| first <= least);
        ensure!(starts, Boxes, "no box holds the least shape");
        let ends = cuts.last().is_some_and(|last| last >= greatest);
        ensure!(ends, Boxes, "no box holds the greatest shape");
        Ok(())
    }

    fn parts(&self) -> Vec<Part<'a>> {
        let mut boxes = Vec::new();
        for (row, cuts) in self.cuts.iter().enumerate() {
            boxes.extend(cuts.windows(2).map(|ends| (row, [&ends[0], &ends[1]])));
        }
        boxes.chunks(BOXES_OF_A_PART).map(|boxes| Part::Boxes(boxes.to_vec())).collect()
    }

    fn holds(&self, part: &Part, workers: Workers) -> Checked {
        let Part::Boxes(boxes) = part else { return self.holds_early(workers) };
        let mut stand_ins = HashMap::new();
        let lattice = |row: usize| row / self.band_count();
        for boxes in boxes.chunk_by(|a, b| lattice(a.0) == lattice(b.0)) {
            let mut offsets = self.folding.offsets(&self.orbit[lattice(boxes[0].0)]);
            for &(row, shapes) in boxes {
                let name = format!("row {row}, shapes {}..{}", shapes[0], shapes[1]);
                let stand_in = match stand_ins.entry(shapes.map(Rational::as_str)) {
                    Entry::Occupied(known) => known.into_mut(),
                    Entry::Vacant(new) => new.insert(self.stand_in(shapes).at(name.clone())?),
                };
                offsets = self.holds_in_box(offsets, row, stand_in, workers).at(name)?;
            }
        }
        Ok(())
    }

    fn stand_in(&self, shapes: [&Rational; 2]) -> Checked<StandIn> {
        let (matrix, distortion) = self.folding.stand_in(shapes)?;
        let square = self.ceiling().over(&distortion.signed_square());
        let square = square.expect("χ is finite and not 0");
        Ok(StandIn { matrix, ratio: rounded::Ratio::below(&square), square })
    }

    /// The first condition of Lemma 35.
    fn holds_early(&self, workers: Workers) -> Checked {
        let last = BigInt::from(self.bands[0] + MARGIN) / &self.folding.index;
        let mut through = u128::try_from(last).expect("n is at least 1");
        let points = &mut self.pair.model(through)?;
        while through >= 2 {
            through = self.start_of_plateau(points, [2, through], &self.ceiling(), workers)? - 1;
        }
        Ok(())
    }

    /// The second condition of Lemma 35. Sizes above a deep one are deep. It takes a basis of the
    /// row's lattice, and returns another.
    fn holds_in_box(
        &self,
        offsets: [Triple; 3],
        row: usize,
        StandIn { matrix, square, ratio }: &StandIn,
        workers: Workers,
    ) -> Checked<[Triple; 3]> {
        let band = row % self.band_count();
        let [first, mut through] = [self.bands[band], self.bands[band + 1]];
        self.folding.is_deep(first, matrix, &self.ceiling())?;
        let points = &mut self.folding.model(offsets, matrix);
        loop {
            through = rounded::last_unproved(points, [first, through], *ratio, workers);
            if through < first {
                return Ok(reduced_offsets(points, matrix));
            }
            through = self.start_of_plateau(points, [first, through], square, workers)? - 1;
        }
    }

    /// Proves the squared ratio at most `square` on the plateau that ends at `through` points
    /// (Lemma 16). Returns its first size, which is at least `first`.
    fn start_of_plateau(
        &self,
        points: &mut Points,
        [first, through]: [u128; 2],
        square: &Fraction,
        workers: Workers,
    ) -> Checked<u128> {
        let closest = points.closest(through, Metric::Periodic, workers)?;
        let [radius, _] = points.radii_at_ratio(through, &closest.square, square);
        let size = closest.from_size.max(first);
        let covered = torus::covers(points, size, &radius, &mut Budget::of_model(workers))?;
        let hi = self.hi;
        ensure!(covered, UpperEnd, "the ratio at size {size} is not proved at most {hi}");
        Ok(size)
    }
}
