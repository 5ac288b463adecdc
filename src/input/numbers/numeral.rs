//! A number in digits, taken apart but not yet computed.

/// `-12.5e-3`, `.5`, `0,5`, or Fortran's `1.0D-3`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DecimalText<'a> {
    pub is_negative: bool,
    pub units: &'a str,
    /// The point or comma, if there is one.
    pub mark: Option<u8>,
    pub places: &'a str,
    /// One too long to hold is the largest that can be held.
    pub exponent: Option<i32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Numeral<'a> {
    Decimal(DecimalText<'a>),
    Quotient { is_negative: bool, above: &'a str, below: &'a str },
}

impl<'a> Numeral<'a> {
    pub fn parse(text: &'a str) -> Option<Self> {
        let (is_negative, rest) = split_sign(text);
        let (units, rest) = split_digits(rest);
        if let Some(rest) = rest.strip_prefix('/') {
            let (below, rest) = split_digits(rest);
            let is_whole = !units.is_empty() && !below.is_empty() && rest.is_empty();
            return is_whole.then_some(Self::Quotient { is_negative, above: units, below });
        }
        let mark = rest.bytes().next().filter(|byte| matches!(byte, b'.' | b','));
        let (places, rest) = if mark.is_some() { split_digits(&rest[1..]) } else { ("", rest) };
        let has_digits = match mark {
            // A comma with no digit on one side separates.
            Some(b',') => !units.is_empty() && !places.is_empty(),
            _ => !units.is_empty() || !places.is_empty(),
        };
        let exponent = if rest.is_empty() { None } else { Some(exponent(rest)?) };
        has_digits.then_some(Self::Decimal(DecimalText {
            is_negative,
            units,
            mark,
            places,
            exponent,
        }))
    }
}

pub fn is_number(text: &str) -> bool {
    Numeral::parse(text).is_some()
}

/// Whether `text` was probably meant as a number, be it one or not.
pub fn starts_as_number(text: &str) -> bool {
    let unsigned = split_sign(text).1;
    unsigned.trim_start_matches(['.', '$', '€', '£', '~', '<', '>']).starts_with(char::is_numeric)
}

/// Whether `text` starts with a minus sign, and what follows any sign.
pub fn split_sign(text: &str) -> (bool, &str) {
    match text.strip_prefix(['-', '−']) {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().position(|byte| !byte.is_ascii_digit()).unwrap_or(text.len()))
}

fn exponent(text: &str) -> Option<i32> {
    let (is_negative, rest) = split_sign(text.strip_prefix(['e', 'E', 'd', 'D'])?);
    let (digits, rest) = split_digits(rest);
    if digits.is_empty() || !rest.is_empty() {
        return None;
    }
    let size = digits.parse().unwrap_or(i32::MAX);
    Some(if is_negative { -size } else { size })
}
