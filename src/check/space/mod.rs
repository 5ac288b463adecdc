//! The radii of one projection, in any number of coordinates.

pub mod advice;
pub mod boxes;
mod cell;
mod closest;
pub mod cloud;
pub mod coordinate;
pub mod enumeration;
mod grid;
pub mod lattice;
mod tree;

use num_bigint::BigInt;

use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::value::Value;
use crate::check::rejection::Checked;
use crate::check::work::Budget;

/// The least distance among the first `size` points and more, up to the next such stair.
pub struct Stair {
    pub size: usize,
    pub distance: Value,
}

/// The points of one projection in one metric. A `size` is a number of first points, which a
/// lattice that is not listed ignores.
pub trait Shape {
    /// The least distance at every size from `first` on. The first stair is at `first`.
    fn least_distances(&self, first: usize, budget: &mut Budget) -> Checked<Vec<Stair>>;

    /// The distance of two points, whose indices must ascend and be below `size`.
    fn distance(&self, indices: [BigInt; 2], size: usize, budget: &mut Budget) -> Checked<Value>;

    /// `hole` is in the region, and no point is nearer to it than `depth`.
    fn has_hole(
        &self,
        hole: &[Fraction],
        depth: &Fraction,
        size: usize,
        budget: &mut Budget,
    ) -> Checked;

    /// Balls of squared radius `square` around the points cover the region.
    fn is_covered(&self, square: &Fraction, size: usize, budget: &mut Budget) -> Checked;
}
