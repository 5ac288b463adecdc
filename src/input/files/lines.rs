//! The lines of a file of numbers, each with its place and apart from its comment.

use crate::error::Error;
use crate::input::files::stand_ins::is_sheet_error;
use crate::input::numbers::is_number;

/// How many bytes away the end of a quoted cell is looked for. A quote with no end is a letter.
const QUOTED_LENGTH: usize = 4096;

/// A spreadsheet's name for an error has fewer bytes than this.
const ERROR_LENGTH: usize = 32;

/// What may separate two cells.
const SEPARATORS: [char; 5] = [',', ';', '|', '\t', ' '];

/// What starts a comment.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Comments {
    /// `#`, `%`, `//`, and the fence of a block of code.
    #[default]
    Usual,
    After(char),
    None,
}

impl Comments {
    /// Whether a comment may start at the byte `at` of a line.
    pub fn may_start(self, line: &str, at: usize) -> bool {
        let (before, rest) = line.split_at(at);
        let starts_line = || before.chars().rev().all(is_space);
        let is_error = || {
            let end =
                rest.char_indices().take(ERROR_LENGTH).find(|(_, it)| SEPARATORS.contains(it));
            let cell = end.map_or(rest, |(end, _)| &rest[..end]);
            cell.len() < ERROR_LENGTH && is_sheet_error(cell)
        };
        match self {
            Self::None => false,
            Self::After(mark) => rest.starts_with(mark) && !is_error(),
            Self::Usual => match rest.as_bytes() {
                // `Run #,x,y` names a column.
                [b'#', b',' | b';', ..] => false,
                [b'#', ..] => !is_error() && !is_overflow(rest),
                // MATLAB's comment, unless it may be a percentage.
                [b'%', ..] => {
                    let has_words =
                        rest[1..].trim_start_matches(' ').starts_with(char::is_alphabetic);
                    starts_line() || (before.ends_with(is_space) && has_words)
                }
                [b'/', b'/', ..] => true,
                [b'`', b'`', b'`', ..] => starts_line(),
                _ => false,
            },
        }
    }

    /// False where it is quick to see that `line` has neither a comment nor a quote.
    pub fn may_be_in(self, line: &str) -> bool {
        let is_mark = |byte| matches!(byte, b'#' | b'/' | b'%' | b'"' | b'`');
        // With no early exit, the loop takes many bytes at a time.
        line.bytes().fold(false, |any, byte| any | is_mark(byte))
            || matches!(self, Self::After(mark) if line.contains(mark))
    }
}

/// A line that is not blank. It runs on where a quoted cell holds a line break.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    pub number: usize,
    /// The number of the line on which it ends.
    pub last: usize,
    pub whole: &'a str,
    /// All that stands before the comment.
    pub text: &'a str,
    /// Without its mark.
    pub comment: &'a str,
}

impl<'a> Line<'a> {
    /// With a comment from the byte `at` on.
    pub fn cut(self, at: usize) -> Self {
        let (text, marked) = self.whole.split_at(at);
        let unmarked = marked.trim_start_matches(|it| marked.starts_with(it));
        Self { text, comment: unmarked.trim_start_matches(['#', '/', '%']).trim(), ..self }
    }

    /// With no comment.
    pub fn uncut(self) -> Self {
        self.cut(self.whole.len())
    }

    /// Its text as a line of its own.
    pub fn alone(self) -> Self {
        Self { whole: self.text, comment: "", ..self }
    }

    /// Whether it holds numbers and nothing else.
    pub fn has_only_numbers(&self) -> bool {
        let mut fields = self.text.split(SEPARATORS).filter(|it| !it.is_empty()).peekable();
        fields.peek().is_some() && fields.all(is_number)
    }

    pub fn marked_comment(&self) -> &'a str {
        &self.whole[self.text.len()..]
    }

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
    Error::input(message).at_line(number)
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
    comments: Comments,
    /// Whether a comment may start anywhere, or only where a line does.
    is_code: bool,
    /// False for most large files, which have no comment and no quote.
    pub has_marks: bool,
}

