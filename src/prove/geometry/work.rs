//! A limit on the work of one measurement, which a very flat projection could make endless.

use rug::Integer;

use super::too_flat;
use crate::certificate::limits;
use crate::error::Result;

/// A step compares a corner of a cell with a bisector, in doubles. So many take some seconds.
pub const STEPS: usize = 1 << 31;
/// A search measures many pairs, and looks at its time limit only between them.
pub const STEPS_IN_A_SEARCH: usize = STEPS / 4;
/// The steps that the same comparison is worth in long integers.
const STEPS_OF_AN_EXACT_ONE: usize = 128;

pub struct Work {
    steps: usize,
    most: usize,
    of_an_exact_one: usize,
}

impl Work {
    pub fn new(most: usize, modulus: &Integer) -> Self {
        let length = limits::length(modulus.significant_bits().into());
        Self { steps: 0, most, of_an_exact_one: STEPS_OF_AN_EXACT_ONE * length }
    }

    pub fn rough(&mut self, steps: usize) -> Result<()> {
        self.steps = self.steps.saturating_add(steps);
        if self.steps > self.most { Err(too_flat("steps", self.most)) } else { Ok(()) }
    }

    pub fn exact(&mut self, comparisons: usize) -> Result<()> {
        self.rough(comparisons.saturating_mul(self.of_an_exact_one))
    }
}
