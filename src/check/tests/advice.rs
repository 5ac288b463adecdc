//! No advice, however wrong, gets a false radius accepted.

use std::sync::Mutex;

use fastrand::Rng;
use num_bigint::BigInt;

use super::ONE_THREAD;
use crate::advice::Adviser as Honest;
use crate::certificate::{Metric, Norm, Polynomial};
use crate::check::advice::{Advice, Adviser, Cuboid, Guide, LatticeAdvice, LatticeVector, Scene};
use crate::check::arithmetic::conjugates::conjugates;
use crate::check::arithmetic::fraction::Fraction;
use crate::check::rejection::Checked;
use crate::check::space::Shape;
use crate::check::space::cloud::Cloud;
use crate::check::space::coordinate::Coordinate;
use crate::check::space::lattice::TorusLattice;
use crate::check::work::{Budget, Cause};
use crate::check::{Rule, Workers};

const SEEDS: u64 = 150;

/// Gives the advice that would prove a larger radius, and spoils one answer in `honesty`.
struct Liar {
    random: Mutex<Rng>,
    honesty: u32,
}

impl Liar {
    fn new(seed: u64) -> Self {
        Self { random: Rng::with_seed(seed).into(), honesty: 1 << (seed % 6) }
    }
}

impl Adviser for Liar {
    fn guide<'a>(&self, scene: &'a Scene) -> Guide<'a> {
        let (mut random, honesty) = (self.random.lock().unwrap().fork(), self.honesty);
        let mut honest = Honest.guide(scene);
        let count = scene.sites.len() / scene.region.low.len() + scene.walls.len();
        let mut last = Vec::new();
        Box::new(move |cuboid, depth| {
            let mut advice = honest(cuboid, depth);
            if advice.weights.is_empty() {
                // Where the honest adviser gives up, the liar claims the weights of another box.
                advice.weights = last.clone();
                advice.cut = advice.cut.or_else(|| Some(any_cut(cuboid, &mut random)));
            }
            last = advice.weights.clone();
            if random.u32(..honesty) == 0 {
                spoil(&mut advice, count, cuboid, &mut random);
            }
            advice
        })
    }

    fn lattice(&self, modulus: &BigInt, vector: &[BigInt], neighbours: bool) -> LatticeAdvice {
        let mut advice = Honest.lattice(modulus, vector, neighbours);
        let random = &mut self.random.lock().unwrap();
        let [first, second] = [(); 2].map(|()| random.usize(..vector.len()));
        let LatticeAdvice { basis, neighbours } = &mut advice;
        let (index, parts) = (basis[second].index.clone(), basis[second].parts.clone());
        match random.u32(..8) {
            // The sum with another vector is still a basis, and with itself it is not.
            0 | 1 => {
                basis[first].index += index;
                basis[first].parts.iter_mut().zip(parts).for_each(|(own, part)| *own += part);
            }
            2 => basis[first] = LatticeVector { index, parts },
            3 => basis[first].parts[second] += 1,
            4 => basis[first].index += 1,
            5 => drop(basis.pop()),
            6 => neighbours.iter_mut().for_each(|own| own.truncate(first)),
            _ => neighbours.push(vector.iter().map(|_| extreme(random)).collect()),
        }
        advice
    }

    fn roots(&self, coefficients: &[BigInt], bits: u64) -> Vec<[BigInt; 2]> {
        let mut roots = Honest.roots(coefficients, bits);
        let random = &mut self.random.lock().unwrap();
        let [first, second] = [(); 2].map(|()| random.usize(..roots.len()));
        match random.u32(..6) {
            0 => roots[first] = roots[second].clone(),
            1 => roots.swap(first, second),
            2 => drop(roots.remove(first)),
            3 => roots[first][1] = BigInt::ZERO,
            _ => roots[first][second % 2] += BigInt::from(1) << random.u64(..bits),
        }
        roots
    }
}

