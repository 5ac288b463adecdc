//! A real quadratic field with a p-adic embedding, and the constants of a pair of directions.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::certificate::{Direction, QuadraticField};
use crate::check::arithmetic::interval::Interval;
use crate::check::arithmetic::roots::{coefficients, evaluate, precision, real_roots};
use crate::check::arithmetic::value::Value;
use crate::check::geometry::tower::Tower;
use crate::check::rejection::{Checked, ensure};

pub struct Quadratic {
    /// x² + f[1]·x + f[2].
    pub f: Vec<BigInt>,
    pub prime: BigInt,
    pub root: BigInt,
    /// σ₁(ω) and σ₂(ω), the larger first.
    pub omega: [Interval; 2],
}

/// Miller–Rabin with the first thirteen primes, a proof below 3.3·10^24 (Lemma 2).
pub fn is_prime(n: &BigInt) -> bool {
    let bases = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41].map(BigInt::from);
    if *n <= bases[12] {
        return bases.contains(n);
    }
    let minus_one = n - 1u8;
    let twos = minus_one.trailing_zeros().expect("n is above 1");
    bases.iter().all(|base| {
        let power = |halvings: u64| base.modpow(&(&minus_one >> halvings), n);
        power(twos).is_one() || (1..=twos).any(|halvings| power(halvings) == minus_one)
    })
}

impl Quadratic {
    /// Establishes the field, precisely enough for `digits` digits about `directions`.
    pub fn new(field: &QuadraticField, directions: &[Direction], digits: u32) -> Checked<Self> {
        let polynomial = &field.polynomial;
        let roots = real_roots(polynomial, precision(polynomial, directions, digits))?;
        ensure!(roots.len() == 2, RealRoot, "{polynomial} has no real root");
        let (f, prime, root) = (coefficients(polynomial), field.prime.value(), field.root.value());
        ensure!(is_prime(&prime), Prime, "{prime} is not a prime");
        let (is_least, residue) = (root.mod_floor(&prime) == root, evaluate(&f, &root) % &prime);
        ensure!(is_least, SimpleRoot, "the root {root} is not a least residue modulo {prime}");
        ensure!(residue.is_zero(), SimpleRoot, "{root} is no root of {polynomial} modulo {prime}");
        let is_double = (&root * 2u8 + &f[1]).is_multiple_of(&prime);
        ensure!(!is_double, SimpleRoot, "{root} is a double root modulo {prime}");
        Ok(Self { f, prime, root, omega: [roots[1].clone(), roots[0].clone()] })
    }

    pub fn is_admissible(&self, direction: &Direction) -> bool {
        !component(direction, &self.root).is_multiple_of(&self.prime)
    }

    /// The lift of the root to level `top` by Newton's iteration, and the lattices up to there (Lemma 3).
    pub fn lift(&self, directions: &[Direction], top: u32) -> (BigInt, Tower) {
        let (mut root, modulus) = (self.root.clone(), self.prime.pow(top));
        while !evaluate(&self.f, &root).is_multiple_of(&modulus) {
            let inverse = (&root * 2u8 + &self.f[1]).modinv(&modulus).expect("the root is simple");
            root = (&root - evaluate(&self.f, &root) * inverse).mod_floor(&modulus);
        }
        let vector = directions.iter().map(|direction| component(direction, &root)).collect();
        (root, Tower { base: self.prime.clone(), vector })
    }

    /// σ₁(β) and σ₂(β) for β = a + bω.
    pub fn embeddings(&self, direction: &Direction) -> [Interval; 2] {
        let [a, b] = direction.value();
        let embed = |omega: &Interval| omega.multiple(b.clone()).plus(&omega.constant(a.clone()));
        self.omega.each_ref().map(embed)
    }

    /// A, B and C with N(h₁β + h₂β′) = A·h₁² + B·h₁h₂ + C·h₂².
    fn norm_form(&self, pair: [&Direction; 2]) -> [BigInt; 3] {
        let norm = |a: &BigInt, b: &BigInt| a * a - &self.f[1] * a * b + &self.f[2] * b * b;
        let [[a, b], [c, d]] = pair.map(Direction::value);
        let (first, second) = (norm(&a, &b), norm(&c, &d));
        let mixed = norm(&(a + c), &(b + d)) - &first - &second;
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
        let sum = |l: usize| first[l].abs().plus(&second[l].abs());
        let (d, [a, b, c]) = (sum(0).times(&sum(1)), self.norm_form(pair));
        let whole = Value::root((a.abs() + b.abs() + c.abs()).pow(2), 1);
        (d.clone(), if a.sign() == c.sign() { whole } else { d.into() })
    }

    /// λ, and the bounds √(1 + λ²) and (1 + √2)·√(1 + λ²) for every level (Lemma 8).
    pub fn all_levels(&self, pair: [&Direction; 2]) -> [Value; 3] {
        let constant = |value: BigInt| self.omega[0].constant(value);
        let [a, b, c] = self.primitive_form(pair);
        let (trace, gap_square) = ((&a + &c).abs(), (&a - &c).pow(2) + b.pow(2));
        let lambda = spectral_norm([a, b, c].map(constant));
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

fn component(direction: &Direction, root: &BigInt) -> BigInt {
    let [a, b] = direction.value();
    a + b * root
}

/// The greatest |A·x² + B·xy + C·y²| on the unit circle.
pub fn spectral_norm([a, b, c]: [Interval; 3]) -> Interval {
    a.plus(&c).abs().plus(&a.minus(&c).hypot(&b)).part(2)
}

/// Carries a bound on h or ρ from the torus to the square (Lemma 4).
pub fn in_square(periodic: &Interval) -> Interval {
    periodic.plus(&periodic.times(&periodic.constant(2).sqrt()))
}
