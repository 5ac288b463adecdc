//! Our own sentences in LaTeX, with their formulas set as mathematics.
//!
//! A word is part of a formula if it has only numbers, signs, brackets and single letters. Nothing
//! is copied but those, so no command can pass. What stands in quotes is left as text.

use super::latex::{latex, latex_symbol};

/// The words of several letters that are mathematics.
const SYMBOLS: [(&str, &str); 7] = [
    ("kappa_min", r"\kappa_{\min}"),
    ("kappa", r"\kappa"),
    ("D_max", r"D_{\max}"),
    ("inf", r"\infty"),
    ("sin", r"\sin"),
    ("sup", r"\sup"),
    ("..", r",\ldots,"),
];
const PUNCTUATION: [char; 4] = [',', ';', '.', ':'];
/// With this many zeros, a power of ten is easier to read as one.
const LONG_POWER: usize = 6;
const OPERATORS: [&str; 3] = ["+", "-", "="];

pub fn has_symbol(name: &str) -> bool {
    SYMBOLS.iter().any(|(known, _)| *known == name)
}

pub fn typeset(text: &str) -> String {
    let Some((before, rest)) = text.split_once(['"', '`']) else { return sentence(text) };
    let mark = &text[before.len()..=before.len()];
    let Some((inside, after)) = rest.split_once(mark) else { return sentence(text) };
    let inside = if mark == "`" { latex(inside) } else { latex(&format!("\"{inside}\"")) };
    format!(r"{}\texttt{{{inside}}}{}", sentence(before), typeset(after))
}

fn sentence(text: &str) -> String {
    let words: Vec<_> = text.split(' ').collect();
    let mut parts = Vec::new();
    let mut start = 0;
    while start < words.len() {
        let length = formula_length(&words[start..]);
        parts.push(match length {
            0 => latex(words[start]),
            _ => formula(&words[start..start + length]),
        });
        start += length.max(1);
    }
    parts.join(" ")
}

/// How many of `words` make one formula. Punctuation outside brackets ends it, so a line may break.
fn formula_length(words: &[&str]) -> usize {
    let mut depth = 0;
    for (index, word) in words.iter().enumerate() {
        let bare = word.trim_end_matches(PUNCTUATION);
        let is_article = ["a", "A"].contains(word)
            && !words.get(index + 1).is_some_and(|next| OPERATORS.contains(next));
        if bare.is_empty() || is_article || symbols(bare).is_none() {
            return index;
        }
        depth += bare.matches(['(', '[', '{']).count() as isize;
        depth -= bare.matches([')', ']', '}']).count() as isize;
        if bare != *word && depth <= 0 {
            return index + 1;
        }
    }
    words.len()
}

fn formula(words: &[&str]) -> String {
    let whole = words.join(" ");
    let bare = whole.trim_end_matches(PUNCTUATION);
    let is_plain = bare.chars().all(|next| next.is_ascii_digit() || " .()".contains(next));
    match symbols(bare).filter(|_| !is_plain || bare.contains("..")) {
        Some(symbols) => format!("${symbols}${}", &whole[bare.len()..]),
        None => latex(&whole),
    }
}

/// `text` as it stands between dollar signs, unless it has a word or a sign that is no mathematics.
fn symbols(text: &str) -> Option<String> {
    let mut written = String::new();
    let mut rest = text;
    while !rest.is_empty() {
        let (symbol, after) = first_symbol(rest, &text[..text.len() - rest.len()])?;
        let ends_in_command = written.trim_end_matches(char::is_alphabetic).ends_with('\\');
        if ends_in_command && symbol.starts_with(char::is_alphabetic) {
            written.push(' ');
        }
        written.push_str(&symbol);
        rest = after;
    }
    Some(written)
}

