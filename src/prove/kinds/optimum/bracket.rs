//! Narrows the bracket on the optimum from both sides, with growing budgets.
//!
//! A step that returns `None` was stopped. The bracket is valid between any two steps.

use super::clique::{self, Effort, Outcome, Stopped};
use super::costs::{Costs, TOLERANCE};
use super::exchange::Candidates;
use super::table::Table;
use super::{Control, Stage, Update, ties};
use crate::certificate::{Refutation, limits};
use crate::error::Result;

/// The work allowed in the first round. Each later round has eight times more.
const FIRST_BUDGET: u64 = 1 << 16;
/// The fewest directions that are tabulated in a pool too large to refute.
const CORE: usize = 320;
/// The work of the tabu search among those.
const CORE_BUDGET: u64 = 1 << 24;
/// The greedy choice starts from each of this many directions.
const SEEDS: usize = 4;

/// The lower end of the bracket.
pub enum Floor {
    /// No cost is below 1.
    Trivial,
    /// Every configuration has a pair with at least this estimate.
    Estimate(f64, Refutation),
    /// No configuration beats the best one.
    Optimal(Refutation),
}

pub struct Bracket<'a> {
    costs: &'a Costs<'a>,
    control: &'a Control<'a>,
    stopped: Stopped<'a>,
    table: Table,
    /// Places in the pool, ascending.
    pub best: Vec<usize>,
    /// The estimated cost of `best`, or more if the search was stopped.
    upper: f64,
    pub floor: Floor,
}

impl<'a> Bracket<'a> {
    pub fn new(costs: &'a Costs, control: &'a Control) -> Self {
        let (best, upper) = ((0..costs.problem.dimension).collect(), f64::INFINITY);
        let (table, stopped) = (Table::default(), control.stopped);
        Self { costs, control, stopped, table, best, upper, floor: Floor::Trivial }
    }

    /// Goes on until the bracket closes, a tree would be too large, or the search is stopped.
    pub fn narrow(&mut self) -> Result<()> {
        let (pool, tree_bytes) = (self.costs.pool.len(), self.control.tree_bytes);
        if pool > limits::REFUTED_POOL {
            self.improve_lazily();
            return Ok(());
        }
        if self.tabulate(pool).is_none() {
            return Ok(());
        }
        let mut budget = FIRST_BUDGET.min(tree_bytes);
        while !(self.stopped)() && !self.close(budget, tree_bytes.min(4 * budget))? {
            self.raise_floor(budget / 4);
            if budget == tree_bytes {
                break;
            }
            budget = tree_bytes.min(8 * budget);
        }
        Ok(())
    }

    fn lower(&self) -> f64 {
        match self.floor {
            Floor::Trivial => 1.0,
            Floor::Estimate(cost, _) => cost,
            Floor::Optimal(_) => self.upper,
        }
    }

    /// Estimates of the lower and the upper end.
    pub fn ends(&self) -> (f64, f64) {
        (self.lower(), self.upper)
    }

    fn report(&self, stage: Stage) {
        (self.control.report)(Update { stage, lower: self.lower(), upper: self.upper });
    }

    /// Estimates the pairs of the first `count` directions. Low directions tend to be good, so an
    /// early best is at hand, and its cost cuts the later estimates short.
    fn tabulate(&mut self, count: usize) -> Option<()> {
        let (size, pairs) = (self.best.len(), |count: usize| count * (count - 1) / 2);
        let mut pause = size;
        while self.table.len() < count {
            self.table.grow(self.costs, self.upper, self.stopped)?;
            self.report(Stage::Costs { done: pairs(self.table.len()), total: pairs(count) });
            if self.table.len() == pause {
                self.adopt(self.best.clone());
                for first in 0..SEEDS.min(pause) {
                    let greedy = self.tabulated().greedy(first, size, self.upper);
                    greedy.into_iter().for_each(|members| self.adopt(members));
                }
                self.descend(FIRST_BUDGET);
                pause = count.min(pause + pause / 2);
            }
        }
        Some(())
    }

