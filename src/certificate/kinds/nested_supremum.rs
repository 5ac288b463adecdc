//! The supremum of a nested pair over all levels. `docs/proofs/nested-supremum.md` has its terms.

use crate::certificate::limits::{Limited, Within, WorkLimit};
use crate::certificate::{Enclosure, Integer, NestedField, record};

/// Steps in the cycle of one pair. A step visits one reduced form. There are at most about
/// √Δ′·log Δ′ of those, where Δ′ is at most the polynomial's discriminant times the squared
/// determinant of the two directions. The checker refuses a `Cycle` that states more steps before
/// it starts, and rejects one as soon as its walk takes twice the stated steps.
const CYCLE_STEPS: u64 = 1 << 21;
/// The same with the limits on work lifted. Twice as many still fit the counts of a `Cycle`.
const COUNTABLE_STEPS: u64 = 1 << 30;
/// Steps in the cycles of all the pairs of a design.
pub const DESIGN_CYCLE_STEPS: u64 = 1 << 25;
/// The bits of a search's discriminant × height⁴. Its longest cycles grow with the root of that.
const POOL_DISCRIMINANT_BITS: u64 = 36;

record! {
    pub struct NestedSupremum {
        /// The supremum of the periodic mesh ratio over all levels.
        pub periodic: Enclosure,
        /// 1 + √2 times that, which bounds the Euclidean mesh ratio at every level.
        pub euclidean_bound: Enclosure,
        /// The first early level that attains the supremum, if that is above the limit superior.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub level: Option<u32>,
        pub cycle: Cycle,
    }

    /// How the classes of a pair's norm form recur. It says in advance how long checking takes.
    #[derive(Copy)]
    pub struct Cycle {
        /// The first level whose class recurs. Those before it are the early levels.
        pub start: u32,
        /// The number of classes from there: a whole period, or up to the first with a summit.
        pub classes: u32,
        /// The number of reduced forms in those classes.
        pub forms: u32,
    }
}

/// The most steps in the cycle of one pair.
pub fn cycle_steps(work_limit: WorkLimit) -> u64 {
    work_limit.on_time(CYCLE_STEPS).min(COUNTABLE_STEPS)
}

/// What one level costs: a congruence, and a reduction that grows with the length of the prime.
pub fn steps_of_a_level(prime: &Integer) -> u64 {
    const STEPS_OF_A_CONGRUENCE: u64 = 8;
    STEPS_OF_A_CONGRUENCE + prime.value().bits()
}

impl Cycle {
    pub fn steps(self, steps_of_a_level: u64) -> u64 {
        let levels = u64::from(self.start) + u64::from(self.classes);
        u64::from(self.forms) + levels * steps_of_a_level
    }
}

/// The cycles that a certificate states are short enough to walk.
pub fn cycles_within_limits(
    prime: &Integer,
    cycles: impl Iterator<Item = Cycle>,
    work_limit: WorkLimit,
) -> Within {
    let of_a_level = steps_of_a_level(prime);
    let mut total = 0;
    for cycle in cycles {
        let steps = cycle.steps(of_a_level);
        Limited::Other.within(
            "the number of steps in a cycle",
            steps,
            0..=cycle_steps(work_limit),
        )?;
        total += steps;
    }
    let most = work_limit.on_time(DESIGN_CYCLE_STEPS);
    Limited::Other.within("the number of steps in all cycles", total, 0..=most)
}

/// A search states no cycles, so its field and height must keep them short.
pub fn pool_within_limits(field: &NestedField, height: u32) -> Within {
    let f = field.polynomial.coefficients();
    let discriminant = f[1].value().pow(2) - f[2].value() * 4u8;
    let measure = discriminant * u64::from(height).pow(4);
    if measure.bits() > POOL_DISCRIMINANT_BITS {
        return Limited::Other.refuse(format!(
            "the discriminant × height^4 is {measure}, past the limit of \
             2^{POOL_DISCRIMINANT_BITS} for the objective supremum; lower the height, or use the \
             objective all-levels"
        ));
    }
    Ok(())
}
