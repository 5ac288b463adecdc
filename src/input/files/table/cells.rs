//! The cells of a table as they are read, column by column.

use super::dyadic::Spelling;
use super::marks::Marks;
use super::picks::{MOST_COLUMNS, Pick, places};
use crate::certificate::limits::{TABLE_CELLS, TABLE_COLUMNS, TABLE_ROWS};
use crate::certificate::quoted;
use crate::error::{Error, Result};
use crate::input::files::delimited::Separator;
use crate::input::files::lines::at_line;
use crate::input::files::stand_ins::is_missing;
use crate::input::numbers::{Numeral, Unreadable, is_digits, spell, starts_as_number};
use crate::input::wording::refuse;

/// A check of the limits visits every column, which a row of few cells need not.
const ROWS_BETWEEN_CHECKS: usize = 1024;

/// Where a cell stands: on a line of a text, or in a row of an array.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Place {
    Line(usize),
    Row(usize),
}

impl std::fmt::Display for Place {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Line(line) => write!(f, "line {line}"),
            Self::Row(row) => write!(f, "row {row}"),
        }
    }
}

/// The first cell of a column that is no number.
pub struct Flaw {
    pub place: Place,
    pub cause: String,
}

/// One column of the file.
#[derive(Default)]
pub struct Series {
    /// Its number in the file, from 1.
    pub number: usize,
    /// Empty if it has none.
    pub name: String,
    /// The numbers in their short spelling, with a space between two.
    pub values: String,
    pub flaw: Option<Flaw>,
    /// It is an index by the rules of its format, whatever it holds.
    pub is_index: bool,
    pub marks: Marks,
    /// How many cells hold a word, and how many what may be meant as a number, such as `5%`.
    words: usize,
    near_numbers: usize,
    /// Some cell says that its value is missing, as `NA` does.
    has_stand_ins: bool,
    /// Some number may not lie from 0 to 1.
    may_leave_unit: bool,
}

impl Series {
    pub fn title(&self) -> String {
        title(self.number, &self.name)
    }

    /// Whether it has no name, and nothing in any cell.
    pub fn is_blank(&self) -> bool {
        let has_text = self.words + self.near_numbers > 0 || self.has_stand_ins;
        self.name.is_empty() && self.values.is_empty() && !has_text
    }

    pub fn has_one_word(&self) -> bool {
        self.words == 1 && self.near_numbers == 0 && !self.has_stand_ins
    }

    pub fn is_labels(&self) -> bool {
        self.values.is_empty() && self.words > self.near_numbers
    }

    pub fn numbers(&self) -> impl Iterator<Item = &str> {
        self.values.split_ascii_whitespace()
    }

    pub fn is_whole(&self) -> bool {
        self.numbers().all(|number| is_digits(number.trim_start_matches('-')))
    }

    /// Whether the values are 0, 1, 2, … or 1, 2, 3, …
    pub fn counts_rows(&self) -> bool {
        let start = usize::from(self.numbers().next() != Some("0"));
        // A double holds these exactly, and `1e6` is among their spellings.
        self.numbers().zip(start..).all(|(number, count)| number.parse() == Ok(count as f64))
    }

    /// Whether the spellings alone show that all its numbers lie from 0 to 1.
    pub fn is_plainly_in_unit(&self) -> bool {
        !self.may_leave_unit
    }

    /// Takes the number that `spell` appends to a text.
    pub fn push_spelt<T>(&mut self, spell: impl FnOnce(&mut String) -> T) -> T {
        if !self.values.is_empty() {
            self.values.push(' ');
        }
        let start = self.values.len();
        let outcome = spell(&mut self.values);
        self.may_leave_unit = self.may_leave_unit
            || match &self.values[start..] {
                "0" | "1" => false,
                text if text.starts_with("0.") => false,
                text => text.starts_with('-') || !text.contains("e-"),
            };
        outcome
    }

    /// Takes all its numbers at once.
    pub fn fill(&mut self, spelling: Spelling) {
        self.may_leave_unit = spelling.may_leave_unit;
        self.values = spelling.into_text();
    }

    /// Takes a cell that has no value, for this `cause`.
    pub fn lacks(&mut self, place: Place, cause: &str) {
        self.has_stand_ins = true;
        self.flaw.get_or_insert_with(|| Flaw { place, cause: cause.to_owned() });
    }

