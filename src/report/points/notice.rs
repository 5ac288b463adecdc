//! What a user should know about a number of points: that less is proved or promised there.

use num_bigint::BigInt;
use num_traits::One;

use super::design::Design;
use super::order::Order;
use crate::certificate::Side;
use crate::report::Projections;

impl Design<'_> {
    /// For `size` points of a lattice that stop short of the end of `level`.
    pub(super) fn between_levels(&self, size: &BigInt, level: u32, order: Order) -> String {
        let [below, above] = [level - 1, level].map(|level| self.size_at(level.into()));
        let position = if self.family.modulus().is_some() {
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
    pub(super) fn notice_at(&self, place: u128) -> Option<String> {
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
        let gap = match &self.measured {
            Some(measured) if measured.contains(place) => return None,
            Some(measured) => format!(
                "{} is outside what the certificate measured ({})",
                self.subject(place),
                self.family.range(measured)
            ),
            None => format!("the certificate measured no {step}"),
        };
        let worst = self.verified.certificate().worst_values();
        Some(match worst.iter().any(|(own, _)| own.bounds_from() == Some(Side::Above)) {
            true if self.projections.are_partial() => {
                let over = Projections::named([self.projections]);
                format!("{gap}; the bound for every {step} still holds for {over}")
            }
            true => format!("{gap}; the bound for every {step} still holds"),
            false => format!("{gap}; nothing is proved about it"),
        })
    }

    fn untuned(&self, place: u128) -> Option<String> {
        let tuned = self.tuned.as_ref().filter(|tuned| !tuned.contains(place))?;
        Some(format!(
            "the design was tuned on {}, and may be much worse at {}",
            self.family.range(tuned),
            self.subject(place)
        ))
    }

    fn subject(&self, place: u128) -> String {
        if self.base().is_some() { format!("level {place}") } else { "this size".to_owned() }
    }
}
