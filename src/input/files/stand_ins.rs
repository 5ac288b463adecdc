//! What files have in place of a number.

use crate::input::numbers::split_sign;

/// What stands in a cell that has no value, in lower case.
const MISSING: [&str; 14] = [
    "", "na", "n/a", "nan", "<na>", "null", "none", "missing", "inf", "infinity", "?", ".", "-",
    "--",
];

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
