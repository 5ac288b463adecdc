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

fn max_norm_square([x, y]: [i64; 2]) -> u64 {
    (x * x).max(y * y).cast_unsigned()
}

fn norm_square([x, y]: [i64; 2]) -> u64 {
    (x * x + y * y).cast_unsigned()
}

/// The least of the values that are offered.
struct Least {
    best: Interval,
    /// A value can be less only if 2^64 times it may be at most this.
    to_beat: u128,
    evaluations: u64,
    work_limit: WorkLimit,
}

impl Least {
    fn new(first: Interval, work_limit: WorkLimit) -> Self {
        Self { to_beat: rough_upper_end(&first), best: first, evaluations: 0, work_limit }
    }

    fn offer(&mut self, value: &Interval) -> Checked {
        self.evaluations += 1;
        let is_within = self.evaluations <= self.work_limit.on_time(limits::FULL_EVALUATIONS);
        let remedy = self.work_limit.remedy();
        ensure!(is_within, Limit, "too many multiples of α are within 2^-64 of an integer{remedy}");
        self.best = self.best.min(value);
        self.to_beat = rough_upper_end(&self.best);
        Ok(())
    }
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

    /// The least weight(h)·‖h·α‖ with 0 < weight(h) ≤ `reach`². Of h and −h, one will do.
    fn least_weighted(&self, reach: u32, weight: impl Fn([i64; 2]) -> u64) -> Checked<Interval> {
        let mut least = Least::new(self.distance([0, 1]), self.work_limit);
        let (most, reach) = (u64::from(reach).pow(2), i64::from(reach));
        for x in 0..=reach {
            for y in if x == 0 { 2 } else { -reach }..reach + 1 {
                let own = weight([x, y]);
                if own <= most && u128::from(own) * self.rough_distance([x, y]) <= least.to_beat {
                    least.offer(&(self.distance([x, y]) * own))?;
                }
            }
        }
        Ok(least.best)
    }

    /// The least |h|²·‖h·α‖ with 0 < |h| ≤ `radius`.
    pub fn least_in_disc(&self, radius: u32) -> Checked<Interval> {
        self.least_weighted(radius, norm_square)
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
        let mut least = Least::new(exact(1), self.work_limit);
        for q in 2..=screen.q {
            if self.rough_simultaneous(q) <= least.to_beat {
                least.offer(&exact(q))?;
            }
        }
        let simultaneous = least.best;
        let dual = self.least_weighted(screen.h, max_norm_square)?;
        let loss = simultaneous.min(&dual).reciprocal()?;
        Ok([simultaneous, dual, loss])
    }
}
