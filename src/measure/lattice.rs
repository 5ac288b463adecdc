//! A projection of a rank-1 lattice on the torus, from a reduced basis of N·ℤˢ + ℤ·z.

use std::cell::OnceCell;

use dashu_int::IBig;
use dashu_int::ops::{Abs, Gcd, RemEuclid};
use dashu_ratio::RBig;

use super::deepest::{Hole, Search};
use super::shape::{Goal, Precision, Shape, Stair};
use crate::advice::explorer::{Cuboid, Explorer, Wall};
use crate::advice::reduction::{Reduced, dot};
use crate::advice::wide::Wide;
use crate::certificate::limits::projections::has_few_points;
use crate::error::Result;
use crate::work::Work;

/// A vector whose square is within this factor of the least, in doubles, is compared exactly.
const NEARLY: f64 = 1.000_001;

/// Each wall is moved out by this much for each axis, or rounding could leave nothing of a thin cell.
const THICKNESS: f64 = 1e-15;

/// The steps that the checker takes for one node of an enumeration, in each coordinate.
const STEPS_OF_A_NODE: u64 = 64;

pub struct Lattice {
    modulus: IBig,
    vector: Vec<IBig>,
    reduced: OnceCell<Reduced>,
}

/// The squared distance of a point from point 0, and its index. The least is the one that is named.
type Candidate = (IBig, IBig);

impl Lattice {
    pub fn new(modulus: IBig, vector: Vec<IBig>) -> Self {
        Self { modulus, vector, reduced: OnceCell::new() }
    }

    fn reduced(&self) -> &Reduced {
        self.reduced.get_or_init(|| Reduced::new(&self.modulus, &self.vector))
    }

    /// `number` or its negative, whichever has the lesser residue.
    fn folded(&self, number: IBig) -> IBig {
        let residue = IBig::from(number.rem_euclid(&self.modulus));
        (&self.modulus - &residue).min(residue)
    }

    /// Point `index`, unless it is point 0.
    fn candidate(&self, index: IBig) -> Option<Candidate> {
        let index = self.folded(index);
        let gaps: Vec<_> = self.vector.iter().map(|z| self.folded(z * &index)).collect();
        (!index.is_zero()).then(|| (dot(&gaps, &gaps), index))
    }

    fn nearest_by_index(&self, modulus: u64, work: &mut Work) -> Result<Candidate> {
        let steps: Vec<u64> =
            self.vector.iter().map(|z| z.try_into().expect("a residue")).collect();
        let mut point = steps.clone();
        let mut best = (u128::MAX, 0);
        for index in 1..=modulus / 2 {
            work.add(steps.len() as u64)?;
            work.keep_pace(2.0 * index as f64 / modulus as f64)?;
            let gaps = point.iter().map(|&x| u128::from(x.min(modulus - x)));
            best = best.min((gaps.map(|gap| gap * gap).sum(), index));
            for (x, step) in point.iter_mut().zip(&steps) {
                *x = (*x + step).min((*x + step).wrapping_sub(modulus));
            }
        }
        Ok((best.0.into(), best.1.into()))
    }

    fn nearest_by_basis(&self, work: &mut Work) -> Result<Candidate> {
        let reduced = self.reduced();
        let candidates = reduced.indices.iter().filter_map(|index| self.candidate(index.clone()));
        let mut best = candidates.min().expect("the basis spans more than the copies of point 0");
        let unit = Wide::of(&best.0);
        let origin = vec![0.0; self.vector.len()];
        let nodes = work.steps_left() / (STEPS_OF_A_NODE * origin.len() as u64);
        let is_done = reduced.walk(&origin, (NEARLY, unit), nodes, &mut |coefficients, _| {
            let index = reduced.indices.iter().zip(coefficients).map(|(index, x)| index * x).sum();
            if let Some(candidate) = self.candidate(index).filter(|own| *own < best) {
                best = candidate;
            }
            NEARLY * (Wide::of(&best.0) / unit).value()
        });
        if is_done { Ok(best) } else { Err(work.refusal()) }
    }

    /// The e for which 2^e is from two to four times ½·√Σ|b*|², a bound on the covering radius.
    fn exponent(&self) -> i64 {
        let heights = &self.reduced().heights;
        let greatest = heights.iter().map(|height| height.exponent).max().expect("a vector");
        let shares = heights.iter().map(|&height| (height / Wide::new(1.0, greatest)).value());
        (Wide::new(shares.sum(), greatest).exponent + 2).div_euclid(2)
    }

    /// The bisector of the origin and a vector.
    fn wall(&self, coefficients: &[i64]) -> Wall {
        let vector = self.reduced().combined(coefficients);
        let longest = vector.iter().map(|part| part.abs()).max().expect("it has a coordinate");
        let longest = Wide::of(&longest);
        let normal = vector.iter().map(|part| (Wide::of(part) / longest).value()).collect();
        let offset = Wide::of(&dot(&vector, &vector)) / longest / Wide::new(2.0, self.exponent());
        Wall { normal, offset: offset.value() + THICKNESS * vector.len() as f64 }
    }
}

impl Shape for Lattice {
    fn stairs(&self, first: usize, work: &mut Work) -> Result<Vec<Stair>> {
        let repeats = self.vector.iter().fold(self.modulus.clone(), |own, z| own.gcd(z).into());
        let (square, index) = match u64::try_from(&self.modulus) {
            _ if !repeats.is_one() => (IBig::ZERO, &self.modulus / repeats),
            Ok(modulus) if has_few_points(modulus, self.vector.len()) => {
                self.nearest_by_index(modulus, work)?
            }
            _ => self.nearest_by_basis(work)?,
        };
        let square = RBig::from_parts(square, self.modulus.sqr());
        Ok(vec![Stair { size: first, indices: [IBig::ZERO, index], square, is_exact: true }])
    }

    fn unit(&self) -> RBig {
        RBig::from_parts_signed(IBig::ONE << self.exponent() as usize, self.modulus.clone())
    }

    fn sides(&self) -> Option<Vec<RBig>> {
        None
    }

    /// The farthest point of the Voronoi cell of the origin, which is symmetric.
    fn hole(
        &self,
        _: usize,
        goal: Goal,
        precision: Precision,
        work: &mut Work,
    ) -> Result<Option<Hole>> {
        let dimension = self.vector.len();
        let walls = self.reduced().neighbours().into_iter().map(|own| self.wall(&own)).collect();
        let origin = vec![0.0; dimension];
        let explorer = &mut Explorer::new(dimension, origin.clone(), walls, f64::INFINITY);
        let mut region = Cuboid { low: vec![-0.5; dimension], high: vec![0.5; dimension] };
        region.low[0] = 0.0;
        let mut search = Search { goal, precision, best: Hole { place: origin, depth: 0.0 } };
        search.settle(explorer, &region, f64::INFINITY, work)?;
        Ok(search.result())
    }
}
