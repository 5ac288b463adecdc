//! The constants of Lemmas 30 to 34b, where a slip could leave a true certificate verified.

use num_bigint::BigInt;
use num_integer::Integer as _;
use serde_json::{from_value, json};

use super::folding::{CubicPair, Folding, reduced_offsets};
use super::lattices::Lattice;
use super::lower::exceeds;
use super::matrix::{Map, Matrix};
use super::rounded::{Ratio, Rounded, last_unproved};
use crate::certificate::{Direction, Integer, KroneckerField, Metric};
use crate::check::Rule;
use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::interval::Interval;
use crate::check::geometry::points::Points;
use crate::check::geometry::torus;
use crate::check::rejection::Checked;
use crate::check::tests::ONE_THREAD;
use crate::check::work::Budget;

const LARGEST: u128 = (1 << 20) - 1;

/// Of the lowest real root of `polynomial`.
fn folding(polynomial: [i32; 4], units: &[[i32; 3]], pair: [&str; 2]) -> Checked<Folding> {
    let polynomial = polynomial.map(|coefficient| coefficient.to_string());
    let field: KroneckerField =
        from_value(json!({"polynomial": polynomial, "real_root": 1})).unwrap();
    let directions: [Direction; 2] = from_value(json!(pair)).unwrap();
    let integer = |part: i32| Integer::from(&BigInt::from(part));
    let units: Vec<_> = units.iter().map(|unit| unit.map(integer)).collect();
    Folding::new(CubicPair { field: &field, directions: directions.each_ref() }, &units, LARGEST)
}

fn plastic(pair: [&str; 2]) -> Folding {
    folding([1, 0, -1, -1], &[[0, 1, 0]], pair).unwrap()
}

fn matrix(rows: [[i64; 2]; 2]) -> Matrix {
    Matrix(rows.map(|row| row.map(BigInt::from)))
}

fn map(rows: [[i64; 2]; 2]) -> Map {
    let zero = Interval { lo: 0.into(), hi: 0.into(), bits: 40 };
    Map(rows.map(|row| row.map(|entry| zero.constant(entry))))
}

/// The sizes are 2·V²·n²·‖G‖²/(r²·|det G|), worked out in 50 digits. In the second field two roots
/// are close, so that f′(θ) decides r, and not the distance to an integer.
#[test]
fn the_least_deep_size_is_that_of_the_definition() {
    let pair = ["1:2", "3:-1"];
    let close_roots = folding([1, -6, 5, -1], &[[3, -6, 1], [5, -6, 1]], pair).unwrap();
    let ratio = Fraction::new(25, 4);
    for (folding, least) in [(plastic(pair), 69_707), (close_roots, 130_395)] {
        for g in [[[2, 1], [-3, 5]], [[-3, 5], [2, 1]]].map(matrix) {
            assert!(folding.is_deep(least, &g, &ratio).is_ok());
            assert_eq!(folding.is_deep(least - 1, &g, &ratio).unwrap_err().rule, Rule::Depth);
        }
        assert!(folding.is_deep(LARGEST, &matrix([[0, 0], [0, 0]]), &ratio).is_err());
    }
}

/// The shapes of these units are 0.247, 0.061, 7.85 and 61.6.
#[test]
fn two_units_need_shapes_on_either_side_of_one() {
    let verdict = |units: [[i32; 3]; 2]| folding([1, -6, 5, -1], &units, ["1:0", "0:1"]).is_ok();
    assert!(verdict([[3, -5, 1], [5, -6, 1]]));
    assert!(!verdict([[3, -6, 1], [3, -5, 1]]));
    assert!(!verdict([[5, -6, 1], [19, -29, 5]]));
}

