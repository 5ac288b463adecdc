//! The stored audit beside Sobol', Halton and Roberts. These tests run in the checker-only build too.

use crate::support::{items, root, run};
use num_rational::Ratio;
use serde_json::Value;

const STORED: &str = "certificates/comparison";

fn read(path: &str) -> String {
    std::fs::read_to_string(root().join(path)).unwrap()
}

#[test]
fn every_claim_is_confirmed_and_the_manual_prints_its_numbers() {
    let audit = run(&format!("audit {STORED}/claims.toml --format json"));
    assert_eq!(audit.code, 0, "{}", audit.stderr);
    let report: Value = serde_json::from_str(&audit.stdout).unwrap();
    let manual = read("docs/paper.md");
    for label in ["Goda's nested", "Goda's Kronecker", "Sobol'", "Halton", "Roberts"] {
        let claims = items(&report["claims"]).iter().filter(|claim| claim["label"] == label);
        let proved: Vec<_> = claims
            .map(|claim| format!("{:.2}", crate::support::number(&claim["value"]["hi"])))
            .collect();
        let row = manual.lines().find_map(|line| line.strip_prefix(&format!("| {label} |")));
        let printed: Vec<_> = row.unwrap().split(['|', ' ']).filter(|it| !it.is_empty()).collect();
        assert_eq!(printed, proved, "{label}");
    }
}

fn radical_inverse(index: u32, base: u32) -> Ratio<u32> {
    match index {
        0 => 0.into(),
        _ => (radical_inverse(index / base, base) + index % base) / base,
    }
}

#[test]
fn the_halton_table_holds_the_radical_inverses() {
    let point = |index| [2, 3, 5, 7, 11, 13, 17, 19].map(|base| radical_inverse(index, base));
    let rows: Vec<_> =
        (0..1331).map(|index| point(index).map(|x| x.to_string()).join(",")).collect();
    let stored = read(&format!("{STORED}/halton.csv"));
    assert_eq!(stored.lines().skip(1).collect::<Vec<_>>(), rows);
}
