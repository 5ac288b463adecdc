//! The dual lattice of a projection from one level to the next (Lemmas 5 and 19).

use std::ops::Mul;

use num_bigint::BigInt;
use num_integer::Integer;

use crate::check::arithmetic::fraction::Fraction;
use crate::check::geometry::planar::{Basis, Congruence, Whole, determinant, dot, reduce};

/// A modulus that grows by at most this factor takes a matrix of machine integers.
const SMALL_FACTOR: i64 = 1 << 10;
/// The leading bits that choose that matrix. With `SMALL_FACTOR` they keep `reduce` within 63 bits.
const STEERING_BITS: u64 = 19;
/// The leading bits that bound a ratio. A product of two squared lengths then fits in 128 bits.
const BOUNDING_BITS: u64 = 28;
/// The binary places of a `RoughCap`.
const CAP_PLACES: u32 = 16;

/// A basis of {h : h·z ≡ 0 mod `modulus`}, which need not be quite reduced.
pub struct Ascent {
    pub modulus: BigInt,
    /// (h₁, h₂, t) with h·z = t·`modulus`.
    rows: [[BigInt; 3]; 2],
    /// Whether the determinant is the modulus, so that no points collide.
    is_distinct: bool,
}

/// A squared ratio, rounded down to `CAP_PLACES` binary places.
#[derive(Clone, Copy)]
pub struct RoughCap(u128);

impl RoughCap {
    /// Of a finite square.
    pub fn new(square: &Fraction) -> Self {
        let scaled = square.times(&Fraction::whole(1 << CAP_PLACES)).floor();
        Self(scaled.clamp(0.into(), u128::MAX.into()).try_into().expect("just clamped"))
    }
}

impl Ascent {
    /// All of ℤ², with the modulus 1.
    pub fn new([first, second]: [BigInt; 2]) -> Self {
        let rows = [[1.into(), 0.into(), first], [0.into(), 1.into(), second]];
        Self { modulus: 1.into(), rows, is_distinct: true }
    }

    /// Multiplies the modulus by `factor`.
    pub fn rise(&mut self, factor: &BigInt) {
        let residues = self.rows.each_ref().map(|[_, _, t]| t.mod_floor(factor));
        match i64::try_from(factor) {
            Ok(small) if small <= SMALL_FACTOR => {
                let residues = residues.map(|t| i64::try_from(t).expect("below the factor"));
                let matrix = self.sublattice(&residues, &small);
                self.combine(&self.steered(matrix), factor);
            }
            _ => {
                let matrix = self.sublattice(&residues, factor);
                self.combine(&matrix, factor);
                self.rows = reduce(self.rows.clone());
            }
        }
        self.modulus *= factor;
    }

    /// A basis of the combinations of the rows whose t is a multiple of `factor`.
    fn sublattice<T: Whole>(&mut self, [first, second]: &[T; 2], factor: &T) -> Basis<T> {
        let matrix = Congruence::new(first, factor).solutions(second);
        self.is_distinct &= determinant(&matrix) == *factor;
        matrix
    }

    /// Another basis of the same combinations, which the leading bits of the rows show to be short.
    /// Only the cost depends on that.
    fn steered(&self, matrix: Basis<i64>) -> Basis<i64> {
        let (leading, _) = self.leading(STEERING_BITS);
        if determinant(&leading) == 0 {
            return matrix;
        }
        let [u, v] = leading;
        let rows = matrix.map(|[a, b]| [a * u[0] + b * v[0], a * u[1] + b * v[1], a, b]);
        reduce(rows).map(|[_, _, a, b]| [a, b])
    }

    fn combine<T>(&mut self, matrix: &Basis<T>, factor: &BigInt)
    where
        for<'a> &'a BigInt: Mul<&'a T, Output = BigInt>,
    {
        let [u, v] = &self.rows;
        self.rows = matrix.each_ref().map(|[a, b]| {
            let [x, y, t] = [0, 1, 2].map(|k| &u[k] * a + &v[k] * b);
            [x, y, t / factor]
        });
    }

    /// The basis over 2^shift, rounded down to numbers of at most `bits` bits, and that shift.
    fn leading(&self, bits: u64) -> (Basis<i64>, u64) {
        let longest = self.rows.iter().map(|[x, y, _]| x.bits().max(y.bits())).fold(0, u64::max);
        let shift = longest.saturating_sub(bits);
        let leading = self
            .rows
            .each_ref()
            .map(|[x, y, _]| [x, y].map(|part| (part >> shift).try_into().expect("few bits")));
        (leading, shift)
    }

    /// Whether the leading bits prove that ρ² is at most `cap` (Lemma 19).
    pub fn is_surely_within(&self, RoughCap(cap): RoughCap) -> bool {
        if !self.is_distinct {
            return false;
        }
        let ([u, v], shift) = self.leading(BOUNDING_BITS);
        let mut sides = [u, v, [v[0] - u[0], v[1] - u[1]]].map(|side| {
            // The bits that were cut off add less than 1 to each coordinate.
            let widened = side.map(|part| part.abs() + 1);
            u128::from(dot(&widened, &widened).unsigned_abs())
        });
        sides.sort_unstable();
        let area = u128::try_from(&self.modulus >> (2 * shift)).expect("at most twice 2^56");
        sides[1] * sides[2] <= (area.pow(2) >> CAP_PLACES).saturating_mul(cap)
    }

    pub fn reduced_basis(&mut self) -> Basis {
        self.rows = reduce(self.rows.clone());
        self.rows.clone().map(|[x, y, _]| [x, y])
    }
}
