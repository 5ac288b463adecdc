//! Certificates that leave out something that their problem asks for, or add to it.

use super::forgery::Forgery;

#[test]
fn obligations_no_pairs() {
    Forgery::of("true/nested-two-levels")
        .truncate("/pairs", 0)
        .is_rejected("rule obligations: pair [1, 2] is missing");
}

#[test]
fn obligations_pair_repeated() {
    Forgery::of("true/nested-three-directions")
        .copy("/pairs/0", "/pairs/1")
        .is_rejected("rule obligations: pair [1, 2] stands where [1, 3] is due");
}

#[test]
fn obligations_level_added() {
    Forgery::of("true/nested-two-levels")
        .repeat("/pairs/0/periodic/1")
        .is_rejected("rule obligations, pair (1, 2): periodic level 2 is not asked for");
}

#[test]
fn obligations_level_dropped() {
    Forgery::of("true/nested-two-levels")
        .remove("/pairs/0/periodic/0")
        .is_rejected("rule obligations, pair (1, 2): periodic level 2 stands where 1 is due");
}

#[test]
fn obligations_more_levels_claimed() {
    Forgery::of("true/nested-two-levels")
        .set("/problem/levels", "1..3")
        .is_rejected("rule obligations: the lift of level 3 is missing");
}

#[test]
fn obligations_imaginary_part() {
    Forgery::of("true/kronecker-screen")
        .remove("/embeddings/0/1/im")
        .is_rejected("rule obligations: the imaginary part of σ1(α) of 1:0 is missing");
}

#[test]
fn obligations_summary_dropped() {
    Forgery::of("true/nested-in-the-square").remove("/summary/euclidean_mesh_ratio").is_rejected(
        "rule obligations, pair (1, 2), level 1, in the square: the summary's \
             euclidean_mesh_ratio is missing",
    );
}

#[test]
fn obligations_worst_pair_repeated() {
    Forgery::of("version-1/lattice-long")
        .copy("/pairs/0", "/pairs/1")
        .is_rejected("rule obligations: 32 pairs of coordinates are due, in ascending order");
}

#[test]
fn obligations_worst_pairs_cut_short() {
    Forgery::of("version-1/lattice-long")
        .truncate("/pairs", 1)
        .is_rejected("rule obligations: 32 pairs of coordinates are due, in ascending order");
}

#[test]
fn obligations_no_refutation() {
    Forgery::of("version-1/optimum")
        .remove("/refutation")
        .is_rejected("rule obligations: a lower end above 1 needs a refutation");
}

#[test]
fn obligations_embeddings_of_a_cubic_direction_left_out() {
    Forgery::of("true/kronecker-screen")
        .remove("/embeddings/1")
        .is_rejected("rule obligations: the embeddings of direction 2 is missing");
}

#[test]
fn obligations_embeddings_of_a_quadratic_direction_left_out() {
    Forgery::of("true/nested-two-levels")
        .remove("/embeddings/1")
        .is_rejected("rule obligations: the embeddings of direction 2 is missing");
}

#[test]
fn obligations_pair_of_a_sequence_left_out() {
    Forgery::of("true/kronecker-three-directions")
        .remove("/pairs/2")
        .is_rejected("rule obligations: pair [2, 3] is missing");
}

#[test]
fn obligations_prefix_left_out() {
    Forgery::of("version-1/lattice")
        .remove("/summary/prefixes/0")
        .is_rejected("rule obligations: the prefix of dimension 4 stands where 2 is due");
}

#[test]
fn obligations_worst_of_the_top_level_left_out() {
    Forgery::of("version-1/lattice")
        .truncate("/summary/by_level", 1)
        .is_rejected("rule obligations: the worst of level 5 is missing");
}
