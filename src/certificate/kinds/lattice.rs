//! Certificates of the `lattice` kind.

use super::{Posed, Stated};
use crate::certificate::Metric::{Euclidean, Periodic};
use crate::certificate::header::{Format, Kind};
use crate::certificate::limits::{self, Limited, Within};
use crate::certificate::{
    Flag, Integer, Quantity, Ranges, SquareLevel, TorusLevel, Worst, pair_count, record,
};

record! {
    /// Rank-1 lattices with `base`^level points. A single modulus is its own base, at level 1.
    pub struct LatticeProblem {
        pub vector: Vec<Integer>,
        pub base: Integer,
        pub levels: Ranges,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub euclidean: Option<Ranges>,
        pub digits: u32,
        /// Each pair lists its worst level alone, on the torus and in the square.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub brief: Option<Flag>,
    }

    pub struct Lattice {
        pub format: Format,
        #[cfg_attr(test, schemars(range(min = 1, max = crate::certificate::header::VERSION)))]
        pub version: u32,
        #[cfg_attr(test, schemars(extend("const" = "lattice")))]
        pub kind: Kind,
        pub problem: LatticeProblem,
        pub summary: LatticeSummary,
        /// Every pair, or only the worst when the vector is long, in ascending order of (i, j).
        pub pairs: Vec<LatticePair>,
    }

    pub struct LatticeSummary {
        pub periodic_mesh_ratio: Worst,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub euclidean_mesh_ratio: Option<Worst>,
        /// The groups of coordinates whose components agree up to sign at the top periodic level.
        pub coincident: Vec<Vec<usize>>,
        /// The worst periodic ratio among the first 2, 4, 8, … coordinates, and among all.
        pub prefixes: Vec<Prefix>,
        /// The worst periodic ratio of each level.
        pub by_level: Vec<Worst>,
    }

    pub struct Prefix {
        pub dimension: usize,
        pub periodic_mesh_ratio: Worst,
    }

    pub struct LatticePair {
        pub i: usize,
        pub j: usize,
        pub periodic: Vec<TorusLevel>,
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub euclidean: Vec<SquareLevel>,
    }
}

impl LatticeProblem {
    /// The number of pairs listed for a vector too long to list them all.
    pub const WORST_PAIRS: usize = 32;

    pub fn lists_every_pair(&self) -> bool {
        self.vector.len() <= 32 || self.euclidean.is_some()
    }

    /// 2, 4, 8, … and the whole dimension.
    pub fn prefixes(&self) -> Vec<usize> {
        let dimension = self.vector.len();
        let powers = std::iter::successors(Some(2), |power| Some(2 * power));
        powers.take_while(|&power| power < dimension).chain([dimension]).collect()
    }

    fn listed_pairs(&self) -> usize {
        if self.lists_every_pair() { pair_count(self.dimension()) } else { Self::WORST_PAIRS }
    }
}

impl Posed for LatticeProblem {
    fn dimension(&self) -> usize {
        self.vector.len()
    }

    fn digits(&self) -> u32 {
        self.digits
    }

    fn set_digits(&mut self, digits: u32) {
        self.digits = digits;
    }

    fn version(&self) -> u32 {
        if self.brief.is_some() { 2 } else { 1 }
    }

    fn could_be_briefer(&self) -> bool {
        self.brief.is_none() && self.levels.with(self.euclidean.as_ref()).count() > 1
    }

    fn check_limits(&self) -> Within {
        let dimension = self.dimension();
        limits::lattice(&self.vector, &self.base)?;
        if self.euclidean.is_some() {
            let what = "the number of components for radii in the square";
            Limited::SquareComponents.within(what, dimension, 2..=limits::DIMENSION)?;
        }
        limits::digits(self.digits)?;
        let bits = limits::levels(&self.base, &self.levels)?;
        limits::square_levels(&self.base, self.euclidean.as_ref())?;
        limits::vector_bits(dimension, &self.levels, bits)?;
        limits::measured_levels(self.listed_pairs(), &self.levels, bits, self.digits, self.brief)
    }

    fn check_work(&self) -> Within {
        let bits = limits::levels(&self.base, &self.levels)?;
        limits::brief_levels(self.listed_pairs(), &self.levels, bits, self.brief)?;
        limits::reductions(pair_count(self.dimension()), &self.levels, bits)
    }
}

impl Stated for Lattice {
    const KIND: Kind = Kind::Lattice;

    fn vector(&self) -> Option<(&[Integer], &Integer)> {
        Some((&self.problem.vector, &self.problem.base))
    }

    fn worst_values(&self) -> Vec<(Quantity, Option<&Worst>)> {
        let LatticeSummary {
            periodic_mesh_ratio,
            euclidean_mesh_ratio,
            coincident: _,
            prefixes: _,
            by_level: _,
        } = &self.summary;
        vec![
            (Periodic.mesh_ratio(), Some(periodic_mesh_ratio)),
            (Euclidean.mesh_ratio(), euclidean_mesh_ratio.as_ref()),
        ]
    }
}
