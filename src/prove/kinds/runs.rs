//! The runs of one pair of a Kronecker design.

use crate::certificate::{Flag, Metric, Ranges, Run};
use crate::error::Result;
use crate::prove::arithmetic::decimal::truncated;
use crate::prove::arithmetic::rounding::{Located, Measured};
use crate::prove::geometry::{Closest, Hole, Listing, Model};

/// Splits `sizes` where the separation falls, and measures the first size of each part.
pub fn runs(
    mut model: Model,
    pair: [usize; 2],
    sizes: Option<&Ranges>,
    metric: Metric,
    digits: u32,
    brief: Option<Flag>,
) -> Result<Listing<Run>> {
    let mut measured = Vec::new();
    for (span, closest) in sizes.map_or(Ok(Vec::new()), |sizes| model.spans(sizes, metric))? {
        let (entry, ratio) = run(&mut model, span, &closest, metric, digits)
            .map_err(|error| error.about(format!("size {}", span[0])))?;
        measured.push((entry, Located { size: Some(span[0]), ..Located::new(ratio, pair) }));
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
    let periodic = model.deepest_on_torus(size)?;
    let Hole { position, square } = if metric == Metric::Euclidean {
        model.deepest_in_square(size, periodic)?
    } else {
        periodic
    };
    let (above, below) = square.into_numer_denom();
    let area = model.modulus.clone().square();
    let ratio =
        Measured::near_root(&(above.clone() * 4u8), &(below.clone() * &closest.square), digits);
    // h is at least 1/(2√N), so this moves the hole by far less than the enclosure is wide.
    let places = digits + 8 + size.ilog10() / 2;
    let entry = Run {
        size: size.into(),
        through: through.into(),
        separation: Measured::near_root(&closest.square, &(area.clone() * 4u8), digits).enclosure,
        covering: Measured::near_root(&above, &(below * area), digits).enclosure,
        mesh_ratio: ratio.enclosure.clone(),
        closest: closest.indices.map(Into::into),
        hole: position.map(|part| truncated(part.numer(), part.denom(), places)),
    };
    Ok((entry, ratio))
}
