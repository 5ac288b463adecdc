//! The parts of the constants of higher degree that small designs do not reach.

use fastrand::Rng;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::ONE_THREAD;
use crate::certificate::{Metric, Polynomial, Quantity};
use crate::check::arithmetic::complex::Complex;
use crate::check::arithmetic::interval::Interval;
use crate::check::arithmetic::value::Value;
use crate::check::fields::higher::Higher;
use crate::check::fields::transference::{Constants, Transference};

fn determinant([a, b, c]: [&Vec<BigInt>; 3]) -> BigInt {
    let term = |i: usize| {
        let (j, k) = ((i + 1) % 3, (i + 2) % 3);
        &a[i] * (&b[j] * &c[k] - &b[k] * &c[j])
    };
    (0..3).map(term).sum()
}

/// The index of the span of some vectors is the greatest common divisor of their minors.
#[test]
fn the_content_is_the_index_of_the_ideal() {
    let coefficients = ["1", "0", "-4", "2"].map(|own| own.to_owned().try_into().unwrap());
    let polynomial = Polynomial::try_from(coefficients.to_vec()).unwrap();
    let field = Higher::new(&polynomial, &[], 0, ONE_THREAD.adviser).unwrap();
    let (mut random, mut proper) = (Rng::with_seed(3), 0);
    for _ in 0..300 {
        let mut number = || (0..3).map(|_| BigInt::from(random.i32(-4..5))).collect::<Vec<_>>();
        // Combinations of the multiples of one number often generate a proper ideal.
        let multiples = field.multiples(number());
        let numbers = [number(), number(), number()].map(|factors| {
            let part = |i: usize| factors.iter().zip(&multiples).map(|(x, own)| x * &own[i]).sum();
            (0..3).map(part).collect::<Vec<BigInt>>()
        });
        let volume = determinant(numbers.each_ref()).abs();
        if volume.is_zero() {
            continue;
        }
        let rows: Vec<_> = numbers.iter().flat_map(|own| field.multiples(own.clone())).collect();
        let triples = (0..9).flat_map(|i| (0..i).flat_map(move |j| (0..j).map(move |k| [i, j, k])));
        let minors = triples.map(|triple| determinant(triple.map(|row: usize| &rows[row])));
        let index = minors.fold(BigInt::zero(), |divisor, minor| divisor.gcd(&minor));
        assert_eq!(field.content(&numbers, &volume), index, "{numbers:?}");
        proper += usize::from(index > BigInt::from(1));
    }
    assert!(proper > 200, "{proper}");
}

/// The constant `quantity` of three coordinates whose embeddings are all 1.
fn of_ones(quantity: Quantity, rule: fn(&Transference, &[&[Complex]]) -> Constants) -> String {
    let one = Interval { lo: BigInt::zero(), hi: BigInt::zero(), bits: 64 }.constant(1);
    let ones = vec![Complex::real(&one); 4];
    let constants = rule(&Transference::new(3, &one), &[&ones, &ones, &ones]);
    let (_, value) = constants.into_iter().find(|(own, _)| *own == quantity).unwrap();
    format!("{:.6}", Value::from(value))
}

/// √27/2.
#[test]
fn the_content_divides_the_norm_bound() {
    let bound = of_ones(Quantity::NormBound, |own, beta| own.nested(beta, 2.into()).unwrap());
    assert_eq!(bound, "2.598076…");
}

/// ½·√3·(2t)^⅓, where (2t)² = 1 + 4/3 + 2^⅔ + 2.
#[test]
fn a_large_dual_constant_leaves_the_covering_of_few_points() {
    let quantity = Quantity::ScaledCovering(Metric::Periodic);
    assert_eq!(of_ones(quantity, |own, alpha| own.kronecker(alpha, 0).unwrap()), "1.164822…");
}

#[test]
fn a_root_is_rounded_outward() {
    for (number, degree) in (1..40).flat_map(|number| (2..5).map(move |degree| (number, degree))) {
        let root = Interval { lo: number.into(), hi: number.into(), bits: 0 }.root(degree);
        assert!((root.lo.pow(degree)..=root.hi.pow(degree)).contains(&number.into()), "{number}");
    }
}

#[test]
fn an_imaginary_part_that_only_touches_0_is_not_known_to_be_0() {
    let part = |lo: i32, hi: i32| Interval { lo: lo.into(), hi: hi.into(), bits: 0 };
    let is_real = |im| Complex { re: part(1, 2), im }.is_real();
    assert!(is_real(part(0, 0)) && !is_real(part(0, 3)) && !is_real(part(-3, 0)));
}
