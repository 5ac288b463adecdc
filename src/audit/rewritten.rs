//! Why a certificate of canonical directions does not decide a claim about the stated ones.

use super::listing::Pair;
use crate::check::Verified;
use crate::input::{Change, Rewrites};
use crate::report::points::Design;
use crate::report::wording;

/// A longer list in a note would be of no use for copying.
const LIST_LENGTH: usize = 400;
/// The rewrites that one note names.
const NAMED: usize = 3;

/// The cause and the remedy, if a rewrite makes this `change` to `pair`, or else to any pair.
pub fn gap(
    verified: &Verified,
    rewrites: &Rewrites,
    change: Change,
    pair: Option<Pair>,
) -> Option<String> {
    let causes = rewrites.causes(change, pair);
    if causes.is_empty() {
        return None;
    }
    let effect = match change {
        Change::Mirrored => "a sign can change the Euclidean values, though not the periodic ones",
        Change::Scaled => "a common factor changes the points",
    };
    let directions = match short_list(&rewrites.directions()) {
        Some(list) => format!("directions = \"{list}\""),
        None => "the directions that the certificate has".to_owned(),
    };
    let as_lattice = as_lattice(verified, rewrites)
        .map(|keys| format!("; for the points as stated, write kind = \"lattice\", {keys}"));
    Some(format!(
        "{}, and {effect}; if the certified design is meant, write {directions}{}",
        wording::capped(&causes, NAMED, ", "),
        as_lattice.unwrap_or_default()
    ))
}

/// The keys of a `lattice` design that has the stated points at every measured level.
fn as_lattice(verified: &Verified, rewrites: &Rewrites) -> Option<String> {
    let design = Design::of(verified);
    let levels = design.measured.as_ref()?;
    let base = design.base()?;
    let (modulus, canonical) = verified.generating_vector(levels.top())?;
    let factors = rewrites.stated().iter().map(|stated| &stated.factor);
    let vector: Vec<_> = std::iter::zip(canonical, factors)
        .map(|(component, factor)| num_integer::Integer::mod_floor(&(component * factor), &modulus))
        .collect();
    Some(format!("vector = \"{}\", base = {base}, levels = \"{levels}\"", short_list(&vector)?))
}

fn short_list(items: &[impl std::fmt::Display]) -> Option<String> {
    Some(wording::capped(items, usize::MAX, ",")).filter(|list| list.len() <= LIST_LENGTH)
}
