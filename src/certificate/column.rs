//! The columns of a table of points. Each is one string, so that millions of numbers stay compact.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{CheckedMul, CheckedSub, Signed, checked_pow};
use serde::{Deserialize, Serialize, Serializer};

use super::limits::{TABLE_EXPONENT, TABLE_NUMBER_LENGTH};
use super::{Rational, quoted, record};

record! {
    /// One coordinate of every point: (value − `low`)/(`high` − `low`).
    pub struct Column {
        /// A label, which no proof depends on.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub name: Option<String>,
        pub low: Rational,
        pub high: Rational,
        pub values: Numbers,
    }
}

/// Exact numbers with one space between them: decimals, quotients such as `4/11`, and dyadic
/// numbers such as `3p-7`, which is 3·2⁻⁷.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(with = "String"))]
#[cfg_attr(test, schemars(extend("pattern" = r"^[-0-9][-0-9./ep ]*$")))]
#[serde(try_from = "String")]
pub struct Numbers(Arc<Indexed>);

#[derive(Debug, PartialEq, Eq)]
struct Indexed {
    text: String,
    /// Where each number starts, and where one more would.
    starts: Vec<u32>,
}

impl Numbers {
    pub fn as_str(&self) -> &str {
        &self.0.text
    }

    pub fn count(&self) -> usize {
        self.0.starts.len() - 1
    }

    /// The number in `row`, which counts from 0, as it is written.
    pub fn text(&self, row: usize) -> &str {
        let Indexed { text, starts } = &*self.0;
        &text[starts[row] as usize..starts[row + 1] as usize - 1]
    }

    pub fn get(&self, row: usize) -> Number<'_> {
        Number::parse(self.text(row)).expect("validated as a number")
    }
}

impl TryFrom<String> for Numbers {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let mut starts = vec![0];
        let mut next = 0;
        for number in text.split(' ') {
            Number::parse(number).ok_or_else(|| not_a_number(number))?;
            next += number.len() + 1;
            starts.push(u32::try_from(next).map_err(|_| "a column is past the limit of 4 GB")?);
        }
        Ok(Self(Arc::new(Indexed { text, starts })))
    }
}

impl Serialize for Numbers {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.as_str())
    }
}

pub(super) fn not_a_number(text: &str) -> String {
    format!(
        "{} is not a number such as 0.25, 1.5e-7, 4/11 or 3p-7, within the limits of \
         {TABLE_NUMBER_LENGTH} characters and an exponent of ±{TABLE_EXPONENT}",
        quoted(text)
    )
}

/// The number ±`units``places` · `base`^`exponent` / `below`, where the two strings of digits are
/// read as one integer.
#[derive(Clone, Copy, Debug)]
pub struct Number<'a> {
    pub is_negative: bool,
    pub units: &'a str,
    pub places: &'a str,
    pub base: u8,
    pub exponent: i32,
    pub below: &'a str,
}

impl<'a> Number<'a> {
    pub fn parse(text: &'a str) -> Option<Self> {
        let (is_negative, unsigned) = sign(text);
        let (units, mut rest) = natural(unsigned)?;
        let mut number = Self { is_negative, units, places: "", base: 10, exponent: 0, below: "1" };
        if let Some(after) = rest.strip_prefix('/') {
            (number.below, rest) = natural(after).filter(|(below, _)| *below != "0")?;
        } else if let Some(after) = rest.strip_prefix('p') {
            number.base = 2;
            (number.exponent, rest) = exponent(after)?;
        } else {
            if let Some(after) = rest.strip_prefix('.') {
                (number.places, rest) = digits(after)?;
            }
            if let Some(after) = rest.strip_prefix('e') {
                (number.exponent, rest) = exponent(after)?;
            }
            number.exponent -= i32::try_from(number.places.len()).ok()?;
        }
        (rest.is_empty() && text.len() <= TABLE_NUMBER_LENGTH).then_some(number)
    }

    /// The numerator and the positive denominator, not always in lowest terms, if they fit in `T`.
    pub fn fraction<T: Whole>(&self) -> Option<(T, T)> {
        let above = T::from_digits(self.units, self.places)?;
        let above = if self.is_negative { -above } else { above };
        let power = T::power(self.base, self.exponent.unsigned_abs())?;
        // A number has a denominator or an exponent, never both.
        Some(match self.exponent {
            0 => (above, T::from_digits(self.below, "")?),
            1.. => (above.checked_mul(&power)?, T::one()),
            ..0 => (above, power),
        })
    }
}

