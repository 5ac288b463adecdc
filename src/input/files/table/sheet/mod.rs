//! A table in delimited text. Its layout is settled first, and then every line is accounted for.

mod blocks;
mod commented;
mod header;
mod pasted;
mod summaries;

use header::Header;
use summaries::Summaries;

use super::advice::Advice;
use super::cells::{Place, Series, Table, check_width, cut_short, no_points};
use super::picks::tidy_name;
use super::request::{Layout, Request};
use crate::certificate::quoted;
use crate::error::{Error, Result};
use crate::input::files::delimited::{Sheet, has_cells, is_index_name, is_value};
use crate::input::files::ledger::{Ledger, Skipped};
use crate::input::files::lines::{Line, Lines};
use crate::input::numbers::{Numeral, is_digits};

pub fn table(
    text: &str,
    request: &Request,
    advice: &mut Advice,
    ledger: &mut Ledger,
) -> Result<Table> {
    request.refuse_unused("a file that is not JSON", &[Layout::Key])?;
    let pasted = pasted::with_tabs(text, request.comments, ledger);
    let text = pasted.as_ref().map_or(text, |pasted| &pasted.text);
    let mut sheet = Sheet::of(Lines::of_table(text, request.comments), request.comments);
    check_width(sheet.width)?;
    if let Some(line) = pasted.as_ref().and_then(|pasted| pasted.header) {
        sheet.skip(sheet.sample.iter().take_while(|row| row.number <= line).count());
    }
    let counts = header::skip_counts(&mut sheet);
    if sheet.sample.is_empty() {
        return Err(commented::all_rows(text, request).unwrap_or_else(no_points));
    }
    sheet.width = widest(&sheet);
    commented::refuse_hidden_columns(&sheet, request)?;
    header::settle_first_row(&mut sheet, request, advice, ledger)?;
    let Some(first) = sheet.sample.first() else { return Err(no_points()) };
    let blocks = blocks::named(&sheet).filter(|_| request.lines.is_none());
    if let Some(blocks) = &blocks {
        ledger.note(format!("read one design, though {blocks}"));
    }
    advice.blocks = blocks;
    let header = Header::of(&sheet, request)?;
    for line in sheet.preamble.iter().filter(|it| !counts.iter().any(|own| own.number == it.number))
    {
        match &header {
            Some(header) if header.line == line.number => ledger.skip_header(line),
            _ => ledger.skip(Skipped::Title, line.number, line.data()),
        }
    }
    let width = header.as_ref().map_or(sheet.width, |header| header.names.len());
    let reader = Reader { sheet: &sheet, header, width, request, advice };
    let mut table =
        if request.transpose { reader.by_columns(ledger)? } else { reader.by_rows(ledger)? };
    let shape = [table.rows, table.width()];
    header::check_counts(&counts, &sheet, shape, advice, ledger)?;
    table.separator = Some(sheet.separator);
    table.is_anonymous = pasted.as_ref().is_some_and(|it| it.is_guess) && !request.has_names();
    table.first_line = reader.header.is_none().then_some(first.number);
    Ok(table)
}

struct Reader<'a> {
    sheet: &'a Sheet<'a>,
    header: Option<Header>,
    /// The number of columns, which a header can make more than the rows fill.
    width: usize,
    request: &'a Request,
    advice: &'a Advice,
}

impl<'a> Reader<'a> {
    /// Gives each row to `read`, and enters all else in the ledger.
    fn each_row(
        &self,
        ledger: &mut Ledger,
        mut read: impl FnMut(&Line<'a>) -> Result<()>,
    ) -> Result<()> {
        let sheet = self.sheet;
        let marked = commented::Judge::new(sheet, self.request);
        for mut line in sheet.lines() {
            let is_below = sheet.is_below_preamble(&line);
            if is_below && line.data().is_empty() {
                line = marked.settle(line)?;
            }
            ledger.enter(&line, |unmarked| marked.is_row(&sheet.cut(unmarked.alone())));
            if is_below && has_cells(&line) {
                read(&line)?;
            }
        }
        Ok(())
    }

    /// Gives each cell of `row` to `read` with its place, and an empty one for each that it lacks.
    fn each_cell(&self, row: &Line<'a>, mut read: impl FnMut(usize, &'a str)) -> Result<()> {
        let mut count = 0;
        let mut dots = 0;
        for cell in self.sheet.separator.cells(row) {
            if count < self.width {
                read(count, cell);
            } else if !cell.is_empty() {
                return Err(self.ragged(row, self.width));
            }
            count += 1;
            dots += usize::from(is_dots(cell));
        }
        if dots >= count.min(2) {
            return Err(cut_short(row.number));
        }
        if count < self.sheet.width {
            return Err(self.ragged(row, self.sheet.width));
        }
        (count..self.width).for_each(|place| read(place, ""));
        Ok(())
    }

