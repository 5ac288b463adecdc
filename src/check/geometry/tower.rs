//! Rank-1 lattices with one generating vector and base^level points, and their projections (Lemma 5).

use num_bigint::BigInt;
use num_integer::Integer;

use crate::certificate::{self, LatticeProblem, Metric, Pair, pick};
use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::value::Value;
use crate::check::geometry::ascent::Ascent;
use crate::check::geometry::planar::{Basis, determinant, dot, scaled_ratio};
use crate::check::geometry::points::Points;
use crate::check::geometry::preview::RoughCap;
use crate::check::rejection::Checked;
use crate::check::workers::Workers;

pub struct Tower {
    pub base: BigInt,
    pub vector: Vec<BigInt>,
}

/// Two coordinates of one level.
pub struct PlanarLattice {
    pub level: u32,
    pub modulus: BigInt,
    pub z: [BigInt; 2],
    /// A reduced basis of the dual lattice {h : h·z ≡ 0}.
    pub basis: Basis,
}

impl Tower {
    pub fn of(vector: &[certificate::Integer], base: &certificate::Integer) -> Self {
        Self {
            base: base.value(),
            vector: vector.iter().map(certificate::Integer::value).collect(),
        }
    }

    pub fn of_lattice(problem: &LatticeProblem) -> Self {
        Self::of(&problem.vector, &problem.base)
    }

    /// The modulus of `level`, and the vector in least residues.
    pub fn at(&self, level: u32) -> (BigInt, Vec<BigInt>) {
        let modulus = self.base.pow(level);
        let vector = self.vector.iter().map(|z| z.mod_floor(&modulus)).collect();
        (modulus, vector)
    }

    /// The projections of `pair` at ascending `levels`.
    pub fn climb(&self, pair: Pair, levels: &[u32]) -> impl Iterator<Item = PlanarLattice> {
        self.climb_unless(pair, levels, |_, _| false)
    }

    /// The projections at `wanted`, and at every other of `levels` whose squared ratio may be above `cap`.
    pub fn climb_past(
        &self,
        pair: Pair,
        levels: &[u32],
        wanted: u32,
        cap: &Fraction,
    ) -> impl Iterator<Item = PlanarLattice> {
        let cap = (!cap.is_infinite()).then(|| RoughCap::new(cap));
        self.climb_unless(pair, levels, move |level, ascent| {
            level != wanted && cap.is_none_or(|cap| ascent.is_surely_within(cap))
        })
    }

    fn climb_unless(
        &self,
        pair: Pair,
        levels: &[u32],
        is_skipped: impl Fn(u32, &Ascent) -> bool,
    ) -> impl Iterator<Item = PlanarLattice> {
        let z = pick(&self.vector, pair);
        let mut ascent = Ascent::new(z.map(Clone::clone), &self.base);
        let mut reached = 0;
        levels.iter().filter_map(move |&level| {
            ascent.rise(&self.base.pow(level - reached));
            reached = level;
            if is_skipped(level, &ascent) {
                return None;
            }
            let (modulus, basis) = ascent.exact();
            let z = z.map(|component| component.mod_floor(&modulus));
            Some(PlanarLattice { level, modulus, z, basis })
        })
    }

    /// The periodic ρ of `pair` at `level`.
    pub fn ratio(&self, pair: Pair, level: u32) -> Value {
        let [.., ratio] = self.climb(pair, &[level]).next().expect("there is one level").radii();
        ratio
    }
}

impl PlanarLattice {
    /// The lattice as a model. This and the next three are for sizes that the square's limit admits.
    pub fn points(&self) -> Points {
        Points::new(self.z.clone(), self.modulus.clone())
    }

    pub fn size(&self) -> u128 {
        u128::try_from(&self.modulus).expect("within the limits")
    }

    /// The first this many points are all that there are.
    pub fn distinct_points(&self) -> u128 {
        u128::try_from(determinant(&self.basis)).expect("within the limits")
    }

    /// (2q)² in the square, in the units of `points`, its model.
    pub fn least_square_distance(
        &self,
        points: &mut Points,
        workers: Workers,
    ) -> Checked<Fraction> {
        if self.distinct_points() < self.size() {
            return Ok(Fraction::whole(0));
        }
        Ok(points.closest(self.size(), Metric::Euclidean, workers)?.square)
    }

    /// The periodic q, h and ρ.
    pub fn radii(&self) -> [Value; 3] {
        let distinct = determinant(&self.basis);
        let area = distinct.pow(2);
        let shortest = dot(&self.basis[0], &self.basis[0]);
        let ratio = scaled_ratio(&self.basis);
        let covering = Value::root(&shortest * &ratio, 4 * area.pow(2));
        if distinct == self.modulus {
            [Value::root(shortest, 4 * &area), covering, Value::root(ratio, area)]
        } else {
            [Value::root(0, 1), covering, Value::Exact(Fraction::infinity())]
        }
    }
}
