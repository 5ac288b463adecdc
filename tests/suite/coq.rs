//! `meshcert show --format coq`. Coq itself checks such files in `scripts/formal-test.sh`.

use crate::support::scratch::Scratch;
use crate::support::{files, json, read, run};

fn shown(fixture: &str, flags: &str) -> String {
    let outcome = run(&format!("show fixtures/version-1/{fixture}.json --format coq {flags}"));
    assert_eq!(outcome.code, 0, "{fixture}: {}", outcome.stderr);
    outcome.stdout
}

/// The comment at the head of a file, on one line.
fn head(file: &str) -> String {
    file.split("*)").next().unwrap().split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn each_kind() {
    insta::assert_snapshot!("nested", shown("nested", ""));
    insta::assert_snapshot!("kronecker", shown("kronecker", ""));
    insta::assert_snapshot!("one_pair", shown("lattice", "--pair 2,3"));
    insta::assert_snapshot!("search", shown("optimum-kappa", ""));
}

#[test]
fn a_table_with_runs_of_sizes_and_a_repeated_point() {
    let file = run("show fixtures/version-2/points.json --format coq --pair 1,2").stdout;
    insta::assert_snapshot!("table", file);
}

#[test]
fn triples_in_a_cubic_field() {
    let show =
        |flags| run(&format!("show certificates/triples-4.json --format coq {flags}")).stdout;
    insta::assert_snapshot!("cubic", show(""));
    let one = show("--coordinates 1,3,4");
    assert!(head(&one).contains("about coordinates (1, 3, 4) alone"), "{one}");
    assert!(one.contains("[[0;1;-1]; [1;0;-1]; [1;0;0]]%Z"), "{one}");
}

#[test]
fn a_table_with_many_projections_states_only_those_that_are_listed() {
    let file = run("show fixtures/true/projections-many.json --format coq").stdout;
    assert!(head(&file).contains("which the certificate does not list are no worse"), "{file}");
}

#[test]
fn every_bound_of_a_summary_is_stated_or_named_as_left_out() {
    for path in files("fixtures/version-1", "json") {
        let file = shown(path.file_stem().unwrap().to_str().unwrap(), "");
        for (name, value) in json(&read(&path))["summary"].as_object().unwrap() {
            let end = if name == "kappa_min" { "lo" } else { "hi" };
            let Some(bound) = value[end].as_str() else { continue };
            let number = match value["square"].as_str() {
                _ if bound == "inf" => "~ mesh_ratio_le".to_owned(),
                Some(square) if name == "periodic_mesh_ratio" => {
                    format!("({}", square.replace('/', " # "))
                }
                _ => bound.replace('.', "").trim_matches('0').chars().take(20).collect(),
            };
            let is_stated = file.replace('.', "").contains(&number);
            assert!(is_stated || head(&file).contains(name), "{path:?}: {name}");
        }
    }
}

#[test]
fn a_pair_that_the_certificate_lacks_is_refused() {
    for (fixture, pair, cause) in
        [("nested", "1,4", "no pair (1, 4)"), ("optimum", "1,2", "does not list pair")]
    {
        let outcome =
            run(&format!("show fixtures/version-1/{fixture}.json --format coq --pair {pair}"));
        assert_eq!((outcome.code, outcome.stdout.as_str()), (2, ""));
        assert!(outcome.stderr.contains(cause), "{}", outcome.stderr);
    }
}

#[test]
fn fewer_digits_round_each_bound_outward() {
    let nested = run("show certificates/nested-optimum-8.json --format coq --digits 4").stdout;
    assert!(nested.contains("mesh_ratio_le torus P 22.25%Q"), "{nested}");
    // κ is 0.030742…, and the bound on the ratio 68.048….
    let kronecker = shown("kronecker", "--digits 2");
    assert!(kronecker.contains(" 0.030%Q") && kronecker.contains("torus P 69%Q"), "{kronecker}");
}

#[test]
fn the_ending_of_the_output_chooses_the_format_and_a_table_is_refused() {
    let scratch = Scratch::copy_of("fixtures/version-1");
    scratch.done("show nested.json -o theorem.v");
    assert_eq!(scratch.read("theorem.v"), shown("nested", ""));
    scratch.fails("show nested.json --table summary -o other.v", 2, "leave out --table");
}

#[cfg(feature = "prove")]
mod new_certificates {
    use super::{Scratch, head};

    fn shown(certify: &str) -> String {
        Scratch::with(&[("design", certify)]).done("show design --format coq").stdout
    }

    #[test]
    fn what_would_take_coq_too_long_is_left_out_and_said_to_be() {
        let file = shown("certify nested --family korobov -d 3 --levels 1..200");
        assert!(head(&file).contains("that no periodic mesh ratio of levels 1..200 is above"));
        assert!(head(&file).contains("all but the worst of 600 stored bases"));
        assert!(file.contains("Theorem every_level") && !file.contains("Theorem measured_levels"));
        assert!(file.lines().count() < 100);
    }

    #[test]
    fn a_brief_certificate_still_bounds_all_its_levels() {
        let file = shown("certify nested --family korobov -d 3 --levels 1..3,5 --brief");
        assert!(
            file.contains("levels : list Z := [1; 2; 3; 5]")
                && file.contains("Theorem measured_levels")
        );
    }

    #[test]
    fn a_supremum_is_named_as_left_out() {
        for design in ["nested --directions 1:-4,3:-5", "kronecker --directions 1:0,0:1"] {
            let file = shown(&format!("certify {design} --supremum"));
            assert!(head(&file).contains("periodic_supremum, euclidean_supremum_bound"), "{file}");
        }
    }

    #[test]
    fn kinds_without_a_theorem_are_refused() {
        let scratch = table(2, 2);
        for (design, cause) in [
            ("kronecker --alpha sqrt(2),sqrt(3) --sizes 10", "no theorem for --alpha"),
            ("lattice --vector 1,2,3 --points 7 --projections 3", "theorems only for tables"),
            ("points table.csv --projections 2 --norm max", "without --norm"),
        ] {
            scratch.done(&format!("certify {design} -o design"));
            scratch.fails("show design -o theorem.v", 2, cause);
        }
    }

    /// A folder with `table.csv`, of random numbers.
    fn table(rows: usize, columns: usize) -> Scratch {
        let mut random = fastrand::Rng::with_seed(1);
        let mut row = |_| {
            let values: Vec<_> = (0..columns).map(|_| format!("{:.6}", random.f64())).collect();
            values.join(",") + "\n"
        };
        let scratch = Scratch::empty();
        scratch.write("table.csv", (0..rows).map(&mut row).collect::<String>().as_str());
        scratch
    }

    #[test]
    fn a_table_past_the_limit_is_refused_with_remedies() {
        let scratch = table(3000, 2);
        scratch.done("certify points table.csv -o design");
        scratch.fails(
            "show design -o theorem.v",
            2,
            "over a minute for 3000 points in pair (1, 2)",
        );

        scratch.done("certify points table.csv --sizes 20 -o design");
        let file = scratch.done("show design --format coq").stdout;
        assert!(file.contains("the table's first 20 values") && file.contains("is_column 20"));
    }

    #[test]
    fn of_many_measurements_the_worst_are_stated_and_the_others_counted() {
        let scratch = table(600, 8);
        scratch.done("certify points table.csv -o design");
        let file = scratch.done("show design --format coq").stdout;
        let stated = file.matches("Theorem separation_").count();
        let rest = format!("{} of its 28 measurements, which would take Coq too long", 28 - stated);
        assert!(head(&file).contains(&rest), "{}", head(&file));
        let worst =
            &super::json(&scratch.read("design"))["summary"]["euclidean_mesh_ratio"]["pair"];
        let columns = format!("map scaled [column_{}; column_{}]", worst[0], worst[1]);
        assert!(file.contains(&format!("columns_1 : list column := {columns}")));
    }

    #[test]
    fn a_table_in_its_own_units() {
        let scratch = Scratch::empty();
        scratch.write("table.csv", "12,-1,0.5\n19,0.25,1/3\n10,1,2\n");
        let flags = "--projections full --own-units --bounds 10:20,-1:1,0:2.5";
        scratch.done(&format!("certify points table.csv {flags} -o design"));
        insta::assert_snapshot!("own_units", scratch.done("show design --format coq").stdout);
    }

    #[test]
    fn a_separation_alone_has_no_boxes() {
        let scratch = table(9, 4);
        scratch.done("certify points table.csv --projections full --separation-only -o design");
        let file = scratch.done("show design --format coq").stdout;
        assert!(
            file.contains("theorems := (well_formed, separation_1).") && !file.contains("Advice")
        );
    }

    #[test]
    fn a_long_vector_is_cut_to_its_worst_pair() {
        // Components 1 and 300 are equal, and no other pair is as bad.
        let vector: Vec<_> =
            (2..=300).chain([2]).map(|component| (component * component).to_string()).collect();
        let file = shown(&format!("certify lattice --points 10007 --vector {}", vector.join(",")));
        assert!(head(&file).contains("about pair (1, 300) alone"), "{file}");
        assert!(head(&file).contains("- every other pair"));
        assert!(file.contains("vector : list Z := [4; 4]"));
    }
}
