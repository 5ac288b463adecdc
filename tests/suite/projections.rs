//! `--projections` and its flags: the radii in any number of coordinates.
#![cfg(feature = "prove")]

pub mod brute_force;

use fastrand::Rng;
use num_bigint::BigInt;
use serde_json::Value;

use crate::support::scratch::Scratch;
use crate::support::{certified, items, json, number};
use brute_force::{covering, least_distance};

/// The enclosure holds `value`, which is good to within `error`.
#[track_caller]
fn holds(enclosure: &Value, value: f64, error: f64) {
    let [lo, hi] = ["lo", "hi"].map(|end| number(&enclosure[end]));
    assert!(lo - error <= value && value <= hi + error, "{value} is not in {enclosure}");
}

fn of_table(rows: &[Vec<f64>], flags: &str) -> Value {
    let scratch = Scratch::empty();
    let line = |row: &Vec<f64>| row.iter().map(f64::to_string).collect::<Vec<_>>().join(" ") + "\n";
    scratch.write("table.txt", rows.iter().map(line).collect::<String>());
    json(&scratch.done(&format!("certify points table.txt {flags}")).stdout)
}

/// Few `levels` give ties, repeated points and points on the boundary.
fn random_table(random: &mut Rng, size: usize, dimension: usize, levels: u32) -> Vec<Vec<f64>> {
    let mut value = || f64::from(random.u32(0..=levels)) / f64::from(levels);
    (0..size).map(|_| (0..dimension).map(|_| value()).collect()).collect()
}

fn project(rows: &[Vec<f64>], coordinates: &[usize]) -> Vec<Vec<f64>> {
    rows.iter().map(|row| coordinates.iter().map(|number| row[number - 1]).collect()).collect()
}

fn coordinates(measurement: &Value) -> Vec<usize> {
    serde_json::from_value(measurement["coordinates"].clone()).unwrap()
}

/// These were computed apart from meshcert, in doubles.
#[test]
fn formulas_have_their_reference_values() {
    let designs = [
        ("lattice --korobov 102 -d 3 --points 127", [0.10608026, 0.25528184, 0.14671796]),
        ("lattice --korobov 916 -d 5 --points 1021", [0.13062020, 0.44727022, 0.22628511]),
        ("kronecker --family roberts -d 3 --sizes 1000", [0.03808679, 0.13969585, 0.08696542]),
    ];
    for (design, [q, in_the_cube, on_the_torus]) in designs {
        let summary = &certified(&format!("{design} --euclidean --projections full"))["summary"];
        holds(&summary["euclidean_separation"], q, 5e-9);
        holds(&summary["periodic_separation"], q, 5e-9);
        holds(&summary["least_distance"], 2.0 * q, 1e-8);
        holds(&summary["euclidean_covering"], in_the_cube, 5e-9);
        holds(&summary["periodic_covering"], on_the_torus, 5e-9);
    }
    let cross = "kronecker --directions 1:0,0:1,1:1,1:-1 --sizes 1000 --cube-only --projections 3";
    let summary = &certified(cross)["summary"];
    holds(&summary["euclidean_mesh_ratio"], 51.256950, 5e-7);
    holds(&summary["euclidean_covering"], 0.57827665, 5e-9);
}

#[test]
fn a_grid_in_six_dimensions_has_its_exact_separation() {
    let level = |index: u32, axis: u32| f64::from(index / 3_u32.pow(axis) % 3) / 2.0;
    let grid: Vec<_> = (0..729).map(|n| (0..6).map(|axis| level(n, axis)).collect()).collect();
    let summary = &of_table(&grid, "--projections full")["summary"];
    assert_eq!(summary["euclidean_separation"]["square"], "1/16");
    holds(&summary["euclidean_covering"], 0.375_f64.sqrt(), 0.0);
    assert_eq!(coordinates(&summary["euclidean_covering"]), [1, 2, 3, 4, 5, 6]);
}

#[test]
fn own_units_are_not_scaled() {
    let row: Vec<_> = (0..4).map(|x| vec![f64::from(x) + 0.5, 0.5]).collect();
    let summary = &of_table(&row, "--bounds 0:4,0:1 --own-units")["summary"];
    assert_eq!(summary["least_distance"]["square"], "1");
    holds(&summary["euclidean_covering"], 0.5_f64.sqrt(), 0.0);
    assert_eq!(summary["euclidean_covering"]["pair"], json("[1, 2]"));
}

