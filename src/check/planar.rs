//! Planar congruence lattices and Gauss reduction (Lemma 5).

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{NumRef, RefNum, Signed};

use super::fraction::Fraction;
use super::rejection::{Checked, ensure};
use super::value::Value;

/// `BigInt`, or `i128` for moduli up to 2^31, where no product here reaches 2^126.
pub trait Whole: Integer + Signed + NumRef + Clone + Send + Sync + TryFrom<BigInt> {}
impl Whole for BigInt {}
impl Whole for i128 {}

/// Two vectors.
pub type Basis<T = BigInt> = [[T; 2]; 2];

pub fn dot<T: Whole>(u: &[T; 2], v: &[T; 2]) -> T
where
    for<'a> &'a T: RefNum<T>,
{
    &u[0] * &v[0] + &u[1] * &v[1]
}

/// The congruences h₁·`first` + h₂·z ≡ 0 with a given modulus and first component.
pub struct Congruence<T> {
    /// gcd(first, modulus) ≡ `cofactor`·first.
    divisor: T,
    cofactor: T,
    /// modulus / divisor.
    period: T,
}

impl<T: Whole> Congruence<T>
where
    for<'a> &'a T: RefNum<T>,
{
    pub fn new(first: &T, modulus: &T) -> Self {
        let bezout = first.extended_gcd(modulus);
        Self { period: modulus / &bezout.gcd, divisor: bezout.gcd, cofactor: bezout.x }
    }

    /// A basis of the solutions: the least h₁ > 0 with h₂ = 0, and a solution with the least h₂ > 0.
    pub fn solutions(&self, second: &T) -> Basis<T> {
        let shared = self.divisor.gcd(&(second % &self.divisor));
        let h1 = (-(second / &shared) * &self.cofactor).mod_floor(&self.period);
        [[self.period.clone(), T::zero()], [h1, &self.divisor / &shared]]
    }
}

/// A basis of the same lattice with |b₁| ≤ |b₂| and 0 ≤ 2·b₁·b₂ ≤ |b₁|².
pub fn reduce<T: Whole>([mut long, mut short]: Basis<T>) -> Basis<T>
where
    for<'a> &'a T: RefNum<T>,
{
    loop {
        let (norm, overlap) = (dot(&short, &short), dot(&short, &long));
        let nearest = (&overlap + &overlap + &norm).div_floor(&(&norm + &norm));
        long = [&long[0] - &nearest * &short[0], &long[1] - &nearest * &short[1]];
        if dot(&long, &long) >= norm {
            let backward = dot(&short, &long).is_negative();
            return [short, if backward { long.map(|part| -part) } else { long }];
        }
        (long, short) = (short, long);
    }
}

/// The number of distinct points of the lattice whose dual has this basis.
pub fn determinant<T: Whole>([u, v]: &Basis<T>) -> T
where
    for<'a> &'a T: RefNum<T>,
{
    (&u[0] * &v[1] - &u[1] * &v[0]).abs()
}

/// |b₂|²·|b₂ − b₁|², which for a reduced basis is (N·ρ)².
pub fn scaled_ratio<T: Whole>([u, v]: &Basis<T>) -> T
where
    for<'a> &'a T: RefNum<T>,
{
    let third = [&v[0] - &u[0], &v[1] - &u[1]];
    dot(v, v) * dot(&third, &third)
}

/// The periodic q, h and ρ of `size` points, from a reduced basis of their dual lattice.
pub fn radii(basis: &Basis, size: &BigInt) -> [Value; 3] {
    let (distinct, shortest) = (determinant::<BigInt>(basis), dot::<BigInt>(&basis[0], &basis[0]));
    let (ratio, area) = (scaled_ratio::<BigInt>(basis), distinct.pow(2));
    let covering = Value::root(&shortest * &ratio, 4 * area.pow(2));
    if distinct == *size {
        [Value::root(shortest, 4 * &area), covering, Value::root(ratio, area)]
    } else {
        [Value::root(0, 1), covering, Value::Exact(Fraction::infinity())]
    }
}

/// `stored` lies in {h : h·z ≡ 0} and has the determinant of `own`, a basis of that lattice.
pub fn spans(stored: &Basis, own: &Basis, z: &[BigInt; 2], modulus: &BigInt) -> Checked {
    for vector in stored {
        let residue = dot::<BigInt>(vector, z).mod_floor(modulus);
        ensure!(residue == BigInt::ZERO, Span, "{vector:?}·z is {residue} modulo {modulus}, not 0");
    }
    let (found, wanted) = (determinant::<BigInt>(stored), determinant::<BigInt>(own));
    ensure!(found == wanted, Span, "the basis has determinant {found}, and the lattice {wanted}");
    Ok(())
}

/// `stored` has the inner products of `own`, the checker's reduced basis. So it is reduced too.
pub fn agrees(stored: &Basis, own: &Basis) -> Checked {
    let gram = |[u, v]: &Basis| [dot::<BigInt>(u, u), dot::<BigInt>(u, v), dot::<BigInt>(v, v)];
    let (found, wanted) = (gram(stored), gram(own));
    ensure!(
        found == wanted,
        Reduced,
        "|b₁|², b₁·b₂ and |b₂|² are {found:?}; Gauss reduction gives {wanted:?}"
    );
    Ok(())
}
