//! A rectangle of the square, with ends that doubles hold exactly.

/// The ends of a tile are multiples of 2 to the minus this.
pub const TILE_BITS: u32 = 40;
const UNITS: f64 = (1u64 << TILE_BITS) as f64;
/// A cut is a little off the middle, where designs put holes that four tiles would share.
const CUT: f64 = 0.473;

/// The least and greatest x, and the least and greatest y.
#[derive(Clone, Copy)]
pub struct Tile(pub [[f64; 2]; 2]);

impl Tile {
    pub const SQUARE: Self = Self([[0.0, 1.0]; 2]);

    /// The least tile with these `ends`, or wider ones.
    pub fn holding(ends: [[f64; 2]; 2]) -> Self {
        Self(ends.map(|[lo, hi]| [(lo * UNITS).floor() / UNITS, (hi * UNITS).ceil() / UNITS]))
    }

    /// The least tile that holds both.
    pub fn joined(self, other: Self) -> Self {
        Self([0, 1].map(|k| [self.0[k][0].min(other.0[k][0]), self.0[k][1].max(other.0[k][1])]))
    }

    pub fn corners(&self) -> [[f64; 2]; 4] {
        let [[left, right], [bottom, top]] = self.0;
        [[left, bottom], [right, bottom], [right, top], [left, top]]
    }

    pub fn sides(&self) -> [f64; 2] {
        self.0.map(|[lo, hi]| hi - lo)
    }

    /// Its ends in units of 2^−`TILE_BITS`.
    pub fn whole_ends(&self) -> [[i64; 2]; 2] {
        self.0.map(|ends| ends.map(|end| (end * UNITS) as i64))
    }

    pub fn longer_axis(&self) -> usize {
        let [width, height] = self.sides();
        usize::from(height > width)
    }

    pub fn parts(&self) -> [Self; 2] {
        let (sides, axis) = (self.sides(), self.longer_axis());
        let cut = ((self.0[axis][0] + CUT * sides[axis]) * UNITS) as i64 as f64 / UNITS;
        let mut parts = [*self; 2];
        parts[0].0[axis][1] = cut;
        parts[1].0[axis][0] = cut;
        parts
    }
}
