//! One column of a table, mapped to the unit interval: in doubles, and exactly.

use num_integer::Integer as _;
use rug::{Integer, Rational};

use crate::certificate::{Column, Number, Numbers, quoted};
use crate::error::{Error, Result};
use crate::prove::arithmetic::decimal::value;

pub struct UnitColumn<'a> {
    pub values: &'a Numbers,
    /// Each coordinate, to within three roundings.
    pub rough: Vec<f64>,
    /// A common denominator of all the coordinates, if a machine integer holds one.
    unit: Option<i128>,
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
        let mut this = Self { values, rough: Vec::new(), unit: Some(1), low: start, width, short };
        for row in 0..values.count() {
            let Some(rough) = this.take(row) else {
                let value = quoted(values.text(row));
                return Err(Error::input(format!("{value} is not between {low} and {high}")));
            };
            this.rough.push(rough);
        }
        Ok(this)
    }

    /// The coordinate in `row`, if it is in the unit interval. Its denominator joins `unit`.
    fn take(&mut self, row: usize) -> Option<f64> {
        let Some((above, below)) = self.exact_short(row) else {
            self.unit = None;
            let exact = self.exact(row);
            return (0..=1).contains(&exact).then(|| exact.to_f64());
        };
        self.unit = self.unit.and_then(|unit| match unit % below {
            0 => Some(unit),
            rest => unit.checked_mul(below / below.gcd(&rest)),
        });
        (0..=below).contains(&above).then(|| above as f64 / below as f64)
    }

    pub fn exact(&self, row: usize) -> Rational {
        match self.exact_short(row) {
            Some(parts) => parts.into(),
            None => (value(self.values.text(row)) - &self.low) / &self.width,
        }
    }

    fn exact_short(&self, row: usize) -> Option<(i128, i128)> {
        let (above, below) = short(self.values.get(row))?;
        match self.short? {
            [0, 1, 1, 1] => Some((above, below)),
            [a, b, c, d] => {
                let raised = above.checked_mul(b)?.checked_sub(a.checked_mul(below)?)?;
                Some((raised.checked_mul(d)?, below.checked_mul(b)?.checked_mul(c)?))
            }
        }
    }

    /// The coordinate in `row` plus `shift`, over a denominator that the whole column shares.
    pub fn numerator(&self, row: usize, shift: i8) -> Option<i128> {
        let unit = self.unit?;
        let (above, below) = self.exact_short(row)?;
        (unit / below * above).checked_add(unit * i128::from(shift))
    }
}

fn shortened(low: &Rational, width: &Rational) -> Option<[i128; 4]> {
    let [a, b, c, d] =
        [low.numer(), low.denom(), width.numer(), width.denom()].map(Integer::to_i128);
    Some([a?, b?, c?, d?])
}

fn short(number: Number) -> Option<(i128, i128)> {
    let mut above: i128 = number.units.parse().ok()?;
    if !number.places.is_empty() {
        let raised = above.checked_mul(power(10, number.places.len() as u32)?)?;
        above = raised.checked_add(number.places.parse().ok()?)?;
    }
    let above = if number.is_negative { -above } else { above };
    let scale = power(number.base, number.exponent.unsigned_abs())?;
    match number.exponent {
        0 => Some((above, number.below.parse().ok()?)),
        1.. => Some((above.checked_mul(scale)?, 1)),
        ..0 => Some((above, scale)),
    }
}

fn power(base: u8, exponent: u32) -> Option<i128> {
    match base {
        2 => (exponent < 127).then(|| 1 << exponent),
        _ => i128::from(base).checked_pow(exponent),
    }
}
