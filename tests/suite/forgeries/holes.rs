//! Holes that are not the deepest.
//!
//! Most of these state the true depth of their hole and the ratio that follows from it, so that
//! only the proof of the covering can find them out.

use super::forgery::Forgery;

/// The true hole, moved down by one period.
#[test]
fn deepest_hole_negative() {
    Forgery::of("true/kronecker-200-points")
        .set("/pairs/0/periodic/0/hole/1", "-0.04336172449214338350873345457")
        .is_rejected(
            "rule deepest-hole, pair (1, 2), size 200: (0.96623520057852328165979723954, \
             -0.04336172449214338350873345457) is outside the unit square",
        );
}

#[test]
fn deepest_hole_outside() {
    Forgery::of("true/kronecker-200-points").set("/pairs/0/euclidean/0/hole/0", "1.5").is_rejected(
        "rule deepest-hole, pair (1, 2), size 200, in the square: (1.5, \
             0.97132307315087993272271397923) is outside the unit square",
    );
}

/// The centre of the square is given as the deepest hole on the torus.
fn shallow_hole() -> Forgery {
    Forgery::of("true/kronecker-465-points")
        .set("/pairs/0/periodic/0/hole", ["0.5", "0.5"])
        .enclose(
            "/pairs/0/periodic/0/covering",
            "0.02604779886837942369276",
            "0.02604779886837942369278",
        )
        .enclose(
            "/pairs/0/periodic/0/mesh_ratio",
            "1.484202861639001673991",
            "1.484202861639001673993",
        )
        .copy_enclosure("/pairs/0/periodic/0/mesh_ratio", "/summary/periodic_mesh_ratio")
}

#[test]
fn deepest_hole_shallow() {
    shallow_hole().is_rejected(
        "rule deepest-hole, pair (1, 2), size 465: some hole has a radius above \
             0.0260477988683794236927676…",
    );
}

/// Coverings cost the most to prove, so a second lie is found first.
#[test]
fn worst_refused_before_any_covering() {
    shallow_hole().set("/summary/kappa_min/pair", [1, 3]).is_rejected(
        "rule worst: the summary's kappa_min names pair (1, 3), which it does not range over",
    );
}

/// The true hole, moved by 10⁻²³ along each axis.
#[test]
fn deepest_hole_just_off_periodic() {
    Forgery::of("true/kronecker-465-points")
        .set(
            "/pairs/0/periodic/0/hole",
            ["0.92024583550764628469382026056", "0.95209813774185893562457165431"],
        )
        .enclose(
            "/pairs/0/periodic/0/covering",
            "0.03307902843966482262988",
            "0.03307902843966482262990",
        )
        .enclose(
            "/pairs/0/periodic/0/mesh_ratio",
            "1.884842128829098282735",
            "1.884842128829098282737",
        )
        .copy_enclosure("/pairs/0/periodic/0/mesh_ratio", "/summary/periodic_mesh_ratio")
        .is_rejected(
            "rule deepest-hole, pair (1, 2), size 465: some hole has a radius above \
             0.0330790284396648226298899…",
        );
}

/// The true hole, which is on the upper side, moved by 10⁻²³ along each axis.
#[test]
fn deepest_hole_just_off_euclidean() {
    Forgery::of("true/kronecker-465-points")
        .set(
            "/pairs/0/euclidean/0/hole",
            ["0.56556636926886346684795910059", "0.99999999999999999999999"],
        )
        .enclose(
            "/pairs/0/euclidean/0/covering",
            "0.05581526070373560936493",
            "0.05581526070373560936495",
        )
        .enclose(
            "/pairs/0/euclidean/0/mesh_ratio",
            "3.180352016621867940498",
            "3.180352016621867940500",
        )
        .copy_enclosure("/pairs/0/euclidean/0/mesh_ratio", "/summary/euclidean_mesh_ratio")
        .is_rejected(
            "rule deepest-hole, pair (1, 2), size 465, in the square: some hole has a radius \
             above 0.0558152607037356093649387…",
        );
}

/// The deepest hole of the torus is given for the square.
#[test]
fn deepest_hole_boundary_ignored() {
    Forgery::of("true/kronecker-200-points")
        .copy("/pairs/0/periodic/0/hole", "/pairs/0/euclidean/0/hole")
        .copy("/pairs/0/periodic/0/covering", "/pairs/0/euclidean/0/covering")
        .copy("/pairs/0/periodic/0/mesh_ratio", "/pairs/0/euclidean/0/mesh_ratio")
        .copy("/summary/periodic_mesh_ratio", "/summary/euclidean_mesh_ratio")
        .is_rejected(
            "rule deepest-hole, pair (1, 2), size 200, in the square: some hole has a radius \
             above 0.0549572636773802804293630…",
        );
}

