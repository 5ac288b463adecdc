//! Tables of points. Brute force makes the true certificates, and gives false witnesses their radii.
//!
//! In `five_points` the separation of the first pair falls at sizes 3 and 5, in the square.

use super::forgery::Forgery;
use crate::support::table::{Table, Witnesses, exact};

const RUN: &str = "/pairs/0/euclidean/0";

fn five_points() -> Table {
    let columns = ["0.1 0.9 0.4 0.8 1/2", "0.2 0.9 0.5 0.1 0.6", "0 0.3 0.95 0.6 0.1"];
    Table { sizes: 2..=5, periodic: true, ..Table::new(&columns) }
}

/// A grid of 3 × 3 whose middle point is at this x.
fn grid(middle: &str) -> Table {
    Table::new(&[&format!("0 0.5 1 0 {middle} 1 0 0.5 1"), "0 0 0 0.5 0.5 0.5 1 1 1"])
}

fn truth(table: &Table) -> Forgery {
    Forgery::of_true_text(table.certificate(&table.witnesses()).to_string())
}

/// The certificate that agrees in all its numbers with witnesses that `change` has made false.
fn with_witnesses(table: &Table, change: impl FnOnce(&mut Vec<Witnesses>)) -> Forgery {
    let mut witnesses = table.witnesses();
    change(&mut witnesses);
    truth(table).edit("", |certificate| *certificate = table.certificate(&witnesses))
}

#[test]
fn bounds_equal() {
    truth(&five_points())
        .set("/problem/columns/1/high", "0")
        .is_rejected("rule bounds, column 2: 0 is not below 0");
}

#[test]
fn bounds_reversed() {
    truth(&grid("0.5"))
        .swap("/problem/columns/0/low", "/problem/columns/0/high")
        .is_rejected("rule bounds, column 1: 1 is not below 0");
}

#[test]
fn bounds_value_just_above() {
    truth(&grid("0.5")).set("/problem/columns/1/high", "0.99999999999999999999").is_rejected(
        "rule bounds, column 2: \"1\" in row 6 is not between 0 and 0.99999999999999999999",
    );
}

#[test]
fn bounds_long_value_just_below() {
    truth(&grid("0.5"))
        .replace("\"0 0.5 1 0", "\"-1p-900 0.5 1 0")
        .is_rejected("rule bounds, column 1: \"-1p-900\" in row 0 is not between 0 and 1");
}

#[test]
fn bounds_row_that_is_not_measured() {
    truth(&Table { sizes: 2..=2, ..Table::new(&["0 1 0.5", "0 1 0.25"]) })
        .replace("0 1 0.25", "0 1 -0.25")
        .is_rejected("rule bounds, column 2: \"-0.25\" in row 2 is not between 0 and 1");
}

#[test]
fn enclosure_wider_bounds() {
    truth(&grid("0.5")).set("/problem/columns/0/low", "-1").is_rejected(
        "rule enclosure, pair (1, 2), size 9, in the square: the separation is 0.12500000…, \
         not proved to lie in [250000e-6, 250001e-6]",
    );
}

#[test]
fn exact_square_point_moved_unseen() {
    truth(&grid("0.5"))
        .replace("\"0 0.5 1 0", "\"0 0.500000000000000000000001 1 0")
        .is_rejected("rule exact-square, pair (1, 2), size 9, in the square: the exact square of the \
         separation is \
         250000000000000000000001000000000000000000000001/4000000000000000000000000000000000000000000000000, \
         not 1/16");
}

#[test]
fn enclosure_finite_ratio_of_a_repeat() {
    truth(&Table::new(&["0.5 0 1/2", "0.25 0 2.5e-1"]))
        .enclose(&format!("{RUN}/mesh_ratio"), "1e9", "1e9")
        .is_rejected(
            "rule enclosure, pair (1, 2), size 3, in the square: the mesh ratio is inf, not \
         proved to lie in [1e9, 1e9]",
        );
}

#[test]
fn obligations_pair_left_out() {
    truth(&five_points())
        .remove("/pairs/1")
        .is_rejected("rule obligations: pair [2, 3] stands where [1, 3] is due");
}

#[test]
fn obligations_summary_without_the_torus() {
    truth(&five_points()).remove("/summary/periodic_covering").is_rejected(
        "rule obligations, pair (1, 2), size 2: the summary's periodic_covering is missing",
    );
}

#[test]
fn tiling_last_run_left_out() {
    truth(&five_points())
        .truncate("/pairs/0/euclidean", 2)
        .is_rejected("rule tiling, pair (1, 2), in the square: no plateau covers size 5");
}

