//! Small tables against exact brute force, with thresholds on and just past the truth.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::ONE_THREAD;
use super::brute_force::{deepest, just_below, with_copies};
use crate::certificate::{Column, Metric, limits};
use crate::check::Rule;
use crate::check::arithmetic::fraction::Fraction;
use crate::check::geometry::congruence::Places;
use crate::check::geometry::grid::{SIDE, Tile};
use crate::check::geometry::patch::Patch;
use crate::check::geometry::ties::{cells_fit, share_a_disc};
use crate::check::table::column::GridColumn;
use crate::check::table::prefix::{Prefix, row_of};
use crate::check::table::product::Product;
use crate::check::table::separation::none_nearer;
use crate::check::work::Budget;

pub fn ratio(above: impl Into<BigInt>, below: impl Into<BigInt>) -> BigRational {
    BigRational::new(above.into(), below.into())
}

/// A column that has these coordinates, between bounds that are neither 0 nor whole.
pub fn column(coordinates: impl Iterator<Item = BigRational>) -> Column {
    let values = coordinates.map(|x| (x * ratio(31, 6) - ratio(5, 3)).to_string());
    Column {
        name: None,
        low: "-5/3".to_owned().try_into().unwrap(),
        high: "3.5".to_owned().try_into().unwrap(),
        values: values.collect::<Vec<_>>().join(" ").try_into().unwrap(),
    }
}

/// Whole points of a closed square. On so coarse a grid they often repeat, align and tie.
#[derive(Debug)]
struct Table {
    points: Vec<[i64; 2]>,
    side: i64,
}

impl Table {
    fn random(random: &mut fastrand::Rng, most: usize) -> Self {
        let side = random.i64(1..13).pow(random.u32(1..3));
        let count = random.usize(2..=most);
        Self { points: (0..count).map(|_| [(); 2].map(|()| random.i64(0..=side))).collect(), side }
    }

    /// Tests it as it is after its square is scaled to the side `scale` and moved up and right.
    fn moved(&self, scale: &BigRational, by: &BigRational, metric: Metric, test: impl Fn(Prefix)) {
        let columns = [0, 1].map(|axis| {
            column(self.points.iter().map(|point| ratio(point[axis], self.side) * scale + by))
        });
        let axes = columns.each_ref().map(|column| GridColumn::new(column).unwrap());
        test(Prefix { axes: axes.each_ref(), size: self.points.len(), metric });
    }

    fn as_prefix(&self, metric: Metric, test: impl Fn(Prefix)) {
        self.moved(&ratio(1, 1), &ratio(0, 1), metric, test);
    }

    /// A squared length, with the side as the unit.
    fn in_sides(&self, square: &Fraction) -> Fraction {
        square / self.side.pow(2)
    }

    fn covering(&self, metric: Metric) -> Fraction {
        self.in_sides(&deepest(&with_copies(&self.points, self.side, metric), self.side).1)
    }

    fn distance(&self, from: [i64; 2], to: &[[i64; 2]], metric: Metric) -> Fraction {
        let copies = with_copies(to, self.side, metric).into_iter();
        let least = copies.map(|[x, y]| (x - from[0]).pow(2) + (y - from[1]).pow(2)).min();
        self.in_sides(&Fraction::whole(least.unwrap()))
    }

    fn least_distance(&self, metric: Metric) -> Fraction {
        let rows = 1..self.points.len();
        rows.map(|row| self.distance(self.points[row], &self.points[..row], metric)).min().unwrap()
    }
}

#[test]
fn a_table_is_covered_at_its_covering_radius_and_not_below() {
    let mut random = fastrand::Rng::with_seed(23);
    for (metric, most) in
        [(Metric::Euclidean, 3), (Metric::Euclidean, 24), (Metric::Periodic, 6)].repeat(30)
    {
        let table = Table::random(&mut random, most);
        let radius = table.covering(metric);
        table.as_prefix(metric, |prefix| {
            assert!(prefix.is_covered(&radius, true, ONE_THREAD).unwrap(), "{table:?}");
            for less in [just_below(&radius), &radius * Fraction::new(9, 10)] {
                assert!(!prefix.is_covered(&less, false, ONE_THREAD).unwrap(), "{table:?}");
            }
        });
    }
}

/// Levels may repeat, and on the torus 0 and 1 are one. A table that lacks a combination is no product.
#[test]
fn a_product_has_the_radii_of_its_axes() {
    let mut random = fastrand::Rng::with_seed(49);
    for metric in Metric::BOTH.repeat(40) {
        let side = random.i64(2..12);
        let [xs, ys] = [(); 2].map(|()| {
            let mut levels = random.choose_multiple(0..=side, 2);
            levels.extend(random.bool().then(|| random.i64(0..=side)));
            levels
        });
        let points = xs.iter().flat_map(|&x| ys.iter().map(move |&y| [x, y])).collect();
        let mut table = Table { points, side };
        random.shuffle(&mut table.points);
        table.as_prefix(metric, |prefix| {
            let product = Product::of(prefix).unwrap();
            assert_eq!(product.least_distance, table.least_distance(metric), "{table:?}");
            assert_eq!(product.depth, table.covering(metric), "{table:?}");
        });
    }
    for points in [vec![[0, 0], [1, 1]], vec![[0, 0], [0, 1], [1, 0], [0, 0]]] {
        let table = Table { points, side: 2 };
        table.as_prefix(Metric::Euclidean, |prefix| assert!(Product::of(prefix).is_none()));
    }
}

