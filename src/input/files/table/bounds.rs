//! `--bounds`: the range of each column, and the proof that its values lie in it.

use std::cmp::Ordering;

use num_bigint::BigInt;

use super::cells::Series;
use super::spelling::spell;
use crate::certificate::{Column, Numbers, Rational, quoted};
use crate::error::{Error, Result};
use crate::input::files::numeral::Numeral;
use crate::input::wording::refuse;

/// Two doubles that differ by this share of their size are ordered as the numbers they stand for.
/// Each is within a few roundings of 2^-53.
const MARGIN: f64 = 1e-14;

/// `LOW:HIGH`, with LOW below HIGH.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bounds {
    low: String,
    high: String,
}

impl Default for Bounds {
    fn default() -> Self {
        Self { low: "0".to_owned(), high: "1".to_owned() }
    }
}

impl Bounds {
    pub fn hold(&self, series: &Series) -> bool {
        if *self == Self::default() && series.numbers().all(is_plainly_in_unit) {
            return true;
        }
        let (low, high) = (Number::of(&self.low), Number::of(&self.high));
        series
            .numbers()
            .map(Number::of)
            .all(|it| low.compare(&it).is_le() && it.compare(&high).is_le())
    }

    /// The least and the greatest value, or where they are equal, a range that ends there.
    fn tightest(series: &Series) -> Self {
        let numbers = || series.numbers().map(Number::of);
        let low = numbers().min_by(Number::compare).expect("a table has rows");
        let high = numbers().max_by(Number::compare).expect("a table has rows");
        match (low.compare(&high), low.text.starts_with('-')) {
            (Ordering::Less, _) => Self { low: low.typed(), high: high.typed() },
            (_, true) => Self { low: low.typed(), high: "0".to_owned() },
            _ if low.text == "0" => Self::default(),
            _ => Self { low: "0".to_owned(), high: high.typed() },
        }
    }
}

impl std::fmt::Display for Bounds {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}:{}", self.low, self.high)
    }
}

/// `0:10` or `0:10,-1/2:1/2`.
pub fn parse_bounds(text: &str) -> Result<Vec<Bounds>> {
    let range = |item: &str| {
        let Some((low, high)) = item.split_once(':') else {
            refuse!("{} is not LOW:HIGH; write a list such as 0:10,-0.5:0.5", quoted(item));
        };
        if high.trim().ends_with(":log") {
            refuse!(
                "a table is measured exactly, so {} cannot be logarithmic; \
                 put the logarithms in the table, and give their range",
                quoted(item)
            );
        }
        let bounds = Bounds { low: end(low)?, high: end(high)? };
        if Number::of(&bounds.low).compare(&Number::of(&bounds.high)).is_ge() {
            refuse!("in {}, LOW must be below HIGH", quoted(item));
        }
        Ok(bounds)
    };
    text.split(',').map(range).collect()
}

fn end(text: &str) -> Result<String> {
    let mut spelt = String::new();
    let Some(numeral) = Numeral::parse(text.trim()) else {
        refuse!("{} is not a number such as 10, -0.5 or 1/3", quoted(text));
    };
    spell(&numeral, &mut spelt)
        .map_err(|cause| Error::input(format!("{} {cause}", quoted(text))))?;
    Ok(spelt)
}

