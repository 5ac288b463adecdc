//! Numbers, as people type them and files spell them, and lists of whole numbers.

mod bounds;
mod numeral;
mod spelling;
mod typed;

use std::time::Duration;

use num_bigint::BigInt;
use num_traits::Signed;

pub use bounds::TypedBounds;
pub use numeral::{DecimalText, Numeral, is_number, split_sign, starts_as_number};
pub use spelling::{spell, spell_quotient};
pub use typed::{Typed, Unreadable, is_infinite, without_gaps};

use super::wording::refuse;
use crate::certificate::limits::MODULUS_BITS;
use crate::certificate::{Ranges, Screen, quoted};
use crate::error::{Error, Result};

/// `text` with typographic signs, superscripts and Python's `**` in ASCII.
pub fn plain(text: &str) -> String {
    let mut plain = String::new();
    let mut raised = false;
    for character in text.chars() {
        let digit = "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().zip('0'..='9').find(|(high, _)| *high == character);
        match (digit, character) {
            (Some((_, digit)), _) if raised => plain.push(digit),
            (Some((_, digit)), _) => plain.extend(['^', digit]),
            // The space keeps `x²3` from becoming `x^23`.
            (_, '0'..='9') if raised => plain.extend([' ', character]),
            (_, '−' | '–' | '‐' | '‑' | '－') => plain.push('-'),
            (_, '×' | '·' | '⋅' | '∗') => plain.push('*'),
            (_, '∶' | '：') => plain.push(':'),
            (_, '…') => plain.push_str("..."),
            (_, '\u{200b}' | '\u{feff}') => {}
            _ => plain.push(character),
        }
        raised = digit.is_some();
    }
    plain.replace("**", "^")
}

pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// A time limit. One too long to hold is no limit.
pub fn parse_seconds(text: &str) -> Result<Duration> {
    let seconds = Typed::read(text).ok().map(|number| number.double());
    let seconds = seconds.or(is_infinite(text).then_some(f64::INFINITY));
    let Some(seconds) = seconds.filter(|seconds: &f64| *seconds >= 0.0) else {
        refuse!("{} is not a number of seconds, such as 30 or 0.5", quoted(text));
    };
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

/// `text` without one pair of brackets around it.
pub fn unbracketed(text: &str) -> &str {
    let text = text.trim();
    let inside = |(open, close)| text.strip_prefix(open)?.strip_suffix(close);
    [("(", ")"), ("[", "]"), ("{", "}"), ("\\{", "\\}")]
        .into_iter()
        .find_map(inside)
        .unwrap_or(text)
}

/// A typed number that is an integer.
pub fn parse_integer(text: &str) -> Result<BigInt> {
    // In many countries `182.000` has six digits.
    let may_be_grouped = |number: &Typed| number.decimal.exponent == -3 && !number.is_scientific;
    let quoted = || quoted(text.trim());
    let value = match Typed::read(text) {
        Ok(number) if !may_be_grouped(&number) => Some(number.value()),
        Err(Unreadable::TooLong) => None,
        _ => refuse!("{} is not a whole number such as 4096, 1_000, 2^20 or 1e12", quoted()),
    };
    match value {
        Some(value) if !value.is_integer() => refuse!("{} is not a whole number", quoted()),
        Some(value) if value.numer().bits() <= MODULUS_BITS => Ok(value.to_integer()),
        _ => refuse!("{} is past the limit: a number must be below 2^{MODULUS_BITS}", quoted()),
    }
}

/// A whole number from 0 up, spelt as for [`parse_integer`], that fits in a `T`.
pub fn parse_number<T: TryFrom<BigInt>>(text: &str) -> Result<T> {
    let value = parse_integer(text)?;
    if value.is_negative() {
        refuse!("{} must not be negative", quoted(text.trim()));
    }
    T::try_from(value).map_err(|_| {
        Error::input(format!("{} is too large: it is past the limit", quoted(text.trim())))
    })
}

/// A whole number from `least` to `most`.
pub fn parse_within<T>(text: &str, least: T, most: T) -> Result<T>
where
    T: Copy + Into<BigInt> + TryFrom<BigInt> + std::fmt::Display,
{
    let value = parse_integer(text)?;
    if value < least.into() {
        refuse!("it must be at least {least}, not {}", quoted(text.trim()));
    }
    if value > most.into() {
        refuse!("{} is past the limit of {most}", quoted(text.trim()));
    }
    parse_number(text)
}

/// Refuses the `024` of `1,024`, which would otherwise pass as an item of a list.
pub fn no_thousands_group(item: &str) -> Result<()> {
    if item.len() == 3 && item.starts_with('0') && is_digits(item) {
        refuse!(
            "{} looks like a group of thousands, but commas separate items; \
             write 1000000, 1_000_000 or 1e6",
            quoted(item)
        );
    }
    Ok(())
}

/// The items of a list, which may be in brackets. Commas or semicolons separate them.
pub fn items(text: &str) -> Vec<String> {
    let spelt = plain(text);
    let list = unbracketed(&spelt).trim().trim_end_matches([',', ';']);
    list.split([',', ';']).map(|item| item.trim().trim_matches('"').to_owned()).collect()
}

/// Numbers and inclusive ranges between commas: `4096, 2^20, 2..1e12`.
pub fn parse_list(text: &str) -> Result<Ranges> {
    let ranges = items(text).into_iter().map(|item| {
        let item = item.as_str();
        let ends = ["...", "..=", ".."].into_iter().find_map(|dots| item.split_once(dots));
        let (start, end) = ends.unwrap_or((item, item));
        if start.trim().is_empty() || end.trim().is_empty() {
            refuse!("a number is missing in {}; write a list such as 1..7,12", quoted(text));
        }
        if let Some((a, b)) = item.split_once(['-', ':'])
            && is_digits(a.trim())
            && is_digits(b.trim())
        {
            refuse!("{} is not a range; write {}..{}", quoted(item), a.trim(), b.trim());
        }
        no_thousands_group(start.trim())?;
        let (start, end): (u128, u128) = (parse_number(start)?, parse_number(end)?);
        if start > end {
            refuse!("the range {} is empty; write {end}..{start}", quoted(item));
        }
        Ok(start..=end)
    });
    Ok(Ranges::union(ranges.collect::<Result<Vec<_>>>()?).expect("no range is empty"))
}

/// `Q,H`.
pub fn parse_screen(text: &str) -> Result<Screen> {
    match &items(text)[..] {
        [q, h] => Ok(Screen { q: parse_number(q)?, h: parse_number(h)? }),
        _ => refuse!("{} is not two numbers Q,H such as 10000,40", quoted(text)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_have_their_written_value() {
        for (text, value) in [
            (" 4096 ", 4096),
            ("1_000", 1000),
            ("−3", -3),
            ("2^20", 1 << 20),
            ("2**20", 1 << 20),
            ("2²⁰", 1 << 20),
            ("10^{30}", 10i128.pow(30)),
            ("2^31 - 1", (1 << 31) - 1),
            ("3×2^10+1", 3073),
            ("-2^3-1", -9),
            ("1e12", 10i128.pow(12)),
            ("1.5E+6", 1_500_000),
            ("1200e-2", 12),
            ("9.007199254740993e15", (1 << 53) + 1),
        ] {
            assert_eq!(parse_integer(text).unwrap(), value.into(), "{text}");
        }
    }

    #[test]
    fn other_spellings_and_huge_numbers_are_refused() {
        for text in
            ["", "1.000", "1.25e1", "1 000", "_1", "0x10", "2^", "2^-1", "2^3^2", "--1", "2²3", "٣"]
        {
            assert!(parse_integer(text).unwrap_err().to_string().contains("whole"), "{text}");
        }
        for text in ["2^99999999", "2^4096", "1e99999999999999", &"9".repeat(100_000)] {
            assert!(parse_integer(text).unwrap_err().to_string().contains("limit"));
        }
    }

    #[test]
    fn lists_are_sorted_and_merged() {
        for (text, list) in [
            ("7, 1..3,2", "1..3,7"),
            ("2 .. 1e12", "2..1000000000000"),
            ("{128,2^8}", "128,256"),
            ("1…7,", "1..7"),
            ("1.5e3..2e3", "1500..2000"),
        ] {
            assert_eq!(parse_list(text).unwrap().to_string(), list);
        }
    }

    #[test]
    fn a_mistyped_list_gets_its_remedy() {
        for (text, remedy) in [
            ("1-7", "write 1..7"),
            ("7..1", "write 1..7"),
            ("1..", "missing"),
            ("1,,2", "missing"),
            ("", "missing"),
            ("2..1,000,000", "empty"),
            ("4,096", "thousands"),
            ("-1..3", "negative"),
            ("1e40", "limit"),
        ] {
            let message = parse_list(text).unwrap_err().to_string();
            assert!(message.contains(remedy), "{text}: {message}");
        }
    }
}
