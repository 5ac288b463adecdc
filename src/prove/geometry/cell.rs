//! Voronoi cells of the origin: roughly in doubles, and exactly in integers.

use rug::{Integer, Rational};

use crate::error::Result;
use crate::prove::work::Work;

/// A convex polygon, as its corners in order.
#[derive(Clone)]
pub struct RoughCell(Vec<[f64; 2]>);

impl RoughCell {
    pub fn rectangle([left, right]: [f64; 2], [bottom, top]: [f64; 2]) -> Self {
        let mut corners = Vec::with_capacity(12);
        corners.extend([[left, bottom], [right, bottom], [right, top], [left, top]]);
        Self(corners)
    }

    pub fn corners(&self) -> usize {
        self.0.len()
    }

    /// A cut passes over the corners twice, and copies them.
    pub fn steps_of_a_cut(&self) -> usize {
        4 * self.0.len()
    }

    /// Positive where `corner` is nearer to `neighbour` than to the origin.
    fn excess([x, y]: [f64; 2], [a, b]: [f64; 2]) -> f64 {
        a * (2.0 * x - a) + b * (2.0 * y - b)
    }

    /// Keeps the points whose squared distance from the origin is at most `slack` more than that
    /// from `neighbour`.
    pub fn clip(&mut self, neighbour: [f64; 2], slack: f64) {
        if self.0.iter().all(|&corner| Self::excess(corner, neighbour) <= slack) {
            return;
        }
        let count = self.0.len();
        for k in 0..count {
            let (from, to) = (self.0[k], self.0[(k + 1) % count]);
            let before = Self::excess(from, neighbour) - slack;
            let after = Self::excess(to, neighbour) - slack;
            if before <= 0.0 {
                self.0.push(from);
            }
            if (before <= 0.0) != (after <= 0.0) {
                // Measured from the end that stays, which is the nearer to the origin.
                let (kept, lost, share) = if before <= 0.0 {
                    (from, to, before / (before - after))
                } else {
                    (to, from, after / (after - before))
                };
                self.0.push([0, 1].map(|axis| kept[axis] + share * (lost[axis] - kept[axis])));
            }
        }
        self.0.drain(..count);
    }

    /// The greatest squared distance of a corner from the origin.
    pub fn square_radius(&self) -> f64 {
        self.0.iter().map(|[x, y]| x * x + y * y).fold(0.0, f64::max)
    }

    /// Whether the bisector of `neighbour` passes within `slack` of a corner, in squared distance.
    pub fn touches(&self, neighbour: [f64; 2], slack: f64) -> bool {
        self.0.iter().any(|&corner| Self::excess(corner, neighbour) >= -slack)
    }
}

/// (a, b, c) for a·x + b·y + c ≤ 0, or (x, y, w) for the point (x/w, y/w).
pub type Homogeneous = [Integer; 3];

fn meet(u: &Homogeneous, v: &Homogeneous) -> Homogeneous {
    let point = [(1, 2), (2, 0), (0, 1)].map(|(i, j)| Integer::from(&u[i] * &v[j]) - &u[j] * &v[i]);
    if point[2] < 0 { point.map(|part| -part) } else { point }
}

fn is_outside([x, y, w]: &Homogeneous, [a, b, c]: &Homogeneous) -> bool {
    Integer::from(a * x) + b * y + c * w > 0
}

/// A corner of a cell, and its squared distance from the origin.
pub struct Corner {
    pub at: Homogeneous,
    pub square: Rational,
}

impl Corner {
    pub fn new(at: Homogeneous) -> Self {
        Self { square: square_length(&at).into(), at }
    }

    /// Where it is in the unit square, if its origin is at `site` and both are in units of 1/`unit`.
    pub fn position(&self, site: &[Integer; 2], unit: &Integer) -> [Rational; 2] {
        let w = &self.at[2];
        [0, 1].map(|axis| (site[axis].clone() * w + &self.at[axis], w.clone() * unit).into())
    }
}

/// As a numerator and a denominator.
fn square_length([x, y, w]: &Homogeneous) -> (Integer, Integer) {
    (Integer::from(x.square_ref()) + y.square_ref(), Integer::from(w.square_ref()))
}

/// A convex polygon, perhaps degenerate or empty.
#[derive(Clone)]
pub struct ExactCell {
    lines: Vec<Homogeneous>,
    /// Each corner, with the line that leaves it.
    corners: Vec<(Homogeneous, usize)>,
}

impl ExactCell {
    pub fn rectangle([[left, right], [bottom, top]]: [[Integer; 2]; 2]) -> Self {
        let sides = [(0, -1, bottom), (1, 0, -right), (0, 1, -top), (-1, 0, left)];
        let lines = Vec::from(sides.map(|(a, b, c)| [a.into(), b.into(), c]));
        let corners = (0..4).map(|k| (meet(&lines[(k + 3) % 4], &lines[k]), k)).collect();
        Self { lines, corners }
    }

    pub fn corners(&self) -> impl ExactSizeIterator<Item = &Homogeneous> {
        self.corners.iter().map(|(corner, _)| corner)
    }

    /// Keeps the points that are no nearer to (a, b) than to the origin.
    pub fn clip(&mut self, [a, b]: [Integer; 2]) {
        let length = Integer::from(a.square_ref()) + b.square_ref();
        let cut = [a << 1u32, b << 1u32, -length];
        let lost: Vec<bool> = self.corners().map(|at| is_outside(at, &cut)).collect();
        for (k, (point, line)) in std::mem::take(&mut self.corners).into_iter().enumerate() {
            if !lost[k] {
                self.corners.push((point, line));
            }
            if lost[k] != lost[(k + 1) % lost.len()] {
                let leaving = if lost[k] { line } else { self.lines.len() };
                self.corners.push((meet(&self.lines[line], &cut), leaving));
            }
        }
        self.lines.push(cut);
    }

    /// Cuts it by each of `neighbours`, in a model with this `modulus`.
    pub fn clip_all(
        &mut self,
        neighbours: impl Iterator<Item = [Integer; 2]>,
        modulus: &Integer,
        work: &mut Work,
    ) -> Result<()> {
        for neighbour in neighbours {
            work.spend_on_corners(self.corners.len() + 1, modulus)?;
            self.clip(neighbour);
        }
        Ok(())
    }

    /// The last of its farthest corners from the origin, unless it is empty.
    pub fn farthest(&self) -> Option<Corner> {
        let (square, at) = self
            .corners()
            .map(|at| (square_length(at), at))
            .max_by(|((a, b), _), ((c, d), _)| Integer::from(a * d).cmp(&Integer::from(c * b)))?;
        Some(Corner { at: at.clone(), square: square.into() })
    }
}
