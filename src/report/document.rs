//! Headings, paragraphs and tables, as text, Markdown, LaTeX or CSV. All content is escaped here.

mod html;
#[cfg(any(page, test))]
mod json;

use super::escape;
use super::text::Text;
use super::wording::DIGITS;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// Aligned columns for a terminal
    Text,
    /// GitHub's Markdown
    Markdown,
    /// For pdflatex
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

#[derive(Clone, Debug, Default)]
pub struct Table {
    /// What `show --table` calls it.
    name: Option<&'static str>,
    aligns: Vec<Align>,
    /// The headings, then the body.
    rows: Vec<Vec<Text>>,
}

#[derive(Clone, Debug)]
enum Block {
    Title(Text),
    Heading(Text),
    Paragraph(Text),
    Table(Table),
}

#[derive(Clone, Debug)]
pub struct Document {
    blocks: Vec<Block>,
    /// The significant digits of its numbers.
    pub digits: u32,
}

const LATEX_START: &str = r"\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{array,longtable}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\setlength{\tabcolsep}{4pt}
\begin{document}
\raggedright\small
";

/// About how many characters fit on a line of the LaTeX page, and of an article's.
const LATEX_LINE: usize = 110;
const ARTICLE_LINE: usize = 76;
/// One very long cell does not stretch all the others past this.
const PADDED_WIDTH: usize = 80;

impl Document {
    pub fn new(title: impl Into<Text>) -> Self {
        Self { blocks: vec![Block::Title(title.into())], digits: DIGITS }
    }

    pub fn heading(&mut self, text: impl Into<Text>) {
        self.blocks.push(Block::Heading(text.into()));
    }

    pub fn paragraph(&mut self, text: impl Into<Text>) {
        self.blocks.push(Block::Paragraph(text.into()));
    }

    pub fn table(&mut self, table: Table) {
        self.blocks.push(Block::Table(table));
    }

    /// Each table under its name, or else under its number.
    pub fn tables(&self) -> Vec<(String, &Table)> {
        let tables = self.blocks.iter().filter_map(|block| match block {
            Block::Table(table) => Some(table),
            _ => None,
        });
        let named = tables
            .zip(1_usize..)
            .map(|(table, number)| (table.name.map_or(number.to_string(), str::to_owned), table));
        named.collect()
    }

    /// Ends with a newline. CSV has only the tables.
    pub fn render(&self, format: Format) -> String {
        let mut text = String::from(if format == Format::Latex { LATEX_START } else { "" });
        let mut previous = None;
        for block in &self.blocks {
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
            Format::Text => Some(escape::terminal(&text.to_string()) + "\n"),
            Format::Markdown => {
                Some(format!("{markdown}{}\n", escape::markdown(&text.to_string())))
            }
            Format::Latex => Some(format!("{latex}{{{}}}\n", text.latex())),
            Format::Csv => None,
        }
    }
}

impl Table {
    pub fn new(columns: impl IntoIterator<Item = (impl Into<Text>, Align)>) -> Self {
        let (headings, aligns) =
            columns.into_iter().map(|(heading, align)| (heading.into(), align)).unzip();
        Self { name: None, aligns, rows: vec![headings] }
    }

    pub fn named(self, name: &'static str) -> Self {
        Self { name: Some(name), ..self }
    }

    /// Adds a row, which must have a cell for each column.
    pub fn row(&mut self, cells: impl IntoIterator<Item = impl Into<Text>>) {
        let cells: Vec<_> = cells.into_iter().map(Into::into).collect();
        assert_eq!(cells.len(), self.aligns.len(), "a cell for each column");
        self.rows.push(cells);
    }

    /// Adds a column, which must be as long as the others.
    pub fn column(
        &mut self,
        heading: impl Into<Text>,
        align: Align,
        cells: impl Iterator<Item = Text>,
    ) {
        let cells: Vec<_> = [heading.into()].into_iter().chain(cells).collect();
        if self.aligns.is_empty() {
            self.rows = vec![Vec::new(); cells.len()];
        }
        assert_eq!(cells.len(), self.rows.len(), "a cell for each row");
        self.rows.iter_mut().zip(cells).for_each(|(row, cell)| row.push(cell));
        self.aligns.push(align);
    }

