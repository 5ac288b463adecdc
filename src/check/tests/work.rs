//! The geometry stops at its limits, and on good designs stays far below them.

use num_bigint::BigInt;

use crate::certificate::{Metric, limits};
use crate::check::Rule;
use crate::check::arithmetic::fraction::Fraction;
use crate::check::geometry::points::Points;
use crate::check::geometry::work::Work;
use crate::check::geometry::{square, torus};
use crate::check::rejection::Checked;

type Proof = fn(&mut Points, u128, &Fraction, &mut Work) -> Checked<bool>;

/// Points along the bottom edge leave as many deepest holes along the top.
fn on_one_edge(size: u128) -> (Points, Fraction) {
    (Points::new([2.into(), 0.into()], (2 * size).into()), Fraction::new(4 * size * size + 4, 1))
}

#[test]
fn a_proof_is_refused_at_the_first_step_past_the_limit() {
    for proof in [torus::covers as Proof, square::covers_frame] {
        let (points, radius) = on_one_edge(9);
        let after = |spent: usize| {
            let mut work = Work::new(&points.modulus);
            work.spend(spent).unwrap();
            let verdict = proof(&mut points.clone(), 9, &radius, &mut work);
            (verdict.map_err(|rejection| rejection.rule), work.steps - spent)
        };
        let (verdict, steps) = after(0);
        assert_eq!((verdict, after(limits::STEPS - steps).0), (Ok(true), Ok(true)));
        assert_eq!(after(limits::STEPS - steps + 1).0, Err(Rule::Limit));
    }
}

#[test]
fn a_tile_counts_its_points_and_a_cut_its_corners_and_length() {
    let mut work = Work::new(&(BigInt::from(1) << 3500));
    work.tile(5).and_then(|()| work.cut(6)).unwrap();
    assert_eq!(work.steps, 16 + 5 + 512 * 4 * 4);
    work.steps = 0;
    work.cut(1000).and_then(|()| work.point()).unwrap();
    assert_eq!(work.steps, (1000 + 1) * 32 * 4 * 4);
}

/// The limits would allow this many points on one line, if their numbers were short.
#[test]
fn long_numbers_leave_room_for_fewer_points() {
    let (size, modulus) = (40_000, BigInt::from(1) << 11_000u32);
    let mut points = Points::new([&modulus / size, 0.into()], modulus.clone());
    let centre = [(); 2].map(|()| Fraction::new(modulus.clone(), 2));

    let depth = points.depth(&centre, size, Metric::Euclidean).unwrap_err().to_string();
    assert!(depth.ends_with("over 34663 points"), "{depth}");

    // These points nearly coincide, so all are neighbours.
    let mut points = Points::new([1.into(), 0.into()], modulus.clone());
    let (radius, work) = (Fraction::new(modulus.pow(2), 4), &mut Work::new(&modulus));
    let covering = torus::covers(&mut points, 20_000, &radius, work).unwrap_err().to_string();
    assert!(covering.ends_with("over 23831 points"), "{covering}");
}

/// A proof must not come to need more steps, or a stored certificate could fall past the limit.
/// The model has the first digits of the plastic number and its square.
#[test]
fn the_steps_of_a_proof_do_not_grow() {
    let (size, step) = (3000, [324_717_957_244_746u64, 754_877_666_246_693]);
    let points = Points::new(step.map(BigInt::from), 10u64.pow(15).into());
    let steps = |proof: Proof, micros: u128| {
        let (mut work, radius) = (Work::new(&points.modulus), micros * 10u128.pow(9));
        let square = Fraction::new(radius * radius, 1);
        (proof(&mut points.clone(), size, &square, &mut work).unwrap(), work.steps)
    };
    for (proof, micros, covered, most) in [
        (torus::covers as Proof, 15_000, false, 6144),
        (torus::covers, 16_000, true, 11_776),
        (torus::covers, 29_000, true, 18_432),
        (square::covers_frame, 25_000, false, 16_251),
        (square::covers_frame, 26_000, true, 39_113),
    ] {
        let (verdict, steps) = steps(proof, micros);
        assert!(verdict == covered && steps <= most, "{verdict} in {steps} steps at {micros}");
    }
}

/// A search as wide as the usual spacing would meet every multiple of this offset.
#[test]
fn a_very_short_offset_is_found_among_many_points() {
    let mut points = Points::new([3.into(), 4.into()], BigInt::from(1) << 100u8);
    let closest = points.closest(1 << 40, Metric::Periodic).unwrap();
    assert_eq!((closest.square, closest.from_size), (Fraction::whole(25), 2));
}
