//! The witnesses of a full factorial design, which are those of its two axes (Lemma 49).

use foldhash::HashMap;
use rug::Rational;

use super::{Closest, Hole, Prefix};
use crate::certificate::Metric;

/// With more levels on one axis, a search in doubles is quicker than sorting them exactly.
const MOST_LEVELS: usize = 4096;

/// A prefix that has a row for each pair of a level of x and a level of y.
pub struct Factorial {
    axes: [Axis; 2],
    /// For each level of x, and within that each level of y, the last row that has both.
    rows: Vec<u32>,
    has_repeats: bool,
}

struct Axis {
    levels: usize,
    /// Between neighbouring levels: the distance, and the two levels.
    steps: Vec<(Rational, [usize; 2])>,
    /// The first place that is farthest from every level, and that distance.
    hole: Rational,
    depth: Rational,
}

impl Axis {
    fn new(values: Vec<Rational>, metric: Metric) -> Self {
        let levels = values.len();
        let mut order: Vec<_> = values.into_iter().zip(0..).collect();
        order.sort();
        let (first, last) = (order[0].clone(), order[levels - 1].0.clone());
        let mut holes = Vec::new();
        match metric {
            Metric::Periodic => order.push((first.0 + 1u8, first.1)),
            Metric::Euclidean => holes = vec![(first.0, 0.into()), (1u8 - last, 1.into())],
        }
        let mut steps = Vec::new();
        for ((from, a), (to, b)) in order.iter().zip(&order[1..]) {
            let step = to.clone() - from;
            let middle: Rational = (from.clone() + to) / 2u8;
            holes.push((step.clone() / 2u8, middle.rem_floor()));
            steps.push((step, [*a, *b]));
        }
        let best = holes.into_iter().max_by(|a, b| a.0.cmp(&b.0).then_with(|| b.1.cmp(&a.1)));
        let (depth, hole) = best.expect("an axis has a hole");
        Self { levels, steps, hole, depth }
    }
}

impl Factorial {
    pub fn of(prefix: Prefix) -> Option<Self> {
        let mut levels: [HashMap<&str, u32>; 2] = Default::default();
        let mut first_rows: [Vec<usize>; 2] = Default::default();
        let mut cells = Vec::new();
        for row in 0..prefix.size {
            let mut level = |axis: usize| {
                *levels[axis].entry(prefix.axes[axis].values.text(row)).or_insert_with(|| {
                    first_rows[axis].push(row);
                    first_rows[axis].len() as u32 - 1
                })
            };
            cells.push([level(0), level(1)]);
            let (across, up) = (levels[0].len(), levels[1].len());
            if across * up > prefix.size || across.max(up) > MOST_LEVELS {
                return None;
            }
        }
        let mut rows = vec![u32::MAX; levels[0].len() * levels[1].len()];
        for ([x, y], row) in cells.into_iter().zip(0..) {
            rows[x as usize * levels[1].len() + y as usize] = row;
        }
        if levels.iter().any(|own| own.len() < 2) || rows.contains(&u32::MAX) {
            return None;
        }
        // Long numbers are left to the search, which counts its work.
        let axis = |k: usize| {
            let values = first_rows[k].iter().map(|&row| prefix.axes[k].exact_short(row));
            let values = values.map(|parts| parts.map(Rational::from)).collect::<Option<_>>()?;
            Some(Axis::new(values, prefix.metric))
        };
        let axes = [axis(0)?, axis(1)?];
        Some(Self { axes, has_repeats: prefix.size > rows.len(), rows })
    }

    /// The pair that `closest` names, unless two points coincide.
    pub fn closest(&self) -> Option<Closest> {
        let steps = || {
            self.axes.iter().zip(0..).flat_map(|(it, k)| it.steps.iter().map(move |step| (k, step)))
        };
        let least = steps().map(|(_, (length, _))| length).min()?;
        if self.has_repeats || least.is_zero() {
            return None;
        }
        let strides = [self.axes[1].levels, 1];
        let pairs =
            steps().filter(|(_, (length, _))| length == least).flat_map(|(axis, (_, ends))| {
                (0..self.axes[1 - axis].levels).map(move |other| {
                    let row =
                        |end: usize| self.rows[end * strides[axis] + other * strides[1 - axis]];
                    let (a, b) = (row(ends[0]), row(ends[1]));
                    (a.max(b), a.min(b))
                })
            });
        let (later, earlier) = pairs.min()?;
        Some(Closest { square: least.clone().square(), rows: [earlier, later] })
    }

    /// The hole that `deepest` names.
    pub fn deepest(self) -> Hole {
        let [x, y] = self.axes;
        Hole { square: x.depth.square() + y.depth.square(), position: [x.hole, y.hole] }
    }
}
