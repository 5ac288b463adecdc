//! The radii of tables of points agree with brute force, and the checker rejects every near miss.

use crate::support::table::{Design, Table, Witnesses, exact};
use fastrand::Rng;
use meshcert::{Certificate, ErrorKind, verify};
use num_rational::BigRational;
use num_traits::Signed;
#[cfg(feature = "prove")]
use serde_json::Value;

/// Makes the point in a row. The last argument is the same for a whole table.
type Family = fn(&mut Rng, usize, u32) -> [String; 2];

fn digits(random: &mut Rng, count: usize) -> String {
    (0..count).map(|_| random.digit(10)).collect()
}

fn decimal(random: &mut Rng, places: usize) -> String {
    format!("0.{}", digits(random, places))
}

fn level(random: &mut Rng, levels: u32) -> String {
    format!("{}/{levels}", random.u32(..=levels))
}

/// `start`, then zeros, and three random digits that end at this decimal place.
fn beside(random: &mut Rng, start: &str, place: usize) -> String {
    format!("0.{start:0<width$}{}", digits(random, 3), width = place - 3)
}

const FAMILIES: [(&str, Family); 13] = [
    ("random", |random, _, _| [decimal(random, 6), decimal(random, 6)]),
    ("30 digits", |random, _, _| [decimal(random, 30), decimal(random, 45)]),
    ("fractions", |random, _, _| {
        [(); 2].map(|()| {
            let levels = random.u32(1..60);
            level(random, levels)
        })
    }),
    ("repeats", |random, _, own| [level(random, 1 + own % 4), level(random, 2)]),
    ("boundary", |random, row, _| {
        let mut point = [level(random, 1), decimal(random, 2)];
        point.rotate_left(row % 2);
        point
    }),
    ("a level line", |random, _, own| [decimal(random, 3), format!("{}/4", own % 5)]),
    ("the diagonal", |random, _, _| {
        let part = decimal(random, 3);
        [part.clone(), part]
    }),
    ("two lines", |random, row, _| [format!("{}/2", row % 2 * 2), decimal(random, 2)]),
    ("a full grid", |_, row, own| match own % 2 {
        0 => [format!("{}/2", row % 3), format!("{}/2", row / 3)],
        _ => [format!("{}/6", row % 3 * 2 + 1), format!("{}/6", row / 3 * 2 + 1)],
    }),
    ("a grid that is just off", |random, row, own| {
        let place = [16, 18, 20, 22, 40][own as usize % 5];
        [row % 3, row / 3].map(|k| beside(random, ["1", "5", "9"][k], place))
    }),
    ("a lattice", |_, row, own| {
        [format!("{row}/9"), format!("{}/9", row * (own as usize % 9) % 9)]
    }),
    ("tight clusters", |random, row, own| {
        let place = [9, 15, 19, 24, 60][own as usize % 5];
        let centre = [["0", "0"], ["75", "25"], ["3", "9"]][row % (1 + own as usize % 3)];
        centre.map(|start| beside(random, start, place))
    }),
    ("a circle", |_, row, own| {
        let [x, y] =
            [[3, 4], [-4, 3], [0, -5], [4, 3], [-3, -4], [5, 0], [-5, 0], [3, -4], [0, 5]][row];
        let scale = 10 + 2 * (own % 2) as i32;
        [x, y].map(|part| format!("{}/{scale}", scale / 2 + part))
    }),
];

/// Small tables of every family, in the square and on the torus, with prefixes and ranges.
fn tables() -> impl Iterator<Item = (&'static str, Table)> {
    let mut random = Rng::with_seed(13);
    (0..12).flat_map(|round| FAMILIES.map(|family| (round, family))).map(
        move |(round, (name, family))| {
            let rows = if round < 5 { 9 } else { random.usize(2..=9) };
            let points: Vec<_> = (0..rows).map(|row| family(&mut random, row, round)).collect();
            let column = |axis: usize| points.iter().map(|point| point[axis].clone()).collect();
            let mut columns: Vec<Vec<String>> = vec![column(0), column(1)];
            if round == 11 {
                columns.push((0..rows).map(|_| decimal(&mut random, 2)).collect());
            }
            let last = if round % 4 == 3 { random.usize(2..=rows) } else { rows };
            let first = if round % 3 == 2 { random.usize(2..=last) } else { last };
            (name, Table { columns, sizes: first..=last, periodic: true })
        },
    )
}

