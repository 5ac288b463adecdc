//! Two formulas that the bounds of both constructions use.

use crate::check::arithmetic::interval::Interval;

/// The greatest |A·x² + B·xy + C·y²| on the unit circle.
pub fn spectral_norm([a, b, c]: [Interval; 3]) -> Interval {
    let trace = a.plus(&c).abs();
    let gap = a.minus(&c).hypot(&b);
    trace.plus(&gap).part(2)
}

/// Carries a bound on h or ρ from the torus to the square (Lemma 4).
pub fn in_square(periodic: &Interval) -> Interval {
    periodic.plus(&periodic.times(&periodic.constant(2).sqrt()))
}
