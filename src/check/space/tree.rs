//! A k-d tree: the points of a cloud, split again and again at the median of one coordinate.

use std::ops::Range;

use crate::check::space::cloud::Cloud;

/// A part with no more points than this is not split.
const LEAF: usize = 12;

/// A part is split along the axis on which about this many of its points spread the most.
const SAMPLE: usize = 8;

pub struct Tree {
    /// The rows in the order of the tree, in which each part is a range.
    pub rows: Vec<usize>,
    /// Their nodes, in the same order.
    pub nodes: Vec<i64>,
    /// The axis and place of each split, at the position where its upper half starts. The lower
    /// half is at or below that place, and the upper at or above it.
    splits: Vec<(usize, i64)>,
}

/// A part's two halves, lower first, and what divides them.
pub struct Split {
    pub halves: [Range<usize>; 2],
    pub axis: usize,
    pub place: i64,
}

impl Tree {
    pub fn new(cloud: &Cloud) -> Self {
        let dimension = cloud.dimension();
        let mut keyed: Vec<_> = (0..cloud.size()).map(|row| (0, row)).collect();
        let mut splits = vec![(0, 0); keyed.len()];
        let mut parts = vec![Range { start: 0, end: keyed.len() }];
        while let Some(part) = parts.pop() {
            let Some([lower, upper]) = halves(&part) else { continue };
            let members = &mut keyed[part];
            let axis = widest_axis(cloud, members);
            for (key, row) in members.iter_mut() {
                *key = cloud.nodes[*row * dimension + axis];
            }
            let (_, median, _) = members.select_nth_unstable_by_key(lower.len(), |(key, _)| *key);
            splits[upper.start] = (axis, median.0);
            parts.extend([lower, upper]);
        }
        let rows: Vec<_> = keyed.into_iter().map(|(_, row)| row).collect();
        let nodes = rows.iter().flat_map(|row| &cloud.nodes[row * dimension..][..dimension]);
        Self { nodes: nodes.copied().collect(), rows, splits }
    }

    /// How `part` is split, unless it is a leaf.
    pub fn split(&self, part: &Range<usize>) -> Option<Split> {
        let halves = halves(part)?;
        let (axis, place) = self.splits[halves[1].start];
        Some(Split { halves, axis, place })
    }
}

fn halves(part: &Range<usize>) -> Option<[Range<usize>; 2]> {
    let middle = part.start + part.len() / 2;
    (part.len() > LEAF).then_some([part.start..middle, middle..part.end])
}

fn widest_axis(cloud: &Cloud, members: &[(i64, usize)]) -> usize {
    let dimension = cloud.dimension();
    let spread = |axis: &usize| {
        let sample = members.iter().step_by(members.len() / SAMPLE);
        let values = sample.map(|(_, row)| cloud.nodes[row * dimension + axis]);
        values.clone().max().unwrap_or(0) - values.min().unwrap_or(0)
    };
    (0..dimension).max_by_key(spread).expect("it has a coordinate")
}
