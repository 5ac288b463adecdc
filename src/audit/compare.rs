//! Several certificates in one table, with a row for each.

use super::claimed::{self, Claimed};
use super::coverage::Coverage;
use super::measure::Proved;
use super::value::Value;
use super::verdict::shown;
use crate::certificate::{Metric, Norm, Quantity, Radius};
use crate::check::{Unshifted, Verified};
use crate::error::Result;
use crate::input::claims::Selection;
use crate::input::{Rewrites, refuse, unknown};
use crate::report::tables::cell;
use crate::report::wording::{self, DIGITS};
use crate::report::{Align, Document, Gauge, Table, Text, text};

/// The columns without `--quantity`. Each takes the first of its quantities that a row has.
const USUAL: [&[Claimed]; 7] = [
    &[Claimed::Measured(Metric::Periodic, Radius::MeshRatio)],
    &[Claimed::Measured(Metric::Euclidean, Radius::MeshRatio)],
    &[Claimed::LeastDistance],
    &[Claimed::Constant(Quantity::DiophantineLoss)],
    &[Claimed::Constant(Quantity::Supremum)],
    &[
        Claimed::Bound(Quantity::AllLevelsBound(Metric::Periodic), Metric::Periodic),
        Claimed::Bound(Quantity::AllSizesBound(Metric::Periodic), Metric::Periodic),
    ],
    &[Claimed::Constant(Quantity::EuclideanSupremum)],
];

/// The column of a row that has none of those, as it measures only separations on the torus.
const LAST_RESORT: Claimed = Claimed::Measured(Metric::Periodic, Radius::Separation);

#[derive(Clone, Copy)]
pub enum Precision {
    Digits(u32),
    Decimals(u32),
}

pub struct Comparison {
    columns: Vec<Vec<Claimed>>,
    /// Whether the user chose the columns, so that an empty one is a mistake.
    are_chosen: bool,
    precision: Precision,
    has_factors: bool,
}

/// The value of one quantity in one certificate.
struct Entry {
    value: Value,
    is_bound: bool,
    coverage: Option<Coverage>,
    dimension: usize,
    gauge: Gauge,
}

impl Comparison {
    pub fn new(quantities: &[String], precision: Precision, has_factors: bool) -> Result<Self> {
        let known = claimed::names();
        let mut columns = Vec::new();
        for name in quantities.iter().map(|name| name.trim()) {
            if !known.contains(&name) {
                return Err(unknown("quantity", name, &known));
            }
            columns.push(vec![Claimed::named(name)]);
        }
        let are_chosen = !columns.is_empty();
        if !are_chosen {
            columns = USUAL.map(<[_]>::to_vec).to_vec();
        }
        Ok(Self { columns, are_chosen, precision, has_factors })
    }

    pub fn table(&self, labels: &[String], certificates: &[Verified]) -> Result<Table> {
        let unchanged = Rewrites::default();
        let rows: Vec<_> = certificates.iter().map(|each| Proved::new(each, &unchanged)).collect();
        let mut table = Table::default();
        table.column("design", Align::Left, labels.iter().map(Text::typed));
        table.column("$d$", Align::Right, rows.iter().map(|row| row.dimension().into()));
        add_gauges(&mut table, &rows);
        let is_blank = |row: &Proved| {
            self.columns.iter().flatten().all(|quantity| entry(row, *quantity).is_none())
        };
        let needs_more = |row: &Proved| !self.are_chosen && is_blank(row);
        let last_resort = rows.iter().any(needs_more).then(|| vec![LAST_RESORT]);
        for quantities in self.columns.iter().chain(&last_resort) {
            let entries: Vec<_> = rows
                .iter()
                .map(|row| quantities.iter().find_map(|each| entry(row, *each)))
                .collect();
            if entries.iter().any(Option::is_some) {
                self.add_columns(&mut table, quantities[0], &entries);
            } else if self.are_chosen {
                refuse!("none of the certificates has {}; leave it out", quantities[0].name());
            }
        }
        Ok(table)
    }

    /// The table, with what its reader must know.
    pub fn document(&self, table: Table, certificates: &[Verified]) -> Document {
        let mut document = Document::new("Designs compared");
        let gauges: Vec<_> = certificates.iter().map(|own| Gauge::of(own.certificate())).collect();
        let over = match gauges.iter().all(|gauge| gauge.size == 2) {
            true => "pairs of coordinates",
            false => "sets of $S$ coordinates",
        };
        document.paragraph(text!(
            "Each value is the worst over all {}. A blank was not certified.",
            over
        ));
        let are_alike = gauges.iter().all(|gauge| *gauge == gauges[0]);
        if !are_alike {
            document.paragraph("Rows that differ in $S$, norm or units measure different things.");
        }
        document.table(table);
        if self.has_factors {
            document.paragraph(text!(
                "A factor is the value over that of the first row with the same dimension{} and \
                 range.",
                if are_alike { "" } else { ", $S$, norm, units" }
            ));
        }
        document.paragraph(wording::verified(match self.precision {
            Precision::Digits(digits) => format!("{digits} digits"),
            Precision::Decimals(places) => format!("{places} decimals"),
        }));
        document
    }