    fn ragged(&self, row: &Line, width: usize) -> Error {
        let others = self.advice.without([row.number..=row.last]);
        let remedy = self.advice.or(format!("fix it, or if it is no point, give {others}"));
        let (text, found) = (quoted(row.data()), self.sheet.width_of(row));
        row.error(format!("the other rows have {width} cells, but {text} has {found}; {remedy}"))
    }

    fn by_rows(&self, ledger: &mut Ledger) -> Result<Table> {
        let picks = &self.request.columns;
        let mut table = match &self.header {
            Some(header) => Table::new(&header.names, picks)?,
            None => Table::unnamed(self.width, picks)?,
        };
        if self.header.as_ref().is_some_and(|header| header.has_index) {
            table.mark_index(0);
        }
        let margin = self.margin();
        let mut summaries = Summaries::default();
        self.each_row(ledger, |row| {
            self.each_cell(row, |place, cell| {
                if place == margin {
                    summaries.note(cell, row);
                }
                if let Some(series) = table.column(place) {
                    push(series, cell, row.number);
                }
            })?;
            table.end_row()
        })?;
        summaries.judge(self.request, self.advice, ledger)?;
        Ok(table)
    }

    /// Each row is a coordinate, and may start with its name.
    fn by_columns(&self, ledger: &mut Ledger) -> Result<Table> {
        let mut rows = Vec::new();
        self.each_row(ledger, |row| {
            rows.push(*row);
            check_width(rows.len())
        })?;
        let margin = self.margin();
        let label = |row| self.sheet.separator.cells(row).nth(margin).unwrap_or("");
        let is_named_index = |it: &Header| {
            it.has_index
                || it.names.get(margin).is_some_and(|name| !name.is_empty() && is_index_name(name))
        };
        let has_names = self.header.as_ref().is_some_and(is_named_index)
            || rows.iter().all(|row| !is_value(label(row)));
        let name = |row| {
            if has_names && !is_digits(label(row)) { tidy_name(label(row)) } else { String::new() }
        };
        let mut table =
            Table::new(&rows.iter().map(name).collect::<Vec<_>>(), &self.request.columns)?;
        let first = margin + usize::from(has_names);
        for (place, row) in rows.iter().enumerate() {
            self.each_cell(row, |own, cell| {
                if let Some(series) = table.column(place).filter(|_| own >= first) {
                    push(series, cell, row.number);
                }
            })?;
        }
        table.rows = self.width - first;
        if has_names {
            ledger.note("skipped the first cell of each line as the name of its coordinate");
        }
        Ok(table)
    }

    /// How many columns at the left are empty.
    fn margin(&self) -> usize {
        let empty = |row| self.sheet.separator.cells(row).take_while(|it| it.is_empty()).count();
        self.sheet.sample.iter().map(empty).min().unwrap_or(0)
    }
}

fn push(series: &mut Series, cell: &str, line: usize) {
    let numeral = Numeral::parse(cell);
    if let Some(Numeral::Decimal(decimal)) = &numeral {
        series.marks.note(decimal, line);
    }
    series.push(cell, numeral.as_ref(), || Place::Line(line));
}

/// The cells of the widest row, as far as all rows have the separators for them.
fn widest(sheet: &Sheet) -> usize {
    let filled = sheet.sample.iter().map(|row| sheet.width_of(row)).max();
    let separated = sheet.sample.iter().map(|row| sheet.separator.cells(row).count()).min();
    filled.min(separated).unwrap_or(0).max(sheet.width)
}

fn is_dots(cell: &str) -> bool {
    matches!(cell, ".." | "..." | "…" | "⋮" | "⋯")
}

/// The first cell of each row of the sample.
fn labels<'a>(sheet: &Sheet<'a>) -> impl Iterator<Item = &'a str> {
    sheet.sample.iter().map(|row| sheet.separator.cells(row).next().unwrap_or(""))
}
