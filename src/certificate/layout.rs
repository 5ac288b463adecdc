//! The white space of a written certificate: one fact a line, so that it reads and diffs well.

use std::io::{Result, Write};

use serde_json::ser::Formatter;

/// The lists below the top two levels that get a line for each item.
const TALL_LISTS: [&str; 9] = [
    "covers",
    "limit_points",
    "cuts",
    "periodic",
    "euclidean",
    "prefixes",
    "by_level",
    "witnesses",
    "tree",
];

/// A column goes out in pieces of this many bytes. One long write can be five times as slow.
const PIECE: usize = 1 << 16;

struct Container {
    tall: bool,
    tall_items: bool,
    empty: bool,
}

#[derive(Default)]
pub struct Layout {
    open: Vec<Container>,
    last_key: String,
    in_key: bool,
}

impl Layout {
    fn begin<W: ?Sized + Write>(
        &mut self,
        out: &mut W,
        bracket: &[u8],
        named_tall: bool,
    ) -> Result<()> {
        let tall = self.open.len() < 2
            || named_tall
            || self.open.last().is_some_and(|outer| outer.tall_items);
        let tall_items = self.open.len() == 1 && self.last_key == "pairs";
        self.open.push(Container { tall, tall_items, empty: true });
        out.write_all(bracket)
    }

    fn new_line<W: ?Sized + Write>(&self, out: &mut W) -> Result<()> {
        out.write_all(b"\n")?;
        self.open.iter().try_for_each(|_| out.write_all(b"  "))
    }

    fn item<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> Result<()> {
        let container = self.open.last_mut().expect("items are inside containers");
        container.empty = false;
        match (container.tall, first) {
            (false, true) => Ok(()),
            (false, false) => out.write_all(b", "),
            (true, true) => self.new_line(out),
            (true, false) => out.write_all(b",").and_then(|()| self.new_line(out)),
        }
    }

    fn end<W: ?Sized + Write>(&mut self, out: &mut W, bracket: &[u8]) -> Result<()> {
        if self.open.pop().is_some_and(|container| container.tall && !container.empty) {
            self.new_line(out)?;
        }
        out.write_all(bracket)
    }
}

impl Formatter for Layout {
    fn begin_array<W: ?Sized + Write>(&mut self, out: &mut W) -> Result<()> {
        self.begin(out, b"[", TALL_LISTS.contains(&self.last_key.as_str()))?;
        // The lists inside this one have no name.
        self.last_key.clear();
        Ok(())
    }

    fn begin_array_value<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> Result<()> {
        self.item(out, first)
    }

    fn end_array<W: ?Sized + Write>(&mut self, out: &mut W) -> Result<()> {
        self.end(out, b"]")
    }

    fn begin_object<W: ?Sized + Write>(&mut self, out: &mut W) -> Result<()> {
        self.begin(out, b"{", false)
    }

    fn begin_object_key<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> Result<()> {
        self.last_key.clear();
        self.in_key = true;
        self.item(out, first)
    }

    fn begin_object_value<W: ?Sized + Write>(&mut self, out: &mut W) -> Result<()> {
        self.in_key = false;
        out.write_all(b": ")
    }

    fn end_object<W: ?Sized + Write>(&mut self, out: &mut W) -> Result<()> {
        self.end(out, b"}")
    }

    fn write_string_fragment<W: ?Sized + Write>(&mut self, out: &mut W, text: &str) -> Result<()> {
        if self.in_key {
            self.last_key.push_str(text);
        }
        text.as_bytes().chunks(PIECE).try_for_each(|piece| out.write_all(piece))
    }
}
