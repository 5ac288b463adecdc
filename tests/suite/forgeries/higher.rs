//! False or malformed constants of a design in a field of higher degree.

use serde_json::json;

use super::forgery::Forgery;

/// Four directions in the field of x³ − x − 1, at the levels 1 and 2 of the prime 5.
const NESTED: &str = "true/higher-nested";
/// Four directions in the field of x⁴ − x − 1, with no size measured.
const KRONECKER: &str = "true/higher-kronecker";

/// It has no rational root.
#[test]
fn irreducible_two_quadratic_factors() {
    Forgery::of(KRONECKER)
        .set("/problem/design/higher_kronecker/field/polynomial", json!(["1", "0", "0", "0", "4"]))
        .is_rejected("rule irreducible: some roots of x^4 + 4 may be those of a factor");
}

#[test]
fn irreducible_cubic_with_a_whole_root() {
    Forgery::of(NESTED)
        .set("/problem/design/higher_nested/field/polynomial", json!(["1", "0", "0", "-8"]))
        .is_rejected("rule irreducible: some roots of x^3 - 8 may be those of a factor");
}

/// It is refused before any root is sought to so many digits.
#[test]
fn irreducible_square_of_a_quadratic() {
    Forgery::of(KRONECKER)
        .set("/problem/design/higher_kronecker/field/polynomial", json!(["1", "0", "-4", "0", "4"]))
        .set("/problem/digits", 1000)
        .is_rejected("rule irreducible: x^4 - 4x^2 + 4 has a repeated root");
}

#[test]
fn irreducible_triple_root() {
    Forgery::of(NESTED)
        .set("/problem/design/higher_nested/field/polynomial", json!(["1", "0", "0", "0"]))
        .is_rejected("rule irreducible: x^3 has a repeated root");
}

#[test]
fn real_root_past_the_real_ones() {
    Forgery::of(KRONECKER)
        .set("/problem/design/higher_kronecker/field/real_root", 3)
        .is_rejected("rule real-root: there is no real root 3 of 2");
}

#[test]
fn real_root_zero_of_a_quartic() {
    Forgery::of(KRONECKER)
        .set("/problem/design/higher_kronecker/field/real_root", 0)
        .is_rejected("rule real-root: there is no real root 0 of 2");
}

#[test]
fn real_root_of_a_field_with_none() {
    Forgery::of(KRONECKER)
        .set("/problem/design/higher_kronecker/field/polynomial", json!(["1", "0", "0", "0", "1"]))
        .is_rejected("rule real-root: there is no real root 2 of 0");
}

#[test]
fn enclosure_of_the_other_real_root() {
    Forgery::of(KRONECKER).set("/problem/design/higher_kronecker/field/real_root", 1).is_rejected(
        "rule enclosure, coordinates (1, 2, 3): kappa is 0.0038463099…, not proved to lie in \
         [0.00175283, 0.00175285]",
    );
}

#[test]
fn isolation_one_root_twice() {
    Forgery::of(NESTED)
        .copy("/constants/roots/1", "/constants/roots/2")
        .is_rejected("rule isolation: root 3 is no narrow enclosure of a root of its own");
}

#[test]
fn isolation_complex_root_as_real() {
    Forgery::of(NESTED)
        .remove("/constants/roots/1/im")
        .is_rejected("rule isolation: root 2 is no narrow enclosure of a root of its own");
}

#[test]
fn isolation_beside_the_root() {
    Forgery::of(NESTED)
        .enclose("/constants/roots/0/re", "1.32472", "1.32473")
        .is_rejected("rule isolation: root 1 is no narrow enclosure of a root of its own");
}

#[test]
fn isolation_wide_root() {
    Forgery::of(NESTED)
        .enclose("/constants/roots/0/re", "1.3246", "1.3248")
        .is_rejected("rule isolation: root 1 is no narrow enclosure of a root of its own");
}

#[test]
fn prime_of_a_cubic_field() {
    Forgery::of(NESTED)
        .set("/problem/design/higher_nested/field/prime", "25")
        .is_rejected("rule prime: 25 is not a prime");
}

