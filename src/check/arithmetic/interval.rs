//! Interval arithmetic on rationals with a fixed power of two as denominator.

use std::ops::{Add, Div, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::operators::{owned_too, owned_too_with_integers};
use crate::check::rejection::{Checked, ensure};

/// The reals from `lo`/2^`bits` to `hi`/2^`bits`. Every operation rounds outward.
#[derive(Clone, Debug)]
pub struct Interval {
    pub lo: BigInt,
    pub hi: BigInt,
    pub bits: u64,
}

/// The least integer whose square is at least `square`.
pub fn ceil_sqrt(square: &BigInt) -> BigInt {
    if square.is_positive() { (square - 1u8).sqrt() + 1u8 } else { BigInt::zero() }
}

impl Interval {
    /// The square root of a finite, nonnegative `square`.
    pub fn root_of(square: &Fraction, bits: u64) -> Self {
        let lo = ((square.above() << (2 * bits)) / square.below()).sqrt();
        Self { hi: &lo + 1u8, lo, bits }
    }

    /// An integer, at the precision of `self`.
    pub fn constant(&self, value: impl Into<BigInt>) -> Self {
        let scaled = value.into() << self.bits;
        self.with(self, scaled.clone(), scaled)
    }

    pub fn ends(&self) -> [Fraction; 2] {
        [&self.lo, &self.hi].map(|end| Fraction::new(end.clone(), BigInt::one() << self.bits))
    }

    /// An integer a with a ≤ x·2^`bits` < a + 2 for every x of the interval.
    pub fn scaled(&self, bits: u64) -> BigInt {
        let lost = (&self.hi - &self.lo).bits();
        assert!(bits + lost <= self.bits, "the precision is chosen to exceed what is asked");
        &self.lo >> (self.bits - bits)
    }

    fn with(&self, other: &Self, lo: BigInt, hi: BigInt) -> Self {
        assert_eq!(self.bits, other.bits, "operands share their precision");
        Self { lo, hi, bits: self.bits }
    }

    pub fn min(&self, other: &Self) -> Self {
        self.with(other, (&self.lo).min(&other.lo).clone(), (&self.hi).min(&other.hi).clone())
    }

    pub fn max(&self, other: &Self) -> Self {
        self.with(other, (&self.lo).max(&other.lo).clone(), (&self.hi).max(&other.hi).clone())
    }

    pub fn reciprocal(&self) -> Checked<Self> {
        ensure!(self.lo.is_positive(), Enclosure, "a divisor could not be proved positive");
        let one = BigInt::one() << (2 * self.bits);
        Ok(self.with(self, one.div_floor(&self.hi), one.div_ceil(&self.lo)))
    }

    pub fn abs(&self) -> Self {
        self.max(&-self).max(&self.constant(0))
    }

    /// The square root of a number that is known to be nonnegative.
    pub fn sqrt(&self) -> Self {
        let size = self.abs();
        self.with(self, (size.lo << self.bits).sqrt(), ceil_sqrt(&(size.hi << self.bits)))
    }

    /// The root of this `degree` of a number that is known to be nonnegative.
    pub fn root(&self, degree: u32) -> Self {
        let (size, shift) = (self.abs(), self.bits * u64::from(degree - 1));
        self.with(
            self,
            (size.lo << shift).nth_root(degree),
            (size.hi << shift).nth_root(degree) + 1u8,
        )
    }

    pub fn power(&self, exponent: u32) -> Self {
        (0..exponent).fold(self.constant(1), |power, _| power * self)
    }

    pub fn is_apart_from_zero(&self) -> bool {
        self.lo.is_positive() || self.hi.is_negative()
    }

    pub fn holds_an_integer(&self) -> bool {
        self.lo <= &self.hi >> self.bits << self.bits
    }

    /// √(self² + other²), with no rounding before the root, where it would cost half the bits.
    pub fn hypot(&self, other: &Self) -> Self {
        let x = self.abs();
        let y = other.abs();
        let least = x.lo.pow(2) + y.lo.pow(2);
        let greatest = x.hi.pow(2) + y.hi.pow(2);
        self.with(other, least.sqrt(), ceil_sqrt(&greatest))
    }

    /// The distance to the nearest integer, which moves no faster than its argument.
    pub fn distance_to_integer(&self) -> Self {
        let one = BigInt::one() << self.bits;
        let at_lo = self.lo.mod_floor(&one).min((-&self.lo).mod_floor(&one));
        let width = &self.hi - &self.lo;
        self.with(self, &at_lo - &width, at_lo + width)
    }
}

impl Add<&Interval> for &Interval {
    type Output = Interval;

    fn add(self, other: &Interval) -> Interval {
        self.with(other, &self.lo + &other.lo, &self.hi + &other.hi)
    }
}

impl Sub<&Interval> for &Interval {
    type Output = Interval;

    fn sub(self, other: &Interval) -> Interval {
        self.with(other, &self.lo - &other.hi, &self.hi - &other.lo)
    }
}

impl Mul<&Interval> for &Interval {
    type Output = Interval;

    fn mul(self, other: &Interval) -> Interval {
        let mut products = [
            &self.lo * &other.lo,
            &self.lo * &other.hi,
            &self.hi * &other.lo,
            &self.hi * &other.hi,
        ];
        products.sort();
        let [least, .., most] = products;
        // A shift rounds down, also below zero.
        self.with(other, least >> self.bits, -(-most >> self.bits))
    }
}

impl Neg for &Interval {
    type Output = Interval;

    fn neg(self) -> Interval {
        self.with(self, -&self.hi, -&self.lo)
    }
}

impl<T: Into<BigInt>> Add<T> for &Interval {
    type Output = Interval;

    fn add(self, integer: T) -> Interval {
        self + self.constant(integer)
    }
}

impl<T: Into<BigInt>> Mul<T> for &Interval {
    type Output = Interval;

    fn mul(self, factor: T) -> Interval {
        let factor = factor.into();
        let a = &self.lo * &factor;
        let b = &self.hi * &factor;
        if factor.is_negative() { self.with(self, b, a) } else { self.with(self, a, b) }
    }
}

/// The quotient by a positive integer.
impl<T: Into<BigInt>> Div<T> for &Interval {
    type Output = Interval;

    fn div(self, divisor: T) -> Interval {
        let divisor = divisor.into();
        assert!(divisor.is_positive(), "divisors are positive");
        self.with(self, self.lo.div_floor(&divisor), self.hi.div_ceil(&divisor))
    }
}

owned_too!(Interval: Add add, Sub sub, Mul mul);
owned_too_with_integers!(Interval: Add add, Mul mul, Div div);
