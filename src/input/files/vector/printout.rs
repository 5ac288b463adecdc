//! A vector as the console of R, MATLAB or Octave prints it: wrapped, with its places counted.

use num_bigint::BigInt;

use super::component::{fields, whole};
use super::published::{Layout, Published};
use crate::error::Result;
use crate::input::files::ledger::Ledger;
use crate::input::files::lines::Line;

/// The vector, if `data` is such a printout.
pub fn vector(data: &[Line], ledger: &mut Ledger) -> Result<Option<Published>> {
    let is_echo = |line: &Line| line.data().ends_with('=') || line.data().starts_with('>');
    let echoes = data.iter().take_while(|line| is_echo(line)).count();
    let (echoes, data) = data.split_at(echoes);
    if data.len() < 2 && data.iter().all(|line| line.data().ends_with(']')) {
        return Ok(None);
    }
    if counted(&data[0]).is_none() {
        return Ok(None);
    }
    ledger.skip_text(echoes);
    let mut vector: Vec<BigInt> = Vec::new();
    let mut is_announced = false;
    for line in data {
        let (place, numbers) = match counted(line) {
            Some(parts) => parts,
            None if is_announced => (vector.len() + 1, line.text),
            None => return Err(line.error("this line is no part of one printed vector")),
        };
        if place != vector.len() + 1 {
            return Err(line.error(format!(
                "expected component {}, not {place}; a line is missing, repeated or out of order",
                vector.len() + 1
            )));
        }
        is_announced = numbers.is_empty();
        for field in fields(numbers) {
            vector.push(whole(line.number, field)?);
        }
    }
    Ok(Some(Published::new(vector, Layout::List)))
}

/// The place of the next component, and the numbers on this line, from R's `[9] 5 7` or
/// MATLAB's `Columns 9 through 16`.
fn counted<'a>(line: &Line<'a>) -> Option<(usize, &'a str)> {
    if let Some(rest) = line.data().strip_prefix('[') {
        let (place, numbers) = rest.split_once("] ")?;
        return Some((place.parse().ok()?, numbers));
    }
    let mut words = line.data().trim_end_matches(':').split_whitespace();
    words.next().filter(|word| ["Column", "Columns"].contains(word))?;
    Some((words.next()?.parse().ok()?, ""))
}
