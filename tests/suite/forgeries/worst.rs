//! Summaries that understate the worst value, or put it at a place that the problem lacks.

use super::forgery::{Forgery, part_of};

/// The first pair's true ratio is given as the worst.
#[test]
fn worst_not_the_worst() {
    Forgery::of("true/nested-three-directions")
        .copy_enclosure("/pairs/0/periodic/0/mesh_ratio", "/summary/periodic_mesh_ratio")
        .set("/summary/periodic_mesh_ratio/pair", [1, 2])
        .set("/summary/periodic_mesh_ratio/level", 1)
        .is_rejected(
            "rule worst, pair (1, 3), level 1: periodic_mesh_ratio is 2.317736142542174922740101… \
             here, worse than the stated worst, 1.351460795210773229328364…",
        );
}

#[test]
fn worst_kappa_not_least() {
    Forgery::of("true/kronecker-three-directions")
        .copy_enclosure("/pairs/1/kappa", "/summary/kappa_min")
        .set("/summary/kappa_min/pair", [1, 3])
        .is_rejected(
            "rule worst, pair (1, 2): kappa_min is 0.0307429830481756847303484… here, worse than \
             the stated worst, 0.0377270227161024385799400…",
        );
}

#[test]
fn worst_unknown_place() {
    Forgery::of("true/nested-two-levels").set("/summary/D_max/pair", [1, 3]).is_rejected(
        "rule worst: the summary's D_max names pair (1, 3), which it does not range over",
    );
}

/// Nothing was measured in the square.
#[test]
fn worst_summary_invented() {
    let periodic = part_of("true/nested-two-levels", "/summary/periodic_mesh_ratio");
    Forgery::of("true/nested-two-levels")
        .insert("/summary/euclidean_mesh_ratio", periodic)
        .is_rejected(
            "rule worst: the summary's euclidean_mesh_ratio names pair (1, 2), level 1, which it \
             does not range over",
        );
}

/// The worst of the first two coordinates is given for all three.
#[test]
fn worst_lattice_overall() {
    Forgery::of("true/lattice-coincident")
        .copy("/summary/prefixes/0/periodic_mesh_ratio", "/summary/periodic_mesh_ratio")
        .is_rejected(
            "rule worst, pair (1, 3), level 1: periodic_mesh_ratio is 6.538461538461538461538461… \
             here, worse than the stated worst, 1.414213562373095048801688…",
        );
}

#[test]
fn worst_lattice_level() {
    Forgery::of("true/lattice-coincident")
        .copy("/summary/prefixes/0/periodic_mesh_ratio", "/summary/by_level/0")
        .is_rejected(
            "rule worst, pair (1, 3), level 1: periodic_mesh_ratio is 6.538461538461538461538461… \
             here, worse than the stated worst, 1.414213562373095048801688…",
        );
}

#[test]
fn worst_lattice_prefix() {
    Forgery::of("true/lattice-coincident")
        .copy("/summary/prefixes/0/periodic_mesh_ratio", "/summary/prefixes/1/periodic_mesh_ratio")
        .is_rejected(
            "rule worst, pair (1, 3), level 1: periodic_mesh_ratio is 6.538461538461538461538461… \
             here, worse than the stated worst, 1.414213562373095048801688…",
        );
}

/// The worst of all three coordinates is given for the first two.
#[test]
fn worst_lattice_pair_outside_prefix() {
    Forgery::of("true/lattice-coincident")
        .copy("/summary/periodic_mesh_ratio", "/summary/prefixes/0/periodic_mesh_ratio")
        .is_rejected(
            "rule worst: the summary's periodic_mesh_ratio names pair (1, 3), level 1, which it \
             does not range over",
        );
}

/// The ratio is the true one of thirteen points on the diagonal.
#[test]
fn worst_lattice_coordinate_with_itself() {
    let diagonal = part_of("true/lattice-coincident", "/summary/periodic_mesh_ratio");
    Forgery::of("true/lattice-fibonacci")
        .set("/summary/periodic_mesh_ratio", diagonal)
        .set("/summary/periodic_mesh_ratio/pair", [1, 1])
        .is_rejected(
            "rule worst: the summary's periodic_mesh_ratio names pair (1, 1), level 1, which it \
             does not range over",
        );
}

#[test]
fn worst_lattice_collision_hidden() {
    Forgery::of("true/lattice-one-colliding-pair")
        .copy("/summary/prefixes/0/periodic_mesh_ratio", "/summary/periodic_mesh_ratio")
        .is_rejected(
            "rule worst, pair (2, 3), level 1: periodic_mesh_ratio is inf here, worse than the \
             stated worst, 2.538591035287969428553803…",
        );
}

/// The stated worst is so high that no two distinct points of the first level could exceed it.
#[test]
fn worst_lattice_collision_below_a_high_cap() {
    Forgery::of("true/lattice-five-levels")
        .copy("/summary/prefixes/0/periodic_mesh_ratio", "/summary/prefixes/1/periodic_mesh_ratio")
        .is_rejected(
            "rule worst, pair (3, 4), level 1: periodic_mesh_ratio is inf here, worse than the \
             stated worst, 16.031219541881397364871354…",
        );
}

/// One of the 32 worst pairs gives way to the harmless pair (1, 2), truly measured.
#[test]
fn worst_lattice_pair_left_out() {
    Forgery::of("version-1/lattice-long")
        .remove("/pairs/31")
        .insert("/pairs/0", part_of("true/lattice-long-first-pair", "/pairs/0"))
        .is_rejected(
            "rule worst, pair (2, 5), level 1: periodic_mesh_ratio is 4.076318792165969255800490… \
             here, worse than the stated worst, 2.072283073158035949485972…",
        );
}

#[test]
fn coincident_dropped() {
    Forgery::of("true/lattice-coincident")
        .truncate("/summary/coincident", 0)
        .is_rejected("rule coincident: the list of groups must be [[1, 3]], not []");
}
