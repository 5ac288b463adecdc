//! Natural numbers in base ten.
//!
//! Converting from binary takes a division for each pair of limbs, and multiplying only a
//! multiplication. So a long product is spelt by converting its factors and multiplying here.

use gmp_mpfr_sys::gmp::limb_t;
use rug::Integer;

const WIDTH: usize = 18;
const BASE: u128 = 10u128.pow(WIDTH as u32);

/// A column of this many products of limbs, with its carry, fits `u128`.
const COLUMN: usize = 340;

/// Limbs below `BASE`, the least first, with no zero at the end.
#[derive(Clone)]
pub struct Numeral(Vec<u64>);

impl From<&Integer> for Numeral {
    /// Of the absolute value.
    fn from(number: &Integer) -> Self {
        let mut limbs = Vec::with_capacity(number.as_limbs().len() * 9 / 8 + 1);
        for &binary in number.as_limbs().iter().rev() {
            let mut carry = u128::from(binary);
            for limb in &mut limbs {
                (*limb, carry) = split((u128::from(*limb) << limb_t::BITS) + carry);
            }
            while carry > 0 {
                let (limb, rest) = split(carry);
                limbs.push(limb);
                carry = rest;
            }
        }
        Self(limbs)
    }
}

/// The least limb, and the rest.
fn split(number: u128) -> (u64, u128) {
    let rest = number / BASE;
    (number.wrapping_sub(rest.wrapping_mul(BASE)) as u64, rest)
}

impl Numeral {
    pub fn times(&self, other: &Self) -> Self {
        let (own, others) = (&self.0, &other.0);
        assert!(own.len().min(others.len()) <= COLUMN, "the limits keep norms shorter");
        let mut limbs = Vec::with_capacity(own.len() + others.len());
        let mut carry = 0;
        for column in 0..own.len() + others.len() {
            let (first, last) = (own.len().min(column + 1), others.len().min(column + 1));
            let meeting = own[column + 1 - last..first].iter().zip(others[..last].iter().rev());
            let sum = meeting
                .fold(carry, |sum: u128, (&a, &b)| sum.wrapping_add(u128::from(a) * u128::from(b)));
            let (limb, rest) = split(sum);
            limbs.push(limb);
            carry = rest;
        }
        while limbs.pop_if(|limb| *limb == 0).is_some() {}
        Self(limbs)
    }

    /// The digits between `before` and `after`.
    pub fn spelt(&self, before: &str, after: &str) -> String {
        let room = before.len() + WIDTH * self.0.len().max(1) + after.len();
        let (mut text, mut buffer) = (String::with_capacity(room), itoa::Buffer::new());
        let (top, lower) = self.0.split_last().unwrap_or((&0, &[]));
        text.push_str(before);
        text.push_str(buffer.format(*top));
        for &limb in lower.iter().rev() {
            // A leading 1 keeps the zeros.
            text.push_str(&buffer.format(limb + BASE as u64)[1..]);
        }
        text + after
    }
}

/// `number` in base ten.
pub fn decimal(number: &Integer) -> String {
    Numeral::from(number).spelt(if number.is_negative() { "-" } else { "" }, "")
}

#[cfg(test)]
mod tests {
    use rug::ops::Pow;

    use super::*;

    #[test]
    fn products_are_spelt_as_gmp_spells_them() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut numbers: Vec<Integer> = [0u32, 1, 18, 19, 36, 54, 2500]
            .iter()
            .flat_map(|&power| [-1, 0, 1].map(|step| Integer::from(10).pow(power) + step))
            .collect();
        numbers.extend((1..40).map(|words| {
            (0..words).fold(Integer::new(), |sum, _| (sum << 31u32) + random.u32(..))
        }));
        for first in &numbers {
            assert_eq!(decimal(&-first.clone()), (-first.clone()).to_string());
            for second in &numbers {
                let product = Numeral::from(first).times(&second.into());
                assert_eq!(product.spelt("", ""), Integer::from(first * second).to_string());
            }
        }
    }
}