fn extreme(random: &mut Rng) -> i64 {
    [0, 1, -1, i64::MIN, i64::MAX, random.i64(..)][random.usize(..6)]
}

fn any_cut(cuboid: &Cuboid, random: &mut Rng) -> (usize, i64) {
    let axis = random.usize(..cuboid.low.len());
    (axis, random.i64(cuboid.low[axis]..=cuboid.high[axis]))
}

fn spoil(advice: &mut Advice, count: usize, cuboid: &Cuboid, random: &mut Rng) {
    let Advice { weights, cut, .. } = advice;
    match random.u32(..8) {
        0 => weights.clear(),
        1 => weights.iter_mut().for_each(|(_, weight)| *weight = 0),
        2 => weights.iter_mut().for_each(|(_, weight)| *weight = extreme(random).cast_unsigned()),
        3 => weights.iter_mut().for_each(|(index, _)| *index = random.usize(..=count)),
        4 => *weights = vec![(random.usize(..count), 1 << 38); random.usize(1..100_000)],
        5 => *weights = (0..4).map(|_| (random.usize(..count), random.u64(..1 << 38))).collect(),
        6 => *cut = Some((random.usize(..=cuboid.low.len()), extreme(random))),
        _ => *cut = Some(any_cut(cuboid, random)),
    }
}

fn with<R>(adviser: &dyn Adviser, rule: impl FnOnce(&mut Budget) -> Checked<R>) -> Checked<R> {
    rule(&mut Budget::new(2_000_000, Cause::Space, Workers { adviser, ..ONE_THREAD }))
}

/// The squared covering radius is `above`/`below`. A hair more is proved, and a hair less never.
fn no_liar_proves_less(shape: &dyn Shape, size: usize, (above, below): (i64, i64)) {
    let near = |hair: i64| Fraction::new(above * ((1 << 32) + hair), below << 32);
    with(&Honest, |budget| shape.is_covered(&near(1), size, budget)).unwrap();
    let rejection = with(&Honest, |budget| shape.is_covered(&near(-1), size, budget)).unwrap_err();
    assert_eq!(rejection.rule, Rule::DeepestHole);
    let mut true_ones_proved = 0;
    for seed in 0..SEEDS {
        let covers = |square| with(&Liar::new(seed), |own| shape.is_covered(&square, size, own));
        assert!(covers(near(-1)).is_err(), "seed {seed}");
        assert!(covers(near(-(1 << 30))).is_err(), "seed {seed}");
        true_ones_proved += u32::from(covers(near(1 << 30)).is_ok());
    }
    assert!(true_ones_proved > 0, "the liar must be good enough to be believed at times");
}

fn multiples(modulus: i32, steps: &[i32]) -> Vec<Coordinate<'static>> {
    let multiples =
        |&step: &i32| Coordinate::Multiples { step: step.into(), modulus: modulus.into() };
    steps.iter().map(multiples).collect()
}

fn lattice(modulus: i32, vector: &[i32]) -> TorusLattice {
    TorusLattice { modulus: modulus.into(), vector: vector.iter().map(|&z| z.into()).collect() }
}

/// The origin and the centre of the cube: the body-centred cubic lattice, with h² = 5/16 on the
/// torus. In the cube the corners are deepest, with h² = 3/4.
#[test]
fn a_cloud_is_not_covered_by_less_than_its_radius() {
    let coordinates = multiples(2, &[1, 1, 1]);
    for (metric, square) in [(Metric::Periodic, (5, 16)), (Metric::Euclidean, (3, 4))] {
        let cloud = Cloud::new(coordinates.iter().collect(), 2, metric, Norm::Euclid).unwrap();
        no_liar_proves_less(&cloud, 2, square);
    }
}

/// The second is D₄*, whose holes are (½, ½, 0, 0).
#[test]
fn a_lattice_is_not_covered_by_less_than_its_radius() {
    no_liar_proves_less(&lattice(2, &[1, 1, 1]), 0, (5, 16));
    no_liar_proves_less(&lattice(2, &[1, 1, 1, 1]), 0, (1, 2));
}

