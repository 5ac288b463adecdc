//! A cubic field in fixed point, as the units and the boxes need it.

use rug::Integer;

use crate::certificate::CubicField;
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
    pub fn new(field: &CubicField) -> Self {
        let roots = Roots::new(&field.polynomial);
        let bits = BITS + 8 * roots.magnitude();
        let coefficients = [3, 2, 1].map(|place| roots.coefficients[place].clone());
        let [_, c1, c2] = coefficients.each_ref().map(|c| Integer::from(c << bits));
        let one = Integer::from(1) << bits;
        let product = |x: &Integer, y: &Integer| Integer::from(x * y) >> bits;
        let real = |root: &Integer| [one.clone(), root.clone(), product(root, root)];

        let mut others = roots.scaled(bits);
        let theta = others.remove(field.real_root - 1);
        let corner = -product(&theta, &theta) - &c1;
        // Θ − x.
        let less =
            |x: &Integer| [[-theta.clone() - x, one.clone()], [corner.clone(), -c2.clone() - x]];
        let (powers, pencil) = if let [first, second] = &others[..] {
            let negated = less(first).map(|row| row.map(|entry| -entry));
            ([real(&theta), real(first), real(second)], [less(second), negated])
        } else {
            let re = -Integer::from(&c2 + &theta) >> 1u32;
            let norm = product(&c2, &theta) - &corner;
            let im = ((norm << bits) - re.clone().square()).abs().sqrt();
            let real_parts = [one.clone(), re.clone(), product(&re, &re) - product(&im, &im)];
            let imaginary_parts = [0.into(), im.clone(), product(&re, &im) << 1u32];
            let scalar = [[im.clone(), 0.into()], [0.into(), im]];
            ([real(&theta), real_parts, imaginary_parts], [scalar, less(&re)])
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
        let [c0, c1, c2] = &self.coefficients;
        let times_theta = |[u0, u1, u2]: &[Integer; 3]| {
            [-u2.clone() * c0, u0.clone() - u2 * c1, u1.clone() - u2 * c2]
        };
        let second = times_theta(element);
        let third = times_theta(&second);
        [element.clone(), second, third]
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

pub fn dot(u: &[Integer; 3], v: &[Integer; 3]) -> Integer {
    Integer::from(Integer::dot(u.iter().zip(v)))
}

pub fn product(left: &Matrix, [upper, lower]: &Matrix) -> Matrix {
    left.each_ref().map(|[a, b]| [0, 1].map(|j| Integer::from(a * &upper[j]) + b * &lower[j]))
}

pub fn determinant([[a, b], [c, d]]: &Matrix) -> Integer {
    Integer::from(a * d) - b * c
}
