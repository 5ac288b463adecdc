//! `meshcert search`, against reference values and exhaustive search.
#![cfg(feature = "prove")]

use crate::support::scratch::Scratch;
use crate::support::{Outcome, certified, items, json, number, run, searched};
use serde_json::Value;

fn optimum(certificate: &Value) -> [f64; 2] {
    ["lo", "hi"].map(|end| number(&certificate["summary"]["optimum"][end]))
}

fn directions(certificate: &Value) -> Vec<&str> {
    items(&certificate["best"]["directions"]).iter().map(|text| text.as_str().unwrap()).collect()
}

fn assert_optima(problem: &str, expected: &[f64]) {
    for (d, value) in [4, 8, 12, 20, 24, 32].iter().zip(expected) {
        let ends = optimum(&searched(&format!("{problem} -d {d}"), 0));
        assert!(ends.iter().all(|end| (end - value).abs() < 6e-9), "{problem}, d = {d}: {ends:?}");
    }
}

#[test]
fn nested_optima_are_the_reference_values() {
    assert_optima(
        "nested --height 8 --objective levels --levels 1..7",
        &[2.56163948, 6.12318946, 7.53172625, 21.84183699, 25.12359094, 32.68012386],
    );
    assert_optima(
        "nested --height 8 --objective all-levels",
        &[2.69258240, 8.44458340, 15.69088695, 32.47964710, 40.51234380, 60.50826390],
    );
    assert_optima("nested --height 16 --objective levels", &[2.45486813, 5.54545455, 7.53172625]);
}

#[test]
fn screen_optima_are_the_reference_values() {
    assert_optima(
        "kronecker --height 8 --objective screen --screen 10000,40",
        &[15.72281285, 31.07366516, 51.25401931, 91.73433161, 119.15113907, 165.10243182],
    );
}

#[test]
fn size_optima_are_the_reference_values() {
    assert_optima(
        "kronecker --height 8 --objective sizes --sizes 128..1e6",
        &[4.88171870, 9.95426862, 13.42005644],
    );
}

/// The directions of height at most 3, in the order that breaks ties.
const POOL: &str = "1:0 0:1 1:1 1:-1 2:1 2:-1 1:2 1:-2 3:1 3:-1 1:3 1:-3 3:2 3:-2 2:3 2:-3";

fn parts(direction: &str) -> [i32; 2] {
    let (a, b) = direction.split_once(':').unwrap();
    [a, b].map(|part| part.parse().unwrap())
}

/// The cost of a pair, from its entry in a certificate of the whole pool.
fn pair_cost(objective: &str, pair: &Value, directions: [&str; 2]) -> f64 {
    let enclosure = match objective {
        "angle" => {
            let [v, w] = directions.map(parts).map(|[a, b]| f64::from(b).atan2(a.into()));
            return 1.0 / (v - w).sin().abs();
        }
        "levels" | "sizes" => {
            let ratios = items(&pair["periodic"]).iter();
            return ratios.map(|entry| number(&entry["mesh_ratio"]["hi"])).fold(0.0, f64::max);
        }
        "all-levels" => &pair["all_levels_periodic_bound"],
        "supremum" => &pair["supremum"]["periodic"],
        "screen" => &pair["screen"]["loss"],
        _ => pair.get("D").unwrap_or(&pair["algebraic_cost"]),
    };
    number(&enclosure["hi"])
}

/// Compares the value and the choice among ties with those of trying every subset.
fn assert_exhaustive(design: &str, objective: &str, admits: impl Fn([i32; 2]) -> bool) {
    let pool: Vec<_> = POOL.split(' ').filter(|direction| admits(parts(direction))).collect();
    let flag = if objective == "supremum" { "--supremum" } else { "" };
    let whole = certified(&format!("{design} {flag} --directions {} --no-check", pool.join(",")));
    // A subset is a number, and the least number is the lowest configuration.
    let mut pairs: Vec<(f64, u32)> = Vec::new();
    for pair in items(&whole["pairs"]) {
        let [i, j] = ["i", "j"].map(|key| pair[key].as_u64().unwrap() as usize - 1);
        pairs.push((pair_cost(objective, pair, [pool[i], pool[j]]), 1 << i | 1 << j));
    }
    pairs.sort_by(|a, b| b.0.total_cmp(&a.0));
    let cost = |subset: u32| pairs.iter().find(|(_, pair)| subset & pair == *pair).unwrap().0;
    for d in [2, 3, 5, 8, pool.len()] {
        let mut subsets =
            (0u32..1 << pool.len()).filter(|subset| subset.count_ones() as usize == d);
        let least = subsets.clone().map(cost).fold(f64::INFINITY, f64::min);
        let lowest = subsets.find(|&subset| cost(subset) < least * (1.0 + 1e-12)).unwrap();
        let members = (0..pool.len()).filter(|place| lowest >> place & 1 == 1);
        let problem = format!("{design} --objective {objective} --height 3 -d {d}");
        let found = searched(&problem, 0);
        assert!((optimum(&found)[1] / least - 1.0).abs() < 1e-12, "{problem}");
        assert_eq!(
            directions(&found),
            members.map(|place| pool[place]).collect::<Vec<_>>(),
            "{problem}"
        );
    }
}