#[test]
fn tiling_torus_left_out() {
    truth(&five_points())
        .remove("/pairs/2/periodic")
        .is_rejected("rule tiling, pair (2, 3): no plateau covers size 2");
}

#[test]
fn tiling_torus_not_asked_for() {
    truth(&five_points())
        .set("/problem/periodic", false)
        .is_rejected("rule tiling, pair (1, 2): the plateau from 2 is not asked for");
}

#[test]
fn tiling_run_past_the_table() {
    truth(&grid("0.5")).set(&format!("{RUN}/through"), "10").is_rejected(
        "rule tiling, pair (1, 2), in the square: the plateau 9..10 should go from 9 to at most 9",
    );
}

#[test]
fn worst_separation_is_not_the_least() {
    truth(&five_points())
        .copy_enclosure(&format!("{RUN}/separation"), "/summary/euclidean_separation")
        .edit("/summary/euclidean_separation", |worst| {
            worst["pair"] = [1, 2].into();
            worst["size"] = "2".into();
        })
        .is_rejected(
            "rule worst, pair (1, 2), size 3, in the square: euclidean_separation is \
         0.212132034355964257320253… here, worse than the stated worst, \
         0.531507290636732470399956…",
        );
}

#[test]
fn worst_torus_not_measured() {
    let forgery = truth(&grid("0.5"));
    let ratio = forgery.get("/summary/euclidean_mesh_ratio");
    forgery.insert("/summary/periodic_mesh_ratio", ratio).is_rejected(
        "rule worst: the summary's periodic_mesh_ratio names pair (1, 2), size 9, which it \
         does not range over",
    );
}

#[test]
fn closest_pair_one_row_twice() {
    truth(&grid("0.5")).set(&format!("{RUN}/closest"), ["1", "1"]).is_rejected(
        "rule closest-pair, pair (1, 2), size 9, in the square: 1 and 1 are not ascending \
         indices below 9",
    );
}

#[test]
fn closest_pair_row_that_comes_later() {
    truth(&five_points()).set("/pairs/0/euclidean/1/closest", ["2", "3"]).is_rejected(
        "rule closest-pair, pair (1, 2), size 3, in the square: 2 and 3 are not ascending \
         indices below 3",
    );
}

/// The second run is stretched over the third, whose last point makes a nearer pair.
#[test]
fn closest_pair_fall_hidden_in_a_run() {
    with_witnesses(&five_points(), |runs| {
        runs.remove(2);
        runs[1].sizes = 3..=5;
    })
    .is_rejected(
        "rule closest-pair, pair (1, 2), size 3, in the square: rows 2 and 4 are \
         0.141421356237309504880168… apart, nearer than the named points at \
         0.424264068711928514640506…",
    );
}

#[test]
fn closest_pair_nearer_by_less_than_the_grid() {
    with_witnesses(&grid("0.500000000000000000000001"), |runs| runs[0].closest = [0, 1])
        .is_rejected(
            "rule closest-pair, pair (1, 2), size 9, in the square: rows 4 and 5 are \
         0.499999999999999999999999… apart, nearer than the named points at \
         0.500000000000000000000000…",
        );
}

#[test]
fn closest_pair_within_a_cluster() {
    with_witnesses(&Table::new(&["0 3e-50 1 5e-50", "0 0 1 0"]), |runs| runs[0].closest = [0, 1])
        .is_rejected(
            "rule closest-pair, pair (1, 2), size 4, in the square: rows 1 and 3 are \
         0.0000000000000000000000000000000000000000000000000200000000000000000000000… apart, \
         nearer than the named points at \
         0.0000000000000000000000000000000000000000000000000300000000000000000000000…",
        );
}

/// Opposite corners are one point of the torus.
#[test]
fn closest_pair_across_the_edge() {
    let table = Table { periodic: true, ..Table::new(&["0 0.4 1", "1 0.5 0"]) };
    with_witnesses(&table, |runs| runs[1].closest = [0, 1]).is_rejected(
        "rule closest-pair, pair (1, 2), size 3: rows 0 and 2 are 0.000000000000000000000000… \
         apart, nearer than the named points at 0.640312423743284868648821…",
    );
}

#[test]
fn deepest_hole_outside_the_square() {
    with_witnesses(&grid("0.5"), |runs| runs[0].hole = ["1/2", "3/2"].map(exact)).is_rejected(
        "rule deepest-hole, pair (1, 2), size 9, in the square: (1/2, 3/2) is outside the \
         unit square",
    );
}

#[test]
fn deepest_hole_on_a_repeated_point() {
    with_witnesses(&Table::new(&["0 0", "1 1"]), |runs| runs[0].hole = ["0", "1"].map(exact))
        .is_rejected(
            "rule deepest-hole, pair (1, 2), size 2, in the square: the hole is one of the points",
        );
}

