//! Points and commas in numbers, which mark decimals in one country and thousands in the next.

use super::bounds::Bounds;
use super::cells::Series;
use crate::error::Result;
use crate::input::files::delimited::Separator;
use crate::input::files::ledger::Ledger;
use crate::input::files::lines::at_line;
use crate::input::numbers::DecimalText;

const REMEDY: &str = "write all numbers with a decimal point, and no mark for thousands";

/// Those of one column.
#[derive(Default)]
pub struct Marks {
    /// The first line with each kind.
    point: Option<usize>,
    comma: Option<usize>,
    /// Some mark cannot be one that sets off thousands.
    is_decimal: bool,
    has_bare_number: bool,
    /// The value of the greatest size, if all set off thousands.
    farthest: Option<f64>,
}

impl Marks {
    pub fn note(&mut self, decimal: &DecimalText, line: usize) {
        let DecimalText { is_negative, units, mark, places, exponent } = *decimal;
        match mark {
            Some(b'.') => self.point.get_or_insert(line),
            Some(_) => self.comma.get_or_insert(line),
            None => return self.has_bare_number = true,
        };
        let may_be_grouped = places.len() == 3 && (1..=3).contains(&units.len());
        self.is_decimal |= !may_be_grouped || units.starts_with('0') || exponent.is_some();
        if !self.is_decimal {
            let size: f64 = [units, places].concat().parse().expect("digits");
            if self.farthest.is_none_or(|farthest| farthest.abs() < size) {
                self.farthest = Some(if is_negative { -size } else { size });
            }
        }
    }
}

/// Every mark has been read as a decimal one. That stands unless the bounds allow thousands.
pub fn judge(
    coordinates: &[Series],
    bounds: &[Bounds],
    separator: Separator,
    ledger: &mut Ledger,
) -> Result<()> {
    let marks = || coordinates.iter().map(|series| &series.marks);
    let point = marks().filter_map(|marks| marks.point).min();
    let comma = marks().filter_map(|marks| marks.comma).min();
    let fit_thousands = || {
        let fit =
            |(marks, own): (&Marks, &Bounds)| marks.farthest.is_none_or(|it| own.roughly_hold(it));
        marks().zip(bounds).all(fit)
    };
    let fit_decimals = || coordinates.iter().zip(bounds).all(|(series, own)| own.hold(series));
    let is_decimal = marks().any(|marks| marks.is_decimal);
    match (point, comma) {
        (Some(point), Some(line)) => {
            let cause = format!("a number has a comma, but one on line {point} has a point");
            Err(at_line(line, format!("{cause}; {REMEDY}")))
        }
        (None, Some(line)) if !is_decimal && (fit_thousands() || !fit_decimals()) => {
            Err(at_line(line, format!("the commas may mark decimals or thousands; {REMEDY}")))
        }
        (None, Some(_)) => {
            ledger.note("the commas in numbers were read as decimal points");
            Ok(())
        }
        // Where a point sets off thousands, spreadsheets put semicolons or tabs between cells.
        (Some(line), None) if !is_decimal && matches!(separator, Separator::Mark(b';' | b'\t')) => {
            let is_mixed =
                separator == Separator::Mark(b';') && marks().any(|it| it.has_bare_number);
            if fit_thousands() || (is_mixed && !fit_decimals()) {
                let remedy = "write thousands with no mark, or decimals with a fourth place";
                return Err(at_line(
                    line,
                    format!("the points may mark decimals or thousands; {remedy}"),
                ));
            }
            Ok(())
        }
        _ => Ok(()),
    }
}
