//! Any vector of real algebraic numbers, and the model of two of its coordinates (Lemma 24).

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::certificate::Term;
use crate::certificate::limits::CLEARANCE_BITS;
use crate::check::arithmetic::algebraic::{enclose, equals};
use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::interval::Interval;
use crate::check::geometry::points::Points;
use crate::check::rejection::{Checked, ensure};
use crate::check::space::coordinate;

/// A number α, and how near its multiples n·α come to integers for 0 < n < N.
pub struct Coordinate {
    value: Interval,
    /// The least n for which n·α is an integer, if it is below N.
    period: Option<BigInt>,
    /// Every n·α is an integer, or at least 2^−`clearance_bits` from one.
    clearance_bits: u64,
    /// With this many bits more than `clearance_bits`, a model is good to the digits asked for.
    margin_bits: u64,
}

impl Coordinate {
    /// For N = `size`, which is at least 2, and enclosures of `digits` digits.
    pub fn new(term: &Term, size: u128, digits: u32) -> Checked<Self> {
        let size = BigInt::from(size);
        // A digit takes under 4 bits, 48 more cover the slack of a run, and n·α errs N times as much as α.
        let margin_bits = 4 * u64::from(digits) + 48 + size.bits();
        let bits = margin_bits + CLEARANCE_BITS;
        let value = enclose(term, bits)?;
        let modulus = BigInt::one() << bits;
        let step = rounded_up(&value, bits);

        let (n, distance) = nearest_return(&step, &modulus, &size);
        let clearance = distance - &size * 2u8;
        if clearance >= BigInt::one() << margin_bits {
            let clearance_bits = bits + 1 - clearance.bits();
            return Ok(Self { value, period: None, clearance_bits, margin_bits });
        }
        let nearest = (&n * step + (&modulus >> 1u8)).div_floor(&modulus);
        ensure!(
            equals(term, &Fraction::new(nearest.clone(), n.clone()))?,
            Limit,
            "{n} times it is within 2^-{CLEARANCE_BITS} of {nearest}, and not equal to that"
        );
        let period = &n / n.gcd(&nearest);
        Ok(Self { value, clearance_bits: period.bits(), period: Some(period), margin_bits })
    }

    /// The multiples of α: exactly if it has a period, and otherwise in a model.
    pub fn multiples(&self) -> coordinate::Coordinate<'static> {
        let bits = self.margin_bits + self.clearance_bits;
        match self.period.clone() {
            Some(modulus) => {
                let step = (rounded_up(&self.value, bits) * &modulus) >> bits;
                coordinate::Coordinate::Multiples { step, modulus }
            }
            None => coordinate::Coordinate::Model { step: self.value.scaled(bits), bits },
        }
    }

    /// Unless α is an integer, its clearance keeps every integer out of its interval.
    pub fn fractional_part(&self) -> Interval {
        if self.period == Some(BigInt::one()) {
            return self.value.constant(0);
        }
        &self.value - self.value.constant(&self.value.lo >> self.value.bits)
    }
}

/// A rational stand-in for the first N points of a projection.
pub fn model([first, second]: [&Coordinate; 2]) -> Points {
    let bits = first.margin_bits + first.clearance_bits.max(second.clearance_bits);
    let step = [rounded_up(&first.value, bits), rounded_up(&second.value, bits)];
    let period = match (&first.period, &second.period) {
        // One that is too long for this type is past every size.
        (Some(one), Some(other)) => u128::try_from(one.lcm(other)).ok(),
        _ => None,
    };
    Points::new(step, BigInt::one() << bits).with_period(period)
}

/// An integer a with a − 2 < x·2^`bits` ≤ a. Rounding up keeps a point that is exactly on the edge
/// x = 0 on that side of the square.
fn rounded_up(x: &Interval, bits: u64) -> BigInt {
    -(-x).scaled(bits)
}

/// The n with 0 < n < `size` for which n·`step` is nearest to a multiple of `modulus`, and that distance.
/// By Lagrange's theorem n is the last denominator below `size` that Euclid's algorithm gives.
pub fn nearest_return(step: &BigInt, modulus: &BigInt, size: &BigInt) -> (BigInt, BigInt) {
    let mut earlier_n = BigInt::zero();
    let mut earlier_distance = modulus.clone();
    let mut n = BigInt::one();
    let mut distance = step.mod_floor(modulus);
    while !distance.is_zero() {
        let (quotient, next_distance) = earlier_distance.div_rem(&distance);
        let next_n = earlier_n + quotient * &n;
        if next_n >= *size {
            break;
        }
        earlier_n = n;
        earlier_distance = distance;
        n = next_n;
        distance = next_distance;
    }
    (n, distance)
}
