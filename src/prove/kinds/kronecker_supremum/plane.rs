//! The shapes of one pair: their maps of the plane, and the ratio of a lattice under one.

use rug::{Integer, Rational};

use super::field::{Field, Matrix, determinant, product};
use super::lattices::Lattice;
use crate::certificate::Metric;
use crate::error::Result;
use crate::prove::geometry::{Model, ratio};
use crate::prove::work::Effort;

/// Bits beyond those that the sizes need. They keep a model's error below that of doubles.
const SPARE_BITS: u32 = 48;

pub struct Plane<'a> {
    field: &'a Field,
    /// D times the pencil of the field.
    pencil: [Matrix; 2],
    /// How far from a similarity the shapes are from one another.
    skew: f64,
}

/// A ratio, and the size that has it.
#[derive(Clone, Copy)]
pub struct Peak {
    pub ratio: f64,
    pub size: u128,
}

impl Peak {
    pub const NONE: Self = Self { ratio: 0.0, size: 0 };

    /// The greatest ratio from `first` to `last` points.
    pub fn of(model: &mut Model, [first, last]: [u128; 2]) -> Result<Self> {
        let mut peak = Self::NONE;
        for ([size, _], closest) in model.spans(&[first..=last], Metric::Periodic)? {
            peak = peak.or(Self { ratio: model.estimate_ratio(size, &closest)?, size });
        }
        Ok(peak)
    }

    pub fn or(self, other: Self) -> Self {
        if other.ratio > self.ratio { other } else { self }
    }
}

impl<'a> Plane<'a> {
    pub fn new(field: &'a Field, design: &Matrix) -> Self {
        let pencil = field.pencil.each_ref().map(|matrix| product(design, matrix));
        let mut plane = Self { field, pencil, skew: 0.0 };
        // The projection on the first eigenline, or the turn by a right angle, in the design's plane.
        let (identity, generator) = match field.is_totally_real {
            true => (plane.map(1.0), &plane.pencil[0]),
            false => (plane.map(0.0), &plane.pencil[1]),
        };
        let area = determinant(&identity);
        let [[a, b], [c, d]] = identity;
        let [[a, b], [c, d]] = product(generator, &[[d, -b], [-c, a]]);
        plane.skew = ratio(&((a - d).square() + (b + c).square()), &area.square());
        plane
    }

    /// A multiple of D·s(t).
    fn map(&self, t: f64) -> Matrix {
        let (p, q) = Rational::from_f64(t).expect("a shape is finite").into_numer_denom();
        let (a, b) = match self.field.is_totally_real {
            true => (p, q),
            false => (q.clone().square() - p.square_ref(), p * q * 2u8),
        };
        let [first, second] = &self.pencil;
        [0, 1].map(|i| [0, 1].map(|j| Integer::from(&a * &first[i][j]) + &b * &second[i][j]))
    }

    /// At least ‖G‖²/|det G| for every shape between the `ends` of T.
    pub fn greatest_condition(&self, ends: [f64; 2]) -> f64 {
        let [first, second] = if self.field.is_totally_real { ends } else { [0.0, 1.0] };
        self.condition(first) + self.condition(second)
    }

    fn condition(&self, t: f64) -> f64 {
        let map = self.map(t);
        let norm: Integer = map.iter().flatten().map(|entry| entry.clone().square()).sum();
        ratio(&norm, &determinant(&map).abs())
    }

    /// The shape that is equally far from both ends.
    pub fn middle(&self, [t, u]: [f64; 2]) -> f64 {
        if self.field.is_totally_real {
            return (t * u).sqrt();
        }
        let [v, w] = [t, u].map(|end| (1.0 + end * end).sqrt());
        (t * w + u * v) / (v + w)
    }

    /// χ of Lemma 32 for a box that is measured at its middle.
    pub fn distortion(&self, shapes: [f64; 2]) -> f64 {
        let (t, m) = (shapes[0], self.middle(shapes));
        let apart = match self.field.is_totally_real {
            true => (t - m) / (t * m).sqrt(),
            false => 2.0 * (t - m) * (1.0 + t * m) / ((1.0 + t * t) * (1.0 + m * m)),
        };
        // χ + 1/χ − 2.
        let excess = self.skew * apart * apart;
        1.0 + excess / 2.0 + (excess + excess * excess / 4.0).sqrt()
    }

    /// The greatest ratio of `lattice` under the shape `t`, over a band of `sizes`.
    pub fn measure(
        &self,
        lattice: &Lattice,
        t: f64,
        sizes: [u128; 2],
        effort: Effort,
    ) -> Result<Peak> {
        let size_bits = sizes[1].ilog2() + 1;
        let map = self.map(t);
        let longest = map.iter().flatten().map(Integer::significant_bits).max().unwrap_or(0);
        let cut = longest.saturating_sub(size_bits + SPARE_BITS);
        let map = map.map(|row| row.map(|entry| entry >> cut));

        let bits = 2 * size_bits + SPARE_BITS;
        let step =
            [1, 2].map(|power| self.field.powers[0][power].clone() >> (self.field.bits - bits));
        let basis = lattice.map(|[k, p1, p2]| {
            let [e1, e2] = [(0, p1), (1, p2)]
                .map(|(axis, p)| Integer::from(&step[axis] * k) - (Integer::from(p) << bits));
            let [x, y] = map.each_ref().map(|[a, b]| Integer::from(a * &e1) + b * &e2);
            [k.into(), x, y]
        });
        let index = Integer::from(lattice[0][0]) * lattice[1][1] * lattice[2][2];
        let side = (determinant(&map).abs() * index).sqrt() << bits;
        Peak::of(&mut Model::spanned_by(basis, side, effort), sizes)
    }
}
