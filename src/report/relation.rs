//! The shortest relation among three coordinates, which the bounds on pairs do not show.
//!
//! With Δᵢⱼ = aᵢbⱼ − aⱼbᵢ, every point of either construction has Δⱼₖxᵢ − Δᵢₖxⱼ + Δᵢⱼxₖ ≡ 0 (mod 1).
//! Divided by their gcd, the three numbers are the normal of parallel planes that hold the points.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::text::{Text, text};
use super::wording;
use crate::certificate::{Certificate, Direction, Projection};

/// No relation longer than this is looked for: Euclid's algorithm would take long to find it.
const LONGEST: u64 = 1_000_000_000;
/// The squared length of x ± y ± z. No relation is shorter, as distinct directions have Δ ≠ 0.
const LEAST_SQUARE: u128 = 3;
/// A gap matters once it is this many times N^(−1/3), the spacing of a cubic grid of N points.
const SPACINGS: u128 = 2;

/// Σ factor·x ≡ 0 (mod 1), over three coordinates counted from 0.
#[derive(Debug, PartialEq, Eq)]
struct Relation {
    coordinates: [usize; 3],
    factors: [i64; 3],
}

/// What is said of the triples of a design.
pub struct Triples {
    /// The shortest relation, and its gap.
    pub lines: Vec<Text>,
    /// If that gap matters.
    pub warning: Option<Text>,
}

/// For a design of three or more directions, with `size` points if that is known.
pub fn triples(certificate: &Certificate, size: Option<&BigInt>) -> Option<Triples> {
    let (_, directions) = certificate.configuration().filter(|(_, all)| all.len() >= 3)?;
    let Some(relation) = shortest(directions) else {
        let none = text!("No three coordinates have a relation shorter than {}.", LONGEST);
        return Some(Triples { lines: vec![none], warning: None });
    };
    Some(Triples { lines: relation.lines(), warning: size.and_then(|size| relation.warning(size)) })
}

fn three_digits(value: f64) -> String {
    let scientific = format!("{value:.2e}");
    let exponent = scientific.split_once('e').and_then(|(_, power)| power.parse::<i32>().ok());
    match exponent {
        Some(exponent @ -4..=2) => format!("{value:.*}", (2 - exponent) as usize),
        _ => scientific,
    }
}

impl Relation {
    fn lines(&self) -> Vec<Text> {
        let length = (self.square() as f64).sqrt();
        // A shift changes the constant, which is otherwise 0.
        let relation = text!(
            "Shortest relation of three coordinates: ${}$ is constant modulo 1 (length ${}$).",
            self.sum(),
            three_digits(length)
        );
        let gap = text!(
            "They lie on parallel planes with a gap of ${}$, which matters from {} points on.",
            three_digits(1.0 / length),
            self.matters_from()
        );
        vec![relation, gap]
    }

    fn warning(&self, size: &BigInt) -> Option<Text> {
        let triple = Projection(self.coordinates.map(|index| index + 1).into());
        let warning = text!(
            "this many points leave a large hole in {}; `meshcert design` avoids that.",
            wording::projection(&triple)
        );
        (*size >= self.matters_from()).then_some(warning)
    }

    fn square(&self) -> u128 {
        self.factors.iter().map(|factor| u128::from(factor.unsigned_abs()).pow(2)).sum()
    }

    /// The least N ≥ (`SPACINGS`·length)³.
    fn matters_from(&self) -> BigInt {
        let square = BigInt::from(SPACINGS.pow(2) * self.square()).pow(3);
        (square - 1_u8).sqrt() + 1
    }

    /// Such as `x₁ + 2x₅ - x₆`.
    fn sum(&self) -> String {
        let numbers = self.coordinates.map(|index| index + 1);
        wording::sum(numbers.into_iter().zip(self.factors.map(BigInt::from)))
    }
}

/// The first of the shortest, unless all are longer than [`LONGEST`].
fn shortest(directions: &[Direction]) -> Option<Relation> {
    let parts: Vec<_> = directions.iter().map(Direction::value).collect();
    let minors: Vec<Vec<BigInt>> =
        parts.iter().map(|[a, b]| parts.iter().map(|[c, d]| a * d - c * b).collect()).collect();
    let mut best = None;
    let mut square_to_beat = u128::from(LONGEST).pow(2) + 1;
    for i in 0..parts.len() {
        for j in i + 1..parts.len() {
            let most = square_to_beat.isqrt() as u64;
            for k in j + 1..parts.len() {
                let Some(factors) = reduced([&minors[j][k], &minors[k][i], &minors[i][j]], most)
                else {
                    continue;
                };
                let relation = Relation { coordinates: [i, j, k], factors };
                if relation.square() < square_to_beat {
                    square_to_beat = relation.square();
                    best = Some(relation);
                }
            }
            if square_to_beat == LEAST_SQUARE {
                return best;
            }
        }
    }
    best
}

