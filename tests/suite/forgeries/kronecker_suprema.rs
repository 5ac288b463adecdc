//! The supremum of a Kronecker pair over every size.
//!
//! `kronecker-supremum` has one real root and an orbit of 13, whose lattice 8 peaks at 18.181.
//! `kronecker-two-units` has three real roots and three pairs. In `kronecker-early-peak` two points
//! have the ratio 4.4949, and no later size passes 4.

use serde_json::json;

use super::forgery::Forgery;

const RECORD: &str = "/pairs/0/supremum";
const SUPREMUM: &str = "/pairs/0/supremum/periodic";
const BOUND: &str = "/pairs/0/supremum/euclidean_bound";
const LIMIT: &str = "/pairs/0/supremum/limit";
const UNITS: &str = "/pairs/0/supremum/cover/units";
const BANDS: &str = "/pairs/0/supremum/cover/bands";
const CUTS: &str = "/pairs/0/supremum/cover/cuts";
const WORST: &str = "/summary/periodic_supremum";
const WORST_BOUND: &str = "/summary/euclidean_supremum_bound";

fn one_root() -> Forgery {
    Forgery::of("true/kronecker-supremum")
}

fn three_roots() -> Forgery {
    Forgery::of("true/kronecker-two-units")
}

fn early_peak() -> Forgery {
    Forgery::of("true/kronecker-early-peak")
}

/// The one pair and the summary both state this supremum, and the Euclidean bound that follows.
fn stating(forgery: Forgery, lo: &str, hi: &str) -> Forgery {
    let bound = hi.parse::<f64>().unwrap() * (1.0 + 2f64.sqrt());
    let [below, above] = [-1e-6, 1e-6].map(|margin| format!("{:.7}", bound + margin));
    forgery.enclose(SUPREMUM, lo, hi).enclose(WORST, lo, hi).enclose(BOUND, &below, &above).enclose(
        WORST_BOUND,
        &below,
        &above,
    )
}

fn without_the_last(forgery: Forgery, list: &str) -> Forgery {
    forgery.edit(list, |items| drop(items.as_array_mut().unwrap().pop()))
}

#[test]
fn unit_that_is_none() {
    one_root()
        .set(&format!("{UNITS}/0"), ["0", "2", "0"])
        .is_rejected("rule unit, pair (1, 2), unit 1: its norm is 8, not 1");
}

#[test]
fn unit_of_a_limit_point_that_is_none() {
    one_root()
        .set(&format!("{LIMIT}/units/0"), ["2", "1", "0"])
        .is_rejected("rule unit, pair (1, 2), unit 1: its norm is 7, not 1");
}

/// 1 + θ reflects the plane.
#[test]
fn unit_of_norm_minus_one() {
    three_roots()
        .set(&format!("{UNITS}/0"), ["1", "1", "0"])
        .is_rejected("rule unit, pair (1, 2), unit 1: its norm is -1, not 1");
}

#[test]
fn unit_that_is_one() {
    one_root()
        .set(&format!("{UNITS}/0"), ["1", "0", "0"])
        .is_rejected("rule unit, pair (1, 2), unit 1: its value at θ is not above 1");
}

#[test]
fn unit_that_shrinks() {
    one_root()
        .set(&format!("{UNITS}/0"), ["-1", "0", "1"])
        .is_rejected("rule unit, pair (1, 2), unit 1: its value at θ is not above 1");
}

#[test]
fn units_that_are_equal() {
    three_roots().copy(&format!("{UNITS}/1"), &format!("{UNITS}/0")).is_rejected(
        "rule unit, pair (1, 2): the units must have one shape below 1, then one above",
    );
}

#[test]
fn units_of_which_one_is_the_square_of_the_other() {
    three_roots().set(&format!("{UNITS}/1"), ["3", "7", "3"]).is_rejected(
        "rule unit, pair (1, 2): the units must have one shape below 1, then one above",
    );
}

#[test]
fn unit_alone_with_three_roots() {
    three_roots()
        .truncate(UNITS, 1)
        .is_rejected("rule unit, pair (1, 2): the number of units must be 2, not 1");
}

