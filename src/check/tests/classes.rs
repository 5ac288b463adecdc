//! The walk through a pair's classes, against the form that each level's own lattice gives.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};
use serde_json::{from_value, json};

use crate::certificate::limits::WorkLimit;
use crate::certificate::{Cycle, Direction, steps_of_a_level};
use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::surd::Surd;
use crate::check::fields::classes::{Classes, Walk};
use crate::check::fields::forms::{Discriminant, Form};
use crate::check::fields::quadratic::Quadratic;
use crate::check::geometry::planar::Congruence;
use crate::check::kinds::nested_supremum::reaches;

struct Design {
    field: Quadratic,
    pair: [Direction; 2],
}

impl Design {
    /// Its directions agree modulo p^`depth`.
    fn random(random: &mut fastrand::Rng, depth: u32) -> Self {
        std::iter::repeat_with(|| Self::attempt(random, depth)).flatten().next().unwrap()
    }

    fn attempt(random: &mut fastrand::Rng, depth: u32) -> Option<Self> {
        let prime = random.choice([2i64, 3, 5, 7]).unwrap();
        let [b, root, multiple] = [-3..4, 0..prime, 1..30].map(|range| random.i64(range));
        let c = -(root + b) * root - multiple * prime;
        let [b, c, p, root] = [b, c, prime, root].map(|number| number.to_string());
        let field = json!({"polynomial": ["1", b, c], "prime": p, "root": root});
        let [x, y, step] = [1..6, -4..5, 1..8].map(|range| random.i64(range));
        let through = |y: i64| Direction::through(&x.into(), &y.into());
        let pair = [through(y)?, through(y + step * prime.pow(depth))?];
        let field = Quadratic::new(&from_value(field).unwrap(), &pair, 1).ok()?;
        pair.iter().all(|it| field.is_admissible(it)).then_some(Self { field, pair })
    }

    fn classes(&self) -> Classes {
        Classes::new(&self.field, self.pair.each_ref())
    }

    /// The reduced forms in the class of Hₘ, for s = `start` (Lemma 27).
    fn class_at(&self, level: u32, start: u32) -> Vec<Form> {
        let [a, b, c] = self.field.primitive_form(self.pair.each_ref());
        let (modulus, z) = self.field.lift(&self.pair, level + 1).1.at(level);
        let basis = Congruence::new(&z[0], &modulus).solutions(&z[1]);
        let form =
            Form { a, b, c }.on_sublattice(&basis, &self.field.padic.prime.pow(level + start));
        let discriminant = Discriminant::of(&form);
        discriminant.cycle(&discriminant.reduce(form)).collect()
    }

    fn trace(&self) -> BigInt {
        let [a, _, c] = self.field.primitive_form(self.pair.each_ref());
        a + c
    }

    /// The first formula of Lemma 29, with pˢ above and below.
    fn crest(&self, form: &Form, start: u32) -> Surd {
        let (scale, size) = (self.field.padic.prime.pow(start), form.a.abs());
        let residue = (&form.b + &size).mod_floor(&(2 * &size)) - &size;
        Surd {
            whole: self.trace() * form.a.signum(),
            radicand: self.trace().pow(2) + (form.discriminant() - residue.pow(2)) * scale.pow(2),
            below: 2 * size * scale,
        }
    }

    /// The classes of the levels from `start`, until one has a summit or the first comes back.
    /// Also whether it was a summit.
    fn classes_by_level(&self, start: u32) -> (Vec<Vec<Form>>, bool) {
        let is_summit =
            |form: &Form| form.a.abs().is_one() && !(&form.a * self.trace()).is_negative();
        let mut classes = vec![self.class_at(start, start)];
        for level in start + 1.. {
            let next = self.class_at(level, start);
            let has_summit = classes.iter().flatten().any(is_summit);
            if has_summit || classes[0].contains(&next[0]) {
                return (classes, has_summit);
            }
            classes.push(next);
        }
        unreachable!("the classes recur")
    }
}

#[test]
fn the_walk_meets_the_classes_of_the_levels() {
    let (mut random, mut long_walks) = (fastrand::Rng::with_seed(27), 0);
    for depth in [0, 0, 1, 2].repeat(20) {
        let design = Design::random(&mut random, depth);
        let classes = design.classes();
        let start = classes.start;
        let (expected, has_summit) = design.classes_by_level(start);
        let [count, forms] =
            [expected.len(), expected.concat().len()].map(|n| n.try_into().unwrap());
        long_walks += usize::from(count > 2);

        let of_a_level = steps_of_a_level(&(&design.field.padic.prime).into());
        let steps = Cycle { start, classes: count, forms }.steps(of_a_level);
        let Walk::Closed { limit, cycle } = classes.walk(steps, |_| false) else {
            panic!("too long")
        };
        assert_eq!((cycle.classes, cycle.forms), (count, forms), "{:?}", design.pair);
        let crests: Vec<_> =
            expected.concat().iter().map(|form| design.crest(form, start)).collect();
        assert!(crests.iter().all(|crest| !crest.exceeds(&limit)), "{:?}", design.pair);
        assert!(crests.iter().any(|crest| !limit.exceeds(crest)), "{:?}", design.pair);

        // A walk may take twice the steps that it is given, and its last class costs only its forms.
        let half = (steps - of_a_level).div_ceil(2);
        assert!(matches!(classes.walk(half - 1, |_| false), Walk::TooLong));
        assert!(!has_summit || matches!(classes.walk(half, |_| false), Walk::Closed { .. }));
    }
    assert!(long_walks > 10, "{long_walks}");
}

#[test]
fn an_early_aspect_gives_the_ratio_of_its_level() {
    let (mut random, mut levels) = (fastrand::Rng::with_seed(25), 0);
    for design in (0..10).map(|_| Design::random(&mut random, 4)) {
        let (_, tower) = design.field.lift(&design.pair, 9);
        for (level, aspect) in design.classes().early_aspects() {
            let square = aspect.rational_square().unwrap();
            let ratio = Fraction::new(square.above() + square.below(), square.below().clone());
            assert_eq!(*tower.ratio([1, 2], level).least_square(), ratio);
            levels += 1;
        }
    }
    assert!(levels > 20);
}

/// Level 5 of this pair has the ratio √257, and its classes peak at 11.5927 alone.
#[test]
fn an_early_level_reaches_its_own_ratio_and_no_more() {
    let field = json!({"polynomial": ["1", "-1", "-4"], "prime": "2", "root": "1"});
    let pair: [Direction; 2] = from_value(json!(["5:4", "37:4"])).unwrap();
    let field = Quadratic::new(&from_value(field).unwrap(), &pair, 1).unwrap();
    let verdict = |square| {
        reaches(&field, pair.each_ref(), &Fraction::whole(square), WorkLimit::Kept).unwrap()
    };
    assert_eq!([1, 100, 257, 258].map(verdict), [true, true, true, false]);
}
