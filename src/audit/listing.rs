//! The facts of one certificate, by projection.

use std::collections::BTreeMap;

use super::value::Value;
use crate::certificate::{Projection, Quantity};
use crate::check::Verified;
use crate::report::{Fact, Projections, Scope, facts, reported};

pub struct Listing<'a> {
    /// The worst values over all projections.
    pub overall: Vec<Fact<'a>>,
    by_projection: BTreeMap<Projection, Vec<Fact<'a>>>,
    /// Whether it has every projection.
    pub is_complete: bool,
    /// Whether it has only the worst at each level or size. The others are no worse than their ends.
    pub has_only_the_worst: bool,
}

impl<'a> Listing<'a> {
    pub fn of(verified: &'a Verified) -> Self {
        let (mut overall, mut by_projection) = (Vec::new(), BTreeMap::<_, Vec<_>>::new());
        for fact in facts(verified) {
            match fact.projection.clone().filter(|_| fact.scope == Scope::Single) {
                Some(projection) => by_projection.entry(projection).or_default().push(fact),
                None => overall.push(fact),
            }
        }
        let count = Projections::of(verified.certificate()).count();
        let is_complete = count == by_projection.len().into();
        let has_only_the_worst = reported(verified.certificate()).lists_only_the_worst();
        Self { overall, by_projection, is_complete, has_only_the_worst }
    }

    pub fn has(&self, projection: &Projection) -> bool {
        self.by_projection.contains_key(projection)
    }

    /// The listed projections, or only `chosen`.
    pub fn projections<'p>(
        &'p self,
        chosen: Option<&'p Projection>,
    ) -> impl Iterator<Item = &'p Projection> {
        chosen.into_iter().chain(self.by_projection.keys().filter(move |_| chosen.is_none()))
    }

    /// With levels or sizes ascending.
    pub fn facts(&self, of: &Projection, quantity: Quantity) -> impl Iterator<Item = &Fact<'a>> {
        let all = self.by_projection.get(of).into_iter().flatten();
        all.filter(move |fact| fact.quantity == quantity)
    }

    pub fn constant(&self, of: &Projection, quantity: Quantity) -> Option<Value> {
        self.facts(of, quantity).next().map(|fact| fact.value.into())
    }

    /// The worst of a constant among the listed projections, or its value in `chosen`.
    pub fn worst(&self, chosen: Option<&Projection>, quantity: Quantity) -> Option<Value> {
        let each = self.projections(chosen).filter_map(|of| self.constant(of, quantity));
        each.reduce(|a, b| a.worst(b, quantity.worse()))
    }
}
