//! The separation and covering radii of a projection.

pub mod ascent;
pub mod cell;
pub mod closest;
pub mod congruence;
pub mod covering;
pub mod grid;
pub mod patch;
pub mod planar;
pub mod points;
pub mod preview;
pub mod radii;
pub mod square;
pub mod ties;
pub mod tiles;
pub mod torus;
pub mod tower;
pub mod triples;
