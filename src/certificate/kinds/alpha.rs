//! Certificates of the `kronecker` kind whose problem gives the vector α itself.

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::{Posed, Stated};
use crate::certificate::Metric::{Euclidean, Periodic};
use crate::certificate::header::{Format, Kind};
use crate::certificate::limits::{self, Limited, Within};
use crate::certificate::{
    Enclosure, Expression, Flag, Quantity, Ranges, Run, Worst, pair_count, record,
};

record! {
    pub struct AlphaProblem {
        /// Point n is n·α modulo 1, from n = 0.
        pub alpha: Vec<Expression>,
        /// The sizes measured on the torus.
        pub sizes: Ranges,
        /// The sizes measured in the unit square.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub euclidean: Option<Ranges>,
        pub digits: u32,
        /// Each pair lists its worst plateau alone, on the torus and in the square.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub brief: Option<Flag>,
    }

    pub struct Alpha {
        pub format: Format,
        #[cfg_attr(test, schemars(range(min = 2, max = crate::certificate::header::VERSION)))]
        pub version: u32,
        #[cfg_attr(test, schemars(extend("const" = "kronecker")))]
        pub kind: Kind,
        pub problem: AlphaProblem,
        pub summary: AlphaSummary,
        /// Each coordinate of α modulo 1, which is point 1.
        pub steps: Vec<Enclosure>,
        pub pairs: Vec<AlphaPair>,
    }

    pub struct AlphaSummary {
        pub periodic_mesh_ratio: Worst,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub euclidean_mesh_ratio: Option<Worst>,
    }

    pub struct AlphaPair {
        pub i: usize,
        pub j: usize,
        /// Plateaus that tile the problem's `sizes`.
        pub periodic: Vec<Run>,
        /// Plateaus that tile the problem's `euclidean`.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub euclidean: Vec<Run>,
    }
}

impl AlphaProblem {
    /// The sizes on the torus, and those in the square if there are any.
    pub fn lists(&self) -> impl Iterator<Item = &Ranges> {
        std::iter::once(&self.sizes).chain(&self.euclidean)
    }
}

impl Posed for AlphaProblem {
    fn dimension(&self) -> usize {
        self.alpha.len()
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

    fn could_be_briefer(&self) -> bool {
        self.brief.is_none() && self.lists().any(|list| list.count() > 1)
    }

    fn check_limits(&self) -> Within {
        let dimension = self.dimension();
        Limited::Other.within("the number of coordinates", dimension, 2..=limits::DIMENSION)?;
        limits::digits(self.digits)?;
        limits::torus_sizes(Some(&self.sizes))?;
        limits::square_sizes(self.euclidean.as_ref())?;
        limits::measured_runs(pair_count(dimension), self.lists(), self.digits, self.brief)
    }

    fn check_work(&self) -> Within {
        limits::brief_runs(pair_count(self.dimension()), self.lists(), self.brief)
    }
}

impl Stated for Alpha {
    const KIND: Kind = Kind::Kronecker;

    fn is_meant_by(text: &str) -> bool {
        #[derive(Deserialize)]
        struct File {
            problem: Keys,
        }
        #[derive(Deserialize)]
        struct Keys {
            alpha: Option<IgnoredAny>,
        }
        serde_json::from_str(text).is_ok_and(|file: File| file.problem.alpha.is_some())
    }

    fn alpha(&self) -> Option<&[Expression]> {
        Some(&self.problem.alpha)
    }

    fn worst_values(&self) -> Vec<(Quantity, Option<&Worst>)> {
        let AlphaSummary { periodic_mesh_ratio, euclidean_mesh_ratio } = &self.summary;
        vec![
            (Periodic.mesh_ratio(), Some(periodic_mesh_ratio)),
            (Euclidean.mesh_ratio(), euclidean_mesh_ratio.as_ref()),
        ]
    }
}
