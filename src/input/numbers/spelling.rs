//! One short spelling for each number, so that how it was saved or typed leaves no trace.

use std::fmt::Write;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::numeral::{DecimalText, Numeral};
use super::typed::Unreadable;

/// The digits of a number, and the size of its power of ten. Every double fits.
const MOST_DIGITS: usize = 1100;

/// A decimal that needs more zeros than this to place its digits takes an exponent.
const MOST_ZEROS: i64 = 5;

/// Appends `numeral` to `out`, or nothing if it is refused.
pub fn spell(numeral: &Numeral, out: &mut String) -> Result<(), Unreadable> {
    match *numeral {
        Numeral::Decimal(ref decimal) => spell_decimal(decimal, out),
        Numeral::Quotient { is_negative, above, below } => {
            if above.len().max(below.len()) > MOST_DIGITS {
                return Err(Unreadable::TooLong);
            }
            match (above.parse::<u64>(), below.parse::<u64>()) {
                (Ok(above), Ok(below)) => spell_quotient(is_negative, above, below, out),
                _ => spell_quotient(is_negative, long(above), long(below), out),
            }
        }
    }
}

pub(super) fn long(digits: &str) -> BigInt {
    digits.parse().expect("digits")
}

fn spell_decimal(decimal: &DecimalText, out: &mut String) -> Result<(), Unreadable> {
    let length = |digits: &str| digits.len() as i64;
    let mut units = decimal.units.trim_start_matches('0');
    let mut places = decimal.places.trim_end_matches('0');
    // The value is 0.DIGITS · 10^point, where DIGITS are the units and then the places.
    let mut point = length(units) + i64::from(decimal.exponent.unwrap_or(0));
    if units.is_empty() {
        let significant = places.trim_start_matches('0');
        point -= length(places) - length(significant);
        places = significant;
    } else if places.is_empty() {
        units = units.trim_end_matches('0');
    }
    let count = length(units) + length(places);
    if count == 0 {
        out.push('0');
        return Ok(());
    }
    if count.max(point.abs()) > MOST_DIGITS as i64 {
        return Err(Unreadable::TooLong);
    }
    if decimal.is_negative {
        out.push('-');
    }
    let is_scientific = point < -MOST_ZEROS || point > count + MOST_ZEROS;
    let before_point = if is_scientific { 1 } else { point };
    if before_point <= 0 {
        out.push_str("0.");
        out.extend((before_point..0).map(|_| '0'));
    }
    let start = out.len();
    out.push_str(units);
    out.push_str(places);
    out.extend((count..before_point).map(|_| '0'));
    if (1..count).contains(&before_point) {
        out.insert(start + before_point as usize, '.');
    }
    if is_scientific {
        append(out, format_args!("e{}", point - 1));
    }
    Ok(())
}

pub fn spell_quotient<T>(
    is_negative: bool,
    above: T,
    below: T,
    out: &mut String,
) -> Result<(), Unreadable>
where
    T: Integer + Zero + One + std::fmt::Display,
{
    if below.is_zero() {
        return Err(Unreadable::DividesByZero);
    }
    if is_negative && !above.is_zero() {
        out.push('-');
    }
    let common = above.gcd(&below);
    append(out, format_args!("{}", above.div_floor(&common)));
    if below != common {
        append(out, format_args!("/{}", below.div_floor(&common)));
    }
    Ok(())
}

fn append(out: &mut String, text: std::fmt::Arguments) {
    out.write_fmt(text).expect("writing to memory cannot fail");
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::certificate::Rational;

    fn spelt(text: &str) -> Result<String, Unreadable> {
        let mut out = String::new();
        spell(&Numeral::parse(text).expect(text), &mut out).map(|()| out)
    }

    #[test]
    fn equal_numbers_are_spelt_alike() {
        for (canonical, others) in [
            ("0", "-0.0 +0 0e99999999999 .0 0/7 -0/7"),
            ("1", "1. 001.000 0.1D+01 10e-1 7/7"),
            ("0.25", ".25 0,250 2.5E-01 25d-2"),
            ("-120.5", "−120,5 -1.205e2"),
            ("0.000001", "1e-6"),
            ("1.5e-7", "0.00000015 15e-8"),
            ("100000", "1e+05"),
            ("1e6", "1000000.0"),
            ("-4/11", "-8/22 -400000000000000000000/1100000000000000000000"),
        ] {
            for text in others.split(' ').chain([canonical]) {
                assert_eq!(spelt(text).unwrap(), canonical, "{text}");
            }
        }
        assert_eq!(spelt("1/0"), Err(Unreadable::DividesByZero));
        assert_eq!(spelt("1e-99999999999"), Err(Unreadable::TooLong));
    }

    #[test]
    fn a_decimal_keeps_its_value() {
        let mut random = fastrand::Rng::with_seed(2);
        let value = |text: String| Rational::try_from(text).unwrap().fraction();
        for _ in 0..3000 {
            let units = random.u32(..200) * random.u32(..2) * 10u32.pow(random.u32(..4));
            let places = random.u32(..200) * random.u32(..2) * 10u32.pow(random.u32(..3));
            let width = random.usize(1..9);
            let text = format!("{units}.{places:0width$}e{}", random.i32(-12..12));
            let (above, below) = value(spelt(&text).unwrap());
            let (own_above, own_below) = value(text.clone());
            assert_eq!(above * own_below, own_above * below, "{text}");
        }
    }
}
