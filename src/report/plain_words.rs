//! What the certificate of `meshcert design` proves, for a reader with no number theory.

use super::kinds::{reported, summary};
use super::relation::triples;
use super::text::wrapped;
use crate::certificate::Metric;
use crate::check::Verified;

const DIGITS: u32 = 3;
const COLUMNS: usize = 100;

/// The certificate must be of a sequence, measured in both metrics. It ends with a newline.
pub fn plain_words(verified: &Verified, is_shifted: bool) -> String {
    let certificate = verified.certificate();
    let layout = reported(certificate).layout();
    let facts = summary(certificate);
    let [periodic, euclidean] = [Metric::Periodic, Metric::Euclidean].map(|metric| {
        let worst = facts.iter().find(|fact| fact.quantity == metric.mesh_ratio());
        worst.expect("both are measured").value.upper(DIGITS)
    });
    let sizes = layout.periodic.expect("it is measured");
    let range = match sizes.first() == sizes.last() {
        true => format!("at {} runs", sizes.first()),
        false => format!("at every number of runs from {} to {}", sizes.first(), sizes.last()),
    };
    let square = match is_shifted {
        false => format!("at most {euclidean} at each budget, in the unit square itself."),
        true => format!(
            "at most (1 + √2) × {periodic} there, in the unit square itself. The certificate's \
             Euclidean values, at most {euclidean}, are those before the shift, and do not carry over."
        ),
    };
    let dimension = certificate.posed().dimension();
    let opening = format!(
        "Verified: a design for {dimension} inputs. Plot any two of them, each scaled to [0, 1]. \
         The mesh ratio is the radius of the largest hole over half the least distance between \
         two runs, so small is good. It is proved to be"
    );
    let torus = format!("at most {periodic} {range}, with opposite edges joined (periodic);");
    let mut text = wrapped("", &opening, COLUMNS);
    text += &wrapped("  - ", &torus, COLUMNS);
    text += &wrapped("  - ", &square, COLUMNS);
    text +=
        "\nNot proved: that no design is better, or anything about three or more inputs at once.\n";
    if let Some(triples) = triples(certificate, None) {
        text += "The search passed over designs that leave a wide empty slab in any three.\n";
        text.extend(triples.lines.iter().map(|line| format!("{line}\n")));
    }
    text
}
