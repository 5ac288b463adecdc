//! Exact decimals that keep their last place.

use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

/// The number `units`·10^`exponent`, whose last digit has the weight 10^`exponent`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decimal {
    pub units: BigInt,
    pub exponent: i32,
}

impl Decimal {
    pub fn with_places(units: impl Into<BigInt>, places: u32) -> Self {
        Self { units: units.into(), exponent: -places.cast_signed() }
    }

    pub fn value(&self) -> BigRational {
        BigRational::from(BigInt::from(10)).pow(self.exponent) * &self.units
    }
}

/// With all its places, and no exponent.
impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.exponent >= 0 {
            return self.value().fmt(f);
        }
        let places = self.exponent.unsigned_abs() as usize;
        let digits = format!("{:0>1$}", self.units.abs(), places + 1);
        let (whole, fraction) = digits.split_at(digits.len() - places);
        write!(f, "{}{whole}.{fraction}", if self.units.is_negative() { "-" } else { "" })
    }
}
