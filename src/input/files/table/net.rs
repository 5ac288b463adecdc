//! LDData's `dnet`: the generating matrices of a digital net, and from them its first points.

use num_bigint::BigInt;

use super::cells::{Series, Table, check_size};
use super::dyadic::Spelling;
use super::request::{Layout, Request};
use crate::algebra::is_prime;
use crate::certificate::quoted;
use crate::error::Result;
use crate::input::files::ledger::Ledger;
use crate::input::files::lines::Line;
use crate::input::files::npy::Dyadic;
use crate::input::numbers::spell_quotient;
use crate::input::wording::refuse;

/// Coordinates are whole multiples of 1/`denominator`, which is base^digits.
pub struct Digits {
    pub base: u128,
    pub denominator: u128,
}

impl Digits {
    /// The sum digit by digit, with no carry.
    fn add(&self, mut left: u128, mut right: u128) -> u128 {
        if self.base == 2 {
            return left ^ right;
        }
        let mut sum = 0;
        let mut unit = 1;
        while unit < self.denominator {
            sum += (left % self.base + right % self.base) % self.base * unit;
            left /= self.base;
            right /= self.base;
            unit *= self.base;
        }
        sum
    }

    /// Point i is the sum of the columns of `matrix`, each taken as often as its digit of i says.
    /// From i − 1 to i, the lowest digit that is not 0 and all below it grow by 1 modulo the base.
    fn for_each_value(&self, matrix: &[u128], size: usize, mut take: impl FnMut(u128)) {
        let mut value = 0;
        for next in 1..=size as u128 {
            take(value);
            let mut rest = next;
            for column in matrix {
                value = self.add(value, *column);
                if rest % self.base != 0 {
                    break;
                }
                rest /= self.base;
            }
        }
    }

    fn fill(&self, series: &mut Series, matrix: &[u128], size: usize) {
        if self.base != 2 {
            return self.for_each_value(matrix, size, |value| {
                let spell = |out: &mut _| spell_quotient(false, value, self.denominator, out);
                series.push_spelt(spell).expect("not zero");
            });
        }
        let exponent = -self.denominator.ilog2().cast_signed();
        let mut spelling = Spelling::for_rows(size);
        self.for_each_value(matrix, size, |mantissa| {
            spelling.push(Dyadic { is_negative: false, mantissa, exponent });
        });
        series.fill(spelling);
    }
}

/// The header is the base, the dimension, the number of columns or of points, and the digits.
pub fn table(lines: &[Line], request: &Request, ledger: &mut Ledger) -> Result<Table> {
    let [base, dimension, extent, digits, matrices @ ..] = lines else {
        return Err(lines[lines.len() - 1].error("the file ends inside its header of four lines"));
    };
    let digits = digits_of(base, digits)?;
    if number(dimension, dimension.data())? != matrices.len() as u128 || matrices.is_empty() {
        return Err(dimension.error(format!(
            "the header declares {} matrices, but the file holds {}; it may be cut short or edited",
            dimension.data(),
            matrices.len()
        )));
    }
    let columns = matrices[0].text.split_whitespace().count();
    let points = u32::try_from(columns).ok().and_then(|columns| digits.base.checked_pow(columns));
    if ![Some(columns as u128), points].contains(&Some(number(extent, extent.data())?)) {
        return Err(extent.error(format!("this does not agree with matrices of {columns} columns")));
    }
    let matrix = |coordinate: usize| matrix(&matrices[coordinate], columns, &digits);
    first_points(&digits, matrices.len(), points, matrix, request, ledger)
}

/// Of a net in this `dimension` that has so many `points`, if that is a number below 2^128.
pub fn first_points(
    digits: &Digits,
    dimension: usize,
    points: Option<u128>,
    matrix: impl Fn(usize) -> Result<Vec<u128>>,
    request: &Request,
    ledger: &mut Ledger,
) -> Result<Table> {
    request.refuse_unused("a digital net", &[Layout::Comment, Layout::Key, Layout::Transpose])?;
    let Some(size) = request.size else {
        refuse!("this is a digital net; say how many of its points to take, as with --sizes 1024");
    };
    if let Some(points) = points.filter(|&points| size > points) {
        refuse!("--sizes goes up to {size}, but the net has only {points} points");
    }
    let mut table = Table::unnamed(dimension, &request.columns)?;
    table.rows = size.try_into().unwrap_or(usize::MAX);
    check_size(table.rows, table.series.len())?;
    for series in &mut table.series {
        digits.fill(series, &matrix(series.number - 1)?, table.rows);
    }
    ledger.note(format!("took the first {size} points of the net, in natural order"));
    Ok(table)
}

fn digits_of(base_line: &Line, digits_line: &Line) -> Result<Digits> {
    let base = number(base_line, base_line.data())?;
    if u32::try_from(base).is_err() || !is_prime(&BigInt::from(base)) {
        return Err(base_line.error(format!("the base must be a prime below 2^32, not {base}")));
    }
    let count = u32::try_from(number(digits_line, digits_line.data())?).ok();
    match count.and_then(|count| base.checked_pow(count)) {
        Some(denominator) => Ok(Digits { base, denominator }),
        None => Err(digits_line.error("base^digits is past the limit: it must be below 2^128")),
    }
}

fn matrix(line: &Line, columns: usize, digits: &Digits) -> Result<Vec<u128>> {
    let fields = line.text.split_whitespace();
    let matrix: Vec<_> = fields.map(|field| number(line, field)).collect::<Result<_>>()?;
    if matrix.len() != columns {
        let found = matrix.len();
        return Err(
            line.error(format!("the first matrix has {columns} columns, but this has {found}"))
        );
    }
    match matrix.iter().find(|&&column| column >= digits.denominator) {
        Some(column) => {
            Err(line.error(format!("{column} has more digits than the header declares")))
        }
        None => Ok(matrix),
    }
}

pub fn number(line: &Line, field: &str) -> Result<u128> {
    let cause = "is not a whole number from 0 up and below 2^128";
    field.parse().map_err(|_| line.error(format!("{} {cause}", quoted(field))))
}
