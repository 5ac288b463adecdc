//! The supremum of a Kronecker design over every size.
//! `docs/proofs/kronecker-supremum.md` has the terms.
//!
//! The work is in doubles, and only correctly rounded operations decide anything.

mod boxes;
mod field;
mod lattices;
mod pair;
mod plane;
mod units;

use std::sync::{Arc, Mutex};

use rug::Integer;

use crate::certificate::{
    self, Cover, Enclosure, End, KroneckerField, KroneckerProblem, KroneckerSupremum, Pair,
    Projection, ROWS, Tolerance, Worst, pairs, pick,
};
use crate::error::{Error, Result};
use crate::prove::arithmetic::decimal::value;
use crate::prove::arithmetic::rounding::{Measured, of_pair};
use crate::prove::fields::quadratic::Vector;
use crate::prove::work::Effort;
use crate::prove::{each_pair, read_direction};
use boxes::{Goal, boxes_within_limit, rounded};
use field::Field;
use pair::Folding;
pub use pair::{Ends, Reached};
use units::Unit;

/// The significant digits of an end.
const END_DIGITS: usize = 7;
/// An end is moved outward by this share, which is more than its rounding and the error of an estimate.
const MARGIN: f64 = 1e-6;
/// Progress is told in parts of a row, since one row can take long.
const STEPS_OF_A_ROW: usize = 100;

/// A field with its units and a list of directions, in which pairs count from 1.
pub struct Suprema {
    field: Arc<Field>,
    units: Vec<Unit>,
    pub directions: Vec<Vector>,
    /// How many times the lower estimate the upper may be.
    slack: f64,
}

impl Suprema {
    pub fn new(
        field: &KroneckerField,
        directions: Vec<Vector>,
        tolerance: &certificate::Rational,
    ) -> Result<Self> {
        let field = Arc::new(Field::new(field));
        let slack = (1.0 + value(tolerance.as_str()).to_f64()) * (1.0 - 4.0 * MARGIN);
        Ok(Self { units: units::find(&field)?, field, directions, slack })
    }

    pub fn with_directions(&self, directions: Vec<Vector>) -> Self {
        Self { field: self.field.clone(), units: self.units.clone(), directions, slack: self.slack }
    }

    /// Refuses a pair that is past a limit.
    pub fn folding(&self, pair: Pair) -> Result<Folding<'_>> {
        Folding::new(&self.field, &self.units, &pick(&self.directions, pair).map(Vector::clone))
    }

    /// The lattices × bands of all pairs, unless they are past a limit.
    pub fn count_rows(&self) -> Result<usize> {
        let mut total = 0;
        for pair in pairs(self.directions.len()) {
            total +=
                self.folding(pair).map_err(|error| error.about(Projection::from(pair)))?.rows();
            if total > ROWS {
                return Err(Error::input(format!(
                    "the orbits have more rows (lattices × bands) than the limit of {ROWS} for the supremum; choose fewer or lower directions"
                )));
            }
        }
        Ok(total)
    }

    /// The ends for a pair that is known to reach `floor`, or a lower end above `ceiling`.
    pub fn of_pair(&self, pair: Pair, floor: f64, ceiling: f64) -> Result<Ends> {
        self.folding(pair)?.ends(
            Goal { floor, slack: self.slack, ceiling },
            Effort::ESTIMATE,
            &|_| (),
        )
    }

    /// A cover of each pair within the tolerance above `cost`, which is the greatest lower end among
    /// them, and the greatest bound of those covers.
    pub fn covers_near(&self, cost: f64, effort: Effort) -> Result<(f64, Vec<Cover>)> {
        let ends = self.of_all_pairs(cost * self.slack, 1.0, effort)?;
        let upper = ends.into_iter().map(|ends| ends.upper.expect("there is no ceiling"));
        let (bounds, covers): (Vec<f64>, _) = upper.unzip();
        Ok((bounds.into_iter().fold(cost, f64::max), covers))
    }

    fn of_all_pairs(&self, floor: f64, slack: f64, effort: Effort) -> Result<Vec<Ends>> {
        let steps = STEPS_OF_A_ROW * self.count_rows()?;
        let done = Mutex::new(0.0);
        let pairs: Vec<_> = pairs(self.directions.len()).collect();
        let ends = each_pair(&pairs, &|_, _| (), |pair| {
            let folding = self.folding(pair)?;
            let weight = (STEPS_OF_A_ROW * folding.rows()) as f64;
            folding.ends(Goal { floor, slack, ceiling: f64::INFINITY }, effort, &|share| {
                let mut done = done.lock().expect("no report panics");
                *done += share * weight;
                (effort.progress)((*done as usize).min(steps - 1), steps);
            })
        })?;
        (effort.progress)(steps, steps);
        let covers = ends.iter().flat_map(|ends| &ends.upper);
        boxes_within_limit(covers.map(|(_, cover)| cover.boxes()).sum(), effort.limit)?;
        Ok(ends)
    }
}

