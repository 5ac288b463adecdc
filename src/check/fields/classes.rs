//! The classes of a nested pair's norm form from level to level, and their crests (Lemmas 27–29).

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::certificate::{Cycle, Direction, steps_of_a_level};
use crate::check::arithmetic::surd::Surd;
use crate::check::fields::forms::{Discriminant, Form};
use crate::check::fields::quadratic::Quadratic;
use crate::check::geometry::planar::{Congruence, dot};
use crate::check::geometry::tower::Tower;

/// G = (A, B, C) is the pair's primitive norm form, and Δ its discriminant.
pub struct Classes {
    /// s, where p^(2s) is the power of p in Δ.
    pub start: u32,
    /// The pair's lattices, up to level s + 1.
    tower: Tower,
    /// A reduced form in the class of level s.
    first: Form,
    /// Δ/p^(2s).
    discriminant: Discriminant,
    /// Modulo 2p, the square root of that discriminant which tells the two factors of a form apart.
    delta: BigInt,
    /// pˢ.
    scale: BigInt,
    /// A + C.
    trace: BigInt,
    /// (A − C)² + B².
    gap_square: BigInt,
}

/// How a walk through the recurring classes ends.
pub enum Walk {
    /// The first class came back, or a class had a summit. `limit` is the limit superior of the aspects.
    Closed {
        limit: Surd,
        cycle: Cycle,
    },
    /// A crest was high enough.
    Reached,
    TooLong,
}

impl Classes {
    /// The directions are distinct and admissible.
    pub fn new(field: &Quadratic, pair: [&Direction; 2]) -> Self {
        let [a, b, c] = field.primitive_form(pair);
        let trace = &a + &c;
        let gap_square = (&a - &c).pow(2) + b.pow(2);
        let norm_form = Form { a, b, c };
        let start = multiplicity(&field.padic.prime, norm_form.discriminant()) / 2;
        let scale = field.padic.prime.pow(start);

        // The basis (pˢ, 0), (t, 1) of level s, with (t, 1) in the lattice of level s + 1 too.
        let (_, tower) = field.lift(&pair.map(Direction::clone), start + 1);
        let (modulus, z) = tower.at(start + 1);
        let [_, deeper] = Congruence::new(&z[0], &modulus).solutions(&z[1]);
        let basis = [[scale.clone(), BigInt::zero()], deeper];
        let form = norm_form.on_sublattice(&basis, &scale.pow(2));

        let delta = form.b.clone();
        let discriminant = Discriminant::of(&form);
        let first = discriminant.reduce(form);
        Self { start, tower, first, discriminant, delta, scale, trace, gap_square }
    }

    /// Each level from 1 to s − 1, with its aspect b₂·(b₂ − b₁)/N (Lemma 25).
    pub fn early_aspects(&self) -> Vec<(u32, Surd)> {
        let levels: Vec<u32> = (1..self.start).collect();
        let mut aspects = Vec::new();
        for lattice in self.tower.climb([1, 2], &levels) {
            let [short, long] = &lattice.basis;
            let whole = dot(long, long) - dot(long, short);
            let aspect = Surd { whole, radicand: BigInt::zero(), below: lattice.modulus };
            aspects.push((lattice.level, aspect));
        }
        aspects
    }

    /// Visits every reduced form of the levels s, s + 1, …, until the first class comes back, a
    /// class has a summit or a crest `is_high_enough`. A cycle of `steps` steps is never too long.
    pub fn walk(&self, steps: u64, is_high_enough: impl Fn(&Surd) -> bool) -> Walk {
        let of_a_level = steps_of_a_level(&(&self.tower.base).into());
        let mut cycle = Cycle { start: self.start, classes: 0, forms: 0 };
        let mut class = self.first.clone();
        let mut highest: Option<Surd> = None;
        let mut has_summit = false;
        while !has_summit {
            let mut visited = cycle.forms;
            for form in self.discriminant.cycle(&class) {
                if cycle.classes > 0 && form == self.first {
                    return Walk::Closed { limit: highest.expect("a class has a form"), cycle };
                }
                visited += 1;
                // The first class is walked twice, since its return shows only at `first`.
                if (Cycle { forms: visited, ..cycle }).steps(of_a_level) > 2 * steps {
                    return Walk::TooLong;
                }
                has_summit |= self.is_summit(&form);
                let crest = self.crest(&form);
                if highest.as_ref().is_none_or(|highest| crest.exceeds(highest)) {
                    if is_high_enough(&crest) {
                        return Walk::Reached;
                    }
                    highest = Some(crest);
                }
            }
            cycle.forms = visited;
            cycle.classes += 1;
            class = self.next_level(&class);
        }
        Walk::Closed { limit: highest.expect("a class has a form"), cycle }
    }

    /// No form of this discriminant has a higher crest than a summit (Lemma 29).
    fn is_summit(&self, form: &Form) -> bool {
        form.a.magnitude().is_one() && !(&form.a * &self.trace).is_negative()
    }

    /// A reduced form in the class of the level after that of `form` (Lemma 27).
    fn next_level(&self, form: &Form) -> Form {
        let prime = &self.tower.base;
        let e: BigInt = (&form.b - &self.delta) / 2;
        // Both (a, e) and (b − e, c) are multiples of the factor that cuts out the next level.
        let mut factor = [form.a.mod_floor(prime), e.mod_floor(prime)];
        if factor.iter().all(BigInt::is_zero) {
            factor = [(&form.b - e).mod_floor(prime), form.c.mod_floor(prime)];
        }
        let basis = Congruence::new(&factor[0], prime).solutions(&factor[1]);
        self.discriminant.reduce(form.on_sublattice(&basis, prime))
    }

    /// The aspect of the tallest rectangle on the circle of a reduced form (Lemma 29).
    fn crest(&self, form: &Form) -> Surd {
        let width: BigInt = 2 * form.a.abs();
        let residue = form.b.mod_floor(&width);
        let least_residue = (&width - &residue).min(residue);
        let offset = least_residue * &self.scale;
        Surd {
            whole: &self.trace * form.a.signum(),
            radicand: &self.gap_square - &offset * &offset,
            below: width * &self.scale,
        }
    }
}

/// The exponent of `prime` in a nonzero `number`.
fn multiplicity(prime: &BigInt, mut number: BigInt) -> u32 {
    let mut exponent = 0;
    while number.is_multiple_of(prime) {
        number /= prime;
        exponent += 1;
    }
    exponent
}