#[test]
fn exact_cells_alone_decide_a_covering() {
    let mut random = fastrand::Rng::with_seed(25);
    for _ in 0..40 {
        let table = Table::random(&mut random, 9);
        let radius = table.covering(Metric::Euclidean);
        table.as_prefix(Metric::Euclidean, |prefix| {
            let budget = &mut Budget::of_table(0, ONE_THREAD);
            let points: Vec<_> = (0..prefix.size).map(|row| prefix.point(row)).collect();
            let patch = Patch::new(&points, budget).unwrap();
            assert!(cells_fit(&patch, &Tile::SQUARE, &radius, budget).unwrap(), "{table:?}");
            let less = just_below(&radius);
            assert!(!cells_fit(&patch, &Tile::SQUARE, &less, budget).unwrap(), "{table:?}");
        });
    }
}

#[test]
fn points_share_the_disc_of_their_circle_and_no_smaller_one() {
    let circle = [[25, 0], [7, 24], [-20, 15], [-15, -20], [24, -7]];
    let patch = |offsets: &[[i64; 2]]| Patch {
        points: offsets.iter().map(|[x, y]| [(x + 31).into(), (y + 47).into()]).collect(),
        unit: 60.into(),
    };
    let radius = Fraction::new(25, 144);
    for first in 0..circle.len() {
        let mut points = circle.to_vec();
        points.swap(0, first);
        assert!(share_a_disc(&patch(&points), &radius));
        assert!(!share_a_disc(&patch(&points), &just_below(&radius)));
        points.push([1, -25]);
        assert!(!share_a_disc(&patch(&points), &radius));
    }
    assert!(!share_a_disc(&patch(&[[0, 0], [1, 1], [70, 70]]), &radius));
}

/// The two smaller scales make clusters that the grid cannot resolve without a stretch.
#[test]
fn no_pair_is_nearer_than_the_closest_in_a_cluster_of_any_size() {
    let mut random = fastrand::Rng::with_seed(22);
    for (metric, places) in [
        (Metric::Periodic, 0),
        (Metric::Euclidean, 0),
        (Metric::Euclidean, 17),
        (Metric::Euclidean, 45),
    ]
    .repeat(40)
    {
        let table = Table::random(&mut random, 9);
        let scale = ratio(1, BigInt::from(10).pow(places));
        let by = (ratio(1, 1) - &scale) * ratio(random.u8(0..=6), 6);
        let least = table.least_distance(metric) / scale.denom().pow(2);
        let more = Fraction::new((least.above() << 200u8) + 1u8, least.below() << 200u8);
        table.moved(&scale, &by, metric, |prefix| {
            assert!(none_nearer(prefix, &least, ONE_THREAD).is_ok(), "{table:?}");
            assert_eq!(
                none_nearer(prefix, &more, ONE_THREAD).unwrap_err().rule,
                Rule::ClosestPair,
                "{table:?}"
            );
        });
    }
}

#[test]
fn the_depth_of_a_hole_is_its_distance_from_the_nearest_row() {
    let mut random = fastrand::Rng::with_seed(21);
    for (metric, places) in [
        (Metric::Periodic, 0),
        (Metric::Euclidean, 0),
        (Metric::Euclidean, 17),
        (Metric::Euclidean, 18),
    ]
    .repeat(60)
    {
        let table = Table::random(&mut random, 9);
        let hole = [(); 2].map(|()| random.i64(0..=table.side));
        let scale = ratio(1, BigInt::from(10).pow(places));
        let by = (ratio(1, 1) - &scale) * ratio(random.u8(0..=7), 7);
        let depth = table.distance(hole, &table.points, metric);
        let depth = depth / scale.denom().pow(2);
        let hole = hole.map(|part| (ratio(part, table.side) * &scale + &by).into_raw());
        table.moved(&scale, &by, metric, |prefix| {
            assert_eq!(
                prefix.depth(&hole, &mut Budget::of_table(0, ONE_THREAD)).unwrap(),
                depth,
                "{table:?}"
            );
        });
    }
}

/// In grid units the hole is at 2.99 on both axes, so rounding takes it away from the row at 5.
#[test]
fn the_nearest_row_need_not_have_the_nearest_node() {
    let table = Table { points: vec![[0, 0], [500, 500]], side: 500 };
    let hole = [(); 2].map(|()| (BigInt::from(299), BigInt::from(SIDE) * 100u8));
    let depth = Fraction::new(2 * 201 * 201, hole[0].1.pow(2));
    table.moved(&ratio(5, SIDE), &ratio(0, 1), Metric::Euclidean, |prefix| {
        assert_eq!(prefix.depth(&hole, &mut Budget::of_table(0, ONE_THREAD)).unwrap(), depth);
    });
}

