//! The lower end of a supremum: one size, or one point of the limit (Lemma 36b).

use crate::certificate::{End, Integer, LimitPoint, Metric};
use crate::check::arithmetic::fraction::Fraction;
use crate::check::geometry::points::Points;
use crate::check::geometry::torus;
use crate::check::kinds::kronecker_supremum::folding::{CubicPair, Folding};
use crate::check::rejection::{Checked, Rule, ensure};
use crate::check::work::Budget;
use crate::check::workers::Workers;

/// Exactly one of `size` and `limit` is given, and it reaches `lo`, which is finite.
pub fn check(
    pair: CubicPair,
    size: Option<&Integer>,
    limit: Option<&LimitPoint>,
    lo: &End,
    workers: Workers,
) -> Checked {
    let floor = Fraction::from(lo).signed_square();
    match (size, limit) {
        (Some(size), None) => {
            let reached = exceeds(&mut pair.model(count(size))?, count(size), &floor, workers)?;
            ensure!(reached, LowerEnd, "the ratio at size {size} is not proved to reach {lo}");
        }
        (None, Some(point)) => {
            let reached = limit_reaches(pair, point, &floor, workers)?;
            ensure!(reached, LowerEnd, "the limit point is not proved to reach {lo}");
        }
        _ => return Err(Rule::Obligations.broken("a lower end has either a size or a limit point")),
    }
    Ok(())
}

/// Whether the squared limit superior is proved to be at least `floor`.
pub fn limit_reaches(
    pair: CubicPair,
    point: &LimitPoint,
    floor: &Fraction,
    workers: Workers,
) -> Checked<bool> {
    let size = count(&point.size);
    let folding = Folding::new(pair, &point.units, size)?;
    let (matrix, distortion) = folding.stand_in([&point.shape; 2])?;
    let ratio = (floor * distortion.signed_square()).max(Fraction::whole(1));
    folding.is_deep(size, &matrix, &ratio)?;

    let orbit = folding.orbit(point.lattice);
    let place = point.lattice;
    ensure!(place < orbit.len(), Orbit, "the orbit has no lattice {place}");
    exceeds(&mut folding.model(folding.offsets(&orbit[place]), &matrix), size, &ratio, workers)
}

/// Whether the squared ratio of `size` points is proved to be above `square`.
pub fn exceeds(
    points: &mut Points,
    size: u128,
    square: &Fraction,
    workers: Workers,
) -> Checked<bool> {
    let closest = points.closest(size, Metric::Periodic, workers)?;
    let [_, radius] = points.radii_at_ratio(size, &closest.square, square);
    let budget = &mut Budget::of_model(workers);
    Ok(!torus::covers(points, size, &radius, budget)?)
}

/// A size that has passed the limits.
pub fn count(size: &Integer) -> u128 {
    size.to_u128().expect("within the limits")
}
