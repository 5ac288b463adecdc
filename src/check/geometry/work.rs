//! Limits on the work of the geometry, which a very flat projection could make endless.

use num_bigint::BigInt;

use crate::certificate::limits;
use crate::check::rejection::{Checked, ensure};

pub fn at_most(count: usize, most: usize, what: &str) -> Checked {
    ensure!(count <= most, Limit, "the projection is too flat: it takes over {most} {what}");
    Ok(())
}

/// The steps that the proof of one covering has taken.
pub struct Work {
    pub steps: usize,
    of_a_cut: usize,
}

impl Work {
    pub fn new(modulus: &BigInt) -> Self {
        Self { steps: 0, of_a_cut: limits::STEPS_OF_A_CUT * limits::length(modulus.bits()).pow(2) }
    }

    pub fn cut(&mut self) -> Checked {
        self.spend(self.of_a_cut)
    }

    pub fn tile(&mut self, points: usize) -> Checked {
        self.spend(limits::STEPS_OF_A_TILE + points)
    }

    pub fn spend(&mut self, steps: usize) -> Checked {
        self.steps += steps;
        at_most(self.steps, limits::STEPS, "steps")
    }
}
