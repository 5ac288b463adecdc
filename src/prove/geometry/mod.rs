//! Separation and covering radii of the points n·step/modulus, without the point set.
//!
//! Doubles find the few places that can be extreme, and integers then measure those exactly.
//! Only correctly rounded operations are used, so every processor makes the same choices.

pub mod cell;
mod closest;
mod crowded;
mod listing;
pub mod model;
pub mod planar;
mod square;
mod torus;
pub mod tower;
pub mod worst;

use rug::{Integer, Rational};

use cell::Corner;
pub use closest::{Closest, spans};
pub use listing::Listing;
pub use model::{Model, ratio};

/// A point of the unit square, and its squared distance from the design in units of 1/modulus.
pub struct Hole {
    pub position: [Rational; 2],
    pub square: Rational,
}

impl Hole {
    /// The hole on the torus at a `corner` of the cell of `site`, both in units of 1/`modulus`.
    pub fn beside(site: &[Integer; 2], corner: Corner, modulus: &Integer) -> Self {
        Self {
            position: corner.position(site, modulus).map(Rational::rem_floor),
            square: corner.square,
        }
    }
}
