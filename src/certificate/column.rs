//! The columns of a table of points. Each is one string, so that millions of numbers stay compact.

use std::sync::Arc;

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
    #[inline]
    pub fn text(&self, row: usize) -> &str {
        let Indexed { text, starts } = &*self.0;
        &text[starts[row] as usize..starts[row + 1] as usize - 1]
    }

    #[inline(always)]
    pub fn get(&self, row: usize) -> Number<'_> {
        let Indexed { text, starts } = &*self.0;
        Number::leading(&text[starts[row] as usize..]).expect("validated as a number").0
    }
}

impl TryFrom<String> for Numbers {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let mut starts = vec![0];
        let mut next = Some(text.as_str());
        while let Some(rest) = next {
            let after = Number::leading(rest).map(|(_, after)| after);
            let Some(after) = after.filter(|it| it.is_empty() || it.starts_with(' ')) else {
                return Err(not_a_number(rest.split_once(' ').map_or(rest, |(first, _)| first)));
            };
            let start = text.len() - after.len() + 1;
            starts.push(u32::try_from(start).map_err(|_| "a column is past the limit of 4 GB")?);
            next = after.strip_prefix(' ');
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
        Self::leading(text).filter(|(_, rest)| rest.is_empty()).map(|(number, _)| number)
    }

    /// The number that `text` starts with, and what follows it. Each caller uses only some of its
    /// parts, millions of times, and so gets a copy of its own.
    #[inline(always)]
    fn leading(text: &'a str) -> Option<(Self, &'a str)> {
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
        (text.len() - rest.len() <= TABLE_NUMBER_LENGTH).then_some((number, rest))
    }
}

/// Whether `text` starts with a minus sign, and what follows it.
#[inline(always)]
fn sign(text: &str) -> (bool, &str) {
    text.strip_prefix('-').map_or((false, text), |rest| (true, rest))
}

/// The digits that `text` starts with, if there are any, and what follows them.
#[inline(always)]
fn digits(text: &str) -> Option<(&str, &str)> {
    let count = text.bytes().position(|byte| !byte.is_ascii_digit()).unwrap_or(text.len());
    (count > 0).then(|| text.split_at(count))
}

/// The same, with no leading zero.
#[inline(always)]
fn natural(text: &str) -> Option<(&str, &str)> {
    digits(text).filter(|(digits, _)| digits.len() == 1 || !digits.starts_with('0'))
}

#[inline(always)]
fn exponent(text: &str) -> Option<(i32, &str)> {
    let (is_negative, unsigned) = sign(text);
    let (digits, rest) = natural(unsigned)?;
    let append = |size: i32, digit: u8| {
        Some(10 * size + i32::from(digit - b'0')).filter(|size| *size <= TABLE_EXPONENT)
    };
    let size = digits.bytes().try_fold(0, append)?;
    Some((if is_negative { -size } else { size }, rest))
}

#[cfg(test)]
mod tests {
    use super::*;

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
