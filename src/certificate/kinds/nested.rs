//! Certificates of the `nested` kind.

use super::{NestedSupremum, Posed, Stated, cycles_within_limits};
use crate::certificate::Metric::{Euclidean, Periodic};
use crate::certificate::header::{Format, Kind};
use crate::certificate::limits::{self, Within, WorkLimit};
use crate::certificate::{
    Direction, Enclosure, Field, Flag, Integer, NestedField, Quantity, Ranges, SquareLevel,
    TorusLevel, Worst, pair_count, record,
};

record! {
    pub struct NestedProblem {
        pub field: NestedField,
        pub directions: Vec<Direction>,
        /// The levels measured on the torus.
        pub levels: Ranges,
        /// The levels measured in the unit square.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub euclidean: Option<Ranges>,
        /// Whether the supremum over all levels is asked for.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub supremum: Option<Flag>,
        /// Every enclosure has relative width at most 10^−`digits`.
        pub digits: u32,
        /// Each pair lists its worst level alone, on the torus and in the square.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub brief: Option<Flag>,
    }

    pub struct Nested {
        pub format: Format,
        #[cfg_attr(test, schemars(range(min = 1, max = crate::certificate::header::VERSION)))]
        pub version: u32,
        #[cfg_attr(test, schemars(extend("const" = "nested")))]
        pub kind: Kind,
        pub problem: NestedProblem,
        pub summary: NestedSummary,
        /// σ₁(ω) and σ₂(ω), the larger first.
        pub omega: [Enclosure; 2],
        /// σ₁(β) and σ₂(β) for each direction.
        pub embeddings: Vec<[Enclosure; 2]>,
        /// One for each level that the problem names, or in a brief certificate for the top one.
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
        #[serde(skip_serializing_if = "Option::is_none")]
        pub periodic_supremum: Option<Worst>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub euclidean_supremum_bound: Option<Worst>,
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
        #[serde(skip_serializing_if = "Option::is_none")]
        pub supremum: Option<NestedSupremum>,
        pub periodic: Vec<TorusLevel>,
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub euclidean: Vec<SquareLevel>,
    }
}

impl NestedProblem {
    /// The levels whose lifts are listed. The top one determines the others, and is enough for `brief`.
    pub fn lifted_levels(&self) -> Ranges {
        let all = self.levels.with(self.euclidean.as_ref());
        match self.brief {
            Some(Flag) => Ranges::union([all.last()..=all.last()]).expect("one level"),
            None => all,
        }
    }
}

impl Posed for NestedProblem {
    fn dimension(&self) -> usize {
        self.directions.len()
    }

    fn digits(&self) -> u32 {
        self.digits
    }

    fn set_digits(&mut self, digits: u32) {
        self.digits = digits;
    }

    fn version(&self) -> u32 {
        if self.brief.is_some() || self.supremum.is_some() { 2 } else { 1 }
    }

    fn could_be_briefer(&self) -> bool {
        self.brief.is_none() && self.levels.with(self.euclidean.as_ref()).count() > 1
    }

    fn check_limits(&self) -> Within {
        limits::quadratic(&self.field)?;
        limits::directions(&self.directions)?;
        limits::digits(self.digits)?;
        let prime = &self.field.prime;
        let bits = limits::levels(prime, &self.levels)?;
        limits::square_levels(prime, self.euclidean.as_ref())?;
        let pairs = pair_count(self.dimension());
        limits::measured_levels(pairs, &self.levels, bits, self.digits, self.brief)
    }

    fn check_work(&self) -> Within {
        let bits = limits::levels(&self.field.prime, &self.levels)?;
        limits::brief_levels(pair_count(self.dimension()), &self.levels, bits, self.brief)
    }
}

impl Stated for Nested {
    const KIND: Kind = Kind::Nested;

    fn worst_values(&self) -> Vec<(Quantity, Option<&Worst>)> {
        let NestedSummary {
            d_max,
            theorem_periodic_bound,
            theorem_euclidean_bound,
            all_levels_periodic_bound,
            all_levels_euclidean_bound,
            periodic_mesh_ratio,
            euclidean_mesh_ratio,
            periodic_supremum,
            euclidean_supremum_bound,
        } = &self.summary;
        vec![
            (Periodic.mesh_ratio(), Some(periodic_mesh_ratio)),
            (Euclidean.mesh_ratio(), euclidean_mesh_ratio.as_ref()),
            (Quantity::Supremum, periodic_supremum.as_ref()),
            (Quantity::SupremumBound, euclidean_supremum_bound.as_ref()),
            (Quantity::AllLevelsBound(Periodic), Some(all_levels_periodic_bound)),
            (Quantity::AllLevelsBound(Euclidean), Some(all_levels_euclidean_bound)),
            (Quantity::TheoremBound(Periodic), Some(theorem_periodic_bound)),
            (Quantity::TheoremBound(Euclidean), Some(theorem_euclidean_bound)),
            (Quantity::DMax, Some(d_max)),
        ]
    }

    fn configuration(&self) -> Option<(Field, &[Direction])> {
        Some((Field::Nested(self.problem.field.clone()), &self.problem.directions))
    }

    fn check_own_limits(&self) -> Within {
        self.cycles_within(WorkLimit::Lifted)
    }

    fn check_own_work(&self) -> Within {
        self.cycles_within(WorkLimit::Kept)
    }
}

impl Nested {
    fn cycles_within(&self, work_limit: WorkLimit) -> Within {
        let suprema = self.pairs.iter().filter_map(|pair| pair.supremum.as_ref());
        let cycles = suprema.map(|supremum| supremum.cycle);
        cycles_within_limits(&self.problem.field.prime, cycles, work_limit)
    }
}
