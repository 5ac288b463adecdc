//! Polynomials with integer coefficients.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::certificate::{self, Integer};

/// The coefficients from the constant term up. The last is not 0.
pub struct Polynomial(pub Vec<BigInt>);

impl From<&certificate::Polynomial> for Polynomial {
    fn from(monic: &certificate::Polynomial) -> Self {
        Self(monic.coefficients().iter().rev().map(Integer::value).collect())
    }
}

impl Polynomial {
    /// As a certificate spells it: `-2*x^3+x-1`.
    pub fn text(&self) -> String {
        let mut text = String::new();
        for (power, coefficient) in self.0.iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
            let sign = if coefficient.is_negative() { "-" } else { "+" };
            let size = coefficient.abs();
            let factor = if size.is_one() { String::new() } else { format!("{size}*") };
            text += &match power {
                0 => format!("{sign}{size}"),
                1 => format!("{sign}{factor}x"),
                _ => format!("{sign}{factor}x^{power}"),
            };
        }
        text.trim_start_matches('+').to_owned()
    }

    /// That of the zero polynomial is taken as 0.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub fn derivative(&self) -> Self {
        Self(self.0.iter().enumerate().skip(1).map(|(power, c)| c * power).collect())
    }

    /// The value, with a positive denominator and not in lowest terms.
    pub fn at(&self, x: &BigRational) -> BigRational {
        let mut above = BigInt::zero();
        let mut below = BigInt::one();
        for coefficient in self.0.iter().rev() {
            below *= x.denom();
            above = above * x.numer() + coefficient * &below;
        }
        BigRational::new_raw(above, below)
    }
}
