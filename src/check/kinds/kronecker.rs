//! Certificates of the `kronecker` kind.

use crate::certificate::{
    Enclosure, Kronecker, KroneckerPair, Ranges, Run, Screen, ScreeningScore, pairs,
};
use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::roots::distinct;
use crate::check::arithmetic::value::Value;
use crate::check::enclosure::Digits;
use crate::check::fields::cubic::{
    AllSizes, Cubic, Number, all_sizes, archimedean_factors, dual_constant,
};
use crate::check::fields::diophantine::Approximations;
use crate::check::geometry::covering::Coverings;
use crate::check::geometry::points::Domain;
use crate::check::geometry::radii::Measurement;
use crate::check::rejection::{At, Checked, Place, Rule, both, ensure, same_items};
use crate::check::summary::Summary;
use crate::check::workers::Workers;

pub fn check(certificate: &Kronecker, summary: &Summary, workers: Workers) -> Checked<Coverings> {
    let Kronecker { problem, theta, embeddings, pairs: entries, .. } = certificate;
    let (directions, digits) = (&problem.directions, summary.digits);
    let largest = problem.sizes.iter().chain(&problem.euclidean).map(Ranges::last).max();
    let extra = Cubic::bits_for(largest.unwrap_or(0));
    let field = Cubic::new(&problem.field, directions, problem.digits, extra)?;
    distinct(directions)?;
    same_items("the embeddings of direction", 1..=embeddings.len(), 1..=directions.len())?;
    same_items("pair", entries.iter().map(|entry| [entry.i, entry.j]), pairs(directions.len()))?;
    isolates(theta, &field, digits)?;

    let numbers: Vec<_> = directions.iter().map(|direction| field.number(direction)).collect();
    for ((direction, number), stored) in directions.iter().zip(&numbers).zip(embeddings) {
        for (l, (own, stored)) in number.0.iter().zip(stored).enumerate() {
            let name = |part: &str| format!("the {part} part of σ{l}(α) of {direction}");
            digits.encloses(&name("real"), &stored.re, &own.re)?;
            let (name, due) = (name("imaginary"), (l >= field.real).then_some(&own.im));
            if let Some((stored, own)) = both(&name, stored.im.as_ref(), due)? {
                digits.encloses(&name, stored, own)?;
            }
        }
    }

    workers.map(entries, |entry| {
        let (coordinates, mut coverings) = ([entry.i, entry.j], Vec::new());
        let (pair, whole) = (coordinates.map(|k| &numbers[k - 1]), Place::pair(coordinates));
        check_constants(entry, pair, summary).at(&whole)?;
        let screened = both("the screen", entry.screen.as_ref(), problem.screen).at(&whole)?;
        if let Some((score, screen)) = screened {
            let loss = check_screen(score, screen, pair, digits).at(&whole)?;
            summary.admits("diophantine_loss", &whole, &loss).at(&whole)?;
        }
        for (domain, runs, sizes) in [
            (Domain::Torus, &entry.periodic, &problem.sizes),
            (Domain::Square, &entry.euclidean, &problem.euclidean),
        ] {
            let mut points = field.model(pair, sizes.as_ref().map_or(0, Ranges::last));
            for (run, span) in runs.iter().zip(tiling(runs, sizes.as_ref()).at(&whole)?) {
                let place = Place::size(coordinates, span[0]);
                let measurement = Measurement { stored: run.into(), place, domain, summary };
                coverings.push(measurement.of_run(&mut points, span).at(&measurement)?);
            }
        }
        Ok(coverings)
    })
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

/// The runs cover the `sizes` in order, with none skipped or added. Returns the first and last of each.
fn tiling(runs: &[Run], sizes: Option<&Ranges>) -> Checked<Vec<[u128; 2]>> {
    let mut spans = Vec::new();
    for range in sizes.iter().flat_map(|sizes| sizes.ranges()) {
        let (mut size, last) = (*range.start(), *range.end());
        while size <= last {
            ensure!(spans.len() < runs.len(), Tiling, "no run covers size {size}");
            let Run { size: from, through: to, .. } = &runs[spans.len()];
            let through = to.to_u128().unwrap_or(0);
            let fits = from.to_u128() == Some(size) && (size..=last).contains(&through);
            ensure!(fits, Tiling, "the run {from}..{to} should go from {size} to at most {last}");
            spans.push([size, through]);
            size = through + 1;
        }
    }
    let due = spans.len();
    ensure!(runs.len() == due, Tiling, "the run from {} is not asked for", runs[due].size);
    Ok(spans)
}

/// κ and the dual constant (Lemma 9), and the bounds for every size (Lemma 10).
fn check_constants(entry: &KroneckerPair, pair: [&Number; 2], summary: &Summary) -> Checked {
    let (place, digits) = (Place::pair([entry.i, entry.j]), summary.digits);
    let [first, second] = archimedean_factors(pair);
    let cost = first.times(&second);
    let kappa = Value::from(cost.reciprocal()?);
    digits.encloses("B₁", &entry.b[0], first)?;
    digits.encloses("B₂", &entry.b[1], second)?;
    digits.encloses("kappa", &entry.kappa, &kappa)?;
    summary.admits("kappa_min", &place, &kappa)?;

    let c = dual_constant(pair)?;
    let AllSizes { separation, covering, ratio: [periodic, euclidean] } = all_sizes(&c)?;
    for (name, stored, value) in [
        ("dual_constant", &entry.dual_constant, &c),
        ("all_sizes_separation", &entry.all_sizes_separation, &separation),
        ("all_sizes_periodic_covering", &entry.all_sizes_periodic_covering, &covering[0]),
        ("all_sizes_euclidean_covering", &entry.all_sizes_euclidean_covering, &covering[1]),
    ] {
        digits.encloses(name, stored, value)?;
    }
    for (name, stored, value) in [
        ("algebraic_cost", &entry.algebraic_cost, cost),
        ("all_sizes_periodic_bound", &entry.all_sizes_periodic_bound, periodic),
        ("all_sizes_euclidean_bound", &entry.all_sizes_euclidean_bound, euclidean),
    ] {
        digits.encloses(name, stored, &value)?;
        summary.admits(name, &place, &value.into())?;
    }
    Ok(())
}

/// Each constant holds both the minimum and the value at its witness. Returns the loss.
fn check_screen(
    score: &ScreeningScore,
    screen: Screen,
    pair: [&Number; 2],
    digits: Digits,
) -> Checked<Value> {
    let (q, h, approximations) = (score.q, score.h, Approximations::new(pair));
    let at_q = approximations.simultaneous_at(q.into(), screen);
    let Some((at_q, at_h)) = at_q.zip(approximations.dual_at(h, screen)) else {
        let cause = format!("q = {q} or h = {h:?} is outside the screen {},{}", screen.q, screen.h);
        return Err(Rule::Screen.broken(cause));
    };
    digits.encloses(&format!("the simultaneous constant at q = {q}"), &score.simultaneous, at_q)?;
    digits.encloses(&format!("the dual constant at h = {h:?}"), &score.dual, at_h)?;
    let [simultaneous, dual, loss] = approximations.screen(screen)?;
    digits.encloses("the least simultaneous constant", &score.simultaneous, simultaneous)?;
    digits.encloses("the least dual constant", &score.dual, dual)?;
    digits.encloses("the loss", &score.loss, &loss)?;
    Ok(loss.into())
}
