//! From budgets of runs to a Kronecker design: a search in doubles, which proves nothing.
//!
//! Its result is the same on every machine. It has its own generator, counts its work, and uses
//! only those operations on doubles that are correctly rounded.

mod coordinate;
mod hole;
mod pair;
mod slabs;
#[cfg(test)]
mod tests;
mod walk;

use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use crate::certificate::{Ranges, limits, pair_count};
use crate::error::{Error, Result};
use crate::input::{Construction, Spec};
use crate::prove::Progress;
use coordinate::Sizes;
use slabs::Slabs;
use walk::{Found, STAGES, Task, walk};

/// The tests of three coordinates take time and memory in proportion to the greatest budget.
const MOST_RUNS: u128 = 1_000_000;
/// The best of this many walks wins, however many threads run them.
const WALKS: u64 = 4;
/// The work of a walk for each pair of coordinates. A unit takes a few nanoseconds.
const WORK_PER_PAIR: u64 = 20_000_000;
/// A pair costs about √N to measure, so the work grows as that from this size on, up to a factor.
const CHEAP_SIZE: u64 = 1000;
const MOST_GROWTH: u64 = 8;
/// No walk gets more work than this dimension does at a cheap size. Past it the certificate is brief.
const LARGE_DIMENSION: usize = 32;
/// Directions of this height lie about 10⁻⁶ apart, and seldom have a short relation.
const HEIGHT: u64 = 1000;
/// Many coordinates have so many triples that they need a greater height.
const HEIGHT_PER_COORDINATE: u64 = 32;

/// A dimension and budgets of runs, which are within the limits.
pub struct Request {
    dimension: usize,
    budgets: Ranges,
}

impl Request {
    pub fn new(dimension: usize, budgets: Ranges) -> Result<Self> {
        let most = limits::DIMENSION;
        let cause = if !(2..=most).contains(&dimension) {
            format!("a design has 2 to {most} inputs, not {dimension}")
        } else if budgets.first() < 2 {
            format!(
                "a budget is at least 2 runs, not {}; commas separate budgets, so write 1000 \
                 without one",
                budgets.first()
            )
        } else if budgets.last() > MOST_RUNS {
            format!(
                "a budget of {} runs is past the limit of {MOST_RUNS}; for more, choose the \
                 directions with `meshcert search kronecker`",
                budgets.last()
            )
        } else {
            let request = Self { dimension, budgets };
            // Any directions meet the limits of the certificate as those of the winner will.
            let stand_ins = (0..dimension).map(|b| format!("1:{b}"));
            request.spec(stand_ins.collect()).resolve("".as_ref())?;
            return Ok(request);
        };
        Err(Error::input(cause))
    }

    /// Searches, and states what to prove of the best design found.
    pub fn choose(&self, progress: Progress) -> Spec {
        let task = self.task();
        let done = AtomicUsize::new(0);
        let stages = (WALKS * STAGES) as usize;
        let report = || progress(done.fetch_add(1, Ordering::Relaxed) + 1, stages);
        let found: Vec<Found> =
            (0..WALKS).into_par_iter().map(|seed| walk(&task, seed, report)).collect();
        let best = found.iter().min_by(|one, other| one.ratio.total_cmp(&other.ratio));
        let coordinates = &best.expect("there is a walk").coordinates;
        self.spec(coordinates.iter().map(|own| format!("{}:{}", own.a, own.b)).collect())
    }

    fn task(&self) -> Task {
        let dimension = self.dimension;
        let sizes =
            Sizes { least: self.budgets.first() as u64, greatest: self.budgets.last() as u64 };
        let growth = (sizes.greatest / CHEAP_SIZE).isqrt().clamp(1, MOST_GROWTH);
        let pairs = growth * pair_count(dimension) as u64;
        Task {
            dimension,
            sizes,
            height: HEIGHT.max(HEIGHT_PER_COORDINATE * dimension as u64),
            slabs: Slabs::new(dimension, sizes),
            work: WORK_PER_PAIR * pairs.min(pair_count(LARGE_DIMENSION) as u64),
        }
    }

    /// The torus at every size from the least budget to the greatest, and the square at each budget.
    fn spec(&self, directions: Vec<String>) -> Spec {
        Spec {
            construction: Construction::Kronecker,
            directions: Some(directions.join(",")),
            sizes: Some(format!("{}..{}", self.budgets.first(), self.budgets.last())),
            euclidean: Some(self.budgets.to_string()),
            brief: self.dimension > LARGE_DIMENSION,
            ..Spec::default()
        }
    }
}
