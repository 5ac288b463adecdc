//! False or malformed certificates of the kind `projections`.

use num_bigint::BigInt;
use serde_json::{Value, json};

use super::forgery::Forgery;
use crate::support::{items, number};

/// Five points at the sizes 2..5. In the cube each size has a run, and the second is no worst one.
const TABLE: &str = "true/projections-table";
/// 127 points in three coordinates, on the torus and in the cube.
const LATTICE: &str = "true/projections-lattice";
/// Of 120 triples it lists the worst for q, for ρ and for h, in this order.
const MANY: &str = "true/projections-many";
/// Of 105 pairs of square roots it lists the worst for q, to one digit.
const ROOTS: &str = "true/projections-many-roots";
const LEVELS: &str = "true/projections-own-units";
const CENTRED: &str = "true/projections-whole-vector";

/// Ends that are a unit of the eighth place outside these.
fn around(lo: f64, hi: f64) -> Value {
    json!({"lo": format!("{:.8}", lo - 1e-8), "hi": format!("{:.8}", hi + 1e-8)})
}

/// Recomputes each mesh ratio from its radii.
fn restate_ratios(runs: &mut [Value]) {
    for run in runs.iter_mut().filter(|run| run.get("mesh_ratio").is_some()) {
        let end = |radius: &str, end: &str| number(&run[radius][end]);
        let lo = end("covering", "lo") / end("separation", "hi");
        run["mesh_ratio"] = around(lo, end("covering", "hi") / end("separation", "lo"));
    }
}

/// The summary's entry for the worst of `runs`.
fn worst(runs: &[Value], quantity: &str) -> Value {
    let badness = |run: &&Value| match quantity {
        "least_distance" | "separation" => -number(&run[quantity]["lo"]),
        _ => number(&run[quantity]["hi"]),
    };
    let run = runs.iter().max_by(|a, b| badness(a).total_cmp(&badness(b))).unwrap();
    let mut entry = run[quantity].clone();
    let set = if items(&run["coordinates"]).len() == 2 { "pair" } else { "coordinates" };
    entry[set] = run["coordinates"].clone();
    let place = if run["level"].is_null() { "size" } else { "level" };
    entry[place] = run[place].clone();
    entry
}

impl Forgery {
    /// Makes the mesh ratios and the summary agree with the radii.
    fn restated(self) -> Self {
        let mut certificate = self.get("");
        for metric in ["periodic", "euclidean"] {
            if let Some(Value::Array(runs)) = certificate.get_mut(metric) {
                restate_ratios(runs);
            }
        }
        Self::whole(certificate.to_string()).summarized()
    }

    /// Makes the summary agree with the measurements.
    fn summarized(self) -> Self {
        let mut certificate = self.get("");
        for key in certificate["summary"].as_object().unwrap().clone().keys() {
            let (metric, quantity) = match key.as_str() {
                "least_distance" => ("euclidean", "least_distance"),
                _ => key.split_once('_').unwrap(),
            };
            certificate["summary"][key] = worst(items(&certificate[metric]), quantity);
        }
        Self::whole(certificate.to_string())
    }

    /// Names another closest pair, with all that follows from its squared distance `above`/`below`.
    fn with_pair(self, run: &str, pair: [&str; 2], above: u32, below: u32) -> Self {
        let root = |below: u32| {
            let root = (f64::from(above) / f64::from(below)).sqrt();
            let mut enclosure = around(root, root);
            enclosure["square"] = format!("{above}/{below}").into();
            enclosure
        };
        self.edit(run, |run| {
            run["closest"] = pair.into();
            run["least_distance"] = root(below);
            if let Some(separation) = run.get_mut("separation") {
                *separation = root(4 * below);
            }
        })
        .restated()
    }

    fn with_covering(self, run: &str, lo: &str, hi: &str) -> Self {
        self.enclose(&format!("{run}/covering"), lo, hi).restated()
    }

    /// A lattice with so many coordinates, whose sets have `length` of them.
    fn with_sets(self, length: usize, dimension: usize) -> Self {
        self.set("/problem/design/lattice/vector", vec!["1"; dimension])
            .set("/problem/projections", length)
    }
}

/// The lattice with a covering radius of 10⁻³⁰ in one metric.
fn tiny(metric: &str) -> Forgery {
    Forgery::of(LATTICE)
        .enclose(&format!("/{metric}/0/covering"), "1e-30", "1e-30")
        .enclose(&format!("/{metric}/0/mesh_ratio"), "9.426824e-30", "9.426825e-30")
        .summarized()
}

/// 2^−`bits`.
fn inverse_power(bits: u32) -> String {
    format!("1/{}", BigInt::from(2).pow(bits))
}

