//! The limits of a design in a field of higher degree.

use num_bigint::BigInt;

use super::{DIMENSION, Limited, PRIME_DIGITS, Within, longest};
use crate::certificate::{Integer, LongDirection, NestedField, Polynomial};

/// The parts of a direction. Hermite's constants are known up to here.
pub const PARTS: usize = 8;
/// The digits of a coefficient, and of a part of a direction.
pub const DIGITS: usize = 6;
/// The sets of coordinates, each of which has its constants in the file.
pub const SETS: u128 = 1 << 14;
/// Sets × their coordinates⁴ × the bits of the top modulus, and of the arithmetic.
pub const WORK: u128 = 1 << 31;

/// Each direction has as many `parts` as the degree of `polynomial` calls for.
pub fn design(polynomial: &Polynomial, parts: usize, directions: &[LongDirection]) -> Within {
    Limited::Other.within("the number of parts of a direction", parts, 3..=PARTS)?;
    Limited::Other.within("the number of directions", directions.len(), parts..=DIMENSION)?;
    if let Some(odd) = directions.iter().find(|direction| direction.parts().len() != parts) {
        let cause = format!("a direction of {polynomial} has {parts} parts, and {odd} has not");
        return Limited::Other.refuse(cause);
    }
    longest("a coefficient", polynomial.coefficients(), DIGITS)?;
    longest("a direction", directions.iter().flat_map(LongDirection::parts), DIGITS)
}

pub fn nested(field: &NestedField, directions: &[LongDirection]) -> Within {
    design(&field.polynomial, field.polynomial.degree(), directions)?;
    longest("the prime or its root", [&field.prime, &field.root], PRIME_DIGITS)
}

/// A bit length that bounds 1 plus the sizes of any 16 embeddings of the directions.
pub fn number_bits(polynomial: &Polynomial, directions: &[LongDirection]) -> u64 {
    let bits = |number: &Integer| number.value().bits();
    let of_roots = polynomial.coefficients().iter().map(bits).max().unwrap_or(0);
    let of_parts = directions.iter().flat_map(LongDirection::parts).map(bits).max().unwrap_or(0);
    polynomial.degree() as u64 * of_roots + of_parts + 8
}

/// The bits of α with which `size` points have their distances to `digits` digits.
pub fn model_bits(
    polynomial: &Polynomial,
    directions: &[LongDirection],
    size: u128,
    digits: u32,
) -> u64 {
    let of_a_factor = number_bits(polynomial, directions) + BigInt::from(size).bits();
    4 * u64::from(digits) + 64 + (polynomial.degree() as u64 + 1) * of_a_factor
}
