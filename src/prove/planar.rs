//! The dual lattice of a projected rank-1 lattice, kept Gauss-reduced as its modulus grows.

use rug::ops::{NegAssign, RemRounding};
use rug::{Assign, Integer};

use super::rounding::{Located, Measured};

/// A reduced basis of {h : h·z ≡ 0 mod `modulus`}, with its inner products.
pub struct DualLattice {
    pub basis: [[Integer; 2]; 2],
    modulus: Integer,
    /// |b₁|² ≤ |b₂|².
    pub norms: [Integer; 2],
    /// 0 ≤ b₁·b₂ ≤ |b₁|²/2.
    overlap: Integer,
}

fn dot(u: &[Integer; 2], v: [&Integer; 2]) -> Integer {
    Integer::from(&u[0] * v[0]) + &u[1] * v[1]
}

impl DualLattice {
    /// ℤ², the lattice modulo 1.
    pub fn whole() -> Self {
        let basis = [[1, 0], [0, 1]].map(|row| row.map(Integer::from));
        Self { basis, modulus: 1.into(), norms: [1.into(), 1.into()], overlap: 0.into() }
    }

    pub fn of(z: [&Integer; 2], modulus: &Integer) -> Self {
        let mut lattice = Self::whole();
        lattice.refine(z, modulus);
        lattice
    }

    /// Passes to `modulus`, a multiple of the present one. That costs a few steps, at any level.
    pub fn refine(&mut self, z: [&Integer; 2], modulus: &Integer) {
        let index = Integer::from(modulus.div_exact_ref(&self.modulus));
        let [r, s] =
            self.basis.each_ref().map(|b| dot(b, z).div_exact(&self.modulus).rem_euc(&index));
        // The solutions of x·r + y·s ≡ 0 mod index have the basis (period, 0), (x, y).
        let (divisor, cofactor, _) = r.extended_gcd(index.clone(), Integer::new());
        let (period, shared) = (index.div_exact(&divisor), divisor.clone().gcd(&s));
        let x = (-s.div_exact(&shared) * cofactor).rem_euc(&period);
        let y = divisor.div_exact(&shared);
        let [u, v] = &mut self.basis;
        for axis in 0..2 {
            v[axis] *= &y;
            v[axis] += &u[axis] * &x;
            u[axis] *= &period;
        }
        self.norms = [dot(u, u.each_ref()), dot(v, v.each_ref())];
        self.overlap = dot(u, v.each_ref());
        self.modulus.assign(modulus);
        self.reduce();
    }

    /// Gauss reduction. The inner products are updated, never multiplied out again.
    fn reduce(&mut self) {
        let (mut times, mut rest) = (Integer::new(), Integer::new());
        loop {
            if self.norms[1] < self.norms[0] {
                self.basis.swap(0, 1);
                self.norms.swap(0, 1);
            }
            (&mut times, &mut rest).assign(self.overlap.div_rem_round_ref(&self.norms[0]));
            let [u, v] = &mut self.basis;
            v[0] -= &u[0] * &times;
            v[1] -= &u[1] * &times;
            self.overlap += &rest;
            self.norms[1] -= &self.overlap * &times;
            self.overlap.assign(&rest);
            if self.norms[1] >= self.norms[0] {
                break;
            }
        }
        if self.overlap < 0 {
            self.overlap.neg_assign();
            self.basis[1].iter_mut().for_each(Integer::neg_assign);
        }
    }

    /// The number of distinct points.
    pub fn determinant(&self) -> Integer {
        let [u, v] = &self.basis;
        (Integer::from(&u[0] * &v[1]) - &u[1] * &v[0]).abs()
    }

    pub fn collides(&self) -> bool {
        self.determinant() != self.modulus
    }

    /// |b₂ − b₁|².
    pub fn third_norm(&self) -> Integer {
        Integer::from(&self.norms[0] + &self.norms[1]) - &self.overlap - &self.overlap
    }

    /// (N·ρ)², unless points collide.
    pub fn scaled_ratio(&self) -> Option<Integer> {
        (!self.collides()).then(|| self.third_norm() * &self.norms[1])
    }

    /// The periodic ρ.
    pub fn ratio(&self, digits: u32) -> Measured {
        let root = |scaled| Measured::root(scaled, self.modulus.clone().square(), digits);
        self.scaled_ratio().map_or_else(Measured::infinite, root)
    }

    /// The periodic h.
    pub fn covering(&self, digits: u32) -> Measured {
        let sides = self.third_norm() * &self.norms[0] * &self.norms[1];
        Measured::root(sides, self.determinant().square().square() << 2u32, digits)
    }

    /// A deepest hole on the torus, as (x, y, w) for (x/w, y/w) with w > 0: the circumcentre of
    /// 0, b₁ and b₂, turned by a right angle and divided by the number of distinct points.
    pub fn hole(&self) -> [Integer; 3] {
        let ([u, v], [short, long]) = (&self.basis, &self.norms);
        let [x, y] = [0, 1].map(|axis| Integer::from(short * &v[axis]) - long * &u[axis]);
        [x, y, self.determinant().square() * 2u8]
    }
}

/// The first of the worst periodic ratios of `pair` at ascending `levels`, each with its modulus.
/// `z` is the pair's part of the top vector, and its points do not collide.
pub fn worst_level<'a>(
    pair: [usize; 2],
    z: [&Integer; 2],
    levels: impl IntoIterator<Item = (u32, &'a Integer)>,
    digits: u32,
) -> Located {
    let (mut dual, mut worst) = (DualLattice::whole(), (0, Integer::new(), Integer::from(1)));
    for (level, modulus) in levels {
        dual.refine(z, modulus);
        let (above, below) =
            (dual.scaled_ratio().expect("distinct points"), modulus.clone().square());
        if Integer::from(&above * &worst.2) > Integer::from(&worst.1 * &below) {
            worst = (level, above, below);
        }
    }
    let (level, above, below) = worst;
    Located { level: Some(level), ..Located::new(Measured::root(above, below, digits), pair) }
}
