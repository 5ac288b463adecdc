//! The projections of a rank-1 lattice, level by level, for both kinds of lattice.

use rug::Integer;

use super::geometry::{Domain, Hole, Model};
use super::planar::DualLattice;
use super::rounding::{Located, Measured, Speller};
use super::{pick, write};
use crate::certificate::{Ranges, SquareLevel, TorusLevel};
use crate::error::Result;

/// The lattice of one level.
pub struct Stage {
    pub level: u32,
    pub base: Integer,
    pub modulus: Integer,
    /// Least residues.
    pub vector: Vec<Integer>,
    pub speller: Speller,
}

/// The entries of one pair, with the worst ratio of each list.
#[derive(Default)]
pub struct Levels {
    pub periodic: Vec<TorusLevel>,
    pub euclidean: Vec<SquareLevel>,
    pub worst_periodic: Option<Located>,
    pub worst_euclidean: Option<Located>,
}

/// Ascending stages of one design, and which of them to measure where.
pub struct Tower<'a> {
    pub stages: Vec<Stage>,
    pub torus: &'a Ranges,
    pub square: Option<&'a Ranges>,
    pub digits: u32,
}

impl Tower<'_> {
    pub fn measure(&self, pair: [usize; 2]) -> Result<Levels> {
        let (mut levels, mut dual) = (Levels::default(), DualLattice::whole());
        for stage in &self.stages {
            let level = stage.level;
            let keep = |worst: &mut Option<Located>, value: Measured| {
                let next = Located { level: Some(level), ..Located::new(value, pair) };
                *worst = Located::greatest(worst.take().into_iter().chain([next]));
            };
            dual.refine(pick(&stage.vector, pair), &stage.modulus);
            if self.torus.contains(level.into()) {
                let [separation, covering, ratio] =
                    dual.radii(&stage.base, self.digits, &stage.speller);
                levels.periodic.push(TorusLevel {
                    level,
                    basis: dual.basis.each_ref().map(|row| row.each_ref().map(write)),
                    separation: separation.enclosure,
                    covering: covering.enclosure,
                    mesh_ratio: ratio.enclosure.clone(),
                });
                keep(&mut levels.worst_periodic, ratio);
            }
            if self.square.is_some_and(|square| square.contains(level.into())) {
                let (entry, ratio) = in_square(stage, pair, &dual, self.digits)
                    .map_err(|error| error.about(format!("level {level}")))?;
                levels.euclidean.push(entry);
                keep(&mut levels.worst_euclidean, ratio);
            }
        }
        Ok(levels)
    }
}

fn in_square(
    stage: &Stage,
    pair: [usize; 2],
    dual: &DualLattice,
    digits: u32,
) -> Result<(SquareLevel, Measured)> {
    let mut model = Model::new(pick(&stage.vector, pair), &stage.modulus);
    let distinct = dual.determinant().to_u128().expect("within the limits");
    let (closest, apart) = if stage.modulus == distinct {
        let closest = model.closest(distinct, Domain::Square)?;
        (closest.indices, closest.square)
    } else {
        ([0, distinct], Integer::new())
    };
    let [x, y, w] = dual.hole();
    let periodic = Hole::beside(
        &[0.into(), 0.into()],
        [x * &stage.modulus, y * &stage.modulus, w],
        &stage.modulus,
    );
    let Hole { position, square } = model.deepest_in_square(distinct, periodic)?;
    let (above, below) = square.into_numer_denom();
    let area = stage.modulus.clone().square();
    let ratio = match apart == 0 {
        true => Measured::infinite(),
        false => Measured::root(above.clone() * 4u8, below.clone() * &apart, digits),
    };
    let entry = SquareLevel {
        level: stage.level,
        separation: Measured::root(apart, area.clone() * 4u8, digits).enclosure,
        covering: Measured::root(above, below * area, digits).enclosure,
        mesh_ratio: ratio.enclosure.clone(),
        closest: closest.map(Into::into),
        hole: position.map(|part| stage.speller.quotient(part.numer(), part.denom())),
    };
    Ok((entry, ratio))
}
