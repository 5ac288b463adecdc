//! A certificate's theorem as a Coq file, in the terms of `formal/Definitions.v`.
//!
//! Nothing here is trusted: a reader sees the statements, and Coq checks the proofs.

mod kronecker;
mod lattices;
mod nested;
mod script;

use super::fact::{self, Fact};
use super::kinds::{facts, reported};
use super::wording;
use crate::certificate::{Certificate, Field};
use crate::check::Verified;
use crate::error::{Error, Result};
use script::Script;

/// The significant digits of a bound: all that a certificate has by default.
const DIGITS: u32 = 22;

/// The Coq file about every pair, or about the pair `only` with its own constants. Bounds are
/// rounded outward to `digits`.
pub fn coq(verified: &Verified, only: Option<[usize; 2]>, digits: Option<u32>) -> Result<String> {
    let certificate = verified.certificate();
    let kind = reported(certificate);
    let configuration = certificate.configuration();
    if configuration.is_none() && !matches!(certificate, Certificate::Lattice(_)) {
        return Err(Error::input(
            "the Coq library has no theorem for this kind of certificate: it covers nested designs, \
             Kronecker designs from a cubic field, and lattices, but not tables of points or \
             --alpha; check it with `meshcert verify`",
        ));
    }

    let dimension = certificate.posed().dimension();
    let mut facts = facts(verified);
    let only = only.or_else(|| lattices::pair_of_long_vector(&facts, dimension));
    if let Some(pair) = only {
        facts = fact::of_pair(facts, pair, dimension)?;
    }
    let stored_digits = certificate.posed().digits() + 2;
    let mut script = Script::new(facts, only, digits.unwrap_or(DIGITS).min(stored_digits));
    let levels = kind.layout().periodic;
    match configuration {
        Some((Field::Quadratic(field), directions)) => {
            nested::write(&mut script, &field, directions)
        }
        Some((Field::Cubic(field), directions)) => {
            kronecker::write(&mut script, &field, directions)
        }
        None => {}
    }
    match (certificate, levels) {
        (Certificate::Nested(own), Some(levels)) => nested::measured(&mut script, own, levels),
        (Certificate::Lattice(own), Some(levels)) => {
            lattices::write(&mut script, &own.problem, levels)
        }
        _ => {}
    }
    if kind.search().is_some() {
        script.leave_out("that no configuration in the pool is better");
    }

    let mut head = vec![kind.title()];
    head.extend(kind.description());
    if let Some(pair) = only {
        let name = wording::pair(pair);
        head.push(format!(
            "This file is about pair {name} alone, whose coordinates it numbers 1 and 2."
        ));
        if dimension > 2 {
            script.leave_out("every other pair, and the worst values over all pairs");
        }
    }
    Ok(script.finish(&head))
}

/// The first fact whose upper end is the greatest.
fn greatest<'a>(facts: impl Iterator<Item = Fact<'a>>) -> Option<Fact<'a>> {
    facts.reduce(|best, next| if next.value.compare(&best.value).is_gt() { next } else { best })
}
