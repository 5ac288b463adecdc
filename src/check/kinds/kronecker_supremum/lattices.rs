//! Sublattices of ℤ³, and the orbit of a design's lattice under the units.

use std::collections::HashSet;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use crate::check::geometry::triples::{Triple, shifted};
use crate::check::kinds::kronecker_supremum::units::Unit;

/// A basis in Hermite's normal form, so that equal lattices are equal values.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Lattice(pub [Triple; 3]);

impl Lattice {
    /// Λ₀ of Lemma 30, for the directions a:b and c:d and the size `n` of their determinant.
    pub fn of_design([[a, b], [c, d]]: &[[BigInt; 2]; 2], n: &BigInt) -> Self {
        Self::spanned_by([
            [n.clone(), BigInt::ZERO, BigInt::ZERO],
            [BigInt::ZERO, d.clone(), -c],
            [BigInt::ZERO, -b, a.clone()],
        ])
    }

    /// Only elementary operations change the `rows`, which are independent.
    fn spanned_by(mut rows: [Triple; 3]) -> Self {
        for pivot in 0..3 {
            for later in pivot + 1..3 {
                // Euclid's algorithm in the column of the pivot.
                while !rows[later][pivot].is_zero() {
                    reduce(&mut rows, pivot, later, pivot);
                    rows.swap(pivot, later);
                }
            }
            if rows[pivot][pivot].is_negative() {
                rows[pivot] = rows[pivot].each_ref().map(|entry| -entry);
            }
            for earlier in 0..pivot {
                reduce(&mut rows, earlier, pivot, pivot);
            }
        }
        Self(rows)
    }

    /// The orbit, in the order in which the units first reach each lattice from an earlier one. If it
    /// has more than `most` lattices, then only a part that has more than `most` too.
    pub fn orbit(self, units: &[Unit], most: usize) -> Vec<Self> {
        let mut seen = HashSet::from([self.clone()]);
        let mut orbit = vec![self];
        let mut done = 0;
        while done < orbit.len() && orbit.len() <= most {
            for unit in units {
                let image = Self::spanned_by(orbit[done].0.each_ref().map(|row| unit.times(row)));
                if seen.insert(image.clone()) {
                    orbit.push(image);
                }
            }
            done += 1;
        }
        orbit
    }
}

/// Subtracts from row `changed` the multiple of row `by` that leaves its remainder in `column`.
fn reduce(rows: &mut [Triple; 3], changed: usize, by: usize, column: usize) {
    let quotient = rows[changed][column].div_floor(&rows[by][column]);
    rows[changed] = shifted(&rows[changed], &-quotient, &rows[by]);
}
