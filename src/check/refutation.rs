//! A proof that the graph of cheap pairs has no clique of the size asked for (Lemma 18).

use std::collections::{BTreeMap, HashSet};

use super::costs::Costs;
use super::fraction::Fraction;
use super::rejection::{At, Checked, Rule, ensure, same_items};
use super::value::Value;
use super::workers::Workers;
use crate::certificate::{Direction, OptimumProblem, Refutation, Witness, WitnessRow};

/// Every `problem.dimension` directions of `pool` hold a pair whose squared cost is at least `floor`.
pub fn check(
    refutation: &Refutation,
    problem: &OptimumProblem,
    pool: &[Direction],
    floor: &Fraction,
    workers: Workers,
) -> Checked {
    let Refutation { pool: vertices, witnesses, tree } = refutation;
    let listed: HashSet<_> = vertices.iter().collect();
    if let Some(missing) = pool.iter().find(|direction| !listed.contains(direction)) {
        return Err(Rule::Pool.broken(format!("the refutation leaves out {missing}")));
    }
    ensure!(
        vertices.len() == pool.len(),
        Pool,
        "the pool has {} directions, not {}",
        pool.len(),
        vertices.len()
    );
    same_items(
        "a row of witnesses of length",
        witnesses.iter().map(|row| row.0.len()),
        1..pool.len(),
    )?;

    let adjacent = |u: usize, v: usize| witnesses[u.max(v) - 1].0[u.min(v)] == Witness::Edge;
    let mut nodes = tree.iter().zip(1..);
    refute(&mut nodes, &(0..pool.len()).collect::<Vec<_>>(), problem.dimension, &adjacent)?;
    ensure!(nodes.next().is_none(), Tree, "the tree has nodes past its end");

    let costs = Costs::new(problem, vertices)?;
    let check_row = |row: &WitnessRow| {
        let v = row.0.len();
        for (u, &witness) in
            row.0.iter().enumerate().filter(|(_, witness)| **witness != Witness::Edge)
        {
            let name = || format!("directions {} and {}", vertices[u], vertices[v]);
            let dear = costs.is_dear([u + 1, v + 1], witness, floor).at(name())?;
            ensure!(
                dear,
                Witness,
                "\"{witness}\" does not prove that {} cost at least {}",
                name(),
                Value::Exact(floor.clone())
            );
        }
        Ok(())
    };
    workers.map(witnesses, check_row).map(drop)
}

/// The next node and those below it show that `candidates` hold no clique of `size` vertices.
fn refute<'a>(
    nodes: &mut impl Iterator<Item = (&'a String, usize)>,
    candidates: &[usize],
    size: usize,
    adjacent: &impl Fn(usize, usize) -> bool,
) -> Checked {
    let (node, number) =
        nodes.next().ok_or_else(|| Rule::Tree.broken("the tree ends with a branch still open"))?;
    let marks: Vec<(usize, char)> = candidates.iter().copied().zip(node.chars()).collect();
    let length = node.chars().count();
    ensure!(
        length == candidates.len(),
        Tree,
        "node {number} marks {length} vertices, and has {}",
        candidates.len()
    );

    let mut classes: BTreeMap<char, Vec<usize>> = BTreeMap::new();
    for &(v, colour) in marks.iter().filter(|(_, mark)| *mark != '*') {
        let class = classes.entry(colour).or_default();
        if let Some(u) = class.iter().find(|&&u| adjacent(u, v)) {
            return Err(Rule::Colouring.broken(format!(
                "node {number} gives the adjacent vertices {u} and {v} one colour"
            )));
        }
        class.push(v);
    }
    // With `size` 0 no count is small enough: the branches so far are a clique.
    ensure!(
        classes.len() < size,
        Colouring,
        "node {number} has {} colours, and needs fewer than {size}",
        classes.len()
    );

    // So a clique has a branch vertex. Its last one leaves it a smaller clique among these.
    for &(v, _) in marks.iter().filter(|(_, mark)| *mark == '*') {
        let earlier = marks.iter().filter(|&&(u, mark)| (mark != '*' || u < v) && adjacent(u, v));
        refute(nodes, &earlier.map(|&(u, _)| u).collect::<Vec<_>>(), size - 1, adjacent)?;
    }
    Ok(())
}
