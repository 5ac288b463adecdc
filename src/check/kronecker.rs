//! Certificates of the `kronecker` kind.

use super::cubic::{AllSizes, Cubic, Number, all_sizes, archimedean_factors, dual_constant};
use super::diophantine::Approximations;
use super::fraction::Fraction;
use super::points::Domain;
use super::radii::Measurement;
use super::rejection::{At, Checked, Place, Rule, both, ensure, same_items};
use super::roots::distinct;
use super::value::{Digits, Findings, Value};
use super::workers::Workers;
use crate::certificate::{
    Enclosure, Kronecker, KroneckerPair, Ranges, Run, Screen, ScreeningScore, pairs,
};

pub fn check(certificate: &Kronecker, workers: Workers) -> Checked {
    let Kronecker { problem, summary, theta, embeddings, pairs: entries, .. } = certificate;
    let (directions, digits) = (&problem.directions, Digits(problem.digits));
    let largest = problem.sizes.iter().chain(&problem.euclidean).map(Ranges::last).max();
    let field = Cubic::new(
        &problem.field,
        directions,
        problem.digits,
        Cubic::bits_for(largest.unwrap_or(0)),
    )?;
    distinct(directions)?;
    same_items("the embeddings of direction", 1..=embeddings.len(), 1..=directions.len())?;
    same_items("pair", entries.iter().map(|entry| [entry.i, entry.j]), pairs(directions.len()))?;
    isolates(theta, &field, digits)?;

    let numbers: Vec<_> = directions.iter().map(|direction| field.number(direction)).collect();
    for ((direction, number), stored) in directions.iter().zip(&numbers).zip(embeddings) {
        for (l, (own, stored)) in number.0.iter().zip(stored).enumerate() {
            let name = |part: &str| format!("the {part} part of σ{l}(α) of {direction}");
            digits.encloses(&name("real"), &stored.re, own.re.clone())?;
            if let Some((stored, own)) =
                both(&name("imaginary"), stored.im.as_ref(), (l >= field.real).then_some(&own.im))?
            {
                digits.encloses(&name("imaginary"), stored, own.clone())?;
            }
        }
    }

    let findings = Findings::joined(workers.map(entries, |entry| {
        let coordinates = [entry.i, entry.j];
        let (pair, whole) =
            (coordinates.map(|coordinate| &numbers[coordinate - 1]), Place::pair(coordinates));
        let mut findings = check_constants(entry, pair, digits).at(&whole)?;
        if let Some((score, screen)) =
            both("the screen", entry.screen.as_ref(), problem.screen).at(&whole)?
        {
            findings.add(
                "diophantine_loss",
                whole.clone(),
                check_screen(score, screen, pair, digits).at(&whole)?,
            );
        }
        for (name, domain, runs, sizes) in [
            ("periodic_mesh_ratio", Domain::Torus, &entry.periodic, &problem.sizes),
            ("euclidean_mesh_ratio", Domain::Square, &entry.euclidean, &problem.euclidean),
        ] {
            let mut points = field.model(pair, sizes.as_ref().map_or(0, Ranges::last));
            for (run, span) in runs.iter().zip(tiling(runs, sizes.as_ref()).at(&whole)?) {
                let place = Place::size(coordinates, span[0]);
                let radii = [&run.separation, &run.covering, &run.mesh_ratio];
                let measurement =
                    Measurement { radii, closest: &run.closest, hole: &run.hole, domain, digits };
                let side = if domain == Domain::Square { ", in the square" } else { "" };
                let ratio =
                    measurement.of_run(&mut points, span).at(format_args!("{place}{side}"))?;
                findings.add(name, place, ratio);
            }
        }
        Ok(findings)
    })?);
    let is_below = |value: &Value, claim: &Value| value.least_square() < claim.least_square();
    findings.extreme("kappa_min", Some(&summary.kappa_min), digits, is_below)?;
    let entries = [
        ("algebraic_cost", Some(&summary.algebraic_cost)),
        ("all_sizes_periodic_bound", Some(&summary.all_sizes_periodic_bound)),
        ("all_sizes_euclidean_bound", Some(&summary.all_sizes_euclidean_bound)),
        ("diophantine_loss", summary.diophantine_loss.as_ref()),
        ("periodic_mesh_ratio", summary.periodic_mesh_ratio.as_ref()),
        ("euclidean_mesh_ratio", summary.euclidean_mesh_ratio.as_ref()),
    ];
    findings.greatest(&entries, digits)
}

