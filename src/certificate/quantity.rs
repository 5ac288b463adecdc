//! The quantities that a certificate encloses: their names, which way is worse, and how they round.

use std::fmt;

/// Where distances are measured.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Metric {
    /// On the torus.
    Periodic,
    /// In the closed unit square.
    Euclidean,
}

/// q, h or ρ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Radius {
    Separation,
    Covering,
    MeshRatio,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    /// Of one projection, at one level or size.
    Measured(Metric, Radius),
    /// Of two points in the cube, in the problem's norm.
    LeastDistance,

    /// The paper's constant of a nested pair, and the greatest of them.
    D,
    DMax,
    /// The paper's bounds on q·√N, h·√N and ρ (Lemma 7).
    TheoremSeparation,
    TheoremCovering,
    TheoremBound(Metric),
    /// The spectral norm of the primitive norm form, and its bound on ρ (Lemma 8).
    Lambda,
    AllLevelsBound(Metric),
    /// Twice the periodic one, which bounds the Euclidean ρ until a shift (Lemma 43). It is not stored.
    UnshiftedBound,

    /// The paper's constants of a Kronecker pair, and the least κ (Lemma 9).
    B1,
    B2,
    Kappa,
    KappaMin,
    /// 1/κ.
    AlgebraicCost,
    DualConstant,
    /// The bounds on q·√N, h·√N and ρ (Lemma 10).
    AllSizesSeparation,
    AllSizesCovering(Metric),
    AllSizesBound(Metric),
    /// The two truncated constants of the screen, and the reciprocal of the smaller.
    Simultaneous,
    Dual,
    DiophantineLoss,

    /// In a field of higher degree: the greatest size of the norm form on the unit sphere is at
    /// most this (Lemma 46), and these bound q and h times N^(1/s).
    NormBound,
    ScaledSeparation,
    ScaledCovering(Metric),

    /// The supremum of the periodic ρ over all levels or all sizes, and its bound on the Euclidean ρ.
    Supremum,
    SupremumBound,
    /// That of the Euclidean ρ of nested lattices (Lemma 43). It is not stored.
    EuclideanSupremum,

    /// The value of the configuration that a search found.
    Cost,
    /// The least value in a search's pool.
    Optimum,
}

/// Which of two values is the worse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Worse {
    Larger,
    Smaller,
}

/// The side from which one number bounds another, and so the way that it must be rounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Below,
    Above,
}

use Metric::{Euclidean, Periodic};
use Radius::{Covering, MeshRatio, Separation};

impl Metric {
    pub const BOTH: [Self; 2] = [Periodic, Euclidean];

    /// As it stands in a sentence.
    pub fn name(self) -> &'static str {
        match self {
            Periodic => "periodic",
            Euclidean => "Euclidean",
        }
    }

    /// Its q, h and ρ.
    pub fn quantities(self) -> [Quantity; 3] {
        [Separation, Covering, MeshRatio].map(|radius| Quantity::Measured(self, radius))
    }

    pub const fn mesh_ratio(self) -> Quantity {
        Quantity::Measured(self, MeshRatio)
    }
}

