//! The trusted core: exact integer and rational arithmetic, and nothing from the prover.
//!
//! Comments cite the lemmas of `docs/mathematics.md` by number.

#![forbid(unsafe_code)]
#![deny(clippy::float_arithmetic, clippy::cast_precision_loss, clippy::cast_possible_truncation)]
#![deny(clippy::cast_possible_wrap, clippy::cast_sign_loss)]

mod cell;
mod costs;
mod cubic;
mod diophantine;
mod fraction;
mod interval;
mod kronecker;
mod lattice;
mod nested;
mod optimum;
mod planar;
mod points;
mod quadratic;
mod radii;
mod refutation;
mod rejection;
mod roots;
mod square;
#[cfg(test)]
mod tests;
mod torus;
mod tower;
mod triples;
mod value;
mod workers;

use num_bigint::BigInt;

use crate::certificate::{Certificate, Field};
use cubic::Cubic;
use quadratic::Quadratic;
pub use rejection::{Rejection, Rule};
use tower::Stage;
pub use workers::Workers;

/// A certificate that has passed every rule. Only `verify` makes one.
#[derive(Debug)]
pub struct Verified(Certificate);

/// Accepts `certificate` only if it meets every obligation that its problem gives.
pub fn verify(certificate: Certificate, workers: Workers) -> Result<Verified, Rejection> {
    certificate.check_limits().map_err(|limit| Rule::Limit.broken(limit))?;
    match &certificate {
        Certificate::Nested(nested) => nested::check(nested, workers),
        Certificate::Kronecker(kronecker) => kronecker::check(kronecker, workers),
        Certificate::Lattice(lattice) => lattice::check(lattice, workers),
        Certificate::Optimum(optimum) => optimum::check(optimum, workers),
    }?;
    Ok(Verified(certificate))
}

impl Verified {
    pub fn certificate(&self) -> &Certificate {
        &self.0
    }

    /// For a Kronecker design, integers a with a ≤ α·2^`bits` < a + 2.
    pub fn alphas(&self, bits: u64) -> Option<Vec<BigInt>> {
        let (Field::Cubic(field), directions) = self.0.configuration()? else { return None };
        let cubic = Cubic::new(&field, directions, 1, bits).ok()?;
        Some(directions.iter().map(|direction| cubic.number(direction).scaled(bits)).collect())
    }

    /// For a design made of lattices, the modulus and the generating vector of `level`.
    pub fn generating_vector(&self, level: u32) -> Option<(BigInt, Vec<BigInt>)> {
        let stage = if let Certificate::Lattice(lattice) = &self.0 {
            Stage::of_lattice(&lattice.problem, level)
        } else {
            let (Field::Quadratic(field), directions) = self.0.configuration()? else {
                return None;
            };
            Quadratic::new(&field, directions, 1).ok()?.stages(directions, &[level]).pop()?
        };
        Some((stage.modulus, stage.vector))
    }
}
