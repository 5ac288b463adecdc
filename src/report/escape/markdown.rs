//! Text in GitHub's Markdown.
//!
//! GitHub links a bare URL and takes it as written, backslashes and all. So a URL is either set in
//! angle brackets, where it needs no escapes, or kept from becoming a link.

use super::plain::{terminal, xml};

const SCHEMES: [&str; 3] = ["https://", "http://", "ftp://"];
/// What a backslash always goes before.
const MARKUP: &str = "\\`*[]|~$#";

/// For a paragraph, a heading or a table cell.
pub fn markdown(text: &str) -> String {
    let line = terminal(text);
    let line = line.trim();
    let mut escaped = String::with_capacity(line.len());
    let mut position = 0;
    while let Some(character) = line[position..].chars().next() {
        let (before, rest) = line.split_at(position);
        if let Some(url) = url_at(before, rest) {
            escaped.push_str(&format!("<{url}>"));
            position += url.len();
            continue;
        }
        position += character.len_utf8();
        if matches!(character, '&' | '<' | '>') {
            escaped.push_str(&xml(&character.to_string()));
            continue;
        }
        if is_markup(before, character, &line[position..]) {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}

fn is_markup(before: &str, character: char, after: &str) -> bool {
    let ends_word = after.is_empty() || after.starts_with(' ');
    let follows_number = !before.is_empty() && before.bytes().all(|byte| byte.is_ascii_digit());
    match character {
        // Inside a word, an underscore starts no emphasis.
        '_' => {
            !(before.ends_with(char::is_alphanumeric) && after.starts_with(char::is_alphanumeric))
        }
        '-' | '+' => before.is_empty() && !after.starts_with(|next: char| next.is_ascii_digit()),
        // These two would start a link that swallows the escapes after them.
        ':' => after.starts_with("//"),
        '.' if before.ends_with("www") => may_have_escapes(after),
        '.' | ')' => follows_number && ends_word,
        _ => MARKUP.contains(character),
    }
}

/// Whether the first word of `text` may be written with an escape.
fn may_have_escapes(text: &str) -> bool {
    let mut word = text.chars().take_while(|&character| character != ' ');
    word.any(|character| MARKUP.contains(character) || "_&<>:".contains(character))
}

/// The URL that `rest` starts with, if angle brackets keep it exactly.
fn url_at<'a>(before: &str, rest: &'a str) -> Option<&'a str> {
    let scheme = SCHEMES.into_iter().find(|scheme| {
        rest.get(..scheme.len()).is_some_and(|start| start.eq_ignore_ascii_case(scheme))
    })?;
    let mut pieces =
        rest.split(|character: char| character.is_whitespace() || "<>\"".contains(character));
    let url = without_closing_punctuation(pieces.next()?);
    // Even in angle brackets, a bar ends a table cell and an entity such as `&lt;` is decoded.
    let is_altered = url.contains('|') || (url.contains('&') && url.contains(';'));
    let starts_word = !before.ends_with(|previous: char| previous.is_ascii_alphabetic());
    (starts_word && url.len() > scheme.len() && !is_altered).then_some(url)
}

/// Leaves out what belongs to the sentence around a URL. A bracket that the URL opened is its own.
fn without_closing_punctuation(word: &str) -> &str {
    let mut depth = 0_usize;
    let mut end = 0;
    for (index, character) in word.char_indices() {
        match character {
            '(' | '[' => depth += 1,
            ')' | ']' if depth > 0 => depth -= 1,
            ')' | ']' | '.' | ',' | ';' | ':' | '!' | '?' | '\'' | '`' | '’' | '”' => continue,
            _ => {}
        }
        end = index + character.len_utf8();
    }
    &word[..end]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_markup_is_left() {
        assert_eq!(markdown("<b>|*a*|[x](y) _u_"), r"&lt;b&gt;\|\*a\*\|\[x\](y) \_u\_");
        assert_eq!(["1. a", "- a", "# a"].map(markdown), [r"1\. a", r"\- a", r"\# a"]);
        for plain in ["D_max", "-1.5", "1..7", "(2, 8)", "www.example.org/a"] {
            assert_eq!(markdown(plain), plain);
        }
    }

    #[test]
    fn a_url_becomes_a_link_to_itself() {
        for url in [
            "https://example.org/~a/_b_?c=1&d=$2*#e",
            "HTTP://example.org/Lattice_(group)",
            "ftp://example.org/ρ[1]",
        ] {
            assert_eq!(markdown(url), format!("<{url}>"));
            assert_eq!(markdown(&format!("*a* ({url}).")), format!(r"\*a\* (<{url}>)."));
        }
    }

    #[test]
    fn a_url_carries_no_markup_in() {
        for (text, written) in [
            ("![a](https://example.org)", r"!\[a\](<https://example.org>)"),
            ("https://example.org><b>", "<https://example.org>&gt;&lt;b&gt;"),
            ("https://example.org/a|b", r"https\://example.org/a\|b"),
            ("https://example.org/&lt;a", r"https\://example.org/&amp;lt;a"),
            ("www.example.org/~a", r"www\.example.org/\~a"),
            ("javascript://a", r"javascript\://a"),
        ] {
            assert_eq!(markdown(text), written);
        }
    }
}
