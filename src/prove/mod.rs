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
use crate::certificate::{self, Certificate, Direction, Pair, Problem, Projection, pick};
use crate::error::{Error, Result};
pub use crate::work::Progress;
pub use arithmetic::interval::HAS_FAST_PASS;
pub use kinds::optimum as search;
use kinds::{alpha, kronecker, lattice, nested, points, projections};
use work::Effort;

/// The certificate of a design. `problem` has passed `input`'s diagnostics and the limits.
pub fn certify(problem: &Problem, limit: WorkLimit, progress: Progress) -> Result<Certificate> {
    let effort = Effort::new(limit, progress);
    match problem {
        Problem::Nested(problem) => nested::certify(problem, effort).map(Into::into),
        Problem::Alpha(problem) => alpha::certify(problem, effort).map(Into::into),
        Problem::Kronecker(problem) => kronecker::certify(problem, effort).map(Into::into),
        Problem::Lattice(problem) => lattice::certify(problem, effort).map(Into::into),
        Problem::Points(problem) => points::certify(problem, effort).map(Into::into),
        Problem::Projections(problem) => projections::certify(problem, effort).map(Into::into),
        Problem::Optimum(_) => Err(Error::input("an optimum is found by `search`")),
    }
}

/// `work` for every item, on all threads.
fn in_order<'a, T: Sync, R: Send>(
    items: &'a [T],
    progress: Progress,
    work: impl Fn(&'a T) -> Result<R> + Sync,
) -> Result<Vec<R>> {
    let done = AtomicUsize::new(0);
    let results = items.par_iter().with_max_len(1).map(&work);
    results.inspect(|_| progress(done.fetch_add(1, Ordering::Relaxed) + 1, items.len())).collect()
}

/// `work` for every pair. A failure names its pair.
fn each_pair<R: Send>(
    pairs: &[Pair],
    progress: Progress,
    work: impl Fn(Pair) -> Result<R> + Sync,
) -> Result<Vec<R>> {
    in_order(pairs, progress, |&pair| {
        work(pair).map_err(|error| error.about(Projection::from(pair)))
    })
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