#[test]
fn obligations_level_not_asked_for() {
    Forgery::of(LATTICE).repeat("/periodic/0").set("/periodic/1/level", 2).is_rejected(
        "rule obligations: coordinates (1, 2, 3), level 2 is not asked for, or is out of order",
    );
}

#[test]
fn obligations_sets_out_of_order() {
    Forgery::of(MANY).swap("/euclidean/0", "/euclidean/1").is_rejected(
        "rule obligations: coordinates (1, 2, 7), size 5 is not asked for, or is out of order",
    );
}

#[test]
fn obligations_coordinate_past_the_last() {
    Forgery::of(MANY).set("/euclidean/2/coordinates", [3, 5, 11]).restated().is_rejected(
        "rule obligations: coordinates (3, 5, 11), size 5 is not asked for, or is out of order",
    );
}

#[test]
fn obligations_metric_not_asked_for() {
    Forgery::of(LATTICE).remove("/problem/euclidean").is_rejected(
        "rule obligations: coordinates (1, 2, 3), level 1 is not asked for, or is out of order",
    );
}

#[test]
fn obligations_run_without_a_size() {
    Forgery::of(TABLE)
        .remove("/euclidean/1/size")
        .is_rejected("rule obligations, coordinates (1, 2, 3), in the cube: the size is missing");
}

#[test]
fn obligations_level_with_a_run() {
    Forgery::of(LATTICE).insert("/periodic/0/through", "127").is_rejected(
        "rule obligations, coordinates (1, 2, 3), level 1: the end of the plateau is not asked for",
    );
}

#[test]
fn obligations_separation_missing() {
    Forgery::of(TABLE).remove("/euclidean/1/separation").is_rejected(
        "rule obligations, coordinates (1, 2, 3), in the cube: the separation is missing",
    );
}

#[test]
fn obligations_covering_missing() {
    Forgery::of(TABLE).remove("/euclidean/1/covering").is_rejected(
        "rule obligations, coordinates (1, 2, 3), in the cube: the covering radius is missing",
    );
}

#[test]
fn obligations_ratio_missing() {
    Forgery::of(TABLE).remove("/euclidean/1/mesh_ratio").is_rejected(
        "rule obligations, coordinates (1, 2, 3), in the cube: the mesh ratio is missing",
    );
}

#[test]
fn obligations_hole_missing() {
    Forgery::of(TABLE)
        .remove("/euclidean/1/hole")
        .is_rejected("rule obligations, coordinates (1, 2, 3), in the cube: the hole is missing");
}

#[test]
fn obligations_covering_without_a_tolerance() {
    Forgery::of(TABLE).remove("/problem/tolerance").is_rejected(
        "rule obligations, coordinates (1, 2, 3): the covering radius is not asked for",
    );
}

#[test]
fn obligations_separation_in_the_norm_1() {
    Forgery::of(LEVELS)
        .insert("/euclidean/0/separation", json!({"lo": "2", "hi": "2", "square": "4"}))
        .is_rejected(
            "rule obligations, coordinates (1, 2, 3), in the cube: the separation is not asked for",
        );
}

#[test]
fn obligations_summary_entry_missing() {
    Forgery::of(TABLE)
        .remove("/summary/periodic_covering")
        .is_rejected("rule obligations: the summary's periodic_covering is missing");
}

#[test]
fn obligations_summary_entry_invented() {
    Forgery::of(CENTRED)
        .edit("/summary", |summary| {
            summary["periodic_covering"] = summary["periodic_separation"].clone()
        })
        .is_rejected("rule obligations: the summary's periodic_covering is not asked for");
}

#[test]
fn tiling_run_repeated() {
    Forgery::of(TABLE).repeat("/euclidean/1").is_rejected(
        "rule tiling, coordinates (1, 2, 3), in the cube: two plateaus overlap, or are out of order",
    );
}

#[test]
fn tiling_size_skipped() {
    Forgery::of(TABLE).remove("/euclidean/1").is_rejected(
        "rule tiling, coordinates (1, 2, 3), in the cube: a level or size is not measured",
    );
}

#[test]
fn tiling_level_skipped() {
    Forgery::of(LATTICE).set("/problem/periodic", "1..2").is_rejected(
        "rule tiling, coordinates (1, 2, 3), level 2: a level or size is not measured",
    );
}

#[test]
fn tiling_run_past_the_sizes() {
    Forgery::of(TABLE).set("/euclidean/3/through", "6").is_rejected(
        "rule tiling, coordinates (1, 2, 3), in the cube: the plateau 5..6 is not among the sizes",
    );
}

