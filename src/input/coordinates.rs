//! The coordinates of a projection, as a flag or a claim names them.

use super::numbers::{parse_number, unbracketed};
use super::wording::refuse;
use crate::certificate::Pair;
use crate::error::Result;

/// Ascending: swapping the axes changes no quantity.
pub fn parse_pair(text: &str) -> Result<Pair> {
    let inside = unbracketed(text).trim_start_matches(['(', '[']).trim_end_matches([')', ']']);
    let indices = inside.split(',').map(|index| parse_number::<usize>(index).ok());
    match indices.collect::<Vec<_>>()[..] {
        [Some(i @ 1..), Some(j @ 1..)] if i != j => Ok([i.min(j), i.max(j)]),
        _ => refuse!("write two different coordinates, counting from 1, such as [2, 8]"),
    }
}