/// Lemma 34a asks for L ≥ 2^(32+4b)·N²·n·√|det G|, and lengths that are off by 3N·‖G‖.
#[test]
fn the_model_is_as_fine_as_its_lemma_asks() {
    let folding = folding([1, -6, 5, -1], &[[3, -6, 1], [5, -6, 1]], ["1:2", "3:-1"]).unwrap();
    let points = folding.model(folding.offsets(&folding.orbit(0)[0]), &matrix([[2, 1], [-3, 5]]));
    assert_eq!(points.modulus, BigInt::from(7 * 4) << (32 + 4 * 3 + 2 * 20));
    let length = points.true_length(10, &Fraction::whole(0), &Fraction::whole(0));
    assert_eq!(length.lo, (-3 * 10 * 7).into());
}

/// The two ends are X·G, where X is the identity and a rotation times diag(a, 1).
#[test]
fn the_distortion_is_the_greater_condition_number() {
    let mut random = fastrand::Rng::with_seed(32);
    for _ in 0..200 {
        let g = [(); 2].map(|()| [(); 2].map(|()| random.i64(-9..10)));
        let [a, cos, sin] = [1..9, 1..9, -9..9].map(|range| random.i64(range));
        let x = matrix([[a * cos, -sin], [a * sin, cos]]);
        let mut ends = [map(g), map(g).followed_by(&x)];
        random.shuffle(&mut ends);
        let distortion = matrix(g).distortion(&ends);
        if g[0][0] * g[1][1] == g[0][1] * g[1][0] {
            assert_eq!(distortion.unwrap_err().rule, Rule::Boxes);
        } else if sin == 0 {
            assert_eq!(distortion.unwrap(), Fraction::whole(a));
        } else {
            assert!(distortion.unwrap() >= Fraction::whole(a), "{g:?}");
        }
    }
}

#[test]
fn the_matrix_between_two_maps_is_as_far_from_each() {
    let ends = [map([[7, 0], [0, 7]]), map([[9, 0], [0, 1]])];
    let between = Matrix::between(&ends, 30);
    let distortion = between.distortion(&ends).unwrap();
    assert!(Fraction::whole(3) <= distortion && distortion < Fraction::new(3001, 1000));
    assert_eq!(between.0[0][0].bits(), 30);
}

/// Λ₀ holds (k, p) exactly when n divides k and both entries of D·p.
#[test]
fn the_lattice_of_a_design_is_in_normal_form() {
    let mut random = fastrand::Rng::with_seed(30);
    for _ in 0..200 {
        let design = matrix([(); 2].map(|()| [(); 2].map(|()| random.i64(-9..10))));
        let n = BigInt::from(design.determinant().magnitude().clone());
        if n == BigInt::ZERO {
            continue;
        }
        let Lattice(rows) = Lattice::of_design(&design.0, &n);
        assert_eq!(&rows[0][0] * &rows[1][1] * &rows[2][2], n.pow(2));
        for (i, [k, p1, p2]) in rows.iter().enumerate() {
            let [x, y] = design.times(&[p1.clone(), p2.clone()]);
            assert!([k, &x, &y].iter().all(|entry| entry.is_multiple_of(&n)));
            assert!(rows[i][..i].iter().all(|entry| *entry == BigInt::ZERO));
            assert!(
                (0..i).all(|above| (BigInt::ZERO..rows[i][i].clone()).contains(&rows[above][i]))
            );
        }
    }
}

#[test]
fn a_walk_that_is_cut_short_has_one_lattice_too_many() {
    let folding = plastic(["1:1", "1:-1"]);
    assert_eq!([0, 3, 6, 7, 100].map(|most| folding.orbit(most).len()), [1, 4, 7, 7, 7]);
}

#[test]
fn a_reduced_basis_comes_back_from_its_model() {
    let folding = plastic(["1:2", "3:-1"]);
    let g = matrix([[-3, 5], [2, 1]]);
    let mut points = folding.model(folding.offsets(&folding.orbit(3)[3]), &g);
    points.closest(LARGEST, Metric::Periodic, ONE_THREAD).unwrap();
    let again = folding.model(reduced_offsets(&points, &g), &g);
    assert_eq!(again.triples.basis, points.triples.basis);
}

