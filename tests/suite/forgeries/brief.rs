//! Brief certificates that list too little or too much, or an entry that is not the worst.
//!
//! The true ones leave out their designs' worst levels and sizes, so a wider problem is a lie.

use super::forgery::Forgery;

#[test]
fn worst_brief_level_not_the_worst() {
    Forgery::of("true/nested-brief").set("/problem/levels", "1..40").is_rejected(
        "rule worst, pair (1, 2), level 5: periodic_mesh_ratio is 5.947522228128879002341183… \
         here, worse than the stated worst, 5.895961713247696091524283…",
    );
}

#[test]
fn worst_brief_level_not_the_worst_in_the_square() {
    Forgery::of("true/nested-brief").set("/problem/euclidean", "1..3").is_rejected(
        "rule worst, pair (1, 2), level 3, in the square: the ratio is not proved at most 4.47214",
    );
}

#[test]
fn obligations_brief_level_not_asked_for() {
    Forgery::of("true/nested-brief")
        .set("/problem/levels", "39..40")
        .is_rejected("rule obligations, pair (1, 2): periodic level 31 is not asked for");
}

#[test]
fn obligations_brief_two_levels() {
    Forgery::of("true/nested-brief")
        .repeat("/pairs/0/periodic/0")
        .is_rejected("rule obligations, pair (1, 2): one periodic level is due, not 2");
}

#[test]
fn obligations_brief_no_level() {
    Forgery::of("true/nested-brief")
        .truncate("/pairs/0/euclidean", 0)
        .is_rejected("rule obligations, pair (1, 2): one Euclidean level is due, not 0");
}

#[test]
fn brief_under_the_first_version() {
    Forgery::of("true/nested-brief")
        .set("/version", 1)
        .is_refused("malformed certificate: it says version 1, but its problem is of version 2");
}

#[test]
fn worst_brief_run_not_the_worst() {
    Forgery::of("true/kronecker-brief")
        .set("/problem/sizes", "2..100")
        .is_rejected("rule worst, pair (1, 2), size 13: the ratio is not proved at most 3.32677");
}

#[test]
fn worst_brief_run_not_the_worst_in_the_square() {
    Forgery::of("true/kronecker-brief").set("/problem/euclidean", "2..14").is_rejected(
        "rule worst, pair (1, 2), size 14, in the square: the ratio is not proved at most 4.02454",
    );
}

/// The other sizes would be held to a higher end than the summary states.
#[test]
fn enclosure_brief_run_wider_than_the_summary() {
    Forgery::of("true/kronecker-brief").set("/pairs/0/periodic/0/mesh_ratio/hi", "3.32690").is_rejected(
        "rule enclosure, pair (1, 2), size 38: the summary's periodic_mesh_ratio is 3.32675000…, \
         not proved to lie in [3.32675, 3.32677]",
    );
}

#[test]
fn tiling_brief_run_not_asked_for() {
    Forgery::of("true/kronecker-brief").set("/problem/sizes", "2..12,39..100").is_rejected(
        "rule tiling, pair (1, 2): the plateau 38..100 is not among the sizes 2..12,39..100",
    );
}

#[test]
fn tiling_brief_no_run() {
    Forgery::of("true/kronecker-brief")
        .truncate("/pairs/0/periodic", 0)
        .is_rejected("rule tiling, pair (1, 2): one plateau is due, not 0");
}
