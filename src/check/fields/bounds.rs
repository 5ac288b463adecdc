//! Two formulas that the bounds of both constructions use.

use crate::check::arithmetic::interval::Interval;

/// The greatest |A·x² + B·xy + C·y²| on the unit circle.
pub fn spectral_norm([a, b, c]: [Interval; 3]) -> Interval {
    let trace = (&a + &c).abs();
    let gap = (a - c).hypot(&b);
    (trace + gap) / 2
}

/// Carries a bound on h or ρ from the torus to the square (Lemma 4).
pub fn in_square(periodic: &Interval) -> Interval {
    periodic + periodic * periodic.constant(2).sqrt()
}
