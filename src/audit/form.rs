//! The mistakes in a claim that show without a certificate, and so before any long proof.

use super::claimed::Claimed;
use crate::certificate::{Projection, Quantity};
use crate::error::Result;
use crate::input::claims::{Assertion, Claim, Selection};
use crate::input::{Construction, Spec, refuse};
use crate::report::Projections;

/// Checks `claim` against one of its designs, whose `projections` may not be known yet.
pub fn check(claim: &Claim, spec: &Spec, projections: Option<Projections>) -> Result<()> {
    let quantity = Claimed::named(claim.quantity);
    let is_search = spec.objective.is_some();
    let worst = claim.assertions.iter().find_map(|assertion| match assertion {
        Assertion::Worst(projection) => Some(projection),
        _ => None,
    });
    let named = claim.projection.as_ref().or(worst);
    if let Some((named, projections)) = named.zip(projections) {
        projections.check(named)?;
    }
    takes_keys(quantity, &claim.selection, named)?;
    let (kind, name) = (spec.construction, quantity.name());
    if claim.is_squared && !matches!(quantity, Claimed::Measured(..) | Claimed::LeastDistance) {
        refuse!(
            "squared is for a least distance, a radius or a mesh ratio, not {name}; leave it out"
        );
    }
    if matches!(quantity, Claimed::Search(_) | Claimed::PoolSize) && !is_search {
        refuse!("this {kind} certificate has no {name}; it belongs to a search");
    }
    if !is_search && construction(quantity).is_some_and(|own| own != kind) {
        refuse!("this {kind} certificate has no {name}");
    }
    if claim.assertions.iter().any(|assertion| matches!(assertion, Assertion::Optimal)) {
        if !is_search {
            refuse!("optimal is said of a search: a design with an objective, d and height");
        }
        if !matches!(quantity, Claimed::Search(_)) {
            refuse!("optimal goes with quantity = \"optimum\"");
        }
    }
    Ok(())
}

fn takes_keys(quantity: Claimed, at: &Selection, named: Option<&Projection>) -> Result<()> {
    let name = quantity.name();
    if let (Some(named), Claimed::Pairs | Claimed::Height | Claimed::Points) = (named, quantity) {
        refuse!("{name} belongs to no {0}; leave out the {0}", named.noun());
    }
    let is_constant = matches!(
        quantity,
        Claimed::Pairs | Claimed::Height | Claimed::Constant(_) | Claimed::Bound(..)
    );
    let fits = *at == Selection::Declared || (*at == Selection::All && quantity.is_of_all());
    if is_constant && !fits {
        refuse!("{name} is the same at every level and size; leave that key out");
    }
    Ok(())
}

/// The construction that alone has `quantity`, if there is one.
fn construction(quantity: Claimed) -> Option<Construction> {
    match quantity.quantity()? {
        Quantity::D
        | Quantity::TheoremBound(_)
        | Quantity::AllLevelsBound(_)
        | Quantity::UnshiftedBound
        | Quantity::EuclideanSupremum => Some(Construction::Nested),
        Quantity::Kappa
        | Quantity::AlgebraicCost
        | Quantity::DiophantineLoss
        | Quantity::AllSizesBound(_) => Some(Construction::Kronecker),
        _ => None,
    }
}
