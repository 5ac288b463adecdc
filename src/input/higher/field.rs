//! A field of higher degree as the flags describe it, and what would work when they describe none.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::advice::roots_of;
use crate::algebra::{self, is_prime, primes_after};
use crate::certificate::limits::{self, PRIME_DIGITS};
use crate::certificate::{KroneckerField, LongDirection, NestedField, Polynomial};
use crate::error::{Error, Result};
use crate::input::field::FieldFlags;
use crate::input::polynomial::monic;
use crate::input::wording::{listed, refuse};

/// The bits of the roots, which settle the coefficients of any factor within the limits.
const BITS: u64 = 256;

/// The roots modulo a prime are found by trying every residue, up to this prime.
const SEARCHED_PRIME: u32 = 100_000;

/// Refuses a polynomial that is past the limits, or reducible.
pub fn check_irreducible(polynomial: &Polynomial) -> Result<()> {
    limits::longest("a coefficient", polynomial.coefficients(), limits::higher::DIGITS)
        .map_err(|past| Error::input(format!("{past} for this degree; use smaller ones")))?;
    let f = algebra::Polynomial::from(polynomial);
    let remedy = format!("use an irreducible one, such as x^{} - x - 1", f.degree());
    if f.index_of_ideal([f.derivative().0]).is_zero() {
        refuse!("{polynomial} is reducible: it has a repeated root; {remedy}");
    }
    let roots = roots_of(polynomial, BITS);
    let mut subsets: Vec<u32> = (1..1 << roots.len()).collect();
    subsets.retain(|subset| subset.count_ones() as usize <= roots.len() / 2);
    subsets.sort_by_key(|subset| subset.count_ones());
    for subset in subsets {
        let kept = roots.iter().enumerate().filter(|(index, _)| subset >> index & 1 == 1);
        let factor = with_roots(kept.map(|(_, root)| root));
        if f.is_multiple_of(&(&factor).into()) {
            refuse!("{polynomial} is reducible: it has the factor {factor}; {remedy}");
        }
    }
    Ok(())
}

/// The monic polynomial with these roots, its coefficients rounded to real integers.
fn with_roots<'a>(roots: impl Iterator<Item = &'a [BigInt; 2]>) -> Polynomial {
    let mut product = vec![[BigInt::one() << BITS, BigInt::zero()]];
    for [x, y] in roots {
        product.push(Default::default());
        for power in (1..product.len()).rev() {
            let [re, im] = product[power - 1].clone();
            product[power][0] -= (&re * x - &im * y) >> BITS;
            product[power][1] -= (re * y + im * x) >> BITS;
        }
    }
    monic(product[1..].iter().map(|[re, _]| ((re >> (BITS - 1)) + 1) >> 1))
}

pub fn real(polynomial: Polynomial, flags: &FieldFlags) -> Result<KroneckerField> {
    let count = roots_of(&polynomial, BITS).iter().filter(|[_, im]| im.is_zero()).count();
    if count == 0 {
        refuse!("{polynomial} has no real root, which θ must be; use another, or `certify nested`");
    }
    let asked = flags.real_root.clone().unwrap_or(count.into());
    match usize::try_from(&asked) {
        Ok(real_root) if (1..=count).contains(&real_root) => {
            Ok(KroneckerField { polynomial, real_root })
        }
        _ => refuse!(
            "--real-root {asked} does not exist: {polynomial} has {count}, numbered upward from 1"
        ),
    }
}

fn vanishes(f: &algebra::Polynomial, x: &BigInt, prime: &BigInt) -> bool {
    f.at(&BigRational::from(x.clone())).numer().is_multiple_of(prime)
}

/// Whether the number with these `parts` is a unit modulo `prime` when ω ≡ `root`.
pub fn admits(prime: &BigInt, root: &BigInt, parts: Vec<BigInt>) -> bool {
    !vanishes(&algebra::Polynomial(parts), root, prime)
}

/// The field, with a simple root that admits every one of `directions`.
pub fn padic(
    polynomial: Polynomial,
    flags: &FieldFlags,
    directions: &[LongDirection],
    notices: &mut Vec<String>,
) -> Result<NestedField> {
    let f = algebra::Polynomial::from(&polynomial);
    let is_simple =
        |prime: &BigInt, x: &BigInt| vanishes(&f, x, prime) && !vanishes(&f.derivative(), x, prime);
    let simple_roots = |prime: &BigInt| -> Vec<BigInt> {
        let residues = (0..u32::try_from(prime).unwrap_or(0)).map(BigInt::from);
        residues.filter(|x| is_simple(prime, x)).collect()
    };
    let refused = |prime: &BigInt, root: &BigInt| {
        directions.iter().find(|own| !admits(prime, root, own.value()))
    };
    let least = || {
        let mut primes = primes_after(&BigInt::ZERO);
        let choice = primes.find_map(|p| {
            Some((simple_roots(&p).into_iter().find(|root| refused(&p, root).is_none())?, p))
        });
        choice.expect("infinitely many primes have a simple root, and finitely many divide a norm")
    };
    let remedy = || {
        let (root, prime) = least();
        format!("--prime {prime} --root {root} works")
    };
    let (root, prime) = match (&flags.prime, &flags.root) {
        (None, None) => {
            let (root, prime) = least();
            notices
                .push(format!("the prime is {prime}, the least that works, with the root {root}"));
            (root, prime)
        }
        (None, Some(_)) => refuse!("--root needs --prime in a field of this degree; {}", remedy()),
        (Some(prime), _) if prime.to_string().len() > PRIME_DIGITS => {
            refuse!("the prime is past the limit of {PRIME_DIGITS} digits")
        }
        (Some(prime), _) if !is_prime(prime) => refuse!("{prime} is not prime; {}", remedy()),
        (Some(prime), None) if *prime > SEARCHED_PRIME.into() => {
            refuse!("no root is sought modulo a prime above {SEARCHED_PRIME}; give --root")
        }
        (Some(prime), Some(root)) if !is_simple(prime, root) => {
            refuse!("{root} is not a simple root of {polynomial} modulo {prime}; {}", remedy())
        }
        (Some(prime), root) => {
            let roots =
                root.as_ref().map_or_else(|| simple_roots(prime), |own| vec![own.mod_floor(prime)]);
            if roots.is_empty() {
                refuse!("{polynomial} has no simple root modulo {prime}; {}", remedy());
            }
            let Some(root) = roots.iter().find(|root| refused(prime, root).is_none()) else {
                let causes = roots.iter().filter_map(|root| {
                    Some(format!(
                        "{} is 0 modulo {prime} at the root {root}",
                        refused(prime, root)?
                    ))
                });
                refuse!("a direction is not admissible: {}; {}", listed(causes, "and"), remedy());
            };
            (root.clone(), prime.clone())
        }
    };
    Ok(NestedField { polynomial, prime: (&prime).into(), root: (&root).into() })
}
