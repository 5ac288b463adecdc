//! Published generating vectors. The formats are told apart by their content.

mod array;
mod columns;
mod component;
mod headed;
mod list;
mod printout;
mod published;
mod tokens;
mod typed;

use component::{FOR_POINTS, MOST_COMPONENTS, fields, other_rule, whole};
pub use published::Published;
pub use typed::parse_components;

use super::delimited::has_cells;
use super::keyword::Keyword;
use super::ledger::Ledger;
use super::lines::{Line, Lines};
use super::table::is_table;
use super::text::Contents;
use crate::error::{Error, Result};
use crate::input::numbers::is_number;
use crate::input::wording::refuse;

/// The vector in a file. Errors do not name the file.
pub fn read_vector(bytes: Vec<u8>, notices: &mut Vec<String>) -> Result<Published> {
    match Contents::of(bytes)? {
        Contents::Array(array) => array::vector(&array),
        Contents::Text { text, .. } => {
            let mut ledger = Ledger::default();
            let text = tokens::without_block_comments(&text, &mut ledger);
            let published = parse(&text, &mut ledger)?;
            notices.extend(ledger.into_notices());
            Ok(published)
        }
    }
}

/// Whatever stopped the reading of a table of points, the remedy is the other command.
fn pointing_to_tables(error: Error, text: &str, data: &[Line]) -> Error {
    let rows = data.iter().flat_map(|line| line.text.split(';'));
    let numbers = |row| fields(row).filter(|it| is_number(it.trim_matches(['[', ']']))).count();
    let mut widths = rows.filter(|row| numbers(row) > 1).map(|row| fields(row).count());
    let has_rows = widths.next().is_some_and(|first| widths.next() == Some(first));
    if has_rows || is_table(text) { Error::input(format!("{error}; {FOR_POINTS}")) } else { error }
}

fn parse(text: &str, ledger: &mut Ledger) -> Result<Published> {
    let lines: Vec<_> = Lines::of(text).take(MOST_COMPONENTS + 1).collect();
    if lines.len() > MOST_COMPONENTS {
        refuse!("the file is past the limit of {MOST_COMPONENTS} lines");
    }
    let data: Vec<_> = lines.iter().copied().filter(has_cells).collect();
    let Some(first) = data.first() else { refuse!("the file holds no generating vector") };
    if data.iter().flat_map(|line| fields(line.text)).nth(2 * MOST_COMPONENTS).is_some() {
        refuse!("the file is past the limit of {MOST_COMPONENTS} components");
    }
    let has_header = declares_header(&lines, &data);
    // The comments of a header are read with it, unless they may be components.
    let body = data.get(2).filter(|_| matches!(has_header, Ok(true))).map_or(0, |it| it.number);
    let is_skipped = |line: &&Line| {
        line.number >= body || Line { text: line.comment, ..**line }.has_only_numbers()
    };
    lines.iter().filter(is_skipped).for_each(|line| ledger.enter(line, Line::has_only_numbers));
    if first.data() == "Ordinary" {
        return headed::builder_machine(&data, ledger);
    }
    if let Some(line) = data.iter().find(|line| line.data().starts_with("Ordinary Lattice")) {
        return headed::builder_text(line, &data, ledger);
    }
    if let Some(line) = data.iter().find(|line| names_other_construction(line)) {
        return Err(other_rule(line));
    }
    if has_header? {
        return headed::with_header(&data, &lines);
    }
    let with_remedy = |error| pointing_to_tables(error, text, &data);
    if let Some(published) = printout::vector(&data, ledger).map_err(with_remedy)? {
        return Ok(published);
    }
    match list::vector(&data, ledger).map_err(with_remedy)? {
        Some(published) => Ok(published),
        None => columns::vector(text, ledger).map_err(with_remedy),
    }
}

/// LatNet Builder 2020 starts with the name of the construction.
fn names_other_construction(line: &Line) -> bool {
    let is_named = ["Polynomial", "Sobol", "Explicit"].iter().any(|it| line.data().starts_with(it));
    is_named && !line.text.contains('=') || line.data().starts_with("Polynomial Lattice")
}

/// A header starts with a lone number. That is above 1, unlike the first of nearly every vector.
fn may_start_header(first: &Line) -> bool {
    match fields(first.text).take(2).collect::<Vec<_>>()[..] {
        [field] => whole(first.number, field).is_ok_and(|number| number > 1.into()),
        _ => false,
    }
}

/// Whether the comments say that the dimension and the modulus come first.
fn declares_header(lines: &[Line], data: &[Line]) -> Result<bool> {
    let may_have_header = may_start_header(&data[0]);
    match Keyword::of(&lines[0], may_have_header) {
        Some(Keyword::Lattice) => return Ok(true),
        Some(Keyword::DigitalNet) => {
            return Err(lines[0].error("this is a digital net; use `meshcert certify points`"));
        }
        Some(Keyword::Sobol | Keyword::Other) => return Err(other_rule(&lines[0])),
        None if !may_have_header => return Ok(counts_one_dimension(data)),
        None => {}
    }
    if let Some(line) = lines.iter().find(|line| announces_other_parameters(line)) {
        return Err(other_rule(line));
    }
    let is_counted = data[0].data().parse() == Ok(data.len().saturating_sub(2));
    let is_called_lattice = lines.iter().any(|line| line.comment.eq_ignore_ascii_case("lattice"));
    Ok((is_counted && is_called_lattice)
        || counts_dimensions(&data[0])
        || lines.iter().any(|line| line.remarks("parameters for a lattice")))
}

/// LatNet Builder writes no keyword, but these comments.
fn announces_other_parameters(line: &Line) -> bool {
    line.remarks("parameters for a polynomial")
        || line.remarks("parameters for a digital")
        || (has_cells(line) && line.remarks("polynomial modulus"))
}

/// `1 # dimension`, which is a header although it starts with 1.
fn counts_one_dimension(data: &[Line]) -> bool {
    data.len() == 3
        && data[0].data() == "1"
        && data[0].remarks("dimension")
        && data[1].remarks("modulus")
}

/// `250 # dimensions`.
fn counts_dimensions(line: &Line) -> bool {
    line.remarks("dimensions") || line.comment.to_lowercase().ends_with("dimension")
}
