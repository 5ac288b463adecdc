//! The real roots of a monic quadratic or cubic, isolated by bisection (Lemma 1).

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use crate::certificate::{Direction, Integer, Polynomial};
use crate::check::arithmetic::interval::Interval;
use crate::check::rejection::{Checked, ensure};

/// The coefficients from the leading 1 down.
pub fn coefficients(polynomial: &Polynomial) -> Vec<BigInt> {
    polynomial.coefficients().iter().map(Integer::value).collect()
}

pub fn evaluate(coefficients: &[BigInt], x: &BigInt) -> BigInt {
    coefficients.iter().fold(BigInt::zero(), |sum, coefficient| sum * x + coefficient)
}

/// Bit lengths that bound every coefficient (and so, by Cauchy, every root) and every direction.
pub fn magnitudes(polynomial: &Polynomial, directions: &[Direction]) -> (u64, u64) {
    let coefficient = coefficients(polynomial).iter().map(BigInt::bits).max();
    let direction = directions.iter().flat_map(Direction::value).map(|part| part.bits()).max();
    (coefficient.unwrap_or(0), direction.unwrap_or(0))
}

/// Enough bits that cancellation in the embeddings leaves `digits` digits. Too few could only
/// cause a rejection.
pub fn precision(polynomial: &Polynomial, directions: &[Direction], digits: u32) -> u64 {
    let (coefficient, direction) = magnitudes(polynomial, directions);
    4 * u64::from(digits) + 96 + 12 * coefficient + 6 * direction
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

/// When all roots are real, the number above `x`: the sign changes of f(x + t), by Descartes' rule.
fn roots_above(coefficients: &[BigInt], x: &BigInt) -> usize {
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

/// The real roots in ascending order, each within 2^−`bits`, if the polynomial is irreducible.
pub fn real_roots(polynomial: &Polynomial, bits: u64) -> Checked<Vec<Interval>> {
    let f = coefficients(polynomial);
    let all_real = !discriminant(&f).is_negative();
    // The roots of `scaled` are 2^bits times those of f.
    let scaled: Vec<BigInt> = f.iter().zip(0u64..).map(|(c, power)| c << (power * bits)).collect();
    let above = |x: &BigInt| match all_real {
        true => roots_above(&scaled, x),
        false => usize::from(evaluate(&scaled, x).is_negative()),
    };
    let bound = BigInt::one() << (magnitudes(polynomial, &[]).0 + bits);
    let isolate = |rank: usize| {
        // The rank-th root from the top is in (lo, hi].
        let (mut lo, mut hi) = (-&bound, bound.clone());
        while &lo + 1u8 < hi {
            let middle = (&lo + &hi) >> 1u8;
            let end = if above(&middle) >= rank { &mut lo } else { &mut hi };
            *end = middle;
        }
        // A monic polynomial of degree 2 or 3 is reducible exactly when it has an integer root.
        let integer = &hi >> bits;
        let is_root = evaluate(&f, &integer).is_zero();
        ensure!(!is_root, Irreducible, "{polynomial} has the root {integer}");
        Ok(Interval { lo, hi, bits })
    };
    (1..=above(&-&bound)).rev().map(isolate).collect()
}

/// Directions are canonical, so equal directions are spelt alike.
pub fn distinct(directions: &[Direction]) -> Checked {
    for [i, j] in crate::certificate::pairs(directions.len()) {
        let (first, second) = (&directions[i - 1], &directions[j - 1]);
        ensure!(first != second, DistinctDirections, "directions {i} and {j} are both {first}");
    }
    Ok(())
}
