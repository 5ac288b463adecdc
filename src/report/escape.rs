//! Text that stays text, whatever it is written into. Each result is a single line.

mod latex;
mod markdown;
mod mathematics;
mod plain;

pub use latex::latex;
pub use markdown::markdown;
pub use mathematics::mathematics;
pub use plain::{terminal, xml};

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

/// `word` as a POSIX shell reads it back.
#[cfg_attr(not(feature = "prove"), allow(dead_code, reason = "`design` and the page use it"))]
pub fn shell(word: &str) -> String {
    let is_plain = word.chars().all(|next| next.is_alphanumeric() || "+,-./:=_".contains(next));
    if is_plain { word.to_owned() } else { format!("'{}'", word.replace('\'', r"'\''")) }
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
}
