//! The multipliers and vectors at which multiples of α come closest to integers.

use rug::Integer;

/// More than the few roundings of a score in doubles, as a share of it.
const ROUNDING: f64 = 1e-12;

/// An integer combination h·α, and the integer nearest to it.
#[derive(Clone, Debug)]
pub struct Combination {
    pub h: [i32; 2],
    pub nearest: Integer,
}

/// A pair of numbers α in fixed point.
pub struct Multiples<'a> {
    scaled: [&'a Integer; 2],
    bits: u32,
    /// The first 64 bits after the point. They rule out nearly every candidate.
    head: [u64; 2],
}

impl<'a> Multiples<'a> {
    pub fn new(scaled: [&'a Integer; 2], bits: u32) -> Self {
        Self {
            scaled,
            bits,
            head: scaled.map(|alpha| Integer::from(alpha >> (bits - 64)).to_u64_wrapping()),
        }
    }

    /// The nearest integer to h·α, and the scaled distance to it.
    fn split(&self, h: [i32; 2]) -> (Integer, Integer) {
        let value = Integer::from(self.scaled[0] * h[0]) + self.scaled[1] * h[1];
        let (nearest, rest) = value.div_rem_round(Integer::from(1) << self.bits);
        (nearest, rest.abs())
    }

    pub fn combination(&self, h: [i32; 2]) -> Combination {
        Combination { h, nearest: self.split(h).0 }
    }

    /// Two ends between which 2^64·‖h·α‖ lies (Lemma 17).
    fn rough(&self, [x, y]: [i32; 2]) -> [f64; 2] {
        let sum =
            self.head[0].wrapping_mul(x as u64).wrapping_add(self.head[1].wrapping_mul(y as u64));
        let distance = (sum as i64 as f64).abs();
        let error = 2.0 * f64::from(x.abs() + y.abs());
        [distance - error, distance + error]
    }

    /// The first of the candidates with the least `exact` value. `bounds` encloses a score that grows with it.
    fn least<T: Copy>(
        candidates: impl Iterator<Item = T>,
        bounds: impl Fn(T) -> [f64; 2],
        exact: impl Fn(T) -> Integer,
    ) -> T {
        let (mut ceiling, mut contenders) = (f64::INFINITY, Vec::new());
        candidates.for_each(|candidate| {
            let [lo, hi] = bounds(candidate);
            if lo <= ceiling {
                ceiling = ceiling.min(hi * (1.0 + ROUNDING));
                contenders.push((lo, candidate));
            }
        });
        let left =
            contenders.into_iter().filter(|(lo, _)| *lo <= ceiling).map(|(_, candidate)| candidate);
        left.min_by_key(|&candidate| exact(candidate)).expect("there is a candidate")
    }

    /// The h with the least weight(h)·‖h·α‖, among those with 0 < weight(h) ≤ `reach`².
    pub fn least_weighted(&self, reach: u32, weight: impl Fn([i32; 2]) -> i32) -> Combination {
        let reach = reach as i32;
        let half_plane = (0..=reach)
            .flat_map(|x| (if x == 0 { 1 } else { -reach }..reach + 1).map(move |y| [x, y]));
        let h = Self::least(
            half_plane.filter(|&h| weight(h) <= reach * reach),
            |h| {
                let ([lo, hi], weight) = (self.rough(h), f64::from(weight(h)));
                [lo * weight, hi * weight]
            },
            |h| self.split(h).1 * weight(h),
        );
        self.combination(h)
    }

    /// The multiplier q ≤ `most` with the least √q·max(‖qα₁‖, ‖qα₂‖), and its `farther` multiple.
    pub fn least_simultaneous(&self, most: u32) -> (u32, Combination) {
        let q = Self::least(
            1..most as i32 + 1,
            |q| self.rough_simultaneous(q),
            |q| self.split(self.farther(q)).1.square() * q,
        );
        (q as u32, self.combination(self.farther(q)))
    }

    /// Two ends between which 2^128·q·max(‖qα₁‖, ‖qα₂‖)² lies.
    fn rough_simultaneous(&self, q: i32) -> [f64; 2] {
        let (first, second) = (self.rough([q, 0]), self.rough([0, q]));
        let (lo, hi) = (first[0].max(second[0]).max(0.0), first[1].max(second[1]));
        [lo * lo * f64::from(q), hi * hi * f64::from(q)]
    }

    /// (q, 0) if qα₁ is farther from an integer than qα₂ is, and otherwise (0, q).
    fn farther(&self, q: i32) -> [i32; 2] {
        if self.split([q, 0]).1 > self.split([0, q]).1 { [q, 0] } else { [0, q] }
    }
}

pub fn max_norm_square([x, y]: [i32; 2]) -> i32 {
    (x * x).max(y * y)
}

pub fn norm_square([x, y]: [i32; 2]) -> i32 {
    x * x + y * y
}
