//! The manual is true: its commands run, its outputs are real, and its links and names exist.
#![cfg(all(feature = "prove", unix))]

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::support::{Outcome, json, outcome, read, root, section};
use walkdir::WalkDir;

fn pages() -> Vec<(PathBuf, String)> {
    let readme = (root().join("README.md"), read("README.md"));
    texts("docs", "md").into_iter().chain([readme]).collect()
}

/// Each file with this extension in a folder of the project or below it, with its text.
fn texts(folder: &str, extension: &str) -> Vec<(PathBuf, String)> {
    WalkDir::new(root().join(folder))
        .into_iter()
        .map(|entry| entry.unwrap().into_path())
        .filter(|path| path.extension().is_some_and(|own| own == extension))
        .map(|path| (path.clone(), read(path)))
        .collect()
}

/// Runs shell lines in `folder`, with the binary under test on the path.
fn shell(lines: &str, folder: &Path) -> Outcome {
    let binaries = Path::new(env!("CARGO_BIN_EXE_meshcert")).parent().unwrap();
    let path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
    outcome(
        Command::new("bash")
            .args(["-e", "-o", "pipefail", "-c", lines])
            .env("PATH", path)
            .current_dir(folder),
    )
}

/// Runs each `sh` block of `meshcert` commands. A `text` block right after one is what it prints.
#[test]
fn the_commands_run_and_print_what_is_shown() {
    let mut blocks_run = 0;
    for (path, text) in pages() {
        let folder = tempfile::tempdir().unwrap();
        let copy = Command::new("cp")
            .arg("-R")
            .args(["certificates", "fixtures"])
            .arg(folder.path())
            .current_dir(root())
            .status();
        assert!(copy.unwrap().success());
        let parts: Vec<_> = text.split("```").collect();
        for (k, block) in parts.iter().enumerate().skip(1).step_by(2) {
            let Some(lines) =
                block.strip_prefix("sh\n").filter(|lines| lines.starts_with("meshcert "))
            else {
                continue;
            };
            let Outcome { code, stdout, stderr } = shell(lines, folder.path());
            assert_eq!(code, 0, "{}: {lines}{stderr}", path.display());
            if let Some(shown) = parts
                .get(k + 2)
                .and_then(|next| next.strip_prefix("text\n"))
                .filter(|_| parts[k + 1].trim().is_empty())
            {
                assert!(
                    stdout.contains(shown) || stderr.contains(shown),
                    "{}: {lines} prints\n{stdout}{stderr}",
                    path.display()
                );
            }
            blocks_run += 1;
        }
    }
    assert!(blocks_run > 5);
}

/// What follows `#` in a link to each heading of a page.
fn anchors(page: &str) -> Vec<String> {
    let headings = page.lines().filter_map(|line| line.strip_prefix('#')?.split_once(' '));
    let is_dropped = |letter: char| !letter.is_alphanumeric() && !" -_".contains(letter);
    headings
        .map(|(_, text)| text.to_lowercase().replace(is_dropped, "").replace(' ', "-"))
        .collect()
}

#[test]
fn links_lead_to_files_and_headings() {
    for (path, text) in pages() {
        let links = text.split("](").skip(1).map(|rest| rest.split(')').next().unwrap());
        for link in links.filter(|link| !link.starts_with("http")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            let leads = target.exists()
                && (anchor.is_empty() || anchors(&read(target)).iter().any(|own| own == anchor));
            assert!(leads, "{}: {link}", path.display());
        }
    }
}

/// The pages of proofs are listed by their index.
#[test]
fn the_readme_lists_every_page() {
    let readme = read("README.md");
    for (path, _) in texts("docs", "md") {
        let name = path.strip_prefix(root()).unwrap().to_str().unwrap();
        let listed = if name.starts_with("docs/proofs/") { INDEX } else { name };
        assert!(readme.contains(&format!("({listed})")), "{name}");
    }
}

