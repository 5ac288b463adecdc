//! What holds of the forgeries as a whole, and of the helper that makes them.

use std::collections::BTreeSet;

use super::forgery::Forgery;
use crate::support::{files, read, section};

/// A test of this folder, as its source has it.
struct Test {
    name: String,
    /// The rule that its diagnostic names. A malformed certificate breaks none.
    rule: Option<String>,
}

impl Test {
    /// Reads the source that follows a `#[test]`.
    fn parse(source: &str) -> Self {
        let (_, function) = source.split_once("fn ").unwrap();
        let (name, body) = function.split_once('(').unwrap();
        let (body, _) = body.split_once("\n}").unwrap();
        let rule = body.split_once("\"rule ").and_then(|(_, rest)| rest.split([',', ':']).next());
        assert!(rule.is_some() || body.contains(".is_refused("), "{name} states no diagnostic");
        Self { name: name.to_owned(), rule: rule.map(str::to_owned) }
    }
}

/// The tests in the files that `mod.rs` declares, which must be all the files.
fn forgeries() -> Vec<Test> {
    let main = read("tests/suite/forgeries/mod.rs");
    let mut tests = Vec::new();
    for path in files("tests/suite/forgeries", "rs") {
        let module = path.file_stem().unwrap().to_str().unwrap();
        if module != "mod" && module != "suite" {
            assert!(main.contains(&format!("\nmod {module};")), "mod.rs lacks `mod {module};`");
            tests.extend(read(&path).split("#[test]").skip(1).map(Test::parse));
        }
    }
    tests
}

/// The variants of the checker's `Rule`, which is private, as diagnostics spell them.
fn rules_of_the_checker() -> BTreeSet<String> {
    let source = read("src/check/rejection.rs");
    let (_, rest) = source.split_once("pub enum Rule {").unwrap();
    let (variants, _) = rest.split_once("\n}").unwrap();
    let variants = variants.lines().map(str::trim).filter(|line| !line.starts_with("//"));
    variants.filter_map(|line| line.strip_suffix(',')).map(hyphenated).collect()
}

/// `simple-root` for `SimpleRoot`.
fn hyphenated(variant: &str) -> String {
    let mut name = String::new();
    for letter in variant.chars() {
        if letter.is_ascii_uppercase() && !name.is_empty() {
            name.push('-');
        }
        name.push(letter.to_ascii_lowercase());
    }
    name
}

#[test]
fn every_rule_has_a_forgery() {
    let broken: BTreeSet<_> = forgeries().into_iter().filter_map(|test| test.rule).collect();
    assert_eq!(broken, rules_of_the_checker());
}

#[test]
fn every_rule_is_documented() {
    let format = read("docs/format.md");
    let documented: BTreeSet<_> = section(&format, "Rules")
        .lines()
        .filter_map(|row| row.strip_prefix("| `")?.split('`').next())
        .map(str::to_owned)
        .collect();
    assert_eq!(documented, rules_of_the_checker());
}

/// The rule `limit` is apart: a certificate that it refuses need not be false.
#[test]
fn a_forgery_is_named_after_its_rule() {
    for Test { name, rule } in forgeries() {
        if let Some(rule) = rule.filter(|rule| rule != "limit") {
            assert!(name.starts_with(&rule.replace('-', "_")), "{name} breaks the rule {rule}");
        }
    }
}

/// Those in the folder of a version never change: every later release must accept them.
#[test]
fn the_true_certificates_verify() {
    let folders = ["version-1", "version-2", "version-3", "true"];
    for path in folders.into_iter().flat_map(|name| files(&format!("fixtures/{name}"), "json")) {
        println!("{}", path.display());
        drop(Forgery::of_true_text(read(path)));
    }
}

/// Runs the forgeries again to save them, and gives them to the binary under a cap on its memory.
#[cfg(target_os = "linux")]
#[test]
fn the_binary_refuses_them_all_within_a_gigabyte() {
    use std::process::Command;

    use super::forgery::SAVE_IN;
    use crate::support::{limited, outcome};

    let folder = tempfile::tempdir().unwrap();
    let mut again = Command::new(std::env::current_exe().unwrap());
    again.args(["forgeries::", "--skip", "forgeries::suite::"]).env(SAVE_IN, folder.path());
    assert_eq!(outcome(&mut again).code, 0, "another test of this folder fails");
    let saved = folder.path().read_dir().unwrap().count();

    let mut capped = limited("ulimit -v 1000000;", "verify --json --threads 2 .");
    let verdicts = outcome(capped.current_dir(folder.path()));
    assert_eq!(verdicts.code, 1, "{}", verdicts.stderr);
    let report = crate::support::json(&verdicts.stdout);
    let results = crate::support::items(&report["results"]);
    assert_eq!(results.len(), saved);
    for result in results {
        assert_ne!(result["verdict"], "verified", "{}", result["path"]);
    }
}

/// A test that would prove nothing fails.
mod misuse {
    use super::{Forgery, read};

    #[test]
    #[should_panic(expected = "the unedited certificate must verify")]
    fn a_false_certificate_is_no_start() {
        let text = read("fixtures/true/nested-two-levels.json").replace("\"37\"", "\"38\"");
        drop(Forgery::of_true_text(text));
    }

    #[test]
    #[should_panic(expected = "changes nothing")]
    fn an_edit_must_change_something() {
        drop(Forgery::of("true/nested-two-levels").set("/lifts/1/root", "37"));
    }

    #[test]
    #[should_panic(expected = "the forgery was verified")]
    fn an_edit_that_stays_true_is_no_forgery() {
        Forgery::of("true/nested-two-levels").set("/problem/digits", 19).is_rejected("");
    }
}
