//! Certificates of the `projections` kind: the radii of a design in any number of coordinates.

use super::{Posed, Stated};
use crate::certificate::Metric::{self, Euclidean, Periodic};
use crate::certificate::Radius::{Covering, MeshRatio, Separation};
use crate::certificate::header::{Format, Kind};
use crate::certificate::limits::{Within, projections as limits};
use crate::certificate::{
    Column, Direction, Enclosure, End, Expression, Field, Flag, HigherConstants, Integer,
    KroneckerField, LongDirection, NestedField, Pair, Polynomial, Projection, Quantity, Ranges,
    Rational, SetConstants, Worst, record,
};

record! {
    pub struct ProjectionsProblem {
        /// How many coordinates a projection keeps.
        pub projections: usize,
        /// The levels or sizes measured on the torus.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub periodic: Option<Ranges>,
        /// Those measured in the cube.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub euclidean: Option<Ranges>,
        /// How far apart the ends of a covering radius may be. Without it, none is measured.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub tolerance: Option<Rational>,
        pub norm: Norm,
        /// The region is the box of a table's bounds, and distances are not scaled.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub own_units: Option<Flag>,
        pub digits: u32,
        pub design: Design,
    }

    #[derive(Copy)]
    pub enum Norm {
        #[serde(rename = "1")]
        Sum,
        #[serde(rename = "2")]
        Euclid,
        #[serde(rename = "max")]
        Max,
    }

    /// The points, as the problem of a planar kind gives them, or from a field of higher degree.
    #[serde(rename_all = "snake_case")]
    pub enum Design {
        Table { columns: Vec<Column> },
        Lattice { vector: Vec<Integer>, base: Integer },
        Nested { field: NestedField, directions: Vec<Direction> },
        Kronecker { field: KroneckerField, directions: Vec<Direction> },
        Alpha { alpha: Vec<Expression> },
        HigherNested { field: NestedField, directions: Vec<LongDirection> },
        HigherKronecker { field: KroneckerField, directions: Vec<LongDirection> },
    }

    pub struct Projections {
        pub format: Format,
        #[cfg_attr(test, schemars(range(min = 3, max = crate::certificate::header::VERSION)))]
        pub version: u32,
        #[cfg_attr(test, schemars(extend("const" = "projections")))]
        pub kind: Kind,
        pub problem: ProjectionsProblem,
        pub summary: ProjectionsSummary,
        /// Of a design of higher degree, if a projection has as many coordinates as a direction parts.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub constants: Option<HigherConstants>,
        /// Ascending by level, then coordinates, then size. At each level or size, a projection
        /// that is left out is no worse in any quantity than the worst that is listed.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub periodic: Vec<Measurement>,
        /// The same in the cube.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub euclidean: Vec<Measurement>,
    }

    #[derive(Default)]
    pub struct ProjectionsSummary {
        #[serde(skip_serializing_if = "Option::is_none")]
        pub euclidean_mesh_ratio: Option<WorstProjection>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub euclidean_separation: Option<WorstProjection>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub euclidean_covering: Option<WorstProjection>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub least_distance: Option<WorstProjection>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub periodic_mesh_ratio: Option<WorstProjection>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub periodic_separation: Option<WorstProjection>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub periodic_covering: Option<WorstProjection>,
        #[serde(rename = "D_max", skip_serializing_if = "Option::is_none")]
        pub d_max: Option<WorstProjection>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub kappa_min: Option<WorstProjection>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub all_levels_periodic_bound: Option<WorstProjection>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub all_levels_euclidean_bound: Option<WorstProjection>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub all_sizes_periodic_bound: Option<WorstProjection>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub all_sizes_euclidean_bound: Option<WorstProjection>,
    }

    /// The enclosure of a measurement than which none is worse, and its place.
    pub struct WorstProjection {
        pub lo: End,
        pub hi: End,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub square: Option<Rational>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub pair: Option<Pair>,
        /// In place of `pair`, unless there are two.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub coordinates: Option<Projection>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub level: Option<u32>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub size: Option<Integer>,
    }

    /// One projection at a `level`, or from `size` to `through` points.
    ///
    /// The distances hold for all those sizes. `covering` and `mesh_ratio` are those of the first,
    /// and their upper ends hold for all.
    pub struct Measurement {
        pub coordinates: Projection,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub level: Option<u32>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub size: Option<Integer>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub through: Option<Integer>,
        /// In the problem's norm.
        pub least_distance: Enclosure,
        /// Half of that, in the norm 2.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub separation: Option<Enclosure>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub covering: Option<Enclosure>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub mesh_ratio: Option<Enclosure>,
        /// The indices of a closest pair of points, ascending.
        pub closest: [Integer; 2],
        /// A point that is at least the lower end of `covering` from the design. The region
        /// starts at the origin, also in a table's own units.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub hole: Option<Vec<Rational>>,
    }
}

