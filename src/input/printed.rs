//! Numbers as a paper prints them.

use num_rational::BigRational;
use num_traits::Signed;

use super::numbers::{Typed, Unreadable, is_infinite};
use super::wording::refuse;
use crate::algebra::Decimal;
use crate::certificate::limits::DIGITS;
use crate::certificate::quoted;
use crate::error::Result;

#[derive(Clone, Debug)]
pub struct Printed {
    pub text: String,
    /// `None` for `inf`.
    pub value: Option<Typed>,
}

impl Printed {
    /// A typed number from 0 up, or `inf`.
    pub fn parse(text: &str) -> Result<Self> {
        if is_infinite(text) {
            return Ok(Self { text: "inf".to_owned(), value: None });
        }
        let most = 2 * DIGITS;
        let printed = match Typed::read(text) {
            Ok(number) if !number.decimal.units.is_negative() => {
                Some(Self { text: text.to_owned(), value: Some(number) })
            }
            Err(Unreadable::TooLong) => None,
            _ => refuse!(
                "{} is not a decimal from 0 up such as \"6.12\" or \"1.5e-3\", or \"inf\"",
                quoted(text)
            ),
        };
        match printed {
            Some(printed) if printed.significant_digits() <= most => Ok(printed),
            _ => refuse!("{} is past the limit of {most} digits", quoted(text)),
        }
    }

    /// The same, for a number that was rounded to its last digit.
    pub fn parse_rounded(text: &str) -> Result<Self> {
        let printed = Self::parse(text)?;
        if printed.value.as_ref().is_some_and(|number| number.below.is_some()) {
            refuse!(
                "{} has no last digit; write a decimal, or use at_least and at_most",
                quoted(text)
            );
        }
        Ok(printed)
    }

    /// The value, moved by `halves` halves of the last digit. `None` for `inf`.
    pub fn moved(&self, halves: i8) -> Option<BigRational> {
        let number = self.value.as_ref()?;
        let step = Decimal { units: (5 * halves).into(), exponent: number.decimal.exponent - 1 };
        Some(number.value() + step.value())
    }

    /// The same number, with its last digit where the next lower number has its own: `1e2` follows
    /// `9e1`, so it becomes `10e1`.
    pub fn as_spaced_below(&self) -> Self {
        let mut spaced = self.clone();
        if let Some(Typed { decimal, is_scientific: true, .. }) = &mut spaced.value
            && decimal.units.to_string().trim_end_matches('0') == "1"
        {
            decimal.units *= 10;
            decimal.exponent -= 1;
        }
        spaced
    }

    pub fn significant_digits(&self) -> u32 {
        self.value.as_ref().map_or(0, |number| number.decimal.units.to_string().len() as u32)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_last_printed_digit_is_kept() {
        for (text, units, exponent) in [
            ("6.10", 610, -2),
            ("1_200", 1200, 0),
            (".5", 5, -1),
            ("+1.5", 15, -1),
            ("1e1_0", 1, 10),
            ("1.50E+03", 150, 1),
            ("6.12%", 612, -4),
            ("10^3", 1000, 0),
            ("2 × 10^−3", 2, -3),
        ] {
            let read = Printed::parse_rounded(text).unwrap().value.unwrap();
            assert_eq!(read.decimal, Decimal { units: units.into(), exponent }, "{text}");
        }
        for text in ["", ".", "6,12", "-1", "nan", "1.2.3", "1e", "1/2", "1e999999999"] {
            assert!(Printed::parse_rounded(text).is_err(), "{text}");
        }
    }
}
