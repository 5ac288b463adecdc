//! The prover: fast, and trusted with nothing. The checker judges all that it writes.

mod arithmetic;
mod fields;
mod geometry;
mod kinds;
mod table;
mod work;

use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;
use rug::Integer;

use crate::certificate::limits::WorkLimit;
use crate::certificate::{self, Certificate, Direction, Pair, Problem, pick};
use crate::error::{Error, Result};
pub use arithmetic::interval::HAS_FAST_PASS;
pub use kinds::optimum as search;
use kinds::{alpha, kronecker, lattice, nested, points};
use work::Effort;

/// Told how many steps of a stage are done, and how many it has.
pub type Progress<'a> = &'a (dyn Fn(usize, usize) + Sync);

/// The certificate of a design. `problem` has passed `input`'s diagnostics and the limits.
pub fn certify(problem: &Problem, limit: WorkLimit, progress: Progress) -> Result<Certificate> {
    let effort = Effort::new(limit, progress);
    match problem {
        Problem::Nested(problem) => nested::certify(problem, effort).map(Into::into),
        Problem::Alpha(problem) => alpha::certify(problem, effort).map(Into::into),
        Problem::Kronecker(problem) => kronecker::certify(problem, effort).map(Into::into),
        Problem::Lattice(problem) => lattice::certify(problem, effort).map(Into::into),
        Problem::Points(problem) => points::certify(problem, effort).map(Into::into),
        Problem::Optimum(_) => Err(Error::input("an optimum is found by `search`")),
    }
}

/// `work` for every pair, on all threads. A failure names its pair.
fn each_pair<R: Send>(
    pairs: &[Pair],
    progress: Progress,
    work: impl Fn(Pair) -> Result<R> + Sync,
) -> Result<Vec<R>> {
    let done = AtomicUsize::new(0);
    let step = |&[i, j]: &Pair| {
        let result = work([i, j]).map_err(|error| error.about(format!("pair ({i}, {j})")));
        progress(done.fetch_add(1, Ordering::Relaxed) + 1, pairs.len());
        result
    };
    pairs.par_iter().with_max_len(1).map(step).collect()
}

fn read(number: &certificate::Integer) -> Integer {
    number.as_str().parse().expect("validated as an integer")
}

fn read_direction(direction: &Direction) -> [Integer; 2] {
    direction.parts().each_ref().map(read)
}

fn write(number: &Integer) -> certificate::Integer {
    certificate::Integer::formatted(number.to_string_radix(10))
}
