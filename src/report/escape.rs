//! Text that stays text, whatever it is written into. Each result is a single line.

mod markdown;

use std::fmt::Write;

pub use markdown::markdown;

/// Spells out the characters that would move a terminal's cursor or reorder its line.
pub fn terminal(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        let hidden = matches!(
            character,
            '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}'
        );
        if hidden || character.is_control() {
            escaped.extend(character.escape_default());
        } else {
            escaped.push(character);
        }
    }
    escaped
}

/// For the content or an attribute of an SVG element.
pub fn xml(text: &str) -> String {
    let entities =
        [("&", "&amp;"), ("<", "&lt;"), (">", "&gt;"), ("\"", "&quot;"), ("'", "&apos;")];
    entities.iter().fold(terminal(text), |text, (from, to)| text.replace(from, to))
}

/// One field. A spreadsheet would run text that starts like a formula, so that gets a `'`.
pub fn csv(text: &str) -> String {
    let mut field = terminal(text);
    let is_number = field.parse::<f64>().is_ok() && field.ends_with(|c: char| c.is_ascii_digit());
    if field.trim_start().starts_with(['=', '+', '-', '@']) && !is_number {
        field.insert(0, '\'');
    }
    if field.contains([',', ';', '"']) || field.trim() != field {
        field = format!("\"{}\"", field.replace('"', "\"\""));
    }
    field
}

/// For pdflatex with no font package. A character that it cannot set appears as `[U+4E2D]`.
pub fn latex(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in terminal(text).chars() {
        let written = match character {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => write!(escaped, "\\{character}"),
            // After `\\`, a bracket or a star would be read as its argument.
            '[' | ']' | '*' => write!(escaped, "{{{character}}}"),
            // The fonts join these with the character before.
            '-' if escaped.ends_with('-') => write!(escaped, "{{}}-"),
            '\\' | '^' | '~' | '"' | '`' => {
                write!(escaped, "\\texttt{{\\char{}}}", character as u32)
            }
            '<' | '>' | '|' => write!(escaped, "${character}$"),
            _ if character.is_ascii() || LATEX_TEXT.contains(character) => {
                escaped.write_char(character)
            }
            _ => match latex_symbol(character) {
                Some(symbol) => write!(escaped, "${symbol}$"),
                None => write!(escaped, "{{[}}U+{:04X}{{]}}", character as u32),
            },
        };
        written.expect("writing to memory cannot fail");
    }
    escaped
}

/// What LaTeX's default font encoding composes by itself.
const LATEX_TEXT: &str =
    "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿĆćČčĚěŁłŃńŐőŒœŘřŚśŠšŰűŹźŻżŽž–—‘’“”…";

fn latex_symbol(character: char) -> Option<String> {
    const NAMES: &str = "αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa \
        λlambda μmu νnu ξxi πpi ρrho σsigma τtau φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta \
        ΛLambda ΣSigma ΦPhi ΩOmega ℓell ≤le ≥ge ≈approx ≠ne ≡equiv ±pm ×times ·cdot √surd \
        ∞infty ∈in →to";
    let digit = |digits: &str| digits.chars().position(|digit| digit == character);
    let name = NAMES.split(' ').find_map(|entry| entry.strip_prefix(character));
    name.map(|name| format!("\\{name}"))
        .or_else(|| digit("⁰¹²³⁴⁵⁶⁷⁸⁹").map(|digit| format!("^{digit}")))
        .or_else(|| digit("₀₁₂₃₄₅₆₇₈₉").map(|digit| format!("_{digit}")))
        .or_else(|| (character == '−').then(|| "-".to_owned()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn control_characters_are_spelt_out() {
        assert_eq!(terminal("a\u{1b}[2J\nρ\u{202e}"), r"a\u{1b}[2J\nρ\u{202e}");
    }

    #[test]
    fn xml_has_no_markup_left() {
        assert_eq!(xml("<a b=\"&\">\0"), r"&lt;a b=&quot;&amp;&quot;&gt;\u{0}");
    }

    #[test]
    fn csv_guards_formulas_and_leaves_numbers() {
        let fields = ["=1+1", " @a", "-1+2", "-inf", "-1.5e-3", "a,\"b\""].map(csv);
        assert_eq!(fields, ["'=1+1", "' @a", "'-1+2", "'-inf", "-1.5e-3", "\"a,\"\"b\"\"\""]);
    }

    #[test]
    fn latex_has_no_command_left() {
        assert_eq!(latex(r"\input{a_b}%"), r"\texttt{\char92}input\{a\_b\}\%");
        assert_eq!(latex("[ρ₁ ≤ é中--"), r"{[}$\rho$$_1$ $\le$ é{[}U+4E2D{]}-{}-");
    }
}
