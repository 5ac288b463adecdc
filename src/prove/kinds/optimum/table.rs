//! The estimated costs of all pairs among the first directions of the pool, and their graphs.

use std::collections::HashMap;

use rayon::prelude::*;

use super::clique::{Graph, Stopped, Tree};
use super::costs::{Costs, TOLERANCE, counted};
use super::estimate::Estimate;
use super::pool::{Places, direction};
use crate::certificate::{Refutation, Witness, WitnessRow};
use crate::error::Result;
use crate::prove::arithmetic::decimal;
use crate::prove::arithmetic::rounding::Measured;

/// Past this many nodes, finding the witnesses that a tree can spare takes longer than it saves.
const THINNED_NODES: usize = 1 << 15;

/// Row v holds the pairs with the directions before v.
#[derive(Default)]
pub struct Table(Vec<Vec<Estimate>>);

/// The pairs whose estimates cannot tell them from a given cost, measured canonically.
pub struct Ties(HashMap<Places, (Measured, Witness)>);

/// The pairs that are not proved to reach some cost.
pub struct Threshold {
    pub graph: Graph,
    /// Witnesses that replace those of the table.
    ties: Ties,
}

impl Table {
    /// The number of directions covered.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Adds a direction, unless stopped. Costs above `ceiling` are only known to be so.
    pub fn grow(&mut self, costs: &Costs, ceiling: f64, stopped: Stopped) -> Option<()> {
        let v = self.len();
        let row =
            (0..v).into_par_iter().map(|u| (!stopped()).then(|| costs.estimate([u, v], ceiling)));
        self.0.push(row.collect::<Option<_>>()?);
        Some(())
    }

    pub fn cost(&self, u: usize, v: usize) -> f64 {
        self.0[u.max(v)][u.min(v)].cost
    }

    /// The costs in a range, ascending, with only the least of those that may be equal.
    pub fn steps(&self, above: f64, most: f64) -> Vec<f64> {
        let all = self.0.iter().flatten().map(|estimate| estimate.cost);
        let mut steps: Vec<_> = all.filter(|&cost| above < cost && cost <= most).collect();
        steps.par_sort_unstable_by(f64::total_cmp);
        steps.dedup_by(|next, kept| *next < *kept * (1.0 + TOLERANCE));
        steps
    }

    /// The pairs whose estimate is below `cost`.
    pub fn below(&self, cost: f64) -> Threshold {
        let graph = Graph::new(self.len(), |u, v| self.cost(u, v) < cost);
        Threshold { graph, ties: Ties(HashMap::new()) }
    }

    /// Measures the pairs whose estimate is near `cost`, unless stopped.
    pub fn ties(&self, costs: &Costs, cost: f64, stopped: Stopped) -> Result<Option<Ties>> {
        let near = cost * (1.0 - TOLERANCE)..=cost * (1.0 + 2.0 * TOLERANCE);
        let pairs = (0..self.len()).flat_map(|v| (0..v).map(move |u| [u, v]));
        let pairs: Vec<_> = pairs.filter(|&[u, v]| near.contains(&self.cost(u, v))).collect();
        let ties = pairs.into_par_iter().map(|pair| {
            let measured = (!stopped()).then(|| costs.measure(pair)).transpose()?;
            Ok(measured.map(|(located, witness)| (pair, (located.value, witness))))
        });
        Ok(ties.collect::<Result<Option<_>>>()?.map(Ties))
    }

    /// The pairs that are clearly cheaper than `cost`, and those of its `ties` that pass `keep`.
    pub fn graph(&self, cost: f64, ties: &Ties, keep: impl Fn(&Measured) -> bool) -> Graph {
        Graph::new(self.len(), |u, v| match self.cost(u, v) {
            estimate if estimate < cost * (1.0 - TOLERANCE) => true,
            _ => ties.0.get(&[u, v]).is_some_and(|(value, _)| keep(value)),
        })
    }

    /// The pairs that are not proved to reach `floor`, whose estimate is `cost`.
    pub fn short_of(&self, floor: &Measured, cost: f64, ties: &Ties) -> Threshold {
        let graph = self.graph(cost, ties, |value| !reaches(value, floor));
        Threshold { graph, ties: Ties(ties.0.clone()) }
    }

    fn witness(&self, threshold: &Threshold, [first, second]: Places) -> Witness {
        let [u, v] = [first.min(second), first.max(second)];
        match threshold.ties.0.get(&[u, v]).map_or(self.0[v][u].witness, |tie| tie.1) {
            // The parts of a dual vector follow the order of the pair.
            Witness::Vector([x, y]) if first > second => Witness::Vector([y, x]),
            witness => witness,
        }
    }

    pub fn refutation(&self, costs: &Costs, threshold: &Threshold, tree: Tree) -> Refutation {
        let graph = match tree.nodes.len() <= THINNED_NODES {
            true => tree.densest(&threshold.graph),
            false => threshold.graph.induced(&tree.order),
        };
        let mut witnesses = Vec::new();
        for v in 1..self.len() {
            let row = (0..v).map(|u| match graph.row(v)[u] {
                true => Witness::Edge,
                false => self.witness(threshold, [tree.order[u], tree.order[v]]),
            });
            witnesses.push(WitnessRow(row.collect()));
        }
        let mut limit_points = Vec::new();
        for (limit, WitnessRow(row)) in costs.limit.iter().cycle().zip(&witnesses) {
            let marked = (0..row.len()).filter(|&u| row[u] == Witness::Formula);
            let pairs = marked.map(|u| counted([tree.order[u], tree.order[row.len()]]));
            limit_points.extend(pairs.map(|pair| limit.point(pair)));
        }
        Refutation {
            pool: tree.order.iter().map(|&place| direction(&costs.pool[place])).collect(),
            witnesses,
            limit_points,
            tree: tree.nodes,
        }
    }
}

impl Ties {
    /// The cost of the ascending `members`, whose estimate these are the ties of.
    pub fn dearest(&self, members: &[usize]) -> &Measured {
        let pairs = members.iter().flat_map(|&u| members.iter().map(move |&v| [u, v]));
        pairs.filter_map(|pair| Some(&self.0.get(&pair)?.0)).max().expect("one pair has the cost")
    }
}

/// Whether `value` is surely at least what `floor` claims: its exact square, or else its lower end.
fn reaches(value: &Measured, floor: &Measured) -> bool {
    let bar = match (value.square(), floor.square()) {
        (Some(_), Some(_)) => return value >= floor,
        (None, Some(_)) => &floor.enclosure.hi,
        (_, None) => &floor.enclosure.lo,
    };
    decimal::value(value.enclosure.lo.as_str()) >= decimal::value(bar.as_str())
}
