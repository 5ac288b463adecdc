//! Minima of weighted distances from multiples of α to the integers (Lemma 17).

use num_bigint::BigInt;
use num_integer::Integer;

use crate::certificate::Screen;
use crate::certificate::limits::{self, WorkLimit};
use crate::check::arithmetic::interval::Interval;
use crate::check::rejection::{Checked, ensure};

pub struct Approximations<'a> {
    alpha: [&'a Interval; 2],
    /// α·2^64 modulo 2^64, less than 2 too small.
    rough: [u64; 2],
    work_limit: WorkLimit,
}

/// The nonzero vectors with |h|∞ ≤ `height`, one of each ±h.
fn half_square(height: u32) -> impl Iterator<Item = [i64; 2]> {
    let height = i64::from(height);
    (0..=height).flat_map(move |x| (if x == 0 { 1 } else { -height }..=height).map(move |y| [x, y]))
}

fn max_norm_square([x, y]: [i64; 2]) -> u64 {
    x.unsigned_abs().max(y.unsigned_abs()).pow(2)
}

fn norm_square([x, y]: [i64; 2]) -> u64 {
    x.unsigned_abs().pow(2) + y.unsigned_abs().pow(2)
}

/// The least `exact` value of the candidates. `rough` is at most 2^64 times that value.
fn least<T: Copy>(
    mut candidates: impl Iterator<Item = T>,
    rough: impl Fn(T) -> u128,
    exact: impl Fn(T) -> Interval,
    work_limit: WorkLimit,
) -> Checked<Interval> {
    let mut best = exact(candidates.next().expect("the limits leave a candidate"));
    let mut to_beat = rough_upper_end(&best);
    let mut evaluations = 0;
    for candidate in candidates {
        if rough(candidate) <= to_beat {
            evaluations += 1;
            let is_within = evaluations <= work_limit.on_time(limits::FULL_EVALUATIONS);
            let remedy = work_limit.remedy();
            ensure!(
                is_within,
                Limit,
                "too many multiples of α are within 2^-64 of an integer{remedy}"
            );
            best = best.min(&exact(candidate));
            to_beat = rough_upper_end(&best);
        }
    }
    Ok(best)
}

/// The whole part of 2^64 times the upper end.
fn rough_upper_end(value: &Interval) -> u128 {
    u128::try_from(&value.hi >> (value.bits - 64)).unwrap_or(u128::MAX)
}

impl<'a> Approximations<'a> {
    pub fn new(alpha: [&'a Interval; 2], work_limit: WorkLimit) -> Self {
        let one = BigInt::from(1) << 64u8;
        let rough = alpha.map(|part| part.scaled(64).mod_floor(&one).try_into().expect("64 bits"));
        Self { alpha, rough, work_limit }
    }

    /// ‖h·α‖.
    fn distance(&self, [x, y]: [i64; 2]) -> Interval {
        (self.alpha[0] * x + self.alpha[1] * y).distance_to_integer()
    }

    /// At most 2^64·‖h·α‖. Wrapping is reduction modulo 1.
    pub fn rough_distance(&self, [x, y]: [i64; 2]) -> u128 {
        let first = self.rough[0].wrapping_mul(x.cast_unsigned());
        let second = self.rough[1].wrapping_mul(y.cast_unsigned());
        let distance = first.wrapping_add(second).cast_signed().unsigned_abs();
        distance.saturating_sub(2 * (x.unsigned_abs() + y.unsigned_abs())).into()
    }

    fn least_weighted(
        &self,
        vectors: impl Iterator<Item = [i64; 2]>,
        weight: impl Fn([i64; 2]) -> u64,
    ) -> Checked<Interval> {
        let rough = |h| u128::from(weight(h)) * self.rough_distance(h);
        least(vectors, rough, |h| self.distance(h) * weight(h), self.work_limit)
    }

    /// The least |h|²·‖h·α‖ with 0 < |h| ≤ `radius`.
    pub fn least_in_disc(&self, radius: u32) -> Checked<Interval> {
        let disc = half_square(radius).filter(|&h| norm_square(h) <= u64::from(radius).pow(2));
        self.least_weighted(disc, norm_square)
    }

    /// √q·max(‖qα₁‖, ‖qα₂‖), if q is in the screen.
    pub fn simultaneous_at(&self, q: u128, screen: Screen) -> Option<Interval> {
        let q = u32::try_from(q).ok().filter(|q| (1..=screen.q).contains(q))?;
        let farther = self.distance([q.into(), 0]).max(&self.distance([0, q.into()]));
        Some(&farther * farther.constant(q).sqrt())
    }

    /// At most 2^64 times `simultaneous_at`.
    pub fn rough_simultaneous(&self, q: u32) -> u128 {
        let farther = self.rough_distance([q.into(), 0]).max(self.rough_distance([0, q.into()]));
        u128::from(q.isqrt()) * farther
    }

    /// |h|∞²·‖h·α‖, if h is in the screen.
    pub fn dual_at(&self, h: [i32; 2], screen: Screen) -> Option<Interval> {
        let h = h.map(i64::from);
        let is_in_screen = (1..=u64::from(screen.h).pow(2)).contains(&max_norm_square(h));
        is_in_screen.then(|| self.distance(h) * max_norm_square(h))
    }

    /// The truncated simultaneous and dual constants, and the loss.
    pub fn screen(&self, screen: Screen) -> Checked<[Interval; 3]> {
        let exact = |q: u32| self.simultaneous_at(q.into(), screen).expect("in the screen");
        let simultaneous =
            least(1..=screen.q, |q| self.rough_simultaneous(q), exact, self.work_limit)?;
        let dual = self.least_weighted(half_square(screen.h), max_norm_square)?;
        let loss = simultaneous.min(&dual).reciprocal()?;
        Ok([simultaneous, dual, loss])
    }
}
