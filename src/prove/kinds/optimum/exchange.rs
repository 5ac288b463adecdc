//! Greedy choice and exchange. Both ask for a cost only when it could matter.

use rayon::prelude::*;

use super::clique::Stopped;
use super::costs::TOLERANCE;

/// Candidates that one thread takes at least, since most cost one look at a table.
const BATCH: usize = 64;

/// The candidates 0..`count`, and the cost of a pair of them.
pub struct Candidates<'a, Cost> {
    pub count: usize,
    pub cost: Cost,
    pub stopped: Stopped<'a>,
}

impl<Cost: Fn(usize, usize) -> f64 + Sync> Candidates<'_, Cost> {
    /// From `first`, adds the candidate whose dearest pair is cheapest, while that is below `ceiling`.
    pub fn greedy(&self, first: usize, size: usize, ceiling: f64) -> Option<Vec<usize>> {
        let mut members = vec![first];
        let mut left: Vec<(f64, usize)> =
            (0..self.count).map(|candidate| (0.0, candidate)).collect();
        while members.len() < size {
            let newest = members[members.len() - 1];
            let still_cheap =
                left.into_par_iter().with_min_len(BATCH).filter_map(|(dearest, candidate)| {
                    let cost = (candidate != newest && !(self.stopped)())
                        .then(|| (self.cost)(candidate, newest))?;
                    (cost < ceiling).then_some((dearest.max(cost), candidate))
                });
            left = still_cheap.collect();
            members.push(left.iter().min_by(|a, b| a.0.total_cmp(&b.0))?.1);
        }
        Some(members)
    }

    /// Replaces members while one can make its own dearest pair cheaper. Each step lowers the
    /// descending list of all costs, so the steps end. Returns the cost, unless stopped too early.
    pub fn exchange(&self, members: &mut [usize]) -> Option<f64> {
        let size = members.len();
        // The costs found so far between each candidate and the member in each place.
        let mut known = vec![vec![None; size]; self.count];
        let (mut place, mut settled, mut cost) = (0, 0, 0.0);
        while settled < size {
            let current = members[place];
            let own = self.dearest(current, members, place, &mut known[current], f64::INFINITY)?;
            let bar = own.min(f64::MAX) * (1.0 - TOLERANCE);
            let rivals = known.par_iter_mut().enumerate().with_min_len(BATCH);
            let best = rivals
                .filter_map(|(candidate, known)| {
                    Some((self.dearest(candidate, members, place, known, bar)?, candidate))
                })
                .min_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
            (settled, cost) = (settled + 1, own.max(cost));
            if let Some((own, candidate)) = best {
                members[place] = candidate;
                known.iter_mut().for_each(|known| known[place] = None);
                (settled, cost) = (1, own);
            }
            place = (place + 1) % size;
        }
        Some(cost)
    }

    /// The dearest pair that `candidate` would have in `place` of `members`, unless it is above `bar`.
    fn dearest(
        &self,
        candidate: usize,
        members: &[usize],
        place: usize,
        known: &mut [Option<f64>],
        bar: f64,
    ) -> Option<f64> {
        (0..members.len()).filter(|&other| other != place).try_fold(0.0, |dearest: f64, other| {
            if members[other] == candidate || (self.stopped)() {
                return None;
            }
            let cost = known[other].get_or_insert_with(|| (self.cost)(candidate, members[other]));
            (*cost <= bar).then_some(dearest.max(*cost))
        })
    }
}