#[test]
fn nested_searches_agree_with_exhaustive_search() {
    for (field, prime, root) in [("", 11, 4), ("--poly x^2-x-4 --prime 2 --root 1", 2, 1)] {
        let admits = |[a, b]: [i32; 2]| (a + b * root) % prime != 0;
        assert_exhaustive(&format!("nested {field} --levels 2..4,9"), "levels", admits);
        for objective in ["all-levels", "supremum", "algebraic", "angle"] {
            assert_exhaustive(&format!("nested {field}"), objective, admits);
        }
    }
}

#[test]
fn kronecker_searches_agree_with_exhaustive_search() {
    for field in ["", "--poly x^3+x^2-2x-1 --real-root 1"] {
        for (objective, flags) in [
            ("sizes", "--sizes 2..40,500"),
            ("screen", "--screen 300,3"),
            ("algebraic", ""),
            ("angle", ""),
        ] {
            assert_exhaustive(&format!("kronecker {field} {flags}"), objective, |_| true);
        }
    }
}

#[test]
fn the_bytes_do_not_depend_on_the_threads() {
    for problem in [
        "nested -d 24 --height 8 --objective levels",
        "kronecker -d 7 --height 5 --objective sizes --sizes 10..1000",
        "kronecker -d 5 --height 48 --objective angle",
    ] {
        let [alone, together] =
            [1, 6].map(|threads| run(&format!("search {problem} --threads {threads}")).stdout);
        assert!(!alone.is_empty() && alone == together, "{problem}");
    }
}

#[test]
fn a_pool_too_large_to_refute_gives_a_bracket() {
    let found = searched("kronecker -d 6 --height 48 --objective angle", 3);
    let [lo, hi] = optimum(&found);
    // Six equally spaced directions would cost 1/sin 30°.
    assert!(lo == 1.0 && 2.0 < hi && hi < 2.002, "[{lo}, {hi}]");
    assert_eq!(optimum(&searched("kronecker -d 2 --height 48 --objective angle", 0)), [1.0, 1.0]);
}

#[test]
fn no_time_gives_a_bracket_and_says_why() {
    let problem = "nested -d 8 --height 8 --objective levels --time-limit";
    let [lo, hi] = optimum(&searched(&format!("{problem} 0"), 3));
    assert!(lo < 6.12 && 6.13 < hi);
    let Outcome { stderr, .. } = run(&format!("search {problem} 0"));
    assert!(stderr.contains("time limit") && !stderr.contains("is optimal"), "{stderr}");
    searched(&format!("{problem} 1e30"), 0);
    for limit in ["-1", "nan", "soon"] {
        let Outcome { code, stderr, .. } = run(&format!("search {problem}={limit}"));
        assert!(code == 2 && stderr.contains("number of seconds"), "{stderr}");
    }
}

#[test]
fn a_small_pool_names_the_height_that_would_do() {
    let Outcome { code, stderr, .. } = run("search kronecker -d 12 --height 2 --objective angle");
    assert!(code == 2 && stderr.contains("--height 3"), "{stderr}");
}

#[test]
fn certify_takes_the_result() {
    let search = "search nested -d 5 --height 4 --objective all-levels --poly x^2-2 --prime 7";
    let scratch = Scratch::with(&[("found", search)]);
    let found = json(&scratch.read("found"));
    let design = json(&scratch.done("certify nested --from found").stdout);
    assert_eq!(design["problem"]["directions"], found["best"]["directions"]);
    assert_eq!(design["summary"]["all_levels_periodic_bound"], found["best"]["cost"]);
}
