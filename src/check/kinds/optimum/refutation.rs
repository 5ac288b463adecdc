//! A proof that the graph of cheap pairs has no clique of the size asked for (Lemma 18).

use std::collections::{BTreeMap, HashSet};

use crate::certificate::{Direction, OptimumProblem, Refutation, Witness, WitnessRow};
use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::value::Value;
use crate::check::kinds::kronecker_supremum::lower;
use crate::check::kinds::optimum::costs::Costs;
use crate::check::kinds::optimum::supremum;
use crate::check::rejection::{At, Checked, Rule, ensure, same_items};
use crate::check::workers::Workers;

/// The vertices are those of `pool`, and every `dimension` of them hold a pair that has a witness.
pub fn tree(refutation: &Refutation, pool: &[Direction], dimension: usize) -> Checked {
    let Refutation { pool: vertices, witnesses, tree, .. } = refutation;
    let listed: HashSet<_> = vertices.iter().collect();
    for direction in pool {
        ensure!(listed.contains(direction), Pool, "the refutation leaves out {direction}");
    }
    Rule::Pool.equal("the size of the pool", pool.len(), vertices.len())?;
    let lengths = witnesses.iter().map(|row| row.0.len());
    same_items("a row of witnesses of length", lengths, 1..pool.len())?;

    let adjacent = |u: usize, v: usize| witnesses[u.max(v) - 1].0[u.min(v)] == Witness::Edge;
    let mut nodes = tree.iter().zip(1..);
    refute(&mut nodes, &(0..pool.len()).collect::<Vec<_>>(), dimension, &adjacent)?;
    ensure!(nodes.next().is_none(), Tree, "the tree has nodes past its end");

    Ok(())
}

/// Every pair that has a witness has a squared cost of at least `floor`. The rows have passed `tree`.
pub fn witnesses(
    refutation: &Refutation,
    problem: &OptimumProblem,
    floor: &Fraction,
    workers: Workers,
) -> Checked {
    let Refutation { pool, witnesses, .. } = refutation;
    let limit_points = supremum::limit_points(refutation, problem)?;
    let costs = Costs::new(problem, pool, workers)?;
    let least = Value::Exact(floor.clone());
    let check_row = |WitnessRow(row): &WitnessRow| {
        let v = row.len();
        for (u, &word) in row.iter().enumerate().filter(|(_, word)| **word != Witness::Edge) {
            let name = || format!("directions {} and {}", pool[u], pool[v]);
            let is_proved = match limit_points.get(&[u, v]) {
                Some(&(pair, point)) => {
                    lower::limit_reaches(pair, point, floor, workers).at(name())?
                }
                None => costs.costs_at_least([u + 1, v + 1], word, floor).at(name())?,
            };
            ensure!(
                is_proved,
                Witness,
                "\"{word}\" does not prove that {} cost at least {least}",
                name()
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
    let what = format!("the length of node {number}");
    Rule::Tree.equal(what, candidates.len(), node.chars().count())?;

    let mut classes: BTreeMap<char, Vec<usize>> = BTreeMap::new();
    for &(v, colour) in marks.iter().filter(|(_, mark)| *mark != '*') {
        let class = classes.entry(colour).or_default();
        for &u in class.iter() {
            ensure!(!adjacent(u, v), Colouring, "node {number} gives the edge {u}–{v} one colour");
        }
        class.push(v);
    }
    // With `size` 0 no count is small enough: the branches so far are a clique.
    let count = classes.len();
    ensure!(count < size, Colouring, "node {number} has {count} colours, not fewer than {size}");

    // So a clique has a branch vertex. Its last one leaves it a smaller clique among these.
    for &(v, _) in marks.iter().filter(|(_, mark)| *mark == '*') {
        let earlier = marks.iter().filter(|&&(u, mark)| (mark != '*' || u < v) && adjacent(u, v));
        refute(nodes, &earlier.map(|&(u, _)| u).collect::<Vec<_>>(), size - 1, adjacent)?;
    }
    Ok(())
}
