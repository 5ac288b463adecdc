//! The vector α of a Kronecker sequence: typed out, or of a named family.

mod spelling;

use num_bigint::BigInt;

use crate::algebra::{Polynomial, primes_after};
use crate::certificate::Expression;
use crate::error::{Error, Result};
pub use spelling::parse_alpha;

#[derive(Clone, Copy)]
pub enum Family {
    /// The square roots of the first primes.
    Richtmyer,
    /// g⁻¹, …, g⁻ᵈ for the positive root g of x^(d+1) = x + 1.
    Roberts,
}

impl Family {
    pub const NAMES: [&str; 2] = ["richtmyer", "roberts"];

    pub fn named(name: &str) -> Option<Self> {
        let name = name.trim().to_lowercase();
        let mut all = Self::NAMES.into_iter().zip([Self::Richtmyer, Self::Roberts]);
        all.find_map(|(own, family)| (own == name).then_some(family))
    }

    pub fn vector(self, dimension: usize) -> Result<Vec<Expression>> {
        let texts: Vec<_> = match self {
            Self::Richtmyer => {
                primes_after(&1.into()).take(dimension).map(|p| format!("sqrt({p})")).collect()
            }
            Self::Roberts => {
                let g = roberts_root(dimension)?;
                (1..=dimension).map(|power| format!("{g}^-{power}")).collect()
            }
        };
        texts
            .into_iter()
            .map(|text| Expression::try_from(text).map_err(|cause| Error::input(cause.to_string())))
            .collect()
    }
}

fn roberts_root(dimension: usize) -> Result<String> {
    let mut coefficients = vec![BigInt::ZERO; dimension + 2];
    coefficients[..2].fill((-1).into());
    coefficients[dimension + 1] = 1.into();
    let polynomial = Polynomial(coefficients);
    let roots = polynomial.real_roots()?;
    spelling::spelt_root(&polynomial, roots.last().expect("there is one between 1 and 2"))
}
