//! The geometry of small models against exact brute force, with thresholds on and just below the truth.

use num_bigint::BigInt;

use super::brute_force::{deepest, just_below, with_copies};
use super::{ONE_THREAD, fresh};
use crate::certificate::Metric;
use crate::check::arithmetic::fraction::Fraction;
use crate::check::geometry::covering::{Claim, Covering};
use crate::check::geometry::points::Points;
use crate::check::geometry::triples::Triples;
use crate::check::geometry::{square, torus};
use crate::check::rejection::Place;

#[test]
fn a_block_yields_exactly_its_triples() {
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..400 {
        let modulus = random.i64(1..14);
        let step = [random.i64(-9..20), random.i64(-9..20)];
        let ends = [(); 3].map(|()| {
            let lo = random.i64(-15..15);
            [lo, lo + random.i64(0..20)]
        });
        let mut expected = Vec::new();
        for k in ends[0][0]..=ends[0][1] {
            let fitting = |axis: usize| {
                (ends[axis][0]..=ends[axis][1])
                    .filter(move |x| (x - k * step[axis - 1]) % modulus == 0)
            };
            expected.extend(
                fitting(1).flat_map(|x| fitting(2).map(move |y| [k, x, y].map(BigInt::from))),
            );
        }
        let mut triples = Triples::new(step.map(BigInt::from), &modulus.into());
        let block = ends.map(|range| range.map(BigInt::from));
        let count = expected.len() as u64;
        let mut found: Vec<_> = triples.within(&block, count, &fresh()).unwrap().collect();
        found.sort();
        assert_eq!(found, expected, "{step:?} modulo {modulus} in {ends:?}");
        assert!(expected.is_empty() || triples.within(&block, count - 1, &fresh()).is_err());
    }
}

/// Distinct points, all listed.
#[derive(Debug)]
struct Model {
    step: [i64; 2],
    modulus: i64,
    size: i64,
}

impl Model {
    fn random(random: &mut fastrand::Rng, most: i64) -> Self {
        loop {
            let modulus = random.i64(2..3 * most);
            let model = Self {
                step: [(); 2].map(|()| random.i64(0..modulus)),
                modulus,
                size: random.i64(2..=modulus.min(most)),
            };
            if !model.sites(Metric::Euclidean)[1..].contains(&[0, 0]) {
                return model;
            }
        }
    }

    fn points(&self) -> (Points, u128) {
        (
            Points::new(self.step.map(BigInt::from), self.modulus.into()),
            self.size.try_into().unwrap(),
        )
    }

    fn sites(&self, metric: Metric) -> Vec<[i64; 2]> {
        let points: Vec<_> =
            (0..self.size).map(|n| self.step.map(|step| n * step % self.modulus)).collect();
        with_copies(&points, self.modulus, metric)
    }

    fn deepest(&self, metric: Metric) -> ([i64; 3], Fraction) {
        deepest(&self.sites(metric), self.modulus)
    }
}

#[test]
fn closest_pairs_and_depths_are_those_of_the_listed_points() {
    let mut random = fastrand::Rng::with_seed(6);
    // Tiny models have offsets that end exactly on the boundary.
    for most in [3, 5, 40].repeat(80) {
        let model = Model::random(&mut random, most);
        let (mut points, size) = model.points();
        for metric in [Metric::Periodic, Metric::Euclidean] {
            let sites = model.sites(metric);
            let (own, hole) = (
                &sites[..size.try_into().unwrap()],
                [3, 5].map(|w| random.i64(0..=w * model.modulus)),
            );
            let is_copy = |a: &[i64; 2], b: &[i64; 2]| {
                (0..2).all(|axis| (a[axis] - b[axis]) % model.modulus == 0)
            };
            let gaps = own.iter().flat_map(|a| {
                sites
                    .iter()
                    .filter(|b| !is_copy(a, b))
                    .map(|b| (a[0] - b[0]).pow(2) + (a[1] - b[1]).pow(2))
            });
            assert_eq!(
                points.closest(size, metric, ONE_THREAD).unwrap().square,
                Fraction::new(gaps.min().unwrap(), 1),
                "{model:?}"
            );
            let depth = sites
                .iter()
                .map(|[x, y]| (15 * x - 5 * hole[0]).pow(2) + (15 * y - 3 * hole[1]).pow(2))
                .min()
                .unwrap();
            let centre = [Fraction::new(hole[0], 3), Fraction::new(hole[1], 5)];
            assert_eq!(
                points.depth(&centre, size, metric, ONE_THREAD).unwrap(),
                Fraction::new(depth, 225),
                "{model:?}"
            );
        }
    }
}

