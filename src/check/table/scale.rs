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
        0 => (above, T::from_digits(number.below, b"")?),
        1.. => (above.checked_mul(&power)?, T::one()),
        ..0 => (above, power),
    })
}

/// `i128`, which is quick and says when a result does not fit, or `BigInt`, where all do.
pub trait Whole: Clone + Signed + Ord + CheckedMul + CheckedSub {
    /// The integer whose digits are those of `first` and then those of `second`.
    fn from_digits(first: &[u8], second: &[u8]) -> Option<Self>;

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
    fn from_digits(first: &[u8], second: &[u8]) -> Option<Self> {
        let long = |sum: Self, digit: &u8| 10 * sum + Self::from(digit & 15);
        // 10^19 < 2^64, and 10^38 < 2^127.
        match first.len() + second.len() {
            ..=19 => Some(appended(appended(0, first), second).into()),
            20..=38 => Some(first.iter().chain(second).fold(0, long)),
            _ => None,
        }
    }

    #[inline(always)]
    fn power(base: u8, exponent: u32) -> Option<Self> {
        match base {
            2 => (exponent < 127).then(|| 1 << exponent),
            _ => TENS.get(exponent as usize).copied(),
        }
    }
}

/// `start` with `digits` written after it. The two have at most 19 digits in all.
#[inline(always)]
fn appended(start: u64, digits: &[u8]) -> u64 {
    let (eights, rest) = digits.as_chunks();
    let start = eights.iter().fold(start, |sum, &eight| 100_000_000 * sum + of_eight(eight));
    rest.iter().fold(start, |sum, digit| 10 * sum + u64::from(digit & 15))
}

/// The value of eight digits. Each step joins neighbouring fields of the word, all at once.
#[inline(always)]
fn of_eight(digits: [u8; 8]) -> u64 {
    let ones = u64::from_le_bytes(digits) & 0x0f0f_0f0f_0f0f_0f0f;
    let twos = (ones * 10 + (ones >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (twos * 100 + (twos >> 16)) & 0x0000_ffff_0000_ffff;
    (fours & 0xffff) * 10_000 + (fours >> 32)
}

impl Whole for BigInt {
    fn from_digits(first: &[u8], second: &[u8]) -> Option<Self> {
        Self::parse_bytes(&[first, second].concat(), 10)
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
    fn digits_in_any_number_have_the_value_that_long_integers_give() {
        let mut random = fastrand::Rng::with_seed(24);
        for length in (1..=38).cycle().take(2000) {
            let digits: Vec<_> = (0..length).map(|_| random.u8(b'0'..=b'9')).collect();
            let (first, second) = digits.split_at(random.usize(1..=length));
            let short = i128::from_digits(first, second).map(BigInt::from);
            assert_eq!(short, BigInt::from_digits(first, second));
        }
    }

    #[test]
    fn a_machine_integer_holds_a_number_or_says_that_it_cannot() {
        for (text, fits) in [
            ("9".repeat(19), true),
            ("9".repeat(20), true),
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
