//! Enclosures cut to a few digits, in exact arithmetic.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use crate::certificate::{Enclosure, End, Rational, Worst};

/// A numerator and a positive denominator.
type Fraction = (BigInt, BigInt);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rounding {
    Down,
    /// Halves go up.
    Nearest,
    Up,
}

/// A view of an [`Enclosure`] or of a [`Worst`].
#[derive(Clone, Copy, Debug)]
pub struct Bounds<'a> {
    pub lo: &'a End,
    pub hi: &'a End,
    pub square: Option<&'a Rational>,
}

impl<'a> From<&'a Enclosure> for Bounds<'a> {
    fn from(Enclosure { lo, hi, square }: &'a Enclosure) -> Self {
        Self { lo, hi, square: square.as_ref() }
    }
}

impl<'a> From<&'a Worst> for Bounds<'a> {
    fn from(Worst { lo, hi, square, .. }: &'a Worst) -> Self {
        Self { lo, hi, square: square.as_ref() }
    }
}

impl Bounds<'_> {
    pub fn enclosure(&self) -> Enclosure {
        Enclosure { lo: self.lo.clone(), hi: self.hi.clone(), square: self.square.cloned() }
    }

    pub fn is_infinite(&self) -> bool {
        self.lo.as_str() == "inf"
    }

    /// A decimal of `digits` significant digits that is at most the number.
    pub fn lower(&self, digits: u32) -> String {
        self.end(self.lo, digits, Rounding::Down)
    }

    /// A decimal of `digits` significant digits that is at least the number.
    pub fn upper(&self, digits: u32) -> String {
        self.end(self.hi, digits, Rounding::Up)
    }

    /// `[lower, upper]`.
    pub fn outward(&self, digits: u32) -> String {
        format!("[{}, {}]", self.lower(digits), self.upper(digits))
    }

    /// The number correctly rounded, or the interval if it is too wide to settle the last digit.
    pub fn nearest(&self, digits: u32) -> String {
        self.settled(digits).unwrap_or_else(|| self.outward(digits))
    }

    /// The number correctly rounded, if the interval settles the last digit.
    pub fn settled(&self, digits: u32) -> Option<String> {
        if self.is_infinite() {
            return Some("inf".to_owned());
        }
        let ends = [self.lo.fraction()?, self.hi.fraction()?];
        if let Some(root) = self.rational_root() {
            return Some(round(&root, digits, Rounding::Nearest));
        }
        let [lo, hi] = ends.map(|end| Rounded::new(&end, digits, Rounding::Nearest));
        let is_settled = (&lo.mantissa, lo.exponent) == (&hi.mantissa, hi.exponent);
        is_settled.then(|| Rounded { exact: lo.exact && hi.exact, ..lo }.text())
    }

    /// The upper end as a double, for drawing and ranking only.
    pub fn to_f64(self) -> f64 {
        self.hi.as_str().parse().expect("an end is a decimal or inf")
    }

    /// Orders two numbers that are not negative: by their exact squares, or else their upper ends.
    pub fn compare(&self, other: &Self) -> Ordering {
        let cross = |(a, b): Fraction, (c, d): Fraction| (a * d).cmp(&(c * b));
        // Doubles settle nearly all: a number is no greater than its upper end, nor less than its lower.
        let double = |end: &End| end.as_str().parse::<f64>().expect("a decimal or inf");
        if self.to_f64() < double(other.lo) {
            return Ordering::Less;
        } else if double(self.lo) > other.to_f64() {
            return Ordering::Greater;
        } else if let (Some(own), Some(others)) = (self.square, other.square) {
            return cross(own.fraction(), others.fraction());
        }
        match (self.hi.fraction(), other.hi.fraction()) {
            (Some(own), Some(others)) => cross(own, others),
            (own, others) => own.is_none().cmp(&others.is_none()),
        }
    }

    fn end(&self, end: &End, digits: u32, rounding: Rounding) -> String {
        match self.rational_root().or_else(|| end.fraction()) {
            Some(value) => round(&value, digits, rounding),
            None => "inf".to_owned(),
        }
    }

    /// The number itself, when its exact square shows it to be rational.
    fn rational_root(&self) -> Option<Fraction> {
        let (above, below) = self.square?.fraction();
        let product = above * &below;
        if product.is_negative() || self.lo.as_str().starts_with('-') {
            return None;
        }
        let root = product.sqrt();
        (&root * &root == product).then_some((root, below))
    }
}

/// A fraction to `digits` significant digits. Trailing zeros are dropped only if it is exact.
pub fn round(value: &Fraction, digits: u32, rounding: Rounding) -> String {
    Rounded::new(value, digits, rounding).text()
}

pub fn nearest_double((above, below): Fraction) -> f64 {
    BigRational::new_raw(above, below).to_f64().expect("the denominator is positive")
}

/// A rounded number, whose leading digit has the weight 10^`exponent`.
struct Rounded {
    mantissa: BigInt,
    exponent: i64,
    exact: bool,
}

