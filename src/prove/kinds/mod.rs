//! The proof of each kind of certificate.

pub mod alpha;
mod constants;
pub mod kronecker;
pub mod kronecker_supremum;
pub mod lattice;
pub mod nested;
pub mod nested_supremum;
pub mod optimum;
pub mod points;
pub mod projections;
pub mod runs;
