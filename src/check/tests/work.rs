//! The geometry stops at its limits, and on good designs stays far below them.

use std::sync::Mutex;

use num_bigint::BigInt;

use super::{ONE_THREAD, fresh};
use crate::certificate::Metric;
use crate::certificate::limits::{self, WorkLimit};
use crate::check::arithmetic::fraction::Fraction;
use crate::check::geometry::cell::{Cell, HalfPlane};
use crate::check::geometry::points::Points;
use crate::check::geometry::{square, torus};
use crate::check::rejection::Checked;
use crate::check::work::{Budget, Cause};
use crate::check::{Rule, Workers};

type Proof = fn(&mut Points, u128, &Fraction, &mut Budget) -> Checked<bool>;

/// Points along the bottom edge leave as many deepest holes along the top.
fn on_one_edge(size: u128) -> (Points, Fraction) {
    (Points::new([2.into(), 0.into()], (2 * size).into()), Fraction::new(4 * size * size + 4, 1))
}

#[test]
fn a_proof_is_refused_at_the_first_step_past_the_limit() {
    for proof in [torus::covers as Proof, square::covers_frame] {
        let (points, radius) = on_one_edge(9);
        let after = |spent: u64| {
            let mut work = fresh();
            work.spend(spent).unwrap();
            let verdict = proof(&mut points.clone(), 9, &radius, &mut work);
            (verdict.map_err(|rejection| rejection.rule), work.spent - spent)
        };
        let (verdict, steps) = after(0);
        assert_eq!((verdict, after(limits::STEPS - steps).0), (Ok(true), Ok(true)));
        assert_eq!(after(limits::STEPS - steps + 1).0, Err(Rule::Limit));
    }
}

#[test]
fn a_cut_counts_its_corners_and_their_length() {
    let side = || [-1_000_000, 1_000_000].map(BigInt::from);
    let mut cell = Cell::rectangle(side(), side());
    assert_eq!(cell.steps_of_a_cut(), 512);
    // The bisectors with points on a line touch a parabola.
    (0..100).for_each(|x| cell.clip(&HalfPlane::nearer_than(&x.into(), &100.into())));
    assert_eq!(cell.steps_of_a_cut(), 103 * 32);
    let mut budget = fresh();
    budget.spend_long(512, &(BigInt::from(1) << 3500)).unwrap();
    assert_eq!(budget.spent, 512 * 4 * 4);
}

#[test]
fn a_proof_that_outruns_a_lifted_limit_shows_its_progress() {
    let (points, radius) = on_one_edge(9);
    let proof: Proof = torus::covers;

    let reports = Mutex::new(Vec::new());
    let progress = &|done, total| reports.lock().unwrap().push((done, total));
    let workers = Workers { work_limit: WorkLimit::Lifted, progress, ..ONE_THREAD };
    let prove =
        |most| proof(&mut points.clone(), 9, &radius, &mut Budget::new(most, Cause::Flat, workers));
    assert!(prove(limits::STEPS).unwrap() && reports.lock().unwrap().is_empty());
    assert!(prove(1).unwrap());
    let reports = reports.lock().unwrap();
    assert!(reports.is_sorted() && reports.last() == Some(&(5, 5)), "{reports:?}");
}

/// The limits would allow this many points on one line, if their numbers were short.
#[test]
fn long_numbers_leave_room_for_fewer_points() {
    let (size, modulus) = (40_000, BigInt::from(1) << 11_000u32);
    let mut points = Points::new([&modulus / size, 0.into()], modulus.clone());
    let centre = [(); 2].map(|()| Fraction::new(modulus.clone(), 2));

    let depth = points.depth(&centre, size, Metric::Euclidean, ONE_THREAD).unwrap_err().to_string();
    assert!(depth.contains("over 34663 points"), "{depth}");

    // These points nearly coincide, so all are neighbours.
    let mut points = Points::new([1.into(), 0.into()], modulus.clone());
    let (radius, work) = (Fraction::new(modulus.pow(2), 4), &mut fresh());
    let covering = torus::covers(&mut points, 20_000, &radius, work).unwrap_err().to_string();
    assert!(covering.contains("over 23831 points"), "{covering}");
}

/// A proof must not come to need more steps, or a stored certificate could fall past the limit.
/// The model has the first digits of the plastic number and its square.
#[test]
fn the_steps_of_a_proof_do_not_grow() {
    let (size, step) = (3000, [324_717_957_244_746u64, 754_877_666_246_693]);
    let points = Points::new(step.map(BigInt::from), 10u64.pow(15).into());
    let steps = |proof: Proof, micros: u128| {
        let (mut work, radius) = (fresh(), micros * 10u128.pow(9));
        let square = Fraction::new(radius * radius, 1);
        (proof(&mut points.clone(), size, &square, &mut work).unwrap(), work.spent)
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
    let closest = points.closest(1 << 40, Metric::Periodic, ONE_THREAD).unwrap();
    assert_eq!((closest.square, closest.from_size), (Fraction::whole(25), 2));
}
