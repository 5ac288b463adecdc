//! Farthest-point order: each shell is taken greedily, by Euclidean distance in the unit cube.
//!
//! Distances are exact integers, and a tie goes to the lower index.

use std::cmp::Reverse;

use num_bigint::BigInt;

use crate::error::{Error, Result};

/// The most coordinates (points × dimension) that are held in memory. It keeps sums in a `u64`.
const COORDINATES: u64 = 1 << 24;
/// Past this many dimensions the tree may prune little.
const PRUNED: usize = 8;
/// The most points × points × dimension there.
const WORK: u64 = 1 << 36;
const LEAF: usize = 32;

pub fn check_limits(size: &BigInt, dimension: usize) -> Result<()> {
    let (measure, limit) = if size * dimension > COORDINATES.into() {
        ("N·d", COORDINATES)
    } else if dimension > PRUNED && size * size * dimension > WORK.into() {
        ("N²·d", WORK)
    } else {
        return Ok(());
    };
    Err(Error::input(format!(
        "farthest-point order of N = {size} points in d = {dimension} dimensions is past the \
         limit of 2^{} for {measure}; take fewer points, or --order radical-inverse",
        limit.ilog2()
    )))
}

/// The indices of a lattice whose `modulus` is a power of `base`, in order.
pub fn order(base: u64, modulus: u64, vector: Vec<u64>) -> impl Iterator<Item = u64> {
    let point = move |index: u64| -> Vec<i32> {
        vector.iter().map(|component| (index * component % modulus) as i32).collect()
    };
    let mut taken: Vec<u64> = Vec::new();
    let mut spacing = modulus;
    let mut shell = Tree::new(vec![(0, point(0))]);
    std::iter::from_fn(move || {
        if taken.len() as u64 == modulus / spacing {
            spacing = Some(spacing / base).filter(|&spacing| spacing > 0)?;
            let new = (0..modulus / spacing).filter(|step| step % base != 0);
            shell = Tree::new(new.map(|step| (step * spacing, point(step * spacing))).collect());
            taken.iter().for_each(|&index| shell.take(index, &point(index)));
        }
        let (_, Reverse(index)) = shell.farthest?;
        shell.take(index, &point(index));
        taken.push(index);
        Some(index)
    })
}

/// A squared distance to the points taken, and an index. `None` once the point is taken.
type Rank = Option<(u64, Reverse<u64>)>;

/// A k-d tree of candidates. Taking a point visits only the boxes whose ranks it can lower.
struct Tree {
    /// The least and the greatest value of each coordinate.
    sides: Vec<[i32; 2]>,
    farthest: Rank,
    contents: Contents,
}

enum Contents {
    Halves(Box<[Tree; 2]>),
    Points { ranks: Vec<Rank>, coordinates: Vec<i32> },
}

impl Tree {
    fn new(mut points: Vec<(u64, Vec<i32>)>) -> Self {
        let mut sides = vec![[i32::MAX, 0]; points[0].1.len()];
        for (_, point) in &points {
            for ([least, most], &value) in sides.iter_mut().zip(point) {
                (*least, *most) = (value.min(*least), value.max(*most));
            }
        }
        let rank = |(index, _): &(u64, _)| Some((u64::MAX, Reverse(*index)));
        let farthest = points.iter().map(rank).max().flatten();
        let contents = if points.len() <= LEAF {
            let ranks = points.iter().map(rank).collect();
            Contents::Points {
                ranks,
                coordinates: points.into_iter().flat_map(|(_, point)| point).collect(),
            }
        } else {
            let widest = (0..sides.len()).max_by_key(|&axis| sides[axis][1] - sides[axis][0]);
            let (axis, middle) = (widest.expect("a coordinate"), points.len() / 2);
            points.select_nth_unstable_by_key(middle, |(_, point)| point[axis]);
            let upper = points.split_off(middle);
            Contents::Halves(Box::new([points, upper].map(Self::new)))
        };
        Self { sides, farthest, contents }
    }

    /// Whether taking a point can change a rank here. A candidate is taken only as the farthest of
    /// each box that holds it. Any other box must come strictly closer, or ties would visit them all.
    fn feels(&self, index: u64, point: &[i32]) -> bool {
        let gaps =
            self.sides.iter().zip(point).map(|(&[least, most], &x)| x - x.max(least).min(most));
        self.farthest.is_some_and(|(distance, own)| own.0 == index || squared(gaps) < distance)
    }

    fn take(&mut self, index: u64, point: &[i32]) {
        if !self.feels(index, point) {
            return;
        }
        self.farthest = match &mut self.contents {
            Contents::Halves(halves) => {
                halves.iter_mut().for_each(|half| half.take(index, point));
                halves[0].farthest.max(halves[1].farthest)
            }
            Contents::Points { ranks, coordinates } => {
                for (rank, other) in ranks.iter_mut().zip(coordinates.chunks_exact(point.len())) {
                    let new = squared(other.iter().zip(point).map(|(a, b)| a.wrapping_sub(*b)));
                    *rank = rank
                        .filter(|(_, own)| own.0 != index)
                        .map(|(old, own)| (old.min(new), own));
                }
                ranks.iter().copied().max().flatten()
            }
        };
    }
}

/// Within [`COORDINATES`] nothing wraps, and saying so lets the loop be vectorized.
fn squared(differences: impl Iterator<Item = i32>) -> u64 {
    differences.map(|x| u64::from(x.unsigned_abs()).pow(2)).fold(0, u64::wrapping_add)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn among_coincident_points_only_the_box_of_the_taken_one_is_visited() {
        let mut tree = Tree::new((1..=1000).map(|index| (index, vec![0, 0])).collect());
        tree.take(0, &[0, 0]);
        let Contents::Halves(halves) = &tree.contents else { panic!("more than a leaf") };
        assert_eq!(halves.iter().filter(|half| half.feels(1, &[0, 0])).count(), 1);
    }
}
