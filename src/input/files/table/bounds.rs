//! `--bounds`: the range of each column, and the proof that its values lie in it.

use std::cmp::Ordering;

use num_bigint::BigInt;

use super::advice::{Advice, columns_flag};
use super::cells::Series;
use super::logarithm::{Logarithms, NARROWEST, PLACES};
use super::spelling::spell;
use crate::certificate::{Column, Numbers, Rational, quoted};
use crate::error::{Error, Result};
use crate::input::files::ledger::Ledger;
use crate::input::files::numeral::Numeral;
use crate::input::wording::refuse;

/// Two doubles that differ by this share of their size are ordered as the numbers they stand for.
/// Each is within a few roundings of 2^-53.
const MARGIN: f64 = 1e-14;

/// A column whose values span less than this share of its range gets a notice.
const SMALL_SHARE: f64 = 0.1;

/// `LOW:HIGH` or `LOW:HIGH:log`, with LOW below HIGH.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bounds {
    low: String,
    high: String,
    is_logarithmic: bool,
}

impl Default for Bounds {
    fn default() -> Self {
        Self::linear("0".to_owned(), "1".to_owned())
    }
}

impl Bounds {
    fn linear(low: String, high: String) -> Self {
        Self { low, high, is_logarithmic: false }
    }

    pub fn hold(&self, series: &Series) -> bool {
        if *self == Self::default() && series.numbers().all(is_plainly_in_unit) {
            return true;
        }
        let (low, high) = (Number::of(&self.low), Number::of(&self.high));
        // A logarithm is rounded anyway, so there the double nearest to an end stands for it.
        let is_end =
            |it: &Number| self.is_logarithmic && [low.rough, high.rough].contains(&it.rough);
        let is_inside = |it: &Number| low.compare(it).is_le() && it.compare(&high).is_le();
        series.numbers().map(Number::of).all(|it| is_end(&it) || is_inside(&it))
    }

    /// In doubles, which is enough to choose between two readings of a file.
    pub fn roughly_hold(&self, value: f64) -> bool {
        (Number::of(&self.low).rough..=Number::of(&self.high).rough).contains(&value)
    }

    /// The least and the greatest value, or where they are equal, a range that ends there.
    fn tightest(&self, series: &Series) -> Self {
        let numbers = || series.numbers().map(Number::of);
        let low = numbers().min_by(Number::compare).expect("a table has rows");
        let high = numbers().max_by(Number::compare).expect("a table has rows");
        let is_logarithmic = self.is_logarithmic && low.is_positive();
        match (low.compare(&high), low.text.starts_with('-')) {
            (Ordering::Less, _) => Self { low: low.typed(), high: high.typed(), is_logarithmic },
            (_, true) => Self::linear(low.typed(), "0".to_owned()),
            _ if low.text == "0" => Self::default(),
            _ => Self::linear("0".to_owned(), high.typed()),
        }
    }

    fn are_barely_used(&self, series: &Series) -> bool {
        let enough = SMALL_SHARE * (Number::of(&self.high).rough - Number::of(&self.low).rough);
        let (mut least, mut greatest) = (f64::INFINITY, f64::NEG_INFINITY);
        series.numbers().map(Number::of).all(|number| {
            (least, greatest) = (least.min(number.rough), greatest.max(number.rough));
            greatest - least < enough
        })
    }

    /// Puts the rounded logarithms of the values, and of these ends, in their place.
    fn take_logarithms(&mut self, series: &mut Series, ledger: &mut Ledger) -> Result<()> {
        let logarithms = Logarithms::new();
        let logarithm = |text: &str| logarithms.of(Number::of(text).fraction());
        let (low, high) = (logarithm(&self.low), logarithm(&self.high));
        if high - low < NARROWEST {
            refuse!("the range {self} is too narrow for rounded logarithms; leave out :log");
        }
        let spelt = |units: i128| end(&format!("{units}e-{PLACES}")).expect("a short decimal");
        let values = series.numbers().map(|text| spelt(logarithm(text).clamp(low, high)));
        series.values = values.collect::<Vec<_>>().join(" ");
        ledger.note(format!(
            "{} was replaced by its logarithms to base 10, rounded to {PLACES} places; \
             the certificate is about those",
            series.title()
        ));
        series.name = match series.name.as_str() {
            "" => format!("rounded log10 of column {}", series.number),
            name => format!("rounded log10 of {name}"),
        };
        *self = Self::linear(spelt(low), spelt(high));
        Ok(())
    }
}

