//! The least distance of every prefix of a cloud, in one pass (Lemma 38).

use std::ops::Range;

use num_traits::Zero;

use crate::certificate::{Metric, Norm};
use crate::check::arithmetic::fraction::Fraction;
use crate::check::rejection::Checked;
use crate::check::space::cloud::Cloud;
use crate::check::space::grid;
use crate::check::space::tree::{Split, Tree};
use crate::check::work::Budget;

/// A pair that is nearer than any other so far found among the first `size` points.
struct Record {
    size: usize,
    square: Fraction,
    /// A pair whose nodes measure this much or more is no nearer.
    bar: u128,
}

struct Search<'a> {
    cloud: &'a Cloud<'a>,
    tree: &'a Tree,
    /// The least size that is asked about.
    first: usize,
    /// Their sizes ascend, and their distances descend.
    records: Vec<Record>,
}

/// One point, which is compared with those of earlier rows.
struct Query<'a> {
    row: usize,
    node: &'a [i64],
    /// The least size asked about that has the point.
    size: usize,
    /// The bar of the record at that size.
    bar: u128,
    steps: usize,
}

/// Each size from `first` on at which the least squared distance changes, and that square.
pub fn least_squares(
    cloud: &Cloud,
    first: usize,
    budget: &mut Budget,
) -> Checked<Vec<(usize, Fraction)>> {
    let tree = &Tree::new(cloud);
    let mut search = Search { cloud, tree, first, records: Vec::new() };
    let points = tree.rows.iter().zip(tree.nodes.chunks_exact(cloud.dimension()));
    for (done, (&row, node)) in (0..).zip(points) {
        let size = search.first.max(row + 1);
        let bar = search.record_at(size).map_or(u128::MAX, |record| record.bar);
        let query = &mut Query { row, node, size, bar, steps: 0 };
        search.visit(0..tree.rows.len(), query, budget)?;
        budget.spend(query.steps as u64)?;
        budget.progress(done, tree.rows.len() as u128);
    }
    Ok(search.records.into_iter().map(|record| (record.size, record.square)).collect())
}

impl Search<'_> {
    fn record_at(&self, size: usize) -> Option<&Record> {
        self.records[..self.records.partition_point(|record| record.size <= size)].last()
    }

    fn visit(&mut self, part: Range<usize>, query: &mut Query, budget: &mut Budget) -> Checked {
        let Some(Split { halves: [lower, upper], axis, place }) = self.tree.split(&part) else {
            return self.visit_leaf(part, query, budget);
        };
        let x = query.node[axis];
        let (near, far, to_boundary) =
            if x < place { (lower, upper, x) } else { (upper, lower, self.cloud.sides[axis] - x) };
        query.steps += 2;
        self.visit(near, query, budget)?;
        let gap = match self.cloud.metric {
            Metric::Periodic => (x - place).abs().min(to_boundary),
            Metric::Euclidean => (x - place).abs(),
        };
        if self.with_gap(0, gap) < query.bar {
            self.visit(far, query, budget)?;
        }
        Ok(())
    }

    fn visit_leaf(
        &mut self,
        leaf: Range<usize>,
        query: &mut Query,
        budget: &mut Budget,
    ) -> Checked {
        query.steps += leaf.len();
        for position in leaf {
            let row = self.tree.rows[position];
            if row < query.row
                && let Some(measure) = self.measure_below_bar(position, query)
            {
                let square = self.cloud.exact_square([row, query.row], budget)?;
                self.offer(square, measure, query);
            }
        }
        Ok(())
    }

    /// The distance of the node at `position` from the query's, squared in the norm 2.
    fn measure_below_bar(&self, position: usize, query: &mut Query) -> Option<u128> {
        let dimension = query.node.len();
        let other = &self.tree.nodes[position * dimension..][..dimension];
        let mut measure = 0;
        for ((&x, &y), &side) in query.node.iter().zip(other).zip(&self.cloud.sides) {
            query.steps += 1;
            measure = self.with_gap(measure, self.cloud.gap(x, y, side));
            if measure >= query.bar {
                return None;
            }
        }
        Some(measure)
    }

    /// The `measure` of some axes, with the `gap` along one more.
    fn with_gap(&self, measure: u128, gap: i64) -> u128 {
        match self.cloud.norm {
            Norm::Sum => measure + u128::from(gap.unsigned_abs()),
            Norm::Euclid => measure + grid::square(gap),
            Norm::Max => measure.max(gap.unsigned_abs().into()),
        }
    }

    /// Keeps the query's pair if it is nearer than the record at its size.
    fn offer(&mut self, square: Fraction, measure: u128, query: &mut Query) {
        let size = query.size;
        if self.record_at(size).is_some_and(|record| record.square <= square) {
            return;
        }
        // Rounding may have shortened this pair, and lengthened a nearer one.
        let margin = u128::from(2 * grid::wide_slack(self.cloud.dimension()).unsigned_abs() + 1);
        query.bar = match self.cloud.norm {
            _ if square.above().is_zero() => 0,
            Norm::Euclid => (measure.isqrt() + margin).pow(2),
            Norm::Sum | Norm::Max => measure + margin,
        };
        self.records.retain(|record| record.size < size || record.square < square);
        let place = self.records.partition_point(|record| record.size < size);
        self.records.insert(place, Record { size, square, bar: query.bar });
    }
}
