//! Certificates of a Kronecker sequence with any vector α.

use rayon::prelude::*;

use crate::certificate::{
    Alpha, AlphaPair, AlphaProblem, AlphaSummary, Expression, Format, Kind, Metric, Posed, Ranges,
    pairs, pick, quoted,
};
use crate::error::Result;
use crate::prove::arithmetic::rounding::worst;
use crate::prove::each_pair;
use crate::prove::fields::vector::{Coordinate, model, period};
use crate::prove::kinds::runs::runs;
use crate::prove::work::Effort;

pub fn certify(problem: &AlphaProblem, effort: Effort) -> Result<Alpha> {
    let size = problem.lists().map(Ranges::last).max().expect("there are sizes");
    let coordinates = coordinates(&problem.alpha, size, problem.digits)?;
    let pairs: Vec<_> = pairs(coordinates.len()).collect();
    let measured = each_pair(&pairs, effort.progress, |pair| {
        let alpha = pick(&coordinates, pair);
        let measure = |sizes, metric| {
            let AlphaProblem { digits, brief, .. } = *problem;
            runs(model(alpha, effort), period(alpha), pair, sizes, metric, digits, brief)
        };
        let torus = measure(Some(&problem.sizes), Metric::Periodic)?;
        Ok((pair, torus, measure(problem.euclidean.as_ref(), Metric::Euclidean)?))
    })?;

    let on_torus = measured.iter().filter_map(|(_, torus, _)| torus.worst.clone());
    let in_square = measured.iter().filter_map(|(_, _, square)| square.worst.clone());
    let summary = AlphaSummary {
        periodic_mesh_ratio: worst(on_torus).expect("there is a pair, and a size"),
        euclidean_mesh_ratio: worst(in_square),
    };
    let entries = measured.into_iter().map(|([i, j], torus, square)| AlphaPair {
        i,
        j,
        periodic: torus.entries,
        euclidean: square.entries,
    });
    Ok(Alpha {
        format: Format::Meshcert,
        version: problem.version(),
        kind: Kind::Kronecker,
        problem: problem.clone(),
        summary,
        steps: coordinates.iter().map(|coordinate| coordinate.step(problem.digits)).collect(),
        pairs: entries.collect(),
    })
}

/// A failure is that of the first number that has one, on any number of threads.
pub fn coordinates(alpha: &[Expression], size: u128, digits: u32) -> Result<Vec<Coordinate>> {
    let each = alpha.par_iter().enumerate().map(|(index, alpha)| {
        Coordinate::new(alpha.term(), size, digits).map_err(|error| {
            error.about(format!("coordinate {}, {}", index + 1, quoted(&alpha.to_string())))
        })
    });
    each.collect::<Vec<_>>().into_iter().collect()
}
