//! Examines the boxes of one region, each with the sites and walls that its parent left it.

use super::simplex::{Outcome, Program};

/// A hole this much nearer to the radius than the bound of its box is where the box is cut. With
/// the hole at a corner, the bound is exact.
const NEAR_TIE: f64 = 0.05;

#[derive(Clone)]
pub struct Cuboid {
    pub low: Vec<f64>,
    pub high: Vec<f64>,
}

/// The half-space `normal`·x ≤ `offset`.
pub struct Wall {
    pub normal: Vec<f64>,
    pub offset: f64,
}

pub enum Verdict {
    /// `Explorer::weights` show that no point of the box is deeper than the radius.
    Settled,
    /// `Explorer::probe` is this far from the sites. Past the reach, it is only past the reach.
    Probe(f64),
    Open,
}

/// An axis, and a place on it.
pub type Cut = (usize, f64);

/// The sites and walls that matter in one box.
#[derive(Default)]
struct Relevant {
    sites: Vec<u32>,
    walls: Vec<u32>,
}

pub struct Explorer {
    dimension: usize,
    /// Their coordinates, one site after another.
    sites: Vec<f64>,
    walls: Vec<Wall>,
    /// A site that is farther than this from a box is dropped.
    reach: f64,
    /// Of all space, and then of each box on the way down to the last one examined.
    relevant: Vec<Relevant>,
    /// The position there of the last one.
    current: usize,
    centre: Vec<f64>,
    program: Program,
}

impl Explorer {
    pub fn new(dimension: usize, sites: Vec<f64>, walls: Vec<Wall>, reach: f64) -> Self {
        let site = |index: &u32| &sites[*index as usize * dimension..][..dimension];
        let mut distinct: Vec<_> = (0..(sites.len() / dimension) as u32).collect();
        distinct.sort_by(|a, b| site(a).partial_cmp(site(b)).expect("they are numbers"));
        distinct.dedup_by(|a, b| site(a) == site(b));
        let relevant = vec![Relevant { sites: distinct, walls: (0..walls.len() as u32).collect() }];
        let mut program = Program::default();
        program.columns.resize(dimension, Vec::new());
        Self { dimension, sites, walls, reach, relevant, current: 0, centre: Vec::new(), program }
    }

    /// Tries to settle a box that is `depth` cuts below the region, and says where to cut it.
    pub fn examine(&mut self, cuboid: &Cuboid, depth: usize, radius: f64) -> (Verdict, Cut) {
        let sides = cuboid.low.iter().zip(&cuboid.high);
        self.centre.clear();
        self.centre.extend(sides.clone().map(|(low, high)| (low + high) / 2.0));
        self.program.half_widths.clear();
        self.program.half_widths.extend(sides.map(|(low, high)| (high - low) / 2.0));
        let longest = greatest(self.program.half_widths.iter().copied());
        let halving = (longest, self.centre[longest]);

        let Some(nearest) = self.narrow(depth) else {
            self.program.solution = vec![0.0; self.dimension + 1];
            return (Verdict::Probe(f64::INFINITY), halving);
        };
        // The bound is t + |δ|², and with no walls t is not negative.
        let enough = radius * radius - square(&self.program.half_widths);
        if enough < 0.0 && self.walls.is_empty() {
            return (Verdict::Open, halving);
        }
        let start = self.pose(nearest);
        match self.program.solve(start, enough, radius) {
            Outcome::Low => (Verdict::Settled, halving),
            Outcome::Stalled => (Verdict::Open, halving),
            Outcome::High => {
                let (t, y) = self.program.solution.split_last().expect("it has t");
                let depth_square = t + square(y);
                let cut = self.cut(y, radius * radius - depth_square).unwrap_or(halving);
                (Verdict::Probe(depth_square.max(0.0).sqrt()), cut)
            }
        }
    }

    /// The bound exceeds the squared depth at y by Σ δᵢ² − yᵢ², so the greatest term is cut.
    fn cut(&self, y: &[f64], shortfall: f64) -> Option<Cut> {
        let half_widths = &self.program.half_widths;
        let terms = half_widths.iter().zip(y).map(|(half, y)| half * half - y * y);
        let axis = greatest(terms.clone());
        let is_tie = shortfall < NEAR_TIE * terms.sum::<f64>();
        let offset = if is_tie { y[axis] } else { 0.0 };
        (offset.abs() < 0.999 * half_widths[axis]).then(|| (axis, self.centre[axis] + offset))
    }

