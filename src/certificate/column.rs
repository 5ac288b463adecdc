//! The columns of a table of points. Each is one string, so that millions of numbers stay compact.

use std::sync::Arc;

use serde::{Deserialize, Serialize, Serializer};

use super::value::{Number, Shape, not_a_number};
use super::{Rational, record};

record! {
    /// One coordinate of every point: (value − `low`)/(`high` − `low`).
    pub struct Column {
        /// A label, which no proof depends on.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub name: Option<String>,
        pub low: Rational,
        pub high: Rational,
        pub values: Numbers,
    }
}

/// Exact numbers with one space between them: decimals, quotients such as `4/11`, and dyadic
/// numbers such as `3p-7`, which is 3·2⁻⁷.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(with = "String"))]
#[cfg_attr(test, schemars(extend("pattern" = r"^[-0-9][-0-9./ep ]*$")))]
#[serde(try_from = "String")]
pub struct Numbers(Arc<Indexed>);

#[derive(Debug, PartialEq, Eq)]
struct Indexed {
    text: String,
    /// One for each number, and one for where another would start.
    entries: Vec<Entry>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Entry {
    start: u32,
    shape: Option<Shape>,
}

impl Numbers {
    pub fn as_str(&self) -> &str {
        &self.0.text
    }

    #[inline]
    pub fn count(&self) -> usize {
        self.0.entries.len() - 1
    }

    /// The number in `row`, which counts from 0, as it is written.
    #[inline]
    pub fn text(&self, row: usize) -> &str {
        let Indexed { text, entries } = &*self.0;
        &text[entries[row].start as usize..entries[row + 1].start as usize - 1]
    }

    #[inline(always)]
    pub fn get(&self, row: usize) -> Number<'_> {
        let Indexed { text, entries } = &*self.0;
        let Entry { start, shape } = entries[row];
        match shape {
            Some(shape) => shape.cut(&text.as_bytes()[start as usize..]),
            None => Number::parse(self.text(row)).expect("validated as a number"),
        }
    }
}

impl TryFrom<String> for Numbers {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let end =
            u32::try_from(text.len() + 1).map_err(|_| "a column is past the limit of 4 GB")?;
        // Room for a column of doubles, most of which take more bytes than this.
        let mut entries = Vec::with_capacity(text.len() / 12);
        let mut rest = text.as_bytes();
        loop {
            let start = text.len() - rest.len();
            let Some((number, after @ ([] | [b' ', ..]))) = Number::leading(rest) else {
                return Err(not_a_number(text[start..].split(' ').next().unwrap_or_default()));
            };
            entries.push(Entry { start: start as u32, shape: Shape::of(number) });
            let [_, next @ ..] = after else { break };
            rest = next;
        }
        entries.push(Entry { start: end, shape: None });
        entries.shrink_to_fit();
        Ok(Self(Arc::new(Indexed { text, entries })))
    }
}

impl Serialize for Numbers {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.as_str())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::certificate::limits::TABLE_NUMBER_LENGTH;

    #[test]
    fn other_spellings_are_refused() {
        let long = "1".repeat(TABLE_NUMBER_LENGTH + 1);
        let spaced = ["", " 1", "1 ", "1  2", "1\t2", &long];
        let others =
            "+1 01 1. .5 1/0 1/-2 1/02 1.5/2 1/2e3 1.5p3 1p 1p+3 1e1201 1p-1201 1e01 inf ٣ -";
        for text in others.split(' ').chain(spaced) {
            assert!(Numbers::try_from(text.to_owned()).is_err(), "{text}");
        }
    }
}