#[test]
fn simple_root_that_is_none_of_the_cubic() {
    Forgery::of(NESTED)
        .set("/problem/design/higher_nested/field/root", "3")
        .is_rejected("rule simple-root: 3 is no root of x^3 - x - 1 modulo 5");
}

#[test]
fn simple_root_double_modulo_23() {
    Forgery::of(NESTED)
        .set("/problem/design/higher_nested/field/prime", "23")
        .set("/problem/design/higher_nested/field/root", "10")
        .is_rejected("rule simple-root: 10 is a double root modulo 23");
}

#[test]
fn admissible_with_three_parts() {
    Forgery::of(NESTED)
        .set("/problem/design/higher_nested/directions/0", "1:0:1")
        .is_rejected("rule admissible: a + b·2 + … is 0 modulo 5 for 1:0:1");
}

/// The third direction repeats the first, and so do its embeddings.
#[test]
fn independent_three_in_a_plane() {
    Forgery::of(KRONECKER)
        .set("/problem/design/higher_kronecker/directions/2", "1:0:0")
        .copy("/constants/embeddings/0", "/constants/embeddings/2")
        .is_rejected("rule independent, coordinates (1, 2, 3): the directions obey a relation");
}

#[test]
fn lift_of_a_cubic_root() {
    Forgery::of(NESTED)
        .set("/constants/lifts/1/root", "17")
        .is_rejected("rule lift, level 2: the root must be 22, not 17");
}

#[test]
fn lift_of_another_size() {
    Forgery::of(NESTED)
        .set("/constants/lifts/1/size", "125")
        .is_rejected("rule lift, level 2: the size must be 25, not 125");
}

#[test]
fn nestedness_of_a_cubic_root() {
    Forgery::of(NESTED)
        .set("/constants/lifts/1/root", "23")
        .is_rejected("rule nestedness, level 2: the root modulo the prime must be 2, not 3");
}

#[test]
fn generating_vector_of_three_parts() {
    Forgery::of(NESTED).set("/constants/lifts/1/vector/0", "18").is_rejected(
        "rule generating-vector, level 2: the vector must be [13, 22, 17, 1], not [18, 22, 17, \
         1]",
    );
}

#[test]
fn norm_divisibility_of_a_unit() {
    Forgery::of(NESTED).set("/constants/sets/0/basis/0", json!(["0", "1", "0"])).is_rejected(
        "rule norm-divisibility, coordinates (1, 2, 3): the norm at row 1 is no nonzero \
         multiple of 25",
    );
}

#[test]
fn norm_divisibility_of_a_row_of_zeros() {
    Forgery::of(NESTED).set("/constants/sets/0/basis/0", json!(["0", "0", "0"])).is_rejected(
        "rule norm-divisibility, coordinates (1, 2, 3): the norm at row 1 is no nonzero \
         multiple of 25",
    );
}

/// Its norm is a multiple of 125, but it is dual to level 1 only.
#[test]
fn span_row_of_a_lower_level() {
    Forgery::of(NESTED)
        .set("/constants/sets/0/basis/0", json!(["5", "0", "0"]))
        .is_rejected("rule span, coordinates (1, 2, 3): a row is not in the dual lattice");
}

#[test]
fn span_doubled_row() {
    Forgery::of(NESTED)
        .set("/constants/sets/0/basis/0", json!(["2", "-2", "4"]))
        .is_rejected("rule span, coordinates (1, 2, 3): the rows do not span the dual lattice");
}

#[test]
fn span_repeated_row() {
    Forgery::of(NESTED)
        .copy("/constants/sets/0/basis/0", "/constants/sets/0/basis/1")
        .is_rejected("rule span, coordinates (1, 2, 3): the rows do not span the dual lattice");
}

#[test]
fn reduced_sum_of_two_rows() {
    Forgery::of(NESTED)
        .set("/constants/sets/0/basis/1", json!(["-2", "0", "3"]))
        .is_rejected("rule reduced, coordinates (1, 2, 3): row 2 is not reduced");
}

