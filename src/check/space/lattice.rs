//! A projection of a rank-1 lattice on the torus, with no list of its points (Lemmas 40 and 41).
//!
//! Lengths here are N times the true ones, so that the points are the lattice N·ℤˢ + ℤ·z.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::certificate::limits::projections::has_few_points;
use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::value::Value;
use crate::check::geometry::patch::{common_unit, in_units};
use crate::check::rejection::{Checked, Rule, ensure};
use crate::check::space::advice::{LatticeAdvice, LatticeVector};
use crate::check::space::enumeration::Orthogonal;
use crate::check::space::{Shape, Stair, boxes, cell};
use crate::check::work::Budget;

pub struct TorusLattice {
    pub modulus: BigInt,
    /// In least residues.
    pub vector: Vec<BigInt>,
}

/// A basis that is proved to span the lattice.
struct Basis {
    vectors: Orthogonal,
    /// The index of the point that each vector is a copy of.
    indices: Vec<BigInt>,
    neighbours: Vec<Vec<i64>>,
}

impl TorusLattice {
    /// How many indices give each point.
    fn repeats(&self) -> BigInt {
        self.vector.iter().fold(self.modulus.clone(), |divisor, z| divisor.gcd(z))
    }

    /// The squared distance of point `index` from point 0.
    fn square_of(&self, index: &BigInt) -> BigInt {
        let residues = self.vector.iter().map(|z| (z * index).mod_floor(&self.modulus));
        residues.map(|residue| (&self.modulus - &residue).min(residue).pow(2)).sum()
    }

    /// Vectors of the lattice that have its determinant are a basis of it.
    fn basis(&self, with_neighbours: bool, budget: &mut Budget) -> Checked<Basis> {
        let Self { modulus, vector } = self;
        let dimension = vector.len();
        budget.spend_long((dimension as u64).pow(3) * modulus.bits(), modulus)?;
        let LatticeAdvice { basis, neighbours } =
            budget.adviser().lattice(modulus, vector, with_neighbours);
        ensure!(basis.len() == dimension, Span, "the advised basis has the wrong length");
        for LatticeVector { index, parts } in &basis {
            let mut errors = parts.iter().zip(vector).map(|(part, z)| part - index * z);
            let is_copy = parts.len() == dimension && errors.all(|own| own.is_multiple_of(modulus));
            ensure!(is_copy, Span, "an advised vector is not in the lattice");
        }
        let (indices, vectors) = basis.into_iter().map(|own| (own.index, own.parts)).unzip();
        let vectors = Orthogonal::new(vectors, budget)?;
        let volume = num_traits::pow(modulus.clone(), dimension - 1) * self.repeats();
        let spans = vectors.determinants[dimension] == &volume * &volume;
        ensure!(spans, Span, "the advised vectors span only a part of the lattice");
        Ok(Basis { vectors, indices, neighbours })
    }

    /// The least squared distance of distinct points, by trying every index up to N/2.
    fn least_by_index(&self, modulus: u64, budget: &mut Budget) -> Checked<BigInt> {
        let vector: Vec<u64> =
            self.vector.iter().map(|z| z.try_into().expect("a residue")).collect();
        let mut point = vec![0; vector.len()];
        let mut least = u128::MAX;
        for index in 1..=modulus / 2 {
            budget.spend(vector.len() as u64)?;
            budget.progress(index.into(), (modulus / 2).into());
            let mut square = 0;
            for (x, z) in point.iter_mut().zip(&vector) {
                *x = if *x + z < modulus { *x + z } else { *x + z - modulus };
                square += u128::from((*x).min(modulus - *x)).pow(2);
            }
            least = least.min(square);
        }
        Ok(least.into())
    }

    /// The same, as the shortest vector that is no copy of point 0.
    fn least_by_basis(&self, budget: &mut Budget) -> Checked<BigInt> {
        let Basis { vectors, indices, .. } = self.basis(false, budget)?;
        let is_other = |index: &BigInt| !index.is_multiple_of(&self.modulus);
        let squares = indices.iter().filter(|index| is_other(index)).map(|own| self.square_of(own));
        let mut least = squares.min().expect("the basis spans more than the copies of point 0");
        let start = Fraction::whole(least.clone());
        let origin = vec![BigInt::zero(); self.vector.len()];
        let visit = &mut |coefficients: &[i64], budget: &mut Budget| {
            budget.spend_exact(coefficients.len(), &self.modulus)?;
            let index = indices.iter().zip(coefficients).map(|(index, x)| index * x).sum();
            if is_other(&index) {
                least = self.square_of(&index).min(least.clone());
            }
            Ok(Some(Fraction::whole(least.clone())))
        };
        vectors.for_each_within((&origin, &BigInt::one()), &start, visit, budget)?;
        Ok(least)
    }

    fn true_length(&self, square: BigInt) -> Value {
        Value::root(square, self.modulus.pow(2))
    }

    /// The square in the units of the lattice.
    fn stretched(&self, square: &Fraction) -> Fraction {
        Fraction::new(square.above() * self.modulus.pow(2), square.below().clone())
    }
}

impl Shape for TorusLattice {
    fn least_distances(&self, first: usize, budget: &mut Budget) -> Checked<Vec<Stair>> {
        let square = match u64::try_from(&self.modulus) {
            _ if !self.repeats().is_one() => BigInt::zero(),
            Ok(modulus) if has_few_points(modulus, self.vector.len()) => {
                self.least_by_index(modulus, budget)?
            }
            _ => self.least_by_basis(budget)?,
        };
        Ok(vec![Stair { size: first, distance: self.true_length(square) }])
    }

    fn distance(&self, [m, n]: [BigInt; 2], _: usize, _: &mut Budget) -> Checked<Value> {
        let size = &self.modulus;
        let exist = !m.is_negative() && m < n && n < *size;
        ensure!(exist, ClosestPair, "{m} and {n} are not ascending indices below {size}");
        Ok(self.true_length(self.square_of(&(n - m))))
    }

    fn has_hole(
        &self,
        hole: &[Fraction],
        depth: &Fraction,
        _: usize,
        budget: &mut Budget,
    ) -> Checked {
        let is_inside = hole.iter().all(|x| x.above().abs() <= *x.below());
        ensure!(is_inside, DeepestHole, "the hole is outside the region");
        let hole: Vec<_> =
            hole.iter().map(|x| (x.above() * &self.modulus, x.below().clone())).collect();
        let below = common_unit(&hole, budget)?;
        let centre: Vec<_> = hole.iter().map(|x| in_units(x, &below)).collect();
        let square = self.stretched(&depth.signed_square());
        let refuse = &mut |_: &[i64], _: &mut Budget| {
            Err(Rule::DeepestHole.broken("a point is too near the hole for its radius"))
        };
        self.basis(false, budget)?.vectors.for_each_within(
            (&centre, &below),
            &square,
            refuse,
            budget,
        )
    }

    fn is_covered(&self, square: &Fraction, _: usize, budget: &mut Budget) -> Checked {
        let Basis { vectors, neighbours, .. } = self.basis(true, budget)?;
        let scene = cell::scene(&vectors.basis, &neighbours, &self.stretched(square), budget)?;
        boxes::cover(&scene, budget)
    }
}
