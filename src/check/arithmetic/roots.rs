//! The real roots of a monic quadratic or cubic, isolated by bisection (Lemma 1).

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use crate::certificate::{Integer, Polynomial};
use crate::check::arithmetic::interval::Interval;
use crate::check::rejection::{Checked, ensure};

/// The coefficients from the leading 1 down.
pub fn coefficients(polynomial: &Polynomial) -> Vec<BigInt> {
    polynomial.coefficients().iter().map(Integer::value).collect()
}

pub fn evaluate(coefficients: &[BigInt], x: &BigInt) -> BigInt {
    coefficients.iter().fold(BigInt::zero(), |sum, coefficient| sum * x + coefficient)
}

pub fn derivative(coefficients: &[BigInt]) -> Vec<BigInt> {
    let powers = (1..coefficients.len()).rev();
    coefficients.iter().zip(powers).map(|(coefficient, power)| coefficient * power).collect()
}

/// A bit length that bounds every coefficient and so, by Cauchy, every root.
pub fn coefficient_bits(polynomial: &Polynomial) -> u64 {
    coefficients(polynomial).iter().map(BigInt::bits).max().unwrap_or(0)
}

fn discriminant(coefficients: &[BigInt]) -> BigInt {
    match coefficients {
        [_, b, c] => b * b - 4 * c,
        [_, b, c, d] => {
            18 * b * c * d - 4 * b.pow(3) * d + (b * c).pow(2) - 4 * c.pow(3) - 27 * d * d
        }
        _ => unreachable!("the limits fix the degree"),
    }
}

/// The sign changes in the coefficients of f(x + t).
fn sign_changes(coefficients: &[BigInt], x: &BigInt) -> usize {
    let mut shifted = coefficients.to_vec();
    for end in (1..shifted.len()).rev() {
        for k in 1..=end {
            let carry = &shifted[k - 1] * x;
            shifted[k] += carry;
        }
    }
    shifted.retain(|coefficient| !coefficient.is_zero());
    shifted.windows(2).filter(|pair| pair[0].sign() != pair[1].sign()).count()
}

/// The number of real roots above `x`.
fn roots_above(coefficients: &[BigInt], all_real: bool, x: &BigInt) -> usize {
    if all_real {
        sign_changes(coefficients, x)
    } else {
        usize::from(evaluate(coefficients, x).is_negative())
    }
}

/// The real roots in ascending order, each within 2^−`bits`, if the polynomial is irreducible.
pub fn real_roots(polynomial: &Polynomial, bits: u64) -> Checked<Vec<Interval>> {
    let f = coefficients(polynomial);
    let all_real = !discriminant(&f).is_negative();
    // The roots of `scaled` are 2^bits times those of f.
    let scaled: Vec<BigInt> = f.iter().zip(0u64..).map(|(c, power)| c << (power * bits)).collect();
    let bound = BigInt::one() << (coefficient_bits(polynomial) + bits);
    let mut roots = Vec::new();
    for rank in (1..=roots_above(&scaled, all_real, &-&bound)).rev() {
        // The rank-th root from the top is in (lo, hi].
        let mut lo = -&bound;
        let mut hi = bound.clone();
        while &lo + 1u8 < hi {
            let middle = (&lo + &hi) >> 1u8;
            if roots_above(&scaled, all_real, &middle) >= rank {
                lo = middle;
            } else {
                hi = middle;
            }
        }
        // A monic polynomial of degree 2 or 3 is reducible exactly when it has an integer root.
        let integer = &hi >> bits;
        let is_root = evaluate(&f, &integer).is_zero();
        ensure!(!is_root, Irreducible, "{polynomial} has the root {integer}");
        roots.push(Interval { lo, hi, bits });
    }
    Ok(roots)
}