#[test]
fn unit_left_out() {
    one_root()
        .truncate(UNITS, 0)
        .is_rejected("rule unit, pair (1, 2): the number of units must be 1, not 0");
}

#[test]
fn orbit_cut_short_before_its_peak() {
    one_root()
        .truncate(CUTS, 8)
        .is_rejected("rule orbit, pair (1, 2): the orbit goes on past the 8 rows of cuts");
}

#[test]
fn orbit_without_its_last_lattice() {
    without_the_last(one_root(), CUTS)
        .is_rejected("rule orbit, pair (1, 2): the orbit goes on past the 12 rows of cuts");
}

#[test]
fn orbit_of_no_lattices() {
    one_root()
        .truncate(CUTS, 0)
        .is_rejected("rule orbit, pair (1, 2): the orbit goes on past the 0 rows of cuts");
}

#[test]
fn orbit_without_its_last_band() {
    without_the_last(three_roots(), CUTS)
        .is_rejected("rule orbit, pair (1, 2): the orbit goes on past the 1 rows of cuts");
}

#[test]
fn orbit_with_a_row_too_many() {
    one_root()
        .repeat(&format!("{CUTS}/12"))
        .is_rejected("rule orbit, pair (1, 2): the orbit needs 13 rows of cuts, not 14");
}

#[test]
fn orbit_that_lacks_the_lattice_of_the_limit_point() {
    one_root()
        .set(&format!("{LIMIT}/lattice"), 13)
        .is_rejected("rule orbit, pair (1, 2): the orbit has no lattice 13");
}

/// θ¹³ fixes the first lattice, but stretches far past the bands.
#[test]
fn boxes_of_one_lattice_for_a_power_of_the_unit() {
    one_root().set(&format!("{UNITS}/0"), ["7", "12", "9"]).truncate(CUTS, 1).is_rejected(
        "rule boxes, pair (1, 2): the sizes 5700000000..7600000000 span less than a unit",
    );
}

#[test]
fn boxes_that_span_the_smaller_unit_alone() {
    three_roots().truncate(BANDS, 2).truncate(CUTS, 1).is_rejected(
        "rule boxes, pair (1, 2): the sizes 31000000..124000000 span less than a unit",
    );
}

/// θ times 5700000002 is 7550892358.94.
#[test]
fn boxes_one_size_short() {
    one_root().set(&format!("{BANDS}/1"), "7550892360").is_rejected(
        "rule boxes, pair (1, 2): the sizes 5700000000..7550892360 span less than a unit",
    );
}

/// θ is within 10⁻²¹ of ½, so a model with too few bits would put two points in one place. The limit
/// point is true, and is measured before the bands are looked at.
#[test]
fn boxes_after_a_limit_point_whose_points_nearly_coincide() {
    let units = json!([["800000000000000000007", "-10", "4"]]);
    let record = json!({
        "periodic": {"lo": "1", "hi": "2"},
        "euclidean_bound": {"lo": "4.828427", "hi": "4.828428"},
        "limit": {"units": units, "lattice": 0, "shape": "0", "size": "1000"},
        "cover": {"units": units, "bands": ["1000", "2000"], "cuts": [["-1", "0", "1"]]},
    });
    Forgery::of("true/kronecker-near-a-half")
        .set("/version", 2)
        .insert("/problem/supremum", json!({"tolerance": "1"}))
        .insert(RECORD, record)
        .insert(WORST, json!({"lo": "1", "hi": "2", "pair": [1, 2]}))
        .insert(WORST_BOUND, json!({"lo": "4.828427", "hi": "4.828428", "pair": [1, 2]}))
        .is_rejected("rule boxes, pair (1, 2): the sizes 1000..2000 span less than a unit");
}

#[test]
fn boxes_of_no_band() {
    one_root()
        .truncate(BANDS, 1)
        .is_rejected("rule boxes, pair (1, 2): the bands need two or more ascending sizes");
}

#[test]
fn boxes_whose_bands_turn_back() {
    three_roots()
        .swap(&format!("{BANDS}/0"), &format!("{BANDS}/1"))
        .is_rejected("rule boxes, pair (1, 2): the bands need two or more ascending sizes");
}