/// Whether `text` starts with a minus sign, and what follows it.
fn sign(text: &str) -> (bool, &str) {
    text.strip_prefix('-').map_or((false, text), |rest| (true, rest))
}

/// The digits that `text` starts with, if there are any, and what follows them.
fn digits(text: &str) -> Option<(&str, &str)> {
    let count = text.bytes().take_while(u8::is_ascii_digit).count();
    (count > 0).then(|| text.split_at(count))
}

/// The same, with no leading zero.
fn natural(text: &str) -> Option<(&str, &str)> {
    digits(text).filter(|(digits, _)| digits.len() == 1 || !digits.starts_with('0'))
}

fn exponent(text: &str) -> Option<(i32, &str)> {
    let (is_negative, unsigned) = sign(text);
    let (digits, rest) = natural(unsigned)?;
    let size: i32 = digits.parse().ok().filter(|size| *size <= TABLE_EXPONENT)?;
    Some((if is_negative { -size } else { size }, rest))
}

/// `i128`, which is quick and says when a result does not fit, or `BigInt`, where all do.
pub trait Whole: Clone + Signed + Ord + CheckedMul + CheckedSub {
    /// The integer whose digits are those of `first` and then those of `second`.
    fn from_digits(first: &str, second: &str) -> Option<Self>;

    fn power(base: u8, exponent: u32) -> Option<Self>;
}

impl Whole for i128 {
    fn from_digits(first: &str, second: &str) -> Option<Self> {
        // 10^38 < 2^127.
        if first.len() + second.len() > 38 {
            return None;
        }
        let digits = first.bytes().chain(second.bytes());
        Some(digits.fold(0, |sum: Self, digit| {
            sum.wrapping_mul(10).wrapping_add(Self::from(digit - b'0'))
        }))
    }

    fn power(base: u8, exponent: u32) -> Option<Self> {
        u128::from(base).checked_pow(exponent)?.try_into().ok()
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

impl Column {
    /// The value in `row`, which counts from 0, as a numerator and a positive denominator.
    pub fn value(&self, row: usize) -> (BigInt, BigInt) {
        self.values.get(row).fraction().expect("long integers hold every number")
    }

    /// The same, mapped to the unit interval. The denominator is positive if `low` < `high`.
    pub fn coordinate(&self, row: usize) -> (BigInt, BigInt) {
        let (above, below) = self.value(row);
        let (low_above, low_below) = self.low.fraction();
        let (high_above, high_below) = self.high.fraction();
        let width = high_above * &low_below - &low_above * &high_below;
        ((above * low_below - low_above * &below) * high_below, below * width)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_have_their_written_value() {
        let numbers = Numbers::try_from("-0.25 12 1.5e3 1.5e-3 -6/4 3p-7 -3p4".to_owned()).unwrap();
        let values = [(-25, 100), (12, 1), (1500, 1), (15, 10_000), (-6, 4), (3, 128), (-48, 1)];
        assert_eq!(numbers.count(), values.len());
        for (row, (above, below)) in values.into_iter().enumerate() {
            assert_eq!(numbers.get(row).fraction::<i128>(), Some((above, below)));
            assert_eq!(numbers.get(row).fraction::<BigInt>(), Some((above.into(), below.into())));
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
            let short =
                number.fraction::<i128>().map(|(above, below)| (above.into(), below.into()));
            assert_eq!(short, number.fraction::<BigInt>().filter(|_| fits), "{text}");
        }
    }

    #[test]
    fn other_spellings_are_refused() {
        let long = "1".repeat(TABLE_NUMBER_LENGTH + 1);
        let spaced = ["", " 1", "1 ", "1  2", "1\t2", &long];
        let others =
            "+1 01 1. .5 1/0 1/-2 1/02 1.5/2 1/2e3 1.5p3 1p 1p+3 1e1201 1p-1201 1e01 inf ٣ -";
        for text in others.split(' ').chain(spaced) {
            assert!(Numbers::try_from(text.to_owned()).is_err(), "{text}");
        }
    }
}
