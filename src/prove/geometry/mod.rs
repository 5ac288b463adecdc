//! Separation and covering radii of the points n·step/modulus, without the point set.
//!
//! Doubles find the few places that can be extreme, and integers then measure those exactly.
//! Only correctly rounded operations are used, so every processor makes the same choices.

pub mod cell;
mod closest;
mod listing;
mod model;
pub mod planar;
mod square;
mod torus;
pub mod tower;
pub mod worst;

use rug::{Integer, Rational};

pub use closest::Closest;
pub use listing::Listing;
pub use model::{Model, ratio};

/// A point of the unit square, and its squared distance from the design in units of 1/modulus.
pub struct Hole {
    pub position: [Rational; 2],
    pub square: Rational,
}

impl Hole {
    /// The hole at `site` + (x/w, y/w) on the torus, all in units of 1/`modulus`.
    pub fn beside(site: &[Integer; 2], [x, y, w]: [Integer; 3], modulus: &Integer) -> Self {
        let coordinate = |offset: &Integer, origin: &Integer| {
            Rational::from((origin.clone() * &w + offset, w.clone() * modulus)).rem_floor()
        };
        let position = [coordinate(&x, &site[0]), coordinate(&y, &site[1])];
        Self { position, square: (x.square() + y.square(), w.square()).into() }
    }
}
