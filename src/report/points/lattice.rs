//! The points {nz/N} of a rank-1 lattice, in any order.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::farthest;
use super::order::{self, Order};
use super::source::{Source, nearest};
use crate::error::{Error, Result};

type Indices<T> = Box<dyn Iterator<Item = T> + Send>;

/// A lattice and an order that can be followed in it.
#[derive(Clone, Debug)]
pub struct Lattice {
    /// The modulus is a power of it.
    base: BigInt,
    pub modulus: BigInt,
    pub vector: Vec<BigInt>,
    order: Order,
}

impl Lattice {
    pub fn new(
        base: BigInt,
        modulus: BigInt,
        mut vector: Vec<BigInt>,
        order: Order,
    ) -> Result<Self> {
        if order == Order::Lexicographic {
            // Scaling z by a unit permutes each shell, and with z₁ = 1 the index is the first numerator.
            let inverse = vector[0].modinv(&modulus).ok_or_else(|| {
                Error::input(
                    "lexicographic order needs a first component that is coprime to the number \
                     of points; use --order radical-inverse or index",
                )
            })?;
            vector.iter_mut().for_each(|component| *component = &*component * &inverse % &modulus);
        }
        Ok(Self { base, modulus, vector, order })
    }

    pub(super) fn source(&self, start: &BigInt, columns: &[usize]) -> Box<dyn Source + Send> {
        let components = columns.iter().map(|&column| &self.vector[column]);
        match self.modulus.to_u64().filter(|&modulus| modulus <= 1 << f64::MANTISSA_DIGITS) {
            Some(modulus) => {
                let scaled = |z: &BigInt| [small(z), small(&((z << 64) / modulus))];
                let components = components.map(scaled).collect();
                Box::new(Small { indices: self.indices(start, small), modulus, components })
            }
            None => Box::new(Large {
                indices: self.indices(start, BigInt::clone),
                modulus: self.modulus.clone(),
                components: components.cloned().collect(),
            }),
        }
    }

    /// The points from position `start`, as numerators and denominators in lowest terms.
    pub fn fractions(&self, start: &BigInt) -> impl Iterator<Item = Vec<[BigInt; 2]>> {
        self.indices(start, BigInt::clone).map(|index| {
            let fraction = |component: &BigInt| {
                let numerator = &index * component % &self.modulus;
                let common = numerator.gcd(&self.modulus);
                [numerator / &common, &self.modulus / common]
            };
            self.vector.iter().map(fraction).collect()
        })
    }

    fn indices<T>(&self, start: &BigInt, convert: fn(&BigInt) -> T) -> Indices<T>
    where
        T: Integer + Clone + From<u64> + Send + 'static,
    {
        let [base, modulus, first] = [&self.base, &self.modulus, start].map(convert);
        match self.order {
            Order::Index => Box::new(order::counting(first)),
            Order::RadicalInverse => Box::new(order::radical_inverse(base, modulus, first)),
            Order::Lexicographic => Box::new(order::shells(base, modulus, first)),
            Order::Farthest => {
                let vector = self.vector.iter().map(small).collect();
                let all = farthest::order(small(&self.base), small(&self.modulus), vector);
                Box::new(all.skip(small(start) as usize).map(T::from))
            }
        }
    }
}

fn small(number: &BigInt) -> u64 {
    number.to_u64().expect("at most a modulus that fits")
}

/// A modulus up to 2^53: both terms of a fraction are doubles, so one division rounds correctly.
struct Small {
    indices: Indices<u64>,
    modulus: u64,
    /// z and ⌊z·2^64/N⌋. The second gives ⌊nz/N⌋ or one less, without a division (Shoup).
    components: Vec<[u64; 2]>,
}

impl Source for Small {
    fn advance(&mut self, point: &mut [f64]) {
        let index = self.indices.next().expect("a selected point");
        for (coordinate, &[component, scaled]) in point.iter_mut().zip(&self.components) {
            let quotient = ((u128::from(index) * u128::from(scaled)) >> 64) as u64;
            let rest =
                index.wrapping_mul(component).wrapping_sub(quotient.wrapping_mul(self.modulus));
            let numerator = rest.min(rest.wrapping_sub(self.modulus));
            *coordinate = numerator as i64 as f64 / self.modulus as f64;
        }
    }
}

struct Large {
    indices: Indices<BigInt>,
    modulus: BigInt,
    components: Vec<BigInt>,
}

