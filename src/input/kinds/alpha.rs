//! The problem of a Kronecker sequence with any vector α.

use crate::certificate::{AlphaProblem, Expression, Flag, Problem, Term};
use crate::error::Result;
use crate::input::alpha::{Family, parse_alpha};
use crate::input::numbers::parse_list;
use crate::input::resolved::Resolved;
use crate::input::spec::{Spec, flag};
use crate::input::wording::refuse;

/// The flag of `spec` that gives a vector in place of a cubic field, if it has one.
pub fn source(spec: &Spec) -> Option<String> {
    match (&spec.alpha, &spec.family) {
        (Some(_), _) => Some("--alpha".to_owned()),
        (_, Some(name)) => Family::named(name).map(|_| format!("--family {}", name.trim())),
        _ => None,
    }
}

pub fn read(spec: &Spec) -> Result<Resolved> {
    let mut notices = Vec::new();
    let alpha = vector(spec, &mut notices)?;
    let sizes = flag("--sizes", &spec.sizes, parse_list)?;
    let euclidean = spec.square(sizes.as_ref())?;
    let Some(sizes) = sizes.or_else(|| euclidean.clone()) else {
        refuse!(
            "there is nothing to prove, as such a vector has no bound for every size; \
             add --sizes, such as --sizes 2..1e6"
        );
    };
    let digits = spec.digits()?;
    let problem = AlphaProblem { alpha, sizes, euclidean, digits, brief: Flag::when(spec.brief) };
    Ok(Resolved::new(Problem::Alpha(problem), notices))
}

fn vector(spec: &Spec, notices: &mut Vec<String>) -> Result<Vec<Expression>> {
    let dimension = spec.dimension()?;
    if let Some(name) = &spec.family {
        let (None, Some(family)) = (&spec.alpha, Family::named(name)) else {
            refuse!("give only one of --alpha and --family");
        };
        let Some(dimension) = dimension else {
            refuse!("--family {} needs the number of coordinates; add -d D", name.trim());
        };
        return family.vector(dimension);
    }
    let alpha =
        flag("--alpha", &spec.alpha, |text| parse_alpha(text, notices))?.unwrap_or_default();
    if let Some(asked) = dimension.filter(|&asked| asked != alpha.len()) {
        refuse!("-d is {asked}, but --alpha has {} numbers; leave out -d", alpha.len());
    }
    // A decimal comma, or a generating vector, gives integers.
    if let Some(place) = alpha.iter().position(is_plain_integer) {
        notices.push(format!(
            "number {} of --alpha is the integer {}, so that coordinate is 0 at every point; \
             commas separate the numbers, and a decimal takes a point",
            place + 1,
            alpha[place]
        ));
    }
    Ok(alpha)
}

fn is_plain_integer(number: &Expression) -> bool {
    matches!(number.term(), Term::Decimal(decimal) if !decimal.as_str().contains(['.', 'e']))
}
