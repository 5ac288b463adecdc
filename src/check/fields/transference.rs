//! The bounds for every level or size that one set of s coordinates has (Lemmas 45 to 48).

use num_bigint::BigInt;

use crate::certificate::Metric::{Euclidean, Periodic};
use crate::certificate::{Metric, Quantity};
use crate::check::arithmetic::complex::Complex;
use crate::check::arithmetic::interval::Interval;
use crate::check::rejection::Checked;

/// Hermite's constant γₖ is at most the root of degree `.2` of `.0`/`.1`, for k from 1 to 9.
const HERMITE: [(u32, u32, u32); 9] = [
    (1, 1, 1),
    (4, 3, 2),
    (2, 1, 3),
    (4, 1, 4),
    (8, 1, 5),
    (64, 3, 6),
    (64, 1, 7),
    (256, 1, 8),
    (256, 1, 7),
];

/// The constants of a set, in the order of the file.
pub type Constants = Vec<(Quantity, Interval)>;

/// What depends on the number s of coordinates alone.
pub struct Transference {
    s: u32,
    /// γ₁ to γₛ₊₁.
    hermite: Vec<Interval>,
    one: Interval,
}

impl Transference {
    pub fn new(s: usize, like: &Interval) -> Self {
        let gamma = |&(above, below, degree)| (like.constant(above) / below).root(degree);
        let hermite = HERMITE[..=s].iter().map(gamma).collect();
        Self { s: s.try_into().expect("within the limits"), hermite, one: like.constant(1) }
    }

    fn gamma(&self, k: u32) -> &Interval {
        &self.hermite[k as usize - 1]
    }

    /// tₖ, which bounds the covering radius of a lattice times the least length in its dual.
    fn t(&self, k: u32) -> Interval {
        self.length((1..=k).map(|own| self.gamma(own).clone())) / 2
    }

    fn sum(&self, terms: impl Iterator<Item = Interval>) -> Interval {
        terms.fold(self.one.constant(0), |sum, term| sum + term)
    }

    fn length(&self, parts: impl Iterator<Item = Interval>) -> Interval {
        parts.fold(self.one.constant(0), |length, part| length.hypot(&part))
    }

    fn product(&self, factors: impl Iterator<Item = Interval>) -> Interval {
        factors.fold(self.one.clone(), |product, factor| product * factor)
    }

    /// `beta[j][l]` is σₗ(βⱼ), and `content` divides the norm form (Lemma 46).
    pub fn nested(&self, beta: &[&[Complex]], content: BigInt) -> Checked<Constants> {
        let s = self.s;
        let sizes = |l: usize| beta.iter().map(move |own| own[l].abs());
        let d = self.product((0..beta.len()).map(|l| self.sum(sizes(l))));
        let e = self.product((0..beta.len()).map(|l| self.length(sizes(l)))) / content;
        let covering = self.t(s) * e.root(s);
        let ratio = self.t(s) * self.gamma(s - 1).sqrt().power(s - 1) * &e * 2;
        let separation = &covering * ratio.reciprocal()?;
        let own = [(Quantity::D, d), (Quantity::NormBound, e)];
        Ok(self.with_radii(own, [separation, covering, ratio], Quantity::AllLevelsBound))
    }

    /// `alpha[j][l]` is σₗ(αⱼ), and σ at `theta` changes nothing (Lemmas 47 and 48).
    pub fn kronecker(&self, alpha: &[&[Complex]], theta: usize) -> Checked<Constants> {
        let s = self.s;
        let others = || (0..=alpha.len()).filter(|&l| l != theta);
        let sum = |l: usize| self.sum(alpha.iter().map(|own| own[l].abs()));
        let kappa = self.product(others().map(|l| sum(theta) + sum(l) + 1)).reciprocal()?;

        let moved = |l: usize| self.length(alpha.iter().map(|own| (&own[l] - &own[theta]).abs()));
        let moves: Vec<_> = others().map(moved).collect();
        let first = self.product(moves.iter().cloned()).max(&self.one.constant(2)).reciprocal()?;
        let inverse = self.product(moves.iter().map(|own| own + &first));
        let c = inverse.reciprocal()?;

        let separation = &c * (self.gamma(s).sqrt().power(s + 1) * 2).reciprocal()?;
        let (t, root_s) = (self.t(s + 1), self.one.constant(s).sqrt());
        let share = (&t * &t / (s + 1)).sqrt();
        let of_many = (root_s.power(s) * share.power(s + 1) * inverse * 2).root(s);
        let of_few = root_s * (t * 2).root(s) / 2;
        let covering = of_many.max(&of_few);
        let ratio = &covering * separation.reciprocal()?;
        let own = [(Quantity::Kappa, kappa), (Quantity::DualConstant, c)];
        Ok(self.with_radii(own, [separation, covering, ratio], Quantity::AllSizesBound))
    }

    /// Adds the bounds on the torus, and those that follow in the cube (Lemma 45).
    fn with_radii(
        &self,
        own: [(Quantity, Interval); 2],
        [separation, covering, ratio]: [Interval; 3],
        bound: fn(Metric) -> Quantity,
    ) -> Constants {
        let to_cube = self.one.constant(self.s).sqrt() + 1;
        let radii = [
            (Quantity::ScaledSeparation, separation),
            (Quantity::ScaledCovering(Periodic), covering.clone()),
            (Quantity::ScaledCovering(Euclidean), covering * &to_cube),
            (bound(Periodic), ratio.clone()),
            (bound(Euclidean), ratio * to_cube),
        ];
        own.into_iter().chain(radii).collect()
    }
}
