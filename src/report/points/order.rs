//! The orders of a lattice with base^level points, as streams of its indices n in {nz/N}.

use num_integer::Integer;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    /// Level by level, by the reversed digits of the index, as QMC libraries do
    RadicalInverse,
    /// Level by level, the new points of each in lexicographic order
    Lexicographic,
    /// Level by level, each new point as far as can be from all before it
    Farthest,
    /// n·z/N for n = 0, 1, 2, …: a prefix is not a lower level
    Index,
}

pub fn counting<T: Integer + Clone>(start: T) -> impl Iterator<Item = T> {
    std::iter::successors(Some(start), |index| Some(index.clone() + T::one()))
}

/// `start`, `start` + 1, … with their digits reversed.
pub fn radical_inverse<T: Integer + Clone>(
    base: T,
    modulus: T,
    start: T,
) -> impl Iterator<Item = T> {
    // Each digit, the least first, with its weight after reversal.
    let mut digits = Vec::new();
    let (mut rest, mut weight, mut index) = (start, modulus, T::zero());
    while !weight.is_one() {
        let digit;
        (rest, digit) = rest.div_rem(&base);
        weight = weight / base.clone();
        index = index + digit.clone() * weight.clone();
        digits.push((digit, weight.clone()));
    }
    let top = base - T::one();
    std::iter::successors(Some(index), move |index| {
        let mut index = index.clone();
        for (digit, weight) in &mut digits {
            if *digit < top {
                digit.inc();
                return Some(index + weight.clone());
            }
            digit.set_zero();
            index = index - top.clone() * weight.clone();
        }
        None
    })
}

/// Shell by shell, ascending in each, from position `start`. That is lexicographic when z₁ = 1.
pub fn shells<T: Integer + Clone>(base: T, modulus: T, start: T) -> impl Iterator<Item = T> {
    // Positions from `inner` to `inner`·base hold the numerators that the base does not divide.
    let (mut inner, mut spacing) = (T::one(), modulus / base.clone());
    counting(start).map(move |position| {
        if position.is_zero() {
            return position;
        }
        while position >= inner.clone() * base.clone() {
            inner = inner.clone() * base.clone();
            spacing = spacing.clone() / base.clone();
        }
        let rank = position - inner.clone();
        (rank.clone() + rank / (base.clone() - T::one()) + T::one()) * spacing.clone()
    })
}
