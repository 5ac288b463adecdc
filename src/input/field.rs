//! The number field that the flags describe, and what would work when they describe none.

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::{Signed, Zero};

use super::numbers::parse_integer;
use super::polynomial::monic;
use super::spec::{Spec, flag};
use super::wording::{listed, refuse};
use crate::algebra::{self, is_prime, primes_after, quadratic_roots};
use crate::certificate::limits::PRIME_DIGITS;
use crate::certificate::{Direction, Field, Integer, KroneckerField, NestedField, Polynomial};
use crate::error::Result;

pub const PAPER_PRIME: u8 = 11;
const PAPER_ROOT: u8 = 4;

pub fn golden() -> Polynomial {
    monic([-1, -1].map(BigInt::from))
}

pub fn plastic() -> Polynomial {
    monic([0, -1, -1].map(BigInt::from))
}

/// The coefficients after the leading 1.
pub fn lower<const DEGREE: usize>(polynomial: &Polynomial) -> [BigInt; DEGREE] {
    std::array::from_fn(|index| polynomial.coefficients()[index + 1].value())
}

/// The field flags that were given, before any default.
#[derive(Default)]
pub struct FieldFlags {
    pub polynomial: Option<Polynomial>,
    pub prime: Option<BigInt>,
    pub root: Option<BigInt>,
    pub real_root: Option<BigInt>,
}

impl FieldFlags {
    pub fn of(spec: &Spec) -> Result<Self> {
        Ok(Self {
            polynomial: spec.polynomial()?,
            prime: flag("--prime", &spec.prime, parse_integer)?,
            root: flag("--root", &spec.root, parse_integer)?,
            real_root: flag("--real-root", &spec.real_root, parse_integer)?,
        })
    }

    /// The flags that name `field` in full.
    pub fn naming(field: &Field) -> Self {
        match field {
            Field::Nested(field) => Self {
                polynomial: Some(field.polynomial.clone()),
                prime: Some(field.prime.value()),
                root: Some(field.root.value()),
                real_root: None,
            },
            Field::Kronecker(field) => Self {
                polynomial: Some(field.polynomial.clone()),
                real_root: Some(field.real_root.into()),
                ..Self::default()
            },
        }
    }

    /// The first of these flags that says something else than `field`.
    pub fn conflict(&self, field: &Field) -> Option<&'static str> {
        let other = Self::naming(field);
        let modulus = other.prime.as_ref().filter(|prime| prime.is_positive());
        let root = self.root.as_ref().map(|r| modulus.map_or(r.clone(), |p| r.mod_floor(p)));
        [
            ("--poly", self.polynomial.is_some() && self.polynomial != other.polynomial),
            ("--prime", self.prime.is_some() && self.prime != other.prime),
            ("--root", root.is_some() && root != other.root),
            ("--real-root", self.real_root.is_some() && self.real_root != other.real_root),
        ]
        .into_iter()
        .find_map(|(name, differs)| differs.then_some(name))
    }

    /// The polynomial of a real quadratic field.
    pub fn quadratic_polynomial(&self) -> Result<Polynomial> {
        let polynomial = self.polynomial.clone().unwrap_or_else(golden);
        let [b, c] = lower(&polynomial);
        let discriminant: BigInt = &b * &b - 4 * c;
        let remedy = "use a quadratic whose discriminant is positive and not a square, \
                      such as x^2 - x - 1 or x^2 - 2";
        if discriminant.is_negative() {
            refuse!("{polynomial} has no real roots: its discriminant is {discriminant}; {remedy}");
        }
        let root = discriminant.sqrt();
        if &root * &root == discriminant {
            refuse!("{polynomial} is reducible: it has the root {}; {remedy}", (root - b) / 2);
        }
        Ok(polynomial)
    }

    /// The quadratic field, with a root that admits every one of `directions`.
    pub fn quadratic(&self, directions: &[Direction]) -> Result<NestedField> {
        let polynomial = self.quadratic_polynomial()?;
        let prime = self.prime.clone().unwrap_or(PAPER_PRIME.into());
        let roots = split(&polynomial, &prime)?;
        let candidates = match &self.root {
            Some(root) if roots.contains(&root.mod_floor(&prime)) => vec![root.mod_floor(&prime)],
            Some(root) => refuse!(
                "{root} is not a root of {polynomial} modulo {prime}; the roots are {}",
                listed(&roots, "and")
            ),
            None if polynomial == golden() && prime == PAPER_PRIME.into() => {
                vec![PAPER_ROOT.into()]
            }
            None => roots,
        };
        if let Some(root) = admitting(&candidates, &prime, directions) {
            return Ok(NestedField { polynomial, prime: (&prime).into(), root: root.into() });
        }
        let causes = candidates.iter().filter_map(|root| {
            let index = directions.iter().position(|v| !admits(&prime, root, v))?;
            Some(format!(
                "direction {} ({}) is not admissible: a + b·{root} is divisible by {prime}",
                index + 1,
                directions[index]
            ))
        });
        let remedy = admissible_choice(&polynomial, &prime, directions);
        refuse!("{}; {remedy} makes every direction admissible", listed(causes, "and"))
    }

    pub fn cubic(&self) -> Result<KroneckerField> {
        let polynomial = self.polynomial.clone().unwrap_or_else(plastic);
        let cubic = algebra::Polynomial::from(&polynomial);
        if let Some(root) = cubic.integer_root() {
            refuse!(
                "{polynomial} is reducible: it has the root {root}; \
                 use a cubic with no integer root, such as x^3 - x - 1 or x^3 - 2"
            );
        }
        let count = cubic.real_roots()?.len();
        let choices = match count {
            3 => "three real roots, numbered upward; use 1, 2 or 3",
            _ => "only one real root; use 1",
        };
        let asked = self.real_root.clone().unwrap_or(count.into());
        match usize::try_from(&asked) {
            Ok(real_root) if (1..=count).contains(&real_root) => {
                Ok(KroneckerField { polynomial, real_root })
            }
            _ => refuse!("--real-root {asked} does not exist: {polynomial} has {choices}"),
        }
    }
}

