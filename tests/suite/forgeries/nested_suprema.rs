//! The supremum of a nested pair over all levels.
//!
//! In `nested-supremum`, pair (1, 2) has two classes. That of the even levels peaks at 28.2888, and
//! that of the odd ones at 56.5512. In `nested-early-peak` the classes recur from level 7 and peak
//! at 11.5927, but level 5 has the ratio √257.

use serde_json::json;

use super::forgery::Forgery;

const SUPREMUM: &str = "/pairs/0/supremum/periodic";
const BOUND: &str = "/pairs/0/supremum/euclidean_bound";
const WORST_SUPREMUM: &str = "/summary/periodic_supremum";
const WORST_BOUND: &str = "/summary/euclidean_supremum_bound";

/// The first pair and the summary both state this supremum and this Euclidean bound.
fn stating(name: &str, [lo, hi]: [&str; 2], bound: [&str; 2]) -> Forgery {
    Forgery::of(name)
        .set(SUPREMUM, json!({"lo": lo, "hi": hi}))
        .enclose(BOUND, bound[0], bound[1])
        .copy_enclosure(SUPREMUM, WORST_SUPREMUM)
        .copy_enclosure(BOUND, WORST_BOUND)
}

fn with_the_even_levels_alone() -> Forgery {
    stating("true/nested-supremum", ["28.2887", "28.2889"], ["68.2952", "68.2954"])
}

fn with_the_limit_alone() -> Forgery {
    stating("true/nested-early-peak", ["11.5926", "11.5928"], ["27.9871", "27.9873"])
        .remove("/pairs/0/supremum/level")
        .remove("/summary/periodic_supremum/level")
}

#[test]
fn cycle_cut_short_and_all_recomputed() {
    with_the_even_levels_alone()
        .set("/pairs/0/supremum/cycle", json!({"start": 0, "classes": 1, "forms": 50}))
        .is_rejected("rule cycle, pair (1, 2): the number of classes must be 2, not 1");
}

#[test]
fn cycle_of_no_steps() {
    with_the_even_levels_alone()
        .set("/pairs/0/supremum/cycle", json!({"start": 0, "classes": 0, "forms": 0}))
        .is_rejected("rule cycle, pair (1, 2): the classes do not recur within the stated cycle");
}

#[test]
fn cycle_with_a_form_left_out() {
    Forgery::of("true/nested-supremum")
        .set("/pairs/0/supremum/cycle/forms", 75)
        .is_rejected("rule cycle, pair (1, 2): the number of reduced forms must be 76, not 75");
}

#[test]
fn cycle_said_to_start_before_the_early_peak() {
    with_the_limit_alone()
        .set("/pairs/0/supremum/cycle/start", 5)
        .is_rejected("rule cycle, pair (1, 2): the first recurring level must be 7, not 5");
}

#[test]
fn enclosure_of_a_supremum_that_skips_a_class() {
    with_the_even_levels_alone().is_rejected(
        "rule enclosure, pair (1, 2): the supremum is 56.55117128…, not proved to lie in [28.2887, 28.2889]",
    );
}

#[test]
fn enclosure_of_a_supremum_that_skips_an_early_peak() {
    with_the_limit_alone().is_rejected(
        "rule enclosure, pair (1, 2): the supremum is 16.03121954…, not proved to lie in [11.5926, 11.5928]",
    );
}

#[test]
fn enclosure_of_a_supremum_with_its_lower_end_overstated() {
    Forgery::of("true/nested-supremum")
        .enclose(SUPREMUM, "56.5512", "56.5513")
        .copy_enclosure(SUPREMUM, WORST_SUPREMUM)
        .is_rejected(
            "rule enclosure, pair (1, 2): the supremum is 56.55117128…, not proved to lie in [56.5512, 56.5513]",
        );
}

#[test]
fn enclosure_of_a_euclidean_bound_that_is_the_periodic_supremum() {
    Forgery::of("true/nested-supremum").copy_enclosure(SUPREMUM, BOUND).is_rejected(
        "rule enclosure, pair (1, 2): euclidean_supremum_bound is 136.52660467…, not proved to lie in [56.5511, 56.5513]",
    );
}

#[test]
fn exact_square_of_an_irrational_supremum() {
    Forgery::of("true/nested-supremum")
        .insert("/pairs/0/supremum/periodic/square", "3198")
        .is_rejected(
            "rule exact-square, pair (1, 2): the exact square of the supremum is none, not 3198",
        );
}

