//! A cubic field in fixed point, as the units and the boxes need it.

use rug::Integer;

use crate::certificate::KroneckerField;
use crate::prove::arithmetic::roots::Roots;
use crate::prove::geometry::ratio;

/// The rows of a 2 × 2 matrix.
pub type Matrix = [[Integer; 2]; 2];

/// Enough for the square of the largest size, and for the cube of the largest unit.
const BITS: u32 = 448;

pub struct Field {
    /// c₀, c₁ and c₂.
    pub coefficients: [Integer; 3],
    pub is_totally_real: bool,
    /// The numbers below are multiplied by 2 to this power.
    pub bits: u32,
    /// The values of 1, θ and θ² under σ₀, and then under σ₁ and σ₂, or Re σ₁ and Im σ₁.
    pub powers: [[Integer; 3]; 3],
    /// The matrix of the shape t is t·A + B with three real roots, and (1 − t²)·A + 2t·B with one.
    pub pencil: [Matrix; 2],
}

impl Field {
    pub fn new(field: &KroneckerField) -> Self {
        let roots = Roots::new(&field.polynomial);
        let bits = BITS + 8 * roots.magnitude();
        let coefficients = [3, 2, 1].map(|place| roots.coefficients[place].clone());
        let [_, c1, c2] = coefficients.each_ref().map(|c| Integer::from(c << bits));
        let mut others = roots.scaled(bits);
        let theta = others.remove(field.real_root - 1);
        let real = real_powers(&theta, bits);
        let [one, _, square] = &real;
        // Θ, whose eigenvalues are σ₁(θ) and σ₂(θ).
        let big_theta = [[-theta.clone(), one.clone()], [-square.clone() - c1, -c2.clone()]];
        let (powers, pencil) = if let [first, second] = &others[..] {
            let negated = less(&big_theta, first).map(|row| row.map(|entry| -entry));
            let pencil = [less(&big_theta, second), negated];
            ([real, real_powers(first, bits), real_powers(second, bits)], pencil)
        } else {
            let re = -Integer::from(&c2 + &theta) >> 1u32;
            let norm = times(&c2, &theta, bits) - &big_theta[1][0];
            let im = ((norm << bits) - re.clone().square()).abs().sqrt();
            let real_parts =
                [one.clone(), re.clone(), times(&re, &re, bits) - times(&im, &im, bits)];
            let imaginary_parts = [0.into(), im.clone(), times(&re, &im, bits) << 1u32];
            let scalar = [[im.clone(), 0.into()], [0.into(), im]];
            ([real, real_parts, imaginary_parts], [scalar, less(&big_theta, &re)])
        };
        Self { coefficients, is_totally_real: !others.is_empty(), bits, powers, pencil }
    }

    fn rough(&self, scaled: &Integer) -> f64 {
        ratio(scaled, &(Integer::from(1) << self.bits))
    }

    /// The three real coordinates of u₀ + u₁θ + u₂θ².
    pub fn embed(&self, element: &[Integer; 3]) -> [f64; 3] {
        self.powers.each_ref().map(|powers| self.rough(&dot(powers, element)))
    }

    /// The rows of the matrix by which an element acts on triples: itself times 1, θ and θ².
    pub fn action(&self, element: &[Integer; 3]) -> [[Integer; 3]; 3] {
        let second = self.times_theta(element);
        let third = self.times_theta(&second);
        [element.clone(), second, third]
    }

    fn times_theta(&self, [u0, u1, u2]: &[Integer; 3]) -> [Integer; 3] {
        let [c0, c1, c2] = &self.coefficients;
        [-u2.clone() * c0, u0.clone() - u2 * c1, u1.clone() - u2 * c2]
    }

    /// r, below which the offset of a triple is small.
    pub fn small(&self) -> f64 {
        let [one, theta, square] = &self.powers[0];
        let [_, c1, c2] = &self.coefficients;
        let above_integer = theta.clone().keep_bits(self.bits);
        let to_integer = Integer::from(one - &above_integer).min(above_integer);
        let derivative = square.clone() * 3u8 + theta.clone() * c2 * 2u8 + one * c1;
        let weight = (theta.clone() + one * c2).abs() + one;
        self.rough(&to_integer).min(ratio(&derivative.abs(), &weight)) / 2.0
    }
}

/// The product of two numbers with so many `bits` after the point.
fn times(x: &Integer, y: &Integer, bits: u32) -> Integer {
    Integer::from(x * y) >> bits
}

/// 1, x and x².
fn real_powers(x: &Integer, bits: u32) -> [Integer; 3] {
    [Integer::from(1) << bits, x.clone(), times(x, x, bits)]
}

/// A matrix less x times the identity.
fn less([[a, b], [c, d]]: &Matrix, x: &Integer) -> Matrix {
    [[a.clone() - x, b.clone()], [c.clone(), d.clone() - x]]
}

pub fn dot(u: &[Integer; 3], v: &[Integer; 3]) -> Integer {
    Integer::from(Integer::dot(u.iter().zip(v)))
}

pub fn product(left: &Matrix, [upper, lower]: &Matrix) -> Matrix {
    left.each_ref().map(|[a, b]| [0, 1].map(|j| Integer::from(a * &upper[j]) + b * &lower[j]))
}

pub fn determinant([[a, b], [c, d]]: &Matrix) -> Integer {
    Integer::from(a * d) - b * c
}
