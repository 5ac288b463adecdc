//! Any text, as text in LaTeX.

use std::fmt::Write;

use super::plain::terminal;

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

/// What stands for `character` between dollar signs.
pub fn latex_symbol(character: char) -> Option<String> {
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
    fn latex_has_no_command_left() {
        assert_eq!(latex(r"\input{a_b}%"), r"\texttt{\char92}input\{a\_b\}\%");
        assert_eq!(latex("[ρ₁ ≤ é中--"), r"{[}$\rho$$_1$ $\le$ é{[}U+4E2D{]}-{}-");
    }
}
