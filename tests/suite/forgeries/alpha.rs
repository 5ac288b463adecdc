//! Kronecker sequences with any vector.
//!
//! `alpha-colliding` has α = (1/2, √4/6), which repeats after 6 points, and `alpha-brief` has
//! (1/5, 2/7), which repeats after 35.

use super::forgery::Forgery;

fn with_second_number(name: &str, number: &str) -> Forgery {
    Forgery::of(name).set("/problem/alpha/1", number)
}

/// 0 times anything is 0, if that thing is a number.
#[test]
fn real_number_division_by_a_hidden_zero() {
    with_second_number("true/alpha-colliding", "1/3+0/(sqrt(8)-2*sqrt(2))")
        .is_rejected("rule real-number, coordinate 2: it divides by 0");
}

#[test]
fn real_number_root_of_a_barely_negative_number() {
    with_second_number("true/alpha-colliding", "1/3+0*sqrt(-1e-900)")
        .is_rejected("rule real-number, coordinate 2: it takes a root of a negative number");
}

#[test]
fn isolation_no_root_between_the_ends() {
    with_second_number("true/alpha-roots", "root(x^3-x-1,1.4,1.5)").is_rejected(
        "rule isolation, coordinate 2: the polynomial shows no change of sign from 1.4 to \
             1.5",
    );
}

/// The polynomial is (x³ − x − 1)(x − 1)(2x − 3), and it does change sign.
#[test]
fn isolation_three_roots_between_the_ends() {
    with_second_number("true/alpha-roots", "root(2*x^5-5*x^4+x^3+3*x^2+2*x-3,0.9,1.7)")
        .is_rejected(
            "rule isolation, coordinate 2: the polynomial is not proved monotone from 0.9 to \
             1.7",
        );
}

#[test]
fn collision_of_points_that_differ() {
    Forgery::of("true/alpha-colliding").set("/pairs/0/euclidean/0/closest/1", "3").is_rejected(
        "rule collision, pair (1, 2), size 7, in the square: points 0 and 3 differ, and 0 \
             and 6 do not",
    );
}

#[test]
fn collision_of_points_whose_indices_add_up_to_the_period() {
    Forgery::of("true/alpha-colliding")
        .set("/pairs/0/euclidean/0/closest", ["1", "5"])
        .is_rejected(
            "rule collision, pair (1, 2), size 7, in the square: points 1 and 5 differ, and 0 \
             and 6 do not",
        );
}

/// A brief certificate lists no run for the added size.
#[test]
fn collision_among_the_unlisted_sizes() {
    Forgery::of("true/alpha-brief").set("/problem/sizes", "2..36").is_rejected(
        "rule collision, pair (1, 2), size 5: points 0 and 35 coincide, so the worst ratio \
             is infinite",
    );
}

/// A run of distinct points is stretched over the collision.
#[test]
fn collision_inside_a_run() {
    Forgery::of("true/alpha-colliding")
        .truncate("/pairs/0/periodic", 1)
        .set("/pairs/0/periodic/0/through", "10")
        .is_rejected(
            "rule collision, pair (1, 2), size 4: points 0 and 2 differ, and 0 and 6 do not",
        );
}

/// The infinite ratio is said to start at 4 points.
#[test]
fn closest_pair_collision_too_early() {
    Forgery::of("true/alpha-colliding")
        .remove("/pairs/0/periodic/0")
        .set("/pairs/0/periodic/0/size", "4")
        .is_rejected(
            "rule closest-pair, pair (1, 2), size 4: 0 and 6 are not ascending indices below 4",
        );
}

#[test]
fn enclosure_near_collision_called_exact() {
    with_second_number("true/alpha-colliding", "1/3+1e-90").is_rejected("rule enclosure, pair (1, 2), size 7: the separation is \
             0.00000000000000000000000000000000000000000000000000000000000000000000000000000000000000000299999999999999999999999…, \
             not proved to lie in [0, 0]");
}

