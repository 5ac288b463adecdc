//! What the checker knows of a real number, and the rules that hold an enclosure to it.

use std::fmt;

use num_bigint::BigInt;
use num_traits::Signed;

use super::fraction::Fraction;
use super::interval::Interval;
use super::rejection::{At, Checked, Place, Rejection, Rule, both, ensure};
use crate::certificate::{Enclosure, Rational, Worst};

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
        let [lo, hi] =
            [&enclosure.lo, &enclosure.hi].map(|end| Fraction::from(end).signed_square());
        enclosure.square.as_ref().map_or(Self::Between(lo, hi), |square| Self::Exact(square.into()))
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

impl From<Interval> for Value {
    fn from(interval: Interval) -> Self {
        let [lo, hi] = interval.ends();
        Self::Between(lo.signed_square(), hi.signed_square())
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
        let places =
            u16::try_from(zeros + f.precision().unwrap_or(24) as u64).unwrap_or(u16::MAX - 1);
        let scaled = square.above().abs() * BigInt::from(100).pow(places.into()) / square.below();
        let digits = format!("{:0width$}", scaled.sqrt(), width = usize::from(places) + 1);
        let (units, decimals) = digits.split_at(digits.len() - usize::from(places));
        write!(f, "{}{units}.{decimals}…", if square.above().is_negative() { "-" } else { "" })
    }
}

/// The relative width 10^−digits that the problem promises for every enclosure.
#[derive(Clone, Copy)]
pub struct Digits(pub u32);

impl Digits {
    /// `stored` holds `value`, is narrow, and has the square exactly when the value is exact.
    pub fn encloses(
        self,
        name: &str,
        stored: &Enclosure,
        value: impl Into<Value>,
    ) -> Checked<Value> {
        let value = value.into();
        let (lo, hi) = (Fraction::from(&stored.lo), Fraction::from(&stored.hi));
        let shown = self.0 as usize + 4;
        let inside = lo.signed_square() <= *value.least_square()
            && *value.greatest_square() <= hi.signed_square();
        ensure!(
            inside,
            Enclosure,
            "{name} is {value:.shown$}, not proved to lie in [{}, {}]",
            stored.lo,
            stored.hi
        );
        exact_square(name, stored.square.as_ref(), &value)?;
        self.narrow(name, stored)?;
        Ok(value)
    }

    pub fn narrow(self, name: &str, stored: &Enclosure) -> Checked {
        let (lo, hi) = (Fraction::from(&stored.lo), Fraction::from(&stored.hi));
        // Over a common denominator. [∞, ∞] gives 0 and 0, and [x, ∞] gives 0 and a positive number.
        let (lo, hi) = (lo.above() * hi.below(), hi.above() * lo.below());
        let narrow = (&hi - &lo) * BigInt::from(10).pow(self.0) <= lo.abs().min(hi.abs());
        ensure!(
            narrow,
            Width,
            "{name} is [{}, {}], wider than {} digits allow",
            stored.lo,
            stored.hi,
            self.0
        );
        Ok(())
    }
}

fn exact_square(name: &str, stored: Option<&Rational>, value: &Value) -> Checked {
    let exact = match value {
        Value::Exact(square) if !square.is_infinite() => Some(square),
        _ => None,
    };
    let spelt = || {
        exact.map_or("none".to_owned(), |square| format!("{}/{}", square.above(), square.below()))
    };
    let found = stored.map_or("none", Rational::as_str);
    ensure!(
        stored.map(Fraction::from).as_ref() == exact,
        ExactSquare,
        "the exact square of {name} is {}, not {found}",
        spelt()
    );
    Ok(())
}

pub fn nowhere(name: &str, stored: &Worst) -> Rejection {
    Rule::Worst.broken(format!(
        "the summary's {name} names {}, which it does not range over",
        Place::of(stored)
    ))
}

pub fn worse(name: &str, value: &Value, claim: &Value) -> Rejection {
    Rule::Worst.broken(format!("{name} is {value} here, worse than the stated worst, {claim}"))
}

/// The values that the rules have established, by the summary entry that ranges over them.
#[derive(Default)]
pub struct Findings(Vec<(&'static str, Place, Value)>);

impl Findings {
    pub fn add(&mut self, name: &'static str, place: Place, value: Value) {
        self.0.push((name, place, value));
    }

    pub fn joined(parts: Vec<Self>) -> Self {
        Self(parts.into_iter().flat_map(|part| part.0).collect())
    }

    pub fn values(&self, name: &str) -> impl Iterator<Item = (&Place, &Value)> {
        self.0.iter().filter(move |found| found.0 == name).map(|(_, place, value)| (place, value))
    }

    /// Applies `extreme` to entries of which greater is worse.
    pub fn greatest(&self, entries: &[(&str, Option<&Worst>)], digits: Digits) -> Checked {
        let is_above =
            |value: &Value, claim: &Value| value.greatest_square() > claim.greatest_square();
        entries.iter().try_for_each(|&(name, stored)| self.extreme(name, stored, digits, is_above))
    }

    /// The summary has `name` exactly when it has values. The entry holds the value at its own
    /// place, and no value is worse.
    pub fn extreme(
        &self,
        name: &str,
        stored: Option<&Worst>,
        digits: Digits,
        is_worse: fn(&Value, &Value) -> bool,
    ) -> Checked {
        let Some((stored, _)) = both(name, stored, self.values(name).next())? else {
            return Ok(());
        };
        let (named, enclosure) = (Place::of(stored), stored.enclosure());
        let (_, attained) = self
            .values(name)
            .find(|(place, _)| **place == named)
            .ok_or_else(|| nowhere(name, stored))?;
        digits
            .encloses(&format!("the summary's {name}"), &enclosure, attained.clone())
            .at(named)?;
        let claim = Value::claimed(&enclosure);
        match self.values(name).find(|(_, value)| is_worse(value, &claim)) {
            Some((place, value)) => Err(worse(name, value, &claim)).at(place),
            None => Ok(()),
        }
    }
}
