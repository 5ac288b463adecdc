//! The worst level of a projected lattice. Doubles look a few levels ahead of an exact basis, and
//! only a level that may set a record is reduced exactly.

use rug::Integer;

use super::model::ratio;
use super::planar::DualLattice;
use crate::certificate::Pair;
use crate::prove::arithmetic::rounding::Located;

/// The greatest factor by which a forecast multiplies the modulus.
const REACH: u32 = 1 << 28;
/// A basis whose second vector is this many times its first gives no forecast.
const FLAT: f64 = 1000.0;
/// More than the relative error of a forecast, which is some `REACH`·`FLAT`/2^53.
const TOLERANCE: f64 = 1e-3;

/// A basis u, v modulo N, such that modulo f·N the basis is f·u, `slope`·u + v, for every f that
/// divides the block.
struct Forecast {
    /// In a unit that keeps them in the range of doubles.
    basis: [[f64; 2]; 2],
    slope: u32,
}

fn dot(u: [f64; 2], v: [f64; 2]) -> f64 {
    u[0] * v[0] + u[1] * v[1]
}

fn combined(times: f64, u: [f64; 2], v: [f64; 2]) -> [f64; 2] {
    [times * u[0] + v[0], times * u[1] + v[1]]
}

impl Forecast {
    fn new(dual: &DualLattice, z: [&Integer; 2], block: u32) -> Option<Self> {
        let unit = dual.basis[1].iter().max_by(|a, b| a.cmp_abs(b))?;
        let [u, v] = dual.basis.each_ref().map(|row| row.each_ref().map(|part| ratio(part, unit)));
        if dual.collides() || dot(v, v) > FLAT * FLAT * dot(u, u) {
            return None;
        }
        let [r, s] = dual.residues(z, block).map(i64::from);
        [([u, v], r, s), ([v, u], s, r)].into_iter().find_map(|(basis, first, second)| {
            let bezout = num_integer::Integer::extended_gcd(&first, &block.into());
            let slope = (-second * bezout.x).rem_euclid(block.into()) as u32;
            (bezout.gcd == 1).then_some(Self { basis, slope })
        })
    }

    /// ρ² at `factor` times the modulus.
    fn square(&self, factor: u32) -> f64 {
        let [u, v] = self.basis;
        let area = f64::from(factor) * (u[0] * v[1] - u[1] * v[0]);
        let mut long = combined(factor.into(), u, [0.0; 2]);
        let mut short = combined((self.slope % factor).into(), u, v);
        loop {
            long = combined(-(dot(long, short) / dot(short, short)).round_ties_even(), short, long);
            if dot(long, long) >= dot(short, short) {
                let third = dot(long, long) + dot(short, short) - 2.0 * dot(long, short).abs();
                return dot(long, long) * third / (area * area);
            }
            (long, short) = (short, long);
        }
    }
}

/// The first lattice with the worst ratio, and its place among the ascending `levels`, each with
/// its modulus. `z` is the pair's part of the top vector.
pub fn worst_dual(
    z: [&Integer; 2],
    base: &Integer,
    levels: &[(u32, &Integer)],
) -> (usize, DualLattice) {
    let base = base.to_u32().unwrap_or(u32::MAX);
    let span = REACH.ilog(base);
    let mut dual = DualLattice::of(z, levels[0].1);
    let mut worst = (0, dual.clone());
    let mut bar = dual.estimate() * (1.0 - TOLERANCE);
    let (mut reached, mut forecast) = (levels[0].0, Forecast::new(&dual, z, base.pow(span)));
    for (place, &(level, modulus)) in levels.iter().enumerate().skip(1) {
        let ahead = forecast.as_ref().filter(|_| level - reached <= span);
        if ahead.is_some_and(|ahead| ahead.square(base.pow(level - reached)) < bar) {
            continue;
        }
        dual.refine(z, modulus);
        if dual.estimate() >= bar && dual.is_worse_than(&worst.1) {
            (worst, bar) = ((place, dual.clone()), dual.estimate() * (1.0 - TOLERANCE));
        }
        (reached, forecast) = (level, Forecast::new(&dual, z, base.pow(span)));
    }
    worst
}

/// The first of the worst periodic ratios of `pair`. The other arguments are those of `worst_dual`.
pub fn worst_level(
    pair: Pair,
    z: [&Integer; 2],
    base: &Integer,
    levels: &[(u32, &Integer)],
    digits: u32,
) -> Located {
    let (place, dual) = worst_dual(z, base, levels);
    Located::at_level(dual.ratio(digits), pair, levels[place].0)
}