impl Design {
    pub fn dimension(&self) -> usize {
        match self {
            Self::Table { columns } => columns.len(),
            Self::Lattice { vector, .. } => vector.len(),
            Self::Nested { directions, .. } | Self::Kronecker { directions, .. } => {
                directions.len()
            }
            Self::Alpha { alpha } => alpha.len(),
            Self::HigherNested { directions, .. } | Self::HigherKronecker { directions, .. } => {
                directions.len()
            }
        }
    }

    /// Its polynomial and its directions, if it is of higher degree.
    pub fn higher(&self) -> Option<(&Polynomial, &[LongDirection])> {
        match self {
            Self::HigherNested { field, directions } => Some((&field.polynomial, directions)),
            Self::HigherKronecker { field, directions } => Some((&field.polynomial, directions)),
            Self::Table { .. } | Self::Lattice { .. } | Self::Alpha { .. } => None,
            Self::Nested { .. } | Self::Kronecker { .. } => None,
        }
    }

    /// The base of its levels, unless it is a sequence.
    pub fn base(&self) -> Option<&Integer> {
        match self {
            Self::Lattice { base, .. } => Some(base),
            Self::Nested { field, .. } | Self::HigherNested { field, .. } => Some(&field.prime),
            Self::HigherKronecker { .. } => None,
            Self::Table { .. } | Self::Kronecker { .. } | Self::Alpha { .. } => None,
        }
    }
}

impl ProjectionsProblem {
    /// With up to this many projections, every one is listed.
    pub const LISTED: u128 = 100;

    /// The levels or sizes that are measured in `metric`.
    pub fn measured(&self, metric: Metric) -> Option<&Ranges> {
        match metric {
            Periodic => self.periodic.as_ref(),
            Euclidean => self.euclidean.as_ref(),
        }
    }

    /// The greatest level or size in either metric.
    pub fn last(&self) -> u128 {
        self.periodic.iter().chain(&self.euclidean).map(Ranges::last).max().unwrap_or(0)
    }

    /// Whether its sets of coordinates have constants and bounds for every level or size.
    pub fn has_constants(&self) -> bool {
        let first = self.design.higher().and_then(|(_, directions)| directions.first());
        first.is_some_and(|direction| direction.parts().len() == self.projections)
    }

    /// The levels that are measured in either metric. A sequence has none.
    pub fn lifted_levels(&self) -> Vec<u32> {
        let first = self.periodic.as_ref().or(self.euclidean.as_ref());
        let all = first.filter(|_| self.design.base().is_some());
        all.map_or(Vec::new(), |list| list.with(self.euclidean.as_ref()).levels())
    }

    /// The binomial coefficient, or a number past 2^64 if that is.
    pub fn projection_count(&self) -> u128 {
        let dimension = self.dimension();
        let mut count = 1;
        for taken in 0..self.projections.min(dimension - self.projections) {
            if count <= u128::from(u64::MAX) {
                count = count * (dimension - taken) as u128 / (taken + 1) as u128;
            }
        }
        count
    }

    pub fn lists_every_projection(&self) -> bool {
        self.projection_count() <= Self::LISTED
    }

    /// Every projection, in ascending order.
    pub fn all_projections(&self) -> impl Iterator<Item = Projection> {
        let (length, dimension) = (self.projections, self.dimension());
        std::iter::successors(Some(Projection((1..=length).collect())), move |Projection(last)| {
            let movable =
                (0..length).rfind(|&place| last[place] + (length - place) <= dimension)?;
            let moved = (last[movable] + 1..).take(length - movable);
            Some(Projection(last[..movable].iter().copied().chain(moved).collect()))
        })
    }

    /// Whether its measurements in `metric` have `quantity`, so that the summary does.
    pub fn asks_for(&self, metric: Metric, quantity: Quantity) -> bool {
        let is_asked = match quantity {
            Quantity::Measured(_, Separation) => self.norm == Norm::Euclid,
            Quantity::Measured(_, Covering | MeshRatio) => self.tolerance.is_some(),
            _ => true,
        };
        is_asked && self.measured(metric).is_some()
    }
}

impl Projections {
    pub fn sets(&self) -> &[SetConstants] {
        self.constants.as_ref().map_or(&[], |constants| &constants.sets)
    }

    pub fn measurements(&self, metric: Metric) -> &[Measurement] {
        match metric {
            Periodic => &self.periodic,
            Euclidean => &self.euclidean,
        }
    }
}

