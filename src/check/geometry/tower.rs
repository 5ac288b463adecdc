//! Rank-1 lattices with one generating vector and base^level points, and their projections (Lemma 5).

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::certificate::{self, LatticeProblem};
use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::value::Value;
use crate::check::geometry::planar::{Basis, Congruence, determinant, dot, reduce, scaled_ratio};

pub struct Tower {
    pub base: BigInt,
    pub vector: Vec<BigInt>,
}

/// Two coordinates of one level.
pub struct Projection {
    pub level: u32,
    pub modulus: BigInt,
    pub z: [BigInt; 2],
    /// A reduced basis of the dual lattice {h : h·z ≡ 0}.
    pub basis: Basis,
}

impl Tower {
    pub fn of_lattice(problem: &LatticeProblem) -> Self {
        let vector = problem.vector.iter().map(certificate::Integer::value).collect();
        Self { base: problem.base.value(), vector }
    }

    /// The modulus of `level`, and the vector in least residues.
    pub fn at(&self, level: u32) -> (BigInt, Vec<BigInt>) {
        let modulus = self.base.pow(level);
        let vector = self.vector.iter().map(|z| z.mod_floor(&modulus)).collect();
        (modulus, vector)
    }

    /// The projections of `pair` at ascending `levels`. Each dual lattice is found inside the one before.
    pub fn climb(&self, pair: [usize; 2], levels: &[u32]) -> impl Iterator<Item = Projection> {
        let (zero, one) = (BigInt::zero, BigInt::one);
        let (mut basis, mut lower, mut below) = ([[one(), zero()], [zero(), one()]], one(), 0);
        levels.iter().map(move |&level| {
            let step = self.base.pow(level - below);
            let modulus = &lower * &step;
            let z = pair.map(|coordinate| self.vector[coordinate - 1].mod_floor(&modulus));
            let [first, second] = basis.each_ref().map(|b| (dot(b, &z) / &lower).mod_floor(&step));
            let combined =
                |[s, t]: [BigInt; 2]| [0, 1].map(|k| &s * &basis[0][k] + &t * &basis[1][k]);
            basis = reduce(Congruence::new(&first, &step).solutions(&second).map(combined));
            (lower, below) = (modulus.clone(), level);
            Projection { level, modulus, z, basis: basis.clone() }
        })
    }

    /// The periodic ρ of `pair` at `level`.
    pub fn ratio(&self, pair: [usize; 2], level: u32) -> Value {
        let [.., ratio] = self.climb(pair, &[level]).next().expect("there is one level").radii();
        ratio
    }
}

impl Projection {
    /// The periodic q, h and ρ.
    pub fn radii(&self) -> [Value; 3] {
        let (distinct, shortest) = (determinant(&self.basis), dot(&self.basis[0], &self.basis[0]));
        let (ratio, area) = (scaled_ratio(&self.basis), distinct.pow(2));
        let covering = Value::root(&shortest * &ratio, 4 * area.pow(2));
        if distinct == self.modulus {
            [Value::root(shortest, 4 * &area), covering, Value::root(ratio, area)]
        } else {
            [Value::root(0, 1), covering, Value::Exact(Fraction::infinity())]
        }
    }
}
