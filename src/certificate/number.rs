//! Numbers as a certificate spells them.
//!
//! Each is validated text, so the prover and the checker convert it with their own libraries.

use std::fmt;

use num_bigint::BigInt;
use serde::{Deserialize, Serialize};

/// The most characters of a number, and the most digits of its exponent.
pub const NUMBER_LENGTH: usize = 12_000;
pub const EXPONENT_DIGITS: usize = 4;

/// Declares a string type that only `$valid` text can inhabit.
macro_rules! text_type {
    ($(#[$doc:meta])* $name:ident, $valid:expr, $expected:literal, $pattern:literal) => {
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
        #[cfg_attr(test, derive(schemars::JsonSchema), schemars(extend("pattern" = $pattern)))]
        #[serde(try_from = "String")]
        pub struct $name(String);

        impl $name {
            pub fn as_str(&self) -> &str {
                &self.0
            }

            /// Wraps text that the caller formatted itself.
            #[cfg(feature = "prove")]
            pub fn formatted(text: String) -> Self {
                assert!($valid(&text), "{text}");
                Self(text)
            }
        }

        impl TryFrom<String> for $name {
            type Error = String;

            fn try_from(text: String) -> Result<Self, String> {
                if text.len() > NUMBER_LENGTH {
                    Err(format!("a number is past the limit of {NUMBER_LENGTH} characters"))
                } else if $valid(&text) {
                    Ok(Self(text))
                } else {
                    Err(format!("{} is not {}", quoted(&text), $expected))
                }
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(&self.0)
            }
        }
    };
}

text_type!(
    /// An integer in base ten, with no plus sign and no leading zero.
    Integer,
    is_integer,
    "an integer such as \"-12\"",
    r"^(0|-?[1-9][0-9]*)$"
);
text_type!(
    /// An end of an enclosure: a decimal such as `1.25` or `1.25e-30`, or `inf`.
    End,
    |text: &str| text == "inf" || is_decimal(text),
    "a decimal such as \"1.25\" or \"1.25e-30\", or \"inf\"",
    r"^(inf|-?(0|[1-9][0-9]*)(\.[0-9]+)?(e(0|-?[1-9][0-9]{0,3}))?)$"
);
text_type!(
    /// An exact rational: a decimal, or a quotient such as `5/4`.
    Rational,
    |text: &str| is_quotient(text) || is_decimal(text),
    "a decimal, or a quotient with a positive denominator such as \"5/4\"",
    r"^(-?(0|[1-9][0-9]*)(\.[0-9]+)?(e(0|-?[1-9][0-9]{0,3}))?|(0|-?[1-9][0-9]*)/[1-9][0-9]*)$"
);

impl Integer {
    pub fn value(&self) -> BigInt {
        whole(&self.0)
    }

    /// The value as a size or an index, when it is one.
    pub fn to_u128(&self) -> Option<u128> {
        self.0.parse().ok()
    }

    pub fn digits(&self) -> usize {
        self.0.trim_start_matches('-').len()
    }
}

impl From<&BigInt> for Integer {
    fn from(value: &BigInt) -> Self {
        Self(value.to_string())
    }
}

impl From<u128> for Integer {
    fn from(value: u128) -> Self {
        Self(value.to_string())
    }
}

impl End {
    /// The numerator and the positive denominator, or `None` for `inf`.
    pub fn fraction(&self) -> Option<(BigInt, BigInt)> {
        (self.0 != "inf").then(|| fraction(&self.0))
    }
}

impl Rational {
    /// The numerator and the positive denominator, not always in lowest terms.
    pub fn fraction(&self) -> (BigInt, BigInt) {
        fraction(&self.0)
    }
}

/// The start of `text` in quotes, escaped, for a message.
pub fn quoted(text: &str) -> String {
    let start: String = text.chars().take(40).collect();
    let rest = if start.len() < text.len() { "…" } else { "" };
    format!("{start:?}{rest}")
}

fn is_digits(text: &str) -> bool {
    // With no early exit, the loop takes many bytes at a time.
    text.bytes().fold(!text.is_empty(), |all, byte| all & byte.is_ascii_digit())
}

fn is_natural(text: &str) -> bool {
    is_digits(text) && (text == "0" || !text.starts_with('0'))
}

fn is_integer(text: &str) -> bool {
    text != "-0" && is_natural(text.strip_prefix('-').unwrap_or(text))
}

fn is_quotient(text: &str) -> bool {
    text.split_once('/')
        .is_some_and(|(above, below)| is_integer(above) && is_natural(below) && below != "0")
}

fn is_decimal(text: &str) -> bool {
    let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let (units, places) = mantissa.split_once('.').unwrap_or((mantissa, "0"));
    is_natural(units.strip_prefix('-').unwrap_or(units))
        && is_digits(places)
        && is_integer(exponent)
        && exponent.trim_start_matches('-').len() <= EXPONENT_DIGITS
}

fn whole(text: &str) -> BigInt {
    text.parse().expect("validated as digits")
}

fn fraction(text: &str) -> (BigInt, BigInt) {
    if let Some((above, below)) = text.split_once('/') {
        return (whole(above), whole(below));
    }
    let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let (units, places) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let exponent: i32 = exponent.parse().expect("validated as a short integer");
    let shift = exponent - i32::try_from(places.len()).expect("validated in length");
    let digits = whole(&[units, places].concat());
    let power = BigInt::from(10).pow(shift.unsigned_abs());
    if shift < 0 { (digits, power) } else { (digits * power, 1.into()) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rationals_have_their_written_value() {
        for (text, above, below) in [
            ("-0.25", -25, 100),
            ("12", 12, 1),
            ("1.5e3", 1500, 1),
            ("1.5e-3", 15, 10_000),
            ("-6/4", -6, 4),
        ] {
            let value = Rational::try_from(text.to_owned()).unwrap().fraction();
            assert_eq!(value, (above.into(), below.into()), "{text}");
        }
    }

    #[test]
    fn other_spellings_are_refused() {
        let long = "1".repeat(NUMBER_LENGTH + 1);
        for text in
            ["", "+1", "01", "1.", ".5", "1/0", "1/-2", "1e99999", "1_0", " 1", "inf", "٣", &long]
        {
            assert!(Rational::try_from(text.to_owned()).is_err(), "{text}");
        }
        for text in ["-0", "1.0", "1e3"] {
            assert!(Integer::try_from(text.to_owned()).is_err(), "{text}");
        }
        for text in ["-inf", "nan", "1/2"] {
            assert!(End::try_from(text.to_owned()).is_err(), "{text}");
        }
    }
}
