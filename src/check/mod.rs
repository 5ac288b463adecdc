//! The trusted core: exact integer and rational arithmetic, and nothing from the prover.
//!
//! Comments cite the lemmas of `docs/proofs/` by number.

#![forbid(unsafe_code)]
#![deny(clippy::float_arithmetic, clippy::cast_precision_loss, clippy::cast_possible_truncation)]
#![deny(clippy::cast_possible_wrap, clippy::cast_sign_loss)]

mod arithmetic;
mod enclosure;
mod fields;
mod geometry;
mod kinds;
mod rejection;
mod space;
mod summary;
mod table;
#[cfg(test)]
mod tests;
mod tolerance;
mod unshifted;
mod work;
mod workers;

use num_bigint::BigInt;

use crate::certificate::limits::{PastLimit, WorkLimit};
use crate::certificate::{Certificate, Design, Field, LongDirection};
use arithmetic::algebraic::enclose;
pub use arithmetic::fraction::Fraction;
use fields::cubic::Cubic;
use fields::higher;
use fields::padic::Padic;
use fields::quadratic::Quadratic;
use geometry::tower::Tower;
pub use kinds::projections::is_table_covered;
use kinds::{alpha, kronecker, lattice, nested, optimum, points, projections};
pub use rejection::{Rejection, Rule};
pub use space::advice;
pub use space::boxes::is_settled;
use summary::Summary;
pub use table::scale::{Scale, written_value};
pub use unshifted::Unshifted;
pub use workers::Workers;

/// A certificate that has passed every rule. Only `verify` makes one.
#[derive(Debug)]
pub struct Verified(Certificate);

/// Accepts `certificate` only if it meets every obligation that its problem gives.
pub fn verify(certificate: Certificate, workers: Workers) -> Result<Verified, Rejection> {
    let past = |limit: PastLimit| Rule::Limit.broken(limit.to_string());
    certificate.check_limits().map_err(past)?;
    if workers.work_limit == WorkLimit::Kept {
        certificate.check_work().map_err(past)?;
    }
    let summary = &Summary::of(&certificate);
    let coverings = match &certificate {
        Certificate::Nested(nested) => nested::check(nested, summary, workers),
        Certificate::Alpha(any) => alpha::check(any, summary, workers),
        Certificate::Kronecker(kronecker) => kronecker::check(kronecker, summary, workers),
        Certificate::Lattice(lattice) => lattice::check(lattice, summary, workers),
        Certificate::Optimum(best) => optimum::check(best, summary, workers).map(|()| Vec::new()),
        Certificate::Points(table) => points::check(table, summary, workers).map(|()| Vec::new()),
        Certificate::Projections(own) => projections::check(own, workers).map(|()| Vec::new()),
    }?;
    summary.is_attained()?;
    let coverings: Vec<_> = coverings.into_iter().flatten().collect();
    workers.map(&coverings, |covering| covering.prove(workers))?;
    Ok(Verified(certificate))
}

impl Verified {
    pub fn certificate(&self) -> &Certificate {
        &self.0
    }

    fn design(&self) -> Option<&Design> {
        let Certificate::Projections(own) = &self.0 else { return None };
        Some(&own.problem.design)
    }

    /// For a Kronecker design, integers a with a ≤ α·2^`bits` < a + 2, if that is within the
    /// limit of precision.
    pub fn alphas(&self, bits: u64, adviser: &dyn advice::Adviser) -> Option<Vec<BigInt>> {
        if let Some(Design::HigherKronecker { field, directions }) = self.design() {
            return higher::alphas(field, directions, bits, adviser).ok();
        }
        if let Some(alpha) = self.0.alpha() {
            return alpha
                .iter()
                .map(|alpha| Some(enclose(alpha.term(), bits).ok()?.scaled(bits)))
                .collect();
        }
        let (Field::Kronecker(field), directions) = self.0.configuration()? else { return None };
        let cubic = Cubic::new(&field, directions, 1, bits).ok()?;
        Some(directions.iter().map(|direction| cubic.number(direction).scaled(bits)).collect())
    }

    /// For a design made of lattices, the modulus and the generating vector of `level`.
    pub fn generating_vector(&self, level: u32) -> Option<(BigInt, Vec<BigInt>)> {
        if let Some(Design::HigherNested { field, directions }) = self.design() {
            let numbers = directions.iter().map(LongDirection::value);
            return Some(Padic::new(field).ok()?.lift(numbers, level).1.at(level));
        }
        if let Some((vector, base)) = self.0.vector() {
            return Some(Tower::of(vector, base).at(level));
        }
        let (Field::Nested(field), directions) = self.0.configuration()? else { return None };
        Some(Quadratic::new(&field, directions, 1).ok()?.lift(directions, level).1.at(level))
    }
}
