//! One column of a table, mapped to the unit interval: in doubles, and exactly.

use rug::{Integer, Rational};

use crate::certificate::{Column, Number, Numbers, quoted};
use crate::error::{Error, Result};
use crate::prove::arithmetic::decimal::value;

pub struct UnitColumn<'a> {
    pub values: &'a Numbers,
    /// Each coordinate, to within three roundings.
    pub rough: Vec<f64>,
    /// Whether none of them is rounded.
    pub is_in_doubles: bool,
    low: Rational,
    width: Rational,
    /// The numerators and denominators of `low` and `width`, if machine integers hold them.
    short: Option<[i128; 4]>,
}

impl<'a> UnitColumn<'a> {
    pub fn new(column: &'a Column) -> Result<Self> {
        let Column { name: _, low, high, values } = column;
        let start = value(low.as_str());
        let width = value(high.as_str()) - &start;
        if width <= 0 {
            return Err(Error::input(format!("the bound {low} is not below {high}")));
        }
        let short = shortened(&start, &width);
        let rough = Vec::with_capacity(values.count());
        let mut this = Self { values, rough, is_in_doubles: true, low: start, width, short };
        for row in 0..values.count() {
            let Some(rough) = this.rounded(row) else {
                let value = quoted(values.text(row));
                return Err(Error::input(format!("{value} is not between {low} and {high}")));
            };
            this.rough.push(rough);
        }
        Ok(this)
    }

    /// The coordinate in `row`, if it is in the unit interval.
    #[inline(always)]
    fn rounded(&mut self, row: usize) -> Option<f64> {
        let Some((above, below)) = self.exact_short(row) else {
            self.is_in_doubles = false;
            let exact = self.exact(row);
            return (0..=1).contains(&exact).then(|| exact.to_f64());
        };
        self.is_in_doubles &= below.count_ones() == 1 && above < 1 << f64::MANTISSA_DIGITS;
        (0..=below).contains(&above).then(|| double(above) / double(below))
    }

    pub fn exact(&self, row: usize) -> Rational {
        match self.exact_short(row) {
            Some(parts) => parts.into(),
            None => (value(self.values.text(row)) - &self.low) / &self.width,
        }
    }

    #[inline(always)]
    pub fn exact_short(&self, row: usize) -> Option<(i128, i128)> {
        let (above, below) = short(self.values.get(row))?;
        match self.short? {
            [0, 1, 1, 1] => Some((above, below)),
            [a, b, c, d] => {
                let raised = above.checked_mul(b)?.checked_sub(a.checked_mul(below)?)?;
                Some((raised.checked_mul(d)?, below.checked_mul(b)?.checked_mul(c)?))
            }
        }
    }
}

/// To within one rounding. The processor converts a short integer by itself.
#[inline(always)]
fn double(whole: i128) -> f64 {
    #[inline(never)]
    fn long(whole: i128) -> f64 {
        whole as f64
    }
    i64::try_from(whole).map_or_else(|_| long(whole), |short| short as f64)
}

fn shortened(low: &Rational, width: &Rational) -> Option<[i128; 4]> {
    let [a, b, c, d] =
        [low.numer(), low.denom(), width.numer(), width.denom()].map(Integer::to_i128);
    Some([a?, b?, c?, d?])
}

#[inline(always)]
fn short(number: Number) -> Option<(i128, i128)> {
    let above = natural([number.units, number.places])?;
    let above = if number.is_negative { -above } else { above };
    let scale = power(number.base, number.exponent.unsigned_abs())?;
    match number.exponent {
        0 => Some((above, natural([number.below, b""])?)),
        1.. => Some((above.checked_mul(scale)?, 1)),
        ..0 => Some((above, scale)),
    }
}

/// The digits of both `parts`, as one number.
#[inline(always)]
fn natural(parts: [&[u8]; 2]) -> Option<i128> {
    if parts[0].len() + parts[1].len() > 19 {
        return str::from_utf8(&parts.concat()).ok()?.parse().ok();
    }
    let [units, places] = parts;
    let mut value = word(units);
    if !places.is_empty() {
        value = value * 10u64.pow(places.len() as u32) + word(places);
    }
    Some(value.into())
}

/// Up to 19 digits. Most doubles have 8 to 16, and for those no branch depends on how many.
#[inline(always)]
fn word(digits: &[u8]) -> u64 {
    let (Some(&first), Some(&last), ..=16) =
        (digits.first_chunk(), digits.last_chunk(), digits.len())
    else {
        return digits.iter().fold(0, |value, digit| 10 * value + u64::from(digit % 16));
    };
    let eight = |bytes: u64| {
        let pairs = (bytes & 0x0f0f_0f0f_0f0f_0f0f).wrapping_mul(10 << 8 | 1) >> 8;
        let fours = (pairs & 0x00ff_00ff_00ff_00ff).wrapping_mul(100 << 16 | 1) >> 16;
        (fours & 0x0000_ffff_0000_ffff).wrapping_mul(10_000 << 32 | 1) >> 32
    };
    let first = u64::from_le_bytes(first).unbounded_shl(8 * (16 - digits.len() as u32));
    eight(first) * 100_000_000 + eight(u64::from_le_bytes(last))
}

#[inline(always)]
fn power(base: u8, exponent: u32) -> Option<i128> {
    match base {
        2 => (exponent < 127).then(|| 1 << exponent),
        _ if exponent < 20 => Some(10u64.wrapping_pow(exponent).into()),
        _ => 10i128.checked_pow(exponent),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn digits_are_read_as_the_standard_library_reads_them() {
        let mut random = fastrand::Rng::with_seed(24);
        for length in (1..=22).cycle().take(2000) {
            let text: String = (0..length).map(|_| random.digit(10)).collect();
            let (units, places) = text.as_bytes().split_at(random.usize(1..=length));
            assert_eq!(natural([units, places]), text.parse().ok(), "{text}");
        }
    }
}
