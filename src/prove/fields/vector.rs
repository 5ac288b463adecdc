//! Any vector of real algebraic numbers, and the model of two of its coordinates.

use rug::ops::DivRounding;
use rug::{Integer, Rational};

use crate::certificate::limits::CLEARANCE_BITS;
use crate::certificate::{Enclosure, Term};
use crate::error::{Error, Result};
use crate::prove::arithmetic::algebraic::{MOST_BITS, enclose, ends};
use crate::prove::arithmetic::rounding::{Measured, point};
use crate::prove::geometry::Model;
use crate::prove::work::Effort;

/// A number α, as far as N points depend on it.
pub struct Coordinate {
    /// α itself if it is a fraction with a denominator below N, and otherwise just above it.
    value: Rational,
    /// That denominator.
    period: Option<Integer>,
    /// The bits of a model in which no multiple of α is on the wrong side of an integer, and all
    /// distances have their digits.
    bits: u32,
}

impl Coordinate {
    pub fn new(term: &Term, size: u128, digits: u32) -> Result<Self> {
        let margin = digits * 10 / 3 + 48 + Integer::from(size).significant_bits();
        let unit = margin + CLEARANCE_BITS as u32;
        let [_, above] = enclose(term, unit)?;
        let scaled = (above << unit).ceil().to_integer().expect("bounded");
        let value = Rational::from((scaled, Integer::from(1) << unit));

        let nearest = last_convergent(&value, size);
        let distance = Rational::from(&value - &nearest).abs() * nearest.denom();
        if Rational::from(&distance << CLEARANCE_BITS as u32) >= 1 {
            let clearance = distance.recip().ceil().numer().significant_bits();
            return Ok(Self { value, period: None, bits: margin + clearance });
        }
        // What the highest precision cannot tell from the fraction is taken for it. The checker decides.
        let [lo, hi] = ends(term, MOST_BITS)?;
        if lo > nearest || hi < nearest {
            return Err(Error::input(format!(
                "it is so near {nearest} that a point is within the limit of 2^-{CLEARANCE_BITS} \
                 of the boundary, but not on it; give {nearest}, or a number farther from it"
            )));
        }
        let period = nearest.denom().clone();
        Ok(Self { value: nearest, bits: margin + period.significant_bits(), period: Some(period) })
    }

    pub fn has_period(&self) -> bool {
        self.period.is_some()
    }

    /// α as a quotient: exactly if it has a period, and otherwise that of a model.
    pub fn quotient(&self) -> [Integer; 2] {
        let modulus = self.period.clone().unwrap_or_else(|| Integer::from(1) << self.bits);
        [Integer::from(self.value.numer() * &modulus).div_ceil(self.value.denom()), modulus]
    }

    /// The enclosure of α modulo 1.
    pub fn step(&self, digits: u32) -> Enclosure {
        match self.value.clone().rem_floor().square().into_numer_denom() {
            (above, _) if above == 0 => point(0),
            (above, below) => Measured::near_root(&above, &below, digits).enclosure,
        }
    }
}

/// The last convergent of `x` with a denominator below `size`. No multiple of `x` below `size` is
/// nearer to an integer than that denominator's.
fn last_convergent(x: &Rational, size: u128) -> Rational {
    let (mut rest, whole) = x.clone().fract_floor(Integer::new());
    let mut earlier = [Integer::from(1), Integer::new()];
    let mut last = [whole, Integer::from(1)];
    while rest != 0 {
        let quotient;
        (rest, quotient) = rest.recip().fract_floor(Integer::new());
        let next = [0, 1].map(|part| Integer::from(&quotient * &last[part]) + &earlier[part]);
        if next[1] >= size {
            break;
        }
        earlier = std::mem::replace(&mut last, next);
    }
    let [above, below] = last;
    (above, below).into()
}

/// The model of a projection. It holds a fraction exactly, so that ties stay ties.
pub fn model<'a>(pair: [&Coordinate; 2], effort: Effort<'a>) -> Model<'a> {
    let periods: Integer =
        pair.iter().filter_map(|coordinate| coordinate.period.as_ref()).product();
    let modulus = periods << pair[0].bits.max(pair[1].bits);
    let step = pair.map(|Coordinate { value, .. }| {
        Integer::from(value.numer() * &modulus).div_ceil(value.denom())
    });
    Model::new(step.each_ref(), &modulus, effort)
}

/// The number of points after which a projection repeats, if a size can be past it.
pub fn period([first, second]: [&Coordinate; 2]) -> Option<u128> {
    first.period.clone()?.lcm(second.period.as_ref()?).to_u128()
}
