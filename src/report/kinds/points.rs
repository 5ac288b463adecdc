//! A table of points.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::certificate::{Metric, Numbers, Points, Posed, Quantity, Radius, Rational, quoted};
use crate::check::{Scale, written_value};
use crate::report::points::source::Source;
use crate::report::rounding::nearest_double;
use crate::report::wording::{self, DIGITS};
use crate::report::{
    Align, Document, Fact, Facts, Family, Layout, Projections, Reported, Text, tables, text,
};

/// The statement names this many columns. `show` has a row for each.
const SHOWN_COLUMNS: usize = 8;

impl Reported for Points {
    fn title(&self) -> Text {
        text!("Table of {} points in {} dimensions", self.problem.rows(), self.problem.dimension())
    }

    fn description(&self) -> Vec<Text> {
        let columns = &self.problem.columns;
        let mut lines = Vec::new();
        if columns.iter().any(|column| column.name.is_some()) {
            let names = columns.iter().map(|column| column.name.as_deref().unwrap_or_default());
            let names = names.map(|name| Text::code(quoted(name)));
            lines.push(text!("Columns: {}", wording::capped(names, SHOWN_COLUMNS)));
        }
        let mut ranges: Vec<_> = columns.iter().map(|column| [&column.low, &column.high]).collect();
        if ranges.iter().all(|range| *range == ranges[0]) {
            ranges.truncate(1);
        }
        if ranges.iter().any(|range| range.map(Rational::as_str) != ["0", "1"]) {
            let ranges = wording::capped(ranges.into_iter().map(range), SHOWN_COLUMNS);
            lines.push(text!("Mapped to $[0, 1]$ from {}", ranges));
        }
        let first = columns.iter().map(|column| roughly(written_value(column.values.get(0))));
        lines.push(text!("First row: about {}", wording::capped(first, SHOWN_COLUMNS)));
        lines
    }

    fn layout(&self) -> Layout<'_> {
        Layout {
            family: Family::Table { length: self.problem.rows() as u128 },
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
        for line in summary.iter().filter_map(|worst| witness(self, over, worst)) {
            document.paragraph(line);
        }
    }

    fn design_tables(&self, document: &mut Document) {
        let rows = self.problem.columns.iter().map(|column| {
            [
                tables::cell(column.name.as_ref().map(Text::typed)),
                range([&column.low, &column.high]),
            ]
        });
        let meaning = "Each range is mapped to $[0, 1]$.";
        tables::coordinates(document, meaning, (&["name", "range"], Align::Left), rows);
    }

    fn listed_points<'a>(
        &'a self,
        start: &BigInt,
        columns: &[usize],
    ) -> Option<Box<dyn Source + Send + 'a>> {
        let columns = columns.iter().map(|&place| &self.problem.columns[place]);
        let columns = columns.map(|column| (Scale::of(column), &column.values)).collect();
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

fn range([low, high]: [&Rational; 2]) -> Text {
    text!("$[{}, {}]$", low, high)
}

/// Where the least separation or the largest covering radius is attained.
fn witness(certificate: &Points, over: Projections, worst: &Fact) -> Option<Text> {
    let Quantity::Measured(metric, radius) = worst.quantity else { return None };
    let projection = worst.projection.as_ref()?;
    let entry = certificate.pairs.iter().find(|entry| projection.0 == [entry.i, entry.j])?;
    let run = entry.runs(metric).iter().find(|run| run.size.to_u128() == worst.size)?;
    let (pair, region) = (wording::projection(projection), over.region(metric));
    let [first, second] = run.closest.each_ref().map(|row| row.value() + 1);
    let rows = format!("{first} and {second}, counting from 1");
    let [x, y] = run.hole.each_ref().map(|part| roughly(part.fraction()));
    let collides = run.mesh_ratio.hi.fraction().is_none();
    Some(match radius {
        Radius::Separation if collides => {
            text!(
                "Points {}, coincide {} in {}, so the mesh ratio is infinite.",
                rows,
                region,
                pair
            )
        }
        Radius::Separation => text!("The closest points {} are {}, in {}.", region, rows, pair),
        Radius::Covering => {
            text!("The deepest hole {} is at about $({}, {})$, in {}.", region, x, y, pair)
        }
        Radius::MeshRatio => return None,
    })
}

/// To as many significant digits as the other numbers of a statement have.
fn roughly(fraction: (BigInt, BigInt)) -> Text {
    let places = DIGITS as usize - 1;
    let rounded: f64 = format!("{:.places$e}", nearest_double(fraction)).parse().expect("a double");
    Text::formula(format!("{rounded:?}").trim_end_matches(".0"))
}

/// The points in the closed unit cube. Unlike those of a formula, a coordinate may be 1.
struct Rows<'a> {
    columns: Vec<(Scale<BigInt>, &'a Numbers)>,
    next: usize,
}

impl Source for Rows<'_> {
    fn advance(&mut self, point: &mut [f64]) {
        for (coordinate, (scale, values)) in point.iter_mut().zip(&self.columns) {
            *coordinate = nearest_double(scale.coordinate(values.get(self.next)));
        }
        self.next += 1;
    }
}
