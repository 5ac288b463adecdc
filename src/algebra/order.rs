//! Whole vectors: their relations, and the ideals that they generate in ℤ[ω].

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::Polynomial;

/// Clears the first `columns` by Euclid's algorithm. Returns the pivots, and the rows that are left.
fn eliminate(mut rows: Vec<Vec<BigInt>>, columns: usize) -> (Vec<BigInt>, Vec<Vec<BigInt>>) {
    let mut pivots = Vec::new();
    for column in 0..columns {
        let mut pivot = BigInt::zero();
        while let Some(least) = (0..rows.len())
            .filter(|&row| !rows[row][column].is_zero())
            .min_by_key(|&row| rows[row][column].abs())
        {
            let own = rows.remove(least);
            for row in &mut rows {
                let quotient = &row[column] / &own[column];
                row.iter_mut().zip(&own).for_each(|(x, y)| *x -= y * &quotient);
            }
            if rows.iter().all(|row| row[column].is_zero()) {
                pivot = own[column].abs();
            } else {
                rows.push(own);
            }
        }
        pivots.push(pivot);
    }
    (pivots, rows)
}

/// Coprime factors, not all 0, with which the `vectors` sum to 0. The first that is not 0 is positive.
pub fn relation(vectors: &[Vec<BigInt>]) -> Option<Vec<BigInt>> {
    let length = vectors.first()?.len();
    let labelled = vectors.iter().enumerate().map(|(index, vector)| {
        let label = (0..vectors.len()).map(|other| u8::from(other == index).into());
        vector.iter().cloned().chain(label).collect()
    });
    let (_, mut left) = eliminate(labelled.collect(), length);
    let factors = left.pop()?.split_off(length);
    let sign = factors.iter().find(|factor| !factor.is_zero())?.signum();
    Some(factors.into_iter().map(|factor| factor * &sign).collect())
}

impl Polynomial {
    /// The index in ℤ[ω] of the ideal of `numbers`, or 0 if it is infinite. This is monic, with the
    /// root ω, and a number has one coefficient for each power of ω below the degree.
    pub fn index_of_ideal(&self, numbers: impl IntoIterator<Item = Vec<BigInt>>) -> BigInt {
        let mut rows = Vec::new();
        for mut number in numbers {
            for _ in 0..self.degree() {
                rows.push(number.clone());
                number.insert(0, BigInt::zero());
                let top = number.pop().expect("just inserted");
                number.iter_mut().zip(&self.0).for_each(|(own, c)| *own -= &top * c);
            }
        }
        eliminate(rows, self.degree()).0.into_iter().product()
    }

    /// Whether this monic polynomial is a multiple of the monic `factor`.
    pub fn is_multiple_of(&self, factor: &Self) -> bool {
        let mut rest = self.0.clone();
        while rest.len() > factor.degree() {
            let top = rest.pop().expect("it is longer");
            let lower = factor.0[..factor.degree()].iter().rev();
            rest.iter_mut().rev().zip(lower).for_each(|(own, c)| *own -= &top * c);
        }
        rest.iter().all(Zero::is_zero)
    }
}
