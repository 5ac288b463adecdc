//! The count of the work of one measurement, which an awkward design could make endless.

use rug::Integer;

use super::Progress;
use crate::certificate::limits::{self, WorkLimit};
use crate::error::{Error, Result};

/// The steps of one measurement of a model. A step compares a corner of a cell with a bisector,
/// in doubles. These take over a minute, so what version 1 measured within one is still measured.
const STEPS: u64 = 1 << 36;
/// The same for each of the many measurements of a supremum.
const STEPS_IN_A_SUPREMUM: u64 = 1 << 31;
/// The same for an estimate. A search looks at its time limit only between two of them.
const STEPS_OF_AN_ESTIMATE: u64 = 1 << 29;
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
    /// The limit on one measurement of a model.
    steps: u64,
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
        Self { spent: 0, most: effort.steps, subject: Subject::Model, effort }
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

#[cfg(test)]
mod tests {
    use rug::Rational;

    use super::*;
    use crate::prove::geometry::Model;

    /// The refusal, if any, to measure 40 points in a speck within a thousand steps.
    fn refusal(effort: Effort) -> Option<String> {
        let (step, modulus) = ([3, 7].map(Integer::from), Integer::from(1) << 60);
        let mut model = Model::new(step.each_ref(), &modulus, Effort { steps: 1000, ..effort });
        model.deepest_on_torus(40, Rational::ONE).err().map(|error| error.to_string())
    }

    #[test]
    fn a_measurement_stops_at_the_limit_and_names_its_remedy() {
        let kept = Effort::silent(WorkLimit::Kept);
        let of_sizes = refusal(kept).unwrap();
        assert!(of_sizes.contains("more steps than the limit of 1000 (--no-work-limit"));
        assert!(of_sizes.ends_with("choose other directions or sizes"), "{of_sizes}");
        assert!(refusal(kept.for_a_supremum()).unwrap().contains("with --sizes instead"));
        assert_eq!(refusal(Effort::silent(WorkLimit::Lifted)), None);
    }
}
