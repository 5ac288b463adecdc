//! The catalogue is proved, and is what `--family best` and `--family forever` give. Most of this runs without the prover.

use crate::support::{files, items, json, read, run};
use serde_json::Value;

#[test]
fn every_design_is_proved_optimal_and_built_in() {
    let outcome = run("verify --json certificates/catalogue");
    assert_eq!(outcome.code, 0, "{}", outcome.stderr);
    let verdicts = json(&outcome.stdout);
    let design = |verdict: &Value| {
        let statement = &verdict["statement"];
        assert_eq!(statement["summary"]["status"], "optimal");
        serde_json::json!({"field": statement["problem"]["field"], "directions": statement["best"]["directions"]})
    };
    let designs: Vec<_> = items(&verdicts["results"]).iter().map(design).collect();
    assert_eq!(designs, items(&json(&read("src/input/catalogue.json"))));
    let dimensions: Vec<_> =
        designs.iter().map(|design| items(&design["directions"]).len()).collect();
    assert_eq!(dimensions, (2..=12).chain([16, 20, 24, 32]).collect::<Vec<_>>().repeat(3));
}

#[test]
fn it_stays_small() {
    let sizes = files("certificates/catalogue", "json").into_iter();
    assert!(sizes.map(|path| path.metadata().unwrap().len()).sum::<u64>() < 4_000_000);
}

#[cfg(feature = "prove")]
#[test]
fn the_best_family_is_the_catalogue() {
    for (name, flags) in
        [("golden", "nested"), ("binary", "nested --prime 2"), ("kronecker", "kronecker")]
    {
        let search = json(&read(format!("certificates/catalogue/{name}-08.json")));
        let design = crate::support::certified(&format!("{flags} --family best -d 8"));
        assert_eq!(design["problem"]["directions"], search["best"]["directions"]);
    }
}

#[cfg(feature = "prove")]
#[test]
fn a_search_writes_the_same_bytes_again() {
    for (name, flags) in [
        ("catalogue/golden-24", "nested -d 24 --objective all-levels"),
        ("forever/golden-12", "nested -d 12 --objective supremum"),
        ("catalogue/kronecker-03", "kronecker -d 3 --objective sizes"),
    ] {
        let stored = read(format!("certificates/{name}.json"));
        let again = run(&format!("search {flags} --height 12 --no-check")).stdout;
        assert!(again == stored, "run the script that makes {name}");
    }
}

#[test]
fn every_design_of_forever_is_proved_and_built_in() {
    let outcome = run("verify --json certificates/forever");
    assert_eq!(outcome.code, 0, "{}", outcome.stderr);
    let verdicts = json(&outcome.stdout);
    let mut designs = Vec::new();
    for verdict in items(&verdicts["results"]) {
        let Value::Object(statement) = &verdict["statement"] else { panic!("{verdict}") };
        let field = &statement["problem"]["field"];
        assert_eq!(statement["problem"]["objective"], "supremum");
        assert!(statement["summary"]["status"] == "optimal" || field["quadratic"].is_null());
        let directions = &statement["best"]["directions"];
        designs.push(serde_json::json!({"field": field, "directions": directions}));
    }
    assert_eq!(designs, items(&json(&read("src/input/forever.json"))));
    let sizes = files("certificates/forever", "json").into_iter();
    assert!(sizes.map(|path| path.metadata().unwrap().len()).sum::<u64>() < 4_000_000);
}

/// Computed separately in doubles.
#[test]
fn the_least_nested_suprema_are_the_reference_values() {
    for (name, expected) in [
        ("golden", [2.613_126, 8.378_524, 8.444_583, 8.444_583, 22.257_859]),
        ("binary", [4.123_106, 12.827_657, 17.018_647, 20.817_605, 42.196_405]),
    ] {
        for (d, value) in [4, 8, 10, 12, 16].into_iter().zip(expected) {
            let search = json(&read(format!("certificates/forever/{name}-{d:02}.json")));
            let optimum = crate::support::number(&search["summary"]["optimum"]["hi"]);
            assert!((optimum - value).abs() < 1e-6, "{name}, d = {d}: {optimum}");
        }
    }
}

#[cfg(feature = "prove")]
#[test]
fn the_forever_family_has_the_supremum_of_its_search() {
    for (name, flags) in [("golden", "nested"), ("binary", "nested --prime 2")] {
        let search = json(&read(format!("certificates/forever/{name}-12.json")));
        let design =
            crate::support::certified(&format!("{flags} --family forever -d 12 --supremum"));
        assert_eq!(design["problem"]["directions"], search["best"]["directions"]);
        assert_eq!(design["summary"]["periodic_supremum"], search["best"]["cost"]);
    }
}
