//! What stands above the points: the names of the columns, and lines that state the size.

use std::collections::HashSet;

use super::super::advice::Advice;
use super::super::bounds::Bounds;
use super::super::cells::cut_short;
use super::super::picks::tidy_name;
use super::super::request::Request;
use super::{is_dots, labels};
use crate::certificate::quoted;
use crate::error::Result;
use crate::input::files::delimited::{Separator, Sheet, is_index_name};
use crate::input::files::ledger::Ledger;
use crate::input::files::lines::Line;
use crate::input::numbers::{is_digits, is_number};

/// The line that names the columns.
pub struct Header {
    pub line: usize,
    pub names: Vec<String>,
    pub has_index: bool,
}

impl Header {
    pub fn of(sheet: &Sheet, request: &Request) -> Result<Option<Self>> {
        let first = &sheet.sample[0];
        let header = match Self::above(sheet, first) {
            Some(header) => Some(header),
            None => {
                Self::without_index(sheet, request)?.or_else(|| Self::in_comment(sheet, request))
            }
        };
        match header {
            Some(header) if header.names.iter().any(|it| is_dots(it)) => {
                Err(cut_short(header.line))
            }
            header => Ok(header),
        }
    }

    /// A line of one cell fewer than the rows have, above whole numbers or words. It names all
    /// columns but an index, or it is a title.
    fn without_index(sheet: &Sheet, request: &Request) -> Result<Option<Self>> {
        let is_label = |label: &str| is_digits(label.trim_start_matches('-')) || !is_number(label);
        let line = sheet.preamble.last().filter(|line| is_short(sheet, line));
        let Some(line) = line.filter(|_| labels(sheet).all(is_label)) else { return Ok(None) };
        let mut names = names(sheet.separator, line);
        let is_sentence = names[0].starts_with(char::is_uppercase)
            && names[1..].iter().all(|word| !word.starts_with(char::is_uppercase));
        names.insert(0, String::new());
        let header = Self { line: line.number, names, has_index: true };
        if request.has_names() {
            return Ok(Some(header));
        }
        // The flags, or the rule for a column that counts the rows, say what the first column is.
        let is_decided = !request.columns.is_empty() || request.bounds.len() == sheet.width;
        if is_decided || counts_from(sheet, 0) || counts_from(sheet, 1) {
            return Ok(None);
        }
        let is_aligned = line.text.starts_with("  ")
            && line.text.chars().count() == sheet.sample[0].text.chars().count();
        let is_plainly_header =
            is_aligned || line.text.starts_with('"') || sheet.separator == Separator::Mark(b'\t');
        if is_plainly_header || only_others_fit(sheet, &request.bounds) {
            return Ok(Some(header));
        }
        if is_sentence && !has_places(sheet) {
            return Ok(None);
        }
        Err(line.error(format!(
            "this may name all columns but an index, or be a title; \
             give --columns 2..{0} if column 1 is an index, or --columns 1..{0} if not",
            sheet.width
        )))
    }

    /// NumPy's `savetxt` writes its header as a comment, which serves if a name is asked for.
    fn in_comment(sheet: &Sheet, request: &Request) -> Option<Self> {
        request.names().next()?;
        let above = sheet.lines().take_while(|line| line.number < sheet.sample[0].number);
        let line =
            above.filter(|line| !line.comment.is_empty() || !line.data().is_empty()).last()?;
        let whole = names(sheet.separator, &line.uncut());
        let marked = whole.iter().find(|name| !name.is_empty());
        let is_mark_meant = request.names().any(|name| marked.is_some_and(|it| it == name));
        let line = if is_mark_meant { line.uncut() } else { Line { text: line.comment, ..line } };
        let separators = [sheet.separator, Separator::Mark(b','), Separator::Space];
        let mut readings = separators.into_iter().map(|separator| names(separator, &line));
        let has_index = is_mark_meant && whole.len() + 1 == sheet.width;
        let mut names =
            readings.find(|names| names.len() + usize::from(has_index) == sheet.width)?;
        names.splice(..0, has_index.then(String::new));
        Some(Self { line: line.number, names, has_index })
    }

    /// Of several, it is the first that tells the columns apart: groups repeat, and units follow.
    fn above(sheet: &Sheet, first: &Line) -> Option<Self> {
        let candidates = sheet.preamble.iter().rev().map_while(|line| Self::on(sheet, line, first));
        let mut candidates: Vec<_> = candidates.collect();
        let place = match sheet.separator {
            // There a title can have as many words as a row has cells.
            Separator::Space => None,
            Separator::Mark(_) => candidates.iter().rposition(Self::is_distinct),
        };
        (!candidates.is_empty()).then(|| candidates.swap_remove(place.unwrap_or(0)))
    }

