//! Guesses: where to cut a box, how to weigh its points, which basis is short, and where the roots are.
//!
//! The prover in `measure/` searches with them. The checker is handed them as advice, and confirms
//! each in its own arithmetic. Only the four operations and square roots are used, in a fixed
//! order, so every machine gets the same guesses.

pub mod explorer;
pub mod reduction;
mod roots;
mod short_vectors;
mod simplex;
pub mod wide;

use dashu_int::IBig;
use num_bigint::BigInt;

use crate::certificate::{Integer, Polynomial};
use crate::check::advice::{self, Advice, Guide, LatticeAdvice, LatticeVector, Scene};
use explorer::{Cuboid, Explorer, Verdict};
use reduction::Reduced;

/// The length that one unit of the checker's grid has here.
const UNIT: f64 = 1.0 / (1u64 << 52) as f64;

/// The greatest weight that is advised.
const HEAVIEST: f64 = (1u64 << 38) as f64;

pub struct Adviser;

impl advice::Adviser for Adviser {
    fn guide<'a>(&self, scene: &'a Scene) -> Guide<'a> {
        let walls = scene.walls.iter().map(|wall| explorer::Wall {
            normal: lengths(&wall.normal),
            offset: wall.offset as f64 * UNIT * UNIT,
        });
        let radius = scene.radius as f64 * UNIT;
        let dimension = scene.region.low.len();
        let mut explorer = Explorer::new(dimension, lengths(&scene.sites), walls.collect(), radius);
        Box::new(move |cuboid, depth| {
            let own = Cuboid { low: lengths(&cuboid.low), high: lengths(&cuboid.high) };
            let (verdict, (axis, place)) = explorer.examine(&own, depth, radius);
            let cut = Some((axis, (place / UNIT) as i64));
            let steps = explorer.take_steps();
            match verdict {
                Verdict::Settled => Advice { weights: whole(explorer.weights()), cut, steps },
                Verdict::Probe(depth) if depth > radius => Advice { steps, ..Advice::default() },
                Verdict::Probe(_) | Verdict::Open => Advice { weights: Vec::new(), cut, steps },
            }
        })
    }

    fn lattice(&self, modulus: &BigInt, vector: &[BigInt], neighbours: bool) -> LatticeAdvice {
        let reduced = Reduced::new(&read(modulus), &vector.iter().map(read).collect::<Vec<_>>());
        let basis = reduced.vectors.iter().zip(&reduced.indices).map(|(parts, index)| {
            LatticeVector { index: write(index), parts: parts.iter().map(write).collect() }
        });
        let neighbours = if neighbours { reduced.neighbours() } else { Vec::new() };
        LatticeAdvice { basis: basis.collect(), neighbours }
    }

    fn roots(&self, coefficients: &[BigInt], bits: u64) -> Vec<[BigInt; 2]> {
        let roots = roots::roots(&coefficients.iter().map(read).collect::<Vec<_>>(), bits as usize);
        roots.iter().map(|root| [&root.re, &root.im].map(write)).collect()
    }
}

/// The roots times 2^`bits`, if none is repeated. The real ones come first, and ascend.
pub fn roots_of(polynomial: &Polynomial, bits: u64) -> Vec<[BigInt; 2]> {
    let coefficients: Vec<_> = polynomial.coefficients().iter().map(Integer::value).collect();
    advice::Adviser::roots(&Adviser, &coefficients, bits)
}

fn read(number: &BigInt) -> IBig {
    IBig::from_le_bytes(&number.to_signed_bytes_le())
}

fn write(number: &IBig) -> BigInt {
    BigInt::from_signed_bytes_le(&number.to_le_bytes())
}

fn lengths(units: &[i64]) -> Vec<f64> {
    units.iter().map(|&units| units as f64 * UNIT).collect()
}

/// Whole numbers in nearly the same proportions.
fn whole(weights: Vec<(usize, f64)>) -> Vec<(usize, u64)> {
    let greatest = weights.iter().map(|(_, weight)| *weight).fold(0.0, f64::max);
    weights.into_iter().map(|(index, own)| (index, (own / greatest * HEAVIEST) as u64)).collect()
}
