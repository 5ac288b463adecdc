//! The dual lattice of a projection from one level to the next (Lemma 5).
//!
//! A preview takes the small steps. The long numbers follow it now and then, by one small matrix.

use num_bigint::BigInt;
use num_integer::Integer;

use crate::check::geometry::planar::{Basis, Congruence, determinant, reduce};
use crate::check::geometry::preview::{Preview, REACH, RoughCap};

/// The lattice {h : h·z ≡ 0} modulo `modulus` times the factor of `preview`.
pub struct Ascent {
    modulus: BigInt,
    /// A basis modulo `modulus`, not always reduced, as (h₁, h₂, t) with h·z = t·`modulus`.
    rows: [[BigInt; 3]; 2],
    preview: Preview,
    /// The greatest power of the base within a preview's reach.
    block: i64,
    collides: bool,
}

impl Ascent {
    /// All of ℤ², with the modulus 1, which is to grow by powers of `base`.
    pub fn new([first, second]: [BigInt; 2], base: &BigInt) -> Self {
        let modulus = BigInt::from(1);
        let rows = [[1.into(), 0.into(), first], [0.into(), 1.into(), second]];
        let block = i64::try_from(base).map_or(1, |base| base.pow(REACH.ilog(base)));
        let preview = Preview::new(&rows, &modulus, block);
        Self { modulus, rows, preview, block, collides: false }
    }

    /// Multiplies the modulus by `factor`.
    pub fn rise(&mut self, factor: &BigInt) {
        if self.preview.room_for(factor).is_none() {
            self.follow_preview();
            self.renew_preview();
        }
        match self.preview.room_for(factor) {
            Some(small) => self.collides |= !self.preview.rise(small),
            None => self.leap(factor),
        }
    }

    /// Whether the preview proves that ρ² is at most `cap`.
    pub fn is_surely_within(&self, cap: RoughCap) -> bool {
        !self.collides && self.preview.is_within(cap)
    }

    /// The modulus and a reduced basis.
    pub fn exact(&mut self) -> (BigInt, Basis) {
        self.follow_preview();
        self.rows = reduce(self.rows.clone());
        self.renew_preview();
        (self.modulus.clone(), self.rows.clone().map(|[x, y, _]| [x, y]))
    }

    /// A step too long for a preview, which is new.
    fn leap(&mut self, factor: &BigInt) {
        let [first, second] = self.rows.each_ref().map(|[_, _, t]| t.mod_floor(factor));
        let matrix = Congruence::new(&first, factor).solutions(&second);
        self.collides |= determinant(&matrix) != *factor;
        self.combine(&matrix, factor);
        self.rows = reduce(self.rows.clone());
        self.renew_preview();
    }

    /// Brings the rows to the preview's level. That spends the preview.
    fn follow_preview(&mut self) {
        let matrix = self.preview.matrix().map(|row| row.map(BigInt::from));
        self.combine(&matrix, &self.preview.factor.into());
    }

    fn renew_preview(&mut self) {
        self.preview = Preview::new(&self.rows, &self.modulus, self.block);
    }

    /// `matrix` is a basis of the combinations of the rows whose t is a multiple of `factor`.
    fn combine(&mut self, matrix: &Basis, factor: &BigInt) {
        let [u, v] = &self.rows;
        self.rows = matrix.each_ref().map(|[a, b]| {
            let [x, y, t] = [0, 1, 2].map(|k| &u[k] * a + &v[k] * b);
            [x, y, t / factor]
        });
        self.modulus *= factor;
    }
}
