//! The periodic covering radius of a prefix, in doubles, from the neighbours of a point (Lemma 14).

/// The work of one cut, in units of one multiple of a step.
const CUT_WORK: u64 = 14;

/// The offset from any point n to point n + `index`.
#[derive(Clone, Copy)]
pub struct Neighbour {
    pub index: i64,
    pub x: f64,
    pub y: f64,
}

impl Neighbour {
    pub fn square(&self) -> f64 {
        self.x * self.x + self.y * self.y
    }

    fn opposite(&self) -> Self {
        Self { index: -self.index, x: -self.x, y: -self.y }
    }
}

/// The Voronoi cell of one point, while it is being cut out.
#[derive(Default)]
pub struct Cell {
    corners: Vec<[f64; 2]>,
    spare: Vec<[f64; 2]>,
    /// The square of the distance to its farthest corner.
    square: f64,
}

impl Cell {
    /// The square of the covering radius of `size` points, if that lies in `wanted`. Otherwise
    /// some number past the same end.
    ///
    /// `neighbours` have positive indices, and come nearest first. If some are missing, the
    /// result can only be too high.
    pub fn deepest(
        &mut self,
        neighbours: &[Neighbour],
        size: i64,
        wanted: std::ops::Range<f64>,
        work: &mut u64,
    ) -> f64 {
        let mut deepest = wanted.start;
        let mut point = 0;
        // Point `size` − 1 − n has the cell of point n, mirrored.
        while 2 * point < size && deepest < wanted.end {
            // Later points have no larger cell until they lose a neighbour that cut this one.
            let mut next = size;
            self.reset();
            for ahead in neighbours {
                if self.square <= deepest || ahead.square() >= 4.0 * self.square {
                    break;
                }
                if point + ahead.index < size && self.cut(ahead, work) {
                    next = next.min(size - ahead.index);
                }
                if point >= ahead.index {
                    self.cut(&ahead.opposite(), work);
                }
            }
            deepest = deepest.max(self.square);
            point = next;
        }
        deepest
    }

    /// The cell among the point's own periodic copies.
    fn reset(&mut self) {
        self.corners.clear();
        self.corners.extend([[-0.5, -0.5], [0.5, -0.5], [0.5, 0.5], [-0.5, 0.5]]);
        self.square = 0.5;
    }

    /// Removes what is nearer to `neighbour`, and says whether there was any.
    fn cut(&mut self, neighbour: &Neighbour, work: &mut u64) -> bool {
        *work += CUT_WORK;
        let bisector = neighbour.square() / 2.0;
        let excess = |[x, y]: [f64; 2]| x * neighbour.x + y * neighbour.y - bisector;
        if self.corners.iter().all(|&corner| excess(corner) <= 0.0) {
            return false;
        }
        self.spare.clear();
        let mut from = *self.corners.last().expect("a cell holds its point");
        for &to in &self.corners {
            if (excess(from) > 0.0) != (excess(to) > 0.0) {
                let share = excess(from) / (excess(from) - excess(to));
                self.spare.push([0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis])));
            }
            if excess(to) <= 0.0 {
                self.spare.push(to);
            }
            from = to;
        }
        std::mem::swap(&mut self.corners, &mut self.spare);
        self.square = self.corners.iter().map(|[x, y]| x * x + y * y).fold(0.0, f64::max);
        true
    }
}
