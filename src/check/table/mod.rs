//! The radii of a table of points. Comments cite the lemmas of `docs/proofs/tiles.md`.
//!
//! Each point is rounded down to a fine grid, where machine integers decide all that is clear by a
//! margin (Lemma 21). Long integers decide the rest from the numbers as they are written.

pub mod column;
pub mod prefix;
pub mod product;
pub mod scale;
pub mod separation;
pub mod sieve;
pub mod strips;
