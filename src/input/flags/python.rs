//! Writes the keywords of the Python package, and fails while they differ from the declarations.

use std::path::Path;

use super::{FLAGS, Flag, Place, Shape};
use crate::input::Construction;

/// The lines of `flag` in a signature.
fn parameters(flag: &Flag) -> String {
    let annotation = match flag.shape {
        Shape::Switch => "bool = False",
        Shape::Path => "FilePath | None = None",
        Shape::Text => "str | None = None",
        Shape::Number => "Number | None = None",
        Shape::List | Shape::Vector => "List | None = None",
        Shape::ListOrBare => "List | bool = False",
        Shape::Pairs => "Pairs | None = None",
    };
    let unreserved = |key| if key == "from" { "from_" } else { key };
    flag.keys().map(|key| format!("    {}: {annotation},\n", unreserved(key))).collect()
}

/// Puts `lines` between the last of `landmarks`, which are looked for in turn, and the next `end`.
fn replace(text: &mut String, landmarks: &[&str], end: &str, lines: &str) {
    let find = |from: usize, mark: &str| from + text[from..].find(mark).expect(mark);
    let start = landmarks.iter().fold(0, |from, mark| find(from, mark) + mark.len());
    text.replace_range(start..find(start, end), lines);
}

#[test]
fn the_python_signatures_have_the_declared_flags() {
    let package = Path::new(env!("CARGO_MANIFEST_DIR")).join("python");
    // The published crate comes without the Python package.
    if !package.is_dir() {
        return;
    }
    let path = package.join("meshcert/_certify.py");
    let stored = std::fs::read_to_string(&path).unwrap();
    let mut text = stored.clone();
    let shapes = FLAGS.iter().map(|flag| format!("    \"{}\": \"{:?}\",\n", flag.key, flag.shape));
    replace(&mut text, &["SHAPES = {\n"], "}", &shapes.collect::<String>());
    for construction in Construction::ALL {
        let is_keyword = |flag: &&Flag| {
            flag.offer_to(construction.kinds()).is_some_and(|it| it.place != Place::Positional)
        };
        let lines: String = FLAGS.iter().filter(is_keyword).map(parameters).collect();
        replace(&mut text, &[&format!("def certify_{construction}("), "*,\n"], ") ->", &lines);
    }
    if std::env::var_os("INSTA_UPDATE").is_some_and(|mode| mode == "always") {
        std::fs::write(&path, &text).unwrap();
    } else {
        assert!(text == stored, "run `INSTA_UPDATE=always cargo test --lib python`");
    }
}
