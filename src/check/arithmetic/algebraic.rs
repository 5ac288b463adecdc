//! Intervals about the value of an expression, and the proof that one is exactly 0 (Lemma 24).

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use crate::certificate::limits::{PRECISION, RADICAND_BITS};
use crate::certificate::{Root, Term};
use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::interval::Interval;
use crate::check::rejection::{Checked, ensure};

/// Newton's method doubles the correct bits at each step, so it needs far fewer steps than this.
const NEWTON_STEPS: usize = 32;

/// An interval about the value of `term` that is narrower than 2^−`bits`.
pub fn enclose(term: &Term, bits: u64) -> Checked<Interval> {
    with_enough_bits(bits + 64, |precision| {
        let Number { value, .. } = evaluate(term, precision)?;
        let is_narrow = bits + (&value.hi - &value.lo).bits() <= precision;
        ensure!(is_narrow, Limit, "{PRECISION} bits of precision do not give it to {bits} bits");
        Ok(value)
    })
}

/// Whether the value of `term` is exactly `fraction`.
pub fn equals(term: &Term, fraction: &Fraction) -> Checked<bool> {
    with_enough_bits(512, |precision| {
        let negative = Number::rational(fraction, precision).negative();
        let difference = evaluate(term, precision)?.plus(&negative).settled()?;
        let is_decided = difference.is_zero() || !holds_zero(&difference.value);
        ensure!(
            is_decided,
            Limit,
            "{PRECISION} bits of precision do not decide whether it is {}/{}; simplify it",
            fraction.above(),
            fraction.below()
        );
        Ok(difference.is_zero())
    })
}

/// Doubles the precision until `attempt` succeeds. Its failure at the limit is final.
fn with_enough_bits<T>(first: u64, attempt: impl Fn(u64) -> Checked<T>) -> Checked<T> {
    let mut precision = first;
    while precision < PRECISION {
        if let Ok(result) = attempt(precision) {
            return Ok(result);
        }
        precision *= 2;
    }
    attempt(PRECISION)
}

fn evaluate(term: &Term, bits: u64) -> Checked<Number> {
    let number = match term {
        Term::Decimal(decimal) => Number::rational(&decimal.into(), bits),
        Term::Negative(x) => evaluate(x, bits)?.negative(),
        Term::Sum(x, y) => evaluate(x, bits)?.plus(&evaluate(y, bits)?),
        Term::Product(x, y) => evaluate(x, bits)?.times(&evaluate(y, bits)?),
        Term::Reciprocal(x) => evaluate(x, bits)?.reciprocal()?,
        Term::Power(x, exponent) => evaluate(x, bits)?.power(*exponent)?,
        Term::Radical(x, degree) => evaluate(x, bits)?.radical(*degree)?,
        Term::Root(root) => Number::root(root, bits)?,
    };
    number.settled()
}

/// A real number U/L, where U and L are algebraic integers of one number field.
///
/// The three bounds saturate, and one that is so large proves nothing.
struct Number {
    value: Interval,
    /// Every conjugate of U is at most 2^`above` in size.
    above: u64,
    /// Every conjugate of L is at most 2^`below` in size.
    below: u64,
    /// At least the degree of the field.
    degree: u64,
}

impl Number {
    fn rational(fraction: &Fraction, bits: u64) -> Self {
        let value = about(fraction, bits);
        Self { value, above: fraction.above().bits(), below: fraction.below().bits(), degree: 1 }
    }

    /// L is the leading coefficient, and Cauchy's bound holds for U.
    fn root(root: &Root, bits: u64) -> Checked<Self> {
        let longest = root.coefficients.iter().map(BigInt::bits).max().unwrap_or(0);
        Ok(Self {
            value: only_root(root, bits)?,
            above: longest + 1,
            below: root.coefficients[0].bits(),
            degree: root.coefficients.len() as u64 - 1,
        })
    }

    fn negative(self) -> Self {
        Self { value: -&self.value, ..self }
    }

