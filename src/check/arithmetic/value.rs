//! What the checker knows of a real number.

use std::borrow::Borrow;
use std::fmt;

use num_bigint::BigInt;
use num_traits::Signed;

use crate::certificate::Enclosure;
use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::interval::Interval;

/// A real number x, through x·|x|.
#[derive(Clone, Debug)]
pub enum Value {
    /// The square itself, which is infinite for a collision.
    Exact(Fraction),
    Between(Fraction, Fraction),
}

impl Value {
    /// √(`above`/`below`).
    pub fn root(above: impl Into<BigInt>, below: impl Into<BigInt>) -> Self {
        Self::Exact(Fraction::new(above, below))
    }

    /// What an enclosure claims.
    pub fn claimed(enclosure: &Enclosure) -> Self {
        match &enclosure.square {
            Some(square) => Self::Exact(square.into()),
            None => Self::Between(
                Fraction::from(&enclosure.lo).signed_square(),
                Fraction::from(&enclosure.hi).signed_square(),
            ),
        }
    }

    pub fn least_square(&self) -> &Fraction {
        let (Self::Exact(square) | Self::Between(square, _)) = self;
        square
    }

    pub fn greatest_square(&self) -> &Fraction {
        let (Self::Exact(square) | Self::Between(_, square)) = self;
        square
    }
}

impl<T: Borrow<Interval>> From<T> for Value {
    fn from(interval: T) -> Self {
        let [lo, hi] = interval.borrow().ends();
        Self::Between(lo.signed_square(), hi.signed_square())
    }
}

impl From<&Value> for Value {
    fn from(value: &Value) -> Self {
        value.clone()
    }
}

/// For messages only: the lower end, to 24 digits or the precision asked for.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let square = self.least_square();
        if square.is_infinite() {
            return f.write_str("inf");
        }
        let zeros = square.below().bits().saturating_sub(square.above().bits()) * 3 / 20;
        let places = u16::try_from(zeros + f.precision().unwrap_or(24) as u64)
            .expect("numbers have limited lengths");
        let scaled = square.above().abs() * BigInt::from(100).pow(places.into()) / square.below();
        let digits = format!("{:0width$}", scaled.sqrt(), width = usize::from(places) + 1);
        let (units, decimals) = digits.split_at(digits.len() - usize::from(places));
        write!(f, "{}{units}.{decimals}…", if square.above().is_negative() { "-" } else { "" })
    }
}
