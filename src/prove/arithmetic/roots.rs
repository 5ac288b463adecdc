//! The real roots of a field's polynomial, and the loop that raises their precision.

use std::sync::OnceLock;

use rug::Integer;

use crate::certificate::Polynomial;
use crate::prove::arithmetic::interval::{Fast, HAS_FAST_PASS, Interval, Precise};
use crate::prove::read;

/// Rung r has 64·2^r bits. The limits on the input keep every formula far below the top.
const RUNGS: usize = 12;

/// Doubles decide few enclosures of more digits than this.
const FAST_DIGITS: u32 = 11;

/// A computation from the real roots, written once for every kind of interval.
pub trait Formula {
    type Output;

    /// The result, unless `roots` are too wide to decide it.
    fn evaluate<I: Interval>(&self, roots: &[I]) -> Option<Self::Output>;
}

/// The real roots of an irreducible monic quadratic or cubic, ascending.
pub struct Roots {
    /// From the leading 1 down.
    pub coefficients: Vec<Integer>,
    fast: OnceLock<Vec<Fast>>,
    rungs: [OnceLock<Vec<Precise>>; RUNGS],
}

impl Roots {
    pub fn new(polynomial: &Polynomial) -> Self {
        let coefficients = polynomial.coefficients().iter().map(read).collect();
        Self { coefficients, fast: OnceLock::new(), rungs: Default::default() }
    }

    /// Every root is below 2 to this power, by Cauchy's bound.
    pub fn magnitude(&self) -> u32 {
        self.coefficients.iter().map(Integer::significant_bits).max().unwrap_or(0)
    }

    /// ⌊root·2^`bits`⌋ for each root.
    pub fn scaled(&self, bits: u32) -> Vec<Integer> {
        // At this scale a rounded turning point still lies between the two roots beside it.
        let extra = 4 * self.magnitude() + 16;
        let scale = bits + extra;
        let f: Vec<Integer> = self
            .coefficients
            .iter()
            .zip(0..)
            .map(|(c, power)| Integer::from(c << (power * scale)))
            .collect();
        let negative = |x: &Integer| f.iter().fold(Integer::new(), |sum, c| sum * x + c) < 0;
        let bound = Integer::from(1) << (self.magnitude() + scale);
        let mut fences = vec![-bound.clone()];
        if let [_, b, c, _] = &f[..] {
            let gap = (b.clone().square() - c.clone() * 3u8).max(Integer::new()).sqrt();
            fences.extend([(-b.clone() - &gap) / 3u8, (gap - b) / 3u8]);
        } else {
            fences.push(-f[1].clone() / 2u8);
        }
        fences.push(bound);
        let bisect = |fence: &[Integer]| {
            let (mut lo, mut hi, rising) =
                (fence[0].clone(), fence[1].clone(), negative(&fence[0]));
            while Integer::from(&hi - &lo) > 1 {
                let middle = Integer::from(&lo + &hi) >> 1u32;
                let end = if negative(&middle) == rising { &mut lo } else { &mut hi };
                *end = middle;
            }
            lo >> extra
        };
        fences
            .windows(2)
            .filter(|fence| negative(&fence[0]) != negative(&fence[1]))
            .map(bisect)
            .collect()
    }

    pub fn rung(&self, rung: usize) -> &[Precise] {
        let precision = 64 << rung;
        let bits = precision + self.magnitude();
        let enclose =
            |lo: Integer| Precise::new(precision, &lo, lo.clone() + 1u8).shifted_down(bits);
        self.rungs[rung].get_or_init(|| self.scaled(bits).into_iter().map(enclose).collect())
    }

    /// The roots for a first pass.
    pub fn fast(&self) -> &[Fast] {
        self.fast.get_or_init(|| self.rung(0).iter().cloned().map(Into::into).collect())
    }

    /// Evaluates `formula`, which wants `digits` digits, at rising precision until it is decided.
    pub fn decide<F: Formula>(&self, digits: u32, formula: &F) -> F::Output {
        let first_pass =
            (HAS_FAST_PASS && digits <= FAST_DIGITS).then(|| formula.evaluate(self.fast()));
        first_pass.flatten().unwrap_or_else(|| self.decide_precisely(digits, formula))
    }

    /// As `decide`, in MPFR alone: for a result that is not canonical, yet must not depend on the build.
    pub fn decide_precisely<F: Formula>(&self, digits: u32, formula: &F) -> F::Output {
        let enough = (0..RUNGS).filter(|rung| 64 << rung >= digits * 10 / 3 + 24);
        enough
            .into_iter()
            .find_map(|rung| formula.evaluate(self.rung(rung)))
            .expect("the top rung decides")
    }
}
