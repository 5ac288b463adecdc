//! The generating vectors of a design that is made of lattices, and their dual lattices.

use dashu_int::IBig;
use dashu_int::ops::{ExtendedGcd, RemEuclid};

use crate::advice::reduction::Reduced;
use crate::certificate::{Design, Integer, Lift, NestedField, Projection, ProjectionsProblem};

pub(super) fn whole(number: &Integer) -> IBig {
    number.as_str().parse().expect("validated as an integer")
}

pub(super) fn written(number: &IBig) -> Integer {
    number.to_string().try_into().expect("an integer")
}

/// In least residues. A sequence has none.
pub(super) fn generating_vector(design: &Design, modulus: &IBig) -> Vec<IBig> {
    let (field, numbers): (_, Vec<&[Integer]>) = match design {
        Design::Lattice { vector, .. } => {
            return vector.iter().map(|z| whole(z).rem_euclid(modulus).into()).collect();
        }
        Design::Nested { field, directions } => {
            (field, directions.iter().map(|own| &own.parts()[..]).collect())
        }
        Design::HigherNested { field, directions } => {
            (field, directions.iter().map(|own| own.parts()).collect())
        }
        Design::Table { .. }
        | Design::Alpha { .. }
        | Design::Kronecker { .. }
        | Design::HigherKronecker { .. } => return Vec::new(),
    };
    let root = lifted_root(field, modulus);
    let component =
        |parts: &[Integer]| parts.iter().rfold(IBig::ZERO, |sum, part| sum * &root + whole(part));
    numbers.into_iter().map(|parts| component(parts).rem_euclid(modulus).into()).collect()
}

/// The root of the field's polynomial modulo a power of its prime, by Newton's method.
fn lifted_root(field: &NestedField, modulus: &IBig) -> IBig {
    let mut root = whole(&field.root);
    loop {
        let (mut value, mut slope) = (IBig::ZERO, IBig::ZERO);
        for coefficient in field.polynomial.coefficients() {
            slope = (slope * &root + &value) % modulus;
            value = (value * &root + whole(coefficient)) % modulus;
        }
        if value.is_zero() {
            return root;
        }
        let (_, inverse, _) = slope.gcd_ext(modulus);
        root = (root - value * inverse).rem_euclid(modulus).into();
    }
}

/// Those of a nested design of higher degree. Any other has none.
pub fn lifts(problem: &ProjectionsProblem) -> Vec<Lift> {
    let Design::HigherNested { field, .. } = &problem.design else { return Vec::new() };
    let lift = |level: u32| {
        let modulus = whole(&field.prime).pow(level as usize);
        let vector = generating_vector(&problem.design, &modulus).iter().map(written).collect();
        Lift {
            level,
            size: written(&modulus),
            root: written(&lifted_root(field, &modulus)),
            vector,
        }
    };
    problem.lifted_levels().into_iter().map(lift).collect()
}

/// A reduced basis of the h with h·z ≡ 0, for the components z of `set`, which are units.
pub fn dual_basis(lift: &Lift, Projection(set): &Projection) -> Vec<Vec<Integer>> {
    let modulus = whole(&lift.size);
    let z: Vec<_> = set.iter().map(|number| whole(&lift.vector[number - 1])).collect();
    let (_, inverse, _) = (&z[0]).gcd_ext(&modulus);
    let row = |axis: usize| {
        let mut row = vec![IBig::ZERO; z.len()];
        row[axis] = IBig::ONE;
        row[0] = if axis == 0 { modulus.clone() } else { -(&z[axis] * &inverse % &modulus) };
        row
    };
    let reduced =
        Reduced::of_basis((0..z.len()).map(row).collect(), vec![IBig::ZERO; z.len()], &modulus);
    reduced.vectors.iter().map(|row| row.iter().map(written).collect()).collect()
}