impl Quantity {
    /// Its name in summaries, claims files and tables.
    pub fn name(self) -> &'static str {
        match self {
            Self::Measured(Periodic, Separation) => "periodic_separation",
            Self::Measured(Periodic, Covering) => "periodic_covering",
            Self::Measured(Periodic, MeshRatio) => "periodic_mesh_ratio",
            Self::Measured(Euclidean, Separation) => "euclidean_separation",
            Self::Measured(Euclidean, Covering) => "euclidean_covering",
            Self::Measured(Euclidean, MeshRatio) => "euclidean_mesh_ratio",
            Self::LeastDistance => "least_distance",
            Self::D => "D",
            Self::DMax => "D_max",
            Self::TheoremSeparation => "theorem_separation",
            Self::TheoremCovering => "theorem_covering",
            Self::TheoremBound(Periodic) => "theorem_periodic_bound",
            Self::TheoremBound(Euclidean) => "theorem_euclidean_bound",
            Self::Lambda => "lambda",
            Self::AllLevelsBound(Periodic) => "all_levels_periodic_bound",
            Self::AllLevelsBound(Euclidean) => "all_levels_euclidean_bound",
            Self::UnshiftedBound => "unshifted_euclidean_bound",
            Self::B1 => "B_1",
            Self::B2 => "B_2",
            Self::Kappa => "kappa",
            Self::KappaMin => "kappa_min",
            Self::AlgebraicCost => "algebraic_cost",
            Self::DualConstant => "dual_constant",
            Self::AllSizesSeparation => "all_sizes_separation",
            Self::AllSizesCovering(Periodic) => "all_sizes_periodic_covering",
            Self::AllSizesCovering(Euclidean) => "all_sizes_euclidean_covering",
            Self::AllSizesBound(Periodic) => "all_sizes_periodic_bound",
            Self::AllSizesBound(Euclidean) => "all_sizes_euclidean_bound",
            Self::Simultaneous => "simultaneous",
            Self::Dual => "dual",
            Self::DiophantineLoss => "diophantine_loss",
            Self::NormBound => "norm_bound",
            Self::ScaledSeparation => "scaled_separation",
            Self::ScaledCovering(Periodic) => "scaled_periodic_covering",
            Self::ScaledCovering(Euclidean) => "scaled_euclidean_covering",
            Self::Supremum => "periodic_supremum",
            Self::SupremumBound => "euclidean_supremum_bound",
            Self::EuclideanSupremum => "euclidean_supremum",
            Self::Cost => "cost",
            Self::Optimum => "optimum",
        }
    }

    pub fn worse(self) -> Worse {
        match self {
            Self::Measured(_, Separation)
            | Self::LeastDistance
            | Self::TheoremSeparation
            | Self::Kappa
            | Self::KappaMin
            | Self::DualConstant
            | Self::AllSizesSeparation
            | Self::ScaledSeparation
            | Self::Simultaneous
            | Self::Dual => Worse::Smaller,
            Self::Measured(_, Covering | MeshRatio)
            | Self::D
            | Self::DMax
            | Self::TheoremCovering
            | Self::TheoremBound(_)
            | Self::Lambda
            | Self::AllLevelsBound(_)
            | Self::UnshiftedBound
            | Self::B1
            | Self::B2
            | Self::AlgebraicCost
            | Self::AllSizesCovering(_)
            | Self::AllSizesBound(_)
            | Self::NormBound
            | Self::ScaledCovering(_)
            | Self::DiophantineLoss
            | Self::Supremum
            | Self::SupremumBound
            | Self::EuclideanSupremum
            | Self::Cost
            | Self::Optimum => Worse::Larger,
        }
    }

    /// The side from which it bounds another quantity. A value in its own right has none, and is
    /// rounded to the nearest.
    pub fn bounds_from(self) -> Option<Side> {
        match self {
            Self::TheoremSeparation
            | Self::DualConstant
            | Self::AllSizesSeparation
            | Self::ScaledSeparation => Some(Side::Below),
            Self::TheoremCovering
            | Self::TheoremBound(_)
            | Self::AllLevelsBound(_)
            | Self::AllSizesCovering(_)
            | Self::AllSizesBound(_)
            | Self::UnshiftedBound
            | Self::NormBound
            | Self::ScaledCovering(_)
            | Self::SupremumBound => Some(Side::Above),
            Self::Measured(..) | Self::LeastDistance => None,
            Self::Supremum | Self::EuclideanSupremum => None,
            Self::D | Self::DMax | Self::Lambda => None,
            Self::B1 | Self::B2 | Self::Kappa | Self::KappaMin | Self::AlgebraicCost => None,
            Self::Simultaneous | Self::Dual | Self::DiophantineLoss => None,
            Self::Cost | Self::Optimum => None,
        }
    }
}

impl fmt::Display for Quantity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
