//! The worst value of a quantity over all projections, as a function of the level or the size.

use std::cmp::{Ordering, Reverse};
use std::collections::{BTreeSet, BinaryHeap};

use super::fact::{Fact, Scope};
use crate::certificate::Quantity;

/// From level or size `first` to `last`, no projection has a value worse than that of `worst`.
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

/// Whether `facts` have the worst value of every measured level or size. Those of a brief
/// certificate have not, unless it is a lattice's, which has the worst of each level on the torus.
pub fn is_complete(facts: &[Fact], quantity: Quantity, is_brief: bool) -> bool {
    !is_brief || facts.iter().any(|fact| (fact.scope, fact.quantity) == (Scope::Level, quantity))
}

/// The steps of the worst `quantity` among `facts`, ascending. Each level is a step and a peak.
///
/// Where the facts are not complete, only the highest is known to be the worst at its place.
pub fn profile<'a>(facts: &'a [Fact<'a>], quantity: Quantity, is_brief: bool) -> Vec<Step<'a>> {
    // A long vector lists only some pairs, but has the worst of each level.
    let values = facts.iter().filter(|fact| {
        fact.quantity == quantity && matches!(fact.scope, Scope::Level | Scope::Single)
    });
    let span = |worst: &'a Fact<'a>| {
        let first = worst.start()?;
        Some(Step { first, last: worst.through.unwrap_or(first), worst })
    };
    if !is_complete(facts, quantity, is_brief) {
        return worst_of(values).into_iter().filter_map(span).collect();
    }
    let mut spans: Vec<_> = values.filter_map(span).collect();
    spans.sort_by_key(|span| span.first);
    let changes: BTreeSet<_> = spans.iter().flat_map(|span| [span.first, span.last + 1]).collect();
    let mut spans = spans.into_iter().peekable();
    let (mut open, mut steps) = (BinaryHeap::new(), Vec::<Step>::new());
    for (&first, &next) in changes.iter().zip(changes.iter().skip(1)) {
        open.extend(std::iter::from_fn(|| spans.next_if(|span| span.first == first)).map(ByValue));
        while open.peek().is_some_and(|top| top.0.last < first) {
            open.pop();
        }
        let Some(&ByValue(Step { worst, .. })) = open.peek() else { continue };
        match steps.last_mut() {
            Some(step) if step.worst.is_at_place_of(worst) => step.last = next - 1,
            _ => steps.push(Step { first, last: next - 1, worst }),
        }
    }
    steps
}

/// Ties go to the later start, which is attained there, then to the first projection.
struct ByValue<'a>(Step<'a>);

impl<'a> Ord for ByValue<'a> {
    fn cmp(&self, Self(other): &Self) -> Ordering {
        let values = self.0.worst.compare(other.worst);
        let rank = |step: &Step<'a>| {
            (step.first, step.worst.scope == Scope::Single, Reverse(&step.worst.projection))
        };
        values.then(rank(&self.0).cmp(&rank(other)))
    }
}

impl PartialOrd for ByValue<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for ByValue<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for ByValue<'_> {}

/// The first of the facts with the worst value.
pub fn worst_of<'a>(facts: impl IntoIterator<Item = &'a Fact<'a>>) -> Option<&'a Fact<'a>> {
    facts.into_iter().min_by(|a, b| b.compare(a))
}
