//! The quantities that a claim can name.

use super::value::Worse;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Metric {
    Periodic,
    Euclidean,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Radius {
    Separation,
    Covering,
    MeshRatio,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    /// Measured for each pair, at each level or size.
    Measured(Metric, Radius),
    /// The periodic mesh ratio over 2/√3, that of the triangular lattice.
    BenchmarkFactor,
    /// One number for each pair, under this name among the facts.
    Constant(&'static str),
    /// A constant that bounds a mesh ratio at every level or size.
    Bound(&'static str, Metric),
    /// A fact of a search.
    Search(&'static str),
    PoolSize,
    Points,
    Pairs,
    Height,
}

use Metric::{Euclidean, Periodic};
use Quantity::{Constant, Measured, Search};

const fn bound(name: &'static str, metric: Metric) -> (&'static str, Quantity) {
    (name, Quantity::Bound(name, metric))
}

const QUANTITIES: [(&str, Quantity); 25] = [
    ("periodic_mesh_ratio", Measured(Periodic, Radius::MeshRatio)),
    ("periodic_separation", Measured(Periodic, Radius::Separation)),
    ("periodic_covering", Measured(Periodic, Radius::Covering)),
    ("euclidean_mesh_ratio", Measured(Euclidean, Radius::MeshRatio)),
    ("euclidean_separation", Measured(Euclidean, Radius::Separation)),
    ("euclidean_covering", Measured(Euclidean, Radius::Covering)),
    ("benchmark_factor", Quantity::BenchmarkFactor),
    ("D_max", Constant("D")),
    ("D", Constant("D")),
    ("kappa_min", Constant("kappa")),
    ("kappa", Constant("kappa")),
    ("algebraic_cost", Constant("algebraic_cost")),
    ("diophantine_loss", Constant("diophantine_loss")),
    bound("theorem_periodic_bound", Periodic),
    bound("theorem_euclidean_bound", Euclidean),
    bound("all_levels_periodic_bound", Periodic),
    bound("all_levels_euclidean_bound", Euclidean),
    bound("all_sizes_periodic_bound", Periodic),
    bound("all_sizes_euclidean_bound", Euclidean),
    ("optimum", Search("optimum")),
    ("cost", Search("cost")),
    ("pool_size", Quantity::PoolSize),
    ("points", Quantity::Points),
    ("pairs", Quantity::Pairs),
    ("height", Quantity::Height),
];

pub fn names() -> Vec<&'static str> {
    QUANTITIES.iter().map(|(name, _)| *name).collect()
}

impl Quantity {
    /// For one of the [`names`].
    pub fn named(name: &str) -> Self {
        QUANTITIES.iter().find(|(known, _)| *known == name).expect("a known name").1
    }

    /// Its first name, which for a measured quantity is that of its facts.
    pub fn name(self) -> &'static str {
        QUANTITIES.iter().find(|(_, known)| *known == self).expect("a listed quantity").0
    }

    pub fn worse(self) -> Worse {
        match self {
            Measured(_, Radius::Separation) | Constant("kappa") => Worse::Smaller,
            _ => Worse::Larger,
        }
    }
}
