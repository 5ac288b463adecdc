//! Units of ℤ[θ], and how they act on triples (Lemma 31).

use num_bigint::BigInt;
use num_traits::One;

use crate::certificate::Integer;
use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::interval::Interval;
use crate::check::fields::cubic::Cubic;
use crate::check::geometry::triples::{Triple, cross, dot};
use crate::check::rejection::{At, Checked, ensure};

/// An ε of norm 1 with σ₀ε > 1.
pub struct Unit {
    /// The rows of the matrix by which ε acts on triples.
    rows: [Triple; 3],
    /// At least σ₀ε.
    pub stretch: Fraction,
}

/// The units of a certificate, which meet the condition of Lemma 35.
pub struct Units {
    pub list: Vec<Unit>,
    /// With three real roots: at most t₋, and at least t₊.
    pub shapes: Option<[Fraction; 2]>,
}

impl Units {
    /// `f` has the coefficients of the field's polynomial, from the leading 1 down.
    pub fn new(stored: &[[Integer; 3]], f: &[BigInt], field: &Cubic) -> Checked<Self> {
        let due = if field.real == 1 { 1 } else { 2 };
        let count = stored.len();
        ensure!(count == due, Unit, "the number of units must be {due}, not {count}");
        let mut list = Vec::new();
        for (place, unit) in stored.iter().enumerate() {
            list.push(Unit::new(unit, f, field).at(format!("unit {}", place + 1))?);
        }
        let [first, second] = stored else { return Ok(Self { list, shapes: None }) };
        let [least, below_one] = shape(first, field)?.ends();
        let [above_one, greatest] = shape(second, field)?.ends();
        let are_independent = below_one < Fraction::whole(1) && Fraction::whole(1) < above_one;
        ensure!(are_independent, Unit, "the units must have one shape below 1, then one above");
        Ok(Self { list, shapes: Some([least, greatest]) })
    }
}

impl Unit {
    fn new(stored: &[Integer; 3], f: &[BigInt], field: &Cubic) -> Checked<Self> {
        // Row i has the coefficients of ε·θⁱ, since S moves each entry of a triple up one place.
        let first = stored.each_ref().map(Integer::value);
        let second = times_theta(&first, f);
        let third = times_theta(&second, f);
        let norm = dot(&first, &cross(&second, &third));
        ensure!(norm.is_one(), Unit, "its norm is {norm}, not 1");
        let [least, stretch] = embedded(stored, &field.theta[0].re).ends();
        ensure!(least > Fraction::whole(1), Unit, "its value at θ is not above 1");
        Ok(Self { rows: [first, second, third], stretch })
    }

    pub fn times(&self, triple: &Triple) -> Triple {
        self.rows.each_ref().map(|row| dot(row, triple))
    }
}

/// θ times u₀ + u₁θ + u₂θ², by θ³ = −c₀ − c₁θ − c₂θ².
fn times_theta([u0, u1, u2]: &Triple, f: &[BigInt]) -> Triple {
    [-u2 * &f[3], u0 - u2 * &f[2], u1 - u2 * &f[1]]
}

/// The value of u₀ + u₁θ + u₂θ² at a real `root`.
fn embedded([u0, u1, u2]: &[Integer; 3], root: &Interval) -> Interval {
    root * (root * u2.value() + u1.value()) + u0.value()
}

/// σ₁ε/σ₂ε, which is positive, in a field with three real roots.
fn shape(unit: &[Integer; 3], field: &Cubic) -> Checked<Interval> {
    let [first, second] = [1, 2].map(|l| embedded(unit, &field.theta[l].re).abs());
    Ok(first * second.reciprocal()?)
}
