//! What a user should know about a number of points: that less is proved or promised there.

use num_bigint::BigInt;
use num_traits::One;

use super::order::Order;
use crate::certificate::Ranges;
use crate::report::layout::Family;
use crate::report::tables::range;

/// For `size` points of a lattice that stop short of the end of `level`.
pub fn between_levels(family: &Family, size: &BigInt, level: u32, order: Order) -> String {
    let base = family.base().expect("a lattice has one");
    let [below, above] = [level - 1, level].map(|level| base.pow(level));
    let position = if family.last() == Some(1) {
        format!("is only a part of the lattice's {above}")
    } else if order == Order::Index || level == 1 {
        format!("is only a part of level {level} ({above} points)")
    } else {
        format!("falls between levels {} and {level} ({below} and {above} points)", level - 1)
    };
    let noun = if size.is_one() { "point" } else { "points" };
    format!("a total of {size} {noun} {position}, where the bounds do not apply")
}

/// The levels or sizes of a design about which something is known.
pub struct Known<'a> {
    pub family: &'a Family,
    pub measured: Option<&'a Ranges>,
    pub tuned: Option<&'a Ranges>,
    /// Whether a bound holds at every level or size.
    pub is_bounded: bool,
}

impl Known<'_> {
    /// For a whole level, or a size of a sequence.
    pub fn notice_at(&self, place: u128) -> Option<String> {
        // One point has no mesh ratio to measure or to tune.
        if self.family.base().is_none() && place < 2 {
            return None;
        }
        match (self.unmeasured(place), self.untuned(place)) {
            (Some(first), Some(second)) => Some(format!("{first}, but {second}")),
            (first, second) => first.or(second),
        }
    }

    fn unmeasured(&self, place: u128) -> Option<String> {
        let step = self.family.step();
        let gap = match self.measured {
            Some(measured) if measured.contains(place) => return None,
            Some(measured) => format!(
                "{} is outside what the certificate measured ({})",
                self.subject(place),
                range(self.family, measured)
            ),
            None => format!("the certificate measured no {step}"),
        };
        Some(match self.is_bounded {
            true => format!("{gap}; the bound for every {step} still holds"),
            false => format!("{gap}; nothing is proved about it"),
        })
    }

    fn untuned(&self, place: u128) -> Option<String> {
        let tuned = self.tuned.filter(|tuned| !tuned.contains(place))?;
        Some(format!(
            "the design was tuned on {}, and may be much worse at {}",
            range(self.family, tuned),
            self.subject(place)
        ))
    }

    fn subject(&self, place: u128) -> String {
        match self.family {
            Family::Sequence { .. } => "this size".to_owned(),
            Family::Lattices { .. } => format!("level {place}"),
        }
    }
}
