//! Both constructions in fields of higher degree.
#![cfg(feature = "prove")]

use fastrand::Rng;
use serde_json::Value;

use crate::support::scratch::Scratch;
use crate::support::{certified, items, json, number, run};

const PLASTIC: &str = "nested --poly x^3-x-1 --prime 5 --root 2";
const UNITS: &str = "1:0:0,0:1:0,0:0:1";

fn hi(certificate: &Value, name: &str) -> f64 {
    number(&certificate["summary"][name]["hi"])
}

#[track_caller]
fn is_near(found: f64, expected: f64, error: f64) {
    assert!((found - expected).abs() <= error, "{found} is not {expected}");
}

/// These were computed apart from meshcert, in doubles. The bounds are rounded up.
#[test]
fn nested_designs_have_their_reference_values() {
    let quartic = "nested --poly x^4-x-1 --prime 7 --root 3";
    for (field, directions, [d, to_7, to_60, bound]) in [
        (PLASTIC, UNITS, [28.08344040, 1.937352, 2.090241, 12.84]),
        (PLASTIC, "1:0:0,0:1:0,0:0:1,1:1:1", [35.78852083, 2.787351, 3.112385, 20.15]),
        (
            "nested --poly x^3+x^2-2x-1 --prime 13 --root 7",
            UNITS,
            [37.78746324, 2.516320, 2.757730, 21.82],
        ),
        (quartic, "1:0:0:0,0:1:0:0,0:0:1:0,0:0:0:1", [281.0695704, 2.156428, 2.284282, 65.99]),
    ] {
        let design = format!("{field} --directions {directions}");
        let (low, high) = (certified(&design), certified(&format!("{design} --levels 1..60")));
        is_near(hi(&low, "D_max"), d, 5e-8);
        is_near(hi(&low, "all_levels_periodic_bound"), bound - 0.005, 0.005);
        is_near(hi(&low, "periodic_mesh_ratio"), to_7, 5e-7);
        is_near(hi(&high, "periodic_mesh_ratio"), to_60, 5e-7);
    }
}

#[test]
fn spread_comes_near_the_least_bounds_of_height_two() {
    for (directions, bound, to_60) in [
        ("0:0:1,0:1:0,1:0:-1,1:1:0", 16.0, 2.891320),
        ("0:0:1,0:1:-1,1:-1:0,1:0:0,1:2:-1,2:1:-2", 57.3, 7.866150),
        ("0:0:1,0:1:1,1:-1:0,1:1:0,1:2:-1,2:-1:-1,2:0:-1,2:1:-2", 91.3, 15.104900),
    ] {
        let least = certified(&format!("{PLASTIC} --directions {directions} --levels 1..60"));
        is_near(hi(&least, "all_levels_periodic_bound"), bound - 0.05, 0.05);
        is_near(hi(&least, "periodic_mesh_ratio"), to_60, 5e-7);
        let dimension = directions.split(',').count();
        let spread = certified(&format!("{PLASTIC} --family spread -d {dimension} --levels 1"));
        assert!(hi(&spread, "all_levels_periodic_bound") <= 1.1 * bound, "d = {dimension}");
    }
}

#[test]
fn spread_finds_independent_directions_of_many_parts() {
    let design = certified("kronecker --poly x^7-x-1 --family spread -d 8 --digits 3");
    assert_eq!(items(&design["constants"]["sets"]).len(), 28);
}

#[test]
fn spread_serves_the_papers_degrees_too() {
    for (construction, bound) in [("nested", "all_levels"), ("kronecker", "all_sizes")] {
        let [spread, linear] = ["spread", "linear"].map(|family| {
            let design = certified(&format!("{construction} --family {family} -d 5"));
            assert_eq!(design["version"], 1);
            hi(&design, &format!("{bound}_periodic_bound"))
        });
        assert!(spread < linear, "{construction}: {spread}, {linear}");
    }
}

#[test]
fn a_quartic_sequence_has_its_reference_values() {
    let design = certified(&format!(
        "kronecker --poly x^4-x-1 --directions {UNITS} --sizes 1000 --euclidean"
    ));
    is_near(hi(&design, "kappa_min"), 0.00175283749, 5e-12);
    is_near(hi(&design, "periodic_mesh_ratio"), 2.606632, 5e-7);
    is_near(hi(&design, "euclidean_mesh_ratio"), 3.977271, 5e-7);
}

#[test]
fn roberts_sequence_is_one_of_them() {
    let scratch = Scratch::with(&[
        ("field.json", "certify kronecker --poly x^4-x-1 --directions 0:0:1,0:1:-1,1:-1:1"),
        ("alpha.json", "certify kronecker --family roberts -d 3 --sizes 100"),
    ]);
    let [field, alpha] = ["field", "alpha"]
        .map(|name| scratch.done(&format!("points {name}.json --count 100")).stdout);
    assert_eq!(field.lines().count(), 100);
    assert_eq!(field, alpha);
}

