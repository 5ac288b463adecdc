//! The sentences that say where the least distance and the largest hole are.

use num_bigint::BigInt;

use super::rounding::nearest_double;
use super::wording::{self, DIGITS};
use super::{Fact, Family, Projections, Text, text};
use crate::certificate::{Integer, Metric};

/// The statement gives this many coordinates of a hole.
const SHOWN_COORDINATES: usize = 12;

/// The closest pair, which `worst` gives the distance of.
pub fn closest(
    worst: &Fact,
    indices: &[Integer; 2],
    (over, metric): (Projections, Metric),
    family: &Family,
) -> Text {
    // Rows count from 1, and the points of a formula from 0.
    let start = u8::from(matches!(family, Family::Table { .. }));
    let [first, second] = indices.each_ref().map(|row| row.value() + start);
    let rows = format!("{first} and {second}, counting from {start}");
    let region = over.region(metric);
    if worst.value.hi.as_str() == "0" {
        let consequence = "so the mesh ratio is infinite";
        return text!(
            "Points {}, coincide {}{}, {}.",
            rows,
            region,
            within(" ", worst, over),
            consequence
        );
    }
    text!("The closest points {} are {}{}.", region, rows, within(", ", worst, over))
}

/// The `hole` that `worst` gives the depth of.
pub fn deepest(
    worst: &Fact,
    hole: impl IntoIterator<Item = (BigInt, BigInt)>,
    (over, metric): (Projections, Metric),
) -> Text {
    let hole = wording::capped(hole.into_iter().map(roughly), SHOWN_COORDINATES);
    let region = over.region(metric);
    text!("The deepest hole {} is at about $({})${}.", region, hole, within(", ", worst, over))
}

/// Such as `, in pair (1, 2)`.
fn within(mark: &'static str, worst: &Fact, over: Projections) -> Text {
    let named = worst.projection.as_ref().filter(|_| over.are_named());
    named.map(|own| text!("{}in {}", mark, wording::projection(own))).unwrap_or_default()
}

/// To as many significant digits as the other numbers of a statement have.
pub fn roughly(fraction: (BigInt, BigInt)) -> Text {
    let places = DIGITS as usize - 1;
    let rounded: f64 = format!("{:.places$e}", nearest_double(fraction)).parse().expect("a double");
    Text::formula(format!("{rounded:?}").trim_end_matches(".0"))
}
