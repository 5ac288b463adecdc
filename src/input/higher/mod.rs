//! The problem of either construction in a field of higher degree.

mod field;
pub mod spread;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::directions::{parse_directions, parse_vectors};
use super::field::FieldFlags;
use super::folder::Folder;
use super::numbers::parse_list;
use super::resolved::Resolved;
use super::spec::{Construction, PAPER_LEVELS, Spec, flag};
use super::wording::{listed, refuse};
use crate::algebra::relation;
use crate::certificate::{
    Certificate, Design, Field, LongDirection, Norm, Polynomial, Problem, ProjectionsProblem,
    limits,
};
use crate::error::{Error, Result};

impl Spec {
    /// The parts of a direction, as the degree of `--poly` has it.
    pub(super) fn parts(&self) -> usize {
        let degree = self.polynomial().ok().flatten().map(|own| own.degree());
        degree
            .map_or(2, |degree| degree - usize::from(self.construction == Construction::Kronecker))
    }

    pub(super) fn check_directions(&self) -> Result<()> {
        match self.parts() {
            2 => flag("--directions", &self.directions, parse_directions).map(drop),
            _ => flag("--directions", &self.directions, parse_vectors).map(drop),
        }
    }
}

/// The design of higher degree that `spec` asks for, if it asks for one.
pub fn design(spec: &Spec, folder: Folder, notices: &mut Vec<String>) -> Result<Option<Design>> {
    if spec.objective.is_some()
        || !matches!(spec.construction, Construction::Nested | Construction::Kronecker)
    {
        return Ok(None);
    }
    let design = match (&spec.directions, &spec.family, &spec.from) {
        (None, None, Some(path)) => match folder.certificate(path)? {
            Certificate::Projections(own) if own.problem.design.higher().is_some() => {
                stored(spec, own.problem.design)?
            }
            _ => return Ok(None),
        },
        _ if spec.parts() == 2 => return Ok(None),
        (Some(text), None, None) => {
            let vectors = parse_vectors(text).map_err(|error| error.about("--directions"))?;
            with_directions(spec, &vectors, notices)?
        }
        (None, Some(name), None) if name.trim().eq_ignore_ascii_case("spread") => {
            of_spread(spec, notices)?
        }
        (None, Some(name), None) => refuse!(
            "--family {} is for directions of two parts; use --family spread, or --directions",
            name.trim()
        ),
        _ => refuse!(
            "give one of --directions \"1:0:0,0:1:0,0:0:1\", --family spread -d D and --from"
        ),
    };
    if let Some(asked) = spec.dimension()?.filter(|&asked| asked != design.dimension()) {
        refuse!("-d is {asked}, but there are {} directions; leave out -d", design.dimension());
    }
    Ok(Some(design))
}

fn stored(spec: &Spec, design: Design) -> Result<Design> {
    let (construction, field) = match &design {
        Design::HigherNested { field, .. } => (Construction::Nested, Field::Nested(field.clone())),
        Design::HigherKronecker { field, .. } => {
            (Construction::Kronecker, Field::Kronecker(field.clone()))
        }
        _ => unreachable!("it is of higher degree"),
    };
    if construction != spec.construction {
        refuse!("--from names a {construction} design; use `certify {construction}`");
    }
    if let Some(flag) = FieldFlags::of(spec)?.conflict(&field) {
        refuse!("{flag} conflicts with the field of --from; leave out {flag}");
    }
    // The file has not been verified, so its field is read as typed flags are.
    let (polynomial, directions) = design.higher().expect("it is of higher degree");
    let flags = FieldFlags::naming(&field);
    Ok(in_field(
        field_of(construction, polynomial.clone(), &flags, directions, &mut Vec::new())?,
        directions.to_vec(),
    ))
}

fn field_of(
    construction: Construction,
    polynomial: Polynomial,
    flags: &FieldFlags,
    directions: &[LongDirection],
    notices: &mut Vec<String>,
) -> Result<Field> {
    field::check_irreducible(&polynomial)?;
    match construction {
        Construction::Nested => {
            field::padic(polynomial, flags, directions, notices).map(Field::Nested)
        }
        _ => field::real(polynomial, flags).map(Field::Kronecker),
    }
}

