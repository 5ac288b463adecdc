//! The files of LDData and LatNet Builder, whose header holds the modulus.

use num_bigint::BigInt;
use num_traits::Zero;

use super::component::{column, single, whole};
use super::published::Published;
use crate::algebra::Power;
use crate::error::Result;
use crate::input::files::ledger::Ledger;
use crate::input::files::lines::Line;
use crate::input::numbers::parse_integer;

/// LDData and LatNet Builder: the dimension, the modulus, then one component a line.
pub fn with_header(data: &[Line], all: &[Line]) -> Result<Published> {
    let [dimension, modulus, components @ ..] = data else {
        return Err(data[0].error("the file ends inside its header, before the modulus"));
    };
    let vector = column(components)?;
    check_count(dimension, vector.len())?;
    let mut modulus = power(modulus, &single(modulus)?)?;
    for line in all.iter().filter(|line| line.remarks("parameters for a lattice")) {
        let range = line.comment.split_once("embedded from ").map(|(_, range)| range);
        if let Some((base, level)) = range.and_then(|range| range.split_once(" to ")) {
            modulus =
                embedded(line, whole(line.number, base)?, &whole(line.number, level)?, &modulus)?;
        }
    }
    Ok(Published::with_modulus(vector, modulus))
}

/// LatNet Builder 2020: `Ordinary Lattice - Modulus = N - Generating vector = [1, …]`.
pub fn builder_text(line: &Line, data: &[Line], ledger: &mut Ledger) -> Result<Published> {
    let is_another =
        |other: &&Line| other.number > line.number && other.data().starts_with("Ordinary");
    if let Some(another) = data.iter().find(is_another) {
        return Err(another.error("this is a second lattice; keep one in the file"));
    }
    let parts = line.data().split_once("Modulus =").and_then(|(_, rest)| {
        let (modulus, rest) = rest.split_once("- Generating vector =")?;
        Some((modulus.trim(), rest.trim().strip_prefix('[')?.strip_suffix(']')?))
    });
    let Some((modulus, list)) = parts else {
        return Err(line.error("expected `Modulus = N - Generating vector = [1, …]` on one line"));
    };
    ledger.skip_text(data.iter().filter(|other| other.number != line.number));
    let modulus = parse_integer(modulus).map_err(|error| error.at_line(line.number))?;
    let vector = list.split(',').map(|field| whole(line.number, field.trim()));
    Ok(Published::with_modulus(vector.collect::<Result<_>>()?, power(line, &modulus)?))
}

/// LatNet Builder 2020: `Ordinary`, modulus, dimension, base, level, components, merit, time.
pub fn builder_machine(data: &[Line], ledger: &mut Ledger) -> Result<Published> {
    let [_, modulus, dimension, base, level, rest @ ..] = data else {
        return Err(data[data.len() - 1].error("the file ends inside its header of five lines"));
    };
    let trailer = match modulus.comment {
        "" => rest.len().min(2),
        _ => rest
            .iter()
            .rev()
            .take_while(|line| line.remarks("merit") || line.remarks("time"))
            .count(),
    };
    let (components, trailer) = rest.split_at(rest.len() - trailer);
    ledger.skip_text(trailer);
    let vector = column(components)?;
    check_count(dimension, vector.len())?;
    let mut modulus = power(modulus, &single(modulus)?)?;
    if !single(level)?.is_zero() {
        modulus = embedded(base, single(base)?, &single(level)?, &modulus)?;
    }
    Ok(Published::with_modulus(vector, modulus))
}

fn power(line: &Line, value: &BigInt) -> Result<Power> {
    if *value < 2.into() {
        return Err(line.error(format!("the modulus must be at least 2, not {value}")));
    }
    Ok(Power::of(value))
}

/// The modulus of a rule that `line` says is embedded.
fn embedded(line: &Line, base: BigInt, level: &BigInt, modulus: &Power) -> Result<Power> {
    let power = u32::try_from(level).ok().filter(|level| modulus.level.is_multiple_of(*level));
    match power {
        Some(level) if modulus.base.pow(modulus.level / level) == base => Ok(Power { base, level }),
        _ => Err(line.error(format!(
            "the rule is embedded in base {base} up to level {level}, but its modulus is {}",
            modulus.value()
        ))),
    }
}

fn check_count(line: &Line, found: usize) -> Result<()> {
    let declared = single(line)?;
    if declared != found.into() {
        return Err(line.error(format!(
            "the header declares {declared} components, but the file holds {found}; \
                 it may be cut short or edited"
        )));
    }
    Ok(())
}