    pub fn render(&self, format: Format) -> String {
        match format {
            Format::Text => self.text(),
            Format::Markdown => self.markdown(),
            Format::Latex => self.longtable(),
            Format::Csv => self.escaped(escape::csv).map(|row| row.join(",") + "\n").collect(),
        }
    }

    fn escaped(&self, escape: fn(&str) -> String) -> impl Iterator<Item = Vec<String>> {
        self.rows.iter().map(move |row| row.iter().map(|cell| escape(&cell.to_string())).collect())
    }

    /// The rows, padded so that their columns line up.
    fn padded(&self, escape: fn(&str) -> String) -> (Vec<usize>, Vec<Vec<String>>) {
        let mut rows: Vec<_> = self.escaped(escape).collect();
        let widths = widths(&rows, PADDED_WIDTH);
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

    /// The table alone. In LaTeX that is a `tabular`, which fits in a float and needs no package.
    pub fn fragment(&self, format: Format) -> String {
        if format != Format::Latex {
            return self.render(format);
        }
        let columns = self.latex_columns(ARTICLE_LINE, "");
        let [headings, body] = self.latex_rows();
        format!(
            "\\begin{{tabular}}{{{columns}}}\n\\hline\n{headings}\\hline\n{body}\\hline\n\\end{{tabular}}\n"
        )
    }

    fn longtable(&self) -> String {
        let columns = self.latex_columns(LATEX_LINE, r">{\raggedright\arraybackslash}");
        let [headings, body] = self.latex_rows();
        format!(
            "\\begin{{longtable}}[l]{{{columns}}}\n\\hline\n{headings}\\hline\n\\endhead\n{body}\\hline\n\\end{{longtable}}\n"
        )
    }

    /// The headings, and the body.
    fn latex_rows(&self) -> [String; 2] {
        let mut lines = self
            .rows
            .iter()
            .map(|row| row.iter().map(Text::latex).collect::<Vec<_>>().join(" & ") + " \\\\\n");
        [lines.next().expect("the headings"), lines.collect()]
    }

    /// The prose columns share what the others leave of a `line`, and start with `ragged`.
    fn latex_columns(&self, line: usize, ragged: &str) -> String {
        let widths = widths(&self.escaped(str::to_owned).collect::<Vec<_>>(), line);
        let total = |prose: bool| -> usize {
            let columns = widths.iter().zip(&self.aligns);
            columns.filter(|(_, align)| (**align == Align::Prose) == prose).map(|(w, _)| w).sum()
        };
        let room = line.saturating_sub(total(false) + 2 * widths.len()).max(line / 4);
        let columns = widths.iter().zip(&self.aligns).map(|(width, align)| match align {
            Align::Prose if total(true) > room => {
                let share = (room * width) as f64 / (total(true) * line) as f64;
                format!("{ragged}p{{{share:.3}\\linewidth}}")
            }
            Align::Left | Align::Prose => "l".to_owned(),
            Align::Right => "r".to_owned(),
        });
        columns.collect()
    }
}

/// The width of each column, up to `most`.
fn widths(rows: &[Vec<String>], most: usize) -> Vec<usize> {
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max();
    (0..rows[0].len()).map(|column| width(column).unwrap_or(0).min(most)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_document_in_each_format() {
        let mut table = Table::new([("label", Align::Prose), ("$ρ$", Align::Right)]);
        table.row([Text::typed("=a|b & c_1"), "1.5".into()]);
        table.row([Text::typed("[x], y"), Text::formula("-22.25")]);
        let mut document = Document::new("100% <b>");
        document.paragraph("First.");
        document.heading("Rows");
        document.table(table);
        let formats = [Format::Text, Format::Markdown, Format::Latex, Format::Csv];
        insta::assert_snapshot!(formats.map(|format| document.render(format)).join("=====\n"));
    }
}