fn first_symbol<'a>(text: &'a str, before: &str) -> Option<(String, &'a str)> {
    let mut characters = text.chars();
    let first = characters.next()?;
    let rest = characters.as_str();
    let is_letter = |next: char| next.is_ascii_alphabetic() || next == '_';
    let named = SYMBOLS.iter().find_map(|(name, symbol)| Some((symbol, text.strip_prefix(name)?)));
    if let Some((symbol, after)) = named.filter(|(_, after)| !after.starts_with(is_letter)) {
        return Some(((*symbol).to_owned(), after));
    }
    if let Some((zeros, after)) = power_of_ten(text).filter(|_| starts_number(before)) {
        return Some((format!("10^{{{zeros}}}"), after));
    }
    let follows_digit = before.ends_with(|last: char| last.is_ascii_digit());
    match (first, argument(rest)) {
        ('e', Some((power, after))) if follows_digit && !power.starts_with(is_letter) => {
            Some((format!(r"\times10^{{{power}}}"), after))
        }
        ('^', Some((power, after))) if !before.is_empty() && !after.starts_with('^') => {
            Some((format!("^{{{power}}}"), after))
        }
        ('√', Some((radicand, after))) => Some((format!(r"\sqrt{{{radicand}}}"), after)),
        ('₀'..='₉', _) => {
            let after = text.trim_start_matches(|next| ('₀'..='₉').contains(&next));
            let digits = text[..text.len() - after.len()].chars().filter_map(latex_symbol);
            Some((format!("_{{{}}}", digits.collect::<String>().replace('_', "")), after))
        }
        ('a'..='z' | 'A'..='Z', _) => (!rest.starts_with(is_letter)).then(|| (first.into(), rest)),
        ('-', _) if before.ends_with(':') => Some(("{-}".to_owned(), rest)),
        (':', _) => Some(("{:}".to_owned(), rest)),
        ('{' | '}', _) => Some((format!(r"\{first}"), rest)),
        _ if first.is_ascii_digit() || " +-=/()[],.".contains(first) => Some((first.into(), rest)),
        _ => latex_symbol(first).map(|symbol| (symbol, rest)),
    }
}

fn starts_number(before: &str) -> bool {
    before.ends_with("..") || !before.ends_with(|last: char| last.is_ascii_digit() || last == '.')
}

/// The zeros of a long power of ten that `text` starts with, and what follows it.
fn power_of_ten(text: &str) -> Option<(usize, &str)> {
    let after = text.strip_prefix('1')?.trim_start_matches('0');
    let zeros = text.len() - after.len() - 1;
    let ends = after.is_empty() || after.starts_with([' ', ',']) || after.starts_with("..");
    (ends && zeros >= LONG_POWER).then_some((zeros, after))
}

/// The whole number or the letter that `text` starts with, and what follows it.
fn argument(text: &str) -> Option<(&str, &str)> {
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let after = unsigned.trim_start_matches(|next: char| next.is_ascii_digit());
    if after.len() < unsigned.len() {
        return Some(text.split_at(text.len() - after.len()));
    }
    text.starts_with(|next: char| next.is_ascii_alphabetic()).then(|| text.split_at(1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formulas_are_found_among_the_words() {
        for (text, expected) in [
            ("a root of x^3 - x - 1, counting", "a root of $x^{3} - x - 1$, counting"),
            ("for β = a + bω.", r"for $\beta = a + b\omega$."),
            ("level m has 11^m points", "level $m$ has $11^{m}$ points"),
            ("≈ 1.5e-30", r"$\approx 1.5\times10^{-30}$"),
            ("pair (2, 8), level 4", "pair $(2, 8)$, level 4"),
            ("Directions: 1:0, 3:-2", "Directions: $1{:}0$, $3{:}{-}2$"),
            ("q·√N ≥", r"$q\cdot\sqrt{N} \ge$"),
            ("σ₁₂(α)", r"$\sigma_{12}(\alpha)$"),
            ("D_max = inf", r"$D_{\max} = \infty$"),
            ("levels 1..3,20", r"levels $1,\ldots,3,20$"),
            ("sizes 1000..1000000", r"sizes $1000,\ldots,10^{6}$"),
            (
                "≈ 2.1000000, = 21000000, = 10000001",
                r"$\approx 2.1000000$, $= 21000000$, $= 10000001$",
            ),
            ("rank-1 infinite", "rank-1 infinite"),
            ("run `a -d`", r"run \texttt{a -d}"),
            (r"\x $x$ 5% ^", r"\texttt{\char92}x \$x\$ 5\% \texttt{\char94}"),
        ] {
            assert_eq!(typeset(text), expected);
        }
    }
}
