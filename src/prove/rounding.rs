//! Canonical enclosures. Each depends on its number alone, so every build writes the same bytes.
//!
//! A number with a rational square gets its floor and ceiling at two digits more than asked for.
//! Any other gets its nearest decimal, one unit down and one up: the margin lets the checker
//! decide it with a few digits more.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::iter::successors;
use std::sync::{LazyLock, RwLock};

use rug::ops::Pow;
use rug::{Complete, Float, Integer};

use super::interval::Interval;
use crate::certificate::{self, Enclosure, End, Rational, Worst};

/// mantissa·10^exponent.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Decimal {
    exponent: i32,
    mantissa: Integer,
}

/// The powers that ordinary levels and digits use again and again.
static POWERS_OF_TEN: LazyLock<Vec<Integer>> = LazyLock::new(|| {
    successors(Some(Integer::from(1)), |power| Some(power.clone() * 10u8)).take(512).collect()
});

fn power_of_ten(exponent: u32) -> Cow<'static, Integer> {
    POWERS_OF_TEN
        .get(exponent as usize)
        .map_or_else(|| Cow::Owned(Integer::from(10).pow(exponent)), Cow::Borrowed)
}

/// ⌊above·10^shift/below⌋ and whether that is exact.
fn scaled_quotient(above: &Integer, below: &Integer, shift: i32) -> (Integer, bool) {
    let power = power_of_ten(shift.unsigned_abs());
    let (quotient, remainder) = match shift >= 0 {
        true => Integer::from(&*power * above).div_rem_ref(below).complete(),
        false => above.div_rem_ref(&Integer::from(&*power * below)).complete(),
    };
    (quotient, remainder == 0)
}

impl Decimal {
    /// above/below or, with `degree` 2, its square root, cut to `length` digits, and whether nothing was cut.
    fn floor(above: &Integer, below: &Integer, degree: u32, length: u32) -> (Self, bool) {
        let bits = f64::from(above.significant_bits()) - f64::from(below.significant_bits()) - 1.0;
        let leading = (bits * std::f64::consts::LOG10_2 / f64::from(degree) - 1e-6).floor() as i32;
        let mut exponent = leading + 1 - length as i32;
        let (power, exact) = scaled_quotient(above, below, -exponent * degree as i32);
        let (mut mantissa, remainder) =
            if degree == 2 { power.sqrt_rem(Integer::new()) } else { (power, Integer::new()) };
        let (mut exact, too_long) = (exact && remainder == 0, power_of_ten(length));
        while mantissa >= *too_long {
            exact &= mantissa.is_divisible_u(10);
            (mantissa, exponent) = (mantissa / 10u8, exponent + 1);
        }
        (Self { exponent, mantissa }, exact)
    }

    /// `value` > 0 to `length` digits. The halfway point is moved to where no short decimal lies.
    fn nearest(value: &Float, length: u32) -> Option<Self> {
        const GUARD: u32 = 18;
        const NEARLY_HALF: u64 = 499_999_314_159_265_359;
        let (above, below) = value.to_rational()?.into_numer_denom();
        let (long, _) = Self::floor(&above, &below, 1, length + GUARD);
        let mantissa = (long.mantissa + NEARLY_HALF) / &*power_of_ten(GUARD);
        Some(Self { exponent: long.exponent + GUARD as i32, mantissa }.carried(length))
    }

    /// The same number with `length` digits again, after a carry.
    fn carried(self, length: u32) -> Self {
        match self.mantissa == *power_of_ten(length) {
            true => Self { exponent: self.exponent + 1, mantissa: self.mantissa / 10u8 },
            false => self,
        }
    }

    fn plus(&self, units: i8) -> Self {
        Self { exponent: self.exponent, mantissa: self.mantissa.clone() + units }
    }

    fn text(&self) -> String {
        let digits = self.mantissa.to_string_radix(10);
        let point = digits.len() as i32 + self.exponent;
        if !(-20..=40).contains(&point) {
            let (first, rest) = digits.split_at(1);
            format!("{first}{}{rest}e{}", if rest.is_empty() { "" } else { "." }, point - 1)
        } else if self.exponent >= 0 {
            digits + &"0".repeat(self.exponent as usize)
        } else if point > 0 {
            let (units, places) = digits.split_at(point as usize);
            format!("{units}.{places}")
        } else {
            format!("0.{}{digits}", "0".repeat(-point as usize))
        }
    }

    fn short_text(&self) -> String {
        if self.mantissa == 0 {
            return "0".to_owned();
        }
        let (mantissa, zeros) = self.mantissa.clone().remove_factor(&10.into());
        Self { exponent: self.exponent + zeros as i32, mantissa }.text()
    }
}

/// above/below ≥ 0, cut after `places` decimal places.
pub fn truncated(above: &Integer, below: &Integer, places: u32) -> Rational {
    let (mantissa, _) = scaled_quotient(above, below, places as i32);
    Rational::formatted(Decimal { exponent: -(places as i32), mantissa }.short_text())
}

/// Spells quotients. It remembers a few denominators, because those of one level recur in every
/// pair, and writing them in decimal is most of the work at high levels.
#[derive(Default)]
pub struct Speller(RwLock<Vec<(Integer, String)>>);

impl Speller {
    const MEMORY: usize = 32;

    /// above/below, which is in lowest terms.
    pub fn quotient(&self, above: &Integer, below: &Integer) -> Rational {
        let numerator = above.to_string_radix(10);
        if *below == 1 {
            return Rational::formatted(numerator);
        }
        let over = |denominator: &str| Rational::formatted([&numerator, "/", denominator].concat());
        if let Some((_, text)) =
            self.0.read().expect("not poisoned").iter().find(|(known, _)| known == below)
        {
            return over(text);
        }
        let text = below.to_string_radix(10);
        let (quotient, mut known) = (over(&text), self.0.write().expect("not poisoned"));
        if known.len() < Self::MEMORY {
            known.push((below.clone(), text));
        }
        quotient
    }
}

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
        let (above, below) = rug::Rational::from((above, below)).into_numer_denom();
        Self::reduced_root([above, below], digits, &Speller::default())
    }

    /// √(above/below), where the quotient is in lowest terms.
    pub fn reduced_root([above, below]: [Integer; 2], digits: u32, speller: &Speller) -> Self {
        let (lo, hi, top) = if above == 0 {
            ("0".to_owned(), "0".to_owned(), Top::Zero)
        } else {
            match Decimal::floor(&above, &below, 2, digits + 2) {
                (value, true) => (value.short_text(), value.short_text(), Top::Finite(value)),
                (floor, false) => {
                    let ceiling = floor.plus(1);
                    (floor.text(), ceiling.text(), Top::Finite(ceiling.carried(digits + 2)))
                }
            }
        };
        Self {
            enclosure: enclosure(lo, hi, Some(speller.quotient(&above, &below))),
            top,
            square: Some([above, below]),
        }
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
        let enclosure = enclosure(nearest.plus(-1).text(), nearest.plus(1).text(), None);
        Self { enclosure, top: Top::Finite(nearest.plus(1).carried(digits + 2)), square: None }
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
    pub pair: [usize; 2],
    pub level: Option<u32>,
    pub size: Option<u128>,
}

impl Located {
    pub fn new(value: Measured, pair: [usize; 2]) -> Self {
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
            ends(&Measured::root(2.into(), power_of_ten(60).into_owned(), 2)),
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
