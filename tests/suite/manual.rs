//! The manual is true: its commands run, its outputs are real, and its links and names exist.
#![cfg(all(feature = "prove", unix))]

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::support::{Outcome, files, outcome, read, root, section};
use walkdir::WalkDir;

fn pages() -> Vec<(PathBuf, String)> {
    let paths = files("docs", "md").into_iter().chain([root().join("README.md")]);
    paths.map(|path| (path.clone(), read(path))).collect()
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

#[test]
fn links_lead_to_files_and_the_readme_lists_every_page() {
    let readme = read("README.md");
    for (path, text) in pages() {
        for link in text.split("](").skip(1).map(|rest| rest.split([')', '#']).next().unwrap()) {
            assert!(
                link.starts_with("http") || path.with_file_name(link).exists() || link.is_empty(),
                "{}: {link}",
                path.display()
            );
        }
        let name = path.strip_prefix(root()).unwrap().to_str().unwrap();
        assert!(name == "README.md" || readme.contains(&format!("({name})")), "{name}");
    }
}

/// Each Rust file in a folder of the project or below it, with its text.
fn sources(folder: &str) -> Vec<(PathBuf, String)> {
    WalkDir::new(root().join(folder))
        .into_iter()
        .map(|entry| entry.unwrap().into_path())
        .filter(|path| path.extension().is_some_and(|extension| extension == "rs"))
        .map(|path| (path.clone(), read(path)))
        .collect()
}

fn defines(source: &str, function: &str) -> bool {
    source.contains(&format!("fn {function}(")) || source.contains(&format!("fn {function}<"))
}

/// Whether `path` is a file of `module`, which may name its folders too, as `kinds::nested` does.
fn is_in_module(path: &Path, module: &str) -> bool {
    let module = module.replace("::", "/");
    path.with_extension("").ends_with(&module) || path.parent().unwrap().ends_with(&module)
}

/// The table of `docs/trust.md` has a row for every lemma, and names functions and tests that exist.
#[test]
fn the_table_of_lemmas_names_real_code() {
    let trust = read("docs/trust.md");
    let rows: Vec<_> = section(&trust, "From lemma")
        .lines()
        .filter(|line| line.starts_with("| ") && line.as_bytes()[2].is_ascii_digit())
        .collect();
    assert_eq!(rows.len(), read("docs/mathematics.md").matches("\n**Lemma ").count());
    let checker = sources("src/check");
    let tests = [sources("src/check"), sources("tests")].concat();
    for name in rows.iter().flat_map(|row| row.split('`').skip(1).step_by(2)) {
        let exists = match name.rsplit_once("::") {
            Some((module, function)) => checker
                .iter()
                .any(|(path, source)| is_in_module(path, module) && defines(source, function)),
            None => {
                let test = format!("#[test]\nfn {}(", name.replace('-', "_"));
                tests.iter().any(|(_, source)| source.contains(&test))
            }
        };
        assert!(exists, "{name}");
    }
}
