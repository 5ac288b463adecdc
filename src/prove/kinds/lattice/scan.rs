//! Finds the worst of the millions of pairs of a long generating vector.

use std::cmp::Reverse;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;
use rug::Integer;

use crate::certificate::{LatticeProblem, Pair, pair_count};
use crate::prove::geometry::planar::DualLattice;
use crate::prove::geometry::tower::Stage;
use crate::prove::{Progress, pick};

/// Up to this modulus, the norms of a reduction fit in machine integers.
const SMALL_MODULUS: u32 = 1 << 31;
/// Up to this modulus, a table of all slopes fits in the cache.
const TABULATED_MODULUS: u64 = 1 << 24;
/// A thread takes at most this many coordinates at a time, since later ones have more pairs.
const COLUMNS_OF_A_TASK: usize = 64;

/// A pair, and the position of a stage.
pub type Spot = (Pair, usize);

/// Where the worst ratios are. Ties go to the first pair and then the first stage.
pub struct Extremes {
    pub by_stage: Vec<Spot>,
    pub by_prefix: Vec<Spot>,
    /// The pairs with the worst ratios over all stages.
    pub worst_pairs: Vec<Pair>,
}

pub fn extremes(stages: &[Stage], prefixes: &[usize], progress: Progress) -> Extremes {
    let top = &stages[stages.len() - 1].modulus;
    if *top <= SMALL_MODULUS {
        let stages: Vec<_> = stages.iter().map(|stage| SmallStage::new(stage, top)).collect();
        return scan(&stages[..], stages.len(), prefixes, progress);
    }
    let scales = stages.iter().map(|stage| Integer::from(top / &stage.modulus).square()).collect();
    scan(&LongStages { stages, scales }, stages.len(), prefixes, progress)
}

/// The ratios of a pair at all stages, as keys that are in the same order.
trait Ratios: Sync {
    type Key: Ord + Clone + Send;

    fn append_keys(&self, pair: Pair, keys: &mut Vec<Self::Key>);

    /// Whether it is quickly seen that each key is below the floor of its stage.
    fn is_mild(&self, pair: Pair, floors: &[Self::Key]) -> bool;
}

impl Ratios for [SmallStage] {
    type Key = u128;

    fn append_keys(&self, [i, j]: Pair, keys: &mut Vec<u128>) {
        keys.extend(self.iter().map(|stage| stage.key(i - 1, j - 1)));
    }

    fn is_mild(&self, [i, j]: Pair, floors: &[u128]) -> bool {
        self.iter().zip(floors).all(|(stage, &floor)| stage.is_below(i - 1, j - 1, floor))
    }
}

struct LongStages<'a> {
    stages: &'a [Stage],
    /// (top modulus / modulus)², which makes the keys of all stages comparable.
    scales: Vec<Integer>,
}

impl Ratios for LongStages<'_> {
    /// Whether points collide, and if not, the scaled (N·ρ)².
    type Key = (bool, Option<Integer>);

    fn append_keys(&self, pair: Pair, keys: &mut Vec<Self::Key>) {
        let mut dual = DualLattice::whole();
        for (stage, scale) in self.stages.iter().zip(&self.scales) {
            dual.refine(pick(&stage.vector, pair), &stage.modulus);
            keys.push((dual.collides(), dual.scaled_ratio().map(|ratio| ratio * scale)));
        }
    }

    fn is_mild(&self, _: Pair, _: &[Self::Key]) -> bool {
        false
    }
}

/// A key that orders ratios, at a spot.
type Record<K> = (K, Reverse<Spot>);

struct Records<K> {
    /// One for each stage, and then one for the pairs that each prefix adds.
    best: Vec<Option<Record<K>>>,
    /// Worst first.
    top: Vec<Record<K>>,
}

impl<K: Ord + Clone> Records<K> {
    fn offer(&mut self, slot: usize, key: &K, spot: Spot) {
        if self.best[slot]
            .as_ref()
            .is_none_or(|(held, place)| (key, &Reverse(spot)) > (held, place))
        {
            self.best[slot] = Some((key.clone(), Reverse(spot)));
        }
    }

    fn rank(&mut self, record: Record<K>) {
        if self.top.get(LatticeProblem::WORST_PAIRS - 1).is_none_or(|mildest| record > *mildest) {
            self.top.insert(self.top.partition_point(|held| *held > record), record);
            self.top.truncate(LatticeProblem::WORST_PAIRS);
        }
    }

    /// For each stage, a key below which a pair of the prefix in `slot` sets no record.
    fn floors(&self, stages: usize, slot: usize) -> Option<Vec<K>> {
        let (mildest, of_prefix) =
            (self.top.get(LatticeProblem::WORST_PAIRS - 1)?, self.best[slot].as_ref()?);
        self.best[..stages]
            .iter()
            .map(|best| Some(best.as_ref()?.min(mildest).min(of_prefix).0.clone()))
            .collect()
    }

