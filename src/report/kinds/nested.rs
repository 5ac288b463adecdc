//! Nested lattices.

use crate::certificate::Metric::{Euclidean, Periodic};
use crate::certificate::{Nested, Posed, Quantity};
use crate::report::tables::{self, Constants};
use crate::report::{
    Align, Document, Fact, Facts, Family, Layout, Projections, Reported, Table, Text, wording,
};

/// Longer generating vectors would not fit on a page; `points` writes them.
const SHOWN_DIGITS: usize = 20;

const CONSTANTS: &[Constants] = &[
    tables::SUPREMUM,
    Constants {
        name: "bounds",
        heading: "Each pair at every level",
        meaning: "The mesh ratio at every level; $λ$ is the spectral norm of the pair's primitive \
                  norm form. Unshifted, the Euclidean ratio keeps to the last column.",
        columns: &[
            (Quantity::Lambda, "$λ$"),
            (Quantity::AllLevelsBound(Periodic), "periodic $ρ ≤$"),
            (Quantity::AllLevelsBound(Euclidean), "Euclidean $ρ ≤$"),
            (Quantity::UnshiftedBound, "unshifted $ρ ≤$"),
        ],
    },
    Constants {
        name: "theorem",
        heading: "Each pair by Goda's theorem",
        meaning: "The radii in the square and the mesh ratio, at every level.",
        columns: &[
            (Quantity::D, "$D$"),
            (Quantity::TheoremSeparation, "$q·√N ≥$"),
            (Quantity::TheoremCovering, "$h·√N ≤$"),
            (Quantity::TheoremBound(Periodic), "periodic $ρ ≤$"),
            (Quantity::TheoremBound(Euclidean), "Euclidean $ρ ≤$"),
        ],
    },
];

impl Reported for Nested {
    fn title(&self) -> Text {
        wording::nested(self.problem.dimension())
    }

    fn description(&self) -> Vec<Text> {
        vec![
            wording::nested_field(&self.problem.field),
            wording::directions(&self.problem.directions),
        ]
    }

    fn layout(&self) -> Layout<'_> {
        Layout {
            family: Family::Lattices { base: self.problem.field.prime.value(), top: None },
            periodic: Some(&self.problem.levels),
            euclidean: self.problem.euclidean.as_ref(),
            is_brief: self.problem.brief.is_some(),
        }
    }

    fn facts<'a>(&'a self, facts: &mut Facts<'a>) {
        for entry in &self.pairs {
            let pair = &[entry.i, entry.j].into();
            let constants = [
                (Quantity::D, &entry.d),
                (Quantity::TheoremSeparation, &entry.theorem_separation),
                (Quantity::TheoremCovering, &entry.theorem_covering),
                (Quantity::TheoremBound(Periodic), &entry.theorem_periodic_bound),
                (Quantity::TheoremBound(Euclidean), &entry.theorem_euclidean_bound),
                (Quantity::Lambda, &entry.lambda),
                (Quantity::AllLevelsBound(Periodic), &entry.all_levels_periodic_bound),
                (Quantity::AllLevelsBound(Euclidean), &entry.all_levels_euclidean_bound),
            ];
            facts.constants(pair, constants);
            if let Some(own) = &entry.supremum {
                facts.supremum(pair, [&own.periodic, &own.euclidean_bound], own.level, None);
            }
            facts.levels(pair, &entry.periodic, &entry.euclidean);
        }
    }

    fn results(&self, over: Projections, summary: &[Fact], document: &mut Document) {
        document.table(tables::worst_values(over, &self.layout(), summary, document.digits));
        if self.problem.supremum.is_none() {
            document.paragraph(
                "The bounds for every level can be loose; --supremum gives the worst periodic ratio.",
            );
        }
    }

    fn design_tables(&self, document: &mut Document) {
        let digits = document.digits;
        let rows = self.problem.directions.iter().zip(&self.embeddings).map(|(direction, both)| {
            [direction.into(), tables::nearest(&both[0], digits), tables::nearest(&both[1], digits)]
        });
        let headings = ["direction", "$σ₁(β)$", "$σ₂(β)$"];
        tables::coordinates(
            document,
            wording::QUADRATIC_DIRECTION,
            (&headings, Align::Right),
            rows,
        );
        generating_vectors(self, document);
    }

    fn constants(&self) -> &'static [Constants] {
        CONSTANTS
    }

    fn key_that_adds(&self, quantity: Quantity) -> Option<&'static str> {
        matches!(
            quantity,
            Quantity::Supremum | Quantity::SupremumBound | Quantity::EuclideanSupremum
        )
        .then_some("supremum = true")
    }
}

fn generating_vectors(certificate: &Nested, document: &mut Document) {
    let lifts = certificate.lifts.iter().filter(|lift| lift.size.digits() <= SHOWN_DIGITS);
    let right = ["level", "$N$", "lift of $ω$"].map(|heading| (heading, Align::Right));
    let mut table =
        Table::new(right.into_iter().chain([("generating vector", Align::Prose)])).named("vectors");
    for lift in lifts.clone() {
        let vector = wording::capped(&lift.vector, 32);
        table.row([lift.level.into(), (&lift.size).into(), (&lift.root).into(), vector]);
    }
    document.heading("Generating vectors");
    if certificate.problem.brief.is_some() {
        document.paragraph(
            "A brief certificate has only the top level; `meshcert points --format lddata` writes any.",
        );
    } else if lifts.clone().count() < certificate.lifts.len() {
        document
            .paragraph("High levels are left out; `meshcert points --format lddata` writes any.");
    }
    if lifts.count() > 0 {
        document.table(table);
    }
}
