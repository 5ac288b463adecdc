//! `--bounds`: the range of each column, and the proof that its values lie in it.

use std::cmp::Ordering;

use num_bigint::BigInt;

use super::advice::{Advice, columns_flag};
use super::cells::Series;
use super::logarithm::{Logarithms, NARROWEST, PLACES};
use crate::algebra::Decimal;
use crate::certificate::{Column, Numbers, Rational};
use crate::error::{Error, Result};
use crate::input::files::ledger::Ledger;
use crate::input::numbers::{Typed, TypedBounds};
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
        if *self == Self::default() && series.is_plainly_in_unit() {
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
    pub fn tightest(&self, series: &Series) -> Self {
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
        let spelt = |units: i128| spelt(Decimal::with_places(units, PLACES));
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
        let TypedBounds { low, high, is_logarithmic } = TypedBounds::parse(item)?;
        let [low, high] = [low, high].map(|end| end.spelt().map_err(|cause| cause.of(item)));
        Ok(Bounds { low: low?, high: high?, is_logarithmic })
    };
    text.split(',').map(range).collect()
}

/// For a logarithm or a double, which are within the limits.
fn spelt(decimal: Decimal) -> String {
    Typed::from(decimal).spelt().expect("it is short enough")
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

    fn fraction(&self) -> (BigInt, BigInt) {
        let (rational, twos) = self.text.split_once('p').unwrap_or((self.text, "0"));
        let (above, below) = Rational::try_from(rational.to_owned()).expect("spelt so").fraction();
        let twos: i32 = twos.parse().expect("spelt so");
        (above << twos.max(0), below << (-twos).max(0))
    }

    /// Exactly this number, as `--bounds` takes it: m/2^k is m·5^k/10^k.
    fn typed(&self) -> String {
        if !self.text.contains('p') {
            return self.text.to_owned();
        }
        let (above, below) = self.fraction();
        let twos = below.bits() as u32 - 1;
        spelt(Decimal::with_places(above * BigInt::from(5).pow(twos), twos))
    }
}
