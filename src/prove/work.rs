//! The count of the work of one measurement, which an awkward design could make endless.

use rug::Integer;

use super::Progress;
use crate::certificate::limits::{self, WorkLimit};
use crate::error::{Error, Result};

/// The steps of one measurement of a model. A step compares a corner of a cell with a bisector,
/// in doubles.
const STEPS: u64 = 1 << 31;
/// The steps that the same comparison is worth in long integers.
const STEPS_OF_AN_EXACT_ONE: u64 = 128;
/// A long measurement reports its progress in this many parts.
const PARTS: usize = 1000;

/// How long the prover may take, and who is told how far it is.
#[derive(Clone, Copy)]
pub struct Effort<'a> {
    pub limit: WorkLimit,
    pub progress: Progress<'a>,
    sizes: Sizes,
}

/// Who chose the sizes that are measured, which decides the remedy if they are too much work.
#[derive(Clone, Copy)]
enum Sizes {
    OfTheUser,
    OfASupremum,
}

impl<'a> Effort<'a> {
    pub const fn new(limit: WorkLimit, progress: Progress<'a>) -> Self {
        Self { limit, progress, sizes: Sizes::OfTheUser }
    }

    pub fn for_a_supremum(self) -> Self {
        Self { sizes: Sizes::OfASupremum, ..self }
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
    pub const ESTIMATE: Self = Self::silent(WorkLimit::Kept);

    pub const fn silent(limit: WorkLimit) -> Self {
        Self::new(limit, &|_, _| {})
    }
}

#[derive(Clone, Copy)]
enum Subject {
    Model,
    Table,
}

pub struct Work<'a> {
    spent: u64,
    most: u64,
    subject: Subject,
    effort: Effort<'a>,
}

impl<'a> Work<'a> {
    /// For one measurement of a lattice or a Kronecker sequence.
    pub fn of_model(effort: Effort<'a>) -> Self {
        Self { spent: 0, most: STEPS, subject: Subject::Model, effort }
    }

    /// For one search in the first `rows` of a table.
    pub fn of_table(rows: usize, effort: Effort<'a>) -> Self {
        Self { spent: 0, most: limits::table_steps(rows), subject: Subject::Table, effort }
    }

    pub fn spend(&mut self, steps: usize) -> Result<()> {
        self.add(steps as u64)
    }

    /// Each of `count` corners is compared with a bisector, in a model with this `modulus`.
    pub fn spend_on_corners(&mut self, count: usize, modulus: &Integer) -> Result<()> {
        let length = limits::length(modulus.significant_bits().into());
        self.add(count as u64 * STEPS_OF_AN_EXACT_ONE * length)
    }

    /// Each of `count` points takes part in a few products of numbers as long as `longest`.
    pub fn spend_on_points(&mut self, count: usize, longest: &Integer) -> Result<()> {
        self.add(limits::exact_steps(count, longest.significant_bits().into()))
    }

    /// Notes that this `share` is done. That is shown once the work has outrun its limit.
    pub fn progress(&self, share: f64) {
        if self.spent > self.most {
            (self.effort.progress)((share * PARTS as f64) as usize, PARTS);
        }
    }

    fn add(&mut self, steps: u64) -> Result<()> {
        self.spent += steps;
        let limit = self.effort.limit;
        if self.spent <= limit.on_time(self.most) {
            return Ok(());
        }
        Err(match self.subject {
            Subject::Model => self.effort.too_flat("steps", self.most),
            Subject::Table => Error::input(format!(
                "the points tie too closely to measure within the limit on work{}; \
                 round the table to fewer digits",
                limit.remedy()
            )),
        })
    }
}
