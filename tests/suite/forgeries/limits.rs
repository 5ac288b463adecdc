//! Certificates past the limits of `docs/limits.md`, which would cost too much to check.

use super::forgery::Forgery;
use crate::support::read;

#[test]
fn huge_digits() {
    Forgery::of("true/nested-two-levels").set("/problem/digits", 4_000_000_000_u32).is_refused(
        "unsupported certificate: the number of digits is 4000000000, past the limit of 1000",
    );
}

#[test]
fn huge_level() {
    Forgery::of("true/nested-two-levels")
        .set("/problem/levels", "1..4000000000")
        .is_refused("unsupported certificate: the top level is 4000000000, past the limit of 4096");
}

/// The least composite that passes the Miller–Rabin test to each of the first thirteen primes.
#[test]
fn huge_prime() {
    Forgery::of("true/nested-two-levels")
        .set("/problem/field/prime", "3317044064679887385961981")
        .is_refused(
            "unsupported certificate: the number of digits in the prime or its root is 25, past \
             the limit of 24",
        );
}

#[test]
fn huge_screen() {
    Forgery::of("true/kronecker-screen").set("/problem/screen/H", 1_000_000_000).is_refused(
        "unsupported certificate: the screen's H is 1000000000, past the limit of 1000",
    );
}

#[test]
fn huge_size_in_the_square() {
    Forgery::of("true/kronecker-2-points")
        .set("/problem/euclidean", "1000000000000000")
        .is_refused(
            "unsupported certificate: a size for radii in the square is 1000000000000000, past \
             the limit of 10000000000",
        );
}

#[test]
fn huge_hole() {
    Forgery::of("true/kronecker-2-points")
        .set("/pairs/0/euclidean/0/hole/0", "1e-9999")
        .is_refused(
            "rule limit, pair (1, 2), size 2, in the square: a denominator of the hole has more \
             than 439 bits",
        );
}

#[test]
fn huge_dimension() {
    Forgery::of("version-1/optimum")
        .set("/problem/dimension", 1_000_000_000)
        .is_refused("unsupported certificate: the dimension is 1000000000, past the limit of 256");
}

#[test]
fn huge_height() {
    Forgery::of("version-1/optimum")
        .set("/problem/height", 1_000_000_000)
        .is_refused("unsupported certificate: the height is 1000000000, past the limit of 128");
}

#[test]
fn huge_search() {
    Forgery::of("version-1/optimum")
        .set("/problem/dimension", 256)
        .set("/problem/objective/levels", "1..200")
        .is_refused(
            "unsupported certificate: the certificate would take about 13617 MB, past the limit \
             of 1024 MB",
        );
}

/// The vector (1, 2) puts 10¹⁰ points on two lines, and the file claims a separation of √(1/20).
#[test]
fn huge_enumeration() {
    Forgery::whole(read("fixtures/malformed/huge-enumeration.json")).is_refused(
        "rule limit, pair (1, 2), level 1, in the square: the projection is too flat: it \
             takes over 4194304 points (--no-work-limit allows more)",
    );
}

/// The root of x³ + 10³⁹x − 1 is so small that every multiple in the screen is nearly an integer.
#[test]
fn huge_filter() {
    Forgery::whole(read("fixtures/malformed/huge-filter.json")).is_refused(
        "rule limit, pair (1, 2): too many multiples of α are within 2^-64 of an integer (--no-work-limit allows more)",
    );
}

#[test]
fn one_direction() {
    Forgery::of("true/nested-two-levels")
        .truncate("/problem/directions", 1)
        .truncate("/pairs", 0)
        .is_refused("unsupported certificate: the number of directions must be at least 2, not 1");
}

#[test]
fn optimum_with_few_digits() {
    Forgery::of("version-1/optimum")
        .set("/problem/digits", 1)
        .is_refused("unsupported certificate: the number of digits must be at least 20, not 1");
}
