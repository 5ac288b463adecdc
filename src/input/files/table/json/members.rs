//! The members of a list or an object, as the points of a table or as its columns.

use std::cell::OnceCell;
use std::collections::HashMap;

use super::super::cells::{Place, Series, Table, check_size, check_width, no_points};
use super::super::picks::{MOST_COLUMNS, tidy_name};
use super::super::request::Request;
use super::value::{Item, Items, Value};
use crate::certificate::quoted;
use crate::error::Result;
use crate::input::files::ledger::Ledger;
use crate::input::files::stand_ins::is_missing;
use crate::input::numbers::{Numeral, is_digits, is_number};

pub struct Members<'a> {
    text: &'a str,
    request: &'a Request,
    /// Where the lines of the text end, once a flaw needs its place.
    line_ends: OnceCell<Vec<usize>>,
}

impl<'a> Members<'a> {
    pub fn new(text: &'a str, request: &'a Request) -> Self {
        Self { text, request, line_ends: OnceCell::new() }
    }

    /// `header` is a list of names that stands beside `list`. One may also be its first member.
    pub fn of_list<'b>(
        &self,
        mut list: Items<'b>,
        mut header: Option<Value<'b>>,
        ledger: &mut Ledger,
    ) -> Result<Table> {
        let Some(Item { value: first, .. }) = list.clone().next() else { return Err(no_points()) };
        if first.is_scalar() {
            return Err(first.error(
                "expected a list of points, each in brackets; \
                 for a generating vector, use `meshcert certify lattice`",
            ));
        }
        let is_name = |it: Item| {
            it.value.is_string() && !is_number(it.value.cell()) && !is_missing(it.value.cell())
        };
        if first.is_array() && first.items().next().is_some() && first.items().all(is_name) {
            ledger.note(format!(
                "skipped a header on line {}: {}",
                first.line(),
                quoted(&first.text().replace('"', ""))
            ));
            header = list.next().map(|item| item.value);
        }
        if self.request.transpose { self.as_columns(list) } else { self.as_points(list, header) }
    }

    pub fn as_points<'b>(
        &self,
        rows: impl Iterator<Item = Item<'b>> + Clone,
        header: Option<Value>,
    ) -> Result<Table> {
        let Some(Item { value: first, .. }) = rows.clone().next() else { return Err(no_points()) };
        if first.is_object() {
            return self.as_records(rows.map(|row| row.value));
        }
        let width = first.items().count();
        let mut table = match header.filter(|header| header.items().count() == width) {
            Some(header) => self.table(header.items().map(|item| item.value.string()))?,
            None => Table::unnamed(width, &self.request.columns)?,
        };
        for (Item { value: row, .. }, number) in rows.zip(1..) {
            let mut count = 0;
            for item in row.items() {
                if count == width || item.key.is_some() {
                    let cause = format!("is not like the first, which has {width} values");
                    return Err(row.error(format!("point {number} {cause}")));
                }
                if let Some(series) = table.column(count) {
                    self.push(series, &item.value);
                }
                count += 1;
            }
            if count < width {
                return Err(
                    row.error(format!("point {number} has no value in column {}", count + 1))
                );
            }
            table.end_row()?;
        }
        Ok(table)
    }

    /// Each key that some record has is a column.
    fn as_records<'b>(&self, records: impl Iterator<Item = Value<'b>> + Clone) -> Result<Table> {
        let mut places = HashMap::new();
        let mut names = Vec::new();
        for (record, number) in records.clone().zip(1..) {
            if !record.is_object() {
                return Err(record.error(format!("point {number} has no keys, unlike the first")));
            }
            for item in record.items() {
                places.entry(item.label()).or_insert_with(|| {
                    names.push(item.name());
                    names.len() - 1
                });
                check_width(names.len())?;
            }
            check_size(number, 0)?;
        }
        let mut table = self.table(names.into_iter())?;
        // For each column, the number of the last record that had its key.
        let mut filled = vec![0; places.len()];
        let lack =
            |series: &mut Series, number| series.lacks(Place::Row(number), "the key is missing");
        for (record, number) in records.zip(1..) {
            for item in record.items() {
                let place = places[item.label()];
                let last = std::mem::replace(&mut filled[place], number);
                if last == number {
                    let key = quoted(item.label());
                    return Err(record.error(format!("point {number} repeats the key {key}")));
                }
                let Some(series) = table.column(place) else { continue };
                if last + 1 < number {
                    lack(series, last + 1);
                }
                self.push(series, &item.value);
            }
            table.end_row()?;
        }
        for series in table.series.iter_mut().filter(|it| filled[it.number - 1] < table.rows) {
            lack(series, filled[series.number - 1] + 1);
        }
        Ok(table)
    }

    pub fn as_columns<'b>(&self, columns: impl Iterator<Item = Item<'b>>) -> Result<Table> {
        let columns: Vec<_> = columns.take(MOST_COLUMNS + 1).collect();
        let mut table = self.table(columns.iter().map(Item::name))?;
        let Some(first) = table.series.first() else { return Err(no_points()) };
        let (model, title) = (columns[first.number - 1].value, first.title());
        table.rows = model.items().count();
        let labels: Vec<_> =
            model.items().filter(|_| model.is_object()).map(|it| it.label()).collect();
        check_size(table.rows, table.series.len() - 1)?;
        for series in &mut table.series {
            let column = columns[series.number - 1].value;
            let own = column.items().filter(|_| column.is_object()).map(|item| item.label());
            if column.items().count() != table.rows || !own.eq(labels.iter().copied()) {
                return Err(column.error(format!(
                    "{} does not have the same rows as {title}; fix it, or pick the coordinates with --columns",
                    series.title()
                )));
            }
            column.items().for_each(|item| self.push(series, &item.value));
        }
        Ok(table)
    }

    /// pandas numbers the columns that have no names.
    fn table(&self, names: impl Iterator<Item = String>) -> Result<Table> {
        let name = |name: String| if is_digits(&name) { String::new() } else { tidy_name(&name) };
        let names: Vec<_> = names.take(MOST_COLUMNS + 1).map(name).collect();
        Table::new(&names, &self.request.columns)
    }

    fn push(&self, series: &mut Series, cell: &Value) {
        // A comma in a string may set off thousands.
        let numeral = Numeral::parse(cell.cell()).filter(|_| !cell.cell().contains(','));
        series.push(cell.cell(), numeral.as_ref(), || {
            let ends = self
                .line_ends
                .get_or_init(|| self.text.match_indices('\n').map(|it| it.0).collect());
            Place::Line(1 + ends.partition_point(|&end| end < cell.start))
        });
    }
}
