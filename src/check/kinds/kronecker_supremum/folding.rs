//! What both ends need of one pair: its orbit, its shapes, and a model of a deep size.

use num_bigint::BigInt;
use num_traits::{One, Signed};

use crate::certificate::{Direction, Integer, KroneckerField, Rational};
use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::interval::{Interval, ceil_sqrt};
use crate::check::arithmetic::roots::{coefficient_bits, coefficients};
use crate::check::fields::cubic::Cubic;
use crate::check::geometry::points::Points;
use crate::check::geometry::triples::Triple;
use crate::check::kinds::kronecker_supremum::lattices::Lattice;
use crate::check::kinds::kronecker_supremum::matrix::{Map, Matrix, sum};
use crate::check::kinds::kronecker_supremum::units::Units;
use crate::check::rejection::{Checked, ensure};

/// The 32 in the M of Lemma 34a. G has as many bits to spare.
const SPARE_BITS: u64 = 32;
/// The digits to which a true size is modelled, which are far more than any tolerance has.
const MODEL_DIGITS: u32 = 8;

/// Two distinct directions in their field.
#[derive(Clone, Copy)]
pub struct CubicPair<'a> {
    pub field: &'a KroneckerField,
    pub directions: [&'a Direction; 2],
}

impl CubicPair<'_> {
    /// The model of the design's own first `size` points (Lemma 11).
    pub fn model(self, size: u128) -> Checked<Points> {
        let field = self.cubic(Cubic::bits_for(size))?;
        let numbers = self.directions.map(|direction| field.number(direction));
        Ok(field.model(numbers.each_ref(), size))
    }

    fn cubic(self, extra: u64) -> Checked<Cubic> {
        Cubic::new(self.field, &self.directions.map(Direction::clone), MODEL_DIGITS, extra)
    }
}

pub struct Folding {
    field: Cubic,
    /// D and n of Lemma 30.
    pub design: Matrix,
    pub index: BigInt,
    pub units: Units,
    /// Θ of Lemma 31.
    action: Map,
    /// At most r², the squared bound on the offset of a small triple.
    small: Fraction,
    /// The bits of the largest size.
    size_bits: u64,
    /// M and a of Lemma 34a.
    modulus: BigInt,
    step: [BigInt; 2],
}

impl Folding {
    /// Checks the `units`, and prepares for sizes up to `largest`.
    pub fn new(pair: CubicPair, units: &[[Integer; 3]], largest: u128) -> Checked<Self> {
        let size_bits = BigInt::from(largest).bits();
        let model_bits = SPARE_BITS + 4 * coefficient_bits(&pair.field.polynomial) + 2 * size_bits;
        // A conjugate of a unit can be as small as the square of its reciprocal.
        let unit_bits = units.iter().flatten().map(|part| part.value().bits()).max().unwrap_or(0);
        let field = pair.cubic(model_bits + 4 * unit_bits)?;
        let f = coefficients(&pair.field.polynomial);
        let theta = &field.theta[0].re;
        let design = Matrix(pair.directions.map(Direction::value));
        Ok(Self {
            index: design.determinant().abs(),
            design,
            units: Units::new(units, &f, &field)?,
            action: action(theta, &f),
            small: small(theta, &f)?,
            size_bits,
            modulus: BigInt::one() << model_bits,
            step: [theta.scaled(model_bits), (theta * theta).scaled(model_bits)],
            field,
        })
    }

    /// The orbit, or a first part of it that has more than `most` lattices.
    pub fn orbit(&self, most: usize) -> Vec<Lattice> {
        Lattice::of_design(&self.design.0, &self.index).orbit(&self.units.list, most)
    }

    /// G and χ of Lemma 32 for the shapes between two ends.
    pub fn stand_in(&self, [first, last]: [&Rational; 2]) -> Checked<(Matrix, Fraction)> {
        let ends = [self.shape(first)?, self.shape(last)?].map(|s| s.followed_by(&self.design));
        // The condition number of G is below any size that is deep for it.
        let matrix = Matrix::between(&ends, self.size_bits + SPARE_BITS);
        let distortion = matrix.distortion(&ends)?;
        Ok((matrix, distortion))
    }

