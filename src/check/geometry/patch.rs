//! A few points in long integers, over one denominator.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::check::arithmetic::fraction::Fraction;
use crate::check::rejection::Checked;
use crate::check::work::Budget;

/// A numerator and a positive denominator.
pub type Quotient = (BigInt, BigInt);

pub type Vector = [BigInt; 2];

/// The points (x/`unit`, y/`unit`).
pub struct Patch {
    pub points: Vec<Vector>,
    pub unit: BigInt,
}

impl Patch {
    pub fn new(points: &[[Quotient; 2]], budget: &mut Budget) -> Checked<Self> {
        let unit = common_unit(points.as_flattened(), budget)?;
        budget.spend_exact(points.len(), &unit)?;
        let points = points.iter().map(|[x, y]| [in_units(x, &unit), in_units(y, &unit)]).collect();
        Ok(Self { points, unit })
    }

    /// A squared length in its units.
    pub fn square_in_units(&self, square: &Fraction) -> Fraction {
        square * (&self.unit * &self.unit)
    }
}

/// A common multiple of the denominators.
pub fn common_unit(numbers: &[Quotient], budget: &mut Budget) -> Checked<BigInt> {
    let denominators = numbers.iter().map(|(_, below)| below);
    // The greatest is most often a multiple of the others.
    let mut unit = denominators.clone().max().cloned().unwrap_or_else(BigInt::one);
    for below in denominators {
        if *below != unit {
            let remainder = &unit % below;
            if !remainder.is_zero() {
                unit *= below / below.gcd(&remainder);
                budget.spend_exact(1, &unit)?;
            }
        }
    }
    Ok(unit)
}

pub fn in_units((above, below): &Quotient, unit: &BigInt) -> BigInt {
    if below == unit { above.clone() } else { unit / below * above }
}

pub fn difference(to: &Vector, from: &Vector) -> Vector {
    [&to[0] - &from[0], &to[1] - &from[1]]
}

pub fn length_square([x, y]: &Vector) -> BigInt {
    x * x + y * y
}

/// w² times the squared distance of `point` from (x/w, y/w).
pub fn scaled_distance(point: &Vector, [x, y, w]: &[BigInt; 3]) -> BigInt {
    length_square(&[&point[0] * w - x, &point[1] * w - y])
}
