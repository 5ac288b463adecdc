//! The closest pair and the deepest hole of a table of points.
//!
//! Doubles find the few places that can be extreme, and integers then measure those exactly. Ties
//! are broken by exact rules, so no rounding decides a byte of the certificate.

mod closest;
mod column;
mod deepest;
mod factorial;
mod gaps;
mod layouts;
mod prefix;
mod search;
mod strips;
mod tile;

pub use closest::{Closest, closest};
pub use column::UnitColumn;
pub use deepest::Hole;
pub use prefix::Prefix;
pub use search::deepest;

/// More than the error of a distance that is computed in doubles. A coordinate is off by at most
/// five roundings of 2^−53.
const ERROR: f64 = 1.0 / (1u64 << 48) as f64;
