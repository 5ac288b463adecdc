//! What a claim can name: a quantity of the certificate, or a count that follows from it.

use crate::certificate::Metric::{Euclidean, Periodic};
use crate::certificate::{Metric, Quantity, Radius, Worse};
use crate::report::tables::ratio_bounds;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Claimed {
    /// Measured for each projection, at each level or size.
    Measured(Metric, Radius),
    /// Likewise, in the cube and in the design's norm.
    LeastDistance,
    LeastDistanceSquared,
    /// The periodic mesh ratio over 2/√3, that of the triangular lattice.
    BenchmarkFactor,
    /// One number for each pair.
    Constant(Quantity),
    /// A constant that bounds a mesh ratio at every level or size.
    Bound(Quantity, Metric),
    /// A fact of a search.
    Search(Quantity),
    PoolSize,
    Points,
    Pairs,
    Height,
}

use Claimed::{Bound, Constant, Measured, Search};

const ALL: &[Claimed] = &[
    Measured(Periodic, Radius::MeshRatio),
    Measured(Periodic, Radius::Separation),
    Measured(Periodic, Radius::Covering),
    Measured(Euclidean, Radius::MeshRatio),
    Measured(Euclidean, Radius::Separation),
    Measured(Euclidean, Radius::Covering),
    Claimed::LeastDistance,
    Claimed::LeastDistanceSquared,
    Claimed::BenchmarkFactor,
    Constant(Quantity::DMax),
    Constant(Quantity::D),
    Constant(Quantity::KappaMin),
    Constant(Quantity::Kappa),
    Constant(Quantity::AlgebraicCost),
    Constant(Quantity::DiophantineLoss),
    Bound(Quantity::TheoremBound(Periodic), Periodic),
    Bound(Quantity::TheoremBound(Euclidean), Euclidean),
    Bound(Quantity::AllLevelsBound(Periodic), Periodic),
    Bound(Quantity::AllLevelsBound(Euclidean), Euclidean),
    Bound(Quantity::AllSizesBound(Periodic), Periodic),
    Bound(Quantity::AllSizesBound(Euclidean), Euclidean),
    Constant(Quantity::Supremum),
    Bound(Quantity::SupremumBound, Euclidean),
    Constant(Quantity::EuclideanSupremum),
    Bound(Quantity::UnshiftedBound, Euclidean),
    Search(Quantity::Optimum),
    Search(Quantity::Cost),
    Claimed::PoolSize,
    Claimed::Points,
    Claimed::Pairs,
    Claimed::Height,
];

pub fn names() -> Vec<&'static str> {
    ALL.iter().map(|claimed| claimed.name()).collect()
}

impl Claimed {
    /// For one of the [`names`]. A constant and its worst value are one claim under two names.
    pub fn named(name: &str) -> Self {
        match *ALL.iter().find(|claimed| claimed.name() == name).expect("a known name") {
            Constant(Quantity::D) => Constant(Quantity::DMax),
            Constant(Quantity::Kappa) => Constant(Quantity::KappaMin),
            claimed => claimed,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Measured(metric, radius) => Quantity::Measured(metric, radius).name(),
            Constant(quantity) | Bound(quantity, _) | Search(quantity) => quantity.name(),
            Self::LeastDistance => Quantity::LeastDistance.name(),
            Self::LeastDistanceSquared => "least_distance_squared",
            Self::BenchmarkFactor => "benchmark_factor",
            Self::PoolSize => "pool_size",
            Self::Points => "points",
            Self::Pairs => "pairs",
            Self::Height => "height",
        }
    }

    /// The quantity of the facts that decide it. The worst of all pairs is found pair by pair.
    pub fn quantity(self) -> Option<Quantity> {
        match self {
            Measured(metric, radius) => Some(Quantity::Measured(metric, radius)),
            Self::LeastDistance | Self::LeastDistanceSquared => Some(Quantity::LeastDistance),
            Constant(Quantity::DMax) => Some(Quantity::D),
            Constant(Quantity::KappaMin) => Some(Quantity::Kappa),
            Constant(quantity) | Bound(quantity, _) | Search(quantity) => Some(quantity),
            Self::BenchmarkFactor | Self::PoolSize | Self::Points | Self::Pairs | Self::Height => {
                None
            }
        }
    }

    /// If it is measured at each level or size: the metric, and the radius that it grows with.
    pub fn radius(self) -> Option<(Metric, Radius)> {
        match self {
            Measured(metric, radius) => Some((metric, radius)),
            Self::LeastDistance | Self::LeastDistanceSquared => {
                Some((Euclidean, Radius::Separation))
            }
            Self::BenchmarkFactor => Some((Periodic, Radius::MeshRatio)),
            _ => None,
        }
    }

    /// Whether it is measured in projections, as a count is not.
    pub fn is_of_projections(self) -> bool {
        self.quantity().is_some() || self == Self::BenchmarkFactor
    }

    /// Whether it speaks of every level or size.
    pub fn is_of_all(self) -> bool {
        matches!(self, Bound(..) | Constant(Quantity::Supremum | Quantity::EuclideanSupremum))
    }

    pub fn worse(self) -> Worse {
        self.quantity().map_or(Worse::Larger, Quantity::worse)
    }
}

/// The constants of a pair that bound a radius times √N, or the mesh ratio, at every level or size.
///
/// q_per ≤ q and h_per ≤ h, so a bound on q_per or on h holds in both metrics.
pub fn bounding(measured: Quantity) -> Vec<Quantity> {
    let Quantity::Measured(metric, radius) = measured else { return Vec::new() };
    match radius {
        Radius::Separation => vec![Quantity::TheoremSeparation, Quantity::AllSizesSeparation],
        Radius::Covering => vec![Quantity::TheoremCovering, Quantity::AllSizesCovering(metric)],
        Radius::MeshRatio => ratio_bounds(metric),
    }
}
