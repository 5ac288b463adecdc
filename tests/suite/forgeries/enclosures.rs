//! Stored numbers that miss their value, are too wide, or have the wrong exact square.

use super::forgery::Forgery;

#[test]
fn enclosure_d_last_digit() {
    Forgery::of("true/nested-two-levels")
        .set("/pairs/0/D/hi", "4.236067977499789696408")
        .copy_enclosure("/pairs/0/D", "/summary/D_max")
        .is_rejected(
            "rule enclosure, pair (1, 2): D is 4.236067977499789696409173…, not proved to lie in \
             [4.236067977499789696408, 4.236067977499789696408]",
        );
}

#[test]
fn enclosure_ratio_last_digit() {
    Forgery::of("true/kronecker-2-points")
        .set("/pairs/0/periodic/0/mesh_ratio/hi", "2.648408211554493655374")
        .copy_enclosure("/pairs/0/periodic/0/mesh_ratio", "/summary/periodic_mesh_ratio")
        .is_rejected(
            "rule enclosure, pair (1, 2), size 2: the mesh ratio is 2.648408211554493655374587…, \
             not proved to lie in [2.648408211554493655374, 2.648408211554493655374]",
        );
}

/// The exact square stays right, and the upper end is rounded down.
#[test]
fn enclosure_exact_hi_last_digit() {
    Forgery::of("true/nested-two-levels")
        .copy("/pairs/0/periodic/1/separation/lo", "/pairs/0/periodic/1/separation/hi")
        .is_rejected(
            "rule enclosure, pair (1, 2), level 2: the separation is \
             0.0431417624335146701642882…, not proved to lie in [0.04314176243351467016428, \
             0.04314176243351467016428]",
        );
}

/// The exact square stays right, and the lower end is rounded up.
#[test]
fn enclosure_exact_lo_last_digit() {
    Forgery::of("true/nested-two-levels")
        .copy("/pairs/0/periodic/1/covering/hi", "/pairs/0/periodic/1/covering/lo")
        .is_rejected(
            "rule enclosure, pair (1, 2), level 2: the radius of the hole is \
             0.0580651628008041907178717…, not proved to lie in [0.05806516280080419071788, \
             0.05806516280080419071788]",
        );
}

#[test]
fn enclosure_embedding_sign() {
    Forgery::of("true/nested-two-levels")
        .enclose("/embeddings/1/1", "0.6180339887498948482045", "0.6180339887498948482047")
        .is_rejected(
            "rule enclosure: σ2(β) of 0:1 is -0.618033988749894848204586…, not proved to lie in \
             [0.6180339887498948482045, 0.6180339887498948482047]",
        );
}

#[test]
fn enclosure_dual_constant_overstated() {
    Forgery::of("true/kronecker-screen")
        .enclose("/pairs/0/dual_constant", "0.1511801350598011547321", "0.1511801350598011547323")
        .is_rejected(
            "rule enclosure, pair (1, 2): dual_constant is 0.151180134059801154732167…, not \
             proved to lie in [0.1511801350598011547321, 0.1511801350598011547323]",
        );
}

#[test]
fn enclosure_collision_finite() {
    Forgery::of("true/lattice-colliding")
        .enclose(
            "/pairs/0/periodic/0/mesh_ratio",
            "1.414213562373095048801",
            "1.414213562373095048802",
        )
        .insert("/pairs/0/periodic/0/mesh_ratio/square", "2")
        .is_rejected(
            "rule enclosure, pair (1, 2), level 1: the mesh ratio is inf, not proved to lie in \
             [1.414213562373095048801, 1.414213562373095048802]",
        );
}

/// The 2³³ points fall on four places. The separation is given as that of the places.
#[test]
fn enclosure_collision_among_billions() {
    Forgery::of("true/lattice-colliding-billions")
        .enclose("/pairs/0/euclidean/0/separation", "0.125", "0.125")
        .set("/pairs/0/euclidean/0/separation/square", "1/64")
        .is_rejected(
            "rule enclosure, pair (1, 2), level 33, in the square: the separation is \
             0.0000000000000000000000000000000000…, not proved to lie in [0.125, 0.125]",
        );
}

/// The two points are nearer on the torus than in the square.
#[test]
fn enclosure_pair_across_the_boundary() {
    Forgery::of("true/kronecker-2-points")
        .copy("/pairs/0/periodic/0/separation", "/pairs/0/euclidean/0/separation")
        .is_rejected(
            "rule enclosure, pair (1, 2), size 2, in the square: the separation is \
             0.410877732043017261285800…, not proved to lie in [0.2034248695844908572691, \
             0.2034248695844908572693]",
        );
}

#[test]
fn exact_square_dropped() {
    Forgery::of("true/nested-two-levels")
        .remove("/pairs/0/lambda/square")
        .is_rejected("rule exact-square, pair (1, 2): the exact square of lambda is 5/4, not none");
}