#[test]
fn the_points_of_a_nested_design_are_those_of_its_lift() {
    let scratch = Scratch::with(&[(
        "design.json",
        &format!("certify {PLASTIC} --directions {UNITS},1:-1:2"),
    )]);
    // 22³ − 22 − 1 = 10625 = 85·125.
    let points = scratch.done("points design.json --level 3 --order index").stdout;
    assert_eq!(points.lines().nth(1), Some("0.008,0.176,0.872,0.576"));
}

/// A random design of this degree, if it is one.
fn random_design(random: &mut Rng, construction: &str, parts: usize, flags: &str) -> Option<Value> {
    let degree = parts + usize::from(construction == "kronecker");
    let terms = (0..degree).rev().map(|power| format!("{:+}*x^{power}", random.i32(-4..=4)));
    let polynomial = format!("x^{degree}{}", terms.collect::<String>());
    let mut direction =
        || (0..parts).map(|_| random.i32(-2..=2).to_string()).collect::<Vec<_>>().join(":");
    let directions = (0..parts).map(|_| direction()).collect::<Vec<_>>().join(",");
    let outcome = run(&format!(
        "certify {construction} --poly {polynomial} --directions={directions} {flags}"
    ));
    assert!([0, 2].contains(&outcome.code), "{polynomial} {directions}: {}", outcome.stderr);
    (outcome.code == 0).then(|| json(&outcome.stdout))
}

/// Every measurement keeps the bounds of the one set, on q, h and ρ.
fn keeps_its_bounds(design: &Value, every: &str) {
    let set = &design["constants"]["sets"][0];
    let parts = items(&set["coordinates"]).len() as f64;
    let prime = &design["problem"]["design"]["higher_nested"]["field"]["prime"];
    for metric in ["periodic", "euclidean"] {
        for own in items(&design[metric]) {
            let size = own["level"]
                .as_f64()
                .map_or_else(|| number(&own["size"]), |level| number(prime).powf(level));
            let scaled = |name: &str| number(&own[name]["lo"]) * size.powf(1.0 / parts);
            assert!(scaled("separation") >= number(&set["scaled_separation"]["lo"]), "{design}");
            if own["covering"].is_object() {
                let covering = &set[format!("scaled_{metric}_covering")];
                assert!(scaled("covering") <= number(&covering["hi"]), "{design}");
                let ratio = &set[format!("{every}_{metric}_bound")];
                assert!(number(&own["mesh_ratio"]["lo"]) <= number(&ratio["hi"]), "{design}");
            }
        }
    }
}

#[test]
fn no_measured_radius_passes_its_bound_in_random_fields() {
    let random = &mut Rng::with_seed(23);
    for (construction, every, parts, flags, count) in [
        ("nested", "all_levels", 3, "--levels 1..60 --euclidean 1..2 --tolerance 1e-3", 6),
        ("nested", "all_levels", 4, "--levels 1..5,60 --tolerance 1e-3", 3),
        ("nested", "all_levels", 8, "--levels 1..3,60 --separation-only", 2),
        (
            "kronecker",
            "all_sizes",
            3,
            "--sizes 2..100,10000 --euclidean 2..100 --tolerance 1e-2",
            3,
        ),
        ("kronecker", "all_sizes", 8, "--sizes 2..1000 --separation-only", 2),
    ] {
        let designs = (0..100).filter_map(|_| random_design(random, construction, parts, flags));
        assert_eq!(
            designs.take(count).inspect(|design| keeps_its_bounds(design, every)).count(),
            count
        );
    }
}

/// The second directions are the first times ω, whose norm is −4.
#[test]
fn the_content_of_the_norm_form_divides_out() {
    let field = "nested --poly x^3+x+2x^2+4 --levels 1";
    let [plain, multiplied] = ["1:1:0,0:1:0,0:1:1", "0:1:1,0:0:1,-4:-1:-1"]
        .map(|own| certified(&format!("{field} --directions={own}")));
    is_near(hi(&multiplied, "D_max"), 4.0 * hi(&plain, "D_max"), 1e-9);
    is_near(
        hi(&multiplied, "all_levels_periodic_bound"),
        hi(&plain, "all_levels_periodic_bound"),
        1e-9,
    );
}

