//! The Euclidean ratios that the checker derives from the periodic ones of a lattice (Lemma 43).

use super::fact::Fact;
use super::kinds::reported;
use crate::certificate::Metric::{Euclidean, Periodic};
use crate::certificate::{Certificate, Enclosure, Quantity};
use crate::check::Unshifted;

/// Facts of a certificate, each with what follows from it in the square.
pub struct Derived<'a>(Vec<(Fact<'a>, Option<(Quantity, Enclosure)>)>);

impl<'a> Derived<'a> {
    /// Measured ratios are carried over only if the certificate measures none in the square.
    pub fn new(certificate: &Certificate, facts: Vec<Fact<'a>>) -> Self {
        let unshifted = Unshifted::of(certificate);
        let is_measured = reported(certificate).layout().euclidean.is_some();
        let derive = |fact: &Fact| {
            let quantity = match fact.quantity {
                Quantity::Supremum => Quantity::EuclideanSupremum,
                Quantity::AllLevelsBound(Periodic) => Quantity::UnshiftedBound,
                own if own == Periodic.mesh_ratio() && !is_measured => Euclidean.mesh_ratio(),
                _ => return None,
            };
            let mut ends = unshifted?.enclosure(&fact.value.enclosure());
            if quantity == Quantity::UnshiftedBound {
                ends.lo = ends.hi.clone();
            }
            Some((quantity, ends))
        };
        let derived: Vec<_> = facts.iter().map(derive).collect();
        Self(facts.into_iter().zip(derived).collect())
    }

    /// Only what was derived.
    pub fn values(&self) -> impl Iterator<Item = &(Quantity, Enclosure)> {
        self.0.iter().filter_map(|(_, derived)| derived.as_ref())
    }

    /// Each fact, followed by the one derived from it, which keeps its place but no witness.
    pub fn facts(&self) -> Vec<Fact<'_>> {
        let mut all = Vec::new();
        for (fact, derived) in &self.0 {
            all.push(fact.clone());
            all.extend(derived.as_ref().map(|(quantity, ends)| Fact {
                projection: fact.projection.clone(),
                level: fact.level,
                ..Fact::new(*quantity, fact.scope, ends.into())
            }));
        }
        all
    }
}
