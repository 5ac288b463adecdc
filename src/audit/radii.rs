//! What a certificate proves of q, h or ρ over the levels or sizes of a claim.
//!
//! A level or size is listed, or measured and left out, or not measured. Only a listed one has a
//! value. The others have bounds, which never say how bad a value is, only how bad it is not.

use num_bigint::BigInt;

use super::claimed::bounding;
use super::known::Known;
use super::listing::{Listing, Pair};
use super::range::{Axis, Wanted};
use super::value::{Square, Value};
use crate::certificate::{Metric, Quantity, Radius, Worse};
use crate::report::{Bounds, Fact, Scope};

const LONG: &str = "the certificate lists only the worst pairs of this long vector; \
                    declare a design of at most 32 components";

/// The supremum of a sequence is enclosed to a tolerance, and not to the digits.
pub const TOLERANCE: &str = "inside the enclosure of the supremum; lower the design's tolerance";

pub struct Radii<'a> {
    pub listing: &'a Listing<'a>,
    pub is_brief: bool,
    pub metric: Metric,
    pub radius: Radius,
    pub axis: Axis<'a>,
    pub wanted: Wanted,
}

impl Radii<'_> {
    fn quantity(&self) -> Quantity {
        Quantity::Measured(self.metric, self.radius)
    }

    /// Of one pair, or else the worst of all.
    pub fn worst(&self, chosen: Option<Pair>) -> Known {
        let has_levels = self.by_level().next().is_some();
        let mut parts = Vec::new();
        if chosen.is_none() && has_levels {
            parts.extend(self.by_level().map(|worst| Known::from(Value::from(worst.value))));
        } else {
            for pair in self.listing.pairs(chosen) {
                parts.extend(self.listed(pair));
                parts.extend(self.left_out(pair));
            }
            if chosen.is_none() && !self.listing.has_every_pair() {
                parts.push(Known::lacking(Value::unknown(), LONG));
            }
        }
        if let Some((first, gap)) = self.axis.first_unmeasured(&self.wanted) {
            parts.insert(0, Known::lacking(self.bounded(chosen, first), gap));
        }
        let worst = Known::worst(parts, self.quantity().worse());
        let worst = worst.unwrap_or_else(|| Value::unknown().into());
        let Some(supremum) = self.supremum(chosen) else { return worst };
        let value = Value { lo: supremum.value.lo.max(worst.value.lo), hi: worst.value.hi };
        Known { value, gap: supremum.gap }
    }

    /// The worst periodic ratio over every level or size, if that is wanted and proved.
    pub fn supremum(&self, chosen: Option<Pair>) -> Option<Known> {
        if self.quantity() != Metric::Periodic.mesh_ratio() || self.wanted.last().is_some() {
            return None;
        }
        let each = self.listing.pairs(chosen);
        let each = each.filter_map(|pair| self.listing.constant(pair, Quantity::Supremum));
        let value = each.reduce(|a, b| a.worst(b, Worse::Larger))?;
        Some(Known { value, gap: self.axis.family.base().is_none().then(|| TOLERANCE.to_owned()) })
    }

    /// What the bounds for every level or size give from `first` on, for one pair or for all.
    pub fn bounded(&self, chosen: Option<Pair>, first: u128) -> Value {
        if chosen.is_none() && !self.listing.has_every_pair() {
            return Value::unknown();
        }
        let pairs = self.listing.pairs(chosen);
        let bounds = pairs.map(|pair| self.bound(pair, first).unwrap_or_else(Value::unknown));
        bounds.reduce(|a, b| a.worst(b, self.quantity().worse())).unwrap_or_else(Value::unknown)
    }

    fn bound(&self, pair: Pair, first: u128) -> Option<Value> {
        let constants = bounding(self.metric, self.radius).into_iter();
        let mut constants = constants.filter_map(|quantity| self.listing.constant(pair, quantity));
        let scaled = |constant: Value, points: BigInt| constant.over_root(Square::new(points, 1));
        Some(match self.radius {
            Radius::Separation => {
                let least = scaled(constants.next()?, self.axis.points(self.wanted.last()?)?);
                Value { lo: least.lo, hi: Square::infinite() }
            }
            Radius::Covering => {
                Value::at_most(scaled(constants.next()?, self.axis.points(first)?).hi)
            }
            Radius::MeshRatio => Value::at_most(constants.map(|constant| constant.hi).min()?),
        })
    }

    /// The worst over all pairs at each wanted level, where the certificate has that.
    fn by_level(&self) -> impl Iterator<Item = &Fact<'_>> {
        self.listing.overall.iter().filter(|fact| {
            (fact.scope, fact.quantity) == (Scope::Level, self.quantity())
                && fact.level.is_some_and(|level| self.wanted.contains(level.into()))
        })
    }

    fn listed(&self, pair: Pair) -> impl Iterator<Item = Known> {
        self.listing.facts(pair, self.quantity()).filter_map(|fact| self.within(fact))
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

    /// The wanted levels or sizes that were measured, and that `pair` does not list.
    fn left_out(&self, pair: Pair) -> Vec<Known> {
        let spans: Vec<_> =
            self.listing.facts(pair, self.quantity()).filter_map(Fact::span).collect();
        let Some(first) = self.axis.first_unlisted(&self.wanted, &spans) else { return Vec::new() };
        let gap = match self.listing.has(pair) {
            true => format!(
                "a brief certificate has only the worst {0} of each pair, and leaves out {0} \
                 {first}; declare a design without brief",
                self.axis.family.step()
            ),
            false => LONG.to_owned(),
        };
        if self.radius != Radius::MeshRatio {
            return vec![Known::lacking(self.bounded(Some(pair), first), gap)];
        }
        let cap = self.cap(pair);
        if self.by_level().next().is_none() {
            return vec![Known::lacking(Value::at_most(cap), gap)];
        }
        let at_level = |worst: &Fact| {
            let place = (self.quantity(), Some(pair), worst.level);
            let mut named = self.listing.overall.iter();
            match named.find(|fact| (fact.quantity, fact.pair, fact.level) == place) {
                Some(named) => Value::from(named.value).into(),
                None => Known::lacking(Value::at_most(ceiling(worst).min(cap.clone())), &gap),
            }
        };
        self.by_level().map(at_level).collect()
    }

    /// What the checker holds the ratio of `pair` to, at the levels or sizes that it does not list.
    fn cap(&self, pair: Pair) -> Square {
        let worst_of = |listed| self.listing.facts(listed, self.quantity()).map(ceiling).max();
        let prefixes = self.listing.overall.iter().filter(|fact| {
            fact.quantity == self.quantity()
                && matches!(fact.scope, Scope::Prefix(first) if pair[1] <= first)
        });
        let own = match self.listing.has(pair) {
            true => worst_of(pair).filter(|_| self.is_brief),
            // A pair of a long vector is no worse than the mildest that is listed.
            false if self.by_level().next().is_some() => {
                self.listing.pairs(None).filter_map(worst_of).min()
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
