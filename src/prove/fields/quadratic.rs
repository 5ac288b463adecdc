//! A real quadratic field with a p-adic embedding, and the constants of a pair of directions.

use rug::Integer;
use rug::ops::{Pow, RemRounding};

use crate::certificate::{Enclosure, QuadraticField};
use crate::prove::arithmetic::interval::Interval;
use crate::prove::arithmetic::roots::{Formula, Roots};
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
    pub fn new(field: &QuadraticField) -> Self {
        Self {
            roots: Roots::new(&field.polynomial),
            prime: read(&field.prime),
            root: read(&field.root),
        }
    }

    /// The Hensel lift and the lattice of each of the ascending `levels`, a digit at a time.
    pub fn stages(&self, directions: &[Vector], levels: &[u32]) -> Vec<(Integer, Stage)> {
        let [_, linear, constant] = &self.roots.coefficients[..] else {
            unreachable!("a quadratic")
        };
        let slope =
            (self.root.clone() * 2u8 + linear).invert(&self.prime).expect("the root is simple");
        let (mut root, mut known) = (self.root.clone(), 1);
        let mut stage = |level: u32| {
            let modulus = self.prime.clone().pow(level);
            for _ in known..level {
                let value = (root.clone() + linear) * &root + constant;
                root = (root.clone() - value * &slope).rem_euc(&modulus);
            }
            known = level;
            let vector =
                directions.iter().map(|[a, b]| (b.clone() * &root + a).rem_euc(&modulus)).collect();
            (root.clone(), Stage { level, modulus, vector })
        };
        levels.iter().map(|&level| stage(level)).collect()
    }

    /// σ₁ and σ₂ of a + bω.
    pub fn embeddings(&self, direction: &Vector, digits: u32) -> [Enclosure; 2] {
        if direction[1] == 0 {
            return [point(1), point(1)];
        }
        self.roots.decide(digits, &Embeddings { direction, digits })
    }

    pub fn pair<'a>(&self, directions: [&'a Vector; 2]) -> QuadraticPair<'a> {
        let [_, linear, constant] = &self.roots.coefficients[..] else {
            unreachable!("a quadratic")
        };
        // The trace of β times the conjugate of β′.
        let trace = |[a, b]: &Vector, [c, d]: &Vector| {
            (a.clone() * c + b.clone() * d * constant) * 2u8
                - (a.clone() * d + b.clone() * c) * linear
        };
        let [v, w] = directions;
        QuadraticPair { directions, form: [trace(v, v) / 2u8, trace(v, w), trace(w, w) / 2u8] }
    }

    pub fn constants(&self, directions: [&Vector; 2], digits: u32) -> Constants {
        self.roots.decide(digits, &AllConstants { pair: self.pair(directions), digits })
    }
}

/// σ₁ and σ₂ of a + bω. σ₁ takes ω to the larger root.
fn embed<I: Interval>([a, b]: &Vector, roots: &[I]) -> [I; 2] {
    [&roots[1], &roots[0]].map(|omega| omega.integer(b) * omega + &omega.integer(a))
}

/// The greatest |A·x² + B·xy + C·y²| on the unit circle.
pub fn spectral_norm<I: Interval>([a, b, c]: [I; 3]) -> I {
    ((a.clone() + &c).abs() + &(a - &c).hypot(&b)).half()
}

/// A bound on h or ρ in the square, from one on the torus.
pub fn in_square<I: Interval>(periodic: &I) -> I {
    (periodic.small(2).sqrt() + &periodic.small(1)) * periodic
}

/// Two directions, with A, B and C of their norm form.
pub struct QuadraticPair<'a> {
    directions: [&'a Vector; 2],
    form: [Integer; 3],
}

impl QuadraticPair<'_> {
    /// The paper's D.
    pub fn d<I: Interval>(&self, roots: &[I]) -> I {
        let [[v1, v2], [w1, w2]] = self.directions.map(|direction| embed(direction, roots));
        (v1.abs() + &w1.abs()) * &(v2.abs() + &w2.abs())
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

    fn lambda<I: Interval>(&self, roots: &[I]) -> I {
        spectral_norm(self.primitive_form().map(|coefficient| roots[0].integer(&coefficient)))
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
    pub fn all_levels<I: Interval>(&self, roots: &[I]) -> I {
        self.lambda(roots).hypot(&roots[0].small(1))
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

struct AllConstants<'a> {
    pair: QuadraticPair<'a>,
    digits: u32,
}

impl Formula for AllConstants<'_> {
    type Output = Constants;

    fn evaluate<I: Interval>(&self, roots: &[I]) -> Option<Constants> {
        let Self { pair, digits } = self;
        let measure = |interval: &I| Measured::within(interval, *digits);
        let exact_or = |square: Option<(Integer, Integer)>, interval: &I| match square {
            Some((above, below)) => Some(Measured::root(above, below, *digits)),
            None => measure(interval),
        };
        let (d, whole_d, whole_lambda) = (pair.d(roots), pair.whole_d(), pair.whole_lambda());
        let eta_square = d.small(2) / &d.small(3).sqrt();
        let (eta, a) = (eta_square.sqrt(), d.sqrt() * &eta_square);
        let theorem = (eta.clone() + &a) * &a;
        let sharp = pair.all_levels(roots);
        Some(Constants {
            d: exact_or(whole_d.clone().map(|d| (d.square(), 1.into())), &d)?,
            theorem_separation: exact_or(
                whole_d.map(|d| (1.into(), d * 4u8)),
                &d.sqrt().recip().half(),
            )?,
            theorem_covering: measure(&(in_square(&theorem) * &eta).half())?,
            theorem_periodic_bound: measure(&theorem)?,
            theorem_euclidean_bound: measure(&in_square(&theorem))?,
            lambda: exact_or(
                whole_lambda.clone().map(|square| (square, 4.into())),
                &pair.lambda(roots),
            )?,
            all_levels_periodic_bound: exact_or(
                whole_lambda.map(|square| (square + 4u8, 4.into())),
                &sharp,
            )?,
            all_levels_euclidean_bound: measure(&in_square(&sharp))?,
        })
    }
}

struct Embeddings<'a> {
    direction: &'a Vector,
    digits: u32,
}

impl Formula for Embeddings<'_> {
    type Output = [Enclosure; 2];

    fn evaluate<I: Interval>(&self, roots: &[I]) -> Option<Self::Output> {
        let [first, second] = embed(self.direction, roots);
        Some([signed(&first, self.digits)?, signed(&second, self.digits)?])
    }
}
