//! A brief certificate lists the worst entry of the full one, and has the same summary.
#![cfg(feature = "prove")]

use crate::support::{certified, items, run, scaled};
use serde_json::Value;

/// The first entry with the greatest ratio. A basis is fixed only up to its sign, and is left out.
fn worst(entries: &Value) -> Option<Value> {
    let ratio = |entry: &&Value| {
        let hi = entry["mesh_ratio"]["hi"].as_str().unwrap();
        (hi == "inf", (hi != "inf").then(|| scaled(hi)))
    };
    let mut worst = items(entries).iter().rev().max_by_key(ratio)?.clone();
    worst.as_object_mut().unwrap().remove("basis");
    Some(worst)
}

fn assert_abridges(arguments: &str) {
    let full = certified(arguments);
    let brief = certified(&format!("{arguments} --brief"));
    assert_eq!((&full["version"], &brief["version"]), (&1.into(), &2.into()));
    assert_eq!(full["summary"], brief["summary"], "{arguments}");
    assert_eq!(items(&full["lifts"]).last(), items(&brief["lifts"]).first());
    assert_eq!(items(&full["pairs"]).len(), items(&brief["pairs"]).len());
    for (long, short) in items(&full["pairs"]).iter().zip(items(&brief["pairs"])) {
        for metric in ["periodic", "euclidean"] {
            assert!(items(&short[metric]).len() <= 1, "{arguments}");
            assert_eq!(worst(&long[metric]), worst(&short[metric]), "{arguments}");
        }
    }
}

#[test]
fn nested_designs() {
    for design in [
        "--family korobov -d 5 --levels 1..120 --euclidean 1..3",
        "--directions 1:0,832040:1346269 --levels 1..90",
        "--poly x^2-x-4 --prime 2 --directions 1:0,1:2,3:-4 --levels 3..70,99,140 --euclidean 1..9",
        "--poly x^2-2 --prime 1000000007 --directions 1:0,0:1,1:1 --levels 1..6",
        "--directions 1:0,0:1 --levels 2 --euclidean 3..4",
    ] {
        assert_abridges(&format!("nested {design}"));
    }
}

/// Composite bases and short components give collisions, ties and very flat levels.
#[test]
fn random_lattices() {
    let mut random = fastrand::Rng::with_seed(12);
    for base in [2, 3, 6, 10].repeat(6) {
        let component = |_| match random.u8(0..5) {
            0 => random.u128(0..9).to_string(),
            _ => random.u128(..).to_string(),
        };
        let vector = (0..3).map(component).collect::<Vec<_>>().join(",");
        let levels = format!("--levels {}..{}", random.u8(1..9), random.u8(9..40));
        assert_abridges(&format!(
            "lattice --vector {vector} --base {base} {levels} --euclidean 1..3"
        ));
    }
}

#[test]
fn a_long_vector() {
    let vector: Vec<_> = (0..40u64).map(|k| (1 + 2 * (k * k * 7919 % 4096)).to_string()).collect();
    assert_abridges(&format!("lattice --vector {} --levels 6..13", vector.join(",")));
}

#[test]
fn kronecker_designs() {
    for design in [
        "--family cross --sizes 2..1e12,1e20 --euclidean 2..300",
        "--family linear -d 3 --sizes 10,20..40,5000 --euclidean 7,90..99 --digits 1",
        "--poly x^3+x^2-2x-1 --directions 1:0,1:3 --euclidean 2..5000",
        "--family cross",
    ] {
        assert_abridges(&format!("kronecker {design}"));
    }
}

#[test]
fn a_large_certificate_suggests_it() {
    let design = "certify nested --family korobov --levels 1000..1100 --no-check";
    let suggests =
        |flags: &str| run(&format!("{design} {flags}")).stderr.contains("--brief proves");
    assert!(suggests("-d 4"));
    assert!(!suggests("-d 2") && !suggests("-d 4 --brief"));
}
