//! The supremum of Kronecker designs over every size, against reference values and measured sizes.
#![cfg(feature = "prove")]

use crate::support::{K8, certified, items, number, run, searched};
use num_integer::Integer;
use serde_json::Value;

fn ends(enclosure: &Value) -> [f64; 2] {
    ["lo", "hi"].map(|end| number(&enclosure[end]))
}

/// `expected` has five digits.
#[track_caller]
fn encloses(enclosure: &Value, expected: f64, tolerance: f64) {
    let [lo, hi] = ends(enclosure);
    assert!((lo / expected - 1.0).abs() < 5e-5, "{enclosure} should start at {expected}");
    assert!(lo < hi && hi <= lo * (1.0 + tolerance), "{enclosure}");
}

/// Computed separately in doubles, on a grid of angles or ratios.
#[test]
fn reference_limits_superior() {
    for (design, expected, tolerance) in [
        ("--directions 1:0,0:1", 3.8164, 0.0001),
        ("--family cross", 7.2943, 0.001),
        ("--family linear -d 8", 57.255, 0.1),
        ("--poly x^3-x^2-x-1 --directions 1:1,1:-1", 12.276, 0.01),
        ("--poly x^3+x^2-2x-1 --real-root 3 --directions 1:0,0:1", 3.4980, 0.001),
        ("--poly x^3+x^2-2x-1 --real-root 3 --directions 1:0,1:3", 9.0617, 0.01),
    ] {
        let certificate =
            certified(&format!("kronecker {design} --supremum --tolerance {tolerance}"));
        let supremum = &certificate["summary"]["periodic_supremum"];
        encloses(supremum, expected, tolerance);
        assert!(supremum["size"].is_null(), "{design}: {supremum}");
    }
}

#[test]
fn the_optimum_of_the_paper_has_a_small_certificate() {
    let outcome = run(&format!("certify kronecker --directions {K8} --supremum"));
    assert_eq!(outcome.code, 0, "{}", outcome.stderr);
    assert!(outcome.stdout.len() < 500_000);
    encloses(&crate::support::json(&outcome.stdout)["summary"]["periodic_supremum"], 137.04, 0.01);
}

#[test]
fn an_early_peak_can_be_the_supremum() {
    let design = "kronecker --poly x^3+3x^2-4x+1 --real-root 2 --directions 0:1,1:-1";
    let summary = &certified(&format!("{design} --supremum --sizes 2"))["summary"];
    assert_eq!(summary["periodic_supremum"]["size"], "2");
    encloses(&summary["periodic_supremum"], number(&summary["periodic_mesh_ratio"]["lo"]), 1e-5);
}

/// The flags of an irreducible cubic with one real root or three, and its constant term.
fn random_field(random: &mut fastrand::Rng, real_roots: usize) -> (String, i64) {
    loop {
        let [b, c, d] = [random.i64(-3..=3), random.i64(-5..=4), random.i64(-3..=3)];
        let is_irreducible = (-3..=3).all(|x| ((x + b) * x + c) * x + d != 0);
        let discriminant =
            18 * b * c * d - 4 * b.pow(3) * d + (b * c).pow(2) - 4 * c.pow(3) - 27 * d * d;
        if is_irreducible && (discriminant > 0) == (real_roots == 3) {
            let root = random.usize(1..=real_roots);
            return (format!("--poly x^3{b:+}x^2{c:+}x{d:+} --real-root {root}"), d);
        }
    }
}

fn random_pair(random: &mut fastrand::Rng) -> String {
    loop {
        let [v, w] = [(); 2].map(|()| [random.i64(1..=2), random.i64(-2..=2)]);
        if v != w && v[0].gcd(&v[1]) == 1 && w[0].gcd(&w[1]) == 1 {
            return format!("{}:{},{}:{}", v[0], v[1], w[0], w[1]);
        }
    }
}

#[test]
fn no_measured_size_passes_the_upper_end_in_random_fields() {
    let mut random = fastrand::Rng::with_seed(30);
    let mut thetas_that_are_no_units = 0;
    let mut nearly_attained = 0;
    for real_roots in [1, 3].repeat(8) {
        let (field, constant) = random_field(&mut random, real_roots);
        let design = format!("kronecker {field} --directions {}", random_pair(&mut random));
        let flags = "--supremum --tolerance 0.03 --sizes 2..1e36 --brief --digits 6";
        let summary = &certified(&format!("{design} {flags}"))["summary"];
        let [lo, hi] = ends(&summary["periodic_supremum"]);
        let measured = number(&summary["periodic_mesh_ratio"]["lo"]);
        assert!(measured <= hi, "{design}: {measured} is above {hi}");
        nearly_attained += usize::from(measured > 0.9 * lo);
        thetas_that_are_no_units += usize::from(constant.abs() > 1);
    }
    // So the comparison is a close one in some fields.
    assert!(nearly_attained >= 3, "{nearly_attained}");
    assert!(thetas_that_are_no_units >= 3, "{thetas_that_are_no_units}");
}

