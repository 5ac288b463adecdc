//! Source code, as far as it takes to find a list of numbers in it.

use crate::input::files::ledger::{Ledger, Skipped};
use crate::input::files::lines::{Line, is_space};

/// The comments of C, Julia and MATLAB that have an end of their own.
const BLOCK_COMMENTS: [(&str, &str); 4] =
    [("/*", "*/"), ("#= ", "=#"), ("#=\n", "=#"), ("%{\n", "%}")];

const OPENING: [char; 3] = ['(', '[', '{'];
const CLOSING: [char; 3] = [')', ']', '}'];

/// `text` with spaces in place of block comments. Lines keep their numbers.
pub fn without_block_comments(text: &str, ledger: &mut Ledger) -> String {
    let mut kept = String::new();
    let mut rest = text;
    // The line on which the first `counted` bytes of `kept` end.
    let (mut number, mut counted) = (1, 0);
    let mut unfinished = Vec::new();
    while let Some(at) = rest.find(['/', '#', '%']) {
        kept.push_str(&rest[..at]);
        rest = &rest[at..];
        let block = BLOCK_COMMENTS.iter().find(|(start, _)| rest.starts_with(start));
        let mut length = 1;
        if let Some((start, end)) = block.filter(|(_, end)| !unfinished.contains(end)) {
            if let Some(inside) = rest[start.len()..].find(end) {
                let (comment, after) = rest.split_at(start.len() + inside + end.len());
                number += kept[counted..].matches('\n').count();
                counted = kept.len();
                for (line, own) in comment.lines().zip(number..) {
                    ledger.skip(Skipped::Block, own, line);
                }
                kept.extend(comment.chars().map(|it| if it == '\n' { it } else { ' ' }));
                rest = after;
                continue;
            }
            unfinished.push(*end);
        } else if rest.starts_with(['#', '%']) || rest.starts_with("//") {
            length = rest.find('\n').unwrap_or(rest.len());
        }
        kept.push_str(&rest[..length]);
        rest = &rest[length..];
    }
    kept + rest
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Open,
    Close,
    Comma,
    Semicolon,
    /// `=` or `:`, which gives something a name.
    Naming,
    /// `\`, `&` or `...` at the end of a line.
    Continuation,
    /// The word before a parenthesis, as in `c(1, 8)` or `np.int64(8)`.
    Function,
    Word,
}

#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub line: usize,
}

pub fn tokens<'a>(line: &Line<'a>) -> impl Iterator<Item = Token<'a>> + use<'a> {
    let data = line.data();
    let mark = ["...", "\\", "&"].into_iter().find(|mark| data.ends_with(mark));
    let mut rest = &data[..data.len() - mark.map_or(0, str::len)];
    let line = line.number;
    let words = std::iter::from_fn(move || {
        rest = rest.trim_start_matches(is_ignored);
        let first = rest.chars().next()?;
        let length = match punctuation(first) {
            Some(_) => 1,
            None => {
                rest.find(|it| is_ignored(it) || punctuation(it).is_some()).unwrap_or(rest.len())
            }
        };
        let (text, after) = rest.split_at(length);
        rest = after;
        let is_called = first.is_alphabetic() && after.starts_with('(');
        let kind =
            punctuation(first).unwrap_or(if is_called { Kind::Function } else { Kind::Word });
        Some(Token { kind, text, line })
    });
    words.chain(mark.map(|text| Token { kind: Kind::Continuation, text, line }))
}

/// Quotes go around long numbers in JSON, and LaTeX writes `\{`.
fn is_ignored(character: char) -> bool {
    is_space(character) || matches!(character, '"' | '\\')
}

fn punctuation(character: char) -> Option<Kind> {
    match character {
        ',' => Some(Kind::Comma),
        ';' => Some(Kind::Semicolon),
        '=' | ':' => Some(Kind::Naming),
        _ if OPENING.contains(&character) => Some(Kind::Open),
        _ if CLOSING.contains(&character) => Some(Kind::Close),
        _ => None,
    }
}
