//! Interval arithmetic behind one trait: inari for a fast first pass, MPFR for any precision.

use std::ops::{Add, Div, Mul, Sub};

use rug::float::Round::{Down, Up};
use rug::ops::AssignRound;
use rug::{Float, Integer};

pub use fast::{Fast, HAS_FAST_PASS};

/// A closed interval of reals. Every operation rounds outward.
pub trait Interval:
    Clone
    + for<'a> Add<&'a Self, Output = Self>
    + for<'a> Sub<&'a Self, Output = Self>
    + for<'a> Mul<&'a Self, Output = Self>
    + for<'a> Div<&'a Self, Output = Self>
{
    /// An integer, at the precision of `self`.
    fn integer(&self, value: &Integer) -> Self;
    fn abs(&self) -> Self;
    /// The square root of a number that is known to be nonnegative.
    fn sqrt(&self) -> Self;
    fn min(&self, other: &Self) -> Self;
    /// The ends, unless the interval is empty or unbounded.
    fn ends(&self) -> Option<[Float; 2]>;

    fn small(&self, value: i32) -> Self {
        self.integer(&value.into())
    }

    fn square(&self) -> Self {
        let size = self.abs();
        size.clone() * &size
    }

    fn hypot(&self, other: &Self) -> Self {
        (self.square() + &other.square()).sqrt()
    }

    fn recip(&self) -> Self {
        self.small(1) / self
    }

    fn half(&self) -> Self {
        self.clone() / &self.small(2)
    }
}

/// An interval of MPFR numbers.
#[derive(Clone, Debug)]
pub struct Precise {
    lo: Float,
    hi: Float,
}

impl Precise {
    /// From `lo` rounded down to `hi` rounded up.
    pub fn new<L, H>(precision: u32, lo: L, hi: H) -> Self
    where
        Float: AssignRound<L, Round = rug::float::Round, Ordering = std::cmp::Ordering>,
        Float: AssignRound<H, Round = rug::float::Round, Ordering = std::cmp::Ordering>,
    {
        Self {
            lo: Float::with_val_round(precision, lo, Down).0,
            hi: Float::with_val_round(precision, hi, Up).0,
        }
    }

    /// The interval divided by 2^`bits`.
    pub fn shifted_down(self, bits: u32) -> Self {
        Self { lo: self.lo >> bits, hi: self.hi >> bits }
    }

    fn precision(&self) -> u32 {
        self.lo.prec()
    }

    fn unbounded(&self) -> Self {
        Self::new(self.precision(), f64::NEG_INFINITY, f64::INFINITY)
    }

    fn is_bounded(&self) -> bool {
        self.lo.is_finite() && self.hi.is_finite()
    }
}

impl Add<&Self> for Precise {
    type Output = Self;

    fn add(self, other: &Self) -> Self {
        Self::new(self.precision(), &self.lo + &other.lo, &self.hi + &other.hi)
    }
}

impl Sub<&Self> for Precise {
    type Output = Self;

    fn sub(self, other: &Self) -> Self {
        Self::new(self.precision(), &self.lo - &other.hi, &self.hi - &other.lo)
    }
}

impl Mul<&Self> for Precise {
    type Output = Self;

    fn mul(self, other: &Self) -> Self {
        if !(self.is_bounded() && other.is_bounded()) {
            return self.unbounded();
        }
        if self.lo >= 0 && other.lo >= 0 {
            return Self::new(self.precision(), &self.lo * &other.lo, &self.hi * &other.hi);
        }
        let corners = [
            (&self.lo, &other.lo),
            (&self.lo, &other.hi),
            (&self.hi, &other.lo),
            (&self.hi, &other.hi),
        ];
        let products = corners.map(|(a, b)| Self::new(self.precision(), a * b, a * b));
        let hull = |a: Self, b: Self| Self { lo: a.lo.min(&b.lo), hi: a.hi.max(&b.hi) };
        products.into_iter().reduce(hull).expect("four products")
    }
}

impl Div<&Self> for Precise {
    type Output = Self;

    fn div(self, other: &Self) -> Self {
        if other.lo <= 0 && other.hi >= 0 {
            return self.unbounded();
        }
        let reciprocal = Self::new(self.precision(), other.hi.recip_ref(), other.lo.recip_ref());
        self.mul(&reciprocal)
    }
}

impl Interval for Precise {
    fn integer(&self, value: &Integer) -> Self {
        Self::new(self.precision(), value, value)
    }

    fn abs(&self) -> Self {
        let zero = Float::new(self.precision());
        Self {
            lo: zero.max(&self.lo).max(&self.hi.as_neg()),
            hi: self.hi.clone().max(&self.lo.as_neg()),
        }
    }

