//! Tables of points. Each format fills a [`Table`], whose columns are then chosen and bounded.
//! What is not in the table is in the [`Ledger`].

mod advice;
mod array;
mod bounds;
mod cells;
mod dyadic;
mod json;
mod logarithm;
mod marks;
mod net;
mod picks;
mod request;
mod roles;
mod sheet;
mod sobol;
#[cfg(any(page, test))]
pub mod survey;
#[cfg(test)]
mod tests;

use std::borrow::Cow;

use advice::Advice;
pub use array::Rows;
pub use bounds::parse_bounds;
use cells::Table;
use picks::Pick;
pub use picks::{parse_comment, parse_lines, parse_picks};
pub use request::Request;

use super::delimited::has_cells;
use super::keyword::Keyword;
use super::ledger::{Ledger, Skipped};
use super::lines::{Line, Lines};
use super::text::Contents;
use crate::certificate::{Column, Ranges};
use crate::error::Result;
use crate::input::numbers::is_number;
use crate::input::wording::refuse;

/// The coordinates of the points in a file. Errors do not name the file.
pub fn read_table(
    bytes: Vec<u8>,
    request: &Request,
    notices: &mut Vec<String>,
) -> Result<Vec<Column>> {
    let mut ledger = Ledger::default();
    let mut advice = Advice::default();
    let (table, is_legacy) = from_bytes(bytes, request, &mut advice, &mut ledger)?;
    let columns = columns(table, request, &advice, &mut ledger)?;
    if is_legacy && columns.iter().flat_map(|it| &it.name).any(|name| !name.is_ascii()) {
        ledger.note("the file is not Unicode, so its names were read as Windows-1252");
    }
    notices.extend(ledger.into_notices());
    Ok(columns)
}

/// The coordinates of points in memory. No column of those is taken for an index.
pub fn read_rows(
    rows: &Rows,
    mut request: Request,
    notices: &mut Vec<String>,
) -> Result<Vec<Column>> {
    let mut ledger = Ledger::default();
    let mut table = array::of_rows(rows, &request)?;
    // There is no file to account for, and the caller knows the columns.
    table.unpicked.clear();
    if request.columns.is_empty() {
        request.columns.push(Pick::Numbers(1, table.width()));
    }
    let columns = columns(table, &request, &Advice::default(), &mut ledger)?;
    notices.extend(ledger.into_notices());
    Ok(columns)
}

/// Whether `text` is a table with no flaw, whatever the range of its values.
pub fn is_table(text: &str) -> bool {
    let (request, mut advice, mut unheard) = Default::default();
    let table = from_text(text, &request, &mut advice, &mut unheard);
    table.and_then(|table| roles::coordinates(table, &request, &advice, &mut unheard)).is_ok()
}

fn columns(
    table: Table,
    request: &Request,
    advice: &Advice,
    ledger: &mut Ledger,
) -> Result<Vec<Column>> {
    let (separator, is_anonymous) = (table.separator, table.is_anonymous);
    let mut coordinates = roles::coordinates(table, request, advice, ledger)?;
    let all = bounds::for_each(&request.bounds, coordinates.len())?;
    if let Some(separator) = separator {
        marks::judge(&coordinates, &all, separator, ledger)?;
    }
    bounds::refuse_outside(&coordinates, &all, request.bounds.len(), advice)?;
    if is_anonymous {
        coordinates.iter_mut().for_each(|series| series.name.clear());
    }
    coordinates.into_iter().zip(all).map(|(it, own)| bounds::column(it, own, ledger)).collect()
}

/// Also says whether some bytes were not Unicode.
fn from_bytes(
    bytes: Vec<u8>,
    request: &Request,
    advice: &mut Advice,
    ledger: &mut Ledger,
) -> Result<(Table, bool)> {
    Ok(match Contents::of(bytes)? {
        Contents::Array(array) => (array::of_array(&array, request)?, false),
        Contents::Text { text, is_legacy } => {
            (from_text(&text, request, advice, ledger)?, is_legacy)
        }
    })
}

fn from_text(
    text: &str,
    request: &Request,
    advice: &mut Advice,
    ledger: &mut Ledger,
) -> Result<Table> {
    let count = text.trim_end().bytes().filter(|&byte| byte == b'\n').count() as u128 + 1;
    let text = &listed_lines(text, count, request.lines.as_ref(), ledger)?;
    let lines = Lines::of(text);
    let start: Vec<_> = lines.clone().filter(has_cells).take(3).collect();
    let keyword = lines.clone().next().zip(start.first()).and_then(|(first, data)| {
        // The header of every LDData format starts with a lone number, and no table does.
        let has_header = is_number(data.data()) && !data.text.contains(',');
        // Or else the number counts rows of points.
        let has_places = start.get(1).is_some_and(|row| row.text.contains('.'));
        Some((Keyword::of(&first, has_header)?, first)).filter(|_| has_header && !has_places)
    });
    let is_sobol = match keyword {
        Some((Keyword::DigitalNet, _)) => {
            return net::table(&parameters(lines, ledger), request, ledger);
        }
        Some((Keyword::Lattice, first)) => {
            return Err(first.error("this is a generating vector; use `meshcert certify lattice`"));
        }
        Some((Keyword::Other, first)) => {
            return Err(first.error(
                "of LDData's formats only `dnet`, `sobol` and `soboljk` give points; \
                 save the points, or their net, instead",
            ));
        }
        Some((Keyword::Sobol, _)) => start[0].data() == "1",
        None => sobol::has_polynomials(&start),
    };
    if is_sobol {
        return sobol::table(&parameters(lines, ledger), request, ledger);
    }
    if let Some(table) = json::table(text, request, ledger)? {
        return Ok(table);
    }
    advice.lines = request.lines.clone().or_else(|| Ranges::union([1..=count]));
    sheet::table(text, request, advice, ledger)
}

/// `text`, which has `count` lines, with those blank that are not `listed`.
fn listed_lines<'a>(
    text: &'a str,
    count: u128,
    listed: Option<&Ranges>,
    ledger: &mut Ledger,
) -> Result<Cow<'a, str>> {
    let Some(listed) = listed else { return Ok(text.into()) };
    if listed.first() > count {
        refuse!("--lines starts at {}, but the file has {count} lines", listed.first());
    }
    let mut kept = String::new();
    for (line, number) in text.lines().zip(1..) {
        if listed.contains(number as u128) {
            kept += line;
        } else if number as u128 <= count {
            ledger.skip(Skipped::Unlisted, number, line);
        }
        kept.push('\n');
    }
    Ok(kept.into())
}

/// The lines of a file that describes a net.
fn parameters<'a>(lines: Lines<'a>, ledger: &mut Ledger) -> Vec<Line<'a>> {
    lines.inspect(|line| ledger.enter(line, Line::has_only_numbers)).filter(has_cells).collect()
}
