//! The cost, the status and the pool of a search.

use super::forgery::{Forgery, part_of};

#[test]
fn enclosure_sizes_cost_too_high() {
    Forgery::of("version-1/optimum-sizes")
        .enclose("/best/cost", "3.683891753003201402320", "3.683891753003201402322")
        .copy_enclosure("/best/cost", "/summary/optimum")
        .is_rejected(
            "rule enclosure, pair (1, 2), size 152: the ratio is not proved to reach \
             3.683891753003201402320",
        );
}

/// A bracket from 1 needs no refutation, so only the cost is left to check.
#[test]
fn enclosure_sizes_cost_from_infinity() {
    Forgery::of("version-1/optimum-sizes")
        .set("/summary/status", "bracket")
        .enclose("/summary/optimum", "1", "3.683891753003201402322")
        .remove("/refutation")
        .enclose("/best/cost", "inf", "3.683891753003201402322")
        .is_rejected("rule enclosure, pair (1, 2), size 152: the ratio is not proved to reach inf");
}

#[test]
fn worst_sizes_cost_too_low() {
    Forgery::of("version-1/optimum-sizes")
        .enclose("/best/cost", "3.683891753003201402316", "3.683891753003201402318")
        .copy_enclosure("/best/cost", "/summary/optimum")
        .is_rejected(
            "rule worst, pair (1, 2), size 152: the ratio is not proved at most \
             3.683891753003201402318",
        );
}

#[test]
fn worst_sizes_cost_at_a_level() {
    Forgery::of("version-1/optimum-sizes").insert("/best/cost/level", 1).is_rejected(
        "rule worst: the summary's cost names pair (1, 2), level 1, size 152, which it does \
             not range over",
    );
}

/// The optimum stays true, but the configuration is one that does not attain it.
#[test]
fn status_worse_configuration_adopted() {
    let worse = |pointer| part_of("version-1/optimum-bracket", pointer);
    Forgery::of("version-1/optimum")
        .set("/best", worse("/best"))
        .set("/summary/all_levels_periodic_bound", worse("/summary/all_levels_periodic_bound"))
        .set("/summary/all_levels_euclidean_bound", worse("/summary/all_levels_euclidean_bound"))
        .is_rejected(
            "rule status: the optimum [2.249530583329312227458, 2.249530583329312227459] does \
             not fit its status and the cost [2.435950345656232536886, 2.435950345656232536887]",
        );
}

#[test]
fn obligations_bracket_closed_without_refutation() {
    Forgery::of("version-1/optimum-bracket")
        .set("/summary/status", "optimal")
        .copy_enclosure("/best/cost", "/summary/optimum")
        .remove("/refutation")
        .is_rejected("rule obligations: a lower end above 1 needs a refutation");
}

#[test]
fn status_bracket_called_optimal() {
    Forgery::of("version-1/optimum-bracket").set("/summary/status", "optimal").is_rejected(
        "rule status: the optimum [2.249530583329312227458, 2.435950345656232536887] does not \
             fit its status and the cost [2.435950345656232536886, 2.435950345656232536887]",
    );
}

#[test]
fn status_bracket_below_its_cost() {
    Forgery::of("version-1/optimum-bracket")
        .set("/summary/optimum/hi", "2.249530583329312227459")
        .is_rejected(
            "rule status: the optimum [2.249530583329312227458, 2.249530583329312227459] does not \
             fit its status and the cost [2.435950345656232536886, 2.435950345656232536887]",
        );
}

#[test]
fn status_bracket_from_zero() {
    Forgery::of("version-1/optimum-bracket").set("/summary/optimum/lo", "0").is_rejected(
        "rule status: the optimum [0, 2.435950345656232536887] does not fit its status and \
             the cost [2.435950345656232536886, 2.435950345656232536887]",
    );
}

#[test]
fn status_bracket_infinite() {
    Forgery::of("version-1/optimum-bracket").set("/summary/optimum/lo", "inf").is_rejected(
        "rule status: the optimum [inf, 2.435950345656232536887] does not fit its status and \
             the cost [2.435950345656232536886, 2.435950345656232536887]",
    );
}

#[test]
fn pool_size() {
    Forgery::of("version-1/optimum")
        .set("/summary/pool_size", 15)
        .is_rejected("rule pool: the size of the pool must be 14, not 15");
}

#[test]
fn pool_height_raised() {
    Forgery::of("version-1/optimum")
        .set("/problem/height", 4)
        .is_rejected("rule pool: the size of the pool must be 21, not 14");
}

#[test]
fn pool_height_and_size_raised() {
    Forgery::of("version-1/optimum")
        .set("/problem/height", 4)
        .set("/summary/pool_size", 21)
        .is_rejected("rule pool: the refutation leaves out 1:-4");
}

#[test]
fn pool_foreign_direction() {
    Forgery::of("version-1/optimum")
        .set("/best/directions/0", "1:100")
        .is_rejected("rule pool: 1:100 is not in the pool");
}

/// The last vertex goes, with its row of witnesses.
#[test]
fn pool_shrunken() {
    Forgery::of("version-1/optimum")
        .remove("/refutation/pool/13")
        .remove("/refutation/witnesses/12")
        .is_rejected("rule pool: the refutation leaves out 2:-3");
}

#[test]
fn pool_vertex_added() {
    Forgery::of("version-1/optimum")
        .insert("/refutation/pool/14", "1:1")
        .is_rejected("rule pool: the size of the pool must be 14, not 15");
}

#[test]
fn obligations_winner_of_too_few_directions() {
    Forgery::of("version-1/optimum-all-levels")
        .remove("/best/directions/2")
        .is_rejected("rule obligations: the number of directions must be 3, not 2");
}

#[test]
fn distinct_directions_of_a_winner() {
    Forgery::of("version-1/optimum-all-levels")
        .set("/best/directions/1", "1:0")
        .is_rejected("rule distinct-directions: directions 1 and 2 are both 1:0");
}

/// All that is said of the pair (1, 3) stays true.
#[test]
fn worst_cost_of_a_pair_that_is_not_named() {
    Forgery::of("version-1/optimum-all-levels").set("/best/directions/1", "1:-2").is_rejected(
        "rule worst, pair (1, 2): cost is 5.099019513592784830028224… here, worse than the \
         stated worst, 2.692582403567252015625355…",
    );
}

#[test]
fn obligations_row_of_witnesses_left_out() {
    Forgery::of("version-1/optimum-all-levels")
        .remove("/refutation/witnesses/6")
        .is_rejected("rule obligations: a row of witnesses of length 7 is missing");
}
