//! What people type and publish: polynomials, directions, vectors, tables and claims.

mod alpha;
mod catalogue;
pub mod claims;
mod configuration;
mod coordinates;
mod directions;
mod field;
mod files;
pub mod flags;
mod folder;
mod higher;
mod kinds;
mod mistakes;
mod moduli;
mod numbers;
mod polynomial;
mod printed;
mod resolved;
mod rewrite;
mod spec;
mod tolerance;
mod toml_table;
mod wording;

pub use catalogue::tuned_sizes;
pub use coordinates::{parse_coordinates, parse_pair};
pub use files::disk::name;
pub use files::table::Rows;
#[cfg(any(page, test))]
pub use files::table::survey::{Surveyed, survey};
pub use files::text::decode;
pub use folder::{Folder, Held, read_certificate};
pub use kinds::ProblemKind;
pub use mistakes::Mistakes;
#[cfg(feature = "prove")]
pub use numbers::parse_seconds;
pub use numbers::{Typed, TypedBounds, parse_list, parse_number, parse_within};
pub use printed::Printed;
pub use resolved::Resolved;
pub use rewrite::{Change, Rewrites};
pub use spec::{Construction, Spec};
pub(crate) use wording::{listed, refuse, unknown};
