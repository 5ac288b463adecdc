//! The separation and covering radius of a projection, from a closest pair and a deepest hole.

use num_bigint::BigInt;
use num_traits::Signed;

use crate::certificate::{Integer, Metric, Rational, Witnessed};
use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::value::Value;
use crate::check::geometry::covering::{Claim, Covering};
use crate::check::geometry::points::Points;
use crate::check::geometry::tower::PlanarLattice;
use crate::check::rejection::{At, Checked, Place, Rule, ensure};
use crate::check::summary::Summary;
use crate::check::workers::Workers;

/// The witnesses of a run may miss by 10^−(digits + this) of a squared length. That is far less than
/// an enclosure is wide, and no tie is ever decided.
const SLACK_DIGITS: u32 = 4;

/// Compares stored radii with their witnesses. That no hole is deeper is left to a `Covering`.
pub struct Measurement<'a> {
    pub stored: Witnessed<'a>,
    pub place: Place,
    pub metric: Metric,
    pub summary: &'a Summary<'a>,
    pub workers: Workers<'a>,
}

impl Measurement<'_> {
    /// Exactly, for a lattice in the square.
    pub fn of_lattice(&self, lattice: &PlanarLattice) -> Checked<Covering> {
        self.lattice_rules(lattice).at(self.place.measured(self.metric))
    }

    /// For the Kronecker prefixes of `size` to `through` points (Lemma 16).
    pub fn of_run(&self, points: &mut Points, span: [u128; 2]) -> Checked<Covering> {
        let [size, through] = span;
        let rules = match points.period_below(through) {
            Some(period) => self.collision_rules(points, size, period),
            None => self.run_rules(points, span),
        };
        rules.at(self.place.measured(self.metric))
    }

    fn lattice_rules(&self, lattice: &PlanarLattice) -> Checked<Covering> {
        let mut points = lattice.points();
        let least = lattice.least_square_distance(&mut points, self.workers)?;
        self.pair_distance(&points, lattice.size(), &least)?;
        let size = lattice.distinct_points();
        let depth = self.hole_depth(&mut points, size)?;

        let q_square = least / 4;
        let h = points.length(&depth);
        let Some(ratio) = depth.over(&q_square) else {
            return Err(Rule::DeepestHole.broken("the hole is one of the points"));
        };
        self.compare([points.length(&q_square), h.clone(), Value::Exact(ratio)])?;
        let [_, periodic, _] = lattice.radii();
        let covers_torus = periodic.greatest_square() <= h.least_square();
        ensure!(covers_torus, DeepestHole, "some hole has a radius above {h}");
        Ok(Covering { covers_torus, ..self.covering(points, size, depth) })
    }

    fn run_rules(&self, points: &mut Points, [size, through]: [u128; 2]) -> Checked<Covering> {
        let slack = self.slack();
        let least = points.closest(through, self.metric, self.workers)?.square;
        let apart = self.pair_distance(points, size, &(&least * &slack))?;
        let depth = self.hole_depth(points, size)?;
        let deepest = Fraction::whole((&depth * slack).floor());

        let q = points.true_length(through, &least, &apart) / 2;
        let h = points.true_length(size, &depth, &deepest);
        let ratio = &h * q.reciprocal()?;
        self.compare([q, h, ratio].map(Value::from))?;
        Ok(self.covering(points.clone(), size, deepest))
    }

    /// From `size` points on, the sequence only repeats its first `period` points (Lemma 24).
    fn collision_rules(&self, points: &mut Points, size: u128, period: u128) -> Checked<Covering> {
        let [first, second] = named_indices(self.stored.closest, size)?;
        let coincide = (second - first) % period == 0;
        ensure!(
            coincide,
            Collision,
            "points {first} and {second} differ, and 0 and {period} do not"
        );
        let depth = self.hole_depth(points, period)?;
        let deepest = Fraction::whole((&depth * self.slack()).floor());

        let h = points.true_length(period, &depth, &deepest);
        self.compare([Value::root(0, 1), h.into(), Value::Exact(Fraction::infinity())])?;
        Ok(self.covering(points.clone(), period, deepest))
    }

    fn slack(&self) -> Fraction {
        let scale = BigInt::from(10).pow(self.summary.digits.0 + SLACK_DIGITS);
        Fraction::new(&scale + 1u8, scale)
    }

    fn covering(&self, points: Points, size: u128, square: Fraction) -> Covering {
        Covering {
            points,
            size,
            square,
            metric: self.metric,
            covers_torus: false,
            claim: Claim::DeepestHole,
            place: self.place.clone(),
        }
    }

    fn compare(&self, radii: [Value; 3]) -> Checked {
        self.summary.digits.radii(self.stored.radii, &radii)?;
        let [_, _, ratio] = &radii;
        self.summary.admits(self.metric.mesh_ratio(), &self.place, ratio)
    }

    /// The squared distance between the named points, which must be at most `most`.
    fn pair_distance(&self, points: &Points, size: u128, most: &Fraction) -> Checked<Fraction> {
        let [from, to] = named_indices(self.stored.closest, size)?.map(|index| points.point(index));
        let [x, y] = [0, 1].map(|axis| {
            let gap = (&to[axis] - &from[axis]).abs();
            match self.metric {
                Metric::Periodic => (&points.modulus - &gap).min(gap),
                Metric::Euclidean => gap,
            }
        });
        let apart = Fraction::whole(x.pow(2) + y.pow(2));
        let [found, wanted] = [&apart, most].map(|square| points.length(square));
        ensure!(apart <= *most, ClosestPair, "the named points are {found} apart, not {wanted}");
        Ok(apart)
    }

    /// The squared distance from the named hole to the first `size` points.
    fn hole_depth(&self, points: &mut Points, size: u128) -> Checked<Fraction> {
        let hole = named_hole(self.stored.hole)?;
        // A corner of a cell needs no more, and the cost of a distance grows with them.
        let most_bits = 3 * points.modulus.bits() + 16;
        let short = hole.iter().all(|part| part.below().bits() <= most_bits);
        ensure!(short, Limit, "a denominator of the hole has more than {most_bits} bits");
        let centre = hole.map(|part| part * points.modulus.clone());
        points.depth(&centre, size, self.metric, self.workers)
    }
}

/// The stored indices of a closest pair, which are among the first `size`.
pub fn named_indices([m, n]: &[Integer; 2], size: u128) -> Checked<[u128; 2]> {
    let [first, second] = [m, n].map(|index| index.to_u128().unwrap_or(size));
    let exist = first < second && second < size;
    ensure!(exist, ClosestPair, "{m} and {n} are not ascending indices below {size}");
    Ok([first, second])
}

/// The stored hole, which is in the closed square.
pub fn named_hole([x, y]: &[Rational; 2]) -> Checked<[Fraction; 2]> {
    let hole = [x, y].map(Fraction::from);
    let inside = hole.iter().all(|x| Fraction::whole(0) <= *x && *x <= Fraction::whole(1));
    ensure!(inside, DeepestHole, "({x}, {y}) is outside the unit square");
    Ok(hole)
}
