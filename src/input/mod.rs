//! What people type and publish: polynomials, directions, vector files and claims.

mod catalogue;
mod configuration;
mod directions;
mod field;
mod lattice;
mod numbers;
mod polynomial;
mod primes;
mod search;
mod spec;
mod text;
mod vector_file;
mod wording;

pub use configuration::FAMILIES;
pub use numbers::{parse_list, parse_number};
pub use spec::{Construction, Resolved, Spec};
pub use text::{decode, read_certificate, read_text};
