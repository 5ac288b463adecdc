//! The account of a file: every line, column and key that was not read, and each guess.

use super::lines::{Line, span};
use crate::certificate::quoted;
use crate::input::wording::listed;

/// A notice names this many things of a kind, and counts the rest.
const NAMED: usize = 8;

/// Why a line, or a part of one, was not read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Skipped {
    Title,
    Comment,
    /// A comment that would be a row without its mark.
    Row,
    /// A comment after the cells of a line.
    Remark,
    /// A comment that has an end of its own.
    Block,
    Surroundings,
    /// A line that `--lines` does not list.
    Unlisted,
    /// A line that a quoted cell runs on to.
    InsideCell,
}

/// The lines that were skipped for one reason.
struct Tally {
    reason: Skipped,
    count: usize,
    /// The first and the last of each of the first stretches.
    stretches: Vec<[usize; 2]>,
    /// The start of the first line.
    sample: String,
}

impl Tally {
    fn notice(&self) -> String {
        let Self { reason, count, stretches, sample } = self;
        let plural = if *count == 1 { "" } else { "s" };
        let named: usize = stretches.iter().map(|[first, last]| last - first + 1).sum();
        let spans = stretches.iter().map(|&[first, last]| span(first, last));
        let rest = (named < *count).then(|| format!("{} more", count - named));
        let place = listed(spans.chain(rest), "and");
        match reason {
            Skipped::Title => format!("skipped a title on {place}: {sample}"),
            Skipped::Comment => format!("skipped {count} comment{plural} on {place}: {sample}"),
            Skipped::Row => {
                format!("skipped {count} commented-out row{plural} on {place}: {sample}")
            }
            Skipped::Remark => format!("skipped a comment at the end of {place}: {sample}"),
            Skipped::Block => format!("skipped a comment within {place}: {sample}"),
            Skipped::Surroundings => format!("skipped the text on {place}: {sample}"),
            Skipped::Unlisted => format!("skipped {place}, which --lines leaves out"),
            Skipped::InsideCell => format!("read {place} as part of a quoted cell above"),
        }
    }
}

#[derive(Default)]
pub struct Ledger {
    tallies: Vec<Tally>,
    notes: Vec<String>,
}

impl Ledger {
    /// Enters the line of this `number`, on which `text` was skipped.
    pub fn skip(&mut self, reason: Skipped, number: usize, text: &str) {
        let place = self.tallies.iter().position(|tally| tally.reason == reason);
        let place = place.unwrap_or_else(|| {
            let sample = quoted(text.trim());
            self.tallies.push(Tally { reason, count: 0, stretches: Vec::new(), sample });
            self.tallies.len() - 1
        });
        let Tally { count, stretches, .. } = &mut self.tallies[place];
        *count += 1;
        let has_room = stretches.len() < NAMED;
        match stretches.last_mut() {
            Some([_, last]) if *last + 1 == number => *last = number,
            _ if has_room => stretches.push([number, number]),
            _ => {}
        }
    }

    /// Enters all of `line` but its cells. `is_row` says whether a comment would be a row.
    pub fn enter<'a>(&mut self, line: &Line<'a>, is_row: impl FnOnce(&Line<'a>) -> bool) {
        (line.number + 1..=line.last).for_each(|number| self.skip(Skipped::InsideCell, number, ""));
        if line.marked_comment().is_empty() {
            return;
        }
        let reason = match line.data() {
            "" if is_row(&Line { text: line.comment, ..*line }) => Skipped::Row,
            "" => Skipped::Comment,
            _ => Skipped::Remark,
        };
        self.skip(reason, line.last, line.marked_comment());
    }

    /// Enters `lines` that a program or a console writes around the numbers.
    pub fn skip_text<'a>(&mut self, lines: impl IntoIterator<Item = &'a Line<'a>>) {
        lines.into_iter().for_each(|line| self.skip(Skipped::Surroundings, line.number, line.text));
    }

    pub fn skip_header(&mut self, line: &Line) {
        let names = quoted(&line.data().replace('"', ""));
        self.note(format!("skipped a header on line {}: {names}", line.number));
    }

    /// Enters columns or keys by their `names`, if there are any.
    pub fn skip_named(&mut self, names: Vec<String>, reason: &str) {
        if !names.is_empty() {
            self.note(format!("skipped {}{reason}", few(names)));
        }
    }

    pub fn note(&mut self, notice: impl Into<String>) {
        self.notes.push(notice.into());
    }

    pub fn into_notices(self) -> impl Iterator<Item = String> {
        self.tallies.into_iter().map(|tally| tally.notice()).chain(self.notes)
    }
}

/// `a, b and c`, or `a, b and 70 more`.
pub fn few(mut items: Vec<String>) -> String {
    if items.len() > NAMED + 1 {
        let rest = items.split_off(NAMED).len();
        items.push(format!("{rest} more"));
    }
    listed(items, "and")
}
