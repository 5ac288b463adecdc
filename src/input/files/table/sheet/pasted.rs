//! Tables that were laid out to be looked at, rewritten line for line with tabs between the cells.

use crate::input::files::delimited::{Separator, Sheet};
use crate::input::files::ledger::{Ledger, Skipped};
use crate::input::files::lines::{Comments, Lines};
use crate::input::numbers::{is_digits, is_number};

/// The header of a pasted table is looked for in this many lines.
const FIRST_LINES: usize = 200;

/// A text of more bytes than this was not printed to be looked at.
const LONGEST_PRINTOUT: usize = 1 << 22;

pub struct Pasted {
    pub text: String,
    /// The line that the layout shows to be the header.
    pub header: Option<usize>,
    /// Only the alignment says that its words are names, and not a title.
    pub is_guess: bool,
}

pub fn with_tabs(text: &str, comments: Comments, ledger: &mut Ledger) -> Option<Pasted> {
    markdown(text).or_else(|| aligned(text, comments, ledger))
}

/// Quotes keep a mark in a word from starting a comment.
fn joined<T: AsRef<str>>(cells: impl IntoIterator<Item = T>) -> String {
    let quoted = |cell: T| match cell.as_ref().trim() {
        cell if cell.is_empty() || is_number(cell) => cell.to_owned(),
        cell => format!("\"{}\"", cell.replace('"', "\"\"").replace('\t', " ")),
    };
    cells.into_iter().map(quoted).collect::<Vec<_>>().join("\t")
}

/// A header, a rule such as `|---|--:|`, and rows.
fn markdown(text: &str) -> Option<Pasted> {
    let is_rule = |line: &str| {
        let has_only_strokes = line.chars().all(|it| "|-: ".contains(it));
        has_only_strokes
            && line.contains('|')
            && (line.contains("---") || !line.contains(' '))
            && line.contains('-')
    };
    let rule = text.lines().take(FIRST_LINES).position(is_rule).filter(|&rule| rule > 0)?;
    if !text.lines().nth(rule - 1)?.contains('|') {
        return None;
    }
    let has_frame = text.lines().nth(rule)?.trim_start().starts_with('|');
    let rewritten = |(line, place): (&str, usize)| {
        if place == rule {
            return String::new();
        } else if place + 1 < rule || !line.contains('|') {
            return line.to_owned();
        }
        // No text holds a zero byte, so one can stand for a stroke inside a cell.
        let line = line.trim().replace("\\|", "\0");
        let inside = line.strip_prefix('|').map(|rest| rest.strip_suffix('|').unwrap_or(rest));
        joined(
            inside
                .filter(|_| has_frame)
                .unwrap_or(&line)
                .split('|')
                .map(|it| it.replace('\0', "|")),
        )
    };
    let lines: Vec<_> = text.lines().zip(0..).map(rewritten).collect();
    Some(Pasted { text: lines.join("\n"), header: Some(rule), is_guess: false })
}

/// What pandas prints: lines of one length, in which each column ends at one place, so that a
/// name or a label may hold spaces. Where spaces alone give the same cells, there is no need.
fn aligned(text: &str, comments: Comments, ledger: &mut Ledger) -> Option<Pasted> {
    let length = |line: &str| line.chars().count();
    let lines = || text.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty());
    let (top, top_number) = lines().next()?;
    let is_full = |line: &str| length(line.trim_end()) == length(top.trim_end());
    // The name of the index has the second line to itself.
    let naming = lines().nth(1).filter(|(line, _)| !is_full(line));
    let rows = || lines().skip(1 + usize::from(naming.is_some())).map(|(line, _)| line);
    let is_numbers = top.split_whitespace().all(is_number) && !top.starts_with(' ');
    if is_numbers
        || text.len() > LONGEST_PRINTOUT
        || rows().nth(1).is_none()
        || !rows().all(is_full)
        || rows().all(|row| row.starts_with('"'))
        || text.contains('\t')
    {
        return None;
    }
    let mut is_gap = vec![true; length(top.trim_end())];
    let mut is_end = is_gap.clone();
    for line in rows().chain([top]) {
        let mut before = ' ';
        for (place, character) in line.trim_end().chars().enumerate() {
            is_gap[place] &= character == ' ';
            is_end[place] &= character == ' ' && before != ' ';
            before = character;
        }
    }
    let indent = length(top) - length(top.trim_start());
    let index_end = (1..indent).rev().find(|&place| is_gap[place] && !is_gap[place - 1]);
    let ends: Vec<_> =
        index_end.into_iter().chain((0..is_end.len()).filter(|&it| is_end[it])).collect();
    let cells = |line: &str| {
        let mut rest = line.chars();
        let starts = [0].into_iter().chain(ends.iter().copied());
        let lengths =
            ends.iter().copied().chain([usize::MAX]).zip(starts).map(|(end, start)| end - start);
        lengths
            .map(|length| rest.by_ref().take(length).collect::<String>().trim().to_owned())
            .collect::<Vec<_>>()
    };
    let has_index = index_end.is_some();
    // `lot 1` is a label, but `1 2` and `True 0.5` are cells of uneven width.
    let joins_numbers = |cell: &String| {
        let mut words = cell.split_whitespace();
        let has_places = words.clone().any(|word| is_number(word) && !is_digits(word));
        cell.contains(' ') && (has_places || words.all(is_number))
    };
    let has_spaces = |line| cells(line).iter().any(|cell| cell.contains(' '));
    let has_odd_index = rows().any(|row| {
        let label = &cells(row)[0];
        label.is_empty() || (is_number(label) && !is_digits(label))
    });
    let names = cells(top);
    let has_odd_names = names
        .iter()
        .any(|name| is_digits(name) || !name.starts_with(char::is_alphabetic) && !name.is_empty());
    let is_needed = rows().chain([top]).any(has_spaces)
        || (has_index && (naming.is_some() || has_odd_index || has_odd_names));
    let is_sound = (has_index || naming.is_none())
        && !rows().any(|row| cells(row)[usize::from(has_index)..].iter().any(joins_numbers))
        && Sheet::of(Lines::of_table(text, Comments::None), Comments::None).separator
            == Separator::Space;
    let has_names = has_index && !names.iter().any(|name| is_number(name) && !is_digits(name));
    let is_comment = !has_names && comments.may_start(top.trim_start(), 0) && indent == 0;
    if !is_needed || !is_sound || is_comment {
        return None;
    }
    if let Some((line, number)) = naming {
        ledger.skip(Skipped::Title, number, line);
    }
    // A row that starts with a mark stays in doubt, as in any other text.
    let rewritten = |(line, number): (&str, usize)| match cells(line) {
        _ if line.trim().is_empty() => String::new(),
        _ if naming.is_some_and(|(_, own)| own == number) => String::new(),
        cells if number != top_number && comments.may_start(line, 0) => cells.join("\t"),
        cells => joined(cells),
    };
    let lines: Vec<_> = text.lines().zip(1..).map(rewritten).collect();
    let words = |line: &str| line.split_whitespace().count();
    let is_guess = rows().all(|row| Some(words(row)) == rows().next().map(words));
    Some(Pasted { text: lines.join("\n"), header: has_names.then_some(top_number), is_guess })
}
