//! Canonical enclosures. Each depends on its number alone, so every build writes the same bytes.
//!
//! A number with a rational square gets its floor and ceiling at two digits more than asked for.
//! Any other gets its nearest decimal, one unit down and one up: the margin lets the checker
//! decide it with a few digits more.

use std::cmp::Ordering;

use rug::{Float, Integer};

use crate::prove::arithmetic::decimal::Rounded;
use crate::prove::arithmetic::interval::Interval;

use crate::certificate::{self, Enclosure, End, Pair, Rational, Worst};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Top {
    Zero,
    Finite(Rounded),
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
            match Rounded::floor(square.numer(), square.denom(), 2, digits + 2) {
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
    pub fn within(interval: &Interval, digits: u32) -> Option<Self> {
        let [lo, hi] = interval.ends().filter(|[lo, _]| *lo > 0)?;
        let nearest = Rounded::nearest(&lo, digits + 2)?;
        (nearest == Rounded::nearest(&hi, digits + 2)?).then(|| Self::around(&nearest, digits))
    }

    /// √(above/below) if the number has such a `square`, and otherwise from its `interval`.
    pub fn exact_or_within(
        square: Option<(Integer, Integer)>,
        interval: &Interval,
        digits: u32,
    ) -> Option<Self> {
        match square {
            Some((above, below)) => Some(Self::root(above, below, digits)),
            None => Self::within(interval, digits),
        }
    }

    /// A positive number whose square is above/below to many more than `digits` digits.
    pub fn near_root(above: &Integer, below: &Integer, digits: u32) -> Self {
        let root = (Float::with_val(4 * digits + 96, above) / below).sqrt();
        Self::around(&Rounded::nearest(&root, digits + 2).expect("finite"), digits)
    }

    fn around(nearest: &Rounded, digits: u32) -> Self {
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
pub fn signed(interval: &Interval, digits: u32) -> Option<Enclosure> {
    Measured::within(interval, digits).map(|positive| positive.enclosure).or_else(|| {
        let Enclosure { lo, hi, .. } = Measured::within(&-interval, digits)?.enclosure;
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

    pub fn at_level(value: Measured, pair: Pair, level: u32) -> Self {
        Self { level: Some(level), ..Self::new(value, pair) }
    }

    pub fn at_size(value: Measured, pair: Pair, size: u128) -> Self {
        Self { size: Some(size), ..Self::new(value, pair) }
    }

    pub fn worst(self) -> Worst {
        let size = self.size.map(certificate::Integer::from);
        Worst { level: self.level, size, ..of_pair(self.value.enclosure, self.pair) }
    }
}

/// The summary entry for a value of `pair` that has no level or size.
pub fn of_pair(Enclosure { lo, hi, square }: Enclosure, pair: Pair) -> Worst {
    Worst { lo, hi, square, pair, level: None, size: None }
}

/// The summary entry for the first of the greatest of `all`, if there are any.
pub fn worst(all: impl IntoIterator<Item = Located>) -> Option<Worst> {
    let greatest =
        all.into_iter().reduce(|best, next| if next.value > best.value { next } else { best });
    greatest.map(Located::worst)
}

#[cfg(test)]
mod tests {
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
            |centre: f64| Measured::within(&Interval::new(64, centre - 1e-12, centre + 1e-12), 1);
        assert_eq!(ends(&around(10.0).unwrap()), "9.9 10.1");
        assert_eq!(ends(&around(1.125).unwrap()), "1.11 1.13");
        assert!(Measured::within(&Interval::new(64, 1.12, 1.13), 1).is_none());
    }
}
