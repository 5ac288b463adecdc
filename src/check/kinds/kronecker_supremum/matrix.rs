//! Linear maps of the plane, and how far one is from another (Lemma 32).

use num_bigint::BigInt;
use num_traits::Signed;

use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::interval::{Interval, ceil_sqrt};
use crate::check::rejection::{Checked, ensure};

/// The rows of a real 2 × 2 matrix.
pub struct Map(pub [[Interval; 2]; 2]);

/// The rows of an integer 2 × 2 matrix.
pub struct Matrix(pub [[BigInt; 2]; 2]);

impl Matrix {
    pub fn determinant(&self) -> BigInt {
        let [[a, b], [c, d]] = &self.0;
        a * d - b * c
    }

    /// ‖G‖², the sum of the squares of the entries.
    pub fn norm_square(&self) -> BigInt {
        self.0.iter().flatten().map(|entry| entry.pow(2)).sum()
    }

    pub fn times(&self, [x, y]: &[BigInt; 2]) -> [BigInt; 2] {
        self.0.each_ref().map(|[a, b]| a * x + b * y)
    }

    /// The integer vector that this invertible matrix takes to (x, y). There must be one.
    pub fn preimage(&self, x: &BigInt, y: &BigInt) -> [BigInt; 2] {
        let [[a, b], [c, d]] = &self.0;
        let determinant = self.determinant();
        [d * x - b * y, a * y - c * x].map(|multiple| multiple / &determinant)
    }

    /// A matrix halfway between two maps, up to a factor, with entries of about `bits` bits. Any
    /// matrix would be sound, and this one makes `distortion` least.
    pub fn between(ends: &[Map; 2], bits: u64) -> Self {
        let [first, second] = ends.each_ref().map(Map::rounded);
        let [u, v] = [&second, &first].map(|other| other.determinant().abs().sqrt());
        let sum = [0, 1].map(|i| [0, 1].map(|j| &u * &first.0[i][j] + &v * &second.0[i][j]));
        let longest = sum.iter().flatten().map(BigInt::bits).max().unwrap_or(0);
        Self(sum.map(|row| row.map(|entry| entry >> longest.saturating_sub(bits))))
    }

    /// χ of Lemma 32, rounded up, for this G and the maps D·s(t₀) and D·s(t₁).
    pub fn distortion(&self, ends: &[Map; 2]) -> Checked<Fraction> {
        let [first, second] = ends.each_ref().map(|end| end.times_adjugate(self));
        let mut mu = Fraction::whole(1);
        for [x, y] in [[&first, &first], [&first, &second], [&second, &second]] {
            let mixed = x.mixed_determinant(y).lo;
            ensure!(mixed.is_positive(), Boxes, "the shapes are too far apart for one box");
            mu = mu.max(Fraction::new(x.inner_product(y).hi, mixed));
        }
        let root = ceil_sqrt(&(mu.above().pow(2) - mu.below().pow(2)));
        Ok(Fraction::new(mu.above() + root, mu.below().clone()))
    }
}

impl Map {
    /// The product of an integer matrix and this one.
    pub fn followed_by(&self, matrix: &Matrix) -> Self {
        let [upper, lower] = &self.0;
        Self(matrix.0.each_ref().map(|[a, b]| [0, 1].map(|j| sum(&upper[j], a, &lower[j], b))))
    }

    fn times_adjugate(&self, Matrix([[a, b], [c, d]]): &Matrix) -> Self {
        Self(self.0.each_ref().map(|[x, y]| [sum(x, d, y, &-c), sum(x, &-b, y, a)]))
    }

    /// ⟨X, Y⟩.
    fn inner_product(&self, Self([[e, f], [g, h]]): &Self) -> Interval {
        let [[a, b], [c, d]] = &self.0;
        a * e + b * f + c * g + d * h
    }

    /// [X, Y].
    fn mixed_determinant(&self, Self([[e, f], [g, h]]): &Self) -> Interval {
        let [[a, b], [c, d]] = &self.0;
        a * h + d * e - b * g - c * f
    }

    /// Nearly a multiple of this map.
    fn rounded(&self) -> Matrix {
        Matrix(self.0.each_ref().map(|row| row.each_ref().map(|entry| entry.lo.clone())))
    }
}

/// a·x + b·y.
pub fn sum(x: &Interval, a: &BigInt, y: &Interval, b: &BigInt) -> Interval {
    x * a.clone() + y * b.clone()
}
