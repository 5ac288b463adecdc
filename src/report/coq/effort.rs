//! How long Coq takes over the file of a table. It is an estimate, made from the problem alone, so
//! that every machine writes the same file.
//!
//! Coq's integers are lists of bits, so a product costs the product of their lengths. The factors
//! are fitted to measured times.

use num_bigint::BigInt;

use super::boxes::Boxes;
use super::table::Prefix;
use crate::certificate::{Column, Metric};
use crate::check::{Scale, written_value};
use crate::report::rounding::nearest_double;

/// Microseconds.
pub type Effort = u64;

pub const LIMIT: Effort = 50_000_000;

/// The pairs of more rows are past the limit by themselves.
pub const MOST_ROWS: usize = (2 * LIMIT / GAP).isqrt() as usize;

/// Stating and closing a theorem.
const THEOREM: Effort = 20_000;
/// Reading a short integer and its constructor.
const NUMERAL: Effort = 100;
/// Reading one character of a long number.
const CHARACTER: Effort = 100;
/// The gap of two nodes on one axis, and its square.
const GAP: Effort = 12;
const SQUARE: Effort = 80;
/// One axis of a box, and one weight on it.
const AXIS: Effort = 40;
const WEIGHT: Effort = 6;
/// A product takes a microsecond for this many pairs of bits.
const BIT_PAIRS: u64 = 12;
/// The bits of a node.
const NODE: u64 = 52;

/// Distances that differ by less than this share of the longest side are compared exactly.
const TIE: f64 = 1e-13;

pub fn of_reading(column: &Column, rows: usize) -> Effort {
    let of_value = |row| {
        let bits = length(&written_value(column.values.get(row)));
        let characters = column.values.text(row).len() as u64;
        NUMERAL + CHARACTER * characters + bits.pow(2) / BIT_PAIRS
    };
    (0..rows).map(of_value).sum()
}

pub fn of_box(weights: usize, dimension: usize) -> Effort {
    let (weights, dimension) = (weights as u64, dimension as u64);
    weights * (2 * NUMERAL + WEIGHT * dimension) + AXIS * dimension
}

pub fn of_cut(is_middle: bool) -> Effort {
    if is_middle { NUMERAL } else { NUMERAL + 16 * CHARACTER }
}

/// The points of one prefix, in doubles, and what each costs to place.
pub struct Rows {
    /// In units of the longest side.
    points: Vec<Vec<f64>>,
    sides: Vec<f64>,
    longest: f64,
    metric: Metric,
    /// The bits of each point's exact coordinates, together.
    bits: Vec<u64>,
    /// Every theorem scales all the rows of the file.
    scaling: Effort,
    first: usize,
}

impl Rows {
    /// The file has `written` rows.
    pub fn new(prefix: &Prefix, written: usize) -> Self {
        let sides: Vec<_> = prefix.columns.iter().map(|column| prefix.side(column)).collect();
        let longest = sides.iter().max().expect("it has a column");
        let double =
            |above: &BigInt, below: &BigInt| nearest_double((above.clone(), below.clone()));
        let shares = sides.iter().map(|side| side.over(longest).expect("sides are positive"));
        let sides: Vec<_> = shares.map(|share| double(share.above(), share.below())).collect();

        let (mut points, mut bits) = (vec![Vec::new(); written], vec![0; written]);
        let mut scaling = 0;
        for (column, side) in prefix.columns.iter().zip(&sides) {
            let scale = Scale::of(column);
            let range = 2 * length(&column.low.fraction()) + length(&column.high.fraction());
            for row in 0..written {
                let value = column.values.get(row);
                let own = length(&written_value(value)) + range;
                points[row].push(nearest_double(scale.coordinate(value)) * side);
                bits[row] += own;
                scaling += 1 + own * range / (4 * BIT_PAIRS);
            }
        }
        points.truncate(prefix.last);
        let (longest, Prefix { metric, first, .. }) =
            (double(longest.above(), longest.below()), prefix);
        Self { points, sides, longest, metric: *metric, bits, scaling, first: *first }
    }

    /// For the theorem on the separation `q`. It stops counting once it is past `most`.
    pub fn separation(&self, q: f64, most: Effort) -> Effort {
        let mut effort = self.start(self.points.len());
        for (row, point) in self.points.iter().enumerate() {
            for (other, bits) in self.points[..row].iter().zip(&self.bits) {
                effort +=
                    self.comparing([point, other], 2.0 * q / self.longest, self.bits[row] + bits);
            }
            if effort > most {
                break;
            }
        }
        effort
    }

    /// For the theorems on h and the mesh ratio, without the boxes themselves. A hole is about as
    /// far from one more point than it has coordinates.
    pub fn covering(&self, hole: &[(BigInt, BigInt)], boxes: &Boxes) -> Effort {
        let dimension = self.sides.len() as u64;
        let squares = SQUARE * dimension;
        let widest = self.bits[..self.first].iter().max().expect("it has a row");
        let ties = (dimension + 1) * exact(widest + hole.iter().map(length).sum::<u64>());
        let sites = boxes.rows().map(|row| self.placing(row) + squares + NUMERAL * dimension);
        THEOREM + self.start(self.first) + squares * self.first as u64 + ties + sites.sum::<u64>()
    }

    fn start(&self, rows: usize) -> Effort {
        THEOREM + self.scaling + (0..rows).map(|row| self.placing(row)).sum::<u64>()
    }

    /// Finding a row in its columns, and its node.
    fn placing(&self, row: usize) -> Effort {
        let dimension = self.sides.len() as u64;
        dimension * ((self.bits[row] / dimension + NODE).pow(2) / BIT_PAIRS + row as u64 / 32)
    }

    /// Follows `TableTest.are_apart`: the gaps, then their squares, then the exact distance.
    fn comparing(&self, [first, second]: [&[f64]; 2], distance: f64, bits: u64) -> Effort {
        let (mut effort, mut square) = (0, 0.0);
        for ((x, y), side) in first.iter().zip(second).zip(&self.sides) {
            let gap = (x - y).abs();
            let gap = if self.metric == Metric::Periodic { gap.min(side - gap) } else { gap };
            effort += if self.metric == Metric::Periodic { 2 * GAP } else { GAP };
            if gap > distance + TIE {
                return effort;
            }
            square += gap * gap;
        }
        effort += SQUARE * self.sides.len() as u64;
        if square.sqrt() > distance + TIE { effort } else { effort + exact(bits) }
    }
}

/// The exact distance of two points that have so many bits together.
fn exact(bits: u64) -> Effort {
    SQUARE + bits.pow(2) / BIT_PAIRS
}

fn length((above, below): &(BigInt, BigInt)) -> u64 {
    above.bits().max(below.bits())
}
