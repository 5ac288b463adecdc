//! The linear program whose dual solution is the best weights for a box (Lemma 39).
//!
//! It maximizes t, subject to |yᵢ| ≤ δᵢ, to t + a·y ≤ b for each site, and to a·y ≤ b for each
//! wall. The dual simplex method starts from one site, and lowers t at each step.

/// A constraint that is broken by less than this share of the squared radius counts as met.
const FEASIBLE: f64 = 4e-15;

/// Rounding may break one that is met with equality by this share, which no tolerance notices.
const DRIFT: f64 = 4e-14;

/// A pivot must be at least this share of the largest entry of its row.
const PIVOT: f64 = 1e-10;

#[derive(Clone, Copy, PartialEq)]
enum Constraint {
    Row(usize),
    /// The side of the box with this axis and sign.
    Side(usize, f64),
}

pub enum Outcome {
    /// The weights show that t is low enough, or that the walls leave nothing.
    Low,
    /// `solution` is optimal, and t is too high.
    High,
    Stalled,
}

#[derive(Default)]
pub struct Program {
    pub half_widths: Vec<f64>,
    /// For each axis, that part of every a.
    pub columns: Vec<Vec<f64>>,
    /// Every b. The rows of the sites come first.
    pub limits: Vec<f64>,
    pub sites: usize,
    /// y, and then t.
    pub solution: Vec<f64>,
    pub steps: usize,
    /// The constraints that `solution` meets with equality.
    active: Vec<Constraint>,
    /// For each of them, the way that `solution` moves as its limit alone grows.
    edges: Vec<f64>,
    /// The constraint that enters, as a combination of the active ones.
    shares: Vec<f64>,
    excesses: Vec<f64>,
    /// The constraint that could not enter, if the walls leave nothing.
    blocked: Option<Constraint>,
}

impl Program {
    /// Lowers t from the site in row `start`, until it is at most `enough` or optimal.
    pub fn solve(&mut self, start: usize, enough: f64, radius: f64) -> Outcome {
        let dimension = self.half_widths.len();
        self.start_at(start);
        for _ in 0..16 * (dimension + 4) {
            if self.solution[dimension] <= enough {
                return Outcome::Low;
            }
            self.steps += (self.limits.len() / 4 + dimension + 8) * (dimension + 1);
            let (entering, excess) = self.most_broken(radius);
            if excess <= FEASIBLE * radius * radius {
                return if self.has_drifted(radius) { Outcome::Stalled } else { Outcome::High };
            }
            self.express(entering);
            match self.leaving() {
                Some(leaving) => self.pivot(entering, leaving, excess),
                None => {
                    self.blocked = Some(entering);
                    return if self.is_empty() { Outcome::Low } else { Outcome::Stalled };
                }
            }
        }
        Outcome::Stalled
    }

    /// Whether small pivots have carried `solution` past a row that it should meet with equality.
    fn has_drifted(&self, radius: f64) -> bool {
        let (t, y) = self.solution.split_last().expect("it has t");
        let square = y.iter().fold(*t, |sum, y| sum + y * y).max(radius * radius);
        self.active.iter().any(|&constraint| {
            let Constraint::Row(row) = constraint else { return false };
            let of_t = if row < self.sites { *t } else { 0.0 };
            let value = self.columns.iter().zip(y).fold(of_t, |sum, (own, y)| sum + own[row] * y);
            value - self.limits[row] > DRIFT * square
        })
    }

    /// Whether the weights show that the walls leave nothing. A pivot may only have been too small.
    fn is_empty(&self) -> bool {
        let sum = |values: &[f64]| {
            let walls = self.weights().filter(|(row, _)| *row >= self.sites);
            walls.map(|(row, weight)| weight * values[row]).sum::<f64>()
        };
        let sways = self.columns.iter().zip(&self.half_widths);
        sum(&self.limits) + sways.map(|(column, half)| sum(column).abs() * half).sum::<f64>() < 0.0
    }

    /// After `Outcome::Low`, the rows that have weight, and their weights.
    pub fn weights(&self) -> impl Iterator<Item = (usize, f64)> {
        let width = self.active.len();
        let active = self.active.iter().enumerate().map(move |(slot, &constraint)| {
            let is_ray = self.blocked.is_some();
            (
                constraint,
                if is_ray { -self.shares[slot] } else { self.edges[(slot + 1) * width - 1] },
            )
        });
        let all = active.chain(self.blocked.map(|constraint| (constraint, 1.0)));
        all.filter_map(|(constraint, weight)| match constraint {
            Constraint::Row(row) if weight > 0.0 => Some((row, weight)),
            _ => None,
        })
    }

