//! A cubic field with a real embedding, and the constants of a pair of directions.

use rug::Integer;

use crate::certificate::{CubicField, Embedding, Enclosure, Pair, Screen, ScreeningScore};
use crate::prove::arithmetic::interval::Interval;
use crate::prove::arithmetic::roots::{Formula, Roots};
use crate::prove::arithmetic::rounding::{Measured, signed};
use crate::prove::fields::diophantine::{Combination, Multiples, max_norm_square, norm_square};
use crate::prove::fields::quadratic::{Vector, in_square, spectral_norm};
use crate::prove::geometry::Model;
use crate::prove::pick;
use crate::prove::work::Effort;

/// A field with a list of directions, in which pairs count from 1.
pub struct Cubic {
    pub roots: Roots,
    /// The position of θ among the real roots.
    rank: usize,
    directions: Vec<Vector>,
    /// α·2^bits for each direction, to within 2.
    scaled: Vec<Integer>,
    bits: u32,
    digits: u32,
}

/// The real and imaginary part.
type Complex<I> = [I; 2];

/// The constants of a pair, named as in the certificate.
pub struct Constants {
    pub b: [Measured; 2],
    pub kappa: Measured,
    pub algebraic_cost: Measured,
    pub dual_constant: Measured,
    pub all_sizes_separation: Measured,
    pub all_sizes_periodic_covering: Measured,
    pub all_sizes_euclidean_covering: Measured,
    pub all_sizes_periodic_bound: Measured,
    pub all_sizes_euclidean_bound: Measured,
}

/// Where the truncated constants of a pair are attained.
pub struct ScreenWitnesses {
    pub q: u32,
    simultaneous: Combination,
    pub dual: Combination,
}

/// Evaluates `$body` on intervals `$roots` at rising precision, until it is `Some`.
macro_rules! decide {
    ($field:ident.$method:ident($digits:expr), ($($name:ident: $type:ty),*) -> $output:ty, |$roots:ident| $body:expr) => {{
        struct Local<'a> { $field: &'a Cubic, $($name: $type),* }
        impl<'a> Formula for Local<'a> {
            type Output = $output;

            fn evaluate<I: Interval>(&self, $roots: &[I]) -> Option<$output> {
                let Self { $field, $($name),* } = *self;
                $body
            }
        }
        $field.roots.$method($digits, &Local { $field, $($name),* })
    }};
}

impl Cubic {
    /// Precise enough for `digits` digits about prefixes of up to `largest` points.
    pub fn new(field: &CubicField, directions: Vec<Vector>, digits: u32, largest: u128) -> Self {
        let (roots, rank) = (Roots::new(&field.polynomial), field.real_root - 1);
        let height = directions.iter().flatten().map(Integer::significant_bits).max().unwrap_or(0);
        // A length is at least κ/√N, a point is at least κ/N² from the boundary, and point n errs by 2n units.
        let inverse_kappa = 4 * roots.magnitude() + 2 * height + 8;
        let bits =
            (digits * 10 / 3 + 48 + inverse_kappa + 3 * Integer::from(largest).significant_bits())
                .max(128);
        let fine = bits + inverse_kappa;
        let theta = roots.scaled(fine).swap_remove(rank);
        let scale = |[a, b]: &Vector| {
            ((Integer::from(a << fine) + b * &theta) * &theta) >> (2 * fine - bits)
        };
        Self {
            scaled: directions.iter().map(scale).collect(),
            roots,
            rank,
            directions,
            bits,
            digits,
        }
    }

