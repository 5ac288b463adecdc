//! Closest pairs, and the plateaus of sizes over which one pair stays the closest.

use super::forgery::Forgery;

#[test]
fn closest_pair_same_point() {
    Forgery::of("true/kronecker-200-points")
        .set("/pairs/0/periodic/0/closest", ["0", "0"])
        .is_rejected(
            "rule closest-pair, pair (1, 2), size 200: 0 and 0 are not ascending indices below \
             200",
        );
}

/// The true pair (0, 151), moved along the sequence until it leaves the first 200 points.
#[test]
fn closest_pair_index_too_large() {
    Forgery::of("true/kronecker-200-points")
        .set("/pairs/0/periodic/0/closest", ["49", "200"])
        .is_rejected(
            "rule closest-pair, pair (1, 2), size 200: 49 and 200 are not ascending indices below \
             200",
        );
}

#[test]
fn closest_pair_lattice() {
    Forgery::of("true/lattice-fibonacci")
        .set("/pairs/0/euclidean/0/closest", ["0", "1"])
        .is_rejected(
            "rule closest-pair, pair (1, 2), level 1, in the square: the named points are \
             0.620173672946042280951277… apart, not 0.277350098112614561009170…",
        );
}

/// The measurement on the torus is given for the square, where its pair is far apart.
#[test]
fn closest_pair_across_the_boundary() {
    Forgery::of("true/kronecker-200-points")
        .copy("/pairs/0/periodic/0", "/pairs/0/euclidean/0")
        .copy("/summary/periodic_mesh_ratio", "/summary/euclidean_mesh_ratio")
        .is_rejected(
            "rule closest-pair, pair (1, 2), size 200, in the square: the named points are \
             0.987059886813885495892279… apart, not 0.0351000520772677956392534…",
        );
}

/// The plateau from 10 swallows the plateau from 13, which has the worst ratio.
#[test]
fn closest_pair_skipped_periodic_peak() {
    Forgery::of("true/kronecker-up-to-30")
        .remove("/pairs/0/periodic/3")
        .set("/pairs/0/periodic/2/through", "30")
        .copy_enclosure("/pairs/0/periodic/1/mesh_ratio", "/summary/periodic_mesh_ratio")
        .set("/summary/periodic_mesh_ratio/size", "4")
        .is_rejected(
            "rule closest-pair, pair (1, 2), size 10: the named points are \
             0.220204052814653547736540… apart, not 0.118803838217953205520387…",
        );
}

/// The plateau from 11 swallows the plateau from 14, which has the worst ratio.
#[test]
fn closest_pair_skipped_euclidean_peak() {
    Forgery::of("true/kronecker-up-to-30")
        .remove("/pairs/0/euclidean/5")
        .set("/pairs/0/euclidean/4/through", "30")
        .copy_enclosure("/pairs/0/euclidean/2/mesh_ratio", "/summary/euclidean_mesh_ratio")
        .set("/summary/euclidean_mesh_ratio/size", "5")
        .is_rejected(
            "rule closest-pair, pair (1, 2), size 11, in the square: the named points are \
             0.220204052814653547736540… apart, not 0.118803838217953205520387…",
        );
}

#[test]
fn tiling_range_extended() {
    Forgery::of("true/kronecker-up-to-6")
        .set("/problem/sizes", "2..1000000")
        .is_rejected("rule tiling, pair (1, 2): no plateau covers size 7");
}

#[test]
fn tiling_run_added() {
    Forgery::of("true/kronecker-up-to-6")
        .repeat("/pairs/0/periodic/1")
        .is_rejected("rule tiling, pair (1, 2): the plateau from 4 is not asked for");
}

/// The plateau with the worst ratio goes, and the summary is that of the other.
#[test]
fn tiling_run_dropped() {
    Forgery::of("true/kronecker-up-to-6")
        .remove("/pairs/0/periodic/1")
        .copy_enclosure("/pairs/0/periodic/0/mesh_ratio", "/summary/periodic_mesh_ratio")
        .set("/summary/periodic_mesh_ratio/size", "2")
        .is_rejected("rule tiling, pair (1, 2): no plateau covers size 4");
}

#[test]
fn tiling_run_too_long() {
    Forgery::of("true/kronecker-up-to-6")
        .set("/pairs/0/periodic/1/through", "7")
        .is_rejected("rule tiling, pair (1, 2): the plateau 4..7 should go from 4 to at most 6");
}