#[test]
fn tiling_run_backwards() {
    Forgery::of(TABLE)
        .set("/periodic/2/through", "3")
        .is_rejected("rule tiling, coordinates (1, 2, 3): the plateau 4..3 is not among the sizes");
}

#[test]
fn tiling_negative_size() {
    Forgery::of(TABLE).set("/periodic/0/size", "-2").is_rejected(
        "rule tiling, coordinates (1, 2, 3): the plateau -2..2 is not among the sizes",
    );
}

/// It is 2 modulo 2⁶⁴.
#[test]
fn tiling_size_past_a_machine_word() {
    Forgery::of(TABLE).set("/periodic/0/through", "18446744073709551618").is_rejected(
        "rule tiling, coordinates (1, 2, 3): the plateau 2..18446744073709551618 is not among the \
         sizes",
    );
}

#[test]
fn tiling_no_set_listed_at_a_size() {
    Forgery::of(MANY)
        .set("/problem/euclidean", "4..5")
        .is_rejected("rule tiling: a level or size has no measurement");
}

#[test]
fn bounds_value_outside_own_units() {
    Forgery::of(LEVELS)
        .set("/problem/design/table/columns/1/high", "3")
        .is_rejected("rule bounds, column 2: \"4\" in row 0 is not between 0 and 3");
}

#[test]
fn bounds_own_side_of_length_zero() {
    Forgery::of(LEVELS)
        .set("/problem/design/table/columns/1/high", "0")
        .is_rejected("rule bounds, column 2: 0 is not below 0");
}

#[test]
fn enclosure_covering_reversed() {
    Forgery::of(TABLE).swap("/euclidean/1/covering/lo", "/euclidean/1/covering/hi").is_rejected(
        "rule enclosure, coordinates (1, 2, 3), in the cube: the covering radius is \
         [0.947839649595, 0.947839648649], which is no positive and finite range",
    );
}

#[test]
fn enclosure_covering_from_zero() {
    Forgery::of(TABLE).set("/euclidean/1/covering/lo", "0").is_rejected(
        "rule enclosure, coordinates (1, 2, 3), in the cube: the covering radius is [0, \
         0.947839649595], which is no positive and finite range",
    );
}

#[test]
fn enclosure_covering_infinite() {
    Forgery::of(TABLE).enclose("/euclidean/1/covering", "inf", "inf").is_rejected(
        "rule enclosure, coordinates (1, 2, 3), in the cube: the covering radius is [inf, inf], \
         which is no positive and finite range",
    );
}

#[test]
fn enclosure_negative_separation() {
    Forgery::of(TABLE).set("/euclidean/1/separation/lo", "-1").is_rejected(
        "rule enclosure, coordinates (1, 2, 3), in the cube: the separation is [-1, \
         0.367423462], which is no length",
    );
}

#[test]
fn enclosure_ratio_too_low() {
    Forgery::of(TABLE).set("/euclidean/1/mesh_ratio/hi", "2.5796927").is_rejected(
        "rule enclosure, coordinates (1, 2, 3), in the cube: the mesh ratio is not proved to \
         lie in [2.5796927, 2.5796927]",
    );
}

#[test]
fn enclosure_ratio_too_high() {
    Forgery::of(TABLE).set("/euclidean/1/mesh_ratio/lo", "2.5796928").is_rejected(
        "rule enclosure, coordinates (1, 2, 3), in the cube: the mesh ratio is not proved to \
         lie in [2.5796928, 2.5796928]",
    );
}

#[test]
fn enclosure_infinite_distance() {
    Forgery::of(ROOTS).enclose("/periodic/0/least_distance", "inf", "inf").is_rejected(
        "rule enclosure, pair (10, 15), size 3: the least distance is 0.15798…, not proved to \
         lie in [inf, inf]",
    );
}

#[test]
fn enclosure_separation_not_half() {
    Forgery::of(CENTRED).copy_enclosure("/periodic/0/least_distance", "/periodic/0/separation").restated().is_rejected("rule enclosure, coordinates (1, 2, 3, 4, 5), level 1: the separation is 0.5590169943…, \
         not proved to lie in [1.11803398, 1.11803399]");
}

#[test]
fn enclosure_wrong_norm() {
    Forgery::of(LEVELS).set("/problem/norm", "max").is_rejected(
        "rule enclosure, coordinates (1, 2, 3), size 5, in the cube: the least distance is \
         2.0000000000…, not proved to lie in [4, 4]",
    );
}

#[test]
fn enclosure_own_units_dropped() {
    Forgery::of(LEVELS).remove("/problem/own_units").is_rejected(
        "rule enclosure, coordinates (1, 2, 3), size 5, in the cube: the least distance is \
         1.0000000000…, not proved to lie in [4, 4]",
    );
}

