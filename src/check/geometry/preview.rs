//! A few levels ahead of an exact basis, from its leading bits in machine integers (Lemma 19).

use num_bigint::BigInt;
use num_integer::Integer;

use crate::check::arithmetic::fraction::Fraction;
use crate::check::geometry::planar::{Basis, Congruence, determinant, reduce};

/// The greatest factor by which a preview multiplies the modulus.
pub const REACH: i64 = 1 << 15;
/// The bits that it keeps of the basis. With `REACH`, its vectors stay below 2^30 and their
/// coefficients below 2^45.
const LEADING_BITS: u64 = 14;
/// The binary places of a `RoughCap`.
const CAP_PLACES: u32 = 16;

/// A squared ratio, rounded down to `CAP_PLACES` binary places.
#[derive(Clone, Copy)]
pub struct RoughCap(u128);

impl RoughCap {
    /// Of a finite square.
    pub fn new(square: &Fraction) -> Self {
        let scaled = (square * (1 << CAP_PLACES)).floor();
        Self(scaled.clamp(0.into(), u128::MAX.into()).try_into().expect("just clamped"))
    }
}

/// A basis of the dual lattice modulo `factor`·N, in terms of a basis u, v modulo N.
/// Lengths are in a unit that leaves u and v `LEADING_BITS` bits.
pub struct Preview {
    /// (x, y, a, b): the vector a·u + b·v, which is about (x, y).
    rows: [[i64; 4]; 2],
    /// Whether u and v were rounded down. Then x and y are each off by at most |a| + |b|.
    is_rounded: bool,
    /// u·z/N and v·z/N, modulo `block`.
    residues: [i64; 2],
    block: i64,
    /// It divides `block`.
    pub factor: i64,
    /// N in squared units, rounded down.
    area: u128,
}

impl Preview {
    /// Of the rows (h₁, h₂, t) with h·z = t·`modulus`. `block` is at most `REACH`.
    pub fn new(rows: &[[BigInt; 3]; 2], modulus: &BigInt, block: i64) -> Self {
        let longest = rows.iter().map(|[x, y, _]| x.bits().max(y.bits())).fold(0, u64::max);
        let shift = longest.saturating_sub(LEADING_BITS);
        let [u, v] = rows.each_ref().map(|[x, y, _]| [short(x >> shift), short(y >> shift)]);
        Self {
            rows: [[u[0], u[1], 1, 0], [v[0], v[1], 0, 1]],
            is_rounded: shift > 0,
            residues: rows.each_ref().map(|[_, _, t]| short(t % block)),
            block,
            factor: 1,
            // A lattice with collisions has a greater N, and no bound on its ratio is asked for.
            area: u32::try_from(modulus >> (2 * shift)).unwrap_or(0).into(),
        }
    }

    /// `factor` in a machine integer, if the residues reach so far.
    pub fn room_for(&self, factor: &BigInt) -> Option<i64> {
        i64::try_from(factor).ok().filter(|factor| (self.block / self.factor) % factor == 0)
    }

    /// Multiplies the modulus by a `factor` that it has room for. Returns whether the determinant
    /// grew as much, so that no points came to collide.
    pub fn rise(&mut self, factor: i64) -> bool {
        let [first, second] = self.rows.map(|[_, _, a, b]| {
            ((a * self.residues[0] + b * self.residues[1]) / self.factor).mod_floor(&factor)
        });
        let matrix = Congruence::new(&first, &factor).solutions(&second);
        let [u, v] = self.rows;
        self.rows = matrix.map(|[s, t]| [0, 1, 2, 3].map(|k| s * u[k] + t * v[k]));
        self.factor *= factor;
        // Rounding can make a very flat basis dependent. Only the cost depends on reducing it.
        if determinant(&self.rows.map(|[x, y, _, _]| [x, y])) != 0 {
            self.rows = reduce(self.rows);
        }
        determinant(&matrix) == factor
    }

    /// Its basis, as combinations of u and v.
    pub fn matrix(&self) -> Basis<i64> {
        self.rows.map(|[_, _, a, b]| [a, b])
    }

    /// Whether ρ² is proved to be at most `cap`, given that no points collide.
    pub fn is_within(&self, RoughCap(cap): RoughCap) -> bool {
        let [first, second] = self.rows;
        let third = [0, 1, 2, 3].map(|k| second[k] - first[k]);
        let mut sides = [first, second, third].map(|side| self.greatest_square(side));
        sides.sort_unstable();
        let area = self.area * u128::from(self.factor.unsigned_abs());
        let most = (area.pow(2) >> CAP_PLACES).saturating_mul(cap);
        sides[1].checked_mul(sides[2]).is_some_and(|product| product <= most)
    }

    /// An upper bound on the squared length of a row.
    fn greatest_square(&self, row: [i64; 4]) -> u128 {
        let [x, y, a, b] = row.map(|entry| u128::from(entry.unsigned_abs()));
        let error = if self.is_rounded { a + b } else { 0 };
        (x + error).pow(2) + (y + error).pow(2)
    }
}

fn short(number: BigInt) -> i64 {
    number.try_into().expect("it has few bits")
}
