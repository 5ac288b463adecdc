//! A closest pair of every prefix of a cloud. Of pairs that tie, it is the one with the least
//! later row, and then the least earlier row.

use dashu_ratio::RBig;

use super::cloud::Cloud;
use crate::certificate::{Metric, Norm};
use crate::error::Result;
use crate::work::Work;

/// The most points of a leaf.
const LEAF: usize = 12;

/// Doubles misjudge a gap along one axis by less than this.
const ROUNDING: f64 = 1e-14;

/// The steps of one coordinate of an exact distance.
const STEPS_OF_AN_EXACT_GAP: usize = 200;

/// The closest pair so far among the first `size` points.
pub struct Record {
    pub size: usize,
    pub rows: [usize; 2],
    pub square: RBig,
    /// A pair that measures more than this in doubles is farther apart.
    bar: f64,
}

/// A node of a k-d tree. Its points are a range of `Search::rows`, and its upper half starts at `middle`.
enum Node {
    Leaf,
    Split { axis: usize, place: f64, halves: Box<[Node; 2]> },
}

struct Search<'a> {
    cloud: &'a Cloud<'a>,
    /// In the order of the tree.
    rows: &'a [usize],
    points: &'a [f64],
    records: Vec<Record>,
    /// The point that is compared with those of earlier rows: its row, its coordinates, the least
    /// size that has it, and the bar at that size.
    row: usize,
    point: &'a [f64],
    size: usize,
    bar: f64,
    steps: usize,
}

/// The records from size `first` on. Their sizes ascend, and their distances descend.
pub fn records(cloud: &Cloud, first: usize, work: &mut Work) -> Result<Vec<Record>> {
    let dimension = cloud.dimension();
    let mut keyed: Vec<_> = (0..cloud.points.len() / dimension).map(|row| (0.0, row)).collect();
    let tree = grow(cloud, &mut keyed);
    let rows: &[_] = &keyed.into_iter().map(|(_, row)| row).collect::<Vec<_>>();
    let points = rows.iter().flat_map(|row| &cloud.points[row * dimension..][..dimension]);
    let points: &[_] = &points.copied().collect::<Vec<_>>();
    let records = Vec::new();
    let mut search =
        Search { cloud, rows, points, records, row: 0, point: &[], size: 0, bar: 0.0, steps: 0 };
    for (done, (&row, point)) in rows.iter().zip(points.chunks_exact(dimension)).enumerate() {
        (search.row, search.point, search.size) = (row, point, first.max(row + 1));
        let record = search.record();
        if record.is_some_and(|record| record.square.is_zero() && record.rows[1] < row) {
            continue;
        }
        search.bar = record.map_or(f64::INFINITY, |record| record.bar);
        search.visit(&tree, 0, rows.len());
        work.add(std::mem::take(&mut search.steps) as u64)?;
        work.keep_pace(done as f64 / rows.len() as f64)?;
    }
    Ok(search.records)
}

/// Splits `members` at the median of the axis on which the first few spread the most.
fn grow(cloud: &Cloud, members: &mut [(f64, usize)]) -> Node {
    if members.len() <= LEAF {
        return Node::Leaf;
    }
    let dimension = cloud.dimension();
    let mut widest = (0, -1.0);
    for axis in 0..dimension {
        let sample = members.iter().step_by(members.len() / 8);
        let values = sample.map(|(_, row)| cloud.points[row * dimension + axis]);
        let spread = values.clone().fold(0.0, f64::max) - values.fold(1.0, f64::min);
        if spread > widest.1 {
            widest = (axis, spread);
        }
    }
    let (axis, _) = widest;
    members.iter_mut().for_each(|(key, row)| *key = cloud.points[*row * dimension + axis]);
    let middle = members.len() / 2;
    let (_, &mut (place, _), _) =
        members.select_nth_unstable_by(middle, |a, b| a.0.total_cmp(&b.0));
    let (lower, upper) = members.split_at_mut(middle);
    Node::Split { axis, place, halves: Box::new([grow(cloud, lower), grow(cloud, upper)]) }
}

impl Search<'_> {
    fn record(&self) -> Option<&Record> {
        self.records.iter().rfind(|record| record.size <= self.size)
    }

    /// Visits the node whose points are those from `start` up to `end`.
    fn visit(&mut self, node: &Node, start: usize, end: usize) {
        let Node::Split { axis, place, halves } = node else {
            return (start..end).for_each(|position| self.compare(position));
        };
        let bounds = [start, start + (end - start) / 2, end];
        let x = self.point[*axis];
        let near = usize::from(x >= *place);
        self.steps += 2;
        self.visit(&halves[near], bounds[near], bounds[near + 1]);

        let mut gap = (x - place).abs();
        if self.cloud.metric == Metric::Periodic {
            gap = gap.min(if near == 0 { x } else { self.cloud.sides[*axis] - x });
        }
        if self.with_gap(0.0, gap) <= self.bar {
            self.visit(&halves[1 - near], bounds[1 - near], bounds[2 - near]);
        }
    }

    /// The `measure` of some axes, with the `gap` along one more. In the norm 2 it is a square.
    fn with_gap(&self, measure: f64, gap: f64) -> f64 {
        match self.cloud.norm {
            Norm::Sum => measure + gap,
            Norm::Euclid => measure + gap * gap,
            Norm::Max => measure.max(gap),
        }
    }

    fn compare(&mut self, position: usize) {
        self.steps += 1;
        let earlier = self.rows[position];
        if earlier >= self.row {
            return;
        }
        let dimension = self.point.len();
        let other = &self.points[position * dimension..][..dimension];
        let mut measure = 0.0;
        for ((&x, &y), &side) in self.point.iter().zip(other).zip(&self.cloud.sides) {
            self.steps += 1;
            measure = self.with_gap(measure, self.cloud.gap(x, y, side));
            if measure > self.bar {
                return;
            }
        }
        self.steps += STEPS_OF_AN_EXACT_GAP * dimension;
        self.offer([earlier, self.row], measure);
    }

    fn offer(&mut self, rows: [usize; 2], measure: f64) {
        let square = self.cloud.exact_square(rows);
        let is_no_better =
            |own: &Record| (&own.square, own.rows[1], own.rows[0]) < (&square, rows[1], rows[0]);
        if self.record().is_some_and(is_no_better) {
            return;
        }
        // Both this pair and its rival are rounded, and so is the sum of their gaps.
        let margin = 2.0 * ROUNDING * self.point.len() as f64 * (1.0 + measure);
        self.bar = match self.cloud.norm {
            Norm::Euclid => (measure.sqrt() + margin) * (measure.sqrt() + margin),
            Norm::Sum | Norm::Max => measure + margin,
        };
        let size = self.size;
        self.records.retain(|record| record.size < size || record.square < square);
        let place = self.records.partition_point(|record| record.size < size);
        self.records.insert(place, Record { size, rows, square, bar: self.bar });
    }
}
