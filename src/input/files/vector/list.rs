//! A generating vector in brackets, as in source code, JSON and NumPy's printout.

use num_bigint::BigInt;

use super::component::{FOR_POINTS, elided, whole};
use super::published::{Layout, Published};
use super::tokens::{Kind, Token, tokens};
use crate::certificate::quoted;
use crate::error::{Error, Result};
use crate::input::files::ledger::Ledger;
use crate::input::files::lines::{Line, at_line, span};
use crate::input::files::stand_ins::is_ellipsis;
use crate::input::numbers::{is_digits, starts_as_number};

/// NumPy wraps at 75 characters, so no line that it wraps is shorter than this.
const WRAPPED_LENGTH: usize = 50;

/// Words that make a matrix of a list.
const SHAPING: [&str; 4] = ["matrix", "reshape", "ncol", "nrow"];

/// What stands between two brackets. Inner brackets around a lone number are dropped.
#[derive(Default)]
struct Group<'a> {
    tokens: Vec<Token<'a>>,
    /// How many lists it holds, at any depth.
    lists: usize,
}

impl<'a> Group<'a> {
    fn numbers(&self) -> impl Iterator<Item = &Token<'a>> {
        self.tokens.iter().filter(|token| token.kind == Kind::Word && starts_as_number(token.text))
    }

    fn has(&self, kind: Kind) -> bool {
        self.tokens.iter().any(|token| token.kind == kind)
    }

    fn is_list(&self) -> bool {
        self.numbers().nth(1).is_some() && !self.has(Kind::Naming)
    }
}

/// The vector, if `data` holds a list in brackets.
pub fn vector(data: &[Line], ledger: &mut Ledger) -> Result<Option<Published>> {
    if data[0].data().starts_with('{') && data.iter().any(|it| it.text.contains("\"meshcert\"")) {
        return Err(data[0].error("this is no vector file; `meshcert verify` reads certificates"));
    }
    let Some((list, context)) = only_list(data)? else { return Ok(None) };
    let first = list[0].line;
    let last = list[list.len() - 1].line;
    let is_stray =
        |line: &&Line| !(first..=last).contains(&line.number) && starts_as_number(line.data());
    if let Some(line) = data.iter().find(is_stray) {
        return Err(beside_list(line.number));
    }
    if let Some(word) = context.iter().find(|it| SHAPING.iter().any(|word| it.text.ends_with(word)))
    {
        return Err(at_line(word.line, format!("this list is made a matrix; {FOR_POINTS}")));
    }
    let is_code =
        context.iter().any(|token| token.kind == Kind::Naming || token.text.ends_with("<-"));
    refuse_elision(&list, is_code)?;
    let is_guess = may_be_matrix(&list, data)?;
    let vector = components(&list, is_code)?;
    let has_words = context.iter().any(|token| matches!(token.kind, Kind::Word | Kind::Function));
    if is_guess || has_words || list.iter().any(|token| token.text == "...") {
        let place = span(first, last);
        let rest = if has_words { ", and skipped the text around them" } else { "" };
        let count = vector.len();
        ledger.note(format!("read the {count} numbers in brackets on {place} as the vector{rest}"));
    }
    Ok(Some(Published::new(vector, Layout::List)))
}

/// The tokens of the one list, and all the others.
fn only_list<'a>(data: &[Line<'a>]) -> Result<Option<(Vec<Token<'a>>, Vec<Token<'a>>)>> {
    let mut open: Vec<Group> = Vec::new();
    let mut group = Group::default();
    let mut context = Vec::new();
    let mut list = None;
    for token in data.iter().flat_map(tokens) {
        match token.kind {
            Kind::Open => open.push(std::mem::take(&mut group)),
            Kind::Close => {
                let Some(outer) = open.pop() else {
                    if list.is_some() || group.is_list() {
                        return Err(at_line(
                            token.line,
                            "this bracket closes nothing; the start of the list may be lost",
                        ));
                    }
                    continue;
                };
                let inner = std::mem::replace(&mut group, outer);
                group.lists += inner.lists;
                if inner.lists > 0 && !inner.has(Kind::Naming) && inner.numbers().next().is_some() {
                    return Err(beside_list(token.line));
                } else if inner.is_list() {
                    if list.replace(inner.tokens).is_some() {
                        return Err(at_line(
                            token.line,
                            "a second list ends here; keep one vector in the file",
                        ));
                    }
                    group.lists += 1;
                } else if inner.tokens.len() == 1 && inner.lists == 0 {
                    group.tokens.extend(inner.tokens);
                } else {
                    // The outer brackets may hold a list, which this must spoil.
                    group.tokens.push(token);
                    context.extend(inner.tokens);
                }
            }
            _ => group.tokens.push(token),
        }
    }
    if !open.is_empty() && (list.is_some() || group.is_list()) {
        let last = &data[data.len() - 1];
        return Err(last.error("a bracket is still open at the end; the file may be cut short"));
    }
    context.extend(group.tokens);
    Ok(list.map(|list| (list, context)))
}

