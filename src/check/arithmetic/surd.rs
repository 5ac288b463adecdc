//! Numbers of the form (w + √n)/d, compared exactly.

use num_bigint::BigInt;
use num_traits::Signed;

use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::interval::Interval;

/// (`whole` + √`radicand`)/`below`, with `radicand` ≥ 0 and `below` > 0.
#[derive(Clone, Debug)]
pub struct Surd {
    pub whole: BigInt,
    pub radicand: BigInt,
    pub below: BigInt,
}

impl Surd {
    pub fn exceeds(&self, other: &Self) -> bool {
        // Over a common denominator, the question is whether u + √x > √y.
        let u = &self.whole * &other.below - &other.whole * &self.below;
        let x = &self.radicand * &other.below * &other.below;
        let y = &other.radicand * &self.below * &self.below;
        let left_is_positive = x > -signed_square(&u);
        // Then both sides may be squared, which leaves 2u·√x > y − u² − x.
        let rest = y - &u * &u - &x;
        left_is_positive && 4 * signed_square(&u) * x > signed_square(&rest)
    }

    /// The square (w² + n + 2w·√n)/d², if it is rational.
    pub fn rational_square(&self) -> Option<Fraction> {
        let cross = &self.whole * self.radicand.sqrt();
        let is_rational = cross.pow(2) == self.whole.pow(2) * &self.radicand;
        let above = self.whole.pow(2) + &self.radicand + 2 * cross;
        is_rational.then(|| Fraction::new(above, self.below.pow(2)))
    }

    pub fn interval(&self, bits: u64) -> Interval {
        let root = Interval::root_of(&Fraction::whole(self.radicand.clone()), bits);
        (root + self.whole.clone()) / self.below.clone()
    }
}

/// x·|x|, which grows with x.
fn signed_square(x: &BigInt) -> BigInt {
    x * x.abs()
}