#[test]
fn reduced_longer_row_first() {
    Forgery::of(NESTED)
        .swap("/constants/sets/1/basis/0", "/constants/sets/1/basis/2")
        .is_rejected("rule reduced, coordinates (1, 2, 4): row 2 is not reduced");
}

#[test]
fn reduced_row_past_any_reduced_one() {
    Forgery::of(NESTED)
        .set("/constants/sets/0/basis/0/0", "10000001")
        .is_rejected("rule reduced, coordinates (1, 2, 3): a row is too long for a reduced basis");
}

#[test]
fn enclosure_of_a_real_embedding() {
    Forgery::of(NESTED)
        .enclose("/constants/embeddings/0/0/re", "-0.43017", "-0.43016")
        .is_rejected(
            "rule enclosure, 0:1:-1: an embedding is not proved to lie in [-0.43017, -0.43016]",
        );
}

#[test]
fn enclosure_of_the_conjugate_embedding() {
    Forgery::of(NESTED).swap("/constants/embeddings/0/1", "/constants/embeddings/0/2").is_rejected(
        "rule enclosure, 0:1:-1: an embedding is not proved to lie in [-1.30715, -1.30713]",
    );
}

#[test]
fn width_of_an_embedding() {
    Forgery::of(NESTED).set("/constants/embeddings/0/0/re/hi", "-0.43006").is_rejected(
        "rule width, 0:1:-1: an embedding is [-0.43017, -0.43006], wider than 4 digits allow",
    );
}

#[test]
fn width_of_an_endless_embedding() {
    Forgery::of(NESTED).set("/constants/embeddings/0/0/re/hi", "inf").is_rejected(
        "rule width, 0:1:-1: an embedding is [-0.43017, inf], wider than 4 digits allow",
    );
}

#[test]
fn exact_square_of_an_embedding() {
    Forgery::of(NESTED)
        .insert("/constants/embeddings/3/0/re/square", "1")
        .is_rejected("rule exact-square, 1:0:0: an embedding has no exact square");
}

#[test]
fn exact_square_of_a_bound() {
    Forgery::of(NESTED).insert("/constants/sets/0/norm_bound/square", "49").is_rejected(
        "rule exact-square, coordinates (1, 2, 3): the exact square of norm_bound is none, not \
         49",
    );
}

#[test]
fn width_of_the_norm_bound() {
    Forgery::of(NESTED).set("/constants/sets/0/norm_bound/hi", "6.979").is_rejected(
        "rule width, coordinates (1, 2, 3): norm_bound is [6.97739, 6.979], wider than 4 \
         digits allow",
    );
}

#[test]
fn enclosure_of_d_in_a_cubic_field() {
    Forgery::of(NESTED).set("/constants/sets/0/D/hi", "31.5313").is_rejected(
        "rule enclosure, coordinates (1, 2, 3): D is 31.53132323…, not proved to lie in \
         [31.5312, 31.5313]",
    );
}

#[test]
fn enclosure_of_the_norm_bound() {
    Forgery::of(NESTED).set("/constants/sets/0/norm_bound/hi", "6.97740").is_rejected(
        "rule enclosure, coordinates (1, 2, 3): norm_bound is 6.97740489…, not proved to lie \
         in [6.97739, 6.97740]",
    );
}

#[test]
fn enclosure_of_the_separation_of_every_level() {
    Forgery::of(NESTED).set("/constants/sets/0/scaled_separation/hi", "0.118587").is_rejected(
        "rule enclosure, coordinates (1, 2, 3): scaled_separation is 0.118587255…, not proved \
         to lie in [0.118586, 0.118587]",
    );
}

#[test]
fn enclosure_of_the_covering_on_the_torus() {
    Forgery::of(NESTED)
        .set("/constants/sets/0/scaled_periodic_covering/hi", "1.89184")
        .is_rejected(
            "rule enclosure, coordinates (1, 2, 3): scaled_periodic_covering is 1.89184270…, not \
         proved to lie in [1.89183, 1.89184]",
        );
}

