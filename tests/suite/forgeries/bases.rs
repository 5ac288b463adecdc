//! Bases of the dual lattice.
//!
//! At the second level of `nested-two-levels` the true basis is b₁ = (−10, −3), b₂ = (−7, 10).

use super::forgery::Forgery;

#[test]
fn norm_divisibility_foreign_vector() {
    Forgery::of("true/nested-two-levels")
        .set("/pairs/0/periodic/1/basis/1", ["-6", "10"])
        .is_rejected(
            "rule norm-divisibility, pair (1, 2), level 2: the primitive norm form is -124 at \
             (-6, 10), not a nonzero multiple of 121",
        );
}

/// Each vector has a norm that 121 divides, but they lie over different roots, so their sum has
/// not.
#[test]
fn norm_divisibility_two_ideals() {
    Forgery::of("true/nested-two-levels")
        .set("/pairs/0/periodic/1/basis/1", ["3", "-10"])
        .is_rejected(
            "rule norm-divisibility, pair (1, 2), level 2: the primitive norm form is -29 at (-7, \
             -13), not a nonzero multiple of 121",
        );
}

#[test]
fn norm_divisibility_zero_norm() {
    Forgery::of("true/nested-two-levels")
        .set("/pairs/0/periodic/1/basis/0", ["0", "0"])
        .is_rejected(
            "rule norm-divisibility, pair (1, 2), level 2: the primitive norm form is 0 at (0, \
             0), not a nonzero multiple of 121",
        );
}

/// The reduced basis of the other root, which has the same norms and the same radii.
#[test]
fn span_conjugate_lattice() {
    Forgery::of("true/nested-two-levels")
        .set("/pairs/0/periodic/1/basis", [["3", "-10"], ["-10", "-7"]])
        .is_rejected("rule span, pair (1, 2), level 2: [3, -10]·z is 117 modulo 121, not 0");
}

/// b₂ is doubled.
#[test]
fn span_sublattice() {
    Forgery::of("true/nested-two-levels")
        .set("/pairs/0/periodic/1/basis/1", ["-14", "20"])
        .is_rejected("rule span, pair (1, 2), level 2: the determinant must be 121, not 242");
}

/// The twelve points coincide in pairs, and this basis has the determinant of twelve distinct ones.
#[test]
fn span_collision_hidden() {
    Forgery::of("true/lattice-colliding")
        .set("/pairs/0/periodic/0/basis", [["0", "6"], ["2", "-1"]])
        .is_rejected("rule span, pair (1, 2), level 1: the determinant must be 6, not 12");
}

#[test]
fn reduced_longer_first() {
    Forgery::of("true/nested-two-levels")
        .swap("/pairs/0/periodic/1/basis/0", "/pairs/0/periodic/1/basis/1")
        .is_rejected(
            "rule reduced, pair (1, 2), level 2: [|b₁|², b₁·b₂, |b₂|²] must be [109, 40, 149], \
             not [149, 40, 109]",
        );
}

/// b₂ is negated.
#[test]
fn reduced_obtuse() {
    Forgery::of("true/nested-two-levels")
        .set("/pairs/0/periodic/1/basis/1", ["7", "-10"])
        .is_rejected(
            "rule reduced, pair (1, 2), level 2: [|b₁|², b₁·b₂, |b₂|²] must be [109, 40, 149], \
             not [109, -40, 149]",
        );
}

/// b₂ + 10⁴⁰·b₁ stands for b₂.
#[test]
fn reduced_skewed_basis() {
    Forgery::of("true/nested-two-levels")
        .set("/pairs/0/periodic/1/basis/1/0", "-100000000000000000000000000000000000000007")
        .set("/pairs/0/periodic/1/basis/1/1", "-29999999999999999999999999999999999999990")
        .is_rejected(
            "rule reduced, pair (1, 2), level 2: [|b₁|², b₁·b₂, |b₂|²] must be [109, 40, 149], \
             not [109, 1090000000000000000000000000000000000000040, \
             10900000000000000000000000000000000000000800000000000000000000000000000000000000149]",
        );
}
