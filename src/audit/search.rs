//! What the certificate of a search proves.

use super::claimed::Claimed;
use super::known::Known;
use super::listing::Listing;
use super::value::Value;
use crate::certificate::{Field, Metric, Objective, Optimum, Projection, Quantity, Status};
use crate::error::Result;
use crate::input::claims::Selection;
use crate::input::refuse;

pub const BRACKET: &str =
    "the search ended with a bracket; delete its certificate, and update with a longer time_limit";

/// The name of a quantity that a search minimized means the cost of its configuration.
pub fn measure(
    listing: &Listing,
    search: &Optimum,
    quantity: Claimed,
    at: &Selection,
    of: Option<&Projection>,
) -> Result<Known> {
    let minimized = match (&search.problem.objective, &search.problem.field) {
        (Objective::Levels(_) | Objective::Sizes(_), _) => Some(Metric::Periodic.mesh_ratio()),
        (Objective::Supremum, _) => Some(Quantity::Supremum),
        (Objective::Screen(_), _) => Some(Quantity::DiophantineLoss),
        (Objective::Algebraic, Field::Nested(_)) => Some(Quantity::D),
        (Objective::Algebraic, Field::Kronecker(_)) => Some(Quantity::AlgebraicCost),
        (Objective::AllLevels | Objective::Angle, _) => None,
    };
    let whole = match (at, &search.problem.objective) {
        (Selection::Levels(list), Objective::Levels(own))
        | (Selection::Sizes(list), Objective::Sizes(own)) => list == own,
        (Selection::All, _) => quantity.is_of_all(),
        _ => *at == Selection::Declared,
    };
    let own =
        quantity.quantity().map(|own| if Some(own) == minimized { Quantity::Cost } else { own });
    let value = match listing.overall.iter().find(|fact| Some(fact.quantity) == own) {
        _ if quantity == Claimed::PoolSize => Some(Value::whole(search.summary.pool_size)),
        fact => fact.map(|fact| fact.value.into()),
    };
    let Some(value) = value.filter(|_| whole && of.is_none()) else {
        refuse!(
            "a search holds only its optimum, its cost and its bounds, each over all pairs; \
                 for more, declare a design with from = \"NAME.json\""
        );
    };
    let open = own == Some(Quantity::Optimum) && search.summary.status == Status::Bracket;
    Ok(Known { value, gap: open.then(|| BRACKET.into()) })
}
