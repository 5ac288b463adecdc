//! Undirected graphs, and the order in which the exact search numbers their vertices.

/// A graph without loops on the vertices 0, 1, ….
pub struct Graph {
    rows: Vec<Vec<bool>>,
}

impl Graph {
    /// Asks `is_edge(u, v)` once for each u < v.
    pub fn new(order: usize, is_edge: impl Fn(usize, usize) -> bool) -> Self {
        let mut rows = vec![vec![false; order]; order];
        for (u, v) in (0..order).flat_map(|v| (0..v).map(move |u| (u, v))) {
            if is_edge(u, v) {
                (rows[u][v], rows[v][u]) = (true, true);
            }
        }
        Self { rows }
    }

    /// The number of vertices.
    pub fn order(&self) -> usize {
        self.rows.len()
    }

    /// Whether each vertex is adjacent to `vertex`.
    pub fn row(&self, vertex: usize) -> &[bool] {
        &self.rows[vertex]
    }

    /// The graph on `vertices`, renumbered by their place in that list.
    pub fn induced(&self, vertices: &[usize]) -> Self {
        Self::new(vertices.len(), |u, v| self.rows[vertices[v]][vertices[u]])
    }

    /// Each vertex has the least degree among those up to it, so late branches are small.
    pub fn degeneracy_order(&self) -> Vec<usize> {
        let mut degrees: Vec<_> =
            self.rows.iter().map(|row| row.iter().filter(|&&edge| edge).count()).collect();
        let mut order: Vec<_> = (0..self.order()).collect();
        for last in (0..order.len()).rev() {
            let place = (0..=last).rev().min_by_key(|&place| degrees[order[place]]);
            order[place.expect("the range has `last`")..=last].rotate_left(1);
            for &vertex in &order[..last] {
                degrees[vertex] -= usize::from(self.rows[order[last]][vertex]);
            }
        }
        order
    }
}