/// `stored` holds θ and no other real root.
fn isolates(stored: &Enclosure, field: &Cubic, digits: Digits) -> Checked {
    digits.encloses("θ", stored, field.theta[0].re.clone())?;
    for other in &field.theta[1..field.real] {
        let [lo, hi] = other.re.ends();
        let apart = hi < Fraction::from(&stored.lo) || Fraction::from(&stored.hi) < lo;
        ensure!(
            apart,
            Isolation,
            "[{}, {}] also holds the root {}",
            stored.lo,
            stored.hi,
            Value::from(other.re.clone())
        );
    }
    Ok(())
}

/// The runs cover the `sizes` in order, with none skipped or added. Returns the first and last of each.
fn tiling(runs: &[Run], sizes: Option<&Ranges>) -> Checked<Vec<[u128; 2]>> {
    let mut spans = Vec::new();
    for range in sizes.iter().flat_map(|sizes| sizes.ranges()) {
        let (mut size, last) = (*range.start(), *range.end());
        while size <= last {
            let run = runs
                .get(spans.len())
                .ok_or_else(|| Rule::Tiling.broken(format!("no run covers size {size}")))?;
            let through = run.through.to_u128().unwrap_or(0);
            let fits = run.size.to_u128() == Some(size) && (size..=last).contains(&through);
            ensure!(
                fits,
                Tiling,
                "the run {}..{} stands where one from {size} to at most {last} is due",
                run.size,
                run.through
            );
            spans.push([size, through]);
            size = through + 1;
        }
    }
    ensure!(
        spans.len() == runs.len(),
        Tiling,
        "the run from {} is not asked for",
        runs[spans.len()].size
    );
    Ok(spans)
}

/// κ and the dual constant (Lemma 9), and the bounds for every size (Lemma 10).
fn check_constants(entry: &KroneckerPair, pair: [&Number; 2], digits: Digits) -> Checked<Findings> {
    let [first, second] = archimedean_factors(pair);
    let cost = first.times(&second);
    digits.encloses("B₁", &entry.b[0], first)?;
    digits.encloses("B₂", &entry.b[1], second)?;
    let (mut findings, place) = (Findings::default(), Place::pair([entry.i, entry.j]));
    findings.add(
        "kappa_min",
        place.clone(),
        digits.encloses("kappa", &entry.kappa, cost.reciprocal()?)?,
    );

    let c = dual_constant(pair)?;
    let AllSizes { separation, covering: [on_torus, in_square], ratio: [periodic, euclidean] } =
        all_sizes(&c)?;
    for (name, stored, value) in [
        ("algebraic_cost", &entry.algebraic_cost, cost),
        ("dual_constant", &entry.dual_constant, c),
        ("all_sizes_separation", &entry.all_sizes_separation, separation),
        ("all_sizes_periodic_covering", &entry.all_sizes_periodic_covering, on_torus),
        ("all_sizes_euclidean_covering", &entry.all_sizes_euclidean_covering, in_square),
        ("all_sizes_periodic_bound", &entry.all_sizes_periodic_bound, periodic),
        ("all_sizes_euclidean_bound", &entry.all_sizes_euclidean_bound, euclidean),
    ] {
        findings.add(name, place.clone(), digits.encloses(name, stored, value)?);
    }
    Ok(findings)
}

/// Each constant holds both the minimum and the value at its witness. Returns the loss.
fn check_screen(
    score: &ScreeningScore,
    screen: Screen,
    pair: [&Number; 2],
    digits: Digits,
) -> Checked<Value> {
    let approximations = Approximations::new(pair);
    let attained = approximations
        .simultaneous_at(score.q.into(), screen)
        .zip(approximations.dual_at(score.h, screen));
    let outside = || {
        Rule::Screen.broken(format!(
            "q = {} or h = {:?} is outside the screen {},{}",
            score.q, score.h, screen.q, screen.h
        ))
    };
    let (at_q, at_h) = attained.ok_or_else(outside)?;
    digits.encloses(
        &format!("the simultaneous constant at q = {}", score.q),
        &score.simultaneous,
        at_q,
    )?;
    digits.encloses(&format!("the dual constant at h = {:?}", score.h), &score.dual, at_h)?;
    let [simultaneous, dual, loss] = approximations.screen(screen)?;
    digits.encloses("the least simultaneous constant", &score.simultaneous, simultaneous)?;
    digits.encloses("the least dual constant", &score.dual, dual)?;
    digits.encloses("the loss", &score.loss, loss)
}
