//! The orbit of a design's lattice. Each member holds nℤ³, so machine integers modulo n suffice.

use std::collections::HashSet;

use rug::Integer;

use super::field::{Field, Matrix};
use super::units::Unit;

/// A basis in Hermite's normal form.
pub type Lattice = [[i64; 3]; 3];

/// The orbit in the order of the format, unless it has more than `most` lattices.
pub fn orbit(
    field: &Field,
    units: &[Unit],
    design: &Matrix,
    n: u32,
    most: usize,
) -> Option<Vec<Lattice>> {
    let actions: Vec<_> =
        units.iter().map(|unit| residues(&field.action(&unit.coefficients), n)).collect();
    let [[a, b], [c, d]] = residues(design, n);
    let mut orbit = vec![hermite([[0; 3], [0, d, -c], [0, -b, a]], n.into())];
    let mut seen = HashSet::from([orbit[0]]);
    let mut done = 0;
    while let Some(&lattice) = orbit.get(done) {
        for rows in &actions {
            let moved = lattice.map(|x| rows.map(|row| (0..3).map(|k| row[k] * x[k]).sum()));
            let image = hermite(moved, n.into());
            if seen.insert(image) {
                orbit.push(image);
            }
        }
        if orbit.len() > most {
            return None;
        }
        done += 1;
    }
    Some(orbit)
}

fn residues<const SIDE: usize>(matrix: &[[Integer; SIDE]; SIDE], n: u32) -> [[i64; SIDE]; SIDE] {
    matrix.each_ref().map(|row| row.each_ref().map(|entry| entry.mod_u(n).into()))
}

/// The lattice that `generators` and nℤ³ span.
fn hermite(generators: [[i64; 3]; 3], n: i64) -> Lattice {
    let mut basis = [[n, 0, 0], [0, n, 0], [0, 0, n]];
    for generator in generators {
        let mut rest = generator.map(|entry| entry.rem_euclid(n));
        for (column, pivot) in basis.iter_mut().enumerate() {
            while rest[column] != 0 {
                (*pivot, rest) = (rest, reduced(*pivot, rest, column, n));
            }
        }
    }
    for (earlier, pivot) in [(0, 1), (0, 2), (1, 2)] {
        basis[earlier] = reduced(basis[earlier], basis[pivot], pivot, n);
    }
    basis
}

/// `u` less the multiple of `v` that leaves least in `column`. Later columns may be reduced modulo
/// n, since the lattice holds nℤ³.
fn reduced(u: [i64; 3], v: [i64; 3], column: usize, n: i64) -> [i64; 3] {
    let quotient = u[column].div_euclid(v[column]);
    [0, 1, 2].map(|k| {
        let entry = u[k] - quotient * v[k];
        if k > column { entry.rem_euclid(n) } else { entry }
    })
}
