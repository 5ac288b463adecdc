//! Certificates of the `nested` kind.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use crate::certificate::Metric::{Euclidean, Periodic};
use crate::certificate::{Direction, Lift, Nested, NestedPair, Quantity, Ranges, pairs, pick};
use crate::check::arithmetic::value::Value;
use crate::check::enclosure::Digits;
use crate::check::fields::bounds::in_square;
use crate::check::fields::directions::distinct;
use crate::check::fields::quadratic::Quadratic;
use crate::check::geometry::covering::Coverings;
use crate::check::geometry::planar::Basis;
use crate::check::geometry::tower::Tower;
use crate::check::kinds::levels::Levels;
use crate::check::kinds::nested_supremum;
use crate::check::rejection::{At, Checked, Place, Rule, ensure, present_if_asked, same_items};
use crate::check::summary::Summary;
use crate::check::workers::Workers;

pub fn check(certificate: &Nested, summary: &Summary, workers: Workers) -> Checked<Coverings> {
    let Nested { problem, embeddings, lifts, pairs: entries, .. } = certificate;
    let directions = &problem.directions;
    let field = Quadratic::new(&problem.field, directions, problem.digits)?;
    distinct(directions)?;
    admissible(directions, &field)?;
    let lifted = problem.lifted_levels();
    same_items("the lift of level", lifts.iter().map(|lift| lift.level), lifted.levels())?;
    same_items("the embeddings of direction", 1..=embeddings.len(), 1..=directions.len())?;
    same_items("pair", entries.iter().map(|entry| [entry.i, entry.j]), pairs(directions.len()))?;
    check_embeddings(certificate, &field, summary.digits)?;

    let (root, tower) = field.lift(directions, lifted.top());
    for lift in lifts {
        check_lift(lift, &root, &tower).at(format_args!("level {}", lift.level))?;
    }

    let levels = Levels {
        tower: &tower,
        torus: problem.levels.levels(),
        square: problem.euclidean.iter().flat_map(Ranges::levels).collect(),
        brief: problem.brief.is_some(),
        summary,
        workers,
    };
    workers.map(entries, |entry| {
        let pair = [entry.i, entry.j];
        let beta = pick(directions, pair);
        check_constants(entry, &field, beta, summary).at(Place::pair(pair))?;
        let supremum = present_if_asked("the supremum", entry.supremum.as_ref(), problem.supremum);
        if let Some((stored, _)) = supremum.at(Place::pair(pair))? {
            nested_supremum::check(stored, &field, beta, pair, summary).at(Place::pair(pair))?;
        }
        let form = field.primitive_form(beta);
        levels.on_torus(pair, &entry.periodic, &|basis, own| {
            norm_divisibility(&form, basis, &own.modulus)
        })?;
        levels.in_square(pair, &entry.euclidean)
    })
}

pub fn admissible(directions: &[Direction], field: &Quadratic) -> Checked {
    directions.iter().try_for_each(|direction| field.padic.admits(&direction.value(), direction))
}

fn check_embeddings(certificate: &Nested, field: &Quadratic, digits: Digits) -> Checked {
    let Nested { problem, omega, embeddings, .. } = certificate;
    for l in 0..2 {
        digits.encloses(&format!("σ{}(ω)", l + 1), &omega[l], &field.omega[l])?;
        for (direction, stored) in problem.directions.iter().zip(embeddings) {
            let name = format!("σ{}(β) of {direction}", l + 1);
            digits.encloses(&name, &stored[l], &field.embeddings(direction)[l])?;
        }
    }
    Ok(())
}

/// Every lift is a residue of `top`, the checker's own, so the lattices are nested (Lemma 3).
pub fn check_lift(lift: &Lift, top: &BigInt, tower: &Tower) -> Checked {
    let (modulus, vector) = tower.at(lift.level);
    Rule::Lift.equal("the size", &modulus, &lift.size.value())?;
    let root = lift.root.value();
    let [own, stored] = [top, &root].map(|root| root.mod_floor(&tower.base));
    Rule::Nestedness.equal("the root modulo the prime", own, stored)?;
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
    beta: [&Direction; 2],
    summary: &Summary,
) -> Checked {
    use Quantity::{AllLevelsBound, TheoremBound};
    let pair = [entry.i, entry.j];
    let digits = summary.digits;
    let (d, value) = field.archimedean_factor(beta);
    digits.encloses(Quantity::D.name(), &entry.d, &value)?;
    summary.admits(Quantity::DMax, &Place::pair(pair), &value)?;

    let separation = match value {
        Value::Exact(square) => Value::root(1, 4 * square.floor().sqrt()),
        Value::Between(..) => (d.sqrt() * 2).reciprocal()?.into(),
    };
    let eta = (d.constant(4) / 3).sqrt().sqrt();
    let k = (d * 4 / 3).sqrt();
    let periodic = &k * (&eta + &k);
    let euclidean = in_square(&periodic);
    let covering = &euclidean * eta / 2;
    let [lambda, sharp_periodic, sharp_euclidean] = field.all_levels(beta);
    digits.encloses(Quantity::TheoremSeparation.name(), &entry.theorem_separation, separation)?;
    digits.encloses(Quantity::TheoremCovering.name(), &entry.theorem_covering, covering)?;
    digits.encloses(Quantity::Lambda.name(), &entry.lambda, lambda)?;
    for (quantity, stored, value) in [
        (TheoremBound(Periodic), &entry.theorem_periodic_bound, periodic.into()),
        (TheoremBound(Euclidean), &entry.theorem_euclidean_bound, euclidean.into()),
        (AllLevelsBound(Periodic), &entry.all_levels_periodic_bound, sharp_periodic),
        (AllLevelsBound(Euclidean), &entry.all_levels_euclidean_bound, sharp_euclidean),
    ] {
        summary.encloses_and_admits(quantity, pair, stored, value)?;
    }
    Ok(())
}
