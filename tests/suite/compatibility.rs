//! Frozen commands still write the same certificates, byte for byte, and frozen claims still hold.
#![cfg_attr(not(feature = "prove"), allow(dead_code, unused_imports, reason = "for the prover"))]

use crate::support::scratch::Scratch;
use crate::support::{files, json, problem, read, run};

/// One basis of `nested.json` has the opposite signs in the certificate that the release writes.
const FROZEN_BASIS: &str = r#"[["40", "-109"], ["-109", "-69"]]"#;
const RELEASED_BASIS: &str = r#"[["-40", "109"], ["109", "69"]]"#;

#[test]
fn the_frozen_claims_are_confirmed() {
    let audit = run("audit fixtures/version-3/claims.toml");
    assert_eq!(audit.code, 0, "{}", audit.stderr);
    assert!(audit.stdout.ends_with("10 claims: 10 confirmed. 8 certificates verified.\n"));
}

#[cfg(feature = "prove")]
#[test]
fn each_frozen_command_gives_the_same_bytes() {
    let scratch = Scratch::copy_of("fixtures/version-3");
    let commands = scratch.read("commands.txt");
    assert_eq!(commands.lines().count(), files("fixtures/version-3", "json").len());
    for command in commands.lines() {
        let (arguments, name) = command.split_once(" -o ").unwrap();
        assert_eq!(scratch.done(arguments).stdout, scratch.read(name), "{command}");
    }
}

#[cfg(feature = "prove")]
#[test]
fn the_problem_of_each_frozen_certificate_gives_the_same_bytes() {
    let mut stopped = Vec::new();
    let mut changed = Vec::new();
    for path in files("fixtures/version-1", "json") {
        let name = path.file_name().unwrap().to_str().unwrap().to_owned();
        let frozen = read(&path).replace(FROZEN_BASIS, RELEASED_BASIS);
        let certificate = json(&frozen);
        // A bracket depends on when its search was stopped.
        if certificate["summary"]["status"] == "bracket" {
            stopped.push(name);
            continue;
        }
        let arguments = problem::arguments(&certificate["problem"]);
        let again = run(&arguments);
        assert_eq!(again.code, 0, "{arguments}: {}", again.stderr);
        if again.stdout != frozen {
            changed.push(format!("{name}: meshcert {arguments}"));
        }
    }
    assert!(changed.is_empty(), "other bytes are written for {changed:#?}");
    assert_eq!(stopped, ["optimum-bracket.json"]);
}
