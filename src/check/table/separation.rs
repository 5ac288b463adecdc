//! Proves that no two points of a prefix are nearer than a given distance (Lemma 22).

use std::borrow::Cow;

use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::certificate::Metric;
use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::value::Value;
use crate::check::geometry::congruence::Congruence;
use crate::check::geometry::grid;
use crate::check::rejection::{Checked, ensure};
use crate::check::table::column::GridColumn;
use crate::check::table::prefix::{Prefix, row_of, sites_of};
use crate::check::table::strips::for_near_pairs;
use crate::check::work::Budget;
use crate::check::workers::Workers;

/// The grid tells points apart when their squared distance is at least this many units.
const LEAST_SQUARE: i128 = 1 << 16;

/// A stretch is a power of this prime, which the denominators of real tables seldom have.
const STRETCH_BASE: u32 = 65_537;

/// No two points of `prefix` have a squared distance below `least`, which is at most 2.
pub fn none_nearer(prefix: Prefix, least: &Fraction, workers: Workers) -> Checked {
    if least.above().is_zero() {
        return Ok(());
    }
    let budget = &mut Budget::of_table(prefix.size, workers);
    let (stretch, stretched_square) = stretch_for(least);
    let reach = grid::reach(stretched_square);
    let [xs, ys] = prefix.axes.map(|axis| stretched(axis, prefix.size, &stretch, budget));
    let (xs, ys) = (xs?, ys?);
    let sites = sites_of([&xs, &ys]);
    // A stretch keeps points near only on the torus.
    let mut copies = Vec::new();
    if prefix.metric == Metric::Periodic || !stretch.is_one() {
        copies.extend(sites.clone().filter(|site| grid::is_at_edge(site.node, reach)));
        let originals = copies.len();
        grid::add_copies(&mut copies, reach);
        copies.drain(..originals);
    }

    let mut far_enough = Congruence::default();
    for_near_pairs(sites.chain(copies.iter().copied()), reach, |first, second| {
        budget.spend(1)?;
        let is_near = grid::distance_square(first.node, second.node) < i128::from(reach).pow(2);
        if is_near && first.index != second.index {
            let rows = [row_of(first).min(row_of(second)), row_of(first).max(row_of(second))];
            // The layout is that of the points themselves, and not of stretched sites or copies.
            far_enough.passes(&[prefix.site(rows[0]), prefix.site(rows[1])], &prefix, || {
                let apart = prefix.distance(rows.map(|row| prefix.point(row)), budget)?;
                no_nearer(rows, apart, least).map(|()| true)
            })?;
        }
        Ok(())
    })
}

fn no_nearer([first, second]: [usize; 2], apart: Fraction, least: &Fraction) -> Checked {
    ensure!(
        *least <= apart,
        ClosestPair,
        "rows {first} and {second} are {} apart, nearer than the named points at {}",
        Value::Exact(apart),
        Value::Exact(least.clone())
    );
    Ok(())
}

/// A factor k that makes the distance √`square` show on the grid, and k²·`square` in grid units.
fn stretch_for(square: &Fraction) -> (BigInt, i128) {
    let mut stretch = BigInt::one();
    loop {
        let stretched = grid::square_on_grid(&(square * stretch.pow(2)));
        if stretched >= LEAST_SQUARE {
            return (stretch, stretched);
        }
        stretch *= STRETCH_BASE;
    }
}

/// The first `size` coordinates x of `axis`, each moved to `stretch`·x modulo 1 and rounded.
fn stretched<'a>(
    axis: &'a GridColumn,
    size: usize,
    stretch: &BigInt,
    budget: &mut Budget,
) -> Checked<Cow<'a, [i64]>> {
    if stretch.is_one() {
        return Ok(Cow::Borrowed(&axis.rounded[..size]));
    }
    let moved = |row| {
        let (above, below) = axis.exact(row);
        budget.spend_exact(1, stretch.max(&below))?;
        Ok(grid::round_down(&(above * stretch % &below), &below))
    };
    (0..size).map(moved).collect()
}
