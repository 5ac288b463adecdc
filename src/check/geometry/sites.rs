//! Points and tiles on a fine grid, where machine integers bound their distances.

/// The side of the square in grid units. Squared distances stay below 2^115.
pub const SIDE: i64 = 1 << 56;

/// More than the grid can change the difference of two squared distances, each by under 5·SIDE.
const GRID_ERROR: i128 = 16 * SIDE as i128;

/// A point, which lies between `grid` and one unit more on each axis.
#[derive(Clone, Copy)]
pub struct Site {
    pub index: u64,
    pub grid: [i64; 2],
}

/// A rectangle, as its least and greatest x and y.
#[derive(Clone, Copy)]
pub struct Tile(pub [[i64; 2]; 2]);

fn length_square([x, y]: [i64; 2]) -> i128 {
    i128::from(x) * i128::from(x) + i128::from(y) * i128::from(y)
}

impl Site {
    /// An upper bound on the squared distance to every point of `tile`.
    pub fn farthest(&self, Tile(ends): &Tile) -> i128 {
        length_square([0, 1].map(|axis| {
            let [lo, hi] = ends[axis];
            (self.grid[axis] + 1 - lo).max(hi - self.grid[axis])
        }))
    }

    /// Whether `rival` is nearer on all of `tile`. Dropping a site is always sound.
    pub fn is_hidden(&self, rival: &Self, Tile(ends): &Tile) -> bool {
        // The corner at which this site does best against its rival.
        let corner = [0, 1].map(|axis| {
            let [lo, hi] = ends[axis];
            if self.grid[axis] > rival.grid[axis] { hi } else { lo }
        });
        self.square_to(corner) > rival.square_to(corner) + GRID_ERROR
    }

    fn square_to(&self, [x, y]: [i64; 2]) -> i128 {
        length_square([x - self.grid[0], y - self.grid[1]])
    }
}

/// The `sites` that `best` does not hide on `tile`. They are moved to the front, to save a copy.
pub fn visible<'a>(sites: &'a mut [Site], best: &Site, tile: &Tile) -> &'a mut [Site] {
    let mut kept = 0;
    for k in 0..sites.len() {
        if !sites[k].is_hidden(best, tile) {
            sites.swap(kept, k);
            kept += 1;
        }
    }
    &mut sites[..kept]
}

impl Tile {
    pub const SQUARE: Self = Self([[0, SIDE]; 2]);

    /// Whether it keeps at least `margin` from the boundary of the square.
    pub fn is_inside_by(&self, margin: i64) -> bool {
        self.0.iter().all(|&[lo, hi]| margin <= lo && hi <= SIDE - margin)
    }

    fn side(&self, axis: usize) -> i64 {
        self.0[axis][1] - self.0[axis][0]
    }

    pub fn longer_side(&self) -> i64 {
        self.side(0).max(self.side(1))
    }

    /// Cuts across the longer side. Both halves hold the cut.
    pub fn halves(&self) -> [Self; 2] {
        let axis = if self.side(1) > self.side(0) { 1 } else { 0 };
        let middle = self.0[axis][0] + self.side(axis) / 2;
        let [mut lower, mut upper] = [*self; 2];
        lower.0[axis][1] = middle;
        upper.0[axis][0] = middle;
        [lower, upper]
    }
}
