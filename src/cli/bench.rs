//! `meshcert bench`, which is hidden: the clique step on its own, for `benches/clique.py`.

use std::path::{Path, PathBuf};

use super::files::write_output;
use super::flags::SearchKind;
use super::{Context, Exit};
use crate::certificate::Problem;
use crate::error::{Error, Result};
use crate::prove::search::clique::{self, Graph, Outcome, VERTICES};
use crate::prove::search::threshold_graph;

#[derive(clap::Subcommand)]
pub enum Step {
    /// Write the graph of the pairs that cost less than a threshold, in DIMACS format
    Graph {
        threshold: f64,
        #[command(subcommand)]
        kind: Box<SearchKind>,
    },
    /// Print a clique of this size in a DIMACS graph, or "none"
    Clique { size: usize, graph: PathBuf },
}

impl Step {
    pub fn run(&self, context: &Context) -> Result<Exit> {
        let answer = context.in_pool(|| match self {
            Self::Graph { threshold, kind } => graph(kind, *threshold),
            Self::Clique { size, graph } => decide(graph, *size),
        })?;
        write_output(None, |out| writeln!(out, "{answer}")).map(|()| Exit::Done)
    }
}

fn graph(kind: &SearchKind, threshold: f64) -> Result<String> {
    let Problem::Optimum(problem) = kind.0.resolve(Path::new(""))?.problem else {
        unreachable!("the flags of a search have an objective")
    };
    let graph = threshold_graph(&problem, threshold)
        .ok_or_else(|| Error::input(format!("the pool has over {VERTICES} directions")))?;
    let pairs = (0..graph.order()).flat_map(|v| (0..v).map(move |u| (u, v)));
    let edges: Vec<_> = pairs
        .filter(|&(u, v)| graph.row(v)[u])
        .map(|(u, v)| format!("\ne {} {}", u + 1, v + 1))
        .collect();
    Ok(format!("p edge {} {}{}", graph.order(), edges.len(), edges.concat()))
}

fn decide(path: &Path, size: usize) -> Result<String> {
    let refuse = |cause: String| Error::input(cause).about(path.display());
    let text = std::fs::read_to_string(path).map_err(|error| refuse(error.to_string()))?;
    let graph = read_dimacs(&text)
        .ok_or_else(|| refuse(format!("not a DIMACS graph of at most {VERTICES} vertices")))?;
    Ok(match clique::decide(&graph, size.min(graph.order() + 1), u64::MAX, &|| false) {
        Outcome::Clique(clique) => {
            clique.iter().map(|vertex| (vertex + 1).to_string()).collect::<Vec<_>>().join(" ")
        }
        Outcome::Refuted(()) => "none".to_owned(),
        Outcome::Undecided => unreachable!("the budget has no end"),
    })
}

fn read_dimacs(text: &str) -> Option<Graph> {
    let mut lines = text.lines().filter(|line| !line.is_empty() && !line.starts_with('c'));
    let numbers = |line: &str, prefix: &str| -> Option<[usize; 2]> {
        let (first, second) = line.strip_prefix(prefix)?.split_once(' ')?;
        Some([first.parse().ok()?, second.parse().ok()?])
    };
    let [order, _] = numbers(lines.next()?, "p edge ").filter(|&[order, _]| order <= VERTICES)?;
    let mut edges = vec![vec![false; order + 1]; order + 1];
    for line in lines {
        let [u, v] = numbers(line, "e ")?;
        *edges.get_mut(u.max(v))?.get_mut(u.min(v))? = true;
    }
    Some(Graph::new(order, |u, v| edges[v + 1][u + 1]))
}
