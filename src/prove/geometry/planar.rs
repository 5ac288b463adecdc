//! The dual lattice of a projected rank-1 lattice, kept Gauss-reduced as its modulus grows.

use rug::ops::NegAssign;
use rug::{Assign, Integer};

use super::model::ratio;
use crate::prove::arithmetic::rounding::Measured;

/// A reduced basis of {h : h·z ≡ 0 mod `modulus`}, with its inner products.
#[derive(Clone)]
pub struct DualLattice {
    pub basis: [[Integer; 2]; 2],
    modulus: Integer,
    /// |b₁|² ≤ |b₂|² ≤ |b₂ − b₁|².
    pub norms: [Integer; 3],
    /// 0 ≤ b₁·b₂ ≤ |b₁|²/2.
    overlap: Integer,
    collides: bool,
    /// Working space, so that a step allocates nothing.
    spare: [Integer; 6],
}

fn assign_dot(product: &mut Integer, u: &[Integer; 2], v: [&Integer; 2]) {
    product.assign(&u[0] * v[0]);
    *product += &u[1] * v[1];
}

impl DualLattice {
    /// ℤ², the lattice modulo 1.
    pub fn whole() -> Self {
        Self {
            basis: [[1, 0], [0, 1]].map(|row| row.map(Integer::from)),
            modulus: 1.into(),
            norms: [1, 1, 2].map(Integer::from),
            overlap: 0.into(),
            collides: false,
            spare: Default::default(),
        }
    }

    pub fn of(z: [&Integer; 2], modulus: &Integer) -> Self {
        let mut lattice = Self::whole();
        lattice.refine(z, modulus);
        lattice
    }

    /// Passes to `modulus`, a multiple of the present one. That costs a few steps, at any level.
    pub fn refine(&mut self, z: [&Integer; 2], modulus: &Integer) {
        let ([u, v], [period, r, s, x, y, shared]) = (&mut self.basis, &mut self.spare);
        period.assign(modulus.div_exact_ref(&self.modulus));
        for (residue, vector) in [(&mut *r, &*u), (&mut *s, &*v)] {
            assign_dot(residue, vector, z);
            residue.div_exact_mut(&self.modulus);
            residue.modulo_mut(period);
        }
        // The solutions of x·r + y·s ≡ 0 modulo the index have the basis (period, 0), (x, y).
        (&mut *y, &mut *x).assign(r.extended_gcd_ref(period));
        period.div_exact_mut(y);
        shared.assign(y.gcd_ref(s));
        if *shared != 1 {
            self.collides = true;
            s.div_exact_mut(shared);
            y.div_exact_mut(shared);
        }
        x.neg_assign();
        *x *= &*s;
        x.modulo_mut(period);
        for axis in 0..2 {
            v[axis] *= &*y;
            v[axis] += &u[axis] * &*x;
            u[axis] *= &*period;
        }
        assign_dot(&mut self.norms[0], u, u.each_ref());
        assign_dot(&mut self.norms[1], v, v.each_ref());
        assign_dot(&mut self.overlap, u, v.each_ref());
        self.modulus.assign(modulus);
        self.reduce();
    }

    /// Gauss reduction. The inner products are updated, never multiplied out again.
    fn reduce(&mut self) {
        let [times, rest, ..] = &mut self.spare;
        loop {
            if self.norms[1] < self.norms[0] {
                self.basis.swap(0, 1);
                self.norms.swap(0, 1);
            }
            (&mut *times, &mut *rest).assign(self.overlap.div_rem_round_ref(&self.norms[0]));
            let [u, v] = &mut self.basis;
            v[0] -= &u[0] * &*times;
            v[1] -= &u[1] * &*times;
            self.overlap += &*rest;
            self.norms[1] -= &self.overlap * &*times;
            std::mem::swap(&mut self.overlap, rest);
            if self.norms[1] >= self.norms[0] {
                break;
            }
        }
        if self.overlap < 0 {
            self.overlap.neg_assign();
            self.basis[1].iter_mut().for_each(Integer::neg_assign);
        }
        let [short, long, third] = &mut self.norms;
        third.assign(&*short + &*long);
        *third -= &self.overlap * 2u8;
    }

    /// b·z over the modulus for each vector b of the basis, modulo `block`.
    pub fn residues(&self, z: [&Integer; 2], block: u32) -> [u32; 2] {
        let mut product = Integer::new();
        self.basis.each_ref().map(|vector| {
            assign_dot(&mut product, vector, z);
            product.div_exact_mut(&self.modulus);
            product.mod_u(block)
        })
    }

    /// The number of distinct points.
    pub fn determinant(&self) -> Integer {
        let [u, v] = &self.basis;
        (Integer::from(&u[0] * &v[1]) - &u[1] * &v[0]).abs()
    }

    pub fn collides(&self) -> bool {
        self.collides
    }

    /// (N·ρ)², unless points collide.
    pub fn scaled_ratio(&self) -> Option<Integer> {
        (!self.collides()).then(|| Integer::from(&self.norms[1] * &self.norms[2]))
    }

    /// ρ² to some fifteen digits, or infinity.
    pub fn estimate(&self) -> f64 {
        let [_, long, third] = self.norms.each_ref().map(|norm| ratio(norm, &self.modulus));
        if self.collides { f64::INFINITY } else { long * third }
    }

    pub fn is_worse_than(&self, other: &Self) -> bool {
        match (self.scaled_ratio(), other.scaled_ratio()) {
            (Some(own), Some(others)) => {
                own * other.modulus.clone().square() > others * self.modulus.clone().square()
            }
            (_, others) => others.is_some(),
        }
    }

    /// The periodic ρ.
    pub fn ratio(&self, digits: u32) -> Measured {
        match self.scaled_ratio() {
            Some(scaled) => Measured::root(scaled, self.modulus.clone().square(), digits),
            None => Measured::infinite(),
        }
    }

    /// The periodic q, h and ρ.
    pub fn radii(&self, digits: u32) -> [Measured; 3] {
        let area = self.determinant().square();
        let shortest = if self.collides { Integer::new() } else { self.norms[0].clone() };
        let covering =
            Measured::root(self.norms.iter().product(), area.clone().square() << 2u32, digits);
        [Measured::root(shortest, area << 2u32, digits), covering, self.ratio(digits)]
    }

    /// A deepest hole on the torus, as (x, y, w) for (x/w, y/w) with w > 0: the circumcentre of
    /// 0, b₁ and b₂, turned by a right angle and divided by the number of distinct points.
    pub fn hole(&self) -> [Integer; 3] {
        let ([u, v], [short, long, _]) = (&self.basis, &self.norms);
        let [x, y] = [0, 1].map(|axis| Integer::from(short * &v[axis]) - long * &u[axis]);
        [x, y, self.determinant().square() * 2u8]
    }
}
