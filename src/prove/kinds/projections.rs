//! Certificates in any number of coordinates. `measure/` makes them, from the α that is found here.

use dashu_int::IBig;
use rug::Integer;

use crate::certificate::limits::higher::model_bits;
use crate::certificate::{Design, Projections, ProjectionsProblem};
use crate::error::Result;
use crate::measure::{self, Coordinate};
use crate::prove::fields::cubic::Cubic;
use crate::prove::fields::higher::Higher;
use crate::prove::kinds::alpha;
use crate::prove::kinds::constants::constants;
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
        Design::HigherKronecker { field, directions } => {
            let bits = model_bits(&field.polynomial, directions, last, digits);
            let higher = Higher::new(&field.polynomial, directions, bits);
            let step = |direction| {
                let [alpha, _] = higher.embeddings(direction, 1).swap_remove(field.real_root - 1);
                let step = (alpha << bits as u32).to_integer().expect("it is finite");
                multiples([step, Integer::from(1) << bits as u32], false)
            };
            directions.iter().map(step).collect()
        }
        Design::Table { .. }
        | Design::Lattice { .. }
        | Design::Nested { .. }
        | Design::HigherNested { .. } => Vec::new(),
    };
    measure::certify(problem, steps, constants(problem), effort)
}

fn multiples(quotient: [Integer; 2], is_exact: bool) -> Coordinate<'static> {
    let [step, modulus] = quotient.map(|own| own.to_string().parse::<IBig>().expect("an integer"));
    Coordinate::multiples(step, modulus, is_exact)
}