#[test]
fn enclosure_of_the_covering_in_the_cube() {
    Forgery::of(NESTED)
        .set("/constants/sets/0/scaled_euclidean_covering/hi", "5.16861")
        .is_rejected(
            "rule enclosure, coordinates (1, 2, 3): scaled_euclidean_covering is 5.16861037…, not \
         proved to lie in [5.16860, 5.16861]",
        );
}

#[test]
fn enclosure_of_the_periodic_bound_of_lattices() {
    Forgery::of(NESTED)
        .set("/constants/sets/0/all_levels_periodic_bound/lo", "15.9532")
        .is_rejected(
            "rule enclosure, coordinates (1, 2, 3): all_levels_periodic_bound is 15.95317041…, not \
         proved to lie in [15.9532, 15.9533]",
        );
}

#[test]
fn enclosure_of_the_euclidean_bound_of_lattices() {
    Forgery::of(NESTED)
        .set("/constants/sets/0/all_levels_euclidean_bound/lo", "43.5849")
        .is_rejected(
            "rule enclosure, coordinates (1, 2, 3): all_levels_euclidean_bound is 43.58487211…, \
         not proved to lie in [43.5849, 43.5850]",
        );
}

#[test]
fn enclosure_of_kappa_in_a_quartic_field() {
    Forgery::of(KRONECKER).set("/constants/sets/0/kappa/lo", "0.00175284").is_rejected(
        "rule enclosure, coordinates (1, 2, 3): kappa is 0.0017528374…, not proved to lie in \
         [0.00175284, 0.00175285]",
    );
}

#[test]
fn enclosure_of_the_dual_constant_in_a_quartic_field() {
    Forgery::of(KRONECKER).set("/constants/sets/0/dual_constant/lo", "0.0270954").is_rejected(
        "rule enclosure, coordinates (1, 2, 3): dual_constant is 0.027095350…, not proved to \
         lie in [0.0270954, 0.0270955]",
    );
}

#[test]
fn enclosure_of_the_separation_of_every_size() {
    Forgery::of(KRONECKER).set("/constants/sets/0/scaled_separation/hi", "0.00853450").is_rejected(
        "rule enclosure, coordinates (1, 2, 3): scaled_separation is 0.0085345006…, not proved \
         to lie in [0.00853449, 0.00853450]",
    );
}

#[test]
fn enclosure_of_the_periodic_covering_of_a_sequence() {
    Forgery::of(KRONECKER)
        .set("/constants/sets/0/scaled_periodic_covering/hi", "3.74492")
        .is_rejected(
            "rule enclosure, coordinates (1, 2, 3): scaled_periodic_covering is 3.74492189…, not \
         proved to lie in [3.74491, 3.74492]",
        );
}

#[test]
fn enclosure_of_the_euclidean_covering_of_a_sequence() {
    Forgery::of(KRONECKER)
        .set("/constants/sets/0/scaled_euclidean_covering/hi", "10.2313")
        .is_rejected(
            "rule enclosure, coordinates (1, 2, 3): scaled_euclidean_covering is 10.23131688…, not \
         proved to lie in [10.2312, 10.2313]",
        );
}

#[test]
fn enclosure_of_the_periodic_bound_of_a_sequence() {
    Forgery::of(KRONECKER)
        .set("/constants/sets/0/all_sizes_periodic_bound/hi", "438.798")
        .is_rejected(
            "rule enclosure, coordinates (1, 2, 3): all_sizes_periodic_bound is 438.79800880…, not \
         proved to lie in [438.797, 438.798]",
        );
}

#[test]
fn enclosure_of_the_euclidean_bound_of_a_sequence() {
    Forgery::of(KRONECKER)
        .set("/constants/sets/0/all_sizes_euclidean_bound/lo", "1198.82")
        .is_rejected(
            "rule enclosure, coordinates (1, 2, 3): all_sizes_euclidean_bound is 1198.81845430…, \
         not proved to lie in [1198.82, 1198.83]",
        );
}

