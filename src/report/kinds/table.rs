//! What is said of a table's columns, whatever is measured of them.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::certificate::{Column, Numbers, Rational, quoted};
use crate::check::{Scale, written_value};
use crate::report::points::source::Source;
use crate::report::rounding::nearest_double;
use crate::report::witness::roughly;
use crate::report::{Align, Document, Family, Text, tables, text, wording};

/// The statement names this many columns. `show` has a row for each.
const SHOWN_COLUMNS: usize = 8;

pub struct Columns<'a> {
    pub all: &'a [Column],
    pub has_own_units: bool,
}

impl<'a> Columns<'a> {
    fn rows(&self) -> usize {
        self.all[0].values.count()
    }

    pub fn title(&self) -> Text {
        text!("Table of {} points in {} dimensions", self.rows(), self.all.len())
    }

    pub fn family(&self) -> Family {
        Family::Table { length: self.rows() as u128 }
    }

    pub fn description(&self) -> Vec<Text> {
        let mut lines = Vec::new();
        if self.all.iter().any(|column| column.name.is_some()) {
            let names = self.all.iter().map(|column| column.name.as_deref().unwrap_or_default());
            let names = names.map(|name| Text::code(quoted(name)));
            lines.push(text!("Columns: {}", wording::capped(names, SHOWN_COLUMNS)));
        }
        let mut ranges: Vec<_> = self.all.iter().map(|own| [&own.low, &own.high]).collect();
        if ranges.iter().all(|range| *range == ranges[0]) {
            ranges.truncate(1);
        }
        if ranges.iter().any(|range| range.map(Rational::as_str) != ["0", "1"]) {
            let ranges = wording::capped(ranges.into_iter().map(range), SHOWN_COLUMNS);
            lines.push(match self.has_own_units {
                true => text!("In its own units, in the box of {}", ranges),
                false => text!("Mapped to $[0, 1]$ from {}", ranges),
            });
        }
        let first = self.all.iter().map(|column| roughly(written_value(column.values.get(0))));
        lines.push(text!("First row: about {}", wording::capped(first, SHOWN_COLUMNS)));
        lines
    }

    pub fn design_tables(&self, document: &mut Document) {
        let rows = self.all.iter().map(|column| {
            [
                tables::cell(column.name.as_ref().map(Text::typed)),
                range([&column.low, &column.high]),
            ]
        });
        let meaning = match self.has_own_units {
            true => "The region is the box of these ranges, and distances are not scaled.",
            false => "Each range is mapped to $[0, 1]$.",
        };
        tables::coordinates(document, meaning, (&["name", "range"], Align::Left), rows);
    }

    pub fn points(&self, start: &BigInt, columns: &[usize]) -> Box<dyn Source + Send + 'a> {
        let columns = columns.iter().map(|&place| &self.all[place]);
        let columns = columns.map(|column| (Scale::of(column), &column.values)).collect();
        Box::new(Rows { columns, next: start.to_usize().expect("within the table") })
    }
}

fn range([low, high]: [&Rational; 2]) -> Text {
    text!("$[{}, {}]$", low, high)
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
