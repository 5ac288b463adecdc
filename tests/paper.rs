//! The stored audit of Goda's paper. These tests run in the checker-only build too.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

fn stored() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("certificates/goda-2026")
}

fn claims() -> String {
    fs::read_to_string(stored().join("claims.toml")).unwrap()
}

/// The exit code, and each claim's verdict.
fn audit(folder: &Path, flags: &[&str]) -> (i32, Vec<String>) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_meshcert"));
    command.args(["audit", "--format", "json"]).args(flags).arg(folder.join("claims.toml"));
    let output = command.output().unwrap();
    let report: Value =
        serde_json::from_slice(&output.stdout).unwrap_or_else(|_| panic!("{output:?}"));
    let verdict = |claim: &Value| claim["verdict"].as_str().unwrap().to_owned();
    (
        output.status.code().unwrap(),
        report["claims"].as_array().unwrap().iter().map(verdict).collect(),
    )
}

/// Audits `claims` against the stored certificates.
fn audit_edited(claims: &str) -> (i32, Vec<String>) {
    let folder = tempfile::tempdir().unwrap();
    for entry in fs::read_dir(stored()).unwrap().map(Result::unwrap) {
        fs::copy(entry.path(), folder.path().join(entry.file_name())).unwrap();
    }
    fs::write(folder.path().join("claims.toml"), claims).unwrap();
    audit(folder.path(), &[])
}

#[test]
fn every_claim_is_confirmed() {
    let count = claims().matches("[[claim]]").count();
    assert_eq!(audit(&stored(), &[]), (0, vec!["confirmed".to_owned(); count]));
}

#[test]
fn one_changed_digit_is_refuted() {
    let (exit, verdicts) = audit_edited(&claims().replacen("\"165.10\"", "\"165.11\"", 1));
    assert_eq!(exit, 1);
    assert_eq!(
        verdicts.iter().filter(|verdict| *verdict != "confirmed").collect::<Vec<_>>(),
        ["refuted"]
    );
}

#[test]
fn every_last_digit_matters() {
    let changed = |line: &str| {
        if !line.starts_with("rounds_to") && !line.starts_with("worst_pair") {
            return line.to_owned();
        }
        let (start, end) = line.split_at(line.len() - 2);
        let digit: u8 = end[..1].parse().unwrap();
        format!("{start}{}{}", if digit == 8 { 7 } else { (digit + 1) % 10 }, &end[1..])
    };
    let claims = claims().lines().map(changed).collect::<Vec<_>>().join("\n");
    let expected = claims.split("[[claim]]").skip(1).map(|claim| {
        if claim.contains("rounds_to") || claim.contains("worst_pair") {
            "refuted"
        } else {
            "confirmed"
        }
    });
    assert_eq!(audit_edited(&claims).1, expected.collect::<Vec<_>>());
}