#[test]
fn boxes_with_a_gap_at_the_start_of_the_circle() {
    one_root()
        .set(&format!("{CUTS}/8/0"), "-0.999")
        .is_rejected("rule boxes, pair (1, 2), row 8: no box holds the least shape");
}

#[test]
fn boxes_with_a_gap_at_the_end_of_the_circle() {
    without_the_last(one_root(), &format!("{CUTS}/8"))
        .is_rejected("rule boxes, pair (1, 2), row 8: no box holds the greatest shape");
}

#[test]
fn boxes_with_a_gap_above_the_first_unit() {
    three_roots()
        .set(&format!("{CUTS}/1/0"), "0.52")
        .is_rejected("rule boxes, pair (1, 2), row 1: no box holds the least shape");
}

#[test]
fn boxes_with_a_gap_below_the_second_unit() {
    without_the_last(three_roots(), &format!("{CUTS}/1"))
        .is_rejected("rule boxes, pair (1, 2), row 1: no box holds the greatest shape");
}

#[test]
fn boxes_left_out_of_a_row() {
    one_root()
        .truncate(&format!("{CUTS}/8"), 0)
        .is_rejected("rule boxes, pair (1, 2), row 8: no box holds the least shape");
}

#[test]
fn boxes_that_turn_back() {
    one_root()
        .swap(&format!("{CUTS}/8/1"), &format!("{CUTS}/8/2"))
        .is_rejected("rule boxes, pair (1, 2), row 8: the cuts do not ascend");
}

/// The short way from one of these to the other misses nearly the whole circle.
#[test]
fn boxes_beyond_the_circle() {
    one_root().set(&format!("{CUTS}/0"), ["-1000", "1000"]).is_rejected(
        "rule boxes, pair (1, 2), row 0, shapes -1000..1000: the shape -1000 is not from -1 to 1",
    );
}

#[test]
fn boxes_joined_into_the_whole_circle() {
    one_root().set(&format!("{CUTS}/0"), ["-1", "1"]).is_rejected(
        "rule boxes, pair (1, 2), row 0, shapes -1..1: the shapes are too far apart for one box",
    );
}

#[test]
fn boxes_joined_past_a_right_angle() {
    one_root().set(&format!("{CUTS}/0"), ["-1", "0.1", "1"]).is_rejected(
        "rule boxes, pair (1, 2), row 0, shapes -1..0.1: the shapes are too far apart for one box",
    );
}

/// No size comes near a shape that reflects the plane.
#[test]
fn boxes_of_a_limit_point_with_a_negative_shape() {
    three_roots()
        .set(&format!("{LIMIT}/shape"), "-0.8")
        .is_rejected("rule boxes, pair (1, 2): the shape -0.8 is not positive");
}

/// Bands that start at 2 would leave no early size.
#[test]
fn depth_of_bands_that_skip_the_early_peak() {
    early_peak()
        .set(BANDS, ["3", "40"])
        .is_rejected("rule depth, pair (1, 2): the size 3 is too small to stand for the limit");
}

#[test]
fn depth_of_a_box_far_from_the_identity() {
    three_roots().insert(&format!("{CUTS}/0/0"), "1e-20").is_rejected("rule depth, pair (1, 2), row 0, shapes 1e-20..0.513: the size 31000000 is too small to stand for the limit");
}

#[test]
fn depth_of_a_limit_point() {
    one_root()
        .set(&format!("{LIMIT}/size"), "1000")
        .is_rejected("rule depth, pair (1, 2): the size 1000 is too small to stand for the limit");
}

/// All its boxes hold, as does its lower end.
#[test]
fn upper_end_that_skips_the_early_peak() {
    stating(early_peak(), "3.9", "4.49")
        .set("/problem/supremum/tolerance", "0.2")
        .set(&format!("{CUTS}/0"), fine_cuts())
        .is_rejected("rule upper-end, pair (1, 2): the ratio at size 2 is not proved at most 4.49");
}

/// A box for every 2% from the first unit's shape to the second's.
fn fine_cuts() -> Vec<String> {
    (-40..40).map(|step| format!("{:.4}", 1.02f64.powi(step))).collect()
}

