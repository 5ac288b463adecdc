//! The supremum of a nested pair's periodic mesh ratio over all levels (Lemmas 25–29).

use num_traits::Signed;

use crate::certificate::limits::WorkLimit;
use crate::certificate::{
    Cycle, Direction, NestedSupremum, Pair, Quantity, cycle_steps, steps_of_a_level,
};
use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::interval::Interval;
use crate::check::arithmetic::surd::Surd;
use crate::check::arithmetic::value::Value;
use crate::check::fields::bounds::in_square;
use crate::check::fields::classes::{Classes, Walk};
use crate::check::fields::quadratic::Quadratic;
use crate::check::rejection::{Checked, Place, Rejection, Rule, ensure};
use crate::check::summary::Summary;

/// The checker's own supremum of one pair.
struct Supremum {
    periodic: Value,
    euclidean_bound: Value,
    /// The first early level that attains it, if it is above the limit superior.
    level: Option<u32>,
    cycle: Cycle,
}

impl Supremum {
    /// `None` if the cycle takes far more than `steps` steps.
    fn within(steps: u64, field: &Quadratic, pair: [&Direction; 2]) -> Option<Self> {
        let classes = Classes::new(field, pair);
        let Walk::Closed { limit, cycle } = classes.walk(steps, |_| false) else { return None };
        let mut highest = limit;
        let mut level = None;
        for (early_level, aspect) in classes.early_aspects() {
            if aspect.exceeds(&highest) {
                highest = aspect;
                level = Some(early_level);
            }
        }
        let ratio = ratio(&highest, field);
        let periodic = match highest.rational_square() {
            Some(square) => Value::root(square.above() + square.below(), square.below().clone()),
            None => Value::from(&ratio),
        };
        Some(Self { periodic, euclidean_bound: in_square(&ratio).into(), level, cycle })
    }

    fn place(&self, pair: Pair) -> Place {
        Place { level: self.level, ..Place::pair(pair) }
    }
}

/// ρ = √(1 + aspect²) (Lemma 25).
fn ratio(aspect: &Surd, field: &Quadratic) -> Interval {
    let aspect = aspect.interval(field.omega[0].bits);
    aspect.hypot(&aspect.constant(1))
}

/// The checker finds the supremum itself, so both ends of each enclosure are held to it.
pub fn check(
    stored: &NestedSupremum,
    field: &Quadratic,
    directions: [&Direction; 2],
    pair: Pair,
    summary: &Summary,
) -> Checked {
    let NestedSupremum { periodic, euclidean_bound, level, cycle } = stored;
    let steps = cycle.steps(steps_of_a_level(&(&field.padic.prime).into()));
    let Some(own) = Supremum::within(steps, field, directions) else {
        return Err(Rule::Cycle.broken("the classes do not recur within the stated cycle"));
    };
    Rule::Cycle.equal("the first recurring level", own.cycle.start, cycle.start)?;
    Rule::Cycle.equal("the number of classes", own.cycle.classes, cycle.classes)?;
    Rule::Cycle.equal("the number of reduced forms", own.cycle.forms, cycle.forms)?;
    summary.digits.encloses("the supremum", periodic, &own.periodic)?;
    ensure!(own.level == *level, Worst, "the supremum comes from {}", source(own.level));
    summary.admits(Quantity::Supremum, &own.place(pair), &own.periodic)?;
    summary.encloses_and_admits(Quantity::SupremumBound, pair, euclidean_bound, own.euclidean_bound)
}

fn source(level: Option<u32>) -> String {
    level.map_or("the limit, not from a level".to_owned(), |level| format!("level {level}"))
}

/// For a search: the supremum of a pair of its best design is held to the cost and the summary.
pub fn bound(
    field: &Quadratic,
    directions: [&Direction; 2],
    pair: Pair,
    summary: &Summary,
    work_limit: WorkLimit,
) -> Checked {
    let own = Supremum::within(cycle_steps(work_limit), field, directions);
    let own = own.ok_or_else(|| too_long(work_limit))?;
    summary.admits(Quantity::Cost, &own.place(pair), &own.periodic)?;
    summary.admits(Quantity::Supremum, &own.place(pair), &own.periodic)?;
    summary.admits(Quantity::SupremumBound, &Place::pair(pair), &own.euclidean_bound)
}

/// Whether the squared supremum is at least the finite `floor`. One early level or one crest shows
/// that, since every class from level s on recurs (Lemma 27).
pub fn reaches(
    field: &Quadratic,
    directions: [&Direction; 2],
    floor: &Fraction,
    work_limit: WorkLimit,
) -> Checked<bool> {
    let excess = floor.above() - floor.below();
    if !excess.is_positive() {
        return Ok(true);
    }
    // The aspect √(floor − 1).
    let radicand = excess * floor.below();
    let needed = Surd { whole: 0.into(), radicand, below: floor.below().clone() };
    let classes = Classes::new(field, directions);
    if classes.early_aspects().iter().any(|(_, aspect)| !needed.exceeds(aspect)) {
        return Ok(true);
    }
    match classes.walk(cycle_steps(work_limit), |crest| !needed.exceeds(crest)) {
        Walk::Reached => Ok(true),
        Walk::Closed { .. } => Ok(false),
        Walk::TooLong => Err(too_long(work_limit)),
    }
}

fn too_long(work_limit: WorkLimit) -> Rejection {
    let most = cycle_steps(work_limit);
    let remedy = work_limit.remedy();
    Rule::Limit.broken(format!("the cycle of classes takes over {most} steps{remedy}"))
}
