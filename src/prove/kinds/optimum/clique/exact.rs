//! Branch and bound with colouring.
//!
//! A node colours what it can of its candidates with one colour too few for the clique, and
//! branches on the rest. The tree is explored in rounds: each of the first open branches gets a
//! slice of work and hands back what it left open. Neither the rounds nor the slices depend on the
//! number of threads, so no outcome does, even when the budget runs out.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;

use super::colouring::Colouring;
use super::graph::Graph;
use super::random::Random;
use super::set::Set;
use super::tree::{BRANCH, NODE_BYTES, Tree, colour_name};
use super::{Outcome, Solver, Stopped};

/// The work that a branch gets in one round.
const SLICE: u64 = 8 << 10;
/// The most branches in one round.
const ROUND: usize = 1024;

/// How much care the nodes get.
#[derive(Clone, Copy)]
pub struct Effort {
    /// Recolouring moves for each uncoloured vertex.
    moves: usize,
    /// The nodes of each depth that a forecast samples.
    sample: usize,
}

impl Effort {
    /// The quickest way to an answer.
    pub const DECIDE: Self = Self { moves: 3, sample: 16 };
    /// Nearly halves the tree, which a proof has to store and check.
    pub const PROVE: Self = Self { moves: 16, sample: 128 };
}

pub struct Exact<const WORDS: usize> {
    order: Vec<usize>,
    neighbours: Vec<Set<WORDS>>,
    size: usize,
    root: Branch<WORDS>,
}

#[derive(Clone)]
struct Branch<const WORDS: usize> {
    /// The clique so far. Preorder is the lexicographic order of these.
    path: Vec<usize>,
    candidates: Set<WORDS>,
    /// The parent's colouring.
    classes: Arc<[Set<WORDS>]>,
}

/// What one slice of work gave.
#[derive(Default)]
struct Slice<const WORDS: usize> {
    work: u64,
    nodes: Vec<String>,
    clique: Option<Vec<usize>>,
    /// A stack: the next branch is last.
    open: Vec<Branch<WORDS>>,
}

impl<const WORDS: usize> Exact<WORDS> {
    pub fn new(graph: &Graph, size: usize, budget: u64) -> Self {
        let order = graph.degeneracy_order();
        let row = |&v: &usize| (0..order.len()).filter(|&u| graph.row(v)[order[u]]).collect();
        let neighbours: Vec<_> = order.iter().map(row).collect();
        let candidates = (0..order.len()).collect();
        let mut colouring =
            Colouring::inherit(&[], size.saturating_sub(1), candidates, &neighbours);
        // Every node inherits from the root, so it gets a share of the whole budget.
        let moves = 16 * budget.min(1 << 23) as usize / (size * WORDS).max(128);
        colouring.improve(moves, candidates, &neighbours, &mut Random(0));
        let root = Branch { path: Vec::new(), candidates, classes: colouring.classes.into() };
        Self { order, neighbours, size, root }
    }

    fn colour(&self, branch: &Branch<WORDS>, effort: Effort) -> Colouring<WORDS> {
        let Branch { path, candidates, classes } = branch;
        let colours = self.size - path.len() - 1;
        let mut colouring = Colouring::inherit(classes, colours, *candidates, &self.neighbours);
        let mut random = Random(path.iter().sum::<usize>() as u64);
        let moves = effort.moves * colouring.uncoloured.len();
        colouring.improve(moves, *candidates, &self.neighbours, &mut random);
        colouring
    }

    /// The children of a node, the first one last.
    fn children(
        &self,
        node: &Branch<WORDS>,
        colouring: Colouring<WORDS>,
    ) -> impl Iterator<Item = Branch<WORDS>> {
        let classes: Arc<[_]> = colouring.classes.into();
        let mut earlier = node.candidates;
        colouring.uncoloured.into_iter().rev().map(move |vertex| {
            earlier.remove(vertex);
            Branch {
                path: [&node.path[..], &[vertex]].concat(),
                candidates: earlier & self.neighbours[vertex],
                classes: classes.clone(),
            }
        })
    }

