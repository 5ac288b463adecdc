//! What a verified certificate proves about a quantity, and no more.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::Signed;

use super::claimed::{Claimed, bounding};
use super::range::{Axis, Wanted};
use super::rewritten;
use super::value::{Square, Value};
use crate::certificate::{
    Certificate, Direction, Field, Metric, Objective, Optimum, Quantity, Radius, Status, Worse,
    pair_count,
};
use crate::check::Verified;
use crate::error::{Error, Result};
use crate::input::claims::Selection;
use crate::input::{Change, Rewrites, refuse};
use crate::report::{Fact, Reported, Scope, facts, reported};

pub type Pair = [usize; 2];

/// A value, and what the certificate lacks to make it as narrow as its digits.
#[derive(Clone, Debug)]
pub struct Known {
    pub value: Value,
    pub gap: Option<String>,
}

impl From<Value> for Known {
    fn from(value: Value) -> Self {
        Self { value, gap: None }
    }
}

impl Known {
    fn lacking(value: Value, gap: String) -> Self {
        Self { value, gap: Some(gap) }
    }

    pub fn worst(all: impl IntoIterator<Item = Self>, worse: Worse) -> Option<Self> {
        all.into_iter()
            .reduce(|a, b| Self { value: a.value.worst(b.value, worse), gap: a.gap.or(b.gap) })
    }
}

/// The facts of one certificate, by pair.
pub struct Proved<'a> {
    pub certificate: &'a Certificate,
    pub kind: &'a dyn Reported,
    verified: &'a Verified,
    rewrites: &'a Rewrites,
    overall: Vec<Fact<'a>>,
    listed: BTreeMap<Pair, Vec<Fact<'a>>>,
}

impl<'a> Proved<'a> {
    pub fn new(verified: &'a Verified, rewrites: &'a Rewrites) -> Self {
        let (mut overall, mut listed) = (Vec::new(), BTreeMap::<_, Vec<_>>::new());
        for fact in facts(verified) {
            match (fact.scope, fact.pair) {
                (Scope::Pair, Some(pair)) => listed.entry(pair).or_default().push(fact),
                _ => overall.push(fact),
            }
        }
        let certificate = verified.certificate();
        Self { certificate, kind: reported(certificate), verified, rewrites, overall, listed }
    }

    /// The quantity of one pair of the design as declared, or else its worst over all pairs.
    pub fn measure(&self, quantity: Claimed, at: &Selection, pair: Option<Pair>) -> Result<Known> {
        let certified = self.certified(quantity, at, pair)?;
        let Some(gap) = self.rewritten(quantity, pair) else { return Ok(certified) };
        let is_scaled = !self.rewrites.causes(Change::Scaled, pair).is_empty();
        let value = match quantity {
            Claimed::Measured(_, radius) if !is_scaled => self.of_either_sign(radius, at, pair)?,
            _ => Value::unknown(),
        };
        Ok(Known::lacking(value, gap))
    }

    /// What to write instead, if making the directions canonical can change the quantity.
    pub fn rewritten(&self, quantity: Claimed, pair: Option<Pair>) -> Option<String> {
        let changes: &[Change] = match quantity {
            Claimed::Pairs | Claimed::Points => &[],
            Claimed::Measured(Metric::Euclidean, _) => &[Change::Scaled, Change::Mirrored],
            _ => &[Change::Scaled],
        };
        changes
            .iter()
            .find_map(|&change| rewritten::gap(self.verified, self.rewrites, change, pair))
    }

    /// A Euclidean value when the measured ones are of other signs. A claim that reaches beyond
    /// them rests on the bounds for every level or size, and those hold for either sign.
    fn of_either_sign(&self, radius: Radius, at: &Selection, pair: Option<Pair>) -> Result<Value> {
        let metric = Metric::Euclidean;
        let axis = Axis::of(self.certificate, metric);
        let wanted = axis.wanted(at)?;
        let (Some(first), Some(_)) = (wanted.first_from(0), axis.first_unmeasured(&wanted)) else {
            return Ok(Value::unknown());
        };
        let bounds = self.pairs(pair).map(|pair| {
            self.bound(pair, metric, radius, &axis, first, wanted.last())
                .unwrap_or_else(Value::unknown)
        });
        let worse = Claimed::Measured(metric, radius).worse();
        Ok(bounds.reduce(|a, b| a.worst(b, worse)).unwrap_or_else(Value::unknown))
    }

