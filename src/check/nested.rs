//! Certificates of the `nested` kind.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::interval::Interval;
use super::planar::Basis;
use super::quadratic::{Quadratic, component, in_square};
use super::rejection::{At, Checked, Place, ensure, same_items};
use super::roots::{distinct, evaluate};
use super::tower::{Stage, Tower};
use super::value::{Digits, Findings, Value};
use super::workers::Workers;
use crate::certificate::{Direction, Lift, Nested, NestedPair, Ranges, pairs};

pub fn check(certificate: &Nested, workers: Workers) -> Checked {
    let Nested { problem, summary, omega, embeddings, lifts, pairs: entries, .. } = certificate;
    let (directions, digits) = (&problem.directions, Digits(problem.digits));
    let field = Quadratic::new(&problem.field, directions, problem.digits)?;
    distinct(directions)?;
    for direction in directions {
        ensure!(
            field.is_admissible(direction),
            Admissible,
            "a + b·{} is 0 modulo {} for {direction}",
            field.root,
            field.prime
        );
    }
    let levels = problem.levels.with(problem.euclidean.as_ref()).levels();
    same_items("the lift of level", lifts.iter().map(|lift| lift.level), levels)?;
    same_items("the embeddings of direction", 1..=embeddings.len(), 1..=directions.len())?;
    same_items("pair", entries.iter().map(|entry| [entry.i, entry.j]), pairs(directions.len()))?;

    for l in 0..2 {
        digits.encloses(&format!("σ{}(ω)", l + 1), &omega[l], field.omega[l].clone())?;
        for (direction, stored) in directions.iter().zip(embeddings) {
            let name = format!("σ{}(β) of {direction}", l + 1);
            digits.encloses(&name, &stored[l], field.embeddings(direction)[l].clone())?;
        }
    }

    let mut stages = Vec::new();
    let mut below = (field.root.clone(), field.prime.clone());
    for lift in lifts {
        let stage =
            check_lift(lift, &field, directions, &below).at(format!("level {}", lift.level))?;
        below = (lift.root.value(), stage.modulus.clone());
        stages.push(stage);
    }
    let among = |list: &Ranges| {
        stages.iter().filter(|stage| list.contains(stage.level.into())).cloned().collect()
    };
    let tower = Tower {
        torus: among(&problem.levels),
        square: problem.euclidean.as_ref().map_or(Vec::new(), among),
        digits,
    };

    let findings = Findings::joined(workers.map(entries, |entry| {
        let coordinates = [entry.i, entry.j];
        let pair = coordinates.map(|coordinate| &directions[coordinate - 1]);
        let constants =
            check_constants(entry, &field, pair, digits).at(Place::pair(coordinates))?;
        let form = field.primitive_form(pair);
        let divisible =
            |basis: &Basis, stage: &Stage| norm_divisibility(&form, basis, &stage.modulus);
        let ratios =
            tower.check_pair(coordinates, (&entry.periodic, &entry.euclidean), divisible)?;
        Ok(Findings::joined(vec![constants, ratios]))
    })?);
    let entries = [
        ("D_max", Some(&summary.d_max)),
        ("theorem_periodic_bound", Some(&summary.theorem_periodic_bound)),
        ("theorem_euclidean_bound", Some(&summary.theorem_euclidean_bound)),
        ("all_levels_periodic_bound", Some(&summary.all_levels_periodic_bound)),
        ("all_levels_euclidean_bound", Some(&summary.all_levels_euclidean_bound)),
        ("periodic_mesh_ratio", Some(&summary.periodic_mesh_ratio)),
        ("euclidean_mesh_ratio", summary.euclidean_mesh_ratio.as_ref()),
    ];
    findings.greatest(&entries, digits)
}

/// A root that agrees with the one `below` is the Hensel lift, and its lattice is nested (Lemma 3).
fn check_lift(
    lift: &Lift,
    field: &Quadratic,
    directions: &[Direction],
    below: &(BigInt, BigInt),
) -> Checked<Stage> {
    let (modulus, root) = (field.prime.pow(lift.level), lift.root.value());
    ensure!(lift.size.value() == modulus, Lift, "the size is {modulus}, not {}", lift.size);
    ensure!(
        root.mod_floor(&modulus) == root,
        Lift,
        "{root} is not a least residue modulo {modulus}"
    );
    let residue = evaluate(&field.f, &root).mod_floor(&modulus);
    ensure!(
        residue.is_zero(),
        Lift,
        "the polynomial is {residue} at {root} modulo {modulus}, not 0"
    );
    let (lower_root, lower_modulus) = below;
    let reduced = root.mod_floor(lower_modulus);
    ensure!(
        reduced == *lower_root,
        Nestedness,
        "{root} is {reduced} modulo {lower_modulus}, not {lower_root}"
    );
    let vector: Vec<_> =
        directions.iter().map(|direction| component(direction, &root, &modulus)).collect();
    let stored: Vec<_> = lift.vector.iter().map(|z| z.value()).collect();
    ensure!(stored == vector, GeneratingVector, "the vector is {vector:?}, not {stored:?}");
    Ok(Stage { level: lift.level, modulus, vector })
}

/// The values of a form at b₁, b₂ and b₁ + b₂ generate all its values on their lattice (Lemma 6).
fn norm_divisibility([a, b, c]: &[BigInt; 3], [u, v]: &Basis, modulus: &BigInt) -> Checked {
    for [x, y] in [u, v, &[&u[0] + &v[0], &u[1] + &v[1]]] {
        let norm = (a * x + b * y) * x + c * y * y;
        let holds = !norm.is_zero() && norm.is_multiple_of(modulus);
        ensure!(
            holds,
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
    digits: Digits,
) -> Checked<Findings> {
    let (d, whole) = field.archimedean_factor(pair);
    let separation = d.sqrt().multiple(2).reciprocal()?;
    let separation = whole.map_or(separation.into(), |whole| Value::root(1, 4 * whole));
    let eta: Interval = d.constant(4).part(3).sqrt().sqrt();
    let a = d.multiple(4).part(3).sqrt();
    let periodic = a.times(&eta.plus(&a));
    let euclidean = in_square(&periodic);
    let [lambda, sharp_periodic, sharp_euclidean] = field.all_levels(pair);

    let mut findings = Findings::default();
    let place = Place::pair([entry.i, entry.j]);
    findings.add("D_max", place.clone(), digits.encloses("D", &entry.d, field.d(pair))?);
    digits.encloses("theorem_separation", &entry.theorem_separation, separation)?;
    digits.encloses("theorem_covering", &entry.theorem_covering, euclidean.times(&eta).part(2))?;
    digits.encloses("lambda", &entry.lambda, lambda)?;
    for (name, stored, value) in [
        ("theorem_periodic_bound", &entry.theorem_periodic_bound, periodic.into()),
        ("theorem_euclidean_bound", &entry.theorem_euclidean_bound, euclidean.into()),
        ("all_levels_periodic_bound", &entry.all_levels_periodic_bound, sharp_periodic),
        ("all_levels_euclidean_bound", &entry.all_levels_euclidean_bound, sharp_euclidean),
    ] {
        findings.add(name, place.clone(), digits.encloses(name, stored, value)?);
    }
    Ok(findings)
}
