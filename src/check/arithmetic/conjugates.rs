//! All complex roots of a monic polynomial, and its irreducibility (Lemma 44).

use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::certificate::Polynomial;
use crate::check::advice::Adviser;
use crate::check::arithmetic::complex::Complex;
use crate::check::arithmetic::interval::Interval;
use crate::check::arithmetic::roots::{coefficient_bits, coefficients, derivative};
use crate::check::rejection::{Checked, ensure};

/// Each root to within 2^−`bits`, if the polynomial is irreducible. The imaginary part of a real
/// one is exactly 0, and that of any other is apart from 0.
pub fn conjugates(
    polynomial: &Polynomial,
    bits: u64,
    adviser: &dyn Adviser,
) -> Checked<Vec<Complex>> {
    let (f, degree) = (coefficients(polynomial), polynomial.degree());
    ensure!(!has_a_repeated_root(&f), Irreducible, "{polynomial} has a repeated root");
    let fine = degree as u64 * (bits + coefficient_bits(polynomial) + 8);
    let centres = adviser.roots(&f, fine);
    let mut roots: Vec<Complex> = Vec::new();
    for centre in &centres {
        let root = near(centre, fine, bits);
        let is_isolated = is_near_a_root(&f, centre, fine, bits)
            && (root.is_real() || root.im.is_apart_from_zero())
            && roots.iter().all(|other| (&root - other).is_apart_from_zero());
        ensure!(is_isolated, Irreducible, "the roots of {polynomial} are not shown to be distinct");
        roots.push(root);
    }
    ensure!(roots.len() == degree, Irreducible, "not all the roots of {polynomial} are found");
    let one = Complex::real(&roots[0].re.constant(1));
    let is_reducible = may_have_a_factor(&[one], &roots, degree / 2);
    ensure!(!is_reducible, Irreducible, "some roots of {polynomial} may be those of a factor");
    Ok(roots)
}

/// Euclid's algorithm on f and f′. The discs would show it too, but only after a long search.
fn has_a_repeated_root(f: &[BigInt]) -> bool {
    let [mut rest, mut divisor] = [f.to_vec(), derivative(f)];
    while !divisor.is_empty() {
        while rest.len() >= divisor.len() {
            let padded = divisor.iter().cloned().chain(std::iter::repeat(BigInt::ZERO));
            let terms = rest.iter().zip(padded).map(|(x, y)| x * &divisor[0] - y * &rest[0]);
            rest = terms.skip_while(Zero::is_zero).collect();
        }
        std::mem::swap(&mut rest, &mut divisor);
    }
    rest.len() > 1
}

/// Whether |f(z)| < 2^−(degree·`bits`), for z = (x + iy)/2^`fine`.
fn is_near_a_root(f: &[BigInt], [x, y]: &[BigInt; 2], fine: u64, bits: u64) -> bool {
    let [mut re, mut im] = [BigInt::zero(), BigInt::zero()];
    for (coefficient, power) in f.iter().zip(0..) {
        [re, im] = [&re * x - &im * y + (coefficient << (power * fine)), re * y + im * x];
    }
    let degree = f.len() as u64 - 1;
    re.pow(2) + im.pow(2) < BigInt::one() << (2 * degree * (fine - bits))
}

/// A rectangle that holds the open disc of radius 2^−`bits` about the centre, or its real points if
/// the centre is real. One that is apart from the real line is a radius from it, and so misses the
/// whole disc of any real centre.
fn near([x, y]: &[BigInt; 2], fine: u64, bits: u64) -> Complex {
    let around = |part: &BigInt| {
        let floor = part >> (fine - bits);
        Interval { lo: &floor - 1u8, hi: floor + 2u8, bits }
    };
    if y.is_zero() { Complex::real(&around(x)) } else { Complex { re: around(x), im: around(y) } }
}

/// Whether `product`, times x − r for from 1 to `most` of the `roots`, may have integer coefficients.
fn may_have_a_factor(product: &[Complex], roots: &[Complex], most: usize) -> bool {
    let may_be_whole = |own: &Complex| own.re.holds_an_integer() && !own.im.is_apart_from_zero();
    most > 0
        && roots.iter().enumerate().any(|(index, root)| {
            let mut next = product.to_vec();
            next.push(Complex::real(&root.re.constant(0)));
            for (power, coefficient) in product.iter().enumerate() {
                next[power + 1] = &next[power + 1] - &(coefficient * root);
            }
            next.iter().all(may_be_whole) || may_have_a_factor(&next, &roots[index + 1..], most - 1)
        })
}