    fn tabulated(&self) -> Candidates<'_, impl Fn(usize, usize) -> f64 + Sync> {
        Candidates {
            count: self.table.len(),
            cost: |u, v| self.table.cost(u, v),
            stopped: &|| false,
        }
    }

    /// Takes `members`, which are no dearer than the best, after exchange.
    fn adopt(&mut self, mut members: Vec<usize>) {
        let cost = self.tabulated().exchange(&mut members).expect("never stopped");
        members.sort_unstable();
        (self.best, self.upper) = (members, cost);
    }

    /// Lowers the upper end for as long as tabu search can.
    fn descend(&mut self, budget: u64) {
        while !(self.stopped)() {
            let cheaper = self.table.below(self.upper * (1.0 - TOLERANCE)).graph;
            let Some(clique) = clique::find(&cheaper, self.best.len(), budget, self.stopped) else {
                return;
            };
            self.adopt(clique);
        }
    }

    /// For a pool too large to tabulate: search its lowest directions, then choose among them all.
    fn improve_lazily(&mut self) -> Option<()> {
        let (costs, size) = (self.costs, self.best.len());
        self.tabulate(CORE.max(4 * size))?;
        self.report(Stage::Improving);
        self.descend(CORE_BUDGET);
        self.report(Stage::Improving);
        let ceiling = self.upper;
        let cost = |u, v| costs.estimate([u, v], ceiling).cost;
        let all = Candidates { count: costs.pool.len(), cost, stopped: self.stopped };
        self.best = all.greedy(0, size, ceiling).unwrap_or_else(|| self.best.clone());
        all.exchange(&mut self.best);
        self.best.sort_unstable();
        Some(())
    }

    /// Tries to prove the best optimal with a tree of at most `bytes`, improving it on the way.
    fn close(&mut self, budget: u64, bytes: u64) -> Result<bool> {
        let mut previous = None;
        loop {
            self.report(Stage::Improving);
            self.descend(budget);
            self.report(Stage::Proving);
            let Some(ties) = self.table.ties(self.costs, self.upper, self.stopped)? else {
                return Ok(false);
            };
            let cost = ties.dearest(&self.best);
            // An exact cost and an inexact one that agree to all the digits cannot be ordered.
            if previous.replace(cost.clone()).is_some_and(|previous| previous <= *cost) {
                return Ok(false);
            }
            let threshold = self.table.short_of(cost, self.upper, &ties);
            let solver = clique::solver(&threshold.graph, self.best.len(), budget);
            if !solver.is_likely_within(bytes.min(2 * budget), Effort::PROVE, self.stopped) {
                return Ok(false);
            }
            match solver.prove(bytes, self.stopped) {
                Outcome::Clique(clique) => self.adopt(clique),
                Outcome::Undecided => return Ok(false),
                Outcome::Refuted(tree) => {
                    self.floor =
                        Floor::Optimal(self.table.refutation(self.costs, &threshold, tree));
                    self.report(Stage::BreakingTies);
                    let as_cheap = self.table.graph(self.upper, &ties, |value| value <= cost);
                    self.best = ties::lowest(&as_cheap, self.best.clone(), self.stopped);
                    return Ok(true);
                }
            }
        }
    }

    /// Refutes the highest threshold whose tree is forecast to fit `budget`.
    fn raise_floor(&mut self, budget: u64) {
        self.report(Stage::Bounding);
        let (table, size, stopped) = (&self.table, self.best.len(), self.stopped);
        let mut steps = &table.steps(self.lower() * (1.0 + TOLERANCE), self.upper)[..];
        loop {
            let fitting = bisect(steps, |cost| {
                !stopped()
                    && clique::solver(&table.below(cost).graph, size, budget).is_likely_within(
                        budget,
                        Effort::PROVE,
                        stopped,
                    )
            });
            let Some(&cost) = steps[..fitting].last().filter(|_| !stopped()) else { return };
            let threshold = table.below(cost);
            match clique::solver(&threshold.graph, size, budget).prove(4 * budget, stopped) {
                Outcome::Clique(clique) => return self.adopt(clique),
                Outcome::Undecided => steps = &steps[..fitting / 2],
                Outcome::Refuted(tree) => {
                    let refutation = table.refutation(self.costs, &threshold, tree);
                    self.floor = Floor::Estimate(cost, refutation);
                    return;
                }
            }
        }
    }
}

/// The length of a prefix that is empty or ends in a step that `fits`. Forecasts are not quite
/// monotone, and the standard library promises no particular answer then.
fn bisect(steps: &[f64], fits: impl Fn(f64) -> bool) -> usize {
    let (mut least, mut most) = (0, steps.len());
    while least < most {
        let middle = (least + most) / 2;
        if fits(steps[middle]) { least = middle + 1 } else { most = middle }
    }
    least
}