#[test]
fn enclosure_own_units_added() {
    Forgery::of(MANY).insert("/problem/own_units", true).is_rejected(
        "rule enclosure, coordinates (1, 2, 7), size 5, in the cube: the least distance is \
         23.4520787991…, not proved to lie in [0.234520787, 0.234520788]",
    );
}

/// The shortest vector of the lattice has length 1, but joins the origin to its own copy.
#[test]
fn enclosure_whole_vector_as_the_shortest() {
    Forgery::of(CENTRED).with_pair("/periodic/0", ["0", "1"], 1, 1).is_rejected(
        "rule enclosure, coordinates (1, 2, 3, 4, 5), level 1: the least distance is \
         1.1180339887…, not proved to lie in [0.99999999, 1.00000001]",
    );
}

/// The least distance is wide enough to hold both pairs, and the separation only the farther.
#[test]
fn enclosure_second_closest_pair_within_the_digits() {
    Forgery::of(ROOTS)
        .set("/problem/design/alpha/alpha", ["sqrt(3)", "sqrt(13)"])
        .set("/periodic/0/coordinates", [1, 2])
        .set("/periodic/0/closest", ["0", "2"])
        .enclose("/periodic/0/least_distance", "0.47", "0.51")
        .enclose("/periodic/0/separation", "0.254", "0.255")
        .restated()
        .is_rejected(
            "rule enclosure, pair (1, 2), size 3, at the end of the plateau: the separation is \
         0.23842…, not proved to lie in [0.254, 0.255]",
        );
}

/// It is the true square, which nothing proves.
#[test]
fn exact_square_of_a_covering() {
    Forgery::of(TABLE).insert("/euclidean/1/covering/square", "0.8984").is_rejected(
        "rule exact-square, coordinates (1, 2, 3), in the cube: the covering radius has no \
         exact square",
    );
}

#[test]
fn exact_square_of_a_ratio() {
    Forgery::of(TABLE).insert("/euclidean/1/mesh_ratio/square", "4492/675").is_rejected(
        "rule exact-square, coordinates (1, 2, 3), in the cube: the mesh ratio has no exact \
         square",
    );
}

#[test]
fn exact_square_of_irrational_points() {
    Forgery::of(ROOTS).insert("/periodic/0/least_distance/square", "0.025").is_rejected(
        "rule exact-square, pair (10, 15), size 3: the exact square of the least distance is \
         none, not 0.025",
    );
}

#[test]
fn width_past_the_tolerance() {
    Forgery::of(TABLE)
        .with_covering("/euclidean/1", "0.947839648649", "0.94783964965")
        .is_rejected(
            "rule width, coordinates (1, 2, 3), in the cube: the covering radius is \
         [0.947839648649, 0.94783964965], wider than the tolerance 1e-9 allows",
        );
}

#[test]
fn width_of_a_ratio() {
    Forgery::of(TABLE).set("/euclidean/1/mesh_ratio/hi", "2.5797").is_rejected(
        "rule width, coordinates (1, 2, 3), in the cube: the mesh ratio is [2.5796927, 2.5797], \
         wider than its radii and the digits allow",
    );
}

#[test]
fn worst_entry_of_no_measurement() {
    Forgery::of(TABLE).set("/summary/euclidean_covering/size", "3").is_rejected(
        "rule worst: the summary's euclidean_covering is not that of the measurement that it \
         names",
    );
}

#[test]
fn worst_covering_of_another_size() {
    Forgery::of(TABLE)
        .copy_enclosure("/euclidean/1/covering", "/summary/euclidean_covering")
        .set("/summary/euclidean_covering/size", "3")
        .is_rejected(
            "rule worst: euclidean_covering is 1.044030650641000000000000… here, worse than the \
         stated worst, 0.947839648649000000000000…",
        );
}

#[test]
fn worst_separation_of_another_size() {
    Forgery::of(TABLE)
        .copy_enclosure("/euclidean/1/separation", "/summary/euclidean_separation")
        .set("/summary/euclidean_separation/size", "3")
        .is_rejected(
            "rule worst: euclidean_separation is 0.364005494464025913554865… here, worse than the \
         stated worst, 0.367423461417476714729592…",
        );
}

#[test]
fn worst_set_for_the_separation_left_out() {
    Forgery::of(MANY).remove("/euclidean/0").restated().is_rejected(
        "rule worst, coordinates (1, 2, 6), in the cube: least_distance is \
         0.247790233867277343913369… here, worse than the stated worst, \
         0.261916017074175896990862…",
    );
}

