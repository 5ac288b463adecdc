//! A simple root of a polynomial modulo a prime, and the nested lattices that it gives (Lemma 3).

use std::fmt::Display;

use num_bigint::BigInt;
use num_integer::Integer;

use crate::certificate::NestedField;
use crate::check::arithmetic::primes::is_prime;
use crate::check::arithmetic::roots::{coefficients, derivative, evaluate};
use crate::check::geometry::tower::Tower;
use crate::check::rejection::{Checked, ensure};

pub struct Padic {
    f: Vec<BigInt>,
    pub prime: BigInt,
    pub root: BigInt,
}

impl Padic {
    pub fn new(field: &NestedField) -> Checked<Self> {
        let polynomial = &field.polynomial;
        let own = Self {
            f: coefficients(polynomial),
            prime: field.prime.value(),
            root: field.root.value(),
        };
        let Self { f, prime, root } = &own;
        ensure!(is_prime(prime), Prime, "{prime} is not a prime");
        let is_least = root.mod_floor(prime) == *root;
        ensure!(is_least, SimpleRoot, "the root {root} is not a least residue modulo {prime}");
        let is_root = evaluate(f, root).is_multiple_of(prime);
        ensure!(is_root, SimpleRoot, "{root} is no root of {polynomial} modulo {prime}");
        let is_double = own.slope(root).is_multiple_of(prime);
        ensure!(!is_double, SimpleRoot, "{root} is a double root modulo {prime}");
        Ok(own)
    }

    fn slope(&self, x: &BigInt) -> BigInt {
        evaluate(&derivative(&self.f), x)
    }

    /// The number a + b·ω + … with these `parts` is a unit.
    pub fn admits(&self, parts: &[BigInt], direction: impl Display) -> Checked {
        let Self { prime, root, .. } = self;
        let is_unit = !component(parts, root).is_multiple_of(prime);
        let rest = if parts.len() > 2 { " + …" } else { "" };
        ensure!(is_unit, Admissible, "a + b·{root}{rest} is 0 modulo {prime} for {direction}");
        Ok(())
    }

    /// The lift of the root to level `top` by Newton's iteration, and the lattices up to there.
    pub fn lift(
        &self,
        directions: impl Iterator<Item: AsRef<[BigInt]>>,
        top: u32,
    ) -> (BigInt, Tower) {
        let modulus = self.prime.pow(top);
        let mut root = self.root.clone();
        while !evaluate(&self.f, &root).is_multiple_of(&modulus) {
            let inverse = self.slope(&root).modinv(&modulus).expect("the root is simple");
            root = (&root - evaluate(&self.f, &root) * inverse).mod_floor(&modulus);
        }
        let vector = directions.map(|parts| component(parts.as_ref(), &root)).collect();
        (root, Tower { base: self.prime.clone(), vector })
    }
}

fn component(parts: &[BigInt], root: &BigInt) -> BigInt {
    parts.iter().rfold(BigInt::ZERO, |sum, part| sum * root + part)
}
