//! One enclosure of a certificate, and where it belongs.

use std::ops::RangeInclusive;

use super::rounding::Bounds;
use super::wording;
use crate::certificate::{
    Enclosure, Integer, Metric, Quantity, Rational, Run, Side, SquareLevel, TorusLevel, Worst,
};
use crate::error::{Error, Result};

/// What a fact is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// The worst over all pairs, and over all levels or sizes.
    Summary,
    /// The worst among this many first coordinates of a lattice.
    Prefix(usize),
    /// The worst over all pairs of a lattice at one level.
    Level,
    /// One pair.
    Pair,
}

/// One enclosure and its place. Outside [`Scope::Pair`], the place is where the worst occurs.
#[derive(Clone, Copy, Debug)]
pub struct Fact<'a> {
    pub quantity: Quantity,
    pub scope: Scope,
    pub pair: Option<[usize; 2]>,
    pub level: Option<u32>,
    /// The size of a prefix.
    pub size: Option<u128>,
    /// The last size of the run that `size` starts. A separation holds for the whole run; of a
    /// covering radius or a mesh ratio, only the upper end does.
    pub through: Option<u128>,
    pub value: Bounds<'a>,
    pub closest: Option<&'a [Integer; 2]>,
    pub hole: Option<&'a [Rational; 2]>,
    /// The reduced basis of the dual lattice, for a lattice on the torus.
    pub basis: Option<&'a [[Integer; 2]; 2]>,
}

/// Keeps the facts about one pair, which the user named.
pub(super) fn of_pair(
    mut facts: Vec<Fact>,
    pair: [usize; 2],
    dimension: usize,
) -> Result<Vec<Fact>> {
    facts.retain(|fact| fact.scope == Scope::Pair && fact.pair == Some(pair));
    let name = wording::pair(pair);
    if pair[1] > dimension {
        Err(Error::input(format!(
            "there is no pair {name}: the design has {dimension} coordinates"
        )))
    } else if facts.is_empty() {
        Err(Error::input(format!(
            "the certificate does not list pair {name}: a search lists none, and a long vector \
             only the worst; certify those two coordinates to get it"
        )))
    } else {
        Ok(facts)
    }
}

impl<'a> Fact<'a> {
    pub fn new(
        quantity: Quantity,
        scope: Scope,
        pair: Option<[usize; 2]>,
        value: Bounds<'a>,
    ) -> Self {
        Self {
            quantity,
            scope,
            pair,
            value,
            level: None,
            size: None,
            through: None,
            closest: None,
            hole: None,
            basis: None,
        }
    }

    fn of_pair(quantity: Quantity, pair: [usize; 2], value: &'a Enclosure) -> Self {
        Self::new(quantity, Scope::Pair, Some(pair), value.into())
    }

    pub fn worst(quantity: Quantity, scope: Scope, worst: &'a Worst) -> Self {
        Self {
            level: worst.level,
            size: worst.size.as_ref().and_then(Integer::to_u128),
            ..Self::new(quantity, scope, Some(worst.pair), worst.into())
        }
    }

    /// The level, or else the size.
    pub fn start(&self) -> Option<u128> {
        self.level.map(u128::from).or(self.size)
    }

    /// Whether it is a supremum whose lower end comes from no single level or size.
    pub fn is_limit(&self) -> bool {
        self.quantity == Quantity::Supremum && self.start().is_none()
    }

    /// The level, or else the sizes of the run.
    pub fn span(&self) -> Option<RangeInclusive<u128>> {
        self.start().map(|start| start..=self.through.unwrap_or(start))
    }

    /// The value to `digits` significant digits, rounded in the direction that keeps it true.
    pub fn rounded(&self, digits: u32) -> String {
        match self.quantity.bounds_from() {
            Some(Side::Above) => self.value.upper(digits),
            Some(Side::Below) => self.value.lower(digits),
            None => self.value.nearest(digits),
        }
    }

    /// The rounded value after its relation to the true one, such as `≤ 22.25` or `≈ 6.123`.
    pub fn related(&self, digits: u32) -> String {
        let rounded = self.rounded(digits);
        let relation = match self.quantity.bounds_from() {
            Some(Side::Above) => '≤',
            Some(Side::Below) => '≥',
            None if rounded.starts_with('[') => '∈',
            None if self.value.lower(digits) == self.value.upper(digits) => '=',
            None => '≈',
        };
        format!("{relation} {rounded}")
    }

    /// Such as `pair (2, 8), level 4`.
    pub fn place(&self) -> String {
        let parts = [
            self.pair.map(|pair| format!("pair {}", wording::pair(pair))),
            self.level.map(|level| format!("level {level}")),
            self.size.map(|size| format!("N = {size}")),
            self.is_limit().then(|| "in the limit".to_owned()),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
    }
}

/// A list of facts, with a way to add each part that certificates share.
#[derive(Default)]
pub struct Facts<'a>(pub Vec<Fact<'a>>);

impl<'a> Facts<'a> {
    pub fn constants(
        &mut self,
        pair: [usize; 2],
        constants: impl IntoIterator<Item = (Quantity, &'a Enclosure)>,
    ) {
        for (quantity, value) in constants {
            self.0.push(Fact::of_pair(quantity, pair, value));
        }
    }

    /// A pair's supremum, with the level or size that gives its lower end, and its Euclidean bound.
    pub fn supremum(
        &mut self,
        pair: [usize; 2],
        [periodic, euclidean_bound]: [&'a Enclosure; 2],
        level: Option<u32>,
        size: Option<u128>,
    ) {
        self.0.push(Fact { level, size, ..Fact::of_pair(Quantity::Supremum, pair, periodic) });
        self.0.push(Fact::of_pair(Quantity::SupremumBound, pair, euclidean_bound));
    }

    pub fn levels(&mut self, pair: [usize; 2], torus: &'a [TorusLevel], square: &'a [SquareLevel]) {
        for at in torus {
            let radii =
                radii(pair, Metric::Periodic, [&at.separation, &at.covering, &at.mesh_ratio]);
            let (level, basis) = (Some(at.level), Some(&at.basis));
            self.0.extend(radii.map(|fact| Fact { level, basis, ..fact }));
        }
        for at in square {
            let radii =
                radii(pair, Metric::Euclidean, [&at.separation, &at.covering, &at.mesh_ratio]);
            let (level, closest, hole) = (Some(at.level), Some(&at.closest), Some(&at.hole));
            self.0.extend(radii.map(|fact| Fact { level, closest, hole, ..fact }));
        }
    }

    pub fn runs(&mut self, pair: [usize; 2], metric: Metric, runs: &'a [Run]) {
        for run in runs {
            let radii = radii(pair, metric, [&run.separation, &run.covering, &run.mesh_ratio]);
            let (size, through) = (run.size.to_u128(), run.through.to_u128());
            let (closest, hole) = (Some(&run.closest), Some(&run.hole));
            self.0.extend(radii.map(|fact| Fact { size, through, closest, hole, ..fact }));
        }
    }
}

fn radii<'a>(pair: [usize; 2], metric: Metric, values: [&'a Enclosure; 3]) -> [Fact<'a>; 3] {
    std::array::from_fn(|index| Fact::of_pair(metric.quantities()[index], pair, values[index]))
}
