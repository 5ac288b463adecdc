//! The words of a document, in parts that know what they are.

use std::fmt::{self, Display};

use num_bigint::BigInt;

use super::escape;
use crate::certificate::{
    Direction, Enclosure, End, Integer, LongDirection, Polynomial, Ranges, Rational,
};

#[derive(Clone, Debug, PartialEq, Eq)]
enum Piece {
    Words(String),
    /// LaTeX sets it as mathematics.
    Formula(String),
    /// The user's, which stays as it was typed.
    Typed(String),
    /// Something to type, which LaTeX sets in a typewriter font.
    Code(String),
    /// The same, between backticks where there is no such font.
    Command(String),
    /// The name of a quantity. LaTeX has its symbol, or its words.
    Name(&'static str),
    /// A comma, where LaTeX starts the second line of a column's heading.
    Break,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Text(Vec<Piece>);

/// Like `format!`, but each part keeps its type. The template has a formula between dollar signs,
/// and a command between backticks. No part is searched for those marks.
macro_rules! text {
    ($template:literal $(, $part:expr)* $(,)?) => {{
        // The compiler counts the holes.
        let _ = format_args!(concat!($template) $(, stringify!($part))*);
        $crate::report::Text::filled($template, vec![$($part.into()),*])
    }};
}
pub(crate) use text;

/// A template of [`text!`] with no holes.
impl From<&'static str> for Text {
    fn from(template: &'static str) -> Self {
        Self::filled(template, Vec::new())
    }
}

impl From<String> for Text {
    fn from(words: String) -> Self {
        Self(vec![Piece::Words(words)])
    }
}

/// What is a formula wherever it stands.
pub trait Mathematical: Display {}
impl Mathematical for u32 {}
impl Mathematical for u64 {}
impl Mathematical for u128 {}
impl Mathematical for usize {}
impl Mathematical for BigInt {}
impl Mathematical for Integer {}
impl Mathematical for Rational {}
impl Mathematical for End {}
impl Mathematical for Enclosure {}
impl Mathematical for Ranges {}
impl Mathematical for Direction {}
impl Mathematical for LongDirection {}
impl Mathematical for Polynomial {}
impl<T: Mathematical> Mathematical for &T {}

impl<T: Mathematical> From<T> for Text {
    fn from(value: T) -> Self {
        Self::formula(value)
    }
}

impl Text {
    pub fn filled(template: &'static str, parts: Vec<Self>) -> Self {
        const MARKS: [char; 2] = ['$', '`'];
        let (mut text, mut parts, mut open) = (Self::default(), parts.into_iter(), None);
        for stretch in template.split_inclusive(MARKS) {
            let words = stretch.trim_end_matches(MARKS).split("{}");
            let inside = words.map(|words| Self::from(words.to_owned())).reduce(|before, after| {
                before.then(parts.next().expect("a part for each hole")).then(after)
            });
            let inside = inside.expect("a split is not empty");
            (text, open) = match open {
                None => (text.then(inside), stretch.chars().last()),
                Some('$') => (text.then(Self::formula(inside)), None),
                Some(_) => (text.then(Self(vec![Piece::Command(inside.to_string())])), None),
            };
        }
        text
    }

    pub fn formula(formula: impl Display) -> Self {
        Self(vec![Piece::Formula(formula.to_string())])
    }

    pub fn typed(text: impl Into<String>) -> Self {
        Self(vec![Piece::Typed(text.into())])
    }

    pub fn code(code: impl Into<String>) -> Self {
        Self(vec![Piece::Code(code.into())])
    }

    pub fn name(name: &'static str) -> Self {
        Self(vec![Piece::Name(name)])
    }

    pub fn joined(parts: impl IntoIterator<Item: Into<Self>>, separator: &'static str) -> Self {
        let parts = parts.into_iter().map(Into::into);
        parts.reduce(|all, next| all.then(separator).then(next)).unwrap_or_default()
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
        use escape::{latex, mathematics};
        let pieces = self.0.iter().map(|piece| match piece {
            Piece::Words(text) | Piece::Typed(text) => latex(text),
            Piece::Formula(formula) => mathematics(formula).unwrap_or_else(|| latex(formula)),
            Piece::Code(code) | Piece::Command(code) => format!(r"\texttt{{{}}}", latex(code)),
            Piece::Name(name) => mathematics(name).unwrap_or_else(|| name.replace('_', " ")),
            Piece::Break => r"\\ ".to_owned(),
        });
        let written = pieces.collect();
        match self.0.contains(&Piece::Break) {
            true => format!(r"\shortstack[r]{{\strut {written}}}"),
            false => written,
        }
    }
}

/// With nothing escaped.
impl Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use Piece::{Code, Formula, Typed, Words};
        self.0.iter().try_for_each(|piece| match piece {
            Words(text) | Formula(text) | Typed(text) | Code(text) => f.write_str(text),
            Piece::Command(command) => write!(f, "`{command}`"),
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
    let parts = text.split_inclusive(' ').flat_map(|word| broken(word, room, |next| next == ','));
    let parts = parts.flat_map(|part| broken(part, room, |_| true));
    lines_of(parts, [lead, &" ".repeat(width(lead))], columns)
}

/// Breaks lines only between `parts`, which end with their spaces. Each line has a lead.
pub fn lines_of<'a>(
    parts: impl Iterator<Item = &'a str>,
    [first, later]: [&str; 2],
    columns: usize,
) -> String {
    let (mut lines, mut line) = (String::new(), first.to_owned());
    for (index, part) in parts.enumerate() {
        if index > 0 && width(&line) + width(part.trim_end()) > columns {
            lines += &format!("{}\n", line.trim_end());
            line = later.to_owned();
        }
        line += part;
    }
    format!("{lines}{}\n", line.trim_end())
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
    fn only_our_own_formulas_become_mathematics() {
        let text = text!("{} of {} $≥ -2$", Text::name("kappa_min"), Text::typed("x^3"));
        assert_eq!(text.to_string(), "kappa_min of x^3 ≥ -2");
        assert_eq!(text.latex(), r"$\kappa_{\min}$ of x\texttt{\char94}3 $\ge -2$");
        let unmarked = text!("{}", r"\x $x$ 5% ^ {} `a`".to_owned());
        assert_eq!(unmarked.to_string(), r"\x $x$ 5% ^ {} `a`");
        assert!(unmarked.latex().starts_with(r"\texttt{\char92}x \$x\$ 5\% \texttt{\char94} \{\}"));
    }

    #[test]
    fn each_part_is_set_as_what_it_is() {
        for (text, plain, latex) in [
            (text!("level $m$ has ${}^m$", 11_u32), "level m has 11^m", "level $m$ has $11^{m}$"),
            (text!("rank-1, level {}", 4_u32), "rank-1, level 4", "rank-1, level 4"),
            (text!("run `a {}`", "-d"), "run `a -d`", r"run \texttt{a -d}"),
            (Text::code("d = 2"), "d = 2", r"\texttt{d = 2}"),
            (Text::name("pool_size"), "pool_size", "pool size"),
            (Text::formula(r"1 \par"), r"1 \par", r"1 \texttt{\char92}par"),
        ] {
            assert_eq!((text.to_string().as_str(), text.latex().as_str()), (plain, latex));
        }
    }
}
