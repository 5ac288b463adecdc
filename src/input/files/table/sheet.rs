//! A table in delimited text, with one point a row.

use super::cells::{Place, Table, check_width, no_points};
use super::picks::{Pick, tidy_name};
use super::request::Request;
use crate::certificate::quoted;
use crate::error::Result;
use crate::input::files::delimited::{Separator, Sheet, has_cells};
use crate::input::files::lines::{Line, Lines, at_line};
use crate::input::files::numeral::{Decimal, Numeral, is_number};
use crate::input::files::text::line_at;
use crate::input::numbers::is_digits;

/// The labels of a row that sums up the others, in lower case.
const SUMMARIES: [&str; 8] = ["total", "totals", "sum", "mean", "average", "median", "min", "max"];

/// How many rows are looked at to judge the first.
const SAMPLE_ROWS: usize = 200;

pub fn table(text: &str, request: &Request, notices: &mut Vec<String>) -> Result<Table> {
    let mut sheet = Sheet::of(text);
    check_width(sheet.width)?;
    settle_first_row(&mut sheet, notices)?;
    let Some(first) = sheet.rows().next() else { return Err(no_points()) };
    let header = Header::above(&sheet, &first);
    sheet.describe_preamble(header.as_ref().map(|header| &header.line), notices);
    let mut table = match header {
        Some(Header { names, has_index, .. }) => {
            let mut table = Table::new(&names, &request.columns)?;
            table.has_index = has_index;
            table
        }
        None => match commented_names(text, &sheet, &first, &request.columns) {
            Some(names) => Table::new(&names, &request.columns)?,
            None => Table::unnamed(sheet.width, &request.columns)?,
        },
    };
    let mut marks = Marks::default();
    for row in sheet.rows() {
        read_row(&sheet, &row, &mut table, &mut marks)?;
    }
    marks.judge(notices)?;
    notices.extend(joined_sets(text, &first));
    Ok(table)
}

/// The samplers of UTK write a lone `#` between two sets of points.
fn joined_sets(text: &str, first: &Line) -> Option<String> {
    let before = text.trim_end().rfind("\n#\n")?;
    let line = line_at(text.as_bytes(), before + 1);
    let has_rows_below = Lines::of(&text[before..]).any(|line| has_cells(&line));
    (line > first.number && has_rows_below).then(|| {
        format!(
            "the rows above and below the # on line {line} were read as one design; \
             if they are several, keep one in the file"
        )
    })
}

fn read_row(sheet: &Sheet, row: &Line, table: &mut Table, marks: &mut Marks) -> Result<()> {
    let mut count = 0;
    for cell in sheet.separator.cells(row) {
        if count >= table.width() && !cell.is_empty() {
            return Err(ragged(sheet, row, table.width()));
        }
        if !cell.starts_with(|first: char| first.is_ascii_digit()) && count == 0 {
            refuse_summary(row, cell)?;
        }
        if let Some(series) = table.column(count) {
            let numeral = Numeral::parse(cell);
            if let Some(Numeral::Decimal(decimal)) = &numeral {
                marks.note(decimal, row.number);
            }
            series.push(cell, numeral.as_ref(), || Place::Line(row.number));
        }
        count += 1;
    }
    if count < sheet.width {
        return Err(ragged(sheet, row, sheet.width));
    }
    for place in count..table.width() {
        if let Some(series) = table.column(place) {
            series.push("", None, || Place::Line(row.number));
        }
    }
    table.end_row()
}

fn ragged(sheet: &Sheet, row: &Line, width: usize) -> crate::error::Error {
    row.error(format!(
        "the other rows have {width} cells, but {} has {}; \
         fix it, or if it is no point, put # before it",
        quoted(row.data()),
        sheet.width_of(row)
    ))
}

fn refuse_summary(row: &Line, label: &str) -> Result<()> {
    if SUMMARIES.iter().any(|word| label.trim_end_matches(':').eq_ignore_ascii_case(word)) {
        return Err(row.error(format!("the row {} is no point; delete it", quoted(label))));
    }
    Ok(())
}

/// A first row of whole numbers may be pandas' names `0,1`, or the size of the table.
fn settle_first_row(sheet: &mut Sheet, notices: &mut Vec<String>) -> Result<()> {
    let Some(first) = sheet.rows().next().filter(|_| sheet.preamble.is_empty()) else {
        return Ok(());
    };
    let separator = sheet.separator;
    let below = sheet.rows().skip(1).take(SAMPLE_ROWS).flat_map(|row| separator.cells(&row));
    // pandas writes a point or an exponent in every float.
    let are_floats = !below.into_iter().any(is_digits);
    if sheet.counts_columns(&first) && separator != Separator::Space && sheet.width > 1 {
        let (line, text) = (first.number, quoted(first.data()));
        if are_floats {
            notices.push(format!(
                "{text} on line {line} was taken for pandas' names of the columns; \
                 if it is a point, put a header above it"
            ));
            sheet.skip(first);
        } else {
            notices.push(format!(
                "{text} on line {line} was read as a point; \
                 if it is pandas' names of the columns, delete it"
            ));
        }
    } else if are_floats && states_size(sheet, &first) {
        return Err(first.error(
            "this may be the size of the table, or a point; put # before it, or a header above it",
        ));
    }
    Ok(())
}

