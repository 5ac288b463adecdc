//! The choice among configurations of equal cost.
//!
//! The pool is ordered by height, then by |a| + |b|, then by falling a and b, so ties go toward low
//! height. On a hard problem the winner may not be the very lowest. A stop here leaves a proved
//! optimum.

use super::clique::{self, Graph, Outcome, Stopped};

/// The work spent on one question, after which the present answer stands.
const BUDGET: u64 = 1 << 22;

/// A clique as large as the ascending `clique`, whose last vertex is least, then the one before, ….
pub fn lowest(graph: &Graph, mut clique: Vec<usize>, stopped: Stopped) -> Vec<usize> {
    let mut candidates: Vec<_> = (0..graph.order()).collect();
    for open in (1..=clique.len()).rev() {
        loop {
            candidates.retain(|&vertex| vertex < clique[open - 1]);
            let outcome = clique::decide(&graph.induced(&candidates), open, BUDGET, stopped);
            let Outcome::Clique(lower) = outcome else { break };
            clique.splice(..open, lower.into_iter().map(|place| candidates[place]));
        }
        if stopped() {
            break;
        }
        candidates.retain(|&vertex| graph.row(clique[open - 1])[vertex]);
    }
    clique
}
