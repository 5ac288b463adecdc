//! Certificates of the `nested` kind.

use super::{
    Enclosure, Format, Integer, Kind, NestedProblem, SquareLevel, TorusLevel, Worst, record,
};

record! {
    pub struct Nested {
        pub format: Format,
        #[cfg_attr(test, schemars(extend("const" = super::VERSION)))]
        pub version: u32,
        #[cfg_attr(test, schemars(extend("const" = "nested")))]
        pub kind: Kind,
        pub problem: NestedProblem,
        pub summary: NestedSummary,
        /// σ₁(ω) and σ₂(ω), the larger first.
        pub omega: [Enclosure; 2],
        /// σ₁(β) and σ₂(β) for each direction.
        pub embeddings: Vec<[Enclosure; 2]>,
        /// One for each level that the problem names, on the torus or in the square.
        pub lifts: Vec<Lift>,
        pub pairs: Vec<NestedPair>,
    }

    pub struct NestedSummary {
        #[serde(rename = "D_max")]
        pub d_max: Worst,
        pub theorem_periodic_bound: Worst,
        pub theorem_euclidean_bound: Worst,
        pub all_levels_periodic_bound: Worst,
        pub all_levels_euclidean_bound: Worst,
        pub periodic_mesh_ratio: Worst,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub euclidean_mesh_ratio: Option<Worst>,
    }

    /// The Hensel lift and the generating vector of one level.
    pub struct Lift {
        pub level: u32,
        /// The number of points, prime^level.
        pub size: Integer,
        pub root: Integer,
        pub vector: Vec<Integer>,
    }

    pub struct NestedPair {
        pub i: usize,
        pub j: usize,
        #[serde(rename = "D")]
        pub d: Enclosure,
        /// At every level, q·√N is at least this.
        pub theorem_separation: Enclosure,
        /// At every level, h·√N in the square is at most this.
        pub theorem_covering: Enclosure,
        pub theorem_periodic_bound: Enclosure,
        pub theorem_euclidean_bound: Enclosure,
        /// The spectral norm of the primitive norm form.
        pub lambda: Enclosure,
        pub all_levels_periodic_bound: Enclosure,
        pub all_levels_euclidean_bound: Enclosure,
        pub periodic: Vec<TorusLevel>,
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub euclidean: Vec<SquareLevel>,
    }
}
