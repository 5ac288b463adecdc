//! `meshcert design`, shifts, and what is said of three coordinates.
#![cfg(feature = "prove")]

use crate::support::scratch::Scratch;
use crate::support::{json, number};

const SMALL: &str = "design -d 3 --runs 40,10";

fn rows(text: &str) -> Vec<Vec<f64>> {
    text.lines().map(|line| line.split(',').map(|cell| cell.parse().unwrap()).collect()).collect()
}

/// The directions are a promise: the same arguments give them on every machine.
#[test]
fn six_inputs_stay_under_5_from_50_to_1000_runs() {
    let scratch = Scratch::empty();
    let said = scratch.done("design -d 6 --runs 50,200,1000 -o runs.csv").stderr;
    let certificate = json(&scratch.read("runs.json"));
    assert_eq!(certificate["problem"]["sizes"], "50..1000");
    assert!(number(&certificate["summary"]["periodic_mesh_ratio"]["hi"]) <= 5.0);
    let again = scratch.done("points runs.json");
    assert_eq!(again.stdout, scratch.read("runs.csv"));
    assert_eq!(again.stdout.lines().count(), 1000);
    assert!(!again.stderr.contains("warning"), "{}", again.stderr);
    insta::assert_snapshot!(format!("{}\n{said}", certificate["problem"]["directions"]));
}

#[test]
fn the_certificate_depends_on_no_thread_count_shift_or_format() {
    let scratch = Scratch::empty();
    scratch.done(&format!("{SMALL} --threads 1 -o a.csv"));
    let said = scratch.done(&format!("{SMALL} --threads 3 --seed 1 -o b.npy")).stderr;
    assert!(said.contains("before the shift"), "{said}");
    assert_eq!(scratch.read("a.json"), scratch.read("b.json"));
    scratch.done("points a.json --seed 1 -o c.npy");
    let [ours, again] = ["b.npy", "c.npy"].map(|name| std::fs::read(scratch.path(name)).unwrap());
    assert_eq!(ours, again);
}

#[test]
fn the_printed_command_continues_the_runs() {
    let scratch = Scratch::empty();
    let flags = "--seed 7 --bounds -1:1,1e-3:10:log,0:5 --names a,b,c";
    let said = scratch.done(&format!("{SMALL} {flags} -o runs.csv")).stderr;
    let command = said.lines().last().unwrap().trim().strip_prefix("meshcert ").unwrap();
    assert!(scratch.done(command).stderr.contains("outside what the certificate measured"));
    let more = scratch.read("more.csv");
    let whole = scratch.done(&format!("points runs.json --count 50 {flags}")).stdout;
    assert_eq!(scratch.read("runs.csv") + more.strip_prefix("a,b,c\n").unwrap(), whole);
}

#[test]
fn a_bad_request_is_refused_before_the_search() {
    let scratch = Scratch::empty();
    scratch.write("results.json", "{\"mine\": 1}");
    for (arguments, cause) in [
        ("-d 1 --runs 50 -o r.csv", "2 to 256 inputs"),
        ("-d 257 --runs 50 -o r.csv", "2 to 256 inputs"),
        ("-d 99 --runs 1,500 -o r.csv", "at least 2 runs"),
        ("-d 99 --runs 50,1e7 -o r.csv", "past the limit of 1000000"),
        ("-d 99 --runs 50 --names a,b -o r.csv", "one name for each"),
        ("-d 2 --runs 50 --names a,b -o r.npy", "for CSV"),
        ("-d 99 --runs 50 --bounds 0:1:log -o r.csv", "above 0"),
        ("-d 99 --runs 50 --shift 0.1,0.2 -o r.csv", "2 values"),
        ("-d 99 --runs 50 -o r.json", "would both be"),
        ("-d 99 --runs 50 -o r.csv --certificate ./r.csv", "would both be"),
        ("-d 99 --runs 50 -o -", "needs a name"),
        ("-d 99 --runs 50 -o results.csv", "which is not one"),
        ("-d 99 --runs 50 -o no/r.csv", "does not exist"),
        ("-d 99 --runs 50 -o r.csv --certificate no/r.json", "does not exist"),
    ] {
        scratch.fails(&format!("design {arguments}"), 2, cause);
    }
    assert!(meshcert::design(3, &[]).is_err());
}

#[test]
fn a_shift_moves_each_point_alike_and_says_what_it_keeps() {
    let scratch = Scratch::with(&[("pair", "certify kronecker --directions 1:0,0:1 --sizes 50")]);
    let plain = rows(&scratch.done("points pair").stdout);
    // The first two words of SplitMix64 from the seed 0, as its authors' program gives them.
    let drawn = [0xe220_a839_7b1d_cdaf_u64, 0x6e78_9e6a_a1b9_65f4];
    let drawn = drawn.map(|word| (word >> 11) as f64 / 2_f64.powi(53));
    for (flag, shift) in
        [("--shift 0.25,0.9", [0.25, 0.9]), ("--shift 0.5", [0.5; 2]), ("--seed 0", drawn)]
    {
        let done = scratch.done(&format!("points pair {flag}"));
        assert!(done.stderr.contains("not the measured Euclidean values"));
        let moved = |row: &Vec<f64>| vec![(row[0] + shift[0]) % 1.0, (row[1] + shift[1]) % 1.0];
        assert_eq!(rows(&done.stdout), plain.iter().map(moved).collect::<Vec<_>>(), "{flag}");
    }
}

#[test]
fn a_shift_that_cannot_be_made_is_refused() {
    let scratch = Scratch::with(&[("lattice", "certify lattice --vector 1,8 --points 13")]);
    for (flags, cause) in [
        ("--shift 1", "below 1"),
        ("--shift -0.1", "at least 0"),
        ("--shift nan", "not a number"),
        ("--shift half", "not a number"),
        ("--shift 0.1,0.2,0.3", "3 values"),
        ("--shift 0.1 --seed 1", "cannot be used with"),
        ("--seed -1", "negative"),
        ("--seed 1 --exact", "cannot be used with"),
        ("--seed 1 --format lddata", "cannot hold a shift"),
    ] {
        scratch.fails(&format!("points lattice {flags}"), 2, cause);
    }
}

#[test]
fn the_relation_that_is_named_holds_at_the_points_and_warns_where_it_matters() {
    const RELATION: &str = "2x₁ + x₃ - x₄ is constant modulo 1 (length 2.45)";
    for (kind, small, large) in
        [("kronecker", "--sizes 117", "--sizes 118"), ("nested", "--levels 1", "--levels 2")]
    {
        let scratch = Scratch::empty();
        for (size, matters) in [(small, false), (large, true)] {
            let certify = format!("certify {kind} --directions 1:0,9:-7,0:1,2:1 {size} -o c");
            let certified = scratch.done(&certify).stderr;
            let points = scratch.done("points c");
            for said in [certified, scratch.done("show c").stdout, points.stderr] {
                assert!(said.contains(RELATION) && said.contains("gap of 0.408"), "{said}");
                assert_eq!(said.to_lowercase().contains("warning"), matters, "{said}");
            }
            for x in rows(&points.stdout) {
                let sum = 2.0 * x[0] + x[2] - x[3];
                assert!((sum - sum.round()).abs() < 1e-12);
            }
        }
        assert!(!scratch.done("points c --count 117").stderr.contains("warning"));
        assert!(scratch.done("points c --skip 117 --count 1").stderr.contains("warning"));
    }
}
