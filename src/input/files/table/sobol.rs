//! Sobol' sequences by their direction numbers: Joe and Kuo's files, and LDData's two formats.

use super::cells::{Table, check_width};
use super::net::{Digits, first_points, number};
use super::request::Request;
use crate::error::Result;
use crate::input::files::ledger::Ledger;
use crate::input::files::lines::Line;

/// The binary digits of a coordinate. The first 2^k points use only k of them.
const DIGITS: u32 = 32;

/// The polynomials are searched up to this degree, which serves more dimensions than a table has.
const GREATEST_DEGREE: u32 = 21;

/// Whether `lines` start as all of Joe and Kuo's files do, perhaps below a header: the dimension,
/// the degree, the inner coefficients and the direction numbers.
pub fn has_polynomials(lines: &[Line]) -> bool {
    let starts = |line: &Line, start: &[&str], width| {
        let fields: Vec<_> = line.text.split_whitespace().take(6).collect();
        fields.starts_with(start) && fields.len() == width
    };
    match lines {
        [header, rest @ ..] if is_header(header) && !rest.is_empty() => {
            let is_theirs = starts(header, &["d", "s", "a"], 4) && rest.len() == 1;
            (is_theirs && starts(&rest[0], &["2", "1", "0", "1"], 4)) || has_polynomials(rest)
        }
        [second, third, ..] => {
            starts(second, &["2", "1", "0", "1"], 4) && starts(third, &["3", "2", "1"], 5)
        }
        _ => false,
    }
}

fn is_header(line: &Line) -> bool {
    line.data().starts_with(char::is_alphabetic)
}

/// Each of `lines` is one coordinate, from the second on.
pub fn table(mut lines: &[Line], request: &Request, ledger: &mut Ledger) -> Result<Table> {
    while let [header, rest @ ..] = lines
        && is_header(header)
    {
        ledger.skip_header(header);
        lines = rest;
    }
    check_width(lines.len() + 1)?;
    let are_listed =
        lines.first().is_some_and(|line| line.text.split_whitespace().nth(1).is_some());
    let mut primitive = (1..=GREATEST_DEGREE).flat_map(primitive_polynomials);
    // The first coordinate has the identity matrix.
    let mut matrices = vec![(0..DIGITS).rev().map(|digit| 1 << digit).collect()];
    for (line, dimension) in lines.iter().zip(2..) {
        let fields = line.text.split_whitespace().map(|field| number(line, field));
        let fields = fields.collect::<Result<Vec<_>>>()?;
        let (polynomial, initial) = match fields[..] {
            _ if !are_listed => (primitive.next().expect("there are enough").into(), &fields[..]),
            [own, degree @ 1..64, inner, ref initial @ ..]
                if own == dimension && inner >> (degree - 1) == 0 =>
            {
                (1 << degree | inner << 1 | 1, initial)
            }
            _ => {
                return Err(line.error(format!(
                    "expected the dimension {dimension}, a degree and a polynomial of that degree"
                )));
            }
        };
        matrices.push(matrix(line, polynomial, initial)?);
    }
    let source =
        if are_listed { "its polynomials" } else { "the primitive polynomials in ascending order" };
    ledger.note(format!(
        "read the file as Sobol' direction numbers for the coordinates 2 to {}, with {source}",
        matrices.len()
    ));
    let digits = Digits { base: 2, denominator: 1 << DIGITS };
    let matrix = |coordinate: usize| Ok(matrices[coordinate].clone());
    first_points(&digits, matrices.len(), None, matrix, request, ledger)
}

/// Column k is m_k/2^k. For the polynomial x^s + a₁x^(s−1) + … + 1, the numbers after the first
/// s are m_k = 2a₁m_(k−1) ⊕ 4a₂m_(k−2) ⊕ … ⊕ 2^s m_(k−s) ⊕ m_(k−s).
fn matrix(line: &Line, polynomial: u128, initial: &[u128]) -> Result<Vec<u128>> {
    let degree = polynomial.ilog2() as usize;
    if initial.len() != degree {
        let found = initial.len();
        return Err(line.error(format!("expected {degree} direction numbers, not {found}")));
    }
    if let Some((m, k)) = initial.iter().zip(1..).find(|&(m, k)| m % 2 == 0 || m >> k > 0) {
        return Err(
            line.error(format!("direction number {k} must be odd and below 2^{k}, not {m}"))
        );
    }
    let mut numbers = initial.to_vec();
    for k in degree..DIGITS as usize {
        let terms = (1..=degree).filter(|back| polynomial >> (degree - back) & 1 == 1);
        numbers.push(terms.fold(numbers[k - degree], |sum, back| sum ^ numbers[k - back] << back));
    }
    Ok(numbers.into_iter().zip((0..DIGITS).rev()).map(|(m, shift)| m << shift).collect())
}

/// Those modulo 2 in which x has the order 2^degree − 1, ascending. A bit is a coefficient.
fn primitive_polynomials(degree: u32) -> impl Iterator<Item = u32> {
    let order: u32 = (1 << degree) - 1;
    let divisors: Vec<_> = (1..order).filter(|divisor| order.is_multiple_of(*divisor)).collect();
    let is_greatest = |own: &u32| !divisors.iter().any(|it| it > own && it.is_multiple_of(*own));
    let greatest: Vec<_> = divisors.iter().copied().filter(is_greatest).collect();
    (order + 2..2 << degree).step_by(2).filter(move |&polynomial| {
        let is_one = |exponent| power_of_x(exponent, polynomial) == 1;
        is_one(order) && !greatest.iter().copied().any(is_one)
    })
}

fn power_of_x(exponent: u32, modulus: u32) -> u32 {
    // Adding the modulus makes a polynomial smaller exactly if it has reached its degree.
    let times_x = |value: u32| (value << 1).min(value << 1 ^ modulus);
    let bits = |value: u32| (0..=value.ilog2()).rev().map(move |bit| value >> bit & 1);
    bits(exponent).fold(1, |power, bit| {
        let square = bits(power).fold(0, |sum, own| times_x(sum) ^ (own * power));
        if bit == 1 { times_x(square) } else { square }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_primitive_polynomials_are_the_known_ones() {
        let first: Vec<_> = (1..=5).flat_map(primitive_polynomials).collect();
        assert_eq!(first, [3, 7, 11, 13, 19, 25, 37, 41, 47, 55, 59, 61]);
        // φ(2^s − 1)/s.
        let counts = [6, 8, 12].map(|degree| primitive_polynomials(degree).count());
        assert_eq!(counts, [6, 16, 144]);
    }
}
