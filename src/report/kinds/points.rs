//! A table of points, measured in pairs.

use num_bigint::BigInt;

use super::table::Columns;
use crate::certificate::{Metric, Points, Quantity, Radius, Rational};
use crate::report::points::source::Source;
use crate::report::{Document, Fact, Facts, Layout, Projections, Reported, Text, tables, witness};

impl Points {
    fn columns(&self) -> Columns<'_> {
        Columns { all: &self.problem.columns, has_own_units: false }
    }

    /// Where the least separation or the largest covering radius is attained.
    fn witness(&self, over: Projections, worst: &Fact) -> Option<Text> {
        let Quantity::Measured(metric, radius) = worst.quantity else { return None };
        let entry = self.pairs.iter().find(|entry| worst.pair() == Some([entry.i, entry.j]))?;
        let run = entry.runs(metric).iter().find(|run| run.size.to_u128() == worst.size)?;
        let (region, family) = ((over, metric), self.columns().family());
        match radius {
            Radius::Separation => Some(witness::closest(worst, &run.closest, region, &family)),
            Radius::Covering => {
                Some(witness::deepest(worst, run.hole.iter().map(Rational::fraction), region))
            }
            Radius::MeshRatio => None,
        }
    }
}

impl Reported for Points {
    fn title(&self) -> Text {
        self.columns().title()
    }

    fn description(&self) -> Vec<Text> {
        self.columns().description()
    }

    fn layout(&self) -> Layout<'_> {
        Layout {
            family: self.columns().family(),
            periodic: self.problem.periodic.then_some(&self.problem.sizes),
            euclidean: Some(&self.problem.sizes),
            is_brief: false,
        }
    }

    fn facts<'a>(&'a self, facts: &mut Facts<'a>) {
        for entry in &self.pairs {
            for metric in Metric::BOTH {
                facts.runs(&[entry.i, entry.j].into(), metric, entry.runs(metric));
            }
        }
    }

    fn results(&self, over: Projections, summary: &[Fact], document: &mut Document) {
        document.table(tables::worst_values(over, &self.layout(), summary, document.digits));
        for line in summary.iter().filter_map(|worst| self.witness(over, worst)) {
            document.paragraph(line);
        }
    }

    fn design_tables(&self, document: &mut Document) {
        self.columns().design_tables(document);
    }

    fn listed_points<'a>(
        &'a self,
        start: &BigInt,
        columns: &[usize],
    ) -> Option<Box<dyn Source + Send + 'a>> {
        Some(self.columns().points(start, columns))
    }

    fn coordinate_name(&self, coordinate: usize) -> Option<&str> {
        self.problem.columns[coordinate - 1].name.as_deref()
    }

    fn measuring_key(&self, metric: Metric) -> &'static str {
        match metric {
            Metric::Periodic if !self.problem.periodic => "sizes, with periodic = true",
            _ => "sizes",
        }
    }
}
