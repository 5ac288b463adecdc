//! A cubic field with a real embedding, and the constants of a pair of directions.

use rug::Integer;

use crate::certificate::{Embedding, Enclosure, KroneckerField, Pair, Screen, ScreeningScore};
use crate::prove::arithmetic::decimal::power_of_ten;
use crate::prove::arithmetic::interval::Interval;
use crate::prove::arithmetic::roots::Roots;
use crate::prove::arithmetic::rounding::{Measured, signed};
use crate::prove::fields::diophantine::{Combination, Multiples, max_norm_square, norm_square};
use crate::prove::fields::quadratic::{Vector, in_square, spectral_norm};
use crate::prove::geometry::Model;
use crate::prove::pick;
use crate::prove::work::Effort;

/// The bits of a model beyond those of its digits, so that its error never shows in them.
const SPARE_BITS: u32 = 48;
/// The least bits of a model: twice the 64 with which `Multiples` filters.
const LEAST_BITS: u32 = 128;
/// The choices of H₀, the length up to which the dual constant treats vectors one by one.
const CUTOFFS: [u32; 3] = [128, 256, 512];
const LAST_CUTOFF: u32 = 1024;
/// A cutoff is enough once the term U/H₀³ is this many times smaller than Λ.
const NEGLIGIBLE: f64 = 1e4;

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

struct Complex {
    re: Interval,
    im: Interval,
}

impl Complex {
    fn real(re: &Interval) -> Self {
        Self { re: re.clone(), im: re.small(0) }
    }

    fn abs(&self) -> Interval {
        self.re.hypot(&self.im)
    }

    /// a·θ + b·θ², where this is θ.
    fn of_direction(&self, [a, b]: &Vector) -> Self {
        let Self { re: x, im: y } = self;
        let shifted = x * b + a;
        Self { re: &shifted * x - y.square() * b, im: (shifted + x * b) * y }
    }

    /// The real part of its product with `other`.
    fn real_product(&self, other: &Self) -> Interval {
        &self.re * &other.re - &self.im * &other.im
    }
}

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

impl Cubic {
    /// Precise enough for `digits` digits about prefixes of up to `largest` points.
    pub fn new(
        field: &KroneckerField,
        directions: Vec<Vector>,
        digits: u32,
        largest: u128,
    ) -> Self {
        let (roots, rank) = (Roots::new(&field.polynomial), field.real_root - 1);
        let height = directions.iter().flatten().map(Integer::significant_bits).max().unwrap_or(0);
        // A length is at least κ/√N, a point is at least κ/N² from the boundary, and point n errs by 2n units.
        let inverse_kappa = 4 * roots.magnitude() + 2 * height + 8;
        let size_bits = Integer::from(largest).significant_bits();
        let bits = (digits * 10 / 3 + SPARE_BITS + inverse_kappa + 3 * size_bits).max(LEAST_BITS);
        let fine = bits + inverse_kappa;
        let theta = roots.scaled(fine).swap_remove(rank);
        let scaled = directions
            .iter()
            .map(|[a, b]| ((Integer::from(a << fine) + b * &theta) * &theta) >> (2 * fine - bits));
        Self { scaled: scaled.collect(), roots, rank, directions, bits, digits }
    }

    /// The α of each direction, as a quotient of the model.
    pub fn steps(&self) -> impl Iterator<Item = [Integer; 2]> {
        self.scaled.iter().map(|step| [step.clone(), Integer::from(1) << self.bits])
    }

