//! Intervals, primes, roots and minima against exact or exhaustive computation.

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_rational::BigRational;
use num_traits::Signed;

use crate::certificate::limits::WorkLimit;
use crate::certificate::{Direction, Integer, KroneckerField, NestedField, Polynomial, Screen};
use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::interval::{Interval, ceil_sqrt};
use crate::check::arithmetic::primes::is_prime;
use crate::check::arithmetic::roots::real_roots;
use crate::check::fields::cubic::{Cubic, approximations};
use crate::check::fields::quadratic::Quadratic;
use crate::check::geometry::planar::{Basis, Congruence, Whole, reduce, scaled_ratio};

/// A random interval and a random rational in it.
fn sample(random: &mut fastrand::Rng, bits: u64) -> (Interval, BigRational) {
    let (lo, width) = (random.i64(-300..300), random.i64(0..20).pow(2) / 8);
    let inside =
        BigRational::new((7 * lo + random.i64(0..=7) * width).into(), BigInt::from(7) << bits);
    (Interval { lo: lo.into(), hi: (lo + width).into(), bits }, inside)
}

fn ends(interval: &Interval) -> [BigRational; 2] {
    interval.ends().map(|end| BigRational::new(end.above().clone(), end.below().clone()))
}

#[test]
fn every_operation_contains_the_exact_result() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..5000 {
        let bits = random.u64(0..8);
        let ((a, x), (b, y)) = (sample(&mut random, bits), sample(&mut random, bits));
        let holds = |name: &str, interval: Interval, exact: BigRational| {
            let [lo, hi] = ends(&interval);
            assert!(lo <= exact && exact <= hi, "{name} of {a:?}, {b:?}");
        };
        holds("plus", &a + &b, &x + &y);
        holds("minus", &a - &b, &x - &y);
        holds("times", &a * &b, &x * &y);
        holds("min", a.min(&b), x.clone().min(y.clone()));
        holds("max", a.max(&b), x.clone().max(y.clone()));
        holds("abs", a.abs(), x.abs());
        holds("multiple", &a * -3, &x * BigInt::from(-3));
        holds("negative", -&a, -&x);
        holds("shifted", &a + 5, &x + BigInt::from(5));
        holds("part", &a / 3, &x / BigInt::from(3));
        holds("distance", a.distance_to_integer(), (&x - x.round()).abs());
        match a.reciprocal() {
            Ok(reciprocal) => holds("reciprocal", reciprocal, x.recip()),
            Err(_) => assert!(!a.lo.is_positive()),
        }
        let holds_root = |name: &str, interval: Interval, square: BigRational| {
            let [lo, hi] = ends(&interval);
            assert!(lo.pow(2) <= square && square <= hi.pow(2), "{name} of {a:?}, {b:?}");
        };
        holds_root("sqrt", a.sqrt(), x.abs());
        holds_root("hypot", a.hypot(&b), x.pow(2) + y.pow(2));
        let square = Fraction::new(x.numer().abs(), x.denom().clone());
        holds_root("root_of", Interval::root_of(&square, bits), x.abs());
    }
}

#[test]
fn primality_agrees_with_trial_division() {
    for n in -3..3000 {
        assert_eq!(is_prime(&n.into()), n > 1 && (2..n).all(|divisor| n % divisor != 0), "{n}");
    }
}

#[test]
fn the_least_strong_pseudoprimes_are_composite() {
    for n in [3_215_031_751u128, 3_825_123_056_546_413_051, 318_665_857_834_031_151_167_461] {
        assert!(!is_prime(&n.into()), "{n}");
    }
    assert!(is_prime(&((1u64 << 61) - 1).into()));
}

fn monic<T: Copy + From<i8> + Into<BigInt>>(lower: &[T]) -> Polynomial {
    [&[T::from(1)], lower]
        .concat()
        .into_iter()
        .map(|c| Integer::from(&c.into()))
        .collect::<Vec<_>>()
        .try_into()
        .unwrap()
}

