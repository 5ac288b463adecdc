//! Interval arithmetic: inari for a fast first pass, MPFR for any precision.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

use rug::float::Round::{self, Down, Up};
use rug::ops::AssignRound;
use rug::{Float, Integer};

use fast::Fast;
pub use fast::HAS_FAST_PASS;

/// A closed interval of reals. Every operation rounds outward.
#[derive(Clone, Debug)]
pub enum Interval {
    Fast(Fast),
    Precise(Precise),
}

/// Calls the method of the pass that the operands belong to.
macro_rules! in_their_pass {
    ($x:ident.$method:ident($($plain:ident)?)) => {
        match $x {
            Interval::Fast(x) => Interval::Fast(x.$method($($plain)?)),
            Interval::Precise(x) => Interval::Precise(x.$method($($plain)?)),
        }
    };
    ($method:ident($x:expr, $y:expr)) => {
        match ($x, $y) {
            (Interval::Fast(x), Interval::Fast(y)) => Interval::Fast(x.$method(y)),
            (Interval::Precise(x), Interval::Precise(y)) => Interval::Precise(x.$method(y)),
            _ => unreachable!("a formula takes all its intervals from one pass"),
        }
    };
}

impl Interval {
    /// From `lo` rounded down to `hi` rounded up, in MPFR.
    pub fn new<L, H>(precision: u32, lo: L, hi: H) -> Self
    where
        Float: Takes<L> + Takes<H>,
    {
        Self::Precise(Precise::new(precision, lo, hi))
    }

    /// The same, or a little more, for the first pass.
    #[allow(clippy::useless_conversion, reason = "without inari both passes have one type")]
    pub fn fast(&self) -> Self {
        match self {
            Self::Fast(_) => self.clone(),
            Self::Precise(precise) => Self::Fast(precise.clone().into()),
        }
    }

    /// An integer, at the precision of `self`.
    pub fn integer(&self, value: &Integer) -> Self {
        in_their_pass!(self.integer(value))
    }

    pub fn small(&self, value: i32) -> Self {
        in_their_pass!(self.small(value))
    }

    pub fn abs(&self) -> Self {
        in_their_pass!(self.abs())
    }

    /// The square root of a number that is known to be nonnegative.
    pub fn sqrt(&self) -> Self {
        in_their_pass!(self.sqrt())
    }

    pub fn min(&self, other: &Self) -> Self {
        in_their_pass!(min(self, other))
    }

    /// The ends, unless the interval is empty or unbounded.
    pub fn ends(&self) -> Option<[Float; 2]> {
        match self {
            Self::Fast(x) => x.ends(),
            Self::Precise(x) => x.ends(),
        }
    }

    pub fn square(&self) -> Self {
        let size = self.abs();
        &size * &size
    }

    pub fn hypot(&self, other: &Self) -> Self {
        (self.square() + other.square()).sqrt()
    }

    pub fn recip(&self) -> Self {
        self.small(1) / self
    }
}

/// What may stand on the right of an operator. An integer takes the precision of the left.
pub trait Operand {
    fn beside(&self, left: &Interval) -> Cow<'_, Interval>;
}

impl Operand for Interval {
    fn beside(&self, _: &Interval) -> Cow<'_, Interval> {
        Cow::Borrowed(self)
    }
}

impl Operand for Integer {
    fn beside(&self, left: &Interval) -> Cow<'_, Interval> {
        Cow::Owned(left.integer(self))
    }
}

impl Operand for i32 {
    fn beside(&self, left: &Interval) -> Cow<'_, Interval> {
        Cow::Owned(left.small(*self))
    }
}

impl<T: Operand> Operand for &T {
    fn beside(&self, left: &Interval) -> Cow<'_, Interval> {
        T::beside(self, left)
    }
}

macro_rules! operators {
    ($left:ty: $($operator:ident $method:ident $of_a_pass:ident),*) => {$(
        impl<T: Operand> $operator<T> for $left {
            type Output = Interval;

            fn $method(self, right: T) -> Interval {
                in_their_pass!($of_a_pass(&self, &*right.beside(&self)))
            }
        }
    )*};
}
operators!(Interval: Add add plus, Sub sub minus, Mul mul times, Div div over);
operators!(&Interval: Add add plus, Sub sub minus, Mul mul times, Div div over);

impl Neg for &Interval {
    type Output = Interval;

    fn neg(self) -> Interval {
        self.small(0) - self
    }
}

/// MPFR can round a `T` either way.
pub trait Takes<T>: AssignRound<T, Round = Round, Ordering = Ordering> {}
impl<T> Takes<T> for Float where Float: AssignRound<T, Round = Round, Ordering = Ordering> {}

/// An interval of MPFR numbers.
#[derive(Clone, Debug)]
pub struct Precise {
    lo: Float,
    hi: Float,
}

