//! The words of a document, which know whether they are ours or the user's.

use std::fmt;

use super::escape;

#[derive(Clone, Debug)]
enum Piece {
    /// Ours. LaTeX sets the formulas in it as mathematics.
    Own(String),
    /// The user's, which stays as it was typed.
    Typed(String),
    /// The name of a quantity. LaTeX has its symbol, or its words.
    Name(&'static str),
    /// A comma, where LaTeX starts the second line of a column's heading.
    Break,
}

#[derive(Clone, Debug, Default)]
pub struct Text(Vec<Piece>);

impl From<String> for Text {
    fn from(own: String) -> Self {
        Self(vec![Piece::Own(own)])
    }
}

impl From<&str> for Text {
    fn from(own: &str) -> Self {
        own.to_owned().into()
    }
}

impl Text {
    pub fn typed(text: impl Into<String>) -> Self {
        Self(vec![Piece::Typed(text.into())])
    }

    pub fn name(name: &'static str) -> Self {
        Self(vec![Piece::Name(name)])
    }

    pub fn then(mut self, next: impl Into<Self>) -> Self {
        self.0.extend(next.into().0);
        self
    }

    /// A heading in two parts, which LaTeX stacks to keep its column narrow.
    pub fn above(mut self, second: impl Into<Self>) -> Self {
        self.0.push(Piece::Break);
        self.then(second)
    }

    pub fn latex(&self) -> String {
        let pieces = self.0.iter().map(|piece| match piece {
            Piece::Own(text) => escape::typeset(text),
            Piece::Typed(text) => escape::latex(text),
            Piece::Name(name) if escape::has_symbol(name) => escape::typeset(name),
            Piece::Name(name) => escape::typeset(&name.replace('_', " ")),
            Piece::Break => r"\\ ".to_owned(),
        });
        let written = pieces.collect();
        match self.0.iter().any(|piece| matches!(piece, Piece::Break)) {
            true => format!(r"\shortstack[r]{{\strut {written}}}"),
            false => written,
        }
    }
}

/// With nothing escaped.
impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|piece| match piece {
            Piece::Own(text) | Piece::Typed(text) => f.write_str(text),
            Piece::Name(name) => f.write_str(name),
            Piece::Break => f.write_str(", "),
        })
    }
}

/// The columns of a terminal that `text` takes. East Asian letters and emoji take two.
fn width(text: &str) -> usize {
    text.chars().map(|character| if character > '\u{2e7f}' { 2 } else { 1 }).sum()
}

/// `word`, or if it is wider than `room`, its parts up to each character that `ends` one.
fn broken(word: &str, room: usize, ends: fn(char) -> bool) -> impl Iterator<Item = &str> {
    let is_long = width(word.trim_end()) > room;
    word.split_inclusive(move |character| is_long && ends(character))
}

/// `text` for a terminal, in lines of at most `columns`. The first starts with `lead`, and the
/// others as far in. A word that is too long breaks after a comma, or else anywhere.
pub fn wrapped(lead: &str, text: &str, columns: usize) -> String {
    let room = columns - width(lead);
    let text = escape::terminal(text);
    let mut lines = vec![String::new()];
    for word in text.split_inclusive(' ') {
        let parts = broken(word, room, |next| next == ',');
        for part in parts.flat_map(|part| broken(part, room, |_| true)) {
            let line = lines.last_mut().expect("there is a line");
            if width(line) + width(part.trim_end()) > room {
                lines.push(part.to_owned());
            } else {
                line.push_str(part);
            }
        }
    }
    let lines: Vec<_> = lines.iter().map(|line| line.trim_end()).collect();
    format!("{lead}{}\n", lines.join(&format!("\n{}", " ".repeat(width(lead)))))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_break_at_spaces_then_at_commas_then_anywhere() {
        assert_eq!(wrapped("> ", "one two three", 9), "> one two\n  three\n");
        assert_eq!(wrapped("", "z 10,20,30,40", 7), "z 10,\n20,30,\n40\n");
        assert_eq!(wrapped("", "123456789", 4), "1234\n5678\n9\n");
        assert_eq!(wrapped("", "中中中", 4), "中中\n中\n");
    }

    #[test]
    fn only_our_own_words_become_mathematics() {
        let text = Text::name("kappa_min").then(" of ").then(Text::typed("x^3")).then(" ≥ -2");
        assert_eq!(text.to_string(), "kappa_min of x^3 ≥ -2");
        assert_eq!(text.latex(), r"$\kappa_{\min}$ of x\texttt{\char94}3 $\ge -2$");
    }
}
