//! The stored audit of Goda's paper. These tests run in the checker-only build too.

use crate::support::scratch::Scratch;
use crate::support::{Outcome, items, root, run};
use serde_json::Value;

const STORED: &str = "certificates/goda-2026";

fn claims() -> String {
    std::fs::read_to_string(root().join(STORED).join("claims.toml")).unwrap()
}

/// The exit code, and each claim's verdict.
fn verdicts(Outcome { code, stdout, stderr }: Outcome) -> (i32, Vec<String>) {
    let report: Value = serde_json::from_str(&stdout).expect(&stderr);
    let verdict = |claim: &Value| claim["verdict"].as_str().unwrap().to_owned();
    (code, items(&report["claims"]).iter().map(verdict).collect())
}

/// Audits `claims` against the stored certificates.
fn audit_edited(claims: &str) -> (i32, Vec<String>) {
    verdicts(Scratch::copy_of(STORED).audit(claims, "--format json"))
}

#[test]
fn every_claim_is_confirmed() {
    let count = claims().matches("[[claim]]").count();
    let audit = run(&format!("audit {STORED}/claims.toml --format json"));
    assert_eq!(verdicts(audit), (0, vec!["confirmed".to_owned(); count]));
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
