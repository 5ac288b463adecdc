//! The separation and covering radius of a projection, from a closest pair and a deepest hole.

use num_bigint::BigInt;
use num_traits::Signed;

use super::fraction::Fraction;
use super::interval::Interval;
use super::points::{Domain, Points};
use super::rejection::{Checked, ensure};
use super::value::{Digits, Value};
use super::{square, torus};
use crate::certificate::{Enclosure, Integer, Rational};

/// The stored q, h and ρ enclose `values`. Returns ρ.
pub fn stored_radii(
    stored: [&Enclosure; 3],
    [q, h, ratio]: [Value; 3],
    digits: Digits,
) -> Checked<Value> {
    digits.encloses("the separation", stored[0], q)?;
    digits.encloses("the radius of the hole", stored[1], h)?;
    digits.encloses("the mesh ratio", stored[2], ratio)
}

/// How far a length among `size` Kronecker points may be from the model's (Lemma 11).
pub fn drift(size: u128) -> BigInt {
    BigInt::from(size) * 3u8
}

/// A true length among `size` Kronecker points, from bounds on its square in the model.
pub fn true_length(points: &Points, size: u128, least: &Fraction, greatest: &Fraction) -> Interval {
    let (lo, hi) = (least.floor().sqrt(), greatest.floor().sqrt() + 1u8);
    Interval { lo: lo - drift(size), hi: hi + drift(size), bits: points.modulus.bits() - 1 }
}

/// A squared length in the model, as a length in the unit square.
fn length(points: &Points, square: &Fraction) -> Value {
    Value::Exact(square.times(&Fraction::new(1, points.modulus.pow(2))))
}

/// Stored radii and their witnesses. The covering is proved last, because it costs the most.
pub struct Measurement<'a> {
    pub radii: [&'a Enclosure; 3],
    pub closest: &'a [Integer; 2],
    pub hole: &'a [Rational; 2],
    pub domain: Domain,
    pub digits: Digits,
}

impl Measurement<'_> {
    /// Exactly, for a lattice of `size` points of which `distinct` differ. Returns ρ.
    pub fn of_lattice(
        &self,
        points: &mut Points,
        (size, distinct): (u128, u128),
        periodic_covering: &Value,
    ) -> Checked<Value> {
        let collides = distinct < size;
        let least =
            if collides { Fraction::new(0, 1) } else { points.closest(size, self.domain)?.0 };
        self.pair_distance(points, size, &least)?;
        let depth = self.hole_depth(points, distinct)?;

        let (separation, covering) =
            (length(points, &least.times(&Fraction::new(1, 4))), length(points, &depth));
        let ratio = match collides {
            true => Value::Exact(Fraction::infinity()),
            false => {
                Value::root(depth.above() * least.below() * 4u8, depth.below() * least.above())
            }
        };
        let ratio = stored_radii(self.radii, [separation, covering.clone(), ratio], self.digits)?;

        let covered = periodic_covering.greatest_square() <= covering.least_square()
            && square::covers_frame(points, distinct, &depth)?;
        ensure!(covered, DeepestHole, "some hole has a radius above {covering}");
        Ok(ratio)
    }

    /// For the Kronecker prefixes of `size` to `through` points (Lemma 16). Returns ρ of the first.
    pub fn of_run(&self, points: &mut Points, [size, through]: [u128; 2]) -> Checked<Value> {
        // The witnesses may miss by far less than an enclosure is wide, so no tie is ever decided.
        let scale = BigInt::from(10).pow(self.digits.0 + 4);
        let slack = Fraction::new(&scale + 1u8, scale);
        let (least, _) = points.closest(through, self.domain)?;
        let apart = self.pair_distance(points, size, &least.times(&slack))?;
        let depth = self.hole_depth(points, size)?;
        let enough = Fraction::new(depth.times(&slack).floor(), 1);

        let separation = true_length(points, through, &least, &apart).part(2);
        let covering = true_length(points, size, &depth, &enough);
        let ratio = covering.times(&separation.reciprocal()?);
        let ratio =
            stored_radii(self.radii, [separation, covering, ratio].map(Value::from), self.digits)?;

        let covered = torus::covers(points, size, &enough)?
            && (self.domain == Domain::Torus || square::covers_frame(points, size, &enough)?);
        ensure!(covered, DeepestHole, "some hole has a radius above {}", length(points, &depth));
        Ok(ratio)
    }

    /// The squared distance between the named points, which must be at most `most`.
    fn pair_distance(&self, points: &Points, size: u128, most: &Fraction) -> Checked<Fraction> {
        let [first, second] = self.closest.each_ref().map(|index| index.to_u128().unwrap_or(size));
        ensure!(
            first < second && second < size,
            ClosestPair,
            "{} and {} are not ascending indices below {size}",
            self.closest[0],
            self.closest[1]
        );
        let (from, to) = (points.point(first), points.point(second));
        let gaps =
            [0, 1].map(|axis| (&to[axis] - &from[axis]).abs()).map(|gap| match self.domain {
                Domain::Torus => (&points.modulus - &gap).min(gap),
                Domain::Square => gap,
            });
        let apart = Fraction::new(gaps[0].pow(2) + gaps[1].pow(2), 1);
        let [found, wanted] = [&apart, most].map(|square| length(points, square));
        ensure!(apart <= *most, ClosestPair, "the named points are {found} apart, not {wanted}");
        Ok(apart)
    }

    /// The squared distance from the named hole to the first `size` points.
    fn hole_depth(&self, points: &mut Points, size: u128) -> Checked<Fraction> {
        let hole = self.hole.each_ref().map(Fraction::from);
        let inside =
            hole.iter().all(|part| !part.above().is_negative() && part.above() <= part.below());
        ensure!(
            inside,
            DeepestHole,
            "({}, {}) is outside the unit square",
            self.hole[0],
            self.hole[1]
        );
        let most_bits = 3 * points.modulus.bits() + 16;
        let short = hole.iter().all(|part| part.below().bits() <= most_bits);
        ensure!(short, Limit, "a denominator of the hole has more than {most_bits} bits");
        let centre = hole.map(|part| part.times(&Fraction::new(points.modulus.clone(), 1)));
        points.depth(&centre, size, self.domain)
    }
}
