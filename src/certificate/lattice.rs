//! Certificates of the `lattice` kind.

use super::{Format, Kind, LatticeProblem, SquareLevel, TorusLevel, Worst, record};

record! {
    pub struct Lattice {
        pub format: Format,
        #[cfg_attr(test, schemars(extend("const" = super::VERSION)))]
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