/// The message of a rejection.
fn rejection(table: &Table, witnesses: &[Witnesses]) -> Option<String> {
    let certificate = Certificate::from_json(table.certificate(witnesses).to_string()).unwrap();
    let error = verify(certificate).err()?;
    assert_eq!(error.kind(), ErrorKind::Rejected, "{error}");
    Some(error.to_string())
}

/// The witnesses of a run, with its hole moved a little toward the middle of the square.
fn with_hole_moved(table: &Table, run: &Witnesses, step: &str) -> Option<Witnesses> {
    let points = table.points(run.pair);
    let design = Design { points: &points[..*run.sizes.start()], periodic: run.periodic };
    let moved = |part: &BigRational| part + exact(step) * (exact("0.49") - part).signum();
    let hole = [moved(&run.hole[0]), run.hole[1].clone()];
    (design.depth(&hole) < design.depth(&run.hole)).then(|| Witnesses { hole, ..run.clone() })
}

/// The witnesses of a run, with the pair that is next after the closest ones.
fn with_next_pair(table: &Table, run: &Witnesses) -> Option<Witnesses> {
    let points = table.points(run.pair);
    let pairs = Design { points: &points[..*run.sizes.start()], periodic: run.periodic }.pairs();
    let (_, closest) = *pairs.iter().find(|(apart, _)| *apart > pairs[0].0)?;
    Some(Witnesses { closest, ..run.clone() })
}

#[test]
fn the_checker_accepts_what_brute_force_finds_and_no_near_miss() {
    let mut misses = 0;
    for (name, table) in tables() {
        let witnesses = table.witnesses();
        assert_eq!(rejection(&table, &witnesses), None, "{name}: {table:?}");
        for (k, run) in witnesses.iter().enumerate() {
            let holes = ["1e-3", "1e-18", "1e-70"].map(|step| with_hole_moved(&table, run, step));
            let holes = holes.into_iter().map(|miss| ("rule deepest-hole", miss));
            for (rule, miss) in holes.chain([("rule closest-pair", with_next_pair(&table, run))]) {
                let Some(miss) = miss else { continue };
                let mut forged = witnesses.clone();
                forged[k] = miss;
                let message = rejection(&table, &forged).unwrap_or_default();
                assert!(
                    message.starts_with(rule),
                    "{name}: {message:?}, {table:?}, {:?}",
                    forged[k]
                );
                misses += 1;
            }
        }
    }
    assert!(misses > 1000, "only {misses} near misses were tried");
}

#[cfg(feature = "prove")]
mod proved {
    use crate::support::{certified, items, number};

    use super::*;

    /// The checked certificate of these lines of CSV.
    fn certificate_of(rows: impl Iterator<Item = String>, flags: &str) -> Value {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("table.csv");
        std::fs::write(&path, rows.map(|row| row + "\n").collect::<String>()).unwrap();
        certified(&format!("points {} {flags}", path.display()))
    }

    /// All of a certificate but the ends of its enclosures, which may be rounded in many ways.
    fn exact_part(value: &Value) -> Value {
        match value {
            Value::Array(list) => list.iter().map(exact_part).collect(),
            Value::Object(fields) => {
                let kept = fields
                    .iter()
                    .filter(|(key, _)| !["lo", "hi", "problem"].contains(&key.as_str()));
                kept.map(|(key, field)| (key.clone(), exact_part(field))).collect()
            }
            other => other.clone(),
        }
    }

    fn square(certificate: &Value, name: &str) -> BigRational {
        exact(certificate["summary"][name]["square"].as_str().unwrap())
    }

    #[test]
    fn the_prover_finds_the_radii_and_the_witnesses_that_brute_force_does() {
        for (name, table) in tables() {
            let row = |k: usize| {
                table.columns.iter().map(|column| &*column[k]).collect::<Vec<_>>().join(",")
            };
            let count = table.columns.len();
            let flags = format!("--columns 1..{count} --periodic --sizes {}", table.sizes_text());
            let proved = certificate_of((0..table.columns[0].len()).map(row), &flags);
            let expected = table.certificate(&table.witnesses());
            assert_eq!(exact_part(&proved), exact_part(&expected), "{name}: {table:?}");
        }
    }

