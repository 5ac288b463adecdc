//! One model for both constructions: the points n·step/modulus, without ever listing them all.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use crate::certificate::limits;
use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::interval::Interval;
use crate::check::arithmetic::value::Value;
use crate::check::geometry::triples::{Block, Triple, Triples};
use crate::check::rejection::Checked;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Domain {
    Torus,
    Square,
}

/// Coordinates are integers, in units of 1/`modulus`.
#[derive(Clone)]
pub struct Points {
    step: [BigInt; 2],
    pub modulus: BigInt,
    pub triples: Triples,
}

/// How far a length among `size` Kronecker points may be from the model's (Lemma 11).
fn drift(size: u128) -> u128 {
    3 * size
}

impl Points {
    pub fn new(step: [BigInt; 2], modulus: BigInt) -> Self {
        let step = step.map(|part| part.mod_floor(&modulus));
        Self { triples: Triples::new(step.clone(), &modulus), step, modulus }
    }

    pub fn point(&self, index: u128) -> [BigInt; 2] {
        self.step.each_ref().map(|part| part * index % &self.modulus)
    }

    /// A squared length in the model, as a length in the unit square.
    pub fn length(&self, square: &Fraction) -> Value {
        Value::Exact(square.times(&Fraction::new(1, self.modulus.pow(2))))
    }

    /// A true length among `size` Kronecker points, from bounds on its square in the model.
    pub fn true_length(&self, size: u128, least: &Fraction, greatest: &Fraction) -> Interval {
        let (lo, hi) = (least.floor().sqrt(), greatest.floor().sqrt() + 1u8);
        Interval { lo: lo - drift(size), hi: hi + drift(size), bits: self.modulus.bits() - 1 }
    }

    /// Two squared radii in the model, and the difference of indices of a closest pair of `size`
    /// Kronecker points. A periodic covering radius up to the first proves a squared ratio at most
    /// `square`, and one past the second proves it greater.
    pub fn radii_at_ratio(
        &mut self,
        size: u128,
        square: &Fraction,
    ) -> Checked<([Fraction; 2], u128)> {
        let (least, gap) = self.closest(size, Domain::Torus)?;
        let separation = self.true_length(size, &least, &least).part(2);
        let radius = separation.times(&Interval::root_of(square, separation.bits));
        let ends = [radius.lo - drift(size), radius.hi + drift(size)];
        Ok((ends.map(|end| Fraction::new(end.max(BigInt::ZERO).pow(2), 1)), gap))
    }

    /// About the distance between neighbours among `size` well-spread points. As `size` is at most the
    /// modulus, it is positive.
    pub fn spacing(&self, size: u128) -> BigInt {
        &self.modulus / size.isqrt()
    }

    /// The squared distance from `hole`, which is in the closed square, to the first `size` points.
    pub fn depth(&mut self, hole: &[Fraction; 2], size: u128, domain: Domain) -> Checked<Fraction> {
        let side = match domain {
            Domain::Torus => [-&self.modulus, &self.modulus << 1u8],
            Domain::Square => [0.into(), &self.modulus - 1u8],
        };
        let region = [[0, size - 1].map(BigInt::from), side.clone(), side];
        Ok(self.nearest(hole, &region, self.spacing(size), |_, _| true)?.0)
    }

    /// The least squared distance among the first `size` points, which are distinct, and the
    /// difference of indices that has it (Lemma 13).
    pub fn closest(&mut self, size: u128, domain: Domain) -> Checked<(Fraction, u128)> {
        let index = |k: &BigInt| u128::try_from(k.abs()).unwrap_or(u128::MAX);
        // Start near the answer, or a short offset would put its many multiples in the search.
        let mut reach = self.spacing(size);
        loop {
            let widths = [size.into(), reach.clone(), reach.clone()];
            self.triples.adapt(&widths.map(|width| [0.into(), width]));
            let usable = self.triples.basis.iter().filter(|[k, ..]| index(k) < size);
            match usable.map(|[_, x, y]| x.abs() + y.abs()).min() {
                Some(shorter) if &shorter * 2u8 < reach => reach = shorter,
                _ => break,
            }
        }
        let occurs = |points: &Self, [k, x, y]: &Triple| {
            let inside =
                |coordinate: BigInt| !coordinate.is_negative() && coordinate < points.modulus;
            let stays_inside = |[a, b]: [BigInt; 2]| inside(a + x) && inside(b + y);
            domain == Domain::Torus || (0..size - index(k)).any(|n| stays_inside(points.point(n)))
        };
        let side = [-&self.modulus, self.modulus.clone()];
        let region = [[1, size - 1].map(BigInt::from), side.clone(), side];
        let origin = [Fraction::new(0, 1), Fraction::new(0, 1)];
        let (square, [k, ..]) = self.nearest(&origin, &region, reach, occurs)?;
        Ok((square, index(&k)))
    }

    /// The `admitted` triple of `region` that is nearest to `centre`, with its squared distance.
    /// There must be one. `reach` is a positive first guess at the distance.
    fn nearest(
        &mut self,
        centre: &[Fraction; 2],
        region: &Block,
        mut reach: BigInt,
        admitted: impl Fn(&Self, &Triple) -> bool,
    ) -> Checked<(Fraction, Triple)> {
        let scale = centre[0].below() * centre[1].below();
        let target = [centre[0].above() * centre[1].below(), centre[1].above() * centre[0].below()];
        let middle = centre.each_ref().map(Fraction::floor);
        let most =
            limits::BOUNDARY_POINTS / limits::length(self.modulus.bits() + scale.bits()).pow(2);
        loop {
            let mut block = region.clone();
            for ([lo, hi], middle) in block[1..].iter_mut().zip(&middle) {
                (*lo, *hi) = ((middle - &reach).max(lo.clone()), (middle + &reach).min(hi.clone()));
            }
            let mut best = ((&reach * &scale).pow(2), None);
            for triple in self.triples.within(&block, most)? {
                let square = (&triple[1] * &scale - &target[0]).pow(2)
                    + (&triple[2] * &scale - &target[1]).pow(2);
                if square < best.0 && admitted(self, &triple) {
                    best = (square, Some(triple));
                }
            }
            if let (square, Some(triple)) = best {
                return Ok((Fraction::new(square, scale.pow(2)), triple));
            }
            reach <<= 1u8;
        }
    }
}