#[test]
fn upper_end_below_the_limit_superior() {
    stating(one_root(), "17", "18.18").is_rejected("rule upper-end, pair (1, 2), row 0, shapes 0.51..0.55: the ratio at size 5700000000 is not proved at most 18.18");
}

/// One box has a bound of 19.96560. The rounded offsets must not let it pass.
#[test]
fn upper_end_a_millionth_below_the_bound_of_a_box() {
    stating(one_root(), "18.18102", "19.96558").is_rejected("rule upper-end, pair (1, 2), row 9, shapes -0.43..-0.27: the ratio at size 7011668137 is not proved at most 19.96558");
}

#[test]
fn upper_end_with_the_boxes_about_the_peak_joined() {
    one_root().set(&format!("{CUTS}/8"), ["-1", "-0.27", "0.27", "1"]).is_rejected("rule upper-end, pair (1, 2), row 8, shapes -1..-0.27: the ratio at size 7459895658 is not proved at most 19.96562");
}

#[test]
fn upper_end_with_the_boxes_of_a_later_band_joined() {
    let row = "/pairs/1/supremum/cover/cuts/3";
    three_roots().set(row, ["0.5", "2"]).is_rejected("rule upper-end, pair (1, 3), row 3, shapes 0.5..2: the ratio at size 13284492828 is not proved at most 9.895941");
}

#[test]
fn lower_end_overstated_in_the_limit() {
    stating(one_root(), "18.1812", "19.97")
        .is_rejected("rule lower-end, pair (1, 2): the limit point is not proved to reach 18.1812");
}

#[test]
fn lower_end_overstated_at_a_size() {
    stating(early_peak(), "4.494899", "4.495").is_rejected(
        "rule lower-end, pair (1, 2): the ratio at size 2 is not proved to reach 4.494899",
    );
}

#[test]
fn lower_end_at_another_lattice() {
    one_root().set(&format!("{LIMIT}/lattice"), 7).is_rejected(
        "rule lower-end, pair (1, 2): the limit point is not proved to reach 18.18102",
    );
}

#[test]
fn lower_end_at_another_shape() {
    three_roots().set(&format!("{LIMIT}/shape"), "0.9").is_rejected(
        "rule lower-end, pair (1, 2): the limit point is not proved to reach 3.497972",
    );
}

#[test]
fn lower_end_one_size_before_the_close_pair() {
    one_root().set(&format!("{LIMIT}/size"), "7459895657").is_rejected(
        "rule lower-end, pair (1, 2): the limit point is not proved to reach 18.18102",
    );
}

#[test]
fn lower_end_of_the_limit_claimed_for_a_size() {
    one_root()
        .remove(LIMIT)
        .insert(&format!("{RECORD}/size"), "7459895658")
        .insert(&format!("{WORST}/size"), "7459895658")
        .is_rejected("rule lower-end, pair (1, 2): the ratio at size 7459895658 is not proved to reach 18.18102");
}

#[test]
fn obligations_lower_end_without_a_witness() {
    one_root().remove(LIMIT).is_rejected(
        "rule obligations, pair (1, 2): a lower end has either a size or a limit point",
    );
}

#[test]
fn obligations_lower_end_with_both_witnesses() {
    early_peak().insert(LIMIT, one_root().get(LIMIT)).is_rejected(
        "rule obligations, pair (1, 2): a lower end has either a size or a limit point",
    );
}

#[test]
fn obligations_supremum_of_a_pair_left_out() {
    three_roots()
        .remove("/pairs/2/supremum")
        .is_rejected("rule obligations, pair (2, 3): the supremum is missing");
}

#[test]
fn obligations_supremum_not_asked_for() {
    one_root()
        .remove("/problem/supremum")
        .set("/version", 1)
        .is_rejected("rule obligations, pair (1, 2): the supremum is not asked for");
}

#[test]
fn obligations_supremum_left_out_of_the_summary() {
    one_root()
        .remove(WORST)
        .is_rejected("rule obligations, pair (1, 2): the summary's periodic_supremum is missing");
}

