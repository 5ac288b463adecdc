//! The radii in any number of coordinates against brute force, down to the last unit of the grid.

use std::collections::BTreeSet;

use fastrand::Rng;
use num_bigint::BigInt;
use num_traits::Zero;

use super::{ONE_THREAD, fresh};
use crate::certificate::{Column, Metric, Norm};
use crate::check::arithmetic::fraction::Fraction;
use crate::check::is_table_covered;
use crate::check::space::Shape;
use crate::check::space::cloud::Cloud;
use crate::check::space::coordinate::Coordinate;
use crate::check::space::enumeration::Orthogonal;
use crate::check::space::lattice::TorusLattice;
use crate::check::table::column::GridColumn;
use crate::check::work::Budget;

/// A side has this many steps, of which about 24 make a unit of the grid.
const STEPS: i64 = 3 << 55;

/// Points in steps, in a box whose sides are so many sixths.
struct Table {
    points: Vec<Vec<i64>>,
    sixths: Vec<i64>,
}

impl Table {
    fn with_cloud<R>(&self, metric: Metric, norm: Norm, rule: impl FnOnce(&Cloud) -> R) -> R {
        let column = |axis: usize| {
            let values: Vec<_> = self.points.iter().map(|own| own[axis].to_string()).collect();
            let [low, high] = [0, STEPS].map(|end| end.to_string().try_into().unwrap());
            Column { name: None, low, high, values: values.join(" ").try_into().unwrap() }
        };
        let columns: Vec<_> = (0..self.sixths.len()).map(column).collect();
        let coordinate = |(column, &side)| Coordinate::Column {
            column: GridColumn::new(column).unwrap(),
            side: Fraction::new(side, 6),
        };
        let coordinates: Vec<_> = columns.iter().zip(&self.sixths).map(coordinate).collect();
        rule(&Cloud::new(coordinates.iter().collect(), self.points.len(), metric, norm).unwrap())
    }

    /// The squared distance, in sixths of a step.
    fn square(&self, first: &[i64], second: &[i64], metric: Metric, norm: Norm) -> i128 {
        let gaps = first.iter().zip(second).map(|(x, y)| (x - y).abs());
        let gaps =
            gaps.map(|gap| if metric == Metric::Periodic { gap.min(STEPS - gap) } else { gap });
        let gaps = gaps.zip(&self.sixths).map(|(gap, side)| i128::from(gap * side));
        match norm {
            Norm::Sum => gaps.sum::<i128>().pow(2),
            Norm::Euclid => gaps.map(|gap| gap * gap).sum(),
            Norm::Max => gaps.max().unwrap().pow(2),
        }
    }
}

fn true_square(square: i128) -> Fraction {
    Fraction::new(square, i128::from(6 * STEPS).pow(2))
}

/// Points a few steps off the sites of a coarse mesh, so that many distances all but tie.
fn near_ties(random: &mut Rng) -> Table {
    let (dimension, mesh) = [(1, 256), (2, 16), (3, 6), (8, 2)][random.usize(..4)];
    let sites: BTreeSet<Vec<_>> =
        (0..60).map(|_| (0..dimension).map(|_| random.i64(0..mesh)).collect()).collect();
    let mut points = Vec::from_iter(sites);
    random.shuffle(&mut points);
    points.iter_mut().flatten().for_each(|x| *x = *x * (STEPS / mesh) + random.i64(0..60));
    Table { points, sixths: (0..dimension).map(|_| random.i64(5..=6)).collect() }
}

#[test]
fn every_prefix_has_the_least_distance_of_brute_force() {
    for seed in 0..40 {
        let random = &mut Rng::with_seed(seed);
        let (table, first) = (near_ties(random), random.usize(2..20));
        let in_the_cube = [Norm::Sum, Norm::Euclid, Norm::Max].map(|own| (Metric::Euclidean, own));
        for (metric, norm) in in_the_cube.into_iter().chain([(Metric::Periodic, Norm::Euclid)]) {
            let stairs =
                table.with_cloud(metric, norm, |own| own.least_distances(first, &mut fresh()));
            let stairs = stairs.unwrap().into_iter();
            let found: Vec<_> =
                stairs.map(|own| (own.size, own.distance.least_square().clone())).collect();
            let (mut least, mut expected) = (i128::MAX, Vec::new());
            for (row, point) in table.points.iter().enumerate().skip(1) {
                let squares =
                    table.points[..row].iter().map(|own| table.square(own, point, metric, norm));
                let nearest = squares.min().unwrap();
                if row + 1 == first || (row >= first && nearest < least) {
                    expected.push((row + 1, true_square(nearest.min(least))));
                }
                least = least.min(nearest);
            }
            assert_eq!(found, expected, "seed {seed}, {metric:?}, {norm:?}");
        }
    }
}

/// One point, twice. Its deepest hole is a corner.
#[test]
fn rounding_to_the_grid_proves_no_false_hole_or_covering() {
    let (metric, norm) = (Metric::Euclidean, Norm::Euclid);
    for seed in 0..200 {
        let random = &mut Rng::with_seed(seed);
        let dimension = [1, 3, 30][random.usize(..3)];
        let point: Vec<_> = (0..dimension).map(|_| random.i64(0..STEPS)).collect();
        let sixths = (0..dimension).map(|_| random.i64(5..=6)).collect();
        let corner: Vec<_> = point.iter().map(|x| if 2 * x < STEPS { STEPS } else { 0 }).collect();
        let anywhere: Vec<_> = point.iter().map(|&x| random.i64(x..=STEPS)).collect();
        let table = Table { points: vec![point.clone(); 2], sixths };
        table.with_cloud(metric, norm, |cloud| {
            let deepest = table.square(&point, &corner, metric, norm);
            let covers = |square| cloud.is_covered(&true_square(square), 2, &mut fresh()).is_ok();
            assert!(!covers(deepest - 1) && covers(deepest + (deepest >> 30)), "seed {seed}");

            let hole = anywhere.iter().zip(&table.sixths);
            let hole: Vec<_> = hole.map(|(x, side)| Fraction::new(x * side, 6 * STEPS)).collect();
            let depth = table.square(&point, &anywhere, metric, norm).isqrt();
            let is_as_deep = |depth| {
                cloud.has_hole(&hole, &Fraction::new(depth, 6 * STEPS), 2, &mut fresh()).is_ok()
            };
            assert!(!is_as_deep(depth + 1) && is_as_deep(depth - (1 << 14)), "seed {seed}");
        });
    }
}

