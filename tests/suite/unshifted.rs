//! The Euclidean ratios that follow from the periodic ones of a lattice (Lemma 43).
#![cfg(feature = "prove")]

use std::f64::consts::SQRT_2;

use fastrand::Rng;
use meshcert::{Certificate, verify};
use serde_json::Value;

use crate::support::audits::expect;
use crate::support::scratch::Scratch;
use crate::support::{L8, certified, json, number};

/// What the statement derives from the certificate that `certify` writes.
fn derived(arguments: &str) -> Value {
    let certificate = Certificate::from_json(certified(arguments).to_string()).unwrap();
    json(&verify(certificate).unwrap().statement_json())["derived"].take()
}

fn ends(enclosure: &Value) -> [f64; 2] {
    ["lo", "hi"].map(|end| number(&enclosure[end]))
}

#[test]
fn measured_ratios_lie_between_the_ends_and_reach_both() {
    let mut random = Rng::with_seed(43);
    let (mut at_lower, mut at_upper, mut inside, mut colliding) = (0, 0, 0, 0);
    for round in 0..150 {
        let size = random.u32(2..if round % 2 == 0 { 20 } else { 400 });
        let vector: Vec<_> =
            (0..2 + round % 3 / 2).map(|_| random.u32(0..size).to_string()).collect();
        let lattice = format!("lattice --vector {} --points {size}", vector.join(","));
        let [lo, hi] = ends(&derived(&lattice)["euclidean_mesh_ratio"]);
        let measured = certified(&format!("{lattice} --euclidean"));
        let ratio = number(&measured["summary"]["euclidean_mesh_ratio"]["lo"]);
        assert!(lo <= ratio + 1e-12 && ratio <= hi + 1e-12, "{lattice}: {lo}, {ratio}, {hi}");
        if ratio.is_infinite() {
            colliding += 1;
        } else if ratio < lo + 1e-12 {
            at_lower += 1;
        } else if ratio > hi - 1e-12 {
            at_upper += 1;
        } else {
            inside += 1;
        }
    }
    let counts = [at_lower, at_upper, inside, colliding];
    assert!(counts.iter().all(|&count| count > 0), "{counts:?}");
}

#[test]
fn only_pairs_of_lattices_get_the_ends() {
    for (arguments, applies) in [
        ("lattice --vector 1,3,5 --points 13", true),
        ("lattice --vector 1,3,5 --points 13 --projections 2 --tolerance 1e-4", true),
        ("nested --family korobov -d 3 --levels 1 --projections 2 --tolerance 1e-4", true),
        ("lattice --vector 1,3,5 --points 13 --projections 3", false),
        ("lattice --vector 1,3,5 --points 13 --projections 1", false),
        ("nested --family korobov -d 3 --levels 1 --projections 3", false),
        ("kronecker --directions 1:0,0:1 --sizes 20", false),
        ("kronecker --directions 1:0,0:1 --sizes 20 --projections 2 --tolerance 1e-4", false),
        ("kronecker --alpha sqrt(2),sqrt(3) --sizes 20", false),
        (
            "points fixtures/tables/runs.csv --columns speed,load --bounds 10:50,0:2 --periodic",
            false,
        ),
    ] {
        assert_eq!(derived(arguments).is_object(), applies, "{arguments}");
    }
    assert!(derived("kronecker --directions 1:0,0:1 --supremum --tolerance 0.25").is_null());
}

#[test]
fn a_shift_passes_the_upper_end_and_keeps_the_factor_of_lemma_4() {
    let lattice = "lattice --vector 1,5 --points 13";
    let [_, twice] = ends(&derived(lattice)["euclidean_mesh_ratio"]);
    let folder = Scratch::with(&[("lattice.json", &format!("certify {lattice}"))]);
    let mut worst = 0.0_f64;
    for seed in 0..40 {
        let notice = folder.done(&format!("points lattice.json --seed {seed} -o x.csv")).stderr;
        assert!(notice.contains("1 + √2 times the periodic one"), "{notice}");
        let table = json(&folder.done("certify points x.csv --digits 6").stdout);
        worst = worst.max(number(&table["summary"]["euclidean_mesh_ratio"]["lo"]));
    }
    assert!(twice < worst && worst <= (1.0 + SQRT_2) * twice / 2.0, "{twice}, {worst}");
}

