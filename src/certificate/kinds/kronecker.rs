//! Certificates of the `kronecker` kind.

use super::{
    Cover, KroneckerSupremum, LimitPoint, Posed, Stated, Tolerance, determinants_within_limits,
};
use crate::certificate::Metric::{Euclidean, Periodic};
use crate::certificate::header::{Format, Kind};
use crate::certificate::limits::{self, Within};
use crate::certificate::{
    Direction, Enclosure, Field, Flag, KroneckerField, Quantity, Ranges, Rational, Run, Screen,
    Worst, pair_count, record,
};

record! {
    pub struct KroneckerProblem {
        pub field: KroneckerField,
        pub directions: Vec<Direction>,
        /// The sizes measured on the torus.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub sizes: Option<Ranges>,
        /// The sizes measured in the unit square.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub euclidean: Option<Ranges>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub screen: Option<Screen>,
        /// Asks for the supremum of the periodic mesh ratio over every size.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub supremum: Option<Tolerance>,
        pub digits: u32,
        /// Each pair lists its worst plateau alone, on the torus and in the square.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub brief: Option<Flag>,
    }

    pub struct Kronecker {
        pub format: Format,
        #[cfg_attr(test, schemars(range(min = 1, max = crate::certificate::header::VERSION)))]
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
        /// It has a `size` exactly when a finite size gives its lower end.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub periodic_supremum: Option<Worst>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub euclidean_supremum_bound: Option<Worst>,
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
        #[serde(skip_serializing_if = "Option::is_none")]
        pub supremum: Option<KroneckerSupremum>,
        /// Plateaus that tile the problem's `sizes`.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub periodic: Vec<Run>,
        /// Plateaus that tile the problem's `euclidean`.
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

impl Posed for KroneckerProblem {
    fn dimension(&self) -> usize {
        self.directions.len()
    }

    fn digits(&self) -> u32 {
        self.digits
    }

    fn set_digits(&mut self, digits: u32) {
        self.digits = digits;
    }

    fn tolerance(&self) -> Option<&Rational> {
        self.supremum.as_ref().map(|asked| &asked.tolerance)
    }

    fn version(&self) -> u32 {
        if self.supremum.is_some() || self.brief.is_some() { 2 } else { 1 }
    }

    fn could_be_briefer(&self) -> bool {
        self.brief.is_none()
            && self.sizes.iter().chain(&self.euclidean).any(|list| list.count() > 1)
    }

    fn check_limits(&self) -> Within {
        limits::cubic(&self.field)?;
        limits::directions(&self.directions)?;
        limits::digits(self.digits)?;
        if let Some(tolerance) = &self.supremum {
            tolerance.check_limits()?;
            determinants_within_limits(&self.directions)?;
        }
        limits::torus_sizes(self.sizes.as_ref())?;
        limits::square_sizes(self.euclidean.as_ref())?;
        let pairs = pair_count(self.dimension());
        limits::screen(self.screen.as_ref())?;
        let lists = self.sizes.iter().chain(&self.euclidean);
        limits::measured_runs(pairs, lists, self.digits, self.brief)
    }

    fn check_work(&self) -> Within {
        let pairs = pair_count(self.dimension());
        limits::screen_work(self.screen.as_ref(), pairs)?;
        limits::brief_runs(pairs, self.sizes.iter().chain(&self.euclidean), self.brief)
    }
}

impl Stated for Kronecker {
    const KIND: Kind = Kind::Kronecker;

    fn worst_values(&self) -> Vec<(Quantity, Option<&Worst>)> {
        let KroneckerSummary {
            kappa_min,
            algebraic_cost,
            all_sizes_periodic_bound,
            all_sizes_euclidean_bound,
            diophantine_loss,
            periodic_mesh_ratio,
            euclidean_mesh_ratio,
            periodic_supremum,
            euclidean_supremum_bound,
        } = &self.summary;
        vec![
            (Periodic.mesh_ratio(), periodic_mesh_ratio.as_ref()),
            (Euclidean.mesh_ratio(), euclidean_mesh_ratio.as_ref()),
            (Quantity::Supremum, periodic_supremum.as_ref()),
            (Quantity::SupremumBound, euclidean_supremum_bound.as_ref()),
            (Quantity::AllSizesBound(Periodic), Some(all_sizes_periodic_bound)),
            (Quantity::AllSizesBound(Euclidean), Some(all_sizes_euclidean_bound)),
            (Quantity::KappaMin, Some(kappa_min)),
            (Quantity::AlgebraicCost, Some(algebraic_cost)),
            (Quantity::DiophantineLoss, diophantine_loss.as_ref()),
        ]
    }

    fn check_own_limits(&self) -> Within {
        KroneckerSupremum::check_limits(self.pairs.iter().flat_map(|pair| &pair.supremum))
    }

    fn check_own_work(&self) -> Within {
        let suprema = self.pairs.iter().flat_map(|pair| &pair.supremum);
        LimitPoint::check_work(suprema.clone().flat_map(|supremum| &supremum.limit))?;
        Cover::check_work(suprema.map(|supremum| &supremum.cover))
    }

    fn configuration(&self) -> Option<(Field, &[Direction])> {
        Some((Field::Kronecker(self.problem.field.clone()), &self.problem.directions))
    }
}
