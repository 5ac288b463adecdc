//! One component, as a file spells it.

use num_bigint::BigInt;

use crate::certificate::quoted;
use crate::error::{Error, Result};
use crate::input::files::lines::{Line, at_line, is_space};
use crate::input::files::stand_ins::{is_ellipsis, is_missing};
use crate::input::numbers::{DecimalText, Numeral, parse_integer, starts_as_number};

/// Far more than a problem may have, because `-d` can take the first few.
pub const MOST_COMPONENTS: usize = 1 << 20;

/// A double holds every whole number with an exponent up to this one.
const EXACT_EXPONENT: i32 = 14;

pub const FOR_POINTS: &str = "for a table of points, use `meshcert certify points`";

pub fn fields(text: &str) -> impl Iterator<Item = &str> {
    let separators = |c: char| is_space(c) || c == ',' || c == ';';
    text.split(separators).map(|field| field.trim_matches('"')).filter(|field| !field.is_empty())
}

/// A number written in full. `1.23457e+09` may have lost digits, so it is refused.
pub fn whole(line: usize, field: &str) -> Result<BigInt> {
    if is_ellipsis(field) {
        return Err(elided(line));
    }
    if is_missing(field) && !["+", "-"].contains(&field) {
        return Err(at_line(line, format!("{} stands where a number is missing", quoted(field))));
    }
    if !matches!(Numeral::parse(field), Some(Numeral::Decimal(decimal)) if is_in_full(&decimal)) {
        let cause = "is not a whole number from 0 up with all its digits";
        let remedy = if starts_as_number(field) { "" } else { "; comments start with #" };
        return Err(at_line(line, format!("{} {cause}{remedy}", quoted(field))));
    }
    parse_integer(field).map_err(|error| error.at_line(line))
}

fn is_in_full(decimal: &DecimalText) -> bool {
    let places = decimal.places;
    match decimal.exponent {
        _ if decimal.is_negative => false,
        None if decimal.units.is_empty() => false,
        // In many countries `182.000` has six digits.
        None => places.len() != 3 && places.bytes().all(|digit| digit == b'0'),
        // R writes 100000 so, and a format that keeps six digits has lost none of it.
        Some(5) if decimal.mark.is_none() => true,
        Some(exponent) => {
            exponent <= EXACT_EXPONENT && usize::try_from(exponent).unwrap_or(0) <= places.len()
        }
    }
}

pub fn elided(line: usize) -> Error {
    at_line(
        line,
        "the dots stand for components that were left out; \
         save the whole vector, as NumPy's `savetxt` does",
    )
}

/// The only number of a line.
pub fn single(line: &Line) -> Result<BigInt> {
    match fields(line.text).take(2).collect::<Vec<_>>()[..] {
        [field] => whole(line.number, field),
        _ => Err(line.error(format!("expected one number, not {}", quoted(line.data())))),
    }
}

pub fn column(lines: &[Line]) -> Result<Vec<BigInt>> {
    lines.iter().map(single).collect()
}

pub fn other_rule(line: &Line) -> Error {
    line.error(
        "this is a polynomial lattice rule, a digital net or a randomization; \
         only ordinary rank-1 lattices can be certified",
    )
}