#[test]
fn hard_roots_are_certified_at_any_digits() {
    let units = |parts: usize| {
        let unit = |one| {
            (0..parts).map(|place| u8::from(place == one).to_string()).collect::<Vec<_>>().join(":")
        };
        (0..parts).map(unit).collect::<Vec<_>>().join(",")
    };
    // Roots on the imaginary axis, two that nearly coincide, and sizes that are far apart.
    for (design, parts) in [
        ("nested --poly x^4+3x^2+1 --levels 1", 4),
        ("nested --poly x^8+1 --levels 1", 8),
        ("kronecker --poly x^7-20000x^2+400x-2 --real-root 2", 6),
        ("kronecker --poly x^4-999999x^3+1 --real-root 1", 3),
    ] {
        for digits in [1, 60] {
            certified(&format!(
                "{design} --directions {} --digits {digits} --separation-only",
                units(parts)
            ));
        }
    }
}

#[test]
fn statements_and_tables() {
    let scratch = Scratch::empty();
    let mut page = String::new();
    for design in [
        &format!("{PLASTIC} --directions {UNITS},1:1:1 --levels 1..2"),
        "kronecker --poly x^4-x-1 --directions (1,0,0),(0,1,0),(0,0,1)",
    ] {
        scratch.done(&format!("certify {design} -o design.json"));
        page += &format!("$ certify {design}\n{}\n", scratch.done("show design.json").stdout);
    }
    let pairs = scratch
        .done("certify kronecker --from design.json --projections 2 --sizes 50 -o pairs.json");
    insta::assert_snapshot!(page + &pairs.stderr);
}

#[test]
fn an_audit_uses_the_bounds_for_every_level() {
    let claim = |text: &str| format!("[[claim]]\ndesign = \"plastic\"\n{text}\n");
    let design = "[design.plastic]\nkind = \"nested\"\npoly = \"x^3-x-1\"\nprime = 5\nroot = 2\n\
                  directions = [[1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 1, 1]]\n";
    let claims = [
        "quantity = \"D_max\"\nrounds_to = \"35.7885\"",
        "quantity = \"D\"\ncoordinates = [1, 2, 3]\nrounds_to = \"28.0834\"",
        "quantity = \"periodic_mesh_ratio\"\nlevel = \"all\"\nat_most = \"20.2\"",
        "quantity = \"periodic_mesh_ratio\"\nlevel = \"all\"\nat_most = \"10\"",
        "quantity = \"periodic_mesh_ratio\"\nlevel = \"all\"\nat_most = \"2.7\"",
        "quantity = \"periodic_separation\"\nlevel = 9\nat_least = \"0.0001\"",
    ];
    let outcome = Scratch::empty()
        .audit(design.to_owned() + &claims.map(claim).concat(), "--update --format json");
    assert_eq!(outcome.code, 1, "{}", outcome.stderr);
    let report = json(&outcome.stdout);
    let verdicts: Vec<_> =
        items(&report["claims"]).iter().map(|own| own["verdict"].as_str().unwrap()).collect();
    assert_eq!(
        verdicts,
        ["confirmed", "confirmed", "confirmed", "undecided", "refuted", "undecided"]
    );
}

#[test]
fn mistakes_name_their_cause_and_remedy() {
    let mut page = String::new();
    for command in [
        "certify nested --poly x^4+4 --family spread -d 4",
        "certify nested --poly x^4+2x^2+1 --family spread -d 4",
        "certify nested --poly x^3-8 --family spread -d 4",
        "certify nested --poly x^9-2 --family spread -d 9",
        "certify nested --poly x^3-1234567 --family spread -d 3",
        "certify kronecker --poly x^4+1 --family spread -d 3",
        "certify kronecker --poly x^4-2 --real-root 3 --family spread -d 3",
        "certify nested --poly x^3-x-1 --directions 1:0:0,0:1:0,0:0:1,1:2:0",
        "certify nested --poly x^3-x-1 --directions 1:0:0,0:1:0,-1:0:0",
        "certify nested --poly x^3-x-1 --directions 1:0:0,0:1:0",
        "certify nested --poly x^3-x-1 --directions 1:0,0:1,1:1",
        "certify nested --directions 1:0:0,0:1:0,0:0:1",
        "certify nested --poly x^3-x-1 --directions 1:0:0,0:1:0,0:2:4",
        "certify nested --poly x^3-x-1 --prime 5 --directions 1:0:0,0:1:0,1:0:1",
        "certify nested --poly x^3-x-1 --prime 3 --family spread -d 3",
        "certify nested --poly x^3-x-1 --prime 23 --root 10 --family spread -d 3",
        "certify nested --poly x^3-x-1 --family spread -d 2",
        "certify nested --poly x^3-x-1 --family korobov -d 4",
        "certify nested --poly x^3-x-1 --family spread -d 3 --supremum",
        "certify kronecker --poly x^4-x-1 --family spread -d 3 --projections 2",
        "search nested --poly x^3-x-1 -d 4 --height 2 --objective levels",
    ] {
        let refused = run(command);
        assert_eq!((refused.code, refused.stdout.as_str()), (2, ""), "{command}");
        page += &format!("{command}\n{}\n", refused.stderr);
    }
    insta::assert_snapshot!(page);
}
