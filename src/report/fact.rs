//! One enclosure of a certificate, and where it belongs.

use std::cmp::Ordering;
use std::ops::RangeInclusive;

use super::projections::Projections;
use super::rounding::Bounds;
use super::text::{Text, text};
use super::wording;
use crate::certificate::{
    Enclosure, Integer, Metric, Pair, Projection, Quantity, Rational, Run, Side, SquareLevel,
    TorusLevel, Witnessed, Worse, Worst,
};
use crate::error::Result;
use crate::input::refuse;

/// What a fact is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// The worst over all projections, and over all levels or sizes.
    Summary,
    /// The worst among this many first coordinates of a lattice.
    Prefix(usize),
    /// The worst over all projections of a lattice at one level.
    Level,
    /// One projection.
    Single,
}

/// One enclosure and its place. Outside [`Scope::Single`], the place is where the worst occurs.
#[derive(Clone, Debug)]
pub struct Fact<'a> {
    pub quantity: Quantity,
    pub scope: Scope,
    pub projection: Option<Projection>,
    pub level: Option<u32>,
    /// The size of a prefix.
    pub size: Option<u128>,
    /// The last size of the run that `size` starts. A separation holds for the whole run; of a
    /// covering radius or a mesh ratio, only the upper end does.
    pub through: Option<u128>,
    pub value: Bounds<'a>,
    pub closest: Option<&'a [Integer; 2]>,
    pub hole: Option<&'a [Rational]>,
    /// The reduced basis of the dual lattice, for a pair of a lattice on the torus.
    pub basis: Option<&'a [[Integer; 2]; 2]>,
}

/// Keeps the facts about one projection, which the user named.
pub(super) fn keep(facts: &mut Vec<Fact>, only: &Projection, among: Projections) -> Result<()> {
    among.check(only)?;
    facts.retain(|fact| fact.scope == Scope::Single && fact.projection.as_ref() == Some(only));
    if facts.is_empty() {
        refuse!(
            "the certificate does not list {only}: a search lists none, and of many only the \
             worst are listed; certify those coordinates alone to get it"
        );
    }
    Ok(())
}

/// The facts of one quantity about single projections.
pub fn singles<'f, 'a>(
    facts: &'f [Fact<'a>],
    quantity: Quantity,
) -> impl Iterator<Item = &'f Fact<'a>> {
    facts.iter().filter(move |fact| fact.scope == Scope::Single && fact.quantity == quantity)
}

impl<'a> Fact<'a> {
    /// With no place.
    pub fn new(quantity: Quantity, scope: Scope, value: Bounds<'a>) -> Self {
        Self {
            quantity,
            scope,
            value,
            projection: None,
            level: None,
            size: None,
            through: None,
            closest: None,
            hole: None,
            basis: None,
        }
    }

    fn single(quantity: Quantity, projection: &Projection, value: &'a Enclosure) -> Self {
        let projection = Some(projection.clone());
        Self { projection, ..Self::new(quantity, Scope::Single, value.into()) }
    }

    pub fn worst(quantity: Quantity, scope: Scope, worst: &'a Worst) -> Self {
        Self {
            projection: Some(worst.pair.into()),
            level: worst.level,
            size: worst.size.as_ref().and_then(Integer::to_u128),
            ..Self::new(quantity, scope, worst.into())
        }
    }

    pub fn pair(&self) -> Option<Pair> {
        self.projection.as_ref()?.pair()
    }

    /// The level, or else the size.
    pub fn start(&self) -> Option<u128> {
        self.level.map(u128::from).or(self.size)
    }

    /// Of two values of one quantity, the worse is the greater.
    pub fn compare(&self, other: &Self) -> Ordering {
        match self.quantity.worse() {
            Worse::Larger => self.value.compare(&other.value),
            Worse::Smaller => other.value.compare(&self.value),
        }
    }

    pub fn is_at_place_of(&self, other: &Self) -> bool {
        self.projection == other.projection && self.start() == other.start()
    }