/// The centre of the square is a deepest hole of the torus only.
#[test]
fn deepest_hole_lattice_shallow() {
    Forgery::of("true/lattice-fibonacci")
        .set("/pairs/0/euclidean/0/hole", ["1/2", "1/2"])
        .copy("/pairs/0/periodic/0/covering", "/pairs/0/euclidean/0/covering")
        .copy("/pairs/0/periodic/0/mesh_ratio", "/pairs/0/euclidean/0/mesh_ratio")
        .copy("/summary/periodic_mesh_ratio", "/summary/euclidean_mesh_ratio")
        .is_rejected(
            "rule deepest-hole, pair (1, 2), level 1, in the square: some hole has a radius above \
             0.196116135138184031924162…",
        );
}

/// The true hole, the corner (0, 1), moved inward by 10⁻¹² along each axis.
#[test]
fn deepest_hole_lattice_just_off() {
    Forgery::of("true/lattice-level-four")
        .set("/pairs/0/euclidean/0/hole", ["1/1000000000000", "999999999999/1000000000000"])
        .enclose(
            "/pairs/0/euclidean/0/covering",
            "0.008811138302750022990392",
            "0.008811138302750022990394",
        )
        .set(
            "/pairs/0/euclidean/0/covering/square",
            "8320999997393902000214358881/107179440500000000000000000000000",
        )
        .enclose(
            "/pairs/0/euclidean/0/mesh_ratio",
            "2.222141448290768812518",
            "2.222141448290768812520",
        )
        .set(
            "/pairs/0/euclidean/0/mesh_ratio/square",
            "489470588081994235306726993/99125000000000000000000000",
        )
        .copy_enclosure("/pairs/0/euclidean/0/mesh_ratio", "/summary/euclidean_mesh_ratio")
        .is_rejected(
            "rule deepest-hole, pair (1, 2), level 4, in the square: some hole has a radius above \
             0.00881113830275002299039305…",
        );
}

#[test]
fn deepest_hole_nested_other_corner() {
    Forgery::of("true/nested-in-the-square")
        .set("/pairs/0/euclidean/0/hole", ["1", "1"])
        .enclose(
            "/pairs/0/euclidean/0/covering",
            "0.2874797872880344847271",
            "0.2874797872880344847273",
        )
        .set("/pairs/0/euclidean/0/covering/square", "10/121")
        .enclose(
            "/pairs/0/euclidean/0/mesh_ratio",
            "1.999999999999999999999",
            "2.000000000000000000001",
        )
        .set("/pairs/0/euclidean/0/mesh_ratio/square", "4")
        .copy_enclosure("/pairs/0/euclidean/0/mesh_ratio", "/summary/euclidean_mesh_ratio")
        .is_rejected(
            "rule deepest-hole, pair (1, 2), level 1, in the square: some hole has a radius above \
             0.287479787288034484727172…",
        );
}

/// Points collide, so the ratio is infinite even with a covering radius of 0.
#[test]
fn deepest_hole_on_a_colliding_point() {
    Forgery::of("true/lattice-colliding")
        .set("/pairs/0/euclidean/0/hole", ["0", "0"])
        .enclose("/pairs/0/euclidean/0/covering", "0", "0")
        .set("/pairs/0/euclidean/0/covering/square", "0")
        .is_rejected(
            "rule deepest-hole, pair (1, 2), level 1, in the square: the hole is one of the \
             points",
        );
}

/// The hole is given the depth that it would have without its nearest points.
#[test]
fn enclosure_missing_neighbours() {
    Forgery::of("true/kronecker-465-points")
        .set(
            "/pairs/0/periodic/0/hole",
            ["0.40035704285353023660016709085", "0.70656021447462081413257183643"],
        )
        .enclose(
            "/pairs/0/periodic/0/covering",
            "0.06465239618871486025802",
            "0.06465239618871486025804",
        )
        .enclose(
            "/pairs/0/periodic/0/mesh_ratio",
            "3.683891753003201402318",
            "3.683891753003201402320",
        )
        .copy_enclosure("/pairs/0/periodic/0/mesh_ratio", "/summary/periodic_mesh_ratio")
        .is_rejected(
            "rule enclosure, pair (1, 2), size 465: the radius of the hole is \
             0.0229952549554040304955871…, not proved to lie in [0.06465239618871486025802, \
             0.06465239618871486025804]",
        );
}
