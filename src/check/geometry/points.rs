//! One model for both constructions: the points n·step/modulus, without ever listing them all.

use num_bigint::BigInt;
use num_integer::Integer;

use crate::certificate::{Metric, limits};
use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::interval::Interval;
use crate::check::arithmetic::value::Value;
use crate::check::geometry::triples::{Block, Triple, Triples};
use crate::check::rejection::Checked;
use crate::check::work::Budget;
use crate::check::workers::Workers;

/// Coordinates are integers, in units of 1/`modulus`.
#[derive(Clone)]
pub struct Points {
    step: [BigInt; 2],
    pub modulus: BigInt,
    pub triples: Triples,
    /// At least the factor by which a map of the plane has stretched the model's errors.
    stretch: BigInt,
    /// After how many points the true sequence repeats. Only the points before that are modelled.
    period: Option<u128>,
}

impl Points {
    pub fn new(step: [BigInt; 2], modulus: BigInt) -> Self {
        let step = step.map(|part| part.mod_floor(&modulus));
        Self {
            triples: Triples::new(step.clone(), &modulus),
            step,
            modulus,
            stretch: 1.into(),
            period: None,
        }
    }

    /// The model of Lemma 34a, where `stretch` is at least ‖G‖. It has offsets but no positions, so it
    /// serves only for the periodic closest pair and covering.
    pub fn spanned_by(basis: [Triple; 3], modulus: BigInt, stretch: BigInt) -> Self {
        let step = [BigInt::ZERO; 2];
        Self { triples: Triples::spanned_by(basis, &modulus), step, modulus, stretch, period: None }
    }

    /// How far a length among `size` Kronecker points may be from the model's (Lemmas 11 and 34a).
    pub fn drift(&self, size: u128) -> BigInt {
        &self.stretch * 3u8 * size
    }

    pub fn with_period(self, period: Option<u128>) -> Self {
        Self { period, ..self }
    }

    /// The period, if two of the first `size` points of the true sequence coincide.
    pub fn period_below(&self, size: u128) -> Option<u128> {
        self.period.filter(|&period| period < size)
    }

    pub fn point(&self, index: u128) -> [BigInt; 2] {
        self.step.each_ref().map(|part| part * index % &self.modulus)
    }

    /// A squared length in the model, as a length in the unit square.
    pub fn length(&self, square: &Fraction) -> Value {
        Value::Exact(square / self.modulus.pow(2))
    }

    /// A true length among `size` Kronecker points, from bounds on its square in the model.
    pub fn true_length(&self, size: u128, least: &Fraction, greatest: &Fraction) -> Interval {
        let lo = least.floor().sqrt();
        let hi = greatest.floor().sqrt() + 1u8;
        Interval {
            lo: lo - self.drift(size),
            hi: hi + self.drift(size),
            bits: self.modulus.bits() - 1,
        }
    }

    /// Two squared radii in the model, for `size` Kronecker points whose least squared distance there
    /// is `least`. A covering radius up to the first proves a squared ratio at most `square`, and one
    /// past the second proves it greater.
    pub fn radii_at_ratio(&self, size: u128, least: &Fraction, square: &Fraction) -> [Fraction; 2] {
        let separation = self.true_length(size, least, least) / 2;
        let radius = &separation * Interval::root_of(square, separation.bits);
        let ends = [radius.lo - self.drift(size), radius.hi + self.drift(size)];
        ends.map(|end| Fraction::whole(end.max(BigInt::ZERO).pow(2)))
    }

    /// About the distance between neighbours among `size` well-spread points. As `size` is at most the
    /// modulus, it is positive.
    pub fn spacing(&self, size: u128) -> BigInt {
        &self.modulus / size.isqrt()
    }

    /// The squared distance from `hole`, which is in the closed square, to the first `size` points.
    pub fn depth(
        &mut self,
        hole: &[Fraction; 2],
        size: u128,
        metric: Metric,
        workers: Workers,
    ) -> Checked<Fraction> {
        let side = match metric {
            Metric::Periodic => [-&self.modulus, &self.modulus << 1u8],
            Metric::Euclidean => [0.into(), &self.modulus - 1u8],
        };
        let region = [[0, size - 1].map(BigInt::from), side.clone(), side];
        let (square, _) =
            self.nearest(hole, &region, self.spacing(size), workers, |_, _| Ok(true))?;
        Ok(square)
    }

    /// The `admitted` triple of `region` that is nearest to `centre`, with its squared distance.
    /// There must be one. `reach` is a positive first guess at the distance.
    pub(super) fn nearest(
        &mut self,
        centre: &[Fraction; 2],
        region: &Block,
        mut reach: BigInt,
        workers: Workers,
        mut admitted: impl FnMut(&Self, &Triple) -> Checked<bool>,
    ) -> Checked<(Fraction, Triple)> {
        // The centre is target/scale.
        let scale = centre[0].below() * centre[1].below();
        let target = [centre[0].above() * centre[1].below(), centre[1].above() * centre[0].below()];
        let length = limits::length(self.modulus.bits() + scale.bits());
        let most = workers.work_limit.on_time(limits::BOUNDARY_POINTS / length.pow(2));
        let budget = &Budget::of_model(workers);
        loop {
            let mut to_beat = (&reach * &scale).pow(2);
            let mut best = None;
            for triple in self.triples.within(&around(centre, &reach, region), most, budget)? {
                let [_, x, y] = &triple;
                let square = (x * &scale - &target[0]).pow(2) + (y * &scale - &target[1]).pow(2);
                if square < to_beat && admitted(self, &triple)? {
                    to_beat = square;
                    best = Some(triple);
                }
            }
            if let Some(triple) = best {
                return Ok((Fraction::new(to_beat, scale.pow(2)), triple));
            }
            reach <<= 1u8;
        }
    }
}

/// A part of `region` that holds all its triples that are nearer than `reach` to `centre`.
fn around(centre: &[Fraction; 2], reach: &BigInt, region: &Block) -> Block {
    let [x, y] = [0, 1].map(|axis| {
        let middle = centre[axis].floor();
        let [lo, hi] = region[axis + 1].clone();
        [lo.max(&middle - reach), hi.min(&middle + reach)]
    });
    [region[0].clone(), x, y]
}
