//! The problem of any rank-1 lattice: its vector, and the moduli to measure it at.

use std::iter::successors;

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::{One, Signed};

use crate::algebra::Power;
use crate::certificate::{Flag, Integer, LatticeProblem, Problem};
use crate::error::Result;
use crate::input::files::disk::name;
use crate::input::files::vector::{Published, parse_components, read_vector};
use crate::input::folder::Folder;
use crate::input::moduli::Moduli;
use crate::input::numbers::parse_integer;
use crate::input::resolved::Resolved;
use crate::input::spec::{Spec, flag};
use crate::input::wording::refuse;

pub fn read(spec: &Spec, folder: Folder) -> Result<Resolved> {
    let mut notices = Vec::new();
    let problem = problem(spec, folder, &mut notices)?;
    Ok(Resolved::new(Problem::Lattice(problem), notices))
}

fn problem(spec: &Spec, folder: Folder, notices: &mut Vec<String>) -> Result<LatticeProblem> {
    let dimension = spec.dimension()?;
    let digits = spec.digits()?;
    let typed = flag("--vector", &spec.vector, parse_components)?;
    let multiplier = flag("--korobov", &spec.korobov, parse_integer)?;
    let (vector, moduli) = match (&spec.file, typed, multiplier) {
        (Some(path), None, None) => {
            let source = folder.read(path, |bytes| read_vector(bytes, notices))?;
            listed(spec, &source, &name(path), dimension, notices)?
        }
        (None, Some(vector), None) => {
            listed(spec, &Published::bare(vector), "--vector", dimension, notices)?
        }
        (None, None, Some(multiplier)) => korobov(spec, &multiplier, dimension, notices)?,
        (None, None, None) => {
            refuse!("the generating vector is missing; give a FILE, --vector 1,8 or --korobov 43")
        }
        (Some(_), Some(_), None) => refuse!("give a FILE or --vector, not both"),
        _ => refuse!("--korobov makes the vector; leave out the FILE or --vector"),
    };
    let vector = vector.iter().map(Integer::from).collect();
    let Moduli { base, levels, euclidean } = moduli;
    let brief = Flag::when(spec.brief);
    Ok(LatticeProblem { vector, base: (&base).into(), levels, euclidean, digits, brief })
}

/// The `first` components of a vector that `origin` lists, and its moduli.
fn listed(
    spec: &Spec,
    source: &Published,
    origin: &str,
    first: Option<usize>,
    notices: &mut Vec<String>,
) -> Result<(Vec<BigInt>, Moduli)> {
    let mut vector = source.vector.clone();
    if let Some(first) = first {
        if first > vector.len() {
            refuse!("-d is {first}, but the vector has only {} components", vector.len());
        }
        vector.truncate(first);
    }
    if spec.points.is_none() && spec.levels.is_none() {
        source.doubt(None).map_err(|error| error.about(origin))?;
    }
    let moduli = Moduli::of(spec, source.modulus.as_ref(), origin)?;
    let Some(top) = moduli.top() else { return Ok((vector, moduli)) };
    notices.extend(source.doubt(Some(&top)).map_err(|error| error.about(origin))?);
    let remedy = "if it is the modulus or a header, leave it out";
    notices.extend(vanishing(&vector, &moduli, remedy));
    for component in vector.iter_mut().filter(|component| component.is_negative()) {
        *component = component.mod_floor(&top);
    }
    if let Some(own) = source.modulus.as_ref().map(Power::value)
        && !own.is_multiple_of(&top)
    {
        notices.push(format!(
            "the vector was published for {own} points, and {top} does not divide that"
        ));
    }
    Ok((vector, moduli))
}

/// (1, a, a², …) modulo the largest modulus, and the moduli.
fn korobov(
    spec: &Spec,
    multiplier: &BigInt,
    dimension: Option<usize>,
    notices: &mut Vec<String>,
) -> Result<(Vec<BigInt>, Moduli)> {
    let Some(dimension) = dimension else {
        refuse!("--korobov needs the number of coordinates; add -d D");
    };
    let moduli = Moduli::of(spec, None, "--korobov")?;
    let Some(top) = moduli.top() else { return Ok((vec![BigInt::one(); dimension], moduli)) };
    let powers =
        successors(Some(BigInt::one()), |power| Some((power * multiplier).mod_floor(&top)));
    let vector: Vec<_> = powers.take(dimension).collect();
    let remedy = "take a multiplier that is coprime to the modulus";
    notices.extend(vanishing(&vector, &moduli, remedy));
    Ok((vector, moduli))
}

/// A notice if some components are 0 modulo a modulus that is measured.
fn vanishing(vector: &[BigInt], moduli: &Moduli, remedy: &str) -> Option<String> {
    let measured = moduli.measured();
    let mut moduli = measured.members().map(|level| moduli.base.pow(level as u32));
    let least = moduli.next()?;
    let mut zeros = vector.iter().zip(1..).filter(|(value, _)| value.is_multiple_of(&least));
    let (value, place) = zeros.next()?;
    let modulus = moduli.take_while(|it| value.is_multiple_of(it)).last().unwrap_or(least.clone());
    let others = match zeros.count() {
        0 => String::new(),
        count => format!(" ({} components are 0 modulo {least})", count + 1),
    };
    Some(format!(
        "component {place} is {value}, which is 0 modulo {modulus}{others}: with that many points \
         its coordinate is always 0; {remedy}"
    ))
}
