//! The closest pair and the deepest hole of a table of points.
//!
//! Doubles find the few places that can be extreme, and integers then measure those exactly. Ties
//! are broken by exact rules, so no rounding decides a byte of the certificate.

mod axis;
mod closest;
mod deepest;
mod prefix;
mod search;
mod tile;

pub use axis::Axis;
pub use closest::{Closest, closest};
pub use deepest::Hole;
pub use prefix::Prefix;
pub use search::deepest;

use crate::certificate::limits;
use crate::error::{Error, Result};

/// More than the error of a distance that is computed in doubles. A coordinate is off by at most
/// five roundings of 2^−53.
const ERROR: f64 = 1.0 / (1u64 << 48) as f64;

/// The steps that one search may still take.
struct Steps {
    left: usize,
}

impl Steps {
    fn new(points: usize) -> Self {
        Self { left: limits::table_steps(points) }
    }

    fn spend(&mut self, steps: usize) -> Result<()> {
        self.left = self.left.checked_sub(steps).ok_or_else(|| {
            Error::input(
                "the points tie too closely to measure within the limit on work; \
                 round the table to fewer digits",
            )
        })?;
        Ok(())
    }

    /// Each of `count` points takes part in a few products of numbers as long as `longest`.
    fn spend_exact(&mut self, count: usize, longest: &rug::Integer) -> Result<()> {
        self.spend(limits::exact_steps(count, longest.significant_bits().into()))
    }
}
