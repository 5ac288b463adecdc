//! A document as data, which the page sets as HTML.

use serde_json::{Value, json};

use super::{Block, Document, Table};
use crate::report::Text;

impl Document {
    /// Its blocks, with each text as `shown` gives it.
    pub fn json(&self, shown: fn(&str) -> String) -> Value {
        let words = |text: &Text| shown(&text.to_string());
        let blocks = self.blocks.iter().map(|block| match block {
            Block::Title(text) => json!({ "type": "title", "text": words(text) }),
            Block::Heading(text) => json!({ "type": "heading", "text": words(text) }),
            Block::Paragraph(text) => json!({ "type": "paragraph", "text": words(text) }),
            Block::Table(Table { aligns, rows, .. }) => {
                let aligns: Value =
                    aligns.iter().map(|own| format!("{own:?}").to_lowercase()).collect();
                let rows: Value =
                    rows.iter().map(|row| Value::from_iter(row.iter().map(words))).collect();
                json!({ "type": "table", "aligns": aligns, "rows": rows })
            }
        });
        blocks.collect()
    }
}
