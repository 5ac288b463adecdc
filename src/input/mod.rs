//! What people type and publish: polynomials, directions, vectors, tables and claims.

mod alpha;
mod catalogue;
pub mod claims;
mod configuration;
mod directions;
mod field;
mod files;
mod kinds;
mod lattice;
mod mistakes;
mod moduli;
mod numbers;
mod polynomial;
mod primes;
mod printed;
mod reader;
mod rewrite;
mod spec;
mod tolerance;
mod toml_table;
mod values;
mod wording;

pub use catalogue::tuned_sizes;
#[cfg(feature = "prove")]
pub use configuration::{FAMILIES, kronecker_families};
pub use files::disk::{located, name, read_certificate, read_text};
#[cfg(feature = "prove")]
pub use files::table::Rows;
pub use files::text::decode;
pub use mistakes::Mistakes;
#[cfg(feature = "prove")]
pub use numbers::{parse_list, parse_seconds};
pub use numbers::{parse_number, parse_within};
pub use printed::Printed;
pub use reader::Resolved;
pub use rewrite::{Change, Rewrites};
pub use spec::{Construction, Spec};
pub(crate) use wording::{listed, refuse, unknown};
