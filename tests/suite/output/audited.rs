//! An audit never writes over a file that it reads, and never advises deleting one.

use std::os::unix::fs::symlink;

use crate::support::scratch::Scratch;
use crate::support::{Outcome, read};

const TABLE: &str = "[[0, 0], [0.5, 1], [1, 0.25]]";
const CLAIM: &str = r#"claim = [{ design = "runs", quantity = "pairs", rounds_to = 1 }]"#;

/// With and without `--update`, the audit exits with 2 and names the `cause`, and `kept` stays.
#[track_caller]
fn refused(folder: &Scratch, claims: &str, designs: &str, kept: &str, cause: &str) {
    folder.write(claims, format!("{CLAIM}\n[design]\n{designs}"));
    let before = folder.read(kept);
    for flags in ["", "--update"] {
        let Outcome { code, stdout, stderr } = folder.run(&format!("audit {claims} {flags}"));
        let said = stdout + &stderr;
        assert!(code == 2 && said.contains(cause) && !said.contains("delete"), "{said}");
        assert_eq!(folder.read(kept), before);
    }
}

#[test]
fn a_table_is_not_taken_for_a_certificate_under_any_name() {
    let folder = Scratch::empty();
    folder.write("runs.json", TABLE);
    symlink("runs.json", folder.path("link.txt")).unwrap();
    for file in ["runs.json", "./runs.json", "link.txt"] {
        let design = format!(r#"runs = {{ kind = "points", file = "{file}" }}"#);
        let cause = "runs.json, which is the data of design runs; rename the design";
        refused(&folder, "claims.toml", &design, "runs.json", cause);
    }
    let designs = r#"runs = { kind = "nested", family = "cross" }
                     table = { kind = "points", file = "runs.json" }"#;
    refused(&folder, "claims.toml", designs, "runs.json", "the data of design table");
}

#[test]
fn a_file_that_is_no_certificate_may_be_anyones_data() {
    let folder = Scratch::empty();
    let design = r#"runs = { kind = "nested", family = "cross" }"#;
    folder.write("runs.json", TABLE);
    refused(&folder, "claims.toml", design, "runs.json", "rename the design");
    refused(&folder, "runs.json", design, "runs.json", "which is this claims file");
}

#[test]
fn a_link_does_not_lead_an_update_to_the_certificate_of_another_design() {
    let folder = Scratch::empty();
    folder.write("source.json", read("certificates/goda-2026/korobov-4.json"));
    symlink("source.json", folder.path("runs.json")).unwrap();
    let designs = r#"runs = { kind = "nested", family = "cross" }
                     source = { kind = "nested", family = "korobov", d = 4 }"#;
    refused(&folder, "claims.toml", designs, "source.json", "the certificate of design source");
}
