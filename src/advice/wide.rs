//! Doubles with an exponent of any size, for lattices whose vectors have thousands of bits.

use std::ops::{Div, Mul, Sub};

use dashu_int::IBig;
use dashu_int::ops::BitTest;

/// `mantissa`·2^`exponent`, where the mantissa is 0, or from 1 to 2 in size.
#[derive(Clone, Copy)]
pub struct Wide {
    mantissa: f64,
    pub exponent: i64,
}

/// 2^`exponent`, or else the nearer of 2^−1000 and 2^1000.
fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent.clamp(-1000, 1000) + 1023) as u64) << 52)
}

impl Wide {
    /// As a multiple of 2^`exponent`.
    fn in_units_of(self, exponent: i64) -> f64 {
        self.mantissa * power_of_two(self.exponent - exponent)
    }

    /// Its exponent is below every other, and far from overflowing.
    pub const ZERO: Self = Self { mantissa: 0.0, exponent: -(1 << 40) };

    pub fn new(value: f64, exponent: i64) -> Self {
        if value == 0.0 {
            return Self::ZERO;
        }
        let own = (value.abs().to_bits() >> 52) as i64 - 1023;
        Self { mantissa: value * power_of_two(-own), exponent: exponent + own }
    }

    pub fn of(number: &IBig) -> Self {
        let dropped = number.bit_len().saturating_sub(62);
        let leading = i64::try_from(number >> dropped).expect("62 bits");
        Self::new(leading as f64, dropped as i64)
    }

    /// The nearest double from 2^−1000 to 2^1001 in size, or 0.
    pub fn value(self) -> f64 {
        self.mantissa * power_of_two(self.exponent)
    }

    /// The nearest integer, to 53 bits.
    pub fn rounded(self) -> IBig {
        let zeros = (self.exponent - 52).max(0);
        let leading = (self.mantissa * power_of_two(self.exponent - zeros)).round();
        IBig::from(leading as i64) << zeros as usize
    }
}

impl Mul for Wide {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::new(self.mantissa * other.mantissa, self.exponent + other.exponent)
    }
}

impl Div for Wide {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        Self::new(self.mantissa / other.mantissa, self.exponent - other.exponent)
    }
}

impl Sub for Wide {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        let exponent = self.exponent.max(other.exponent);
        Self::new(self.in_units_of(exponent) - other.in_units_of(exponent), exponent)
    }
}