    fn on(sheet: &Sheet, line: &Line, first: &Line) -> Option<Self> {
        let width = sheet.width_of(line);
        let mut names = names(sheet.separator, line);
        names.truncate(width);
        let mut row = sheet.separator.cells(first);
        let label = row.next()?;
        // R's `write.table` and pandas' printout have no cell above the index.
        let is_label =
            first.data().starts_with('"') || ["0", "1"].contains(&label) || !is_number(label);
        if is_short(sheet, line) && is_label && is_index_below(sheet, label) {
            names.insert(0, String::new());
        }
        if !(sheet.width..=1 + row.count()).contains(&names.len()) {
            return None;
        }
        let has_index = names[0].is_empty() && !label.is_empty();
        if sheet.counts_columns(line) {
            names.iter_mut().filter(|name| is_digits(name)).for_each(String::clear);
        }
        Some(Self { line: line.number, names, has_index })
    }

    fn is_distinct(&self) -> bool {
        let names = &self.names[usize::from(self.names[0].is_empty())..];
        let different: HashSet<_> = names.iter().collect();
        different.len() == names.len()
            && names.iter().all(|name| !name.is_empty() && !is_number(name))
    }
}

/// Whether the first column, which starts with `label`, may hold R's or pandas' row names.
/// Those are quoted, or words, or else they count the rows beside numbers with places.
fn is_index_below(sheet: &Sheet, label: &str) -> bool {
    let Ok(start) = label.parse::<usize>() else { return true };
    let row = sheet.sample[0].data();
    let is_quoted = row.starts_with('"') && !row.ends_with('"');
    is_quoted || (has_places(sheet) && counts_from(sheet, start))
}

fn names(separator: Separator, line: &Line) -> Vec<String> {
    separator.cells(line).map(|cell| tidy_name(&cell.replace("\"\"", "\""))).collect()
}

/// Whether `line` has one cell fewer than the rows, be there a separator after the last or not.
fn is_short(sheet: &Sheet, line: &Line) -> bool {
    let count = |line| sheet.separator.cells(line).count();
    let ends_alike =
        count(line) + 1 == count(&sheet.sample[0]) && sheet.width_of(line) + 1 == sheet.width;
    (count(line) + 1 == sheet.width || ends_alike) && sheet.width_of(line) > 1
}

fn has_places(sheet: &Sheet) -> bool {
    sheet.sample.iter().any(|row| sheet.separator.cells(row).any(|cell| !is_digits(cell)))
}

fn counts_from(sheet: &Sheet, start: usize) -> bool {
    labels(sheet).zip(0..).all(|(label, step)| label.parse().ok() == start.checked_add(step))
}

/// Whether `given` bounds suit the table without its first column, and not with it.
fn only_others_fit(sheet: &Sheet, given: &[Bounds]) -> bool {
    let bounds = match given {
        [] => &Bounds::default(),
        [all] => all,
        _ => return true,
    };
    let fits =
        |cell: &str| cell.replace(',', ".").parse().ok().is_none_or(|it| bounds.roughly_hold(it));
    let others_fit = sheet.sample.iter().all(|row| sheet.separator.cells(row).skip(1).all(fits));
    others_fit && !labels(sheet).all(fits)
}

/// Moves lines of one or two whole numbers above wider rows to the preamble, and gives them.
pub fn skip_counts<'a>(sheet: &mut Sheet<'a>) -> Vec<Line<'a>> {
    let mut counts = Vec::new();
    while let Some(whole) = sheet.sample.first() {
        let line = sheet.cut_early(*whole);
        let width = sheet.width_of(&line);
        let is_count = sheet.separator.cells(&line).take(width).all(is_digits);
        let is_full = |line| sheet.separator.cells(line).count() >= sheet.width;
        // In `6;#2;0.1;0.3` the mark starts a label.
        let numbers = |line| sheet.separator.cells(line).filter(|cell| is_number(cell)).count();
        let is_row = (is_full(&line) && !sheet.preamble.is_empty())
            || (is_full(whole) && numbers(whole) >= numbers(&line) + 2);
        if !is_count || is_row || width >= sheet.width.min(3) || counts.len() == 2 {
            break;
        }
        counts.push(line);
        sheet.skip(1);
        sheet.skip_words();
    }
    counts
}

