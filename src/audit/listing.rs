//! The facts of one certificate, by pair.

use std::collections::BTreeMap;

use super::value::Value;
use crate::certificate::{Quantity, pair_count};
use crate::check::Verified;
use crate::report::{Fact, Scope, facts};

pub type Pair = [usize; 2];

pub struct Listing<'a> {
    /// The worst values over all pairs.
    pub overall: Vec<Fact<'a>>,
    by_pair: BTreeMap<Pair, Vec<Fact<'a>>>,
    dimension: usize,
}

impl<'a> Listing<'a> {
    pub fn of(verified: &'a Verified) -> Self {
        let dimension = verified.certificate().posed().dimension();
        let mut listing = Self { overall: Vec::new(), by_pair: BTreeMap::new(), dimension };
        for fact in facts(verified) {
            match (fact.scope, fact.pair) {
                (Scope::Pair, Some(pair)) => listing.by_pair.entry(pair).or_default().push(fact),
                _ => listing.overall.push(fact),
            }
        }
        listing
    }

    pub fn has(&self, pair: Pair) -> bool {
        self.by_pair.contains_key(&pair)
    }

    pub fn has_every_pair(&self) -> bool {
        self.by_pair.len() == pair_count(self.dimension)
    }

    /// The listed pairs, or only `chosen`.
    pub fn pairs(&self, chosen: Option<Pair>) -> impl Iterator<Item = Pair> {
        chosen.into_iter().chain(self.by_pair.keys().copied().filter(move |_| chosen.is_none()))
    }

    /// With levels or sizes ascending.
    pub fn facts(&self, pair: Pair, quantity: Quantity) -> impl Iterator<Item = &Fact<'a>> {
        self.by_pair.get(&pair).into_iter().flatten().filter(move |fact| fact.quantity == quantity)
    }

    pub fn constant(&self, pair: Pair, quantity: Quantity) -> Option<Value> {
        self.facts(pair, quantity).next().map(|fact| fact.value.into())
    }
}
