//! A search for the least Kronecker supremum.
//!
//! The winner of `kronecker-least-supremum` costs 3.8164 by its pair (1, 2), and its refutation has
//! three limit points.

use serde_json::json;

use super::forgery::{Forgery, part_of};

const LIMIT_POINTS: &str = "/refutation/limit_points";

fn search() -> Forgery {
    Forgery::of("true/kronecker-least-supremum")
}

/// The cost, the optimum and the supremum are all this, and the Euclidean bound follows.
fn costing(lo: &str, hi: &str, bound: [&str; 2]) -> Forgery {
    search()
        .enclose("/best/cost", lo, hi)
        .enclose("/summary/optimum", lo, hi)
        .enclose("/summary/periodic_supremum", lo, hi)
        .enclose("/summary/euclidean_supremum_bound", bound[0], bound[1])
}

/// 4·(1 + √2).
const BOUND_OF_FOUR: [&str; 2] = ["9.656854249492380195206", "9.656854249492380195208"];

#[test]
fn upper_end_of_the_cost_understated() {
    costing("3.7", "3.8", ["9.174011537017761185446", "9.174011537017761185448"]).is_rejected("rule upper-end, pair (1, 2), row 0, shapes -0.85..-0.8: the ratio at size 13582 is not proved at most 3.8");
}

/// The early sizes end two past the start of the first band, and come before its boxes.
#[test]
fn upper_end_passed_at_the_last_early_size() {
    costing("3.7", "3.8", ["9.174011537017761185446", "9.174011537017761185448"])
        .set("/best/covers/0/bands", json!(["11584945", "15400000"]))
        .is_rejected(
            "rule upper-end, pair (1, 2): the ratio at size 11584947 is not proved at most 3.8",
        );
}

#[test]
fn upper_end_of_a_pair_with_the_boxes_of_another() {
    search().copy("/best/covers/2/cuts", "/best/covers/1/cuts").is_rejected("rule upper-end, pair (1, 3), row 0, shapes -1..-0.27: the ratio at size 11000 is not proved at most 3.984068");
}

#[test]
fn lower_end_of_the_cost_overstated() {
    costing("3.82", "4", BOUND_OF_FOUR)
        .is_rejected("rule lower-end, pair (1, 2): the limit point is not proved to reach 3.82");
}

#[test]
fn lower_end_of_the_cost_at_a_cheaper_pair() {
    search()
        .set("/best/cost/pair", json!([1, 3]))
        .set("/summary/periodic_supremum/pair", json!([1, 3]))
        .set("/summary/euclidean_supremum_bound/pair", json!([1, 3]))
        .is_rejected(
            "rule lower-end, pair (1, 3): the limit point is not proved to reach 3.816399",
        );
}

/// The cost is true, since this size has the ratio 3.81607.
#[test]
fn worst_supremum_without_the_size_of_the_cost() {
    search()
        .remove("/best/limit")
        .insert("/best/cost/size", "11584947")
        .set("/best/cost/lo", "3.8")
        .set("/summary/optimum/lo", "3.8")
        .set("/summary/periodic_supremum/lo", "3.8")
        .is_rejected(
            "rule worst: the summary's periodic_supremum names pair (1, 2), which it does not range over",
        );
}

#[test]
fn width_of_the_cost_past_the_tolerance() {
    costing("3.8", "4", BOUND_OF_FOUR).is_rejected(
        "rule width: the summary's cost is [3.8, 4], wider than the tolerance 0.05 allows",
    );
}

#[test]
fn worst_cost_at_no_pair() {
    search().set("/best/cost/pair", json!([1, 4])).is_rejected(
        "rule worst: the summary's cost names pair (1, 4), which it does not range over",
    );
}

#[test]
fn enclosure_of_the_supremum_below_the_cost() {
    search().set("/summary/periodic_supremum/hi", "3.9").is_rejected("rule enclosure: the summary's periodic_supremum is 3.81639900…, not proved to lie in [3.816399, 3.9]");
}

