//! A formula in LaTeX.
//!
//! Nothing is copied but numbers, signs, brackets and single letters, so no command can pass.

use super::latex::latex_symbol;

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
/// With this many zeros, a power of ten is easier to read as one.
const LONG_POWER: usize = 6;

/// `text` between dollar signs, unless it has a word or a sign that is no mathematics. A plain
/// decimal needs none.
pub fn mathematics(text: &str) -> Option<String> {
    if text.chars().all(|next| next.is_ascii_digit() || next == '.') && !text.contains("..") {
        return Some(text.to_owned());
    }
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
    Some(format!("${written}$"))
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
    fn formulas_are_set_as_mathematics() {
        for (text, expected) in [
            ("x^3 - x - 1", "$x^{3} - x - 1$"),
            ("β = a + bω", r"$\beta = a + b\omega$"),
            ("11^m", "$11^{m}$"),
            ("≈ 1.5e-30", r"$\approx 1.5\times10^{-30}$"),
            ("(2, 8)", "$(2, 8)$"),
            ("4", "4"),
            ("1:0", "$1{:}0$"),
            ("3:-2", "$3{:}{-}2$"),
            ("q·√N ≥", r"$q\cdot\sqrt{N} \ge$"),
            ("σ₁₂(α)", r"$\sigma_{12}(\alpha)$"),
            ("D_max = inf", r"$D_{\max} = \infty$"),
            ("1..3,20", r"$1,\ldots,3,20$"),
            ("1000..1000000", r"$1000,\ldots,10^{6}$"),
            ("≈ 2.1000000", r"$\approx 2.1000000$"),
            ("= 21000000", "$= 21000000$"),
            ("= 10000001", "$= 10000001$"),
        ] {
            assert_eq!(mathematics(text).unwrap(), expected);
        }
        assert_eq!(["infinite", r"\x", "$x$", "5%", "^"].map(mathematics), [const { None }; 5]);
    }
}
