//! What the name of a file says: the format of an output, and the label of a certificate.

use std::path::Path;

use crate::error::{Error, Result};
use crate::report::Format;

/// The ending of `path`, in lower case.
fn ending(path: Option<&Path>) -> Option<String> {
    Some(path?.extension()?.to_str()?.to_ascii_lowercase())
}

pub fn has_ending(path: Option<&Path>, endings: &[&str]) -> bool {
    ending(path).is_some_and(|own| endings.contains(&own.as_str()))
}

/// The format that the ending of `output` asks for, or else text.
pub fn format_of(output: Option<&Path>) -> Format {
    match ending(output).as_deref() {
        Some("md" | "markdown") => Format::Markdown,
        Some("tex") => Format::Latex,
        Some("csv") => Format::Csv,
        _ => Format::Text,
    }
}

/// One for each of `paths`: those `given` with `--label`, or else the names of the files.
pub fn labels(given: &[String], paths: &[&Path]) -> Result<Vec<String>> {
    match given.len() {
        0 => Ok(file_names(paths)),
        count if count == paths.len() => Ok(given.to_vec()),
        count => Err(Error::input(format!(
            "give --label once for each certificate: {}, not {count}",
            paths.len()
        ))),
    }
}

/// File names without their endings, or whole paths where two would be alike.
fn file_names(paths: &[&Path]) -> Vec<String> {
    let label = |path: &&Path| match path.file_stem() {
        Some(stem)
            if paths.iter().all(|other| other == path || other.file_stem() != Some(stem)) =>
        {
            stem.display().to_string()
        }
        _ => path.display().to_string(),
    };
    paths.iter().map(label).collect()
}
