//! Which coordinates are sound, alone and in threes.
//!
//! If a whole vector h has h·α within ε of a whole number, then h·x moves by only Nε over the
//! first N points. They leave an empty *slab* of width (1 − Nε)/|h|. A relation is the case ε = 0.
//! The mesh ratio of pairs sees no slab of three coordinates, and at small sizes it forgives one of
//! a single coordinate.
//!
//! So a design is *sound* if, at every size of its range, no single coordinate has a slab wider
//! than 1/√N, no three have one wider than c·N^(−1/3) for a c from `NARROWEST` up, and no relation
//! is shorter than `SHORTEST_RELATION` or than twice the cube root of the greatest size.

use num_integer::Integer;

use super::coordinate::{Coordinate, Sizes, TURN, times};

/// No relation is shorter than this, so that a design stays sound well past its greatest size.
const SHORTEST_RELATION: f64 = 30.0;
/// The widest slab of three coordinates, in units of N^(−1/3), where the dimension allows it.
/// A cubic grid has 1.
const NARROWEST: f64 = 1.5;
/// The width is raised by this factor until few enough candidates fail.
const WIDENING: f64 = 1.05;
/// The slabs that a random last coordinate may be expected to open. About one in e² opens none.
const EXPECTED_SLABS: f64 = 2.0;

/// A whole vector, and the least ε that keeps its slab narrow, in fixed point.
struct Normal<const AXES: usize> {
    vector: [i64; AXES],
    least_drift: u64,
}

impl<const AXES: usize> Normal<AXES> {
    /// For slabs of at most `width`/t at each size t^`power` with t in `sides`, unless all are.
    fn new(vector: [i64; AXES], width: f64, power: u32, sides: [f64; 2]) -> Option<Self> {
        let length = (vector.iter().map(|part| part * part).sum::<i64>() as f64).sqrt();
        // ε must be at least (1 − width·|h|/t)/t^power, which is greatest at this t.
        let side = width * length * f64::from(power + 1) / f64::from(power);
        let side = side.clamp(sides[0], sides[1]);
        let drift = (1.0 - width * length / side) / raised(side, power);
        (drift > 0.0).then_some(Self { vector, least_drift: (drift * TURN) as u64 })
    }

    fn opens_slab(&self, steps: [u64; AXES]) -> bool {
        let terms = self.vector.iter().zip(steps).map(|(&part, step)| times(part, step));
        (terms.fold(0, u64::wrapping_add) as i64).unsigned_abs() < self.least_drift
    }
}

/// The tests of soundness for one dimension and range of sizes.
pub struct Slabs {
    /// They keep every gap of one coordinate under about 1/√N.
    single: Vec<Normal<1>>,
    /// The likeliest to fail first.
    triple: Vec<Normal<3>>,
    shortest_relation: f64,
}

impl Slabs {
    pub fn new(dimension: usize, sizes: Sizes) -> Self {
        let ends = [sizes.least, sizes.greatest].map(|size| size as f64);
        let single = (1..).map_while(|part| Normal::new([part], 1.0, 2, ends.map(f64::sqrt)));
        let sides = ends.map(cube_root);
        let triples_of_last = ((dimension - 1) * (dimension - 2) / 2) as f64;
        let mut width = NARROWEST;
        let mut triple = normals(width, sides);
        while triples_of_last * share_that_fails(&triple) > EXPECTED_SLABS {
            width *= WIDENING;
            triple = normals(width, sides);
        }
        triple.sort_by_key(|normal| std::cmp::Reverse(normal.least_drift));
        let shortest_relation = SHORTEST_RELATION.max(2.0 * sides[1]);
        Self { single: single.collect(), triple, shortest_relation }
    }

    pub fn is_sound_alone(&self, coordinate: &Coordinate, work: &mut u64) -> bool {
        *work += self.single.len() as u64;
        !self.single.iter().any(|normal| normal.opens_slab([coordinate.step]))
    }

    pub fn is_sound(&self, three: [&Coordinate; 3], work: &mut u64) -> bool {
        const RELATION_WORK: u64 = 40;
        let steps = three.map(|coordinate| coordinate.step);
        let failure = self.triple.iter().position(|normal| normal.opens_slab(steps));
        *work += RELATION_WORK + failure.unwrap_or(self.triple.len()) as u64;
        failure.is_none() && relation_length(three) >= self.shortest_relation
    }
}

/// One of ±h for each h that can open too wide a slab. One with a zero is left to the pairs.
fn normals(width: f64, sides: [f64; 2]) -> Vec<Normal<3>> {
    let most = (sides[1] / width) as i64;
    let parts: Vec<_> = (-most..=most).filter(|&part| part != 0).collect();
    let mut normals = Vec::new();
    for first in 1..=most {
        for &second in &parts {
            let vectors = parts.iter().map(|&third| [first, second, third]);
            normals.extend(vectors.filter_map(|vector| Normal::new(vector, width, 3, sides)));
        }
    }
    normals
}

/// An upper bound on the share of random triples that open a slab.
fn share_that_fails(normals: &[Normal<3>]) -> f64 {
    normals.iter().map(|normal| 2.0 * normal.least_drift as f64 / TURN).sum()
}

fn relation_length([u, v, w]: [&Coordinate; 3]) -> f64 {
    let minors = [[v, w], [w, u], [u, v]].map(|[one, other]| one.a * other.b - other.a * one.b);
    let divisor = minors[0].gcd(&minors[1]).max(1);
    (minors.iter().map(|minor| (minor / divisor).pow(2)).sum::<i64>() as f64).sqrt()
}

/// Unlike `powi`, it rounds alike everywhere.
fn raised(base: f64, power: u32) -> f64 {
    (0..power).map(|_| base).product()
}

/// For a number from 1 up, by Newton's method. Unlike `cbrt`, it rounds alike everywhere.
fn cube_root(cube: f64) -> f64 {
    const STEPS: usize = 40;
    (0..STEPS).fold(cube.sqrt(), |root, _| (2.0 * root + cube / (root * root)) / 3.0)
}
