//! Certificates of a Kronecker sequence with any vector α.

use crate::certificate::Metric::{Euclidean, Periodic};
use crate::certificate::{Alpha, pairs, pick};
use crate::check::fields::vector::{Coordinate, model};
use crate::check::geometry::covering::Coverings;
use crate::check::kinds::runs::Runs;
use crate::check::rejection::{At, Checked, same_items};
use crate::check::summary::Summary;
use crate::check::workers::Workers;

pub fn check(certificate: &Alpha, summary: &Summary, workers: Workers) -> Checked<Coverings> {
    let Alpha { problem, steps, pairs: entries, .. } = certificate;
    let brief = problem.brief.is_some();
    let torus = Runs { sizes: Some(&problem.sizes), metric: Periodic, brief, summary, workers };
    let square =
        Runs { sizes: problem.euclidean.as_ref(), metric: Euclidean, brief, summary, workers };
    same_items("the step of coordinate", 1..=steps.len(), 1..=problem.alpha.len())?;
    same_items("pair", entries.iter().map(|entry| [entry.i, entry.j]), pairs(problem.alpha.len()))?;

    let size = torus.largest().max(square.largest());
    let numbered: Vec<_> = problem.alpha.iter().zip(steps).zip(1..).collect();
    let coordinates = workers.map(&numbered, |&((alpha, step), j)| {
        let place = format!("coordinate {j}");
        let coordinate = Coordinate::new(alpha.term(), size, problem.digits).at(&place)?;
        summary.digits.encloses("α modulo 1", step, coordinate.fractional_part()).at(&place)?;
        Ok(coordinate)
    })?;
    workers.map(entries, |entry| {
        let pair = [entry.i, entry.j];
        let points = model(pick(&coordinates, pair));
        let mut coverings = torus.check(pair, &entry.periodic, points.clone())?;
        coverings.extend(square.check(pair, &entry.euclidean, points)?);
        Ok(coverings)
    })
}
