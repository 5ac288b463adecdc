//! Kronecker sequences with any vector α.

use serde_json::{Value, json};

use crate::certificate::Metric::{Euclidean, Periodic};
use crate::certificate::{Alpha, Posed};
use crate::report::document::{Align, Document, Table};
use crate::report::fact::{Fact, Facts};
use crate::report::layout::{Family, Layout};
use crate::report::reported::Reported;
use crate::report::rounding::Bounds;
use crate::report::tables;
use crate::report::text::Text;
use crate::report::wording::{self, DIGITS};

/// The coordinates that a statement spells out. `show` lists them all.
const MOST_STATED: usize = 16;

impl Reported for Alpha {
    fn title(&self) -> String {
        format!("Kronecker sequence in {} dimensions", self.problem.dimension())
    }

    fn description(&self) -> Vec<String> {
        let steps = self.steps.iter().map(|step| Bounds::from(step).nearest(DIGITS));
        let steps = wording::capped(&steps.collect::<Vec<_>>(), MOST_STATED, ", ");
        vec![format!("α modulo 1 ≈ {steps}")]
    }

    fn layout(&self) -> Layout<'_> {
        Layout {
            family: Family::KRONECKER,
            periodic: Some(&self.problem.sizes),
            euclidean: self.problem.euclidean.as_ref(),
        }
    }

    fn is_brief(&self) -> bool {
        self.problem.brief.is_some()
    }

    fn json(&self) -> Value {
        json!({"kind": self.kind, "problem": self.problem, "summary": self.summary})
    }

    fn facts<'a>(&'a self, facts: &mut Facts<'a>) {
        for entry in &self.pairs {
            facts.runs([entry.i, entry.j], Periodic, &entry.periodic);
            facts.runs([entry.i, entry.j], Euclidean, &entry.euclidean);
        }
    }

    fn results(&self, dimension: usize, summary: &[Fact], document: &mut Document) {
        let alpha = wording::capped(&self.problem.alpha, MOST_STATED, ", ");
        document.paragraph(Text::from("Exactly, α = ").then(Text::typed(alpha)));
        document.table(tables::worst_values(dimension, &self.layout(), summary, document.digits));
        if self.worst_collides() {
            document.paragraph("An infinite ratio means that two points of the pair coincide.");
        }
        document.paragraph("No bound is claimed for any other size.");
    }

    fn design_tables(&self, document: &mut Document) {
        let headings = ["coordinate", "α", "α modulo 1"].map(|heading| (heading, Align::Right));
        let mut table = Table::new(headings).named("coordinates");
        for ((alpha, step), number) in self.problem.alpha.iter().zip(&self.steps).zip(1_usize..) {
            let step = Bounds::from(step).nearest(document.digits);
            table.row([number.to_string().into(), Text::typed(alpha.to_string()), step.into()]);
        }
        document.heading("Coordinates");
        document.paragraph("Point n is n·α modulo 1, from n = 0. A decimal in α is exact.");
        document.table(table);
    }
}

impl Alpha {
    fn worst_collides(&self) -> bool {
        let summary = &self.summary;
        let mut worst = summary.euclidean_mesh_ratio.iter().chain([&summary.periodic_mesh_ratio]);
        worst.any(|ratio| ratio.lo.fraction().is_none())
    }
}
