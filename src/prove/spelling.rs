//! The periodic radii of one level as text, which at high levels is most of the work.
//!
//! With a, b and c the squared sides of the reduced triangle, q² = a/4N², ρ² = bc/N² and
//! h² = abc/4N⁴. So only a, b and c are converted to base ten, and the denominators recur.

use std::sync::RwLock;

use rug::Integer;
use rug::ops::Pow;

use super::numeral::{Numeral, decimal};
use super::planar::DualLattice;
use super::rounding::{Measured, root_enclosure};
use super::write;
use crate::certificate::{Enclosure, Rational, TorusLevel};

/// A squared side, as the part made of the primes of 2N and the rest, which never cancels.
struct Side {
    smooth: Integer,
    rest: Numeral,
}

impl Side {
    fn new(square: &Integer, base: &Integer) -> Self {
        let twos = square.find_one(0).expect("a side is not zero");
        let (mut smooth, mut rest) = (Integer::from(1) << twos, Integer::from(square >> twos));
        loop {
            let shared = Integer::from(rest.gcd_ref(base));
            if shared == 1 {
                return Self { smooth, rest: Numeral::from(&rest) };
            }
            let times = rest.remove_factor_mut(&shared);
            smooth *= shared.pow(times);
        }
    }

    fn times(&self, other: &Self) -> Self {
        Self {
            smooth: Integer::from(&self.smooth * &other.smooth),
            rest: self.rest.times(&other.rest),
        }
    }
}

/// `smooth` over a denominator, in lowest terms.
struct Cancelled {
    smooth: Integer,
    /// The numerator, unless it is 1.
    above: Option<Numeral>,
    /// A slash and the denominator, unless it is 1.
    below: String,
}

impl Cancelled {
    fn times(&self, rest: &Numeral) -> Rational {
        let product = self.above.as_ref().map(|above| above.times(rest));
        Rational::formatted(product.as_ref().unwrap_or(rest).spelt("", &self.below))
    }
}

struct Denominator {
    value: Integer,
    known: RwLock<Vec<Cancelled>>,
}

impl Denominator {
    const MEMORY: usize = 32;

    /// The root of `above` over this. `side` is `above` again.
    fn root(&self, above: &Integer, side: &Side, digits: u32) -> Enclosure {
        root_enclosure(above, &self.value, digits, self.quotient(side))
    }

    fn quotient(&self, Side { smooth, rest }: &Side) -> Rational {
        let known = self.known.read().expect("not poisoned");
        if let Some(cancelled) = known.iter().find(|known| known.smooth == *smooth) {
            return cancelled.times(rest);
        }
        drop(known);
        let (above, below) = rug::Rational::from((smooth, &self.value)).into_numer_denom();
        let cancelled = Cancelled {
            smooth: smooth.clone(),
            above: (above != 1).then(|| Numeral::from(&above)),
            below: if below == 1 { String::new() } else { format!("/{}", decimal(&below)) },
        };
        let (quotient, mut known) =
            (cancelled.times(rest), self.known.write().expect("not poisoned"));
        if known.len() < Self::MEMORY {
            known.push(cancelled);
        }
        quotient
    }
}

/// Spells the projections of one level.
pub struct Speller {
    level: u32,
    base: Integer,
    /// Of q², h² and ρ².
    denominators: [Denominator; 3],
}

impl Speller {
    pub fn new(level: u32, base: &Integer, modulus: &Integer) -> Self {
        let area = modulus.clone().square();
        let values = [area.clone() << 2u32, area.clone().square() << 2u32, area];
        let denominators = values.map(|value| Denominator { value, known: RwLock::default() });
        Self { level, base: base.clone(), denominators }
    }

    pub fn entry(&self, dual: &DualLattice, digits: u32) -> TorusLevel {
        let [separation, covering, mesh_ratio] = match dual.collides() {
            true => [
                Measured::root(0.into(), 1.into(), digits),
                dual.covering(digits),
                Measured::infinite(),
            ]
            .map(|radius| radius.enclosure),
            false => self.radii(dual, digits),
        };
        let basis = dual.basis.each_ref().map(|row| row.each_ref().map(write));
        TorusLevel { level: self.level, basis, separation, covering, mesh_ratio }
    }

    fn radii(&self, dual: &DualLattice, digits: u32) -> [Enclosure; 3] {
        let ([a, b], c) = (&dual.norms, &dual.third_norm());
        let [first, second, third] = [a, b, c].map(|square| Side::new(square, &self.base));
        let (long, long_sides) = (Integer::from(b * c), second.times(&third));
        let [separation, covering, ratio] = &self.denominators;
        [
            separation.root(a, &first, digits),
            covering.root(&Integer::from(a * &long), &first.times(&long_sides), digits),
            ratio.root(&long, &long_sides, digits),
        ]
    }
}
