//! Intervals about the value of an expression.

use rug::float::Round::{Down, Up};
use rug::{Float, Integer};

use crate::certificate::limits::PRECISION;
use crate::certificate::{Rational, Root, Term};
use crate::error::{Error, Result};
use crate::prove::arithmetic::decimal;
use crate::prove::arithmetic::interval::Interval;

pub const MOST_BITS: u32 = PRECISION as u32;

/// The ends of an interval about the value of `term` that is narrower than 2^−`bits`.
pub fn enclose(term: &Term, bits: u32) -> Result<[Float; 2]> {
    let mut precision = bits + 64;
    loop {
        let attempt = ends(term, precision).and_then(|[lo, hi]| {
            let is_narrow = Float::with_val_round(32, &hi - &lo, Up).0 << bits < 1;
            if is_narrow { Ok([lo, hi]) } else { Err(too_long()) }
        });
        if attempt.is_ok() || precision == MOST_BITS {
            return attempt;
        }
        precision = MOST_BITS.min(2 * precision);
    }
}

/// The ends of an interval about the value of `term`, computed with `precision` bits.
pub fn ends(term: &Term, precision: u32) -> Result<[Float; 2]> {
    bounded(&evaluate(term, precision)?)
}

fn too_long() -> Error {
    Error::input(format!(
        "it cannot be evaluated within the limit of {PRECISION} bits; simplify it"
    ))
}

fn bounded(x: &Interval) -> Result<[Float; 2]> {
    let is_limited = |end: &Float| end.get_exp().unwrap_or(0) <= MOST_BITS as i32;
    x.ends().filter(|ends| ends.iter().all(is_limited)).ok_or_else(too_long)
}

fn evaluate(term: &Term, precision: u32) -> Result<Interval> {
    let value = match term {
        Term::Decimal(number) => decimal(number, precision),
        Term::Negative(x) => -&evaluate(x, precision)?,
        Term::Sum(x, y) => evaluate(x, precision)? + evaluate(y, precision)?,
        Term::Product(x, y) => evaluate(x, precision)? * evaluate(y, precision)?,
        Term::Reciprocal(x) => match ends(x, precision)? {
            [lo, hi] if lo <= 0 && hi >= 0 => return Err(Error::input("it divides by 0")),
            [lo, hi] => Interval::new(precision, &lo, &hi).recip(),
        },
        Term::Power(x, exponent) => power(&evaluate(x, precision)?, *exponent),
        Term::Radical(x, degree) => radical(ends(x, precision)?, *degree)?,
        Term::Root(root) => only_root(root, precision)?,
    };
    bounded(&value)?;
    Ok(value)
}

fn decimal(number: &Rational, precision: u32) -> Interval {
    let exact = decimal::value(number.as_str());
    Interval::new(precision, &exact, &exact)
}

fn power(x: &Interval, exponent: u32) -> Interval {
    match exponent {
        0 => x.small(1),
        _ if exponent % 2 == 1 => power(x, exponent - 1) * x,
        _ => power(x, exponent / 2).square(),
    }
}

/// A radicand that may be 0 is taken not to be negative. The checker decides that.
fn radical([mut lo, mut hi]: [Float; 2], degree: u32) -> Result<Interval> {
    if hi < 0 {
        return Err(Error::input(
            "it takes a root of a negative number; put the sign outside, as in -cbrt(2)",
        ));
    }
    let precision = lo.prec();
    lo.max_mut(&Float::new(precision));
    lo.root_round(degree, Down);
    hi.root_round(degree, Up);
    Ok(Interval::new(precision, &lo, &hi))
}

/// Newton's method. `input` has chosen ends between which the slope changes by at most a quarter,
/// so each step gains a bit or more, and the root is within twice the last step.
fn only_root(Root { coefficients, from, to }: &Root, precision: u32) -> Result<Interval> {
    let coefficients: Vec<Integer> =
        coefficients.iter().map(|c| c.to_string().parse().expect("an integer")).collect();
    let [mut x, _] = bounded(&((decimal(from, precision) + decimal(to, precision)) / 2))?;
    let mut steps_left = precision.ilog2() + 1;
    loop {
        let point = Interval::new(precision, &x, &x);
        let mut value = point.small(0);
        let mut slope = point.small(0);
        for coefficient in &coefficients {
            slope = slope * &point + &value;
            value = value * &point + coefficient;
        }
        let step = value / slope;
        if steps_left == 0 {
            return Ok(point + step * Interval::new(precision, -2, 2));
        }
        [x, _] = bounded(&(point - step))?;
        steps_left -= 1;
    }
}
