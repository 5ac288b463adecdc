//! Decimals: their exact value, their rounding to a given length, and their spelling.

use std::borrow::Cow;
use std::iter::successors;
use std::sync::LazyLock;

use rug::ops::Pow;
use rug::{Complete, Float, Integer};

use crate::certificate::Rational;

/// mantissa·10^exponent. Those with equally many digits are ordered by value.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rounded {
    exponent: i32,
    mantissa: Integer,
}

/// The powers that ordinary levels and digits use again and again.
static POWERS_OF_TEN: LazyLock<Vec<Integer>> = LazyLock::new(|| {
    successors(Some(Integer::from(1)), |power| Some(power.clone() * 10u8)).take(512).collect()
});

pub fn power_of_ten(exponent: u32) -> Cow<'static, Integer> {
    POWERS_OF_TEN
        .get(exponent as usize)
        .map_or_else(|| Cow::Owned(Integer::from(10).pow(exponent)), Cow::Borrowed)
}

/// The value of a valid number of a certificate or its table, such as `-1.5e-7`, `4/11` or `3p-7`.
pub fn value(text: &str) -> rug::Rational {
    let base = if text.contains('p') { 2 } else { 10 };
    let (mantissa, exponent) = text.split_once(['e', 'p']).unwrap_or((text, "0"));
    let (units, places) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits: rug::Rational = [units, places].concat().parse().expect("an integer or a quotient");
    let exponent = exponent.parse::<i32>().expect("a short integer") - places.len() as i32;
    digits * rug::Rational::from(base).pow(exponent)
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

impl Rounded {
    /// above/below or, with `degree` 2, its square root, cut to `length` digits, and whether nothing was cut.
    pub fn floor(above: &Integer, below: &Integer, degree: u32, length: u32) -> (Self, bool) {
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
    pub fn nearest(value: &Float, length: u32) -> Option<Self> {
        const GUARD: u32 = 18;
        const NEARLY_HALF: u64 = 499_999_314_159_265_359;
        let (above, below) = value.to_rational()?.into_numer_denom();
        let (long, _) = Self::floor(&above, &below, 1, length + GUARD);
        let mantissa = (long.mantissa + NEARLY_HALF) / &*power_of_ten(GUARD);
        Some(Self { exponent: long.exponent + GUARD as i32, mantissa }.carried(length))
    }

    /// The same number with `length` digits again, after a carry.
    pub fn carried(self, length: u32) -> Self {
        match self.mantissa == *power_of_ten(length) {
            true => Self { exponent: self.exponent + 1, mantissa: self.mantissa / 10u8 },
            false => self,
        }
    }

    pub fn plus(self, units: i8) -> Self {
        Self { mantissa: self.mantissa + units, ..self }
    }

    /// With an exponent if it is very large or small.
    pub fn text(&self) -> String {
        let digits = self.mantissa.to_string_radix(10);
        // The number is 0.digits times 10^point.
        let point = digits.len() as i32 + self.exponent;
        match point {
            ..-20 | 41.. => format!("{}e{}", with_point(&digits, 1), point - 1),
            ..=0 => format!("0.{}{digits}", "0".repeat(-point as usize)),
            _ => with_point(&digits, point as usize),
        }
    }

    pub fn short_text(&self) -> String {
        if self.mantissa == 0 {
            return "0".to_owned();
        }
        let (mantissa, zeros) = self.mantissa.clone().remove_factor(&10.into());
        Self { exponent: self.exponent + zeros as i32, mantissa }.text()
    }
}

/// `digits` with the decimal point after `units` of them, padded with zeros if there are fewer.
fn with_point(digits: &str, units: usize) -> String {
    match digits.split_at_checked(units) {
        Some((whole, places)) if !places.is_empty() => format!("{whole}.{places}"),
        _ => format!("{digits:0<units$}"),
    }
}

/// above/below ≥ 0, cut after `places` decimal places.
pub fn truncated(above: &Integer, below: &Integer, places: u32) -> Rational {
    let (mantissa, _) = scaled_quotient(above, below, places as i32);
    Rational::formatted(Rounded { exponent: -(places as i32), mantissa }.short_text())
}

#[cfg(test)]
mod tests {
    #[test]
    fn numbers_have_their_written_value() {
        let texts = ["-0.25", "12", "1.5e3", "1.5e-3", "-6/4", "3p-7", "-3p4", "-0"];
        let values = ["-1/4", "12", "1500", "3/2000", "-3/2", "3/128", "-48", "0"];
        assert_eq!(texts.map(|text| super::value(text).to_string()), values);
    }
}
