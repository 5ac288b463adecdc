//! Rows with gaps between them, which may be one design, or a design and another table.

use crate::input::files::delimited::{Sheet, has_cells};
use crate::input::files::ledger::few;

/// Where the blocks stand and how to choose one, if there are several. A gap is a blank line, or
/// the lone `#` that UTK's samplers put between two sets of points.
pub fn named(sheet: &Sheet) -> Option<String> {
    // The first and the last line of each. The first block takes the preamble with it.
    let mut blocks: Vec<[usize; 2]> = Vec::new();
    let mut rows = 0;
    let mut previous = 0;
    // The first line since a gap.
    let mut start = Some(1);
    for line in sheet.lines().filter(|line| has_cells(line) || !line.comment.is_empty()) {
        if line.number > previous + 1 && !blocks.is_empty() {
            start = Some(line.number);
        }
        previous = line.last;
        if sheet.is_below_preamble(&line) && has_cells(&line) {
            blocks.extend(start.take().map(|first| [first, first]));
            blocks.last_mut()?[1] = line.last;
            rows += 1;
        }
    }
    // A blank line after every row is only spacing.
    if blocks.len() < 2 || blocks.len() == rows {
        return None;
    }
    let list = |[first, last]: [usize; 2]| format!("{first}..{last}");
    let all = [blocks[0][0], blocks[blocks.len() - 1][1]];
    Some(format!(
        "the rows stand in {} blocks, on lines {}; give --lines {} for the first block, or --lines {} for all",
        blocks.len(),
        few(blocks.iter().copied().map(list).collect()),
        list(blocks[0]),
        list(all)
    ))
}