#[test]
fn roots_are_where_a_fine_scan_sees_the_sign_change() {
    let mut random = fastrand::Rng::with_seed(4);
    for _ in 0..400 {
        let lower: Vec<i64> = (0..random.usize(2..4)).map(|_| random.i64(-7..8)).collect();
        // 64^degree·f(x/64).
        let at = |x: i64| {
            lower.iter().zip(1..).fold(1, |sum, (c, power)| sum * x + c * 64i64.pow(power))
        };
        let crossings: Vec<BigInt> =
            (-600..600).filter(|&x| at(x) * at(x + 1) < 0).map(BigInt::from).collect();
        let found = real_roots(&monic(&lower), 6)
            .ok()
            .map(|roots| roots.into_iter().map(|root| root.lo).collect());
        assert_eq!(found, (-8..=8).all(|x| at(64 * x) != 0).then_some(crossings), "{lower:?}");
    }
}

/// The second field's numbers are so near integers that the filter's margin decides.
#[test]
fn filtered_minima_are_those_of_every_candidate() {
    let mut random = fastrand::Rng::with_seed(5);
    for constant in [-1, -2, -5, -800_000_000_000_000_000_001i128] {
        let direction = |b: i32| Direction::through(&random.i32(1..9).into(), &b.into()).unwrap();
        let directions = [1, -1].map(direction);
        let polynomial =
            if constant < -9 { monic(&[constant, 0, -1]) } else { monic(&[0, -1, constant]) };
        let field =
            Cubic::new(&KroneckerField { polynomial, real_root: 1 }, &directions, 5, 0).unwrap();
        let numbers = directions.each_ref().map(|direction| field.number(direction));
        let approximations = approximations(numbers.each_ref(), WorkLimit::Kept);
        let on_scale = |value: Interval| u128::try_from(value.hi >> (value.bits - 64)).unwrap();
        for q in 1..60 {
            let screen = Screen { q, h: 1 };
            let exact = on_scale(approximations.simultaneous_at(q.into(), screen).unwrap());
            assert!(exact / 2 <= approximations.rough_simultaneous(q) + 32 * u128::from(q));
            // Lemma 17, in long integers.
            let product: BigInt = numbers[0].scaled(64) * q - numbers[1].scaled(64) * 3;
            let residue = [&product, &-&product].map(|t| t.mod_floor(&(BigInt::from(1) << 64u8)));
            let bound: BigInt = residue.into_iter().min().unwrap() - 2 * (q + 3);
            assert_eq!(
                BigInt::from(approximations.rough_distance([q.into(), -3])),
                bound.max(BigInt::ZERO)
            );
            assert!(approximations.rough_simultaneous(q) <= exact);
            for (axis, h) in [[q.into(), 0], [0, q.into()]].into_iter().enumerate() {
                let distance = on_scale((numbers[axis].value() * q).distance_to_integer());
                let shortfall = distance.checked_sub(approximations.rough_distance(h));
                assert!(shortfall.is_some_and(|shortfall| shortfall <= 4 * u128::from(q)));
            }
        }
        for (q, reach) in [(1, 1), (3, 2), (12, 3), (60, 5)] {
            let screen = Screen { q, h: reach.try_into().unwrap() };
            let vectors = || (-reach..=reach).flat_map(|x| (-reach..=reach).map(move |y| [x, y]));
            let is_least = |found: Interval, values: Vec<Interval>| {
                let least = values.into_iter().map(|value| value.hi).min().unwrap();
                assert!((found.hi - &least).abs() < least >> 40u8, "{directions:?} at {screen:?}");
            };
            let [simultaneous, dual, _] = approximations.screen(screen).unwrap();
            is_least(
                simultaneous,
                (0..99).filter_map(|q| approximations.simultaneous_at(q, screen)).collect(),
            );
            is_least(dual, vectors().filter_map(|h| approximations.dual_at(h, screen)).collect());
            let weighted = |[x, y]: [i32; 2]| {
                let sum = numbers[0].value() * x + numbers[1].value() * y;
                (1..=reach * reach)
                    .contains(&(x * x + y * y))
                    .then(|| sum.distance_to_integer() * (x * x + y * y))
            };
            is_least(
                approximations.least_in_disc(screen.h).unwrap(),
                vectors().filter_map(weighted).collect(),
            );
        }
    }
}

