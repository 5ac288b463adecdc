//! Which columns are coordinates, and which are an index, labels or a margin.

use super::advice::{Advice, columns_flag};
use super::bounds::Bounds;
use super::cells::{Place, Series, Table, check_size, no_points};
use super::request::Request;
use crate::error::Result;
use crate::input::files::delimited::is_index_name;
use crate::input::files::ledger::Ledger;
use crate::input::wording::refuse;

pub fn coordinates(
    table: Table,
    request: &Request,
    advice: &Advice,
    ledger: &mut Ledger,
) -> Result<Vec<Series>> {
    let Table { mut series, rows, unpicked, first_line, .. } = table;
    if rows == 0 {
        return Err(no_points());
    }
    ledger.skip_named(unpicked, ", which --columns leaves out");
    let is_picked = !request.columns.is_empty();
    if !is_picked {
        remove_margins(&mut series);
        for role in [Role::Empty, Role::Labels, Role::Index] {
            let skipped = series.extract_if(.., |column| Role::of(column) == role);
            ledger.skip_named(skipped.map(|column| column.title()).collect(), role.reason());
        }
    }
    refuse_flaws(&series, is_picked, first_line, advice)?;
    if !is_picked && has_unlabelled_index(&series, &request.bounds, ledger)? {
        ledger.skip_named(vec![series.remove(0).title()], Role::Index.reason());
    }
    for index in series.iter().filter(|column| column.is_index) {
        let number = index.number;
        ledger.note(format!(
            "column {number} is the table's index, but --columns makes it a coordinate"
        ));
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
    if series.len() > rows && !request.transpose {
        ledger.note(format!(
            "read {rows} points of {} coordinates each; for the other reading, give --transpose",
            series.len()
        ));
    }
    Ok(series)
}

/// A spreadsheet saves the blank columns to the left and right of a table.
fn remove_margins(series: &mut Vec<Series>) {
    while series.pop_if(|column| column.is_blank()).is_some() {}
    series.drain(..series.iter().take_while(|column| column.is_blank()).count());
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Empty,
    Labels,
    Index,
    Coordinate,
}

impl Role {
    pub fn of(column: &Series) -> Self {
        let is_named_index = !column.name.is_empty() && is_index_name(&column.name);
        // A column `ID` of fractions is an inner diameter.
        let may_number_rows = || column.flaw.is_some() || column.is_whole();
        if column.is_blank() {
            Self::Empty
        } else if column.is_labels() {
            Self::Labels
        } else if column.is_index || (is_named_index && may_number_rows()) {
            Self::Index
        } else {
            Self::Coordinate
        }
    }

    fn reason(self) -> &'static str {
        match self {
            Self::Empty => " as empty",
            Self::Labels => " as labels",
            Self::Index => " as an index",
            Self::Coordinate => unreachable!("a coordinate is not skipped"),
        }
    }
}

fn refuse_flaws(
    series: &[Series],
    is_picked: bool,
    first_line: Option<usize>,
    advice: &Advice,
) -> Result<()> {
    let flaws = series.iter().filter_map(|column| Some((column, column.flaw.as_ref()?)));
    let Some((column, flaw)) = flaws.min_by_key(|(_, flaw)| flaw.place) else { return Ok(()) };
    let is_index =
        |column: &Series| !is_picked && column.number == series[0].number && column.counts_rows();
    let sound: Vec<_> = series.iter().filter(|it| it.flaw.is_none() && !is_index(it)).collect();
    let is_on_top = first_line.map(Place::Line) == Some(flaw.place) && !column.values.is_empty();
    let mut remedy = "fix it".to_owned();
    if let Place::Line(line) = flaw.place
        && advice.has_lines()
        && (is_on_top || (!is_picked && sound.len() < 2))
    {
        remedy += &format!(", or if the line is no point, give {}", advice.without([line..=line]));
    }
    // Without this column, a header such as `x,1,2` would pass for a point.
    let may_be_header = is_on_top && column.has_one_word();
    if !may_be_header && sound.len() >= 2 && sound.is_sorted_by_key(|it| it.number) {
        remedy += &format!(", or if the column is no coordinate, give {}", columns_flag(sound));
    } else if !may_be_header && is_picked {
        remedy += ", or pick other --columns";
    }
    refuse!("{}, {}: {}; {}", flaw.place, column.title(), flaw.cause, advice.or(remedy))
}

/// A first column that counts the rows may be an index, or the first coordinate of a sorted
/// Latin hypercube.
fn has_unlabelled_index(series: &[Series], given: &[Bounds], ledger: &mut Ledger) -> Result<bool> {
    let [first, others @ ..] = series else { return Ok(false) };
    if others.len() < 2 || !first.counts_rows() {
        return Ok(false);
    }
    let may_be_coordinate = match given {
        [] => Bounds::default().hold(first) || others.iter().all(Series::is_whole),
        [all] => all.hold(first),
        each => return Ok(each.len() == others.len()),
    };
    let is_named_alike = !first.name.is_empty() && stem(&first.name) == stem(&others[0].name);
    if !may_be_coordinate && !is_named_alike {
        return Ok(true);
    }
    let without = columns_flag(others);
    if first.name.is_empty() {
        refuse!(
            "{} counts the rows, so it may be an index or a coordinate; say which with {without} \
             or {}",
            first.title(),
            columns_flag(series)
        );
    }
    ledger.note(format!(
        "{} counts the rows, and was read as a coordinate; if it is an index, give {without}",
        first.title()
    ));
    Ok(false)
}

/// The `X` of `X1`.
fn stem(name: &str) -> &str {
    name.trim_end_matches(|digit: char| digit.is_ascii_digit())
}
