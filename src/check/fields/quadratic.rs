//! A real quadratic field with a p-adic embedding, and the constants of a pair of directions.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use crate::certificate::{Direction, NestedField};
use crate::check::arithmetic::interval::Interval;
use crate::check::arithmetic::roots::{coefficients, real_roots};
use crate::check::arithmetic::value::Value;
use crate::check::fields::bounds::{in_square, spectral_norm};
use crate::check::fields::directions::precision;
use crate::check::fields::padic::Padic;
use crate::check::geometry::tower::Tower;
use crate::check::rejection::{Checked, ensure};

pub struct Quadratic {
    /// x² + f[1]·x + f[2].
    pub f: Vec<BigInt>,
    pub padic: Padic,
    /// σ₁(ω) and σ₂(ω), the larger first.
    pub omega: [Interval; 2],
}

impl Quadratic {
    /// Establishes the field, precisely enough for `digits` digits about `directions`.
    pub fn new(field: &NestedField, directions: &[Direction], digits: u32) -> Checked<Self> {
        let polynomial = &field.polynomial;
        let roots = real_roots(polynomial, precision(polynomial, directions, digits))?;
        ensure!(roots.len() == 2, RealRoot, "{polynomial} has no real root");
        let (f, padic) = (coefficients(polynomial), Padic::new(field)?);
        Ok(Self { f, padic, omega: [roots[1].clone(), roots[0].clone()] })
    }

    pub fn is_admissible(&self, direction: &Direction) -> bool {
        self.padic.admits(&direction.value(), direction).is_ok()
    }

    /// The lift of the root to level `top`, and the lattices up to there.
    pub fn lift(&self, directions: &[Direction], top: u32) -> (BigInt, Tower) {
        self.padic.lift(directions.iter().map(Direction::value), top)
    }

    /// σ₁(β) and σ₂(β) for β = a + bω.
    pub fn embeddings(&self, direction: &Direction) -> [Interval; 2] {
        let [a, b] = direction.value();
        self.omega.each_ref().map(|omega| omega * b.clone() + a.clone())
    }

    /// N(a + bω).
    fn norm(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a * a - &self.f[1] * a * b + &self.f[2] * b * b
    }

    /// A, B and C with N(h₁β + h₂β′) = A·h₁² + B·h₁h₂ + C·h₂².
    fn norm_form(&self, pair: [&Direction; 2]) -> [BigInt; 3] {
        let [[a, b], [c, d]] = pair.map(Direction::value);
        let first = self.norm(&a, &b);
        let second = self.norm(&c, &d);
        let mixed = self.norm(&(a + c), &(b + d)) - &first - &second;
        [first, mixed, second]
    }

    /// The norm form without its content. Its A is a divisor of a norm, so it is not zero.
    pub fn primitive_form(&self, pair: [&Direction; 2]) -> [BigInt; 3] {
        let form = self.norm_form(pair);
        let content = form[0].gcd(&form[1]).gcd(&form[2]);
        form.map(|coefficient| coefficient / &content)
    }

    /// The paper's D as an interval, and again exactly if it is an integer (Lemma 7).
    pub fn archimedean_factor(&self, pair: [&Direction; 2]) -> (Interval, Value) {
        let [first, second] = pair.map(|direction| self.embeddings(direction));
        let sums = [0, 1].map(|l| first[l].abs() + second[l].abs());
        let d = &sums[0] * &sums[1];
        let [a, b, c] = self.norm_form(pair);
        let whole = Value::root((a.abs() + b.abs() + c.abs()).pow(2), 1);
        (d.clone(), if a.sign() == c.sign() { whole } else { d.into() })
    }

    /// λ, and the bounds √(1 + λ²) and (1 + √2)·√(1 + λ²) for every level (Lemma 8).
    pub fn all_levels(&self, pair: [&Direction; 2]) -> [Value; 3] {
        let [a, b, c] = self.primitive_form(pair);
        let trace = (&a + &c).abs();
        let gap_square = (&a - &c).pow(2) + b.pow(2);
        let lambda = spectral_norm([a, b, c].map(|whole| self.omega[0].constant(whole)));
        let periodic = lambda.hypot(&lambda.constant(1));
        let euclidean = in_square(&periodic).into();
        // 4λ² = trace² + gap² + 2·trace·gap is rational when trace·gap is an integer.
        let cross_square = trace.pow(2) * &gap_square;
        let cross = cross_square.sqrt();
        if cross.pow(2) != cross_square {
            return [lambda.into(), periodic.into(), euclidean];
        }
        let quadruple: BigInt = trace.pow(2) + gap_square + 2 * cross;
        [Value::root(quadruple.clone(), 4), Value::root(quadruple + 4, 4), euclidean]
    }
}
