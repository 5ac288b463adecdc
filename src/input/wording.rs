//! Phrases that diagnostics share.

use std::fmt::Display;

use crate::certificate::quoted;
use crate::error::Error;

/// Returns an input error with a formatted message.
macro_rules! refuse {
    ($($message:tt)*) => {
        return Err(crate::error::Error::input(format!($($message)*)))
    };
}
pub(crate) use refuse;

/// `a, b and c`, with `conjunction` for "and".
pub fn listed(items: impl IntoIterator<Item = impl Display>, conjunction: &str) -> String {
    let items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => {
            format!("{} {conjunction} {last}", rest.join(", "))
        }
        _ => items.concat(),
    }
}

/// Refuses a `word` that is not among the `known` names of a `noun`, and suggests the nearest.
pub fn unknown(noun: &str, word: &str, known: &[&str]) -> Error {
    let plain = |name: &str| name.to_lowercase().replace(['-', ' '], "_");
    let typed = plain(&word.chars().take(100).collect::<String>());
    let nearest = known
        .iter()
        .map(|name| (strsim::normalized_damerau_levenshtein(&typed, &plain(name)), name))
        .filter(|(likeness, _)| *likeness >= 0.5)
        .min_by(|a, b| b.0.total_cmp(&a.0));
    let ending = format!("_{typed}");
    let longer: Vec<_> = known.iter().filter(|name| plain(name).ends_with(&ending)).collect();
    let remedy = match nearest {
        _ if longer.len() > 1 => {
            format!("did you mean {}?", listed(longer.into_iter().map(|name| quoted(name)), "or"))
        }
        Some((_, name)) => format!("did you mean {}?", quoted(name)),
        None if known.is_empty() => "there is none".to_owned(),
        None => format!("use {}", listed(known, "or")),
    };
    Error::input(format!("unknown {noun} {}; {remedy}", quoted(word)))
}
