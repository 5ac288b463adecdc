//! `certify` and `verify` as a user meets them.
#![cfg(feature = "prove")]

mod ways;

use std::fs;
use std::io::Write;
use std::process::Stdio;

use crate::support::scratch::Scratch;
use crate::support::{Outcome, command, root, run};
use serde_json::Value;

fn transcript(Outcome { code, stdout, stderr }: Outcome) -> String {
    format!("exit {code}\n--- standard output\n{stdout}--- standard error\n{stderr}")
}

#[test]
fn the_stored_certificates_are_regenerated_byte_for_byte_on_one_thread_and_on_two() {
    let list = fs::read_to_string(root().join("certificates/designs.txt")).unwrap();
    let designs: Vec<_> = list
        .lines()
        .filter(|line| !line.starts_with('#'))
        .map(|line| line.split_once(' ').unwrap())
        .collect();
    assert_eq!(designs.len(), crate::support::files("certificates", "json").len());
    for (name, flags) in designs {
        let stored = fs::read_to_string(root().join(format!("certificates/{name}.json"))).unwrap();
        for options in ["--threads 1 --no-check", "--threads 2"] {
            let Outcome { code, stdout, stderr } = run(&format!("certify {flags} {options}"));
            assert!(code == 0 && stdout == stored, "{name} differs with {options}: {stderr}");
        }
    }
}

/// Unchecked, the pairs are written in batches as they are made. Checked, they pass the strict reader.
#[test]
fn a_streamed_certificate_has_the_bytes_of_a_checked_one() {
    for flags in [
        "nested --family korobov -d 12 --levels 1..60 --euclidean 2",
        "nested --poly x^2-x-4 --prime 2 --directions 1:0,1:2,3:2 --levels 1..5,300 --digits 50",
        "lattice --vector 1,0,6,27,35,1 --base 6 --levels 1..3 --euclidean 1",
        "lattice --vector 1,2,2^99 --levels 100,400",
    ] {
        let checked = Scratch::empty().done(&format!("certify {flags}")).stdout;
        for threads in [1, 2] {
            let streamed = run(&format!("certify {flags} --no-check --threads {threads}"));
            assert!(streamed.code == 0 && streamed.stdout == checked, "{flags} on {threads}");
        }
    }
}

#[test]
fn a_nested_certificate_and_its_summary() {
    insta::assert_snapshot!(transcript(run(
        "certify nested --directions 1:0,0:-3 --levels 1,200 --euclidean 1 --digits 6"
    )));
}

#[test]
fn a_kronecker_certificate_that_is_not_checked() {
    insta::assert_snapshot!(transcript(run(
        "certify kronecker --directions 1:0,0:1 --sizes 2..10 --euclidean 2 --screen 10,3 --digits 6 --no-check"
    )));
}

