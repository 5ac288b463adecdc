//! What to change in a design when a claim lies inside its enclosure.

use super::claimed::Claimed;
use super::measure::Proved;
use super::value::Value;
use crate::certificate::limits::projections::TOLERANCE_DIGITS;
use crate::certificate::{Radius, Rational, limits};
use crate::check::Fraction;
use crate::report::{Gauge, Text, text};

/// So many digits add nothing to the width that the least tolerance leaves.
const AMPLE_DIGITS: u32 = 20;

/// For a claim about these `designs` that prints `printed` digits.
pub fn remedy(quantity: Claimed, designs: &[&Proved], printed: u32) -> Text {
    let digits = designs.iter().map(|own| own.digits()).min().expect("a claim has a design");
    let radius = quantity.radius().map(|(_, radius)| radius);
    let is_ratio = radius == Some(Radius::MeshRatio);
    let has_covering = is_ratio || radius == Some(Radius::Covering);
    let mut tolerances = designs.iter().filter_map(|own| Some((own, tolerance(own)?))).peekable();
    if !has_covering || tolerances.peek().is_none() {
        return more_digits(digits, printed);
    }
    let finer = tolerances.find_map(|(own, tolerance)| finer_than(tolerance, own));
    let keys = [
        finer.map(|finer| format!("tolerance = {finer}")),
        (is_ratio && digits < AMPLE_DIGITS).then(|| format!("digits = {AMPLE_DIGITS}")),
    ];
    match keys.into_iter().flatten().map(Text::code).collect::<Vec<_>>() {
        keys if keys.is_empty() => {
            "inside the enclosure at the least tolerance; claim fewer digits, or a looser bound"
                .into()
        }
        keys => text!("inside the enclosure; try {} in the design", Text::joined(keys, " and ")),
    }
}

fn more_digits(now: u32, printed: u32) -> Text {
    if now >= limits::DIGITS {
        return "the enclosure cannot separate them at any --digits; they may be equal".into();
    }
    let more = (2 * now).max(printed + 10).clamp(20, limits::DIGITS);
    let key = Text::code(format!("digits = {more}"));
    text!("inside the enclosure; try --digits {} ({} in the design)", more, key)
}

/// That of its covering radii, which its digits do not narrow.
fn tolerance<'a>(design: &Proved<'a>) -> Option<&'a Rational> {
    design.kind.in_any_dimension()?.tolerance.as_ref()
}

/// The least tolerance of one digit that is within the limit, if it is below the present one.
fn finer_than(tolerance: &Rational, design: &Proved) -> Option<String> {
    let least = &Gauge::of(design.certificate).longest_side() / 10_u64.pow(TOLERANCE_DIGITS);
    let least = Value::of_fraction(&least).enclosure(1).hi;
    (Fraction::from(&least) < tolerance.into()).then(|| least.to_string())
}
