//! The constants of a design in a field of higher degree, as a certificate holds them.

use rayon::prelude::*;
use rug::Float;

use crate::algebra;
use crate::certificate::{
    Design, Embedding, Enclosure, End, HigherConstants, LongDirection, Projection,
    ProjectionsProblem, SetConstants,
};
use crate::measure;
use crate::prove::arithmetic::decimal::{Rounded, power_of_ten};
use crate::prove::fields::higher::{Bounds, Complex, Higher};

/// Of a problem that has constants.
pub fn constants(problem: &ProjectionsProblem) -> Option<HigherConstants> {
    let (polynomial, directions) = problem.design.higher().filter(|_| problem.has_constants())?;
    let digits = problem.digits;
    let field = Higher::new(polynomial, directions, 4 * u64::from(digits));
    let theta = match &problem.design {
        Design::HigherKronecker { field, .. } => Some(field.real_root - 1),
        _ => None,
    };
    let number = |direction| field.embeddings(direction, theta.is_some().into());
    let embeddings: Vec<_> = directions.iter().map(number).collect();
    let lifts = measure::lifts(problem);

    let of_set = |set: Projection| {
        let kept: Vec<_> = set.0.iter().map(|number| &embeddings[number - 1][..]).collect();
        let Some(theta) = theta else {
            let numbers = set.0.iter().map(|number| LongDirection::value(&directions[number - 1]));
            let content = algebra::Polynomial::from(polynomial).index_of_ideal(numbers);
            let basis = lifts.last().map(|top| measure::dual_basis(top, &set));
            return SetConstants {
                basis,
                ..written(set, field.nested(&kept, content), true, digits)
            };
        };
        written(set, field.kronecker(&kept, theta), false, digits)
    };
    let sets = problem.all_projections().collect::<Vec<_>>().into_par_iter().map(of_set).collect();

    let at_roots = |all: &Vec<Complex>| {
        let each = all.iter().zip(&field.roots).map(|([re, im], [_, of_root])| Embedding {
            re: to_places(re, digits),
            im: (!of_root.is_zero()).then(|| to_places(im, digits)),
        });
        each.collect()
    };
    let (roots, embeddings) = (at_roots(&field.roots), embeddings.iter().map(at_roots).collect());
    Some(HigherConstants { roots, embeddings, lifts, sets })
}

fn written(coordinates: Projection, bounds: Bounds, is_nested: bool, digits: u32) -> SetConstants {
    let enclosure = |value: Float| {
        let nearest = Rounded::nearest(&value, digits + 2).expect("it is positive and finite");
        let [lo, hi] = [-1, 1].map(|units| End::formatted(nearest.clone().plus(units).text()));
        Enclosure { lo, hi, square: None }
    };
    // The first is for a nested design, and the second for a Kronecker sequence.
    let either = |value| {
        if is_nested { (Some(enclosure(value)), None) } else { (None, Some(enclosure(value))) }
    };
    let [(d, kappa), (norm_bound, dual_constant)] = bounds.constants.map(either);
    let [periodic, euclidean] = bounds.ratio.map(either);
    let [scaled_periodic_covering, scaled_euclidean_covering] = bounds.covering.map(enclosure);
    SetConstants {
        coordinates,
        d,
        norm_bound,
        kappa,
        dual_constant,
        scaled_separation: enclosure(bounds.separation),
        scaled_periodic_covering,
        scaled_euclidean_covering,
        all_levels_periodic_bound: periodic.0,
        all_levels_euclidean_bound: euclidean.0,
        all_sizes_periodic_bound: periodic.1,
        all_sizes_euclidean_bound: euclidean.1,
        basis: None,
    }
}

/// The nearest decimal with a place more than `digits`, one unit down and one up.
fn to_places(value: &Float, digits: u32) -> Enclosure {
    let places = digits + 1;
    let nearest = (value.clone() * &*power_of_ten(places)).to_integer().expect("it is finite");
    let [lo, hi] = [-1_i8, 1].map(|step| {
        let units = nearest.clone() + step;
        let sign = if units < 0 { "-" } else { "" };
        let text = format!("{:0>width$}", units.abs().to_string(), width = places as usize + 1);
        let (whole, decimals) = text.split_at(text.len() - places as usize);
        End::formatted(format!("{sign}{whole}.{decimals}"))
    });
    Enclosure { lo, hi, square: None }
}
