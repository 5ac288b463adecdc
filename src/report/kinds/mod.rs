//! The kinds of certificate, as reports see them. Each has its own file, and a line in `reported`.

mod alpha;
mod kronecker;
mod lattice;
mod nested;
mod optimum;
mod points;

use super::fact::{Fact, Facts, Scope};
use super::reported::Reported;
use crate::certificate::Certificate;
use crate::check::Verified;

pub fn reported(certificate: &Certificate) -> &dyn Reported {
    match certificate {
        Certificate::Nested(own) => &**own,
        Certificate::Alpha(own) => &**own,
        Certificate::Kronecker(own) => &**own,
        Certificate::Lattice(own) => &**own,
        Certificate::Optimum(own) => &**own,
        Certificate::Points(own) => &**own,
    }
}

/// Every enclosure: the summary first, then by projection, with levels and sizes ascending.
pub fn facts(verified: &Verified) -> Vec<Fact<'_>> {
    let mut facts = Facts(summary(verified.certificate()));
    reported(verified.certificate()).facts(&mut facts);
    facts.0
}

/// The facts of [`Scope::Summary`], which `--no-check` also prints before anything is verified.
pub fn summary(certificate: &Certificate) -> Vec<Fact<'_>> {
    let mut summary = reported(certificate).placeless();
    for (quantity, worst) in certificate.worst_values() {
        summary.push(Fact::worst(quantity, Scope::Summary, worst));
    }
    summary
}
