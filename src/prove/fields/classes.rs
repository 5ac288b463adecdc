//! The classes of a nested pair's norm form from level to level, and their highest crest.
//!
//! `docs/proofs/nested-supremum.md` has the terms. The aspect of a lattice is √(ρ² − 1).

use std::cmp::Ordering;

use rug::ops::Pow;
use rug::{Assign, Float, Integer};

use crate::certificate::{Cycle, steps_of_a_level};
use crate::prove::arithmetic::interval::Interval;
use crate::prove::fields::quadratic::{Quadratic, Vector};
use crate::prove::geometry::planar::DualLattice;
use crate::prove::write;

/// (whole + √radicand)/below.
#[derive(Clone)]
pub struct Aspect {
    whole: Integer,
    radicand: Integer,
    below: Integer,
}

impl Aspect {
    fn rational(above: Integer, below: Integer) -> Self {
        Self { whole: above, radicand: Integer::new(), below }
    }

    /// Over a common denominator this asks whether √x > u + √y, and squares twice.
    fn exceeds(&self, other: &Self) -> bool {
        let u = Integer::from(&other.whole * &self.below) - &self.whole * &other.below;
        let x = other.below.clone().square() * &self.radicand;
        let y = self.below.clone().square() * &other.radicand;
        let rest = x - &y - u.square_ref();
        signed_square(-u.clone()) > y || signed_square(rest) > signed_square(u * 2u8) * y
    }

    /// ρ² as a quotient, if it is rational.
    pub fn ratio_square(&self) -> Option<(Integer, Integer)> {
        let square = match self.whole == 0 {
            true => self.radicand.clone(),
            false if self.radicand.is_perfect_square() => {
                (self.radicand.clone().sqrt() + &self.whole).square()
            }
            false => return None,
        };
        let below = self.below.clone().square();
        Some((square + &below, below))
    }

    /// ρ, at the precision of `like`.
    pub fn ratio(&self, like: &Interval) -> Interval {
        let aspect = (like.integer(&self.radicand).sqrt() + &self.whole) / &self.below;
        (aspect.square() + 1).sqrt()
    }

    /// ρ to about 15 digits, the same on every machine.
    pub fn estimate_ratio(&self) -> f64 {
        let root = Float::with_val(64 + self.radicand.significant_bits(), &self.radicand).sqrt();
        (((root + &self.whole) / &self.below).square() + 1u8).sqrt().to_f64()
    }
}

/// x·|x|, which keeps the order of numbers of either sign.
fn signed_square(x: Integer) -> Integer {
    x.clone().abs() * x
}

/// The greatest aspect that a walk has met.
pub struct Highest {
    pub aspect: Aspect,
    /// The early level that has it, if no recurring class does.
    pub level: Option<u32>,
    /// If the walk was complete, so that `aspect` is the supremum.
    pub cycle: Option<Cycle>,
}

/// Walks the levels of a pair. It gives up past `most_steps`, or at an aspect that is `enough`.
pub fn highest(
    field: &Quadratic,
    directions: [&Vector; 2],
    most_steps: u64,
    enough: impl Fn(&Aspect) -> bool,
) -> Highest {
    let prime = &field.prime;
    let [a, b, c] = field.pair(directions).primitive_form();
    let whole_discriminant = b.clone().square() - Integer::from(&a * &c) * 4u8;
    let (discriminant, twice_start) = whole_discriminant.clone().remove_factor(prime);
    let start = twice_start / 2;
    let scale = prime.clone().pow(start);
    let (_, top) = field.stages(&directions.map(Vector::clone), &[start + 1]).remove(0);
    let z = [&top.vector[0], &top.vector[1]];

    // The form of level `start` in the basis (scale, 0), (t, 1).
    let t = -z[0].clone().invert(&top.modulus).expect("admissible") * z[1];
    let delta = (Integer::from(&a * &t) * 2u8 + &b).div_exact(&scale);
    let trace = Integer::from(&a + &c);
    let lean = trace.cmp0();
    let mut crests = Crests::new(trace.clone().square() + whole_discriminant, trace, scale);
    let mut form = Walker::new(a, delta.clone(), discriminant);
    let cycle = form.tour(prime, &delta, start, lean, most_steps, |form| {
        crests.raise(form) && enough(&crests.best)
    });

    let mut highest = Highest { aspect: crests.best, level: None, cycle };
    let mut dual = DualLattice::whole();
    for level in 1..start {
        let modulus = prime.clone().pow(level);
        dual.refine(z, &modulus);
        let [short, long, third] = &dual.norms;
        let aspect = Aspect::rational(long.clone() + third - short, modulus * 2u8);
        if aspect.exceeds(&highest.aspect) {
            highest = Highest { aspect, level: Some(level), cycle };
        }
    }
    highest
}

/// The highest crest so far. A form must have a small |a| to pass it, so few are looked at closely.
struct Crests {
    gap_square: Integer,
    trace: Integer,
    scale: Integer,
    best: Aspect,
    /// For a < 0 and for a > 0, an |a| above which the whole circle is lower than `best`.
    reach: [Integer; 2],
}

