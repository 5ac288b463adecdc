//! `--tolerance`: how far apart the ends of a supremum may be.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::printed::{Decimal, Printed};
use super::spec::{Spec, flag};
use super::wording::refuse;
use crate::certificate::{FINEST_TOLERANCE, Rational, Tolerance, quoted};
use crate::error::Result;

const DEFAULT: &str = "0.01";
/// More decimal places than these say nothing more about a tolerance.
const PLACES: usize = 20;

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

/// `0.01`, `1e-2` or `1%`. Equal numbers get one spelling, and so one certificate.
pub fn parse_tolerance(text: &str) -> Result<Tolerance> {
    let percentage = text.trim().strip_suffix('%');
    let number = Printed::parse(percentage.unwrap_or(text).trim()).ok();
    let spelt = number.and_then(|number| number.value).and_then(|Decimal { units, exponent }| {
        plain_decimal(units, if percentage.is_some() { exponent - 2 } else { exponent })
    });
    let tolerance = spelt.and_then(|spelt| spelt.try_into().ok());
    match tolerance.map(|tolerance| Tolerance { tolerance }) {
        Some(tolerance) if tolerance.check_limits().is_ok() => Ok(tolerance),
        _ => refuse!("{} is not a share from 0.0001 to 1; write 0.01 or 1%", quoted(text)),
    }
}

/// A positive decimal, such as `1e-9`. Equal numbers get one spelling, and so one certificate.
pub fn parse_length(text: &str) -> Result<Rational> {
    let number = Printed::parse(text.trim()).ok().and_then(|number| number.value);
    let spelt =
        number.filter(|number| number.units.is_positive()).map(|Decimal { units, exponent }| {
            let digits = units.to_string();
            let leading = digits.trim_end_matches('0');
            format!("{leading}e{}", exponent + (digits.len() - leading.len()) as i32)
        });
    match spelt.and_then(|spelt| spelt.try_into().ok()) {
        Some(length) => Ok(length),
        None => refuse!("{} is not a positive length; write one such as 1e-6", quoted(text)),
    }
}

/// `units`·10^`exponent` with no exponent and no trailing zero, if it has 0 to `PLACES` places.
fn plain_decimal(mut units: BigInt, mut exponent: i32) -> Option<String> {
    while !units.is_zero() && (&units % 10u8).is_zero() {
        units /= 10u8;
        exponent += 1;
    }
    let places = usize::try_from(-exponent).ok().filter(|&places| places <= PLACES)?;
    let digits = format!("{units:0width$}", width = places + 1);
    let (whole, fraction) = digits.split_at(digits.len() - places);
    Some(if places == 0 { whole.to_owned() } else { format!("{whole}.{fraction}") })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equal_tolerances_have_one_spelling() {
        for (spellings, expected) in [
            (&["0.01", ".01", "0.0100", "1e-2", "1%", " 1 % ", "10E-3"][..], "0.01"),
            (&["0.0001", "0.01%"], "0.0001"),
            (&["0.025", "2.5%"], "0.025"),
            (&["1", "1.0", "100%"], "1"),
        ] {
            for text in spellings {
                assert_eq!(parse_tolerance(text).unwrap().tolerance.as_str(), expected, "{text}");
            }
        }
    }

    #[test]
    fn other_tolerances_are_refused() {
        for text in ["", "%", "0", "-0.01", "0.00009", "1.5", "10", "inf", "1e-999", "0,01", "1/9"]
        {
            assert!(parse_tolerance(text).is_err(), "{text}");
        }
    }
}