impl Source for Large {
    fn advance(&mut self, point: &mut [f64]) {
        let index = self.indices.next().expect("a selected point");
        for (coordinate, component) in point.iter_mut().zip(&self.components) {
            *coordinate = nearest(&index * component % &self.modulus, self.modulus.clone());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::points::source::BELOW_ONE;

    const ORDERS: [Order; 4] =
        [Order::Index, Order::RadicalInverse, Order::Lexicographic, Order::Farthest];

    fn take(lattice: &Lattice, start: &BigInt, count: usize) -> Vec<Vec<f64>> {
        let columns: Vec<_> = (0..lattice.vector.len()).collect();
        let mut source = lattice.source(start, &columns);
        let mut points = vec![vec![0.0; columns.len()]; count];
        points.iter_mut().for_each(|point| source.advance(point));
        points
    }

    /// The numerators of all points, straight from the definition of the order.
    fn by_definition(base: i64, level: u32, vector: &[i64], order: Order) -> Vec<Vec<i64>> {
        let modulus = base.pow(level);
        let point = |n: i64| vector.iter().map(|z| n * z % modulus).collect::<Vec<_>>();
        let shell = |n: i64| (0..=level).find(|m| n % base.pow(level - m) == 0);
        let reversed = |n: i64| (0..level).fold(0, |sum, k| sum * base + n / base.pow(k) % base);
        let mut indices: Vec<i64> = (0..modulus).collect();
        match order {
            Order::Index => {}
            Order::RadicalInverse => indices = (0..modulus).map(reversed).collect(),
            Order::Lexicographic => indices.sort_by_key(|&n| (shell(n), point(n))),
            Order::Farthest => {
                let mut gaps = vec![i64::MAX; indices.len()];
                for taken in 0..indices.len() {
                    indices[taken..].sort_by_cached_key(|&n| (shell(n), -gaps[n as usize], n));
                    let new = point(indices[taken]);
                    for (n, gap) in (0..).zip(&mut gaps) {
                        *gap = point(n)
                            .iter()
                            .zip(&new)
                            .map(|(a, b)| (a - b).pow(2))
                            .sum::<i64>()
                            .min(*gap);
                    }
                }
            }
        }
        indices.into_iter().map(point).collect()
    }

    #[test]
    fn every_order_follows_its_definition_from_any_start() {
        let mut random = fastrand::Rng::with_seed(6);
        for (base, level) in [(2, 1), (2, 8), (3, 5), (6, 3), (11, 2), (331, 1)] {
            for (order, dimension) in ORDERS.into_iter().flat_map(|order| [(order, 2), (order, 5)])
            {
                let modulus = i64::pow(base, level);
                let mut vector: Vec<_> = (0..dimension).map(|_| random.i64(0..modulus)).collect();
                while order == Order::Lexicographic && vector[0].gcd(&modulus) != 1 {
                    vector[0] = random.i64(0..modulus);
                }
                let big = vector.iter().map(|&z| z.into()).collect();
                let lattice = Lattice::new(base.into(), modulus.into(), big, order).unwrap();
                let all = by_definition(base, level, &vector, order);
                for start in [0, base as usize - 1, random.usize(..all.len())] {
                    let rest = &all[start..];
                    let doubles = take(&lattice, &start.into(), rest.len());
                    let fractions: Vec<_> =
                        lattice.fractions(&start.into()).take(rest.len()).collect();
                    for (n, column) in
                        (0..rest.len()).flat_map(|n| (0..dimension).map(move |j| (n, j)))
                    {
                        let [above, below] = &fractions[n][column];
                        assert_eq!(
                            above * modulus,
                            below * rest[n][column],
                            "{order:?} {vector:?}"
                        );
                        assert_eq!(doubles[n][column], rest[n][column] as f64 / modulus as f64);
                    }
                }
            }
        }
    }

    #[test]
    fn coincident_points_come_in_farthest_order_too() {
        for vector in [[0, 0], [128, 0], [16, 48], [4, 44]] {
            let big = vector.map(BigInt::from).to_vec();
            let lattice = Lattice::new(2.into(), 256.into(), big, Order::Farthest).unwrap();
            let expected: Vec<Vec<_>> = by_definition(2, 8, &vector, Order::Farthest)
                .iter()
                .map(|point| point.iter().map(|&x| x as f64 / 256.0).collect())
                .collect();
            assert_eq!(take(&lattice, &BigInt::ZERO, 256), expected, "{vector:?}");
        }
    }

    #[test]
    fn large_moduli_round_as_the_decimal_parser_does() {
        let mut random = fastrand::Rng::with_seed(7);
        for level in [15, 16, 19, 38] {
            let modulus = 10_u128.pow(level);
            let [z, start] = [0; 2].map(|_| BigInt::from(random.u128(..modulus - 500)));
            let lattice = Lattice::new(10.into(), modulus.into(), vec![z.clone()], Order::Index);
            for (step, point) in take(&lattice.unwrap(), &start, 500).iter().enumerate() {
                let numerator = (&start + step) * &z % modulus;
                assert_eq!(Ok(point[0]), format!("{numerator}e-{level}").parse());
            }
        }
    }

    #[test]
    fn a_coordinate_next_to_one_stays_below_it() {
        for level in [53, 54, 200] {
            let modulus: BigInt = BigInt::from(1) << level;
            let lattice = Lattice::new(2.into(), modulus.clone(), vec![modulus - 1], Order::Index);
            assert_eq!(take(&lattice.unwrap(), &1.into(), 1), [[BELOW_ONE]]);
        }
    }
}
