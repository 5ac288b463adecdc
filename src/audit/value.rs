//! What is known of a quantity. All are nonnegative, and many have a rational square, so each is
//! held as an interval around its square.

use num_bigint::BigInt;
use num_traits::Signed;

use crate::algebra::Decimal;
use crate::certificate::{Enclosure, End, Worse};
use crate::check::{Fraction, Unshifted};
use crate::input::Printed;
use crate::report::{Bounds, Rounding, round};

/// The square of a number from 0 to ∞.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Square(Fraction);

impl Square {
    pub fn new(above: impl Into<BigInt>, below: impl Into<BigInt>) -> Self {
        Self(Fraction::new(above, below))
    }

    pub fn zero() -> Self {
        Self::new(0, 1)
    }

    pub fn infinite() -> Self {
        Self(Fraction::infinity())
    }

    /// Of a fraction with a positive denominator, or of 0 if it is negative.
    fn of((above, below): (BigInt, BigInt)) -> Self {
        if above.is_negative() { Self::zero() } else { Self::new(above.pow(2), below.pow(2)) }
    }

    /// Of a printed number, moved by `halves` halves of its last digit.
    pub fn of_printed(printed: &Printed, halves: i8) -> Self {
        printed.moved(halves).map_or_else(Self::infinite, |value| Self::of(value.into_raw()))
    }

    pub fn is_infinite(&self) -> bool {
        self.0.is_infinite()
    }

    /// `None` for 0/0 and ∞/∞.
    pub fn over(&self, other: &Self) -> Option<Self> {
        self.0.over(&other.0).map(Self)
    }

    /// The number itself, rounded up or to the nearest, with `places` digits after the point.
    fn fixed(&self, places: u32, upward: bool) -> String {
        if self.is_infinite() {
            return "inf".to_owned();
        }
        let above = self.0.above() * BigInt::from(100).pow(places);
        let below = self.0.below();
        let floor = (&above / below).sqrt();
        let is_raised = match upward {
            true => floor.pow(2) * below < above,
            false => (&floor * 2u8 + 1u8).pow(2) * below <= above * 4u8,
        };
        Decimal::with_places(floor + u8::from(is_raised), places).to_string()
    }

    /// The number itself, to `digits` significant digits. `None` if it has no such spelling.
    fn root(&self, digits: u32, rounding: Rounding) -> Option<End> {
        if self.is_infinite() {
            return End::try_from("inf".to_owned()).ok();
        }
        // √(a/b) = √(ab·s²)/(bs), and s leaves the integer root more digits than are asked for.
        let scale = BigInt::from(10).pow(digits + 2);
        let radicand = self.0.above() * self.0.below() * scale.pow(2);
        let floor = radicand.sqrt();
        let up = rounding == Rounding::Up && floor.pow(2) != radicand;
        End::try_from(round(&(floor + u8::from(up), self.0.below() * scale), digits, rounding)).ok()
    }
}

/// A number whose square lies from `lo` to `hi`, both included.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Value {
    pub lo: Square,
    pub hi: Square,
}

impl From<Bounds<'_>> for Value {
    fn from(bounds: Bounds) -> Self {
        if let Some(square) = bounds.square {
            return Self::exactly(Square(square.into()));
        }
        let end = |end: &End| end.fraction().map_or_else(Square::infinite, Square::of);
        Self { lo: end(bounds.lo), hi: end(bounds.hi) }
    }
}

impl Value {
    fn exactly(square: Square) -> Self {
        Self { lo: square.clone(), hi: square }
    }

    pub fn whole(number: impl Into<BigInt>) -> Self {
        Self::exactly(Square::of((number.into(), 1.into())))
    }

    pub fn of_fraction(number: &Fraction) -> Self {
        Self::exactly(Square(number.signed_square()))
    }

    pub fn squared(&self) -> Self {
        let [lo, hi] = [&self.lo, &self.hi].map(|end| Square(end.0.signed_square()));
        Self { lo, hi }
    }

    pub fn at_most(hi: Square) -> Self {
        Self { lo: Square::zero(), hi }
    }

    pub fn unknown() -> Self {
        Self::at_most(Square::infinite())
    }

    /// The Euclidean mesh ratio, if this is the periodic one.
    pub fn in_square(&self, lattices: Unshifted) -> Self {
        let lo = Square(lattices.least_square(&self.lo.0));
        Self { lo, hi: Square(lattices.greatest_square(&self.hi.0)) }
    }

    /// The bound on the Euclidean mesh ratio, if this one bounds the periodic ratio.
    pub fn bound_in_square(&self, lattices: Unshifted) -> Self {
        let [lo, hi] = [&self.lo, &self.hi].map(|end| Square(lattices.greatest_square(&end.0)));
        Self { lo, hi }
    }

