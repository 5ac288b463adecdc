//! A candidate for one coordinate of a design, and the sizes that it must serve.

use crate::random::SplitMix;

/// The fractional parts of θ and θ², times 2⁶⁴, for the plastic number θ.
const THETA: u64 = 0x5320_b74e_ca44_adac;
const THETA_SQUARED: u64 = 0xc13f_a9a9_02a6_328f;

/// One turn of the circle, in the fixed point of [`Coordinate::step`].
pub const TURN: f64 = (1_u128 << 64) as f64;

/// Every number of points from `least` to `greatest`.
#[derive(Clone, Copy, Debug)]
pub struct Sizes {
    pub least: u64,
    pub greatest: u64,
}

/// The direction a:b, which stands for α = aθ + bθ².
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Coordinate {
    pub a: i64,
    pub b: i64,
    /// α modulo 1, in fixed point.
    pub step: u64,
}

impl Coordinate {
    pub fn new(a: i64, b: i64) -> Self {
        let step = times(a, THETA).wrapping_add(times(b, THETA_SQUARED));
        Self { a, b, step }
    }

    /// With a > 0 and at most this height. Its parts may yet have a common factor.
    pub fn draw(random: &mut SplitMix, height: u64) -> Self {
        let a = 1 + random.below(height) as i64;
        let b = random.below(2 * height + 1) as i64 - height as i64;
        Self::new(a, b)
    }

    /// Where point `index` lies, in [−½, ½].
    pub fn offset(&self, index: u64) -> f64 {
        self.step.wrapping_mul(index) as i64 as f64 / TURN
    }
}

/// A multiple of a step, modulo 1.
pub fn times(factor: i64, step: u64) -> u64 {
    step.wrapping_mul(factor as u64)
}
