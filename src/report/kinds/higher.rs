//! What is said of a design in a field of higher degree.

use super::kronecker::complex;
use crate::algebra::relation;
use crate::certificate::Metric::{Euclidean, Periodic};
use crate::certificate::{HigherConstants, LongDirection, Quantity};
use crate::report::tables::{self, Constants};
use crate::report::{Align, Document, Text, text, wording};

pub const OF_LATTICES: &str = "The direction $a:b:c:…$ stands for $β = a + bω + cω² + …$.";
pub const OF_A_SEQUENCE: &str = "The direction $a:b:c:…$ stands for $α = aθ + bθ² + cθ³ + …$.";

pub const CONSTANTS: &[Constants] = &[
    Constants {
        name: "bounds",
        heading: "Each set at every level",
        meaning: "For $s$ coordinates, $q$ and $h$ are given times the root of degree $s$ of $N$. \
                  The bounds rest on $E$.",
        columns: &[
            (Quantity::D, "$D$"),
            (Quantity::NormBound, "$E$"),
            (Quantity::ScaledSeparation, "$q ≥$"),
            (Quantity::ScaledCovering(Periodic), "periodic $h ≤$"),
            (Quantity::AllLevelsBound(Periodic), "periodic $ρ ≤$"),
            (Quantity::AllLevelsBound(Euclidean), "Euclidean $ρ ≤$"),
        ],
    },
    Constants {
        name: "bounds",
        heading: "Each set at every size",
        meaning: "For $s$ coordinates, $q$ and $h$ are given times the root of degree $s$ of $N$. \
                  The bounds rest on the dual constant $c$.",
        columns: &[
            (Quantity::Kappa, "$κ$"),
            (Quantity::DualConstant, "$c ≥$"),
            (Quantity::ScaledSeparation, "$q ≥$"),
            (Quantity::ScaledCovering(Periodic), "periodic $h ≤$"),
            (Quantity::AllSizesBound(Periodic), "periodic $ρ ≤$"),
            (Quantity::AllSizesBound(Euclidean), "Euclidean $ρ ≤$"),
        ],
    },
];

/// Each direction, with its embeddings if the certificate has them.
pub fn coordinates(
    document: &mut Document,
    meaning: &'static str,
    directions: &[LongDirection],
    constants: Option<&HigherConstants>,
) {
    const HEADINGS: [&str; 10] =
        ["direction", "$σ₁$", "$σ₂$", "$σ₃$", "$σ₄$", "$σ₅$", "$σ₆$", "$σ₇$", "$σ₈$", "$σ₉$"];
    let digits = document.digits;
    let rows = directions.iter().enumerate().map(|(index, direction)| {
        let values = constants.into_iter().flat_map(move |own| &own.embeddings[index]);
        [direction.into()]
            .into_iter()
            .chain(values.map(move |own| Text::formula(complex(own, digits))))
    });
    let headings = &HEADINGS[..=constants.map_or(0, |own| own.roots.len())];
    tables::coordinates(document, meaning, (headings, Align::Right), rows);
    if let Some(constants) = constants {
        let roots = constants.roots.iter().map(|root| Text::formula(complex(root, digits)));
        document
            .paragraph(text!("These are its values at the roots {}.", Text::joined(roots, ", ")));
    }
}

/// What the bounds for sets of as many coordinates as a direction has parts do not give.
pub fn caveats(directions: &[LongDirection], document: &mut Document) {
    let parts = directions[0].parts().len();
    document.paragraph(format!(
        "The bounds, in the norm 2, are meshcert's and not the paper's. Nothing is proved for \
         fewer than {parts} coordinates."
    ));
    let any = text!(
        "Any {} coordinates in this field obey a relation, and lie on parallel planes",
        parts + 1
    );
    let first: Vec<_> = directions.iter().take(parts + 1).map(LongDirection::value).collect();
    document.paragraph(match relation(&first) {
        Some(factors) => text!("{}: ${}$ is 0 modulo 1.", any, wording::sum((1..).zip(factors))),
        None => text!("{}.", any),
    });
}
