//! What both fields ask of a list of directions.

use crate::certificate::{Direction, Polynomial, pairs, pick};
use crate::check::arithmetic::roots::coefficient_bits;
use crate::check::rejection::{Checked, ensure};

/// Directions are canonical, so equal directions are spelt alike.
pub fn distinct(directions: &[Direction]) -> Checked {
    for [i, j] in pairs(directions.len()) {
        let [first, second] = pick(directions, [i, j]);
        ensure!(first != second, DistinctDirections, "directions {i} and {j} are both {first}");
    }
    Ok(())
}

/// A bit length that bounds both parts of every direction.
pub fn direction_bits(directions: &[Direction]) -> u64 {
    directions.iter().flat_map(Direction::value).map(|part| part.bits()).max().unwrap_or(0)
}

/// Enough bits that cancellation in the embeddings leaves `digits` digits. Too few could only
/// cause a rejection.
pub fn precision(polynomial: &Polynomial, directions: &[Direction], digits: u32) -> u64 {
    4 * u64::from(digits) + 96 + 12 * coefficient_bits(polynomial) + 6 * direction_bits(directions)
}