impl Precise {
    fn new<L, H>(precision: u32, lo: L, hi: H) -> Self
    where
        Float: Takes<L> + Takes<H>,
    {
        Self {
            lo: Float::with_val_round(precision, lo, Down).0,
            hi: Float::with_val_round(precision, hi, Up).0,
        }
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

    fn plus(&self, other: &Self) -> Self {
        Self::new(self.precision(), &self.lo + &other.lo, &self.hi + &other.hi)
    }

    fn minus(&self, other: &Self) -> Self {
        Self::new(self.precision(), &self.lo - &other.hi, &self.hi - &other.lo)
    }

    fn times(&self, other: &Self) -> Self {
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
        products.into_iter().reduce(Self::hull).expect("four products")
    }

    fn hull(self, other: Self) -> Self {
        Self { lo: self.lo.min(&other.lo), hi: self.hi.max(&other.hi) }
    }

    fn over(&self, other: &Self) -> Self {
        if other.lo <= 0 && other.hi >= 0 {
            return self.unbounded();
        }
        let reciprocal = Self::new(self.precision(), other.hi.recip_ref(), other.lo.recip_ref());
        self.times(&reciprocal)
    }

    fn integer(&self, value: &Integer) -> Self {
        Self::new(self.precision(), value, value)
    }

    fn small(&self, value: i32) -> Self {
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
    use super::{Add, Div, Down, Float, Integer, Mul, Precise, Sub, Up};

    pub const HAS_FAST_PASS: bool = true;

    /// An interval of doubles.
    #[derive(Clone, Debug)]
    pub struct Fast(inari::Interval);

    impl From<Precise> for Fast {
        fn from(precise: Precise) -> Self {
            Self::new(precise.lo.to_f64_round(Down), precise.hi.to_f64_round(Up))
        }
    }

    macro_rules! forward {
        ($($method:ident $of_inari:ident),*) => {$(
            pub fn $method(&self, other: &Self) -> Self {
                Self(self.0.$of_inari(other.0))
            }
        )*};
    }

    impl Fast {
        forward!(plus add, minus sub, times mul, over div, min min);

        fn new(lo: f64, hi: f64) -> Self {
            Self(inari::Interval::try_from((lo, hi)).unwrap_or(inari::Interval::ENTIRE))
        }

        pub fn integer(&self, value: &Integer) -> Self {
            value
                .to_i32()
                .map_or_else(|| Precise::new(53, value, value).into(), |value| self.small(value))
        }

        pub fn small(&self, value: i32) -> Self {
            Self::new(value.into(), value.into())
        }

        pub fn abs(&self) -> Self {
            Self(self.0.abs())
        }

        pub fn sqrt(&self) -> Self {
            Self(self.0.sqrt())
        }

        pub fn ends(&self) -> Option<[Float; 2]> {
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

    fn contains_exact_results(in_pass: fn(&Interval) -> Interval) {
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..2000 {
            let precision = random.u32(2..90);
            let [x, y] =
                [(); 2].map(|()| Rational::from((random.i32(-999..999), random.i32(1..99))));
            let [a, b] = [&x, &y].map(|value| {
                let reach = Rational::from((random.i32(0..3).pow(5), 7));
                in_pass(&Interval::new(precision, value.clone() - &reach, reach + value))
            });
            let holds = |name: &str, interval: Interval, exact: Rational, squared: bool| {
                let Some(ends) = interval.ends() else { return assert_eq!(name, "div") };
                let [lo, hi] = ends
                    .map(|end| end.to_rational().unwrap())
                    .map(|end| if squared { end.square() } else { end });
                assert!(lo <= exact && exact <= hi, "{name} of {x}, {y} at {precision} bits");
            };
            holds("add", &a + &b, x.clone() + &y, false);
            holds("sub", &a - &b, x.clone() - &y, false);
            holds("mul", &a * &b, x.clone() * &y, false);
            holds("neg", -&a, -x.clone(), false);
            holds("small", &a * -7, x.clone() * -7, false);
            holds("abs", a.abs(), x.clone().abs(), false);
            holds("min", a.min(&b), x.clone().min(y.clone()), false);
            holds("sqrt", a.abs().sqrt(), x.clone().abs(), true);
            holds("hypot", a.hypot(&b), x.clone().square() + y.clone().square(), true);
            let large = (Integer::from(random.i64(..)) << 20u32) + 1u8;
            holds("integer", &a + &large, x.clone() + large, false);
            if y != 0 {
                holds("div", &a / &b, x.clone() / &y, false);
            }
        }
    }

    #[test]
    fn both_passes_contain_the_exact_results() {
        contains_exact_results(Interval::clone);
        contains_exact_results(Interval::fast);
    }
}
