//! The directions that a search chooses among.

use std::cmp::Reverse;

use rug::Integer;

use crate::certificate::{Direction, Field, OptimumProblem};
use crate::prove::fields::quadratic::Vector;
use crate::prove::read;

/// Two places in a pool, which count from 0, in either order.
pub type Places = [usize; 2];

/// The admissible directions, in the order that breaks ties: 1:0, 0:1, 1:1, 1:-1, 2:1, 2:-1, 1:2, ….
pub fn pool(problem: &OptimumProblem) -> Vec<Vector> {
    let height = i64::from(problem.height);
    let half_plane = (1..=height).flat_map(|a| (-height..=height).map(move |b| (a, b)));
    let mut vectors: Vec<_> = half_plane.chain([(0, 1)]).collect();
    vectors.sort_by_key(|&(a, b)| (a.max(b.abs()), a + b.abs(), Reverse((a, b))));
    let mut pool: Vec<Vector> = vectors.into_iter().map(|(a, b)| [a.into(), b.into()]).collect();
    pool.retain(|[a, b]| Integer::from(a.gcd_ref(b)) == 1);
    if let Field::Nested(field) = &problem.field {
        let (prime, root) = (read(&field.prime), read(&field.root));
        pool.retain(|[a, b]| !(Integer::from(b * &root) + a).is_divisible(&prime));
    }
    pool
}

pub fn direction([a, b]: &Vector) -> Direction {
    format!("{a}:{b}").try_into().expect("the pool is canonical")
}