    /// Takes a `cell`, and the number that it was found to be. A `place` costs time to find.
    pub fn push(&mut self, cell: &str, numeral: Option<&Numeral>, place: impl FnOnce() -> Place) {
        let spelt = match numeral {
            Some(numeral) => self.push_spelt(|out| spell(numeral, out)).map_err(Unreadable::words),
            None if is_missing(cell) || cell == "..." => {
                self.has_stand_ins |= !cell.is_empty();
                Err("stands where a value is missing")
            }
            None => {
                let is_near = starts_as_number(cell);
                *(if is_near { &mut self.near_numbers } else { &mut self.words }) += 1;
                Err(Unreadable::Misspelt.words())
            }
        };
        if let Err(cause) = spelt
            && self.flaw.is_none()
        {
            let cause = match cell {
                "" => "a value is missing".to_owned(),
                _ => format!("{} {cause}", quoted(cell)),
            };
            self.flaw = Some(Flaw { place: place(), cause });
        }
    }
}

/// `column 2`, or `column 2 ("y")`.
fn title(number: usize, name: &str) -> String {
    match name {
        "" => format!("column {number}"),
        name => format!("column {number} ({})", quoted(name)),
    }
}

#[derive(Default)]
pub struct Table {
    /// Those that `--columns` picks, in its order, or else all.
    pub series: Vec<Series>,
    pub rows: usize,
    /// The titles of the other columns.
    pub unpicked: Vec<String>,
    /// Its names are a guess, which is good for notices but stays out of the certificate.
    pub is_anonymous: bool,
    /// Of delimited text.
    pub separator: Option<Separator>,
    /// Where the first row stands, if it could be a header.
    pub first_line: Option<usize>,
    /// For each column of the file, its place in `series`.
    slots: Vec<Option<usize>>,
}

impl Table {
    /// With one name, which may be empty, for each column of the file.
    pub fn new(names: &[String], picks: &[Pick]) -> Result<Self> {
        check_width(names.len())?;
        let mut slots = vec![None; names.len()];
        let mut series = Vec::new();
        for place in places(picks, names)? {
            slots[place] = Some(series.len());
            series.push(Series {
                number: place + 1,
                name: names[place].clone(),
                ..Series::default()
            });
        }
        let others = (0..names.len()).filter(|&place| slots[place].is_none());
        let unpicked = others.map(|place| title(place + 1, &names[place])).collect();
        Ok(Self { series, unpicked, slots, ..Self::default() })
    }

    pub fn unnamed(width: usize, picks: &[Pick]) -> Result<Self> {
        check_width(width)?;
        Self::new(&vec![String::new(); width], picks)
    }

    /// The number of columns in the file.
    pub fn width(&self) -> usize {
        self.slots.len()
    }

    /// The series of a column of the file, counted from 0, if it is wanted.
    pub fn column(&mut self, place: usize) -> Option<&mut Series> {
        Some(&mut self.series[(*self.slots.get(place)?)?])
    }

    pub fn mark_index(&mut self, place: usize) {
        if let Some(series) = self.column(place) {
            series.is_index = true;
        }
    }

    /// Counts a row that has been read, so that reading stops soon after a limit.
    pub fn end_row(&mut self) -> Result<()> {
        self.rows += 1;
        if self.rows % ROWS_BETWEEN_CHECKS != 1 {
            return Ok(());
        }
        let numeric = self.series.iter().filter(|series| !series.values.is_empty()).count();
        // One of them may yet be skipped as an index.
        check_size(self.rows, numeric.saturating_sub(1))
    }
}

pub fn check_width(width: usize) -> Result<()> {
    if width > MOST_COLUMNS {
        refuse!("the table is past the limit of {MOST_COLUMNS} columns; save one point a row");
    }
    Ok(())
}

pub fn check_size(rows: usize, columns: usize) -> Result<()> {
    if rows > TABLE_ROWS {
        refuse!("the table is past the limit of {TABLE_ROWS} points; take the first ones");
    }
    if columns > TABLE_COLUMNS {
        refuse!(
            "the table is past the limit of {TABLE_COLUMNS} coordinates; \
             pick some with --columns, or for one point a column, give --transpose"
        );
    }
    if rows * columns > TABLE_CELLS {
        refuse!("the table is past the limit of {TABLE_CELLS} numbers; pick fewer --columns");
    }
    Ok(())
}

pub fn no_points() -> Error {
    Error::input("the file holds no table of numbers")
}

pub fn cut_short(line: usize) -> Error {
    at_line(
        line,
        "the dots stand for numbers that a printout left out; \
         save the whole table, as NumPy's `savetxt` and pandas' `to_csv` do",
    )
}