    /// The values, then their factors, and their ranges where the heading cannot name one for all.
    fn add_columns(&self, table: &mut Table, quantity: Claimed, entries: &[Option<Entry>]) {
        let all: Vec<_> = entries.iter().flatten().collect();
        let is_one_range = all.iter().all(|entry| entry.coverage == all[0].coverage);
        let heading = match all[0].coverage.as_ref().filter(|_| is_one_range) {
            Some(coverage) => heading(quantity).above(coverage.text()),
            None => heading(quantity),
        };
        let values = entries.iter().map(|entry| {
            let entry = entry.as_ref()?;
            Some(match quantity {
                _ if !quantity.is_of_projections() => entry.value.fixed(0, false)?.into(),
                // The heading of a bound has the sign. The cost of a search is one only in some rows.
                _ if entry.is_bound && !quantity.is_of_all() => {
                    text!("$≤ {}$", self.number(&entry.value, true))
                }
                _ => self.number(&entry.value, entry.is_bound),
            })
        });
        table.column(heading, Align::Right, values.map(cell));
        if self.has_factors && !matches!(quantity, Claimed::Bound(..)) {
            let factors = entries.iter().map(|entry| factor(entry.as_ref()?, &all));
            let factors = factors.map(|each| cell(each.map(|each| self.number(&each, false))));
            table.column("factor", Align::Right, factors);
        }
        if !is_one_range {
            let others = all.iter().filter_map(|other| other.coverage.as_ref());
            let own = entries.iter().map(|entry| entry.as_ref()?.coverage.as_ref());
            let ranges = own.map(|own| Some(own?.beside(others.clone())));
            table.column("over", Align::Left, ranges.map(cell));
        }
    }

    fn number(&self, value: &Value, is_bound: bool) -> Text {
        match self.precision {
            Precision::Digits(digits) => shown(value, digits, is_bound),
            Precision::Decimals(places) => {
                let fixed = value.fixed(places, is_bound);
                fixed.map_or_else(|| shown(value, DIGITS, is_bound), Text::formula)
            }
        }
    }
}

/// A column for each way in which some row measures other than pairs in the unit square do.
fn add_gauges(table: &mut Table, rows: &[Proved]) {
    let gauges: Vec<_> = rows.iter().map(|row| Gauge::of(row.certificate)).collect();
    if gauges.iter().any(|gauge| gauge.size != 2) {
        table.column("$S$", Align::Right, gauges.iter().map(|gauge| gauge.size.into()));
    }
    if gauges.iter().any(|gauge| gauge.norm != Norm::Euclid) {
        table.column("norm", Align::Right, gauges.iter().map(|gauge| gauge.norm_name().into()));
    }
    let mut boxes = Vec::new();
    for sides in gauges.iter().filter_map(|gauge| gauge.sides.as_ref()) {
        if !boxes.contains(&sides) {
            boxes.push(sides);
        }
    }
    let units =
        |gauge: &Gauge| match boxes.iter().position(|&own| Some(own) == gauge.sides.as_ref()) {
            None => "unit cube".into(),
            Some(_) if boxes.len() == 1 => "own".into(),
            Some(index) => text!("own, box {}", index + 1),
        };
    if !boxes.is_empty() {
        table.column("units", Align::Left, gauges.iter().map(units));
    }
}

/// `None` if the certificate lacks `quantity`, or has only a bound in place of a measurement.
fn entry(row: &Proved, quantity: Claimed) -> Option<Entry> {
    let layout = row.kind.layout();
    let is_derived = quantity == Claimed::Measured(Metric::Euclidean, Radius::MeshRatio)
        && Unshifted::of(row.certificate).is_some();
    if !is_derived && quantity.radius().is_some_and(|(metric, _)| layout.measured(metric).is_none())
    {
        return None;
    }
    Some(Entry {
        value: row.measure(quantity, &Selection::Declared, None).ok()?.value,
        is_bound: row.is_bound(quantity),
        coverage: Coverage::of(row.certificate, quantity, &Selection::Declared)
            .filter(|_| !quantity.is_of_all()),
        dimension: row.dimension(),
        gauge: Gauge::of(row.certificate),
    })
}

fn heading(quantity: Claimed) -> Text {
    match quantity {
        Claimed::Measured(metric, radius) => {
            let symbol = match radius {
                Radius::Separation => "q",
                Radius::Covering => "h",
                Radius::MeshRatio => "ρ",
            };
            text!("{} ${}$", metric.name(), symbol)
        }
        Claimed::Bound(Quantity::AllLevelsBound(_) | Quantity::AllSizesBound(_), metric) => {
            text!("{} $ρ$", metric.name()).above("always $≤$")
        }
        Claimed::LeastDistance => "least distance".into(),
        Claimed::LeastDistanceSquared => "squared least distance".into(),
        Claimed::Constant(Quantity::Supremum) => "periodic $sup ρ$".into(),
        Claimed::Constant(Quantity::EuclideanSupremum) => "Euclidean $sup ρ$".into(),
        Claimed::Constant(Quantity::DiophantineLoss) => "loss".into(),
        Claimed::Bound(..) => Text::name(quantity.name()).then(" $≤$"),
        other => Text::name(other.name()),
    }
}

/// The value over that of the first entry with the same dimension, gauge and range.
fn factor(own: &Entry, all: &[&Entry]) -> Option<Value> {
    let first = all.iter().find(|other| {
        (other.dimension, &other.gauge, &other.coverage)
            == (own.dimension, &own.gauge, &own.coverage)
    })?;
    match std::ptr::eq(*first, own) {
        true => Some(Value::whole(1)),
        false => own.value.over(&first.value),
    }
}
