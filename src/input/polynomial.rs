//! Polynomials, as people type them.

use std::ops::RangeInclusive;

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::numbers::{parse_integer, plain, unbracketed};
use super::wording::refuse;
use crate::algebra;
use crate::certificate::limits::COEFFICIENT_DIGITS;
use crate::certificate::limits::higher::PARTS;
use crate::certificate::{Integer, Polynomial, quoted};
use crate::error::{Error, Result};

const FORM: &str = "write it expanded, in one variable, with integer coefficients: x^3 - 2x + 5";

/// The monic polynomial that `text` spells, with one of these `degrees`.
pub fn parse_polynomial(text: &str, degrees: RangeInclusive<usize>) -> Result<Polynomial> {
    let polynomial = parse_any(text, PARTS + 1, DEGREES)?;
    let (text, found) = (quoted(text), polynomial.degree());
    if !degrees.contains(&found) {
        refuse!("{text} has degree {found}; {}", DEGREES);
    }
    let coefficients: Vec<_> = polynomial.0.into_iter().rev().collect();
    // If f has leading coefficient a, then a^(n−1) f(x/a) is monic, and its roots are a times f's.
    let leading = &coefficients[0];
    let scaled = coefficients[1..].iter().zip(0..).map(|(c, power)| c * leading.pow(power));
    if leading.is_one() {
        Ok(monic(scaled))
    } else if *leading == BigInt::from(-1) {
        let negated = monic(coefficients[1..].iter().map(|c| -c));
        refuse!("{text} is not monic: its leading coefficient is -1; {negated} has the same roots")
    } else {
        refuse!(
            "{text} is not monic: its leading coefficient is {leading}; {} gives the same field",
            monic(scaled)
        )
    }
}

const DEGREES: &str = "nested takes a degree from 2 to 8, such as x^2 - x - 1, \
                       and kronecker from 3 to 9, such as x^3 - x - 1";

/// The polynomial with these coefficients after its leading 1.
pub fn monic(lower: impl IntoIterator<Item = BigInt>) -> Polynomial {
    let all = [BigInt::one()].into_iter().chain(lower).map(|c| Integer::from(&c));
    Polynomial::try_from(all.collect::<Vec<_>>()).expect("it starts with 1")
}

/// Monic or not. A degree above `most` is refused with `remedy`.
pub fn parse_any(typed: &str, most: usize, remedy: &str) -> Result<algebra::Polynomial> {
    let mut text = plain(typed);
    for (latex, meaning) in
        [("\\cdot", "*"), ("\\theta", "θ"), ("\\omega", "ω"), ("\\,", " "), ("$", " ")]
    {
        text = text.replace(latex, meaning);
    }
    let mut sides: Vec<_> = text.split('=').map(str::trim).collect();
    if sides.len() > 1 && is_function_name(sides[0]) {
        sides.remove(0);
    }
    let unreadable = |part: &str| {
        Error::input(format!("cannot read {} in {}; {FORM}", quoted(part.trim()), quoted(typed)))
    };
    if sides.len() > 2 {
        return Err(unreadable("="));
    }
    let variable = sides.concat().chars().find(|letter| letter.is_alphabetic()).unwrap_or('x');
    let mut sum = vec![BigInt::zero(); most + 1];
    for (side, side_sign) in sides.into_iter().zip([1, -1]) {
        for term in terms(side) {
            let (coefficient, power) = monomial(term, variable).ok_or_else(|| unreadable(term))?;
            let Some(slot) = usize::try_from(power).ok().and_then(|power| sum.get_mut(power))
            else {
                refuse!("the degree of {} is too high; {remedy}", quoted(term.trim()));
            };
            *slot += coefficient * side_sign;
        }
    }
    if sum.iter().any(|c| Integer::from(c).digits() > COEFFICIENT_DIGITS) {
        refuse!("a coefficient is past the limit of {COEFFICIENT_DIGITS} digits");
    }
    while sum.pop_if(|leading| leading.is_zero()).is_some() {}
    Ok(algebra::Polynomial(sum))
}

/// `f` or `f(x)`.
fn is_function_name(text: &str) -> bool {
    let letters: Vec<_> = text.chars().filter(|c| !c.is_whitespace()).collect();
    matches!(letters[..], ['f' | 'p'] | [_, '(', _, ')']) && letters[0].is_alphabetic()
}

/// Cuts before each sign but a leading one.
fn terms(side: &str) -> Vec<&str> {
    let cuts = side.match_indices(['+', '-']).map(|(at, _)| at).filter(|&at| at > 0);
    let bounds: Vec<_> = [0].into_iter().chain(cuts).chain([side.len()]).collect();
    bounds.windows(2).map(|pair| &side[pair[0]..pair[1]]).collect()
}

/// The coefficient and the power of a term such as `- 2*x^2`.
fn monomial(term: &str, variable: char) -> Option<(BigInt, BigInt)> {
    let sign = if term.starts_with('-') { -1 } else { 1 };
    let body = term.strip_prefix(['+', '-']).unwrap_or(term);
    let Some((factor, power)) = body.split_once(variable) else {
        return Some((parse_integer(body).ok()? * sign, BigInt::zero()));
    };
    // `x^4/2` is no square.
    if body.contains('/') {
        return None;
    }
    let coefficient = match factor.trim() {
        "" => BigInt::one(),
        factor => parse_integer(factor.strip_suffix('*').unwrap_or(factor)).ok()?,
    };
    let power = match power.trim() {
        "" => BigInt::one(),
        power => parse_integer(unbracketed(power.strip_prefix('^')?)).ok()?,
    };
    Some((coefficient * sign, power))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_gives_the_same_polynomial() {
        for text in [
            "x^3 - x - 1",
            "X**3-X-1",
            "x³−x−1",
            "-1 - t + t^3",
            "$f(X)=X^{3}-X-1$",
            "\\theta^3 = \\theta + 1",
            "x^3-x-1=0",
            "+1*x^3 + 0x^2 + 2 x - 3·x^1 - x^0",
        ] {
            assert_eq!(parse_polynomial(text, 3..=3).unwrap().to_string(), "x^3 - x - 1", "{text}");
        }
    }

    #[test]
    fn a_printed_polynomial_is_read_back() {
        let mut random = fastrand::Rng::with_seed(1);
        for degree in [2, 3].repeat(100) {
            let polynomial = monic((0..degree).map(|_| random.i32(-12..=12).into()));
            assert_eq!(
                parse_polynomial(&polynomial.to_string(), degree..=degree).unwrap(),
                polynomial
            );
        }
    }

    #[test]
    fn nothing_is_guessed() {
        for text in [
            "",
            "x^2-y-1",
            "x2-x-1",
            "x^2-x-",
            "x^2--1",
            "x^2 1",
            "x^2-1 0",
            "x^2-0.5",
            "x^2-x/2",
            "x^4/2-1",
            "(x-1)(x+1)",
            "x^2-x^-1",
            "x^2=1=x",
            "x*x-2",
            "*x^2-2",
            "1,-1,-1",
        ] {
            let message = parse_polynomial(text, 2..=2).unwrap_err().to_string();
            assert!(message.starts_with("cannot read"), "{text}: {message}");
        }
    }
}
