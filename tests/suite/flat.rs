//! Projections so flat that their cost is quadratic end with an answer or a refusal.
#![cfg(feature = "prove")]

use crate::support::scratch::Scratch;

const ON_A_LINE: &str = "kronecker --poly x^3+1000000x-1 --directions 1:0,1:1";
const IN_A_SPECK: &str = "kronecker --poly x^3-10000000000000x^2-10000000000000x+2 --real-root 2";

#[test]
fn the_checker_counts_the_corners_of_its_cells() {
    let scratch = Scratch::empty();
    scratch.done(&format!("certify {ON_A_LINE} --sizes 100"));
    scratch.done(&format!("certify {ON_A_LINE} --sizes 1500 --no-check -o line.json"));
    scratch.fails("verify line.json", 2, "too flat: it takes over 536870912 steps");
}

#[test]
fn the_prover_counts_its_steps() {
    let scratch = Scratch::empty();
    let certify = format!("certify {IN_A_SPECK} --directions 1:0,1:-1 -o speck.json");
    scratch.fails(&format!("{certify} --sizes 5000"), 2, "too flat to measure: it has more steps");
    scratch.done(&format!("{certify} --sizes 20"));
}
