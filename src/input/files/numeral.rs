//! A number as a file spells it, taken apart but not yet computed.

/// What stands in a cell that has no value, in lower case.
const MISSING: [&str; 14] = [
    "", "na", "n/a", "nan", "<na>", "null", "none", "missing", "inf", "infinity", "?", ".", "-",
    "--",
];

/// `-12.5e-3`, `.5`, `0,5`, or Fortran's `1.0D-3`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decimal<'a> {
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
    Decimal(Decimal<'a>),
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
        has_digits.then_some(Self::Decimal(Decimal { is_negative, units, mark, places, exponent }))
    }
}

pub fn is_number(text: &str) -> bool {
    Numeral::parse(text).is_some()
}

/// Whether a cell says that it has no finite value.
pub fn is_missing(text: &str) -> bool {
    let is_word = |text: &str| MISSING.iter().any(|word| text.eq_ignore_ascii_case(word));
    is_word(text) || is_word(split_sign(text).1) || may_be_sheet_error(text)
}

/// What a spreadsheet shows, in any language, for a value that it lacks: `#N/A` or `#VALEUR!`.
pub fn is_sheet_error(text: &str) -> bool {
    may_be_sheet_error(text) && (text.ends_with(['!', '?']) || text.contains('/') || text == "#NV")
}

/// Those, and `#SPILL` or `#####`, which could also be comments.
pub fn may_be_sheet_error(text: &str) -> bool {
    let Some(name) = text.strip_prefix('#') else { return false };
    let is_capitals = name.chars().filter(|letter| letter.is_uppercase()).count() >= 2
        && !name.contains(|letter: char| letter.is_lowercase() || letter.is_whitespace());
    is_capitals || (name.len() >= 2 && name.bytes().all(|byte| byte == b'#'))
}

/// Whether a printout has `text` in place of numbers that it leaves out.
pub fn is_ellipsis(text: &str) -> bool {
    text.contains("..") || text.contains(['…', '⋮', '⋯'])
}

/// Whether `text` was probably meant as a number, be it one or not.
pub fn starts_as_number(text: &str) -> bool {
    let unsigned = split_sign(text).1;
    unsigned.trim_start_matches(['.', '$', '€', '£', '~', '<', '>']).starts_with(char::is_numeric)
}

fn split_sign(text: &str) -> (bool, &str) {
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