    /// The same of the design in the certificate.
    fn certified(&self, quantity: Claimed, at: &Selection, pair: Option<Pair>) -> Result<Known> {
        if let Some([i, j]) = pair.filter(|[_, j]| *j > self.dimension()) {
            refuse!("there is no pair ({i}, {j}): the design has {} coordinates", self.dimension());
        }
        let name = quantity.name();
        match (quantity, self.kind.search()) {
            (Claimed::BenchmarkFactor, _) => {
                let ratio = Claimed::Measured(Metric::Periodic, Radius::MeshRatio);
                let known = self.certified(ratio, at, pair)?;
                Ok(Known { value: known.value.over_root(Square::new(4, 3)), ..known })
            }
            (Claimed::Pairs | Claimed::Height | Claimed::Points, _) if pair.is_some() => {
                refuse!("{name} belongs to no pair; leave out the pair")
            }
            (Claimed::Pairs | Claimed::Height | Claimed::Constant(_) | Claimed::Bound(..), _)
                if !matches!(
                    (quantity, at),
                    (_, Selection::Declared) | (Claimed::Bound(..), Selection::All)
                ) =>
            {
                refuse!("{name} is the same at every level and size; leave that key out")
            }
            (Claimed::Pairs, _) => Ok(Value::whole(pair_count(self.dimension())).into()),
            (Claimed::Height, _) => {
                let parts = self.directions().iter().flat_map(Direction::value);
                let height = parts.map(|part| part.abs()).max();
                Ok(Value::whole(height.ok_or_else(|| self.absent(quantity))?).into())
            }
            (_, Some(search)) => self.of_search(search, quantity, at, pair),
            (Claimed::Points, _) => self.points(at),
            (Claimed::Measured(metric, radius), _) => self.measured(metric, radius, at, pair),
            (Claimed::Constant(_) | Claimed::Bound(..), _) => {
                let each =
                    self.pairs(pair).filter_map(|pair| self.constant(pair, quantity.quantity()?));
                Known::worst(each.map(Known::from), quantity.worse())
                    .ok_or_else(|| self.absent(quantity))
            }
            (Claimed::Search(_) | Claimed::PoolSize, _) => Err(self.absent(quantity)),
        }
    }

    fn points(&self, at: &Selection) -> Result<Known> {
        let (metric, last) = Axis::longer(self.certificate, at)?;
        let axis = Axis::of(self.certificate, metric);
        if let Some(top) = axis.family.last().filter(|&top| last > Some(top)) {
            let most = axis.points(top).expect("a certified modulus is within the limit");
            let gap = format!("the lattice ends at {most} points; give the design higher levels");
            return Ok(Known::lacking(Value::unknown(), gap));
        }
        let points = last.and_then(|last| axis.points(last));
        let remedy = "points needs a level or a size, with fewer than 2^4096 points";
        Ok(Value::whole(points.ok_or_else(|| Error::input(remedy))?).into())
    }

    /// Whether `quantity` is an upper bound on mesh ratios. Under a bracket, no optimum is one.
    pub fn is_bound(&self, quantity: Claimed) -> bool {
        match (quantity, self.kind.search()) {
            (Claimed::Search(own), Some(search)) => {
                search.problem.objective == Objective::AllLevels
                    && (own == Quantity::Cost || search.summary.status == Status::Optimal)
            }
            _ => matches!(quantity, Claimed::Bound(..)),
        }
    }

