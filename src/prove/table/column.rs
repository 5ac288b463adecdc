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
        0 => Some((above, natural([number.below, ""])?)),
        1.. => Some((above.checked_mul(scale)?, 1)),
        ..0 => Some((above, scale)),
    }
}

/// The digits of both `parts`, as one number.
#[inline(always)]
fn natural(parts: [&str; 2]) -> Option<i128> {
    if parts[0].len() + parts[1].len() > 19 {
        return parts.concat().parse().ok();
    }
    let mut value = 0u64;
    for part in parts {
        for digit in part.bytes() {
            value = value.wrapping_mul(10).wrapping_add(u64::from(digit % 16));
        }
    }
    Some(value.into())
}

fn power(base: u8, exponent: u32) -> Option<i128> {
    match base {
        2 => (exponent < 127).then(|| 1 << exponent),
        _ if exponent < 20 => Some(10u64.wrapping_pow(exponent).into()),
        _ => 10i128.checked_pow(exponent),
    }
}
