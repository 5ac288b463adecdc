//! Voronoi cells of the origin, cut out exactly.

use std::rc::Rc;

use num_bigint::BigInt;

use crate::certificate::limits;
use crate::check::arithmetic::fraction::Fraction;

/// The half-plane a·x + b·y ≤ c.
pub struct HalfPlane([BigInt; 3]);

impl HalfPlane {
    /// The points at least as near to the origin as to (x, y).
    pub fn nearer_than(x: &BigInt, y: &BigInt) -> Rc<Self> {
        Rc::new(Self([x << 1u8, y << 1u8, x * x + y * y]))
    }

    /// Positive where the point (x/w, y/w) is outside. Among bisectors it is greatest for the nearest point.
    pub fn excess(&self, [x, y, w]: &[BigInt; 3]) -> BigInt {
        let [a, b, c] = &self.0;
        a * x + b * y - c * w
    }
}

/// The point (x/w, y/w) with w > 0, and the edge that leaves it.
struct Corner {
    point: [BigInt; 3],
    edge: Rc<HalfPlane>,
}

/// Where the line of `arriving` meets that of `edge`. The boundary turns left there, so w > 0.
fn corner(arriving: &HalfPlane, edge: &Rc<HalfPlane>) -> Rc<Corner> {
    let [a, b, c] = &arriving.0;
    let [d, e, f] = &edge.0;
    Rc::new(Corner { point: [c * e - b * f, a * f - c * d, a * e - b * d], edge: Rc::clone(edge) })
}

/// A convex polygon, perhaps degenerate or empty, as its corners counterclockwise.
#[derive(Clone)]
pub struct Cell(Vec<Rc<Corner>>);

impl Cell {
    pub fn rectangle([left, right]: [BigInt; 2], [bottom, top]: [BigInt; 2]) -> Self {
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

    pub fn clip(&mut self, cut: &Rc<HalfPlane>) {
        let [a, b, c] = &cut.0;
        let inside: Vec<bool> = self.corners().map(|[x, y, w]| a * x + b * y <= c * w).collect();
        let mut corners = Vec::new();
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

    /// A corner (x, y, w) outside the disc about the origin with this finite squared radius, if it has one.
    pub fn corner_outside(&self, square: &Fraction) -> Option<&[BigInt; 3]> {
        self.corners().find(|[x, y, w]| Fraction::new(x * x + y * y, w * w) > *square)
    }

    fn corners(&self) -> impl Iterator<Item = &[BigInt; 3]> {
        self.0.iter().map(|corner| &corner.point)
    }
}