#[test]
fn one_bad_file_does_not_hide_the_other_verdicts() {
    let folder = Scratch::empty();
    fs::create_dir(folder.path("all")).unwrap();
    let nested = crate::support::read("fixtures/true/nested-two-levels.json");
    folder.write("all/a.json", &nested[..nested.find("4.236").unwrap()]);
    folder.write("all/b.json", nested.replacen(r#"["-7", "10"]"#, r#"["-14", "20"]"#, 1));
    folder.write("all/c.json", crate::support::read("fixtures/version-1/kronecker.json"));
    folder.write("all/notes.txt", "not a certificate");
    insta::assert_snapshot!(transcript(folder.run("verify all missing.json")));

    let Outcome { code, stdout, .. } = folder.run("verify --json all");
    let report: Value = serde_json::from_str(&stdout).unwrap();
    let verdicts: Vec<_> =
        crate::support::items(&report["results"]).iter().map(|result| &result["verdict"]).collect();
    assert_eq!((code, &report["ok"]), (1, &Value::Bool(false)));
    assert_eq!(verdicts, ["error", "rejected", "verified"]);
    assert_eq!(report["results"][2]["statement"]["kind"], "kronecker");
    assert_eq!(folder.run("verify all/a.json all/c.json").code, 2);
}

#[test]
fn a_table_in_the_wrong_place_gets_a_remedy() {
    let folder = Scratch::empty();
    folder.write("t.csv", "temperature,rate\n20,0.001\n80,1\n");
    folder.fails("verify t.csv", 2, "the JSON object that `meshcert certify` writes");
    folder.fails("certify points t.csv --bounds 20:80,0:1:log", 2, "must start above 0");
}

#[test]
fn nothing_to_verify_is_no_success() {
    let Outcome { code, stderr, .. } = Scratch::empty().run("verify .");
    assert!(code == 2 && stderr.contains("nothing to verify"), "{stderr}");
}

#[test]
fn a_certificate_saved_on_windows_verifies_from_standard_input() {
    let text = fs::read_to_string(root().join("fixtures/version-1/nested.json")).unwrap();
    let saved: Vec<u8> = format!("\u{feff}\r\n{}", text.replace('\n', "  \r\n"))
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let mut child =
        command("verify -").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(&saved).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stdout.starts_with(b"-: verified"));
}

#[test]
fn problems_past_a_limit_are_refused_and_the_old_file_stays() {
    let folder = Scratch::empty();
    folder.write("old.json", "old");
    let refusal = |flags: &str| {
        let Outcome { code, stdout, stderr } = folder.run(&format!("certify {flags} -o old.json"));
        assert!(code == 2 && stdout.is_empty(), "{flags}");
        format!("{flags}\n{stderr}")
    };
    let refusals = [
        "nested --family cross --euclidean 12",
        "nested --family korobov -d 256 --levels 1..1000",
        "kronecker --family cross --sizes 1e37",
        "kronecker --family cross --sizes 2..1e12 --euclidean",
        "kronecker --poly x^3-1000000000000000000000000001 --directions 1:0,0:1 --sizes 1e8",
        "lattice --vector 1,2 --points 2^32 --euclidean",
    ];
    insta::assert_snapshot!(refusals.map(refusal).join("\n"));
    assert_eq!(folder.read("old.json"), "old");
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 1);
}

/// A limit on the size of files stands in for a full disk, and without the trap for a kill in mid-write.
#[cfg(unix)]
#[test]
fn a_write_that_fails_or_is_killed_leaves_the_old_file() {
    let ends = [("trap '' XFSZ;", Some(2)), ("", None)];
    for ((trap, code), flag) in ends.into_iter().flat_map(|end| [(end, ""), (end, "--no-check")]) {
        let folder = Scratch::empty();
        folder.write("old.json", "old");
        let limits = format!("ulimit -c 0; ulimit -f 4; {trap}");
        let arguments = format!("certify nested --family korobov -d 8 -o old.json {flag}");
        let output = crate::support::limited(&limits, &arguments)
            .current_dir(folder.path(""))
            .output()
            .unwrap();
        assert_eq!(output.status.code(), code);
        assert_eq!(folder.read("old.json"), "old");
    }
}

#[cfg(unix)]
#[test]
fn output_goes_through_a_link_and_keeps_the_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = Scratch::empty();
    let (real, link) = (folder.path("real.json"), folder.path("link.json"));
    fs::write(&real, "old").unwrap();
    fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&real, &link).unwrap();
    assert_eq!(folder.run("certify kronecker --family cross -o link.json").code, 0);
    assert_eq!(folder.run("verify real.json").code, 0);
    assert!(link.is_symlink());
    assert_eq!(fs::metadata(&real).unwrap().permissions().mode() & 0o777, 0o640);
    let Outcome { code, stderr, .. } =
        folder.run("certify kronecker --family cross -o no/such.json");
    assert!(code == 2 && stderr.contains("the folder no does not exist"), "{stderr}");
}

#[test]
fn the_version_names_the_build_and_completions_name_the_flags() {
    let fast =
        cfg!(any(target_arch = "aarch64", all(target_feature = "avx", target_feature = "fma")));
    assert!(run("--version").stdout.contains(if fast { "fast build" } else { "portable build" }));
    for shell in ["bash", "zsh", "fish"] {
        assert!(run(&format!("completions {shell}")).stdout.contains("real-root"), "{shell}");
    }
}