/// The long denominators are past machine integers.
#[test]
fn a_coordinate_is_exact_and_its_node_is_rounded_down() {
    for below in [BigInt::from(21), BigInt::from(3).pow(50), BigInt::from(3).pow(200)] {
        let coordinates = [BigInt::ZERO, 1.into(), &below / 2, &below - 1, below.clone()];
        let coordinates = coordinates.map(|above| ratio(above, below.clone()));
        let inside = column(coordinates.iter().cloned());
        let axis = GridColumn::new(&inside).unwrap();
        for (row, x) in coordinates.iter().enumerate() {
            assert_eq!(BigRational::from(axis.exact(row)), *x);
            assert_eq!(BigInt::from(axis.rounded[row]), (x * BigInt::from(SIDE)).to_integer());
        }
        for above in [BigInt::from(-1), &below + 1] {
            let outside = column([ratio(above, below.clone())].into_iter());
            assert_eq!(GridColumn::new(&outside).err().unwrap().rule, Rule::Bounds);
        }
    }
}

#[test]
fn only_rows_that_are_written_alike_are_dropped() {
    let table = Table { points: vec![[0, 1], [1, 1], [0, 1], [0, 0], [1, 1]], side: 1 };
    for scale in [ratio(1, 1), ratio(1, BigInt::from(10).pow(30))] {
        table.moved(&scale, &ratio(0, 1), Metric::Euclidean, |prefix| {
            let mut sites = prefix.sites().collect();
            prefix.drop_repeats(&mut sites);
            let mut kept: Vec<_> = sites.iter().map(|site| table.points[row_of(site)]).collect();
            kept.sort_unstable();
            assert_eq!(kept, [[0, 0], [0, 1], [1, 1]]);
        });
    }
}

#[test]
fn a_table_is_refused_at_the_first_step_past_its_limit() {
    let mut budget = Budget::of_table(3, ONE_THREAD);
    budget.spend_exact(5, &(BigInt::from(1) << 2500)).unwrap();
    budget.spend(limits::table_steps(3) - 5 * 128 * 3 * 3).unwrap();
    assert_eq!(
        budget.spend(1).unwrap_err().to_string(),
        "rule limit: the points tie too closely: it takes over 268632064 steps \
         (--no-work-limit allows more)"
    );
}

/// Coprime denominators of 2000 bits make a common one that grows with each point.
#[test]
fn a_patch_pays_for_its_common_denominator() {
    let point = |k: u32| [(); 2].map(|()| (BigInt::from(1), (BigInt::from(1) << 2000) + 2 * k + 1));
    let points: Vec<_> = (0..100).map(point).collect();
    assert!(Patch::new(&points[..10], &mut Budget::of_table(0, ONE_THREAD)).is_ok());
    assert_eq!(
        Patch::new(&points, &mut Budget::of_table(0, ONE_THREAD)).err().unwrap().rule,
        Rule::Limit
    );
}

#[test]
fn a_number_with_more_bits_than_the_grid_is_rounded_down() {
    let [low, high] = ["0", "1"].map(|end| end.to_owned().try_into().unwrap());
    let values = "7p-59 7p-60 7p-62 1025p-70".to_owned().try_into().unwrap();
    let column = Column { name: None, low, high, values };
    assert_eq!(GridColumn::new(&column).unwrap().rounded, [14, 7, 1, 1]);
}

#[test]
fn a_site_and_its_copies_have_their_places_in_machine_integers_too() {
    let table = Table { points: vec![[0, 7], [3, 5], [7, 1]], side: 7 };
    table.as_prefix(Metric::Periodic, |prefix| {
        for (row, shift) in (0..3).flat_map(|row| [-1, 0, 1].map(|shift| (row, shift))) {
            let mut site = prefix.site(row);
            site.node[0] += shift * SIDE;
            let (above, below) = prefix.short(&site, 0).unwrap();
            assert_eq!(ratio(above, below), ratio(table.points[row][0] + 7 * shift, 7));
        }
    });
}

/// The centres of 24 × 24 cells, but for one at an edge. Its hole reaches round the torus.
#[test]
fn a_gap_in_the_sieve_is_covered_from_across_the_edge() {
    for missing in [[1, 25], [47, 25]] {
        let centres = (0..24).flat_map(|x| (0..24).map(move |y| [2 * x + 1, 2 * y + 1]));
        let table = Table { points: centres.filter(|own| *own != missing).collect(), side: 48 };
        let radius = Fraction::new(1, 24 * 24);
        table.as_prefix(Metric::Periodic, |prefix| {
            assert!(prefix.is_covered(&radius, false, ONE_THREAD).unwrap());
            assert!(!prefix.is_covered(&just_below(&radius), false, ONE_THREAD).unwrap());
        });
    }
}
