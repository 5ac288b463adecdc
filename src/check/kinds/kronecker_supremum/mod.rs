//! The supremum of a Kronecker design over every size. Terms and Lemmas 30 to 36b are those of
//! `docs/proofs/kronecker-supremum.md`.

mod folding;
mod lattices;
pub mod lower;
mod matrix;
mod rounded;
#[cfg(test)]
mod tests;
mod units;
pub mod upper;

use crate::certificate::{
    Enclosure, End, Kronecker, KroneckerSupremum, Pair, Quantity, Rational, Tolerance, pick,
};
use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::interval::Interval;
use crate::check::arithmetic::value::Value;
use crate::check::enclosure::Digits;
use crate::check::fields::bounds::in_square;
use crate::check::rejection::{At, Checked, Place, present_if_asked};
use crate::check::summary::Summary;
use crate::check::tolerance;
use crate::check::workers::Workers;
pub use folding::CubicPair;
use upper::Bound;

/// Bits beyond the digits of the problem, for the Euclidean bound. Too few could only cause a rejection.
const SPARE_BITS: u64 = 64;

/// Proves the lower end of each pair, and returns the upper ends that are still to prove. The pairs
/// are those of the problem.
pub fn check<'a>(
    certificate: &'a Kronecker,
    summary: &Summary,
    workers: Workers,
) -> Checked<Vec<Bound<'a>>> {
    let problem = &certificate.problem;
    let mut suprema = Vec::new();
    for entry in &certificate.pairs {
        let coordinates = [entry.i, entry.j];
        let asked = problem.supremum.as_ref();
        let stored = present_if_asked("the supremum", entry.supremum.as_ref(), asked);
        if let Some((stored, Tolerance { tolerance })) = stored.at(Place::pair(coordinates))? {
            is_stated(stored, coordinates, tolerance, summary).at(Place::pair(coordinates))?;
            suprema.push((coordinates, stored));
        }
    }
    workers.map(&suprema, |&(coordinates, stored)| {
        let pair =
            CubicPair { field: &problem.field, directions: pick(&problem.directions, coordinates) };
        let Enclosure { lo, hi, .. } = &stored.periodic;
        let place = Place::pair(coordinates);
        lower::check(pair, stored.size.as_ref(), stored.limit.as_ref(), lo, workers).at(&place)?;
        Bound::new(pair, &stored.cover, hi, place)
    })
}

/// The enclosure is narrow, the Euclidean bound follows from it (Lemma 4), and the summary admits both.
fn is_stated(
    stored: &KroneckerSupremum,
    pair: Pair,
    tolerance: &Rational,
    summary: &Summary,
) -> Checked {
    let value = Value::claimed(&stored.periodic);
    tolerance::encloses(tolerance, "the supremum", &stored.periodic, &value)?;
    let place = Place { size: stored.size.clone(), ..Place::pair(pair) };
    summary.admits(Quantity::Supremum, &place, &value)?;

    let bound = euclidean_bound(&stored.periodic.hi, summary.digits);
    summary.encloses_and_admits(Quantity::SupremumBound, pair, &stored.euclidean_bound, bound)
}

/// 1 + √2 times `hi`, which is finite and positive.
pub fn euclidean_bound(hi: &End, Digits(digits): Digits) -> Interval {
    let bits = 4 * u64::from(digits) + SPARE_BITS;
    in_square(&Interval::root_of(&Fraction::from(hi).signed_square(), bits))
}
