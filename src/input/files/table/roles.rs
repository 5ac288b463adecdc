//! Which columns are coordinates, and which are an index, labels or a margin.

use super::bounds::Bounds;
use super::cells::{Place, Series, Table, check_size, no_points};
use super::request::Request;
use crate::error::{Error, Result};
use crate::input::files::delimited::is_index_name;
use crate::input::numbers::is_digits;
use crate::input::wording::refuse;

pub fn coordinates(
    table: Table,
    request: &Request,
    notices: &mut Vec<String>,
) -> Result<Vec<Series>> {
    let Table { mut series, rows, has_index, .. } = table;
    if rows == 0 {
        return Err(no_points());
    }
    if request.columns.is_empty() {
        remove_margins(&mut series);
        series.retain(|column| is_kept(column, has_index, notices));
        refuse_flaws(&series, "fix it, or leave the column out with --columns")?;
        if let Some(place) = unlabelled_index(&series, &request.bounds, notices)? {
            notices.push(format!("skipped {} as an index", series.remove(place).title()));
        }
    } else {
        refuse_flaws(&series, "fix it, or pick other --columns")?;
        if has_index && series.iter().any(|column| column.number == 1) {
            notices.push(
                "column 1 is the table's index, but --columns makes it a coordinate".to_owned(),
            );
        }
    }
    if series.len() < 2 {
        refuse!(
            "a design needs two coordinates, but the table gives {}; save one point a row, or \
             for a generating vector, use `meshcert certify lattice`",
            series.len()
        );
    }
    if rows < 2 {
        refuse!("a design needs two points, but the table has one row; save one point a row");
    }
    check_size(rows, series.len())?;
    if series.len() > rows {
        notices
            .push(format!("read {rows} points, one a row, of {} coordinates each", series.len()));
    }
    Ok(series)
}

/// A spreadsheet saves the blank columns to the left and right of a table.
fn remove_margins(series: &mut Vec<Series>) {
    while series.pop_if(|column| column.is_blank()).is_some() {}
    series.drain(..series.iter().take_while(|column| column.is_blank()).count());
}

/// False for a blank column, and for one whose content or name says that it labels the rows.
fn is_kept(column: &Series, has_index: bool, notices: &mut Vec<String>) -> bool {
    let is_named_index = !column.name.is_empty() && is_index_name(&column.name);
    let role = if column.is_blank() {
        "empty"
    } else if !column.has_values && column.has_words {
        "labels"
    } else if (has_index && column.number == 1) || (is_named_index && may_number_rows(column)) {
        "an index"
    } else {
        return true;
    };
    notices.push(format!("skipped {} as {role}", column.title()));
    false
}

/// Whether it holds no fraction. A column `ID` of those is an inner diameter.
fn may_number_rows(column: &Series) -> bool {
    column.flaw.is_some() || is_whole(column)
}

fn is_whole(column: &Series) -> bool {
    column.numbers().all(|number| is_digits(number.trim_start_matches('-')))
}

fn refuse_flaws(series: &[Series], remedy: &str) -> Result<()> {
    let flaws = series.iter().filter_map(|column| Some((column, column.flaw.as_ref()?)));
    let Some((column, flaw)) = flaws.min_by_key(|(_, flaw)| flaw.place) else { return Ok(()) };
    let place = match flaw.place {
        Place::Line(line) => format!("line {line}"),
        Place::Row(row) => format!("row {row}"),
    };
    Err(Error::input(format!("{place}, {}: {}; {remedy}", column.title(), flaw.cause)))
}

/// A first column that counts the rows may be an index, or the first coordinate of a sorted
/// Latin hypercube. Gives its place if it is an index.
fn unlabelled_index(
    series: &[Series],
    given: &[Bounds],
    notices: &mut Vec<String>,
) -> Result<Option<usize>> {
    let [first, others @ ..] = series else { return Ok(None) };
    if others.len() < 2 || !first.counts_rows() {
        return Ok(None);
    }
    let may_be_coordinate = match given {
        [] => Bounds::default().hold(first) || others.iter().all(is_whole),
        [all] => all.hold(first),
        each => return Ok((each.len() == others.len()).then_some(0)),
    };
    let is_named_alike = !first.name.is_empty() && stem(&first.name) == stem(&others[0].name);
    if !may_be_coordinate && !is_named_alike {
        return Ok(Some(0));
    }
    let last = others[others.len() - 1].number;
    let without = format!("--columns {}..{last}", others[0].number);
    if first.name.is_empty() {
        refuse!(
            "{} counts the rows, so it may be an index or a coordinate; say which with {without} \
             or --columns {}..{last}",
            first.title(),
            first.number
        );
    }
    notices.push(format!(
        "{} counts the rows, and was read as a coordinate; if it is an index, give {without}",
        first.title()
    ));
    Ok(None)
}

/// The `X` of `X1`.
fn stem(name: &str) -> &str {
    name.trim_end_matches(|digit: char| digit.is_ascii_digit())
}