    fn sqrt(&self) -> Self {
        let size = self.abs();
        Self::new(self.precision(), size.lo.sqrt_ref(), size.hi.sqrt_ref())
    }

    fn min(&self, other: &Self) -> Self {
        Self { lo: self.lo.clone().min(&other.lo), hi: self.hi.clone().min(&other.hi) }
    }

    fn ends(&self) -> Option<[Float; 2]> {
        self.is_bounded().then(|| [self.lo.clone(), self.hi.clone()])
    }
}

#[cfg(any(
    target_arch = "aarch64",
    all(target_arch = "x86_64", target_feature = "avx", target_feature = "fma")
))]
mod fast {
    use super::{Add, Div, Down, Float, Integer, Interval, Mul, Precise, Sub, Up};

    pub const HAS_FAST_PASS: bool = true;

    /// An interval of doubles.
    #[derive(Clone, Debug)]
    pub struct Fast(inari::Interval);

    impl Fast {
        fn new(lo: f64, hi: f64) -> Self {
            Self(inari::Interval::try_from((lo, hi)).unwrap_or(inari::Interval::ENTIRE))
        }
    }

    impl From<Precise> for Fast {
        fn from(precise: Precise) -> Self {
            Self::new(precise.lo.to_f64_round(Down), precise.hi.to_f64_round(Up))
        }
    }

    macro_rules! forward {
        ($($operator:ident $method:ident),*) => {$(
            impl $operator<&Self> for Fast {
                type Output = Self;

                fn $method(self, other: &Self) -> Self {
                    Self(self.0.$method(other.0))
                }
            }
        )*};
    }
    forward!(Add add, Sub sub, Mul mul, Div div);

    impl Interval for Fast {
        fn integer(&self, value: &Integer) -> Self {
            value
                .to_i32()
                .map_or_else(|| Precise::new(53, value, value).into(), |value| self.small(value))
        }

        fn small(&self, value: i32) -> Self {
            Self::new(value.into(), value.into())
        }

        fn abs(&self) -> Self {
            Self(self.0.abs())
        }

        fn sqrt(&self) -> Self {
            Self(self.0.sqrt())
        }

        fn min(&self, other: &Self) -> Self {
            Self(self.0.min(other.0))
        }

        fn ends(&self) -> Option<[Float; 2]> {
            // The empty interval is not common. Its ends would pass every test of an upper bound.
            self.0
                .is_common_interval()
                .then(|| [self.0.inf(), self.0.sup()].map(|end| Float::with_val(53, end)))
        }
    }
}

#[cfg(not(any(
    target_arch = "aarch64",
    all(target_arch = "x86_64", target_feature = "avx", target_feature = "fma")
)))]
mod fast {
    pub const HAS_FAST_PASS: bool = false;

    /// Without inari, the first pass is MPFR at its lowest precision.
    pub type Fast = super::Precise;
}

#[cfg(test)]
mod tests {
    use rug::Rational;

    use super::*;

    fn contains_exact_results<I: Interval + From<Precise>>() {
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..2000 {
            let precision = random.u32(2..90);
            let [x, y] =
                [(); 2].map(|()| Rational::from((random.i32(-999..999), random.i32(1..99))));
            let [a, b] = [&x, &y].map(|value| {
                let reach = Rational::from((random.i32(0..3).pow(5), 7));
                I::from(Precise::new(precision, value.clone() - &reach, reach + value))
            });
            let holds = |name: &str, interval: I, exact: Rational, squared: bool| {
                let Some(ends) = interval.ends() else { return assert_eq!(name, "div") };
                let [lo, hi] = ends
                    .map(|end| end.to_rational().unwrap())
                    .map(|end| if squared { end.square() } else { end });
                assert!(lo <= exact && exact <= hi, "{name} of {x}, {y} at {precision} bits");
            };
            holds("add", a.clone() + &b, x.clone() + &y, false);
            holds("sub", a.clone() - &b, x.clone() - &y, false);
            holds("mul", a.clone() * &b, x.clone() * &y, false);
            holds("abs", a.abs(), x.clone().abs(), false);
            holds("min", a.min(&b), x.clone().min(y.clone()), false);
            holds("sqrt", a.abs().sqrt(), x.clone().abs(), true);
            holds("hypot", a.hypot(&b), x.clone().square() + y.clone().square(), true);
            let large = (Integer::from(random.i64(..)) << 20u32) + 1u8;
            holds("integer", a.integer(&large), large.into(), false);
            if y != 0 {
                holds("div", a.clone() / &b, x.clone() / &y, false);
            }
        }
    }

    #[test]
    fn both_passes_contain_the_exact_results() {
        contains_exact_results::<Precise>();
        contains_exact_results::<Fast>();
    }
}
