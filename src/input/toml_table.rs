//! TOML tables that know their lines and refuse unknown keys.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::mistakes::Mistakes;
use super::wording::{refuse, unknown};
use crate::certificate::limits::MODULUS_BITS;
use crate::certificate::quoted;
use crate::error::{Error, Result};

/// A TOML text.
pub struct Source<'a> {
    text: &'a str,
    line_ends: Vec<usize>,
}

/// A key and its value.
#[derive(Clone, Copy)]
pub struct Entry<'a> {
    source: &'a Source<'a>,
    pub key: &'a str,
    pub line: usize,
    value: &'a Spanned<DeValue<'a>>,
}

/// Entries under the known spelling of their keys.
pub struct Record<'a>(Vec<Entry<'a>>);

/// The digits of TOML's `0x400`, `0o2000` or `0b101`, in base 10.
fn in_decimal(digits: &str, radix: u32) -> Result<String> {
    if digits.trim_start_matches('0').len() as u64 > MODULUS_BITS {
        refuse!("it is past the limit: a number must be below 2^{MODULUS_BITS}");
    }
    match BigInt::parse_bytes(digits.as_bytes(), radix) {
        Some(number) => Ok(number.to_string()),
        None => refuse!("{} is not a number in base {radix}", quoted(digits)),
    }
}

impl<'a> Source<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, line_ends: text.match_indices('\n').map(|(at, _)| at).collect() }
    }

    fn line(&self, offset: usize) -> usize {
        1 + self.line_ends.partition_point(|&end| end < offset)
    }

    /// The table, unless the text is not valid TOML. Each line that is not has one mistake.
    pub fn parse(&self, mistakes: &mut Mistakes) -> Option<DeTable<'a>> {
        let (table, errors) = DeTable::parse_recoverable(self.text);
        let lines: Vec<_> = self.text.lines().collect();
        let mut faulty = BTreeSet::new();
        for error in &errors {
            let line = self.line(error.span().map_or(0, |span| span.start));
            if faulty.insert(line) {
                let text = quoted(lines.get(line - 1).unwrap_or(&"").trim());
                let cause = format!("not valid TOML: {}, in {text}", error.message());
                mistakes.add(line, Error::input(cause).at_line(line));
            }
        }
        errors.is_empty().then(|| table.into_inner())
    }

    /// In the order of the file.
    pub fn entries(&'a self, table: &'a DeTable<'a>) -> Vec<Entry<'a>> {
        let mut pairs: Vec<_> = table.iter().collect();
        pairs.sort_by_key(|(key, _)| key.span().start);
        let entry = |(key, value): (&'a Spanned<toml::de::DeString<'a>>, _)| Entry {
            source: self,
            key: key.get_ref(),
            line: self.line(key.span().start),
            value,
        };
        pairs.into_iter().map(entry).collect()
    }
}

impl<'a> Entry<'a> {
    /// `result`, with its error said of this entry.
    fn own<T>(&self, result: Result<T>) -> Result<T> {
        result.map_err(|error| error.about(self.key).at_line(self.line))
    }

    pub fn refuse<T>(&self, message: impl Into<String>) -> Result<T> {
        self.own(Err(Error::input(message)))
    }

    /// The entries of a table, which is written as in `example`.
    pub fn table(&self, example: &str) -> Result<Vec<Self>> {
        match self.value.get_ref() {
            DeValue::Table(table) => Ok(self.source.entries(table)),
            _ => self.refuse(format!("expected a table under a heading such as {example}")),
        }
    }

    /// The items of an array, each with its own line.
    pub fn items(&self) -> Option<Vec<Self>> {
        let DeValue::Array(items) = self.value.get_ref() else { return None };
        let item = |value: &'a Spanned<_>| Self {
            value,
            line: self.source.line(value.span().start),
            ..*self
        };
        Some(items.iter().map(item).collect())
    }

    pub fn boolean(&self) -> Option<bool> {
        self.value.get_ref().as_bool()
    }

    /// The value as it would be typed after a flag. A decimal keeps the digits it was written with.
    pub fn text(&self) -> Result<String> {
        if let Some(items) = self.items().filter(|items| !items.is_empty()) {
            let part = |item: &Self| match item.items() {
                Some(_) => item.text().map(|inner| format!("({inner})")),
                None => item.text(),
            };
            return Ok(items.iter().map(part).collect::<Result<Vec<_>>>()?.join(","));
        }
        match self.value.get_ref() {
            DeValue::String(text) => Ok(text.trim().to_owned()),
            DeValue::Integer(number) if number.radix() != 10 => {
                self.own(in_decimal(number.as_str(), number.radix()))
            }
            DeValue::Integer(_) | DeValue::Float(_) => {
                Ok(self.source.text[self.value.span()].trim_start_matches('+').to_owned())
            }
            _ => self.refuse("expected text in quotes, a number, or a list of them"),
        }
    }

    pub fn parse<T>(&self, parse: impl FnOnce(&str) -> Result<T>) -> Result<T> {
        self.own(parse(&self.text()?))
    }
}

impl<'a> Record<'a> {
    /// `-` and `_` are the same in a key.
    pub fn new(entries: Vec<Entry<'a>>, known: &[&'static str], mistakes: &mut Mistakes) -> Self {
        let mut record = Self(Vec::new());
        for entry in entries {
            let error = match known.iter().find(|name| **name == entry.key.replace('-', "_")) {
                None => unknown("key", entry.key, known),
                Some(name) if record.get(name).is_some() => {
                    Error::input(format!("{name} is given twice"))
                }
                Some(name) => {
                    record.0.push(Entry { key: name, ..entry });
                    continue;
                }
            };
            mistakes.add(entry.line, error.at_line(entry.line));
        }
        record
    }

    pub fn get(&self, key: &str) -> Option<&Entry<'a>> {
        self.0.iter().find(|entry| entry.key == key)
    }

    /// The value of `key`, unless it is absent or a mistake.
    pub fn read<T>(
        &self,
        key: &str,
        mistakes: &mut Mistakes,
        parse: impl FnOnce(&str) -> Result<T>,
    ) -> Option<T> {
        let entry = self.get(key)?;
        mistakes.take(entry.line, entry.parse(parse))
    }

    pub fn text(&self, key: &str, mistakes: &mut Mistakes) -> Option<String> {
        self.read(key, mistakes, |text| Ok(text.to_owned()))
    }

    /// Refuses a record that has both keys.
    pub fn exclusive(&self, key: &str, other: &str) -> Result<()> {
        match (self.get(key), self.get(other)) {
            (Some(_), Some(entry)) => entry.refuse(format!("it cannot be combined with {key}")),
            _ => Ok(()),
        }
    }
}