#[test]
fn every_prefix_of_a_table_agrees_with_brute_force() {
    let random = &mut Rng::with_seed(22);
    for round in 0..24 {
        let (length, levels) = (1 + round % 4, [2, 8, 1024][round % 3]);
        let rows = random_table(random, 7, length.max(2) + round % 2, levels);
        let certificate = of_table(&rows, &format!("--projections {length} --sizes 2..7"));
        for run in items(&certificate["euclidean"]) {
            let points = project(&rows, &coordinates(run));
            let [first, last] = ["size", "through"].map(|end| number(&run[end]) as usize);
            for size in first..=last {
                holds(&run["separation"], least_distance(&points[..size], "2") / 2.0, 1e-14);
            }
            holds(&run["covering"], covering(&points[..first]), 1e-12);
            let [lo, hi] = ["lo", "hi"].map(|end| number(&run["covering"][end]));
            assert!(hi - lo <= 1e-9, "{run}");
        }
    }
}

#[test]
fn least_distances_in_each_norm_agree_with_brute_force() {
    let random = &mut Rng::with_seed(23);
    for (size, dimension, levels) in [(200, 3, 1024), (150, 5, 8), (40, 256, 4), (90, 4, 2)] {
        let rows = random_table(random, size, dimension, levels);
        for norm in ["1", "2", "max"] {
            let flags = format!("--projections full --separation-only --norm {norm}");
            let certificate = of_table(&rows, &flags);
            let least = least_distance(&rows, norm);
            holds(&certificate["summary"]["least_distance"], least, 1e-13);
            let closest = items(&certificate["euclidean"][0]["closest"]).iter();
            let closest: Vec<_> = closest.map(|row| rows[number(row) as usize].clone()).collect();
            assert_eq!(least_distance(&closest, norm), least);
        }
    }
}

#[test]
fn of_many_projections_only_the_worst_are_listed() {
    let rows = random_table(&mut Rng::with_seed(24), 5, 10, 1024);
    let certificate = of_table(&rows, "--projections 3 --sizes 4..5");
    assert!(items(&certificate["euclidean"]).len() <= 6);
    let mut worst = [f64::INFINITY, 0.0, 0.0];
    for mask in (0_u32..1 << 10).filter(|mask| mask.count_ones() == 3) {
        let kept: Vec<_> = (1..=10).filter(|number| mask >> (number - 1) & 1 == 1).collect();
        for points in [4, 5].map(|size| project(&rows[..size], &kept)) {
            let (q, h) = (least_distance(&points, "2") / 2.0, covering(&points));
            worst = [worst[0].min(q), worst[1].max(h), worst[2].max(h / q)];
        }
    }
    for (name, value) in ["separation", "covering", "mesh_ratio"].into_iter().zip(worst) {
        holds(&certificate["summary"][format!("euclidean_{name}")], value, 1e-11);
    }
}

/// The planar kinds are exact, and share no geometry with this one.
#[test]
fn pairs_agree_with_the_planar_kinds() {
    let scratch = Scratch::empty();
    let rows = random_table(&mut Rng::with_seed(25), 40, 16, 1 << 20);
    let line = |row: &Vec<f64>| format!("{row:?}").replace(['[', ']'], "") + "\n";
    scratch.write("table.csv", rows.iter().map(line).collect::<String>());
    for design in [
        "points table.csv --columns 1..3 --sizes 2..40 --periodic",
        "points table.csv --sizes 30,40",
        "lattice --vector 1,182667,469891 --points 2^20",
        "lattice --vector 1,19,27,6 --points 64 --euclidean",
        "nested --directions 1:0,0:1,2:1 --levels 1..3,90 --euclidean 1..2",
        "kronecker --directions 1:0,0:1,1:-1 --sizes 2..60 --euclidean",
        "kronecker --alpha sqrt(2),1/3,cbrt(5) --sizes 5..40 --euclidean",
    ] {
        let [planar, general] = ["", "--projections 2"]
            .map(|flag| json(&scratch.done(&format!("certify {design} {flag}")).stdout));
        let mut compared = 0;
        for (name, own) in general["summary"].as_object().unwrap() {
            let Some(exact) = planar["summary"].get(name) else { continue };
            let value = number(&exact["lo"]);
            assert!(value.is_finite() || own["lo"] == "inf", "{design}: {name}");
            holds(own, value, if value.is_finite() { value * 1e-15 } else { 0.0 });
            if name.ends_with("separation") {
                assert_eq!(own.get("square"), exact.get("square"), "{design}: {name}");
            }
            compared += 1;
        }
        assert!(compared > 0, "{design}");
    }
}

