//! Sets of levels or sizes.

use std::fmt;
use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::number::quoted;

/// A nonempty set of whole numbers, written as ascending ranges that do not touch: `1..7,12`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(with = "String"))]
#[cfg_attr(test, schemars(extend("pattern" = r"^[1-9][0-9]*(\.\.[1-9][0-9]*)?(,[1-9][0-9]*(\.\.[1-9][0-9]*)?)*$")))]
#[serde(try_from = "String", into = "String")]
pub struct Ranges(Vec<RangeInclusive<u128>>);

impl Ranges {
    /// The union of `ranges`, unless it is empty.
    pub fn union(ranges: impl IntoIterator<Item = RangeInclusive<u128>>) -> Option<Self> {
        let mut sorted: Vec<_> = ranges.into_iter().filter(|range| !range.is_empty()).collect();
        sorted.sort_by_key(|range| *range.start());
        let mut merged: Vec<RangeInclusive<u128>> = Vec::new();
        for range in sorted {
            match merged.last_mut() {
                Some(last) if *range.start() <= last.end().saturating_add(1) => {
                    *last = *last.start()..=*last.end().max(range.end());
                }
                _ => merged.push(range),
            }
        }
        (!merged.is_empty()).then_some(Self(merged))
    }

    /// This set and `other` together.
    pub fn with(&self, other: Option<&Self>) -> Self {
        let all = self.0.iter().chain(other.iter().flat_map(|other| &other.0));
        Self::union(all.cloned()).expect("a superset of a nonempty set")
    }

    pub fn ranges(&self) -> &[RangeInclusive<u128>] {
        &self.0
    }

    pub fn members(&self) -> impl Iterator<Item = u128> + '_ {
        self.0.iter().cloned().flatten()
    }

    /// How many members a set that is within the limits has.
    pub fn count(&self) -> u128 {
        self.0.iter().map(|range| range.end() - range.start() + 1).sum()
    }

    /// The members of a set of levels, which the limits keep small.
    pub fn levels(&self) -> Vec<u32> {
        self.members().map(|level| u32::try_from(level).expect("within the limits")).collect()
    }

    /// The last of a set of levels.
    pub fn top(&self) -> u32 {
        u32::try_from(self.last()).expect("within the limits")
    }

    pub fn contains(&self, member: u128) -> bool {
        self.0.iter().any(|range| range.contains(&member))
    }

    pub fn first(&self) -> u128 {
        *self.0[0].start()
    }

    pub fn last(&self) -> u128 {
        *self.0[self.0.len() - 1].end()
    }
}

impl fmt::Display for Ranges {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let items = self.0.iter().map(|range| match (range.start(), range.end()) {
            (start, end) if start == end => start.to_string(),
            (start, end) => format!("{start}..{end}"),
        });
        f.pad(&items.collect::<Vec<_>>().join(","))
    }
}

impl From<Ranges> for String {
    fn from(ranges: Ranges) -> Self {
        ranges.to_string()
    }
}

impl TryFrom<String> for Ranges {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let items = text.split(',').map(|item| {
            let (start, end) = item.split_once("..").unwrap_or((item, item));
            Some(start.parse().ok()?..=end.parse().ok()?)
        });
        let ranges = items.collect::<Option<Vec<_>>>().and_then(Self::union);
        ranges.filter(|ranges| ranges.to_string() == text).ok_or_else(|| {
            let form = "ascending ranges below 2^128 that do not touch, such as \"1..7,12\"";
            format!("{} is not a list of {form}", quoted(&text))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_union_is_sorted_and_merged() {
        let ranges = Ranges::union([9..=9, 1..=3, 2..=2, 4..=7]).unwrap();
        assert_eq!(ranges.to_string(), "1..7,9");
        assert_eq!((ranges.first(), ranges.last(), ranges.contains(8)), (1, 9, false));
    }

    #[test]
    fn only_the_canonical_spelling_is_read() {
        assert!(Ranges::try_from("1..7,9".to_owned()).is_ok());
        for text in ["", "7..1", "1,2", "3,1", "1..1", "+1", "01", "1..3,7..5"] {
            assert!(Ranges::try_from(text.to_owned()).is_err(), "{text}");
        }
    }
}