impl ProjectionsSummary {
    /// Its quantities in the order of printing, each with the metric that it is measured in.
    pub const QUANTITIES: [(Metric, Quantity); 7] = [
        (Euclidean, Quantity::Measured(Euclidean, MeshRatio)),
        (Euclidean, Quantity::Measured(Euclidean, Separation)),
        (Euclidean, Quantity::Measured(Euclidean, Covering)),
        (Euclidean, Quantity::LeastDistance),
        (Periodic, Quantity::Measured(Periodic, MeshRatio)),
        (Periodic, Quantity::Measured(Periodic, Separation)),
        (Periodic, Quantity::Measured(Periodic, Covering)),
    ];

    /// Those that a design of higher degree may have too.
    pub const CONSTANTS: [Quantity; 6] = [
        Quantity::AllLevelsBound(Periodic),
        Quantity::AllLevelsBound(Euclidean),
        Quantity::AllSizesBound(Periodic),
        Quantity::AllSizesBound(Euclidean),
        Quantity::DMax,
        Quantity::KappaMin,
    ];

    /// The entry for each of `QUANTITIES`.
    pub fn entries(&self) -> [&Option<WorstProjection>; 7] {
        [
            &self.euclidean_mesh_ratio,
            &self.euclidean_separation,
            &self.euclidean_covering,
            &self.least_distance,
            &self.periodic_mesh_ratio,
            &self.periodic_separation,
            &self.periodic_covering,
        ]
    }

    /// The entry for each of `CONSTANTS`.
    pub fn constants(&self) -> [&Option<WorstProjection>; 6] {
        [
            &self.all_levels_periodic_bound,
            &self.all_levels_euclidean_bound,
            &self.all_sizes_periodic_bound,
            &self.all_sizes_euclidean_bound,
            &self.d_max,
            &self.kappa_min,
        ]
    }
}

impl SetConstants {
    /// The summary's entry for `quantity`, if this is the worst.
    pub fn as_worst(&self, quantity: Quantity) -> Option<WorstProjection> {
        let Enclosure { lo, hi, square } = self.summarized_by(quantity)?.clone();
        let coordinates = Some(self.coordinates.clone());
        Some(WorstProjection { lo, hi, square, pair: None, coordinates, level: None, size: None })
    }
}

impl Measurement {
    /// The enclosure of one of the summary's quantities.
    pub fn enclosure(&self, quantity: Quantity) -> Option<&Enclosure> {
        match quantity {
            Quantity::Measured(_, Separation) => self.separation.as_ref(),
            Quantity::Measured(_, Covering) => self.covering.as_ref(),
            Quantity::Measured(_, MeshRatio) => self.mesh_ratio.as_ref(),
            Quantity::LeastDistance => Some(&self.least_distance),
            _ => None,
        }
    }

    /// The summary's entry for `quantity`, if this is the worst.
    pub fn as_worst(&self, quantity: Quantity) -> Option<WorstProjection> {
        let Enclosure { lo, hi, square } = self.enclosure(quantity)?.clone();
        let pair = self.coordinates.0.as_slice().try_into().ok();
        let coordinates = Some(self.coordinates.clone()).filter(|_| pair.is_none());
        let (level, size) = (self.level, self.size.clone());
        Some(WorstProjection { lo, hi, square, pair, coordinates, level, size })
    }
}

impl Posed for ProjectionsProblem {
    fn dimension(&self) -> usize {
        self.design.dimension()
    }

    fn digits(&self) -> u32 {
        self.digits
    }

    fn set_digits(&mut self, digits: u32) {
        self.digits = digits;
    }

    fn version(&self) -> u32 {
        3
    }

    fn check_limits(&self) -> Within {
        limits::shape(self)
    }

    fn check_work(&self) -> Within {
        limits::work(self)
    }
}

impl Stated for Projections {
    const KIND: Kind = Kind::Projections;

    /// Its summary names projections of any length, and has a rule of its own.
    fn worst_values(&self) -> Vec<(Quantity, Option<&Worst>)> {
        Vec::new()
    }

    fn alpha(&self) -> Option<&[Expression]> {
        let Design::Alpha { alpha } = &self.problem.design else { return None };
        Some(alpha)
    }

    fn vector(&self) -> Option<(&[Integer], &Integer)> {
        let Design::Lattice { vector, base } = &self.problem.design else { return None };
        Some((vector, base))
    }

    fn configuration(&self) -> Option<(Field, &[Direction])> {
        match &self.problem.design {
            Design::Nested { field, directions } => {
                Some((Field::Nested(field.clone()), directions))
            }
            Design::Kronecker { field, directions } => {
                Some((Field::Kronecker(field.clone()), directions))
            }
            Design::Table { .. } | Design::Lattice { .. } | Design::Alpha { .. } => None,
            Design::HigherNested { .. } | Design::HigherKronecker { .. } => None,
        }
    }
}