pub fn lower_end(estimate: f64) -> End {
    End::formatted(rounded(estimate * (1.0 - MARGIN), END_DIGITS).to_string())
}

pub fn upper_end(estimate: f64) -> End {
    End::formatted(rounded(estimate * (1.0 + MARGIN), END_DIGITS).to_string())
}

/// The record of every pair, or none if the problem does not ask for the supremum.
pub fn certify(problem: &KroneckerProblem, effort: Effort) -> Result<Vec<KroneckerSupremum>> {
    let Some(Tolerance { tolerance }) = &problem.supremum else { return Ok(Vec::new()) };
    let directions = problem.directions.iter().map(read_direction).collect();
    let suprema = Suprema::new(&problem.field, directions, tolerance)?;
    let ends = suprema.of_all_pairs(1.0, suprema.slack, effort)?;
    let records = ends.into_iter().map(|Ends { lower, reached, upper }| {
        let (upper, cover): (f64, Cover) = upper.expect("there is no ceiling");
        let periodic = Enclosure { lo: lower_end(lower), hi: upper_end(upper), square: None };
        let euclidean_bound = in_square(&periodic.hi, problem.digits);
        let (size, limit) = match reached {
            Reached::Size(size) => (Some(size.into()), None),
            Reached::Limit(point) => (None, Some(point)),
        };
        KroneckerSupremum { periodic, euclidean_bound, size, limit, cover }
    });
    Ok(records.collect())
}

/// 1 + √2 times `end`.
pub fn in_square(end: &End, digits: u32) -> Enclosure {
    let (above, below) = value(end.as_str()).into_numer_denom();
    let one = Integer::from(1) << (4 * digits + 96);
    let factor = (one.clone().square() * 2u8).sqrt() + &one;
    Measured::near_root(&(above * factor).square(), &(below * one).square(), digits).enclosure
}

/// The summary's supremum and its Euclidean bound, if there are `records` for the `pairs`.
pub fn summary(pairs: &[Pair], records: &[KroneckerSupremum]) -> [Option<Worst>; 2] {
    let (Some(low), Some(high)) =
        (first_greatest(records, |ends| &ends.lo), first_greatest(records, |ends| &ends.hi))
    else {
        return [None, None];
    };
    let KroneckerSupremum { periodic, euclidean_bound, .. } = &records[high];
    let ends = Enclosure { lo: records[low].periodic.lo.clone(), ..periodic.clone() };
    let supremum = Worst { size: records[low].size.clone(), ..of_pair(ends, pairs[low]) };
    [Some(supremum), Some(of_pair(euclidean_bound.clone(), pairs[high]))]
}

/// The position of the first record whose periodic supremum has the greatest such `end`.
fn first_greatest(records: &[KroneckerSupremum], end: fn(&Enclosure) -> &End) -> Option<usize> {
    // Of equal ones, `max_by_key` gives the last.
    (0..records.len()).rev().max_by_key(|&k| value(end(&records[k].periodic).as_str()))
}