/// Whether a + bω is a unit modulo `prime` when ω ≡ `root`.
pub fn admits(prime: &BigInt, root: &BigInt, direction: &Direction) -> bool {
    let [a, b] = direction.value();
    !((a + b * root) % prime).is_zero()
}

fn admitting<'a>(roots: &'a [BigInt], prime: &BigInt, all: &[Direction]) -> Option<&'a BigInt> {
    roots.iter().find(|root| all.iter().all(|direction| admits(prime, root, direction)))
}

/// The flags of a prime and a root that admit all `directions`: the other root of `prime` if that
/// will do, and otherwise the next such prime, and the smallest if it lies below.
fn admissible_choice(polynomial: &Polynomial, prime: &BigInt, directions: &[Direction]) -> String {
    let first_after = |start: &BigInt| {
        let choice = splitting_after(polynomial, start).find_map(|p| {
            Some((admitting(&quadratic_roots(lower(polynomial), &p), &p, directions)?.clone(), p))
        });
        choice.expect("infinitely many primes split, and finitely many divide a norm")
    };
    let (root, next) = first_after(&(prime - 1));
    if next == *prime {
        return format!("--root {root}");
    }
    let (smallest_root, smallest) = first_after(&BigInt::ZERO);
    let mut choices = vec![format!("--prime {smallest} --root {smallest_root}")];
    if next != smallest && is_within_limit(&next) {
        choices.push(format!("--prime {next} --root {root}"));
    }
    listed(choices, "or")
}

fn is_within_limit(prime: &BigInt) -> bool {
    Integer::from(prime).digits() <= PRIME_DIGITS
}

/// The primes above `start` modulo which a quadratic has two roots, ascending.
fn splitting_after(polynomial: &Polynomial, start: &BigInt) -> impl Iterator<Item = BigInt> {
    primes_after(start).filter(|prime| quadratic_roots(lower(polynomial), prime).len() == 2)
}

/// The smallest primes that split, and those that follow `prime` if it lies beyond them.
fn primes_that_split(polynomial: &Polynomial, prime: &BigInt) -> String {
    const SUGGESTED: usize = 3;

    let smallest: Vec<_> = splitting_after(polynomial, &BigInt::ZERO).take(SUGGESTED).collect();
    let mut text = format!("the smallest primes that split are {}", listed(&smallest, "and"));
    if smallest.iter().all(|small| small < prime) {
        let next: Vec<_> =
            splitting_after(polynomial, prime).take(SUGGESTED).filter(is_within_limit).collect();
        if !next.is_empty() {
            text += &format!(", and after {prime} come {}", listed(next, "and"));
        }
    }
    text
}

/// The two roots modulo `prime`, or why it has not got two.
fn split(polynomial: &Polynomial, prime: &BigInt) -> Result<Vec<BigInt>> {
    if !is_within_limit(prime) {
        refuse!("the prime is past the limit of {PRIME_DIGITS} digits");
    }
    let cause = match is_prime(prime).then(|| quadratic_roots(lower(polynomial), prime)) {
        Some(roots) if roots.len() == 2 => return Ok(roots),
        Some(roots) if roots.is_empty() => {
            format!("{prime} is inert: {polynomial} has no root modulo {prime}")
        }
        Some(roots) => format!(
            "{prime} is ramified: {polynomial} has only the double root {} modulo {prime}",
            roots[0]
        ),
        None if *prime < 2.into() => format!("{prime} is not prime"),
        None => format!("{prime} is not prime: it is composite"),
    };
    let other_field = if *prime == 2.into() { ", and 2 splits for x^2 - x - 4" } else { "" };
    refuse!("{cause}; {}{other_field}", primes_that_split(polynomial, prime))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_small_prime_is_left_out_of_a_suggestion() {
        let refusal = |constant: i32, prime: Option<u32>, direction: &str| {
            let polynomial = Some(monic([0, constant].map(BigInt::from)));
            let flags =
                FieldFlags { polynomial, prime: prime.map(BigInt::from), ..FieldFlags::default() };
            let directions = direction.split(',').map(|text| text.to_owned().try_into().unwrap());
            flags.quadratic(&directions.collect::<Vec<_>>()).unwrap_err().to_string()
        };
        for (found, ending) in [
            (refusal(-2, None, "1:0"), "split are 7, 17 and 23"),
            (refusal(-2, Some(100), "1:0"), "7, 17 and 23, and after 100 come 103, 113 and 127"),
            (refusal(-7, None, "1:0"), "split are 3, 19 and 29"),
            (
                refusal(-2, Some(17), "6:1,6:-1"),
                "--prime 7 --root 3 or --prime 23 --root 5 makes every direction admissible",
            ),
        ] {
            assert!(found.ends_with(ending), "{found}");
        }
    }
}
