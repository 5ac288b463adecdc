//! Numbers as a paper prints them.

use num_bigint::BigInt;

use super::numbers::{is_digits, plain};
use super::wording::refuse;
use crate::certificate::limits::DIGITS;
use crate::certificate::quoted;
use crate::error::Result;

/// The number `units`·10^`exponent`, whose last printed digit has the weight 10^`exponent`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decimal {
    pub units: BigInt,
    pub exponent: i32,
}

#[derive(Clone, Debug)]
pub struct Printed {
    pub text: String,
    /// `None` for `inf`.
    pub value: Option<Decimal>,
    /// It has an exponent, so it shows significant digits and not decimal places.
    pub is_scientific: bool,
}

impl Printed {
    /// `6.12`, `19_487_171`, `1.5e-3`, `1.5×10^-3` or `inf`.
    pub fn parse(text: &str) -> Result<Self> {
        let spelt = plain(text).to_lowercase().replace(" * ", "*").replace("*10^", "e");
        let spelt = spelt.strip_prefix('+').unwrap_or(&spelt);
        if ["inf", "∞"].contains(&spelt) {
            return Ok(Self { text: "inf".to_owned(), value: None, is_scientific: false });
        }
        let (mantissa, exponent) = spelt.split_once('e').unwrap_or((spelt, "0"));
        let mantissa = mantissa.replace('_', "");
        let exponent = exponent.replace('_', "");
        let (units, places) = mantissa.split_once('.').unwrap_or((&mantissa, ""));
        let digits = [units, places].concat();
        let Some(exponent) = exponent.parse::<i64>().ok().filter(|_| is_digits(&digits)) else {
            refuse!(
                "{} is not a decimal from 0 up such as \"6.12\" or \"1.5e-3\", or \"inf\"",
                quoted(text)
            );
        };
        let most = 2 * DIGITS;
        if digits.len() > most as usize || exponent.unsigned_abs() > u64::from(most) {
            refuse!("{} is past the limit of {most} digits", quoted(text));
        }
        let exponent = exponent as i32 - places.len() as i32;
        let units = digits.parse().expect("only digits");
        Ok(Self {
            text: text.to_owned(),
            value: Some(Decimal { units, exponent }),
            is_scientific: spelt.contains('e'),
        })
    }

    /// The same number, with its last digit where the next lower number has its own: `1e2` follows
    /// `9e1`, so it becomes `10e1`.
    pub fn as_spaced_below(&self) -> Self {
        let mut spaced = self.clone();
        if let Some(Decimal { units, exponent }) = &mut spaced.value
            && self.is_scientific
            && units.to_string().trim_end_matches('0') == "1"
        {
            *units *= 10;
            *exponent -= 1;
        }
        spaced
    }

    pub fn significant_digits(&self) -> u32 {
        self.value.as_ref().map_or(0, |value| value.units.to_string().len() as u32)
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
            ("2 × 10^−3", 2, -3),
        ] {
            let value = Some(Decimal { units: units.into(), exponent });
            assert_eq!(Printed::parse(text).unwrap().value, value, "{text}");
        }
        for text in ["", ".", "6,12", "-1", "nan", "1.2.3", "1e", "1/2", "1e999999999", "6.12%"] {
            assert!(Printed::parse(text).is_err(), "{text}");
        }
    }
}
