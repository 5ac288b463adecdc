//! Tables with enough points for the prover's sieve and for its congruent ties. The checker
//! confirms each radius, so what is left to test is the choice among equal witnesses.

use meshcert::{Problem, certify, verify};
use serde_json::{Value, json};

use crate::support::table::exact;
use crate::support::{items, json};

/// The run in the square, and that on the torus.
fn runs(rows: impl IntoIterator<Item = [String; 2]>) -> [Value; 2] {
    let text: String = rows.into_iter().map(|[x, y]| format!("{x},{y}\n")).collect();
    let problem = Problem::table().file_bytes("table.csv", text.into_bytes()).periodic(true);
    runs_of(&problem)
}

fn runs_of(problem: &Problem) -> [Value; 2] {
    let certificate = certify(problem).unwrap();
    let pair = &json(&certificate.to_json())["pairs"][0];
    verify(certificate).unwrap();
    ["euclidean", "periodic"].map(|metric| pair[metric][0].clone())
}

fn hole(run: &Value) -> Vec<String> {
    items(&run["hole"]).iter().map(|part| exact(part.as_str().unwrap()).to_string()).collect()
}

/// The centres of so many cells, from the top right.
fn centres([across, up]: [u32; 2]) -> impl Iterator<Item = [String; 2]> {
    let centre = |k: u32, count: u32| format!("{}/{}", 2 * k + 1, 2 * count);
    let row = move |y| (0..across).rev().map(move |x| [centre(x, across), centre(y, up)]);
    (0..up).rev().flat_map(row)
}

#[test]
fn of_the_ties_of_a_grid_the_first_pair_and_the_leftmost_hole_are_named() {
    for cells in [[45, 45], [130, 31]] {
        for run in runs(centres(cells)) {
            assert_eq!(run["closest"], json!(["0", "1"]));
            assert_eq!(hole(&run), ["0", "0"]);
        }
    }
}

/// An extra point at the top right makes it no product, and leaves the deepest holes as they were.
#[test]
fn the_search_names_the_hole_that_a_product_would() {
    let extra = ["88/90", "88/90"].map(str::to_owned);
    for run in runs(centres([45, 45]).chain([extra])) {
        assert_eq!(run["closest"], json!(["0", "2025"]));
        assert_eq!(hole(&run), ["0", "0"]);
    }
}

#[test]
fn of_equal_holes_far_from_the_left_edge_the_leftmost_is_named() {
    let missing = [["61/90", "9/90"], ["33/90", "71/90"], ["33/90", "81/90"]];
    for run in
        runs(centres([45, 45]).filter(|row| !missing.contains(&row.each_ref().map(String::as_str))))
    {
        assert_eq!(hole(&run), ["11/30", "71/90"]);
    }
}

#[test]
fn a_nudge_that_doubles_cannot_see_decides_both_witnesses() {
    let nudged = "0.700000000000000000000001";
    let nudge = |[x, y]: [String; 2]| [if x == "63/90" { nudged.to_owned() } else { x }, y];
    for run in runs(centres([45, 45]).map(nudge)) {
        assert_eq!(run["closest"], json!(["12", "13"]));
        let middle = (exact("61/90") + exact(nudged)) / exact("2");
        assert_eq!(hole(&run), [middle.to_string(), "0".to_owned()]);
    }
}

/// The holes at the left of the nudged point grow, by the square of the nudge.
#[test]
fn a_hole_that_comes_after_many_thousands_of_ties_is_found() {
    let nudge = |[x, y]: [String; 2]| match [x.as_str(), y.as_str()] {
        ["597/600", "301/600"] => ["0.995000000001".to_owned(), y],
        _ => [x, y],
    };
    for run in runs(centres([300, 300]).map(nudge)) {
        for (part, corner) in hole(&run).iter().zip(["596/600", "300/600"]) {
            assert!((exact(part) - exact(corner)).pow(2) < exact("1e-22"), "{part}");
        }
    }
}

/// In doubles the steps of a lattice differ in their last bits, which decide the closest pair.
#[test]
fn a_lattice_in_doubles_has_the_closest_pair_of_brute_force() {
    let rows: Vec<_> =
        (0..987).map(|k| [k, k * 610 % 987].map(|it| f64::from(it) / 987.0)).collect();
    // These are whole, and differences below 2^62 have squares that fit.
    let whole: Vec<_> = rows.iter().map(|row| row.map(|it| (it * 2f64.powi(62)) as i128)).collect();
    let apart =
        |m: usize, n: usize| (0..2).map(|k| (whole[m][k] - whole[n][k]).pow(2)).sum::<i128>();
    let pairs = (0..rows.len()).flat_map(|n| (0..n).map(move |m| (m, n)));
    let (earlier, later) = pairs.min_by_key(|&(m, n)| apart(m, n)).unwrap();
    let problem = Problem::table().rows(rows.concat(), 2).periodic(true);
    assert_eq!(runs_of(&problem)[0]["closest"], json!([earlier.to_string(), later.to_string()]));
}

#[test]
fn random_tables_with_repeats_get_radii_that_the_checker_accepts() {
    let mut random = fastrand::Rng::with_seed(24);
    for levels in [60, 100, 1 << 20] {
        let mut cell = || format!("{}/{levels}", random.u32(0..=levels));
        let [square, torus] = runs((0..9000).map(|_| [cell(), cell()]));
        let depth = |run: &Value| exact(run["covering"]["square"].as_str().unwrap());
        assert!(depth(&torus) <= depth(&square));
    }
}
