//! Points and rectangles on the grid, and what machine integers can say of them (Lemma 21).

use num_bigint::BigInt;

use crate::check::arithmetic::fraction::Fraction;

/// The side of the unit square in grid units. Coordinates stay within one side of the square, so
/// differences stay below 2^62 and squared distances below 2^125.
pub const SIDE: i64 = 1 << 60;

/// Rounding moves a squared distance, or a cross product, by less than half of this.
const MARGIN: i128 = 32 * SIDE as i128;

pub type Node = [i64; 2];

/// The point with this `index`, or a copy of it that is whole sides away. On each axis it lies at
/// `node` or less than one unit above.
#[derive(Clone, Copy)]
pub struct Site {
    pub node: Node,
    pub index: u64,
}

/// The least and greatest x, and the least and greatest y.
#[derive(Clone, Copy)]
pub struct Tile(pub [[i64; 2]; 2]);

#[inline]
fn product(a: i64, b: i64) -> i128 {
    i128::from(a) * i128::from(b)
}

#[inline]
fn length_square(x: i64, y: i64) -> i128 {
    product(x, x) + product(y, y)
}

#[inline]
pub fn distance_square(from: Node, to: Node) -> i128 {
    length_square(to[0] - from[0], to[1] - from[1])
}

/// A squared length of at most 2, in grid units and rounded down.
pub fn square_on_grid(square: &Fraction) -> i128 {
    let scaled = square * product(SIDE, SIDE);
    scaled.floor().try_into().expect("at most 2·SIDE²")
}

/// Two points at most √(`square` + 1) apart have nodes less than this apart.
pub fn reach(square: i128) -> i64 {
    i64::try_from(square.isqrt() + 3).expect("at most 2·SIDE")
}

/// ⌊SIDE·`above`/`below`⌋ for a quotient from 0 to 1.
pub fn round_down(above: &BigInt, below: &BigInt) -> i64 {
    (above * SIDE / below).try_into().expect("at most SIDE")
}

/// Whether a node of the square is within `reach` of its boundary. No other has such copies.
#[inline]
pub fn is_at_edge([x, y]: Node, reach: i64) -> bool {
    x.min(y).min(SIDE - x.max(y)) <= reach
}

/// Adds the copies of `sites` on the torus that come within `reach` of the square, on both axes.
/// The copy that is nearest to a point of the square is within half a side of it.
pub fn add_copies(sites: &mut Vec<Site>, reach: i64) {
    let reach = reach.min(SIDE / 2 + 1);
    for axis in 0..2 {
        for k in 0..sites.len() {
            for shift in [-1, 1] {
                let mut copy = sites[k];
                copy.node[axis] += shift * SIDE;
                if (-reach..=SIDE + reach).contains(&copy.node[axis]) {
                    sites.push(copy);
                }
            }
        }
    }
}

impl Site {
    /// An upper bound on its squared distance from every point of `tile`.
    #[inline]
    pub fn farthest(&self, tile: &Tile) -> i128 {
        let [x, y] = self.node;
        let [[left, right], [bottom, top]] = tile.0;
        length_square((x + 1 - left).max(right - x), (y + 1 - bottom).max(top - y))
    }

    /// Whether `rival` is nearer to every point of `tile`, so that this site is of no use there.
    pub fn is_hidden(&self, rival: &Self, tile: &Tile) -> bool {
        // The difference of the two squared distances is linear, and least at this corner.
        let corner =
            [0, 1].map(|axis| tile.0[axis][usize::from(self.node[axis] > rival.node[axis])]);
        distance_square(corner, self.node) > distance_square(corner, rival.node) + MARGIN
    }

    /// Whether `other` is to the left of the ray from `origin` through this site.
    fn has_on_left(&self, other: &Self, origin: Node) -> bool {
        let [a, b] = [0, 1].map(|axis| self.node[axis] - origin[axis]);
        let [c, d] = [0, 1].map(|axis| other.node[axis] - origin[axis]);
        product(a, d) - product(b, c) > MARGIN
    }
}

impl Tile {
    pub const SQUARE: Self = Self([[0, SIDE]; 2]);

    /// Tiles that make up the part of the square within `width` of the boundary.
    pub fn frame(width: i64) -> Vec<Self> {
        if 2 * width >= SIDE {
            return vec![Self::SQUARE];
        }
        let [low, middle, high] = [[0, width], [width, SIDE - width], [SIDE - width, SIDE]];
        let all = [0, SIDE];
        [[low, all], [high, all], [middle, low], [middle, high]].map(Self).into()
    }

    /// The tile that is one node, midway between the extremes of `sites` on each axis.
    pub fn middle_of(sites: &[Site]) -> Self {
        Self([0, 1].map(|axis| {
            let parts = sites.iter().map(|site| site.node[axis]);
            let least = parts.clone().min().unwrap_or(0);
            let greatest = parts.max().unwrap_or(0);
            [(least + greatest) / 2; 2]
        }))
    }

    /// The least tile that holds all of `tiles`.
    pub fn around(tiles: &[Self]) -> Self {
        Self([0, 1].map(|axis| {
            let ends = tiles.iter().map(|tile| tile.0[axis]);
            ends.fold([SIDE, 0], |[lo, hi], [own_lo, own_hi]| [lo.min(own_lo), hi.max(own_hi)])
        }))
    }

    pub fn corners(&self) -> [Node; 4] {
        let [[left, right], [bottom, top]] = self.0;
        [[left, bottom], [right, bottom], [right, top], [left, top]]
    }

    pub fn area(&self) -> u128 {
        let [width, height] = self.0.map(|[lo, hi]| hi - lo);
        product(width, height).unsigned_abs()
    }

    /// The axis of its longer side, and that side's length.
    pub fn longer_side(&self) -> (usize, i64) {
        let [width, height] = self.0.map(|[lo, hi]| hi - lo);
        if width >= height { (0, width) } else { (1, height) }
    }

    /// Two tiles that make up this one. They meet a little off the middle, because designs put
    /// their holes at the middle, where each would belong to four tiles.
    pub fn parts(&self) -> [Self; 2] {
        let (axis, length) = self.longer_side();
        let cut = self.0[axis][0] + length / 2 - length / 37;
        let mut parts = [*self; 2];
        parts[0].0[axis][1] = cut;
        parts[1].0[axis][0] = cut;
        parts
    }

    /// Whether it lies in the convex hull of `sites`, as it does if they surround each corner.
    pub fn is_among(&self, sites: &[Site]) -> bool {
        self.corners().into_iter().all(|corner| surround(sites, corner))
    }
}

/// Seen from a node outside their hull, one of the sites would have no other on its left.
fn surround(sites: &[Site], node: Node) -> bool {
    !sites.is_empty()
        && sites.iter().all(|site| sites.iter().any(|other| site.has_on_left(other, node)))
}