/// The columns of a certificate, each with the one of `given` that is meant for it.
pub fn bounded(coordinates: Vec<Series>, given: &[Bounds]) -> Result<Vec<Column>> {
    let count = coordinates.len();
    let all = match given {
        [] => vec![Bounds::default(); count],
        [one] => vec![one.clone(); count],
        each if each.len() == count => each.to_vec(),
        _ => refuse!(
            "--bounds has {} ranges, but the table has {count} coordinates; \
             give one range for each, or one for all",
            given.len()
        ),
    };
    if let Some((outside, bounds)) = coordinates.iter().zip(&all).find(|(it, own)| !own.hold(it)) {
        let fitting = coordinates.iter().zip(&all).map(|(series, own)| match own.hold(series) {
            true => own.to_string(),
            false => Bounds::tightest(series).to_string(),
        });
        let mut fitting: Vec<_> = fitting.collect();
        if fitting.iter().all(|range| *range == fitting[0]) {
            fitting.truncate(1);
        }
        let is_index = outside.counts_rows() && count > 2;
        refuse!(
            "{} has values outside {bounds}; give the ranges that the design was made for \
             (the tightest that fit are --bounds {}){}",
            outside.title(),
            fitting.join(","),
            if is_index { ", or if it is an index, leave it out with --columns" } else { "" }
        );
    }
    coordinates.into_iter().zip(all).map(column).collect()
}

fn column((series, bounds): (Series, Bounds)) -> Result<Column> {
    Ok(Column {
        name: Some(series.name).filter(|name| !name.is_empty()),
        low: Rational::try_from(bounds.low).map_err(Error::input)?,
        high: Rational::try_from(bounds.high).map_err(Error::input)?,
        values: Numbers::try_from(series.values).map_err(Error::input)?,
    })
}

/// Whether the spelling alone shows that a number lies from 0 to 1.
fn is_plainly_in_unit(text: &str) -> bool {
    if text.starts_with("0.") || text == "0" || text == "1" {
        return true;
    }
    let Some((mantissa, exponent)) = text.rsplit_once('p') else {
        return !text.starts_with('-') && text.contains("e-");
    };
    match (mantissa.parse::<u64>(), exponent.parse::<i32>()) {
        (Ok(mantissa), Ok(exponent)) => i64::from(mantissa.ilog2()) + i64::from(exponent) < 0,
        _ => false,
    }
}

/// A number in its short spelling, and a double near it.
struct Number<'a> {
    text: &'a str,
    rough: f64,
}

impl<'a> Number<'a> {
    fn of(text: &'a str) -> Self {
        let double = |text: &str| text.parse::<f64>().expect("a spelt decimal");
        let rough = if let Some((above, below)) = text.split_once('/') {
            double(above) / double(below)
        } else if let Some((mantissa, exponent)) = text.split_once('p') {
            double(mantissa)
                * Some(double(exponent).exp2()).filter(|it| it.is_normal()).unwrap_or(f64::NAN)
        } else {
            double(text)
        };
        // What overflowed or underflowed says nothing.
        Self { text, rough: if rough.is_normal() || text == "0" { rough } else { f64::NAN } }
    }

    fn compare(&self, other: &Self) -> Ordering {
        if (self.rough - other.rough).abs() > MARGIN * self.rough.abs() {
            return self.rough.total_cmp(&other.rough);
        }
        if self.text == other.text {
            return Ordering::Equal;
        }
        let (above, below) = self.fraction();
        let (other_above, other_below) = other.fraction();
        (above * other_below).cmp(&(other_above * below))
    }

    fn dyadic(&self) -> Option<(BigInt, i32)> {
        let (mantissa, exponent) = self.text.split_once('p')?;
        Some((mantissa.parse().ok()?, exponent.parse().ok()?))
    }

    fn fraction(&self) -> (BigInt, BigInt) {
        match self.dyadic() {
            Some((mantissa, exponent @ 0..)) => (mantissa << exponent, 1.into()),
            Some((mantissa, exponent)) => (mantissa, BigInt::from(1) << -exponent),
            None => Rational::try_from(self.text.to_owned()).expect("spelt so").fraction(),
        }
    }

    /// Exactly this number, as `--bounds` takes it.
    fn typed(&self) -> String {
        let decimal = match self.dyadic() {
            Some((mantissa, exponent @ 0..)) => (mantissa << exponent).to_string(),
            Some((mantissa, exponent)) => {
                format!("{}e{exponent}", mantissa * BigInt::from(5).pow(exponent.unsigned_abs()))
            }
            None => return self.text.to_owned(),
        };
        end(&decimal).expect("every double is within the limits")
    }
}
