//! Lists the pairs of sites that are near one another, by a sweep through upright strips (Lemma 22).

use crate::check::geometry::grid::{SIDE, Site};
use crate::check::rejection::Checked;

/// Where sites are sparse, strips double in width up to this many times, so that few are at an edge.
const SPARE_BITS: u32 = 5;
/// Sites are sorted in heaps of about this many. Heaps of a power of 2 would collide in the cache.
const HEAP: usize = 4000;

/// Visits every pair of `sites` whose nodes are within `reach` on both axes, and some more.
///
/// The sites are sorted into upright strips at least that wide, and upward within each strip.
/// The later of such a pair is then just above the earlier, or beside it in the next strip.
pub fn for_near_pairs(
    sites: impl Iterator<Item = Site> + Clone,
    reach: i64,
    mut visit: impl FnMut(&Site, &Site) -> Checked,
) -> Checked {
    let count = sites.clone().count();
    let (least_bits, spacing_bits) = (reach.ilog2() + 1, SIDE.ilog2() - count.ilog2() / 2);
    let strips = Strips { bits: spacing_bits.clamp(least_bits, least_bits + SPARE_BITS) };
    let sites = strips.sorted(sites, count);
    let mut beside = 0;
    for (k, site) in sites.iter().enumerate() {
        let (strip, height) = strips.place(site);
        for other in &sites[k + 1..] {
            if strips.place(other) > (strip, height + reach) {
                break;
            }
            visit(site, other)?;
        }
        if (site.node[0] + reach) >> strips.bits == strip {
            continue;
        }
        while sites.get(beside).is_some_and(|it| strips.place(it) < (strip + 1, height - reach)) {
            beside += 1;
        }
        for other in &sites[beside..] {
            if strips.place(other) > (strip + 1, height + reach) {
                break;
            }
            visit(site, other)?;
        }
    }
    Ok(())
}

#[derive(Clone, Copy)]
struct Strips {
    /// A strip is 2 to this many units wide.
    bits: u32,
}

impl Strips {
    #[inline]
    fn place(self, &Site { node: [x, y], .. }: &Site) -> (i64, i64) {
        (x >> self.bits, y)
    }

    /// A number below `ranks` that never falls as the place rises: the height of a site takes the
    /// bits of x within its strip.
    #[inline]
    fn rank(self, site: &Site, ranks: usize) -> usize {
        let (strip, height) = self.place(site);
        let within = (2 * height.clamp(0, SIDE - 1)) >> (SIDE.ilog2() + 1 - self.bits);
        let share = (strip << self.bits | within).clamp(0, SIDE - 1).unsigned_abs();
        usize::try_from((u128::from(share) * ranks as u128) >> SIDE.ilog2()).expect("below ranks")
    }

    /// The `count` sites in the order of their places. Dealing them by rank, in two rounds that fit
    /// the cache, only saves time: the sweep relies on the last sort, which finds nothing to move.
    fn sorted(self, sites: impl Iterator<Item = Site> + Clone, count: usize) -> Vec<Site> {
        let mut sorted = self.dealt(sites, count);
        sorted.sort_unstable_by_key(|site| self.place(site));
        sorted
    }

    fn dealt(self, sites: impl Iterator<Item = Site> + Clone, count: usize) -> Vec<Site> {
        let heaps = count.div_ceil(HEAP);
        let piles = count.min(HEAP).next_power_of_two();
        let rank = |site: &Site| self.rank(site, heaps * piles);
        let heap_of = |site: &Site| rank(site) >> piles.trailing_zeros();
        let mut sorted = vec![Site { node: [0, 0], index: 0 }; count];
        let mut hand = Vec::new();
        for ends in deal(sites, &mut sorted, heaps, heap_of).windows(2) {
            let heap = &mut sorted[ends[0]..ends[1]];
            heap.clone_into(&mut hand);
            let bounds = deal(hand.iter().copied(), heap, piles, |site| rank(site) & (piles - 1));
            for ends in bounds.windows(2).filter(|ends| ends[1] > ends[0] + 1) {
                heap[ends[0]..ends[1]].sort_unstable_by_key(|site| self.place(site));
            }
        }
        sorted
    }
}

/// Lays out `sites` by their `pile`, which is below `piles`, and returns the bounds of the piles.
fn deal(
    sites: impl Iterator<Item = Site> + Clone,
    out: &mut [Site],
    piles: usize,
    pile: impl Fn(&Site) -> usize,
) -> Vec<usize> {
    // Two places on, each pile has its size. One place on, it then has its next free slot.
    let mut bounds = vec![0; piles + 2];
    for site in sites.clone() {
        bounds[pile(&site) + 2] += 1;
    }
    let mut total = 0;
    for bound in &mut bounds {
        total += *bound;
        *bound = total;
    }
    for site in sites {
        let slot = &mut bounds[pile(&site) + 1];
        out[*slot] = site;
        *slot += 1;
    }
    bounds
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    fn random_sites(count: u64, mut part: impl FnMut() -> i64) -> Vec<Site> {
        (0..count).map(|index| Site { node: [part(), part()], index }).collect()
    }

    /// Some sites are outside the square, as copies are. A small step makes a cluster at its corner.
    #[test]
    fn the_sweep_visits_each_near_pair_once_and_no_far_one() {
        let mut random = fastrand::Rng::with_seed(22);
        let cases =
            [1, 3, 4, 7, 64].into_iter().flat_map(|k| [(1, 3 * k), (SIDE / 64, SIDE / 64 * k)]);
        for (step, reach) in cases.chain([(SIDE / 64, SIDE / 64 - 1)]) {
            let sites = random_sites(400, || step * random.i64(-8..=72));
            let gaps = |a: &Site, b: &Site| [0, 1].map(|axis| (a.node[axis] - b.node[axis]).abs());
            let mut visited = BTreeSet::new();
            for_near_pairs(sites.iter().copied(), reach, |a, b| {
                let [across, up] = gaps(a, b);
                assert!(a.index != b.index && across >> SPARE_BITS < 4 * reach && up <= reach);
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

    #[test]
    fn dealing_keeps_every_site_and_orders_those_of_the_square() {
        let mut random = fastrand::Rng::with_seed(23);
        for (count, bits) in [(1, 3), (2, 61), (100, 57), (9000, 20), (9000, 54), (9000, 61)] {
            let (strips, mut sites) =
                (Strips { bits }, random_sites(count, || random.i64(0..SIDE)));
            let dealt = strips.dealt(sites.iter().copied(), sites.len());
            sites.sort_by_key(|site| strips.place(site));
            assert!(dealt.iter().map(|it| it.index).eq(sites.iter().map(|it| it.index)));
        }
    }
}