    /// Whether it is a supremum whose lower end comes from no single level or size.
    pub fn is_limit(&self) -> bool {
        matches!(self.quantity, Quantity::Supremum | Quantity::EuclideanSupremum)
            && self.start().is_none()
    }

    /// The level, or else the sizes of the run.
    pub fn span(&self) -> Option<RangeInclusive<u128>> {
        self.start().map(|start| start..=self.through.unwrap_or(start))
    }

    /// The value to `digits` significant digits, rounded in the direction that keeps it true.
    pub fn rounded(&self, digits: u32) -> Text {
        Text::formula(match self.quantity.bounds_from() {
            Some(Side::Above) => self.value.upper(digits),
            Some(Side::Below) => self.value.lower(digits),
            None => self.value.nearest(digits),
        })
    }

    /// The rounded value after its relation to the true one, such as `≤ 22.25` or `≈ 6.123`.
    pub fn related(&self, digits: u32) -> Text {
        let relation = match self.quantity.bounds_from() {
            Some(Side::Above) => "≤",
            Some(Side::Below) => "≥",
            None if self.value.settled(digits).is_none() => "∈",
            None if self.value.lower(digits) == self.value.upper(digits) => "=",
            None => "≈",
        };
        text!("${} {}$", relation, self.rounded(digits))
    }

    /// Such as `pair (2, 8), level 4`.
    pub fn place(&self) -> Text {
        let parts = [
            self.projection.as_ref().map(wording::projection),
            self.level.map(|level| text!("level {}", level)),
            self.size.map(|size| text!("$N = {}$", size)),
            self.is_limit().then(|| "in the limit".into()),
        ];
        Text::joined(parts.into_iter().flatten(), ", ")
    }
}

/// A list of facts, with a way to add each part that certificates share.
#[derive(Default)]
pub struct Facts<'a>(pub Vec<Fact<'a>>);

impl<'a> Facts<'a> {
    pub fn constants(
        &mut self,
        of: &Projection,
        constants: impl IntoIterator<Item = (Quantity, &'a Enclosure)>,
    ) {
        for (quantity, value) in constants {
            self.0.push(Fact::single(quantity, of, value));
        }
    }

    /// A supremum, with the level or size that gives its lower end, and its Euclidean bound.
    pub fn supremum(
        &mut self,
        of: &Projection,
        [periodic, euclidean_bound]: [&'a Enclosure; 2],
        level: Option<u32>,
        size: Option<u128>,
    ) {
        self.0.push(Fact { level, size, ..Fact::single(Quantity::Supremum, of, periodic) });
        self.0.push(Fact::single(Quantity::SupremumBound, of, euclidean_bound));
    }

    pub fn levels(&mut self, of: &Projection, torus: &'a [TorusLevel], square: &'a [SquareLevel]) {
        for at in torus {
            let radii = radii(of, Metric::Periodic, [&at.separation, &at.covering, &at.mesh_ratio]);
            let (level, basis) = (Some(at.level), Some(&at.basis));
            self.0.extend(radii.map(|fact| Fact { level, basis, ..fact }));
        }
        for at in square {
            let radii = witnessed(of, Metric::Euclidean, at.into());
            self.0.extend(radii.map(|fact| Fact { level: Some(at.level), ..fact }));
        }
    }

    pub fn runs(&mut self, of: &Projection, metric: Metric, runs: &'a [Run]) {
        for run in runs {
            let radii = witnessed(of, metric, run.into());
            let (size, through) = (run.size.to_u128(), run.through.to_u128());
            self.0.extend(radii.map(|fact| Fact { size, through, ..fact }));
        }
    }
}

fn radii<'a>(of: &Projection, metric: Metric, values: [&'a Enclosure; 3]) -> [Fact<'a>; 3] {
    std::array::from_fn(|index| Fact::single(metric.quantities()[index], of, values[index]))
}

fn witnessed<'a>(of: &Projection, metric: Metric, at: Witnessed<'a>) -> [Fact<'a>; 3] {
    let (closest, hole) = (Some(at.closest), Some(&at.hole[..]));
    radii(of, metric, at.radii).map(|fact| Fact { closest, hole, ..fact })
}
