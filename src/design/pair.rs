//! The worst periodic mesh ratio of a pair of coordinates over a range of sizes, in doubles.
//!
//! Lengths here are compared with the *spacing* 1/√N of N points. Two points k indices apart are
//! close only if kα is near a whole number, and a chosen coordinate lists those k: about √N of them.

use super::coordinate::{Coordinate, Sizes};
use super::hole::{Cell, Neighbour};

/// The closest of N points are within this many spacings, which is (4/3)^¼ rounded up.
const CLOSEST: f64 = 1.08;
/// No hole is shallower than 0.62 spacings, and hardly any of a Kronecker sequence than this.
const USUAL_HOLE: f64 = 0.68;
/// Neighbours are sought this many spacings away, and then farther if the hole needs it. A hole
/// that needs still more is overestimated.
const REACHES: [f64; 2] = [FARTHEST / 2.0, FARTHEST];
const FARTHEST: f64 = 6.0;
/// The work of sorting one neighbour, in units of one multiple of a step.
const SORT_WORK: u64 = 20;

/// An index at which a coordinate comes back near 0.
#[derive(Clone, Copy)]
struct Return {
    index: u64,
    offset: f64,
    /// The least size of the range that has this point.
    size: f64,
}

impl Return {
    /// The square of its offset, in spacings.
    fn square(&self) -> f64 {
        self.offset * self.offset * self.size
    }

    fn is_within(&self, spacings: f64) -> bool {
        self.square() <= spacings * spacings
    }
}

/// A size at which the ratio can peak: the least, or one at which the separation falls (Lemma 16).
struct Peak {
    size: u64,
    /// The square of the separation.
    square: f64,
}

/// A coordinate and its returns, ready to be paired with many others.
pub struct Returns {
    pub coordinate: Coordinate,
    /// The returns within [`FARTHEST`], by index.
    near: Vec<Return>,
    /// Those within [`CLOSEST`], by index.
    close: Vec<Return>,
    /// The same, nearest first.
    closest: Vec<Return>,
}

impl Returns {
    pub fn new(coordinate: Coordinate, sizes: Sizes, work: &mut u64) -> Self {
        *work += 2 * sizes.greatest;
        let all = (1..sizes.greatest).map(|index| Return {
            index,
            offset: coordinate.offset(index),
            size: sizes.least.max(index + 1) as f64,
        });
        let near: Vec<_> = all.filter(|back| back.is_within(FARTHEST)).collect();
        let close: Vec<_> = near.iter().copied().filter(|back| back.is_within(CLOSEST)).collect();
        let mut closest = close.clone();
        closest.sort_by(|one, other| one.square().total_cmp(&other.square()));
        Self { coordinate, near, close, closest }
    }

    /// A quick guess at the ratio, from the separation alone. It is seldom too high. Guesses under
    /// half of `limit` are not told apart.
    pub fn guess(&self, other: &Coordinate, limit: f64, work: &mut u64) -> f64 {
        let too_close = (2.0 * USUAL_HOLE / limit) * (2.0 * USUAL_HOLE / limit);
        let mut least = 4.0 * too_close;
        for back in &self.closest {
            if back.square() >= least || least <= too_close {
                break;
            }
            *work += 2;
            let across = other.offset(back.index);
            least = least.min(back.square() + across * across * back.size);
        }
        2.0 * USUAL_HOLE / least.sqrt()
    }

    /// The most crowded first, as it is the likeliest to be the worst.
    fn peaks(&self, other: &Coordinate, work: &mut u64) -> Vec<Peak> {
        *work += 2 * self.close.len() as u64;
        let mut peaks: Vec<Peak> = Vec::new();
        for back in &self.close {
            let across = other.offset(back.index);
            let square = (back.offset * back.offset + across * across) / 4.0;
            let size = back.size as u64;
            match peaks.last_mut() {
                Some(last) if last.square <= square => {}
                Some(last) if last.size == size => last.square = square,
                _ => peaks.push(Peak { size, square }),
            }
        }
        let room = |peak: &Peak| peak.square * peak.size as f64;
        peaks.sort_by(|one, other| room(one).total_cmp(&room(other)));
        peaks
    }

    /// The later points within `reach` of the first among `size`, nearest first.
    fn neighbours(
        &self,
        other: &Coordinate,
        size: u64,
        reach: f64,
        work: &mut u64,
    ) -> Vec<Neighbour> {
        let mut found = Vec::new();
        let returns = &self.near[..self.near.partition_point(|back| back.index < size)];
        for back in returns {
            let across = other.offset(back.index);
            if back.offset.abs().max(across.abs()) > reach {
                continue;
            }
            // No farther copy of a point can cut a cell.
            for x in [back.offset, back.offset - back.offset.signum()] {
                for y in [across, across - across.signum()] {
                    let neighbour = Neighbour { index: back.index as i64, x, y };
                    if neighbour.square() <= reach * reach {
                        found.push(neighbour);
                    }
                }
            }
        }
        *work += returns.len() as u64 + SORT_WORK * found.len() as u64;
        found.sort_by(|one, other| one.square().total_cmp(&other.square()));
        found
    }

    /// The worst ratio of the pair over the sizes, unless it reaches `limit`.
    pub fn ratio(&self, other: &Coordinate, limit: f64, work: &mut u64) -> Option<f64> {
        let mut cell = Cell::default();
        let mut worst_square = 0.0;
        for peak in self.peaks(other, work) {
            let wanted = worst_square * peak.square..limit * limit * peak.square;
            let mut hole_square = f64::INFINITY;
            for spacings in REACHES {
                let enough = 2.0 * wanted.end.sqrt();
                let reach = enough.min(spacings / (peak.size as f64).sqrt());
                let neighbours = self.neighbours(other, peak.size, reach, work);
                hole_square = cell.deepest(&neighbours, peak.size as i64, wanted.clone(), work);
                let is_exact = 4.0 * hole_square <= reach * reach || reach == enough;
                if is_exact || hole_square <= wanted.start {
                    break;
                }
            }
            if hole_square >= wanted.end {
                return None;
            }
            worst_square = hole_square / peak.square;
        }
        Some(worst_square.sqrt())
    }
}
