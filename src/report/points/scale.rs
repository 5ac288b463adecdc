//! `--bounds`: from the unit interval to the range of a column.

use std::fmt;
use std::str::FromStr;

use crate::certificate::quoted;
use crate::error::{Error, Result};
use crate::input::{TypedBounds, refuse};

/// The range that [0, 1) is stretched to in one column.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    low: f64,
    high: f64,
    is_logarithmic: bool,
}

impl FromStr for Scale {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let TypedBounds { low, high, is_logarithmic } = TypedBounds::parse(text)?;
        let (low, high) = (low.double(), high.double());
        if !(high - low).is_finite() || low == high || (is_logarithmic && low == 0.0) {
            refuse!("in doubles, the range {} must have a finite length above 0", quoted(text));
        }
        Ok(Self { low, high, is_logarithmic })
    }
}

/// As it can be typed again.
impl fmt::Display for Scale {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [low, high] = [self.low, self.high].map(|end| format!("{end:?}"));
        let kind = if self.is_logarithmic { ":log" } else { "" };
        write!(f, "{}:{}{kind}", low.trim_end_matches(".0"), high.trim_end_matches(".0"))
    }
}

impl Scale {
    /// Only a table's 1 reaches the upper end.
    fn stretched(&self, value: f64) -> f64 {
        let Self { low, high, is_logarithmic } = *self;
        let inside = match is_logarithmic {
            // The quotient of the ends could overflow.
            true => (low.powf(1.0 - value) * high.powf(value)).max(low),
            false => low + value * (high - low),
        };
        if value == 1.0 { high } else { inside.min(high.next_down()) }
    }
}

/// `scales` is empty, or repeats along the rows.
pub fn stretch(block: &mut [f64], scales: &[Scale]) {
    for (value, scale) in block.iter_mut().zip(scales.iter().cycle()) {
        *value = scale.stretched(*value);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranges_are_read_or_refused_with_their_cause() {
        for (text, read) in [
            ("-1.5:20", "-1.5:20"),
            ("−1.5 .. 2e1", "-1.5:20"),
            ("1E-9:100:log", "1e-9:100:log"),
            (" LOG:0.5..2", "0.5:2:log"),
        ] {
            assert_eq!(text.parse::<Scale>().unwrap().to_string(), read);
        }
        for (text, cause) in [
            ("1", "not a range"),
            ("0...5", "not a range"),
            ("0:1:2", "not a number"),
            ("log:1:2:log", "not a number"),
            ("1:1", "low to high"),
            ("0:inf", "not a number"),
            ("1e-400:1:log", "in doubles"),
            ("-1e308:1e308", "finite"),
            ("0:1:log", "above 0"),
            ("-2:-1:log", "above 0"),
        ] {
            assert!(text.parse::<Scale>().unwrap_err().to_string().contains(cause), "{text}");
        }
    }

    #[test]
    fn a_stretched_value_stays_below_the_upper_end() {
        let mut block = [0.0, 0.25, 1.0_f64.next_down(), 0.5];
        stretch(&mut block, &["100:101".parse().unwrap(), "-4:4".parse().unwrap()]);
        assert_eq!(block, [100.0, -2.0, 101.0_f64.next_down(), 0.0]);
    }

    #[test]
    fn a_logarithmic_range_gives_each_decade_the_same_share() {
        let mut block = [0.0, 0.25, 0.5, 1.0_f64.next_down(), 1.0];
        stretch(&mut block, &["1e-300:1e300:log".parse().unwrap()]);
        assert_eq!([block[0], block[4]], [1e-300, 1e300]);
        assert!((block[1] * 1e150 - 1.0).abs() < 1e-14 && (block[2] - 1.0).abs() < 1e-14);
        assert!((0.999e300..1e300).contains(&block[3]));
    }
}