    /// Adds the pairs (i, `j`), which the prefix in `slot` is the first to have.
    fn add_column(
        &mut self,
        ratios: &(impl Ratios<Key = K> + ?Sized),
        stages: usize,
        slot: usize,
        j: usize,
    ) {
        let floors = self.floors(stages, slot);
        let mut keys = Vec::new();
        for pair in (1..j).map(|i| [i, j]) {
            if floors.as_ref().is_some_and(|floors| ratios.is_mild(pair, floors)) {
                continue;
            }
            ratios.append_keys(pair, &mut keys);
            let mut worst = 0;
            for (stage, key) in keys.iter().enumerate() {
                self.offer(stage, key, (pair, stage));
                worst = if *key > keys[worst] { stage } else { worst };
            }
            self.offer(slot, &keys[worst], (pair, worst));
            self.rank((keys.swap_remove(worst), Reverse((pair, worst))));
            keys.clear();
        }
    }

    fn merged(mut self, other: Self) -> Self {
        self.best =
            self.best.into_iter().zip(other.best).map(|(own, others)| own.max(others)).collect();
        other.top.into_iter().for_each(|record| self.rank(record));
        self
    }
}

fn scan(
    ratios: &(impl Ratios + ?Sized),
    stages: usize,
    prefixes: &[usize],
    progress: Progress,
) -> Extremes {
    let dimension = prefixes[prefixes.len() - 1];
    let empty = || Records { best: vec![None; stages + prefixes.len()], top: Vec::new() };
    let done = AtomicUsize::new(0);
    let columns = (2..dimension + 1).into_par_iter().with_max_len(COLUMNS_OF_A_TASK);
    let parts = columns.fold(empty, |mut records, j| {
        let prefix = prefixes.partition_point(|&length| length < j);
        records.add_column(ratios, stages, stages + prefix, j);
        progress(done.fetch_add(j - 1, Ordering::Relaxed) + j - 1, pair_count(dimension));
        records
    });
    let Records { mut best, top } = parts.reduce(empty, Records::merged);
    for slot in stages + 1..best.len() {
        best[slot] = best[slot].take().max(best[slot - 1].clone());
    }
    let mut spots: Vec<_> =
        best.into_iter().map(|record| record.expect("every slot has a pair").1.0).collect();
    let mut worst_pairs: Vec<_> = top.into_iter().map(|(_, Reverse((pair, _)))| pair).collect();
    worst_pairs.sort_unstable();
    Extremes { by_prefix: spots.split_off(stages), by_stage: spots, worst_pairs }
}

/// A stage whose modulus is at most 2^31, in machine integers.
struct SmallStage {
    modulus: u64,
    vector: Vec<u64>,
    /// gcd(z, N) and the cofactor of z in it.
    bezout: Vec<(u64, u64)>,
    /// (top modulus / modulus)², which makes the keys of all stages comparable.
    scale: u128,
    /// ⌊log₂⌋ of the key of (1, a) for a up to N/2, when there are more pairs than slopes.
    /// One byte each keeps the table in the cache.
    by_slope: Vec<u8>,
}

fn small(number: &Integer) -> u64 {
    number.to_u64().expect("at most 2^31")
}

impl SmallStage {
    fn new(stage: &Stage, top: &Integer) -> Self {
        let bezout = stage.vector.iter().map(|z| {
            let (divisor, cofactor, _) =
                z.clone().extended_gcd(stage.modulus.clone(), Integer::new());
            (small(&divisor), small(&cofactor.modulo(&stage.modulus)))
        });
        let (modulus, vector) =
            (small(&stage.modulus), stage.vector.iter().map(small).collect::<Vec<_>>());
        let scale = u128::from(small(top) / modulus).pow(2);
        let mut this =
            Self { modulus, bezout: bezout.collect(), scale, by_slope: Vec::new(), vector };
        if modulus <= (this.vector.len() as u64).pow(2).min(TABULATED_MODULUS) {
            this.by_slope = (0..=modulus / 2)
                .into_par_iter()
                .map(|slope| this.reduced_key(modulus, slope, 1).ilog2() as u8)
                .collect();
        }
        this
    }

    fn is_below(&self, i: usize, j: usize, floor: u128) -> bool {
        let (divisor, cofactor) = self.bezout[i];
        let slope = cofactor * self.vector[j] % self.modulus;
        let magnitude = self.by_slope.get(slope.min(self.modulus - slope) as usize);
        divisor == 1 && magnitude.is_some_and(|&magnitude| u32::from(magnitude) < floor.ilog2())
    }

    /// The scaled (N·ρ)² of two components, and the greatest key for a collision.
    fn key(&self, i: usize, j: usize) -> u128 {
        let (divisor, cofactor) = self.bezout[i];
        let slope = cofactor * self.vector[j] % self.modulus;

        if divisor != 1 && Integer::from(divisor).gcd_u(self.bezout[j].0 as u32) != 1 {
            return u128::MAX;
        }
        let period = self.modulus / divisor;
        self.reduced_key(period, slope % period, divisor)
    }

    /// The key of the lattice with basis (period, 0), (offset, height). No norm here passes 2^62.
    fn reduced_key(&self, period: u64, offset: u64, height: u64) -> u128 {
        let (period, offset) = (period as i64, offset.min(period - offset) as i64);
        let (mut long, mut short) = (period * period, offset * offset + (height * height) as i64);
        let mut overlap = period * offset;
        loop {
            let (times, rest) = (overlap / short, overlap % short);
            long -= times * overlap + times * rest;
            overlap = rest;
            if rest > short - rest {
                (long, overlap) = (long - rest + (short - rest), short - rest);
            }
            if long >= short {
                return long as u128
                    * (long as u128 + short as u128 - 2 * overlap as u128)
                    * self.scale;
            }
            (long, short) = (short, long);
        }
    }
}
