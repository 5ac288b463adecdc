//! A field of higher degree, and the constants of its sets of directions, in MPFR's floats.
//!
//! Their operations are correctly rounded, so the results are the same on every machine.

use rug::ops::Pow;
use rug::{Float, Integer};

use crate::advice;
use crate::certificate::limits::higher::number_bits;
use crate::certificate::{LongDirection, Polynomial};

/// γₖ to the power k, for k from 1 to 8.
const HERMITE_POWERS: [(u32, u32); 8] =
    [(1, 1), (4, 3), (2, 1), (4, 1), (8, 1), (64, 3), (64, 1), (256, 1)];

/// The real part and the imaginary part.
pub type Complex = [Float; 2];

pub struct Higher {
    /// The real ones come first, and ascend.
    pub roots: Vec<Complex>,
    precision: u32,
}

/// What holds of one set at every level or size.
pub struct Bounds {
    /// D or κ, and then the norm bound or the dual constant.
    pub constants: [Float; 2],
    pub separation: Float,
    /// On the torus, and in the cube.
    pub covering: [Float; 2],
    pub ratio: [Float; 2],
}

fn integer(number: impl ToString) -> Integer {
    number.to_string().parse().expect("an integer")
}

fn size([re, im]: &Complex) -> Float {
    re.clone().hypot(im)
}

impl Higher {
    /// Precise enough for `bits` bits of every embedding and constant of `directions`.
    pub fn new(polynomial: &Polynomial, directions: &[LongDirection], bits: u64) -> Self {
        let lost = 2 * polynomial.degree() as u64 * number_bits(polynomial, directions);
        let precision = u32::try_from(bits + lost + 96).expect("within the limits");
        let roots = advice::roots_of(polynomial, precision.into());
        let part = |scaled| Float::with_val(precision, integer(scaled)) >> precision;
        Self { roots: roots.into_iter().map(|root| root.map(part)).collect(), precision }
    }

    fn float(&self, number: u32) -> Float {
        Float::with_val(self.precision, number)
    }

    /// The number of `direction` at each root. Its first part is that of the power `first`, 0 or 1.
    pub fn embeddings(&self, direction: &LongDirection, first: usize) -> Vec<Complex> {
        let lowest = std::iter::repeat_n(Integer::new(), first);
        let coefficients: Vec<_> = lowest.chain(direction.parts().iter().map(integer)).collect();
        let at = |[x, y]: &Complex| {
            coefficients.iter().rfold([self.float(0), self.float(0)], |[re, im], coefficient| {
                [re.clone() * x - im.clone() * y + coefficient, re * y + im * x]
            })
        };
        self.roots.iter().map(at).collect()
    }

    /// Hermite's constant. Mordell's inequality bounds the ninth by the eighth.
    fn gamma(&self, k: u32) -> Float {
        match HERMITE_POWERS.get(k as usize - 1) {
            Some(&(above, below)) => (self.float(above) / below).root(k),
            None => self.gamma(8).pow(8_u32).root(7),
        }
    }

    fn t(&self, k: u32) -> Float {
        self.length((1..=k).map(|own| self.gamma(own))) / 2_u32
    }

    fn sum(&self, terms: impl Iterator<Item = Float>) -> Float {
        terms.fold(self.float(0), |sum, term| sum + term)
    }

    fn length(&self, parts: impl Iterator<Item = Float>) -> Float {
        self.sum(parts.map(Float::square)).sqrt()
    }

    fn product(&self, factors: impl Iterator<Item = Float>) -> Float {
        factors.fold(self.float(1), |product, factor| product * factor)
    }

    /// Lemma 46.
    pub fn nested(&self, beta: &[&[Complex]], content: impl ToString) -> Bounds {
        let s = beta.len() as u32;
        let sizes = |l: usize| beta.iter().map(move |own| size(&own[l]));
        let d = self.product((0..beta.len()).map(|l| self.sum(sizes(l))));
        let e = self.product((0..beta.len()).map(|l| self.length(sizes(l)))) / integer(content);
        let covering = self.t(s) * e.clone().root(s);
        let separation = (self.gamma(s - 1).sqrt() * e.clone().root(s)).pow(s - 1).recip() / 2_u32;
        self.bounds(s, [d, e], separation, covering)
    }

    /// Lemmas 47 and 48, where θ is the root numbered `theta` from 0.
    pub fn kronecker(&self, alpha: &[&[Complex]], theta: usize) -> Bounds {
        let s = alpha.len() as u32;
        let others = (0..self.roots.len()).filter(|&l| l != theta);
        let total = |l: usize| self.sum(alpha.iter().map(|own| size(&own[l])));
        let kappa = self.product(others.clone().map(|l| total(theta) + total(l) + 1_u32)).recip();

        let moved =
            |own: &[Complex], l: usize| (own[l][0].clone() - &own[theta][0]).hypot(&own[l][1]);
        let moves = others.map(|l| self.length(alpha.iter().map(|own| moved(own, l))));
        let first = self.product(moves.clone()).max(&self.float(2)).recip();
        let c = self.product(moves.map(|own| own + &first)).recip();

        let separation = c.clone() / self.gamma(s).pow(s + 1).sqrt() / 2_u32;
        let t = self.t(s + 1);
        let volume = self.float(s).pow(s) * (t.clone().square() / (s + 1)).pow(s + 1);
        let of_many = (volume.sqrt() * 2_u32 / &c).root(s);
        let of_few = self.float(s).sqrt() / 2_u32 * (t * 2_u32).root(s);
        self.bounds(s, [kappa, c], separation, of_many.max(&of_few))
    }

    fn bounds(&self, s: u32, constants: [Float; 2], separation: Float, periodic: Float) -> Bounds {
        let covering = [periodic.clone(), periodic * (self.float(s).sqrt() + 1_u32)];
        let ratio = covering.clone().map(|own| own / &separation);
        Bounds { constants, separation, covering, ratio }
    }
}
