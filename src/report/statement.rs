//! What a certificate says, in a few lines.

use serde_json::{Value, json};

use super::derived::Derived;
use super::document::{Document, Format};
use super::kinds::{reported, stated, summary};
use super::projections::Projections;
use super::relation::triples;
use super::text::text;
use super::wording::DIGITS;
use crate::certificate::{Certificate, Metric, Optimum, Quantity};
use crate::check::Verified;

/// The stored bounds that a lattice's derived values improve on.
const OUTDONE: [Quantity; 2] =
    [Quantity::AllLevelsBound(Metric::Euclidean), Quantity::SupremumBound];
const DERIVED: &str =
    "Unmeasured Euclidean ratios follow from the periodic ones, and need not hold after a shift.";

/// The statement proved: a title, then the field, the configuration, the range and the bounds.
/// It ends with a newline, and leaves the verdict ("verified") to the caller.
pub fn statement(verified: &Verified) -> String {
    statement_document(verified).render(Format::Text)
}

pub fn statement_document(verified: &Verified) -> Document {
    document(verified.certificate(), DIGITS)
}

/// The same as a fragment of HTML.
pub fn statement_html(verified: &Verified) -> String {
    statement_document(verified).html()
}

/// The same text for a certificate that the checker has not seen.
#[cfg(feature = "prove")]
pub fn unchecked_summary(certificate: &Certificate) -> String {
    let warning = "NOT VERIFIED: nothing below is proved until `meshcert verify` accepts it.";
    format!("{warning}\n{}", document(certificate, DIGITS).render(Format::Text))
}

/// `kind`, `problem` and `summary` as the certificate has them, and a search's `best`.
/// `projections` is the number of coordinates that are measured at once. `derived` has the
/// Euclidean values that follow from the summary of a lattice.
pub fn statement_json(verified: &Verified) -> Value {
    let kind = reported(verified.certificate());
    let mut statement = stated(verified.certificate());
    if let Some(Optimum { best, .. }) = kind.search() {
        statement["best"] = json!({"directions": best.directions, "cost": best.cost});
    }
    statement["projections"] = kind.projection_size().into();
    let derived = Derived::new(verified.certificate(), summary(verified.certificate()));
    for (quantity, ends) in derived.values() {
        statement["derived"][quantity.name()] = json!(ends);
    }
    statement
}

pub(super) fn document(certificate: &Certificate, digits: u32) -> Document {
    let kind = reported(certificate);
    let mut document = Document::new(kind.title());
    document.digits = digits;
    kind.description().into_iter().for_each(|line| document.paragraph(line));
    let (layout, projections) = (kind.layout(), Projections::of(certificate));
    let derived = Derived::new(certificate, summary(certificate));
    let is_derived = derived.values().next().is_some();
    let mut rows = derived.facts();
    rows.retain(|fact| !(is_derived && OUTDONE.contains(&fact.quantity)));
    kind.results(projections, &rows, &mut document);
    if is_derived {
        document.paragraph(DERIVED);
    }
    if layout.is_brief {
        let (noun, step) = (projections.noun(), layout.family.step());
        document.paragraph(format!(
            "Brief: each {noun} lists only its worst {step}. The others are proved to be no worse."
        ));
    }
    // The warning is about the greatest size that was measured.
    let size = layout.all_measured().map(|measured| layout.family.size_at(measured.last()));
    if let Some(triples) = triples(certificate, size.as_ref()) {
        let warning = triples.warning.map(|warning| text!("Warning: {}", warning));
        triples.lines.into_iter().chain(warning).for_each(|line| document.paragraph(line));
    }
    document
}
