//! The same design at other sizes. A figure gets each such value from a new, verified certificate.

use crate::certificate::Metric::{self, Euclidean, Periodic};
use crate::certificate::limits::projections::expected_steps;
use crate::certificate::{Certificate, Problem, Ranges};
use crate::check::Verified;
use crate::error::{Error, Result};
use crate::report::points::{Design, Prover};

/// Enough for any number in a figure.
const DIGITS: u32 = 8;

/// A sequence at only these sizes on the torus and in the cube, unless there are none.
pub fn measure(
    design: &Design,
    sizes: [Option<Ranges>; 2],
    prover: Prover,
) -> Result<Option<Verified>> {
    let Some(problem) = resized(design.verified.certificate(), sizes) else { return Ok(None) };
    problem.posed().check_limits().map_err(|past| Error::input(past.to_string()))?;
    prover(&problem).map(Some)
}

/// A kind that cannot leave a metric out measures that one too.
fn resized(certificate: &Certificate, sizes: [Option<Ranges>; 2]) -> Option<Problem> {
    let [periodic, euclidean] = sizes;
    let either = periodic.as_ref().or(euclidean.as_ref())?.with(euclidean.as_ref());
    let mut problem = certificate.problem();
    match &mut problem {
        Problem::Kronecker(own) => {
            (own.sizes, own.euclidean) = (periodic, euclidean);
            (own.screen, own.supremum, own.brief) = (None, None, None);
        }
        Problem::Alpha(own) => {
            (own.sizes, own.euclidean, own.brief) = (periodic.unwrap_or(either), euclidean, None);
        }
        Problem::Points(own) => (own.sizes, own.periodic) = (either, periodic.is_some()),
        Problem::Projections(own) if own.design.base().is_none() => {
            (own.periodic, own.euclidean) = (periodic, euclidean);
        }
        _ => return None,
    }
    problem.posed_mut().set_digits(DIGITS);
    Some(problem)
}

/// About the microseconds that one core takes to prove and check one projection at one size. It is a
/// formula and no clock, so that a figure is the same on every machine.
pub fn cost(certificate: &Certificate, metric: Metric, size: u128) -> u128 {
    match (certificate, metric) {
        (Certificate::Projections(own), _) => {
            let steps_in_a_microsecond = if metric == Periodic { 8 } else { 32 };
            expected_steps(&own.problem, metric, size).iter().sum::<u128>() / steps_in_a_microsecond
        }
        (Certificate::Points(_), _) => 500 + 2 * size,
        (_, Periodic) => 200 + 30 * u128::from(size.ilog2()),
        // The points near the boundary are listed.
        (_, Euclidean) => 1000 + 25 * size.isqrt(),
    }
}
