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

/// Limbs below `BASE`, the least first, with no zero at the end. Each assignment reuses them.
#[derive(Default)]
pub struct Numeral(Vec<u64>);

/// The least limb, and the rest.
fn split(number: u128) -> (u64, u128) {
    let rest = number / BASE;
    (number.wrapping_sub(rest.wrapping_mul(BASE)) as u64, rest)
}

/// Halves the digits of a number below 10^8 three times, in all lanes of one word at once.
fn eight_digits(number: u64) -> [u8; 8] {
    let halve = |lanes: u64, (factor, shift, mask): (u64, u32, u64), power: u64, width: u32| {
        // The product, shifted and masked, is each lane's quotient by `power`.
        let high = (lanes.wrapping_mul(factor) >> shift) & mask;
        high | lanes.wrapping_sub(high.wrapping_mul(power)) << width
    };
    let fours = (number / 10_000) | (number % 10_000) << 32;
    let twos = halve(fours, (10_486, 20, 0x7f_0000_007f), 100, 16);
    let ones = halve(twos, (103, 10, 0x000f_000f_000f_000f), 10, 8);
    (ones | u64::from_le_bytes([b'0'; 8])).to_le_bytes()
}

fn write_limb(limb: u64, out: &mut Vec<u8>) {
    const EIGHT: u64 = 100_000_000;
    let top = (limb / (EIGHT * EIGHT)) as u8;
    out.extend_from_slice(&[b'0' + top / 10, b'0' + top % 10]);
    out.extend_from_slice(&eight_digits(limb / EIGHT % EIGHT));
    out.extend_from_slice(&eight_digits(limb % EIGHT));
}

impl Numeral {
    /// Takes the absolute value of `number`.
    pub fn assign(&mut self, number: &Integer) -> &Self {
        self.0.clear();
        for &binary in number.as_limbs().iter().rev() {
            let mut carry = u128::from(binary);
            for limb in &mut self.0 {
                (*limb, carry) = split(u128::from(*limb) << limb_t::BITS | carry);
            }
            while carry > 0 {
                let (limb, rest) = split(carry);
                self.0.push(limb);
                carry = rest;
            }
        }
        self
    }

    pub fn assign_product(&mut self, Self(left): &Self, Self(right): &Self) -> &Self {
        assert!(left.len().min(right.len()) <= COLUMN, "the limits keep norms shorter");
        self.0.clear();
        let mut carry = 0;
        for end in 1..=left.len() + right.len() {
            let (own, others) = (end.min(left.len()), end.min(right.len()));
            let column = left[end - others..own].iter().zip(right[end - own..others].iter().rev());
            let add =
                |sum: u128, (&a, &b): (&u64, &u64)| sum.wrapping_add(u128::from(a) * u128::from(b));
            let (limb, rest) = split(column.fold(carry, add));
            self.0.push(limb);
            carry = rest;
        }
        while self.0.pop_if(|limb| *limb == 0).is_some() {}
        self
    }

    pub fn write(&self, out: &mut Vec<u8>) {
        let (&top, lower) = self.0.split_last().unwrap_or((&0, &[]));
        out.extend_from_slice(itoa::Buffer::new().format(top).as_bytes());
        lower.iter().rev().for_each(|&limb| write_limb(limb, out));
    }
}

#[cfg(test)]
mod tests {
    use rug::ops::Pow;

    use super::*;

    #[test]
    fn every_lane_is_split_into_its_digits() {
        for number in (0..10_000).flat_map(|four| [four * 10_001, four * 10_000 + 9999 - four]) {
            assert_eq!(eight_digits(number), format!("{number:08}").as_bytes());
        }
    }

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
        let [mut left, mut right, mut product] = <[Numeral; 3]>::default();
        for (first, second) in numbers.iter().flat_map(|a| numbers.iter().map(move |b| (a, b))) {
            let mut text = Vec::new();
            product.assign_product(left.assign(first), right.assign(second)).write(&mut text);
            assert_eq!(text, Integer::from(first * second).to_string().as_bytes());
        }
    }
}
