//! A table in a NumPy array, with one point a row.

use super::Request;
use super::cells::{Flaw, Place, Table, check_size};
use crate::error::Result;
use crate::input::files::npy::Array;

pub fn table(array: &Array, request: &Request) -> Result<Table> {
    let mut table = Table::unnamed(array.columns, &request.columns)?;
    // One of them may yet be skipped as an index.
    check_size(array.rows, table.series.len() - 1)?;
    table.rows = array.rows;
    for series in &mut table.series {
        for row in 0..array.rows {
            let Some(value) = array.get(row, series.number - 1) else {
                let cause = "the value is NaN or infinite".to_owned();
                series.flaw = Some(Flaw { place: Place::Row(row + 1), cause });
                series.has_values = true;
                break;
            };
            series.push_dyadic(value);
        }
    }
    Ok(table)
}
