//! `--tolerance`: how far apart the ends of a supremum may be.

use num_bigint::BigInt;
use num_traits::Signed;

use super::numbers::Typed;
use super::spec::{Spec, flag};
use super::wording::refuse;
use crate::algebra::Decimal;
use crate::certificate::{FINEST_TOLERANCE, Rational, Tolerance, quoted};
use crate::error::Result;

const DEFAULT: &str = "0.01";

impl Spec {
    /// It is a length with `--projections`, and otherwise a share.
    pub(super) fn check_tolerance(&self) -> Result<()> {
        match self.measures_projections() {
            true => flag("--tolerance", &self.tolerance, parse_length).map(drop),
            false => flag("--tolerance", &self.tolerance, parse_tolerance).map(drop),
        }
    }

    /// The tolerance of a Kronecker problem, which has one exactly if it asks for a supremum.
    pub(super) fn tolerance(&self, asks_supremum: bool) -> Result<Option<Tolerance>> {
        let given = flag("--tolerance", &self.tolerance, parse_tolerance)?;
        if asks_supremum {
            return given.map_or_else(|| parse_tolerance(DEFAULT), Ok).map(Some);
        }
        if given.is_some() {
            let key = if self.objective.is_some() {
                "--objective supremum"
            } else {
                "--supremum or --projections"
            };
            refuse!("--tolerance belongs to {key}; add that, or leave it out");
        }
        Ok(None)
    }

    /// The digits of a nested problem. Its supremum is enclosed to those, which meet any tolerance.
    pub(super) fn nested_digits(
        &self,
        asks_supremum: bool,
        notices: &mut Vec<String>,
    ) -> Result<u32> {
        self.tolerance(asks_supremum)?;
        if self.tolerance.is_none() {
            return self.digits();
        }
        let digits = self.digits()?.max(FINEST_TOLERANCE.ilog10());
        notices.push(format!(
            "a nested supremum needs no --tolerance: it is enclosed to {digits} digits"
        ));
        Ok(digits)
    }
}

/// `0.01`, `1e-2` or `1%`.
pub fn parse_tolerance(text: &str) -> Result<Tolerance> {
    match positive(text, |decimal| decimal.to_string()).map(|tolerance| Tolerance { tolerance }) {
        Some(tolerance) if tolerance.check_limits().is_ok() => Ok(tolerance),
        _ => refuse!("{} is not a share from 0.0001 to 1; write 0.01 or 1%", quoted(text)),
    }
}

/// A positive number, such as `1e-9`.
pub fn parse_length(text: &str) -> Result<Rational> {
    match positive(text, |Decimal { units, exponent }| format!("{units}e{exponent}")) {
        Some(length) => Ok(length),
        None => refuse!("{} is not a positive length; write one such as 1e-6", quoted(text)),
    }
}

/// Equal numbers get one spelling, and so one certificate: the decimal with the fewest digits, as
/// `spell` writes it, or if there is none, the quotient in lowest terms.
fn positive(text: &str, spell: impl Fn(Decimal) -> String) -> Option<Rational> {
    let value = Typed::read(text).ok()?.value();
    // The denominator has fewer factors 2 or 5 than bits.
    let places = value.denom().bits() as u32;
    let units = &value * BigInt::from(10).pow(places);
    let digits = units.numer().to_string();
    let leading = digits.trim_end_matches('0');
    let exponent = (digits.len() - leading.len()) as i32 - places.cast_signed();
    let spelt = match units.is_integer() {
        true => spell(Decimal { units: leading.parse().ok()?, exponent }),
        false => value.to_string(),
    };
    spelt.try_into().ok().filter(|_| value.is_positive())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equal_tolerances_have_one_spelling() {
        for (spellings, expected) in [
            (&["0.01", ".01", "0.0100", "1e-2", "1%", " 1 % ", "10E-3", "1/100"][..], "0.01"),
            (&["0.0001", "0.01%"], "0.0001"),
            (&["0.025", "2.5%"], "0.025"),
            (&["1/9", "2/18"], "1/9"),
            (&["1", "1.0", "100%"], "1"),
        ] {
            for text in spellings {
                assert_eq!(parse_tolerance(text).unwrap().tolerance.as_str(), expected, "{text}");
            }
        }
    }

    #[test]
    fn other_tolerances_are_refused() {
        for text in ["", "%", "0", "-0.01", "0.00009", "1.5", "10", "inf", "1e-999", "0,01"] {
            assert!(parse_tolerance(text).is_err(), "{text}");
        }
    }
}
