//! Text in rows and columns: what separates the cells, and where the numbers start.

use std::cmp::Reverse;

use super::lines::{Line, Lines, is_space, quoted_length, span};
use super::numeral::{is_missing, is_number, starts_as_number};
use crate::certificate::quoted;

/// The layout is judged by this many lines, and by this many cells of each.
const SAMPLE_LINES: usize = 200;
const SAMPLE_CELLS: usize = 64;

/// The letters that may follow a number in a cell that is still meant as a value.
const LONGEST_UNIT: usize = 3;

/// What people call a column that numbers the rows, in lower case and without punctuation.
const INDEX_NAMES: [&str; 16] = [
    "", "index", "idx", "id", "row", "rownames", "run", "runorder", "stdorder", "no", "nr",
    "point", "sample", "trial", "obs", "unnamed",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Separator {
    Mark(u8),
    /// Any run of white space.
    Space,
}

impl Separator {
    /// The first of these wins where two fit equally well.
    const ALL: [Self; 5] =
        [Self::Mark(b'\t'), Self::Mark(b';'), Self::Mark(b','), Self::Mark(b'|'), Self::Space];

    /// Each cell, without its quotes and the space around it.
    pub fn cells<'a>(self, line: &Line<'a>) -> Cells<'a> {
        Cells { separator: self, rest: Some(line.text) }
    }

    /// Greater for more rows of numbers, and then for fewer other cells in those rows.
    fn fit(self, sample: &[Line]) -> (usize, Reverse<usize>) {
        let mut rows = 0;
        let mut others = 0;
        for line in sample {
            let cells = self.cells(line).take(SAMPLE_CELLS).filter(|cell| !cell.is_empty());
            let (numbers, words): (Vec<_>, Vec<_>) = cells.partition(|cell| is_number(cell));
            if numbers.len() >= 2 {
                rows += 1;
                others += words.iter().filter(|word| starts_as_number(word)).count();
            }
        }
        (rows, Reverse(others))
    }

    fn of(sample: &[Line]) -> Self {
        let is_used = |separator: &Self| {
            sample.iter().filter(|line| separator.cells(line).nth(1).is_some()).count() * 2
                >= sample.len()
        };
        let best = Self::ALL.into_iter().rev().max_by_key(|it| (it.fit(sample), is_used(it)));
        best.expect("there are separators")
    }
}

pub struct Cells<'a> {
    separator: Separator,
    rest: Option<&'a str>,
}

impl<'a> Iterator for Cells<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        let rest = match self.separator {
            Separator::Mark(_) => self.rest?.trim_start_matches(' '),
            Separator::Space => {
                Some(self.rest?.trim_start_matches(is_space)).filter(|rest| !rest.is_empty())?
            }
        };
        let quoted = if rest.starts_with('"') { quoted_length(rest).unwrap_or(0) } else { 0 };
        let length = match self.separator {
            Separator::Mark(mark) => rest.bytes().skip(quoted).position(|byte| byte == mark),
            Separator::Space => rest[quoted..].find(is_space),
        };
        let end = length.map_or(rest.len(), |length| quoted + length);
        self.rest = match self.separator {
            Separator::Mark(_) => rest.get(end + 1..),
            Separator::Space => Some(&rest[end..]),
        };
        let cell = rest[..end].trim_matches(is_space);
        Some(if quoted == cell.len() && quoted > 0 { cell[1..quoted - 1].trim() } else { cell })
    }
}

/// Delimited text, split into what stands above the numbers and the rest.
pub struct Sheet<'a> {
    pub separator: Separator,
    /// The usual number of cells in a row, up to the last that is not empty.
    pub width: usize,
    /// The title and the header.
    pub preamble: Vec<Line<'a>>,
    lines: Lines<'a>,
    /// The number of the last line that is not a row.
    above: usize,
}

impl<'a> Sheet<'a> {
    pub fn of(text: &'a str) -> Self {
        let lines = Lines::of(text);
        let sample: Vec<_> = lines.clone().filter(has_cells).take(SAMPLE_LINES).collect();
        let separator = Separator::of(&sample);
        let mut sheet = Self { separator, width: 0, preamble: Vec::new(), lines, above: 0 };
        sheet.width = sheet.usual_width(&sample);
        for line in &sample[..sheet.first_row(&sample)] {
            sheet.skip(*line);
        }
        sheet
    }

    /// The lines below the preamble that hold something.
    pub fn rows(&self) -> impl Iterator<Item = Line<'a>> + use<'a> {
        let above = self.above;
        self.lines.clone().filter(move |line| line.number > above && has_cells(line))
    }

    /// Moves the first row to the preamble.
    pub fn skip(&mut self, first: Line<'a>) {
        self.above = first.number;
        self.preamble.push(first);
    }

    /// The number of cells up to the last that is not empty.
    pub fn width_of(&self, line: &Line) -> usize {
        let filled = self.separator.cells(line).zip(1..).filter(|(cell, _)| !cell.is_empty());
        filled.last().map_or(0, |(_, count)| count)
    }

