//! What a certificate proves of q, h, ρ or the least distance over the levels or sizes of a claim.
//!
//! A level or size is listed, or measured and left out, or not measured. Only a listed one has a
//! value. The others have bounds, which never say how bad a value is, only how bad it is not.

use std::ops::RangeInclusive;

use super::claimed::bounding;
use super::known::Known;
use super::listing::Listing;
use super::range::{MeasuredRange, Wanted};
use super::value::{Square, Value};
use crate::certificate::{Metric, Projection, ProjectionsProblem, Quantity, Radius, Worse};
use crate::report::{Bounds, Fact, Scope};

const LONG: &str = "the certificate lists only the worst pairs of this long vector; \
                    declare a design of at most 32 components";

/// The supremum of a sequence is enclosed to a tolerance, and not to the digits.
pub const TOLERANCE: &str = "inside the enclosure of the supremum; lower the design's tolerance";

pub struct Radii<'a> {
    pub listing: &'a Listing<'a>,
    pub is_brief: bool,
    pub quantity: Quantity,
    /// A least distance behaves as a separation does.
    pub radius: Radius,
    pub range: MeasuredRange<'a>,
    pub wanted: Wanted,
}

impl Radii<'_> {
    /// Of one projection, or else the worst of all.
    pub fn worst(&self, chosen: Option<&Projection>) -> Known {
        let has_levels = self.by_level().next().is_some();
        let mut parts = Vec::new();
        if chosen.is_none() && has_levels {
            parts.extend(self.by_level().map(|worst| Known::from(Value::from(worst.value))));
        } else if self.listing.has_only_the_worst {
            parts.extend(self.listing.projections(chosen).flat_map(|of| self.listed(of)));
            parts.extend(chosen.and_then(|of| self.no_worse_than_listed(of)));
        } else {
            for of in self.listing.projections(chosen) {
                parts.extend(self.listed(of));
                parts.extend(self.left_out(of));
            }
            if chosen.is_none() && !self.listing.is_complete {
                parts.push(Known::lacking(Value::unknown(), LONG));
            }
        }
        if let Some((first, gap)) = self.range.first_unmeasured(&self.wanted) {
            parts.insert(0, Known::lacking(self.bounded(chosen, first), gap));
        }
        let worst = Known::worst(parts, self.quantity.worse());
        let worst = worst.unwrap_or_else(|| Value::unknown().into());
        let Some(supremum) = self.supremum(chosen) else { return worst };
        let value = Value { lo: supremum.value.lo.max(worst.value.lo), hi: worst.value.hi };
        Known { value, gap: supremum.gap }
    }

    /// The worst periodic ratio over every level or size, if that is wanted and proved.
    pub fn supremum(&self, chosen: Option<&Projection>) -> Option<Known> {
        if self.quantity != Metric::Periodic.mesh_ratio() || self.wanted.last().is_some() {
            return None;
        }
        let value = self.listing.worst(chosen, Quantity::Supremum)?;
        Some(Known { value, gap: self.range.family.base().is_none().then(|| TOLERANCE.into()) })
    }

    /// What the bounds for every level or size give from `first` on, for one projection or for all.
    pub fn bounded(&self, chosen: Option<&Projection>, first: u128) -> Value {
        if chosen.is_none() && !self.listing.is_complete {
            return Value::unknown();
        }
        let each = self.listing.projections(chosen);
        let bounds = each.map(|of| self.bound(of, first).unwrap_or_else(Value::unknown));
        bounds.reduce(|a, b| a.worst(b, self.quantity.worse())).unwrap_or_else(Value::unknown)
    }

    fn bound(&self, of: &Projection, first: u128) -> Option<Value> {
        let constants = bounding(self.quantity).into_iter();
        let mut constants = constants.filter_map(|quantity| self.listing.constant(of, quantity));
        let scaled = |constant: Value, place| {
            Some(constant.over_root(Square::new(self.range.family.checked_size_at(place)?, 1)))
        };
        Some(match self.radius {
            Radius::Separation => {
                let least = scaled(constants.next()?, self.wanted.last()?)?;
                Value { lo: least.lo, hi: Square::infinite() }
            }
            Radius::Covering => Value::at_most(scaled(constants.next()?, first)?.hi),
            Radius::MeshRatio => Value::at_most(constants.map(|constant| constant.hi).min()?),
        })
    }

    /// The worst over all projections at each wanted level, where the certificate has that.
    fn by_level(&self) -> impl Iterator<Item = &Fact<'_>> {
        self.listing.overall.iter().filter(|fact| {
            (fact.scope, fact.quantity) == (Scope::Level, self.quantity)
                && fact.level.is_some_and(|level| self.wanted.contains(level.into()))
        })
    }

    fn listed(&self, of: &Projection) -> impl Iterator<Item = Known> {
        self.listing.facts(of, self.quantity).filter_map(|fact| self.within(fact))
    }

    /// What `fact` says of the wanted levels or sizes, if it meets them.
    fn within(&self, fact: &Fact) -> Option<Known> {
        let span = fact.span()?;
        let first = self.wanted.first_from(*span.start()).filter(|first| span.contains(first))?;
        let value = Value::from(fact.value);
        // Within a run the separation is constant and the covering radius never grows.
        if first == *span.start() || self.radius == Radius::Separation {
            return Some(value.into());
        }
        let gap = format!(
            "inside a range the certificate has only an upper bound at size {first}; \
             declare a design whose sizes start at {first}"
        );
        Some(Known::lacking(Value::at_most(value.hi), gap))
    }

    fn spans(&self, of: &Projection) -> Vec<RangeInclusive<u128>> {
        self.listing.facts(of, self.quantity).filter_map(Fact::span).collect()
    }

    /// Where one of many projections is left out, it is held to the worst end that is listed there.
    fn no_worse_than_listed(&self, of: &Projection) -> Option<Known> {
        let spans = self.spans(of);
        let first = self.range.first_unlisted(&self.wanted, &spans)?;
        let is_there = |fact: &&Fact| {
            fact.span().is_some_and(|span| self.wanted.first_outside(&spans, &span).is_some())
        };
        let all = self.listing.projections(None);
        let there = all.flat_map(|other| self.listing.facts(other, self.quantity)).filter(is_there);
        let worse = self.quantity.worse();
        let worst = there.map(|fact| Value::from(fact.value)).reduce(|a, b| a.worst(b, worse));
        let bound = worst.map_or_else(Value::unknown, |worst| match worse {
            Worse::Larger => Value::at_most(worst.hi),
            Worse::Smaller => Value { lo: worst.lo, hi: Square::infinite() },
        });
        let gap = format!(
            "of over {most} sets of coordinates only the worst are listed, so at {} {first} this \
             one has only their bound; declare a design that keeps these coordinates, and so few \
             others that it has at most {most} sets",
            self.range.family.step(),
            most = ProjectionsProblem::LISTED
        );
        Some(Known::lacking(bound, gap))
    }

    /// The wanted levels or sizes that were measured, and that a projection does not list.
    fn left_out(&self, of: &Projection) -> Vec<Known> {
        let Some(first) = self.range.first_unlisted(&self.wanted, &self.spans(of)) else {
            return Vec::new();
        };
        let gap = match self.listing.has(of) {
            true => format!(
                "a brief certificate has only the worst {0} of each pair, and leaves out {0} \
                 {first}; declare a design without brief",
                self.range.family.step()
            ),
            false => LONG.to_owned(),
        };
        if self.radius != Radius::MeshRatio {
            return vec![Known::lacking(self.bounded(Some(of), first), gap)];
        }
        let cap = self.cap(of);
        if self.by_level().next().is_none() {
            return vec![Known::lacking(Value::at_most(cap), gap)];
        }
        let at_level = |worst: &Fact| {
            let is_it = |fact: &&Fact| {
                (fact.quantity, fact.level) == (self.quantity, worst.level)
                    && fact.projection.as_ref() == Some(of)
            };
            match self.listing.overall.iter().find(is_it) {
                Some(named) => Value::from(named.value).into(),
                None => {
                    Known::lacking(Value::at_most(ceiling(worst).min(cap.clone())), gap.clone())
                }
            }
        };
        self.by_level().map(at_level).collect()
    }

    /// What the checker holds a ratio to, at the levels or sizes that its projection does not list.
    fn cap(&self, of: &Projection) -> Square {
        let worst_of = |listed| self.listing.facts(listed, self.quantity).map(ceiling).max();
        let prefixes = self.listing.overall.iter().filter(|fact| {
            fact.quantity == self.quantity
                && matches!(fact.scope, Scope::Prefix(first) if of.0.iter().all(|&own| own <= first))
        });
        let own = match self.listing.has(of) {
            true => worst_of(of).filter(|_| self.is_brief),
            // A pair of a long vector is no worse than the mildest that is listed.
            false if self.by_level().next().is_some() => {
                self.listing.projections(None).filter_map(worst_of).min()
            }
            false => None,
        };
        prefixes.map(ceiling).chain(own).min().unwrap_or_else(Square::infinite)
    }
}

/// What `worst` holds other places to: its exact value among levels, its upper end among sizes.
fn ceiling(worst: &Fact) -> Square {
    let square = worst.value.square.filter(|_| worst.level.is_some());
    Value::from(Bounds { square, ..worst.value }).hi
}