impl<'a> Lines<'a> {
    /// The lines of source code or of bare numbers, in which a mark always starts a comment.
    pub fn of(text: &'a str) -> Self {
        Self { is_code: true, ..Self::of_table(text, Comments::Usual) }
    }

    /// The lines of a table. Only its layout can tell whether a mark after a cell is text.
    pub fn of_table(text: &'a str, comments: Comments) -> Self {
        Self {
            rest: text,
            number: 1,
            comments,
            is_code: false,
            has_marks: comments.may_be_in(text),
        }
    }

    fn take_line(&mut self) -> Line<'a> {
        let number = self.number;
        let mut end = line_end(self.rest, 0);
        let mut cut = end;
        if self.has_marks && self.comments.may_be_in(&self.rest[..end]) {
            (cut, end) = self.ends();
            self.number += self.rest[..end].matches('\n').count();
        }
        let whole = &self.rest[..end];
        let line = Line { number, last: self.number, whole, text: whole, comment: "" };
        self.rest = self.rest.get(end + 1..).unwrap_or("");
        self.number += 1;
        if cut < end { line.cut(cut) } else { line }
    }

    /// Where the next line's comment starts, and where that line ends.
    fn ends(&self) -> (usize, usize) {
        let text = self.rest;
        let indent = text.len() - text.trim_start_matches(is_space).len();
        let mut end = line_end(text, 0);
        let mut at = 0;
        while let Some(character) = text[at..end].chars().next() {
            if character == '"' && (at == 0 || text[..at].ends_with(SEPARATORS)) {
                at += quoted_length(&text[at..]).unwrap_or(1);
                end = if at > end { line_end(text, at) } else { end };
                continue;
            }
            if self.comments.may_start(&text[..end], at) {
                if self.is_code || at == indent {
                    return (at, end);
                }
                // A quote in what looks like a comment must not swallow the next line.
                if text[..at].ends_with(' ') && text[at + character.len_utf8()..].starts_with(' ') {
                    break;
                }
            }
            at += character.len_utf8();
        }
        (end, end)
    }
}

impl<'a> Iterator for Lines<'a> {
    type Item = Line<'a>;

    fn next(&mut self) -> Option<Line<'a>> {
        while !self.rest.is_empty() {
            let line = self.take_line();
            if !line.whole.chars().all(is_space) {
                return Some(line);
            }
        }
        None
    }
}

fn line_end(text: &str, from: usize) -> usize {
    text[from..].find('\n').map_or(text.len(), |length| from + length)
}

/// The `###,0.5` of a spreadsheet whose first column is too narrow.
fn is_overflow(text: &str) -> bool {
    let after = text.bytes().take(u8::MAX.into()).take_while(|&byte| byte == b'#').count();
    matches!(text.as_bytes()[after..], [b',' | b';', b'0'..=b'9', ..])
}

/// The length of the quoted cell that `text` starts with, both quotes included. A quote inside
/// it is doubled, or has a backslash before it, as R's `write.table` puts.
pub fn quoted_length(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let length = |has_escapes: bool| {
        let mut at = 1;
        while at < bytes.len().min(QUOTED_LENGTH) {
            match bytes[at..] {
                [b'\n', ..] if has_escapes => return None,
                [b'\\', b'"', ..] if has_escapes => at += 2,
                [b'"', b'"', ..] => at += 2,
                [b'"'] | [b'"', b',' | b';' | b'|' | b'\t' | b' ' | b'\n', ..] => {
                    return Some(at + 1);
                }
                [b'"', ..] => return None,
                _ => at += 1,
            }
        }
        None
    };
    length(true).or_else(|| length(false))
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
        let lines = Lines::of("\n\"a\nb\",c\n \n#\n1\n2").filter(|line| !line.text.is_empty());
        let lines = lines.map(|line| (line.number, line.text));
        assert_eq!(lines.collect::<Vec<_>>(), [(2, "\"a\nb\",c"), (6, "1"), (7, "2")]);
    }
}
