//! A table with every combination of some values of x and of y. Its radii need no search (Lemma 49).

use std::collections::HashMap;

use crate::certificate::Metric;
use crate::check::arithmetic::fraction::Fraction;
use crate::check::table::prefix::Prefix;

/// So few values, each in machine integers, are sorted too quickly to count as work.
const MOST_VALUES: usize = 1 << 12;

/// Both lengths are squared.
#[derive(Clone)]
pub struct Product {
    pub least_distance: Fraction,
    pub depth: Fraction,
}

/// The spellings of one column, numbered as they first appear.
#[derive(Default)]
struct Values<'a> {
    numbers: HashMap<&'a str, u16>,
    rows: Vec<usize>,
}

impl<'a> Values<'a> {
    fn number(&mut self, spelling: &'a str, row: usize) -> u16 {
        *self.numbers.entry(spelling).or_insert_with(|| {
            self.rows.push(row);
            (self.rows.len() - 1).try_into().expect("few values")
        })
    }
}

impl Product {
    pub fn of(prefix: Prefix) -> Option<Self> {
        let [mut xs, mut ys] = [Values::default(), Values::default()];
        let mut cells = Vec::new();
        for row in 0..prefix.size {
            let x = xs.number(prefix.axes[0].values.text(row), row);
            let y = ys.number(prefix.axes[1].values.text(row), row);
            let [across, up] = [xs.rows.len(), ys.rows.len()];
            if across.max(up) > MOST_VALUES || across * up > prefix.size {
                return None;
            }
            cells.push([x, y]);
        }
        let mut is_filled = vec![false; xs.rows.len() * ys.rows.len()];
        for [x, y] in cells {
            is_filled[usize::from(x) * ys.rows.len() + usize::from(y)] = true;
        }
        if xs.rows.len().min(ys.rows.len()) < 2 || is_filled.contains(&false) {
            return None;
        }
        let (x_gap, x_depth) = along(prefix, 0, &xs.rows)?;
        let (y_gap, y_depth) = along(prefix, 1, &ys.rows)?;
        let has_repeats = prefix.size > is_filled.len();
        let least = if has_repeats { Fraction::whole(0) } else { x_gap.min(y_gap) };
        let depth = sum(&x_depth.signed_square(), &y_depth.signed_square());
        Some(Self { least_distance: least.signed_square(), depth })
    }
}

/// The least gap between the coordinates of `rows` on one axis, and the greatest distance of a
/// place from them.
fn along(prefix: Prefix, axis: usize, rows: &[usize]) -> Option<(Fraction, Fraction)> {
    let mut values = Vec::new();
    for &row in rows {
        let (above, below) = prefix.axes[axis].exact_short(row)?;
        values.push(Fraction::new(above, below));
    }
    values.sort();
    let gap = |from: &Fraction, to: &Fraction| sum(to, &(from * -1));
    let mut gaps: Vec<_> = values.windows(2).map(|pair| gap(&pair[0], &pair[1])).collect();
    let before = values[0].clone();
    let after = gap(&values[values.len() - 1], &Fraction::whole(1));
    let mut depths = Vec::new();
    match prefix.metric {
        Metric::Periodic => gaps.push(sum(&before, &after)),
        Metric::Euclidean => depths.extend([before, after]),
    }
    depths.extend(gaps.iter().map(|gap| gap / 2));
    Some((gaps.into_iter().min()?, depths.into_iter().max()?))
}

fn sum(a: &Fraction, b: &Fraction) -> Fraction {
    Fraction::new(a.above() * b.below() + b.above() * a.below(), a.below() * b.below())
}
