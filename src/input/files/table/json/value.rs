//! The parts of a JSON text as they are written, so that no number passes through a double.

use std::borrow::Cow;
use std::ops::Range;

use serde::de::IgnoredAny;

use crate::certificate::quoted;
use crate::error::{Error, Result};
use crate::input::files::lines::at_line;
use crate::input::files::text::line_at;

/// A value in a text that is known to be well-formed.
#[derive(Clone, Copy)]
pub struct Value<'a> {
    source: &'a str,
    pub start: usize,
    end: usize,
}

impl<'a> Value<'a> {
    /// The values of `source`, which are several in JSON Lines.
    pub fn all_of(source: &'a str) -> Result<Items<'a>> {
        // Python writes these where JSON has no number. A stand-in of the same length is checked.
        let checked = match source.contains("NaN") || source.contains("Infinity") {
            true => Cow::from(source.replace("NaN", "0.0").replace("Infinity", "0.000000")),
            false => source.into(),
        };
        for value in serde_json::Deserializer::from_str(&checked).into_iter::<IgnoredAny>() {
            value.map_err(|error| {
                let message = error.to_string();
                let place = format!(" at line {} column {}", error.line(), error.column());
                let cause = message.trim_end_matches(&place);
                let line = source.lines().nth(error.line().saturating_sub(1)).unwrap_or_default();
                let rest = line.get(error.column().saturating_sub(1)..).unwrap_or_default();
                at_line(error.line(), format!("not valid JSON at {}: {cause}", quoted(rest)))
            })?;
        }
        Ok(Self::all_within(source, 0..source.len()))
    }

    /// The values in a `part` of `source` whose brackets are known to match.
    pub fn all_within(source: &'a str, part: Range<usize>) -> Items<'a> {
        Items { source, at: part.start, end: part.end, has_keys: false }
    }

    pub fn text(&self) -> &'a str {
        &self.source[self.start..self.end]
    }

    /// The text without the quotes of a string.
    pub fn cell(&self) -> &'a str {
        self.text().trim_matches('"').trim()
    }

    /// The content of a string.
    pub fn string(&self) -> String {
        serde_json::from_str(self.text()).unwrap_or_else(|_| self.cell().to_owned())
    }

    pub fn is_string(&self) -> bool {
        self.text().starts_with('"')
    }

    pub fn is_array(&self) -> bool {
        self.text().starts_with('[')
    }

    pub fn is_object(&self) -> bool {
        self.text().starts_with('{')
    }

    pub fn is_scalar(&self) -> bool {
        !self.is_array() && !self.is_object()
    }

    /// A scalar has none.
    pub fn items(&self) -> Items<'a> {
        let end = if self.is_scalar() { self.start } else { self.end - 1 };
        Items { source: self.source, at: self.start + 1, end, has_keys: self.is_object() }
    }

    pub fn line(&self) -> usize {
        line_at(self.source.as_bytes(), self.start)
    }

    pub fn error(&self, message: impl Into<String>) -> Error {
        at_line(self.line(), message)
    }
}

/// An element of an array, or a member of an object.
#[derive(Clone, Copy)]
pub struct Item<'a> {
    pub key: Option<Value<'a>>,
    pub value: Value<'a>,
}

impl<'a> Item<'a> {
    /// The key as it is written, or nothing.
    pub fn label(&self) -> &'a str {
        self.key.map_or("", |key| key.cell())
    }

    pub fn name(&self) -> String {
        self.key.map_or_else(String::new, |key| key.string())
    }
}

#[derive(Clone)]
pub struct Items<'a> {
    source: &'a str,
    at: usize,
    end: usize,
    has_keys: bool,
}

impl<'a> Items<'a> {
    fn next_value(&mut self) -> Option<Value<'a>> {
        let rest = self.source.as_bytes().get(self.at..self.end)?;
        let gap = rest.iter().position(|&byte| !is_gap(byte))?;
        let start = self.at + gap;
        self.at = start + value_length(&rest[gap..]);
        Some(Value { source: self.source, start, end: self.at })
    }
}

impl<'a> Iterator for Items<'a> {
    type Item = Item<'a>;

    fn next(&mut self) -> Option<Item<'a>> {
        let key = if self.has_keys { Some(self.next_value()?) } else { None };
        Some(Item { key, value: self.next_value()? })
    }
}

fn is_gap(byte: u8) -> bool {
    byte.is_ascii_whitespace() || byte == b',' || byte == b':'
}

fn value_length(bytes: &[u8]) -> usize {
    if !b"[{\"".contains(&bytes[0]) {
        let ends = |&byte: &u8| is_gap(byte) || matches!(byte, b'[' | b'{' | b'"');
        return bytes.iter().position(ends).unwrap_or(bytes.len());
    }
    let mut depth = 0usize;
    let mut is_in_string = false;
    let mut at = 0;
    loop {
        match bytes[at] {
            b'"' => is_in_string = !is_in_string,
            b'\\' => at += 1,
            b'[' | b'{' if !is_in_string => depth += 1,
            b']' | b'}' if !is_in_string => depth -= 1,
            _ => {}
        }
        at += 1;
        if depth == 0 && !is_in_string {
            return at;
        }
    }
}
