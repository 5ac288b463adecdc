//! Measures every pair of a generating vector at one level, and holds it to the stated worst ratios.

use num_bigint::BigInt;

use crate::certificate::{Metric, Pair, Quantity};
use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::value::Value;
use crate::check::geometry::planar::{Basis, Congruence, Whole, determinant, reduce, scaled_ratio};
use crate::check::geometry::tower::Tower;
use crate::check::rejection::{At, Checked, Place};
use crate::check::summary::worse;
use crate::check::workers::Workers;

pub const RATIO: Quantity = Metric::Periodic.mesh_ratio();

/// The greatest modulus whose slopes are tabulated. The table then takes 32 MB.
const TABULATED_MODULUS: usize = 1 << 22;

/// The squared ratios that the pairs of one level must not pass.
pub struct Caps<'a> {
    pub of_level: &'a Fraction,
    /// Each holds for the pairs of so many first coordinates.
    pub of_prefixes: &'a [(usize, Fraction)],
    /// That of the mildest listed pair, which holds for the pairs that are not `listed`.
    pub of_unlisted: &'a Fraction,
    pub listed: &'a [Pair],
}

impl Caps<'_> {
    /// The least cap on the pairs (i, `j`), listed or not.
    fn of_column(&self, j: usize) -> &Fraction {
        let of_prefixes = self.of_prefixes.iter().filter(|(dimension, _)| j <= *dimension);
        of_prefixes.map(|(_, cap)| cap).fold(self.of_level, Ord::min)
    }
}

/// No pair of the first `coordinates` passes its `caps` at `level`.
pub fn check(
    tower: &Tower,
    level: u32,
    coordinates: usize,
    caps: &Caps,
    workers: Workers,
) -> Checked {
    // The narrowest integers that hold 6N² and 2N⁴.
    match tower.base.pow(level).bits() {
        ..=30 => scan::<i64, i128>(tower, level, coordinates, caps, workers),
        31..=62 => scan::<i128, BigInt>(tower, level, coordinates, caps, workers),
        _ => scan::<BigInt, BigInt>(tower, level, coordinates, caps, workers),
    }
}

/// Reduces in `T`, and compares scaled ratios in `Wide`.
fn scan<T: Whole, Wide: Whole + From<T>>(
    tower: &Tower,
    level: u32,
    coordinates: usize,
    caps: &Caps,
    workers: Workers,
) -> Checked {
    let (modulus, vector) = tower.at(level);
    let vector: Vec<T> = vector.into_iter().map(narrow).collect();
    let ratios = Ratios::<T, Wide>::new(&modulus, coordinates);
    let of_columns: Vec<Wide> =
        (1..=coordinates).map(|j| scaled(caps.of_column(j), &modulus)).collect();
    let of_unlisted: Wide = scaled(caps.of_unlisted, &modulus);

    let rows: Vec<usize> = (1..coordinates).collect();
    workers.map(&rows, |&i| {
        let congruence = Congruence::new(&vector[i - 1], &ratios.modulus);
        for j in i + 1..=coordinates {
            let ratio = ratios.of(congruence.solutions(&vector[j - 1]));
            if ratio > of_columns[j - 1] {
                return refuse(tower, level, [i, j], caps.of_column(j));
            }
            if ratio > of_unlisted && !caps.listed.contains(&[i, j]) {
                return refuse(tower, level, [i, j], caps.of_unlisted);
            }
        }
        Ok(())
    })?;
    Ok(())
}

fn refuse(tower: &Tower, level: u32, pair: Pair, cap: &Fraction) -> Checked {
    let ratio = tower.ratio(pair, level);
    Err(worse(RATIO, &ratio, &Value::Exact(cap.clone()))).at(Place::level(pair, level))
}

/// The scaled ratio of a squared ratio ρ² is the whole part of (N·ρ)². For ∞ it is 2N⁴, which no
/// lattice of distinct points reaches.
fn scaled<Wide: Whole>(square: &Fraction, modulus: &BigInt) -> Wide {
    let infinity = modulus.pow(4) * 2u8;
    if square.is_infinite() {
        return narrow(infinity);
    }
    narrow((square * modulus.pow(2)).floor().min(infinity - 1u8))
}

fn narrow<T: Whole>(number: BigInt) -> T {
    T::try_from(number).ok().expect("the type is chosen to fit")
}

/// The scaled ratios of the lattices with one modulus N.
struct Ratios<T, Wide> {
    modulus: T,
    infinity: Wide,
    /// That of the dual basis (N, 0), (a, 1) for each slope a up to N/2. The slope N − a gives its
    /// mirror image. The table is empty unless there are more pairs than slopes.
    by_slope: Vec<Wide>,
}

impl<T: Whole, Wide: Whole + From<T>> Ratios<T, Wide> {
    fn new(modulus: &BigInt, coordinates: usize) -> Self {
        let infinity = scaled(&Fraction::infinity(), modulus);
        let mut ratios = Self { modulus: narrow(modulus.clone()), infinity, by_slope: Vec::new() };
        if *modulus <= coordinates.pow(2).min(TABULATED_MODULUS).into() {
            let mut slope = T::zero();
            while slope <= ratios.modulus.clone() - &slope {
                let basis = [[ratios.modulus.clone(), T::zero()], [slope.clone(), T::one()]];
                ratios.by_slope.push(ratios.by_reduction(basis));
                slope.inc();
            }
        }
        ratios
    }

    /// Of a basis from `Congruence::solutions`.
    fn of(&self, basis: Basis<T>) -> Wide {
        let [[period, _], [slope, height]] = &basis;
        if self.by_slope.is_empty() || *period != self.modulus || !height.is_one() {
            return self.by_reduction(basis);
        }
        let slope = (period.clone() - slope).min(slope.clone());
        self.by_slope[slope.to_usize().expect("at most N/2")].clone()
    }

    fn by_reduction(&self, basis: Basis<T>) -> Wide {
        if determinant(&basis) != self.modulus {
            return self.infinity.clone();
        }
        scaled_ratio(&reduce(basis).map(|row| row.map(Wide::from)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_of_slopes_agrees_with_reducing_every_pair() {
        for modulus in [2i64, 7, 12, 32, 45] {
            let ratios = Ratios::<i64, i128>::new(&modulus.into(), 7);
            assert!(!ratios.by_slope.is_empty());
            for first in 0..modulus {
                for second in 0..modulus {
                    let basis = Congruence::new(&first, &modulus).solutions(&second);
                    assert_eq!(ratios.of(basis), ratios.by_reduction(basis), "{basis:?}");
                }
            }
        }
    }
}
