//! A certificate's theorem as a Coq file, in the terms of `formal/Definitions.v`.
//!
//! Nothing here is trusted: a reader sees the statements, and Coq checks the proofs.

mod boxes;
mod cubic;
mod effort;
mod kronecker;
mod lattices;
mod nested;
mod script;
mod table;

use super::kinds::{facts, reported};
use super::projections::Projections;
use super::text::Text;
use super::{Family, fact};
use crate::certificate::{Certificate, Design, Field, Norm, Projection, ProjectionsProblem};
use crate::check::Verified;
use crate::error::Result;
use crate::input::refuse;
use script::Script;

/// The significant digits of a bound: all that a certificate has by default.
const DIGITS: u32 = 22;

/// The Coq file about every projection, or about `only` with its own constants. Bounds are
/// rounded outward to `digits`.
pub fn coq(verified: &Verified, only: Option<&Projection>, digits: Option<u32>) -> Result<String> {
    let certificate = verified.certificate();
    let dimension = certificate.posed().dimension();
    let mut facts = facts(verified);
    only.map_or(Ok(()), |only| Projections::of(certificate).check(only))?;
    let only = only.cloned().or_else(|| match certificate {
        Certificate::Lattice(_) => lattices::pair_of_long_vector(&facts, dimension).map(Into::into),
        _ => None,
    });
    if let Some(only) = &only {
        fact::keep(&mut facts, only, Projections::of(certificate))?;
    }
    let stored_digits = certificate.posed().digits() + 2;
    let mut script = Script::new(&facts, only.clone(), digits.unwrap_or(DIGITS).min(stored_digits));
    write_theorems(&mut script, certificate)?;

    let kind = reported(certificate);
    let mut head = vec![kind.title().to_string()];
    head.extend(kind.description().iter().map(Text::to_string));
    let all = Projections::of(certificate);
    if let Some(only) = only {
        let is_renumbered =
            only.pair().is_some() && !matches!(kind.layout().family, Family::Table { .. });
        let numbers = if is_renumbered { ", whose coordinates it numbers 1 and 2" } else { "" };
        head.push(format!("This file is about {only} alone{numbers}."));
        if all.are_partial() {
            let noun = all.noun();
            script.leave_out(format!("every other {noun}, and the worst values over all {noun}s"));
        }
    } else {
        head.extend(Projections::caveat([all]));
    }
    Ok(script.finish(&head))
}

fn write_theorems(script: &mut Script, certificate: &Certificate) -> Result<()> {
    match certificate {
        Certificate::Nested(own) => {
            nested::write(script, &own.problem.field, &own.problem.directions);
            nested::measured(script, own);
        }
        Certificate::Kronecker(own) => {
            kronecker::write(script, &own.problem.field, &own.problem.directions);
        }
        Certificate::Lattice(own) => lattices::write(script, &own.problem),
        Certificate::Optimum(own) => {
            match &own.problem.field {
                Field::Nested(field) => nested::write(script, field, &own.best.directions),
                Field::Kronecker(field) => kronecker::write(script, field, &own.best.directions),
            }
            script.leave_out("that no configuration in the pool is better");
        }
        Certificate::Points(own) => table::write(script, &own.problem.columns, false)?,
        Certificate::Projections(own) => write_projections(script, &own.problem)?,
        Certificate::Alpha(_) => refuse!(
            "the Coq library has no theorem for --alpha; check the certificate with `meshcert verify`"
        ),
    }
    Ok(())
}

fn write_projections(script: &mut Script, problem: &ProjectionsProblem) -> Result<()> {
    let columns = match &problem.design {
        Design::Table { columns } => columns,
        Design::HigherNested { field, directions }
            if problem.has_constants() && problem.projections == 3 =>
        {
            cubic::write(script, field, directions);
            return Ok(());
        }
        _ => refuse!(
            "with --projections or a field of higher degree, the Coq library has theorems only for \
             tables, and for the triples of a nested design in a cubic field; check the \
             certificate with `meshcert verify`"
        ),
    };
    if problem.norm != Norm::Euclid {
        refuse!(
            "the Coq library has distances only in the norm 2; certify the table without --norm"
        );
    }
    if !problem.lists_every_projection() {
        script.leave_out("that the projections which the certificate does not list are no worse");
    }
    table::write(script, columns, problem.own_units.is_some())
}
