//! The catalogue is proved, and is what `--family best` gives. Most of this runs without the prover.

mod support;

use serde_json::Value;
use support::{files, items, json, read, run};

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
        let design = support::certified(&format!("{flags} --family best -d 8"));
        assert_eq!(design["problem"]["directions"], search["best"]["directions"]);
    }
}

#[cfg(feature = "prove")]
#[test]
fn a_search_writes_the_same_bytes_again() {
    for (name, flags) in [
        ("golden-24", "nested -d 24 --objective all-levels"),
        ("kronecker-03", "kronecker -d 3 --objective sizes"),
    ] {
        let stored = read(format!("certificates/catalogue/{name}.json"));
        let again = run(&format!("search {flags} --height 12 --no-check")).stdout;
        assert!(again == stored, "run scripts/catalogue.sh");
    }
}
