//! A cubic field with a real embedding, and the constants of a pair of directions.

use num_bigint::BigInt;
use num_traits::One;

use crate::certificate::limits::WorkLimit;
use crate::certificate::{Direction, KroneckerField};
use crate::check::arithmetic::complex::Complex;
use crate::check::arithmetic::interval::Interval;
use crate::check::arithmetic::roots::{coefficient_bits, coefficients, real_roots};
use crate::check::fields::bounds::{in_square, spectral_norm};
use crate::check::fields::diophantine::Approximations;
use crate::check::fields::directions::{direction_bits, precision};
use crate::check::geometry::points::Points;
use crate::check::rejection::{Checked, ensure};

/// The cutoffs H₀ of Lemma 9. The first that leaves a small tail is taken, or else the last.
const CUTOFFS: [u32; 4] = [128, 256, 512, 1024];
/// A tail is small when it is this many times less than Λ.
const SMALL_TAIL: u32 = 10_000;

pub struct Cubic {
    /// σ₀(θ), σ₁(θ) and σ₂(θ).
    pub theta: [Complex; 3],
    /// How many of them, from the first, are real.
    pub real: usize,
    /// Bits that give the digits asked for, and enough more to pass 1/κ (Lemma 11).
    model_bits: u64,
}

/// σ₀(α), σ₁(α) and σ₂(α) for α = aθ + bθ².
pub struct Number(pub [Complex; 3]);

impl Cubic {
    /// Establishes the field, precisely enough for `digits` digits about `directions`, with `extra` bits.
    pub fn new(
        field: &KroneckerField,
        directions: &[Direction],
        digits: u32,
        extra: u64,
    ) -> Checked<Self> {
        let polynomial = &field.polynomial;
        let mut roots = real_roots(polynomial, precision(polynomial, directions, digits) + extra)?;
        let real = roots.len();
        let rank = field.real_root;
        let exists = (1..=real).contains(&rank);
        ensure!(
            exists,
            RealRoot,
            "{polynomial} has no real root {rank}; they run from 1 to {real}"
        );
        let theta = roots.remove(rank - 1);
        let [first, second] = match &roots[..] {
            [lower, upper] => [lower, upper].map(Complex::real),
            _ => complex_roots(&coefficients(polynomial), &theta),
        };
        let model_bits = 4 * u64::from(digits)
            + 48
            + 4 * coefficient_bits(polynomial)
            + 2 * direction_bits(directions);
        Ok(Self { theta: [Complex::real(&theta), first, second], real, model_bits })
    }

    /// The extra bits that a model of `size` points needs.
    pub fn bits_for(size: u128) -> u64 {
        3 * BigInt::from(size).bits()
    }

    pub fn number(&self, direction: &Direction) -> Number {
        let [a, b] = direction.value();
        Number(self.theta.each_ref().map(|theta| {
            let re = &theta.re * b.clone() + a.clone();
            theta * &Complex { re, im: &theta.im * b.clone() }
        }))
    }

    pub fn bits_of_model(&self, size: u128) -> u64 {
        self.model_bits + Self::bits_for(size)
    }

    /// A rational stand-in for the first `size` points of a projection (Lemma 11).
    pub fn model(&self, pair: [&Number; 2], size: u128) -> Points {
        let bits = self.bits_of_model(size);
        Points::new(pair.map(|number| number.scaled(bits)), BigInt::one() << bits)
    }
}

/// The other roots of f(x) = (x − θ)(x² + linear·x + constant), the upper first.
fn complex_roots(f: &[BigInt], theta: &Interval) -> [Complex; 2] {
    let linear = theta + f[1].clone();
    let constant = theta * &linear + f[2].clone();
    let re = -&linear / 2;
    let im = (constant - &re * &re).sqrt();
    [1, -1].map(|sign| Complex { re: re.clone(), im: &im * sign })
}

impl Number {
    pub fn value(&self) -> &Interval {
        &self.0[0].re
    }

    /// An integer a with a ≤ α·2^`bits` < a + 2.
    pub fn scaled(&self, bits: u64) -> BigInt {
        self.value().scaled(bits)
    }

    /// σₗ(α) − α.
    pub fn moved_by(&self, l: usize) -> Complex {
        &self.0[l] - &self.0[0]
    }
}

/// The paper's B₁ and B₂, whose product is 1/κ (Lemma 9).
pub fn archimedean_factors([first, second]: [&Number; 2]) -> [Interval; 2] {
    let sums = [0, 1, 2].map(|l| first.0[l].abs() + second.0[l].abs());
    [1, 2].map(|l| &sums[0] + &sums[l] + 1)
}

/// c with |h|²·‖h·α‖ ≥ c for all h ≠ 0: one by one up to a cutoff, and by the norm beyond (Lemma 9).
pub fn dual_constant(pair: [&Number; 2], work_limit: WorkLimit) -> Checked<Interval> {
    let u = pair.map(|number| number.moved_by(1));
    let v = pair.map(|number| number.moved_by(2));
    let mixed = (&u[0] * &v[1]).re + (&u[1] * &v[0]).re;
    let lambda = spectral_norm([(&u[0] * &v[0]).re, mixed, (&u[1] * &v[1]).re]);
    let total = length(&u) + length(&v);
    let [.., last] = CUTOFFS;
    let cutoff = CUTOFFS
        .into_iter()
        .find(|cutoff| &total.hi * SMALL_TAIL <= &lambda.lo * cutoff.pow(3))
        .unwrap_or(last);

    let one = lambda.constant(1);
    let tail = (total + &one / cutoff.pow(3)) / cutoff.pow(3);
    let beyond = (lambda + tail).max(&one).reciprocal()?;
    let within = approximations(pair, work_limit).least_in_disc(cutoff)?;
    Ok(beyond.min(&within))
}

fn length([x, y]: &[Complex; 2]) -> Interval {
    x.abs().hypot(&y.abs())
}

pub fn approximations(pair: [&Number; 2], work_limit: WorkLimit) -> Approximations<'_> {
    Approximations::new(pair.map(Number::value), work_limit)
}

/// What a dual constant proves of every size N (Lemma 10).
pub struct AllSizes {
    /// At most q·√N.
    pub separation: Interval,
    /// At least h·√N, on the torus and in the square.
    pub covering: [Interval; 2],
    /// At least ρ, on the torus and in the square.
    pub ratio: [Interval; 2],
}

pub fn all_sizes(c: &Interval) -> Checked<AllSizes> {
    let gamma = (c.constant(27) / 64).sqrt().sqrt();
    let inverse = c.reciprocal()?;
    let covering = &gamma * 2 * inverse.sqrt();
    let ratio = &inverse * 4 * inverse.sqrt();
    let [covering, ratio] = [covering, ratio].map(|bound| [bound.clone(), in_square(&bound)]);
    Ok(AllSizes { separation: c * gamma / 2, covering, ratio })
}
