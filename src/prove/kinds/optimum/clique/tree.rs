//! Refutation trees, as a certificate spells them.

use super::graph::Graph;

pub const BRANCH: char = '*';
/// What a node takes in a file besides its marks: indentation, quotes, a comma and a line end.
pub const NODE_BYTES: u64 = 10;

/// A letter or digit for each of at most 255 colours.
pub fn colour_name(colour: usize) -> char {
    const ASCII: &[u8] = b"0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    match ASCII.get(colour) {
        Some(&byte) => byte.into(),
        None => ('\u{100}'..).nth(colour - ASCII.len()).expect("Latin letters go on"),
    }
}

/// A proof that a graph has no clique of some size.
#[derive(Debug, PartialEq, Eq)]
pub struct Tree {
    /// The vertices of the graph, in the order that the nodes list them.
    pub order: Vec<usize>,
    /// In preorder.
    pub nodes: Vec<String>,
}

impl Tree {
    /// The densest graph that this tree refutes, numbered by `order`: `graph` and every missing
    /// edge that the tree does not rely on. Each of those saves the checker a witness.
    pub fn densest(&self, graph: &Graph) -> Graph {
        let graph = graph.induced(&self.order);
        let mut needed = vec![vec![false; graph.order()]; graph.order()];
        let mut open = vec![(0..graph.order()).collect::<Vec<_>>()];
        for node in &self.nodes {
            let candidates = open.pop().expect("each node has its branch");
            let marks: Vec<_> = candidates.into_iter().zip(node.chars()).collect();
            for &(v, mark) in marks.iter().rev() {
                let related = marks.iter().filter(|&&(u, other)| {
                    (other == mark && u < v) || (mark == BRANCH && other != BRANCH)
                });
                let mut child = Vec::new();
                for &(u, _) in related {
                    if graph.row(v)[u] { child.push(u) } else { needed[v][u] = true }
                }
                if mark == BRANCH {
                    open.push(child);
                }
            }
        }
        Graph::new(graph.order(), |u, v| !needed[u][v] && !needed[v][u])
    }
}
