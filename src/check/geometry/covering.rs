//! The upper bound on a covering radius. It costs far more than any other rule, so it is proved last.

use crate::certificate::Metric;
use crate::check::arithmetic::fraction::Fraction;
use crate::check::geometry::points::Points;
use crate::check::geometry::square::covers_frame;
use crate::check::geometry::torus;
use crate::check::rejection::{At, Checked, Place, Rejection, Rule};
use crate::check::work::Budget;
use crate::check::workers::Workers;

/// More than (1 + √2)², the factor by which h² can exceed h_per² (Lemma 4).
pub const SQUARE_OVER_TORUS: u8 = 6;

/// An open obligation: discs of squared radius `square` about the first `size` points cover the
/// torus or the square.
pub struct Covering {
    pub points: Points,
    pub size: u128,
    pub square: Fraction,
    pub metric: Metric,
    /// Whether the discs are known to cover the torus, as they are for a lattice by Lemma 5.
    pub covers_torus: bool,
    pub claim: Claim,
    pub place: Place,
}

/// What a covering is to prove.
pub enum Claim {
    /// No hole is deeper than the one that is named.
    DeepestHole,
    /// The ratio is at most this stored number.
    RatioAtMost(String),
}

/// Those of each pair.
pub type Coverings = Vec<Vec<Covering>>;

impl Covering {
    pub fn prove(&self, workers: Workers) -> Checked {
        let verdict = match self.holds(&mut Budget::of_model(workers)) {
            Ok(true) => return Ok(()),
            Ok(false) => self.claim.unproved(&self.points, &self.square),
            Err(past_a_limit) => past_a_limit,
        };
        Err(verdict).at(self.place.measured(self.metric))
    }

    fn holds(&self, budget: &mut Budget) -> Checked<bool> {
        let points = &mut self.points.clone();
        if self.square >= Fraction::whole(points.modulus.pow(2) * 2u8) {
            // One disc holds the whole square.
            return Ok(true);
        }
        if self.may_have_room() {
            let smaller = &self.square / SQUARE_OVER_TORUS;
            if torus::covers(points, self.size, &smaller, budget)? {
                return Ok(true);
            }
        }
        if !self.covers_torus && !torus::covers(points, self.size, &self.square, budget)? {
            return Ok(false);
        }
        match self.metric {
            Metric::Periodic => Ok(true),
            Metric::Euclidean => covers_frame(points, self.size, &self.square, budget),
        }
    }

    /// A radius that comes from the ratio of another size can be far above the true one. Its frame
    /// would then be needlessly wide, and Lemma 4 does without it.
    fn may_have_room(&self) -> bool {
        let is_from_a_ratio = matches!(self.claim, Claim::RatioAtMost(_));
        is_from_a_ratio && self.metric == Metric::Euclidean && !self.covers_torus
    }
}

impl Claim {
    pub fn unproved(&self, points: &Points, square: &Fraction) -> Rejection {
        match self {
            Self::DeepestHole => {
                let radius = points.length(square);
                Rule::DeepestHole.broken(format!("some hole has a radius above {radius}"))
            }
            Self::RatioAtMost(hi) => {
                Rule::Worst.broken(format!("the ratio is not proved at most {hi}"))
            }
        }
    }
}
