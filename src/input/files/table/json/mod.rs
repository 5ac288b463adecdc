//! A table in JSON: rows, records or columns, at the top or under a key.

mod value;

use value::{Item, Items, Value};

use super::cells::{Place, Series, Table, check_size, no_points};
use super::picks::{MOST_COLUMNS, tidy_name};
use super::request::Request;
use crate::certificate::quoted;
use crate::error::Result;
use crate::input::files::lines::Line;
use crate::input::files::numeral::Numeral;
use crate::input::numbers::is_digits;
use crate::input::wording::listed;

/// Where an object holds several tables, the points are under one of these keys.
const POINT_KEYS: [&str; 6] = ["x", "points", "design", "data", "sample", "samples"];

/// How many objects may stand around the table.
const DEPTH: usize = 4;

/// Whether the `first` line with data starts JSON, and not a header such as `[mm],[mm]` or R's `[,1]`.
pub fn starts_as_json(first: &Line) -> bool {
    let inner = first.data().strip_prefix('[').map(str::trim_start);
    first.data().starts_with('{')
        || inner.is_some_and(|inner| !inner.starts_with(|it: char| it.is_alphabetic() || it == ','))
}

pub fn table(text: &str, request: &Request, notices: &mut Vec<String>) -> Result<Table> {
    let values = Value::all_of(text)?;
    let Some(Item { value, .. }) = values.clone().next() else { return Err(no_points()) };
    if values.clone().nth(1).is_some() {
        return by_rows(values, None, request);
    }
    if value.is_object()
        && value.items().any(|it| it.label() == "format" && it.value.cell() == "meshcert")
    {
        return Err(value.error("this is no table of points; `meshcert verify` reads certificates"));
    }
    let mut value = value;
    let mut names = None;
    for _ in 0..DEPTH {
        let Some(inner) = inner_table(&value)? else { break };
        notices.push(format!("read the points under the key {}", quoted(&inner.name())));
        // pandas' `split` and others keep the header beside the rows.
        names = value.items().find(|item| item.label() == "columns").map(|item| item.value);
        value = inner.value;
    }
    if value.is_array() || is_keyed_by_row(&value) {
        by_rows(value.items(), names, request)
    } else {
        by_columns(&value, request, notices)
    }
}

/// Whether some item of `value` has items of its own.
fn is_nested(value: &Value) -> bool {
    let has_items = |item: Item| item.value.items().next().is_some();
    match value.is_array() {
        true => value.items().next().is_some_and(has_items),
        false => value.items().any(has_items),
    }
}

/// The member of an object that holds the table, unless the object is the table.
fn inner_table<'a>(value: &Value<'a>) -> Result<Option<Item<'a>>> {
    if !value.is_object() {
        return Ok(None);
    }
    let tables: Vec<_> = value.items().filter(|item| is_nested(&item.value)).collect();
    let is_usual = |item: &&Item| POINT_KEYS.contains(&item.label().to_lowercase().as_str());
    let usual: Vec<_> = tables.iter().filter(is_usual).collect();
    match (&tables[..], &usual[..]) {
        ([], _) => Ok(None),
        ([only], _) | (_, &[only]) => Ok(Some(*only)),
        ([_, second, ..], _) => {
            let keys = listed(tables.iter().take(3).map(|item| quoted(&item.name())), "and");
            Err(second.value.error(format!("there are tables under {keys}; keep one in the file")))
        }
    }
}

/// pandas' `index`: `{"0": {"x": …}, "1": …}`.
fn is_keyed_by_row(value: &Value) -> bool {
    let is_record = |row: Value| row.is_object() && row.items().any(|it| !is_digits(it.label()));
    value.items().next().is_some_and(|item| is_digits(item.label()) && is_record(item.value))
}

fn push(series: &mut Series, cell: &Value) {
    // A comma in a string may set off thousands.
    let numeral = Numeral::parse(cell.cell()).filter(|_| !cell.cell().contains(','));
    series.push(cell.cell(), numeral.as_ref(), || Place::Line(cell.line()));
}

