//! A table of points.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;
use serde_json::{Value, json};

use crate::certificate::{Column, Metric, Points, Posed, Quantity, Radius, quoted};
use crate::report::document::{Align, Document, Table};
use crate::report::fact::{Fact, Facts};
use crate::report::layout::{Family, Layout};
use crate::report::points::source::Source;
use crate::report::reported::Reported;
use crate::report::tables;
use crate::report::text::Text;
use crate::report::wording::{self, DIGITS};

/// The statement names this many columns. `show` has a row for each.
const SHOWN_COLUMNS: usize = 8;

impl Reported for Points {
    fn title(&self) -> String {
        let dimension = self.problem.dimension();
        format!("Table of {} points in {dimension} dimensions", self.problem.rows())
    }

    fn description(&self) -> Vec<String> {
        let columns = &self.problem.columns;
        let mut lines = Vec::new();
        if columns.iter().any(|column| column.name.is_some()) {
            let names = columns.iter().map(|column| column.name.as_deref().unwrap_or_default());
            lines.push(format!("Columns: {}", shown(names.map(quoted))));
        }
        let mut ranges: Vec<_> = columns.iter().map(range).collect();
        if ranges.iter().all(|range| *range == ranges[0]) {
            ranges.truncate(1);
        }
        if ranges != ["[0, 1]"] {
            lines.push(format!("Mapped to [0, 1] from {}", shown(ranges.into_iter())));
        }
        let first = columns.iter().map(|column| roughly(column.value(0)));
        lines.push(format!("First row: about {}", shown(first)));
        lines
    }

    fn layout(&self) -> Layout<'_> {
        let length = Some(self.problem.rows() as u128);
        Layout {
            family: Family::Sequence { noun: "a table of points", length },
            periodic: self.problem.periodic.then_some(&self.problem.sizes),
            euclidean: Some(&self.problem.sizes),
        }
    }

    fn json(&self) -> Value {
        json!({"kind": self.kind, "problem": self.problem, "summary": self.summary})
    }

    fn facts<'a>(&'a self, facts: &mut Facts<'a>) {
        for entry in &self.pairs {
            for metric in Metric::BOTH {
                facts.runs([entry.i, entry.j], metric, entry.runs(metric));
            }
        }
    }

    fn results(&self, dimension: usize, summary: &[Fact], document: &mut Document) {
        document.table(tables::worst_values(dimension, &self.layout(), summary, document.digits));
        for line in summary.iter().filter_map(|worst| witness(self, worst)) {
            document.paragraph(line);
        }
    }

    fn design_tables(&self, document: &mut Document) {
        let headings =
            [("coordinate", Align::Right), ("name", Align::Left), ("range", Align::Left)];
        let mut table = Table::new(headings).named("coordinates");
        for (column, number) in self.problem.columns.iter().zip(1_usize..) {
            let name = Text::typed(tables::cell(column.name.as_ref()));
            table.row([number.to_string().into(), name, range(column).into()]);
        }
        document.heading("Coordinates");
        document.paragraph("Each range is mapped to [0, 1].");
        document.table(table);
    }

    fn listed_points<'a>(
        &'a self,
        start: &BigInt,
        columns: &[usize],
    ) -> Option<Box<dyn Source + Send + 'a>> {
        let columns = columns.iter().map(|&place| &self.problem.columns[place]).collect();
        Some(Box::new(Rows { columns, next: start.to_usize().expect("within the table") }))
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

fn shown(items: impl Iterator<Item = String>) -> String {
    wording::capped(&items.collect::<Vec<_>>(), SHOWN_COLUMNS, ", ")
}

fn range(column: &Column) -> String {
    format!("[{}, {}]", column.low, column.high)
}

/// Where the least separation or the largest covering radius is attained.
fn witness(certificate: &Points, worst: &Fact) -> Option<String> {
    let Quantity::Measured(metric, radius) = worst.quantity else { return None };
    let entry = certificate.pairs.iter().find(|entry| Some([entry.i, entry.j]) == worst.pair)?;
    let run = entry.runs(metric).iter().find(|run| run.size.to_u128() == worst.size)?;
    let pair = wording::pair(worst.pair?);
    let domain = match metric {
        Metric::Euclidean => "in the square",
        Metric::Periodic => "on the torus",
    };
    let [first, second] = run.closest.each_ref().map(|row| row.value() + 1);
    let [x, y] = run.hole.each_ref().map(|part| roughly(part.fraction()));
    let collides = run.mesh_ratio.hi.fraction().is_none();
    match radius {
        Radius::Separation if collides => Some(format!(
            "Points {first} and {second}, counting from 1, coincide {domain} in pair {pair}, \
             so the mesh ratio is infinite."
        )),
        Radius::Separation => Some(format!(
            "The closest points {domain} are {first} and {second}, counting from 1, in pair {pair}."
        )),
        Radius::Covering => {
            Some(format!("The deepest hole {domain} is at about ({x}, {y}), in pair {pair}."))
        }
        Radius::MeshRatio => None,
    }
}

fn nearest_double((above, below): (BigInt, BigInt)) -> f64 {
    BigRational::new_raw(above, below).to_f64().expect("the denominator is positive")
}

/// To as many significant digits as the other numbers of a statement have.
fn roughly(fraction: (BigInt, BigInt)) -> String {
    let places = DIGITS as usize - 1;
    let rounded: f64 = format!("{:.places$e}", nearest_double(fraction)).parse().expect("a double");
    format!("{rounded:?}").trim_end_matches(".0").to_owned()
}

/// The points in the closed unit cube. Unlike those of a formula, a coordinate may be 1.
struct Rows<'a> {
    columns: Vec<&'a Column>,
    next: usize,
}

impl Source for Rows<'_> {
    fn advance(&mut self, point: &mut [f64]) {
        for (coordinate, column) in point.iter_mut().zip(&self.columns) {
            *coordinate = nearest_double(column.coordinate(self.next));
        }
        self.next += 1;
    }
}
