//! The kinds of certificate, as reports see them. Each has its own file, and a line in `with_record!`.

mod alpha;
mod higher;
mod kronecker;
mod lattice;
mod nested;
mod optimum;
mod points;
mod projections;
mod table;

use serde_json::{Value, json};

use super::fact::{Fact, Facts, Scope};
use super::reported::Reported;
use crate::certificate::Certificate;
use crate::check::Verified;

/// Evaluates `$body` with the record of whichever kind the certificate is.
macro_rules! with_record {
    ($certificate:expr, |$own:ident| $body:expr) => {
        match $certificate {
            Certificate::Nested($own) => $body,
            Certificate::Alpha($own) => $body,
            Certificate::Kronecker($own) => $body,
            Certificate::Lattice($own) => $body,
            Certificate::Optimum($own) => $body,
            Certificate::Points($own) => $body,
            Certificate::Projections($own) => $body,
        }
    };
}

pub fn reported(certificate: &Certificate) -> &dyn Reported {
    with_record!(certificate, |own| &**own)
}

/// The parts of the file that say what is proved.
pub fn stated(certificate: &Certificate) -> Value {
    with_record!(certificate, |own| {
        json!({"kind": own.kind, "problem": own.problem, "summary": own.summary})
    })
}

/// Every enclosure: the summary first, then by projection, with levels and sizes ascending.
pub fn facts(verified: &Verified) -> Vec<Fact<'_>> {
    let mut facts = Facts(summary(verified.certificate()));
    reported(verified.certificate()).facts(&mut facts);
    facts.0
}

/// The facts of [`Scope::Summary`], which `--no-check` also prints before anything is verified.
pub fn summary(certificate: &Certificate) -> Vec<Fact<'_>> {
    let mut summary = reported(certificate).own_summary();
    for (quantity, worst) in certificate.worst_values() {
        summary.push(Fact::worst(quantity, Scope::Summary, worst));
    }
    summary
}
