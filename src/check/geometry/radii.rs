//! The separation and covering radius of a projection, from a closest pair and a deepest hole.

use std::fmt;

use num_bigint::BigInt;
use num_traits::Signed;

use crate::certificate::Witnessed;
use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::value::Value;
use crate::check::geometry::covering::Covering;
use crate::check::geometry::planar::determinant;
use crate::check::geometry::points::{Domain, Points};
use crate::check::geometry::tower::Projection;
use crate::check::rejection::{Checked, Place, ensure};
use crate::check::summary::Summary;

/// Compares stored radii with their witnesses. That no hole is deeper is left to a `Covering`.
pub struct Measurement<'a> {
    pub stored: Witnessed<'a>,
    pub place: Place,
    pub domain: Domain,
    pub summary: &'a Summary<'a>,
}

impl Measurement<'_> {
    /// Exactly, for a lattice in the square.
    pub fn of_lattice(&self, lattice: &Projection) -> Checked<Covering> {
        let count = |number: &BigInt| u128::try_from(number).expect("within the limits");
        let (size, distinct) = (count(&lattice.modulus), count(&determinant(&lattice.basis)));
        let mut points = Points::new(lattice.z.clone(), lattice.modulus.clone());
        let collides = distinct < size;
        let least =
            if collides { Fraction::new(0, 1) } else { points.closest(size, self.domain)?.0 };
        self.pair_distance(&points, size, &least)?;
        let depth = self.hole_depth(&mut points, distinct)?;

        let least = least.times(&Fraction::new(1, 4));
        let (h, ratio) = (points.length(&depth), Value::Exact(depth.over(&least)));
        self.compare([points.length(&least), h.clone(), ratio])?;
        let [_, periodic, _] = lattice.radii();
        let covers_torus = periodic.greatest_square() <= h.least_square();
        ensure!(covers_torus, DeepestHole, "some hole has a radius above {h}");
        let (domain, place) = (self.domain, self.to_string());
        Ok(Covering { points, size: distinct, square: depth, domain, covers_torus, place })
    }

    /// For the Kronecker prefixes of `size` to `through` points (Lemma 16).
    pub fn of_run(&self, points: &mut Points, [size, through]: [u128; 2]) -> Checked<Covering> {
        // The witnesses may miss by far less than an enclosure is wide, so no tie is ever decided.
        let scale = BigInt::from(10).pow(self.summary.digits.0 + 4);
        let slack = Fraction::new(&scale + 1u8, scale);
        let (least, _) = points.closest(through, self.domain)?;
        let apart = self.pair_distance(points, size, &least.times(&slack))?;
        let depth = self.hole_depth(points, size)?;
        let square = Fraction::new(depth.times(&slack).floor(), 1);

        let q = points.true_length(through, &least, &apart).part(2);
        let h = points.true_length(size, &depth, &square);
        let ratio = h.times(&q.reciprocal()?);
        self.compare([q, h, ratio].map(Value::from))?;
        let (points, domain, place) = (points.clone(), self.domain, self.to_string());
        Ok(Covering { points, size, square, domain, covers_torus: false, place })
    }

    fn compare(&self, radii: [Value; 3]) -> Checked {
        self.summary.digits.radii(self.stored.radii, &radii)?;
        let name = match self.domain {
            Domain::Torus => "periodic_mesh_ratio",
            Domain::Square => "euclidean_mesh_ratio",
        };
        self.summary.admits(name, &self.place, &radii[2])
    }

    /// The squared distance between the named points, which must be at most `most`.
    fn pair_distance(&self, points: &Points, size: u128, most: &Fraction) -> Checked<Fraction> {
        let [m, n] = self.stored.closest;
        let [first, second] = [m, n].map(|index| index.to_u128().unwrap_or(size));
        let exist = first < second && second < size;
        ensure!(exist, ClosestPair, "{m} and {n} are not ascending indices below {size}");
        let (from, to) = (points.point(first), points.point(second));
        let gap = |axis: usize| match (self.domain, (&to[axis] - &from[axis]).abs()) {
            (Domain::Torus, gap) => (&points.modulus - &gap).min(gap),
            (Domain::Square, gap) => gap,
        };
        let apart = Fraction::new(gap(0).pow(2) + gap(1).pow(2), 1);
        let [found, wanted] = [&apart, most].map(|square| points.length(square));
        ensure!(apart <= *most, ClosestPair, "the named points are {found} apart, not {wanted}");
        Ok(apart)
    }

    /// The squared distance from the named hole to the first `size` points.
    fn hole_depth(&self, points: &mut Points, size: u128) -> Checked<Fraction> {
        let [x, y] = self.stored.hole;
        let (hole, most_bits) = ([x, y].map(Fraction::from), 3 * points.modulus.bits() + 16);
        let inside = |part: &Fraction| !part.above().is_negative() && part.above() <= part.below();
        ensure!(hole.iter().all(inside), DeepestHole, "({x}, {y}) is outside the unit square");
        let short = hole.iter().all(|part| part.below().bits() <= most_bits);
        ensure!(short, Limit, "a denominator of the hole has more than {most_bits} bits");
        let centre = hole.map(|part| part.times(&Fraction::new(points.modulus.clone(), 1)));
        points.depth(&centre, size, self.domain)
    }
}

impl fmt::Display for Measurement<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let side = if self.domain == Domain::Square { ", in the square" } else { "" };
        write!(f, "{}{side}", self.place)
    }
}
