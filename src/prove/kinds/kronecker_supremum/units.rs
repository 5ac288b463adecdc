//! Finds units of ℤ[θ]. No element has a smaller norm, so a unit is the shortest vector of ℤ[θ] once
//! the embeddings are weighted to make its values equal. A grid of weights meets them all.

use rug::Integer;

use super::field::{Field, dot};
use crate::error::{Error, Result};
use crate::prove::geometry::model::{Triple, share};

/// The search ends where a conjugate is below 2 to minus this power. The sizes could hold no such unit.
const SHELLS: i32 = 56;
/// Rounding could make a reduction cycle, so it ends here. An unreduced basis can only hide a unit.
const REDUCTION_ROUNDS: usize = 1000;
/// A row is shortened by one that it leans on by more than this: ½, and a margin against cycling.
const LEANING: f64 = 0.51;
/// Norms are whole, so an element whose rough norm is below this may be a unit.
const NEARLY_ONE: f64 = 1.5;

type Element = [Integer; 3];

/// An element of norm 1 with σ₀ > 1.
#[derive(Clone)]
pub struct Unit {
    pub coefficients: Element,
    /// σ₀.
    pub stretch: f64,
    /// σ₁/σ₂, if the field is totally real.
    pub shape: f64,
}

impl Unit {
    fn of(field: &Field, element: Element) -> Option<Self> {
        let [stretch, first, second] = field.embed(&element);
        let coefficients = element.map(|part| if stretch < 0.0 { -part } else { part });
        let [a, b, c] = field.action(&coefficients);
        let minors =
            [(1, 2), (2, 0), (0, 1)].map(|(i, j)| Integer::from(&b[i] * &c[j]) - &b[j] * &c[i]);
        let norm = dot(&a, &minors);
        let is_rational = coefficients[1] == 0 && coefficients[2] == 0;
        let unit = Self { coefficients, stretch: stretch.abs(), shape: first / second };
        (norm == 1 && !is_rational && unit.stretch > 1.0).then_some(unit)
    }

    pub fn power(&self, field: &Field, exponent: usize) -> Self {
        let rows = field.action(&self.coefficients);
        let columns = [0, 1, 2].map(|j| rows.each_ref().map(|row| row[j].clone()));
        let mut element = self.coefficients.clone();
        for _ in 1..exponent {
            element = columns.each_ref().map(|column| dot(column, &element));
        }
        Self::of(field, element).expect("a power of a unit is one")
    }
}

/// One unit, or two with shapes on either side of 1 that leave little to cover.
pub fn find(field: &Field) -> Result<Vec<Unit>> {
    let mut basis = [0, 1, 2].map(|row| [0, 1, 2].map(|place| Integer::from(row == place)));
    let mut found: Vec<Unit> = Vec::new();
    let (mut shell, mut last) = (0, SHELLS);
    while shell <= last {
        // The grid points with max(i, j) = shell and i + j ≥ 0, outward from the diagonal.
        let reach = if field.is_totally_real { 2 * shell } else { 0 };
        reduce(field, &mut basis, weights(shell, shell));
        for swapped in [false, true] {
            let mut basis = basis.clone();
            for other in (shell - reach..=shell).rev() {
                let (i, j) = if swapped { (other, shell) } else { (shell, other) };
                let rows = reduce(field, &mut basis, weights(i, j));
                found.extend(short_units(field, &basis, &rows));
            }
        }
        if choose(field, &found).is_some() {
            // A somewhat larger unit can be the better partner.
            last = last.min(shell + shell / 2 + 1);
        }
        shell += 1;
    }
    choose(field, &found).ok_or_else(|| {
        Error::input(format!(
            "the units of this field are too large to find the supremum: their conjugates are past the limit of 2^-{SHELLS}; choose a polynomial with smaller coefficients"
        ))
    })
}

/// The factors that make the values 2^(i + j), 2^−i and 2^−j equal to 1.
fn weights(i: i32, j: i32) -> Triple {
    [-i - j, i, j].map(|exponent| f64::from_bits(((1023 + exponent) as u64) << 52))
}

fn weighted(field: &Field, element: &Element, weights: Triple) -> Triple {
    let values = field.embed(element);
    [0, 1, 2].map(|axis| values[axis] * weights[axis])
}

/// Shortens each vector of `basis` by the others. Returns them in the weighted coordinates.
fn reduce(field: &Field, basis: &mut [Element; 3], weights: Triple) -> [Triple; 3] {
    let mut rows = basis.each_ref().map(|element| weighted(field, element, weights));
    for _ in 0..REDUCTION_ROUNDS {
        let mut changed = false;
        for (long, short) in [(0, 1), (0, 2), (1, 0), (1, 2), (2, 0), (2, 1)] {
            let share = share(&rows[long], &rows[short]);
            if let Some(times) = Integer::from_f64(share.round()).filter(|_| share.abs() > LEANING)
            {
                basis[long] = [0, 1, 2].map(|k| basis[long][k].clone() - &times * &basis[short][k]);
                rows[long] = weighted(field, &basis[long], weights);
                changed = true;
            }
        }
        if !changed {
            break;
        }
    }
    rows
}

/// The units among the sums and differences of a reduced basis.
fn short_units(field: &Field, basis: &[Element; 3], rows: &[Triple; 3]) -> Vec<Unit> {
    let mut units = Vec::new();
    // One of each two opposite triples of −1, 0 and 1.
    for signs in (14..27).map(|code: i32| [code / 9 - 1, code / 3 % 3 - 1, code % 3 - 1]) {
        let [x, y, z] = [0, 1, 2]
            .map(|axis| (0..3).map(|row| f64::from(signs[row]) * rows[row][axis]).sum::<f64>());
        let norm = if field.is_totally_real { x * y * z } else { x * (y * y + z * z) };
        if norm.abs() < NEARLY_ONE {
            let element =
                [0, 1, 2].map(|k| (0..3).map(|row| basis[row][k].clone() * signs[row]).sum());
            units.extend(Unit::of(field, element));
        }
    }
    units
}

fn choose(field: &Field, found: &[Unit]) -> Option<Vec<Unit>> {
    if !field.is_totally_real {
        return Some(vec![found.iter().min_by(|a, b| a.stretch.total_cmp(&b.stretch))?.clone()]);
    }
    let below = found.iter().filter(|unit| unit.shape < 1.0);
    let above = found.iter().filter(|unit| unit.shape > 1.0);
    let pairs = below.flat_map(|first| above.clone().map(move |second| [first, second]));
    Some(pairs.min_by(|a, b| area(a).total_cmp(&area(b)))?.map(Unit::clone).into())
}

/// The shapes × sizes that two units leave to cover. A band is measured at its start, however
/// short it is, so the stretch is doubled.
fn area([a, b]: &[&Unit; 2]) -> f64 {
    log(b.shape / a.shape) * log(2.0 * a.stretch.max(b.stretch))
}

/// log₂ to within 0.09, the same on every machine.
fn log(x: f64) -> f64 {
    x.to_bits() as f64 / (1u64 << 52) as f64 - 1023.0
}
