//! What a certificate lists of one pair.

use crate::certificate::Flag;
use crate::prove::arithmetic::rounding::Located;

/// The levels or runs that a pair lists in one metric, and the first of the worst of their ratios.
pub struct Listing<Entry> {
    pub entries: Vec<Entry>,
    pub worst: Option<Located>,
}

impl<Entry> Listing<Entry> {
    /// All of `measured`, or for a brief certificate the worst alone.
    pub fn new(measured: Vec<(Entry, Located)>, brief: Option<Flag>) -> Self {
        let (mut entries, ratios): (Vec<_>, Vec<_>) = measured.into_iter().unzip();
        // Of equal ones, `max_by_key` gives the last.
        let worst = ratios.iter().enumerate().rev().max_by_key(|(_, ratio)| &ratio.value);
        if let (Some((place, _)), Some(Flag)) = (worst, brief) {
            entries = vec![entries.swap_remove(place)];
        }
        Self { entries, worst: worst.map(|(_, ratio)| ratio.clone()) }
    }
}
