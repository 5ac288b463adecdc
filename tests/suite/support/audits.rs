//! Claims written one to a line, and their verdicts.

use serde_json::Value;

use crate::support::scratch::Scratch;

/// Each line of `cases` is a verdict and a [`claim`], and then perhaps `#` and part of its note.
pub fn expect(folder: &Scratch, designs: &str, cases: &str) {
    let cases: Vec<_> = cases.lines().filter_map(|line| line.trim().split_once(' ')).collect();
    let claims: String = cases.iter().map(|(_, case)| claim(case)).collect();
    let run = folder.audit(format!("{designs}{claims}"), "--update --format json");
    let report: Value = serde_json::from_str(&run.stdout).expect(&run.stderr);
    assert_eq!(report["claims"].as_array().unwrap().len(), cases.len());
    for ((verdict, case), found) in cases.iter().zip(report["claims"].as_array().unwrap()) {
        assert_eq!(found["verdict"], *verdict, "{case}: {found}");
        let note = case.split_once("# ").map_or("", |(_, note)| note);
        assert!(found["notes"].to_string().contains(note), "{case}: {found}");
    }
}

/// From `DESIGN QUANTITY key=value…`.
pub fn claim(case: &str) -> String {
    let mut words = case.split('#').next().unwrap().split_whitespace();
    let (design, quantity) = (words.next().unwrap(), words.next().unwrap());
    let keys = words.collect::<Vec<_>>().join("\n");
    format!("\n[[claim]]\ndesign = '{design}'\nquantity = '{quantity}'\n{keys}\n")
}
