//! Certificates of the `nested` kind.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use crate::certificate::{Direction, Lift, Nested, NestedPair, Ranges, pairs};
use crate::check::arithmetic::roots::distinct;
use crate::check::arithmetic::value::Value;
use crate::check::fields::quadratic::{Quadratic, in_square};
use crate::check::geometry::covering::Coverings;
use crate::check::geometry::planar::Basis;
use crate::check::geometry::tower::Tower;
use crate::check::kinds::levels::Levels;
use crate::check::rejection::{At, Checked, Place, Rule, ensure, same_items};
use crate::check::summary::Summary;
use crate::check::workers::Workers;

pub fn check(certificate: &Nested, summary: &Summary, workers: Workers) -> Checked<Coverings> {
    let Nested { problem, omega, embeddings, lifts, pairs: entries, .. } = certificate;
    let (directions, digits) = (&problem.directions, summary.digits);
    let field = Quadratic::new(&problem.field, directions, problem.digits)?;
    distinct(directions)?;
    for direction in directions {
        let (admissible, Quadratic { root, prime, .. }) = (field.is_admissible(direction), &field);
        ensure!(admissible, Admissible, "a + b·{root} is 0 modulo {prime} for {direction}");
    }
    let all = problem.levels.with(problem.euclidean.as_ref());
    same_items("the lift of level", lifts.iter().map(|lift| lift.level), all.levels())?;
    same_items("the embeddings of direction", 1..=embeddings.len(), 1..=directions.len())?;
    same_items("pair", entries.iter().map(|entry| [entry.i, entry.j]), pairs(directions.len()))?;

    for l in 0..2 {
        digits.encloses(&format!("σ{}(ω)", l + 1), &omega[l], &field.omega[l])?;
        for (direction, stored) in directions.iter().zip(embeddings) {
            let name = format!("σ{}(β) of {direction}", l + 1);
            digits.encloses(&name, &stored[l], &field.embeddings(direction)[l])?;
        }
    }
    let (root, tower) = field.lift(directions, all.top());
    for lift in lifts {
        check_lift(lift, &root, &tower).at(format_args!("level {}", lift.level))?;
    }

    let square = problem.euclidean.iter().flat_map(Ranges::levels).collect();
    let levels = Levels { tower: &tower, torus: problem.levels.levels(), square, summary };
    workers.map(entries, |entry| {
        let coordinates = [entry.i, entry.j];
        let pair = coordinates.map(|coordinate| &directions[coordinate - 1]);
        check_constants(entry, &field, pair, summary).at(Place::pair(coordinates))?;
        let form = field.primitive_form(pair);
        levels.on_torus(coordinates, &entry.periodic, |basis, own| {
            norm_divisibility(&form, basis, &own.modulus)
        })?;
        levels.in_square(coordinates, &entry.euclidean)
    })
}

/// Every lift is a residue of `top`, the checker's own, so the lattices are nested (Lemma 3).
fn check_lift(lift: &Lift, top: &BigInt, tower: &Tower) -> Checked {
    let ((modulus, vector), root) = (tower.at(lift.level), lift.root.value());
    Rule::Lift.equal("the size", &modulus, &lift.size.value())?;
    let lowest = |root: &BigInt| root.mod_floor(&tower.base);
    Rule::Nestedness.equal("the root modulo the prime", lowest(top), lowest(&root))?;
    Rule::Lift.equal("the root", top.mod_floor(&modulus), root)?;
    let stored = lift.vector.iter().map(|z| z.value()).collect();
    Rule::GeneratingVector.equal("the vector", vector, stored)
}

/// The values of a form at b₁, b₂ and b₁ + b₂ generate all its values on their lattice (Lemma 6).
fn norm_divisibility([a, b, c]: &[BigInt; 3], [u, v]: &Basis, modulus: &BigInt) -> Checked {
    for [x, y] in [u, v, &[&u[0] + &v[0], &u[1] + &v[1]]] {
        let norm = (a * x + b * y) * x + c * y * y;
        ensure!(
            !norm.is_zero() && norm.is_multiple_of(modulus),
            NormDivisibility,
            "the primitive norm form is {norm} at ({x}, {y}), not a nonzero multiple of {modulus}"
        );
    }
    Ok(())
}

/// D with the paper's bounds (Lemma 7), and λ with the bounds for every level (Lemma 8).
fn check_constants(
    entry: &NestedPair,
    field: &Quadratic,
    pair: [&Direction; 2],
    summary: &Summary,
) -> Checked {
    let (place, digits) = (Place::pair([entry.i, entry.j]), summary.digits);
    let (d, value) = field.archimedean_factor(pair);
    digits.encloses("D", &entry.d, &value)?;
    summary.admits("D_max", &place, &value)?;

    let separation = match value {
        Value::Exact(square) => Value::root(1, 4 * square.floor().sqrt()),
        Value::Between(..) => d.sqrt().multiple(2).reciprocal()?.into(),
    };
    let (eta, k) = (d.constant(4).part(3).sqrt().sqrt(), d.multiple(4).part(3).sqrt());
    let periodic = k.times(&eta.plus(&k));
    let euclidean = in_square(&periodic);
    let [lambda, sharp_periodic, sharp_euclidean] = field.all_levels(pair);
    digits.encloses("theorem_separation", &entry.theorem_separation, separation)?;
    digits.encloses("theorem_covering", &entry.theorem_covering, euclidean.times(&eta).part(2))?;
    digits.encloses("lambda", &entry.lambda, lambda)?;
    for (name, stored, value) in [
        ("theorem_periodic_bound", &entry.theorem_periodic_bound, periodic.into()),
        ("theorem_euclidean_bound", &entry.theorem_euclidean_bound, euclidean.into()),
        ("all_levels_periodic_bound", &entry.all_levels_periodic_bound, sharp_periodic),
        ("all_levels_euclidean_bound", &entry.all_levels_euclidean_bound, sharp_euclidean),
    ] {
        digits.encloses(name, stored, &value)?;
        summary.admits(name, &place, &value)?;
    }
    Ok(())
}
