//! The best configuration in a pool of directions, and a proof that none is better.
//!
//! The configurations that cost less than a threshold are the cliques in the graph of the pairs
//! that do. A clique lowers the upper end of a bracket, and a refutation raises the lower.
//!
//! 1. Every pair gets an estimate of its cost. Those too close to the best cost to compare are
//!    measured to full precision.
//! 2. Greedy choice, exchange and tabu search lower the upper end.
//! 3. A branch and bound refutes a clique below a threshold.
//! 4. Budgets grow eightfold until the threshold reaches the best cost. A sample of each tree
//!    forecasts its size. If that is past the limit, the lower end is the highest whose tree is
//!    forecast to take at most 50 MB.
//!
//! In a pool too large for a proof, steps 1 and 2 take the lowest max(320, 4d) directions. Greedy
//! choice and exchange then go over the whole pool, and cost only the pairs that they need.

mod bracket;
pub mod clique;
mod costs;
mod estimate;
mod exchange;
mod pool;
mod result;
mod supremum;
mod table;
mod ties;

use crate::certificate::limits::WorkLimit;
use crate::certificate::{Certificate, OptimumProblem, limits};
use crate::error::Result;
use bracket::Bracket;
use clique::{Graph, Stopped};
use costs::Costs;
use table::Table;

/// The largest tree that a search writes. The checker holds a few times this in memory.
pub const TREE_BYTES: u64 = 200_000_000;

const _: () = assert!(limits::REFUTED_POOL <= clique::VERTICES && TREE_BYTES < limits::FILE_BYTES);

/// How the caller follows a search and ends it early.
pub struct Control<'a> {
    /// Once true it stays true.
    pub stopped: Stopped<'a>,
    pub report: &'a (dyn Fn(Update) + Sync),
    /// A proof with a larger tree is given up for a bracket.
    pub tree_bytes: u64,
}

/// What a search is doing, and estimates of the ends of its bracket.
pub struct Update {
    pub stage: Stage,
    pub lower: f64,
    pub upper: f64,
}

pub enum Stage {
    Costs {
        done: usize,
        total: usize,
    },
    Improving,
    Bounding,
    Proving,
    BreakingTies,
    /// The upper end of a Kronecker supremum.
    Covering {
        done: usize,
        total: usize,
    },
}

/// An optimum, or a bracket. `problem` has passed `input`'s diagnostics and the limits.
pub fn search(
    problem: &OptimumProblem,
    work_limit: WorkLimit,
    control: &Control,
) -> Result<Certificate> {
    let costs = Costs::new(problem, pool::pool(problem), work_limit)?;
    let mut bracket = Bracket::new(&costs, control);
    bracket.narrow()?;
    let (lower, upper) = bracket.ends();
    let progress = |done, total| {
        (control.report)(Update { stage: Stage::Covering { done, total }, lower, upper });
    };
    let optimum = result::certificate(&costs, &bracket.best, bracket.floor, &progress)?;
    Ok(Certificate::Optimum(Box::new(optimum)))
}

/// The graph of the pairs whose estimated cost is below `threshold`, unless the pool is too large.
pub fn threshold_graph(problem: &OptimumProblem, threshold: f64) -> Option<Graph> {
    let costs = Costs::new(problem, pool::pool(problem), WorkLimit::Kept).ok()?;
    let mut table = Table::default();
    for _ in 0..Some(costs.pool.len()).filter(|&count| count <= clique::VERTICES)? {
        table.grow(&costs, threshold, &|| false)?;
    }
    Some(table.below(threshold).graph)
}