#[test]
fn width_past_the_tolerance() {
    one_root().set("/problem/supremum/tolerance", "0.098").is_rejected("rule width, pair (1, 2): the supremum is [18.18102, 19.96562], wider than the tolerance 0.098 allows");
}

#[test]
fn width_of_the_summary_past_the_tolerance() {
    one_root().set(&format!("{WORST}/hi"), "20").is_rejected("rule width, pair (1, 2): the summary's periodic_supremum is [18.18102, 20], wider than the tolerance 0.1 allows");
}

#[test]
fn enclosure_of_a_supremum_without_an_end() {
    one_root().enclose(SUPREMUM, "inf", "inf").is_rejected("rule enclosure, pair (1, 2): the supremum is [inf, inf], which is no finite range from 1 up");
}

#[test]
fn enclosure_of_a_supremum_below_one() {
    one_root().enclose(SUPREMUM, "-20", "-19").is_rejected("rule enclosure, pair (1, 2): the supremum is [-20, -19], which is no finite range from 1 up");
}

#[test]
fn enclosure_of_the_summary_above_the_lower_end() {
    one_root().set(&format!("{WORST}/lo"), "18.19").is_rejected("rule enclosure, pair (1, 2): the summary's periodic_supremum is 18.18102000…, not proved to lie in [18.19, 19.96562]");
}

#[test]
fn enclosure_of_the_euclidean_bound_from_the_lower_end() {
    one_root().enclose(BOUND, "43.892864", "43.892866").is_rejected("rule enclosure, pair (1, 2): euclidean_supremum_bound is 48.2012705851…, not proved to lie in [43.892864, 43.892866]");
}

#[test]
fn exact_square_of_a_supremum() {
    one_root()
        .insert(&format!("{SUPREMUM}/square"), "361")
        .is_rejected("rule exact-square, pair (1, 2): the supremum has no exact square");
}

#[test]
fn worst_supremum_of_a_cheaper_pair() {
    three_roots()
        .copy_enclosure(SUPREMUM, WORST)
        .set(&format!("{WORST}/pair"), json!([1, 2]))
        .is_rejected("rule worst, pair (1, 3): periodic_supremum is 9.061736000000000000000000… here, worse than the stated worst, 3.497972000000000000000000…");
}

#[test]
fn worst_early_peak_passed_off_as_the_limit() {
    early_peak().remove(&format!("{WORST}/size")).is_rejected("rule worst: the summary's periodic_supremum names pair (1, 2), which it does not range over");
}

#[test]
fn tolerance_of_zero() {
    one_root()
        .set("/problem/supremum/tolerance", "0")
        .is_refused("unsupported certificate: the tolerance must be from 0.0001 to 1, not 0");
}

#[test]
fn band_past_the_largest_size() {
    one_root().set(&format!("{BANDS}/1"), format!("2{}", "0".repeat(36))).is_refused("unsupported certificate: a size is 2000000000000000000000000000000000000, past the limit of 1000000000000000000000000000000000000");
}

#[test]
fn band_of_many_runs() {
    one_root().set(&format!("{BANDS}/1"), "190000000000").is_refused(
        "rule limit: the sizes of a band differ by more than the limit of 32 times (--no-work-limit allows more)",
    );
}

#[test]
fn determinant_of_ten_digits() {
    one_root().set("/problem/directions/1", "1:1000000001").is_refused("unsupported certificate: for the supremum, the determinant of directions 1 and 2 is 1000000001, past the limit of 1000000000");
}

#[test]
fn shape_of_thousands_of_digits() {
    one_root().set(&format!("{CUTS}/0/1"), "1e-9999").is_refused(
        "unsupported certificate: the number of bits in a shape is 33216, past the limit of 256",
    );
}

#[test]
fn unit_of_a_hundred_digits() {
    one_root().set(&format!("{UNITS}/0/0"), "1".repeat(100)).is_refused(
        "unsupported certificate: the number of digits in a unit is 100, past the limit of 60",
    );
}

#[test]
fn lattice_past_the_longest_orbit() {
    one_root().set(&format!("{LIMIT}/lattice"), 100_000).is_refused(
        "unsupported certificate: the place of a lattice is 100000, past the limit of 99999",
    );
}
