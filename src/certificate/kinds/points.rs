//! Certificates of the `points` kind.

use super::{Posed, Stated};
use crate::certificate::Metric::{self, Euclidean, Periodic};
use crate::certificate::Radius::{Covering, Separation};
use crate::certificate::header::{Format, Kind};
use crate::certificate::limits::{self, Limited, Within};
use crate::certificate::value::not_a_number;
use crate::certificate::{Column, Number, Quantity, Ranges, Run, Worst, pair_count, record};

record! {
    /// A table with one point in each row. Rows count from 0.
    pub struct PointsProblem {
        /// The prefixes to measure.
        pub sizes: Ranges,
        /// Whether they are measured on the torus as well as in the square.
        pub periodic: bool,
        pub digits: u32,
        pub columns: Vec<Column>,
    }

    pub struct Points {
        pub format: Format,
        #[cfg_attr(test, schemars(range(min = 2, max = crate::certificate::header::VERSION)))]
        pub version: u32,
        #[cfg_attr(test, schemars(extend("const" = "points")))]
        pub kind: Kind,
        pub problem: PointsProblem,
        pub summary: PointsSummary,
        pub pairs: Vec<PointsPair>,
    }

    /// The worst over all pairs and sizes. Each names the first size of a plateau.
    pub struct PointsSummary {
        pub euclidean_mesh_ratio: Worst,
        pub euclidean_separation: Worst,
        pub euclidean_covering: Worst,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub periodic_mesh_ratio: Option<Worst>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub periodic_separation: Option<Worst>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub periodic_covering: Option<Worst>,
    }

    pub struct PointsPair {
        pub i: usize,
        pub j: usize,
        /// Plateaus that tile the problem's `sizes`. Their radii and their holes are exact.
        pub euclidean: Vec<Run>,
        /// The same on the torus, if the problem is `periodic`.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub periodic: Vec<Run>,
    }
}

impl PointsProblem {
    /// The number of points in the table.
    pub fn rows(&self) -> usize {
        self.columns.first().map_or(0, |column| column.values.count())
    }

    /// Where its points are measured.
    pub fn metrics(&self) -> &'static [Metric] {
        if self.periodic { &[Euclidean, Periodic] } else { &[Euclidean] }
    }
}

/// The limits on the columns of a table.
pub fn check_table(columns: &[Column]) -> Within {
    let dimension = columns.len();
    let rows = columns.first().map_or(0, |column| column.values.count());
    Limited::Other.within("the number of columns", dimension, 2..=limits::TABLE_COLUMNS)?;
    Limited::Other.within("the number of points", rows, 2..=limits::TABLE_ROWS)?;
    Limited::Other.within("the number of values", rows * dimension, 4..=limits::TABLE_CELLS)?;
    for column in columns {
        for bound in [column.low.as_str(), column.high.as_str()] {
            if Number::parse(bound).is_none() {
                return Limited::Other.refuse(format!("the bound {}", not_a_number(bound)));
            }
        }
        let count = column.values.count();
        if count != rows {
            let cause = format!("one column has {rows} values and another {count}");
            return Limited::Other.refuse(cause);
        }
    }
    Ok(())
}

impl PointsPair {
    pub fn runs(&self, metric: Metric) -> &[Run] {
        match metric {
            Euclidean => &self.euclidean,
            Periodic => &self.periodic,
        }
    }
}

impl Posed for PointsProblem {
    fn dimension(&self) -> usize {
        self.columns.len()
    }

    fn digits(&self) -> u32 {
        self.digits
    }

    fn set_digits(&mut self, digits: u32) {
        self.digits = digits;
    }

    fn version(&self) -> u32 {
        2
    }

    fn check_limits(&self) -> Within {
        let dimension = self.dimension();
        let rows = self.rows();
        check_table(&self.columns)?;
        limits::digits(self.digits)?;

        let last = self.sizes.last();
        if last > rows as u128 {
            return Limited::Other.refuse(format!("size {last} is past the table's {rows} points"));
        }
        limits::sizes(Limited::Other, "a size", Some(&self.sizes), last)?;
        let lists = self.metrics().iter().map(|_| &self.sizes);
        limits::listed_runs(pair_count(dimension), lists, self.digits)
    }

    fn check_work(&self) -> Within {
        // Each range has a run that ends where it does.
        let ends: u128 = self.sizes.ranges().iter().map(|range| range.end()).sum();
        let lists = pair_count(self.dimension()) * self.metrics().len();
        limits::table_work(ends, ends * lists as u128)
    }
}

impl Stated for Points {
    const KIND: Kind = Kind::Points;

    fn worst_values(&self) -> Vec<(Quantity, Option<&Worst>)> {
        let PointsSummary {
            euclidean_mesh_ratio,
            euclidean_separation,
            euclidean_covering,
            periodic_mesh_ratio,
            periodic_separation,
            periodic_covering,
        } = &self.summary;
        vec![
            (Euclidean.mesh_ratio(), Some(euclidean_mesh_ratio)),
            (Quantity::Measured(Euclidean, Separation), Some(euclidean_separation)),
            (Quantity::Measured(Euclidean, Covering), Some(euclidean_covering)),
            (Periodic.mesh_ratio(), periodic_mesh_ratio.as_ref()),
            (Quantity::Measured(Periodic, Separation), periodic_separation.as_ref()),
            (Quantity::Measured(Periodic, Covering), periodic_covering.as_ref()),
        ]
    }

    fn check_own_work(&self) -> Within {
        // A run that ends past the table breaks a rule before it costs anything.
        let rows = self.problem.rows() as u128;
        let last_size = |run: &Run| run.through.to_u128().unwrap_or(0).min(rows);
        let lists = self.pairs.iter().flat_map(|pair| [&pair.euclidean, &pair.periodic]);
        let works = lists.map(|runs| runs.iter().map(last_size).sum::<u128>());
        limits::table_work(works.clone().max().unwrap_or(0), works.sum())
    }
}
