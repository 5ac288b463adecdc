//! Lists in brackets as NumPy and PyTorch print them, which are JSON but for their commas.

use std::ops::Range;

use super::super::cells::cut_short;
use crate::error::Result;
use crate::input::files::lines::at_line;
use crate::input::files::stand_ins::is_ellipsis;
use crate::input::files::text::line_at;

/// What makes an array of lists, and leaves it as it is.
const FUNCTIONS: [&str; 4] = ["array", "asarray", "matrix", "tensor"];

/// The bytes from the first bracket to the last, if only `x = np.array(` and `, dtype=…)` or the
/// like stand around them.
pub fn lists(text: &str) -> Option<Range<usize>> {
    let start = text.bytes().take(1 << 12).position(|byte| byte == b'[')?;
    let end = text.rfind(']').filter(|&end| end > start)? + 1;
    let (name, call) = text[..start].split_once('=').unwrap_or(("", &text[..start]));
    let function = call.trim().strip_suffix('(').and_then(|path| path.rsplit('.').next());
    let is_call =
        function.is_some_and(|own| FUNCTIONS.iter().any(|it| own.eq_ignore_ascii_case(it)));
    let after = text[end..].trim().trim_end_matches(';');
    let is_closed = match after.strip_suffix(')') {
        Some("") => is_call,
        Some(options) => {
            is_call && options.starts_with(',') && options.contains('=') && !options.contains(").")
        }
        None => after.is_empty() && call.trim().is_empty(),
    };
    let is_name = name.trim().chars().all(|it| it.is_alphanumeric() || it == '_');
    let has_rows =
        text[start + 1..].trim_start().starts_with('[') || text[..start].trim().is_empty();
    let is_plain = !text[start..end].contains(['{', '}', '"', ':', '\\']);
    (is_closed && is_name && has_rows && is_plain).then_some(start..end)
}

/// Refuses `lists` whose brackets do not match, or whose numbers may be others than they seem.
pub fn check(text: &str, lists: Range<usize>) -> Result<()> {
    let line = |at: usize| line_at(text.as_bytes(), at);
    let mut depth = 0;
    // Whether commas stand between the numbers, and the last byte that is not a space.
    let mut has_commas = None;
    let mut last = b'[';
    for at in lists.clone() {
        let byte = text.as_bytes()[at];
        depth += i64::from(byte == b'[') - i64::from(byte == b']');
        let is_item = |byte| !b"[],".contains(&byte);
        let after_comma = last == b',';
        let is_broken = match byte {
            _ if byte.is_ascii_whitespace() => continue,
            b',' => after_comma || last == b'[',
            b'[' | b']' => depth < 0,
            _ if after_comma || (is_item(last) && text.as_bytes()[at - 1] != last) => {
                *has_commas.get_or_insert(after_comma) != after_comma
            }
            _ => false,
        };
        if is_broken {
            return Err(at_line(line(at), "a comma or a bracket is missing, or one is too many"));
        }
        last = byte;
    }
    if depth > 0 {
        return Err(at_line(line(lists.end), "a bracket is still open; the file may be cut short"));
    }
    Ok(())
}

pub fn refuse_dots(text: &str) -> Result<()> {
    text.lines().position(is_ellipsis).map_or(Ok(()), |place| Err(cut_short(place + 1)))
}
