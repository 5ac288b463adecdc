//! The rule that holds the enclosure of a Kronecker supremum to the tolerance of its problem.

use crate::certificate::{Enclosure, Rational};
use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::value::Value;
use crate::check::rejection::{Checked, ensure};

/// `stored` holds `value`, lies from 1 up, and has hi ≤ (1 + `tolerance`)·lo.
pub fn encloses(tolerance: &Rational, name: &str, stored: &Enclosure, value: &Value) -> Checked {
    let lo = Fraction::from(&stored.lo);
    let hi = Fraction::from(&stored.hi);
    let is_range = Fraction::whole(1) <= lo && lo <= hi && !hi.is_infinite();
    ensure!(is_range, Enclosure, "{name} is {stored}, which is no finite range from 1 up");
    ensure!(stored.square.is_none(), ExactSquare, "{name} has no exact square");

    let inside = lo.signed_square() <= *value.least_square()
        && *value.greatest_square() <= hi.signed_square();
    ensure!(inside, Enclosure, "{name} is {value:.8}, not proved to lie in {stored}");

    let (above, below) = tolerance.fraction();
    let widest = lo * Fraction::new(above + &below, below);
    ensure!(hi <= widest, Width, "{name} is {stored}, wider than the tolerance {tolerance} allows");
    Ok(())
}
