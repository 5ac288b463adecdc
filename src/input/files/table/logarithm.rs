//! Logarithms to base 10 in integer arithmetic, so that every machine rounds them alike.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

/// The decimal places that are kept.
pub const PLACES: u32 = 20;

/// The fewest units of the last place that a range may span, so that rounding moves no point by
/// more than 10^-14 of it.
pub const NARROWEST: i128 = 10i128.pow(14);

/// The binary places of the working, of which fewer than 30 are lost.
const BITS: u32 = 128;

pub struct Logarithms {
    ln_2: BigInt,
    ln_10: BigInt,
}

impl Logarithms {
    pub fn new() -> Self {
        let ln_2 = ln(BigInt::from(2) << BITS);
        let ln_10 = ln(BigInt::from(5) << (BITS - 2)) + &ln_2 * 3u8;
        Self { ln_2, ln_10 }
    }

    /// The logarithm of a positive fraction, in units of the last place. It depends on the value
    /// of the fraction alone.
    pub fn of(&self, (above, below): (BigInt, BigInt)) -> i128 {
        // The fraction is m·2^twos, with 1 ≤ m < 2.
        let mut twos = above.bits().cast_signed() - below.bits().cast_signed();
        let mantissa = |twos: i64| {
            (&above << (i64::from(BITS) - twos).max(0))
                / (&below << (twos - i64::from(BITS)).max(0))
        };
        if mantissa(twos).bits() <= u64::from(BITS) {
            twos -= 1;
        }
        let natural: BigInt = ln(mantissa(twos)) + &self.ln_2 * twos;
        let scaled: BigInt = natural * 10i128.pow(PLACES);
        let nearest: BigInt = (scaled + &self.ln_10 / 2u8).div_floor(&self.ln_10);
        nearest.to_i128().expect("exponents are limited")
    }
}

/// ln m = 2(z + z³/3 + z⁵/5 + …) for z = (m − 1)/(m + 1), where 1 ≤ m ≤ 2 has `BITS` places.
fn ln(m: BigInt) -> BigInt {
    let one = BigInt::from(1) << BITS;
    let mut power = ((&m - &one) << BITS) / (m + one);
    let square = (&power * &power) >> BITS;
    let mut sum = BigInt::ZERO;
    let mut odd = 1u32;
    while !power.is_zero() {
        sum += &power / odd;
        power = (power * &square) >> BITS;
        odd += 2;
    }
    sum * 2u8
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn powers_of_ten_are_exact_and_others_agree_with_tables() {
        let logarithms = Logarithms::new();
        for exponent in [0, 1, 3, 38, 39, 300, 1100] {
            let power = BigInt::from(10).pow(exponent);
            let exact = i128::from(exponent) * 10i128.pow(PLACES);
            assert_eq!(logarithms.of((power.clone(), 1.into())), exact);
            assert_eq!(logarithms.of((7.into(), power * 7)), -exact);
        }
        assert_eq!(logarithms.of((2.into(), 1.into())), 30_102_999_566_398_119_521);
        assert_eq!(logarithms.of((1.into(), 3.into())), -47_712_125_471_966_243_730);
    }

    #[cfg(feature = "prove")]
    #[test]
    fn logarithms_are_rounded_as_mpfr_rounds_them() {
        let logarithms = Logarithms::new();
        let mut random = fastrand::Rng::with_seed(5);
        for _ in 0..2000 {
            let [above, below] = [(); 2].map(|()| (random.u64(..) >> random.u32(..64)).max(1));
            let exact = (rug::Float::with_val(300, above) / below).log10() * 10u128.pow(PLACES);
            let expected = exact.to_integer().unwrap().to_i128().unwrap();
            assert_eq!(logarithms.of((above.into(), below.into())), expected, "{above}/{below}");
        }
    }
}
