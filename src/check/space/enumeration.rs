//! Finds every vector of a lattice in a ball, from any basis (Lemma 41).

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::check::arithmetic::fraction::Fraction;
use crate::check::rejection::{Checked, ensure};
use crate::check::work::Budget;

/// Numbers are kept as multiples of 2^−this. More bits would only prune a little sooner.
const BITS: u32 = 80;

/// The steps of one multiplication and addition of short numbers.
const STEPS_OF_A_PRODUCT: u64 = 40;

/// A basis with its Gram–Schmidt vectors b*ⱼ, in integers.
pub struct Orthogonal {
    pub basis: Vec<Vec<BigInt>>,
    /// The Gram determinants dⱼ of the first j vectors, from d₀ = 1. So |b*ⱼ|² = dⱼ₊₁/dⱼ.
    pub determinants: Vec<BigInt>,
    /// For each vector b of the basis, its `components` along the earlier ones.
    pub components: Vec<Vec<BigInt>>,
}

/// Told the coefficients of a vector. It may return a smaller squared radius to go on with.
pub type Visitor<'a> = &'a mut dyn FnMut(&[i64], &mut Budget) -> Checked<Option<Fraction>>;

pub fn dot(first: &[BigInt], second: &[BigInt]) -> BigInt {
    first.iter().zip(second).map(|(x, y)| x * y).sum()
}

impl Orthogonal {
    pub fn new(vectors: Vec<Vec<BigInt>>, budget: &mut Budget) -> Checked<Self> {
        let determinants = vec![BigInt::one()];
        let mut own = Self { basis: Vec::new(), determinants, components: Vec::new() };
        for vector in vectors {
            let components = own.components(&vector, budget)?;
            let determinant = own.eliminated(dot(&vector, &vector), &components, &components);
            ensure!(determinant.is_positive(), Span, "the advised vectors are dependent");
            own.determinants.push(determinant);
            own.components.push(components);
            own.basis.push(vector);
        }
        Ok(own)
    }

    /// The integers dⱼ·(`vector`·b*ⱼ). Over dⱼ₊₁, they are its coordinates along the b*ⱼ.
    fn components(&self, vector: &[BigInt], budget: &mut Budget) -> Checked<Vec<BigInt>> {
        let mut found = Vec::new();
        for (other, its_components) in self.basis.iter().zip(&self.components) {
            let component = self.eliminated(dot(vector, other), &found, its_components);
            budget.spend_long(STEPS_OF_A_PRODUCT * (found.len() as u64 + 1), &component)?;
            found.push(component);
        }
        Ok(found)
    }

    /// dⱼ times what is left of the `product` of two vectors without their first j components.
    fn eliminated(&self, mut product: BigInt, first: &[BigInt], second: &[BigInt]) -> BigInt {
        for (j, (x, y)) in first.iter().zip(second).enumerate() {
            product = (&self.determinants[j + 1] * product - x * y) / &self.determinants[j];
        }
        product
    }

    /// Visits every vector whose squared distance from `centre`/`below` is at most `square`, which
    /// is positive, and perhaps some a hair farther.
    pub fn for_each_within(
        &self,
        (centre, below): (&[BigInt], &BigInt),
        square: &Fraction,
        visit: Visitor,
        budget: &mut Budget,
    ) -> Checked {
        let d = &self.determinants;
        let ratios = |components: &[BigInt], below: &BigInt| {
            let above = components.iter().enumerate();
            above.map(|(j, above)| scaled_down(above, &(&d[j + 1] * below))).collect::<Vec<_>>()
        };
        let height =
            |j: usize| scaled_down(&(&d[j + 1] * square.below()), &(&d[j] * square.above()));
        let mut walk = Walk {
            slopes: self.components.iter().map(|own| ratios(own, &BigInt::one())).collect(),
            centre: ratios(&self.components(centre, budget)?, below),
            heights: (0..self.basis.len()).map(height).collect(),
            unit: square,
            room: BigInt::one() << BITS,
            coefficients: vec![0; self.basis.len()],
            visit,
        };
        walk.descend(self.basis.len(), &BigInt::zero(), budget)
    }
}

/// `above`/`below` in multiples of 2^−`BITS`, rounded down.
fn scaled_down(above: &BigInt, below: &BigInt) -> BigInt {
    (above << BITS).div_floor(below)
}

/// Every number here is rounded down, but for `room`. Squared lengths are multiples of `unit`.
struct Walk<'a> {
    /// The coordinates of each vector of the basis along the earlier b*ⱼ.
    slopes: Vec<Vec<BigInt>>,
    /// The coordinates of the centre along all of them.
    centre: Vec<BigInt>,
    /// Their squared lengths.
    heights: Vec<BigInt>,
    unit: &'a Fraction,
    /// The squared radius, rounded up.
    room: BigInt,
    coefficients: Vec<i64>,
    visit: Visitor<'a>,
}

impl Walk<'_> {
    /// Chooses the first `open` coefficients. The others give at least the squared distance `used`.
    fn descend(&mut self, open: usize, used: &BigInt, budget: &mut Budget) -> Checked {
        let Some(level) = open.checked_sub(1) else {
            if let Some(square) = (self.visit)(&self.coefficients, budget)? {
                let share = square.over(self.unit).expect("the unit is positive");
                self.room = scaled_down(share.above(), share.below()) + 1u8;
            }
            return Ok(());
        };
        // The coefficient that would be best is within `error` of `best`.
        let mut best = self.centre[level].clone();
        let mut error = BigInt::one();
        for later in open..self.coefficients.len() {
            best -= &self.slopes[later][level] * self.coefficients[later];
            error += self.coefficients[later].unsigned_abs();
        }
        let floor = i32::try_from(&best >> BITS);
        ensure!(floor.is_ok(), Span, "the advised basis is far from reduced, or the hole from 0");
        let floor = i64::from(floor.unwrap_or_default());

        for (mut coefficient, step) in [(floor + 1, 1), (floor, -1)] {
            loop {
                budget.spend(STEPS_OF_A_PRODUCT * (self.coefficients.len() + 4 - level) as u64)?;
                let gap = ((BigInt::from(coefficient) << BITS) - &best).abs() - &error;
                let gap = gap.max(BigInt::zero());
                let used = used + ((&gap * &gap * &self.heights[level]) >> (2 * BITS));
                if used > self.room {
                    break;
                }
                self.coefficients[level] = coefficient;
                self.descend(level, &used, budget)?;
                coefficient += step;
            }
        }
        Ok(())
    }
}
