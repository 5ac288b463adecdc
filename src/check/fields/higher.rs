//! A field of higher degree, and the numbers of a design's directions in it.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use crate::certificate::limits::higher::number_bits;
use crate::certificate::{KroneckerField, LongDirection, Polynomial};
use crate::check::advice::Adviser;
use crate::check::arithmetic::complex::Complex;
use crate::check::arithmetic::conjugates::conjugates;
use crate::check::arithmetic::roots::coefficients;
use crate::check::rejection::{Checked, ensure};

pub struct Higher {
    f: Vec<BigInt>,
    pub roots: Vec<Complex>,
}

impl Higher {
    /// Establishes the field, precisely enough for `bits` bits of every constant of `directions`.
    /// Too few could only cause a rejection.
    pub fn new(
        polynomial: &Polynomial,
        directions: &[LongDirection],
        bits: u64,
        adviser: &dyn Adviser,
    ) -> Checked<Self> {
        let lost = 3 * polynomial.degree() as u64 * number_bits(polynomial, directions);
        let roots = conjugates(polynomial, bits + lost + 96, adviser)?;
        Ok(Self { f: coefficients(polynomial), roots })
    }

    /// Which of the roots is the real one of this `rank`, counting upward from 1.
    pub fn real_root(&self, rank: usize) -> Checked<usize> {
        let mut real: Vec<_> = (0..self.roots.len()).filter(|&l| self.roots[l].is_real()).collect();
        real.sort_by_key(|&l| &self.roots[l].re.lo);
        let count = real.len();
        ensure!((1..=count).contains(&rank), RealRoot, "there is no real root {rank} of {count}");
        Ok(real[rank - 1])
    }

    /// The number with these coefficients of 1, ω, ω², …, at each root.
    pub fn embeddings(&self, number: &[BigInt]) -> Vec<Complex> {
        let at = |root: &Complex| {
            let zero = Complex::real(&root.re.constant(0));
            number.iter().rfold(zero, |sum, coefficient| {
                let Complex { re, im } = &sum * root;
                Complex { re: re + coefficient.clone(), im }
            })
        };
        self.roots.iter().map(at).collect()
    }

    /// The coefficients of x, x·ω, x·ω², …. Their determinant is the norm of x.
    pub fn multiples(&self, x: Vec<BigInt>) -> Vec<Vec<BigInt>> {
        let times_omega = |x: &Vec<BigInt>| {
            let (top, rest) = x.split_last()?;
            let raised = [BigInt::zero()].into_iter().chain(rest.iter().cloned());
            Some(raised.zip(self.f.iter().rev()).map(|(own, c)| own - top * c).collect())
        };
        std::iter::successors(Some(x), times_omega).take(self.f.len() - 1).collect()
    }

    /// The index in ℤ[ω] of the ideal of these numbers, which holds the integer `multiple`. It
    /// divides every coefficient of their norm form (Lemma 46).
    pub fn content(&self, numbers: &[Vec<BigInt>], multiple: &BigInt) -> BigInt {
        let mut rows: Vec<_> = numbers.iter().flat_map(|x| self.multiples(x.clone())).collect();
        let mut index = BigInt::from(1);
        for column in 0..numbers.len() {
            let mut pivot = vec![BigInt::zero(); numbers.len()];
            pivot[column] = multiple.clone();
            // Euclid's algorithm clears this column. The later ones count modulo `multiple`.
            for row in &mut rows {
                while !row[column].is_zero() {
                    let quotient = &pivot[column] / &row[column];
                    pivot.iter_mut().zip(&*row).for_each(|(own, x)| *own -= x * &quotient);
                    pivot[column + 1..].iter_mut().for_each(|own| *own %= multiple);
                    std::mem::swap(&mut pivot, row);
                }
            }
            index *= pivot[column].abs();
        }
        index
    }
}

/// The coefficients of α, which has no constant term.
pub fn of_a_sequence(direction: &LongDirection) -> Vec<BigInt> {
    [BigInt::zero()].into_iter().chain(direction.value()).collect()
}

/// For each direction of a sequence, an integer a with a ≤ α·2^`bits` < a + 2.
pub fn alphas(
    field: &KroneckerField,
    directions: &[LongDirection],
    bits: u64,
    adviser: &dyn Adviser,
) -> Checked<Vec<BigInt>> {
    let higher = Higher::new(&field.polynomial, directions, bits, adviser)?;
    let theta = higher.real_root(field.real_root)?;
    Ok(directions
        .iter()
        .map(|own| higher.embeddings(&of_a_sequence(own))[theta].re.scaled(bits))
        .collect())
}
