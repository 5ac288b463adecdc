//! The count of the work of one proof. A limit can stop a proof, and no verdict rests on one.

use std::fmt;

use num_bigint::BigInt;

use crate::certificate::limits::{self, WorkLimit};
use crate::check::advice::Adviser;
use crate::check::rejection::{Checked, ensure};
use crate::check::workers::Workers;

/// A long proof reports its progress in at most this many parts.
const PARTS: u128 = 1000;

/// Why a proof can take too long.
#[derive(Clone, Copy)]
pub enum Cause {
    /// The points crowd on a few lines, or in a few specks.
    Flat,
    /// Many distances in a table are equal, or nearly so.
    Ties,
    /// There are many coordinates, or many points.
    Space,
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Flat => "the projection is too flat",
            Self::Ties => "the points tie too closely",
            Self::Space => "the projection is too large",
        })
    }
}

/// The steps of one proof. A step is about one comparison in machine integers.
pub struct Budget<'a> {
    pub spent: u64,
    most: u64,
    /// The steps after which its progress is shown.
    quiet: u64,
    cause: Cause,
    workers: Workers<'a>,
    parts_done: usize,
}

impl<'a> Budget<'a> {
    /// It allows `most` steps, or any number if `workers` have the limits on work lifted.
    pub fn new(most: u64, cause: Cause, workers: Workers<'a>) -> Self {
        Self { spent: 0, most, quiet: most, cause, workers, parts_done: 0 }
    }

    /// For one measurement of a lattice or a Kronecker sequence.
    pub fn of_model(workers: Workers<'a>) -> Self {
        Self::new(limits::STEPS, Cause::Flat, workers)
    }

    /// For one measurement of the first `rows` of a table.
    pub fn of_table(rows: usize, workers: Workers<'a>) -> Self {
        Self::new(limits::table_steps(rows), Cause::Ties, workers)
    }

    /// For one measurement in any number of coordinates. The checker may take longer than the prover.
    pub fn of_space(workers: Workers<'a>) -> Self {
        let quiet = limits::projections::QUIET_STEPS;
        Self { quiet, ..Self::new(2 * limits::projections::STEPS, Cause::Space, workers) }
    }

    pub fn adviser(&self) -> &'a dyn Adviser {
        self.workers.adviser
    }

    pub fn work_limit(&self) -> WorkLimit {
        self.workers.work_limit
    }

    pub fn spend(&mut self, steps: u64) -> Checked {
        self.spent = self.spent.saturating_add(steps);
        self.at_most(self.spent, self.work_limit().on_time(self.most), "steps")
    }

    /// For an operation that takes `steps` on short numbers, and multiplies some as long as `longest`.
    pub fn spend_long(&mut self, steps: u64, longest: &BigInt) -> Checked {
        self.spend(steps * limits::length(longest.bits()).pow(2))
    }

    /// Each of `count` points takes part in a few products of numbers as long as `longest`.
    pub fn spend_exact(&mut self, count: usize, longest: &BigInt) -> Checked {
        self.spend(limits::exact_steps(count, longest.bits()))
    }

    /// Refuses a `count` of other things than steps, if it is past `most`.
    pub fn at_most(&self, count: u64, most: u64, what: &str) -> Checked {
        let remedy = self.work_limit().remedy();
        ensure!(count <= most, Limit, "{}: it takes over {most} {what}{remedy}", self.cause);
        Ok(())
    }

    /// Notes that `done` of `total` is proved.
    pub fn progress(&mut self, done: u128, total: u128) {
        if self.spent <= self.quiet {
            return;
        }
        let part = total.div_ceil(PARTS).max(1);
        let [done, total] = [done, total].map(|share| (share / part).try_into().unwrap_or(0));
        if done != self.parts_done {
            self.parts_done = done;
            (self.workers.progress)(done, total);
        }
    }
}
