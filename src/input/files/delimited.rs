//! Text in rows and columns: what separates the cells, and where the numbers start.

use std::cmp::Reverse;

use super::lines::{Comments, Line, Lines, is_space, quoted_length};
use crate::input::files::stand_ins::is_missing;
use crate::input::numbers::{is_digits, is_number, starts_as_number};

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
    pub fn cells<'a>(self, line: &Line<'a>) -> impl Iterator<Item = &'a str> + use<'a> {
        self.pieces(line.text).map(|piece| piece.cell())
    }

    fn pieces(self, text: &str) -> Pieces<'_> {
        Pieces { separator: self, text, at: 0 }
    }

    /// `line` apart from a comment after its cells. Inside a cell a mark is text, so a comment
    /// starts only after the last of `width` cells. With no `width`, it starts wherever it could.
    fn cut<'a>(self, line: Line<'a>, comments: Comments, width: Option<usize>) -> Line<'a> {
        if !comments.may_be_in(line.text) {
            return line;
        }
        let least = width.unwrap_or(1);
        let opening = |(piece, count): (Piece, usize)| {
            let mut places =
                piece.text.char_indices().map(|(at, _)| at).filter(|&at| at >= piece.quoted);
            let at = places.find(|at| comments.may_start(line.text, piece.start + at))?;
            let (before, marked) = piece.text.split_at(at);
            let cell = Piece { text: before, ..piece }.cell();
            let is_comment = if before.trim().is_empty() {
                count > least
            } else if is_number(cell) {
                // Old C libraries print `1.#INF`.
                !before.ends_with('.')
            } else {
                let after = marked.trim_start_matches(|mark| marked.starts_with(mark));
                let has_words = after.starts_with(|it: char| it == ' ' || it.is_alphabetic());
                width.is_some() && before.ends_with(' ') && has_words
            };
            is_comment.then_some(piece.start + at)
        };
        let start = self.pieces(line.text).zip(1..).skip(least.saturating_sub(1)).find_map(opening);
        start.map_or(line, |at| line.cut(at))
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

    fn of<'a>(sample: &[Line<'a>], comments: Comments) -> Self {
        let merit = |separator: &Self| {
            // A mark is a label's if it would hide the numbers of a row, or cells between tabs.
            let reading = |line: &Line<'a>| {
                let cut = separator.cut(*line, comments, None);
                let hides_cells = *separator == Self::Space && cut.marked_comment().contains('\t');
                if !hides_cells && separator.fit(&[cut]).0 > 0 { cut } else { *line }
            };
            let lines: Vec<_> = sample.iter().map(reading).collect();
            let split = lines.iter().filter(|line| separator.cells(line).nth(1).is_some()).count();
            (separator.fit(&lines), split * 2 >= sample.len())
        };
        Self::ALL.into_iter().rev().max_by_key(merit).expect("there are separators")
    }
}

/// What stands between two separators.
#[derive(Clone, Copy)]
struct Piece<'a> {
    /// Its place in the line.
    start: usize,
    text: &'a str,
    /// The length of the part in quotes that it starts with.
    quoted: usize,
}

impl<'a> Piece<'a> {
    fn cell(&self) -> &'a str {
        let cell = self.text.trim_matches(is_space);
        if self.quoted == cell.len() && self.quoted > 0 {
            cell[1..self.quoted - 1].trim()
        } else {
            cell
        }
    }
}

struct Pieces<'a> {
    separator: Separator,
    text: &'a str,
    at: usize,
}

impl<'a> Iterator for Pieces<'a> {
    type Item = Piece<'a>;

    fn next(&mut self) -> Option<Piece<'a>> {
        let rest = self.text.get(self.at..)?;
        let rest = match self.separator {
            Separator::Mark(_) => rest.trim_start_matches(' '),
            Separator::Space => {
                Some(rest.trim_start_matches(is_space)).filter(|it| !it.is_empty())?
            }
        };
        let quoted = if rest.starts_with('"') { quoted_length(rest).unwrap_or(0) } else { 0 };
        let length = match self.separator {
            Separator::Mark(mark) => rest.bytes().skip(quoted).position(|byte| byte == mark),
            Separator::Space => rest[quoted..].find(is_space),
        };
        let end = length.map_or(rest.len(), |length| quoted + length);
        let start = self.text.len() - rest.len();
        self.at = start + end + usize::from(self.separator != Separator::Space);
        Some(Piece { start, text: &rest[..end], quoted })
    }
}

