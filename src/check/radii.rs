//! The separation and covering radius of a projection, from a closest pair and a deepest hole.

use num_bigint::BigInt;
use num_traits::{One, Signed};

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
    values: [Value; 3],
    domain: Domain,
    digits: Digits,
) -> Checked<Value> {
    let names = match domain {
        Domain::Torus => {
            ["the periodic separation", "the periodic covering radius", "the periodic mesh ratio"]
        }
        Domain::Square => [
            "the Euclidean separation",
            "the Euclidean covering radius",
            "the Euclidean mesh ratio",
        ],
    };
    let [separation, covering, ratio] = values;
    digits.encloses(names[0], stored[0], separation)?;
    digits.encloses(names[1], stored[1], covering)?;
    digits.encloses(names[2], stored[2], ratio)
}

/// A true length among `size` Kronecker points, from squared bounds on it in the model (Lemma 11).
pub fn true_length(points: &Points, size: u128, least: &Fraction, greatest: &Fraction) -> Interval {
    let drift = BigInt::from(size) * 3u8;
    Interval {
        lo: least.floor().sqrt() - &drift,
        hi: greatest.floor().sqrt() + 1u8 + drift,
        bits: points.modulus.bits() - 1,
    }
}

/// A squared length in the model, as a length in the unit square.
fn length(points: &Points, square: &Fraction) -> Value {
    Value::Exact(square.times(&Fraction::new(1, points.modulus.pow(2))))
}

pub struct Witnesses<'a> {
    pub closest: &'a [Integer; 2],
    pub hole: &'a [Rational; 2],
}

impl Witnesses<'_> {
    /// q, h and ρ in the square, exactly, of a lattice of `size` points of which `distinct` differ.
    pub fn lattice_radii(
        &self,
        points: &mut Points,
        (size, distinct): (u128, u128),
        periodic_covering: &Value,
    ) -> Checked<[Value; 3]> {
        let apart = self.pair_distance(points, size, Domain::Square)?;
        let least = if distinct == size {
            points.closest(size, Domain::Square)?.0
        } else {
            Fraction::new(0, 1)
        };
        let [found, wanted] = [&apart, &least].map(|square| length(points, square));
        ensure!(
            apart == least,
            ClosestPair,
            "the named points are {found} apart, and the closest {wanted}"
        );

        let depth = self.hole_depth(points, distinct, Domain::Square)?;
        let covering = length(points, &depth);
        let deepest = periodic_covering.greatest_square() <= covering.least_square()
            && square::covers_frame(points, distinct, &depth)?;
        ensure!(
            deepest,
            DeepestHole,
            "the named hole has radius {covering}, and another is larger"
        );

        let ratio = match distinct == size {
            true => Value::root(depth.above() * least.below() * 4u8, depth.below() * least.above()),
            false => Value::Exact(Fraction::infinity()),
        };
        Ok([length(points, &least.times(&Fraction::new(1, 4))), covering, ratio])
    }

    /// q of all Kronecker prefixes of `size` to `through` points, and h and ρ of the first (Lemma 16).
    pub fn kronecker_radii(
        &self,
        points: &mut Points,
        [size, through]: [u128; 2],
        domain: Domain,
        digits: Digits,
    ) -> Checked<[Value; 3]> {
        // The witnesses may miss by far less than an enclosure is wide, so no tie is ever decided.
        let scale = BigInt::from(10).pow(digits.0 + 4);
        let slack = Fraction::new(&scale + 1u8, scale);

        let apart = self.pair_distance(points, size, domain)?;
        let (least, _) = points.closest(through, domain)?;
        let [found, wanted] = [&apart, &least].map(|square| length(points, square));
        ensure!(
            apart <= least.times(&slack),
            ClosestPair,
            "the named points are {found} apart, and the closest among {through} points {wanted}"
        );

        let depth = self.hole_depth(points, size, domain)?;
        let enough = Fraction::new(depth.times(&slack).floor(), 1);
        let deepest = torus::covers(points, size, &enough)?
            && (domain == Domain::Torus || square::covers_frame(points, size, &enough)?);
        ensure!(
            deepest,
            DeepestHole,
            "the named hole has radius {}, and another is larger",
            length(points, &depth)
        );

        let separation = true_length(points, through, &least, &apart).part(2);
        let covering = true_length(points, size, &depth, &enough);
        let ratio = covering.times(&separation.reciprocal()?);
        Ok([separation, covering, ratio].map(Value::from))
    }

    /// The squared distance between the named points.
    fn pair_distance(&self, points: &Points, size: u128, domain: Domain) -> Checked<Fraction> {
        let [first, second] = self.closest.each_ref().map(|index| index.to_u128().unwrap_or(size));
        ensure!(
            first < second && second < size,
            ClosestPair,
            "{} and {} are not ascending indices below {size}",
            self.closest[0],
            self.closest[1]
        );
        let (from, to) = (points.point(first), points.point(second));
        let gaps = [0, 1].map(|axis| (&to[axis] - &from[axis]).abs()).map(|gap| match domain {
            Domain::Torus => (&points.modulus - &gap).min(gap),
            Domain::Square => gap,
        });
        Ok(Fraction::new(gaps[0].pow(2) + gaps[1].pow(2), 1))
    }

    /// The squared distance from the named hole to the first `size` points.
    fn hole_depth(&self, points: &mut Points, size: u128, domain: Domain) -> Checked<Fraction> {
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
        let centre =
            hole.map(|part| part.times(&Fraction::new(points.modulus.clone(), BigInt::one())));
        points.depth(&centre, size, domain)
    }
}
