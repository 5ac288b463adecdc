//! Comment marks that may be the text of a cell: `#1` can be a label, or a row commented out.

use super::super::request::Request;
use super::labels;
use crate::certificate::quoted;
use crate::error::{Error, Result};
use crate::input::files::delimited::{Separator, Sheet};
use crate::input::files::lines::{Comments, Line, Lines};
use crate::input::files::stand_ins::{is_missing, may_be_sheet_error};
use crate::input::numbers::{is_digits, is_number};

/// Decides whether a line that starts with a mark is a row.
pub struct Judge<'a> {
    sheet: &'a Sheet<'a>,
    /// No `--comment` has decided it.
    is_open: bool,
    /// For each column, whether the sample has only numbers in it.
    are_numbers: Vec<bool>,
    /// The first column may number the rows.
    is_numbered: bool,
}

impl<'a> Judge<'a> {
    pub fn new(sheet: &'a Sheet<'a>, request: &Request) -> Self {
        let mut are_numbers = vec![true; sheet.width];
        for row in &sheet.sample {
            let cells = are_numbers.iter_mut().zip(sheet.separator.cells(row));
            cells.for_each(|(is_numbers, cell)| *is_numbers &= is_number(cell));
        }
        let is_numbered = sheet.width > 2 && labels(sheet).all(is_digits);
        Self { sheet, is_open: request.comments == Comments::Usual, are_numbers, is_numbered }
    }

    /// Whether `line` has the cells of a row, whatever the first of them holds.
    pub fn is_row(&self, line: &Line) -> bool {
        let cells = || self.sheet.separator.cells(line);
        let fits =
            |(cell, &is_numbers): (&str, &bool)| !is_numbers || is_number(cell) || is_missing(cell);
        cells().count() >= self.sheet.width
            && cells().zip(&self.are_numbers).skip(1).all(fits)
            && cells().skip(1).any(is_number)
            && (self.sheet.separator != Separator::Space || cells().count() == self.sheet.width)
    }

    /// `line` as a comment or as a row, unless both give a table.
    pub fn settle(&self, line: Line<'a>) -> Result<Line<'a>> {
        let row = self.sheet.cut(line.uncut());
        if !self.is_open || !self.is_row(&row) {
            return Ok(line);
        }
        let label = self.sheet.separator.cells(&row).next().unwrap_or("");
        let unmarked = label.trim_start_matches(['#', '%', '/']).trim();
        if self.are_numbers[0] && may_be_sheet_error(label) {
            return Ok(row);
        }
        // Such a label has no place among numbers.
        if self.are_numbers[0] && (!self.is_numbered || unmarked.is_empty() || is_number(unmarked))
        {
            return Ok(line);
        }
        Err(line.error(format!(
            "{} may be a label, or start a comment; {}",
            quoted(label),
            choice(&line)
        )))
    }
}

fn choice(line: &Line) -> String {
    let mark = line.marked_comment().chars().next().unwrap_or('#');
    format!("give --comment none to read it as text, or --comment '{mark}' to skip the comment")
}

/// The refusal of a text in which every row starts with a mark, if that is why it has none.
pub fn all_rows(text: &str, request: &Request) -> Option<Error> {
    let sheet = Sheet::of(Lines::of_table(text, Comments::None), Comments::None);
    let is_table = request.comments == Comments::Usual && sheet.width > 2;
    let remedy = "if those are labels, give --comment none";
    let first = sheet.sample.first().filter(|_| is_table)?;
    Some(first.error(format!("every row starts with the mark of a comment; {remedy}")))
}

/// Refuses rows that all end as `#1,0.5` does, which may be a comment or two more columns.
pub fn refuse_hidden_columns(sheet: &Sheet, request: &Request) -> Result<()> {
    let hides_numbers = |row: &Line| {
        let mut cells = sheet.separator.cells(&Line { text: row.marked_comment(), ..*row });
        let starts_cell = match sheet.separator {
            Separator::Mark(mark) => row.text.trim_end_matches(' ').ends_with(char::from(mark)),
            Separator::Space => cells.next().is_some_and(|it| it.contains(char::is_alphanumeric)),
        };
        starts_cell && cells.any(is_number)
    };
    match &sheet.sample[..] {
        rows @ [first, ..]
            if request.comments == Comments::Usual && rows.iter().all(hides_numbers) =>
        {
            let text = quoted(first.marked_comment());
            Err(first.error(format!("{text} may be cells, or a comment; {}", choice(first))))
        }
        _ => Ok(()),
    }
}
