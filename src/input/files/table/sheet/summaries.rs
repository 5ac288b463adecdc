//! Rows that sum up the others, which only the first column tells from points.

use std::ops::RangeInclusive;

use super::super::advice::Advice;
use super::super::request::Request;
use crate::certificate::quoted;
use crate::error::Result;
use crate::input::files::delimited::is_value;
use crate::input::files::ledger::Ledger;
use crate::input::files::lines::{Line, at_line};
use crate::input::numbers::is_digits;

/// The labels of such a row, in lower case.
const SUMMARIES: [&str; 6] = ["total", "totals", "sum", "mean", "average", "median"];

/// These may name a point too, so they count only below all other rows.
const CLOSING: [&str; 7] = ["min", "max", "avg", "sd", "std", "stdev", "count"];

/// A message lists the lines without this many rows at most.
const MOST_ROWS: usize = 100;

/// The lines of a row, and its label.
type Row<'a> = (RangeInclusive<usize>, &'a str);

#[derive(Default)]
pub struct Summaries<'a> {
    /// How many labels are whole numbers, and how many are words.
    whole: usize,
    words: usize,
    /// A whole number stands below a word.
    is_mixed: bool,
    worded: Vec<Row<'a>>,
    named: Vec<Row<'a>>,
    closing: Vec<Row<'a>>,
}

impl<'a> Summaries<'a> {
    pub fn note(&mut self, label: &'a str, row: &Line) {
        if label.starts_with(|first: char| first.is_ascii_digit()) || is_value(label) {
            self.whole += usize::from(is_digits(label));
            self.is_mixed |= self.words > 0;
            return self.closing.clear();
        }
        let is_among = |all: &[&str]| {
            all.iter().any(|it| label.trim_end_matches([':', '.']).eq_ignore_ascii_case(it))
        };
        let add = |rows: &mut Vec<Row<'a>>| {
            rows.extend((rows.len() < MOST_ROWS).then_some((row.number..=row.last, label)));
        };
        self.words += 1;
        add(&mut self.worded);
        if is_among(&SUMMARIES) {
            add(&mut self.named);
        } else if is_among(&CLOSING) {
            add(&mut self.closing);
        } else {
            self.closing.clear();
        }
    }

    /// Refuses such rows, unless `--lines` lists them.
    pub fn judge(mut self, request: &Request, advice: &Advice, ledger: &mut Ledger) -> Result<()> {
        let counts = self.whole >= 2 && (self.whole > self.words || !self.is_mixed);
        // With no two rows above them, there is nothing to sum up.
        if self.whole + self.words >= self.closing.len() + 2 {
            self.named.append(&mut self.closing);
            self.named.sort_by_key(|(lines, _)| *lines.start());
        }
        let (rows, cause) = match counts {
            true => (self.worded, "stands in a column of whole numbers"),
            false => (self.named, "may sum up the other rows"),
        };
        let Some((lines, label)) = rows.first() else { return Ok(()) };
        let (line, label) = (*lines.start(), quoted(label));
        if request.lines.is_some() {
            ledger.note(format!(
                "line {line} was read as a point, as --lines asks, though {label} {cause}"
            ));
            return Ok(());
        }
        let (without, with) = (advice.without(rows.into_iter().map(|it| it.0)), advice.without([]));
        let remedy =
            advice.or(format!("give {without} if such rows are no points, or {with} if they are"));
        Err(at_line(line, format!("{label} {cause}; {remedy}")))
    }
}
