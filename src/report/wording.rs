//! Phrases that the statement, the tables and the plots share.

use std::fmt::Display;

use crate::certificate::{CubicField, Direction, QuadraticField, Ranges, Screen};

/// The significant digits of a number that people read.
pub const DIGITS: u32 = 8;

pub const QUADRATIC_DIRECTION: &str = "The direction a:b stands for β = a + bω.";
pub const CUBIC_DIRECTION: &str = "The direction a:b stands for α = aθ + bθ².";

/// The last line of a page of numbers, which are rounded to this `precision`.
pub fn verified(precision: &str) -> String {
    format!(
        "Verified by meshcert. Upper bounds (≤) are rounded up, lower bounds (≥) down, \
         and other values to the nearest, at {precision}."
    )
}

pub fn quadratic_field(QuadraticField { polynomial, prime, root }: &QuadraticField) -> String {
    format!(
        "Field: ω is a root of {polynomial}, and ω ≡ {root} modulo the prime {prime}; \
         level m has {prime}^m points"
    )
}

pub fn cubic_field(CubicField { polynomial, real_root }: &CubicField) -> String {
    format!("Field: θ is real root {real_root} of {polynomial}, counting upward")
}

pub fn directions(directions: &[Direction]) -> String {
    format!("Directions: {}", capped(directions, usize::MAX, ", "))
}

pub fn screen(Screen { q, h }: Screen) -> String {
    format!("the Diophantine loss at Q = {q}, H = {h}: a screening score, not a bound")
}

pub fn levels(list: &Ranges) -> String {
    members("level", list)
}

pub fn sizes(list: &Ranges) -> String {
    members("size", list)
}

fn members(noun: &str, list: &Ranges) -> String {
    let plural = if list.first() == list.last() { "" } else { "s" };
    let text = list.to_string();
    format!("{noun}{plural} {}", capped(&text.split(',').collect::<Vec<_>>(), 8, ","))
}

pub fn pair([i, j]: [usize; 2]) -> String {
    format!("({i}, {j})")
}

/// Such as `x₁₂`.
pub fn coordinate(index: usize) -> String {
    let lowered = |digit: char| "₀₁₂₃₄₅₆₇₈₉".chars().nth(digit.to_digit(10)? as usize);
    "x".chars().chain(index.to_string().chars().filter_map(lowered)).collect()
}

/// The first `most` items, and how many are left out.
pub fn capped(items: &[impl Display], most: usize, separator: &str) -> String {
    let shown =
        items.iter().take(most).map(ToString::to_string).collect::<Vec<_>>().join(separator);
    match items.len().saturating_sub(most) {
        0 => shown,
        rest => format!("{shown} and {rest} more"),
    }
}