    fn absent(&self, quantity: Claimed) -> Error {
        let key = quantity.quantity().and_then(|absent| self.kind.key_that_adds(absent));
        let remedy = match (quantity, key) {
            (Claimed::Search(_) | Claimed::PoolSize, _) => "; it belongs to a search".to_owned(),
            (_, Some(key)) => format!("; add {key} to the design"),
            (_, None) => String::new(),
        };
        let (kind, name) = (self.certificate.kind().name(), quantity.name());
        Error::input(format!("this {kind} certificate has no {name}{remedy}"))
    }

    fn directions(&self) -> &[Direction] {
        self.certificate.configuration().map_or(&[], |(_, directions)| directions)
    }

    fn dimension(&self) -> usize {
        self.certificate.posed().dimension()
    }

    pub fn digits(&self) -> u32 {
        self.certificate.posed().digits()
    }

    pub fn lists_every_pair(&self) -> bool {
        self.listed.len() == pair_count(self.dimension())
    }

    /// The listed pairs, or only `chosen`.
    pub fn pairs(&self, chosen: Option<Pair>) -> impl Iterator<Item = Pair> {
        chosen.into_iter().chain(self.listed.keys().copied().filter(move |_| chosen.is_none()))
    }

    fn named(&self, pair: Pair, quantity: Quantity) -> impl Iterator<Item = &Fact<'a>> {
        self.listed.get(&pair).into_iter().flatten().filter(move |fact| fact.quantity == quantity)
    }

    fn constant(&self, pair: Pair, quantity: Quantity) -> Option<Value> {
        self.named(pair, quantity).next().map(|fact| fact.value.into())
    }

    /// The name of a quantity that a search minimized means the cost of its configuration.
    fn of_search(
        &self,
        search: &Optimum,
        quantity: Claimed,
        at: &Selection,
        pair: Option<Pair>,
    ) -> Result<Known> {
        let minimized = match (&search.problem.objective, &search.problem.field) {
            (Objective::Levels(_) | Objective::Sizes(_), _) => Some(Metric::Periodic.mesh_ratio()),
            (Objective::Supremum, _) => Some(Quantity::Supremum),
            (Objective::Screen(_), _) => Some(Quantity::DiophantineLoss),
            (Objective::Algebraic, Field::Quadratic(_)) => Some(Quantity::D),
            (Objective::Algebraic, Field::Cubic(_)) => Some(Quantity::AlgebraicCost),
            (Objective::AllLevels | Objective::Angle, _) => None,
        };
        let whole = match (at, &search.problem.objective) {
            (Selection::Levels(list), Objective::Levels(own))
            | (Selection::Sizes(list), Objective::Sizes(own)) => list == own,
            (Selection::All, _) => matches!(quantity, Claimed::Bound(..)),
            _ => *at == Selection::Declared,
        };
        let own = quantity
            .quantity()
            .map(|own| if Some(own) == minimized { Quantity::Cost } else { own });
        let value = match self.overall.iter().find(|fact| Some(fact.quantity) == own) {
            _ if quantity == Claimed::PoolSize => Some(Value::whole(search.summary.pool_size)),
            fact => fact.map(|fact| fact.value.into()),
        };
        let Some(value) = value.filter(|_| whole && pair.is_none()) else {
            refuse!(
                "a search holds only its optimum, its cost and its bounds, each over all pairs; \
                 for more, declare a design with from = \"NAME.json\""
            );
        };
        let open = own == Some(Quantity::Optimum) && search.summary.status == Status::Bracket;
        Ok(Known { value, gap: open.then(|| BRACKET.to_owned()) })
    }

    fn measured(
        &self,
        metric: Metric,
        radius: Radius,
        at: &Selection,
        pair: Option<Pair>,
    ) -> Result<Known> {
        let quantity = Quantity::Measured(metric, radius);
        let axis = Axis::of(self.certificate, metric);
        let wanted = axis.wanted(at)?;
        let mut parts = Vec::new();
        for pair in self.pairs(pair) {
            let facts = self.named(pair, quantity);
            parts.extend(facts.filter_map(|fact| within(fact, radius, &wanted)));
            if let Some((first, gap)) = axis.first_unmeasured(&wanted) {
                let bound = self.bound(pair, metric, radius, &axis, first, wanted.last());
                parts.push(Known::lacking(bound.unwrap_or_else(Value::unknown), gap));
            }
        }
        let omitted =
            pair.map_or(!self.lists_every_pair(), |pair| !self.listed.contains_key(&pair));
        if omitted {
            parts.extend(self.omitted(quantity, &wanted, pair));
        }
        Ok(Known::worst(parts, quantity.worse()).unwrap_or_else(|| Value::unknown().into()))
    }

    /// What the bounds for every level or size give, from `first` to `last`.
    fn bound(
        &self,
        pair: Pair,
        metric: Metric,
        radius: Radius,
        axis: &Axis,
        first: u128,
        last: Option<u128>,
    ) -> Option<Value> {
        let mut bounds = bounding(metric, radius).into_iter();
        let constant = bounds.find_map(|quantity| self.constant(pair, quantity))?;
        let scaled = |points: BigInt| constant.over_root(Square::new(points, 1));
        Some(match radius {
            Radius::Separation => {
                Value { lo: scaled(axis.points(last?)?).lo, hi: Square::infinite() }
            }
            Radius::Covering => Value::at_most(scaled(axis.points(first)?).hi),
            Radius::MeshRatio => Value::at_most(constant.hi),
        })
    }

    /// What a long vector's certificate proves of the pairs that it leaves out, or of one of them.
    fn omitted(&self, quantity: Quantity, wanted: &Wanted, pair: Option<Pair>) -> Vec<Known> {
        let gap = || {
            "the certificate lists only the worst pairs of this long vector; \
             declare a design of at most 32 components"
                .to_owned()
        };
        if quantity != Metric::Periodic.mesh_ratio() {
            return vec![Known::lacking(Value::unknown(), gap())];
        }
        let levels = self.overall.iter().filter(|fact| {
            fact.scope == Scope::Level
                && fact.level.is_some_and(|level| wanted.contains(level.into()))
        });
        let Some([_, j]) = pair else {
            return levels.map(|worst| Value::from(worst.value).into()).collect();
        };
        // The checker holds an omitted pair to the mildest listed one, and to its prefixes' worst.
        let worst_of =
            |listed| self.named(listed, quantity).map(|fact| Value::from(fact.value).hi).max();
        let prefixes = self
            .overall
            .iter()
            .filter(|fact| matches!(fact.scope, Scope::Prefix(first) if j <= first));
        let caps = self
            .pairs(None)
            .filter_map(worst_of)
            .chain(prefixes.map(|fact| Value::from(fact.value).hi));
        let cap = caps.min().unwrap_or_else(Square::infinite);
        let part = |worst: &Fact| {
            let same_place = |fact: &&Fact| {
                (fact.quantity, fact.pair, fact.level) == (quantity, pair, worst.level)
            };
            match self.overall.iter().find(same_place) {
                Some(named) => Value::from(named.value).into(),
                None => Known::lacking(
                    Value::at_most(Value::from(worst.value).hi.min(cap.clone())),
                    gap(),
                ),
            }
        };
        levels.map(part).collect()
    }
}

pub const BRACKET: &str =
    "the search ended with a bracket; delete its certificate, and update with a longer time_limit";

/// What `fact` says of the wanted levels or sizes, if it meets them.
fn within(fact: &Fact, radius: Radius, wanted: &Wanted) -> Option<Known> {
    let start = fact.size.or(fact.level.map(u128::from))?;
    let first = wanted.first_from(start).filter(|&first| first <= fact.through.unwrap_or(start))?;
    let value = Value::from(fact.value);
    // Within a run the separation is constant and the covering radius never grows.
    if first == start || radius == Radius::Separation {
        return Some(value.into());
    }
    let gap = format!(
        "inside a range the certificate has only an upper bound at size {first}; \
         declare a design whose sizes start at {first}"
    );
    Some(Known::lacking(Value::at_most(value.hi), gap))
}
