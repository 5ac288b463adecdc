//! Writes the bytes of [`Certificate::write_json`] one pair at a time.

use std::io::{Result, Write};

use serde::Serialize;

use super::Certificate;
use super::layout::Layout;

/// Replaces `json` with the text of an item of `pairs`.
pub fn pair_json(pair: &impl Serialize, json: &mut Vec<u8>) {
    json.clear();
    Layout::in_pairs().write(pair, json).expect("writing to memory cannot fail");
}

pub struct PairWriter<W> {
    out: W,
    separator: &'static str,
}

impl<W: Write> PairWriter<W> {
    /// Starts with `head`, a design's certificate whose last field, `pairs`, is empty.
    pub fn after(head: &Certificate, mut out: W) -> Result<Self> {
        let json = head.to_json();
        out.write_all(json.strip_suffix("]\n}\n").expect("`pairs` comes last").as_bytes())?;
        Ok(Self { out, separator: "\n    " })
    }

    /// Adds what [`pair_json`] wrote.
    pub fn push(&mut self, json: &[u8]) -> Result<()> {
        self.out.write_all(std::mem::replace(&mut self.separator, ",\n    ").as_bytes())?;
        self.out.write_all(json)
    }

    pub fn close(mut self) -> Result<()> {
        self.out.write_all(b"\n  ]\n}\n")
    }
}
