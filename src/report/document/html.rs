//! A document as a fragment of HTML, for a notebook.

use super::{Align, Block, Document, Table};
use crate::report::escape;

/// MathJax would otherwise typeset a name that has two dollar signs.
const START: &str = r#"<div class="tex2jax_ignore mathjax_ignore">"#;

impl Document {
    pub fn html(&self) -> String {
        let blocks = self.blocks.iter().map(|block| match block {
            Block::Title(text) | Block::Heading(text) => {
                format!("<p><strong>{}</strong></p>\n", escape::xml(&text.to_string()))
            }
            Block::Paragraph(text) => format!("<p>{}</p>\n", escape::xml(&text.to_string())),
            Block::Table(table) => table.html(),
        });
        format!("{START}\n{}</div>\n", blocks.collect::<String>())
    }
}

impl Table {
    fn html(&self) -> String {
        let mut rows = self.escaped(escape::xml);
        let headings = self.html_row("th", &rows.next().expect("the headings"));
        let body: String = rows.map(|row| self.html_row("td", &row)).collect();
        format!("<table>\n<thead>{headings}</thead>\n<tbody>\n{body}</tbody>\n</table>\n")
    }

    fn html_row(&self, tag: &str, cells: &[String]) -> String {
        let cells = cells.iter().zip(&self.aligns).map(|(cell, align)| {
            let side = if *align == Align::Right { "right" } else { "left" };
            format!(r#"<{tag} style="text-align: {side}">{cell}</{tag}>"#)
        });
        format!("<tr>{}</tr>\n", cells.collect::<String>())
    }
}
