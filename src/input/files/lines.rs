//! The lines of a file of numbers, each with its place and without its comment.

use crate::error::Error;

/// What a spreadsheet writes after `#` in a cell that has no value.
const CELL_ERRORS: [&str; 9] =
    ["N/A", "NV", "DIV/0!", "VALUE!", "WERT!", "REF!", "NAME?", "NUM!", "NULL!"];

/// How many bytes away the end of a quoted cell is looked for. A quote with no end is a letter.
const QUOTED_LENGTH: usize = 4096;

/// A line that is not blank. It runs on where a quoted cell holds a line break.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    pub number: usize,
    /// All that stands before the comment.
    pub text: &'a str,
    pub comment: &'a str,
}

impl<'a> Line<'a> {
    /// The text without the space around it.
    pub fn data(&self) -> &'a str {
        self.text.trim_matches(is_space)
    }

    pub fn error(&self, message: impl Into<String>) -> Error {
        at_line(self.number, message)
    }

    /// Whether the comment holds a `phrase`, which is given in lower case.
    pub fn remarks(&self, phrase: &str) -> bool {
        self.comment.to_lowercase().contains(phrase)
    }
}

pub fn at_line(number: usize, message: impl Into<String>) -> Error {
    Error::input(message).about(format_args!("line {number}"))
}

/// `line 3` or `lines 3 to 5`.
pub fn span(first: usize, last: usize) -> String {
    if first == last { format!("line {first}") } else { format!("lines {first} to {last}") }
}

/// A file joined from several can have a byte-order mark, or DOS's end of file, on any line.
pub fn is_space(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{feff}' | '\u{1a}')
}

#[derive(Clone)]
pub struct Lines<'a> {
    rest: &'a str,
    number: usize,
}

impl<'a> Lines<'a> {
    pub fn of(text: &'a str) -> Self {
        Self { rest: text, number: 1 }
    }

    fn take_line(&mut self) -> Line<'a> {
        let number = self.number;
        let mut end = line_end(self.rest, 0);
        let mut cut = end;
        if may_have_marks(&self.rest[..end]) {
            cut = data_end(self.rest);
            end = line_end(self.rest, cut);
            self.number += self.rest[..cut].matches('\n').count();
        }
        let text = &self.rest[..cut];
        let comment = self.rest[cut..end].trim_start_matches(['#', '/', '%']).trim();
        self.rest = self.rest.get(end + 1..).unwrap_or("");
        self.number += 1;
        Line { number, text, comment }
    }
}

impl<'a> Iterator for Lines<'a> {
    type Item = Line<'a>;

    fn next(&mut self) -> Option<Line<'a>> {
        while !self.rest.is_empty() {
            let line = self.take_line();
            if !line.text.chars().all(is_space) || !line.comment.is_empty() {
                return Some(line);
            }
        }
        None
    }
}

fn line_end(text: &str, from: usize) -> usize {
    text[from..].find('\n').map_or(text.len(), |length| from + length)
}

fn may_have_marks(line: &str) -> bool {
    // With no early exit, the loop takes many bytes at a time.
    line.bytes().fold(false, |any, byte| any | matches!(byte, b'#' | b'/' | b'%' | b'"' | b'`'))
}

/// Where the first line of `text` ends, or its comment starts.
fn data_end(text: &str) -> usize {
    let bytes = text.as_bytes();
    let mut at = 0;
    while let Some(byte) = bytes.get(at) {
        match byte {
            b'\n' => break,
            b'#' | b'/' | b'%' | b'`' if starts_comment(&text[..at], &text[at..]) => break,
            b'"' if at == 0 || b",;|\t ".contains(&bytes[at - 1]) => {
                at += quoted_length(&text[at..]).unwrap_or(1);
            }
            _ => at += 1,
        }
    }
    at
}

fn starts_comment(before: &str, rest: &str) -> bool {
    let starts_line = before.chars().rev().all(is_space);
    if let Some(after) = rest.strip_prefix('#') {
        // `Run #,x,y` names a column, and `#N/A` is a value that is missing.
        let is_cell = after.starts_with([',', ';'])
            || CELL_ERRORS.iter().any(|error| after.starts_with(error))
            || is_overflow(after);
        !is_cell
    } else if let Some(after) = rest.strip_prefix('%') {
        // MATLAB's comment, unless it may be a percentage.
        let has_words = after.trim_start_matches(' ').starts_with(char::is_alphabetic);
        starts_line || (before.ends_with(is_space) && has_words)
    } else {
        rest.starts_with("//") || (starts_line && rest.starts_with("```"))
    }
}

/// The `###,0.5` of a spreadsheet whose first column is too narrow.
fn is_overflow(text: &str) -> bool {
    let next = text.trim_start_matches('#').strip_prefix([',', ';']);
    next.is_some_and(|next| next.starts_with(|first: char| first.is_ascii_digit()))
}

/// The length of the quoted cell that `text` starts with, both quotes included.
pub fn quoted_length(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let mut at = 1;
    while at < bytes.len().min(QUOTED_LENGTH) {
        match bytes[at..] {
            [b'"', b'"', ..] => at += 2,
            [b'"'] | [b'"', b',' | b';' | b'|' | b'\t' | b' ' | b'\n', ..] => return Some(at + 1),
            [b'"', ..] => return None,
            _ => at += 1,
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn comments_are_told_from_cells() {
        for (text, data, comment) in [
            ("1 # one // two", "1", "one // two"),
            ("1/2 // half", "1/2", "half"),
            ("% 2 of them", "", "2 of them"),
            ("1 % one", "1", "one"),
            ("50 %, 30%", "50 %, 30%", ""),
            ("#N/A,1", "#N/A,1", ""),
            ("####,1", "####,1", ""),
            ("Run #,x", "Run #,x", ""),
            ("\"a # b\",1 # c", "\"a # b\",1", "c"),
            ("5\" pipe # c", "5\" pipe", "c"),
        ] {
            let line = Lines::of(text).next().unwrap();
            assert_eq!((line.data(), line.comment), (data, comment));
        }
    }

    #[test]
    fn lines_keep_their_numbers() {
        let lines = Lines::of("\n\"a\nb\",c\n \n#\n1\n2").map(|line| (line.number, line.text));
        assert_eq!(lines.collect::<Vec<_>>(), [(2, "\"a\nb\",c"), (6, "1"), (7, "2")]);
    }
}