/// The middle point has moved right, so the holes on the left are the deeper, by about 10⁻²⁴.
#[test]
fn deepest_hole_that_nearly_ties() {
    with_witnesses(&grid("0.500000000000000000000001"), |runs| {
        runs[0].hole = ["3/4", "1/4"].map(exact);
    })
    .is_rejected(
        "rule deepest-hole, pair (1, 2), size 9, in the square: some hole has a radius above \
         0.353553390593273762200421…",
    );
}

/// The hole of the last size is deep at the first size too, but not the deepest.
#[test]
fn deepest_hole_of_a_later_size() {
    let table = Table { sizes: 2..=3, ..Table::new(&["0 0.1 1", "0 0.1 1"]) };
    with_witnesses(&table, |runs| runs[0].hole = ["0", "1"].map(exact)).is_rejected(
        "rule deepest-hole, pair (1, 2), size 2, in the square: some hole has a radius above \
         0.905538513813741662657380…",
    );
}

/// The three points lie in a small disc, but the corner (1, 1) is outside their hull.
#[test]
fn deepest_hole_outside_the_hull() {
    let table = Table::new(&["0.49 0.5 0.49", "0.49 0.49 0.5"]);
    with_witnesses(&table, |runs| runs[0].hole = ["0.999", "1"].map(exact)).is_rejected(
        "rule deepest-hole, pair (1, 2), size 3, in the square: some hole has a radius above \
         0.713499124035902373440553…",
    );
}

#[test]
fn deepest_hole_of_the_square_on_the_torus() {
    let table = Table { periodic: true, ..Table::new(&["0.1 0.3", "0.2 0.1"]) };
    with_witnesses(&table, |runs| runs[1].hole = runs[0].hole.clone()).is_rejected(
        "rule deepest-hole, pair (1, 2), size 2: some hole has a radius above \
         0.223606797749978969640917…",
    );
}

#[test]
fn ragged_columns() {
    truth(&grid("0.5"))
        .replace("0.5 1 1 1", "0.5 1 1")
        .is_refused("unsupported certificate: one column has 9 values and another 8");
}

#[test]
fn size_past_the_table() {
    truth(&grid("0.5"))
        .set("/problem/sizes", "9..10")
        .is_refused("unsupported certificate: size 10 is past the table's 9 points");
}

#[test]
fn value_with_a_huge_exponent() {
    truth(&grid("0.5")).replace("\"0 0.5 1 0", "\"1e-1201 0.5 1 0").is_refused(
        "malformed certificate: \"1e-1201\" is not a number such as 0.25, 1.5e-7, 4/11 or \
         3p-7, within the limits of 2400 characters and an exponent of ±1200 at line 1 column \
         174",
    );
}

#[test]
fn bound_with_a_huge_exponent() {
    truth(&grid("0.5")).set("/problem/columns/0/high", "1e9999").is_refused(
        "unsupported certificate: the bound \"1e9999\" is not a number such as 0.25, 1.5e-7, \
         4/11 or 3p-7, within the limits of 2400 characters and an exponent of ±1200",
    );
}

#[test]
fn table_in_version_one() {
    truth(&grid("0.5"))
        .set("/version", 1)
        .is_refused("malformed certificate: it says version 1, but its problem is of version 2");
}

/// The problem is small, but its 16,500 runs would each be measured afresh.
#[test]
fn too_many_long_runs() {
    const ROWS: usize = 16_500;
    let forgery = truth(&grid("0.5"));
    let run = forgery.get(RUN);
    let ending_at = |size: usize| {
        let mut run = run.clone();
        run["through"] = size.to_string().into();
        run
    };
    forgery
        .set("/problem/columns/0/values", ["0"; ROWS].join(" "))
        .set("/problem/columns/1/values", ["0"; ROWS].join(" "))
        .set("/pairs/0/euclidean", (2..=ROWS).map(ending_at).collect::<Vec<_>>())
        .is_refused(
            "rule limit: the sizes to measure in one pair add up to over 134217728 \
         points, past the limit; ask for fewer sizes or columns (--no-work-limit allows more)",
        );
}

/// The first four points are a product, and so are all six.
#[test]
fn closest_pair_falls_between_two_products() {
    truth(&Table { sizes: 4..=4, ..Table::new(&["0 1 0 1 0.25 0.25", "0 1 1 0 0 1"]) })
        .set("/problem/sizes", "4..6")
        .set(&format!("{RUN}/through"), "6")
        .is_rejected(
            "rule closest-pair, pair (1, 2), size 4, in the square: rows 0 and 4 are \
         0.250000000000000000000000… apart, nearer than the named points at \
         1.000000000000000000000000…",
        );
}
