//! A real quadratic field with a p-adic embedding, and the constants of a pair of directions.

use rug::Integer;
use rug::ops::{Pow, RemRounding};

use crate::certificate::{Enclosure, NestedField};
use crate::prove::arithmetic::interval::Interval;
use crate::prove::arithmetic::roots::Roots;
use crate::prove::arithmetic::rounding::{Measured, point, signed};
use crate::prove::geometry::tower::Stage;
use crate::prove::read;

/// (a, b), for β = a + bω.
pub type Vector = [Integer; 2];

pub struct Quadratic {
    pub roots: Roots,
    pub prime: Integer,
    root: Integer,
}

impl Quadratic {
    pub fn new(field: &NestedField) -> Self {
        Self {
            roots: Roots::new(&field.polynomial),
            prime: read(&field.prime),
            root: read(&field.root),
        }
    }

    /// The coefficients of x and of 1.
    fn coefficients(&self) -> [&Integer; 2] {
        [&self.roots.coefficients[1], &self.roots.coefficients[2]]
    }

    /// The Hensel lift and the lattice of each of the ascending `levels`, a digit at a time.
    pub fn stages(&self, directions: &[Vector], levels: &[u32]) -> Vec<(Integer, Stage)> {
        let [linear, constant] = self.coefficients();
        let slope =
            (self.root.clone() * 2u8 + linear).invert(&self.prime).expect("the root is simple");
        let (mut root, mut known) = (self.root.clone(), 1);
        let mut stages = Vec::new();
        for &level in levels {
            let modulus = self.prime.clone().pow(level);
            for _ in known..level {
                let value = (root.clone() + linear) * &root + constant;
                root = (root - value * &slope).rem_euc(&modulus);
            }
            known = level;
            let vector =
                directions.iter().map(|[a, b]| (b.clone() * &root + a).rem_euc(&modulus)).collect();
            stages.push((root.clone(), Stage { level, modulus, vector }));
        }
        stages
    }

    /// σ₁ and σ₂ of a + bω.
    pub fn embeddings(&self, direction: &Vector, digits: u32) -> [Enclosure; 2] {
        if direction[1] == 0 {
            return [point(1), point(1)];
        }
        self.roots.decide(digits, |roots| {
            let [first, second] = embed(direction, roots);
            Some([signed(&first, digits)?, signed(&second, digits)?])
        })
    }

    /// The trace of a + bω times the conjugate of c + dω.
    fn trace(&self, [a, b]: &Vector, [c, d]: &Vector) -> Integer {
        let [linear, constant] = self.coefficients();
        (a.clone() * c + b.clone() * d * constant) * 2u8 - (a.clone() * d + b.clone() * c) * linear
    }

    pub fn pair<'a>(&self, directions: [&'a Vector; 2]) -> QuadraticPair<'a> {
        let [v, w] = directions;
        let form = [self.trace(v, v) / 2u8, self.trace(v, w), self.trace(w, w) / 2u8];
        QuadraticPair { directions, form }
    }

    pub fn constants(&self, directions: [&Vector; 2], digits: u32) -> Constants {
        let pair = self.pair(directions);
        self.roots.decide(digits, |roots| pair.constants(roots, digits))
    }
}

/// σ₁ and σ₂ of a + bω. σ₁ takes ω to the larger root.
fn embed([a, b]: &Vector, roots: &[Interval]) -> [Interval; 2] {
    [&roots[1], &roots[0]].map(|omega| omega * b + a)
}

/// The greatest |A·x² + B·xy + C·y²| on the unit circle.
pub fn spectral_norm([a, b, c]: &[Interval; 3]) -> Interval {
    ((a + c).abs() + (a - c).hypot(b)) / 2
}

/// A bound on h or ρ in the square, from one on the torus.
pub fn in_square(periodic: &Interval) -> Interval {
    (periodic.small(2).sqrt() + 1) * periodic
}

/// Two directions, with A, B and C of their norm form.
pub struct QuadraticPair<'a> {
    directions: [&'a Vector; 2],
    form: [Integer; 3],
}

impl QuadraticPair<'_> {
    /// The paper's D.
    pub fn d(&self, roots: &[Interval]) -> Interval {
        let [[v1, v2], [w1, w2]] = self.directions.map(|direction| embed(direction, roots));
        (v1.abs() + w1.abs()) * (v2.abs() + w2.abs())
    }

    /// D is an integer when the two norms have one sign.
    fn whole_d(&self) -> Option<Integer> {
        let [a, _, c] = &self.form;
        (a.cmp0() == c.cmp0())
            .then(|| self.form.iter().map(|coefficient| coefficient.clone().abs()).sum())
    }

    pub fn primitive_form(&self) -> [Integer; 3] {
        let content = self.form.iter().fold(Integer::new(), Integer::gcd);
        self.form.clone().map(|coefficient| coefficient.div_exact(&content))
    }

    fn lambda(&self, roots: &[Interval]) -> Interval {
        spectral_norm(&self.primitive_form().map(|coefficient| roots[0].integer(&coefficient)))
    }

    /// 4λ², when it is an integer.
    fn whole_lambda(&self) -> Option<Integer> {
        let [a, b, c] = self.primitive_form();
        let (trace, gap_square) = ((a.clone() + &c).abs(), (a - c).square() + b.square());
        match trace == 0 {
            true => Some(gap_square),
            false => gap_square.is_perfect_square().then(|| (trace + gap_square.sqrt()).square()),
        }
    }

    /// √(1 + λ²), the periodic bound for every level.
    pub fn all_levels(&self, roots: &[Interval]) -> Interval {
        (self.lambda(roots).square() + 1).sqrt()
    }

    fn constants(&self, roots: &[Interval], digits: u32) -> Option<Constants> {
        let d = self.d(roots);
        let separation = d.sqrt().recip() / 2;
        let eta_square = d.small(2) / d.small(3).sqrt();
        let eta = eta_square.sqrt();
        let a = d.sqrt() * eta_square;
        let theorem = (&eta + &a) * a;
        let sharp = self.all_levels(roots);

        let d_square = self.whole_d().map(|d| (d.square(), 1.into()));
        let separation_square = self.whole_d().map(|d| (1.into(), d * 4u8));
        let lambda_square = self.whole_lambda().map(|above| (above, 4.into()));
        let sharp_square = self.whole_lambda().map(|above| (above + 4u8, 4.into()));
        Some(Constants {
            d: Measured::exact_or_within(d_square, &d, digits)?,
            theorem_separation: Measured::exact_or_within(separation_square, &separation, digits)?,
            theorem_covering: Measured::within(&(in_square(&theorem) * eta / 2), digits)?,
            theorem_periodic_bound: Measured::within(&theorem, digits)?,
            theorem_euclidean_bound: Measured::within(&in_square(&theorem), digits)?,
            lambda: Measured::exact_or_within(lambda_square, &self.lambda(roots), digits)?,
            all_levels_periodic_bound: Measured::exact_or_within(sharp_square, &sharp, digits)?,
            all_levels_euclidean_bound: Measured::within(&in_square(&sharp), digits)?,
        })
    }
}

/// The constants of a pair, named as in the certificate.
pub struct Constants {
    pub d: Measured,
    pub theorem_separation: Measured,
    pub theorem_covering: Measured,
    pub theorem_periodic_bound: Measured,
    pub theorem_euclidean_bound: Measured,
    pub lambda: Measured,
    pub all_levels_periodic_bound: Measured,
    pub all_levels_euclidean_bound: Measured,
}