#[test]
fn enclosure_collision_called_finite() {
    Forgery::of("true/alpha-colliding")
        .copy_enclosure("/pairs/0/periodic/0/mesh_ratio", "/pairs/0/periodic/1/mesh_ratio")
        .is_rejected(
            "rule enclosure, pair (1, 2), size 7: the mesh ratio is inf, not proved to lie in \
             [2.166666666666666666666, 2.166666666666666666668]",
        );
}

/// The torus keeps its radii to 80 digits, but point 3 moves from the bottom of the square to the top.
#[test]
fn closest_pair_point_across_the_boundary() {
    with_second_number("true/alpha-on-the-boundary", "1/3-1e-90").is_rejected(
        "rule closest-pair, pair (1, 2), size 5, in the square: the named points are \
             1.029016279290915216743057… apart, not 0.242640687119285146405066…",
    );
}

#[test]
fn enclosure_step_of_another_number() {
    Forgery::of("true/alpha-roots").swap("/steps/0", "/steps/1").is_rejected(
        "rule enclosure, coordinate 1: α modulo 1 is 0.414213562373095048801688…, not \
             proved to lie in [0.3247179572447460259608, 0.3247179572447460259610]",
    );
}

/// This point is 1/4 from the design, and others are farther.
#[test]
fn deepest_hole_shallow_after_a_collision() {
    Forgery::of("true/alpha-colliding")
        .set("/pairs/0/euclidean/0/hole", ["0.25", "0"])
        .enclose(
            "/pairs/0/euclidean/0/covering",
            "0.249999999999999999999",
            "0.250000000000000000001",
        )
        .is_rejected(
            "rule deepest-hole, pair (1, 2), size 7, in the square: some hole has a radius \
             above 0.250000000000000000000000…",
        );
}

#[test]
fn obligations_step_dropped() {
    Forgery::of("true/alpha-roots")
        .truncate("/steps", 1)
        .is_rejected("rule obligations: the step of coordinate 2 is missing");
}

#[test]
fn obligations_number_added() {
    Forgery::of("true/alpha-roots")
        .insert("/problem/alpha/2", "sqrt(2)")
        .edit("/steps", |steps| *steps = [0, 1, 0].map(|k| steps[k].clone()).into())
        .is_rejected("rule obligations: pair [1, 3] is missing");
}

#[test]
fn too_near_a_fraction() {
    with_second_number("true/alpha-colliding", "1/3+1e-200").is_refused(
        "rule limit, coordinate 2: 3 times it is within 2^-333 of 1, and not equal to that",
    );
}

/// It is 1/3, but in a field whose degree is only known to be at most 9⁵.
#[test]
fn zero_past_the_precision() {
    with_second_number("true/alpha-colliding", "1/3+2^(1/9)*3^(1/9)*5^(1/9)*7^(1/9)-210^(1/9)")
        .is_refused(
            "rule limit, coordinate 2: 16384 bits of precision do not decide whether it is 1/3; \
             simplify it",
        );
}

#[test]
fn high_root_at_a_high_precision() {
    with_second_number("true/alpha-colliding", "1e3000*2^(1/257)").is_refused(
        "rule limit, coordinate 2: a root of degree 257 is needed to too many bits; simplify it",
    );
}

#[test]
fn tower_of_powers() {
    with_second_number("true/alpha-colliding", "((9^1000)^1000)^1000")
        .is_refused("rule limit, coordinate 2: a part of it is past 2^16384 in size");
}

#[test]
fn not_an_expression() {
    Forgery::of("true/alpha-roots").replace("sqrt(2)", "sqrt 2").is_refused(
        "malformed certificate: in \"sqrt 2\", a number is missing before \"sqrt 2\" at \
             line 6 column 24",
    );
}

#[test]
fn vector_in_version_one() {
    Forgery::of("true/alpha-roots")
        .set("/version", 1)
        .is_refused("malformed certificate: it says version 1, but its problem is of version 2");
}
