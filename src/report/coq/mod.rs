//! A certificate's theorem as a Coq file, in the terms of `formal/Definitions.v`.
//!
//! Nothing here is trusted: a reader sees the statements, and Coq checks the proofs.

mod kronecker;
mod lattices;
mod nested;
mod script;

use super::fact;
use super::kinds::{facts, reported};
use super::projections::Projections;
use super::text::Text;
use crate::certificate::{Certificate, Field, Projection};
use crate::check::Verified;
use crate::error::Result;
use crate::input::refuse;
use script::Script;

/// The significant digits of a bound: all that a certificate has by default.
const DIGITS: u32 = 22;

/// The Coq file about every pair, or about the pair `only` with its own constants. Bounds are
/// rounded outward to `digits`.
pub fn coq(verified: &Verified, only: Option<&Projection>, digits: Option<u32>) -> Result<String> {
    let certificate = verified.certificate();
    let write_theorems = theorems(certificate)?;
    let dimension = certificate.posed().dimension();
    let mut facts = facts(verified);
    only.map_or(Ok(()), |only| Projections::of(certificate).check(only))?;
    let only = only
        .and_then(Projection::pair)
        .or_else(|| lattices::pair_of_long_vector(&facts, dimension));
    if let Some(pair) = only {
        fact::keep(&mut facts, &pair.into(), Projections::of(certificate))?;
    }
    let stored_digits = certificate.posed().digits() + 2;
    let mut script = Script::new(&facts, only, digits.unwrap_or(DIGITS).min(stored_digits));
    write_theorems(&mut script);

    let kind = reported(certificate);
    let mut head = vec![kind.title().to_string()];
    head.extend(kind.description().iter().map(Text::to_string));
    if let Some([i, j]) = only {
        head.push(format!(
            "This file is about pair ({i}, {j}) alone, whose coordinates it numbers 1 and 2."
        ));
        if dimension > 2 {
            script.leave_out("every other pair, and the worst values over all pairs");
        }
    } else {
        head.extend(Projections::caveat([Projections::of(certificate)]));
    }
    Ok(script.finish(&head))
}

type Writer<'a> = Box<dyn Fn(&mut Script) + 'a>;

fn theorems(certificate: &Certificate) -> Result<Writer<'_>> {
    Ok(match certificate {
        Certificate::Nested(own) => Box::new(|script| {
            nested::write(script, &own.problem.field, &own.problem.directions);
            nested::measured(script, own);
        }),
        Certificate::Kronecker(own) => {
            Box::new(|script| kronecker::write(script, &own.problem.field, &own.problem.directions))
        }
        Certificate::Lattice(own) => Box::new(|script| lattices::write(script, &own.problem)),
        Certificate::Optimum(own) => Box::new(|script| {
            match &own.problem.field {
                Field::Nested(field) => nested::write(script, field, &own.best.directions),
                Field::Kronecker(field) => kronecker::write(script, field, &own.best.directions),
            }
            script.leave_out("that no configuration in the pool is better");
        }),
        Certificate::Projections(_) => refuse!(
            "the Coq library has no theorem for --projections or a field of higher degree; check it with `meshcert verify`"
        ),
        Certificate::Alpha(_) | Certificate::Points(_) => refuse!(
            "the Coq library has no theorem for this kind of certificate: it covers nested designs, \
             Kronecker designs from a cubic field, and lattices, but not tables of points or \
             --alpha; check it with `meshcert verify`"
        ),
    })
}