/// The second worst set is listed, and all is true of it. The worst has the distance 0.158, which is within
/// those ends, but its separation is below the summary's.
#[test]
fn worst_set_hidden_by_a_wide_least_distance() {
    Forgery::of(ROOTS)
        .set("/periodic/0/coordinates", [9, 15])
        .enclose("/periodic/0/least_distance", "0.15", "0.162")
        .enclose("/periodic/0/separation", "0.08051", "0.08054")
        .restated()
        .is_rejected(
            "rule worst, pair (10, 15): least_distance is 0.157986895440309499383246… here, worse \
         than the stated worst, 0.161020000000000000000000…",
        );
}

/// The listed set keeps its distance at the size 4, where another falls below it.
#[test]
fn worst_set_falls_inside_a_run() {
    Forgery::of(ROOTS)
        .set("/problem/periodic", "3..4")
        .set("/periodic/0/through", "4")
        .is_rejected(
            "rule worst, pair (4, 6): least_distance is 0.0803096978929737029956337… here, worse \
         than the stated worst, 0.157960000000000000000000…",
        );
}

#[test]
fn distinct_directions_of_lattices_in_three_coordinates() {
    Forgery::of("version-3/nested")
        .set("/problem/design/nested/directions/1", "1:0")
        .is_rejected("rule distinct-directions: directions 1 and 2 are both 1:0");
}

#[test]
fn distinct_directions_of_a_sequence_in_any_coordinates() {
    Forgery::of("version-3/kronecker")
        .set("/problem/design/kronecker/directions/1", "1:0")
        .is_rejected("rule distinct-directions: directions 1 and 2 are both 1:0");
}

#[test]
fn admissible_in_three_coordinates() {
    Forgery::of("version-3/nested")
        .set("/problem/design/nested/directions/1", "4:-1")
        .is_rejected("rule admissible: a + b·4 is 0 modulo 11 for 4:-1");
}

/// In own units, the bounds change no distance.
#[test]
fn enclosure_in_own_units_between_fractions() {
    Forgery::of(LEVELS)
        .set("/problem/design/table/columns/0/low", "-7/3")
        .set("/problem/design/table/columns/0/high", "9/2")
        .enclose("/euclidean/0/least_distance", "5", "5")
        .summarized()
        .is_rejected(
            "rule enclosure, coordinates (1, 2, 3), size 5, in the cube: the least distance is \
             4.0000000000…, not proved to lie in [5, 5]",
        );
}

#[test]
fn closest_pair_descending() {
    Forgery::of(TABLE).set("/euclidean/1/closest", ["2", "1"]).is_rejected(
        "rule closest-pair, coordinates (1, 2, 3), size 3, in the cube: 2 and 1 are not \
         ascending indices below 3",
    );
}

#[test]
fn closest_pair_of_one_point() {
    Forgery::of(TABLE).with_pair("/euclidean/1", ["1", "1"], 27, 50).is_rejected(
        "rule closest-pair, coordinates (1, 2, 3), size 3, in the cube: 1 and 1 are not \
         ascending indices below 3",
    );
}

#[test]
fn closest_pair_past_the_prefix() {
    Forgery::of(TABLE).with_pair("/euclidean/1", ["1", "3"], 53, 100).is_rejected(
        "rule closest-pair, coordinates (1, 2, 3), size 3, in the cube: 1 and 3 are not \
         ascending indices below 3",
    );
}

#[test]
fn closest_pair_negative() {
    Forgery::of(TABLE).set("/euclidean/1/closest/0", "-1").is_rejected(
        "rule closest-pair, coordinates (1, 2, 3), size 3, in the cube: -1 and 2 are not \
         ascending indices below 3",
    );
}

#[test]
fn closest_pair_past_a_machine_word() {
    Forgery::of(TABLE).set("/euclidean/1/closest/1", "18446744073709551618").is_rejected(
        "rule closest-pair, coordinates (1, 2, 3), size 3, in the cube: 1 and \
         18446744073709551618 are not ascending indices below 3",
    );
}

#[test]
fn closest_pair_a_whole_vector_apart() {
    Forgery::of(CENTRED).with_pair("/periodic/0", ["0", "2"], 1, 1).is_rejected(
        "rule closest-pair, coordinates (1, 2, 3, 4, 5), level 1: 0 and 2 are not ascending \
         indices below 2",
    );
}

#[test]
fn closest_pair_negative_in_a_lattice() {
    Forgery::of(LATTICE).set("/periodic/0/closest", ["-1", "0"]).is_rejected(
        "rule closest-pair, coordinates (1, 2, 3), level 1: -1 and 0 are not ascending indices \
         below 127",
    );
}