    /// The optimum for one site is the corner that is farthest from it.
    fn start_at(&mut self, row: usize) {
        let dimension = self.half_widths.len();
        let width = dimension + 1;
        self.blocked = None;
        self.active.clear();
        self.solution.clear();
        self.edges.clear();
        self.edges.resize(width * width, 0.0);
        let mut t = self.limits[row];
        for (axis, half_width) in self.half_widths.iter().enumerate() {
            let slope = self.columns[axis][row];
            let sign = if slope > 0.0 { -1.0 } else { 1.0 };
            self.active.push(Constraint::Side(axis, sign));
            self.solution.push(sign * half_width);
            self.edges[axis * width + axis] = sign;
            self.edges[axis * width + dimension] = slope.abs();
            t += slope.abs() * half_width;
        }
        self.active.push(Constraint::Row(row));
        self.solution.push(t);
        self.edges[width * width - 1] = 1.0;
    }

    /// The constraint that `solution` breaks the most, and by how much.
    fn most_broken(&mut self, radius: f64) -> (Constraint, f64) {
        let (t, y) = self.solution.split_last().expect("it has t");
        let (of_sites, of_walls) = self.limits.split_at(self.sites);
        self.excesses.clear();
        self.excesses.extend(of_sites.iter().map(|limit| t - limit));
        self.excesses.extend(of_walls.iter().map(|limit| -limit));
        for (column, y) in self.columns.iter().zip(y) {
            self.excesses.iter_mut().zip(column).for_each(|(excess, a)| *excess += a * y);
        }
        for constraint in &self.active {
            if let Constraint::Row(row) = constraint {
                self.excesses[*row] = 0.0;
            }
        }

        let mut worst = (Constraint::Row(0), 0.0);
        let mut score = 0.0;
        for (row, &excess) in self.excesses.iter().enumerate() {
            if excess > score {
                (worst, score) = ((Constraint::Row(row), excess), excess);
            }
        }
        // A length counts as much as a squared length changes over it.
        for (axis, (y, half_width)) in y.iter().zip(&self.half_widths).enumerate() {
            let excess = y.abs() - half_width;
            if 2.0 * radius * excess > score.max(FEASIBLE * radius) {
                (worst, score) =
                    ((Constraint::Side(axis, y.signum()), excess), 2.0 * radius * excess);
            }
        }
        worst
    }

    fn express(&mut self, entering: Constraint) {
        let width = self.active.len();
        self.shares.clear();
        self.shares.extend(self.edges.chunks_exact(width).map(|edge| match entering {
            Constraint::Side(axis, sign) => sign * edge[axis],
            Constraint::Row(row) => {
                let of_t = if row < self.sites { edge[width - 1] } else { 0.0 };
                self.columns.iter().zip(edge).fold(of_t, |sum, (column, x)| sum + column[row] * x)
            }
        }));
    }

    /// The active constraint whose weight first falls to 0 as the entering one gains weight.
    fn leaving(&self) -> Option<usize> {
        let width = self.active.len();
        let least = PIVOT * self.shares.iter().fold(0.0, |most, share| share.abs().max(most));
        let ratio = |slot: usize| self.edges[(slot + 1) * width - 1].max(0.0) / self.shares[slot];
        let slots = (0..width).filter(|&slot| self.shares[slot] > least);
        slots.min_by(|&first, &second| ratio(first).total_cmp(&ratio(second)))
    }

    fn pivot(&mut self, entering: Constraint, leaving: usize, excess: f64) {
        let width = self.active.len();
        let (before, rest) = self.edges.split_at_mut(leaving * width);
        let (edge, after) = rest.split_at_mut(width);
        let scale = 1.0 / self.shares[leaving];
        edge.iter_mut().for_each(|x| *x *= scale);
        let others = before.chunks_exact_mut(width).chain(after.chunks_exact_mut(width));
        let shares = self.shares[..leaving].iter().chain(&self.shares[leaving + 1..]);
        for (other, &share) in others.zip(shares).chain([(&mut self.solution[..], &excess)]) {
            other.iter_mut().zip(&*edge).for_each(|(x, along)| *x -= share * along);
        }
        self.active[leaving] = entering;
    }
}
