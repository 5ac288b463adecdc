//! What needs no browser. `web/tests/` drives the page itself.

use std::sync::Mutex;

use serde_json::{Value, json};

use super::{Host, MOST_CHARACTERS, answer, shown};

const RUNS: &str = include_str!("../../fixtures/tables/runs.csv");
const CERTIFICATE: &str = include_str!("../../fixtures/version-2/points.json");

impl Host for Mutex<Vec<Value>> {
    fn send(&self, event: Value) {
        self.lock().unwrap().push(event);
    }

    fn progress(&self, _: usize, _: usize) {}
}

struct Events(Vec<Value>);

impl Events {
    fn of(task: &str, files: &[(&str, &str)], flags: &[(&str, &str)]) -> Self {
        let (names, bytes): (Vec<_>, _) =
            files.iter().map(|&(name, text)| (name, Vec::from(text))).unzip();
        let request = json!({ "task": task, "names": names, "flags": flags }).to_string();
        let host = Mutex::default();
        answer(request.as_bytes(), bytes, &host);
        Self(host.into_inner().unwrap())
    }

    fn find(&self, kind: &str) -> &Value {
        self.0.iter().find(|event| event["type"] == kind).unwrap_or(&Value::Null)
    }

    fn each_column(&self, key: &str) -> Value {
        self.find("columns")["columns"]
            .as_array()
            .unwrap()
            .iter()
            .map(|own| own[key].clone())
            .collect()
    }
}

#[test]
fn a_damaged_certificate_is_not_taken_for_a_table() {
    let is_table = |name, text| !Events::of("open", &[(name, text)], &[]).find("columns").is_null();
    assert!(is_table("runs.csv", RUNS));
    assert!(is_table("rows.json", "[[0, 1], [0.5, 0]]"));
    assert!(is_table("keys.json", r#"{"x": [0, 1], "y": [0.5, 0]}"#));
    assert!(!is_table("proof.txt", CERTIFICATE));
    assert!(!is_table("cut.json", &CERTIFICATE[..CERTIFICATE.len() / 2]));
    assert!(!is_table("renamed.json", r#"{"problem": {"x": [0, 1], "y": [0.5, 0]}}"#));
    assert!(!is_table("empty.json", ""));
}

#[test]
fn the_columns_are_listed_though_the_table_is_refused() {
    let events = Events::of("open", &[("runs.csv", RUNS)], &[]);
    assert_eq!(events.find("verdict")["headline"], "not ready");
    assert_eq!(events.each_column("isPicked"), json!([false, true, true, true, true]));
    assert_eq!(
        events.each_column("tightest"),
        json!(["1:8", "12.5:47.5", "0.125:1.875", "-7:7", null])
    );
}

#[test]
fn each_range_goes_to_its_column_in_the_order_of_the_flag() {
    let flags = [("columns", "angle,2"), ("bounds", "-8:8,10:50")];
    let events = Events::of("read", &[("runs.csv", RUNS)], &flags);
    assert_eq!(events.each_column("range"), json!([null, "10:50", null, "-8:8", null]));
    assert_eq!(events.find("reading")["points"][2]["rows"][1], json!(["1", "-7", "27.5"]));
}

#[test]
fn no_word_of_the_command_is_taken_for_a_flag_or_run() {
    let flags = [("periodic", "on"), ("bounds", "-1:1"), ("comment", ";")];
    let events = Events::of("prove", &[("-it's $(x).csv", "0,1\n0.5,0.25\n1,0")], &flags);
    assert_eq!(
        events.find("certificate")["command"],
        r"meshcert certify points './-it'\''s $(x).csv' --bounds=-1:1 --comment ';' --periodic --projections 2 -o './-it'\''s $(x)-certificate.json'"
    );
}

#[test]
fn an_audit_says_which_files_it_took_for_others_or_left_alone() {
    let claims = r#"
        design.corners = { kind = "points", file = "data/corners.csv" }
        claim = [{ design = "corners", quantity = "euclidean_mesh_ratio", at_most = 1.5 }]
    "#;
    let files =
        [("claims.toml", claims), ("corners.csv", "0,0\n1,0\n0,1\n1,1"), ("other.json", "")];
    let events = Events::of("audit", &files, &[]);
    let notes = [
        "took corners.csv for data/corners.csv",
        "did not look at other.json, which the claims do not name",
    ];
    assert_eq!(events.find("audit")["notes"], json!(notes));
    assert_eq!(events.find("verdict")["headline"], "incomplete");
}

#[test]
fn one_file_never_stands_for_two_tables() {
    let claims = r#"
        design.a = { kind = "points", file = "a/points.csv" }
        design.b = { kind = "points", file = "b/points.csv" }
        claim = [{ design = "b", quantity = "euclidean_mesh_ratio", at_most = 1.5 }]
    "#;
    let files = [("claims.toml", claims), ("points.csv", "0,0\n1,1"), ("points.csv", "0,1\n1,0")];
    for (count, cause) in [(2, "no such file"), (3, "two files are called points.csv")] {
        let events = Events::of("audit", &files[..count], &[]);
        assert_eq!(events.find("verdict")["tone"], "error");
        let all = Value::from(events.0).to_string();
        assert!(all.contains(cause) && !all.contains("took"), "{all}");
    }
}

#[test]
fn a_command_that_would_not_read_as_it_runs_is_withheld() {
    let events = Events::of("prove", &[("a\u{202e}b.csv", "0,1\n0.5,0.25\n1,0")], &[]);
    assert!(events.find("certificate")["command"].as_str().unwrap().starts_with("# A name has"));
}

#[test]
fn a_text_is_cut_short_and_cannot_reorder_its_line() {
    assert_eq!(shown("a\u{202e}b\n"), r"a\u{202e}b\n");
    assert!(shown(&"ρ".repeat(MOST_CHARACTERS + 7)).ends_with("ρ… (7 more characters)"));
}
