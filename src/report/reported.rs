//! What a kind of certificate says of itself, so that no report or audit needs to know the kinds.

use num_bigint::BigInt;

use super::document::Document;
use super::fact::{Fact, Facts};
use super::layout::{Family, Layout};
use super::points::source::Source;
use super::projections::Projections;
use super::tables::{self, Constants};
use super::text::Text;
use crate::certificate::{Metric, Norm, Optimum, ProjectionsProblem, Quantity, Screen};

pub trait Reported {
    /// Such as `Kronecker sequence in 4 dimensions`.
    fn title(&self) -> Text;

    /// The lines that say which design it is, such as its field and its directions.
    fn description(&self) -> Vec<Text>;

    fn layout(&self) -> Layout<'_>;

    /// How many coordinates it measures at once.
    fn projection_size(&self) -> usize {
        2
    }

    /// Adds every enclosure but the worst values: by projection, with levels and sizes ascending.
    fn facts<'a>(&'a self, facts: &mut Facts<'a>);

    /// The norm of its least distance.
    fn norm(&self) -> Norm {
        Norm::Euclid
    }

    /// Whether its lengths are in a table's own units, and not those of the unit cube.
    fn has_own_units(&self) -> bool {
        false
    }

    /// The entries of its summary that are not the worst values of pairs.
    fn own_summary(&self) -> Vec<Fact<'_>> {
        Vec::new()
    }

    /// Ends the statement with what `summary` proves.
    fn results(&self, over: Projections, summary: &[Fact], document: &mut Document) {
        document.table(tables::worst_values(over, &self.layout(), summary, document.digits));
    }

    /// Adds the tables with which `show` describes the design itself.
    fn design_tables(&self, _: &mut Document) {}

    /// The tables in which `show` lists the constants of each projection.
    fn constants(&self) -> &'static [Constants] {
        &[]
    }

    /// The coordinates `columns` of its points from index `start` on, if it holds them as a list.
    fn listed_points<'a>(
        &'a self,
        _start: &BigInt,
        _columns: &[usize],
    ) -> Option<Box<dyn Source + Send + 'a>> {
        None
    }

    /// What the user calls a coordinate, counted from 1.
    fn coordinate_name(&self, _: usize) -> Option<&str> {
        None
    }

    /// The key of a design, in a claims file, that lists where to measure in `metric`.
    fn measuring_key(&self, metric: Metric) -> &'static str {
        match (metric, self.layout().family) {
            (Metric::Euclidean, _) => "euclidean",
            (Metric::Periodic, Family::Lattices { .. }) => "levels",
            (Metric::Periodic, Family::Kronecker | Family::Table { .. }) => "sizes",
        }
    }

    /// What to add to a design, in a claims file, to get a quantity that this certificate lacks.
    fn key_that_adds(&self, _: Quantity) -> Option<&'static str> {
        None
    }

    /// Where its Diophantine constants are truncated.
    fn screen(&self) -> Option<Screen> {
        None
    }

    /// Its problem, if it is of the kind for any number of coordinates.
    fn in_any_dimension(&self) -> Option<&ProjectionsProblem> {
        None
    }

    /// Whether a projection is listed only at the levels or sizes where it is the worst. Elsewhere
    /// it is no worse than the listed ends.
    fn lists_only_the_worst(&self) -> bool {
        self.in_any_dimension().is_some_and(|problem| !problem.lists_every_projection())
    }

    /// Itself, if it is a search, which speaks of a pool of designs.
    fn search(&self) -> Option<&Optimum> {
        None
    }
}
