//! Finds the real roots of a polynomial, so that a certificate can name one by two decimals.

use std::cmp::Ordering;
use std::iter::successors;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::{Decimal, Polynomial};

/// The decimal places that may be needed to set a root apart.
const MOST_PLACES: u32 = 100;

/// Operations on words that one search for roots may take: about a second.
const MOST_WORK: u64 = 1 << 30;

/// Some real roots are too close for the limit on work, or one is repeated.
#[derive(Debug)]
pub struct Inseparable;

/// A simple root: the only one strictly between `lo` and `hi`, or else equal to both.
pub struct RealRoot<'a> {
    polynomial: &'a Polynomial,
    lo: BigRational,
    hi: BigRational,
    /// Whether the polynomial is positive just above the root.
    rises: bool,
}

/// Where a root is, as a certificate spells it.
pub enum Located {
    Exactly(Decimal),
    Between(Decimal, Decimal),
}

impl Polynomial {
    /// The real roots in ascending order, by bisection with Descartes' rule of signs.
    pub fn real_roots(&self) -> Result<Vec<RealRoot<'_>>, Inseparable> {
        // Cauchy's bound.
        let bound = BigRational::from(BigInt::from(2) << self.coefficient_bits());
        let mut pending = vec![(-&bound, bound)];
        let mut found = Vec::new();
        let mut work = 0;
        while let Some((lo, hi)) = pending.pop() {
            if lo == hi {
                if self.derivative().at(&lo).is_zero() {
                    return Err(Inseparable);
                }
                found.push((lo, hi));
                continue;
            }
            let middle = (&lo + &hi) / BigInt::from(2);
            work += self.cost_near(&middle);
            if work > MOST_WORK || middle.denom().bits() > u64::from(4 * MOST_PLACES) {
                return Err(Inseparable);
            }
            match self.sign_changes(&lo, &hi) {
                0 => {}
                1 => found.push((lo, hi)),
                _ => {
                    pending.push((middle.clone(), hi));
                    if self.at(&middle).is_zero() {
                        pending.push((middle.clone(), middle.clone()));
                    }
                    pending.push((lo, middle));
                }
            }
        }
        // Above the last root the sign is that of the leading coefficient, and it changes at each.
        let ends_positive = self.0[self.degree()].is_positive();
        let ranks_from_the_top = (0..found.len()).rev();
        let roots = found.into_iter().zip(ranks_from_the_top).map(|((lo, hi), above)| RealRoot {
            polynomial: self,
            lo,
            hi,
            rises: ends_positive == (above % 2 == 0),
        });
        Ok(roots.collect())
    }

    /// Of a quadratic or a cubic. Where a root of those is repeated, it is a simple root of a
    /// derivative.
    pub fn integer_root(&self) -> Option<BigInt> {
        let mut derivatives = successors(Some(Self(self.0.clone())), |it| Some(it.derivative()));
        let candidates: Vec<_> = derivatives.find_map(|it| {
            Some(it.real_roots().ok()?.iter().map(RealRoot::whole_part).collect())
        })?;
        candidates.into_iter().find(|x| self.at(&x.clone().into()).is_zero())
    }

    fn coefficient_bits(&self) -> u64 {
        self.0.iter().map(BigInt::bits).max().unwrap_or(0)
    }

    /// About the operations on words in `sign_changes` for an interval with this middle.
    fn cost_near(&self, middle: &BigRational) -> u64 {
        let degree = self.degree() as u64;
        let bits = middle.numer().bits().max(middle.denom().bits());
        degree * degree * (16 + (degree * bits + self.coefficient_bits()) / 64) * (1 + bits / 64)
    }

    /// The number of roots strictly between `lo` and `hi`, or an even number more.
    fn sign_changes(&self, lo: &BigRational, hi: &BigRational) -> usize {
        // Both denominators are powers of two.
        let unit = lo.denom().max(hi.denom());
        let start = (lo * unit).to_integer();
        let width = (hi * unit).to_integer() - &start;
        // Moves the interval to (0, 1), and then to (0, ∞).
        let mut moved = self.0.clone();
        scale(moved.iter_mut().rev(), unit);
        shift(&mut moved, &start);
        scale(moved.iter_mut(), &width);
        moved.reverse();
        shift(&mut moved, &BigInt::one());
        moved.retain(|coefficient| !coefficient.is_zero());
        moved.windows(2).filter(|pair| pair[0].sign() != pair[1].sign()).count()
    }

    /// Whether even a crude bound on f″ shows that f′ changes by at most a quarter from `lo` to
    /// `hi`. The checker then sees that it is not 0, and Newton's method converges at once.
    fn is_nearly_straight(&self, lo: &BigRational, hi: &BigRational) -> bool {
        let slope = self.derivative().at(lo).abs();
        let sizes = Self(self.0.iter().map(BigInt::abs).collect());
        let bend = sizes.derivative().derivative().at(&lo.abs().max(hi.abs()));
        let width = hi - lo;
        let change = bend.numer() * width.numer() * slope.denom();
        change * 4 <= slope.numer() * bend.denom() * width.denom()
    }
}