#[test]
fn obligations_no_constants() {
    Forgery::of(KRONECKER)
        .remove("/constants")
        .is_rejected("rule obligations: the part `constants` is missing");
}

#[test]
fn obligations_constants_for_pairs() {
    Forgery::of(NESTED)
        .set("/problem/projections", 2)
        .is_rejected("rule obligations: the part `constants` is not asked for");
}

#[test]
fn obligations_worst_set_left_out() {
    Forgery::of(NESTED)
        .remove("/constants/sets/1")
        .is_rejected("rule obligations: the set [1, 3, 4] stands where [1, 2, 4] is due");
}

#[test]
fn obligations_no_sets() {
    Forgery::of(KRONECKER)
        .truncate("/constants/sets", 0)
        .is_rejected("rule obligations: the set [1, 2, 3] is missing");
}

#[test]
fn obligations_root_left_out() {
    Forgery::of(NESTED)
        .remove("/constants/roots/2")
        .is_rejected("rule obligations: root 3 is missing");
}

#[test]
fn obligations_embeddings_of_a_direction_left_out() {
    Forgery::of(NESTED)
        .remove("/constants/embeddings/3")
        .is_rejected("rule obligations: the row of embeddings 4 is missing");
}

#[test]
fn obligations_ragged_embeddings() {
    Forgery::of(NESTED)
        .remove("/constants/embeddings/0/2")
        .is_rejected("rule obligations, 0:1:-1: embedding 3 is missing");
}

#[test]
fn obligations_no_imaginary_part() {
    Forgery::of(NESTED)
        .remove("/constants/embeddings/0/1/im")
        .is_rejected("rule obligations, 0:1:-1: an imaginary part is missing");
}

#[test]
fn obligations_imaginary_part_at_a_real_root() {
    Forgery::of(NESTED)
        .insert("/constants/embeddings/0/0/im", json!({"lo": "0", "hi": "0"}))
        .is_rejected("rule obligations, 0:1:-1: an imaginary part is not asked for");
}

#[test]
fn obligations_no_lifts() {
    Forgery::of(NESTED)
        .remove("/constants/lifts")
        .is_rejected("rule obligations: the lift of level 1 is missing");
}

#[test]
fn obligations_lift_of_a_sequence() {
    Forgery::of(KRONECKER)
        .insert("/constants/lifts", json!([{"level": 1, "size": "5", "root": "2", "vector": []}]))
        .is_rejected("rule obligations: the lift of level 1 is not asked for");
}

#[test]
fn obligations_no_basis() {
    Forgery::of(NESTED)
        .remove("/constants/sets/0/basis")
        .is_rejected("rule obligations, coordinates (1, 2, 3): the basis is missing");
}

#[test]
fn obligations_basis_of_a_sequence() {
    Forgery::of(KRONECKER)
        .insert("/constants/sets/0/basis", json!([]))
        .is_rejected("rule obligations, coordinates (1, 2, 3): the basis is not asked for");
}

#[test]
fn obligations_basis_of_two_rows() {
    Forgery::of(NESTED)
        .remove("/constants/sets/0/basis/2")
        .is_rejected("rule obligations, coordinates (1, 2, 3): a row of length 3 is missing");
}

#[test]
fn obligations_ragged_basis() {
    Forgery::of(NESTED).remove("/constants/sets/0/basis/1/2").is_rejected(
        "rule obligations, coordinates (1, 2, 3): a row of length 2 stands where 3 is due",
    );
}

#[test]
fn obligations_no_norm_bound() {
    Forgery::of(NESTED).remove("/constants/sets/0/norm_bound").is_rejected(
        "rule obligations, coordinates (1, 2, 3): the constant \"scaled_separation\" stands \
         where \"norm_bound\" is due",
    );
}