#[test]
fn any_basis_that_is_accepted_gives_the_true_least_distance() {
    let mut accepted = 0;
    for seed in 0..SEEDS {
        let mut random = Rng::with_seed(seed);
        let modulus = random.i32(300..2000);
        let mut vector: Vec<_> = (0..random.usize(2..7)).map(|_| random.i32(0..modulus)).collect();
        vector[0] = 1;
        let gap = |index: i32, z: i32| (index * z % modulus).min(modulus - index * z % modulus);
        let squares = (1..modulus).map(|n| vector.iter().map(|&z| gap(n, z).pow(2)).sum::<i32>());
        let least = Fraction::new(squares.min().unwrap(), modulus * modulus);
        let shape = lattice(modulus, &vector);
        let honest = with(&Honest, |budget| shape.least_distances(0, budget)).unwrap();
        assert!(*honest[0].distance.least_square() == least, "seed {seed}");
        match with(&Liar::new(seed), |budget| shape.least_distances(0, budget)) {
            Ok(stairs) => {
                assert!(*stairs[0].distance.least_square() == least, "seed {seed}");
                accepted += 1;
            }
            Err(rejection) => assert_eq!(rejection.rule, Rule::Span, "seed {seed}"),
        }
    }
    assert!((20..SEEDS - 20).contains(&accepted), "{accepted} were accepted");
}

#[test]
fn no_basis_hides_the_point_that_is_nearest_to_a_hole() {
    // The nearest points to this hole are ¼·√5 = 0.55901699… away.
    let (shape, hole) = (lattice(2, &[1, 1, 1]), [2, 1, 0].map(|x| Fraction::new(x, 4)));
    let has_hole = |adviser: &dyn Adviser, depth| {
        with(adviser, |own| shape.has_hole(&hole, &Fraction::new(depth, 100_000_000), 0, own))
    };
    has_hole(&Honest, 55_901_699).unwrap();
    assert!(has_hole(&Honest, 55_901_700).is_err());
    assert!((0..SEEDS).all(|seed| has_hole(&Liar::new(seed), 55_901_700).is_err()));
}

/// Honest but for what these do to its answers.
struct Spoiler {
    basis: fn(&mut Vec<LatticeVector>),
    boxes: fn(&Cuboid) -> Advice,
}

impl Adviser for Spoiler {
    fn guide<'a>(&self, _: &'a Scene) -> Guide<'a> {
        let boxes = self.boxes;
        Box::new(move |cuboid, _| boxes(cuboid))
    }

    fn lattice(&self, modulus: &BigInt, vector: &[BigInt], neighbours: bool) -> LatticeAdvice {
        let mut advice = Honest.lattice(modulus, vector, neighbours);
        (self.basis)(&mut advice.basis);
        advice
    }

    fn roots(&self, coefficients: &[BigInt], bits: u64) -> Vec<[BigInt; 2]> {
        Honest.roots(coefficients, bits)
    }
}

/// Adds `factor` times vector `from` to vector `to`.
fn add(basis: &mut [LatticeVector], factor: i64, from: usize, to: usize) {
    let (index, parts) = (basis[from].index.clone(), basis[from].parts.clone());
    basis[to].index += index * factor;
    basis[to].parts.iter_mut().zip(parts).for_each(|(own, part)| *own += part * factor);
}

