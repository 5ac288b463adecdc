//! Tables large enough for the sieve and for congruent ties, with a flaw that the grid cannot see.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::ONE_THREAD;
use super::table::{column, ratio};
use crate::certificate::Metric;
use crate::check::Rule;
use crate::check::arithmetic::fraction::Fraction;
use crate::check::geometry::grid::{Node, SIDE, Tile, distance_square};
use crate::check::table::column::GridColumn;
use crate::check::table::prefix::Prefix;
use crate::check::table::separation::none_nearer;
use crate::check::table::sieve::Sieve;

type Point = [BigRational; 2];

/// A grid of so many cells. On the torus the last column and row would repeat the first.
fn grid([across, up]: [i64; 2], metric: Metric) -> Vec<Point> {
    let extra = i64::from(metric == Metric::Euclidean);
    let row = |y| (0..across + extra).map(move |x| [ratio(x, across), ratio(y, up)]);
    (0..up + extra).flat_map(row).collect()
}

fn with_table(points: &[Point], metric: Metric, test: impl Fn(Prefix)) {
    let columns = [0, 1].map(|axis| column(points.iter().map(|point| point[axis].clone())));
    let axes = columns.each_ref().map(|column| GridColumn::new(column).unwrap());
    test(Prefix { axes: axes.each_ref(), size: points.len(), metric });
}

fn fraction(value: BigRational) -> Fraction {
    Fraction::new(value.numer().clone(), value.denom().clone())
}

/// The second has no common denominator in machine integers.
fn nudges() -> [BigRational; 2] {
    [25, 45].map(|places| ratio(1, BigInt::from(10).pow(places)))
}

#[test]
fn one_nudged_point_among_congruent_ties_is_noticed() {
    let mut random = fastrand::Rng::with_seed(24);
    for (cells, metric) in
        [[12, 12], [23, 5]].into_iter().flat_map(|it| Metric::BOTH.map(|m| (it, m)))
    {
        let [width, height] = cells.map(|count| ratio(1, count * count));
        let (least, radius) = (fraction(width.clone()), fraction((width + height) / ratio(4, 1)));
        let points = grid(cells, metric);
        with_table(&points, metric, |prefix| {
            assert!(prefix.is_covered(&radius, false, ONE_THREAD).unwrap());
            none_nearer(prefix, &least, ONE_THREAD).unwrap();
        });
        for nudge in nudges() {
            // Far enough to the right for most ties to come first.
            let late = |point: &&mut Point| point[0] > ratio(9, 10) && point[0] < ratio(1, 1);
            let mut points = points.clone();
            let late: Vec<_> = points.iter_mut().filter(late).collect();
            random.choice(late).unwrap()[0] += nudge;
            with_table(&points, metric, |prefix| {
                assert!(!prefix.is_covered(&radius, false, ONE_THREAD).unwrap());
                let nearer = none_nearer(prefix, &least, ONE_THREAD);
                assert_eq!(nearer.unwrap_err().rule, Rule::ClosestPair);
            });
        }
    }
}

/// Were the copy left where its point is, the last cells would look like the first ones.
#[test]
fn the_cells_across_the_edge_of_the_torus_have_their_own_layout() {
    let mut points = grid([23, 23], Metric::Periodic);
    let [nudge, _] = nudges();
    points.iter_mut().for_each(|point| point[0] *= ratio(1, 1) - &nudge);
    let [narrow, wide] =
        [-1, 22].map(|times| ratio(1, 23) * (ratio(1, 1) + &nudge * ratio(times, 1)));
    let radius = |width: BigRational| fraction((width.pow(2) + ratio(1, 529)) / ratio(4, 1));
    with_table(&points, Metric::Periodic, |prefix| {
        assert!(prefix.is_covered(&radius(wide.clone()), false, ONE_THREAD).unwrap());
        assert!(!prefix.is_covered(&radius(narrow.clone()), false, ONE_THREAD).unwrap());
    });
}

/// A fine grid with some points left out, so that it has a few holes as deep as the radius.
#[test]
fn the_sieve_leaves_every_deep_place_in_a_gap_with_its_sites() {
    let mut random = fastrand::Rng::with_seed(21);
    let step = SIDE / 40;
    let mut deep_places = 0;
    for _ in 0..6 {
        let radius = random.i64(step..step * 3 / 2);
        let square = i128::from(radius).pow(2);
        let holes: Vec<Node> = (0..8).map(|_| [(); 2].map(|()| random.i64(0..=SIDE))).collect();
        let all = (0..=40).flat_map(|x| (0..=40).map(move |y| [x * step, y * step]));
        let is_kept = |&node: &Node| holes.iter().all(|&it| distance_square(it, node) > square);
        let nodes: Vec<_> = all.filter(is_kept).collect();
        let sieve = Sieve::of(nodes.iter().copied(), square).unwrap();
        for hole in holes.repeat(40) {
            let place = hole.map(|part| (part + random.i64(-step..step) / 2).clamp(0, SIDE));
            let holds =
                |gap: &Tile| (0..2).all(|k| (gap.0[k][0]..=gap.0[k][1]).contains(&place[k]));
            let mut near = nodes.iter().filter(|&&node| distance_square(node, place) <= square);
            if sieve.gaps().any(|gap| holds(&gap)) {
                deep_places += usize::from(near.clone().next().is_none());
                assert!(near.all(|&node| sieve.needs(node)));
            } else {
                assert!(near.next().is_some());
            }
        }
    }
    assert!(deep_places > 100, "{deep_places}");
}

/// Without one of its points a grid has a hole one step deep, wherever that is.
#[test]
fn a_sieved_table_is_covered_at_its_one_deep_hole_and_not_below() {
    let [nudge, _] = nudges();
    for metric in Metric::BOTH {
        let whole = grid([30, 30], metric);
        for missing in [0, 7, 30, 415, whole.len() - 1] {
            let mut points = whole.clone();
            points.remove(missing);
            with_table(&points, metric, |prefix| {
                let less = fraction(ratio(1, 900) - &nudge);
                assert!(prefix.is_covered(&Fraction::new(1, 900), false, ONE_THREAD).unwrap());
                assert!(!prefix.is_covered(&less, false, ONE_THREAD).unwrap());
            });
        }
    }
}