impl std::fmt::Display for Bounds {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}:{}{}", self.low, self.high, if self.is_logarithmic { ":log" } else { "" })
    }
}

/// `0:10` or `0:10,-1/2:1/2`.
pub fn parse_bounds(text: &str) -> Result<Vec<Bounds>> {
    let range = |item: &str| {
        let Some((low, high)) = item.split_once(':') else {
            refuse!("{} is not LOW:HIGH; write a list such as 0:10,-0.5:0.5", quoted(item));
        };
        let plain = high.trim().strip_suffix(":log");
        let is_logarithmic = plain.is_some();
        let bounds = Bounds { low: end(low)?, high: end(plain.unwrap_or(high))?, is_logarithmic };
        if is_logarithmic && !Number::of(&bounds.low).is_positive() {
            refuse!("the logarithmic range {} must start above 0", quoted(item));
        }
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

/// The one of `given` that is meant for each of `count` coordinates.
pub fn for_each(given: &[Bounds], count: usize) -> Result<Vec<Bounds>> {
    Ok(match given {
        [] => vec![Bounds::default(); count],
        [one] => vec![one.clone(); count],
        each if each.len() == count => each.to_vec(),
        _ => refuse!(
            "--bounds has {} ranges, but the table has {count} coordinates; \
             give one range for each, or one for all",
            given.len()
        ),
    })
}

/// Refuses values outside `all`, of which the user gave `given`.
pub fn refuse_outside(
    coordinates: &[Series],
    all: &[Bounds],
    given: usize,
    advice: &Advice,
) -> Result<()> {
    let pairs = || coordinates.iter().zip(all);
    let Some((outside, bounds)) = pairs().find(|(it, own)| !own.hold(it)) else { return Ok(()) };
    let is_kept = |series, own: &Bounds| given > 1 && own.hold(series);
    let fitting =
        pairs().map(|(it, own)| if is_kept(it, own) { own.clone() } else { own.tightest(it) });
    let mut fitting: Vec<_> = fitting.map(|bounds| bounds.to_string()).collect();
    // One range for all could hold a skipped index as well.
    if fitting.iter().all(|range| *range == fitting[0]) && coordinates[0].number == 1 {
        fitting.truncate(1);
    }
    let kind = if given > 1 {
        "with the tightest where yours do not fit, they"
    } else {
        "the tightest that fit"
    };
    let mut remedy = format!(
        "give the ranges that the design was made for ({kind} are --bounds {})",
        fitting.join(",")
    );
    let others: Vec<_> = coordinates.iter().filter(|it| it.number != outside.number).collect();
    let is_first = outside.number == coordinates[0].number;
    let is_odd_one = is_first && outside.is_whole() && !others.iter().any(|it| it.is_whole());
    if others.len() >= 2 && (outside.counts_rows() || is_odd_one) {
        remedy += &format!(", or if it is an index, give {}", columns_flag(others));
    }
    refuse!("{} has values outside {bounds}; {}", outside.title(), advice.or(remedy))
}

/// The column of a certificate, for values that are within their `bounds`.
pub fn column(mut series: Series, mut bounds: Bounds, ledger: &mut Ledger) -> Result<Column> {
    let (title, range) = (series.title(), bounds.to_string());
    if bounds.is_logarithmic {
        bounds.take_logarithms(&mut series, ledger)?;
    }
    if bounds.are_barely_used(&series) {
        ledger.note(format!(
            "{title} fills less than a tenth of the range {range}; \
             if the design was made for another, give that in --bounds"
        ));
    }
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

    fn is_positive(&self) -> bool {
        self.text != "0" && !self.text.starts_with('-')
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
