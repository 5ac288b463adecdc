//! Headings, paragraphs and tables, as text, Markdown, LaTeX or CSV. All content is escaped here.

use super::escape;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// Aligned columns for a terminal
    Text,
    /// GitHub's Markdown
    Markdown,
    /// A whole document for pdflatex
    Latex,
    /// One table, with every enclosure in full
    Csv,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Align {
    Left,
    Right,
    /// Left, and broken into lines where the page has a width.
    Prose,
}

#[derive(Clone, Debug)]
pub struct Table {
    aligns: Vec<Align>,
    /// The headings, then the body.
    rows: Vec<Vec<String>>,
}

#[derive(Clone, Debug)]
enum Block {
    Title(String),
    Heading(String),
    Paragraph(String),
    Table(Table),
}

#[derive(Clone, Debug)]
pub struct Document(Vec<Block>);

const LATEX_START: &str = r"\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{array,longtable}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\setlength{\tabcolsep}{4pt}
\begin{document}
\raggedright\small
";

/// About how many characters fit on a line of the LaTeX page.
const LATEX_LINE: usize = 110;

impl Document {
    pub fn new(title: impl Into<String>) -> Self {
        Self(vec![Block::Title(title.into())])
    }

    pub fn heading(&mut self, text: impl Into<String>) {
        self.0.push(Block::Heading(text.into()));
    }

    pub fn paragraph(&mut self, text: impl Into<String>) {
        self.0.push(Block::Paragraph(text.into()));
    }

    pub fn table(&mut self, table: Table) {
        self.0.push(Block::Table(table));
    }

    /// Ends with a newline. CSV has only the tables.
    pub fn render(&self, format: Format) -> String {
        let mut text = String::from(if format == Format::Latex { LATEX_START } else { "" });
        let mut previous = None;
        for block in &self.0 {
            let Some(rendered) = block.render(format) else { continue };
            // On a terminal, a paragraph is a line that follows the text before it.
            let follows = format == Format::Text
                && matches!(block, Block::Paragraph(_))
                && !matches!(previous, Some(&Block::Table(_)));
            if previous.is_some() && !follows {
                text.push('\n');
            }
            text.push_str(&rendered);
            previous = Some(block);
        }
        if format == Format::Latex {
            text.push_str("\n\\end{document}\n");
        }
        text
    }
}

impl Block {
    fn render(&self, format: Format) -> Option<String> {
        let (text, markdown, latex) = match self {
            Self::Title(text) => (text, "# ", "\\section*"),
            Self::Heading(text) => (text, "## ", "\\subsection*"),
            Self::Paragraph(text) => (text, "", ""),
            Self::Table(table) => return Some(table.render(format)),
        };
        match format {
            Format::Text => Some(escape::terminal(text) + "\n"),
            Format::Markdown => Some(format!("{markdown}{}\n", escape::markdown(text))),
            Format::Latex => Some(format!("{latex}{{{}}}\n", escape::latex(text))),
            Format::Csv => None,
        }
    }
}

impl Table {
    pub fn new<'a>(columns: impl IntoIterator<Item = (&'a str, Align)>) -> Self {
        let (headings, aligns) =
            columns.into_iter().map(|(heading, align)| (heading.to_owned(), align)).unzip();
        Self { aligns, rows: vec![headings] }
    }

    /// Adds a row, which must have a cell for each column.
    pub fn row(&mut self, cells: impl IntoIterator<Item = String>) {
        let cells: Vec<_> = cells.into_iter().collect();
        assert_eq!(cells.len(), self.aligns.len(), "a cell for each column");
        self.rows.push(cells);
    }

    pub fn render(&self, format: Format) -> String {
        match format {
            Format::Text => self.text(),
            Format::Markdown => self.markdown(),
            Format::Latex => self.latex(),
            Format::Csv => self.escaped(escape::csv).map(|row| row.join(",") + "\n").collect(),
        }
    }

    fn escaped(&self, escape: fn(&str) -> String) -> impl Iterator<Item = Vec<String>> {
        self.rows.iter().map(move |row| row.iter().map(|cell| escape(cell)).collect())
    }

    /// The rows, padded so that their columns line up.
    fn padded(&self, escape: fn(&str) -> String) -> (Vec<usize>, Vec<Vec<String>>) {
        let mut rows: Vec<_> = self.escaped(escape).collect();
        let widths = widths(&rows);
        for row in &mut rows {
            for ((cell, align), width) in row.iter_mut().zip(&self.aligns).zip(&widths) {
                let padding = " ".repeat(width.saturating_sub(cell.chars().count()));
                cell.insert_str(if *align == Align::Right { 0 } else { cell.len() }, &padding);
            }
        }
        (widths, rows)
    }

    fn text(&self) -> String {
        let (_, rows) = self.padded(escape::terminal);
        rows.iter().map(|row| format!("  {}\n", row.join("  ").trim_end())).collect()
    }

    fn markdown(&self) -> String {
        let (widths, mut rows) = self.padded(escape::markdown);
        let rule = widths.iter().zip(&self.aligns).map(|(width, align)| {
            "-".repeat(width.saturating_sub(1).max(1))
                + if *align == Align::Right { ":" } else { "-" }
        });
        rows.insert(1, rule.collect());
        rows.iter().map(|row| format!("| {} |\n", row.join(" | "))).collect()
    }

    fn latex(&self) -> String {
        let widths = widths(&self.rows);
        let total = |prose: bool| -> usize {
            let columns = widths.iter().zip(&self.aligns);
            columns.filter(|(_, align)| (**align == Align::Prose) == prose).map(|(w, _)| w).sum()
        };
        // The prose columns share what the others leave of the line.
        let room = LATEX_LINE.saturating_sub(total(false) + 2 * widths.len()).max(LATEX_LINE / 4);
        let columns = widths.iter().zip(&self.aligns).map(|(width, align)| match align {
            Align::Prose if total(true) > room => {
                let share = (room * width) as f64 / (total(true) * LATEX_LINE) as f64;
                format!(">{{\\raggedright\\arraybackslash}}p{{{share:.3}\\linewidth}}")
            }
            Align::Left | Align::Prose => "l".to_owned(),
            Align::Right => "r".to_owned(),
        });
        let mut lines = self.escaped(escape::latex).map(|row| row.join(" & ") + " \\\\\n");
        format!(
            "\\begin{{longtable}}[l]{{{}}}\n\\hline\n{}\\hline\n\\endhead\n{}\\hline\n\\end{{longtable}}\n",
            columns.collect::<String>(),
            lines.next().expect("the headings"),
            lines.collect::<String>()
        )
    }
}

/// The width of each column. One very long cell does not stretch all the others.
fn widths(rows: &[Vec<String>]) -> Vec<usize> {
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max();
    (0..rows[0].len()).map(|column| width(column).unwrap_or(0).min(80)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_document_in_each_format() {
        let mut table = Table::new([("label", Align::Prose), ("ρ", Align::Right)]);
        table.row(["=a|b & c_1".to_owned(), "1.5".to_owned()]);
        table.row(["[x], y".to_owned(), "-22.25".to_owned()]);
        let mut document = Document::new("100% <b>");
        document.paragraph("First.");
        document.heading("Rows");
        document.table(table);
        let formats = [Format::Text, Format::Markdown, Format::Latex, Format::Csv];
        insta::assert_snapshot!(formats.map(|format| document.render(format)).join("=====\n"));
    }
}