    fn plus(&self, other: &Self) -> Self {
        let first = self.above.saturating_add(other.below);
        let second = other.above.saturating_add(self.below);
        Self {
            value: &self.value + &other.value,
            above: first.max(second).saturating_add(1),
            below: self.below.saturating_add(other.below),
            degree: self.degree.saturating_mul(other.degree),
        }
    }

    fn times(&self, other: &Self) -> Self {
        Self {
            value: &self.value * &other.value,
            above: self.above.saturating_add(other.above),
            below: self.below.saturating_add(other.below),
            degree: self.degree.saturating_mul(other.degree),
        }
    }

    fn reciprocal(self) -> Checked<Self> {
        ensure!(!self.is_zero(), RealNumber, "it divides by 0");
        ensure!(!holds_zero(&self.value), Limit, "{PRECISION} bits do not tell a divisor from 0");
        let value = signed_reciprocal(&self.value)?;
        Ok(Self { value, above: self.below, below: self.above, ..self })
    }

    fn power(self, exponent: u32) -> Checked<Self> {
        Ok(Self {
            value: power(&self.value, exponent)?,
            above: self.above.saturating_mul(exponent.into()),
            below: self.below.saturating_mul(exponent.into()),
            ..self
        })
    }

    /// The k-th root of U/L is that of U·L^(k−1), over L.
    fn radical(self, k: u32) -> Checked<Self> {
        let Interval { lo, hi, bits } = self.value;
        ensure!(!hi.is_negative(), RealNumber, "it takes a root of a negative number");
        ensure!(!lo.is_negative(), Limit, "{PRECISION} bits do not give the sign under a root");
        let is_short = bits * u64::from(k) <= RADICAND_BITS;
        ensure!(is_short, Limit, "a root of degree {k} is needed to too many bits; simplify it");
        let shift = bits * u64::from(k - 1);
        let lo = (lo << shift).nth_root(k);
        let hi = (hi << shift).nth_root(k) + 1u8;
        Ok(Self {
            value: Interval { lo, hi, bits },
            above: self.above.max(self.below),
            below: self.below,
            degree: self.degree.saturating_mul(k.into()),
        })
    }

    /// A number that is smaller than any such U/L but 0 is 0, and gets the interval [0, 0].
    fn settled(self) -> Checked<Self> {
        let value = of_limited_size(self.value)?;
        let least_bits = (self.degree - 1).saturating_mul(self.above).saturating_add(self.below);
        let is_zero = value.abs().hi.bits().saturating_add(least_bits) <= value.bits;
        Ok(Self { value: if is_zero { value.constant(0) } else { value }, ..self })
    }

    fn is_zero(&self) -> bool {
        self.value.lo.is_zero() && self.value.hi.is_zero()
    }
}

/// The polynomial changes sign between the two ends and is monotone there, so it has one root.
/// By the mean value theorem, each step of Newton's method on intervals keeps it.
fn only_root(Root { coefficients, from, to }: &Root, bits: u64) -> Checked<Interval> {
    let start = about(&from.into(), bits);
    let end = about(&to.into(), bits);
    let at_start = polynomial_at(coefficients, &start)?;
    let at_end = polynomial_at(coefficients, &end)?;
    let changes_sign = at_start.hi.is_negative() && at_end.lo.is_positive()
        || at_start.lo.is_positive() && at_end.hi.is_negative();
    ensure!(changes_sign, Isolation, "the polynomial shows no change of sign from {from} to {to}");

    let derivative = derivative(coefficients);
    let mut x = Interval { lo: start.min(&end).lo, hi: start.max(&end).hi, bits };
    for _ in 0..NEWTON_STEPS {
        let slope = polynomial_at(&derivative, &x)?;
        let is_monotone = !holds_zero(&slope);
        ensure!(
            is_monotone,
            Isolation,
            "the polynomial is not proved monotone from {from} to {to}"
        );
        let middle: BigInt = (&x.lo + &x.hi) >> 1u8;
        let middle = Interval { lo: middle.clone(), hi: middle, bits };
        let step = polynomial_at(coefficients, &middle)? * signed_reciprocal(&slope)?;
        let next = middle - step;
        if next.lo <= x.lo && x.hi <= next.hi {
            break;
        }
        x = Interval { lo: x.lo.max(next.lo), hi: x.hi.min(next.hi), bits };
    }
    Ok(x)
}