#[test]
fn comments_cite_pages_that_exist() {
    for (path, source) in [texts("src", "rs"), texts("tests", "rs")].concat() {
        let comments = source.lines().filter(|line| line.trim_start().starts_with("//"));
        for name in comments.flat_map(quoted).filter(|name| name.starts_with("docs/")) {
            assert!(root().join(name).exists(), "{}: {name}", path.display());
        }
    }
}

/// The parts of `text` between backticks.
fn quoted(text: &str) -> impl Iterator<Item = &str> {
    text.split('`').skip(1).step_by(2)
}

#[test]
fn the_format_names_every_field_of_the_schema() {
    let format = read("docs/format.md");
    let named: BTreeSet<_> = format.lines().flat_map(quoted).collect();
    let schema = json(&read("docs/certificate.schema.json"));
    let records = schema["$defs"].as_object().unwrap().values();
    let fields: BTreeSet<_> = records
        .filter_map(|record| record["properties"].as_object())
        .flat_map(|fields| fields.keys().map(String::as_str))
        .collect();
    assert!(fields.contains("kappa"));
    assert_eq!(fields.difference(&named).collect::<Vec<_>>(), Vec::<&&str>::new());
}

const INDEX: &str = "docs/proofs/README.md";

/// 33 for the label `33`, and for `33a`.
fn number(label: &str) -> Option<usize> {
    label.trim_end_matches(char::is_alphabetic).parse().ok()
}

/// The label of the lemma in each row of a part of the index, with its functions and its tests.
fn rows(index: &str) -> impl Iterator<Item = (&str, &str, &str)> {
    index.lines().filter_map(|line| {
        let ["", lemma, functions, tests, ""] = line.split('|').collect::<Vec<_>>()[..] else {
            return None;
        };
        let label = lemma.split(',').next()?.trim();
        number(label).map(|_| (label, functions, tests))
    })
}

#[test]
fn the_index_has_every_lemma_once_under_its_page() {
    let index = read(INDEX);
    let mut all = Vec::new();
    for (path, page) in pages() {
        let lemmas = page.split("\n**Lemma ").skip(1);
        let stated: Vec<_> = lemmas.map(|lemma| lemma.split(' ').next().unwrap()).collect();
        if stated.is_empty() {
            continue;
        }
        let title = page.lines().next().unwrap().trim_start_matches("# ");
        let file = path.strip_prefix(root().join("docs/proofs")).unwrap().display();
        let listed = rows(section(&index, &format!("[{title}]({file})")));
        assert_eq!(listed.map(|(lemma, ..)| lemma).collect::<Vec<_>>(), stated, "{file}");
        all.extend(stated.into_iter().map(str::to_owned));
    }
    assert_eq!(all.iter().collect::<BTreeSet<_>>().len(), rows(&index).count());
    assert_eq!(all.len(), rows(&index).count());
    let numbers: BTreeSet<_> = all.iter().filter_map(|label| number(label)).collect();
    assert!(numbers.len() >= 36);
    assert_eq!(numbers, (1..=numbers.len()).collect());
}

/// Whether the checker has a function such as `geometry::cell::clip`.
fn is_defined(name: &str) -> bool {
    let (module, function) = name.rsplit_once("::").expect(name);
    let module = root().join("src/check").join(module.replace("::", "/"));
    let source =
        read(if module.is_dir() { module.join("mod.rs") } else { module.with_extension("rs") });
    ["(", "<"].iter().any(|next| source.contains(&format!("fn {function}{next}")))
}

#[test]
fn the_index_names_real_functions_and_tests() {
    let sources = [texts("src/check", "rs"), texts("tests", "rs")].concat();
    let real: BTreeSet<_> = sources
        .iter()
        .flat_map(|(_, source)| source.split("#[test]").skip(1))
        .filter_map(|test| test.split_once("fn ")?.1.split('(').next())
        .collect();
    for (lemma, functions, tests) in rows(&read(INDEX)) {
        assert!(functions.contains('`') && tests.contains('`'), "Lemma {lemma}");
        for function in quoted(functions) {
            assert!(is_defined(function), "Lemma {lemma}: {function}");
        }
        for test in quoted(tests) {
            assert!(real.contains(test), "Lemma {lemma}: {test}");
        }
    }
}
