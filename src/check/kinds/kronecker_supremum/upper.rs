//! The upper end of a supremum: the early sizes, and boxes for all the others (Lemma 35).

use num_bigint::BigInt;

use crate::certificate::{Cover, End, Metric, ORBIT, Rational};
use crate::check::arithmetic::fraction::Fraction;
use crate::check::geometry::points::Points;
use crate::check::geometry::torus;
use crate::check::kinds::kronecker_supremum::folding::{CubicPair, Folding};
use crate::check::kinds::kronecker_supremum::lattices::Lattice;
use crate::check::kinds::kronecker_supremum::lower::count;
use crate::check::rejection::{At, Checked, Place, Rule, ensure};
use crate::check::work::Budget;
use crate::check::workers::Workers;

/// A window and the size that matches it differ by less than this (Lemma 33).
const MARGIN: u128 = 2;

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
enum Part {
    EarlySizes,
    /// The box from cut `first` to the next, in this row.
    Box {
        row: usize,
        first: usize,
    },
}

/// Measures the early sizes and every box of all `bounds`.
pub fn prove(bounds: &[Bound], workers: Workers) -> Checked {
    let mut parts: Vec<_> = bounds.iter().map(|bound| (bound, Part::EarlySizes)).collect();
    for bound in bounds {
        for (row, cuts) in bound.cuts.iter().enumerate() {
            parts.extend((0..cuts.len() - 1).map(|first| (bound, Part::Box { row, first })));
        }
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

    fn holds(&self, part: &Part, workers: Workers) -> Checked {
        match *part {
            Part::EarlySizes => self.holds_early(workers),
            Part::Box { row, first } => {
                let shapes = [&self.cuts[row][first], &self.cuts[row][first + 1]];
                let name = format!("row {row}, shapes {}..{}", shapes[0], shapes[1]);
                self.holds_in_box(row, shapes, workers).at(name)
            }
        }
    }

    /// The first condition of Lemma 35.
    fn holds_early(&self, workers: Workers) -> Checked {
        let last = BigInt::from(self.bands[0] + MARGIN) / &self.folding.index;
        let last = u128::try_from(last).expect("n is at least 1");
        self.stays_below(&mut self.pair.model(last)?, [2, last], &self.ceiling(), workers)
    }

    /// The second condition of Lemma 35. Sizes above a deep one are deep.
    fn holds_in_box(&self, row: usize, shapes: [&Rational; 2], workers: Workers) -> Checked {
        let lattice = &self.orbit[row / self.band_count()];
        let band = row % self.band_count();
        let sizes = [self.bands[band], self.bands[band + 1]];
        let (matrix, distortion) = self.folding.stand_in(shapes)?;
        let ceiling = self.ceiling();
        self.folding.is_deep(sizes[0], &matrix, &ceiling)?;
        let lowered = ceiling.over(&distortion.signed_square()).expect("κ is finite and not 0");
        self.stays_below(&mut self.folding.model(lattice, &matrix), sizes, &lowered, workers)
    }

    /// The squared ratio is at most `square` from `first` to `last` points (Lemma 16).
    fn stays_below(
        &self,
        points: &mut Points,
        [first, last]: [u128; 2],
        square: &Fraction,
        workers: Workers,
    ) -> Checked {
        let mut through = last;
        while through >= first {
            let closest = points.closest(through, Metric::Periodic, workers)?;
            let [radius, _] = points.radii_at_ratio(through, &closest.square, square);
            let size = closest.from_size.max(first);
            let budget = &mut Budget::of_model(workers);
            let covered = torus::covers(points, size, &radius, budget)?;
            let hi = self.hi;
            ensure!(covered, UpperEnd, "the ratio at size {size} is not proved at most {hi}");
            through = size - 1;
        }
        Ok(())
    }
}
