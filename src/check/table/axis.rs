//! One column of a table, mapped to the unit interval.

use num_bigint::BigInt;

use crate::certificate::{Column, Number, Numbers, Whole, quoted};
use crate::check::arithmetic::fraction::Fraction;
use crate::check::geometry::grid::{SIDE, round_down};
use crate::check::rejection::{Checked, Rule, ensure};

/// The map from a value v to its coordinate (`factor`·v − `offset`)/`divisor`.
struct Scale<T> {
    factor: T,
    offset: T,
    divisor: T,
}

impl<T: Whole> Scale<T> {
    /// The numerator and the positive denominator of a coordinate, if they fit in `T`.
    fn apply(&self, value: Number) -> Option<(T, T)> {
        let (above, below) = value.fraction::<T>()?;
        let scaled = self.factor.checked_mul(&above)?;
        let offset = self.offset.checked_mul(&below)?;
        Some((scaled.checked_sub(&offset)?, self.divisor.checked_mul(&below)?))
    }
}

impl Scale<BigInt> {
    /// Takes a/b to 0 and c/d to 1.
    fn of(column: &Column) -> Self {
        let (a, b) = column.low.fraction();
        let (c, d) = column.high.fraction();
        Self { factor: &b * &d, offset: &a * &d, divisor: c * b - a * d }
    }

    fn shortened(&self) -> Option<Scale<i128>> {
        Some(Scale {
            factor: (&self.factor).try_into().ok()?,
            offset: (&self.offset).try_into().ok()?,
            divisor: (&self.divisor).try_into().ok()?,
        })
    }
}

pub struct Axis<'a> {
    pub values: &'a Numbers,
    /// Each coordinate in grid units, rounded down.
    pub rounded: Vec<i64>,
    long: Scale<BigInt>,
    /// The same scale in machine integers, if it fits.
    short: Option<Scale<i128>>,
}

impl<'a> Axis<'a> {
    /// The bounds ascend, and every value lies between them.
    pub fn new(column: &'a Column) -> Checked<Self> {
        let Column { name: _, low, high, values } = column;
        ensure!(Fraction::from(low) < Fraction::from(high), Bounds, "{low} is not below {high}");
        let long = Scale::of(column);
        let mut axis = Self { values, rounded: Vec::new(), short: long.shortened(), long };
        for row in 0..values.count() {
            let Some(rounded) = axis.round_short(row).or_else(|| axis.round_long(row)) else {
                let value = quoted(values.text(row));
                let cause = format!("{value} in row {row} is not between {low} and {high}");
                return Err(Rule::Bounds.broken(cause));
            };
            axis.rounded.push(rounded);
        }
        Ok(axis)
    }

    /// The exact coordinate in `row`, as a numerator and a positive denominator.
    pub fn exact(&self, row: usize) -> (BigInt, BigInt) {
        match self.exact_short(row) {
            Some((above, below)) => (above.into(), below.into()),
            None => self.long.apply(self.values.get(row)).expect("long integers hold every number"),
        }
    }

    fn exact_short(&self, row: usize) -> Option<(i128, i128)> {
        self.short.as_ref()?.apply(self.values.get(row))
    }

    /// Rounds a coordinate that is in the unit interval, if machine integers can.
    fn round_short(&self, row: usize) -> Option<i64> {
        let (above, below) = self.exact_short(row)?;
        if above < 0 || above > below {
            return None;
        }
        (above.checked_mul(SIDE.into())? / below).try_into().ok()
    }

    /// Rounds any coordinate that is in the unit interval.
    fn round_long(&self, row: usize) -> Option<i64> {
        let (above, below) = self.exact(row);
        (BigInt::ZERO <= above && above <= below).then(|| round_down(&above, &below))
    }
}
