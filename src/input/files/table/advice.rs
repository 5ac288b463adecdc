//! The flags that a refusal names, made so that following them gives the design that was meant.

use std::ops::RangeInclusive;

use super::cells::Series;
use crate::certificate::Ranges;

/// What is known of the lines of a file.
#[derive(Default)]
pub struct Advice {
    /// Those that are read, if a line can be left out.
    pub lines: Option<Ranges>,
    /// How to choose among blocks of rows, if there are several.
    pub blocks: Option<String>,
}

impl Advice {
    /// Until a block is chosen, any other `remedy` could join a design to a table beside it.
    pub fn or(&self, remedy: String) -> String {
        self.blocks.clone().unwrap_or(remedy)
    }

    pub fn has_lines(&self) -> bool {
        self.lines.is_some()
    }

    /// `--lines` with all that are read but `unwanted`, which ascend.
    pub fn without(&self, unwanted: impl IntoIterator<Item = RangeInclusive<usize>>) -> String {
        let mut unwanted =
            unwanted.into_iter().map(|it| [*it.start() as u128, *it.end() as u128]).peekable();
        let mut kept = Vec::new();
        for range in self.lines.iter().flat_map(Ranges::ranges) {
            let mut start = *range.start();
            while let Some([first, last]) = unwanted.next_if(|[first, _]| first <= range.end()) {
                kept.push(start..=first - 1);
                start = start.max(last + 1);
            }
            kept.push(start..=*range.end());
        }
        flag("--lines", kept)
    }
}

/// `--columns` with these, in the order of the file.
pub fn columns_flag<'a>(columns: impl IntoIterator<Item = &'a Series>) -> String {
    flag("--columns", columns.into_iter().map(|it| it.number as u128..=it.number as u128))
}

fn flag(name: &str, ranges: impl IntoIterator<Item = RangeInclusive<u128>>) -> String {
    Ranges::union(ranges).map_or_else(|| name.to_owned(), |list| format!("{name} {list}"))
}
