//! The problem of any rank-1 lattice: its vector, and the moduli to measure it at.

use std::path::Path;

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::Signed;

use super::files::text::{located, name};
use super::files::vector::{Power, Published, parse_components, read_vector};
use super::numbers::{parse_integer, parse_list, parse_within};
use super::primes::is_prime;
use super::spec::{Spec, flag};
use super::wording::refuse;
use crate::certificate::limits::{MODULUS_BITS, PRIME_DIGITS, VECTOR_LENGTH};
use crate::certificate::{Flag, Integer, LatticeProblem, Ranges};
use crate::error::Result;

pub fn problem(spec: &Spec, folder: &Path, notices: &mut Vec<String>) -> Result<LatticeProblem> {
    let first = flag("-d", &spec.dimension, |text| parse_within(text, 2, VECTOR_LENGTH))?;
    let digits = spec.digits()?;
    let source = source(spec, folder, notices)?;
    let (mut vector, published) = (source.vector.clone(), source.modulus.as_ref());
    if let Some(first) = first {
        if first > vector.len() {
            refuse!("-d is {first}, but the vector has only {} components", vector.len());
        }
        vector.truncate(first);
    }
    let file = spec.file.as_deref().map_or("--vector".to_owned(), name);
    if spec.points.is_none() && spec.levels.is_none() {
        source.doubt(None).map_err(|error| error.about(&file))?;
    }
    let (base, levels, euclidean) = moduli(spec, published, &file)?;
    // Past this, the limits refuse the problem.
    let top = levels.with(euclidean.as_ref()).last().saturating_mul((base.bits() - 1).into());
    if top <= u128::from(MODULUS_BITS) {
        let measured = levels.with(euclidean.as_ref());
        let top = base.pow(measured.top());
        notices.extend(source.doubt(Some(&top)).map_err(|error| error.about(&file))?);
        notices.extend(vanishing(&vector, &base, &measured));
        for component in vector.iter_mut().filter(|component| component.is_negative()) {
            *component = component.mod_floor(&top);
        }
        if let Some(own) = published.map(Power::value)
            && !own.is_multiple_of(&top)
        {
            notices.push(format!(
                "the vector was published for {own} points, and {top} does not divide that"
            ));
        }
    }
    let vector = vector.iter().map(Integer::from).collect();
    Ok(LatticeProblem {
        vector,
        base: (&base).into(),
        levels,
        euclidean,
        digits,
        brief: Flag::when(spec.brief),
    })
}

/// A notice if some components are 0 modulo a modulus that is measured.
fn vanishing(vector: &[BigInt], base: &BigInt, levels: &Ranges) -> Option<String> {
    let mut moduli = levels.members().map(|level| base.pow(level as u32));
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
         its coordinate is always 0; if it is the modulus or a header, leave it out"
    ))
}

fn source(spec: &Spec, folder: &Path, notices: &mut Vec<String>) -> Result<Published> {
    match (&spec.file, flag("--vector", &spec.vector, parse_components)?) {
        (None, Some(vector)) => Ok(Published::bare(vector)),
        (Some(path), None) => {
            let path = located(folder, path);
            read_vector(&path, notices).map_err(|error| error.about(name(&path)))
        }
        (None, None) => refuse!("the generating vector is missing; give a FILE or --vector 1,8"),
        (Some(_), Some(_)) => refuse!("give a FILE or --vector, not both"),
    }
}

fn parse_modulus(text: &str) -> Result<BigInt> {
    let modulus = parse_integer(text)?;
    if modulus < 2.into() {
        refuse!("it must be at least 2, not {modulus}");
    }
    Ok(modulus)
}

/// The base, the levels on the torus and the levels in the square.
fn moduli(
    spec: &Spec,
    published: Option<&Power>,
    file: &str,
) -> Result<(BigInt, Ranges, Option<Ranges>)> {
    let points = flag("--points", &spec.points, parse_modulus)?;
    let base = flag("--base", &spec.base, parse_modulus)?;
    let single = match (points, flag("--levels", &spec.levels, parse_list)?, published) {
        (Some(_), Some(_), _) => refuse!("give --points or --levels, not both"),
        (None, Some(levels), _) => {
            let own = published.filter(|power| power.level > 1).map(|power| power.base.clone());
            let square = spec.square(Some(&levels))?;
            return Ok((base.or(own).unwrap_or(2.into()), levels, square));
        }
        _ if base.is_some() => refuse!("--base goes with --levels; add them, or leave it out"),
        (Some(points), None, _) => {
            let power = Power::of(&points);
            let prime =
                Integer::from(&power.base).digits() <= PRIME_DIGITS && is_prime(&power.base);
            if prime { power } else { Power { base: points, level: 1 } }
        }
        (None, None, Some(power)) => power.clone(),
        (None, None, None) => refuse!(
            "{file} holds no modulus; give the number of points with --points N, \
             or --levels 10..20 for powers of 2"
        ),
    };
    let square = single_square(spec, &single)?;
    Ok((single.base.clone(), single.levels(), square))
}

/// With one modulus, `--euclidean` names that size, or levels of a file's own modulus.
fn single_square(spec: &Spec, single: &Power) -> Result<Option<Ranges>> {
    let (modulus, own) = (single.value(), single.levels());
    if spec.euclidean.as_deref().is_some_and(|text| parse_integer(text).is_ok_and(|n| n == modulus))
    {
        return Ok(Some(own));
    }
    let square = spec.square(Some(&own))?;
    if let Some(list) = square.as_ref().filter(|&list| *list != own)
        && (spec.points.is_some() || list.last() > own.last())
    {
        refuse!(
            "--euclidean {list} does not name this lattice, which has {modulus} points; \
             use a bare --euclidean, or --levels to measure several sizes"
        );
    }
    Ok(square)
}
