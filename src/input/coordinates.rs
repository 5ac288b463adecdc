//! The coordinates of a projection, as a flag or a claim names them.

use super::numbers::{parse_number, unbracketed};
use super::wording::refuse;
use crate::certificate::{Pair, Projection};
use crate::error::Result;

pub fn parse_pair(text: &str) -> Result<Pair> {
    match parse_coordinates(text).ok().and_then(|named| named.pair()) {
        Some(pair) => Ok(pair),
        None => refuse!("write two different coordinates, counting from 1, such as [2, 8]"),
    }
}

/// Ascending: swapping the axes changes no quantity.
pub fn parse_coordinates(text: &str) -> Result<Projection> {
    let inside = unbracketed(text).trim_start_matches(['(', '[']).trim_end_matches([')', ']']);
    // What is no number counts as 0, which is no coordinate.
    let mut all: Vec<usize> = inside.split(',').map(|own| parse_number(own).unwrap_or(0)).collect();
    all.sort_unstable();
    if all[0] == 0 || !all.is_sorted_by(|before, after| before < after) {
        refuse!("write different coordinates, counting from 1, such as [1, 2, 5]");
    }
    Ok(Projection(all))
}
