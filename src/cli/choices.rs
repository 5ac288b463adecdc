//! The words by which the command names the library's formats and orders.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use crate::report::Format;
use crate::report::points::Order;

/// A word, and what it stands for.
pub type Choice<T> = (PossibleValue, T);

pub fn choice<T>(word: &'static str, meaning: T, help: &'static str) -> Choice<T> {
    (PossibleValue::new(word).help(help), meaning)
}

pub fn one_of<T: Copy + Send + Sync + 'static>(
    choices: Vec<Choice<T>>,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.iter().map(|(word, _)| word.clone())).map(move |typed| {
        choices.iter().find(|(word, _)| word.matches(&typed, false)).expect("a possible value").1
    })
}

pub fn formats() -> Vec<Choice<Format>> {
    vec![
        choice("text", Format::Text, "Aligned columns for a terminal"),
        choice("markdown", Format::Markdown, "GitHub's Markdown"),
        choice("latex", Format::Latex, "For pdflatex"),
        choice("csv", Format::Csv, "One table, with every enclosure in full"),
    ]
}

pub fn orders() -> Vec<Choice<Order>> {
    let reversed = "Level by level, by the reversed digits of the index, as QMC libraries do";
    let sorted = "Level by level, the new points of each in lexicographic order";
    let farthest = "Level by level, each new point as far as can be from all before it";
    vec![
        choice("radical-inverse", Order::RadicalInverse, reversed),
        choice("lexicographic", Order::Lexicographic, sorted),
        (PossibleValue::new("farthest").alias("farthest-point").help(farthest), Order::Farthest),
        choice("index", Order::Index, "n·z/N for n = 0, 1, 2, …: a prefix is not a lower level"),
    ]
}
