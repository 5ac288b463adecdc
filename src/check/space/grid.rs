//! The grid of machine integers on which a projection is measured (Lemma 37).

use num_bigint::BigInt;

use crate::check::arithmetic::fraction::Fraction;

/// The longest side of the region has 2^`BITS` units. So 256 squares of twice that add up in `u128`.
pub const BITS: u32 = 52;
pub const SIDE: i64 = 1 << BITS;

/// Rounding moves a gap along one axis by less than this many units.
const ROUNDING: i64 = 4;

/// Rounding moves a length in the norm 2 or max by less than this.
pub fn slack(dimension: usize) -> i64 {
    ROUNDING * (whole(dimension.isqrt()) + 1)
}

/// Rounding moves a length in any norm by less than this.
pub fn wide_slack(dimension: usize) -> i64 {
    ROUNDING * whole(dimension)
}

fn whole(dimension: usize) -> i64 {
    dimension.try_into().expect("within the limits")
}

/// A share of the longest side in units, rounded down. One of over 64 sides counts as 64.
pub fn round_down(share: &Fraction) -> i64 {
    capped((share.above() << BITS) / share.below())
}

/// The same for the root of a squared share.
pub fn root_down(square: &Fraction) -> i64 {
    capped(((square.above() << (2 * BITS)) / square.below()).sqrt())
}

fn capped(units: BigInt) -> i64 {
    units.min((64 * SIDE).into()).try_into().expect("it is not negative")
}

pub fn square(gap: i64) -> u128 {
    u128::from(gap.unsigned_abs()).pow(2)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Lemma 37 asks for 4√s and 4s.
    #[test]
    fn the_slack_suffices_in_every_dimension() {
        for s in 1..=256_u16 {
            assert!(slack(s.into()).pow(2) >= 16 * i64::from(s), "{s}");
            assert!(wide_slack(s.into()) >= 4 * i64::from(s), "{s}");
        }
    }
}