#[test]
fn the_torus_is_covered_at_the_covering_radius_and_not_below() {
    let mut random = fastrand::Rng::with_seed(7);
    for round in 0..60 {
        let model = if round == 0 {
            Model { step: [1, 1], modulus: 90, size: 24 }
        } else {
            Model::random(&mut random, 12)
        };
        let ((mut points, size), (_, radius)) = (model.points(), model.deepest(Metric::Periodic));
        assert!(torus::covers(&mut points, size, &radius, &mut fresh()).unwrap(), "{model:?}");
        assert!(
            !torus::covers(&mut points, size, &just_below(&radius), &mut fresh()).unwrap(),
            "{model:?}"
        );
    }
}

#[test]
fn the_frame_is_covered_at_the_covering_radius_and_not_below() {
    let (mut random, mut in_the_frame) = (fastrand::Rng::with_seed(8), 0);
    for _ in 0..50 {
        let model = Model::random(&mut random, 70);
        let ((mut points, size), ([x, y, w], radius)) =
            (model.points(), model.deepest(Metric::Euclidean));
        assert!(
            square::covers_frame(&mut points, size, &radius, &mut fresh()).unwrap(),
            "{model:?}"
        );
        let margin = x.min(y).min(model.modulus * w - x.max(y));
        if Fraction::new(margin * margin, w * w) < radius {
            in_the_frame += 1;
            assert!(
                !square::covers_frame(&mut points, size, &just_below(&radius), &mut fresh())
                    .unwrap(),
                "{model:?}"
            );
        }
    }
    assert!(in_the_frame > 40);
}

/// No two of these vectors shorten each other, yet they are nearly coplanar.
#[test]
fn reduction_finds_a_short_sum_of_all_three_vectors() {
    let basis = [[1000, -1000, 0], [0, 1000, -1000], [-1000, 0, 1000]];
    let mut triples = Triples::new([0.into(), 0.into()], &1.into());
    triples.basis = basis.map(|vector| vector.map(|part| BigInt::from(part + 1)));
    triples.adapt(&[(); 3].map(|()| [0.into(), 1.into()]));
    assert_eq!(triples.basis[0].each_ref().map(|part| part.magnitude().to_string()), ["3"; 3]);
}

/// Two points of a coarse model are 500 apart, and each length may be off by 6.
#[test]
fn the_drift_of_the_model_widens_every_length() {
    let mut points = Points::new([300, 400].map(BigInt::from), 4096.into());
    let length = points.true_length(2, &Fraction::new(250_000, 1), &Fraction::new(250_000, 1));
    assert_eq!(length.ends(), [494, 507].map(|end| Fraction::new(end, 4096)));
    // So 247 ≤ q ≤ 254, and 2q is rounded up by one unit.
    let least = points.closest(2, Metric::Periodic, ONE_THREAD).unwrap().square;
    let radii = points.radii_at_ratio(2, &least, &Fraction::whole(4));
    assert_eq!(radii, [494 - 6, 509 + 6].map(|radius| Fraction::new(radius * radius, 1)));
}

#[test]
fn the_boundary_has_each_of_its_points_once() {
    let mut random = fastrand::Rng::with_seed(10);
    for _ in 0..100 {
        let model = Model::random(&mut random, 40);
        let ((mut points, size), depth) = (model.points(), random.i64(1..model.modulus));
        let is_near =
            |site: &[i64; 2]| site.iter().any(|&x| x < depth || x >= model.modulus - depth);
        let listed = model.sites(Metric::Euclidean).into_iter().zip(0..);
        let expected: Vec<u64> = listed.filter(|(site, _)| is_near(site)).map(|(_, n)| n).collect();
        let mut find = |most: usize| {
            square::boundary_sites(&mut points, size, depth.into(), most as u64, &fresh())
        };
        let mut found: Vec<_> =
            find(expected.len()).unwrap().iter().map(|site| site.index).collect();
        found.sort_unstable();
        assert_eq!(found, expected, "{model:?} to {depth}");
        assert!(find(expected.len() - 1).is_err());
    }
}

/// The last model leaves a hole nearly as deep as the diagonal is long.
#[test]
fn no_shortcut_proves_a_covering_below_the_covering_radius() {
    let mut random = fastrand::Rng::with_seed(11);
    let others = (0..10).map(|_| Model::random(&mut random, 9));
    for model in others.chain([Model { step: [1, 1], modulus: 100, size: 2 }]) {
        let ((points, size), (_, radius)) = (model.points(), model.deepest(Metric::Euclidean));
        let is_proved = |square: Fraction| {
            let covering = Covering {
                points: points.clone(),
                size,
                square,
                metric: Metric::Euclidean,
                covers_torus: false,
                claim: Claim::RatioAtMost(String::new()),
                place: Place::pair([1, 2]),
            };
            covering.prove(ONE_THREAD).is_ok()
        };
        assert!(!is_proved(just_below(&radius)) && is_proved(radius), "{model:?}");
    }
}
