//! A generating vector in plain rows or columns, as a spreadsheet, R or pandas saves it.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::component::{column, fields, other_rule, whole};
use super::headed::with_header;
use super::published::{Layout, Published};
use crate::certificate::quoted;
use crate::error::Result;
use crate::input::files::delimited::{Separator, Sheet, is_index_name};
use crate::input::files::ledger::{Ledger, Skipped};
use crate::input::files::lines::{Comments, Line, Lines, span};
use crate::input::wording::refuse;

/// What people call the index of a component, besides the names of any index.
const INDEX_NAMES: [&str; 8] = ["j", "i", "k", "s", "d", "dim", "dimension", "coordinate"];

pub fn vector(text: &str, ledger: &mut Ledger) -> Result<Published> {
    let mut sheet = Sheet::of(Lines::of(text), Comments::None);
    let mut rows: Vec<_> = sheet.rows().collect();
    if let [names, _] = rows[..]
        && width(&names) > 2
        && sheet.counts_columns(&names)
    {
        rows.remove(0);
        sheet.skip(1);
    }
    let header = sheet.preamble.last();
    if let Some(row) = header.and_then(|header| row_without_value(&sheet, header, &rows)) {
        return Err(row.error("a component is missing in the second of the header's two columns"));
    }
    let published = match rows[..] {
        [] => match header {
            Some(line) => {
                return Err(
                    line.error(format!("expected whole numbers, not {}", quoted(line.data())))
                );
            }
            None => refuse!("the file holds no generating vector"),
        },
        [row] => one_row(&sheet, &row, ledger)?,
        _ if is_wrapped(&rows) => wrapped(&rows, ledger)?,
        [first, ..] if width(&first) == 2 => {
            ledger.note("skipped column 1 as an index");
            Published::new(indexed(&rows)?, layout_of_pairs(&sheet, &first))
        }
        [first, ..] if width(&first) > 2 => {
            return Err(first.error(format!(
                "this line has {} columns; for a vector that runs over several lines, \
                 put [ and ] around it",
                width(&first)
            )));
        }
        _ => one_column(&rows, ledger)?,
    };
    if let Some((header, titles)) = sheet.preamble.split_last() {
        titles.iter().for_each(|line| ledger.skip(Skipped::Title, line.number, line.text));
        ledger.skip_header(header);
    }
    Ok(published)
}

/// Without this, the index of a data frame that has no values would pass for the vector.
fn row_without_value<'a>(sheet: &Sheet, header: &Line, rows: &[Line<'a>]) -> Option<Line<'a>> {
    let has_no_value =
        |row: &&Line| sheet.width_of(row) == 1 && sheet.separator.cells(row).nth(1) == Some("");
    rows.iter().find(has_no_value).copied().filter(|_| sheet.width_of(header) == 2)
}

fn width(line: &Line) -> usize {
    fields(line.text).count()
}

fn numbers(line: &Line) -> Result<Vec<BigInt>> {
    let inner = line.data().trim_matches([',', ';', ' ', '\t']);
    if inner.split([',', ';']).any(|cell| cell.trim().is_empty()) {
        return Err(line.error("a component is missing between two separators"));
    }
    if inner.contains(';') && inner.split(';').all(|row| fields(row).nth(1).is_some()) {
        return Err(line.error("this line has rows, like a matrix"));
    }
    fields(line.text).map(|field| whole(line.number, field)).collect()
}

/// The name above the first column of `row`. R's `write.table` leaves that of its index out.
fn first_name<'a>(sheet: &Sheet<'a>, row: &Line) -> Option<&'a str> {
    let header = sheet.preamble.last()?;
    let margin = sheet.separator.cells(row).take_while(|cell| cell.is_empty()).count();
    match sheet.width_of(row).checked_sub(sheet.width_of(header))? {
        0 => sheet.separator.cells(header).nth(margin),
        1 if row.data().starts_with('"') => Some(""),
        _ => None,
    }
}

fn one_row(sheet: &Sheet, row: &Line, ledger: &mut Ledger) -> Result<Published> {
    let mut vector = numbers(row)?;
    if first_name(sheet, row).is_some_and(is_index_name) && !vector.is_empty() {
        ledger.note("skipped column 1 as an index");
        vector.remove(0);
    }
    let is_bare = sheet.preamble.is_empty() && !row.text.contains([',', ';']);
    Ok(Published::new(vector, if is_bare { Layout::Bare } else { Layout::List }))
}

