//! What a user should know about a number of points: that less is proved or promised there.

use num_bigint::BigInt;
use num_traits::One;

use super::{Design, Family, Order};
use crate::certificate::Ranges;
use crate::report::wording;

/// For `size` points of a lattice that stop short of the end of `level`.
pub fn between_levels(design: &Design, size: &BigInt, level: u32, order: Order) -> String {
    let [below, above] = [level - 1, level].map(|level| design.size_at(level.into()));
    let position = if design.has_one_modulus() {
        format!("is only a part of the lattice's {above}")
    } else if order == Order::Index || level == 1 {
        format!("is only a part of level {level} ({above} points)")
    } else {
        format!("falls between levels {} and {level} ({below} and {above} points)", level - 1)
    };
    let noun = if size.is_one() { "point" } else { "points" };
    format!("a total of {size} {noun} {position}, where the bounds do not apply")
}

/// For a whole level, or a size of a sequence.
pub fn at(design: &Design, place: u128) -> Option<String> {
    // One point has no mesh ratio to measure or to tune.
    if design.family == Family::Kronecker && place < 2 {
        return None;
    }
    match (unmeasured(design, place), untuned(design, place)) {
        (Some(first), Some(second)) => Some(format!("{first}, but {second}")),
        (first, second) => first.or(second),
    }
}

fn unmeasured(design: &Design, place: u128) -> Option<String> {
    let noun = if design.family == Family::Kronecker { "size" } else { "level" };
    let gap = match &design.measured {
        Some(measured) if measured.contains(place) => return None,
        Some(measured) => format!(
            "{} is outside what the certificate measured ({})",
            subject(design, place),
            listed(design, measured)
        ),
        None => format!("the certificate measured no {noun}"),
    };
    Some(match design.family {
        Family::Lattices { top: Some(_), .. } => format!("{gap}; nothing is proved about it"),
        _ => format!("{gap}; the bound for every {noun} still holds"),
    })
}

fn untuned(design: &Design, place: u128) -> Option<String> {
    let tuned = design.tuned.as_ref().filter(|tuned| !tuned.contains(place))?;
    Some(format!(
        "the design was tuned on {}, and may be much worse at {}",
        listed(design, tuned),
        subject(design, place)
    ))
}

fn subject(design: &Design, place: u128) -> String {
    match design.family {
        Family::Kronecker => "this size".to_owned(),
        Family::Lattices { .. } => format!("level {place}"),
    }
}

fn listed(design: &Design, places: &Ranges) -> String {
    match design.family {
        Family::Kronecker => wording::sizes(places),
        Family::Lattices { .. } => wording::levels(places),
    }
}