/// The names of the columns. pandas numbers those that have none.
fn names_of(items: impl Iterator<Item = String>) -> Vec<String> {
    let name = |name: String| if is_digits(&name) { String::new() } else { tidy_name(&name) };
    items.take(MOST_COLUMNS + 1).map(name).collect()
}

fn by_rows(rows: Items, header: Option<Value>, request: &Request) -> Result<Table> {
    let Some(Item { value: first, .. }) = rows.clone().next() else { return Err(no_points()) };
    if first.is_scalar() {
        return Err(first.error(
            "expected a list of points, each in brackets; \
             for a generating vector, use `meshcert certify lattice`",
        ));
    }
    refuse_repeats(&first)?;
    let keys: Vec<_> = first.items().take(MOST_COLUMNS + 1).map(|item| item.label()).collect();
    let names = match header.filter(|it| first.is_array() && it.items().count() == keys.len()) {
        Some(header) => names_of(header.items().map(|item| item.value.string())),
        None => names_of(first.items().map(|item| item.name())),
    };
    let mut table = Table::new(&names, &request.columns)?;
    // The last row that had a value in each column.
    let mut filled = vec![0; keys.len()];
    for (Item { value: row, .. }, number) in rows.zip(1..) {
        for (item, order) in row.items().zip(0..) {
            let place = match keys.get(order) {
                Some(key) if *key == item.label() => Some(order),
                _ => keys.iter().position(|key| row.is_object() && *key == item.label()),
            };
            let Some(place) = place.filter(|&place| filled[place] < number) else {
                return Err(row.error(format!("point {number} {}", unlike(&item, keys.len()))));
            };
            filled[place] = number;
            if let Some(series) = table.column(place) {
                push(series, &item.value);
            }
        }
        if let Some(place) = filled.iter().position(|&last| last < number) {
            let column =
                if row.is_object() { quoted(keys[place]) } else { (place + 1).to_string() };
            return Err(row.error(format!("point {number} has no value in column {column}")));
        }
        table.end_row()?;
    }
    Ok(table)
}

fn unlike(item: &Item, width: usize) -> String {
    match item.key {
        Some(_) => format!("repeats the key {}, or the first point lacks it", quoted(item.label())),
        None => format!("is not like the first, which has {width} values"),
    }
}

fn refuse_repeats(object: &Value) -> Result<()> {
    let mut seen = std::collections::HashSet::new();
    match object.items().find(|item| item.key.is_some() && !seen.insert(item.label())) {
        Some(item) => {
            Err(item.value.error(format!("the key {} is there twice", quoted(item.label()))))
        }
        None => Ok(()),
    }
}

fn by_columns(object: &Value, request: &Request, notices: &mut Vec<String>) -> Result<Table> {
    refuse_repeats(object)?;
    let columns: Vec<_> = object.items().filter(|item| !item.value.is_scalar()).collect();
    let mut table = Table::new(&names_of(columns.iter().map(Item::name)), &request.columns)?;
    let Some(first) = table.series.first().map(|series| columns[series.number - 1]) else {
        return Err(no_points());
    };
    table.rows = first.value.items().count();
    check_size(table.rows, table.series.len() - 1)?;
    for series in &mut table.series {
        let column = columns[series.number - 1];
        let labels = column.value.items().map(|item| item.label());
        if !labels.eq(first.value.items().map(|item| item.label())) {
            return Err(column.value.error(format!(
                "{} does not have the same rows as {}; fix it, or leave it out with --columns",
                quoted(&column.name()),
                quoted(&first.name())
            )));
        }
        column.value.items().for_each(|item| push(series, &item.value));
    }
    if request.columns.is_empty() {
        let key = quoted(&first.name());
        notices
            .push(format!("read each of the {} lists, from {key} on, as a column", columns.len()));
    }
    Ok(table)
}
