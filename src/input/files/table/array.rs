//! A table of binary numbers, with one point a row: a NumPy array, or doubles in memory.

use std::fmt;
use std::sync::Arc;

use super::cells::{Place, Table, check_size};
use super::dyadic::Spelling;
use super::request::{Layout, Request};
use crate::error::Result;
use crate::input::files::npy::{Array, Dyadic};
use crate::input::wording::refuse;

/// Points that a program hands over, one after another.
#[derive(Clone)]
pub struct Rows {
    pub values: Arc<[f64]>,
    pub dimension: usize,
}

impl fmt::Debug for Rows {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} values in rows of {}", self.values.len(), self.dimension)
    }
}

pub fn of_array(array: &Array, request: &Request) -> Result<Table> {
    table(array.rows, array.columns, request, |row, column| array.get(row, column))
}

pub fn of_rows(Rows { values, dimension }: &Rows, request: &Request) -> Result<Table> {
    if *dimension < 2 {
        refuse!("a design needs two coordinates, but the rows have {dimension}");
    }
    if values.len() % dimension != 0 {
        refuse!("{} values do not fill rows of {dimension}", values.len());
    }
    let element = |row: usize, column: usize| Dyadic::of(values[row * dimension + column]);
    table(values.len() / dimension, *dimension, request, element)
}

/// `element` gives the number in a row and a column, if it is finite.
fn table(
    rows: usize,
    columns: usize,
    request: &Request,
    element: impl Fn(usize, usize) -> Option<Dyadic>,
) -> Result<Table> {
    request.refuse_unused("an array", &[Layout::Lines, Layout::Comment, Layout::Key])?;
    let (rows, columns) = if request.transpose { (columns, rows) } else { (rows, columns) };
    let element = |row, column| match request.transpose {
        true => element(column, row),
        false => element(row, column),
    };
    let mut table = Table::unnamed(columns, &request.columns)?;
    // One of them may yet be skipped as an index.
    check_size(rows, table.series.len().saturating_sub(1))?;
    table.rows = rows;
    for series in &mut table.series {
        let mut spelling = Spelling::for_rows(rows);
        for row in 0..rows {
            let Some(value) = element(row, series.number - 1) else {
                series.lacks(Place::Row(row + 1), "the value is NaN or infinite");
                break;
            };
            spelling.push(value);
        }
        series.fill(spelling);
    }
    Ok(table)
}
