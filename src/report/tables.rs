//! The tables that several kinds of certificate print.

use super::document::{Align, Document, Table};
use super::fact::Fact;
use super::layout::{Family, Layout};
use super::wording;
use crate::certificate::{Metric, Quantity, Radius, Ranges, pair_count};

/// A table with a row for each pair.
pub struct Constants {
    /// What `show --table` calls it.
    pub name: &'static str,
    pub heading: &'static str,
    /// What the columns mean.
    pub meaning: &'static str,
    pub columns: &'static [(Quantity, &'static str)],
}

pub const SUPREMUM: Constants = Constants {
    name: "supremum",
    heading: "Supremum of each pair",
    meaning: "The least upper bound of the periodic mesh ratio, and the Euclidean bound that \
              follows.",
    columns: &[(Quantity::Supremum, "periodic sup ρ"), (Quantity::SupremumBound, "Euclidean ρ ≤")],
};

/// The quantities whose upper ends bound the mesh ratio in `metric` at every level or size.
pub fn ratio_bounds(metric: Metric) -> [Quantity; 3] {
    let sharpest = match metric {
        Metric::Periodic => Quantity::Supremum,
        Metric::Euclidean => Quantity::SupremumBound,
    };
    [sharpest, Quantity::AllLevelsBound(metric), Quantity::AllSizesBound(metric)]
}

pub fn numbers<'a>(headings: impl IntoIterator<Item = &'a str>) -> Table {
    Table::new(headings.into_iter().map(|heading| (heading, Align::Right)))
}

/// Empty for `None`.
pub fn cell(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

/// Adds a numbered row for each coordinate.
pub fn coordinates(
    document: &mut Document,
    meaning: &str,
    headings: &[&str],
    rows: impl IntoIterator<Item = Vec<String>>,
) {
    let mut table = numbers(["coordinate"].iter().chain(headings).copied()).named("coordinates");
    for (row, number) in rows.into_iter().zip(1_usize..) {
        table.row([number.to_string()].into_iter().chain(row));
    }
    document.heading("Coordinates");
    document.paragraph(meaning);
    document.table(table);
}

/// The table of the statement.
pub fn worst_values(dimension: usize, layout: &Layout, summary: &[Fact], digits: u32) -> Table {
    let mut table = worst_of_pairs(dimension);
    for fact in summary {
        let label = label(fact.quantity, |metric| {
            cell(layout.measured(metric).map(|list| range(&layout.family, list)))
        });
        table.row([label, fact.related(digits), fact.place()]);
    }
    table
}

/// The headings of [`worst_values`].
pub fn worst_of_pairs(dimension: usize) -> Table {
    let heading = match pair_count(dimension) {
        1 => "the one coordinate pair".to_owned(),
        pairs => format!("worst of the {pairs} coordinate pairs"),
    };
    Table::new([(heading.as_str(), Align::Prose), ("value", Align::Left), ("at", Align::Left)])
        .named("summary")
}

/// Such as `levels 1..7` or `size 100`.
pub fn range(family: &Family, list: &Ranges) -> String {
    match family {
        Family::Sequence { .. } => wording::sizes(list),
        Family::Lattices { .. } => wording::levels(list),
    }
}

/// A worst value in words. `range` says what was measured in a metric.
pub fn label(quantity: Quantity, range: impl Fn(Metric) -> String) -> String {
    match quantity {
        Quantity::Measured(metric, radius) => {
            let radius = match radius {
                Radius::Separation => "separation",
                Radius::Covering => "covering radius",
                Radius::MeshRatio => "mesh ratio",
            };
            format!("{} {radius}, {}", metric.name(), range(metric))
        }
        Quantity::AllLevelsBound(metric) => format!("{} mesh ratio, every level", metric.name()),
        Quantity::AllSizesBound(metric) => format!("{} mesh ratio, every size", metric.name()),
        Quantity::TheoremBound(metric) => {
            format!("{}, every level, by Goda's theorem", metric.name())
        }
        Quantity::Supremum => "periodic mesh ratio, supremum".to_owned(),
        Quantity::SupremumBound => "Euclidean mesh ratio, supremum".to_owned(),
        Quantity::AlgebraicCost => "algebraic cost".to_owned(),
        Quantity::DiophantineLoss => "screening score".to_owned(),
        other => other.name().to_owned(),
    }
}
