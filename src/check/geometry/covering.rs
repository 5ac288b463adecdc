//! The upper bound on a covering radius. It costs far more than any other rule, so it is proved last.

use crate::check::arithmetic::fraction::Fraction;
use crate::check::geometry::points::{Domain, Points};
use crate::check::geometry::square::covers_frame;
use crate::check::geometry::torus;
use crate::check::geometry::work::Work;
use crate::check::rejection::{At, Checked, ensure};

/// An open obligation: discs of squared radius `square` about the first `size` points cover `domain`.
pub struct Covering {
    pub points: Points,
    pub size: u128,
    pub square: Fraction,
    pub domain: Domain,
    /// Whether the discs are known to cover the torus, as they are for a lattice by Lemma 5.
    pub covers_torus: bool,
    pub place: String,
}

/// Those of each pair.
pub type Coverings = Vec<Vec<Covering>>;

impl Covering {
    pub fn prove(&self) -> Checked {
        let (points, size, square) = (&mut self.points.clone(), self.size, &self.square);
        let (radius, work) = (points.length(square), &mut Work::new(&points.modulus));
        let mut rule = || {
            let covered = (self.covers_torus || torus::covers(points, size, square, work)?)
                && (self.domain == Domain::Torus || covers_frame(points, size, square, work)?);
            ensure!(covered, DeepestHole, "some hole has a radius above {radius}");
            Ok(())
        };
        rule().at(&self.place)
    }
}
