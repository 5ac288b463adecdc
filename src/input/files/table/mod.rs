//! Tables of points. Each format fills a [`Table`], whose columns are then chosen and bounded.

mod array;
mod bounds;
mod cells;
mod json;
mod net;
mod picks;
mod request;
mod roles;
mod sheet;
mod spelling;
#[cfg(test)]
mod tests;

pub use array::Rows;
pub use bounds::parse_bounds;
use cells::Table;
use picks::Pick;
pub use picks::parse_picks;
pub use request::Request;

use super::delimited::has_cells;
use super::keyword::Keyword;
use super::lines::Lines;
use super::numeral::is_number;
use super::text::Contents;
use crate::certificate::Column;
use crate::error::Result;

/// The coordinates of the points in a file. Errors do not name the file.
pub fn read_table(
    bytes: Vec<u8>,
    request: &Request,
    notices: &mut Vec<String>,
) -> Result<Vec<Column>> {
    columns(Contents::of(bytes)?, request, notices)
}

/// The coordinates of points in memory. No column of those is taken for an index.
pub fn read_rows(
    rows: &Rows,
    mut request: Request,
    notices: &mut Vec<String>,
) -> Result<Vec<Column>> {
    if request.columns.is_empty() {
        request.columns.push(Pick::Numbers(1, rows.dimension));
    }
    let table = array::of_rows(rows, &request.columns)?;
    bounds::bounded(roles::coordinates(table, &request, notices)?, &request.bounds)
}

/// Whether `text` is a table with no flaw, whatever the range of its values.
pub fn is_table(text: &str) -> bool {
    let request = Request::default();
    let mut unheard = Vec::new();
    let table = from_text(text, &request, &mut unheard);
    table.and_then(|table| roles::coordinates(table, &request, &mut unheard)).is_ok()
}

fn columns(
    contents: Contents,
    request: &Request,
    notices: &mut Vec<String>,
) -> Result<Vec<Column>> {
    let is_legacy = matches!(contents, Contents::Text { is_legacy: true, .. });
    let table = match contents {
        Contents::Array(array) => array::of_array(&array, &request.columns)?,
        Contents::Text { text, .. } => from_text(&text, request, notices)?,
    };
    let coordinates = roles::coordinates(table, request, notices)?;
    if is_legacy && coordinates.iter().any(|series| !series.name.is_ascii()) {
        notices.push("the file is not Unicode, so its names were read as Windows-1252".to_owned());
    }
    bounds::bounded(coordinates, &request.bounds)
}

fn from_text(text: &str, request: &Request, notices: &mut Vec<String>) -> Result<Table> {
    let mut lines = Lines::of(text);
    let (Some(first), Some(data)) = (lines.clone().next(), lines.find(has_cells)) else {
        return Err(cells::no_points());
    };
    // The header of every LDData format starts with a lone number, and no table does.
    let has_header = is_number(data.data()) && !data.text.contains(',');
    match Keyword::of(&first, has_header).filter(|_| has_header) {
        Some(Keyword::DigitalNet) => net::table(text, request, notices),
        Some(Keyword::Lattice) => {
            Err(first.error("this is a generating vector; use `meshcert certify lattice`"))
        }
        Some(Keyword::Other) => Err(first.error(
            "of LDData's formats only `dnet` gives points; save the points, or their net, instead",
        )),
        None if json::starts_as_json(&data) => json::table(text, request, notices),
        None => sheet::table(text, request, notices),
    }
}
