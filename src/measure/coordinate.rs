//! One coordinate of the points of a design: exactly, and in doubles.

use dashu_int::IBig;
use dashu_int::ops::RemEuclid;
use dashu_ratio::RBig;

use super::decimal::{nearest_double, of_number, parsed, rational};
use crate::advice::wide::Wide;
use crate::certificate::{Column, Number, Numbers};
use crate::error::Result;

/// A value, a bound and a width are rounded to doubles only if none is this many times the width.
const CANCELLATION: f64 = 4.0;

pub struct Coordinate<'a> {
    source: Source<'a>,
    /// The length of the region along it.
    pub side: RBig,
    /// Whether its values are the true ones, and not those of a model.
    pub is_exact: bool,
}

enum Source<'a> {
    Column { values: &'a Numbers, width: RBig, shares: Vec<f64> },
    Multiples { step: IBig, modulus: IBig },
}

impl<'a> Coordinate<'a> {
    /// Point n is at n·`step`/`modulus`, modulo 1.
    pub fn multiples(step: IBig, modulus: IBig, is_exact: bool) -> Self {
        let step = step.rem_euclid(&modulus).into();
        Self { source: Source::Multiples { step, modulus }, side: RBig::ONE, is_exact }
    }

    pub(super) fn of_column(column: &'a Column, has_own_units: bool) -> Result<Self> {
        let values = &column.values;
        let low = rational(column.low.as_str());
        let width = rational(column.high.as_str()) - &low;
        let (rough_low, rough_width) = (nearest_double(&low), nearest_double(&width));
        let is_plain =
            (1e-200..1e200).contains(&rough_width) && rough_low.abs() <= CANCELLATION * rough_width;
        let share = |row| match double(values.text(row)).filter(|_| is_plain) {
            Some(value) => (value - rough_low) / rough_width,
            None => nearest_double(&((of_number(values.get(row)) - &low) / &width)),
        };
        let shares = (0..values.count()).map(share).collect();
        let side = if has_own_units { width.clone() } else { RBig::ONE };
        Ok(Self { source: Source::Column { values, width, shares }, side, is_exact: true })
    }

    /// The distance of two points along it, as a share of its side.
    pub(super) fn gap(&self, [first, second]: [usize; 2]) -> RBig {
        match &self.source {
            Source::Column { values, .. } if values.text(first) == values.text(second) => {
                RBig::ZERO
            }
            Source::Column { values, width, .. } => {
                (of_number(values.get(first)) - of_number(values.get(second))) / width
            }
            Source::Multiples { step, modulus } => {
                let gap = step * first % modulus - step * second % modulus;
                RBig::from_parts_signed(gap, modulus.clone())
            }
        }
    }

    /// Its first `size` values as shares of its side, each to within 2^−48.
    pub(super) fn shares(&self, size: usize) -> Vec<f64> {
        match &self.source {
            Source::Column { shares, .. } => shares[..size].to_vec(),
            Source::Multiples { step, modulus } => {
                let whole = Wide::of(modulus);
                let mut residue = IBig::ZERO;
                let next = |_| {
                    let share = (Wide::of(&residue) / whole).value();
                    residue += step;
                    if residue >= *modulus {
                        residue -= modulus;
                    }
                    share
                };
                (0..size).map(next).collect()
            }
        }
    }
}

/// A number of a table to within three roundings, if doubles can tell.
fn double(text: &str) -> Option<f64> {
    let Number { is_negative, units, places, base, exponent, below } = Number::parse(text)?;
    let value = if !places.is_empty() || base == 10 && exponent != 0 {
        return text.parse().ok();
    } else if base == 2 && exponent.abs() < 800 {
        parsed::<f64>(units)? * Wide::new(1.0, exponent.into()).value()
    } else if base == 10 {
        parsed::<f64>(units)? / parsed(below).filter(|below: &f64| below.is_finite())?
    } else {
        return None;
    };
    Some(if is_negative { -value } else { value }).filter(|value| value.is_finite())
}