/// θ ↦ −θ reflects each coordinate, and turns a:b into a:−b. Neither the units nor the orbits look alike.
#[test]
fn a_mirrored_design_has_the_same_supremum() {
    for [design, mirrored] in [
        ["x^3-2 --directions 1:1,1:-2", "x^3+2 --directions 1:-1,1:2"],
        [
            "x^3-4x+2 --real-root 1 --directions 1:0,1:2",
            "x^3-4x-2 --real-root 3 --directions 1:0,1:-2",
        ],
    ] {
        let [first, second] = [design, mirrored].map(|flags| {
            certified(&format!("kronecker --poly {flags} --supremum --tolerance 0.05"))
        });
        let [lo, _] = ends(&first["summary"]["periodic_supremum"]);
        encloses(&second["summary"]["periodic_supremum"], lo, 0.05);
    }
}

#[test]
fn the_bytes_do_not_depend_on_the_threads() {
    for command in [
        "certify kronecker --directions 1:1,1:-1,1:3 --supremum",
        "search kronecker -d 3 --height 3 --objective supremum",
    ] {
        let [one, four] = [1, 4].map(|n| run(&format!("{command} --no-check --threads {n}")));
        assert!(one.code == 0 && one.stdout == four.stdout, "{command}: {}", one.stderr);
    }
}

#[test]
fn designs_past_a_limit_are_refused_with_the_cause() {
    let mut messages = String::new();
    for design in [
        "--directions 1:0,1:1000000007",
        "--directions 1:0,0:1,1:899",
        "--family linear -d 200",
        "--poly x^3-167 --directions 1:0,0:1",
        "--poly x^3-41 --directions 1:0,1:100",
    ] {
        let outcome = run(&format!("certify kronecker {design} --supremum"));
        assert_eq!(outcome.code, 2, "{design}: {}", outcome.stderr);
        messages += &format!("{design}\n{}", outcome.stderr);
    }
    insta::assert_snapshot!(messages);
}

/// Computed separately in doubles.
#[test]
fn the_least_suprema_are_the_reference_values() {
    for (d, expected) in [(2, 2.8564), (4, 4.8983), (6, 7.7137), (8, 12.507), (12, 19.942)] {
        let search = crate::support::json(&crate::support::read(format!(
            "certificates/forever/kronecker-{d:02}.json"
        )));
        encloses(&search["summary"]["optimum"], expected, 0.01);
    }
}

#[test]
fn the_forever_family_is_what_a_search_writes() {
    let stored = crate::support::read("certificates/forever/kronecker-04.json");
    let again = run("search kronecker -d 4 --height 8 --objective supremum --no-check").stdout;
    assert!(again == stored, "run scripts/forever.sh");
    let design = certified("kronecker --family forever -d 4 --supremum");
    assert_eq!(
        design["problem"]["directions"],
        crate::support::json(&stored)["best"]["directions"]
    );
    encloses(&design["summary"]["periodic_supremum"], 4.8983, 0.01);
}

#[test]
fn a_search_finds_the_best_of_all_configurations() {
    const POOL: &str = "1:0,0:1,1:1,1:-1,2:1,2:-1,1:2,1:-2";
    let field = "kronecker --poly x^3+x^2-2x-1 --real-root 2";
    let all = certified(&format!("{field} --directions {POOL} --supremum"));
    for d in [3, 5] {
        let dearest = |members: u32, end: usize| {
            let holds = |key: &Value| members >> (key.as_u64().unwrap() - 1) & 1 == 1;
            let pairs = items(&all["pairs"]).iter().filter(|p| holds(&p["i"]) && holds(&p["j"]));
            pairs.map(|pair| ends(&pair["supremum"]["periodic"])[end]).fold(0.0, f64::max)
        };
        let [least, most] = [0, 1].map(|end| {
            let configurations = (0..256u32).filter(|members| members.count_ones() == d);
            configurations.map(|members| dearest(members, end)).fold(f64::INFINITY, f64::min)
        });
        let search = searched(&format!("{field} -d {d} --height 2 --objective supremum"), 0);
        let [lo, hi] = ends(&search["summary"]["optimum"]);
        assert!(least <= hi && lo <= most, "d = {d}: [{lo}, {hi}] misses [{least}, {most}]");
    }
}

#[test]
fn a_stopped_search_still_bounds_its_configuration() {
    let search = searched("kronecker -d 3 --height 40 --objective supremum --time-limit 0.01", 3);
    assert_eq!(items(&search["best"]["covers"]).len(), 3);
    assert_eq!(search["summary"]["optimum"]["hi"], search["summary"]["periodic_supremum"]["hi"]);
}
