//! One column of a table, mapped to the unit interval and rounded to the grid.

use num_bigint::BigInt;

use crate::certificate::{Column, Numbers, quoted};
use crate::check::arithmetic::fraction::Fraction;
use crate::check::geometry::grid::{SIDE, round_down};
use crate::check::rejection::{Checked, Rule, ensure};
use crate::check::table::scale::Scale;

pub struct GridColumn<'a> {
    pub values: &'a Numbers,
    /// Each coordinate in grid units, rounded down.
    pub rounded: Vec<i64>,
    long: Scale<BigInt>,
    /// The same scale in machine integers, if it fits.
    short: Option<Scale<i128>>,
}

impl<'a> GridColumn<'a> {
    /// The bounds ascend, and every value lies between them.
    pub fn new(column: &'a Column) -> Checked<Self> {
        let Column { name: _, low, high, values } = column;
        ensure!(Fraction::from(low) < Fraction::from(high), Bounds, "{low} is not below {high}");
        let long = Scale::of(column);
        let rounded = Vec::with_capacity(values.count());
        let mut this = Self { values, rounded, short: long.shortened(), long };
        for row in 0..values.count() {
            let Some(rounded) = this.round_short(row).or_else(|| this.round_long(row)) else {
                let value = quoted(values.text(row));
                let cause = format!("{value} in row {row} is not between {low} and {high}");
                return Err(Rule::Bounds.broken(cause));
            };
            this.rounded.push(rounded);
        }
        Ok(this)
    }

    /// The exact coordinate in `row`, as a numerator and a positive denominator.
    pub fn exact(&self, row: usize) -> (BigInt, BigInt) {
        match self.exact_short(row) {
            Some((above, below)) => (above.into(), below.into()),
            None => self.long.coordinate(self.values.get(row)),
        }
    }

    /// The same, if machine integers hold it.
    #[inline(always)]
    pub fn exact_short(&self, row: usize) -> Option<(i128, i128)> {
        self.short.as_ref()?.apply(self.values.get(row))
    }

    /// Rounds a coordinate that is in the unit interval, if machine integers can.
    #[inline(always)]
    fn round_short(&self, row: usize) -> Option<i64> {
        let (above, below) = self.exact_short(row)?;
        if above < 0 || above > below {
            return None;
        }
        // The twos go first, by shifts, which leaves a double nothing to divide by.
        let (twos, bits) = (below.trailing_zeros(), SIDE.ilog2());
        let odd = u64::try_from(below >> twos).ok()?;
        // It is at most SIDE·odd.
        let scaled = if twos > bits { above >> (twos - bits) } else { above << (bits - twos) };
        (if odd == 1 { scaled } else { scaled / i128::from(odd) }).try_into().ok()
    }

    /// Rounds any coordinate that is in the unit interval.
    fn round_long(&self, row: usize) -> Option<i64> {
        let (above, below) = self.exact(row);
        (BigInt::ZERO <= above && above <= below).then(|| round_down(&above, &below))
    }
}
