//! One random walk among sets of sound coordinates whose pairs all stay under a limit.
//!
//! A random candidate joins the set if it clashes with no member, and replaces a member if it
//! clashes with that one alone. A full set is the best so far: the limit falls below its worst
//! ratio, and the members that now clash leave.

use num_integer::Integer;

use super::coordinate::{Coordinate, Sizes};
use super::pair::Returns;
use super::slabs::Slabs;
use crate::random::SplitMix;

/// The limit of a walk at its start. Nearly every pair is under it.
const FIRST_LIMIT: f64 = 1e6;
/// Each design must beat the last by this factor.
const GAIN: f64 = 0.995;
/// A walk reports this many times.
pub const STAGES: u64 = 64;
/// The work of drawing a candidate, and of starting on a pair.
const DRAW_WORK: u64 = 20;
const PAIR_WORK: u64 = 12;

/// What all walks share.
pub struct Task {
    pub dimension: usize,
    pub sizes: Sizes,
    pub height: u64,
    pub slabs: Slabs,
    /// How long each goes on, in units of one multiple of a step.
    pub work: u64,
}

#[derive(Clone, Debug)]
pub struct Found {
    pub coordinates: Vec<Coordinate>,
    /// The worst ratio, in doubles. It proves nothing.
    pub ratio: f64,
}

struct Member {
    returns: Returns,
    /// Its ratio with each member, in their order, and 0 with itself.
    ratios: Vec<f64>,
}

impl Member {
    fn worst(&self) -> f64 {
        self.ratios.iter().copied().fold(0.0, f64::max)
    }
}

/// The one member that a candidate may replace.
#[derive(Default)]
struct Rival(Option<usize>);

impl Rival {
    /// Fails at a second clash.
    fn clash(&mut self, member: usize) -> Option<()> {
        self.0.replace(member).is_none().then_some(())
    }

    fn is(&self, member: usize) -> bool {
        self.0 == Some(member)
    }
}

struct Walk<'a> {
    task: &'a Task,
    random: SplitMix,
    members: Vec<Member>,
    limit: f64,
    work: u64,
    /// For the present candidate: each member, and the guess at their ratio.
    guesses: Vec<(usize, f64)>,
}

/// The best design that the walk from `seed` meets. `report` hears of the end of each stage.
pub fn walk(task: &Task, seed: u64, report: impl Fn()) -> Found {
    let mut walk = Walk {
        task,
        random: SplitMix(seed),
        members: Vec::new(),
        limit: FIRST_LIMIT,
        work: 0,
        guesses: Vec::new(),
    };
    let mut best = loop {
        if let Some(found) = walk.step() {
            break found;
        }
    };
    for stage in 1..=STAGES {
        while walk.work < stage * (task.work / STAGES) {
            best = walk.step().unwrap_or(best);
        }
        report();
    }
    best
}

impl Walk<'_> {
    /// Tries one candidate, and returns the design if that completes one.
    fn step(&mut self) -> Option<Found> {
        self.work += DRAW_WORK;
        let candidate = Coordinate::draw(&mut self.random, self.task.height);
        let mut rival = Rival::default();
        self.screen(&candidate, &mut rival)?;
        let is_direction = candidate.a.gcd(&candidate.b) == 1;
        if !is_direction || !self.task.slabs.is_sound_alone(&candidate, &mut self.work) {
            return None;
        }
        let ratios = self.measure(&candidate, &mut rival)?;
        self.test_triples(&candidate, &mut rival)?;
        self.insert(candidate, ratios);
        if let Rival(Some(member)) = rival {
            self.remove(member);
        }
        (self.members.len() == self.task.dimension).then(|| self.harvest())
    }

    /// Most candidates end here, at a small part of the cost of measuring them.
    fn screen(&mut self, candidate: &Coordinate, rival: &mut Rival) -> Option<()> {
        self.guesses.clear();
        for (index, member) in self.members.iter().enumerate() {
            self.work += PAIR_WORK;
            match member.returns.guess(candidate, self.limit, &mut self.work) {
                guess if guess < self.limit => self.guesses.push((index, guess)),
                _ => rival.clash(index)?,
            }
        }
        Some(())
    }

    /// Its ratio with each member but the rival. The likeliest to clash go first.
    fn measure(&mut self, candidate: &Coordinate, rival: &mut Rival) -> Option<Vec<f64>> {
        self.guesses.sort_by(|one, other| other.1.total_cmp(&one.1));
        let mut ratios = vec![0.0; self.members.len()];
        for &(index, _) in &self.guesses {
            match self.members[index].returns.ratio(candidate, self.limit, &mut self.work) {
                Some(ratio) => ratios[index] = ratio,
                None => rival.clash(index)?,
            }
        }
        Some(ratios)
    }

    fn test_triples(&mut self, candidate: &Coordinate, rival: &mut Rival) -> Option<()> {
        for (second, later) in self.members.iter().enumerate() {
            for (first, earlier) in self.members[..second].iter().enumerate() {
                let three = [&earlier.returns.coordinate, &later.returns.coordinate, candidate];
                let stays = !rival.is(first) && !rival.is(second);
                if stays && !self.task.slabs.is_sound(three, &mut self.work) {
                    rival.clash(first)?;
                }
            }
        }
        Some(())
    }

    fn insert(&mut self, coordinate: Coordinate, mut ratios: Vec<f64>) {
        for (member, &ratio) in self.members.iter_mut().zip(&ratios) {
            member.ratios.push(ratio);
        }
        ratios.push(0.0);
        let returns = Returns::new(coordinate, self.task.sizes, &mut self.work);
        self.members.push(Member { returns, ratios });
    }

    fn remove(&mut self, index: usize) {
        self.members.remove(index);
        for member in &mut self.members {
            member.ratios.remove(index);
        }
    }

    /// Takes the design from a full set, and goes on under a lower limit.
    fn harvest(&mut self) -> Found {
        let coordinates = self.members.iter().map(|member| member.returns.coordinate).collect();
        let ratio = self.members.iter().map(Member::worst).fold(0.0, f64::max);
        self.limit = GAIN * ratio;
        while let Some(index) = self.members.iter().position(|member| member.worst() >= self.limit)
        {
            self.remove(index);
        }
        Found { coordinates, ratio }
    }
}