/// The least step that Lemma 37 allows for α = 1/99.
#[test]
fn a_model_encloses_the_true_distances_and_stays_clear_of_the_boundary() {
    let model = Coordinate::Model { step: (BigInt::from(1) << 80) / 99 - 1, bits: 80 };
    let cloud = |size| Cloud::new(vec![&model], size, Metric::Periodic, Norm::Euclid);
    for (index, ninety_ninths) in [(1, 1), (49, 49), (50, 49), (98, 1)] {
        let found =
            cloud(99).unwrap().distance([0, index].map(BigInt::from), 99, &mut fresh()).unwrap();
        let square = Fraction::new(ninety_ninths, 99).signed_square();
        assert!((found.least_square()..=found.greatest_square()).contains(&&square), "{index}");
    }
    let cause = cloud(100).err().unwrap().to_string();
    assert_eq!(cause, "rule enclosure: point 99 is too near the boundary to be placed");
}

/// The radius is that of a vector, so some lie exactly on the sphere.
#[test]
fn a_ball_has_every_vector_that_brute_force_finds() {
    let combinations = || (-9..=9).flat_map(|x| (-9..=9).map(move |y| [x, y]));
    for seed in 0..100 {
        let random = &mut Rng::with_seed(seed);
        let basis = [[random.i64(5..9), random.i64(-2..3)], [random.i64(-2..3), random.i64(5..9)]];
        let centre = [(); 2].map(|()| random.i64(-30..30));
        let square = |[x, y]: [i64; 2]| {
            let gap = |axis: usize| 3 * (x * basis[0][axis] + y * basis[1][axis]) - centre[axis];
            Fraction::new(gap(0).pow(2) + gap(1).pow(2), 9)
        };
        let radius = square([random.i64(-6..7), 6]);
        let start = if random.bool() { radius.clone() } else { &radius * 3 };
        let mut found = BTreeSet::new();
        let visit = &mut |own: &[i64], _: &mut Budget| {
            found.insert([own[0], own[1]]);
            Ok((start != radius).then(|| radius.clone()))
        };
        let rows = basis.map(|row| row.map(BigInt::from).into()).into();
        let lattice = Orthogonal::new(rows, &mut fresh()).unwrap();
        let centre = (&centre.map(BigInt::from)[..], &BigInt::from(3));
        lattice.for_each_within(centre, &start, visit, &mut fresh()).unwrap();
        for own in combinations().filter(|&own| square(own) <= radius) {
            assert!(found.contains(&own), "seed {seed}: {own:?}");
        }
    }
}

/// The errors of the rounded slopes grow with the coefficients.
#[test]
fn a_small_ball_far_from_the_origin_has_the_vector_on_its_sphere() {
    let rows = [[7, 2], [1, 9]].map(|row| row.map(BigInt::from).into());
    let lattice = Orthogonal::new(rows.into(), &mut fresh()).unwrap();
    let mut random = Rng::with_seed(1);
    for _ in 0..100 {
        let [x, y] = [(); 2].map(|()| random.i64(-1000..1000));
        let centre = [7 * x + y + 1, 2 * x + 9 * y].map(BigInt::from);
        let mut found = Vec::new();
        let visit = &mut |own: &[i64], _: &mut Budget| {
            found.push(own.to_vec());
            Ok(None)
        };
        let centre = (&centre[..], &BigInt::from(1));
        lattice.for_each_within(centre, &Fraction::whole(1), visit, &mut fresh()).unwrap();
        assert_eq!(found, [[x, y]]);
    }
}

/// The origin and the centre of the cube, 500 times each.
#[test]
fn a_lattice_that_repeats_has_the_holes_of_its_distinct_points() {
    let shape = TorusLattice { modulus: 1000.into(), vector: vec![500.into(); 3] };
    let stairs = shape.least_distances(0, &mut fresh()).unwrap();
    assert!(stairs[0].distance.least_square().above().is_zero());
    let covers = |above| shape.is_covered(&Fraction::new(above, 1600), 0, &mut fresh()).is_ok();
    assert!(covers(501) && !covers(499));
}

#[test]
fn two_points_of_a_lattice_are_as_far_apart_as_their_difference_is_from_0() {
    let shape = TorusLattice { modulus: 7.into(), vector: vec![1.into(), 3.into()] };
    let distance = shape.distance([1.into(), 2.into()], 0, &mut fresh()).unwrap();
    assert_eq!(*distance.least_square(), Fraction::new(10, 49));
}

/// The ends of the segment are a quarter from its two points.
#[test]
fn a_table_is_covered_by_more_than_its_radius_and_not_by_less() {
    let [low, high] = ["0", "4"].map(|end| end.to_owned().try_into().unwrap());
    let column = Column { name: None, low, high, values: "1 3".to_owned().try_into().unwrap() };
    let covers = |hundredths| {
        let radius = Fraction::new(hundredths, 100);
        is_table_covered(&[&column], false, Metric::Euclidean, 2, &radius, ONE_THREAD)
    };
    assert!(covers(26) && !covers(24));
}
