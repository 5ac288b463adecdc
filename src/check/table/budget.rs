//! The limit on the work of one proof about a table, which grows with its number of points.

use num_bigint::BigInt;

use crate::certificate::limits;
use crate::check::rejection::{Checked, ensure};

/// Counts the steps of `limits::STEPS`.
pub struct Budget {
    spent: usize,
    most: usize,
}

impl Budget {
    pub fn new(points: usize) -> Self {
        Self { spent: 0, most: limits::table_steps(points) }
    }

    pub fn spend(&mut self, steps: usize) -> Checked {
        self.spent = self.spent.saturating_add(steps);
        let Self { spent, most } = *self;
        ensure!(spent <= most, Limit, "the points tie too closely: it takes over {most} steps");
        Ok(())
    }

    /// Each of `count` points takes part in a few products of numbers as long as `longest`.
    pub fn spend_exact(&mut self, count: usize, longest: &BigInt) -> Checked {
        self.spend(limits::exact_steps(count, longest.bits()))
    }
}