    /// What two intervals around one number say together.
    pub fn within(self, other: Self) -> Self {
        Self { lo: self.lo.max(other.lo), hi: self.hi.min(other.hi) }
    }

    /// The worse of two numbers.
    pub fn worst(self, other: Self, worse: Worse) -> Self {
        match worse {
            Worse::Larger => Self { lo: self.lo.max(other.lo), hi: self.hi.max(other.hi) },
            Worse::Smaller => Self { lo: self.lo.min(other.lo), hi: self.hi.min(other.hi) },
        }
    }

    /// Whether this is at least as bad as `other`, if the intervals decide it.
    pub fn as_bad_as(&self, other: &Self, worse: Worse) -> Option<bool> {
        let (large, small) = if worse == Worse::Larger { (self, other) } else { (other, self) };
        if large.lo >= small.hi { Some(true) } else { (large.hi < small.lo).then_some(false) }
    }

    /// The quotient, unless it is sure to be a division by 0 or ∞/∞.
    pub fn over(&self, other: &Self) -> Option<Self> {
        if other.hi == Square::zero() || (self.lo.is_infinite() && other.lo.is_infinite()) {
            return None;
        }
        Some(Self {
            lo: self.lo.over(&other.hi).unwrap_or_else(Square::zero),
            hi: self.hi.over(&other.lo).unwrap_or_else(Square::infinite),
        })
    }

    /// This number over √`square`, for a finite and positive `square`.
    pub fn over_root(&self, square: Square) -> Self {
        self.over(&Self::exactly(square)).expect("a finite and positive divisor")
    }

    /// To `places` decimals, unless the interval is too wide for that. A bound is rounded up.
    pub fn fixed(&self, places: u32, is_bound: bool) -> Option<String> {
        let upper = self.hi.fixed(places, is_bound);
        (is_bound || self.lo.fixed(places, false) == upper).then_some(upper)
    }

    /// Rounded outward to `digits` significant digits.
    pub fn enclosure(&self, digits: u32) -> Enclosure {
        let end = |square: &Square, rounding, widest: Square| {
            let spelt = square.root(digits, rounding).or_else(|| widest.root(digits, rounding));
            spelt.expect("0 and inf have a spelling")
        };
        Enclosure {
            lo: end(&self.lo, Rounding::Down, Square::zero()),
            hi: end(&self.hi, Rounding::Up, Square::infinite()),
            square: None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_printed_enclosure_holds_the_value_tightly() {
        let mut random = fastrand::Rng::with_seed(5);
        for _ in 0..500 {
            let [above, below] =
                [(); 2].map(|()| BigInt::from(random.u32(1..999)).pow(random.u32(1..9)));
            let (value, digits) = (Value::exactly(Square::new(above, below)), random.u32(1..25));
            let printed = Value::from(Bounds::from(&value.enclosure(digits)));
            assert!(printed.lo <= value.lo && value.hi <= printed.hi);
            let unit = BigInt::from(10).pow(digits - 1);
            assert!(printed.hi.over(&printed.lo).unwrap() <= Square::of((&unit + 2, unit)));
        }
    }

    #[test]
    fn decimals_are_rounded_to_the_nearest_and_a_bound_up() {
        for (above, below, places, nearest, up) in [
            (2, 1, 2, "1.41", "1.42"),
            (9, 4, 2, "1.50", "1.50"),
            (9, 4, 0, "2", "2"),
            (1, 1_000_001, 3, "0.001", "0.001"),
            (1, 5_000_000, 3, "0.000", "0.001"),
            (9999, 100, 2, "10.00", "10.00"),
        ] {
            let value = Value::exactly(Square::new(above, below));
            assert_eq!(
                [false, true].map(|bound| value.fixed(places, bound).unwrap()),
                [nearest, up]
            );
        }
        let wide = Value { lo: Square::new(2, 1), hi: Square::new(3, 1) };
        assert_eq!(wide.fixed(1, false), None);
    }

    #[test]
    fn quotients_with_zero_and_infinity() {
        let (zero, two) = (Value::whole(0), Value::whole(2));
        let infinite = Value::exactly(Square::infinite());
        assert_eq!(Value::whole(6).over(&two), Some(Value::whole(3)));
        assert_eq!(two.over(&infinite), Some(zero.clone()));
        assert_eq!(infinite.over(&two), Some(infinite.clone()));
        assert_eq!(infinite.over(&Value::unknown()), Some(Value::unknown()));
        assert_eq!((two.over(&zero), infinite.over(&infinite)), (None, None));
    }
}