/// The shortest vector of all is whole here, and in 24 coordinates no list would end.
#[test]
fn a_lattice_needs_no_list() {
    let ones = ["1"; 12].join(",");
    let few = certified(&format!(
        "lattice --vector {ones} --points 2 --projections full --separation-only"
    ));
    assert_eq!(few["summary"]["periodic_separation"]["square"], "3/4");

    let modulus = (1_u128 << 61) - 1;
    let powers = std::iter::successors(Some(1), |power| Some(power * 76_543_210_987 % modulus));
    let vector: Vec<_> = powers.take(24).collect();
    let flags = format!(
        "--korobov 76543210987 -d 24 --points {modulus} --projections full --separation-only"
    );
    let long = &certified(&format!("lattice {flags}"))["periodic"][0];
    let index: u128 = long["closest"][1].as_str().unwrap().parse().unwrap();
    let gaps = vector.iter().map(|z| (z * index % modulus) as f64 / modulus as f64);
    let length = gaps.map(|x| x.min(1.0 - x).powi(2)).sum::<f64>().sqrt();
    holds(&long["least_distance"], length, 1e-14);
    // The Gaussian heuristic gives 0.223 for a lattice of this volume.
    assert!((0.18..0.26).contains(&length), "{length}");
}

#[test]
fn the_bytes_do_not_depend_on_the_threads() {
    let design =
        "certify kronecker --family roberts -d 10 --sizes 10..20 --cube-only --projections 3";
    let [one, three] = [1, 3]
        .map(|threads| Scratch::empty().done(&format!("{design} --threads {threads}")).stdout);
    assert!(one == three);
}

#[test]
fn statements_and_tables() {
    let scratch = Scratch::empty();
    scratch.write("runs.csv", "depth,width,time\n10,0,0\n14,1,0.5\n12,2,1\n11,1,0.25\n14,1,0.5\n");
    let mut page = String::new();
    for design in [
        "points runs.csv --bounds 10:14,0:2,0:1 --sizes 2..4 --own-units --projections full",
        "points runs.csv --bounds 10:14,0:2,0:1 --sizes 2..5 --norm 1",
        "lattice --korobov 102 -d 3 --points 127 --projections full --tolerance 1e-4",
        "nested --directions 1:0,0:1,2:1,1:3 --levels 1..2 --projections 3 --separation-only",
        "kronecker --family roberts -d 10 --sizes 20 --cube-only --projections 3",
    ] {
        scratch.done(&format!("certify {design} -o design.json"));
        page += &format!("$ certify {design}\n{}\n", scratch.done("show design.json").stdout);
    }
    insta::assert_snapshot!(page);
}

/// Their cells are so thin that the pivots of the linear program are near the rounding of doubles.
/// The points of the first lie on a plane x = z, which is √⅛ from its farthest point.
#[test]
fn flat_lattices_are_measured() {
    let flat = |vector: &str, flags| {
        certified(&format!("lattice --vector {vector} --base 2 --projections full {flags}"))
    };
    let plane = flat("3,536870912,3", "--levels 64 --tolerance 1e-12");
    holds(&plane["summary"]["periodic_covering"], 0.125_f64.sqrt(), 1e-15);

    let vector = [190, 136, 103, 168].map(|bits| (BigInt::from(2).pow(bits) + 1u8).to_string());
    let sparse = flat(&vector.join(","), "--levels 300 --tolerance 1e-3");
    assert!(number(&sparse["summary"]["periodic_covering"]["lo"]) > 0.0);
}

/// Each column brings a new denominator of 40 digits to the exact square.
#[test]
fn a_square_that_is_too_long_to_write_is_refused() {
    let row: Vec<_> = (1..=200).map(|column| format!("1/1{column:040}")).collect();
    let scratch = Scratch::empty();
    scratch.write("long.txt", format!("{}\n{}\n", row.join(" "), ["1/2"; 200].join(" ")));
    let refused = scratch.run("certify points long.txt --projections full --separation-only");
    assert_eq!(refused.code, 2, "{}", refused.stderr);
    assert!(refused.stderr.contains("12000 characters; round the table"), "{}", refused.stderr);
}

#[test]
fn mistakes_and_too_much_work_are_refused_with_a_remedy() {
    let scratch = Scratch::empty();
    let roberts = "kronecker --family roberts";
    let mut page = String::new();
    for flags in [
        "-d 3 --sizes 10 --projections 4",
        "-d 3 --sizes 10 --projections 0",
        "-d 3 --sizes 10 --norm 3",
        "-d 3 --sizes 10 --tolerance 1e-3",
        "-d 3 --sizes 10 --projections 3 --tolerance 1e-13",
        "-d 3 --sizes 10 --projections 3 --tolerance 0",
        "-d 3 --sizes 10 --separation-only --tolerance 1e-3",
        "-d 3 --sizes 10^9 --projections 3",
        "-d 16 --sizes 1000 --projections full",
        "-d 30 --sizes 100000 --projections full --cube-only",
        "-d 40 --sizes 100 --projections full --cube-only",
        "-d 60 --sizes 100 --projections 30 --separation-only",
    ] {
        let refused = scratch.run(&format!("certify {roberts} {flags}"));
        assert_eq!((refused.code, refused.stdout.as_str()), (2, ""), "{flags}");
        page += &format!("{flags}\n{}\n", refused.stderr);
    }
    insta::assert_snapshot!(page);
}
