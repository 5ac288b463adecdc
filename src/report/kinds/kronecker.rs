//! Kronecker sequences from a cubic field.

use crate::certificate::Metric::{Euclidean, Periodic};
use crate::certificate::{Embedding, Integer, Kronecker, Posed, Quantity, Screen};
use crate::report::rounding::Bounds;
use crate::report::tables::{self, Constants};
use crate::report::{
    Align, Document, Fact, Facts, Family, Layout, Projections, Reported, Text, text, wording,
};

const CONSTANTS: &[Constants] = &[
    tables::SUPREMUM,
    Constants {
        name: "bounds",
        heading: "Each pair at every size",
        meaning: "The radii and the mesh ratio for every $N ≥ 2$.",
        columns: &[
            (Quantity::AllSizesSeparation, "$q·√N ≥$"),
            (Quantity::AllSizesCovering(Periodic), "periodic $h·√N ≤$"),
            (Quantity::AllSizesCovering(Euclidean), "Euclidean $h·√N ≤$"),
            (Quantity::AllSizesBound(Periodic), "periodic $ρ ≤$"),
            (Quantity::AllSizesBound(Euclidean), "Euclidean $ρ ≤$"),
        ],
    },
    Constants {
        name: "algebraic",
        heading: "Algebraic constants of each pair",
        meaning: "The bounds for every size rest on the dual constant $c$.",
        columns: &[
            (Quantity::B1, "$B₁$"),
            (Quantity::B2, "$B₂$"),
            (Quantity::Kappa, "$κ$"),
            (Quantity::AlgebraicCost, "algebraic cost"),
            (Quantity::DualConstant, "$c ≥$"),
        ],
    },
    Constants {
        name: "screen",
        heading: "Screening score of each pair",
        meaning: "The truncated Diophantine constants and their loss: a screening score, not a \
                  bound.",
        columns: &[
            (Quantity::Simultaneous, "simultaneous"),
            (Quantity::Dual, "dual"),
            (Quantity::DiophantineLoss, "loss"),
        ],
    },
];

impl Reported for Kronecker {
    fn title(&self) -> Text {
        wording::kronecker(self.problem.dimension())
    }

    fn description(&self) -> Vec<Text> {
        vec![
            wording::kronecker_field(&self.problem.field),
            wording::directions(&self.problem.directions),
        ]
    }

    fn layout(&self) -> Layout<'_> {
        Layout {
            family: Family::Kronecker,
            periodic: self.problem.sizes.as_ref(),
            euclidean: self.problem.euclidean.as_ref(),
            is_brief: self.problem.brief.is_some(),
        }
    }

    fn facts<'a>(&'a self, facts: &mut Facts<'a>) {
        for entry in &self.pairs {
            let pair = &[entry.i, entry.j].into();
            let constants = [
                (Quantity::B1, &entry.b[0]),
                (Quantity::B2, &entry.b[1]),
                (Quantity::Kappa, &entry.kappa),
                (Quantity::AlgebraicCost, &entry.algebraic_cost),
                (Quantity::DualConstant, &entry.dual_constant),
                (Quantity::AllSizesSeparation, &entry.all_sizes_separation),
                (Quantity::AllSizesCovering(Periodic), &entry.all_sizes_periodic_covering),
                (Quantity::AllSizesCovering(Euclidean), &entry.all_sizes_euclidean_covering),
                (Quantity::AllSizesBound(Periodic), &entry.all_sizes_periodic_bound),
                (Quantity::AllSizesBound(Euclidean), &entry.all_sizes_euclidean_bound),
            ];
            facts.constants(pair, constants);
            if let Some(own) = &entry.supremum {
                let size = own.size.as_ref().and_then(Integer::to_u128);
                facts.supremum(pair, [&own.periodic, &own.euclidean_bound], None, size);
            }
            if let Some(screen) = &entry.screen {
                let score = [
                    (Quantity::Simultaneous, &screen.simultaneous),
                    (Quantity::Dual, &screen.dual),
                    (Quantity::DiophantineLoss, &screen.loss),
                ];
                facts.constants(pair, score);
            }
            facts.runs(pair, Periodic, &entry.periodic);
            facts.runs(pair, Euclidean, &entry.euclidean);
        }
    }

    fn results(&self, over: Projections, summary: &[Fact], document: &mut Document) {
        document.table(tables::worst_values(over, &self.layout(), summary, document.digits));
        if let Some(screen) = self.problem.screen {
            document.paragraph(text!("The last is {}.", wording::screen(screen)));
        }
        if self.problem.supremum.is_none() {
            document.paragraph(
                "The bounds for every size are loose; --supremum encloses the worst periodic ratio.",
            );
        }
    }

    fn design_tables(&self, document: &mut Document) {
        let digits = document.digits;
        let rows = self.problem.directions.iter().zip(&self.embeddings).map(|(direction, all)| {
            let values = all.iter().map(move |value| Text::formula(complex(value, digits)));
            [direction.into()].into_iter().chain(values)
        });
        let headings = ["direction", "$α$", "$σ₁(α)$", "$σ₂(α)$"];
        tables::coordinates(document, wording::CUBIC_DIRECTION, (&headings, Align::Right), rows);
        document.paragraph(text!("$θ ∈ {}$", &self.theta));
    }

    fn constants(&self) -> &'static [Constants] {
        CONSTANTS
    }

    fn key_that_adds(&self, quantity: Quantity) -> Option<&'static str> {
        match quantity {
            Quantity::DiophantineLoss => Some("screen = \"10000,40\""),
            Quantity::Supremum | Quantity::SupremumBound => Some("supremum = true"),
            _ => None,
        }
    }

    fn screen(&self) -> Option<Screen> {
        self.problem.screen
    }
}

pub(super) fn complex(Embedding { re, im }: &Embedding, digits: u32) -> String {
    let re = Bounds::from(re).nearest(digits);
    let Some(im) = im else { return re };
    let im = Bounds::from(im).nearest(digits);
    match im.strip_prefix('-') {
        Some(size) => format!("{re} - {size}i"),
        None => format!("{re} + {im}i"),
    }
}
