//! {nα}, correctly rounded: 128-bit fixed point, and more bits where that leaves a doubt.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::source::{BELOW_ONE, Source, nearest};

/// `alphas(bits)` gives integers a with a ≤ α·2^bits < a + 2, or none past a limit of precision.
pub struct Sequence<A> {
    alphas: A,
    /// The most precise answer of `alphas` so far.
    bits: u64,
    scaled: Vec<BigInt>,
    is_at_the_limit: bool,
    start: BigInt,
    taken: u64,
    /// For each coordinate, the next value and α, modulo 1, times 2^128 and less than 2 too low.
    /// So the value is less than 2·(`taken` + 1) too low.
    fixed: Vec<[u128; 2]>,
}

const UNIT: f64 = 1.0 / (1_u64 << 63) as f64;

/// The bits of α that a sequence needs to start at this index. Multiplying by it spoils fewer bits
/// than are then cut off.
pub fn first_bits(start: &BigInt) -> u64 {
    128 + start.bits() + 64
}

impl<A: Fn(u64) -> Option<Vec<BigInt>>> Sequence<A> {
    pub fn new(alphas: A, start: BigInt) -> Self {
        let bits = first_bits(&start);
        let spare = bits - 128;
        let scaled = alphas(bits).expect("the selection is within the limit");
        let fixed = |value: BigInt| {
            (value >> spare).mod_floor(&(BigInt::one() << 128)).to_u128().expect("just reduced")
        };
        let fixed = scaled.iter().map(|alpha| [alpha * &start, alpha.clone()].map(fixed)).collect();
        Self { alphas, bits, scaled, is_at_the_limit: false, start, taken: 0, fixed }
    }

    /// An irrational nα is neither an integer nor a rounding tie, so more bits decide it. One that
    /// the limit of precision cannot tell from either is taken to be that.
    #[cold]
    fn by_long_arithmetic(&mut self, column: usize) -> f64 {
        let index = &self.start + self.taken;
        if index.is_zero() {
            return 0.0;
        }
        loop {
            let one = BigInt::one() << self.bits;
            let low = (&index * &self.scaled[column]).mod_floor(&one);
            let high = &low + &index * 2;
            if self.is_at_the_limit {
                return if high > one { 0.0 } else { nearest(low, one) };
            }
            if high <= one {
                let value = nearest(low, one.clone());
                if value == nearest(high, one) {
                    return value;
                }
            }
            match (self.alphas)(2 * self.bits) {
                Some(scaled) => (self.bits, self.scaled) = (2 * self.bits, scaled),
                None => self.is_at_the_limit = true,
            }
        }
    }
}

/// The double nearest x/2^128, if it is the same for every x in (`low`, `low` + `error`).
fn settled(low: u128, error: u128) -> Option<f64> {
    let high = low.checked_add(error)?;
    let top = (low >> 65) as i64;
    // With 55 bits or more, setting the last stands for all that follow, and changes no rounding.
    let value = if top >= 1 << 54 && low >> 65 == high >> 65 {
        (top | 1) as f64 * UNIT
    } else if low as f64 == high as f64 {
        low as f64 * (UNIT * UNIT / 4.0)
    } else {
        return None;
    };
    Some(value.min(BELOW_ONE))
}

impl<A: Fn(u64) -> Option<Vec<BigInt>>> Source for Sequence<A> {
    fn advance(&mut self, point: &mut [f64]) {
        let error = 2 * (u128::from(self.taken) + 1);
        for (column, coordinate) in point.iter_mut().enumerate() {
            let [value, step] = self.fixed[column];
            *coordinate = settled(value, error).unwrap_or_else(|| self.by_long_arithmetic(column));
            self.fixed[column][0] = value.wrapping_add(step);
        }
        self.taken += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `offset`/2^`shift` + `sign`·√2/2^`tiny`, as the checker would give it.
    fn alpha(offset: u64, shift: u64, sign: i8, tiny: u64, bits: u64) -> BigInt {
        let root = ((BigInt::from(2) << (2 * bits)).sqrt() * sign - u8::from(sign < 0)) >> tiny;
        (BigInt::from(offset) << (bits - shift)) + root
    }

    fn first(count: usize, start: BigInt, alpha: impl Fn(u64) -> BigInt) -> Vec<f64> {
        let mut sequence = Sequence::new(|bits| Some(vec![alpha(bits)]), start);
        let mut values = vec![0.0; count];
        values.chunks_mut(1).for_each(|point| sequence.advance(point));
        values
    }

    #[test]
    fn fixed_point_agrees_with_the_decimal_expansion() {
        let scale = BigInt::from(10).pow(120);
        for start in [0, 1 << 53, 10_u128.pow(18), u128::MAX].map(BigInt::from) {
            let values = first(5000, start.clone(), |bits| alpha(0, 0, 1, 0, bits));
            for (step, value) in values.into_iter().enumerate() {
                let digits = (((&start + step) * &scale).pow(2) * 2_u8).sqrt() % &scale;
                assert_eq!(Ok(value), format!("{digits}e-120").parse(), "{start} + {step}");
            }
        }
    }

    #[test]
    fn a_hair_from_a_tie_or_an_integer_is_decided() {
        let at_one = |offset, shift, sign| {
            first(1, 1.into(), |bits| alpha(offset, shift, sign, 900, bits))[0]
        };
        let tie = (1 << 53) + 1;
        assert_eq!([at_one(tie, 54, -1), at_one(tie, 54, 1)], [0.5, 0.5_f64.next_up()]);
        assert_eq!(at_one(3, 0, -1), BELOW_ONE);
        assert_eq!(at_one(3, 0, 1), std::f64::consts::SQRT_2 * 2_f64.powi(-900));
    }
}