/// Horner's rule. The coefficients run from the highest power down.
fn polynomial_at(coefficients: &[BigInt], x: &Interval) -> Checked<Interval> {
    let mut sum = x.constant(0);
    for coefficient in coefficients {
        sum = of_limited_size(sum * x + coefficient.clone())?;
    }
    Ok(sum)
}

fn derivative(coefficients: &[BigInt]) -> Vec<BigInt> {
    let powers = (1..coefficients.len()).rev();
    coefficients.iter().zip(powers).map(|(coefficient, power)| coefficient * power).collect()
}

fn power(x: &Interval, exponent: u32) -> Checked<Interval> {
    if exponent == 0 {
        return Ok(x.constant(1));
    }
    let half = power(x, exponent / 2)?;
    let square = &half * &half;
    of_limited_size(if exponent.is_odd() { square * x } else { square })
}

fn about(fraction: &Fraction, bits: u64) -> Interval {
    let scaled = fraction.above() << bits;
    Interval { lo: scaled.div_floor(fraction.below()), hi: scaled.div_ceil(fraction.below()), bits }
}

fn holds_zero(x: &Interval) -> bool {
    !x.lo.is_positive() && !x.hi.is_negative()
}

fn signed_reciprocal(x: &Interval) -> Checked<Interval> {
    if x.hi.is_negative() { Ok(-&(-x).reciprocal()?) } else { x.reciprocal() }
}

fn of_limited_size(x: Interval) -> Checked<Interval> {
    let length = x.lo.bits().max(x.hi.bits());
    ensure!(length <= x.bits + PRECISION, Limit, "a part of it is past 2^{PRECISION} in size");
    Ok(x)
}

#[cfg(test)]
mod tests {
    use std::cell::RefCell;

    use super::*;
    use crate::certificate::Expression;
    use crate::check::Rule;

    /// Real numbers stay so far above these bounds that no wrong 0 would show a slip in them.
    #[test]
    fn the_bounds_follow_the_table_of_lemma_24() {
        for (text, expected) in [
            ("1000", (10, 1, 1)),
            ("1000^-1", (1, 10, 1)),
            ("cbrt(1000^-1)", (10, 10, 3)),
            ("root(5*x^3-100,2,3)", (8, 3, 3)),
            ("root(5*x^3-100,2,3)^4", (32, 12, 3)),
            ("root(5*x^3-100,2,3)*sqrt(1000)", (18, 4, 6)),
            ("root(5*x^3-100,2,3)+sqrt(1000)", (14, 4, 6)),
        ] {
            let expression = Expression::try_from(text.to_owned()).unwrap();
            let Number { above, below, degree, .. } = evaluate(expression.term(), 99).unwrap();
            assert_eq!((above, below, degree), expected, "{text}");
        }
    }

    #[test]
    fn only_what_is_below_the_least_size_is_settled_as_zero() {
        let is_zero = |hi: i32| {
            let value = Interval { lo: (-hi).into(), hi: 1.into(), bits: 10 + 2 * 7 + 5 };
            Number { value, above: 7, below: 5, degree: 3 }.settled().unwrap().is_zero()
        };
        assert!(is_zero((1 << 10) - 1) && !is_zero(1 << 10));
    }

    #[test]
    fn the_precision_doubles_up_to_its_limit() {
        let tried = RefCell::new(Vec::new());
        let outcome: Checked = with_enough_bits(PRECISION / 4, |precision| {
            tried.borrow_mut().push(precision);
            Err(Rule::Limit.broken("too few bits"))
        });
        assert!(outcome.is_err());
        assert_eq!(tried.take(), [PRECISION / 4, PRECISION / 2, PRECISION]);
    }
}
