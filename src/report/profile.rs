//! The worst mesh ratio over all projections, as a function of the level or the size.

use std::cmp::{Ordering, Reverse};
use std::collections::{BTreeSet, BinaryHeap};

use super::fact::{Fact, Scope};
use crate::certificate::Metric;

/// From level or size `first` to `last`, no projection has a ratio above that of `worst`.
#[derive(Clone, Copy, Debug)]
pub struct Step<'a> {
    pub first: u128,
    pub last: u128,
    pub worst: &'a Fact<'a>,
}

impl Step<'_> {
    /// Whether `worst` is attained at `first`. If not, it bounds what follows an earlier peak.
    pub fn is_peak(&self) -> bool {
        self.worst.start() == Some(self.first)
    }

    /// Whether `worst` is only an upper bound at some of these sizes.
    pub fn is_bound(&self) -> bool {
        self.last > self.first || !self.is_peak()
    }
}

/// Whether `facts` have the worst ratio of every measured level or size. Those of a brief
/// certificate have not, unless it is a lattice's, which has the worst of each level on the torus.
pub fn is_complete(facts: &[Fact], metric: Metric, is_brief: bool) -> bool {
    !is_brief
        || facts
            .iter()
            .any(|fact| (fact.scope, fact.quantity) == (Scope::Level, metric.mesh_ratio()))
}

/// The steps of the worst ratio among `facts`, ascending. Each level is a step and a peak.
///
/// Where the facts are not complete, only the highest is known to be the worst at its place.
pub fn profile<'a>(facts: &'a [Fact<'a>], metric: Metric, is_brief: bool) -> Vec<Step<'a>> {
    // A long vector lists only some pairs, but has the worst of each level.
    let ratios = facts.iter().filter(|fact| {
        fact.quantity == metric.mesh_ratio() && matches!(fact.scope, Scope::Level | Scope::Single)
    });
    let span = |worst: &'a Fact<'a>| {
        let first = worst.start()?;
        Some(Step { first, last: worst.through.unwrap_or(first), worst })
    };
    if !is_complete(facts, metric, is_brief) {
        return greatest(ratios).into_iter().filter_map(span).collect();
    }
    let mut spans: Vec<_> = ratios.filter_map(span).collect();
    spans.sort_by_key(|span| span.first);
    let changes: BTreeSet<_> = spans.iter().flat_map(|span| [span.first, span.last + 1]).collect();
    let mut spans = spans.into_iter().peekable();
    let (mut open, mut steps) = (BinaryHeap::new(), Vec::<Step>::new());
    for (&first, &next) in changes.iter().zip(changes.iter().skip(1)) {
        open.extend(std::iter::from_fn(|| spans.next_if(|span| span.first == first)).map(ByRatio));
        while open.peek().is_some_and(|top| top.0.last < first) {
            open.pop();
        }
        let Some(&ByRatio(Step { worst, .. })) = open.peek() else { continue };
        match steps.last_mut() {
            Some(step) if step.worst.is_at_place_of(worst) => step.last = next - 1,
            _ => steps.push(Step { first, last: next - 1, worst }),
        }
    }
    steps
}

/// Ties go to the later start, which is attained there, then to the first projection.
struct ByRatio<'a>(Step<'a>);

impl<'a> Ord for ByRatio<'a> {
    fn cmp(&self, Self(other): &Self) -> Ordering {
        let ratios = self.0.worst.value.compare(&other.worst.value);
        let rank = |step: &Step<'a>| {
            (step.first, step.worst.scope == Scope::Single, Reverse(&step.worst.projection))
        };
        ratios.then(rank(&self.0).cmp(&rank(other)))
    }
}

impl PartialOrd for ByRatio<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for ByRatio<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for ByRatio<'_> {}

/// The first of the facts with the greatest value.
pub fn greatest<'a>(facts: impl IntoIterator<Item = &'a Fact<'a>>) -> Option<&'a Fact<'a>> {
    facts.into_iter().min_by(|a, b| b.value.compare(&a.value))
}
