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
        let scratch = Scratch::empty();
        scratch.write("table.csv", "x,y\n0.1,0.2\n0.7,0.9\n");
        for design in ["points table.csv", "kronecker --alpha sqrt(2),sqrt(3) --sizes 10"] {
            scratch.done(&format!("certify {design} -o design"));
            scratch.fails("show design -o theorem.v", 2, "no theorem for this kind of certificate");
        }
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
