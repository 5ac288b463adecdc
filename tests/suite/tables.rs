//! Tables of points, through every command and the library.
#![cfg(feature = "prove")]

mod awkward;
mod large;

use std::fs::File;

use crate::support::audits::{claim, expect};
use crate::support::scratch::Scratch;
use crate::support::{certified, command, items, number, outcome, root};
use meshcert::{ErrorKind, Problem, certify, verify};
use serde_json::Value;

const RUNS: &str = "runs.csv --columns speed,load,angle --bounds 10:50,0:2,-8:8";

fn samples() -> Scratch {
    Scratch::copy_of("fixtures/tables")
}

/// The files that hold one design, each in another layout.
fn plain_samples() -> impl Iterator<Item = String> {
    let entries = root().join("fixtures/tables").read_dir().unwrap();
    let names = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap());
    names.filter(|name| !name.starts_with("awkward-"))
}

fn parsed(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

#[test]
fn every_sample_holds_the_same_design() {
    let expected = certified("points fixtures/tables/plain.csv --periodic --sizes 2..8");
    // Points 1 and 7 start with (7, 9)/16 and (5, 7)/16.
    assert_eq!(expected["summary"]["euclidean_separation"]["square"], "1/128");
    for name in plain_samples() {
        let table = if name == "runs.csv" { RUNS } else { &name };
        let read = certified(&format!("points fixtures/tables/{table} --periodic --sizes 2..8"));
        assert_eq!(read["summary"], expected["summary"], "{name}");
    }
}

#[test]
fn standard_input_is_read_like_a_file() {
    for name in ["fixtures/tables/spreadsheet.csv", "fixtures/tables/by-column.npy"] {
        let file = File::open(root().join(name)).unwrap();
        let piped = outcome(command("certify points -").stdin(file));
        assert_eq!(parsed(&piped.stdout), certified(&format!("points {name}")));
    }
}

#[test]
fn the_statement_says_what_was_read_and_where_it_is_worst() {
    let scratch = samples();
    scratch.write("repeat.txt", "0 0\n1 1\n0.25 0.5\n1 1\n");
    let said = [RUNS, "spreadsheet.csv --periodic --sizes 4,8", "repeat.txt"].map(|table| {
        let said = scratch.done(&format!("certify points {table} -o table.json")).stderr;
        format!("$ certify points {table}\n{said}")
    });
    insta::assert_snapshot!(said.join("\n"));
}

#[test]
fn show_lists_the_columns_and_each_pair() {
    let scratch = samples();
    scratch.done(&format!("certify points {RUNS} --sizes 3..8 -o runs.json"));
    insta::assert_snapshot!(scratch.done("show runs.json").stdout);
}

#[test]
fn a_request_that_the_table_cannot_meet_gets_its_remedy() {
    let scratch = samples();
    scratch.write("vector.txt", "# lattice\n2\n8\n1\n3\n");
    for (arguments, remedy) in [
        ("points plain.csv --sizes 4..9", "has only 8 points"),
        ("points plain.csv --sizes 1..8", "sizes start at 2"),
        ("points plain.csv --columns 0,1", "--columns: it must be at least 1"),
        ("points plain.csv --bounds 1:0", "must go from low to high"),
        ("points plain.csv -o plain.csv", "would replace the input"),
        ("points runs.csv", "runs.csv: line 4, column 5 (\"yield\")"),
        ("points runs.csv --columns 2,3", "--bounds 12.5:47.5,0.125:1.875"),
        ("points vector.txt", "meshcert certify lattice"),
        ("points absent.csv", "absent.csv: no such file"),
        ("nested --from plain.csv", "plain.csv"),
    ] {
        scratch.fails(&format!("certify {arguments}"), 2, remedy);
    }
}

#[test]
fn certify_lattice_sends_every_table_to_certify_points() {
    let scratch = samples();
    for name in plain_samples() {
        scratch.fails(&format!("certify lattice {name} --points 8"), 2, "meshcert certify points");
    }
}

#[test]
fn the_exported_points_of_a_lattice_have_its_radii() {
    let scratch =
        Scratch::with(&[("z", "certify lattice --korobov 12 -d 3 --points 89 --euclidean")]);
    scratch.done("points z --exact -o z.csv");
    let lattice = parsed(&scratch.read("z"));
    let table = parsed(&scratch.done("certify points z.csv --periodic").stdout);
    assert_eq!(items(&table["pairs"]).len(), 3);
    for (own, other) in items(&table["pairs"]).iter().zip(items(&lattice["pairs"])) {
        for metric in ["periodic", "euclidean"] {
            for radius in ["separation", "covering", "mesh_ratio"] {
                let square = other[metric][0][radius]["square"].as_str().unwrap();
                assert_eq!(own[metric][0][radius]["square"], square, "{metric} {radius}");
            }
        }
    }
}

#[test]
fn points_gives_the_rows_in_the_closed_unit_cube() {
    let scratch = Scratch::empty();
    scratch.write("t.csv", "10,1/3\n50,1\n20,0\n");
    scratch.done("certify points t.csv --bounds 10:50,0:1 -o t.json");
    assert_eq!(scratch.done("points t.json").stdout, "0.0,0.3333333333333333\n1.0,1.0\n0.25,0.0\n");
    let part = scratch.done("points t.json --skip 1 --count 1");
    assert_eq!(part.stdout, "1.0,1.0\n");
    assert!(part.stderr.contains("nothing is proved"), "{}", part.stderr);
    for (flags, cause) in [
        ("--count 4", "has 3 points"),
        ("--level 1", "no levels"),
        ("--format lddata", "no lattice"),
    ] {
        scratch.fails(&format!("points t.json {flags}"), 2, cause);
    }
}

#[test]
fn every_figure_is_drawn() {
    let scratch = samples();
    scratch.done("certify points r.csv --sizes 2..8 --periodic -o r.json");
    for (figure, words) in [
        ("ratios", "Euclidean"),
        ("matrix", "N = 8"),
        ("worst", "periodic mesh ratio"),
        ("worst --euclidean --pair 1,3", "Euclidean mesh ratio"),
    ] {
        scratch.done(&format!("plot r.json {figure} -o figure.svg"));
        let svg = scratch.read("figure.svg");
        roxmltree::Document::parse(&svg).unwrap();
        assert!(svg.contains(words) && !svg.contains("NaN"), "{figure}");
    }
}

const DESIGNS: &str = "
[design.corners]
kind = 'points'
file = 'corners.csv'
columns = ['x', 'y']
bounds = '-1:1'
sizes = [4, 5]

[design.torus]
kind = 'points'
file = 'corners.csv'
bounds = ['-1:3', '-1:3']
periodic = true
";

const CORNERS: &str = "x,y\n-1,-1\n-1,1\n1,-1\n1,1\n0,0\n";

#[test]
fn an_audit_decides_claims_about_a_table() {
    let scratch = Scratch::empty();
    scratch.write("corners.csv", CORNERS);
    expect(
        &scratch,
        DESIGNS,
        "confirmed corners euclidean_covering size=4 rounds_to='0.70711'
         confirmed corners euclidean_covering size=5 at_least=0.5 at_most=0.5
         confirmed corners euclidean_separation rounds_to='0.35355'
         refuted corners euclidean_mesh_ratio at_most=1.4
         confirmed corners points rounds_to=5
         undecided corners euclidean_mesh_ratio size=3 at_most=9 # add it to the design's sizes
         undecided corners euclidean_mesh_ratio size='all' at_most=9 # size 2 is not measured
         undecided corners periodic_mesh_ratio at_most=9 # periodic = true
         confirmed torus periodic_mesh_ratio at_least=2 at_most=2",
    );
}

#[test]
fn a_changed_table_makes_its_certificate_stale() {
    let scratch = Scratch::empty();
    scratch.write("corners.csv", CORNERS);
    let claims = format!("{DESIGNS}{}", claim("corners euclidean_covering at_most=1"));
    assert_eq!(scratch.audit(&claims, "--update").code, 0);
    scratch.write("corners.csv", CORNERS.replace("0,0", "0.0,-0e0"));
    assert_eq!(scratch.audit(&claims, "").code, 0);
    scratch.write("corners.csv", CORNERS.replace("0,0", "0,1e-30"));
    let stale = scratch.audit(&claims, "");
    assert!(stale.code == 1 && stale.stdout.contains("differs in columns"), "{}", stale.stdout);
}

#[test]
fn the_library_writes_what_the_command_writes() {
    let path = root().join("fixtures/tables/by-row.npy");
    let from_file = certify(&Problem::table().file(path).periodic(true).sizes("4,8")).unwrap();
    let written = certified("points fixtures/tables/by-row.npy --periodic --sizes 4,8");
    assert_eq!(parsed(&from_file.to_json()), written);

    let values: Vec<f64> = verify(from_file).unwrap().points(0..8).unwrap().flatten().collect();
    let from_rows = certify(&Problem::table().rows(values, 3).periodic(true).sizes("4,8")).unwrap();
    assert_eq!(parsed(&from_rows.to_json()), written);
}

#[test]
fn rows_in_memory_are_taken_whole_or_refused() {
    let counting = [1.0, 0.5, 0.5, 2.0, 0.0, 1.0, 3.0, 1.0, 0.0];
    let problem = Problem::table().rows(counting, 3).bounds("0:3");
    let verified = verify(certify(&problem).unwrap()).unwrap();
    assert_eq!(verified.points(0..1).unwrap().dimension(), 3);
    for (problem, cause) in [
        (Problem::table().rows(counting, 3), "column 1 has values outside 0:1"),
        (Problem::table().rows(counting, 2), "9 values do not fill rows of 2"),
        (Problem::table().rows(counting, 0), "two coordinates"),
        (Problem::table().rows([], usize::MAX), "limit"),
        (Problem::table().rows([], 2), "no table"),
        (Problem::table().rows([0.0, 0.0, 1.0, f64::NAN], 2), "row 2, column 2"),
        (Problem::table().rows(counting, 3).file("t.csv"), "not both"),
        (Problem::table(), "missing"),
        (Problem::nested().rows(counting, 3), "does not apply"),
    ] {
        let error = certify(&problem).unwrap_err();
        assert!(error.kind() == ErrorKind::Input && error.to_string().contains(cause), "{error}");
    }
}

/// The upper end of a worst value in the square.
fn worst(certificate: &Value, radius: &str) -> f64 {
    number(&certificate["summary"][format!("euclidean_{radius}")]["hi"])
}

#[test]
fn sobols_sequence_has_its_known_ratios() {
    let sobol = |flags| certified(&format!("points certificates/comparison/sobol.txt {flags}"));
    let plane = sobol("--columns 1,2 --sizes 2^7,2^15");
    let runs = items(&plane["pairs"][0]["euclidean"]);
    assert_eq!(runs.len(), 2);
    for (run, (size, ratio)) in runs.iter().zip([(1_u64 << 7, 16), (1 << 15, 256)]) {
        assert_eq!(run["separation"]["square"], format!("1/{}", 2 * size * size));
        assert_eq!(number(&run["mesh_ratio"]["square"]), f64::from(ratio * ratio));
    }
    assert!((worst(&sobol("--sizes 1024"), "mesh_ratio") - 36.204_195_91).abs() < 1e-8);
}

/// The certificate of a published table, unless the folder of those is absent.
fn published(arguments: &str) -> Option<Value> {
    let is_present = root().join("../shared/points").is_dir();
    is_present.then(|| certified(&format!("points ../shared/points/{arguments}")))
}

#[test]
fn published_tables_have_the_radii_that_qhull_finds() {
    for (table, separation, covering) in [
        ("packomania_csq30.txt --bounds -0.5:0.5", 0.091_671_057_986, 0.197_521_522_317),
        ("halton_02_00100.txt", 0.020_206_014_482, 0.127_168_030_703),
        ("cvt_02_00100.txt", 0.043_867_028_521, 0.081_771_688_521),
        ("f144.txt", 0.039_283_317_229, 0.096_725_046_229),
        ("R_optimumLHS_16.csv", 0.103_426_482_492, 0.264_383_687_077),
        ("utk_CascadedSobol.dat", 0.001_381_067_932, 0.039_656_133_797),
        ("sfd_maximin_l2_n50.csv --bounds 1:50", 0.073_582_679_091, 0.129_072_557_558),
    ] {
        let Some(found) = published(table) else { return };
        assert!((worst(&found, "separation") - separation).abs() < 1e-12, "{table}");
        assert!((worst(&found, "covering") - covering).abs() < 1e-12, "{table}");
    }
    for (size, ratio) in [("2^8", 17.781_133_41), ("2^10", 33.481_074_90)] {
        let found = published(&format!("dnet_mps.nx_b2_m30_s4_Cs.txt --sizes {size}")).unwrap();
        assert!((worst(&found, "mesh_ratio") - ratio).abs() < 1e-8, "{size}");
    }
}

#[test]
fn the_minimax_designs_have_their_published_radii() {
    for size in 2..=100 {
        let name = format!("minimax/square_{size:04}.json");
        let Some(found) = published(&name) else { return };
        let file = std::fs::read_to_string(root().join("../shared/points").join(&name)).unwrap();
        let radius = parsed(&file)["radius"].as_f64().unwrap();
        assert!((worst(&found, "covering") - radius).abs() < 1e-15, "{name}");
    }
}
