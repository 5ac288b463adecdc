//! The runs of one pair of a Kronecker design.

use crate::certificate::{Enclosure, Flag, Metric, Pair, Ranges, Rational, Run};
use crate::error::Result;
use crate::prove::arithmetic::decimal::{power_of_ten, truncated};
use crate::prove::arithmetic::rounding::{Located, Measured};
use crate::prove::geometry::{Closest, Hole, Listing, Model};

/// Splits `sizes` where the separation falls, and measures the first size of each part. The sequence
/// repeats after `period` points, if there is one.
pub fn runs(
    mut model: Model,
    period: Option<u128>,
    pair: Pair,
    sizes: Option<&Ranges>,
    metric: Metric,
    digits: u32,
    brief: Option<Flag>,
) -> Result<Listing<Run>> {
    let ranges = sizes.map_or(&[][..], Ranges::ranges);
    let period = period.unwrap_or(u128::MAX);
    let mut measured = Vec::new();
    let distinct: Vec<_> =
        ranges.iter().map(|range| *range.start()..=period.min(*range.end())).collect();
    for (span, closest) in model.spans(&distinct, metric)? {
        let (entry, ratio) = run(&mut model, span, &closest, metric, digits)
            .map_err(|error| error.about(format!("size {}", span[0])))?;
        measured.push((entry, Located::at_size(ratio, pair, span[0])));
    }
    let colliding: Vec<_> = ranges.iter().filter(|range| *range.end() > period).collect();
    if !colliding.is_empty() {
        let (covering, hole, _) = deepest_hole(&mut model, period, metric, digits)
            .map_err(|error| error.about(format!("size {period}, after which it repeats")))?;
        for range in colliding {
            let size = (period + 1).max(*range.start());
            let entry = Run {
                size: size.into(),
                through: (*range.end()).into(),
                separation: Measured::root(0.into(), 1.into(), digits).enclosure,
                covering: covering.clone(),
                mesh_ratio: Measured::infinite().enclosure,
                closest: [0, period].map(Into::into),
                hole: hole.clone(),
            };
            measured.push((entry, Located::at_size(Measured::infinite(), pair, size)));
        }
    }
    Ok(Listing::new(measured, brief))
}

/// The entry for the sizes `size..=through`, which share `closest`, and its ratio.
pub fn run(
    model: &mut Model,
    [size, through]: [u128; 2],
    closest: &Closest,
    metric: Metric,
    digits: u32,
) -> Result<(Run, Measured)> {
    let (covering, hole, depth) = deepest_hole(model, size, metric, digits)?;
    let (above, below) = depth.into_numer_denom();
    let area = model.modulus.clone().square();
    let ratio = Measured::near_root(&(above * 4u8), &(below * &closest.square), digits);
    let entry = Run {
        size: size.into(),
        through: through.into(),
        separation: Measured::near_root(&closest.square, &(area * 4u8), digits).enclosure,
        covering,
        mesh_ratio: ratio.enclosure.clone(),
        closest: closest.indices.map(Into::into),
        hole,
    };
    Ok((entry, ratio))
}

/// The covering radius of `size` points, a deepest hole, and its squared depth in the model.
fn deepest_hole(
    model: &mut Model,
    size: u128,
    metric: Metric,
    digits: u32,
) -> Result<(Enclosure, [Rational; 2], rug::Rational)> {
    let slack = slack(digits);
    let periodic = model.deepest_on_torus(size, &slack)?;
    let Hole { position, square } = if metric == Metric::Euclidean {
        model.deepest_in_square(size, periodic, &slack)?
    } else {
        periodic
    };
    let area = model.modulus.clone().square();
    let covering = Measured::near_root(square.numer(), &(area * square.denom()), digits);
    // h is at least 1/(2√N), so this moves the hole by far less than the enclosure is wide.
    let places = digits + 8 + size.ilog10() / 2;
    let hole = position.map(|part| truncated(part.numer(), part.denom(), places));
    Ok((covering.enclosure, hole, square))
}

/// The factor by which the squared depth of a named hole may fall short. The format allows
/// 1 + 10^−(digits + 4), and cutting the hole to a decimal takes under a hundredth of that margin.
fn slack(digits: u32) -> rug::Rational {
    rug::Rational::from((99, &*power_of_ten(digits + 6))) + 1u8
}
