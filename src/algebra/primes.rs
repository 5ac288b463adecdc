//! Primes, and roots modulo them.

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::{One, Zero};

/// Miller–Rabin to these bases is exact below 3.3·10^24 (Sorenson and Webster).
const BASES: [u8; 13] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];

/// The odd part of n − 1 and its power of two, for odd n > 1.
fn odd_part(n: &BigInt) -> (BigInt, u64) {
    let below: BigInt = n - 1;
    let twos = below.trailing_zeros().expect("n > 1");
    (below >> twos, twos)
}

/// x, x², x⁴, … modulo n.
fn squarings(x: BigInt, n: &BigInt) -> impl Iterator<Item = BigInt> {
    std::iter::successors(Some(x), move |x| Some(x * x % n))
}

pub fn is_prime(n: &BigInt) -> bool {
    if *n < 2.into() {
        return false;
    }
    if let Some(base) = BASES.into_iter().find(|&base| (n % base).is_zero()) {
        return *n == base.into();
    }
    let (odd, twos) = odd_part(n);
    BASES.into_iter().all(|base| {
        let x = BigInt::from(base).modpow(&odd, n);
        x.is_one() || squarings(x, n).zip(0..twos).any(|(x, _)| x + 1 == *n)
    })
}

/// The primes above `n`, ascending.
pub fn primes_after(n: &BigInt) -> impl Iterator<Item = BigInt> + use<> {
    std::iter::successors(Some(n + 1), |n| Some(n + 1)).filter(is_prime)
}

/// The distinct roots of x² + bx + c modulo `prime`, ascending.
pub fn quadratic_roots([b, c]: [BigInt; 2], prime: &BigInt) -> Vec<BigInt> {
    if prime.is_even() {
        let residues = [0, 1].map(BigInt::from).into_iter();
        return residues.filter(|x| ((x + &b) * x + &c).is_even()).collect();
    }
    let Some(root) = square_root(&(&b * &b - 4 * c), prime) else { return Vec::new() };
    let half: BigInt = (prime + 1) / 2;
    let mut roots = [-&root, root].map(|root| ((root - &b) * &half).mod_floor(prime)).to_vec();
    roots.sort();
    roots.dedup();
    roots
}

/// A square root of `a` modulo the odd prime `p`, by Tonelli and Shanks.
fn square_root(a: &BigInt, p: &BigInt) -> Option<BigInt> {
    let a = a.mod_floor(p);
    if a.is_zero() {
        return Some(a);
    }
    let is_residue = |x: &BigInt| x.modpow(&(p >> 1), p).is_one();
    if !is_residue(&a) {
        return None;
    }
    let (odd, mut twos) = odd_part(p);
    let mut generator = (2u32..).map(BigInt::from).find(|x| !is_residue(x))?.modpow(&odd, p);
    // root² = a·error throughout, and the order of `error` falls at each step.
    let mut root = a.modpow(&((&odd + 1) >> 1), p);
    let mut error = a.modpow(&odd, p);
    while !error.is_one() {
        let (_, order) = squarings(error.clone(), p).zip(0..twos).find(|(x, _)| x.is_one())?;
        let factor = generator.modpow(&(BigInt::one() << (twos - order - 1)), p);
        generator = &factor * &factor % p;
        root = root * factor % p;
        error = error * &generator % p;
        twos = order;
    }
    Some(root)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primality_agrees_with_trial_division() {
        for n in -2i32..3000 {
            assert_eq!(is_prime(&n.into()), n > 1 && (2..n).all(|k| n % k != 0), "{n}");
        }
        // The second passes the test to every base up to 37.
        assert!(is_prime(&((1u64 << 61) - 1).into()));
        assert!(!is_prime(&(399_165_290_221u128 * 798_330_580_441).into()));
    }

    #[test]
    fn roots_modulo_a_prime_agree_with_a_search() {
        for p in [2, 3, 5, 11, 17] {
            for (b, c) in (-6..6).flat_map(|b| (-6..6).map(move |c| (b, c))) {
                let found = quadratic_roots([b, c].map(BigInt::from), &p.into());
                let all = (0..p).filter(|x| (x * x + b * x + c) % p == 0).map(BigInt::from);
                assert_eq!(found, all.collect::<Vec<_>>());
            }
        }
    }

    #[test]
    fn square_roots_agree_with_a_search() {
        for p in [3, 5, 7, 13, 17, 97, 257] {
            for a in 0..p {
                let square = square_root(&a.into(), &p.into()).map(|root| root.pow(2) % p);
                assert_eq!(square, (0..p).any(|x| x * x % p == a).then(|| a.into()));
            }
        }
        let p = BigInt::from(u64::MAX - (1 << 32) + 2);
        let square = BigInt::from(123_456_789_012_345u64).pow(2) % &p;
        assert_eq!(square_root(&square, &p).unwrap().pow(2) % &p, square);
    }
}