/// Those lines must state the `shape`: the number of points, and perhaps that of the columns.
pub fn check_counts(
    counts: &[Line],
    sheet: &Sheet,
    shape: [usize; 2],
    advice: &Advice,
    ledger: &mut Ledger,
) -> Result<()> {
    let Some(first) = counts.first() else { return Ok(()) };
    let cells = counts.iter().flat_map(|line| sheet.separator.cells(line));
    let stated: Vec<_> =
        cells.filter(|it| !it.is_empty()).map(|it| it.parse().unwrap_or(0)).collect();
    let [points, columns] = shape;
    if stated != [points] && stated != [points, columns] && stated != [columns, points] {
        let others = advice.without(counts.iter().map(|line| line.number..=line.last));
        let remedy =
            advice.or(format!("the file may be cut short, and if it is not, give {others}"));
        let text = quoted(first.data());
        return Err(first.error(format!(
            "{text} is no row, nor the size of {points} rows of {columns}; {remedy}"
        )));
    }
    for line in counts {
        let (text, number) = (quoted(line.data()), line.number);
        ledger.note(format!("skipped {text} on line {number} as the size of the table"));
    }
    Ok(())
}

/// A first row of whole numbers may be pandas' names `0,1`, or the size of the table.
pub fn settle_first_row(
    sheet: &mut Sheet,
    request: &Request,
    advice: &Advice,
    ledger: &mut Ledger,
) -> Result<()> {
    let [first, below @ ..] = &sheet.sample[..] else { return Ok(()) };
    let is_index = request.transpose && labels(sheet).next().is_some_and(is_index_name);
    if is_index || Header::above(sheet, first).is_some() || sheet.width < 2 {
        return Ok(());
    }
    let (line, text) = (first.number, quoted(first.data()));
    let (without, with) = (advice.without([line..=first.last]), advice.without([]));
    // pandas writes a point or an exponent in every float.
    let are_floats = !below.iter().flat_map(|row| sheet.separator.cells(row)).any(is_digits);
    let counts_columns = sheet.counts_columns(first) && sheet.separator != Separator::Space;
    if counts_columns && are_floats && sheet.preamble.is_empty() {
        ledger.note(format!(
            "{text} on line {line} was taken for pandas' names of the columns; \
             if it is a point, put a header above it"
        ));
        sheet.skip(1);
        return Ok(());
    }
    let doubt = if are_floats && states_size(sheet, first) {
        "the size of the table"
    } else if may_number_columns(sheet, first, below) {
        "the names of the columns"
    } else {
        if counts_columns {
            ledger.note(format!(
                "{text} on line {line} was read as a point; \
                 if it is pandas' names of the columns, give {without}"
            ));
        }
        return Ok(());
    };
    if request.lines.is_none() {
        let remedy = format!("give {without} if it is no point, or {with} if it is one");
        return Err(first.error(format!("{text} may be {doubt}; {remedy}")));
    }
    ledger.note(format!(
        "line {line} was read as a point, as --lines asks, though it may be {doubt}"
    ));
    Ok(())
}

/// `100 2` or `2 100`, above 100 points.
fn states_size(sheet: &Sheet, first: &Line) -> bool {
    let numbers: Vec<_> = sheet.separator.cells(first).map(|cell| cell.parse().ok()).collect();
    match numbers[..] {
        [Some(count), Some(2)] | [Some(2), Some(count)] => sheet.rows().count() - 1 == count,
        _ => false,
    }
}

/// Whether the numbers of `first` count from 0 or 1, and are unlike those `below`: whole above a
/// column of floats, or repeating a level of a Latin hypercube.
fn may_number_columns(sheet: &Sheet, first: &Line, below: &[Line]) -> bool {
    let mut rows: Vec<_> = below.iter().map(|row| sheet.separator.cells(row)).collect();
    let mut columns = Vec::new();
    for name in sheet.separator.cells(first).take(sheet.width) {
        let cells: Vec<_> = rows.iter_mut().filter_map(Iterator::next).collect();
        columns.extend(is_number(name).then_some((name, cells)));
    }
    let count_from =
        |start: usize| columns.iter().zip(start..).all(|((name, _), it)| *name == it.to_string());
    if below.len() < 2 || columns.len() < 2 || !(count_from(0) || count_from(1)) {
        return false;
    }
    let is_whole = |cell: &&str| is_digits(cell.trim_start_matches('-'));
    let is_floats = |cells: &[&str]| !cells.iter().any(|it| is_whole(it) || it.contains('/'));
    let is_latin = |cells: &[&str]| {
        let levels: HashSet<usize> = cells.iter().filter_map(|it| it.parse().ok()).collect();
        let are_all = |start: usize| (start..start + cells.len()).all(|it| levels.contains(&it));
        cells.len() > 2 && (are_all(0) || are_all(1))
    };
    let are_uniform =
        columns.iter().all(|(_, cells)| is_floats(cells) || cells.iter().all(is_whole));
    (are_uniform && columns.iter().any(|(_, cells)| is_floats(cells)))
        || (count_from(0) && columns.iter().all(|(_, cells)| is_latin(cells)))
}