#[test]
fn each_fault_of_a_basis_is_named() {
    let shape = lattice(127, &[1, 102, 117]);
    let is_named = |basis, cause| {
        let spoiler = Spoiler { basis, boxes: |_| Advice::default() };
        let Err(rejection) = with(&spoiler, |budget| shape.least_distances(0, budget)) else {
            panic!("it is accepted, though {cause}");
        };
        assert_eq!(rejection.to_string(), format!("rule span: {cause}"));
    };
    is_named(Vec::clear, "the advised basis has the wrong length");
    is_named(|basis| basis[1].index += 1, "an advised vector is not in the lattice");
    is_named(|basis| basis[1].parts.truncate(2), "an advised vector is not in the lattice");
    is_named(|basis| basis[1].parts.push(1.into()), "an advised vector is not in the lattice");
    is_named(|basis| add(basis, -1, 1, 1), "the advised vectors are dependent");
    is_named(|basis| add(basis, 1, 1, 1), "the advised vectors span only a part of the lattice");
    is_named(
        |basis| add(basis, 1 << 40, 0, 1),
        "the advised basis is far from reduced, or the hole from 0",
    );
}

/// A cut that misses its box would leave a half that is empty, or one that is no smaller.
#[test]
fn cuts_that_lead_nowhere_are_given_up() {
    let cause = |boxes| {
        let spoiler = Spoiler { basis: |_| {}, boxes };
        let shape = lattice(2, &[1, 1, 1]);
        let verdict = with(&spoiler, |budget| shape.is_covered(&Fraction::whole(1), 0, budget));
        verdict.unwrap_err().to_string()
    };
    fn cut(axis: usize, place: i64) -> Advice {
        Advice { cut: Some((axis, place)), ..Advice::default() }
    }
    let missed = "rule deepest-hole: some point is not shown to lie within the covering radius of the design";
    assert_eq!(cause(|cuboid| cut(0, cuboid.low[0])), missed);
    assert_eq!(cause(|cuboid| cut(0, cuboid.high[0])), missed);
    assert_eq!(cause(|_| cut(3, 1)), missed);
    assert_eq!(
        cause(|cuboid| cut(0, cuboid.high[0] - 1)),
        "rule deepest-hole: a box is still open after 2048 cuts"
    );
    assert!(cause(|_| Advice { steps: u64::MAX, ..cut(0, 1) }).starts_with("rule limit"));
}

/// Balls this large reach the region from 64 copies of each point. No adviser is shown them.
#[test]
fn too_many_copies_are_refused() {
    let (size, coordinates) = (90_000, multiples(90_000, &[1; 6]));
    let cloud = Cloud::new(coordinates.iter().collect(), size, Metric::Periodic, Norm::Euclid);
    let verdict = with(&Honest, |own| cloud?.is_covered(&Fraction::whole(25), size, own));
    let cause = verdict.unwrap_err().to_string();
    assert!(cause.contains("over 33554432 coordinates of copies"), "{cause}");
}

/// The roots of x⁴ − 2 are ±2^¼ and ±i·2^¼, and x⁴ + 4 is (x² + 2x + 2)(x² − 2x + 2).
#[test]
fn no_advice_gives_false_roots_or_hides_a_factor() {
    let quartic = |constant: &str| {
        let coefficients =
            ["1", "0", "0", "0", constant].map(|own| own.to_owned().try_into().unwrap());
        Polynomial::try_from(coefficients.to_vec()).unwrap()
    };
    let mut accepted = 0;
    for seed in 0..SEEDS {
        assert!(conjugates(&quartic("4"), 64, &Liar::new(seed)).is_err(), "seed {seed}");
        let Ok(roots) = conjugates(&quartic("-2"), 64, &Liar::new(seed)) else { continue };
        accepted += 1;
        assert_eq!(roots.iter().filter(|root| root.is_real()).count(), 2, "seed {seed}");
        for root in &roots {
            let part = if root.is_real() { &root.re } else { &root.im };
            let [least, greatest] =
                part.abs().ends().map(|end| end.signed_square().signed_square());
            assert!(least <= Fraction::whole(2) && Fraction::whole(2) <= greatest, "seed {seed}");
            assert!(root.is_real() || !root.re.is_apart_from_zero(), "seed {seed}");
        }
    }
    assert!((20..SEEDS - 20).contains(&accepted), "{accepted} were accepted");
    assert!(conjugates(&quartic("4"), 64, &Honest).is_err());
}
