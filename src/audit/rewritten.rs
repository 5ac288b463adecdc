//! Why a certificate of canonical directions does not decide a claim about the stated ones.

use crate::certificate::Projection;
use crate::check::Verified;
use crate::input::{Change, Rewrites};
use crate::report::points::Design;
use crate::report::{Text, text, wording};

/// A longer list in a note would be of no use for copying.
const LIST_LENGTH: usize = 400;
/// The rewrites that one note names.
const NAMED: usize = 3;

/// The cause and the remedy, if a rewrite makes this `change` to the projection, or else to any.
pub fn gap(
    verified: &Verified,
    rewrites: &Rewrites,
    change: Change,
    of: Option<&Projection>,
) -> Option<Text> {
    let causes = rewrites.causes(change, of);
    if causes.is_empty() {
        return None;
    }
    let effect = match change {
        Change::Mirrored => "a sign can change the Euclidean values, though not the periodic ones",
        Change::Scaled => "a common factor changes the points",
    };
    let directions = match short_list(rewrites.directions()) {
        Some(list) => Text::code(format!("directions = \"{list}\"")),
        None => "the directions that the certificate has".into(),
    };
    let as_lattice = as_lattice(verified, rewrites)
        .map(|keys| text!("; for the points as stated, write {}", Text::code(keys)));
    Some(text!(
        "{}, and {}; if the certified design is meant, write {}{}",
        wording::capped(causes.iter().map(ToString::to_string), NAMED),
        effect,
        directions,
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
    let vector = short_list(&vector)?;
    Some(format!(r#"kind = "lattice", vector = "{vector}", base = {base}, levels = "{levels}""#))
}

fn short_list(items: impl IntoIterator<Item: Into<Text>>) -> Option<String> {
    Some(Text::joined(items, ",").to_string()).filter(|list| list.len() <= LIST_LENGTH)
}