#[test]
fn enclosure_of_the_euclidean_bound_of_another_end() {
    let [lo, hi] = BOUND_OF_FOUR;
    search().enclose("/summary/euclidean_supremum_bound", lo, hi).is_rejected("rule enclosure: the summary's euclidean_supremum_bound is 9.618390999016652044889246…, not proved to lie in [9.656854249492380195206, 9.656854249492380195208]");
}

#[test]
fn obligations_cover_left_out() {
    search()
        .truncate("/best/covers", 2)
        .is_rejected("rule obligations: the number of covers must be 3, not 2");
}

#[test]
fn obligations_cost_without_its_limit_point() {
    search().remove("/best/limit").is_rejected(
        "rule obligations, pair (1, 2): a lower end has either a size or a limit point",
    );
}

#[test]
fn obligations_limit_point_left_out() {
    search()
        .truncate(LIMIT_POINTS, 2)
        .is_rejected("rule obligations: the number of limit points must be 3, not 2");
}

#[test]
fn obligations_limit_point_too_many() {
    search()
        .repeat(&format!("{LIMIT_POINTS}/2"))
        .is_rejected("rule obligations: the number of limit points must be 3, not 4");
}

#[test]
fn obligations_covers_for_another_objective() {
    let covers = part_of("true/kronecker-least-supremum", "/best/covers");
    Forgery::of("version-1/optimum-sizes")
        .insert("/best/covers", covers)
        .is_rejected("rule obligations: the number of covers must be 0, not 3");
}

#[test]
fn obligations_limit_of_the_cost_for_another_objective() {
    let point = part_of("true/kronecker-least-supremum", "/best/limit");
    Forgery::of("version-1/optimum-sizes")
        .insert("/best/limit", point)
        .is_rejected("rule obligations: the limit point is not asked for");
}

/// The limit says nothing about a finite range of sizes.
#[test]
fn obligations_limit_points_for_another_objective() {
    let points = part_of("true/kronecker-least-supremum", LIMIT_POINTS);
    Forgery::of("version-1/optimum-sizes")
        .insert(LIMIT_POINTS, points)
        .is_rejected("rule obligations: the number of limit points must be 0, not 3");
}

#[test]
fn witness_limit_point_away_from_its_peak() {
    search().set(&format!("{LIMIT_POINTS}/0/shape"), "0.21").is_rejected("rule witness: \"x\" does not prove that directions 1:0 and 0:1 cost at least 3.816399000000000000000000…");
}

#[test]
fn witness_size_with_a_low_ratio() {
    search().set("/refutation/witnesses/3", "37 . 95 3").is_rejected("rule witness: \"37\" does not prove that directions 1:0 and 2:1 cost at least 3.816399000000000000000000…");
}

#[test]
fn witness_of_one_point() {
    search().set("/refutation/witnesses/3", "1 . 95 3").is_rejected("rule witness: \"1\" does not prove that directions 1:0 and 2:1 cost at least 3.816399000000000000000000…");
}

#[test]
fn witness_past_the_largest_size() {
    let row = format!("2{} . 95 3", "0".repeat(36));
    search().set("/refutation/witnesses/3", row).is_rejected("rule witness: \"2000000000000000000000000000000000000\" does not prove that directions 1:0 and 2:1 cost at least 3.816399000000000000000000…");
}

#[test]
fn search_without_its_tolerance() {
    search().remove("/problem/tolerance").is_refused("unsupported certificate: a search has a tolerance exactly when it is for a Kronecker supremum");
}

/// It would let the cost be far wider than the digits allow.
#[test]
fn tolerance_for_another_objective() {
    Forgery::of("version-1/optimum-sizes").insert("/problem/tolerance", "1").is_refused("unsupported certificate: a search has a tolerance exactly when it is for a Kronecker supremum");
}

#[test]
fn cost_at_a_size_of_one() {
    search()
        .insert("/best/cost/size", "1")
        .is_refused("unsupported certificate: a size must be at least 2, not 1");
}

#[test]
fn limit_points_far_along_their_orbits() {
    let mut point = search().get("/best/limit");
    point["lattice"] = 99_999.into();
    search().set(LIMIT_POINTS, vec![point; 200]).is_refused("rule limit: the sum of the places of the lattices is 19999800, past the limit of 16777216 (--no-work-limit allows more)");
}