#[test]
fn a_ceiling_root_is_the_least_that_will_do() {
    for square in 0..50 {
        assert_eq!(
            ceil_sqrt(&square.into()),
            (0..).find(|root| root * root >= square).unwrap().into()
        );
    }
}

/// Overflow would panic here. The flattest lattices have the greatest products.
#[test]
fn machine_integers_reduce_as_long_ones_do_at_their_largest_modulus() {
    fn dual<T: Whole>(z: [T; 2], modulus: T) -> Basis<T> {
        reduce(Congruence::new(&z[0], &modulus).solutions(&z[1]))
    }
    let mut random = fastrand::Rng::with_seed(9);
    for modulus in [(1i64 << 30) - 1, (1 << 62) - 1] {
        let parts = [0, 1, 2, 3, modulus / 3, modulus / 2, modulus - 1, random.i64(0..modulus)];
        for z in parts.iter().flat_map(|&first| parts.map(|second| [first, second])) {
            let long = dual(z.map(BigInt::from), modulus.into());
            let wide = dual(z.map(i128::from), modulus.into());
            assert_eq!(wide.map(|row| row.map(BigInt::from)), long);
            if modulus < 1 << 30 {
                assert_eq!(dual(z, modulus).map(|row| row.map(i128::from)), wide);
                assert_eq!(BigInt::from(scaled_ratio(&wide)), scaled_ratio(&long));
                assert!(scaled_ratio(&wide) < 2 * i128::from(modulus).pow(4));
            }
        }
    }
}

#[test]
fn a_diameter_is_just_past_twice_the_root() {
    for thirds in 0..300 {
        let diameter = Fraction::new(thirds, 3).diameter();
        let square = |length: &BigInt| 3 * length * length;
        assert!(
            square(&diameter) > (4 * thirds).into()
                && square(&(diameter - 2)) <= (4 * thirds).into()
        );
    }
}

/// Consecutive Fibonacci numbers make a + bω cancel as far as any direction of their length can.
#[test]
fn the_precision_leaves_the_digits_asked_for_without_much_waste() {
    let [prime, root] = [11u128, 4].map(Integer::from);
    let field = NestedField { polynomial: monic(&[-1, -1]), prime, root };
    for (steps, digits) in [(1, 1), (1, 1000), (280, 1), (280, 100)] {
        let (a, b) = (0..steps).fold((BigInt::from(1), BigInt::from(1)), |(a, b), _| (&a + b, a));
        let directions = [Direction::through(&a, &-b).unwrap()];
        let [small, _] =
            Quadratic::new(&field, &directions, digits).unwrap().embeddings(&directions[0]);
        assert!((&small.hi - &small.lo) * BigInt::from(10).pow(digits + 8) < small.lo.abs());
        assert!(small.bits <= 4 * u64::from(digits) + 8 * a.bits() + 128);
    }
}

#[test]
fn zero_over_zero_is_no_number() {
    let [zero, two, infinity] = [Fraction::whole(0), Fraction::whole(2), Fraction::infinity()];
    assert_eq!(zero.over(&zero), None);
    assert_eq!(infinity.over(&infinity), None);
    assert!(two.over(&zero).unwrap().is_infinite() && infinity.over(&two).unwrap().is_infinite());
    assert!(two.over(&infinity).unwrap() < two && zero.over(&two).unwrap() < two);
}