#[test]
fn closest_pair_of_one_point_in_a_lattice() {
    Forgery::of(LATTICE).set("/periodic/0/closest", ["1", "1"]).is_rejected(
        "rule closest-pair, coordinates (1, 2, 3), level 1: 1 and 1 are not ascending indices \
         below 127",
    );
}

/// The squares are 0.54 and 0.53.
#[test]
fn closest_pair_second_closest() {
    Forgery::of(TABLE).with_pair("/euclidean/2", ["1", "2"], 27, 50).is_rejected(
        "rule closest-pair, coordinates (1, 2, 3), size 4, in the cube: two points are \
         0.728010988928051827109730… apart, nearer than the named two",
    );
}

#[test]
fn closest_pair_second_closest_on_the_torus() {
    Forgery::of(TABLE).with_pair("/periodic/2", ["0", "2"], 17, 100).is_rejected(
        "rule closest-pair, coordinates (1, 2, 3), size 4: two points are \
         0.374165738677394138558374… apart, nearer than the named two",
    );
}

#[test]
fn closest_pair_second_closest_in_the_norm_1() {
    Forgery::of(LEVELS).with_pair("/euclidean/0", ["0", "1"], 36, 1).is_rejected(
        "rule closest-pair, coordinates (1, 2, 3), size 5, in the cube: two points are \
         4.000000000000000000000000… apart, nearer than the named two",
    );
}

#[test]
fn closest_pair_second_shortest_vector() {
    Forgery::of(LATTICE).with_pair("/periodic/0", ["0", "25"], 741, 127 * 127).is_rejected(
        "rule closest-pair, coordinates (1, 2, 3), level 1: two points are \
         0.212160528902479992757245… apart, nearer than the named two",
    );
}

/// Points 0 and 2 coincide.
#[test]
fn closest_pair_of_a_lattice_that_repeats() {
    Forgery::of(CENTRED)
        .set("/problem/design/lattice/base", "4")
        .set("/problem/design/lattice/vector", ["2"; 5])
        .is_rejected(
            "rule closest-pair, coordinates (1, 2, 3, 4, 5), level 1: two points are \
         0.000000000000000000000000… apart, nearer than the named two",
        );
}

#[test]
fn closest_pair_of_a_lattice_of_few_points() {
    Forgery::of(CENTRED)
        .set("/problem/design/lattice/base", "4")
        .set("/periodic/0/closest/1", "2")
        .is_rejected(
            "rule closest-pair, coordinates (1, 2, 3, 4, 5), level 1: two points are \
         0.559016994374947424102293… apart, nearer than the named two",
        );
}

#[test]
fn closest_pair_falls_inside_a_run() {
    Forgery::of(TABLE).remove("/euclidean/2").set("/euclidean/1/through", "4").is_rejected(
        "rule closest-pair, coordinates (1, 2, 3), size 3, in the cube: two points are \
         0.728010988928051827109730… apart, nearer than the named two",
    );
}

#[test]
fn deepest_hole_of_two_coordinates() {
    Forgery::of(TABLE).truncate("/euclidean/1/hole", 2).is_rejected(
        "rule deepest-hole, coordinates (1, 2, 3), in the cube: the length of the hole must be \
         3, not 2",
    );
}

/// Outside, it is even a little deeper.
#[test]
fn deepest_hole_below_the_region() {
    Forgery::of(TABLE).set("/euclidean/1/hole/1", "-1e-9999").is_rejected(
        "rule deepest-hole, coordinates (1, 2, 3), size 3, in the cube: the hole is outside the \
         region",
    );
}

#[test]
fn deepest_hole_above_the_region() {
    Forgery::of(TABLE).set("/euclidean/0/hole/1", "1e9999").is_rejected(
        "rule deepest-hole, coordinates (1, 2, 3), size 2, in the cube: the hole is outside the \
         region",
    );
}

#[test]
fn deepest_hole_a_copy_outside_the_torus() {
    Forgery::of(TABLE).set("/periodic/1/hole/1", "1.4").is_rejected(
        "rule deepest-hole, coordinates (1, 2, 3), size 3: the hole is outside the region",
    );
}

#[test]
fn deepest_hole_outside_a_lattice() {
    Forgery::of(LATTICE).set("/periodic/0/hole/0", "1.077717155434").is_rejected(
        "rule deepest-hole, coordinates (1, 2, 3), level 1: the hole is outside the region",
    );
}