    /// The rational stand-in for a projection.
    pub fn model<'a>(&self, pair: Pair, effort: Effort<'a>) -> Model<'a> {
        Model::new(pick(&self.scaled, pair), &(Integer::from(1) << self.bits), effort)
    }

    /// σ₀(θ), σ₁(θ) and σ₂(θ).
    fn conjugates<I: Interval>(&self, roots: &[I]) -> [Complex<I>; 3] {
        let (theta, zero) = (&roots[self.rank], roots[0].small(0));
        let real = |root: &I| [root.clone(), zero.clone()];
        if roots.len() == 3 {
            return [[0, 1, 2], [1, 0, 2], [2, 0, 1]][self.rank]
                .map(|position| real(&roots[position]));
        }
        // The roots sum to −c₂, and their product is −c₀.
        let [_, c2, _, c0] =
            [0, 1, 2, 3].map(|k| zero.clone() - &theta.integer(&self.roots.coefficients[k]));
        let re = (c2 - theta).half();
        let im = (c0 / theta - &re.square()).abs().sqrt();
        [real(theta), [re.clone(), im.clone()], [re, zero.clone() - &im]]
    }

    /// σ₀(α), σ₁(α) and σ₂(α) of both directions.
    fn numbers<I: Interval>(&self, pair: Pair, roots: &[I]) -> [[Complex<I>; 3]; 2] {
        let conjugates = self.conjugates(roots);
        pick(&self.directions, pair).map(|direction| {
            let [a, b] = direction.each_ref().map(|part| roots[0].integer(part));
            conjugates.each_ref().map(|[x, y]| {
                let shifted = b.clone() * x + &a;
                [shifted.clone() * x - &(y.square() * &b), (shifted + &(b.clone() * x)) * y]
            })
        })
    }

    /// The paper's B₁ and B₂, whose product is 1/κ.
    pub fn factors<I: Interval>(&self, pair: Pair, roots: &[I]) -> [I; 2] {
        let [v, w] = self.numbers(pair, roots).map(|number| number.map(|[re, im]| re.hypot(&im)));
        [1, 2].map(|l| roots[0].small(1) + &v[0] + &w[0] + &v[l] + &w[l])
    }

    /// Λ and U of the bound on long dual vectors.
    fn norm_terms<I: Interval>(&self, pair: Pair, roots: &[I]) -> [I; 2] {
        let numbers = self.numbers(pair, roots);
        let [u, v] = [1, 2]
            .map(|l| numbers.each_ref().map(|n| [n[l][0].clone() - &n[0][0], n[l][1].clone()]));
        let product =
            |i: usize, j: usize| u[i][0].clone() * &v[j][0] - &(u[i][1].clone() * &v[j][1]);
        let length = |[[a, b], [c, d]]: &[Complex<I>; 2]| a.hypot(b).hypot(&c.hypot(d));
        [
            spectral_norm([product(0, 0), product(0, 1) + &product(1, 0), product(1, 1)]),
            length(&u) + &length(&v),
        ]
    }

    /// ‖h·α‖.
    fn distance<I: Interval>(
        &self,
        pair: Pair,
        Combination { h, nearest }: &Combination,
        roots: &[I],
    ) -> I {
        let ([v, w], theta) = (pick(&self.directions, pair), &roots[self.rank]);
        let [a, b] = [0, 1].map(|k| theta.integer(&(Integer::from(&v[k] * h[0]) + &w[k] * h[1])));
        ((b * theta + &a) * theta - &theta.integer(nearest)).abs()
    }

    /// An enclosure of θ, with more digits where it needs them to leave out the other roots.
    pub fn theta(&self) -> Enclosure {
        let field = self;
        let isolating = |digits: u32| {
            decide!(field.decide_precisely(digits), (digits: u32) -> Option<Enclosure>, |roots| {
                let (theta, digits): (&I, u32) = (&roots[field.rank], digits);
                let reach = theta.abs() / &theta.integer(&Integer::u_pow_u(10, digits).into());
                let clear = |other: &&I| ((theta.clone() - *other).abs() - &reach).ends().is_some_and(|[lo, _]| lo > 0);
                let enclosure = signed(theta, digits)?;
                Some((roots.iter().filter(clear).count() + 1 == roots.len()).then_some(enclosure))
            })
        };
        (self.digits..).find_map(isolating).expect("the roots are distinct")
    }

    pub fn embeddings(&self, coordinate: usize) -> [Embedding; 3] {
        let field = self;
        decide!(field.decide(field.digits), (coordinate: usize) -> [Embedding; 3], |roots| {
            let [number, _] = field.numbers([coordinate; 2], roots);
            let part = |l: usize| {
                let im = if l < roots.len() { None } else { Some(signed(&number[l][1], field.digits)?) };
                Some(Embedding { re: signed(&number[l][0], field.digits)?, im })
            };
            Some([part(0)?, part(1)?, part(2)?])
        })
    }

    /// H₀, the length up to which the dual constant treats vectors one by one.
    fn cutoff(&self, pair: Pair) -> u32 {
        let field = self;
        let [lambda, u] = decide!(field.decide_precisely(15), (pair: Pair) -> [f64; 2], |roots| {
            let estimate = |term: &I| term.ends().filter(|[lo, hi]| lo.to_f64() * (1.0 + 1e-15) >= hi.to_f64()).map(|[lo, _]| lo.to_f64());
            let [lambda, u] = field.norm_terms(pair, roots);
            Some([estimate(&lambda)?, estimate(&u)?])
        });
        let is_enough = |cutoff: &u32| 1e4 * u <= f64::from(cutoff.pow(3)) * lambda;
        [128, 256, 512].into_iter().find(is_enough).unwrap_or(1024)
    }

    pub fn constants(&self, pair: Pair) -> Constants {
        let (field, cutoff) = (self, self.cutoff(pair));
        let short = &Multiples::new(pick(&self.scaled, pair), self.bits)
            .least_weighted(cutoff, norm_square);
        decide!(field.decide(field.digits), (pair: Pair, cutoff: u32, short: &'a Combination) -> Constants, |roots| {
            let (small, measure) = (|value: i32| roots[0].small(value), |value: &I| Measured::within(value, field.digits));
            let [lambda, u] = field.norm_terms(pair, roots);
            let cube = small(cutoff.pow(3) as i32);
            let beyond = (lambda + &((u + &cube.recip()) / &cube)).recip();
            let c = beyond.min(&(field.distance(pair, short, roots) * &small(norm_square(short.h))));
            let gamma = (small(27) / &small(64)).sqrt().sqrt();
            let (covering, ratio) = (small(2) * &gamma / &c.sqrt(), small(4) / &(c.sqrt() * &c));
            let [first, second] = field.factors(pair, roots);
            let cost = first.clone() * &second;
            Some(Constants {
                b: [measure(&first)?, measure(&second)?],
                kappa: measure(&cost.recip())?,
                algebraic_cost: measure(&cost)?,
                dual_constant: measure(&c)?,
                all_sizes_separation: measure(&(gamma * &c).half())?,
                all_sizes_periodic_covering: measure(&covering)?,
                all_sizes_euclidean_covering: measure(&in_square(&covering))?,
                all_sizes_periodic_bound: measure(&ratio)?,
                all_sizes_euclidean_bound: measure(&in_square(&ratio))?,
            })
        })
    }

    pub fn screen_witnesses(&self, pair: Pair, screen: Screen) -> ScreenWitnesses {
        let multiples = Multiples::new(pick(&self.scaled, pair), self.bits);
        let (q, simultaneous) = multiples.least_simultaneous(screen.q);
        ScreenWitnesses {
            q,
            simultaneous,
            dual: multiples.least_weighted(screen.h, max_norm_square),
        }
    }

    /// The truncated simultaneous and dual constants.
    pub fn truncated<I: Interval>(&self, pair: Pair, at: &ScreenWitnesses, roots: &[I]) -> [I; 2] {
        let weights =
            [roots[0].small(at.q as i32).sqrt(), roots[0].small(max_norm_square(at.dual.h))];
        [
            self.distance(pair, &at.simultaneous, roots) * &weights[0],
            self.distance(pair, &at.dual, roots) * &weights[1],
        ]
    }

    /// The score, and its loss again.
    pub fn screen(&self, pair: Pair, at: &ScreenWitnesses) -> (ScreeningScore, Measured) {
        let field = self;
        decide!(field.decide(field.digits), (pair: Pair, at: &'a ScreenWitnesses) -> (ScreeningScore, Measured), |roots| {
            let [simultaneous, dual] = field.truncated(pair, at, roots);
            let loss = Measured::within(&simultaneous.min(&dual).recip(), field.digits)?;
            let [simultaneous, dual] = [signed(&simultaneous, field.digits)?, signed(&dual, field.digits)?];
            Some((ScreeningScore { simultaneous, q: at.q, dual, h: at.dual.h, loss: loss.enclosure.clone() }, loss))
        })
    }
}