#[test]
fn width_of_a_supremum() {
    Forgery::of("true/nested-supremum").enclose(SUPREMUM, "56", "57").is_rejected(
        "rule width, pair (1, 2): the supremum is [56, 57], wider than 4 digits allow",
    );
}

#[test]
fn worst_limit_said_to_be_attained() {
    Forgery::of("true/nested-supremum")
        .insert("/pairs/0/supremum/level", 1)
        .insert("/summary/periodic_supremum/level", 1)
        .is_rejected(
            "rule worst, pair (1, 2): the supremum comes from the limit, not from a level",
        );
}

#[test]
fn worst_early_peak_said_to_be_the_limit() {
    Forgery::of("true/nested-early-peak")
        .remove("/pairs/0/supremum/level")
        .remove("/summary/periodic_supremum/level")
        .is_rejected("rule worst, pair (1, 2): the supremum comes from level 5");
}

#[test]
fn worst_supremum_at_another_level_in_the_summary() {
    Forgery::of("true/nested-early-peak").set("/summary/periodic_supremum/level", 4).is_rejected(
        "rule worst: the summary's periodic_supremum names pair (1, 2), level 4, which it does not range over",
    );
}

#[test]
fn worst_supremum_of_a_better_pair() {
    Forgery::of("true/nested-supremum")
        .copy_enclosure("/pairs/2/supremum/periodic", WORST_SUPREMUM)
        .set("/summary/periodic_supremum/pair", [2, 3])
        .is_rejected("rule worst, pair (1, 2): periodic_supremum is 56.551171281865272931534947… here, worse than the stated worst, 16.440300000000000000000000…");
}

#[test]
fn obligations_supremum_of_a_pair_dropped() {
    Forgery::of("true/nested-supremum")
        .remove("/pairs/1/supremum")
        .is_rejected("rule obligations, pair (1, 3): the supremum is missing");
}

#[test]
fn obligations_supremum_not_asked_for() {
    Forgery::of("true/nested-supremum")
        .remove("/problem/supremum")
        .set("/version", 1)
        .is_rejected("rule obligations, pair (1, 2): the supremum is not asked for");
}

#[test]
fn a_cycle_past_the_limit_is_not_walked() {
    Forgery::of("true/nested-supremum").set("/pairs/0/supremum/cycle/forms", 2_097_152).is_refused(
        "rule limit: the number of steps in a cycle is 2097176, past the limit of 2097152 (--no-work-limit allows more)",
    );
}

#[test]
fn cycles_past_the_limit_together_are_not_walked() {
    Forgery::of("true/nested-supremum")
        .set("/pairs/0/supremum/cycle/forms", 1_999_976)
        .edit("/pairs", |pairs| *pairs = vec![pairs[0].clone(); 17].into())
        .is_refused(
            "rule limit: the number of steps in all cycles is 34000000, past the limit of 33554432 (--no-work-limit allows more)",
        );
}

/// The search found 1:0, 0:1, 1:1 at the cost 2.6131.
#[test]
fn witness_edge_denied_supremum() {
    Forgery::of("true/optimum-supremum")
        .rewrite_each("/refutation/witnesses", |row| row.replace('.', "x"))
        .is_rejected("rule witness: \"x\" does not prove that directions 1:0 and 0:1 cost at least 2.613125929752753055712000…");
}

#[test]
fn witness_level_for_a_supremum() {
    Forgery::of("true/optimum-supremum")
        .rewrite_each("/refutation/witnesses", |row| row.replace('x', "1"))
        .is_rejected("rule witness: \"1\" does not prove that directions 1:0 and 1:1 cost at least 2.613125929752753055712000…");
}

#[test]
fn enclosure_of_a_least_supremum_understated() {
    Forgery::of("true/optimum-supremum")
        .enclose("/best/cost", "2.5", "2.5")
        .enclose("/summary/optimum", "2.5", "2.5")
        .is_rejected("rule enclosure, pair (1, 3): the summary's cost is 2.613125929752753055713286…, not proved to lie in [2.5, 2.5]");
}

#[test]
fn obligations_supremum_of_a_search_dropped() {
    Forgery::of("true/optimum-supremum")
        .remove(WORST_SUPREMUM)
        .is_rejected("rule obligations, pair (1, 3): the summary's periodic_supremum is missing");
}

#[test]
fn a_search_with_long_cycles_is_not_checked() {
    Forgery::of("true/optimum-supremum")
        .set("/problem/field/quadratic/polynomial/2", "-1100000000001")
        .is_refused("rule limit: the discriminant × height^4 is 70400000000080, past the limit of 2^36 for the objective supremum; lower the height, or use the objective all-levels (--no-work-limit allows more)");
}
