//! Choosing a design from budgets of runs.

use super::problem::Problem;
use crate::certificate::Ranges;
use crate::design::Request;
use crate::error::Error;

/// Searches for a Kronecker design as `meshcert design` does, and states what that command proves.
///
/// The design has a small periodic mesh ratio at every size from the least of `runs` to the
/// greatest, and no wide slab that is empty in three coordinates. The same arguments give the same
/// design on every machine. It takes seconds in 6 dimensions, and about a minute from 32 on.
///
/// ```
/// let problem = meshcert::design(3, &[20, 100])?;
/// let verified = meshcert::verify(meshcert::certify(&problem)?)?;
/// let ratio: f64 = verified.summary("periodic_mesh_ratio").unwrap().hi.parse().unwrap();
/// assert!(ratio < 3.5);
///
/// let replicate: Vec<Vec<f64>> = verified.points(0..20)?.seeded(1).collect();
/// assert_ne!(replicate[0], [0.0; 3]);
/// # Ok::<(), meshcert::Error>(())
/// ```
///
/// # Errors
///
/// [`ErrorKind::Input`](crate::ErrorKind::Input) unless there are 2 to 256 dimensions, and budgets
/// from 2 to 10⁶.
pub fn design(dimension: usize, runs: &[u64]) -> Result<Problem, Error> {
    let budgets = Ranges::union(runs.iter().map(|&budget| budget.into()..=budget.into()))
        .ok_or_else(|| Error::input("a design needs at least one budget of runs"))?;
    Ok(Problem::of(Request::new(dimension, budgets)?.choose(&|_, _| {})))
}
