//! The flags that state a problem. They stay text here: `Spec::resolve` reads them.

mod kronecker;
mod lattice;
mod nested;
mod points;
mod search;
mod shared;

pub use search::SearchKind;

use crate::input::Spec;

#[derive(Debug, clap::Subcommand)]
pub enum CertifyKind {
    /// Nested rank-1 lattices with p, p², p³, … points, from a real quadratic field
    Nested(nested::Flags),
    /// A Kronecker sequence, extensible point by point, from a cubic field
    Kronecker(kronecker::Flags),
    /// Any rank-1 lattice, from a published file or a typed vector
    Lattice(lattice::Flags),
    /// Any table of points, from a file
    Points(points::Flags),
}

impl CertifyKind {
    pub fn spec(&self) -> Spec {
        match self {
            Self::Nested(flags) => flags.spec(),
            Self::Kronecker(flags) => flags.spec(),
            Self::Lattice(flags) => flags.spec(),
            Self::Points(flags) => flags.spec(),
        }
    }
}

#[cfg(test)]
mod tests;