#[test]
fn obligations_bound_for_every_size_of_lattices() {
    Forgery::of(NESTED)
        .insert("/constants/sets/0/all_sizes_periodic_bound", json!({"lo": "1", "hi": "1"}))
        .is_rejected(
            "rule obligations, coordinates (1, 2, 3): the constant \"all_sizes_periodic_bound\" is \
         not asked for",
        );
}

#[test]
fn obligations_no_d_max_of_triples() {
    Forgery::of(NESTED)
        .remove("/summary/D_max")
        .is_rejected("rule obligations: the summary's D_max is missing");
}

#[test]
fn obligations_d_max_of_a_sequence() {
    Forgery::of(KRONECKER)
        .insert("/summary/D_max", json!({"lo": "1", "hi": "1", "coordinates": [1, 2, 3]}))
        .is_rejected("rule obligations: the summary's D_max is not asked for");
}

#[test]
fn worst_d_max_of_a_better_set() {
    Forgery::of(NESTED)
        .copy_enclosure("/constants/sets/0/D", "/summary/D_max")
        .copy("/constants/sets/0/coordinates", "/summary/D_max/coordinates")
        .is_rejected(
            "rule worst: D_max is 31.725400000000000000000000… here, worse than the stated worst, \
         31.531200000000000000000000…",
        );
}

#[test]
fn worst_periodic_bound_of_every_level_of_a_better_set() {
    Forgery::of(NESTED)
        .copy_enclosure(
            "/constants/sets/0/all_levels_periodic_bound",
            "/summary/all_levels_periodic_bound",
        )
        .copy("/constants/sets/0/coordinates", "/summary/all_levels_periodic_bound/coordinates")
        .is_rejected(
            "rule worst: all_levels_periodic_bound is 15.993200000000000000000000… here, worse \
         than the stated worst, 15.953100000000000000000000…",
        );
}

#[test]
fn worst_euclidean_bound_of_every_level_of_a_better_set() {
    Forgery::of(NESTED)
        .copy_enclosure(
            "/constants/sets/0/all_levels_euclidean_bound",
            "/summary/all_levels_euclidean_bound",
        )
        .copy("/constants/sets/0/coordinates", "/summary/all_levels_euclidean_bound/coordinates")
        .is_rejected(
            "rule worst: all_levels_euclidean_bound is 43.694400000000000000000000… here, worse \
         than the stated worst, 43.584800000000000000000000…",
        );
}

#[test]
fn worst_kappa_min_of_a_better_set() {
    Forgery::of(KRONECKER)
        .copy_enclosure("/constants/sets/0/kappa", "/summary/kappa_min")
        .copy("/constants/sets/0/coordinates", "/summary/kappa_min/coordinates")
        .is_rejected(
            "rule worst: kappa_min is 0.000812952000000000000000000… here, worse than the stated \
         worst, 0.00175283000000000000000000…",
        );
}

#[test]
fn worst_periodic_bound_of_every_size_of_a_better_set() {
    Forgery::of(KRONECKER)
        .copy_enclosure(
            "/constants/sets/0/all_sizes_periodic_bound",
            "/summary/all_sizes_periodic_bound",
        )
        .copy("/constants/sets/0/coordinates", "/summary/all_sizes_periodic_bound/coordinates")
        .is_rejected(
            "rule worst: all_sizes_periodic_bound is 4024.120000000000000000000000… here, worse \
         than the stated worst, 438.797000000000000000000000…",
        );
}

#[test]
fn worst_euclidean_bound_of_every_size_of_a_better_set() {
    Forgery::of(KRONECKER)
        .copy_enclosure(
            "/constants/sets/0/all_sizes_euclidean_bound",
            "/summary/all_sizes_euclidean_bound",
        )
        .copy("/constants/sets/0/coordinates", "/summary/all_sizes_euclidean_bound/coordinates")
        .is_rejected(
            "rule worst: all_sizes_euclidean_bound is 10994.000000000000000000000000… here, worse \
         than the stated worst, 1198.810000000000000000000000…",
        );
}