/// The layout of delimited text, which is settled on a sample before any row is read.
pub struct Sheet<'a> {
    pub separator: Separator,
    /// The usual number of cells in a row, up to the last that is not empty.
    pub width: usize,
    /// The title and the header.
    pub preamble: Vec<Line<'a>>,
    /// The first rows.
    pub sample: Vec<Line<'a>>,
    lines: Lines<'a>,
    /// What starts a comment after the cells of a line.
    comments: Comments,
}

impl<'a> Sheet<'a> {
    pub fn of(lines: Lines<'a>, comments: Comments) -> Self {
        let whole: Vec<_> = lines.clone().filter(has_cells).take(SAMPLE_LINES).collect();
        let separator = Separator::of(&whole, comments);
        let mut sheet =
            Self { separator, width: 0, preamble: Vec::new(), sample: Vec::new(), lines, comments };
        sheet.width = sheet.settled_width(&whole);
        sheet.sample = whole.into_iter().map(|line| sheet.cut(line)).filter(has_cells).collect();
        sheet.skip_words();
        sheet
    }

    /// Every line that is not blank.
    pub fn lines(&self) -> impl Iterator<Item = Line<'a>> {
        self.lines.clone().map(|line| if self.lines.has_marks { self.cut(line) } else { line })
    }

    /// The lines below the preamble that hold something.
    pub fn rows(&self) -> impl Iterator<Item = Line<'a>> {
        self.lines().filter(|line| self.is_below_preamble(line) && has_cells(line))
    }

    pub fn is_below_preamble(&self, line: &Line) -> bool {
        self.preamble.last().is_none_or(|above| above.number < line.number)
    }

    /// `line` apart from a comment after a full row of cells.
    pub fn cut<'b>(&self, line: Line<'b>) -> Line<'b> {
        self.separator.cut(line, self.comments, Some(self.width))
    }

    /// The same for a line that may have fewer cells.
    pub fn cut_early<'b>(&self, line: Line<'b>) -> Line<'b> {
        self.separator.cut(line, self.comments, None)
    }

    /// Moves the first `count` rows to the preamble.
    pub fn skip(&mut self, count: usize) {
        self.preamble.extend(self.sample.drain(..count));
    }

    /// Moves a title and a header to the preamble.
    pub fn skip_words(&mut self) {
        self.skip(self.first_row());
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

    /// Marks in the rows are text if they would leave no table, or if some line that is as wide as
    /// the rows with their marks has no comment.
    fn settled_width(&self, whole: &[Line]) -> usize {
        let cut: Vec<_> = whole.iter().map(|line| self.cut_early(*line)).collect();
        let (narrow, wide) = (self.usual_width(&cut), self.usual_width(whole));
        let is_wide = |line: &Line| {
            self.width_of(&self.separator.cut(*line, self.comments, Some(narrow))) == wide
        };
        if narrow == 0 || (wide > narrow && whole.iter().any(is_wide)) { wide } else { narrow }
    }

    fn usual_width(&self, sample: &[Line]) -> usize {
        let rows = sample.iter().filter(|line| self.separator.cells(line).any(is_number));
        let widths: Vec<_> = rows.map(|line| self.width_of(line)).collect();
        let count = |width: &usize| (widths.iter().filter(|own| *own == width).count(), *width);
        widths.iter().copied().max_by_key(count).unwrap_or(0)
    }

    /// A damaged first row must not pass for a title. So a line with a value in it is skipped only
    /// if it starts with a word, and either stands above the header or is unlike the rows.
    fn first_row(&self) -> usize {
        let sample = &self.sample;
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
        first + usize::from(self.starts_with_pandas_header(&sample[first..]))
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

    /// `,0,1` or `,10,20`: no name above an index, and whole numbers as the names of columns.
    fn starts_with_pandas_header(&self, lines: &[Line]) -> bool {
        let [line, rows @ ..] = lines else { return false };
        let label = |line| self.separator.cells(line).next().unwrap_or("");
        let is_label = |row| is_digits(label(row)) || !is_value(label(row));
        let are_names = self.separator.cells(line).skip(1).all(|it| is_digits(it) || !is_value(it));
        let is_above_index =
            label(line).is_empty() && are_names && self.width > 2 && rows.iter().all(is_label);
        is_index_name(label(line))
            && (self.counts_columns(line) || is_above_index)
            && rows.first().is_some_and(|row| !is_index_name(label(row)))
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
pub fn is_value(cell: &str) -> bool {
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
