//! Projections whose points crowd on a line or in a speck.

use crate::support::run;

/// Release 9ad776e wrote it. Its cells would have thousands of corners if every neighbour cut them.
const RELEASED: &str = "fixtures/flat/version-1.json";

#[test]
fn a_flat_certificate_of_the_first_release_verifies_with_no_flag() {
    let outcome = run(&format!("verify {RELEASED}"));
    assert_eq!(outcome.code, 0, "{}", outcome.stderr);
}

#[cfg(feature = "prove")]
#[test]
fn its_command_writes_the_same_bytes() {
    let outcome =
        run("certify kronecker --poly x^3+1000000x-1 --directions 1:0,1:1 --sizes 1500 --no-check");
    assert_eq!(outcome.stdout, crate::support::read(RELEASED), "{}", outcome.stderr);
}

#[cfg(feature = "prove")]
#[test]
fn points_in_a_speck_are_measured() {
    let field = "--poly x^3-10000000000000x^2-10000000000000x+2 --real-root 2";
    let speck =
        crate::support::certified(&format!("kronecker {field} --directions 1:0,1:-1 --sizes 20"));
    let covering = crate::support::number(&speck["pairs"][0]["periodic"][0]["covering"]["lo"]);
    assert!((covering - 0.5f64.sqrt()).abs() < 1e-9, "{covering}");
}

#[cfg(feature = "prove")]
#[test]
fn a_supremum_that_is_out_of_reach_names_sizes() {
    let design = "certify kronecker --poly x^3+4x^2-4x+6 --directions 5:-7,3:-5";
    let scratch = crate::support::scratch::Scratch::empty();
    scratch.fails(&format!("{design} --supremum"), 2, "ask for chosen sizes with --sizes instead");
    scratch.done(&format!("{design} --sizes 2..1000"));
}

/// This size is past even the lifted limit, so the refusal shows which of the two held.
#[cfg(feature = "prove")]
#[test]
fn a_search_measures_its_winner_with_the_limits_lifted() {
    let search = "search kronecker --poly x^3-10000000000000x^2-10000000000000x+2 --real-root 2 \
                  -d 2 --height 1 --objective sizes --sizes 1e9";
    let scratch = crate::support::scratch::Scratch::empty();
    scratch.fails(search, 2, "than the limit of 131072 (--no-work-limit allows more)");
    scratch.fails(&format!("{search} --no-work-limit"), 2, "than the limit of 2097152;");
}
