//! Voronoi cells of the origin, cut out exactly.

use std::rc::Rc;

use num_bigint::BigInt;

use crate::certificate::limits;
use crate::check::arithmetic::fraction::Fraction;
use crate::check::geometry::planar::Whole;

/// The integers that a cell is cut in.
pub trait Coordinate: Whole + From<i8> {
    /// A squared radius.
    type Square;

    fn times(&self, other: &Self) -> Self;

    /// Whether (x/w, y/w) is proved to be in the disc about the origin.
    fn is_within(corner: &[Self; 3], square: &Self::Square) -> bool;
}

impl Coordinate for BigInt {
    type Square = Fraction;

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn is_within([x, y, w]: &[Self; 3], square: &Fraction) -> bool {
        Fraction::new(x * x + y * y, w * w) <= *square
    }
}

/// The half-plane a·x + b·y ≤ c.
pub struct HalfPlane<T = BigInt>(pub [T; 3]);

impl HalfPlane {
    /// The points at least as near to the origin as to (x, y).
    pub fn nearer_than(x: &BigInt, y: &BigInt) -> Rc<Self> {
        Rc::new(Self([x << 1u8, y << 1u8, x * x + y * y]))
    }
}

impl<T: Coordinate> HalfPlane<T> {
    /// Positive where the point (x/w, y/w) is outside. Among bisectors it is greatest for the nearest point.
    pub fn excess(&self, [x, y, w]: &[T; 3]) -> T {
        let [a, b, c] = &self.0;
        a.times(x) + b.times(y) - c.times(w)
    }
}

/// The point (x/w, y/w) with w > 0, and the edge that leaves it.
struct Corner<T> {
    point: [T; 3],
    edge: Rc<HalfPlane<T>>,
}

/// Where the line of `arriving` meets that of `edge`. The boundary turns left there, so w > 0.
fn corner<T: Coordinate>(arriving: &HalfPlane<T>, edge: &Rc<HalfPlane<T>>) -> Rc<Corner<T>> {
    let [a, b, c] = &arriving.0;
    let [d, e, f] = &edge.0;
    let point = [c.times(e) - b.times(f), a.times(f) - c.times(d), a.times(e) - b.times(d)];
    Rc::new(Corner { point, edge: Rc::clone(edge) })
}

/// A convex polygon, perhaps degenerate or empty, as its corners counterclockwise.
#[derive(Clone)]
pub struct Cell<T = BigInt>(Vec<Rc<Corner<T>>>);

impl<T: Coordinate> Cell<T> {
    pub fn rectangle([left, right]: [T; 2], [bottom, top]: [T; 2]) -> Self {
        let sides = [(-1, 0, -left), (0, -1, -bottom), (1, 0, right), (0, 1, top)]
            .map(|(a, b, c)| Rc::new(HalfPlane([a.into(), b.into(), c])));
        Self((0..4).map(|k| corner(&sides[k], &sides[(k + 1) % 4])).collect())
    }

    /// Whether a cut takes longer to compare with its corners than to make.
    pub fn has_many_corners(&self) -> bool {
        self.steps_of_a_cut() > limits::STEPS_OF_A_CUT
    }

    /// What `clip` costs on short numbers. It compares the cut with each corner.
    pub fn steps_of_a_cut(&self) -> u64 {
        limits::STEPS_OF_A_CUT.max(self.0.len() as u64 * limits::STEPS_OF_A_CORNER)
    }

    pub fn clip(&mut self, cut: &Rc<HalfPlane<T>>) {
        let inside: Vec<bool> = self.corners().map(|at| !cut.excess(at).is_positive()).collect();
        if !inside.contains(&false) {
            return;
        }
        let mut corners = Vec::with_capacity(inside.len() + 1);
        for (k, this) in self.0.iter().enumerate() {
            // An edge with one end on each side crosses the cut outward or inward: a left turn either way.
            match (inside[k], inside[(k + 1) % inside.len()]) {
                (true, true) => corners.push(Rc::clone(this)),
                (true, false) => corners.extend([Rc::clone(this), corner(&this.edge, cut)]),
                (false, true) => corners.push(corner(cut, &this.edge)),
                (false, false) => {}
            }
        }
        self.0 = corners;
    }

    /// A corner (x, y, w) not proved to be in the disc about the origin with this finite squared radius.
    pub fn corner_outside(&self, square: &T::Square) -> Option<&[T; 3]> {
        self.corners().find(|corner| !T::is_within(corner, square))
    }

    fn corners(&self) -> impl Iterator<Item = &[T; 3]> {
        self.0.iter().map(|corner| &corner.point)
    }
}