#[test]
fn worst_bound_that_no_set_has() {
    Forgery::of(NESTED)
        .enclose("/summary/all_levels_periodic_bound", "15.9931", "15.9932")
        .is_rejected(
            "rule worst: the summary's all_levels_periodic_bound is not that of the measurement \
         that it names",
        );
}

#[test]
fn worst_bound_at_a_level() {
    Forgery::of(NESTED).insert("/summary/all_levels_periodic_bound/level", 1).is_rejected(
        "rule worst: the summary's all_levels_periodic_bound is not that of the measurement \
         that it names",
    );
}

#[test]
fn quadratic_as_a_higher_field() {
    Forgery::of(NESTED)
        .set("/problem/design/higher_nested/field/polynomial", json!(["1", "-1", "-1"]))
        .is_refused(
            "unsupported certificate: the number of parts of a direction must be at least 3, not \
         2",
        );
}

#[test]
fn constant_as_a_higher_field() {
    Forgery::of(KRONECKER)
        .set("/problem/design/higher_kronecker/field/polynomial", json!(["1"]))
        .is_refused(
            "unsupported certificate: the number of parts of a direction must be at least 3, not \
         0",
        );
}

#[test]
fn nine_parts() {
    Forgery::of(NESTED)
        .set(
            "/problem/design/higher_nested/field/polynomial",
            json!(["1", "0", "0", "0", "0", "0", "0", "0", "0", "-2"]),
        )
        .is_refused(
            "unsupported certificate: the number of parts of a direction is 9, past the limit of \
         8",
        );
}

#[test]
fn fewer_directions_than_parts() {
    Forgery::of(NESTED)
        .truncate("/problem/design/higher_nested/directions", 2)
        .is_refused("unsupported certificate: the number of directions must be at least 3, not 2");
}

#[test]
fn direction_of_four_parts() {
    Forgery::of(KRONECKER)
        .set("/problem/design/higher_kronecker/directions/1", "0:1:0:0")
        .is_refused(
            "unsupported certificate: a direction of x^4 - x - 1 has 3 parts, and 0:1:0:0 has not",
        );
}

#[test]
fn coefficient_of_seven_digits() {
    Forgery::of(NESTED)
        .set("/problem/design/higher_nested/field/polynomial/3", "1000000")
        .is_refused(
            "unsupported certificate: the number of digits in a coefficient is 7, past the limit \
         of 6",
        );
}

#[test]
fn part_of_seven_digits() {
    Forgery::of(KRONECKER)
        .set("/problem/design/higher_kronecker/directions/1", "1:1000000:0")
        .is_refused(
            "unsupported certificate: the number of digits in a direction is 7, past the limit of \
         6",
        );
}

#[test]
fn long_prime_of_a_cubic_field() {
    Forgery::of(NESTED)
        .set("/problem/design/higher_nested/field/prime", "1000000000000000000000000")
        .is_refused(
            "unsupported certificate: the number of digits in the prime or its root is 25, past \
         the limit of 24",
        );
}

#[test]
fn too_many_sets() {
    Forgery::of(KRONECKER)
        .set("/problem/design/higher_kronecker/directions", vec!["1:0:0"; 48])
        .is_refused(
            "unsupported certificate: the number of sets of coordinates is 17296, past the limit \
         of 16384",
        );
}

#[test]
fn too_much_work_for_the_constants() {
    Forgery::of(NESTED)
        .set("/problem/design/higher_nested/directions", vec!["1:0:0"; 47])
        .set("/problem/digits", 1000)
        .is_refused(
            "rule limit: the work of the constants is 5307510015, past the limit of 2147483648 \
         (--no-work-limit allows more)",
        );
}

#[test]
fn lattices_with_no_level() {
    Forgery::of(NESTED)
        .remove("/problem/periodic")
        .is_refused("unsupported certificate: no level or size is measured");
}

#[test]
fn tolerance_with_no_size() {
    Forgery::of(KRONECKER)
        .insert("/problem/tolerance", "0.1")
        .is_refused("unsupported certificate: no level or size is measured");
}
