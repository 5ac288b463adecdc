//! What people type and publish: polynomials, directions, vector files and claims.

mod catalogue;
pub mod claims;
mod configuration;
mod directions;
mod field;
mod lattice;
mod numbers;
mod polynomial;
mod primes;
mod printed;
mod search;
mod spec;
mod table;
mod text;
mod vector_file;
mod wording;

#[cfg(feature = "prove")]
pub use configuration::FAMILIES;
#[cfg(feature = "prove")]
pub use numbers::parse_seconds;
pub use numbers::{parse_list, parse_number};
pub use printed::Printed;
pub use spec::{Construction, Resolved, Spec};
pub use text::{decode, located, name, read_certificate, read_text};
pub(crate) use wording::{listed, refuse};
