//! The closest pair of a model's points (Lemma 13).

use num_bigint::BigInt;
use num_traits::Signed;

use crate::certificate::{Metric, limits};
use crate::check::arithmetic::fraction::Fraction;
use crate::check::geometry::points::Points;
use crate::check::geometry::triples::Triple;
use crate::check::rejection::Checked;
use crate::check::work::Budget;
use crate::check::workers::Workers;

pub struct Closest {
    /// The squared distance, in the units of the model.
    pub square: Fraction,
    /// A number of points that already holds a pair so close.
    pub from_size: u128,
}

impl Points {
    /// The closest pair of the first `size` points, which are distinct.
    pub fn closest(&mut self, size: u128, metric: Metric, workers: Workers) -> Checked<Closest> {
        let side = [-&self.modulus, self.modulus.clone()];
        let offsets = [[1, size - 1].map(BigInt::from), side.clone(), side];
        let origin = [Fraction::whole(0), Fraction::whole(0)];
        let reach = self.first_reach(size);
        let budget = &mut Budget::of_model(workers);
        let (square, offset) =
            self.nearest(&origin, &offsets, reach, workers, |points, offset| {
                Ok(points.first_start(offset, size, metric, budget)?.is_some())
            })?;
        let start = self.first_start(&offset, size, metric, &mut Budget::of_model(workers))?;
        let from_size = start.expect("the offset was admitted") + index_gap(&offset) + 1;
        Ok(Closest { square, from_size })
    }

    /// A guess at the least distance. One that is far too long would put the many multiples of a
    /// short offset in the search. Only the cost depends on it.
    fn first_reach(&mut self, size: u128) -> BigInt {
        let mut reach = self.spacing(size);
        loop {
            let widths = [size.into(), reach.clone(), reach.clone()];
            self.triples.adapt(&widths.map(|width| [0.into(), width]));
            let offsets = self.triples.basis.iter().filter(|offset| index_gap(offset) < size);
            match offsets.map(|[_, x, y]| x.abs() + y.abs()).min() {
                Some(shorter) if &shorter * 2u8 < reach => reach = shorter,
                _ => return reach.max(1.into()),
            }
        }
    }

    /// The first of `size` points that `offset` takes to another. On the torus every point will do,
    /// and in the square it must not cross the boundary.
    fn first_start(
        &self,
        offset: &Triple,
        size: u128,
        metric: Metric,
        budget: &mut Budget,
    ) -> Checked<Option<u128>> {
        if metric == Metric::Periodic {
            return Ok(Some(0));
        }
        let [_, right, up] = offset;
        for start in 0..size - index_gap(offset) {
            budget.spend_long(limits::STEPS_OF_A_CORNER, &self.modulus)?;
            let [x, y] = self.point(start);
            if self.is_coordinate(&(x + right)) && self.is_coordinate(&(y + up)) {
                return Ok(Some(start));
            }
        }
        Ok(None)
    }

    fn is_coordinate(&self, x: &BigInt) -> bool {
        !x.is_negative() && *x < self.modulus
    }
}

/// |k|, or more than any size if it is too long.
fn index_gap([k, _, _]: &Triple) -> u128 {
    u128::try_from(k.abs()).unwrap_or(u128::MAX)
}