fn random_model(random: &mut fastrand::Rng) -> Points {
    let step = [(); 2].map(|()| (BigInt::from(random.u128(..)) << 128) + random.u128(..));
    Points::new(step, BigInt::from(1) << 256)
}

/// The least number up to 2^`bits` that `holds`, by bisection.
fn least(bits: u32, mut holds: impl FnMut(i128) -> bool) -> i128 {
    let mut least = 1 << bits;
    for bit in (0..bits).rev() {
        if holds(least - (1 << bit)) {
            least -= 1 << bit;
        }
    }
    assert!(holds(least));
    least
}

/// The sizes go up to 2¹¹⁰, where an index and a coordinate have no product in machine integers.
#[test]
fn rounded_radii_are_just_on_the_safe_side_of_the_exact_ones() {
    let mut random = fastrand::Rng::with_seed(34);
    for size_bits in [6, 8, 30, 110].repeat(15) {
        let size = random.u128(1 << (size_bits - 1)..1 << size_bits);
        let points = &mut random_model(&mut random);
        let reach = points.spacing(size) * 6u8;
        let rounded = Rounded::within(points, size, &reach).unwrap();
        let nearly = Fraction::new(9_999, 10_000);
        let squared = |steps: i128| Fraction::whole((BigInt::from(steps) << rounded.shift).pow(2));

        let exact = points.closest(size, Metric::Periodic, ONE_THREAD).unwrap();
        let (distance, from_size) = rounded.closest(size).unwrap();
        let square = squared(distance);
        assert!(&exact.square * &nearly < square && square <= exact.square, "{size}");
        assert_eq!(from_size, exact.from_size);

        let ratio = Fraction::new(random.u32(100..10_000), 99);
        let [allowed, _] = points.radii_at_ratio(size, &square, &ratio);
        let own = squared(rounded.radius_at(Ratio::below(&ratio), distance));
        assert!(&allowed * &nearly < own && own <= allowed, "{size}");

        let radius = least(29, |radius| rounded.covers(size, radius, ONE_THREAD));
        let mut covers = |square| {
            torus::covers(points, size, &square, &mut Budget::of_model(ONE_THREAD)).unwrap()
        };
        assert!(covers(squared(radius)) && !covers(squared(radius) * nearly), "{size}");
    }
}

#[test]
fn a_rounded_band_bounds_each_of_its_sizes_and_nearly_meets_one() {
    let mut random = fastrand::Rng::with_seed(35);
    for _ in 0..20 {
        let points = &mut random_model(&mut random);
        let first = random.u128(40..60);
        let last = first + random.u128(0..30);
        let square = |scaled: i128| Fraction::new(scaled, 1 << 20);
        let bound = square(least(36, |scaled| {
            last_unproved(points, [first, last], Ratio::below(&square(scaled)), ONE_THREAD) < first
        }));
        let mut is_passed = |square: &Fraction| {
            (first..=last).any(|size| exceeds(points, size, square, ONE_THREAD).unwrap())
        };
        assert!(!is_passed(&bound) && is_passed(&(bound * Fraction::new(999, 1000))), "{first}");
    }
}

#[test]
fn a_listing_that_machine_integers_cannot_hold_is_left_to_long_ones() {
    let reach = BigInt::from(1) << 70;
    let is_listed = |basis: [[BigInt; 3]; 3], size: u128, reach: &BigInt| {
        Rounded::within(&mut Points::spanned_by(basis, reach.clone(), 1.into()), size, reach)
            .is_some()
    };
    let diagonal = |bits: [u32; 3]| {
        [0, 1, 2].map(|i| [0, 1, 2].map(|j| BigInt::from(u8::from(i == j)) << bits[i]))
    };
    assert!(is_listed(diagonal([5, 68, 300]), 100, &reach));
    assert!(!is_listed(diagonal([5, 40, 68]), 100, &reach));
    assert!(!is_listed(diagonal([124, 68, 68]), 1 << 126, &reach));
    assert!(!is_listed(diagonal([5, 48, 48]), 100, &(reach >> 20)));
}
