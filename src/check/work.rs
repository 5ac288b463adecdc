//! Limits on the work of the geometry, which a very flat projection could make endless.

use num_bigint::BigInt;

use super::rejection::{Checked, ensure};
use crate::certificate::limits;

pub fn at_most(count: usize, most: usize, what: &str) -> Checked {
    ensure!(count <= most, Limit, "the projection is too flat: it would take over {most} {what}");
    Ok(())
}

/// The steps that the proof of one covering has taken.
pub struct Work {
    pub steps: usize,
    most: usize,
}

impl Work {
    pub fn new(modulus: &BigInt) -> Self {
        Self { steps: 0, most: limits::at_length(limits::STEPS, modulus.bits()) }
    }

    pub fn spend(&mut self, steps: usize) -> Checked {
        self.steps += steps;
        at_most(self.steps, self.most, "steps")
    }
}
