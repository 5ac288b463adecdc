//! Exact rationals with +∞, compared by cross-multiplication.

use std::cmp::Ordering;
use std::ops::{Div, Mul};

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use crate::certificate::{End, Rational};
use crate::check::arithmetic::operators::{owned_too, owned_too_with_integers};

/// A rational with a positive denominator, or a positive number over 0 for +∞.
///
/// It is never reduced, and it avoids `BigRational`'s own order, which recurses on close values.
#[derive(Clone, Debug)]
pub struct Fraction(BigRational);

impl Fraction {
    pub fn new(above: impl Into<BigInt>, below: impl Into<BigInt>) -> Self {
        let below = below.into();
        assert!(below.is_positive(), "denominators are positive");
        Self(BigRational::new_raw(above.into(), below))
    }

    pub fn whole(number: impl Into<BigInt>) -> Self {
        Self::new(number, 1)
    }

    pub fn infinity() -> Self {
        Self(BigRational::new_raw(1.into(), 0.into()))
    }

    pub fn above(&self) -> &BigInt {
        self.0.numer()
    }

    pub fn below(&self) -> &BigInt {
        self.0.denom()
    }

    pub fn is_infinite(&self) -> bool {
        self.below().is_zero()
    }

    /// x·|x|, which grows with x: comparing these compares square roots exactly.
    pub fn signed_square(&self) -> Self {
        Self(BigRational::new_raw(self.above() * self.above().abs(), self.below().pow(2)))
    }

    /// The quotient of two numbers from 0 to ∞. 0/0 and ∞/∞ have none.
    pub fn over(&self, other: &Self) -> Option<Self> {
        let above = self.above() * other.below();
        let below = self.below() * other.above();
        let is_defined = below.is_positive() || (below.is_zero() && above.is_positive());
        is_defined.then(|| Self(BigRational::new_raw(above, below)))
    }

    /// An integer past the diameter of a disc with this squared radius, by at most 2.
    pub fn diameter(&self) -> BigInt {
        (self.floor().sqrt() + 1u8) * 2u8
    }

    pub fn floor(&self) -> BigInt {
        self.above().div_floor(self.below())
    }
}

/// The product of finite numbers.
impl Mul<&Fraction> for &Fraction {
    type Output = Fraction;

    fn mul(self, other: &Fraction) -> Fraction {
        Fraction::new(self.above() * other.above(), self.below() * other.below())
    }
}

impl<T: Into<BigInt>> Mul<T> for &Fraction {
    type Output = Fraction;

    fn mul(self, factor: T) -> Fraction {
        Fraction::new(self.above() * factor.into(), self.below().clone())
    }
}

/// The quotient by a positive integer.
impl<T: Into<BigInt>> Div<T> for &Fraction {
    type Output = Fraction;

    #[expect(clippy::suspicious_arithmetic_impl, reason = "it multiplies the denominator")]
    fn div(self, divisor: T) -> Fraction {
        Fraction::new(self.above().clone(), self.below() * divisor.into())
    }
}

owned_too!(Fraction: Mul mul);
owned_too_with_integers!(Fraction: Mul mul, Div div);

impl From<&Rational> for Fraction {
    fn from(number: &Rational) -> Self {
        let (above, below) = number.fraction();
        Self::new(above, below)
    }
}

impl From<&End> for Fraction {
    fn from(end: &End) -> Self {
        end.fraction().map_or_else(Self::infinity, |(above, below)| Self::new(above, below))
    }
}

impl Ord for Fraction {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.above() * other.below()).cmp(&(other.above() * self.below()))
    }
}

impl PartialOrd for Fraction {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Fraction {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Fraction {}
