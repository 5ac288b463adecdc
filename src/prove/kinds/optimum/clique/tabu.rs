//! Tabu search for a clique: swap members of a set of the right size until no edge is missing.

use rayon::prelude::*;

use super::Stopped;
use super::graph::Graph;
use super::random::Random;

/// The fewest independent walks, and how many run between two looks at the result.
const WALKS: usize = 8;
/// The most swaps in one walk.
const LENGTH: usize = 4000;
/// The score of a vertex that has just moved.
const TABU: u16 = u16::MAX;
/// A vertex that moved rests for two steps and a random number more, below one of these. One that
/// left rests longer, so that the walk does not return at once.
const REST_INSIDE: usize = 3;
const REST_OUTSIDE: usize = 10;

/// A clique of `size` vertices, ascending, if one turns up in a small share of `budget`.
pub fn find(graph: &Graph, size: usize, budget: u64, stopped: Stopped) -> Option<Vec<usize>> {
    if size == 0 || graph.order() < size {
        return None;
    }
    let swaps = 8 * budget.min(1 << 26) as usize / graph.order().max(128);
    let length = (swaps / WALKS).clamp(1, LENGTH);
    let walks = (0..swaps / length).into_par_iter().by_uniform_blocks(8 * WALKS);
    let walks = walks.filter(|_| !stopped());
    walks.find_map_first(|number| {
        Walk::new(graph, Random((swaps + number) as u64)).run(size, length)
    })
}

struct Walk<'a> {
    graph: &'a Graph,
    random: Random,
    members: Vec<usize>,
    others: Vec<usize>,
    /// For each vertex, the members that it is not adjacent to. A member counts itself.
    misses: Vec<u16>,
    /// The step from which each vertex may move again.
    free_from: Vec<usize>,
    ties: Vec<usize>,
}

impl<'a> Walk<'a> {
    fn new(graph: &'a Graph, random: Random) -> Self {
        let order = graph.order();
        let (misses, free_from) = (vec![0; order], vec![0; order]);
        let (members, others) = (Vec::new(), (0..order).collect());
        Self { graph, random, members, others, misses, free_from, ties: Vec::new() }
    }

    fn run(mut self, size: usize, length: usize) -> Option<Vec<usize>> {
        (0..size).for_each(|_| self.enter(0));
        for step in 0..length {
            if self.members.iter().all(|&member| self.misses[member] == 1) {
                self.members.sort_unstable();
                return Some(self.members);
            }
            self.leave(step);
            self.enter(step);
        }
        None
    }

    /// Adds a vertex that misses the fewest members.
    fn enter(&mut self, step: usize) {
        let score = |&v: &usize| if step < self.free_from[v] { TABU } else { self.misses[v] };
        let place = any_least(self.others.iter().map(score), &mut self.ties, &mut self.random);
        let vertex = self.others.swap_remove(place);
        self.members.push(vertex);
        self.free_from[vertex] = step + 2 + self.random.below(REST_INSIDE);
        for (count, &edge) in self.misses.iter_mut().zip(self.graph.row(vertex)) {
            *count = count.wrapping_add(u16::from(!edge));
        }
    }

    /// Drops a member that misses the most.
    fn leave(&mut self, step: usize) {
        let score =
            |&v: &usize| if step < self.free_from[v] { TABU } else { TABU - self.misses[v] };
        let place = any_least(self.members.iter().map(score), &mut self.ties, &mut self.random);
        let vertex = self.members.swap_remove(place);
        self.others.push(vertex);
        self.free_from[vertex] = step + 2 + self.random.below(REST_OUTSIDE);
        for (count, &edge) in self.misses.iter_mut().zip(self.graph.row(vertex)) {
            *count = count.wrapping_sub(u16::from(!edge));
        }
    }
}

/// The place of a random one of the least `scores`.
fn any_least(
    scores: impl Iterator<Item = u16>,
    ties: &mut Vec<usize>,
    random: &mut Random,
) -> usize {
    let mut least = TABU;
    ties.clear();
    for (place, score) in scores.enumerate() {
        if score < least {
            least = score;
            ties.clear();
        }
        if score == least {
            ties.push(place);
        }
    }
    ties[random.below(ties.len())]
}
