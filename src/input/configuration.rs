//! Where the directions come from: a list, a family or a certificate.

use std::path::Path;

use num_bigint::BigInt;

use super::alpha;
use super::catalogue::{Catalogue, Design};
use super::directions::parse_directions;
use super::field::{FieldFlags, lower};
use super::files::disk::name;
use super::folder::Folder;
use super::higher::spread::spread;
use super::rewrite::Stated;
use super::spec::{Construction, Spec};
use super::wording::{refuse, unknown};
use crate::certificate::{Certificate, Direction, Field, Pair, Polynomial, Status, limits};
use crate::error::{Error, Result};

pub const FAMILIES: [&str; 6] = ["korobov", "linear", "cross", "best", "forever", "spread"];

/// Those, and the families that are vectors α of no cubic field.
pub fn kronecker_families() -> Vec<&'static str> {
    FAMILIES.into_iter().chain(alpha::Family::NAMES).collect()
}

/// The distinct directions that `spec` asks for, and the flags of their field.
pub fn configuration(
    spec: &Spec,
    folder: Folder,
    notices: &mut Vec<String>,
) -> Result<(FieldFlags, Vec<Stated>)> {
    let flags = FieldFlags::of(spec)?;
    let dimension = spec.dimension()?;
    let (flags, directions) = match (&spec.directions, &spec.family, &spec.from) {
        (Some(text), None, None) => {
            (flags, parse_directions(text).map_err(|error| error.about("--directions"))?)
        }
        (None, Some(name), None) => family(name, spec.construction, flags, dimension)?,
        (None, None, Some(path)) => {
            let design = stored(folder, path, spec.construction, &flags, notices)?;
            (FieldFlags::naming(&design.field), unchanged(design.directions))
        }
        (None, None, None) => refuse!(
            "the directions are missing; give --directions \"1:0,0:1\", --family NAME -d D \
             or --from CERT"
        ),
        _ => refuse!("give only one of --directions, --family and --from"),
    };
    if let Some(asked) = dimension.filter(|&asked| asked != directions.len()) {
        refuse!("-d is {asked}, but there are {} directions; leave out -d", directions.len());
    }
    if let Some([i, j]) = repeat(&directions) {
        refuse!(
            "direction {} is repeated, at places {i} and {j} (multiples count as the same); \
             directions must be distinct, so remove one",
            directions[i - 1].direction
        );
    }
    Ok((flags, directions))
}

fn repeat(directions: &[Stated]) -> Option<Pair> {
    crate::certificate::pairs(directions.len())
        .find(|[i, j]| directions[i - 1].direction == directions[j - 1].direction)
}

fn unchanged(directions: impl IntoIterator<Item = Direction>) -> Vec<Stated> {
    directions.into_iter().map(Stated::from).collect()
}

pub fn direction(a: impl Into<BigInt>, b: impl Into<BigInt>) -> Direction {
    Direction::through(&a.into(), &b.into()).expect("not both zero")
}

fn family(
    name: &str,
    construction: Construction,
    flags: FieldFlags,
    dimension: Option<usize>,
) -> Result<(FieldFlags, Vec<Stated>)> {
    // The Korobov family of a cubic field borrows the directions of the golden one.
    let (families, korobov_field) = match construction {
        Construction::Nested => (FAMILIES.to_vec(), &flags),
        Construction::Kronecker => (kronecker_families(), &FieldFlags::default()),
        Construction::Lattice | Construction::Points => unreachable!("they have no directions"),
    };
    let directions = match (name.trim().to_lowercase().as_str(), dimension) {
        ("cross", None | Some(4)) => {
            unchanged([(1, 0), (0, 1), (1, 1), (1, -1)].map(|(a, b)| direction(a, b)))
        }
        ("cross", Some(other)) => {
            refuse!("the cross family has 4 directions, not {other}; use -d 4 or another family")
        }
        ("linear", Some(dimension)) => unchanged((0..dimension).map(|b| direction(1, b))),
        ("korobov", Some(dimension)) => powers(&korobov_field.quadratic_polynomial()?, dimension)?,
        (name @ ("best" | "forever"), Some(dimension)) => {
            let catalogue = if name == "best" { Catalogue::Best } else { Catalogue::Forever };
            let design = catalogue.design(construction, &flags, dimension)?;
            return Ok((FieldFlags::naming(&design.field), unchanged(design.directions)));
        }
        ("spread", Some(dimension)) => {
            let field = match construction {
                Construction::Nested => Field::Nested(flags.quadratic(&[])?),
                _ => Field::Kronecker(flags.cubic()?),
            };
            let all = spread(&field, dimension)?;
            let all = all.into_iter().map(|own| direction(own[0].clone(), own[1].clone()));
            return Ok((FieldFlags::naming(&field), unchanged(all)));
        }
        (known, None) if FAMILIES.contains(&known) => {
            refuse!("--family {known} needs the number of directions; add -d D")
        }
        _ => return Err(unknown("family", name, &families)),
    };
    Ok((flags, directions))
}

/// The directions of 1, ω, ω², …
fn powers(polynomial: &Polynomial, dimension: usize) -> Result<Vec<Stated>> {
    let [linear, constant] = lower(polynomial);
    let one = direction(1, 0);
    let mut powers = vec![Stated::from(one.clone())];
    for power in 1..dimension {
        let last = &powers[power - 1];
        let [a, b] = last.direction.value();
        let next = Stated::new(&(-&b * &constant), &(a - b * &linear)).expect("ω is not zero");
        if next.direction == one {
            refuse!(
                "the Korobov family of {polynomial} has only {power} distinct directions: \
                 ω^{power} is rational, so 1:0 is repeated; use another --poly or --family linear"
            );
        }
        limits::directions(&[one.clone(), next.direction.clone()]).map_err(|cause| {
            Error::input(format!("{cause}; this Korobov family ends at -d {power}"))
        })?;
        let factor = next.factor * &last.factor;
        powers.push(Stated { direction: next.direction, factor, power: Some(power) });
    }
    Ok(powers)
}

/// The design in the certificate at `path`. Nothing else is taken from it, so it is not verified.
fn stored(
    folder: Folder,
    path: &Path,
    construction: Construction,
    flags: &FieldFlags,
    notices: &mut Vec<String>,
) -> Result<Design> {
    let name = name(&folder.path_of(path));
    let certificate = folder.certificate(path)?;
    if certificate.alpha().is_some() {
        refuse!("{name} holds a vector α, and no directions; give its numbers to --alpha");
    }
    let Some((field, directions)) = certificate.configuration() else {
        refuse!(
            "{name} is a {} certificate, which has no directions; \
             --from takes the certificate of a search, or of a nested or kronecker design",
            certificate.kind().name()
        );
    };
    if matches!(&certificate, Certificate::Optimum(own) if own.summary.status == Status::Bracket) {
        notices.push(format!("{name} holds a bracket: a better configuration may exist"));
    }
    let design = Design { field, directions: directions.to_vec() };
    if design.construction() != construction {
        refuse!("{name} holds a {0} design; use `certify {0}`", design.construction());
    }
    if let Some(flag) = flags.conflict(&design.field) {
        refuse!(
            "{flag} conflicts with {name}, whose field is {}; leave out {flag}",
            design.field_flags()
        );
    }
    Ok(design)
}
