//! The measurements that a certificate lists of one projection.

use num_traits::Signed;

use crate::certificate::{Enclosure, Integer, Measurement, Norm, ProjectionsProblem, Rational};
use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::value::Value;
use crate::check::enclosure::Digits;
use crate::check::kinds::projections::design::Stage;
use crate::check::rejection::{At, Checked, Rule, ensure, present_if_asked};
use crate::check::space::{Shape, Stair};
use crate::check::work::Budget;

/// A measurement that has the parts asked for, and the sizes that it speaks of.
pub struct Listed<'a> {
    pub stored: &'a Measurement,
    pub first: usize,
    pub last: usize,
}

/// The runs ascend within the sizes of `stage`. Where every projection is listed, they leave none out.
pub fn runs<'a>(
    measurements: &'a [Measurement],
    stage: &Stage,
    problem: &ProjectionsProblem,
) -> Checked<Vec<Listed<'a>>> {
    let mut runs: Vec<Listed> = Vec::new();
    for stored in measurements {
        let [first, last] = span(stored, stage)?;
        let follows = runs.last().is_none_or(|earlier| earlier.last < first);
        ensure!(follows, Tiling, "two plateaus overlap, or are out of order");
        check_parts(stored, problem)?;
        runs.push(Listed { stored, first, last });
    }
    let listed: usize = runs.iter().map(|run| run.last - run.first + 1).sum();
    let asked: usize = stage.sizes.iter().map(|[first, last]| last - first + 1).sum();
    let is_enough = listed == asked || !problem.lists_every_projection();
    ensure!(is_enough, Tiling, "a level or size is not measured");
    Ok(runs)
}

fn span(stored: &Measurement, stage: &Stage) -> Checked<[usize; 2]> {
    let is_sequence = stage.level.is_none().then_some(());
    let from = present_if_asked("the size", stored.size.as_ref(), is_sequence)?;
    let to = present_if_asked("the end of the plateau", stored.through.as_ref(), is_sequence)?;
    let (Some((from, ())), Some((to, ()))) = (from, to) else { return Ok(stage.sizes[0]) };
    let [first, last] = [from, to].map(|end| end.as_str().parse().unwrap_or(0));
    let is_asked = stage.sizes.iter().any(|&[start, end]| start <= first && last <= end);
    ensure!(first <= last && is_asked, Tiling, "the plateau {from}..{to} is not among the sizes");
    Ok([first, last])
}

/// It has the parts that the problem asks for, and their enclosures agree with each other.
fn check_parts(stored: &Measurement, problem: &ProjectionsProblem) -> Checked {
    let tolerance = problem.tolerance.as_ref();
    let in_norm_two = (problem.norm == Norm::Euclid).then_some(());
    let separation = present_if_asked("the separation", stored.separation.as_ref(), in_norm_two)?;
    let covering = present_if_asked("the covering radius", stored.covering.as_ref(), tolerance)?;
    let ratio = present_if_asked("the mesh ratio", stored.mesh_ratio.as_ref(), tolerance)?;
    if let Some((hole, _)) = present_if_asked("the hole", stored.hole.as_ref(), tolerance)? {
        Rule::DeepestHole.equal("the length of the hole", problem.projections, hole.len())?;
    }
    if let (Some((q, ())), Some((h, tolerance)), Some((ratio, _))) = (separation, covering, ratio) {
        check_covering(h, tolerance)?;
        check_ratio(ratio, q, h, Digits(problem.digits))?;
    }
    Ok(())
}

fn check_covering(stored: &Enclosure, tolerance: &Rational) -> Checked {
    let name = "the covering radius";
    let [lo, hi] = [&stored.lo, &stored.hi].map(Fraction::from);
    let is_range = lo.above().is_positive() && lo <= hi && !hi.is_infinite();
    ensure!(is_range, Enclosure, "{name} is {stored}, which is no positive and finite range");
    ensure!(stored.square.is_none(), ExactSquare, "{name} has no exact square");
    let width =
        Fraction::new(hi.above() * lo.below() - lo.above() * hi.below(), hi.below() * lo.below());
    let is_narrow = width <= tolerance.into();
    ensure!(is_narrow, Width, "{name} is {stored}, wider than the tolerance {tolerance} allows");
    Ok(())
}

/// The ends of the ratio are the quotients of the ends of h and q, rounded outward.
fn check_ratio(stored: &Enclosure, q: &Enclosure, h: &Enclosure, digits: Digits) -> Checked {
    let name = "the mesh ratio";
    let [lo, hi] = [&stored.lo, &stored.hi].map(Fraction::from);
    let least = Fraction::from(&h.lo).over(&(&q.hi).into());
    let greatest = Fraction::from(&h.hi).over(&(&q.lo).into());
    let Some((least, greatest)) = least.zip(greatest) else {
        return Err(Rule::Enclosure.broken(format!("the separation is {q}, which is no length")));
    };
    ensure!(lo <= least && greatest <= hi, Enclosure, "{name} is not proved to lie in {stored}");
    ensure!(stored.square.is_none(), ExactSquare, "{name} has no exact square");
    let is_narrow = digits.is_narrow(&lo, &least) && digits.is_narrow(&greatest, &hi);
    ensure!(is_narrow, Width, "{name} is {stored}, wider than its radii and the digits allow");
    Ok(())
}

impl Listed<'_> {
    /// The named pair and hole attain the stored values at the first size.
    pub fn check_witnesses(
        &self,
        shape: &dyn Shape,
        problem: &ProjectionsProblem,
        budget: &mut Budget,
    ) -> Checked {
        let Measurement { closest, hole, covering, .. } = self.stored;
        let distance =
            shape.distance(closest.each_ref().map(Integer::value), self.first, budget)?;
        self.encloses(&distance, Digits(problem.digits))?;
        let Some((hole, covering)) = hole.as_ref().zip(covering.as_ref()) else { return Ok(()) };
        let hole: Vec<_> = hole.iter().map(Fraction::from).collect();
        shape.has_hole(&hole, &(&covering.lo).into(), self.first, budget)
    }

    /// The least distance at the last size is still the stored one.
    pub fn is_least(&self, stairs: &[Stair], problem: &ProjectionsProblem) -> Checked {
        let Stair { distance, .. } =
            &stairs[stairs.partition_point(|own| own.size <= self.last) - 1];
        let stored = Value::claimed(&self.stored.least_distance);
        let is_least = stored.least_square() <= distance.least_square();
        ensure!(
            is_least,
            ClosestPair,
            "two points are {distance} apart, nearer than the named two"
        );
        self.encloses(distance, Digits(problem.digits)).at("at the end of the plateau")
    }

    fn encloses(&self, distance: &Value, digits: Digits) -> Checked {
        digits.encloses("the least distance", &self.stored.least_distance, distance)?;
        let Some(separation) = &self.stored.separation else { return Ok(()) };
        let half = match distance {
            Value::Exact(square) => Value::Exact(square / 4),
            Value::Between(least, greatest) => Value::Between(least / 4, greatest / 4),
        };
        digits.encloses("the separation", separation, &half)
    }

    /// The squared radius of the balls that must cover the region.
    pub fn covering(&self) -> Option<Fraction> {
        self.stored.covering.as_ref().map(|own| Fraction::from(&own.hi).signed_square())
    }
}
