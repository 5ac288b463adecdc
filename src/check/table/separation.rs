//! Proves that no two points of a prefix are nearer than a given distance (Lemma 22).

use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::certificate::Metric;
use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::value::Value;
use crate::check::geometry::congruence::Congruence;
use crate::check::geometry::grid::{self, Site};
use crate::check::rejection::{Checked, ensure};
use crate::check::table::prefix::{Prefix, row_of};
use crate::check::work::Budget;
use crate::check::workers::Workers;

/// The grid tells points apart when their squared distance is at least this many units.
const LEAST_SQUARE: i128 = 1 << 16;

/// A stretch is a power of this prime, which the denominators of real tables seldom have.
const STRETCH_BASE: u32 = 65_537;

/// More than a difference of heights and a reach together.
const STRIP: i128 = 1 << 64;

/// No two points of `prefix` have a squared distance below `least`, which is at most 2.
pub fn none_nearer(prefix: Prefix, least: &Fraction, workers: Workers) -> Checked {
    if least.above().is_zero() {
        return Ok(());
    }
    let budget = &mut Budget::of_table(prefix.size, workers);
    let (stretch, stretched_square) = stretch_for(least);
    let reach = grid::reach(stretched_square);
    let mut sites: Vec<_> = prefix.sites().collect();
    if !stretch.is_one() {
        sites.iter_mut().try_for_each(|site| stretch_site(site, &stretch, prefix, budget))?;
    }
    // A stretch keeps points near only on the torus.
    if prefix.metric == Metric::Periodic || !stretch.is_one() {
        grid::add_copies(&mut sites, reach);
    }

    let mut far_enough = Congruence::default();
    for_near_pairs(&mut sites, reach, |first, second| {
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

/// Moves a site from p to `stretch`·p modulo 1.
fn stretch_site(site: &mut Site, stretch: &BigInt, prefix: Prefix, budget: &mut Budget) -> Checked {
    for (axis, (above, below)) in prefix.point(row_of(site)).into_iter().enumerate() {
        budget.spend_exact(1, stretch.max(&below))?;
        site.node[axis] = grid::round_down(&(above * stretch % &below), &below);
    }
    Ok(())
}

/// Visits every pair of sites whose nodes are within `reach` on both axes, and some more.
///
/// The sites are sorted into upright strips at least that wide, and upward within each strip.
/// The later of such a pair is then just above the earlier, or beside it in the next strip.
fn for_near_pairs(
    sites: &mut [Site],
    reach: i64,
    mut visit: impl FnMut(&Site, &Site) -> Checked,
) -> Checked {
    let width_bits = reach.ilog2() + 1;
    // One number sorts quickest: the strip, and then the height.
    let place =
        |site: &Site| STRIP * i128::from(site.node[0] >> width_bits) + i128::from(site.node[1]);
    sites.sort_unstable_by_key(place);
    let reach = i128::from(reach);
    let mut beside = 0;
    for (k, site) in sites.iter().enumerate() {
        let own = place(site);
        while beside < sites.len() && place(&sites[beside]) < own + STRIP - reach {
            beside += 1;
        }
        for (start, last) in [(k + 1, own + reach), (beside, own + STRIP + reach)] {
            for other in sites[start..].iter().take_while(|other| place(other) <= last) {
                visit(site, other)?;
            }
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn the_sweep_visits_each_near_pair_once_and_no_far_one() {
        let mut random = fastrand::Rng::with_seed(22);
        for reach in [3, 4, 7] {
            let site = |index| Site { node: [(); 2].map(|()| random.i64(-20..20)), index };
            let mut sites: Vec<_> = (0..100).map(site).collect();
            let gaps = |a: &Site, b: &Site| [0, 1].map(|axis| (a.node[axis] - b.node[axis]).abs());
            let mut visited = BTreeSet::new();
            for_near_pairs(&mut sites, reach, |a, b| {
                let [across, up] = gaps(a, b);
                assert!(a.index != b.index && across < 4 * reach && up <= reach);
                assert!(visited.insert([a.index.min(b.index), a.index.max(b.index)]));
                Ok(())
            })
            .unwrap();
            for a in &sites {
                for b in sites.iter().filter(|b| a.index < b.index) {
                    let is_near = gaps(a, b).iter().all(|&gap| gap <= reach);
                    assert!(!is_near || visited.contains(&[a.index, b.index]));
                }
            }
        }
    }
}
