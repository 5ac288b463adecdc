//! Which parts of a file are read: `--columns`, by number or by name, `--lines` and `--comment`.

use crate::certificate::{Ranges, quoted};
use crate::error::Result;
use crate::input::files::lines::Comments;
use crate::input::numbers::{is_digits, parse_list, parse_within};
use crate::input::wording::{refuse, unknown};

/// Far more than a problem may have, because `--columns` can pick a few.
pub const MOST_COLUMNS: usize = 1 << 16;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pick {
    /// The first and the last, counted from 1 over all columns of the file.
    Numbers(usize, usize),
    Name(String),
}

/// `2,3`, `2..5` or `x,y`. The order is kept.
pub fn parse_picks(text: &str) -> Result<Vec<Pick>> {
    let pick = |item: &str| {
        let item = item.trim();
        let (first, last) = item.split_once("..").unwrap_or((item, item));
        if item.is_empty() {
            refuse!("a column is missing in {}; write a list such as 2,3 or x,y", quoted(text));
        }
        if !is_digits(first.trim()) || !is_digits(last.trim()) {
            let unquoted = item.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
            return Ok(Pick::Name(tidy_name(unquoted.unwrap_or(item))));
        }
        let first = parse_within(first, 1, MOST_COLUMNS)?;
        Ok(Pick::Numbers(first, parse_within(last, first, MOST_COLUMNS)?))
    };
    text.split(',').map(pick).collect()
}

/// The columns that are picked, counted from 0. With no `picks`, all are.
pub fn places(picks: &[Pick], names: &[String]) -> Result<Vec<usize>> {
    if picks.is_empty() {
        return Ok((0..names.len()).collect());
    }
    let mut places = Vec::new();
    let mut is_picked = vec![false; names.len()];
    for pick in picks {
        let range = match *pick {
            Pick::Numbers(_, last) if last > names.len() => {
                refuse!("--columns names column {last}, but the table has {}", names.len())
            }
            Pick::Numbers(first, last) => first - 1..last,
            Pick::Name(ref name) => place_of(name, names).map(|place| place..place + 1)?,
        };
        for place in range {
            if std::mem::replace(&mut is_picked[place], true) {
                refuse!("--columns names column {} twice", place + 1);
            }
            places.push(place);
        }
    }
    Ok(places)
}

/// The case of letters counts only where it tells two names apart.
fn place_of(name: &str, names: &[String]) -> Result<usize> {
    let mut places: Vec<_> = (0..names.len()).filter(|&at| names[at] == name).collect();
    if places.is_empty() {
        places
            .extend((0..names.len()).filter(|&at| names[at].to_lowercase() == name.to_lowercase()));
    }
    let known: Vec<_> = names.iter().map(String::as_str).filter(|it| !it.is_empty()).collect();
    match places[..] {
        [place] => Ok(place),
        [] if known.is_empty() => refuse!(
            "--columns names {}, but the table has no header; give numbers, such as 2,3 or 2..5",
            quoted(name)
        ),
        [] => Err(unknown("column", name, &known).about("--columns")),
        _ => refuse!("several columns are named {}; give --columns their numbers", quoted(name)),
    }
}

/// A header's cell as a name on one line.
pub fn tidy_name(cell: &str) -> String {
    let words = cell.split(|it: char| it.is_whitespace() || it.is_control());
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}

pub fn parse_lines(text: &str) -> Result<Ranges> {
    let lines = parse_list(text)?;
    if lines.first() == 0 {
        refuse!("lines count from 1");
    }
    Ok(lines)
}

/// One character, or `none`.
pub fn parse_comment(text: &str) -> Result<Comments> {
    let may_be_mark = |mark: char| !mark.is_ascii_digit() && !"+-.,\"".contains(mark);
    match text.trim().chars().collect::<Vec<_>>()[..] {
        [mark] if may_be_mark(mark) => Ok(Comments::After(mark)),
        _ if text.trim().eq_ignore_ascii_case("none") => Ok(Comments::None),
        _ => refuse!(
            "{} cannot start a comment; give one character, such as '#', or none",
            quoted(text)
        ),
    }
}