fn in_field(field: Field, directions: Vec<LongDirection>) -> Design {
    match field {
        Field::Nested(field) => Design::HigherNested { field, directions },
        Field::Kronecker(field) => Design::HigherKronecker { field, directions },
    }
}

fn with_directions(
    spec: &Spec,
    vectors: &[Vec<BigInt>],
    notices: &mut Vec<String>,
) -> Result<Design> {
    let flags = FieldFlags::of(spec)?;
    let polynomial = flags.polynomial.clone().expect("its degree is known");
    let direction = |vector: &Vec<BigInt>| direction(vector, spec.parts(), &polynomial);
    let directions = vectors.iter().map(direction).collect::<Result<Vec<_>>>()?;
    limits::higher::design(&polynomial, spec.parts(), &directions)
        .map_err(|past| Error::input(past.to_string()))?;
    Ok(in_field(field_of(spec.construction, polynomial, &flags, &directions, notices)?, directions))
}

fn direction(vector: &[BigInt], parts: usize, polynomial: &Polynomial) -> Result<LongDirection> {
    let spelt = |divisor: &BigInt| {
        vector.iter().map(|part| (part / divisor).to_string()).collect::<Vec<_>>().join(":")
    };
    let (typed, divisor) =
        (spelt(&1.into()), vector.iter().fold(BigInt::zero(), |all, part| all.gcd(part)));
    match LongDirection::new(vector) {
        _ if vector.len() != parts => refuse!(
            "{typed} has {} parts, but a direction in the field of {polynomial} has {parts}; \
             change the directions or --poly",
            vector.len()
        ),
        Some(direction) => Ok(direction),
        None if divisor.is_zero() => {
            refuse!("{typed} is not a direction; not all parts can be zero")
        }
        None => refuse!("{typed} is not primitive; write {}", spelt(&divisor)),
    }
}

fn of_spread(spec: &Spec, notices: &mut Vec<String>) -> Result<Design> {
    let Some(dimension) = spec.dimension()? else {
        refuse!("--family spread needs the number of directions; add -d D");
    };
    let flags = FieldFlags::of(spec)?;
    let polynomial = flags.polynomial.clone().expect("its degree is known");
    let field = field_of(spec.construction, polynomial, &flags, &[], notices)?;
    let vectors = spread::spread(&field, dimension)?;
    Ok(in_field(
        field,
        vectors.iter().map(|own| LongDirection::new(own).expect("primitive")).collect(),
    ))
}

/// The problem of measuring `design` in sets of as many coordinates as a direction has parts.
pub fn read(spec: &Spec, design: Design, notices: Vec<String>) -> Result<Resolved> {
    let periodic = match spec.construction {
        Construction::Nested => Some(
            flag("--levels", &spec.levels, parse_list)?
                .map_or_else(|| parse_list(PAPER_LEVELS), Ok)?,
        ),
        _ => flag("--sizes", &spec.sizes, parse_list)?,
    };
    let euclidean = spec.square(periodic.as_ref())?;
    let (_, directions) = design.higher().expect("it is of higher degree");
    let problem = ProjectionsProblem {
        projections: directions[0].parts().len(),
        periodic: periodic.or_else(|| euclidean.clone()),
        euclidean,
        tolerance: None,
        norm: Norm::Euclid,
        own_units: None,
        digits: spec.digits()?,
        design,
    };
    Ok(Resolved::new(Problem::Projections(problem), notices))
}

/// Refuses directions of which some set obeys a relation, where constants are due.
pub fn check_independent(problem: &ProjectionsProblem) -> Result<()> {
    let Some((_, directions)) = problem.design.higher().filter(|_| problem.has_constants()) else {
        return Ok(());
    };
    for set in problem.all_projections() {
        let vectors: Vec<_> = set.0.iter().map(|number| directions[number - 1].value()).collect();
        let Some(factors) = relation(&vectors) else { continue };
        let terms = set.0.iter().zip(&factors).filter(|(_, factor)| !factor.is_zero());
        let sum = terms.clone().map(|(number, factor)| {
            let sign = if factor.is_negative() { " - " } else { " + " };
            format!("{sign}{}·({})", factor.abs(), directions[number - 1])
        });
        refuse!(
            "directions {} are dependent: {} = 0; every {} must be independent, so change one",
            listed(terms.map(|(number, _)| number), "and"),
            &sum.collect::<String>()[3..],
            problem.projections
        );
    }
    Ok(())
}
