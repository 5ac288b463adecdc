//! The projections of a rank-1 lattice, level by level, for both kinds of lattice.

use rug::{Integer, Rational};

use crate::certificate::{Flag, Metric, Pair, Ranges, SquareLevel, TorusLevel};
use crate::error::Result;
use crate::prove::arithmetic::rounding::{Located, Measured, quotient};
use crate::prove::geometry::cell::Corner;
use crate::prove::geometry::planar::DualLattice;
use crate::prove::geometry::worst::worst_dual;
use crate::prove::geometry::{Hole, Listing, Model};
use crate::prove::work::Effort;
use crate::prove::{pick, write};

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
    base: Integer,
    pub torus: Vec<Stage>,
    square: Vec<Stage>,
    digits: u32,
    brief: Option<Flag>,
}

impl Tower {
    pub fn new(
        base: &Integer,
        mut stages: Vec<Stage>,
        (torus, square): (&Ranges, Option<&Ranges>),
        digits: u32,
        brief: Option<Flag>,
    ) -> Self {
        let in_square =
            |stage: &&Stage| square.is_some_and(|list| list.contains(stage.level.into()));
        let square = stages.iter().filter(in_square).cloned().collect();
        stages.retain(|stage| torus.contains(stage.level.into()));
        Self { base: base.clone(), torus: stages, square, digits, brief }
    }

    pub fn periodic(&self, pair: Pair) -> Listing<TorusLevel> {
        if self.brief.is_some() {
            let top = &self.torus[self.torus.len() - 1];
            let levels: Vec<_> =
                self.torus.iter().map(|stage| (stage.level, &stage.modulus)).collect();
            let (place, dual) = worst_dual(pick(&top.vector, pair), &self.base, &levels);
            return Listing::new(vec![self.on_torus(pair, &self.torus[place], &dual)], None);
        }
        let mut dual = DualLattice::whole();
        let measured = self.torus.iter().map(|stage| {
            dual.refine(pick(&stage.vector, pair), &stage.modulus);
            self.on_torus(pair, stage, &dual)
        });
        Listing::new(measured.collect(), None)
    }

    fn on_torus(&self, pair: Pair, stage: &Stage, dual: &DualLattice) -> (TorusLevel, Located) {
        let [separation, covering, ratio] = dual.radii(self.digits);
        let entry = TorusLevel {
            level: stage.level,
            basis: dual.basis.each_ref().map(|row| row.each_ref().map(write)),
            separation: separation.enclosure,
            covering: covering.enclosure,
            mesh_ratio: ratio.enclosure.clone(),
        };
        (entry, Located::at_level(ratio, pair, stage.level))
    }

    pub fn euclidean(&self, pair: Pair, effort: Effort) -> Result<Listing<SquareLevel>> {
        let mut measured = Vec::new();
        for stage in &self.square {
            let (entry, ratio) = in_square(stage, pair, self.digits, effort)
                .map_err(|error| error.about(format!("level {}", stage.level)))?;
            measured.push((entry, Located::at_level(ratio, pair, stage.level)));
        }
        Ok(Listing::new(measured, self.brief))
    }
}

fn in_square(
    stage: &Stage,
    pair: Pair,
    digits: u32,
    effort: Effort,
) -> Result<(SquareLevel, Measured)> {
    let dual = DualLattice::of(pick(&stage.vector, pair), &stage.modulus);
    let mut model = Model::new(pick(&stage.vector, pair), &stage.modulus, effort);
    let distinct = dual.determinant().to_u128().expect("within the limits");
    let (closest, apart) = if stage.modulus == distinct {
        let closest = model.closest(distinct, Metric::Euclidean)?;
        (closest.indices, closest.square)
    } else {
        ([0, distinct], Integer::new())
    };
    let [x, y, w] = dual.hole();
    let corner = Corner::new([x * &stage.modulus, y * &stage.modulus, w]);
    let periodic = Hole::beside(&[0.into(), 0.into()], corner, &stage.modulus);
    let Hole { position, square } = model.deepest_in_square(distinct, periodic, Rational::ONE)?;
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
