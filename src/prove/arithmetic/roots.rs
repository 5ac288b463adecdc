//! The real roots of a field's polynomial, and the loop that raises their precision.

use std::sync::OnceLock;

use rug::{Integer, Rational};

use crate::certificate::Polynomial;
use crate::prove::arithmetic::interval::{HAS_FAST_PASS, Interval};
use crate::prove::read;

/// Rung r has 64·2^r bits. The limits on the input keep every formula far below the top.
const RUNGS: usize = 12;

/// Doubles decide few enclosures of more digits than this.
const FAST_DIGITS: u32 = 11;

/// Bits beyond those of the digits, with which the first rung that is tried mostly decides.
const GUARD_BITS: u32 = 24;

/// The real roots of an irreducible monic quadratic or cubic, ascending.
pub struct Roots {
    /// From the leading 1 down.
    pub coefficients: Vec<Integer>,
    fast: OnceLock<Vec<Interval>>,
    rungs: [OnceLock<Vec<Interval>>; RUNGS],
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
        let bound = Integer::from(1) << (self.magnitude() + scale);
        let fences = [vec![-bound.clone()], turning_points(&f), vec![bound]].concat();
        let roots = fences.windows(2).filter_map(|fence| bisect(&f, &fence[0], &fence[1]));
        roots.map(|root| root >> extra).collect()
    }

    fn rung(&self, rung: usize) -> &[Interval] {
        let precision = 64 << rung;
        let bits = precision + self.magnitude();
        self.rungs[rung].get_or_init(|| {
            let floors = self.scaled(bits).into_iter().map(Rational::from);
            floors
                .map(|lo| Interval::new(precision, lo.clone() >> bits, (lo + 1u8) >> bits))
                .collect()
        })
    }

    /// The roots for a first pass.
    fn fast(&self) -> &[Interval] {
        self.fast.get_or_init(|| self.rung(0).iter().map(Interval::fast).collect())
    }

    /// Evaluates `formula`, which wants `digits` digits, on ever narrower roots until it is decided.
    pub fn decide<T>(&self, digits: u32, formula: impl Fn(&[Interval]) -> Option<T>) -> T {
        let first_pass = (HAS_FAST_PASS && digits <= FAST_DIGITS).then(|| formula(self.fast()));
        first_pass.flatten().unwrap_or_else(|| self.decide_precisely(digits, formula))
    }

    /// As `decide`, in MPFR alone: for a result that is not canonical, yet must not depend on the build.
    pub fn decide_precisely<T>(
        &self,
        digits: u32,
        formula: impl Fn(&[Interval]) -> Option<T>,
    ) -> T {
        let mut enough = (0..RUNGS).filter(|rung| 64 << rung >= digits * 10 / 3 + GUARD_BITS);
        enough.find_map(|rung| formula(self.rung(rung))).expect("the top rung decides")
    }
}

/// Of a monic quadratic or cubic, rounded. A cubic that has none gets its inflection twice.
fn turning_points(f: &[Integer]) -> Vec<Integer> {
    let [_, b, c, _] = f else { return vec![-f[1].clone() / 2u8] };
    let gap = (b.clone().square() - c.clone() * 3u8).max(Integer::new()).sqrt();
    vec![(-b.clone() - &gap) / 3u8, (gap - b) / 3u8]
}

fn is_negative_at(f: &[Integer], x: &Integer) -> bool {
    f.iter().fold(Integer::new(), |sum, c| sum * x + c) < 0
}

/// The floor of the root of `f` between two integers, if `f` changes sign there.
fn bisect(f: &[Integer], from: &Integer, to: &Integer) -> Option<Integer> {
    let is_rising = is_negative_at(f, from);
    if is_negative_at(f, to) == is_rising {
        return None;
    }
    let (mut lo, mut hi) = (from.clone(), to.clone());
    while Integer::from(&hi - &lo) > 1 {
        let middle = Integer::from(&lo + &hi) >> 1u32;
        let end = if is_negative_at(f, &middle) == is_rising { &mut lo } else { &mut hi };
        *end = middle;
    }
    Some(lo)
}