    /// After `Verdict::Settled`. An index counts the sites, and then the walls.
    pub fn weights(&self) -> Vec<(usize, f64)> {
        let Relevant { sites, walls } = &self.relevant[self.current];
        let index = |row: usize| match row.checked_sub(sites.len()) {
            None => sites[row] as usize,
            Some(wall) => self.sites.len() / self.dimension + walls[wall] as usize,
        };
        self.program.weights().map(|(row, weight)| (index(row), weight)).collect()
    }

    /// After `Verdict::Probe`.
    pub fn probe(&self) -> Vec<f64> {
        self.centre.iter().zip(&self.program.solution).map(|(centre, y)| centre + y).collect()
    }

    /// The work since the last call, in about as many multiplications.
    pub fn take_steps(&mut self) -> u64 {
        std::mem::take(&mut self.program.steps) as u64
    }

    /// Keeps the sites within reach of the box, and the walls that cut it. Returns the site that
    /// is nearest to its centre.
    fn narrow(&mut self, depth: usize) -> Option<u32> {
        self.current = depth + 1;
        if self.relevant.len() == self.current {
            self.relevant.push(Relevant::default());
        }
        let [parent, own] = self.relevant.get_disjoint_mut([depth, depth + 1]).expect("two");
        let (centre, half_widths) = (&self.centre, &self.program.half_widths);
        self.program.steps += (parent.sites.len() + parent.walls.len() + 16) * (self.dimension + 2);

        own.walls.clear();
        own.walls.extend(parent.walls.iter().filter(|&&wall| {
            let Wall { normal, offset } = &self.walls[wall as usize];
            let parts = normal.iter().zip(centre).zip(half_widths);
            parts.map(|((n, centre), half)| n * centre + n.abs() * half).sum::<f64>() > *offset
        }));

        own.sites.clear();
        let mut nearest = (None, f64::INFINITY);
        for &index in &parent.sites {
            let site = &self.sites[index as usize * self.dimension..][..self.dimension];
            let (mut to_centre, mut to_box) = (0.0, 0.0);
            for ((x, centre), half) in site.iter().zip(centre).zip(half_widths) {
                let gap = (x - centre).abs();
                let outside = if gap > *half { gap - half } else { 0.0 };
                to_centre += gap * gap;
                to_box += outside * outside;
            }
            if to_box <= self.reach * self.reach || !self.walls.is_empty() {
                own.sites.push(index);
                if to_centre < nearest.1 {
                    nearest = (Some(index), to_centre);
                }
            }
        }
        nearest.0
    }

    /// Drops the sites that are farther than `nearest` from every point of the box, and sets up
    /// the program for the others. Returns the row of `nearest`.
    fn pose(&mut self, nearest: u32) -> usize {
        let Self { dimension, sites, centre, program, .. } = self;
        let own = &mut self.relevant[self.current];
        let site = |index: u32| &sites[index as usize * *dimension..][..*dimension];
        let least: f64 = site(nearest).iter().zip(&*centre).map(|(x, c)| (x - c) * (x - c)).sum();
        program.steps += 2 * own.sites.len() * (*dimension + 2);
        program.limits.clear();
        own.sites.retain(|&index| {
            let (mut to_centre, mut gain) = (0.0, 0.0);
            let parts = site(index).iter().zip(site(nearest)).zip(&*centre);
            for (((x, rival), centre), half) in parts.zip(&program.half_widths) {
                to_centre += (x - centre) * (x - centre);
                gain += half * (x - rival).abs();
            }
            let may_be_nearest = to_centre - least <= 2.0 * gain;
            if may_be_nearest {
                program.limits.push(to_centre);
            }
            may_be_nearest
        });
        program.sites = own.sites.len();

        let walls = own.walls.iter().map(|&wall| &self.walls[wall as usize]);
        program.limits.extend(walls.clone().map(|wall| wall.offset - dot(&wall.normal, centre)));
        for (axis, column) in program.columns.iter_mut().enumerate() {
            column.clear();
            column.extend(own.sites.iter().map(|&index| 2.0 * (site(index)[axis] - centre[axis])));
            column.extend(walls.clone().map(|wall| wall.normal[axis]));
        }
        own.sites.iter().position(|&index| index == nearest).expect("it is kept")
    }
}

fn dot(first: &[f64], second: &[f64]) -> f64 {
    first.iter().zip(second).map(|(x, y)| x * y).sum()
}

pub fn square(vector: &[f64]) -> f64 {
    dot(vector, vector)
}

/// The position of the first of the greatest.
fn greatest(values: impl Iterator<Item = f64>) -> usize {
    let best = values.enumerate().reduce(|best, next| if next.1 > best.1 { next } else { best });
    best.expect("there is an axis").0
}