/// The minors over their gcd, the first positive. It may give up if one of those passes `most`.
///
/// Directions are primitive, so the gcd of two minors divides the third.
fn reduced(minors: [&BigInt; 3], most: u64) -> Option<[i64; 3]> {
    // An unchecked certificate may repeat a direction.
    if minors.iter().any(|minor| minor.is_zero()) {
        return None;
    }
    let divisor = large_gcd(minors[0].abs(), minors[1].abs(), most)? * minors[0].signum();
    let [first, second, third] = minors.map(|minor| (minor / &divisor).to_i64());
    Some([first?, second?, third?])
}

/// The gcd of two positive numbers, unless the first is over `most` times it.
fn large_gcd(mut above: BigInt, mut below: BigInt, most: u64) -> Option<BigInt> {
    // The numerators of the convergents of their quotient grow to the first number over the gcd.
    let mut numerators = [0, 1_u64];
    while !below.is_zero() {
        let (quotient, remainder) = above.div_rem(&below);
        let next = quotient.to_u64()?.checked_mul(numerators[1])?.checked_add(numerators[0])?;
        if next > most {
            return None;
        }
        numerators = [numerators[1], next];
        above = std::mem::replace(&mut below, remainder);
    }
    Some(above)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn direction(a: impl Into<BigInt>, b: impl Into<BigInt>) -> Direction {
        Direction::through(&a.into(), &b.into()).unwrap()
    }

    fn vanishes(directions: &[Direction], relation: &Relation) -> bool {
        (0..2).all(|part| {
            let terms = relation.coordinates.iter().zip(relation.factors);
            let terms = terms.map(|(&index, factor)| &directions[index].value()[part] * factor);
            terms.sum::<BigInt>().is_zero()
        })
    }

    #[test]
    fn no_vector_that_vanishes_is_shorter_than_the_relation_found() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..40 {
            let mut directions = Vec::new();
            while directions.len() < 4 {
                let next = direction(random.i32(1..9), random.i32(-8..9));
                directions.extend((!directions.contains(&next)).then_some(next));
            }
            let found = shortest(&directions).unwrap();
            assert!(found.factors[0] > 0 && vanishes(&directions, &found), "{directions:?}");
            let most = found.square().isqrt() as i64;
            for coordinates in [[0, 1, 2], [0, 1, 3], [0, 2, 3], [1, 2, 3]] {
                let pairs = (1..=most).flat_map(|x| (-most..=most).map(move |y| [x, y]));
                for factors in pairs.flat_map(|[x, y]| (-most..=most).map(move |z| [x, y, z])) {
                    let other = Relation { coordinates, factors };
                    assert!(other.square() >= found.square() || !vanishes(&directions, &other));
                }
            }
        }
    }

    #[test]
    fn huge_directions_may_have_a_short_relation_or_none() {
        let huge = BigInt::from(10).pow(50);
        let first = direction(huge.clone(), 1);
        let second = direction(1, huge.clone());
        let mixed = direction(&huge * 2 + 3, &huge * 3 + 2);
        let found = shortest(&[first.clone(), second.clone(), mixed.clone()]).unwrap();
        assert!(vanishes(&[first.clone(), second.clone(), mixed], &found));
        assert_eq!(found.sum(), "2x₁ + 3x₂ - x₃");
        assert_eq!(shortest(&[first, second, direction(1, 2)]), None);
    }

    #[test]
    fn a_gap_matters_from_twice_the_spacing() {
        let from = |factors| Relation { coordinates: [0, 1, 2], factors }.matters_from();
        assert_eq!([from([1, 1, -1]), from([1, 2, 2])], [42.into(), 216.into()]);
    }

    #[test]
    fn lengths_and_gaps_have_three_digits() {
        let values = [0.57735, 1.732, 9.996, 123.4, 1234.0, 0.000_012_34];
        assert_eq!(values.map(three_digits), ["0.577", "1.73", "10.0", "123", "1.23e3", "1.23e-5"]);
    }
}
