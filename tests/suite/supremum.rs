//! The interface of `--supremum`, for both constructions.
#![cfg(feature = "prove")]

use crate::support::scratch::Scratch;
use crate::support::{certified, number, run};
use meshcert::{Problem, certify, verify};

const KRONECKER: &str = "kronecker --directions 1:0,0:1";
const NESTED: &str = "nested --directions 1:-4,3:-5";
/// Level 5 has the ratio √257, and no later one comes near it.
const EARLY_PEAK: &str = "nested --poly x^2-x-4 --prime 2 --root 1 --directions 5:4,37:4";

/// The line of the statement that holds `words`.
fn line(arguments: &str, words: &str) -> Option<String> {
    let outcome = run(arguments);
    assert_eq!(outcome.code, 0, "{}", outcome.stderr);
    outcome.stderr.lines().find(|line| line.contains(words)).map(str::to_owned)
}

#[test]
fn the_statement_says_where_the_lower_end_comes_from() {
    for (design, end) in [
        (NESTED, "≈ 10.264191 pair (1, 2), in the limit"),
        (EARLY_PEAK, "≈ 16.031220 pair (1, 2), level 5"),
        (KRONECKER, "] pair (1, 2), in the limit"),
    ] {
        let row = line(&format!("certify {design} --supremum"), "periodic mesh ratio, supremum");
        let words: Vec<_> = row.as_ref().unwrap().split_whitespace().collect();
        assert!(words.join(" ").ends_with(end), "{row:?}");
    }
}

#[test]
fn only_a_statement_without_the_flag_names_it() {
    for design in [NESTED, KRONECKER] {
        assert!(line(&format!("certify {design}"), "loose; --supremum").is_some());
        assert_eq!(line(&format!("certify {design} --supremum"), "--supremum"), None);
    }
}

#[test]
fn the_ends_keep_to_the_tolerance() {
    for (flag, tolerance) in
        [("", "0.01"), ("--tolerance 0.1%", "0.001"), ("--tolerance .5", "0.5")]
    {
        let certificate = certified(&format!("{KRONECKER} --supremum {flag}"));
        assert_eq!(certificate["problem"]["supremum"]["tolerance"], tolerance);
        let ends = &certificate["summary"]["periodic_supremum"];
        assert!(number(&ends["hi"]) / number(&ends["lo"]) <= 1.0 + number(&tolerance.into()));
    }
}

#[test]
fn a_nested_supremum_meets_any_tolerance_by_its_digits() {
    let arguments = format!("{NESTED} --supremum --tolerance 0.0001");
    assert_eq!(certified(&arguments), certified(&format!("{NESTED} --supremum")));
    assert_eq!(certified(&format!("{arguments} --digits 1"))["problem"]["digits"], 4);
    assert!(line(&format!("certify {arguments}"), "enclosed to 20 digits").is_some());
}

#[test]
fn misplaced_flags_are_refused() {
    let folder = Scratch::empty();
    for design in [NESTED, KRONECKER] {
        let certify = format!("certify {design}");
        folder.fails(&format!("{certify} --tolerance 0.01"), 2, "belongs to --supremum");
        folder.fails(&format!("{certify} --supremum --tolerance 5"), 2, "from 0.0001 to 1");
    }
    folder.fails("certify lattice --vector 1,8 --points 13 --supremum", 2, "--supremum");
}

#[test]
fn the_library_writes_what_the_flags_do() {
    let nested = Problem::nested().directions("1:-4,3:-5").supremum();
    let kronecker = Problem::kronecker().directions("1:0,0:1").supremum().tolerance(0.05);
    for (problem, flags) in [
        (nested, format!("{NESTED} --supremum")),
        (kronecker, format!("{KRONECKER} --supremum --tolerance 0.05")),
    ] {
        let certificate = certify(&problem).unwrap();
        assert_eq!(certificate.to_json(), run(&format!("certify {flags}")).stdout);
        assert!(verify(certificate).unwrap().summary("periodic_supremum").is_some());
    }
}

#[test]
fn claims_name_the_supremum_and_its_euclidean_bound() {
    let designs = r#"
        [design.nested]
        kind = "nested"
        directions = "1:-4,3:-5"
        supremum = true

        [design.sequence]
        kind = "kronecker"
        directions = "1:0,0:1"
        supremum = true
        tolerance = 0.001

        [design.search]
        kind = "nested"
        objective = "supremum"
        d = 4
        height = 3
    "#;
    crate::support::audits::expect(
        &Scratch::empty(),
        designs,
        "confirmed nested periodic_supremum rounds_to='10.264191'
         refuted   nested periodic_supremum at_most='10.26'
         confirmed nested euclidean_supremum_bound rounds_to='24.78'
         confirmed sequence periodic_supremum at_least='3.81' at_most='3.83'
         refuted   sequence periodic_supremum at_least='3.83'
         undecided sequence periodic_supremum rounds_to='3.8164'
         confirmed search periodic_supremum rounds_to='2.613126'",
    );
}