/// The radius is √0.8984 = 0.947839648885822…
#[test]
fn deepest_hole_overstated_by_a_hair() {
    Forgery::of(TABLE).with_covering("/euclidean/1", "0.94783964888583", "0.947839649").is_rejected("rule deepest-hole, coordinates (1, 2, 3), size 3, in the cube: point 1 is too near the \
         hole for its radius");
}

#[test]
fn deepest_hole_understated_by_a_hair() {
    Forgery::of(TABLE).with_covering("/euclidean/1", "0.947839648", "0.94783964888582").is_rejected("rule deepest-hole, coordinates (1, 2, 3), size 3, in the cube: some point is not shown \
         to lie within the covering radius of the design");
}

/// The radius is √0.343178 = 0.585813963643749…
#[test]
fn deepest_hole_overstated_on_the_torus() {
    Forgery::of(TABLE).with_covering("/periodic/1", "0.58581396364375", "0.585813964").is_rejected(
        "rule deepest-hole, coordinates (1, 2, 3), size 3: point 0 is too near the hole for its \
         radius",
    );
}

#[test]
fn deepest_hole_understated_on_the_torus() {
    Forgery::of(TABLE).with_covering("/periodic/1", "0.585813963", "0.58581396364374").is_rejected(
        "rule deepest-hole, coordinates (1, 2, 3), size 3: some point is not shown to lie \
         within the covering radius of the design",
    );
}

/// The radius is 0.14671795528…
#[test]
fn deepest_hole_overstated_in_a_lattice() {
    Forgery::of(LATTICE).with_covering("/periodic/0", "0.14671795529", "0.146717956").is_rejected(
        "rule deepest-hole, coordinates (1, 2, 3), level 1: a point is too near the hole for \
         its radius",
    );
}

#[test]
fn deepest_hole_understated_in_a_lattice() {
    Forgery::of(LATTICE).with_covering("/periodic/0", "0.146717955", "0.14671795528").is_rejected(
        "rule deepest-hole, coordinates (1, 2, 3), level 1: some point is not shown to lie \
         within the covering radius of the design",
    );
}

/// The corner is √0.86 deep, as the lower end says.
#[test]
fn deepest_hole_second_deepest_corner() {
    Forgery::of(TABLE).set("/euclidean/0/hole", ["0", "0", "0"]).with_covering("/euclidean/0", "0.9273618495", "0.92736185").is_rejected("rule deepest-hole, coordinates (1, 2, 3), size 2, in the cube: some point is not shown \
         to lie within the covering radius of the design");
}

#[test]
fn deepest_hole_below_the_grid() {
    tiny("euclidean").is_rejected(
        "rule deepest-hole, coordinates (1, 2, 3), level 1, in the cube: the covering radius is \
         too small to be proved",
    );
}

#[test]
fn deepest_hole_below_the_bits_of_a_cell() {
    tiny("periodic").is_rejected(
        "rule deepest-hole, coordinates (1, 2, 3), level 1: the covering radius is too small",
    );
}

#[test]
fn deepest_hole_worst_set_left_out() {
    Forgery::of(MANY).remove("/euclidean/2").restated().is_rejected(
        "rule deepest-hole, coordinates (1, 4, 9), size 5, in the cube: some point is not shown \
         to lie within the covering radius of the design",
    );
}

/// Its separation and its covering radius are both within the listed ones.
#[test]
fn deepest_hole_worst_set_for_the_ratio_left_out() {
    Forgery::of(MANY).remove("/euclidean/1").restated().is_rejected(
        "rule deepest-hole, coordinates (1, 4, 6), size 5, in the cube: some point is not shown \
         to lie within the covering radius of the design",
    );
}

/// The hole is point 2⁹⁹ of a line, too many steps away to be counted.
#[test]
fn span_hole_far_from_the_origin() {
    Forgery::of(LATTICE).set("/problem/periodic", "100").set("/problem/design/lattice", json!({"vector": ["1", "0", "0"], "base": "2"}))
.set("/periodic/0/level", 100).set("/periodic/0/hole", ["0.5", "0", "0"])
.set("/periodic/0/least_distance", json!({"lo": "7.888609e-31", "hi": "7.88861e-31", "square": inverse_power(200)}))
.set("/periodic/0/separation", json!({"lo": "3.944304e-31", "hi": "3.944305e-31", "square": inverse_power(202)}))
.enclose("/periodic/0/covering", "0.4", "0.4").enclose("/periodic/0/mesh_ratio", "1.0141203e30", "1.0141207e30").summarized().is_rejected("rule span, coordinates (1, 2, 3), level 100: the advised basis is far from reduced, or \
         the hole from 0");
}

#[test]
fn no_coordinates() {
    Forgery::of(LATTICE).set("/problem/projections", 0).is_refused(
        "unsupported certificate: the number of coordinates of a projection must be at least 1, \
         not 0",
    );
}

