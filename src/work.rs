//! The prover's count of the work of one measurement, which an awkward design could make endless.

use std::cell::Cell;

use crate::certificate::limits::projections::{self, QUIET_STEPS};
use crate::certificate::limits::{self, WorkLimit};
use crate::error::{Error, Result};

/// Told how many steps are done, and how many there are.
pub type Progress<'a> = &'a (dyn Fn(usize, usize) + Sync);

/// The steps of one measurement of a model. A step compares a corner of a cell with a bisector,
/// in doubles. These take over a minute, so what version 1 measured within one is still measured.
const STEPS: u64 = 1 << 36;
/// The same for each of the many measurements of a supremum.
const STEPS_IN_A_SUPREMUM: u64 = 1 << 31;
/// The same for an estimate. A search looks at its time limit only between two of them.
const STEPS_OF_AN_ESTIMATE: u64 = 1 << 29;
/// A long measurement reports its progress in this many parts.
pub const PARTS: usize = 1000;
/// The share of the limit that a search may take before its pace is judged.
const HEAD_START: f64 = 0.125;

/// How long the prover may take, and who is told how far it is.
#[derive(Clone, Copy)]
pub struct Effort<'a> {
    pub limit: WorkLimit,
    pub progress: Progress<'a>,
    sizes: Sizes,
    /// The limit on one measurement of a model.
    pub steps: u64,
}

/// Who chose the sizes that are measured, which decides the remedy if they are too much work.
#[derive(Clone, Copy)]
enum Sizes {
    OfTheUser,
    OfASupremum,
}

impl<'a> Effort<'a> {
    pub const fn new(limit: WorkLimit, progress: Progress<'a>) -> Self {
        Self { limit, progress, sizes: Sizes::OfTheUser, steps: STEPS }
    }

    pub fn for_a_supremum(self) -> Self {
        Self { sizes: Sizes::OfASupremum, steps: STEPS_IN_A_SUPREMUM, ..self }
    }

    /// The refusal of a projection that has over `most` of `what`.
    pub fn too_flat(self, what: &str, most: u64) -> Error {
        let excess = format!("it has more {what} than the limit of {most}{}", self.limit.remedy());
        Error::input(match self.sizes {
            Sizes::OfTheUser => format!(
                "the projection is too flat to measure: {excess}; choose other directions or sizes"
            ),
            Sizes::OfASupremum => format!(
                "the supremum is out of reach, as the projection becomes too flat to measure: \
                 {excess}; ask for chosen sizes with --sizes instead, or choose other directions"
            ),
        })
    }
}

impl Effort<'static> {
    /// For the estimates of a search. They shape its result, so no flag may change them.
    pub const ESTIMATE: Self =
        Self { steps: STEPS_OF_AN_ESTIMATE, ..Self::silent(WorkLimit::Kept) };

    pub const fn silent(limit: WorkLimit) -> Self {
        Self::new(limit, &|_, _| {})
    }
}

#[derive(Clone, Copy)]
enum Subject {
    Model,
    Table,
    Space,
}

pub struct Work<'a> {
    spent: u64,
    most: u64,
    /// The steps after which its progress is shown.
    quiet: u64,
    parts_done: Cell<usize>,
    subject: Subject,
    effort: Effort<'a>,
}

impl<'a> Work<'a> {
    fn new(most: u64, subject: Subject, effort: Effort<'a>) -> Self {
        Self { spent: 0, most, quiet: most, parts_done: 0.into(), subject, effort }
    }

    /// For one search in any number of coordinates.
    pub fn of_space(effort: Effort<'a>) -> Self {
        Self { quiet: QUIET_STEPS, ..Self::new(projections::STEPS, Subject::Space, effort) }
    }

    /// For one measurement of a lattice or a Kronecker sequence.
    pub fn of_model(effort: Effort<'a>) -> Self {
        Self::new(effort.steps, Subject::Model, effort)
    }

    /// For one search in the first `rows` of a table.
    pub fn of_table(rows: usize, effort: Effort<'a>) -> Self {
        Self::new(limits::table_steps(rows), Subject::Table, effort)
    }

    pub fn spend(&mut self, steps: usize) -> Result<()> {
        self.add(steps as u64)
    }

    /// Notes that this `share` is done.
    pub fn progress(&self, share: f64) {
        let parts = (share * PARTS as f64) as usize;
        if self.spent > self.quiet && parts != self.parts_done.replace(parts) {
            (self.effort.progress)(parts, PARTS);
        }
    }

    /// The same, and refuses early what is on course for over twice the limit.
    pub fn keep_pace(&mut self, share: f64) -> Result<()> {
        self.progress(share);
        let allowed = self.most as f64 * (HEAD_START + 2.0 * share);
        if self.spent > self.effort.limit.on_time(allowed as u64) {
            return Err(self.refusal());
        }
        Ok(())
    }

    /// The limit on a count of things in memory that is `most` unless lifted, and its remedy.
    pub fn on_memory(&self, most: u64) -> (u64, &'static str) {
        (self.effort.limit.on_memory(most), self.effort.limit.remedy())
    }

    pub fn steps_left(&self) -> u64 {
        self.effort.limit.on_time(self.most).saturating_sub(self.spent)
    }

    pub fn add(&mut self, steps: u64) -> Result<()> {
        self.spent += steps;
        if self.spent > self.effort.limit.on_time(self.most) {
            return Err(self.refusal());
        }
        Ok(())
    }

    pub fn refusal(&self) -> Error {
        let (most, remedy) = (self.most, self.effort.limit.remedy());
        match self.subject {
            Subject::Model => self.effort.too_flat("steps", most),
            Subject::Table => Error::input(format!(
                "the points tie too closely to measure within the limit on work{remedy}; \
                 round the table to fewer digits"
            )),
            Subject::Space => Error::input(format!(
                "it would take more than the limit of {most} steps{remedy}; ask for fewer \
                 coordinates or points, a coarser --tolerance, or --separation-only"
            )),
        }
    }
}