impl Crests {
    /// Every class has a rectangle, and so a crest of at least 1.
    fn new(gap_square: Integer, trace: Integer, scale: Integer) -> Self {
        let best = Aspect::rational(1.into(), 1.into());
        let mut crests = Self { gap_square, trace, scale, best, reach: Default::default() };
        crests.set_reach();
        crests
    }

    fn set_reach(&mut self) {
        let Aspect { whole, radicand, below } = &self.best;
        let at_least = (radicand.clone().sqrt() + whole).max(below.clone()) * &self.scale * 2u8;
        let gap = self.gap_square.clone().sqrt() + 1u8;
        self.reach =
            [gap.clone() - &self.trace, gap + &self.trace].map(|top| top * below / &at_least);
    }

    /// Whether the crest of `form` is a new best.
    fn raise(&mut self, form: &Walker) -> bool {
        let is_positive = form.a > 0;
        if form.a.cmp_abs(&self.reach[usize::from(is_positive)]) == Ordering::Greater {
            return false;
        }
        let width = form.a.clone().abs() * 2u8;
        let (_, centred) = form.b.clone().div_rem_round(width.clone());
        let crest = Aspect {
            whole: if is_positive { self.trace.clone() } else { -self.trace.clone() },
            radicand: &self.gap_square - (centred * &self.scale).square(),
            below: width * &self.scale,
        };
        let is_best = crest.exceeds(&self.best);
        if is_best {
            self.best = crest;
            self.set_reach();
        }
        is_best
    }
}

/// A form (a, b, c) that moves in place, so that a step allocates nothing.
struct Walker {
    a: Integer,
    b: Integer,
    c: Integer,
    discriminant: Integer,
    /// ⌊√discriminant⌋.
    root: Integer,
    spare: [Integer; 2],
}

impl Walker {
    fn new(a: Integer, b: Integer, discriminant: Integer) -> Self {
        let root = discriminant.clone().sqrt();
        let mut form =
            Self { a, b, c: Integer::new(), discriminant, root, spare: Default::default() };
        form.reduce();
        form
    }

    /// Translates b to just below max(|a|, √discriminant), and finds c from it.
    fn normalize(&mut self) {
        let [width, top] = &mut self.spare;
        width.assign(self.a.abs_ref());
        top.assign((&*width).max(&self.root));
        *width <<= 1u32;
        self.c.assign(&*top - &self.b);
        self.c.modulo_mut(width);
        self.b.assign(&*top - &self.c);
        self.c.assign(self.b.square_ref());
        self.c -= &self.discriminant;
        self.c >>= 2u32;
        self.c.div_exact_mut(&self.a);
    }

    fn step(&mut self) {
        std::mem::swap(&mut self.a, &mut self.c);
        rug::ops::NegAssign::neg_assign(&mut self.b);
        self.normalize();
    }

    /// Only a and b need be right on entry.
    fn reduce(&mut self) {
        self.normalize();
        while self.a.clone().abs() * 2u8 - &self.b > self.root {
            self.step();
        }
    }

    /// Composes with the prime form that `delta` picks.
    fn climb(&mut self, prime: &Integer, delta: &Integer) {
        let e = Integer::from(&self.b - delta) >> 1u32;
        if let Ok(inverse) = self.a.clone().invert(prime) {
            self.b -= (inverse * e).modulo(prime) * &self.a * 2u8;
            self.a *= prime;
        } else if e.is_divisible(prime) {
            // The next lattice holds (t, 1), and b ≡ δ stays so in the basis (p, 0), (t, 1).
            let t = -self.b.clone().invert(prime).expect("δ is a unit") * &self.c;
            self.b += t.modulo(prime) * &self.a * 2u8;
            self.a *= prime;
        } else {
            self.a.div_exact_mut(prime);
        }
        self.reduce();
    }

    fn is_at(&self, [a, b]: &[Integer; 2]) -> bool {
        self.a == *a && self.b == *b
    }

    /// Shows `stops` each reduced form of each recurring class, unless the cycle is too long. It
    /// ends with a class that has a summit: a = ±1, not against the sign `lean` of the trace.
    fn tour(
        &mut self,
        prime: &Integer,
        delta: &Integer,
        start: u32,
        lean: Ordering,
        most_steps: u64,
        mut stops: impl FnMut(&Self) -> bool,
    ) -> Option<Cycle> {
        let of_a_level = steps_of_a_level(&write(prime));
        let origin = [self.a.clone(), self.b.clone()];
        let mut cycle = Cycle { start, classes: 0, forms: 0 };
        let mut has_summit = false;
        while !has_summit {
            let entry = [self.a.clone(), self.b.clone()];
            let mut length = 0;
            while length == 0 || !self.is_at(&entry) {
                if cycle.classes > 0 && self.is_at(&origin) {
                    return Some(cycle);
                }
                if u64::from(length) > most_steps || stops(self) {
                    return None;
                }
                has_summit |= self.a.significant_bits() == 1 && self.a.cmp0() != lean.reverse();
                self.step();
                length += 1;
            }
            cycle = Cycle { start, classes: cycle.classes + 1, forms: cycle.forms + length };
            if cycle.steps(of_a_level) > most_steps {
                return None;
            }
            self.climb(prime, delta);
        }
        Some(cycle)
    }
}
