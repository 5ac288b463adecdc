//! From a number as a table writes it to its exact coordinate.

use num_bigint::BigInt;
use num_traits::{CheckedMul, CheckedSub, Signed, checked_pow};

use crate::certificate::{Column, Number};

/// The map from a value v to its coordinate (`factor`·v − `offset`)/`divisor`.
pub struct Scale<T> {
    factor: T,
    offset: T,
    divisor: T,
}

impl<T: Whole> Scale<T> {
    /// The numerator and the positive denominator of a coordinate, if they fit in `T`.
    #[inline(always)]
    pub fn apply(&self, value: Number) -> Option<(T, T)> {
        let (above, below) = fraction::<T>(value)?;
        if self.offset.is_zero() && self.factor == self.divisor {
            return Some((above, below));
        }
        let scaled = self.factor.checked_mul(&above)?;
        let offset = self.offset.checked_mul(&below)?;
        Some((scaled.checked_sub(&offset)?, self.divisor.checked_mul(&below)?))
    }
}

impl Scale<BigInt> {
    /// Takes the bounds a/b < c/d to 0 and 1.
    pub fn of(column: &Column) -> Self {
        let (a, b) = column.low.fraction();
        let (c, d) = column.high.fraction();
        Self { factor: &b * &d, offset: &a * &d, divisor: c * b - a * d }
    }

    pub fn coordinate(&self, value: Number) -> (BigInt, BigInt) {
        self.apply(value).expect("long integers hold every number")
    }

    pub fn shortened(&self) -> Option<Scale<i128>> {
        Some(Scale {
            factor: (&self.factor).try_into().ok()?,
            offset: (&self.offset).try_into().ok()?,
            divisor: (&self.divisor).try_into().ok()?,
        })
    }
}

/// A number of a table, before any scale.
pub fn written_value(number: Number) -> (BigInt, BigInt) {
    fraction(number).expect("long integers hold every number")
}

/// The numerator and the positive denominator, not always in lowest terms, if they fit in `T`.
#[inline(always)]
fn fraction<T: Whole>(number: Number) -> Option<(T, T)> {
    let above = T::from_digits(number.units, number.places)?;
    let above = if number.is_negative { -above } else { above };
    let power = T::power(number.base, number.exponent.unsigned_abs())?;
    // A number has a denominator or an exponent, never both.
    Some(match number.exponent {
        0 => (above, T::from_digits(number.below, "")?),
        1.. => (above.checked_mul(&power)?, T::one()),
        ..0 => (above, power),
    })
}

/// `i128`, which is quick and says when a result does not fit, or `BigInt`, where all do.
pub trait Whole: Clone + Signed + Ord + CheckedMul + CheckedSub {
    /// The integer whose digits are those of `first` and then those of `second`.
    fn from_digits(first: &str, second: &str) -> Option<Self>;

    fn power(base: u8, exponent: u32) -> Option<Self>;
}

/// The powers of ten that fit. Two is the only other base.
const TENS: [i128; 39] = {
    let mut tens = [1; 39];
    let mut k = 1;
    while k < tens.len() {
        tens[k] = 10 * tens[k - 1];
        k += 1;
    }
    tens
};

impl Whole for i128 {
    #[inline(always)]
    fn from_digits(first: &str, second: &str) -> Option<Self> {
        let short = |sum: u64, digit: u8| sum.wrapping_mul(10).wrapping_add((digit & 15).into());
        let long = |sum: Self, digit: u8| 10 * sum + Self::from(digit & 15);
        // 10^19 < 2^64, and 10^38 < 2^127.
        match first.len() + second.len() {
            ..=19 => Some(second.bytes().fold(first.bytes().fold(0, short), short).into()),
            20..=38 => Some(first.bytes().chain(second.bytes()).fold(0, long)),
            _ => None,
        }
    }

    fn power(base: u8, exponent: u32) -> Option<Self> {
        match base {
            2 => (exponent < 127).then(|| 1 << exponent),
            _ => TENS.get(exponent as usize).copied(),
        }
    }
}

impl Whole for BigInt {
    fn from_digits(first: &str, second: &str) -> Option<Self> {
        [first, second].concat().parse().ok()
    }

    fn power(base: u8, exponent: u32) -> Option<Self> {
        checked_pow(Self::from(base), exponent as usize)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::certificate::Numbers;

    #[test]
    fn numbers_have_their_written_value() {
        let numbers = Numbers::try_from("-0.25 12 1.5e3 1.5e-3 -6/4 3p-7 -3p4".to_owned()).unwrap();
        let values = [(-25, 100), (12, 1), (1500, 1), (15, 10_000), (-6, 4), (3, 128), (-48, 1)];
        assert_eq!(numbers.count(), values.len());
        for (row, (above, below)) in values.into_iter().enumerate() {
            assert_eq!(fraction::<i128>(numbers.get(row)), Some((above, below)));
            assert_eq!(written_value(numbers.get(row)), (above.into(), below.into()));
        }
    }

    #[test]
    fn a_machine_integer_holds_a_number_or_says_that_it_cannot() {
        for (text, fits) in [
            ("9".repeat(38), true),
            ("9".repeat(39), false),
            ("1p126".to_owned(), true),
            ("2p126".to_owned(), false),
            ("1p-127".to_owned(), false),
            ("1e-38".to_owned(), true),
            ("0.1e-38".to_owned(), false),
        ] {
            let number = Number::parse(&text).unwrap();
            let short = fraction::<i128>(number).map(|(above, below)| (above.into(), below.into()));
            assert_eq!(short, fraction::<BigInt>(number).filter(|_| fits), "{text}");
        }
    }
}
