//! A Voronoi cell of the origin in integers, which is cut one bisector at a time.

use rug::Integer;

/// (a, b, c) for a·x + b·y + c ≤ 0, or (x, y, w) with w > 0 for the point (x/w, y/w).
pub type Homogeneous = [Integer; 3];

/// A convex polygon, perhaps degenerate or empty.
pub struct Cell {
    lines: Vec<Homogeneous>,
    /// Each corner counterclockwise, with the line that leaves it.
    corners: Vec<(Homogeneous, usize)>,
}

/// The corner where the boundary turns left from one line to the next.
fn turn(from: &Homogeneous, to: &Homogeneous) -> Homogeneous {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| Integer::from(&from[i] * &to[j]) - &from[j] * &to[i])
}

impl Cell {
    pub fn rectangle([[left, right], [bottom, top]]: [[Integer; 2]; 2]) -> Self {
        let sides = [(0, -1, bottom), (1, 0, -right), (0, 1, -top), (-1, 0, left)];
        let lines = Vec::from(sides.map(|(a, b, c)| [a.into(), b.into(), c]));
        let corners = (0..4).map(|k| (turn(&lines[(k + 3) % 4], &lines[k]), k)).collect();
        Self { lines, corners }
    }

    pub fn corners(&self) -> impl ExactSizeIterator<Item = &Homogeneous> {
        self.corners.iter().map(|(corner, _)| corner)
    }

    /// Keeps the points that are no nearer to (a, b) than to the origin.
    pub fn clip(&mut self, [a, b]: &[Integer; 2]) {
        let cut = [Integer::from(a * 2u8), Integer::from(b * 2u8), -(Integer::from(a * a) + b * b)];
        let is_lost =
            |[x, y, w]: &Homogeneous| Integer::from(&cut[0] * x) + &cut[1] * y + &cut[2] * w > 0;
        let lost: Vec<_> = self.corners().map(is_lost).collect();
        for (k, (corner, line)) in std::mem::take(&mut self.corners).into_iter().enumerate() {
            let edge = &self.lines[line];
            match (lost[k], lost[(k + 1) % lost.len()]) {
                (false, false) => self.corners.push((corner, line)),
                (false, true) => {
                    self.corners.extend([(corner, line), (turn(edge, &cut), self.lines.len())]);
                }
                (true, false) => self.corners.push((turn(&cut, edge), line)),
                (true, true) => {}
            }
        }
        self.lines.push(cut);
    }
}
