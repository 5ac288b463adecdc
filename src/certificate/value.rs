//! The grammar of a value in a table. It gives the digits, which each side converts by itself.

use std::num::NonZeroU8;

use super::limits::{TABLE_EXPONENT, TABLE_NUMBER_LENGTH};
use super::quoted;

pub(super) fn not_a_number(text: &str) -> String {
    format!(
        "{} is not a number such as 0.25, 1.5e-7, 4/11 or 3p-7, within the limits of \
         {TABLE_NUMBER_LENGTH} characters and an exponent of ±{TABLE_EXPONENT}",
        quoted(text)
    )
}

/// The number ±`units``places` · `base`^`exponent` / `below`, where the two strings of digits are
/// read as one integer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Number<'a> {
    pub is_negative: bool,
    pub units: &'a [u8],
    pub places: &'a [u8],
    pub base: u8,
    pub exponent: i32,
    pub below: &'a [u8],
}

impl<'a> Number<'a> {
    pub fn parse(text: &'a str) -> Option<Self> {
        Self::leading(text.as_bytes()).filter(|(_, rest)| rest.is_empty()).map(|(it, _)| it)
    }

    /// The number that `text` starts with, and what follows it.
    #[inline(always)]
    pub(super) fn leading(text: &'a [u8]) -> Option<(Self, &'a [u8])> {
        let (is_negative, unsigned) = sign(text);
        let (units, mut rest) = natural(unsigned)?;
        let mut number =
            Self { is_negative, units, places: b"", base: 10, exponent: 0, below: b"1" };
        if let [b'/', after @ ..] = rest {
            (number.below, rest) = natural(after).filter(|(below, _)| *below != b"0")?;
        } else if let [b'p', after @ ..] = rest {
            number.base = 2;
            (number.exponent, rest) = exponent(after)?;
        } else {
            if let [b'.', after @ ..] = rest {
                (number.places, rest) = digits(after)?;
            }
            if let [b'e', after @ ..] = rest {
                (number.exponent, rest) = exponent(after)?;
            }
            number.exponent -= i32::try_from(number.places.len()).ok()?;
        }
        (text.len() - rest.len() <= TABLE_NUMBER_LENGTH).then_some((number, rest))
    }
}

/// What a scan has found of a number, so that it need not be scanned again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Shape {
    units: NonZeroU8,
    places: u8,
    base: u8,
    exponent: i8,
}

impl Shape {
    /// A quotient has none, and nor has a long number.
    #[inline(always)]
    pub fn of(number: Number) -> Option<Self> {
        (number.below == b"1").then_some(Self {
            units: NonZeroU8::new(number.units.len().try_into().ok()?)?,
            places: number.places.len().try_into().ok()?,
            base: number.base,
            exponent: number.exponent.try_into().ok()?,
        })
    }

    /// The number of this shape that `text` starts with.
    #[inline(always)]
    pub fn cut(self, text: &[u8]) -> Number<'_> {
        let (is_negative, unsigned) = sign(text);
        let (units, rest) = unsigned.split_at(self.units.get().into());
        let places = if self.places == 0 { &[] } else { &rest[1..=self.places.into()] };
        let (base, exponent) = (self.base, self.exponent.into());
        Number { is_negative, units, places, base, exponent, below: b"1" }
    }
}

/// Whether `text` starts with a minus sign, and what follows it.
#[inline(always)]
fn sign(text: &[u8]) -> (bool, &[u8]) {
    match text {
        [b'-', rest @ ..] => (true, rest),
        _ => (false, text),
    }
}

/// The digits that `text` starts with, if there are any, and what follows them.
#[inline(always)]
fn digits(text: &[u8]) -> Option<(&[u8], &[u8])> {
    let mut count = text.first_chunk().map_or(0, |&bytes| leading_digits(bytes));
    while text.get(count).is_some_and(u8::is_ascii_digit) {
        count += 1;
    }
    (count > 0).then(|| text.split_at(count))
}

/// How many digits `bytes` start with. It tries all at once, and so has no branch to mispredict.
#[inline(always)]
fn leading_digits(bytes: [u8; 16]) -> usize {
    let each = |byte: u8| u128::from_le_bytes([byte; 16]);
    // Only a digit turns into 0 to 9, which stays below 128 when 118 is added, and carries nothing.
    let values = u128::from_le_bytes(bytes) ^ each(b'0');
    let others = (values | values.wrapping_add(each(118))) & each(128);
    others.trailing_zeros() as usize / 8
}

/// The same as `digits`, with no leading zero.
#[inline(always)]
fn natural(text: &[u8]) -> Option<(&[u8], &[u8])> {
    digits(text).filter(|(digits, _)| !matches!(digits, [b'0', _, ..]))
}

#[inline(always)]
fn exponent(text: &[u8]) -> Option<(i32, &[u8])> {
    let (is_negative, unsigned) = sign(text);
    let [first @ b'0'..=b'9', ref after @ ..] = *unsigned else { return None };
    let (mut size, mut rest) = (i32::from(first - b'0'), after);
    while let [digit @ b'0'..=b'9', ref after @ ..] = *rest {
        (size, rest) = (10 * size + i32::from(digit - b'0'), after);
        if first == b'0' || size > TABLE_EXPONENT {
            return None;
        }
    }
    Some((if is_negative { -size } else { size }, rest))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn digits_end_at_the_first_other_byte_wherever_it_is() {
        for (count, other) in (0..20).flat_map(|count| (0..=u8::MAX).map(move |it| (count, it))) {
            let mut text = *b"09182736455463728190901";
            text[count] = other;
            let expected = if other.is_ascii_digit() { text.len() } else { count };
            assert_eq!(digits(&text).map_or(0, |(digits, _)| digits.len()), expected);
        }
    }

    #[test]
    fn a_shape_cuts_out_the_number_that_was_scanned() {
        let long = ["9".repeat(256), format!("0.{}", "9".repeat(256))];
        for text in ["0", "-12", "0.250", "-3.5e-7", "7e127", "3p-128", "-3p4", "5/1"] {
            let number = Number::parse(text).unwrap();
            assert_eq!(Shape::of(number).unwrap().cut(format!("{text} 1.5").as_bytes()), number);
        }
        for text in ["4/11", "1e128", "1p-129", &long[0], &long[1]] {
            assert_eq!(Shape::of(Number::parse(text).unwrap()), None, "{text}");
        }
    }
}
