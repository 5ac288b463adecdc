//! The search for a deepest hole: boxes are cut until none can hold one that is much deeper.

use super::shape::{Goal, Precision};
use crate::advice::explorer::{Cuboid, Explorer, Verdict};
use crate::error::{Error, Result};
use crate::work::Work;

/// A side is halved fewer times than this before doubles run out of digits.
const DEEPEST: usize = 2000;

#[derive(Clone)]
pub struct Hole {
    pub place: Vec<f64>,
    pub depth: f64,
}

/// A search, and the deepest hole that it has met.
pub struct Search {
    pub goal: Goal,
    pub precision: Precision,
    pub best: Hole,
}

impl Search {
    /// A box is settled when no point of it is deeper than this. The checker is given more.
    pub fn radius(&self) -> f64 {
        match self.goal {
            Goal::Deepest => self.best.depth + self.precision.width(self.best.depth) / 2.0,
            Goal::Deeper(radius) => radius - self.precision.width(radius) / 16.0,
        }
    }

    /// Whether it has a hole that is deep enough to stop at.
    pub fn is_met(&self) -> bool {
        match self.goal {
            Goal::Deepest => false,
            Goal::Deeper(radius) => self.best.depth > radius - self.precision.width(radius) / 4.0,
        }
    }

    pub fn result(self) -> Option<Hole> {
        (matches!(self.goal, Goal::Deepest) || self.is_met()).then_some(self.best)
    }

    /// Settles all of `region`, unless the goal is met first. It stops and returns a place that
    /// is farther than `reach` from the sites, where the explorer cannot tell the depth.
    pub fn settle(
        &mut self,
        explorer: &mut Explorer,
        region: &Cuboid,
        reach: f64,
        work: &mut Work,
    ) -> Result<Option<Vec<f64>>> {
        let mut open = vec![(region.clone(), 0, 1.0)];
        let mut settled = 0.0;
        while let Some((cuboid, depth, share)) = open.pop().filter(|_| !self.is_met()) {
            let (verdict, (axis, place)) = explorer.examine(&cuboid, depth, self.radius());
            work.add(explorer.take_steps())?;
            let mut is_upper_first = false;
            match verdict {
                Verdict::Settled => {
                    settled += share;
                    work.keep_pace(settled)?;
                    continue;
                }
                Verdict::Probe(depth) if depth > reach => return Ok(Some(explorer.probe())),
                Verdict::Probe(depth) => {
                    let probe = explorer.probe();
                    is_upper_first = probe[axis] > place;
                    if depth > self.best.depth {
                        self.best = Hole { place: probe, depth };
                    }
                }
                Verdict::Open => {}
            }
            if depth >= DEEPEST {
                return Err(Error::input(
                    "doubles cannot settle a box; ask for a coarser --tolerance",
                ));
            }
            let (mut first, mut second) = (cuboid.clone(), cuboid);
            (first.high[axis], second.low[axis]) = (place, place);
            if is_upper_first {
                std::mem::swap(&mut first, &mut second);
            }
            open.extend([second, first].map(|half| (half, depth + 1, share / 2.0)));
        }
        Ok(None)
    }
}
