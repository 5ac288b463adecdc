//! The tables that several kinds of certificate print.

use super::document::{Align, Document, Table};
use super::fact::{Fact, Scope};
use super::layout::Layout;
use super::projections::Projections;
use super::rounding::Bounds;
use super::text::{Text, text};
use crate::certificate::{Enclosure, Metric, Quantity, Radius};

/// A table with a row for each projection. Its words are templates of [`text!`].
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
    columns: &[
        (Quantity::Supremum, "periodic $sup ρ$"),
        (Quantity::SupremumBound, "Euclidean $ρ ≤$"),
        (Quantity::EuclideanSupremum, "Euclidean $sup ρ$"),
    ],
};

/// The quantities whose upper ends bound the mesh ratio in `metric` at every level or size.
pub fn ratio_bounds(metric: Metric) -> Vec<Quantity> {
    let sharpest: &[_] = match metric {
        Metric::Periodic => &[Quantity::Supremum],
        Metric::Euclidean => {
            &[Quantity::EuclideanSupremum, Quantity::UnshiftedBound, Quantity::SupremumBound]
        }
    };
    [sharpest, &[Quantity::AllLevelsBound(metric), Quantity::AllSizesBound(metric)]].concat()
}

pub fn numbers(headings: impl IntoIterator<Item: Into<Text>>) -> Table {
    Table::new(headings.into_iter().map(|heading| (heading, Align::Right)))
}

/// Empty for `None`.
pub fn cell(value: Option<impl Into<Text>>) -> Text {
    value.map(Into::into).unwrap_or_default()
}

pub fn nearest(value: &Enclosure, digits: u32) -> Text {
    Text::formula(Bounds::from(value).nearest(digits))
}

/// Adds a numbered row for each coordinate.
pub fn coordinates(
    document: &mut Document,
    meaning: &'static str,
    (headings, align): (&[&'static str], Align),
    rows: impl IntoIterator<Item: IntoIterator<Item = Text>>,
) {
    let headings = headings.iter().map(|&heading| (heading, align));
    let mut table = Table::new([("coordinate", Align::Right)].into_iter().chain(headings));
    for (row, number) in rows.into_iter().zip(1_usize..) {
        table.row([number.into()].into_iter().chain(row));
    }
    document.heading("Coordinates");
    document.paragraph(meaning);
    document.table(table.named("coordinates"));
}

/// The table of the statement.
pub fn worst_values(over: Projections, layout: &Layout, summary: &[Fact], digits: u32) -> Table {
    let rows = || summary.iter().filter(|fact| fact.projection.is_some());
    let place = |fact: &Fact| {
        let projection = fact.projection.clone().filter(|_| over.are_named());
        layout.place(&Fact { projection, ..fact.clone() })
    };
    let mut table = Table::default();
    table.column(over.worst(), Align::Prose, rows().map(|fact| label(fact, layout)));
    table.column("value", Align::Left, rows().map(|fact| fact.related(digits)));
    if rows().any(|fact| !place(fact).to_string().is_empty()) {
        table.column("at", Align::Left, rows().map(place));
    }
    table.named("summary")
}

/// A worst value in words.
fn label(fact: &Fact, layout: &Layout) -> Text {
    let range = |metric| match (fact.scope, layout.only_size()) {
        (Scope::Prefix(first), _) => text!("first {} coordinates", first),
        (_, Some(size)) => text!("$N = {}$", size),
        _ => {
            cell(layout.measured(metric).or(layout.periodic).map(|list| layout.family.range(list)))
        }
    };
    match fact.quantity {
        Quantity::Measured(metric, radius) => {
            let radius = match radius {
                Radius::Separation => "separation",
                Radius::Covering => "covering radius",
                Radius::MeshRatio => "mesh ratio",
            };
            text!("{} {}, {}", metric.name(), radius, range(metric))
        }
        Quantity::AllLevelsBound(metric) => text!("{} mesh ratio, every level", metric.name()),
        Quantity::UnshiftedBound => "Euclidean mesh ratio, every level".into(),
        Quantity::AllSizesBound(metric) => text!("{} mesh ratio, every size", metric.name()),
        Quantity::TheoremBound(metric) => {
            text!("{}, every level, by Goda's theorem", metric.name())
        }
        Quantity::Supremum => "periodic mesh ratio, supremum".into(),
        Quantity::SupremumBound | Quantity::EuclideanSupremum => {
            "Euclidean mesh ratio, supremum".into()
        }
        Quantity::DiophantineLoss => "screening score".into(),
        Quantity::LeastDistance => text!("least distance, {}", range(Metric::Euclidean)),
        Quantity::AlgebraicCost => "algebraic cost".into(),
        other => Text::name(other.name()),
    }
}
