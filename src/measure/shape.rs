//! What is measured of one projection, whether its points are listed or not.

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::deepest::Hole;
use crate::error::Result;
use crate::work::Work;

/// A closest pair of the first `size` points and more, up to the next stair.
pub struct Stair {
    pub size: usize,
    pub indices: [IBig; 2],
    /// Their squared distance.
    pub square: RBig,
    /// Whether that is the true one, and not only good to many more digits than are asked for.
    pub is_exact: bool,
}

/// How closely a covering radius is found, in a shape's unit of length.
#[derive(Clone, Copy)]
pub struct Precision {
    pub tolerance: f64,
    /// The share of a radius below which the ends are brought too, so that its ratio has digits.
    pub share: f64,
}

impl Precision {
    /// The least width that doubles can be trusted with.
    const FINEST: f64 = 1e-12;

    /// How far apart the ends of a radius of about this length are put.
    pub fn width(self, radius: f64) -> f64 {
        (self.share * radius).max(Self::FINEST).min(self.tolerance)
    }
}

#[derive(Clone, Copy)]
pub enum Goal {
    /// The deepest hole, to within half the width.
    Deepest,
    /// Any hole that is deeper than this radius, or nearly as deep.
    Deeper(f64),
}

pub trait Shape {
    /// The closest pair at every size from `first` on. The first stair is at `first`.
    fn stairs(&self, first: usize, work: &mut Work) -> Result<Vec<Stair>>;

    /// The true length that is 1 in the doubles of `hole`.
    fn unit(&self) -> RBig;

    /// The length of the region along each axis, or `None` where a hole may lie anywhere.
    fn sides(&self) -> Option<Vec<RBig>>;

    /// The longest side of the region.
    fn longest_side(&self) -> RBig {
        self.sides().and_then(|sides| sides.into_iter().max()).unwrap_or(RBig::ONE)
    }

    /// A hole among the first `size` points, if one meets the `goal`.
    fn hole(
        &self,
        size: usize,
        goal: Goal,
        precision: Precision,
        work: &mut Work,
    ) -> Result<Option<Hole>>;
}