fn beside_list(line: usize) -> Error {
    at_line(line, "a number stands outside the list in brackets; keep only the vector in the file")
}

/// `...` ends a line that MATLAB continues, but NumPy puts it between equal ends of a long array.
fn refuse_elision(list: &[Token], is_code: bool) -> Result<()> {
    let count = |part: &[Token]| part.iter().filter(|token| token.kind == Kind::Word).count();
    let dots: Vec<_> = (0..list.len()).filter(|&at| is_ellipsis(list[at].text)).collect();
    let is_elision = |at: usize| {
        list[at].kind == Kind::Word
            || list.get(at + 1).is_none_or(|next| next.kind == Kind::Comma) && !is_code
            || (at > 0 && list[at - 1].line < list[at].line)
            || (dots.len() == 1 && !is_code && count(&list[..at]) == count(&list[at..]))
    };
    match dots.iter().find(|&&at| is_elision(at)) {
        Some(&at) => Err(elided(list[at].line)),
        None => Ok(()),
    }
}

/// Refuses a matrix of MATLAB or Julia, whose rows end in `;` or with their line. Says whether
/// the list could still be one.
fn may_be_matrix(list: &[Token], data: &[Line]) -> Result<bool> {
    let by_semicolon = row_lengths(list.split(|token| token.kind == Kind::Semicolon));
    let runs_on =
        |a: &Token, b: &Token| a.line == b.line || a.kind != Kind::Word || b.kind != Kind::Word;
    let by_line = row_lengths(list.chunk_by(runs_on));
    let is_rectangle =
        by_line.len() > 1 && by_line[0] > 1 && by_line.iter().all(|it| *it == by_line[0]);
    let is_wrapped = !list.iter().any(|token| token.kind == Kind::Comma)
        && data.iter().any(|line| line.number == list[0].line && line.text.len() >= WRAPPED_LENGTH);
    let has_rows = by_semicolon.len() > 1 && by_semicolon.iter().any(|&length| length > 1);
    if has_rows || (is_rectangle && !is_wrapped) {
        return Err(at_line(
            list[0].line,
            "this list has rows, like a matrix; for a vector, put commas between all components",
        ));
    }
    Ok(is_rectangle)
}

fn row_lengths<'a>(rows: impl Iterator<Item = &'a [Token<'a>]>) -> Vec<usize> {
    let lengths = rows.map(|row| row.iter().filter(|token| token.kind == Kind::Word).count());
    lengths.filter(|&length| length > 0).collect()
}

fn components(list: &[Token], is_code: bool) -> Result<Vec<BigInt>> {
    if let Some(two) = list.windows(2).find(|two| two.iter().all(|it| it.kind == Kind::Comma)) {
        return Err(at_line(two[1].line, "a component is missing between two commas"));
    }
    let is_item = |token: &&Token| match token.kind {
        Kind::Function => {
            !token.text.to_lowercase().contains("int") && !token.text.contains("float")
        }
        kind => matches!(kind, Kind::Word | Kind::Close),
    };
    list.iter().filter(is_item).map(|token| literal(token, is_code)).collect()
}

/// A component, which may be hexadecimal, or have underscores or a suffix such as `UL`.
fn literal(token: &Token, is_code: bool) -> Result<BigInt> {
    let bare = token.text.trim_end_matches(['u', 'U', 'l', 'L']).replace('_', "");
    if let Some(digits) = bare.strip_prefix("0x")
        && let Ok(value) = u128::from_str_radix(digits, 16)
    {
        return Ok(value.into());
    }
    if is_code && is_digits(&bare) && bare.len() > 1 && bare.starts_with('0') {
        let text = quoted(token.text);
        return Err(at_line(
            token.line,
            format!("{text} may be octal; write it with no 0 in front"),
        ));
    }
    let has_kind = token.text.rsplit_once('_').is_some_and(|(_, group)| group.len() < 3);
    whole(token.line, if is_digits(&bare) && !has_kind { &bare } else { token.text })
}
