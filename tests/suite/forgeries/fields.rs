//! Problems whose field, prime, root or directions are not what the lemmas assume.

use super::forgery::Forgery;

#[test]
fn irreducible_quadratic() {
    Forgery::of("true/nested-two-levels")
        .set("/problem/field/polynomial", ["1", "-5", "4"])
        .is_rejected("rule irreducible: x^2 - 5x + 4 has the root 1");
}

#[test]
fn irreducible_cubic() {
    Forgery::of("true/kronecker-screen")
        .set("/problem/field/polynomial", ["1", "0", "0", "-8"])
        .is_rejected("rule irreducible: x^3 - 8 has the root 2");
}

/// (x − 1)²(x + 2) does not change sign at 1.
#[test]
fn irreducible_double_root() {
    Forgery::of("true/kronecker-screen")
        .set("/problem/field/polynomial", ["1", "0", "-3", "2"])
        .is_rejected("rule irreducible: x^3 - 3x + 2 has the root -2");
}

#[test]
fn real_root_imaginary_field() {
    Forgery::of("true/nested-two-levels")
        .set("/problem/field/polynomial", ["1", "0", "6"])
        .is_rejected("rule real-root: x^2 + 6 has no real root");
}

#[test]
fn real_root_missing() {
    Forgery::of("true/kronecker-screen")
        .set("/problem/field/real_root", 2)
        .is_rejected("rule real-root: x^3 - x - 1 has no real root 2; they run from 1 to 1");
}

/// The enclosure holds θ, and is narrow enough for the one digit that is asked for.
#[test]
fn isolation_two_roots() {
    Forgery::of("true/kronecker-close-roots").enclose("/theta", "0.00099", "0.00101").is_rejected(
        "rule isolation: [0.00099, 0.00101] also holds the root \
             0.001000022361429804347539224…",
    );
}

/// 37 is a simple root modulo 121.
#[test]
fn prime_composite() {
    Forgery::of("true/nested-two-levels")
        .set("/problem/field/prime", "121")
        .set("/problem/field/root", "37")
        .is_rejected("rule prime: 121 is not a prime");
}

/// This number passes the Miller–Rabin test to each of the first twelve primes.
#[test]
fn prime_strong_pseudoprime() {
    Forgery::of("true/nested-two-levels")
        .set("/problem/field/prime", "318665857834031151167461")
        .is_rejected("rule prime: 318665857834031151167461 is not a prime");
}

#[test]
fn simple_root_not_a_root() {
    Forgery::of("true/nested-two-levels")
        .set("/problem/field/root", "5")
        .is_rejected("rule simple-root: 5 is no root of x^2 - x - 1 modulo 11");
}

#[test]
fn simple_root_not_reduced() {
    Forgery::of("true/nested-two-levels")
        .set("/problem/field/root", "15")
        .is_rejected("rule simple-root: the root 15 is not a least residue modulo 11");
}

#[test]
fn simple_root_ramified() {
    Forgery::of("true/nested-two-levels")
        .set("/problem/field/prime", "5")
        .set("/problem/field/root", "3")
        .is_rejected("rule simple-root: 3 is a double root modulo 5");
}

#[test]
fn distinct_directions() {
    Forgery::of("true/nested-two-levels")
        .copy("/problem/directions/0", "/problem/directions/1")
        .is_rejected("rule distinct-directions: directions 1 and 2 are both 1:0");
}

#[test]
fn distinct_directions_kronecker() {
    Forgery::of("true/kronecker-screen")
        .copy("/problem/directions/0", "/problem/directions/1")
        .is_rejected("rule distinct-directions: directions 1 and 2 are both 1:0");
}

#[test]
fn admissible() {
    Forgery::of("true/nested-two-levels")
        .set("/problem/directions/1", "4:-1")
        .is_rejected("rule admissible: a + b·4 is 0 modulo 11 for 4:-1");
}