#[test]
fn every_report_has_the_supremum_of_the_papers_optimum() {
    let nested = format!("certify nested --directions {L8} --levels 1..4 --supremum");
    let folder = Scratch::with(&[("a.json", &nested)]);
    for command in [
        "show a.json --table summary --digits 5",
        "show a.json --table supremum --digits 5",
        "compare a.json a.json --label a --label b --digits 5",
    ] {
        let shown = folder.done(command).stdout;
        assert!(shown.contains("[44.447, 44.493]"), "{shown}");
    }
    let shown = folder.done("show a.json --table euclidean --digits 4").stdout;
    assert!(shown.contains("[12.08, 12.25]"), "{shown}");
    folder.done("plot a.json ratios -o a.svg");
    assert!(folder.read("a.svg").contains("≤ 44.50 at every level"));
    // The stored bounds stay what they were.
    let stored = &json(&folder.read("a.json"))["summary"]["all_levels_euclidean_bound"];
    assert!(stored["hi"].as_str().unwrap().starts_with("53.70"));
}

#[test]
fn an_audit_decides_by_the_ends_for_either_sign_and_no_other_factor() {
    let nested = |name: &str, directions: &str, more: &str| {
        format!("[design.{name}]\nkind = 'nested'\ndirections = '{directions}'\n{more}\n")
    };
    let long: Vec<_> = (1..=40).map(|k| (k * k * k % 1009).to_string()).collect();
    let designs = [
        nested("plain", L8, "levels = '1..4'"),
        nested("limit", L8, "levels = '1..4'\nsupremum = true"),
        nested("part", L8, "levels = '1..4'\neuclidean = 1"),
        nested("brief", L8, "levels = '1..4'\nbrief = true"),
        nested("mirrored", "0:1,-7:4", "levels = '1..4'\neuclidean = 4\nsupremum = true"),
        nested("scaled", "0:1,14:-8", "levels = '1..4'\nsupremum = true"),
        format!("[design.long]\nkind = 'lattice'\npoints = 1009\nvector = '{}'\n", long.join(",")),
        "[design.tight]\nkind = 'lattice'\npoints = 4\nvector = '1,1'\n".to_owned(),
        "[design.collides]\nkind = 'lattice'\npoints = 4\nvector = '2,2'\n".to_owned(),
        "[design.sequence]\nkind = 'kronecker'\ndirections = '1:0,0:1'\nsizes = 50\n".to_owned(),
    ];
    let cases = "
        confirmed plain euclidean_mesh_ratio at_least='12.08' at_most='12.25' rounds_to='12'
        refuted plain euclidean_mesh_ratio at_most='12.08'
        refuted plain euclidean_mesh_ratio at_least='12.25'
        undecided plain euclidean_mesh_ratio rounds_to='12.16' # add it to the design's euclidean
        confirmed plain euclidean_mesh_ratio level=4 worst_pair=[2,8]
        confirmed plain euclidean_mesh_ratio level='all' at_most='44.5'
        undecided plain euclidean_mesh_ratio level='all' at_most='44.4'
        undecided plain euclidean_mesh_ratio level=9 at_least='12'
        undecided plain euclidean_covering level=1 at_least='0.1'
        confirmed plain all_levels_euclidean_bound rounds_to='53.71'
        confirmed plain all_levels_euclidean_bound at_most='44.5' # a sharper bound
        confirmed plain unshifted_euclidean_bound rounds_to='44.4925'
        refuted limit euclidean_mesh_ratio level='all' at_most='44.447'
        confirmed limit euclidean_supremum at_least='44.447' at_most='44.493'
        undecided limit euclidean_supremum rounds_to='44.47' # between the two ends
        refuted limit euclidean_supremum at_least='44.493'
        confirmed limit euclidean_supremum_bound rounds_to='53.71'
        confirmed part euclidean_mesh_ratio level='1..4' rounds_to='12'
        refuted part euclidean_mesh_ratio at_least='12'
        confirmed brief euclidean_mesh_ratio rounds_to='12'
        undecided brief euclidean_mesh_ratio pair=[2,8] level=1 at_least='12'
        confirmed mirrored euclidean_mesh_ratio rounds_to='12'
        undecided mirrored euclidean_mesh_ratio rounds_to='12.16' # a sign
        confirmed mirrored euclidean_supremum at_least='12'
        undecided scaled euclidean_mesh_ratio rounds_to='12' # a common factor
        undecided scaled euclidean_supremum at_least='12' # a common factor
        undecided scaled unshifted_euclidean_bound at_most='1000' # a common factor
        confirmed long euclidean_mesh_ratio at_least='2' at_most='1010'
        confirmed tight euclidean_mesh_ratio at_least='4'
        undecided tight euclidean_mesh_ratio at_least='4.0000001'
        confirmed collides euclidean_mesh_ratio rounds_to='inf'
        undecided sequence euclidean_mesh_ratio at_least='1.01'";
    expect(&Scratch::empty(), &designs.concat(), cases);
}