/// Whether commas join the lines into one list. Those of a table end all its rows alike.
fn is_wrapped(rows: &[Line]) -> bool {
    let [full @ .., last] = rows else { return false };
    let runs_on = |line: &Line| line.data().ends_with(',') && !line.data().ends_with(",,");
    let is_table = runs_on(last) && full.iter().all(|line| width(line) == width(last));
    full.iter().all(runs_on)
        && full.iter().any(|line| width(line) > 1)
        && !is_table
        && !is_indexed_in_full(rows)
}

/// `1,1,` over `2,275`: an index and a component, with a comma to spare.
fn is_indexed_in_full(rows: &[Line]) -> bool {
    rows.iter().all(|line| width(line) == 2) && indexed(rows).is_ok()
}

fn wrapped(rows: &[Line], ledger: &mut Ledger) -> Result<Published> {
    let vector = rows.iter().map(numbers).collect::<Result<Vec<_>>>()?.concat();
    let place = span(rows[0].number, rows[rows.len() - 1].number);
    ledger.note(format!("read the {} numbers on {place} as one vector", vector.len()));
    Ok(Published::new(vector, Layout::List))
}

fn layout_of_pairs(sheet: &Sheet, first: &Line) -> Layout {
    let is_index =
        |name: &str| is_index_name(name) || INDEX_NAMES.contains(&name.to_lowercase().as_str());
    match first_name(sheet, first) {
        Some(name) if is_index_name(name) => Layout::Marked,
        name => {
            let is_sure = sheet.separator != Separator::Space;
            let has_other_names = is_sure && name.is_some_and(|name| !is_index(name));
            Layout::Indexed { line: first.number, has_other_names }
        }
    }
}

/// An index and a component on each line.
fn indexed(rows: &[Line]) -> Result<Vec<BigInt>> {
    let start = usize::from(fields(rows[0].text).next() != Some("0"));
    let component = |(line, expected): (&Line, usize)| {
        let [index, component] = fields(line.text).take(3).collect::<Vec<_>>()[..] else {
            let found = quoted(line.data());
            return Err(line.error(format!("expected an index and a component, not {found}")));
        };
        if whole(line.number, index)? != expected.into() {
            return Err(line.error(format!(
                "expected index {expected}, not {index}; a line is missing, repeated or out of order"
            )));
        }
        whole(line.number, component)
    };
    rows.iter().zip(start..).map(component).collect()
}

/// One number a line, with no comment to say whether the first ones are a header.
fn one_column(rows: &[Line], ledger: &mut Ledger) -> Result<Published> {
    let mut numbers = column(rows)?;
    if rows[0].data().trim_matches('"') == "0"
        && numbers.len() > 2
        && !numbers[1..].iter().any(Zero::is_zero)
    {
        ledger.note(format!(
            "skipped the 0 on line {} as pandas' name of the column; \
             if it is a component, put the vector on one line",
            rows[0].number
        ));
        numbers.remove(0);
        return Ok(Published::new(numbers, Layout::Bare));
    }
    if let Some(at) = polynomial_modulus(&numbers) {
        return Err(other_rule(&rows[at]));
    }
    let below_second = numbers[2..].iter().all(|component| *component < numbers[1]);
    if starts_at(&numbers, 2) && below_second && numbers.len() > 3 {
        let published = with_header(rows, &[])?;
        ledger.note(format!(
            "the first two numbers of the file were read as the dimension {} and the modulus {}",
            numbers[0], numbers[1]
        ));
        return Ok(published);
    }
    if numbers.len() > 3 && numbers[0] == (numbers.len() - 2).into() && below_second {
        return Err(rows[0].error(
            "the first two numbers may be the dimension and the modulus, or two components; \
             start the file with `# lattice` for the former, or put the vector on one line",
        ));
    }
    Ok(Published::new(numbers, Layout::Bare))
}

/// A vector nearly always starts with 1.
fn starts_at(numbers: &[BigInt], index: usize) -> bool {
    !numbers[0].is_one() && numbers.get(index).is_some_and(One::is_one)
}

/// Where the modulus stands, if these are the dimension, the degree, the modulus and the vector
/// of a binary polynomial lattice rule. LDData puts the base before them.
fn polynomial_modulus(numbers: &[BigInt]) -> Option<usize> {
    let is_rule = |numbers: &[BigInt]| {
        numbers.len() >= 5
            && numbers[0] == (numbers.len() - 3).into()
            && starts_at(numbers, 3)
            && BigInt::from(numbers[2].bits()) == &numbers[1] + 1
    };
    if is_rule(numbers) {
        Some(2)
    } else {
        (numbers[0] == 2.into() && is_rule(&numbers[1..])).then_some(3)
    }
}
