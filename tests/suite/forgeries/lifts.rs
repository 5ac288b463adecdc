//! Hensel lifts and generating vectors.
//!
//! The root 4 of x² − x − 1 modulo 11 lifts to 37 modulo 121. The other root, 8, lifts to 85.

use super::forgery::{Forgery, part_of};

#[test]
fn lift_size() {
    Forgery::of("true/nested-two-levels")
        .set("/lifts/1/size", "122")
        .is_rejected("rule lift, level 2: the size must be 121, not 122");
}

/// 158 is 37 + 121.
#[test]
fn lift_not_reduced() {
    Forgery::of("true/nested-two-levels")
        .set("/lifts/1/root", "158")
        .is_rejected("rule lift, level 2: the root must be 37, not 158");
}

/// 48 lies over 4, but is no root. The measurements are the true ones of the vector (1, 48).
#[test]
fn lift_wrong_and_all_recomputed() {
    let measured = part_of("true/lattice-1-48", "/pairs/0/periodic/1");
    let worst = part_of("true/lattice-1-48", "/summary/periodic_mesh_ratio");
    Forgery::of("true/nested-two-levels")
        .set("/lifts/1/root", "48")
        .set("/lifts/1/vector", ["1", "48"])
        .set("/pairs/0/periodic/1", measured)
        .set("/summary/periodic_mesh_ratio", worst)
        .is_rejected("rule lift, level 2: the root must be 37, not 48");
}

/// Each level is a true lattice of the field, but the first is not part of the second.
#[test]
fn nestedness_other_root_from_level_two() {
    Forgery::of("true/nested-two-levels")
        .set("/lifts/1/root", "85")
        .set("/lifts/1/vector", ["1", "85"])
        .set("/pairs/0/periodic/1/basis", [["3", "-10"], ["-10", "-7"]])
        .is_rejected("rule nestedness, level 2: the root modulo the prime must be 4, not 8");
}

/// The levels are nested, but over another root than the problem's.
#[test]
fn nestedness_other_root_throughout() {
    Forgery::of("true/nested-two-levels")
        .set("/lifts/0/root", "8")
        .set("/lifts/0/vector", ["1", "8"])
        .set("/pairs/0/periodic/0/basis", [["3", "1"], ["2", "-3"]])
        .set("/lifts/1/root", "85")
        .set("/lifts/1/vector", ["1", "85"])
        .set("/pairs/0/periodic/1/basis", [["3", "-10"], ["-10", "-7"]])
        .is_rejected("rule nestedness, level 1: the root modulo the prime must be 4, not 8");
}

#[test]
fn generating_vector() {
    Forgery::of("true/nested-two-levels")
        .set("/lifts/1/vector", ["1", "38"])
        .is_rejected("rule generating-vector, level 2: the vector must be [1, 37], not [1, 38]");
}
