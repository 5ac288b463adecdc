//! Limits on the work of the geometry, which a very flat projection could make endless.

use num_bigint::BigInt;

use crate::certificate::limits;
use crate::check::rejection::{Checked, ensure};

pub fn at_most(count: usize, most: usize, what: &str) -> Checked {
    ensure!(count <= most, Limit, "the projection is too flat: it takes over {most} {what}");
    Ok(())
}

/// The steps that one proof has taken. Each operation is charged for what it costs.
pub struct Work {
    pub steps: usize,
    /// How many times longer than usual a product takes.
    weight: usize,
}

impl Work {
    pub fn new(modulus: &BigInt) -> Self {
        Self { steps: 0, weight: limits::length(modulus.bits()).pow(2) }
    }

    /// A bisector is compared with each of a cell's `corners`.
    pub fn cut(&mut self, corners: usize) -> Checked {
        let steps = limits::STEPS_OF_A_CUT.max(corners * limits::STEPS_OF_A_CORNER);
        self.spend(steps * self.weight)
    }

    /// The coordinates of a point are computed in long integers.
    pub fn point(&mut self) -> Checked {
        self.spend(limits::STEPS_OF_A_CORNER * self.weight)
    }

    pub fn tile(&mut self, points: usize) -> Checked {
        self.spend(limits::STEPS_OF_A_TILE + points)
    }

    pub fn spend(&mut self, steps: usize) -> Checked {
        self.steps += steps;
        at_most(self.steps, limits::STEPS, "steps")
    }
}
