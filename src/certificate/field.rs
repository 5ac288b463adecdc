//! The fields and directions of the paper's two constructions.

use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::{One, Signed, Zero};

use super::number::quoted;
use super::{Integer, record};

/// A point `a:b` of the projective line: `a` and `b` coprime, and `a > 0` or the point is `0:1`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(with = "String"))]
#[cfg_attr(test, schemars(extend("pattern" = r"^(0:1|[1-9][0-9]*:(0|-?[1-9][0-9]*))$")))]
#[serde(try_from = "String", into = "String")]
pub struct Direction([Integer; 2]);

impl Direction {
    /// The direction through `(a, b)`, unless both are zero.
    pub fn through(a: &BigInt, b: &BigInt) -> Option<Self> {
        let leading = if a.is_zero() { b } else { a };
        let divisor = a.gcd(b) * leading.signum();
        (!divisor.is_zero()).then(|| Self([a, b].map(|part| (&(part / &divisor)).into())))
    }

    pub fn parts(&self) -> &[Integer; 2] {
        &self.0
    }

    pub fn value(&self) -> [BigInt; 2] {
        self.0.each_ref().map(Integer::value)
    }
}

impl fmt::Display for Direction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{}:{}", self.0[0], self.0[1]))
    }
}

impl From<Direction> for String {
    fn from(direction: Direction) -> Self {
        direction.to_string()
    }
}

impl TryFrom<String> for Direction {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let part = |text: &str| Integer::try_from(text.to_owned()).ok().map(|part| part.value());
        text.split_once(':')
            .and_then(|(a, b)| Self::through(&part(a)?, &part(b)?))
            .filter(|direction| direction.to_string() == text)
            .ok_or_else(|| {
                let form = "\"a:b\" with a and b coprime and a > 0, or \"0:1\"";
                format!("{} is not a canonical direction: {form}", quoted(&text))
            })
    }
}

/// A monic polynomial, as its coefficients from the leading 1 down.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(try_from = "Vec<Integer>")]
pub struct Polynomial(Vec<Integer>);

impl Polynomial {
    /// From the leading 1 down.
    pub fn coefficients(&self) -> &[Integer] {
        &self.0
    }

    pub fn degree(&self) -> usize {
        self.0.len() - 1
    }
}

impl TryFrom<Vec<Integer>> for Polynomial {
    type Error = &'static str;

    fn try_from(coefficients: Vec<Integer>) -> Result<Self, Self::Error> {
        match coefficients.first().map(Integer::as_str) {
            Some("1") => Ok(Self(coefficients)),
            _ => Err("the polynomial is not monic: its first coefficient must be \"1\""),
        }
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (power, coefficient) in (0..self.0.len()).rev().zip(self.0.iter().map(Integer::value)) {
            if coefficient.is_zero() {
                continue;
            }
            if power < self.degree() {
                f.write_str(if coefficient.is_negative() { " - " } else { " + " })?;
            }
            if power == 0 || !coefficient.abs().is_one() {
                write!(f, "{}", coefficient.abs())?;
            }
            match power {
                0 => {}
                1 => f.write_str("x")?,
                _ => write!(f, "x^{power}")?,
            }
        }
        Ok(())
    }
}

record! {
    /// The field of a root ω of `polynomial`, embedded in the `prime`-adic numbers by ω ≡ `root`.
    #[cfg_attr(test, schemars(rename = "QuadraticField"))]
    pub struct NestedField {
        pub polynomial: Polynomial,
        pub prime: Integer,
        pub root: Integer,
    }

    /// The field of θ, the real root of `polynomial` numbered `real_root`, counting upward from 1.
    #[cfg_attr(test, schemars(rename = "CubicField"))]
    pub struct KroneckerField {
        pub polynomial: Polynomial,
        pub real_root: usize,
    }

    pub enum Field {
        #[serde(rename = "quadratic")]
        Nested(NestedField),
        #[serde(rename = "cubic")]
        Kronecker(KroneckerField),
    }

    /// Where the simultaneous (`Q`) and dual (`H`) constants are truncated.
    #[derive(Copy)]
    pub struct Screen {
        #[serde(rename = "Q")]
        pub q: u32,
        #[serde(rename = "H")]
        pub h: u32,
    }

}
