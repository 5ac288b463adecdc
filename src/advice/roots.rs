//! All complex roots of a polynomial, by the iteration of Weierstrass, Durand and Kerner.

use std::ops::{Mul, Sub};

use dashu_int::IBig;
use dashu_int::ops::BitTest;

/// The iteration has settled when no root moves by more than this many bits.
const SETTLED_BITS: usize = 3;

/// Where it has not settled after this many rounds, a root is probably repeated.
const MOST_ROUNDS: usize = 2000;

/// A complex number, as a multiple of a power of two that goes without saying.
#[derive(Clone, Default)]
pub struct Gaussian {
    pub re: IBig,
    pub im: IBig,
}

impl Mul for &Gaussian {
    type Output = Gaussian;

    fn mul(self, other: Self) -> Gaussian {
        let re = &self.re * &other.re - &self.im * &other.im;
        Gaussian { re, im: &self.re * &other.im + &self.im * &other.re }
    }
}

impl Sub for &Gaussian {
    type Output = Gaussian;

    fn sub(self, other: Self) -> Gaussian {
        Gaussian { re: &self.re - &other.re, im: &self.im - &other.im }
    }
}

impl Gaussian {
    fn conjugate(&self) -> Self {
        Self { re: self.re.clone(), im: -&self.im }
    }

    fn map(&self, change: impl Fn(&IBig) -> IBig) -> Self {
        Self { re: change(&self.re), im: change(&self.im) }
    }
}

/// The roots times 2^`bits`, of a monic polynomial with these coefficients from the leading one
/// down, and no repeated root. The real ones come first and ascend. Each other is followed by its
/// conjugate. The order does not depend on `bits`.
pub fn roots(f: &[IBig], bits: usize) -> Vec<Gaussian> {
    let degree = f.len() - 1;
    let size = f.iter().map(BitTest::bit_len).max().unwrap_or(0) + 1;
    // By Mahler's bound, two roots differ in far earlier bits than the last of these.
    let mut precision = degree * (size + 8) + 64;
    let first = Gaussian { re: IBig::ONE << (precision + size), im: IBig::ZERO };
    let turn = Gaussian { re: 4.into(), im: 9.into() };
    let spiral = std::iter::successors(Some(first), |own| Some((own * &turn).map(|x| x / 10)));
    let mut roots: Vec<_> = spiral.skip(1).take(degree).collect();
    if !settle(f, &mut roots, precision) {
        return Vec::new();
    }
    roots = arranged(roots);
    while precision < bits {
        let more = precision.min(bits - precision);
        precision += more;
        roots = roots.iter().map(|root| root.map(|x| x << more)).collect();
        if !settle(f, &mut roots, precision) {
            return Vec::new();
        }
    }
    let tidy = |root: &Gaussian| {
        if is_real(root) { Gaussian { im: IBig::ZERO, ..root.clone() } } else { root.clone() }
    };
    roots.iter().map(|root| tidy(root).map(|x| x >> (precision - bits))).collect()
}

fn is_real(root: &Gaussian) -> bool {
    root.im.bit_len() <= 4 * SETTLED_BITS
}

fn arranged(roots: Vec<Gaussian>) -> Vec<Gaussian> {
    let (mut real, mut upper): (Vec<_>, Vec<_>) = roots.into_iter().partition(is_real);
    upper.retain(|root| root.im > IBig::ZERO);
    real.sort_by_key(|root| root.re.clone());
    upper.sort_by_key(|root| root.re.clone());
    real.into_iter().chain(upper.iter().flat_map(|root| [root.clone(), root.conjugate()])).collect()
}

/// Takes f(z)/Π(z − other) from each root z, until none moves. Returns whether that came about.
fn settle(f: &[IBig], roots: &mut [Gaussian], precision: usize) -> bool {
    for _ in 0..MOST_ROUNDS {
        let mut moved = 0;
        for index in 0..roots.len() {
            let z = &roots[index];
            let mut value = Gaussian::default();
            for (power, coefficient) in f.iter().enumerate() {
                value = &value * z;
                value.re += coefficient << (power * precision);
            }
            let mut product = Gaussian { re: IBig::ONE, im: IBig::ZERO };
            for other in roots[..index].iter().chain(&roots[index + 1..]) {
                product = &product * &(z - other);
            }
            let size = (&product * &product.conjugate()).re.max(IBig::ONE);
            let step = (&value * &product.conjugate()).map(|x| x / &size);
            moved = moved.max(step.re.bit_len()).max(step.im.bit_len());
            roots[index] = z - &step;
        }
        if moved <= SETTLED_BITS {
            return true;
        }
    }
    false
}
