//! Planar congruence lattices and Gauss reduction (Lemma 5).

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{NumRef, Signed, ToPrimitive};

/// `BigInt`, or a machine integer. For a modulus N, `Congruence` and `reduce` stay below 6N², and
/// the `scaled_ratio` of a reduced basis below 2N⁴.
pub trait Whole:
    Integer + Signed + NumRef + ToPrimitive + Clone + Send + Sync + TryFrom<BigInt>
{
}
impl Whole for BigInt {}
impl Whole for i128 {}
impl Whole for i64 {}

/// Two vectors.
pub type Basis<T = BigInt> = [[T; 2]; 2];

/// The inner product of the first two entries.
pub fn dot<T: Whole>(u: &[T], v: &[T]) -> T {
    u[0].clone() * &v[0] + u[1].clone() * &v[1]
}

/// The congruences h₁·`first` + h₂·z ≡ 0 with a given modulus and first component.
pub struct Congruence<T> {
    /// gcd(first, modulus) ≡ `cofactor`·first.
    divisor: T,
    cofactor: T,
    /// modulus / divisor.
    period: T,
}

impl<T: Whole> Congruence<T> {
    pub fn new(first: &T, modulus: &T) -> Self {
        let bezout = first.extended_gcd(modulus);
        Self { period: modulus.clone() / &bezout.gcd, divisor: bezout.gcd, cofactor: bezout.x }
    }

    /// A basis of the solutions: the least h₁ > 0 with h₂ = 0, and a solution with the least h₂ > 0.
    pub fn solutions(&self, second: &T) -> Basis<T> {
        if self.divisor.is_one() {
            // The usual case, without its three divisions by 1.
            let h1 = (-second.clone() * &self.cofactor).mod_floor(&self.period);
            return [[self.period.clone(), T::zero()], [h1, T::one()]];
        }
        let shared = self.divisor.gcd(&(second.clone() % &self.divisor));
        let h1 = (-(second.clone() / &shared) * &self.cofactor).mod_floor(&self.period);
        [[self.period.clone(), T::zero()], [h1, self.divisor.clone() / shared]]
    }
}

/// A basis of the same lattice with |b₁| ≤ |b₂| and 0 ≤ 2·b₁·b₂ ≤ |b₁|².
///
/// A vector is the first two entries of its row. Any others go through the same operations.
pub fn reduce<T: Whole, const ENTRIES: usize>(rows: [[T; ENTRIES]; 2]) -> [[T; ENTRIES]; 2] {
    let [mut long, mut short] = rows;
    loop {
        let norm = dot(&short, &short);
        let nearest = (twice(dot(&short, &long)) + &norm).div_floor(&twice(norm.clone()));
        long = std::array::from_fn(|k| long[k].clone() - nearest.clone() * &short[k]);
        if dot(&long, &long) >= norm {
            break;
        }
        std::mem::swap(&mut long, &mut short);
    }
    if dot(&short, &long).is_negative() {
        long = long.map(|part| -part);
    }
    [short, long]
}

fn twice<T: Whole>(number: T) -> T {
    number.clone() + number
}

/// The number of distinct points of the lattice whose dual has this basis.
pub fn determinant<T: Whole>([u, v]: &Basis<T>) -> T {
    (u[0].clone() * &v[1] - u[1].clone() * &v[0]).abs()
}

/// |b₂|²·|b₂ − b₁|², which for a reduced basis is (N·ρ)².
pub fn scaled_ratio<T: Whole>([u, v]: &Basis<T>) -> T {
    let third = [v[0].clone() - &u[0], v[1].clone() - &u[1]];
    dot(v, v) * dot(&third, &third)
}
