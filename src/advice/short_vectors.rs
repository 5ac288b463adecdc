//! Short vectors of a reduced basis, by Schnorr and Euchner's enumeration.

use super::reduction::Reduced;
use super::wide::Wide;

/// A vector is shorter than another only if its square is below this share of the other's.
const SHORTER: f64 = 1.0 - 1e-13;

/// Told the coefficients of a vector and its squared distance. Returns the square to stay below.
type Visitor<'a> = &'a mut dyn FnMut(&[i64], f64) -> f64;

struct Walk<'a> {
    slopes: Vec<Vec<f64>>,
    heights: Vec<f64>,
    /// The coefficients of the centre.
    centre: &'a [f64],
    coefficients: Vec<i64>,
    bound: f64,
    visit: Visitor<'a>,
    steps_left: u64,
}

impl Reduced {
    /// Visits the vectors whose squared distance from the combination `centre` is below `bound`
    /// times `unit`. Returns whether `most_steps` were enough.
    pub fn walk(
        &self,
        centre: &[f64],
        (bound, unit): (f64, Wide),
        most_steps: u64,
        visit: Visitor,
    ) -> bool {
        let values = |row: &Vec<Wide>| row.iter().map(|slope| slope.value()).collect();
        let mut walk = Walk {
            slopes: self.slopes.iter().map(values).collect(),
            heights: self.heights.iter().map(|&height| (height / unit).value()).collect(),
            coefficients: vec![0; centre.len()],
            steps_left: most_steps,
            centre,
            bound,
            visit,
        };
        walk.descend(centre.len(), 0.0);
        walk.steps_left > 0
    }

    /// The vectors whose bisectors bound the Voronoi cell. By Voronoi's theorem, each is the
    /// shortest of its class modulo twice the lattice.
    pub fn neighbours(&self) -> Vec<Vec<i64>> {
        let dimension = self.vectors.len();
        let mut neighbours = Vec::new();
        for class in 1..1_usize << dimension {
            let odd: Vec<_> = (0..dimension).map(|place| (class >> place & 1) as i64).collect();
            let centre: Vec<_> = odd.iter().map(|&bit| bit as f64 / -2.0).collect();
            let mut shortest = odd.clone();
            let unit = self.heights[class.ilog2() as usize];
            self.walk(&centre, (f64::INFINITY, unit), 1 << 20, &mut |coefficients, square| {
                shortest = coefficients.iter().zip(&odd).map(|(x, bit)| 2 * x + bit).collect();
                SHORTER * square
            });
            neighbours.push(shortest.iter().map(|x| -x).collect());
            neighbours.push(shortest);
        }
        neighbours
    }
}

impl Walk<'_> {
    /// Chooses the first `open` coefficients, each from its best value outward.
    fn descend(&mut self, open: usize, used: f64) {
        let Some(level) = open.checked_sub(1) else {
            self.bound = (self.visit)(&self.coefficients, used);
            return;
        };
        let mut best = self.centre[level];
        for later in open..self.centre.len() {
            best -=
                self.slopes[later][level] * (self.coefficients[later] as f64 - self.centre[later]);
        }
        let mut coefficient = best.round();
        let mut stride = if coefficient <= best { 1.0 } else { -1.0 };
        while self.steps_left > 0 {
            self.steps_left -= 1;
            let used = used + (coefficient - best) * (coefficient - best) * self.heights[level];
            if used >= self.bound {
                break;
            }
            self.coefficients[level] = coefficient as i64;
            self.descend(level, used);
            coefficient += stride;
            stride = -stride - f64::signum(stride);
        }
    }
}
