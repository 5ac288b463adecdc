//! Canonical enclosures. Each depends on its number alone, so every build writes the same bytes.
//!
//! A number with a rational square gets its floor and ceiling at two digits more than asked for.
//! Any other gets its nearest decimal, one unit down and one up: the margin lets the checker
//! decide it with a few digits more.

use std::cmp::Ordering;

use rug::{Float, Integer};

use crate::prove::arithmetic::decimal::Decimal;
use crate::prove::arithmetic::interval::Interval;

use crate::certificate::{self, Enclosure, End, Pair, Rational, Worst};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Top {
    Zero,
    Finite(Decimal),
    Infinite,
}

/// A nonnegative number with its canonical enclosure.
///
/// Among numbers of equal digits, the enclosure of a greatest one in this order holds the true
/// maximum, and that of a least inexact one holds the true minimum.
#[derive(Clone, Debug)]
pub struct Measured {
    pub enclosure: Enclosure,
    top: Top,
    square: Option<[Integer; 2]>,
}

fn enclosure(lo: String, hi: String, square: Option<Rational>) -> Enclosure {
    Enclosure { lo: End::formatted(lo), hi: End::formatted(hi), square }
}

pub fn quotient(number: &rug::Rational) -> Rational {
    Rational::formatted(number.to_string_radix(10))
}

impl Measured {
    pub fn infinite() -> Self {
        Self {
            enclosure: enclosure("inf".into(), "inf".into(), None),
            top: Top::Infinite,
            square: None,
        }
    }

    /// √(above/below).
    pub fn root(above: Integer, below: Integer, digits: u32) -> Self {
        let square = rug::Rational::from((above, below));
        let (lo, hi, top) = if square.is_zero() {
            ("0".to_owned(), "0".to_owned(), Top::Zero)
        } else {
            match Decimal::floor(square.numer(), square.denom(), 2, digits + 2) {
                (value, true) => (value.short_text(), value.short_text(), Top::Finite(value)),
                (floor, false) => {
                    let (lo, ceiling) = (floor.text(), floor.plus(1));
                    (lo, ceiling.text(), Top::Finite(ceiling.carried(digits + 2)))
                }
            }
        };
        let enclosure = enclosure(lo, hi, Some(quotient(&square)));
        Self { enclosure, top, square: Some(square.into_numer_denom().into()) }
    }

    /// A positive number, if `interval` is narrow enough to fix its enclosure.
    pub fn within(interval: &impl Interval, digits: u32) -> Option<Self> {
        let [lo, hi] = interval.ends().filter(|[lo, _]| *lo > 0)?;
        let nearest = Decimal::nearest(&lo, digits + 2)?;
        (nearest == Decimal::nearest(&hi, digits + 2)?).then(|| Self::around(&nearest, digits))
    }

    /// A positive number whose square is above/below to many more than `digits` digits.
    pub fn near_root(above: &Integer, below: &Integer, digits: u32) -> Self {
        let root = (Float::with_val(4 * digits + 96, above) / below).sqrt();
        Self::around(&Decimal::nearest(&root, digits + 2).expect("finite"), digits)
    }

    fn around(nearest: &Decimal, digits: u32) -> Self {
        let enclosure =
            enclosure(nearest.clone().plus(-1).text(), nearest.clone().plus(1).text(), None);
        Self {
            enclosure,
            top: Top::Finite(nearest.clone().plus(1).carried(digits + 2)),
            square: None,
        }
    }

    /// The exact square in lowest terms, if there is one.
    pub fn square(&self) -> Option<&[Integer; 2]> {
        self.square.as_ref()
    }
}

/// The enclosure of a nonzero number of either sign.
pub fn signed<I: Interval>(interval: &I, digits: u32) -> Option<Enclosure> {
    Measured::within(interval, digits).map(|positive| positive.enclosure).or_else(|| {
        let Enclosure { lo, hi, .. } =
            Measured::within(&(interval.small(0) - interval), digits)?.enclosure;
        Some(enclosure(format!("-{hi}"), format!("-{lo}"), None))
    })
}

/// The enclosure of an integer that carries no square.
pub fn point(value: i32) -> Enclosure {
    enclosure(value.to_string(), value.to_string(), None)
}

impl Ord for Measured {
    fn cmp(&self, other: &Self) -> Ordering {
        self.top.cmp(&other.top).then_with(|| match (&self.square, &other.square) {
            (Some([a, b]), Some([c, d])) => Integer::from(a * d).cmp(&Integer::from(c * b)),
            // An inexact enclosure is the wider, so it holds an exact number with the same top.
            (own, others) => own.is_none().cmp(&others.is_none()),
        })
    }
}

impl PartialOrd for Measured {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Measured {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Measured {}

/// A number, and where it occurs.
#[derive(Clone, Debug)]
pub struct Located {
    pub value: Measured,
    pub pair: Pair,
    pub level: Option<u32>,
    pub size: Option<u128>,
}

impl Located {
    pub fn new(value: Measured, pair: Pair) -> Self {
        Self { value, pair, level: None, size: None }
    }

    /// The first of the greatest.
    pub fn greatest(all: impl IntoIterator<Item = Self>) -> Option<Self> {
        all.into_iter().reduce(|best, next| if next.value > best.value { next } else { best })
    }

    pub fn worst(self) -> Worst {
        let Enclosure { lo, hi, square } = self.value.enclosure;
        Worst {
            lo,
            hi,
            square,
            pair: self.pair,
            level: self.level,
            size: self.size.map(certificate::Integer::from),
        }
    }
}

/// The summary entry for the greatest of `all`, if there are any.
pub fn worst(all: impl IntoIterator<Item = Located>) -> Option<Worst> {
    Located::greatest(all).map(Located::worst)
}

#[cfg(test)]
mod tests {
    use super::super::interval::Precise;
    use super::*;

    fn ends(measured: &Measured) -> String {
        format!("{} {}", measured.enclosure.lo, measured.enclosure.hi)
    }

    #[test]
    fn exact_roots_get_their_floor_and_ceiling() {
        let root = |above: u128, below: u128| ends(&Measured::root(above.into(), below.into(), 2));
        assert_eq!(root(2, 1), "1.414 1.415");
        assert_eq!(root(18, 8), "1.5 1.5");
        assert_eq!(root(1_000_000_000_000, 1), "1000000 1000000");
        assert_eq!(root(99_999_999, 1_000_000), "9.999 10.000");
        assert_eq!(root(2, 10_000), "0.01414 0.01415");
        assert_eq!(
            ends(&Measured::root(2.into(), Integer::u_pow_u(10, 60).into(), 2)),
            "1.414e-30 1.415e-30"
        );
    }

    #[test]
    fn an_interval_across_a_short_decimal_is_decided() {
        let around =
            |centre: f64| Measured::within(&Precise::new(64, centre - 1e-12, centre + 1e-12), 1);
        assert_eq!(ends(&around(10.0).unwrap()), "9.9 10.1");
        assert_eq!(ends(&around(1.125).unwrap()), "1.11 1.13");
        assert!(Measured::within(&Precise::new(64, 1.12, 1.13), 1).is_none());
    }
}
