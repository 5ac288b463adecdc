//! Certificates of the `kronecker` kind.

use super::{Enclosure, Format, Kind, KroneckerProblem, Run, Worst, record};

record! {
    pub struct Kronecker {
        pub format: Format,
        #[cfg_attr(test, schemars(extend("const" = super::VERSION)))]
        pub version: u32,
        #[cfg_attr(test, schemars(extend("const" = "kronecker")))]
        pub kind: Kind,
        pub problem: KroneckerProblem,
        pub summary: KroneckerSummary,
        /// An interval that holds θ and no other real root.
        pub theta: Enclosure,
        /// σ₀(α), σ₁(α) and σ₂(α) for each direction. σ₀ fixes θ. σ₁(θ) is the smaller of the
        /// other real roots, or the complex root with positive imaginary part.
        pub embeddings: Vec<[Embedding; 3]>,
        pub pairs: Vec<KroneckerPair>,
    }

    pub struct KroneckerSummary {
        pub kappa_min: Worst,
        pub algebraic_cost: Worst,
        pub all_sizes_periodic_bound: Worst,
        pub all_sizes_euclidean_bound: Worst,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub diophantine_loss: Option<Worst>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub periodic_mesh_ratio: Option<Worst>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub euclidean_mesh_ratio: Option<Worst>,
    }

    /// A complex number, with no `im` for a real embedding.
    pub struct Embedding {
        pub re: Enclosure,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub im: Option<Enclosure>,
    }

    pub struct KroneckerPair {
        pub i: usize,
        pub j: usize,
        #[serde(rename = "B")]
        pub b: [Enclosure; 2],
        pub kappa: Enclosure,
        pub algebraic_cost: Enclosure,
        /// A constant c with |h|² ‖h·α‖ ≥ c for every nonzero integer vector h.
        pub dual_constant: Enclosure,
        /// At every size, q·√N is at least this.
        pub all_sizes_separation: Enclosure,
        /// At every size, h·√N on the torus is at most this.
        pub all_sizes_periodic_covering: Enclosure,
        /// At every size, h·√N in the square is at most this.
        pub all_sizes_euclidean_covering: Enclosure,
        pub all_sizes_periodic_bound: Enclosure,
        pub all_sizes_euclidean_bound: Enclosure,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub screen: Option<ScreeningScore>,
        /// Runs that tile the problem's `sizes`.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub periodic: Vec<Run>,
        /// Runs that tile the problem's `euclidean`.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub euclidean: Vec<Run>,
    }

    /// The truncated Diophantine constants: a score for screening, not a bound.
    pub struct ScreeningScore {
        pub simultaneous: Enclosure,
        /// The multiplier that attains `simultaneous`.
        pub q: u32,
        pub dual: Enclosure,
        /// The vector that attains `dual`.
        pub h: [i32; 2],
        pub loss: Enclosure,
    }
}
