//! The worst values that a certificate states of its whole design, by name.

use super::{Certificate, KroneckerSummary, LatticeSummary, NestedSummary, OptimumSummary, Worst};

impl Certificate {
    /// In the order of printing. The patterns name every field, so that none can be overlooked.
    pub fn worst_values(&self) -> Vec<(&'static str, &Worst)> {
        let named = match self {
            Self::Nested(certificate) => {
                let NestedSummary {
                    d_max,
                    theorem_periodic_bound,
                    theorem_euclidean_bound,
                    all_levels_periodic_bound,
                    all_levels_euclidean_bound,
                    periodic_mesh_ratio,
                    euclidean_mesh_ratio,
                } = &certificate.summary;
                vec![
                    ("periodic_mesh_ratio", Some(periodic_mesh_ratio)),
                    ("euclidean_mesh_ratio", euclidean_mesh_ratio.as_ref()),
                    ("all_levels_periodic_bound", Some(all_levels_periodic_bound)),
                    ("all_levels_euclidean_bound", Some(all_levels_euclidean_bound)),
                    ("theorem_periodic_bound", Some(theorem_periodic_bound)),
                    ("theorem_euclidean_bound", Some(theorem_euclidean_bound)),
                    ("D_max", Some(d_max)),
                ]
            }
            Self::Kronecker(certificate) => {
                let KroneckerSummary {
                    kappa_min,
                    algebraic_cost,
                    all_sizes_periodic_bound,
                    all_sizes_euclidean_bound,
                    diophantine_loss,
                    periodic_mesh_ratio,
                    euclidean_mesh_ratio,
                } = &certificate.summary;
                vec![
                    ("periodic_mesh_ratio", periodic_mesh_ratio.as_ref()),
                    ("euclidean_mesh_ratio", euclidean_mesh_ratio.as_ref()),
                    ("all_sizes_periodic_bound", Some(all_sizes_periodic_bound)),
                    ("all_sizes_euclidean_bound", Some(all_sizes_euclidean_bound)),
                    ("kappa_min", Some(kappa_min)),
                    ("algebraic_cost", Some(algebraic_cost)),
                    ("diophantine_loss", diophantine_loss.as_ref()),
                ]
            }
            Self::Lattice(certificate) => {
                let LatticeSummary {
                    periodic_mesh_ratio,
                    euclidean_mesh_ratio,
                    coincident: _,
                    prefixes: _,
                    by_level: _,
                } = &certificate.summary;
                vec![
                    ("periodic_mesh_ratio", Some(periodic_mesh_ratio)),
                    ("euclidean_mesh_ratio", euclidean_mesh_ratio.as_ref()),
                ]
            }
            Self::Optimum(certificate) => {
                let OptimumSummary {
                    status: _,
                    optimum: _,
                    pool_size: _,
                    all_levels_periodic_bound,
                    all_levels_euclidean_bound,
                    all_sizes_periodic_bound,
                    all_sizes_euclidean_bound,
                } = &certificate.summary;
                vec![
                    ("cost", Some(&certificate.best.cost)),
                    ("all_levels_periodic_bound", all_levels_periodic_bound.as_ref()),
                    ("all_levels_euclidean_bound", all_levels_euclidean_bound.as_ref()),
                    ("all_sizes_periodic_bound", all_sizes_periodic_bound.as_ref()),
                    ("all_sizes_euclidean_bound", all_sizes_euclidean_bound.as_ref()),
                ]
            }
        };
        named.into_iter().filter_map(|(name, worst)| Some((name, worst?))).collect()
    }

    /// The digits that the problem promises for every enclosure.
    pub fn digits(&self) -> u32 {
        match self {
            Self::Nested(certificate) => certificate.problem.digits,
            Self::Kronecker(certificate) => certificate.problem.digits,
            Self::Lattice(certificate) => certificate.problem.digits,
            Self::Optimum(certificate) => certificate.problem.digits,
        }
    }
}
