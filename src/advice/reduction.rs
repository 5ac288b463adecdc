//! Lenstra, Lenstra and Lovász's reduction of the lattice N·ℤˢ + ℤ·z.
//!
//! As in Nguyen and Stehlé's variant, inner products are exact and the Gram–Schmidt vectors rough.

use dashu_int::IBig;
use dashu_int::ops::{BitTest, ExtendedGcd, RemEuclid};

use super::wide::Wide;

/// Two vectors are swapped if that shortens the first b* to less than this share of its square.
const LOVASZ: f64 = 0.99;

/// A coordinate along an earlier b* is reduced if it is larger than this.
const HALF: f64 = 0.51;

pub struct Reduced {
    pub vectors: Vec<Vec<IBig>>,
    /// The index of the point that each vector is a copy of.
    pub indices: Vec<IBig>,
    /// The coordinates of each vector along the earlier Gram–Schmidt vectors b*.
    pub(super) slopes: Vec<Vec<Wide>>,
    /// The squared lengths of those.
    pub heights: Vec<Wide>,
    products: Vec<Vec<IBig>>,
}

impl Reduced {
    pub fn new(modulus: &IBig, vector: &[IBig]) -> Self {
        let (vectors, indices) = triangular(modulus, vector);
        Self::of_basis(vectors, indices, modulus)
    }

    /// The same of any basis whose parts are at most `modulus`.
    pub fn of_basis(vectors: Vec<Vec<IBig>>, indices: Vec<IBig>, modulus: &IBig) -> Self {
        let dimension = vectors.len();
        let products = |row: &Vec<IBig>| vectors.iter().map(|other| dot(row, other)).collect();
        let mut own = Self {
            products: vectors.iter().map(products).collect(),
            slopes: (0..dimension).map(|row| vec![Wide::ZERO; row]).collect(),
            heights: vec![Wide::ZERO; dimension],
            vectors,
            indices,
        };
        // Doubles may fail in very many coordinates. Whatever is left is still a basis.
        let mut row = 0;
        for _ in 0..(64 * dimension.pow(2)).saturating_mul(modulus.bit_len() + 8) {
            if row == dimension {
                break;
            }
            let height_one_earlier = own.orthogonalize(row);
            if own.shorten(row) {
                continue;
            }
            if row > 0 && (height_one_earlier / own.heights[row - 1]).value() < LOVASZ {
                own.swap(row);
                row -= 1;
            } else {
                row += 1;
            }
        }
        own.indices.iter_mut().for_each(|index| *index = (&*index).rem_euclid(modulus).into());
        own
    }

    /// The combination of the basis with these coefficients.
    pub fn combined(&self, coefficients: &[i64]) -> Vec<IBig> {
        let part = |axis| {
            self.vectors
                .iter()
                .zip(coefficients)
                .map(|(row, x): (&Vec<IBig>, _)| &row[axis] * x)
                .sum()
        };
        (0..self.vectors.len()).map(|axis: usize| part(axis)).collect()
    }

    /// Finds the slopes and the height of `row`. Returns the height that it would have one place earlier.
    fn orthogonalize(&mut self, row: usize) -> Wide {
        let mut along = Vec::with_capacity(row);
        let mut height = Wide::of(&self.products[row][row]);
        let mut earlier_height = height;
        for earlier in 0..row {
            let parts = self.slopes[earlier].iter().zip(&along);
            let whole = Wide::of(&self.products[row][earlier]);
            let product = parts.fold(whole, |rest, (&slope, &part)| rest - slope * part);
            along.push(product);
            self.slopes[row][earlier] = product / self.heights[earlier];
            earlier_height = height;
            height = height - self.slopes[row][earlier] * product;
        }
        self.heights[row] = height;
        earlier_height
    }

    /// Takes multiples of the earlier vectors from `row`, unless its slopes are small already.
    fn shorten(&mut self, row: usize) -> bool {
        if self.slopes[row].iter().all(|slope| slope.value().abs() <= HALF) {
            return false;
        }
        for earlier in (0..row).rev() {
            let multiple = self.slopes[row][earlier].rounded();
            if !multiple.is_zero() {
                self.subtract(row, earlier, &multiple);
            }
        }
        true
    }

    fn subtract(&mut self, row: usize, earlier: usize, multiple: &IBig) {
        let [slopes, others] = self.slopes.get_disjoint_mut([row, earlier]).expect("two rows");
        let rough = Wide::of(multiple);
        slopes.iter_mut().zip(others).for_each(|(own, other)| *own = *own - rough * *other);
        for table in [&mut self.vectors, &mut self.products] {
            let [own, others] = table.get_disjoint_mut([row, earlier]).expect("two rows");
            own.iter_mut().zip(others).for_each(|(own, other)| *own -= &*other * multiple);
        }
        let correction = &self.products[row][earlier] * multiple;
        self.products[row][row] -= correction;
        for other in 0..self.products.len() {
            self.products[other][row] = self.products[row][other].clone();
        }
        let correction = &self.indices[earlier] * multiple;
        self.indices[row] -= correction;
    }

    fn swap(&mut self, row: usize) {
        self.vectors.swap(row - 1, row);
        self.indices.swap(row - 1, row);
        self.products.swap(row - 1, row);
        self.products.iter_mut().for_each(|products| products.swap(row - 1, row));
    }
}

pub fn dot(first: &[IBig], second: &[IBig]) -> IBig {
    first.iter().zip(second).map(|(x, y)| x * y).sum()
}

/// A basis whose vector i starts with i zeros, and the indices of its vectors.
fn triangular(modulus: &IBig, vector: &[IBig]) -> (Vec<Vec<IBig>>, Vec<IBig>) {
    let residue = |number: IBig| IBig::from(number.rem_euclid(modulus));
    // Point `index` is the first whose earlier coordinates are all 0.
    let mut index = IBig::ONE;
    let mut rows = Vec::new();
    for (axis, component) in vector.iter().enumerate() {
        let (divisor, factor, _) = residue(component * &index).gcd_ext(modulus);
        let own = residue(factor * &index);
        let mut parts: Vec<_> = vector.iter().map(|z| residue(z * &own)).collect();
        index *= modulus / &divisor;
        parts[axis] = divisor.into();
        rows.push((parts, own));
    }
    rows.into_iter().rev().unzip()
}
