//! Tests that need no prover. `scripts/mutants.sh` measures what they catch.

mod advice;
mod algebraic;
mod arithmetic;
mod ascent;
mod brute_force;
mod classes;
mod forgeries;
mod forms;
mod geometry;
mod grid;
mod higher;
mod models;
mod space;
mod table;
mod ties;
mod work;

use crate::certificate::limits::WorkLimit;
use crate::check::Workers;
use crate::check::work::Budget;

pub const ONE_THREAD: Workers = Workers {
    adviser: &crate::advice::Adviser,
    threads: 1,
    work_limit: WorkLimit::Kept,
    progress: &|_, _| {},
};

pub fn fresh() -> Budget<'static> {
    Budget::of_model(ONE_THREAD)
}
