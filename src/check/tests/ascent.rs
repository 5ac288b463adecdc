//! Levels found one from another, against each found from nothing.

use num_bigint::BigInt;
use num_integer::Integer;

use super::brute_force::just_below;
use crate::check::arithmetic::fraction::Fraction;
use crate::check::geometry::planar::{Congruence, determinant, dot, reduce, scaled_ratio};
use crate::check::geometry::tower::Tower;

/// Small and large bases, prime or not, with colliding and very flat projections among them.
fn towers() -> impl Iterator<Item = (Tower, Vec<u32>)> {
    let mut random = fastrand::Rng::with_seed(11);
    [2u32, 6, 11, 1 << 15, 32_771].repeat(12).into_iter().map(move |base| {
        let mut component = || match random.u8(0..6) {
            0 => BigInt::from(random.i32(-3..4)),
            _ => BigInt::from(random.i128(..)) * random.u128(..) + random.u8(..),
        };
        let tower = Tower { base: base.into(), vector: vec![component(), component()] };
        (tower, (1..=200 / base.ilog2()).filter(|_| random.u8(0..8) > 0).collect())
    })
}

#[test]
fn each_level_is_the_one_that_its_own_congruence_gives() {
    for (tower, levels) in towers() {
        for own in tower.climb([1, 2], &levels) {
            let (modulus, z) = tower.at(own.level);
            let fresh = reduce(Congruence::new(&z[0], &modulus).solutions(&z[1]));
            assert!(own.basis.iter().all(|h| dot(h, &z).is_multiple_of(&modulus)));
            assert_eq!(determinant(&own.basis), determinant(&fresh));
            assert_eq!(scaled_ratio(&own.basis), scaled_ratio(&fresh));
        }
    }
}

#[test]
fn only_levels_within_the_cap_are_passed_over() {
    let (mut within, mut passed_over) = (0, 0);
    for (tower, levels) in towers() {
        let squares: Vec<_> =
            tower.climb([1, 2], &levels).map(|own| own.radii()[2].least_square().clone()).collect();
        for square in squares.iter().filter(|square| !square.is_infinite()).step_by(9) {
            let cap = just_below(square);
            let seen: Vec<_> =
                tower.climb_past([1, 2], &levels, 0, &cap).map(|own| own.level).collect();
            for (level, square) in levels.iter().zip(&squares) {
                assert!(*square <= cap || seen.contains(level), "level {level}");
                within += usize::from(*square <= cap);
            }
            passed_over += levels.len() - seen.len();
        }
    }
    assert!(passed_over > within / 2, "{passed_over} of {within}");
}

/// The points collide once, in the first step, and all later steps multiply their number.
#[test]
fn no_level_with_a_collision_is_passed_over() {
    for (base, factor) in [(11, 11), (6, 2), (40_000, 2)] {
        let vector = [1u64, 5_702_887_000_123].map(|z| BigInt::from(z * factor)).to_vec();
        let tower = Tower { base: base.into(), vector };
        let cap = Fraction::whole(1u64 << 50);
        assert_eq!(tower.climb_past([1, 2], &[1, 2, 3], 0, &cap).count(), 3, "{base}");
    }
}