    fn slice(&self, start: Branch<WORDS>, record: bool, halt: impl Fn() -> bool) -> Slice<WORDS> {
        let mut slice = Slice { open: vec![start], ..Slice::default() };
        while slice.work < SLICE && !halt() {
            let Some(node) = slice.open.pop() else { break };
            if node.path.len() == self.size {
                slice.clique = Some(node.path);
                break;
            }
            let colouring = self.colour(&node, if record { Effort::PROVE } else { Effort::DECIDE });
            slice.work += node.work();
            if record {
                let marks = node.marks(&colouring);
                slice.work += (marks.len() - node.candidates.len()) as u64;
                slice.nodes.push(marks);
            }
            slice.open.extend(self.children(&node, colouring));
        }
        slice
    }

    /// Explores the tree. Its nodes are left out unless `record` is set.
    fn explore(&self, budget: u64, record: bool, stopped: Stopped) -> Outcome<Vec<String>> {
        let (mut open, mut work, mut width) = (vec![self.root.clone()], 0, 1);
        let mut parts = Vec::new();
        while !open.is_empty() {
            let round = open.split_off(open.len().saturating_sub(width));
            // The first clique in preorder wins, so only the branches after one may give up.
            let winner = AtomicUsize::new(usize::MAX);
            let run = |(place, branch): (usize, Branch<WORDS>)| {
                let path = branch.path.clone();
                let slice =
                    self.slice(branch, record, || stopped() || winner.load(Relaxed) < place);
                if slice.clique.is_some() {
                    winner.fetch_min(place, Relaxed);
                }
                (path, slice)
            };
            let slices: Vec<_> =
                round.into_par_iter().rev().enumerate().with_max_len(1).map(run).collect();
            if let Some(clique) = slices.iter().find_map(|(_, slice)| slice.clique.as_ref()) {
                let mut clique: Vec<_> = clique.iter().map(|&vertex| self.order[vertex]).collect();
                clique.sort_unstable();
                return Outcome::Clique(clique);
            }
            for (path, slice) in slices.into_iter().rev() {
                work += slice.work;
                open.extend(slice.open);
                parts.extend(record.then_some((path, slice.nodes)));
            }
            if work > budget || stopped() {
                return Outcome::Undecided;
            }
            width = (2 * width).min(ROUND);
        }
        parts.sort_unstable_by(|first, second| first.0.cmp(&second.0));
        Outcome::Refuted(parts.into_iter().flat_map(|(_, nodes)| nodes).collect())
    }
}

impl<const WORDS: usize> Branch<WORDS> {
    fn work(&self) -> u64 {
        self.candidates.len() as u64 + NODE_BYTES
    }

    fn marks(&self, colouring: &Colouring<WORDS>) -> String {
        let mut marks = [[BRANCH; 64]; WORDS];
        let marks = marks.as_flattened_mut();
        for (colour, class) in colouring.classes.iter().enumerate() {
            class.members().for_each(|vertex| marks[vertex] = colour_name(colour));
        }
        self.candidates.members().map(|vertex| marks[vertex]).collect()
    }
}

impl<const WORDS: usize> Solver for Exact<WORDS> {
    fn decide(&self, budget: u64, stopped: Stopped) -> Outcome<()> {
        self.explore(budget, false, stopped).map(drop)
    }

    fn prove(&self, budget: u64, stopped: Stopped) -> Outcome<Tree> {
        self.explore(budget, true, stopped).map(|nodes| Tree { order: self.order.clone(), nodes })
    }

    /// Knuth's estimate of the size of a tree, with a sample of each depth in place of one path.
    fn is_likely_within(&self, budget: u64, effort: Effort, stopped: Stopped) -> bool {
        let (mut sample, mut random) = (vec![self.root.clone()], Random(0));
        let (mut weight, mut work) = (1.0, 0.0);
        for _ in 0..self.size {
            work += weight * sample.iter().map(Branch::work).sum::<u64>() as f64;
            if work > budget as f64 || stopped() {
                return false;
            }
            let nodes = sample.par_iter().filter(|_| !stopped());
            sample = nodes
                .flat_map_iter(|node| self.children(node, self.colour(node, effort)))
                .collect();
            weight *= (sample.len() as f64 / effort.sample as f64).max(1.0);
            while sample.len() > effort.sample {
                sample.swap_remove(random.below(sample.len()));
            }
        }
        true
    }
}
