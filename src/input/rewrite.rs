//! A certificate holds only canonical directions. This records how the stated ones differ.

use std::fmt;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use crate::certificate::{Direction, Projection};

/// A direction as it was stated: `factor` times a canonical one.
#[derive(Clone, Debug)]
pub struct Stated {
    pub direction: Direction,
    pub factor: BigInt,
    /// The exponent of ω, in the Korobov family.
    pub power: Option<usize>,
}

impl Stated {
    /// The pair `(a, b)`, unless both are zero.
    pub fn new(a: &BigInt, b: &BigInt) -> Option<Self> {
        let direction = Direction::through(a, b)?;
        let [first, second] = direction.value();
        let factor = if first.is_zero() { b / second } else { a / first };
        Some(Self { direction, factor, power: None })
    }

    fn is_scaled(&self) -> bool {
        !self.factor.abs().is_one()
    }
}

impl From<Direction> for Stated {
    fn from(direction: Direction) -> Self {
        Self { direction, factor: BigInt::one(), power: None }
    }
}

/// What became of it, as a sentence.
impl fmt::Display for Stated {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        /// A longer factor would hide the rest of the sentence.
        const SHOWN_BITS: u64 = 128;

        let direction = &self.direction;
        let [a, b] = direction.value().map(|part| part * &self.factor);
        match self.power {
            Some(power) if self.factor.bits() > SHOWN_BITS => write!(f, "ω^{power}")?,
            Some(power) => write!(f, "ω^{power} = {a}:{b}")?,
            None => write!(f, "{a}:{b}")?,
        }
        if self.is_scaled() {
            write!(f, " is not primitive, and was reduced to {direction}")
        } else {
            write!(f, " was negated to {direction}")
        }
    }
}

/// What making its directions canonical does to a projection.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    /// x becomes −x modulo 1. That is an isometry of the torus, and the constants and the bounds
    /// for every level or size depend only on absolute values. It is no symmetry of the square,
    /// where the origin stays in its corner.
    Mirrored,
    /// A factor was divided out, which gives other points and other constants.
    Scaled,
}

/// The directions of a design as they were stated. A design without directions has none.
#[derive(Clone, Debug, Default)]
pub struct Rewrites {
    stated: Vec<Stated>,
    /// Whether negating every point gives the same set, as it does for a lattice.
    is_symmetric: bool,
}

impl Rewrites {
    pub fn of_lattices(stated: Vec<Stated>) -> Self {
        Self { stated, is_symmetric: true }
    }

    pub fn of_sequence(stated: Vec<Stated>) -> Self {
        Self { stated, is_symmetric: false }
    }

    pub fn stated(&self) -> &[Stated] {
        &self.stated
    }

    pub fn directions(&self) -> Vec<Direction> {
        self.stated.iter().map(|stated| stated.direction.clone()).collect()
    }

    /// The directions that make this `change` to one projection, or else to any.
    pub fn causes(&self, change: Change, of: Option<&Projection>) -> Vec<&Stated> {
        let involved: Vec<&Stated> = match of {
            Some(of) => of.0.iter().filter_map(|index| self.stated.get(index - 1)).collect(),
            None => self.stated.iter().collect(),
        };
        let is_negated = |stated: &&Stated| stated.factor == BigInt::from(-1);
        match change {
            Change::Scaled => involved.into_iter().filter(|stated| stated.is_scaled()).collect(),
            Change::Mirrored if self.is_symmetric && involved.iter().all(is_negated) => Vec::new(),
            Change::Mirrored => involved.into_iter().filter(is_negated).collect(),
        }
    }

    /// One for each rewrite that can change a value in the certificate.
    pub fn notices(&self, measures_square: bool) -> Vec<String> {
        let scaled = self.causes(Change::Scaled, None).into_iter().map(Stated::to_string);
        let mirrored = self.causes(Change::Mirrored, None).into_iter().filter(|_| measures_square);
        let mirrored =
            mirrored.map(|stated| format!("{stated}; a sign can change the Euclidean values"));
        scaled.chain(mirrored).collect()
    }
}