impl Rounded {
    fn new(value: &Fraction, digits: u32, rounding: Rounding) -> Self {
        let (above, below) = value;
        if above.is_zero() {
            return Self { mantissa: BigInt::ZERO, exponent: 0, exact: true };
        }
        let digits = digits.max(1);
        let mut exponent = leading_exponent(value);
        let shift = i64::from(digits) - 1 - exponent;
        let (above, below) = (above * power(shift), below * power(-shift));
        let (floor, remainder) = above.div_mod_floor(&below);
        let exact = remainder.is_zero();
        let up = match rounding {
            Rounding::Down => false,
            Rounding::Nearest => remainder * 2 >= below,
            Rounding::Up => !exact,
        };
        let mut mantissa = floor + u8::from(up);
        if mantissa.abs() == power(digits.into()) {
            mantissa /= 10;
            exponent += 1;
        }
        Self { mantissa, exponent, exact }
    }

    fn text(&self) -> String {
        let sign = if self.mantissa.is_negative() { "-" } else { "" };
        let digits = self.mantissa.magnitude().to_string();
        let (digits, units, suffix) = match usize::try_from(self.exponent) {
            Ok(exponent) if exponent < digits.len() => (digits, exponent + 1, String::new()),
            Err(_) if self.exponent >= -4 => {
                let zeros = "0".repeat(self.exponent.unsigned_abs() as usize);
                (zeros + &digits, 1, String::new())
            }
            _ => (digits, 1, format!("e{}", self.exponent)),
        };
        let (units, places) = digits.split_at(units);
        let places = if self.exact { places.trim_end_matches('0') } else { places };
        let point = if places.is_empty() { "" } else { "." };
        format!("{sign}{units}{point}{places}{suffix}")
    }
}

/// 10^`exponent`, or 1 for a negative exponent.
fn power(exponent: i64) -> BigInt {
    BigInt::from(10).pow(u32::try_from(exponent.max(0)).expect("numbers are limited in length"))
}

/// ⌊log₁₀ |value|⌋ of a nonzero fraction.
fn leading_exponent((above, below): &Fraction) -> i64 {
    let length = |number: &BigInt| number.magnitude().to_string().len() as i64;
    let guess = length(above) - length(below);
    guess - i64::from(above.abs() * power(-guess) < below * power(guess))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn enclosure(lo: &str, hi: &str, square: Option<&str>) -> Enclosure {
        Enclosure {
            lo: lo.to_owned().try_into().unwrap(),
            hi: hi.to_owned().try_into().unwrap(),
            square: square.map(|square| square.to_owned().try_into().unwrap()),
        }
    }

    #[test]
    fn each_end_is_rounded_its_own_way() {
        for (lo, hi, square, expected) in [
            ("8.20188258", "8.20188259", None, ["8.201", "8.202", "8.202"]),
            ("-8.20188259", "-8.20188258", None, ["-8.202", "-8.202", "-8.201"]),
            ("1.49999999", "1.50000001", None, ["1.499", "1.500", "1.501"]),
            ("1.49999999", "1.50000001", Some("9/4"), ["1.5", "1.5", "1.5"]),
            ("9.99991", "9.99992", None, ["9.999", "10.00", "10.00"]),
            ("1.23", "1.24", None, ["1.23", "[1.23, 1.24]", "1.24"]),
            ("0.000123449", "0.000123449", None, ["0.0001234", "0.0001234", "0.0001235"]),
            ("1.23456e-30", "1.23457e-30", None, ["1.234e-30", "1.235e-30", "1.235e-30"]),
            ("12341.1", "12341.2", None, ["1.234e4", "1.234e4", "1.235e4"]),
            ("1200", "1200", None, ["1200", "1200", "1200"]),
            ("0", "0", Some("0"), ["0", "0", "0"]),
            ("inf", "inf", None, ["inf", "inf", "inf"]),
            ("1", "inf", None, ["1", "[1, inf]", "inf"]),
        ] {
            let enclosure = enclosure(lo, hi, square);
            let bounds = Bounds::from(&enclosure);
            assert_eq!([bounds.lower(4), bounds.nearest(4), bounds.upper(4)], expected, "{lo}");
        }
    }

    #[test]
    fn rounded_numbers_are_adjacent_and_on_the_right_side() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..3000 {
            let above = BigInt::from(random.i32(-99_999..99_999)) * power(random.i64(-9..9));
            let below = BigInt::from(random.u32(1..2000)) * power(random.i64(-9..12));
            let (value, digits) = ((above, below), random.u32(1..9));
            let [down, nearest, up] =
                [Rounding::Down, Rounding::Nearest, Rounding::Up].map(|way| {
                    let printed = Rational::try_from(round(&value, digits, way)).unwrap();
                    BigRational::from(printed.fraction())
                });
            let value = BigRational::from(value);
            assert!(down <= value && value <= up, "{value}");
            assert!((&up - &down) * power(i64::from(digits) - 1) <= value.abs(), "{value}");
            assert_eq!((&nearest - &value).abs(), (&value - down).min(up - &value));
        }
    }
}
