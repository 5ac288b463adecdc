//! The one reader of typed numbers: a [`Numeral`], with underscores, a power or a percent sign.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

use super::numeral::{DecimalText, Numeral, split_sign};
use super::spelling::{long, spell};
use super::{is_digits, plain, unbracketed};
use crate::algebra::Decimal;
use crate::certificate::limits::{MODULUS_BITS, NUMBER_LENGTH};
use crate::certificate::quoted;
use crate::error::{self, Error};

/// Why a text has no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unreadable {
    Misspelt,
    TooLong,
    DividesByZero,
}

impl Unreadable {
    pub fn words(self) -> &'static str {
        match self {
            Self::Misspelt => "is not a number such as 0.25, 2.5e-1 or 1/4",
            Self::TooLong => "has too many digits, or too large an exponent: it is past the limit",
            Self::DividesByZero => "divides by zero",
        }
    }

    pub fn of(self, text: &str) -> Error {
        Error::input(format!("{} {}", quoted(text.trim()), self.words()))
    }
}

type Reading<T> = Result<T, Unreadable>;

/// A number as it was typed: `decimal`, over `below` if it is a quotient.
#[derive(Clone, Debug)]
pub struct Typed {
    pub decimal: Decimal,
    /// Positive.
    pub below: Option<BigInt>,
    /// It has an exponent, so it shows significant digits and not decimal places.
    pub is_scientific: bool,
}

impl From<Decimal> for Typed {
    fn from(decimal: Decimal) -> Self {
        Self { decimal, below: None, is_scientific: false }
    }
}

impl Typed {
    /// `-0.5`, `1_000`, `1/3`, `1.5e-3`, `1.5×10^-3`, `2^31-1` or `5%`.
    pub fn read(text: &str) -> Reading<Self> {
        if text.len() > NUMBER_LENGTH {
            return Err(Unreadable::TooLong);
        }
        let text = without_gaps(&plain(text)).ok_or(Unreadable::Misspelt)?;
        let (text, shift) = text.strip_suffix('%').map_or((&*text, 0), |share| (share, -2));
        let number = match text.split_once('^') {
            Some((left, right)) => Self::power(left, right),
            None => Self::numeral(text),
        };
        number?.shifted(shift)
    }

    /// The same, with an error that quotes the text.
    pub fn parse(text: &str) -> error::Result<Self> {
        Self::read(text).map_err(|cause| cause.of(text))
    }

    pub fn value(&self) -> BigRational {
        let value = self.decimal.value();
        self.below.iter().fold(value, |above, below| above / below)
    }

    /// The nearest double, which may be infinite.
    pub fn double(&self) -> f64 {
        self.value().to_f64().expect("the denominator is not 0")
    }

    /// In its short spelling, which a certificate takes.
    pub fn spelt(&self) -> Reading<String> {
        let text = match (&self.below, self.value().into_raw()) {
            (Some(_), (above, below)) => format!("{above}/{below}"),
            (None, _) => format!("{}e{}", self.decimal.units, self.decimal.exponent),
        };
        let mut spelt = String::new();
        spell(&Numeral::parse(&text).expect("written so"), &mut spelt).map(|()| spelt)
    }

    fn numeral(text: &str) -> Reading<Self> {
        let signed = |is_negative, digits| if is_negative { -long(digits) } else { long(digits) };
        match Numeral::parse(text) {
            // In what is typed, a comma separates items.
            None | Some(Numeral::Decimal(DecimalText { mark: Some(b','), .. })) => {
                Err(Unreadable::Misspelt)
            }
            Some(Numeral::Decimal(DecimalText {
                is_negative, units, places, exponent, ..
            })) => {
                let digits = [units, places].concat();
                let decimal =
                    Decimal::with_places(signed(is_negative, &digits), places.len() as u32);
                Self { is_scientific: exponent.is_some(), ..decimal.into() }
                    .shifted(exponent.unwrap_or(0))
            }
            Some(Numeral::Quotient { is_negative, above, below }) => {
                Self::quotient(signed(is_negative, above), long(below))
            }
        }
    }

    fn quotient(above: BigInt, below: BigInt) -> Reading<Self> {
        if below.is_zero() {
            return Err(Unreadable::DividesByZero);
        }
        Ok(Self { below: Some(below), ..Decimal::with_places(above, 0).into() })
    }

    /// Times 10^`exponent`.
    fn shifted(mut self, exponent: i32) -> Reading<Self> {
        if u64::from(exponent.unsigned_abs()) > MODULUS_BITS {
            return Err(Unreadable::TooLong);
        }
        self.decimal.exponent += exponent;
        Ok(self)
    }

    /// factor·base^exponent + offset, from the two sides of the `^`.
    fn power(left: &str, right: &str) -> Reading<Self> {
        let (is_negative, unsigned) = split_sign(left);
        let (factor, base) =
            left.split_once('*').unwrap_or((if is_negative { "-1" } else { "1" }, unsigned));
        let ends_exponent = |&at: &usize| at > 0 && !right[..at].ends_with(['(', '[', '{']);
        let offset_start = right.rfind(['+', '-']).filter(ends_exponent);
        let (exponent, offset) = offset_start.map_or((right, "0"), |at| right.split_at(at));
        let exponent = unbracketed(exponent);
        if ![base, split_sign(exponent).1, split_sign(offset).1].into_iter().all(is_digits) {
            return Err(Unreadable::Misspelt);
        }
        let exponent: i32 = exponent.parse().map_err(|_| Unreadable::TooLong)?;
        let (factor, base) = (Self::numeral(factor)?, long(base));
        if base == 10.into() && offset_start.is_none() && (left.contains('*') || exponent < 0) {
            return Self { is_scientific: true, ..factor }.shifted(exponent);
        }
        if base.bits().saturating_sub(1) * u64::from(exponent.unsigned_abs()) > 2 * MODULUS_BITS {
            return Err(Unreadable::TooLong);
        }
        let power = base.pow(exponent.unsigned_abs());
        let power =
            if exponent < 0 { Self::quotient(1.into(), power)?.value() } else { power.into() };
        match factor.value() * power + long(offset) {
            value if value.is_integer() => Ok(Decimal::with_places(value.to_integer(), 0).into()),
            value => Self::quotient(value.numer().clone(), value.denom().clone()),
        }
    }
}

/// `text` without underscores between digits, and without spaces anywhere else.
pub fn without_gaps(text: &str) -> Option<String> {
    let is_digit = |character: char| character.is_ascii_digit() || character == '.';
    let joins_digits = |two: &[&str]| two[0].ends_with(is_digit) && two[1].starts_with(is_digit);
    let groups: Vec<_> = text.split('_').collect();
    let words: Vec<_> = text.split_whitespace().collect();
    let is_one_number = groups.windows(2).all(joins_digits) && !words.windows(2).any(joins_digits);
    is_one_number.then(|| words.concat().replace('_', ""))
}

/// Whether `text` spells infinity, for the few values that may be infinite.
pub fn is_infinite(text: &str) -> bool {
    ["inf", "infinity", "∞"].contains(&text.trim().trim_start_matches('+').to_lowercase().as_str())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_double_is_the_one_that_rust_reads() {
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..1000 {
            let text = format!("{}.{}e{}", random.i8(..), random.u64(..), random.i32(-330..330));
            assert_eq!(Ok(Typed::read(&text).unwrap().double()), text.parse(), "{text}");
        }
    }
}
