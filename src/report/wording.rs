//! Phrases that the statement, the tables and the plots share.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::layout::Layout;
use super::text::{Text, text};
use crate::certificate::{Integer, KroneckerField, NestedField, Projection, Ranges, Screen};

/// The significant digits of a number that people read.
pub const DIGITS: u32 = 8;

pub const QUADRATIC_DIRECTION: &str = "The direction $a:b$ stands for $β = a + bω$.";
pub const CUBIC_DIRECTION: &str = "The direction $a:b$ stands for $α = aθ + bθ²$.";

/// The last line of a page of numbers, which are rounded to this `precision`.
pub fn verified(precision: String) -> Text {
    text!(
        "Verified by meshcert. Upper bounds $(≤)$ are rounded up, lower bounds $(≥)$ down, \
         and other values to the nearest, at {}.",
        precision
    )
}

pub fn nested(dimension: usize) -> Text {
    text!("Nested rank-1 lattices in {} dimensions", dimension)
}

pub fn kronecker(dimension: usize) -> Text {
    text!("Kronecker sequence in {} dimensions", dimension)
}

pub fn lattice(layout: &Layout, base: &Integer, dimension: usize) -> Text {
    let (noun, points) = match layout.only_size().zip(layout.family.last()) {
        Some((size, 1)) => ("lattice", text!("{} points", size)),
        Some((size, level)) => ("lattice", text!("${}^{} = {}$ points", base, level, size)),
        None => ("lattices", text!("${}^m$ points at level $m$", base)),
    };
    text!("Rank-1 {} in {} dimensions, with {}", noun, dimension, points)
}

pub fn vector(vector: &[Integer]) -> Text {
    text!("Generating vector: {}", capped(vector, 10))
}

pub fn nested_field(NestedField { polynomial, prime, root }: &NestedField) -> Text {
    text!("Field: $ω$ is a root of {}, and $ω ≡ {}$ modulo the prime {}", polynomial, root, prime)
        .then(text!("; level $m$ has ${}^m$ points", prime))
}

pub fn kronecker_field(KroneckerField { polynomial, real_root }: &KroneckerField) -> Text {
    text!("Field: $θ$ is real root {} of {}, counting upward", real_root, polynomial)
}

pub fn directions(directions: impl IntoIterator<Item: Into<Text>>) -> Text {
    text!("Directions: {}", Text::joined(directions, ", "))
}

pub fn screen(Screen { q, h }: Screen) -> Text {
    text!("the Diophantine loss at $Q = {}$, $H = {}$: a screening score, not a bound", q, h)
}

pub fn levels(list: &Ranges) -> Text {
    members("level", list)
}

pub fn sizes(list: &Ranges) -> Text {
    members("size", list)
}

pub fn members(noun: &'static str, list: &Ranges) -> Text {
    const MOST: usize = 8;
    let plural = if list.first() == list.last() { "" } else { "s" };
    let shown = Ranges::union(list.ranges().iter().take(MOST).cloned()).expect("not empty");
    text!("{}{} {}{}", noun, plural, shown, more(list.ranges().len().saturating_sub(MOST)))
}

/// Such as `(2, 8)`.
pub fn coordinates(projection: &Projection) -> Text {
    match &projection.0[..] {
        [first, .., last] if last - first + 1 == projection.0.len() && last - first > 5 => {
            text!("$({}, …, {})$", first, last)
        }
        all => text!("$({})$", Text::joined(all, ", ")),
    }
}

/// Such as `pair (2, 8)`.
pub fn projection(projection: &Projection) -> Text {
    text!("{} {}", projection.noun(), coordinates(projection))
}

/// Such as `x₁₂`.
pub fn coordinate(index: usize) -> String {
    let lowered = |digit: char| "₀₁₂₃₄₅₆₇₈₉".chars().nth(digit.to_digit(10)? as usize);
    "x".chars().chain(index.to_string().chars().filter_map(lowered)).collect()
}

/// Such as `x₁ - 2x₃`, from coordinates and their factors. The first that is not 0 is positive.
pub fn sum(terms: impl IntoIterator<Item = (usize, BigInt)>) -> String {
    let terms =
        terms.into_iter().filter(|(_, factor)| !factor.is_zero()).map(|(number, factor)| {
            let sign = if factor.is_negative() { " - " } else { " + " };
            let size = if factor.abs().is_one() { String::new() } else { factor.abs().to_string() };
            format!("{sign}{size}{}", coordinate(number))
        });
    terms.collect::<String>().trim_start_matches(" + ").to_owned()
}

/// The first `most` items between commas, and how many are left out.
pub fn capped(items: impl IntoIterator<Item: Into<Text>>, most: usize) -> Text {
    let mut items = items.into_iter();
    Text::joined(items.by_ref().take(most), ", ").then(more(items.count()))
}

fn more(rest: usize) -> String {
    if rest == 0 { String::new() } else { format!(" and {rest} more") }
}