#[test]
fn exact_square_invented() {
    Forgery::of("true/nested-two-levels")
        .insert("/pairs/0/D/square", "18")
        .is_rejected("rule exact-square, pair (1, 2): the exact square of D is none, not 18");
}

/// The square is off by less than the width of any enclosure.
#[test]
fn exact_square_off() {
    Forgery::of("true/nested-two-levels")
        .set(
            "/pairs/0/all_levels_periodic_bound/square",
            "9000000000000000000000000000000001/4000000000000000000000000000000000",
        )
        .is_rejected(
            "rule exact-square, pair (1, 2): the exact square of all_levels_periodic_bound is \
             9/4, not 9000000000000000000000000000000001/4000000000000000000000000000000000",
        );
}

#[test]
fn width_wide() {
    Forgery::of("true/nested-two-levels").set("/pairs/0/D/lo", "4.2").is_rejected(
        "rule width, pair (1, 2): D is [4.2, 4.236067977499789696410], wider than 20 digits \
             allow",
    );
}

#[test]
fn width_infinite() {
    Forgery::of("true/nested-two-levels").set("/pairs/0/D/hi", "inf").is_rejected(
        "rule width, pair (1, 2): D is [4.236067977499789696408, inf], wider than 20 digits \
             allow",
    );
}

#[test]
fn width_more_digits_claimed() {
    Forgery::of("true/nested-two-levels").set("/problem/digits", 22).is_rejected(
        "rule width: σ1(ω) is [1.618033988749894848204, 1.618033988749894848206], wider than \
             22 digits allow",
    );
}

#[test]
fn enclosure_of_theta() {
    Forgery::of("true/kronecker-screen").enclose("/theta", "1.3", "1.3").is_rejected(
        "rule enclosure: θ is 1.324717957244746025960908…, not proved to lie in [1.3, 1.3]",
    );
}

#[test]
fn enclosure_of_the_real_part_of_a_cubic_embedding() {
    Forgery::of("true/kronecker-screen")
        .copy("/embeddings/0/1/re", "/embeddings/1/1/re")
        .is_rejected(
            "rule enclosure: the real part of σ1(α) of 0:1 is 0.1225611668766536199752455…, not \
         proved to lie in [-0.6623589786223730129806, -0.6623589786223730129804]",
        );
}

#[test]
fn enclosure_of_the_other_sign_of_an_imaginary_part() {
    Forgery::of("true/kronecker-screen").swap("/embeddings/0/1/im", "/embeddings/0/2/im").is_rejected("rule enclosure: the imaginary part of σ1(α) of 1:0 is 0.562279512062301243899182…, not \
         proved to lie in [-0.5622795120623012438993, -0.5622795120623012438991]");
}

#[test]
fn enclosure_of_the_first_factor_of_kappa() {
    Forgery::of("true/kronecker-screen").enclose("/pairs/0/B/0", "5.7", "5.7").is_rejected(
        "rule enclosure, pair (1, 2): B₁ is 5.703310251570840847866496…, not proved to lie in \
         [5.7, 5.7]",
    );
}

#[test]
fn enclosure_of_the_second_factor_of_kappa() {
    Forgery::of("true/kronecker-screen").enclose("/pairs/0/B/1", "5.7", "5.7").is_rejected(
        "rule enclosure, pair (1, 2): B₂ is 5.703310251570840847866496…, not proved to lie in \
         [5.7, 5.7]",
    );
}

#[test]
fn enclosure_of_the_kappa_of_a_pair() {
    Forgery::of("true/kronecker-screen").enclose("/pairs/0/kappa", "0.031", "0.031").is_rejected(
        "rule enclosure, pair (1, 2): kappa is 0.0307429830481756847303484…, not proved to lie \
         in [0.031, 0.031]",
    );
}

#[test]
fn enclosure_of_the_separation_of_the_theorem() {
    Forgery::of("true/nested-two-levels")
        .enclose("/pairs/0/theorem_separation", "1", "1")
        .is_rejected(
            "rule enclosure, pair (1, 2): theorem_separation is 0.242934135878322839091431…, not \
         proved to lie in [1, 1]",
        );
}

#[test]
fn enclosure_of_the_covering_of_the_theorem() {
    Forgery::of("true/nested-two-levels")
        .enclose("/pairs/0/theorem_covering", "1", "1")
        .is_rejected(
            "rule enclosure, pair (1, 2): theorem_covering is 10.638831278536436811739439…, not \
         proved to lie in [1, 1]",
        );
}

#[test]
fn enclosure_of_the_worst_of_a_prefix() {
    Forgery::of("version-1/lattice-long")
        .enclose("/summary/prefixes/0/periodic_mesh_ratio", "2", "2")
        .is_rejected(
            "rule enclosure, pair (1, 2), level 1: the summary's periodic_mesh_ratio is \
         2.072283073158035949485972…, not proved to lie in [2, 2]",
        );
}