/// Multiplies the coefficients by 1, `factor`, `factor`², …
fn scale<'a>(coefficients: impl Iterator<Item = &'a mut BigInt>, factor: &BigInt) {
    let mut power = BigInt::one();
    for coefficient in coefficients {
        *coefficient *= &power;
        power *= factor;
    }
}

/// Turns f(x) into f(x + `by`).
fn shift(coefficients: &mut [BigInt], by: &BigInt) {
    for first in 0..coefficients.len() {
        for power in (first + 1..coefficients.len()).rev() {
            let carry = &coefficients[power] * by;
            coefficients[power - 1] += carry;
        }
    }
}

impl RealRoot<'_> {
    /// How the root compares with `x`.
    pub fn compare(&self, x: &BigRational) -> Ordering {
        if self.lo == self.hi {
            return self.lo.cmp(x);
        }
        if *x <= self.lo {
            return Ordering::Greater;
        }
        if *x >= self.hi {
            return Ordering::Less;
        }
        let value = self.polynomial.at(x).numer().cmp(&BigInt::zero());
        if self.rises { value.reverse() } else { value }
    }

    /// The first neighbouring decimals about the root between which the polynomial is nearly
    /// straight. They depend on the root alone, not on how it was named.
    pub fn located(&self) -> Result<Located, Inseparable> {
        let mut digits = self.whole_part();
        for places in 0..=MOST_PLACES {
            let lo = Decimal::with_places(digits.clone(), places);
            let hi = Decimal::with_places(digits + 1, places);
            if self.compare(&lo.value()).is_eq() {
                return Ok(Located::Exactly(lo));
            }
            if places > 0 && self.polynomial.is_nearly_straight(&lo.value(), &hi.value()) {
                return Ok(Located::Between(lo, hi));
            }
            digits = self.floor(lo.units * 10, hi.units * 10, places + 1);
        }
        Err(Inseparable)
    }

    fn whole_part(&self) -> BigInt {
        self.floor(self.lo.floor().to_integer(), self.hi.to_integer() + 1, 0)
    }

    /// ⌊root·10^`places`⌋, which is at least `least` and below `beyond`.
    fn floor(&self, mut least: BigInt, mut beyond: BigInt, places: u32) -> BigInt {
        while &least + 1 < beyond {
            let middle: BigInt = (&least + &beyond) >> 1;
            match self.compare(&Decimal::with_places(middle.clone(), places).value()) {
                Ordering::Less => beyond = middle,
                _ => least = middle,
            }
        }
        least
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The product of the factors 21x − k has the roots k/21, of which some are short decimals.
    #[test]
    fn the_roots_of_a_product_are_those_of_its_factors() {
        let mut random = fastrand::Rng::with_seed(24);
        for _ in 0..60 {
            let mut chosen = random.choose_multiple(-45..45, 6);
            chosen.truncate(random.usize(1..=6));
            chosen.sort_unstable();
            // x² + 1, or its negative, adds no real root.
            let sign = if random.bool() { 1 } else { -1 };
            let mut product = [sign, 0, sign].map(BigInt::from).to_vec();
            for k in &chosen {
                product.push(BigInt::zero());
                for power in (0..product.len()).rev() {
                    let lower = power.checked_sub(1).map_or(BigInt::zero(), |p| &product[p] * 21);
                    product[power] = lower - &product[power] * k;
                }
            }
            let polynomial = Polynomial(product);
            let roots = polynomial.real_roots().unwrap();
            assert_eq!(roots.len(), chosen.len());
            for (root, k) in roots.iter().zip(chosen) {
                let value = BigRational::new(k.into(), 21.into());
                assert!(root.compare(&value).is_eq());
                match root.located().unwrap() {
                    Located::Exactly(decimal) => assert_eq!(decimal.value(), value),
                    Located::Between(lo, hi) => assert!(lo.value() < value && value < hi.value()),
                }
            }
        }
    }

    #[test]
    fn a_repeated_root_is_refused() {
        for coefficients in [&[4, 0, -4, 0, 1][..], &[0, 0, -2, 0, 1], &[-1, 3, -3, 1]] {
            let polynomial = Polynomial(coefficients.iter().map(|&c| c.into()).collect());
            assert!(polynomial.real_roots().is_err(), "{coefficients:?}");
        }
    }

    #[test]
    fn integer_roots_agree_with_a_search() {
        let mut random = fastrand::Rng::with_seed(2);
        for _ in 0..1000 {
            // Small coefficients often give a repeated root.
            let most = random.i64(1..=30);
            let [b, c, d] = [(); 3].map(|()| random.i64(-most..=most));
            let found = Polynomial([d, c, b, 1].map(BigInt::from).to_vec()).integer_root();
            let exists = (-30..=30).any(|x| ((x + b) * x + c) * x + d == 0);
            assert_eq!(found.is_some(), exists, "{b} {c} {d}");
        }
    }

    #[test]
    fn a_huge_integer_root_is_found() {
        // (x − r)(x² − 2)
        let root = BigInt::from(10).pow(38) + 7;
        let cubic = Polynomial(vec![2 * &root, (-2).into(), -&root, 1.into()]);
        assert_eq!(cubic.integer_root(), Some(root));
    }
}
