//! Certificates of the `kronecker` kind.

use crate::certificate::Metric::{Euclidean, Periodic};
use crate::certificate::limits::WorkLimit;
use crate::certificate::{
    Direction, Embedding, Enclosure, Kronecker, KroneckerPair, Quantity, Screen, pairs, pick,
};
use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::value::Value;
use crate::check::enclosure::Digits;
use crate::check::fields::cubic::{
    AllSizes, Cubic, Number, all_sizes, approximations, archimedean_factors, dual_constant,
};
use crate::check::fields::directions::distinct;
use crate::check::geometry::covering::Coverings;
use crate::check::kinds::kronecker_supremum;
use crate::check::kinds::runs::Runs;
use crate::check::kinds::screen;
use crate::check::rejection::{At, Checked, Place, ensure, present_if_asked, same_items};
use crate::check::summary::Summary;
use crate::check::workers::Workers;

pub fn check(certificate: &Kronecker, summary: &Summary, workers: Workers) -> Checked<Coverings> {
    let Kronecker { problem, theta, embeddings, pairs: entries, .. } = certificate;
    let directions = &problem.directions;
    let brief = problem.brief.is_some();
    let torus = Runs { sizes: problem.sizes.as_ref(), metric: Periodic, brief, summary, workers };
    let square =
        Runs { sizes: problem.euclidean.as_ref(), metric: Euclidean, brief, summary, workers };
    let extra = Cubic::bits_for(torus.largest().max(square.largest()));
    let field = Cubic::new(&problem.field, directions, problem.digits, extra)?;
    distinct(directions)?;
    same_items("the embeddings of direction", 1..=embeddings.len(), 1..=directions.len())?;
    same_items("pair", entries.iter().map(|entry| [entry.i, entry.j]), pairs(directions.len()))?;
    isolates(theta, &field, summary.digits)?;
    for (direction, stored) in directions.iter().zip(embeddings) {
        check_embeddings(stored, direction, &field, summary.digits)?;
    }

    let numbers: Vec<_> = directions.iter().map(|direction| field.number(direction)).collect();
    let coverings = workers.map(entries, |entry| {
        let pair = [entry.i, entry.j];
        let alpha = pick(&numbers, pair);
        check_constants(entry, alpha, summary, workers.work_limit).at(Place::pair(pair))?;
        check_screen(entry, problem.screen, alpha, summary, workers.work_limit)
            .at(Place::pair(pair))?;
        let mut coverings =
            torus.check(pair, &entry.periodic, field.model(alpha, torus.largest()))?;
        coverings.extend(square.check(
            pair,
            &entry.euclidean,
            field.model(alpha, square.largest()),
        )?);
        Ok(coverings)
    })?;
    let bounds = kronecker_supremum::check(certificate, summary, workers)?;
    // A false summary is refused before the long work.
    summary.is_attained()?;
    kronecker_supremum::upper::prove(&bounds, workers)?;
    Ok(coverings)
}

/// `stored` holds θ and no other real root.
fn isolates(stored: &Enclosure, field: &Cubic, digits: Digits) -> Checked {
    digits.encloses("θ", stored, &field.theta[0].re)?;
    for other in &field.theta[1..field.real] {
        let [lo, hi] = other.re.ends();
        // A root is irrational, so it is no end of its own interval.
        let apart = hi <= Fraction::from(&stored.lo) || Fraction::from(&stored.hi) <= lo;
        ensure!(apart, Isolation, "{stored} also holds the root {}", Value::from(&other.re));
    }
    Ok(())
}

fn check_embeddings(
    stored: &[Embedding; 3],
    direction: &Direction,
    field: &Cubic,
    digits: Digits,
) -> Checked {
    let Number(own) = field.number(direction);
    for l in 0..3 {
        let name = format!("the real part of σ{l}(α) of {direction}");
        digits.encloses(&name, &stored[l].re, &own[l].re)?;
        let name = format!("the imaginary part of σ{l}(α) of {direction}");
        let due = (l >= field.real).then_some(&own[l].im);
        if let Some((stored, own)) = present_if_asked(&name, stored[l].im.as_ref(), due)? {
            digits.encloses(&name, stored, own)?;
        }
    }
    Ok(())
}

/// κ and the dual constant (Lemma 9), and the bounds for every size (Lemma 10).
fn check_constants(
    entry: &KroneckerPair,
    alpha: [&Number; 2],
    summary: &Summary,
    work_limit: WorkLimit,
) -> Checked {
    let pair = [entry.i, entry.j];
    let digits = summary.digits;
    let [first, second] = archimedean_factors(alpha);
    let cost = &first * &second;
    let kappa = Value::from(cost.reciprocal()?);
    digits.encloses("B₁", &entry.b[0], first)?;
    digits.encloses("B₂", &entry.b[1], second)?;
    digits.encloses(Quantity::Kappa.name(), &entry.kappa, &kappa)?;
    summary.admits(Quantity::KappaMin, &Place::pair(pair), &kappa)?;

    let c = dual_constant(alpha, work_limit)?;
    let AllSizes { separation, covering, ratio } = all_sizes(&c)?;
    for (quantity, stored, value) in [
        (Quantity::DualConstant, &entry.dual_constant, &c),
        (Quantity::AllSizesSeparation, &entry.all_sizes_separation, &separation),
        (Quantity::AllSizesCovering(Periodic), &entry.all_sizes_periodic_covering, &covering[0]),
        (Quantity::AllSizesCovering(Euclidean), &entry.all_sizes_euclidean_covering, &covering[1]),
    ] {
        digits.encloses(quantity.name(), stored, value)?;
    }
    for (quantity, stored, value) in [
        (Quantity::AlgebraicCost, &entry.algebraic_cost, &cost),
        (Quantity::AllSizesBound(Periodic), &entry.all_sizes_periodic_bound, &ratio[0]),
        (Quantity::AllSizesBound(Euclidean), &entry.all_sizes_euclidean_bound, &ratio[1]),
    ] {
        summary.encloses_and_admits(quantity, pair, stored, value)?;
    }
    Ok(())
}

fn check_screen(
    entry: &KroneckerPair,
    asked: Option<Screen>,
    alpha: [&Number; 2],
    summary: &Summary,
    work_limit: WorkLimit,
) -> Checked {
    let Some((score, asked)) = present_if_asked("the screen", entry.screen.as_ref(), asked)? else {
        return Ok(());
    };
    let loss = screen::check(score, asked, &approximations(alpha, work_limit), summary.digits)?;
    summary.admits(Quantity::DiophantineLoss, &Place::pair([entry.i, entry.j]), &loss)
}