    /// Whether `line` reads `0,1,2`, which pandas writes above columns that have no names.
    pub fn counts_columns(&self, line: &Line) -> bool {
        let cells = self.separator.cells(line).skip_while(|cell| is_index_name(cell));
        let mut names = cells.take_while(|cell| !cell.is_empty()).zip(0usize..).peekable();
        names.peek().is_some() && names.all(|(name, count)| name == count.to_string())
    }

    /// Says what was skipped. `header` is the line that names the columns.
    pub fn describe_preamble(&self, header: Option<&Line>, notices: &mut Vec<String>) {
        let is_title = |line: &&Line| header.is_none_or(|header| header.number != line.number);
        let titles: Vec<_> = self.preamble.iter().filter(is_title).collect();
        if let (Some(first), Some(last)) = (titles.first(), titles.last()) {
            let place = span(first.number, last.number);
            notices.push(format!("skipped a title on {place}: {}", quoted(first.data())));
        }
        if let Some(line) = header {
            let names = quoted(&line.data().replace('"', ""));
            notices.push(format!("skipped a header on line {}: {names}", line.number));
        }
    }

    fn usual_width(&self, sample: &[Line]) -> usize {
        let rows = sample.iter().filter(|line| self.separator.cells(line).any(is_number));
        let widths: Vec<_> = rows.map(|line| self.width_of(line)).collect();
        let count = |width: &usize| (widths.iter().filter(|own| *own == width).count(), *width);
        widths.iter().copied().max_by_key(count).unwrap_or(0)
    }

    /// A damaged first row must not pass for a title. So a line with a value in it is skipped only
    /// if it starts with a word, and either stands above the header or is unlike the rows.
    fn first_row(&self, sample: &[Line]) -> usize {
        let are_rows_named = sample.last().is_some_and(|line| self.is_named_row(line));
        let is_row = |line: &Line| match are_rows_named {
            true => self.has_two_numbers(line) || !self.starts_with_word(line),
            false => !self.starts_with_word(line),
        };
        let sure = sample.iter().position(is_row).unwrap_or(sample.len());
        let header = sample[..sure].iter().rposition(|line| !self.has_value(line));
        let mut first = header.map_or(0, |header| header + 1);
        while !are_rows_named && first < sure && !self.may_be_row(&sample[first]) {
            first += 1;
        }
        first + usize::from(sample.get(first).is_some_and(|line| self.is_pandas_header(line)))
    }

    fn is_named_row(&self, line: &Line) -> bool {
        self.starts_with_word(line) && self.has_two_numbers(line)
    }

    fn has_two_numbers(&self, line: &Line) -> bool {
        self.separator.cells(line).filter(|cell| is_number(cell)).nth(1).is_some()
    }

    fn may_be_row(&self, line: &Line) -> bool {
        self.width_of(line) == self.width
    }

    /// `,0,1`: the names of an index and of columns that have none.
    fn is_pandas_header(&self, line: &Line) -> bool {
        let starts_with_name =
            |line: &Line| self.separator.cells(line).next().is_some_and(is_index_name);
        let next = self.rows().find(|row| row.number > line.number);
        starts_with_name(line)
            && self.counts_columns(line)
            && next.is_some_and(|row| !starts_with_name(&row))
    }

    fn starts_with_word(&self, line: &Line) -> bool {
        let first = self.separator.cells(line).find(|cell| !cell.is_empty());
        !self.has_value(line) || first.is_some_and(|cell| !is_value(cell))
    }

    /// Whether some cell is a number, or all stand in for one.
    fn has_value(&self, line: &Line) -> bool {
        self.separator.cells(line).any(is_number) || self.separator.cells(line).all(is_value)
    }
}

/// A number, or what stands in for one: `NA` and `0.5mm`, but not `2D design`.
fn is_value(cell: &str) -> bool {
    let letters = cell.chars().filter(|letter| letter.is_alphabetic()).count();
    is_missing(cell) || (starts_as_number(cell) && letters <= LONGEST_UNIT)
}

/// A spreadsheet saves an empty row as bare separators.
pub fn has_cells(line: &Line) -> bool {
    let data = line.text.trim_start_matches(is_space);
    // pandas writes the missing value of a lone column so.
    data.trim_end() == "\"\"" || data.chars().any(|it| !is_space(it) && !",;|\"".contains(it))
}

/// Whether a header's `name` says that its column numbers the rows.
pub fn is_index_name(name: &str) -> bool {
    let name = name.to_lowercase();
    let letters: String = name.chars().filter(|letter| letter.is_alphanumeric()).collect();
    let stem = ["id", "no", "number"].iter().find_map(|end| letters.strip_suffix(end));
    name.starts_with("unnamed: ")
        || INDEX_NAMES.contains(&letters.as_str())
        || stem.is_some_and(|stem| INDEX_NAMES.contains(&stem))
}
