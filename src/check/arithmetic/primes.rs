//! Primality below 3.3·10^24 (Lemma 2).

use num_bigint::BigInt;
use num_traits::One;

const BASES: [u8; 13] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];

pub fn is_prime(n: &BigInt) -> bool {
    let bases = BASES.map(BigInt::from);
    if bases.iter().any(|base| n <= base) {
        return bases.contains(n);
    }
    bases.iter().all(|base| is_strong_probable_prime(n, base))
}

/// With n − 1 = 2ˢ·d for an odd d: baseᵈ is 1, or one of its first s − 1 squarings or itself is −1.
fn is_strong_probable_prime(n: &BigInt, base: &BigInt) -> bool {
    let minus_one = n - 1u8;
    let s = minus_one.trailing_zeros().expect("n is above 1");
    base.modpow(&(&minus_one >> s), n).is_one()
        || (1..=s).any(|halvings| base.modpow(&(&minus_one >> halvings), n) == minus_one)
}