    /// A positive multiple of s(t), for t = p/q. It has the form x + y·Θ.
    fn shape(&self, t: &Rational) -> Checked<Map> {
        let (p, q) = t.fraction();
        let [_, first, second] = &self.field.theta;
        let x;
        let y;
        if self.field.real == 1 {
            ensure!(p.abs() <= q, Boxes, "the shape {t} is not from -1 to 1");
            y = 2u8 * &p * &q;
            x = sum(&first.im, &(&q * &q - &p * &p), &first.re, &-&y);
        } else {
            ensure!(p.is_positive(), Boxes, "the shape {t} is not positive");
            y = &p - &q;
            x = sum(&first.re, &q, &second.re, &-p);
        }
        let [[a, b], [c, d]] = self.action.0.each_ref().map(|row| multiples(row, &y));
        Ok(Map([[a + &x, b], [c, d + &x]]))
    }

    /// `size` is deep for `matrix` and a V ≥ 1 whose square is `ratio` (Lemma 33c).
    pub fn is_deep(&self, size: u128, matrix: &Matrix, ratio: &Fraction) -> Checked {
        let determinant = matrix.determinant().abs();
        let needed = ratio * 2 * self.index.pow(2) * matrix.norm_square();
        let offered = &self.small * (&determinant * size);
        let is_deep = determinant.is_positive() && needed <= offered;
        ensure!(is_deep, Depth, "the size {size} is too small to stand for the limit");
        Ok(())
    }

    /// A basis of `lattice`, with each triple written as (k, k·a − M·p).
    pub fn offsets(&self, lattice: &Lattice) -> [Triple; 3] {
        let [a1, a2] = &self.step;
        let rows = lattice.0.each_ref();
        rows.map(|[k, p1, p2]| {
            [k.clone(), k * a1 - p1 * &self.modulus, k * a2 - p2 * &self.modulus]
        })
    }

    /// The model of Lemma 34a, from any basis of `offsets`. The sizes that it is used at must be deep
    /// for `matrix`.
    pub fn model(&self, offsets: [Triple; 3], matrix: &Matrix) -> Points {
        let basis = offsets.map(|[k, e1, e2]| {
            let [x, y] = matrix.times(&[e1, e2]);
            [k, x, y]
        });
        let side = ceil_sqrt(&matrix.determinant().abs()) * &self.index * &self.modulus;
        Points::spanned_by(basis, side, ceil_sqrt(&matrix.norm_square()))
    }
}

/// The basis of offsets that a `model` for `matrix` has been reduced to. It is nearly reduced for
/// the next box too.
pub fn reduced_offsets(model: &Points, matrix: &Matrix) -> [Triple; 3] {
    model.triples.basis.each_ref().map(|[k, x, y]| {
        let [e1, e2] = matrix.preimage(x, y);
        [k.clone(), e1, e2]
    })
}

fn multiples(row: &[Interval; 2], factor: &BigInt) -> [Interval; 2] {
    row.each_ref().map(|entry| entry * factor.clone())
}

/// Θ, for the coefficients `f` from the leading 1 down.
fn action(theta: &Interval, f: &[BigInt]) -> Map {
    let corner = theta.constant(-&f[2]) - theta * theta;
    Map([[-theta, theta.constant(1)], [corner, theta.constant(-&f[1])]])
}

/// At most r², where 2r is the less of the distance from θ to an integer and |f′(θ)|/(|θ + c₂| + 1).
fn small(theta: &Interval, f: &[BigInt]) -> Checked<Fraction> {
    let derivative = theta * (theta * 3 + 2u8 * &f[1]) + f[2].clone();
    let weight = (theta + f[1].clone()).abs() + 1;
    let for_times = derivative.abs() * weight.reciprocal()?;
    let [r, _] = (theta.distance_to_integer().min(&for_times) / 2).ends();
    Ok(r.signed_square())
}
