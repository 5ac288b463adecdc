//! Certificates in any number of coordinates. `measure/` makes them, from the α that is found here.

use dashu_int::IBig;
use rug::Integer;

use crate::certificate::{Design, Projections, ProjectionsProblem};
use crate::error::Result;
use crate::measure::{self, Coordinate};
use crate::prove::fields::cubic::Cubic;
use crate::prove::kinds::alpha;
use crate::prove::read_direction;
use crate::prove::work::Effort;

pub fn certify(problem: &ProjectionsProblem, effort: Effort) -> Result<Projections> {
    let (last, digits) = (problem.last(), problem.digits);
    let steps = match &problem.design {
        Design::Kronecker { field, directions } => {
            let directions = directions.iter().map(read_direction).collect();
            let field = Cubic::new(field, directions, digits, last);
            field.steps().map(|step| multiples(step, false)).collect()
        }
        Design::Alpha { alpha } => {
            let coordinates = alpha::coordinates(alpha, last, digits)?;
            coordinates.iter().map(|own| multiples(own.quotient(), own.has_period())).collect()
        }
        Design::Table { .. } | Design::Lattice { .. } | Design::Nested { .. } => Vec::new(),
    };
    measure::certify(problem, steps, effort)
}

fn multiples(quotient: [Integer; 2], is_exact: bool) -> Coordinate<'static> {
    let [step, modulus] = quotient.map(|own| own.to_string().parse::<IBig>().expect("an integer"));
    Coordinate::multiples(step, modulus, is_exact)
}
