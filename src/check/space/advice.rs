//! What the checker asks of code that it does not trust. Whatever the answers are, it accepts
//! nothing false.

use num_bigint::BigInt;

/// The points x with `low` ≤ x ≤ `high` on every axis.
#[derive(Clone, Debug)]
pub struct Cuboid {
    pub low: Vec<i64>,
    pub high: Vec<i64>,
}

/// The half-space `normal`·x ≤ `offset`.
pub struct Wall {
    pub normal: Vec<i64>,
    pub offset: i128,
}

/// The claim that every point of `region` inside all `walls` is within `radius` of a site.
pub struct Scene {
    pub region: Cuboid,
    /// Their coordinates, one site after another.
    pub sites: Vec<i64>,
    pub walls: Vec<Wall>,
    pub radius: i64,
}

/// What to do with one box.
#[derive(Default)]
pub struct Advice {
    /// Weights for Lemma 39. An index counts the sites, and then the walls.
    pub weights: Vec<(usize, u64)>,
    /// The axis and the place at which to cut the box, if the weights do not settle it. With
    /// none, the adviser has found a hole.
    pub cut: Option<(usize, i64)>,
    /// The work that this advice took.
    pub steps: u64,
}

/// Advises on a box that is so many cuts below the region. A box comes after the one that it was
/// cut from, and before any other as large.
pub type Guide<'a> = Box<dyn FnMut(&Cuboid, usize) -> Advice + 'a>;

/// A vector of the lattice N·ℤˢ + ℤ·z, and the index of the point that it is a copy of.
pub struct LatticeVector {
    pub index: BigInt,
    pub parts: Vec<BigInt>,
}

#[derive(Default)]
pub struct LatticeAdvice {
    pub basis: Vec<LatticeVector>,
    /// The vectors whose bisectors bound the Voronoi cell, as combinations of the basis.
    pub neighbours: Vec<Vec<i64>>,
}

pub trait Adviser: Sync {
    fn guide<'a>(&self, scene: &'a Scene) -> Guide<'a>;

    /// A reduced basis for the modulus N and the vector z, and its neighbours if they are wanted.
    fn lattice(&self, modulus: &BigInt, vector: &[BigInt], neighbours: bool) -> LatticeAdvice;

    /// The real and imaginary parts of each root of a monic polynomial, times 2^`bits`. Its
    /// coefficients come from the leading one down.
    fn roots(&self, coefficients: &[BigInt], bits: u64) -> Vec<[BigInt; 2]>;
}
