//! Kronecker sequences with any vector α.

use crate::certificate::Metric::{Euclidean, Periodic};
use crate::certificate::{Alpha, Expression, Posed};
use crate::report::wording::{self, DIGITS};
use crate::report::{
    Align, Document, Fact, Facts, Family, Layout, Projections, Reported, Text, tables, text,
};

/// The coordinates that a statement spells out. `show` lists them all.
const MOST_STATED: usize = 16;

pub(super) const MEANING: &str =
    "Point $n$ is $n·α$ modulo 1, from $n = 0$. A decimal in $α$ is exact.";

impl Reported for Alpha {
    fn title(&self) -> Text {
        wording::kronecker(self.problem.dimension())
    }

    fn description(&self) -> Vec<Text> {
        let steps = self.steps.iter().map(|step| tables::nearest(step, DIGITS));
        vec![text!("$α$ modulo 1 $≈$ {}", wording::capped(steps, MOST_STATED))]
    }

    fn layout(&self) -> Layout<'_> {
        Layout {
            family: Family::Kronecker,
            periodic: Some(&self.problem.sizes),
            euclidean: self.problem.euclidean.as_ref(),
            is_brief: self.problem.brief.is_some(),
        }
    }

    fn facts<'a>(&'a self, facts: &mut Facts<'a>) {
        for entry in &self.pairs {
            facts.runs(&[entry.i, entry.j].into(), Periodic, &entry.periodic);
            facts.runs(&[entry.i, entry.j].into(), Euclidean, &entry.euclidean);
        }
    }

    fn results(&self, over: Projections, summary: &[Fact], document: &mut Document) {
        document.paragraph(exactly(&self.problem.alpha));
        document.table(tables::worst_values(over, &self.layout(), summary, document.digits));
        if summary.iter().any(|fact| fact.value.is_infinite()) {
            document.paragraph("An infinite ratio means that two points of the pair coincide.");
        }
        document.paragraph("No bound is claimed for any other size.");
    }

    fn design_tables(&self, document: &mut Document) {
        let digits = document.digits;
        let rows = self.problem.alpha.iter().zip(&self.steps);
        let rows = rows.map(|(alpha, step)| [typed(alpha), tables::nearest(step, digits)]);
        tables::coordinates(document, MEANING, (&["$α$", "$α$ modulo 1"], Align::Right), rows);
    }
}

pub(super) fn exactly(alpha: &[Expression]) -> Text {
    text!("Exactly, $α =$ {}", wording::capped(alpha.iter().map(typed), MOST_STATED))
}

pub(super) fn typed(alpha: &Expression) -> Text {
    Text::typed(alpha.to_string())
}
