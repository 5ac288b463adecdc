//! The constants of Lemmas 30 to 34, where a slip could leave a true certificate verified.

use num_bigint::BigInt;
use num_integer::Integer as _;
use serde_json::{from_value, json};

use super::folding::{CubicPair, Folding};
use super::lattices::Lattice;
use super::matrix::{Map, Matrix};
use crate::certificate::{Direction, Integer, KroneckerField};
use crate::check::Rule;
use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::interval::Interval;
use crate::check::rejection::Checked;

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
/// are close, so that f′(θ) decides r, and not ‖θ‖.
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

/// Lemma 34 asks for L ≥ 2^(32+4b)·N²·n·√|det G|, and lengths that are off by 3N·‖G‖.
#[test]
fn the_model_is_as_fine_as_its_lemma_asks() {
    let folding = folding([1, -6, 5, -1], &[[3, -6, 1], [5, -6, 1]], ["1:2", "3:-1"]).unwrap();
    let points = folding.model(&folding.orbit(0)[0], &matrix([[2, 1], [-3, 5]]));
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