/// `100 2` or `2 100`, above 100 points.
fn states_size(sheet: &Sheet, first: &Line) -> bool {
    let numbers: Vec<_> = sheet.separator.cells(first).map(|cell| cell.parse().ok()).collect();
    match numbers[..] {
        [Some(count), Some(2)] | [Some(2), Some(count)] => sheet.rows().count() - 1 == count,
        _ => false,
    }
}

/// The line of the preamble that names the columns.
struct Header<'a> {
    line: Line<'a>,
    names: Vec<String>,
    has_index: bool,
}

impl<'a> Header<'a> {
    /// Of several, it is the first that tells the columns apart: groups repeat, and units follow.
    fn above(sheet: &Sheet<'a>, first: &Line) -> Option<Self> {
        let candidates = sheet.preamble.iter().rev().map_while(|line| Self::of(sheet, line, first));
        let mut candidates: Vec<_> = candidates.collect();
        let place = match sheet.separator {
            // There a title can have as many words as a row has cells.
            Separator::Space => None,
            Separator::Mark(_) => candidates.iter().rposition(Self::is_distinct),
        };
        (!candidates.is_empty()).then(|| candidates.swap_remove(place.unwrap_or(0)))
    }

    fn of(sheet: &Sheet, line: &Line<'a>, first: &Line) -> Option<Self> {
        let width = sheet.width_of(line);
        let cells = sheet.separator.cells(line).take(width);
        let mut names: Vec<_> = cells.map(|cell| tidy_name(&cell.replace("\"\"", "\""))).collect();
        let mut row = sheet.separator.cells(first);
        let label = row.next()?;
        // R's `write.table` and pandas' printout have no cell above the index.
        let is_label =
            first.data().starts_with('"') || ["0", "1"].contains(&label) || !is_number(label);
        let is_short = sheet.separator.cells(line).count() + 1 == sheet.width;
        if is_short && is_label && width > 1 && is_index_below(sheet, label) {
            names.insert(0, String::new());
        }
        if !(sheet.width..=1 + row.count()).contains(&names.len()) {
            return None;
        }
        let has_index = names[0].is_empty() && !label.is_empty();
        if sheet.counts_columns(line) {
            names.iter_mut().filter(|name| is_digits(name)).for_each(String::clear);
        }
        Some(Self { line: *line, names, has_index })
    }

    fn is_distinct(&self) -> bool {
        let names = &self.names[usize::from(self.names[0].is_empty())..];
        let different: std::collections::HashSet<_> = names.iter().collect();
        different.len() == names.len()
            && names.iter().all(|name| !name.is_empty() && !is_number(name))
    }
}

/// Whether the first column, which starts with `label`, may hold R's or pandas' row names.
/// Those are quoted, or words, or else they count the rows beside numbers with places.
fn is_index_below(sheet: &Sheet, label: &str) -> bool {
    let rows: Vec<_> = sheet.rows().take(SAMPLE_ROWS).collect();
    let Ok(start) = label.parse::<usize>() else { return true };
    let is_counted = |(row, count): (&Line, usize)| {
        sheet.separator.cells(row).next() == Some(&count.to_string())
    };
    let has_places = rows.iter().any(|row| sheet.separator.cells(row).any(|cell| !is_digits(cell)));
    let is_quoted = rows[0].data().starts_with('"') && !rows[0].data().ends_with('"');
    is_quoted || (has_places && rows.iter().zip(start..).all(is_counted))
}

/// NumPy's `savetxt` writes its header as a comment, which is used if `picks` ask for a name.
fn commented_names(text: &str, sheet: &Sheet, first: &Line, picks: &[Pick]) -> Option<Vec<String>> {
    picks.iter().find(|pick| matches!(pick, Pick::Name(_)))?;
    let above = Lines::of(text).take_while(|line| line.number < first.number).last()?;
    let line = Line { text: above.comment, ..above };
    let names = |separator: Separator| separator.cells(&line).map(tidy_name).collect::<Vec<_>>();
    let separators = [sheet.separator, Separator::Mark(b','), Separator::Space];
    separators.into_iter().map(names).find(|names| names.len() == sheet.width)
}

/// The first line with each kind of decimal mark.
#[derive(Default)]
struct Marks {
    point: Option<usize>,
    comma: Option<usize>,
    /// Some comma cannot be one that sets off thousands.
    is_comma_decimal: bool,
}

impl Marks {
    fn note(&mut self, decimal: &Decimal, line: usize) {
        if decimal.mark == Some(b'.') {
            self.point.get_or_insert(line);
        } else if decimal.mark == Some(b',') {
            self.comma.get_or_insert(line);
            self.is_comma_decimal |= decimal.places.len() != 3
                || decimal.units.len() > 3
                || decimal.units.starts_with('0')
                || decimal.exponent.is_some();
        }
    }

    fn judge(&self, notices: &mut Vec<String>) -> Result<()> {
        let Some(line) = self.comma else { return Ok(()) };
        let remedy = "write all numbers with a decimal point, and no mark for thousands";
        if let Some(point) = self.point {
            let cause = format!("a number has a comma, but one on line {point} has a point");
            return Err(at_line(line, format!("{cause}; {remedy}")));
        }
        if !self.is_comma_decimal {
            return Err(at_line(
                line,
                format!("the commas may mark decimals or thousands; {remedy}"),
            ));
        }
        notices.push("the commas in numbers were read as decimal points".to_owned());
        Ok(())
    }
}
