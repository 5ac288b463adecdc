//! The projections of a rank-1 lattice, level by level, for both kinds of lattice.

use rug::Integer;

use crate::certificate::{Ranges, SquareLevel};
use crate::error::Result;
use crate::prove::arithmetic::rounding::{Located, Measured, quotient};
use crate::prove::geometry::planar::{DualLattice, worst_level};
use crate::prove::geometry::{Domain, Hole, Model};
use crate::prove::pick;
use crate::prove::spelling::{Level, Speller};

/// The lattice of one level.
#[derive(Clone)]
pub struct Stage {
    pub level: u32,
    pub modulus: Integer,
    /// Least residues.
    pub vector: Vec<Integer>,
}

/// The stages of one design to measure on the torus and in the square, ascending.
pub struct Tower {
    pub torus: Vec<Stage>,
    shared: Vec<Level>,
    square: Vec<Stage>,
    digits: u32,
}

impl Tower {
    pub fn new(
        base: &Integer,
        mut stages: Vec<Stage>,
        (torus, square): (&Ranges, Option<&Ranges>),
        digits: u32,
    ) -> Self {
        let in_square =
            |stage: &&Stage| square.is_some_and(|list| list.contains(stage.level.into()));
        let square = stages.iter().filter(in_square).cloned().collect();
        stages.retain(|stage| torus.contains(stage.level.into()));
        let shared =
            stages.iter().map(|stage| Level::new(stage.level, base, &stage.modulus, digits));
        Self { shared: shared.collect(), torus: stages, square, digits }
    }

    /// The items of the JSON list `periodic` of `pair`, each after `indent`.
    pub fn write_periodic(&self, pair: [usize; 2], indent: &str, out: &mut Vec<u8>) {
        let (mut dual, mut speller) = (DualLattice::whole(), Speller::new(self.digits));
        for (stage, level) in self.torus.iter().zip(&self.shared) {
            dual.refine(pick(&stage.vector, pair), &stage.modulus);
            out.extend_from_slice(indent.as_bytes());
            speller.write(level, &dual, out);
            out.push(b',');
        }
        out.pop();
    }

    /// Of a pair whose points do not collide.
    pub fn worst_periodic(&self, pair: [usize; 2]) -> Located {
        let top = &self.torus[self.torus.len() - 1];
        let levels = self.torus.iter().map(|stage| (stage.level, &stage.modulus));
        worst_level(pair, pick(&top.vector, pair), levels, self.digits)
    }

    /// The entries of `pair` in the square, and the worst ratio among them.
    pub fn euclidean(&self, pair: [usize; 2]) -> Result<(Vec<SquareLevel>, Option<Located>)> {
        let (mut entries, mut ratios) = (Vec::new(), Vec::new());
        for stage in &self.square {
            let (entry, ratio) = in_square(stage, pair, self.digits)
                .map_err(|error| error.about(format!("level {}", stage.level)))?;
            entries.push(entry);
            ratios.push(Located { level: Some(stage.level), ..Located::new(ratio, pair) });
        }
        Ok((entries, Located::greatest(ratios)))
    }
}

fn in_square(stage: &Stage, pair: [usize; 2], digits: u32) -> Result<(SquareLevel, Measured)> {
    let dual = DualLattice::of(pick(&stage.vector, pair), &stage.modulus);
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
        hole: position.each_ref().map(quotient),
    };
    Ok((entry, ratio))
}