#[test]
fn more_coordinates_than_the_design() {
    Forgery::of(LATTICE).set("/problem/projections", 4).is_refused(
        "unsupported certificate: the number of coordinates of a projection is 4, past the \
         limit of 3",
    );
}

#[test]
fn no_metric() {
    Forgery::of(CENTRED)
        .remove("/problem/periodic")
        .is_refused("unsupported certificate: no level or size is measured");
}

#[test]
fn norm_1_on_the_torus() {
    Forgery::of(CENTRED).set("/problem/norm", "1").is_refused(
        "unsupported certificate: the norms 1 and max give the least distance in the cube, and \
         nothing else",
    );
}

#[test]
fn norm_1_with_a_covering() {
    Forgery::of(LEVELS).insert("/problem/tolerance", "1").is_refused(
        "unsupported certificate: the norms 1 and max give the least distance in the cube, and \
         nothing else",
    );
}

#[test]
fn own_units_of_a_lattice() {
    Forgery::of(LATTICE)
        .insert("/problem/own_units", true)
        .is_refused("unsupported certificate: only a table has units of its own");
}

#[test]
fn one_alpha() {
    Forgery::of(ROOTS)
        .truncate("/problem/design/alpha/alpha", 1)
        .is_refused("unsupported certificate: the number of coordinates must be at least 2, not 1");
}

#[test]
fn negative_tolerance() {
    Forgery::of(LATTICE).set("/problem/tolerance", "-1").is_refused(
        "unsupported certificate: the tolerance -1 is below the limit of 1e-12 times the \
         longest side of the region; give a coarser one",
    );
}

#[test]
fn tolerance_too_fine_for_own_units() {
    Forgery::of(MANY)
        .insert("/problem/own_units", true)
        .set("/problem/tolerance", "9e-11")
        .is_refused(
            "unsupported certificate: the tolerance 9e-11 is below the limit of 1e-12 times the \
         longest side of the region; give a coarser one",
        );
}

#[test]
fn size_past_the_table() {
    Forgery::of(TABLE)
        .set("/problem/euclidean", "2..6")
        .is_refused("unsupported certificate: a size of the table is 6, past the limit of 5");
}

#[test]
fn covering_in_33_coordinates() {
    Forgery::of(LATTICE).remove("/problem/periodic").with_sets(33, 33).is_refused(
        "unsupported certificate: the number of coordinates for a covering radius is 33, past \
         the limit of 32",
    );
}

#[test]
fn cell_in_17_coordinates() {
    Forgery::of(LATTICE).with_sets(17, 17).is_refused(
        "unsupported certificate: the number of coordinates for a covering radius is 17, past \
         the limit of 16",
    );
}

#[test]
fn huge_count_of_sets() {
    Forgery::of(CENTRED).with_sets(128, 256).is_refused(
        "unsupported certificate: the number of projections × levels or sizes is over 2^64, \
         past the limit of 4194304",
    );
}

#[test]
fn huge_list_of_points() {
    Forgery::of(ROOTS).set("/problem/periodic", "16777217").is_refused(
        "unsupported certificate: more than 16777216 points would have to be listed, past the \
         limit",
    );
}

#[test]
fn huge_list_of_a_lattice() {
    Forgery::of(LATTICE).set("/problem/euclidean", "100").is_refused(
        "unsupported certificate: more than 16777216 points would have to be listed, past the \
         limit",
    );
}

#[test]
fn long_list_of_points() {
    Forgery::of(ROOTS).set("/problem/periodic", "4194305").is_refused(
        "rule limit: more than 4194304 points would have to be listed, past the limit \
         (--no-work-limit allows more)",
    );
}

/// The names of the sets alone would take 5 GB.
#[test]
fn long_sets() {
    Forgery::of(ROOTS)
        .set("/problem/design/alpha/alpha", vec!["1/2"; 256])
        .set("/problem/projections", 253)
        .is_refused(
            "rule limit: the number of projections × their coordinates × levels or sizes is \
         699170560, past the limit of 16777216 (--no-work-limit allows more)",
        );
}

#[test]
fn huge_work_of_a_cell() {
    Forgery::of(LATTICE).with_sets(16, 16).is_refused(
        "rule limit: the work is expected to be past the limit (--no-work-limit allows more)",
    );
}

#[test]
fn huge_work_of_all_sets() {
    Forgery::of(ROOTS)
        .set("/problem/periodic", "4000000")
        .set("/problem/projections", 4)
        .is_refused(
            "rule limit: the work is expected to be past the limit (--no-work-limit allows more)",
        );
}