    /// The rational stand-in for a projection.
    pub fn model<'a>(&self, pair: Pair, effort: Effort<'a>) -> Model<'a> {
        Model::new(pick(&self.scaled, pair), &(Integer::from(1) << self.bits), effort)
    }

    /// σ₀(θ), σ₁(θ) and σ₂(θ).
    fn conjugates(&self, roots: &[Interval]) -> [Complex; 3] {
        if roots.len() == 3 {
            let positions = [[0, 1, 2], [1, 0, 2], [2, 0, 1]][self.rank];
            return positions.map(|position| Complex::real(&roots[position]));
        }
        // The roots sum to −c₂, and their product is −c₀.
        let theta = &roots[self.rank];
        let [c2, c0] = [1, 3].map(|place| theta.integer(&self.roots.coefficients[place]));
        let re = (-&c2 - theta) / 2;
        let im = (-&c0 / theta - re.square()).abs().sqrt();
        let conjugate = Complex { re: re.clone(), im: -&im };
        [Complex::real(theta), Complex { re, im }, conjugate]
    }

    /// σ₀(α), σ₁(α) and σ₂(α) of both directions.
    fn numbers(&self, pair: Pair, roots: &[Interval]) -> [[Complex; 3]; 2] {
        let conjugates = self.conjugates(roots);
        pick(&self.directions, pair)
            .map(|direction| conjugates.each_ref().map(|theta| theta.of_direction(direction)))
    }

    /// The paper's B₁ and B₂, whose product is 1/κ.
    pub fn factors(&self, pair: Pair, roots: &[Interval]) -> [Interval; 2] {
        let [v, w] = self.numbers(pair, roots).map(|number| number.map(|value| value.abs()));
        [1, 2].map(|l| &v[0] + 1 + &w[0] + &v[l] + &w[l])
    }

    /// Λ and U of the bound on long dual vectors.
    fn norm_terms(&self, pair: Pair, roots: &[Interval]) -> [Interval; 2] {
        let numbers = self.numbers(pair, roots);
        let [u, v] = [1, 2].map(|l| {
            numbers.each_ref().map(|n| Complex { re: &n[l].re - &n[0].re, im: n[l].im.clone() })
        });
        let mixed = u[0].real_product(&v[1]) + u[1].real_product(&v[0]);
        let form = [u[0].real_product(&v[0]), mixed, u[1].real_product(&v[1])];
        [spectral_norm(&form), u[0].abs().hypot(&u[1].abs()) + v[0].abs().hypot(&v[1].abs())]
    }

    /// ‖h·α‖.
    fn distance(&self, pair: Pair, combination: &Combination, roots: &[Interval]) -> Interval {
        let Combination { h, nearest } = combination;
        let [v, w] = pick(&self.directions, pair);
        let [a, b] = [0, 1].map(|k| Integer::from(&v[k] * h[0]) + &w[k] * h[1]);
        let theta = &roots[self.rank];
        ((theta * b + a) * theta - nearest).abs()
    }

    /// An enclosure of θ, with more digits where it needs them to leave out the other roots.
    pub fn theta(&self) -> Enclosure {
        (self.digits..).find_map(|digits| self.isolating(digits)).expect("the roots are distinct")
    }

    /// The enclosure of θ to `digits` digits, unless it may hold another root.
    fn isolating(&self, digits: u32) -> Option<Enclosure> {
        self.roots.decide_precisely(digits, |roots| {
            let theta = &roots[self.rank];
            let enclosure = signed(theta, digits)?;
            let reach = theta.abs() / &*power_of_ten(digits);
            let gaps = roots.iter().filter_map(|other| ((theta - other).abs() - &reach).ends());
            let left_out = gaps.filter(|[lo, _]| *lo > 0).count();
            Some((left_out + 1 == roots.len()).then_some(enclosure))
        })
    }

    pub fn embeddings(&self, coordinate: usize) -> [Embedding; 3] {
        self.roots.decide(self.digits, |roots| {
            let [number, _] = self.numbers([coordinate; 2], roots);
            let [first, second, third] = [0, 1, 2].map(|l| {
                let Complex { re, im } = &number[l];
                let im = if l < roots.len() { None } else { Some(signed(im, self.digits)?) };
                Some(Embedding { re: signed(re, self.digits)?, im })
            });
            Some([first?, second?, third?])
        })
    }

    /// H₀. Any choice gives a true dual constant, so doubles may make it.
    fn cutoff(&self, pair: Pair) -> u32 {
        let [lambda, u] = self.roots.decide_precisely(f64::DIGITS, |roots| {
            let [lambda, u] = self.norm_terms(pair, roots);
            Some([as_double(&lambda)?, as_double(&u)?])
        });
        let mut cutoffs = CUTOFFS.into_iter();
        let enough = cutoffs.find(|cutoff| NEGLIGIBLE * u <= f64::from(cutoff.pow(3)) * lambda);
        enough.unwrap_or(LAST_CUTOFF)
    }

    /// The lesser of the bound on dual vectors past `cutoff`, and the value of the best `short` one.
    fn dual_constant(
        &self,
        pair: Pair,
        cutoff: u32,
        short: &Combination,
        roots: &[Interval],
    ) -> Interval {
        let [lambda, u] = self.norm_terms(pair, roots);
        let cube = u.small(cutoff.pow(3) as i32);
        let beyond = (lambda + (u + cube.recip()) / cube).recip();
        beyond.min(&(self.distance(pair, short, roots) * norm_square(short.h)))
    }

    pub fn constants(&self, pair: Pair) -> Constants {
        let digits = self.digits;
        let cutoff = self.cutoff(pair);
        let multiples = Multiples::new(pick(&self.scaled, pair), self.bits);
        let short = multiples.least_weighted(cutoff, norm_square);
        self.roots.decide(digits, |roots| {
            let c = self.dual_constant(pair, cutoff, &short, roots);
            let gamma = (c.small(27) / 64).sqrt().sqrt();
            let covering = &gamma * 2 / c.sqrt();
            let ratio = c.small(4) / (c.sqrt() * &c);
            let [first, second] = self.factors(pair, roots);
            let cost = &first * &second;
            Some(Constants {
                b: [Measured::within(&first, digits)?, Measured::within(&second, digits)?],
                kappa: Measured::within(&cost.recip(), digits)?,
                algebraic_cost: Measured::within(&cost, digits)?,
                dual_constant: Measured::within(&c, digits)?,
                all_sizes_separation: Measured::within(&(gamma * c / 2), digits)?,
                all_sizes_periodic_covering: Measured::within(&covering, digits)?,
                all_sizes_euclidean_covering: Measured::within(&in_square(&covering), digits)?,
                all_sizes_periodic_bound: Measured::within(&ratio, digits)?,
                all_sizes_euclidean_bound: Measured::within(&in_square(&ratio), digits)?,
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
    pub fn truncated(&self, pair: Pair, at: &ScreenWitnesses, roots: &[Interval]) -> [Interval; 2] {
        [
            self.distance(pair, &at.simultaneous, roots) * roots[0].small(at.q as i32).sqrt(),
            self.distance(pair, &at.dual, roots) * max_norm_square(at.dual.h),
        ]
    }

    /// The score, and its loss again.
    pub fn screen(&self, pair: Pair, screen: Screen) -> (ScreeningScore, Measured) {
        let at = self.screen_witnesses(pair, screen);
        self.roots.decide(self.digits, |roots| {
            let [simultaneous, dual] = self.truncated(pair, &at, roots);
            let loss = Measured::within(&simultaneous.min(&dual).recip(), self.digits)?;
            let score = ScreeningScore {
                simultaneous: signed(&simultaneous, self.digits)?,
                q: at.q,
                dual: signed(&dual, self.digits)?,
                h: at.dual.h,
                loss: loss.enclosure.clone(),
            };
            Some((score, loss))
        })
    }
}

/// The lower end of `x`, if both ends agree to fifteen digits.
fn as_double(x: &Interval) -> Option<f64> {
    let [lo, hi] = x.ends()?.map(|end| end.to_f64());
    (lo * (1.0 + 1e-15) >= hi).then_some(lo)
}
