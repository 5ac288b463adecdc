//! Quadratic surds and the cycles of indefinite forms, against exhaustive computation.

use num_bigint::BigInt;

use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::surd::Surd;
use crate::check::fields::forms::{Discriminant, Form};

fn random_surd(random: &mut fastrand::Rng) -> Surd {
    let [whole, radicand, below] = [-4..5, 0..18, 1..4].map(|range| random.i32(range).into());
    Surd { whole, radicand, below }
}

/// Such short surds are equal unless they are far enough apart for their intervals to part.
#[test]
fn surds_compare_and_square_as_their_intervals_do() {
    let mut random = fastrand::Rng::with_seed(29);
    for _ in 0..2000 {
        let [x, y] = [(); 2].map(|()| random_surd(&mut random));
        let [own, other] = [&x, &y].map(|surd| surd.interval(60));
        assert_eq!(x.exceeds(&y), own.lo > other.hi, "{x:?}, {y:?}");

        let [lo, hi] = (&own * &own * 36).ends();
        let whole = Fraction::whole(hi.floor());
        let square = (lo <= whole).then(|| &whole / 36);
        assert_eq!(x.rational_square(), square, "{x:?}");
    }
}

/// The forms with |√Δ − 2|a|| < b < √Δ, as (a, b, c).
fn reduced_forms(discriminant: i64) -> Vec<[i64; 3]> {
    let is_below_root = |x: i64| x < 0 || x * x < discriminant;
    let all = (-30..30i64).filter(|a| *a != 0).flat_map(|a| (1..30).map(move |b| (a, b)));
    let forms = all.filter(|(a, b)| (b * b - discriminant) % (4 * a) == 0);
    let reduced = forms.filter(|&(a, b)| {
        is_below_root(b) && is_below_root(2 * a.abs() - b) && !is_below_root(2 * a.abs() + b)
    });
    reduced.map(|(a, b)| [a, b, (b * b - discriminant) / (4 * a)]).collect()
}

fn form([a, b, c]: [i64; 3]) -> Form {
    Form { a: a.into(), b: b.into(), c: c.into() }
}

#[test]
fn a_change_of_basis_reduces_to_the_same_cycle() {
    let mut random = fastrand::Rng::with_seed(26);
    for value in (5..150i64).filter(|value| value.isqrt().pow(2) != *value) {
        let reduced: Vec<_> = reduced_forms(value).into_iter().map(form).collect();
        for first in &reduced {
            let discriminant = Discriminant::of(first);
            assert_eq!(discriminant.reduce(first.clone()), *first);
            let cycle: Vec<_> = discriminant.cycle(first).take(reduced.len() + 1).collect();
            assert!(cycle.len() <= reduced.len() && cycle.iter().all(|it| reduced.contains(it)));

            let [s, t] = [(); 2].map(|()| random.i64(-6..7));
            let basis = [[1, s], [t, s * t + 1]].map(|row| row.map(BigInt::from));
            let other = discriminant.reduce(first.on_sublattice(&basis, &1.into()));
            assert!(cycle.contains(&other), "{first:?} in {basis:?}");
        }
    }
}
