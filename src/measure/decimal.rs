//! Between exact rationals and the numbers of a certificate.

use std::str::FromStr;

use dashu_int::ops::{BitTest, SquareRoot, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::certificate::{Enclosure, End, Number, Rational};
use crate::error::{Error, Result};

/// An upper end, in the order of the numbers.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Upper {
    Finite(RBig),
    Infinite,
}

pub fn power_of_ten(exponent: isize) -> RBig {
    let power = RBig::from(UBig::from(10u8).pow(exponent.unsigned_abs()));
    if exponent < 0 { RBig::ONE / power } else { power }
}

pub fn parsed<T: FromStr>(digits: &[u8]) -> Option<T> {
    str::from_utf8(digits).ok()?.parse().ok()
}

pub fn of_number(number: Number) -> RBig {
    let whole = |digits: &[u8]| parsed::<UBig>(digits).expect("validated as digits");
    let mut above = whole(&[number.units, number.places].concat());
    let mut below = whole(number.below);
    let power = UBig::from(number.base).pow(number.exponent.unsigned_abs() as usize);
    *(if number.exponent < 0 { &mut below } else { &mut above }) *= power;
    let size = RBig::from_parts(above.into(), below);
    if number.is_negative { -size } else { size }
}

/// A decimal or a quotient of a certificate.
pub fn rational(text: &str) -> RBig {
    let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let (units, places) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits: RBig = [units, places].concat().parse().expect("validated as a number");
    digits * power_of_ten(exponent.parse::<isize>().expect("short") - places.len() as isize)
}

pub fn nearest_double(number: &RBig) -> f64 {
    number.to_f64().value()
}

pub fn exactly(number: f64) -> RBig {
    RBig::try_from(number).expect("it is finite")
}

/// The least square that an enclosure allows.
pub fn least_square(enclosure: &Enclosure) -> RBig {
    let square = enclosure.square.as_ref().map(|square| rational(square.as_str()));
    square.unwrap_or_else(|| rational(enclosure.lo.as_str()).sqr())
}

pub fn upper_end(enclosure: &Enclosure) -> Upper {
    match enclosure.hi.as_str() {
        "inf" => Upper::Infinite,
        text => Upper::Finite(rational(text)),
    }
}

/// The e with 10^e ≤ `number` < 10^(e + 1), for a positive number.
pub fn magnitude(number: &RBig) -> isize {
    let bits = number.numerator().bit_len() as isize - number.denominator().bit_len() as isize;
    // log₁₀ 2 is 0.30103, and the number is above 2^(bits − 1).
    let mut exponent = ((bits - 1) * 30_103).div_euclid(100_000) - 1;
    while power_of_ten(exponent + 1) <= *number {
        exponent += 1;
    }
    exponent
}

/// `units`·10^`exponent` with no trailing zero, and with an exponent if it is very large or small.
pub fn spelt(units: &IBig, exponent: isize) -> String {
    let digits = units.unsigned_abs().to_string();
    let point = digits.len() as isize + exponent;
    let digits = digits.trim_end_matches('0');
    let with_point = |units: usize| match digits.split_at_checked(units) {
        Some((whole, places)) if !places.is_empty() => format!("{whole}.{places}"),
        _ => format!("{digits:0<units$}"),
    };
    let size = match point {
        _ if digits.is_empty() => "0".to_owned(),
        ..-20 | 41.. => format!("{}e{}", with_point(1), point - 1),
        ..=0 => format!("0.{}{digits}", "0".repeat(point.unsigned_abs())),
        _ => with_point(point.unsigned_abs()),
    };
    if *units < IBig::ZERO { format!("-{size}") } else { size }
}

pub fn between(lo: String, hi: String) -> Enclosure {
    let [lo, hi] = [lo, hi].map(|end| End::try_from(end).expect("a decimal"));
    Enclosure { lo, hi, square: None }
}

pub fn written(text: String) -> Rational {
    Rational::try_from(text).expect("a rational")
}

/// The root of `square`, to two digits more than asked for. The enclosure of an inexact one has a
/// unit to spare at each end.
pub fn root(square: &RBig, is_exact: bool, digits: u32) -> Result<Enclosure> {
    let exponent = match square.is_zero() {
        true => 0,
        false => magnitude(square).div_euclid(2) - digits as isize - 2,
    };
    let scaled = square / power_of_ten(2 * exponent);
    let floor = IBig::from(scaled.floor().unsigned_abs().sqrt());
    if !is_exact {
        return Ok(between(spelt(&(&floor - 1u8), exponent), spelt(&(floor + 2u8), exponent)));
    }
    let ceiling = if RBig::from(floor.sqr()) == scaled { floor.clone() } else { &floor + 1u8 };
    let ends = between(spelt(&floor, exponent), spelt(&ceiling, exponent));
    let square = Rational::try_from(square.to_string()).map_err(|cause| {
        Error::input(format!(
            "in the exact least distance, {cause}; round the table to fewer digits"
        ))
    })?;
    Ok(Enclosure { square: Some(square), ..ends })
}

/// The quotient of two enclosures, rounded outward to two digits more than asked for.
pub fn quotient(above: &Enclosure, below: &Enclosure, digits: u32) -> Enclosure {
    if below.hi.as_str() == "0" {
        return between("inf".to_owned(), "inf".to_owned());
    }
    let end = |above: &End, below: &End, round: fn(&RBig) -> IBig| {
        let exact = rational(above.as_str()) / rational(below.as_str());
        let exponent = magnitude(&exact) - digits as isize - 1;
        spelt(&round(&(exact / power_of_ten(exponent))), exponent)
    };
    between(end(&above.lo, &below.hi, RBig::floor), end(&above.hi, &below.lo, RBig::ceil))
}
