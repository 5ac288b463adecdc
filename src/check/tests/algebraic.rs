//! The values of expressions, the test for equality, and returns near an integer.

use num_bigint::BigInt;

use crate::certificate::Expression;
use crate::check::arithmetic::algebraic::{enclose, equals};
use crate::check::arithmetic::fraction::Fraction;
use crate::check::fields::vector::nearest_return;

fn expression(text: &str) -> Expression {
    Expression::try_from(text.to_owned()).unwrap()
}

fn is(text: &str, above: i64, below: i64) -> bool {
    let verdict = equals(expression(text).term(), &Fraction::new(above, below));
    verdict.unwrap_or_else(|rejection| panic!("{text}: {rejection}"))
}

/// Each spelling is the k-th root of a/b, so the k-th powers of its ends lie on both sides of that.
#[test]
fn an_interval_holds_its_number_at_any_precision() {
    let mut random = fastrand::Rng::with_seed(24);
    for _ in 0..100 {
        let [a, b, k] = [random.u32(1..1000), random.u32(1..1000), random.u32(2..7)];
        let bits = random.u64(20..700);
        let root = (f64::from(a) / f64::from(b)).powf(f64::from(k).recip());
        for text in [
            format!("({a}/{b})^(1/{k})"),
            format!("-1/(-{b}^(1/{k})*{a}^(-1/{k}))"),
            format!("(1e40*sqrt(3)+({a}/{b})^(1/{k}))-sqrt(3e80)"),
            format!("root({b}*x^{k}-{a},{:.4},{:.4})", root * 0.9, root * 1.1),
            format!("root(-{a}*x^{k}+{b},{:.4},{:.4})^-1", 1.1 / root, 0.9 / root),
        ] {
            let value = enclose(expression(&text).term(), bits).unwrap();
            let target = BigInt::from(a) << (value.bits * u64::from(k));
            assert!(value.lo.pow(k) * b <= target && target <= value.hi.pow(k) * b, "{text}");
            assert!((value.hi - value.lo) << bits <= BigInt::from(1) << value.bits, "{text}");
        }
    }
}

#[test]
fn hidden_fractions_are_found() {
    for (text, above, below) in [
        ("sqrt(4)", 2, 1),
        ("(sqrt(2)+1)-sqrt(2)", 1, 1),
        ("sqrt(2)/sqrt(18)", 1, 3),
        ("sqrt(5+2*sqrt(6))-sqrt(2)-sqrt(3)", 0, 1),
        ("cbrt(2+sqrt(5))-cbrt(sqrt(5)-2)", 1, 1),
        ("root(3*x^3-x^2+3*x-1,0.3,0.4)", 1, 3),
        ("root(x^3-x-1,1.3,1.4)^3-root(x^3-x-1,1.3,1.4)", 1, 1),
        ("sqrt(sqrt(2)^2-2)-5/7", -5, 7),
        ("(sqrt(2)-1)^300*(sqrt(2)+1)^300", 1, 1),
    ] {
        assert!(is(text, above, below), "{text}");
        assert!(!is(&format!("{text}+1e-200"), above, below), "{text}");
    }
}

/// Units are as small as the bound of Lemma 24 allows, but for its rounding to whole bits.
#[test]
fn tiny_numbers_are_not_taken_for_zero() {
    for text in [
        "1e-900",
        "1/1e900",
        "1e-300*1e-300*1e-300",
        "(1e-9)^100",
        "sqrt(1e-900)",
        "1/(1e450+1)-1/(1e450+2)",
        "sqrt(1e900+1)-1e450",
        "cbrt(1e900+1)-1e300",
        "(sqrt(2)-1)^1000",
        "1/(sqrt(2)+1)^1000",
        "root(x^2-1000000000000000000000000000000*x+1,0,1)^30",
        "root(1000000000000000000000000000000*x-1,0,1)^30",
    ] {
        assert!(!is(text, 0, 1), "{text}");
    }
    // p² − 2q² = ±1, so √2·q − p is about 1/(2p).
    let mut p = BigInt::from(1);
    let mut q = BigInt::from(1);
    for _ in 0..600 {
        (p, q) = (&p + &q * 2, &p + &q);
        assert!(!is(&format!("sqrt(2)*{q}-{p}"), 0, 1), "{p}/{q}");
    }
}

#[test]
fn the_nearest_return_is_that_of_every_multiple() {
    for modulus in 1..40_i64 {
        for (step, size) in (-3..modulus).flat_map(|step| (2..45).map(move |size| (step, size))) {
            let distance =
                |n: i64| (n * step).rem_euclid(modulus).min((-n * step).rem_euclid(modulus));
            let (n, found) = nearest_return(&step.into(), &modulus.into(), &size.into());
            let n = i64::try_from(n).unwrap();
            assert!((1..size).contains(&n) && found == distance(n).into());
            assert_eq!(Some(distance(n)), (1..size).map(distance).min(), "{step}/{modulus}");
        }
    }
}