    #[test]
    fn each_size_of_a_range_has_the_radii_that_brute_force_finds_in_doubles() {
        let mut random = Rng::with_seed(4);
        let points: Vec<_> = (0..40).map(|_| [random.f64(), random.f64()]).collect();
        let rows = points.iter().map(|[x, y]| format!("{x},{y}"));
        let certificate = certificate_of(rows, "--sizes 2..30,40 --periodic");
        for (metric, periodic) in [("euclidean", false), ("periodic", true)] {
            let mut sizes = Vec::new();
            for run in items(&certificate["pairs"][0][metric]) {
                let [first, last] = ["size", "through"].map(|key| number(&run[key]) as usize);
                let prefix = |size: usize| crate::support::geometry::Design {
                    points: points[..size].to_vec(),
                    periodic,
                };
                assert!((prefix(first).covering() - number(&run["covering"]["lo"])).abs() < 1e-12);
                for size in first..=last {
                    assert!(
                        (prefix(size).separation() - number(&run["separation"]["lo"])).abs()
                            < 1e-12
                    );
                    sizes.push(size);
                }
            }
            assert_eq!(sizes, (2..=30).chain([40]).collect::<Vec<_>>());
        }
    }

    #[test]
    fn every_hole_and_pair_of_a_grid_ties() {
        let rows = (0..60 * 60).map(|k| format!("{}/120,{}/120", k % 60 * 2 + 1, k / 60 * 2 + 1));
        let certificate = certificate_of(rows, "--periodic");
        for metric in ["euclidean", "periodic"] {
            assert_eq!(square(&certificate, &format!("{metric}_separation")), exact("1/14400"));
            assert_eq!(square(&certificate, &format!("{metric}_covering")), exact("2/14400"));
        }
    }

    /// One point is moved by 10⁻⁴⁰, which makes one pair the closest and two holes the deepest.
    #[test]
    fn the_least_flaw_in_a_grid_is_found() {
        let rows = (0..21 * 21).map(|k| match k {
            220 => format!("0.5{}1,0.5", "0".repeat(38)),
            _ => format!("{}/20,{}/20", k % 21, k / 21),
        });
        let certificate = certificate_of(rows, "");
        let run = &certificate["pairs"][0]["euclidean"][0];
        assert_eq!(run["closest"], serde_json::json!(["220", "221"]));
        assert!(square(&certificate, "euclidean_covering") > exact("2/1600"));
        let hole = [0, 1].map(|axis| exact(run["hole"][axis].as_str().unwrap()));
        assert!(hole.iter().all(|part| (part - exact("0.475")).abs() < exact("1e-39")), "{hole:?}");
    }

    #[test]
    fn thousands_of_points_in_one_unit_of_the_grid_are_told_apart() {
        let part = |k: usize| format!("0.5{k:040}");
        let rows = (0..50 * 50).map(|k| format!("{},{}", part(k % 50 * 2), part(k / 50 * 3)));
        let certificate = certificate_of(rows, "");
        assert_eq!(square(&certificate, "euclidean_separation"), exact("1e-82"));
        assert_eq!(square(&certificate, "euclidean_covering"), exact("1/2"));
    }

    /// The depth rises from the clusters all the way to the far corner.
    #[test]
    fn a_long_slope_beside_tight_clusters_is_climbed_at_once() {
        let rows = (0..2000).map(|k| format!("0.{}{:030},0.2{:030}", 1 + k % 2, k, k * k % 2003));
        let certificate = certificate_of(rows, "");
        assert!(
            (square(&certificate, "euclidean_covering") - exact("1.28")).abs() < exact("1e-20")
        );
    }

    /// Every point is within rounding of being the nearest to the centre.
    #[test]
    fn a_circle_of_doubles_has_its_hole_at_the_centre() {
        let angles = (0..3000).map(f64::from);
        let rows = angles.map(|a| format!("{},{}", 0.5 + 0.4 * a.cos(), 0.5 + 0.4 * a.sin()));
        let certificate = certificate_of(rows, "");
        assert!(
            (square(&certificate, "euclidean_covering") - exact("0.16")).abs() < exact("1e-15")
        );
    }

    #[test]
    fn two_dense_lines_have_a_ridge_of_tied_holes() {
        let rows = (0..2 * 501).map(|k| format!("{}/500,{}", k / 2, k % 2));
        let certificate = certificate_of(rows, "");
        assert_eq!(square(&certificate, "euclidean_covering"), exact("0.250001"));
    }

    #[test]
    fn the_first_of_many_repeats_ends_the_last_finite_ratio() {
        let rows = (0..3000).map(|k| format!("{}/7,{}/11", k % 7, k % 11));
        let certificate = certificate_of(rows, "--sizes 77..3000");
        let [distinct, repeated] = items(&certificate["pairs"][0]["euclidean"]) else { panic!() };
        assert_eq!([&distinct["through"], &repeated["size"]], ["77", "78"]);
        assert_eq!(repeated["closest"], serde_json::json!(["0", "77"]));
        assert_eq!(repeated["mesh_ratio"]["lo"], "inf");
    }
}
