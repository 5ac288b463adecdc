//! Finds a clique of a given size, or a tree that refutes it. No mathematics of designs is here.
//!
//! Work is counted in the bytes that the visited nodes would take in a certificate. Unless a
//! search is stopped, its outcome is the same on every machine and for any number of threads.

mod colouring;
mod exact;
mod graph;
mod random;
mod set;
mod tabu;
mod tree;

pub use exact::Effort;
use exact::Exact;
pub use graph::Graph;
pub use tabu::find;
pub use tree::Tree;

/// The most vertices that a [`solver`] takes.
pub const VERTICES: usize = 2048;

/// Says whether to give up now.
pub type Stopped<'a> = &'a (dyn Fn() -> bool + Sync);

#[derive(Debug, PartialEq, Eq)]
pub enum Outcome<Proof> {
    /// Its vertices, ascending.
    Clique(Vec<usize>),
    Refuted(Proof),
    /// The budget ran out, or the search was stopped.
    Undecided,
}

impl<Proof> Outcome<Proof> {
    fn map<Other>(self, convert: impl FnOnce(Proof) -> Other) -> Outcome<Other> {
        match self {
            Self::Clique(clique) => Outcome::Clique(clique),
            Self::Refuted(proof) => Outcome::Refuted(convert(proof)),
            Self::Undecided => Outcome::Undecided,
        }
    }
}

/// The exact search for a clique of one size in one graph.
pub trait Solver {
    fn decide(&self, budget: u64, stopped: Stopped) -> Outcome<()>;
    /// Also records the tree, which takes at most `budget` bytes.
    fn prove(&self, budget: u64, stopped: Stopped) -> Outcome<Tree>;
    /// A cheap forecast of whether the whole tree takes at most `budget` bytes.
    fn is_likely_within(&self, budget: u64, effort: Effort, stopped: Stopped) -> bool;
}

/// Prepares the exact search, with care in proportion to `budget`.
pub fn solver(graph: &Graph, size: usize, budget: u64) -> Box<dyn Solver> {
    match graph.order() {
        0..=128 => Box::new(Exact::<2>::new(graph, size, budget)),
        129..=320 => Box::new(Exact::<5>::new(graph, size, budget)),
        321..=768 => Box::new(Exact::<12>::new(graph, size, budget)),
        _ => Box::new(Exact::<{ VERTICES / 64 }>::new(graph, size, budget)),
    }
}

/// Local search and exact search in turn, with growing shares of `budget`.
pub fn decide(graph: &Graph, size: usize, budget: u64, stopped: Stopped) -> Outcome<()> {
    let mut share = budget.min(1 << 14);
    loop {
        if let Some(clique) = find(graph, size, share, stopped) {
            return Outcome::Clique(clique);
        }
        let solver = solver(graph, size, share);
        // Past this share the preparations no longer grow, so a new start would gain nothing.
        let allowed = if share >= 1 << 23 { budget } else { share };
        if allowed == budget || solver.is_likely_within(16 * share, Effort::DECIDE, stopped) {
            match solver.decide(allowed.saturating_mul(32).min(budget), stopped) {
                Outcome::Undecided if allowed < budget && !stopped() => {}
                outcome => return outcome,
            }
        }
        share = budget.min(8 * share);
    }
}

#[cfg(test)]
mod tests;
