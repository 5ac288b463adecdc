//! The constants of a design in a field of higher degree.

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::{Signed, Zero};

use crate::certificate::{
    Design, Embedding, Enclosure, HigherConstants, Integer, LongDirection, ProjectionsProblem,
    SetConstants,
};
use crate::check::arithmetic::complex::Complex;
use crate::check::arithmetic::fraction::Fraction;
use crate::check::arithmetic::interval::Interval;
use crate::check::enclosure::Digits;
use crate::check::fields::higher::{Higher, of_a_sequence};
use crate::check::fields::padic::Padic;
use crate::check::fields::transference::Transference;
use crate::check::kinds::nested::check_lift;
use crate::check::rejection::{At, Checked, Rule, ensure, present_if_asked, same_items};
use crate::check::space::enumeration::{Orthogonal, dot};
use crate::check::work::Budget;
use crate::check::workers::Workers;

/// The lengths of up to 8 reduced rows multiply to less than 2^this times their determinant
/// (Lemma 46). Longer rows are refused before any arithmetic on them.
const DEFECT_BITS: u64 = 17;

enum Construction {
    /// The modulus and the generating vector of the top level.
    Nested(BigInt, Vec<BigInt>),
    /// Which of the roots is θ.
    Kronecker(usize),
}

struct Sets<'a> {
    field: Higher,
    directions: &'a [LongDirection],
    construction: Construction,
    embeddings: Vec<Vec<Complex>>,
    transference: Transference,
    digits: Digits,
}

pub fn check(stored: &HigherConstants, problem: &ProjectionsProblem, workers: Workers) -> Checked {
    let (polynomial, directions) = problem.design.higher().expect("it has constants");
    let digits = Digits(problem.digits);
    let field = Higher::new(polynomial, directions, 4 * u64::from(digits.0), workers.adviser)?;
    let construction = check_construction(stored, problem, &field)?;
    let number = |direction: &LongDirection| match construction {
        Construction::Nested(..) => field.embeddings(&direction.value()),
        Construction::Kronecker(_) => field.embeddings(&of_a_sequence(direction)),
    };
    let embeddings: Vec<_> = directions.iter().map(number).collect();

    let order = order_of(&stored.roots, &field.roots, digits)?;
    same_items("the row of embeddings", 1..=stored.embeddings.len(), 1..=directions.len())?;
    for ((direction, stored), own) in directions.iter().zip(&stored.embeddings).zip(&embeddings) {
        same_items("embedding", 1..=stored.len(), 1..=order.len()).at(direction)?;
        for (stored, &l) in stored.iter().zip(&order) {
            encloses(stored, &own[l], field.roots[l].is_real(), digits).at(direction)?;
        }
    }

    let listed = stored.sets.iter().map(|set| set.coordinates.0.clone());
    same_items("the set", listed, problem.all_projections().map(|own| own.0))?;
    let transference = Transference::new(problem.projections, &field.roots[0].re);
    let sets = Sets { field, directions, construction, embeddings, transference, digits };
    workers.map(&stored.sets, |set| {
        sets.check(set, &mut Budget::of_space(workers)).at(&set.coordinates)
    })?;
    Ok(())
}

fn check_construction(
    stored: &HigherConstants,
    problem: &ProjectionsProblem,
    field: &Higher,
) -> Checked<Construction> {
    let levels = stored.lifts.iter().map(|lift| lift.level);
    same_items("the lift of level", levels, problem.lifted_levels())?;
    match &problem.design {
        Design::HigherNested { field, directions } => {
            let top = stored.lifts.last().expect("a level is measured").level;
            let (root, tower) =
                Padic::new(field)?.lift(directions.iter().map(LongDirection::value), top);
            for lift in &stored.lifts {
                check_lift(lift, &root, &tower).at(format_args!("level {}", lift.level))?;
            }
            let (modulus, vector) = tower.at(top);
            Ok(Construction::Nested(modulus, vector))
        }
        Design::HigherKronecker { field: own, .. } => {
            Ok(Construction::Kronecker(field.real_root(own.real_root)?))
        }
        _ => unreachable!("only these have constants"),
    }
}

/// Which root each stored one encloses. No root serves twice.
fn order_of(stored: &[Embedding], roots: &[Complex], digits: Digits) -> Checked<Vec<usize>> {
    same_items("root", 1..=stored.len(), 1..=roots.len())?;
    let mut order = Vec::new();
    for (number, own) in (1..).zip(stored) {
        let is_it = |l: &usize| encloses(own, &roots[*l], roots[*l].is_real(), digits).is_ok();
        let found = (0..roots.len()).filter(|l| !order.contains(l)).find(is_it);
        let cause = || format!("root {number} is no narrow enclosure of a root of its own");
        order.push(found.ok_or_else(|| Rule::Isolation.broken(cause()))?);
    }
    Ok(order)
}

fn encloses(stored: &Embedding, own: &Complex, is_real: bool, digits: Digits) -> Checked {
    encloses_part(&stored.re, &own.re, digits)?;
    match present_if_asked("an imaginary part", stored.im.as_ref(), (!is_real).then_some(&own.im))?
    {
        Some((stored, own)) => encloses_part(stored, own, digits),
        None => Ok(()),
    }
}

fn encloses_part(stored: &Enclosure, own: &Interval, Digits(digits): Digits) -> Checked {
    let [lo, hi] = [&stored.lo, &stored.hi].map(Fraction::from);
    let [least, greatest] = own.ends();
    ensure!(
        lo <= least && greatest <= hi,
        Enclosure,
        "an embedding is not proved to lie in {stored}"
    );
    ensure!(stored.square.is_none(), ExactSquare, "an embedding has no exact square");
    let width = hi.above() * lo.below() - lo.above() * hi.below();
    let is_narrow = width * BigInt::from(10).pow(digits) <= hi.below() * lo.below();
    ensure!(is_narrow, Width, "an embedding is {stored}, wider than {digits} digits allow");
    Ok(())
}

impl Sets<'_> {
    fn check(&self, stored: &SetConstants, budget: &mut Budget) -> Checked {
        let kept = || stored.coordinates.0.iter().map(|number| number - 1);
        let parts: Vec<_> = kept().map(|j| self.directions[j].value()).collect();
        let volume = volume(parts.clone(), budget)?;
        ensure!(!volume.is_zero(), Independent, "the directions obey a relation");
        let embeddings: Vec<_> = kept().map(|j| &self.embeddings[j][..]).collect();
        let is_nested = matches!(self.construction, Construction::Nested(..)).then_some(());
        let basis = present_if_asked("the basis", stored.basis.as_ref(), is_nested)?;
        let own = match &self.construction {
            Construction::Nested(modulus, vector) => {
                let content = self.field.content(&parts, &volume);
                let rows = basis.iter().flat_map(|(rows, ())| *rows);
                let basis: Vec<Vec<_>> =
                    rows.map(|row| row.iter().map(Integer::value).collect()).collect();
                let vector: Vec<_> = kept().map(|j| vector[j].clone()).collect();
                let lengths = basis.iter().map(Vec::len);
                same_items("a row of length", lengths, parts.iter().map(Vec::len))?;
                let longest = basis.iter().flatten().map(BigInt::bits).max().unwrap_or(0);
                let may_be_reduced = longest <= modulus.bits() + DEFECT_BITS;
                ensure!(may_be_reduced, Reduced, "a row is too long for a reduced basis");
                self.norm_divisibility(&basis, &parts, &(&content * modulus), budget)?;
                check_basis(basis, modulus, &vector, budget)?;
                self.transference.nested(&embeddings, content)?
            }
            Construction::Kronecker(theta) => self.transference.kronecker(&embeddings, *theta)?,
        };
        let names = stored.enclosures().map(|(quantity, _)| quantity.name());
        same_items("the constant", names, own.iter().map(|(quantity, _)| quantity.name()))?;
        for ((quantity, stored), (_, own)) in stored.enclosures().zip(&own) {
            self.digits.encloses(quantity.name(), stored, own)?;
        }
        Ok(())
    }

    /// Lemma 46 proves this of all the dual lattice. Here it is confirmed on the stored basis.
    fn norm_divisibility(
        &self,
        basis: &[Vec<BigInt>],
        parts: &[Vec<BigInt>],
        divisor: &BigInt,
        budget: &mut Budget,
    ) -> Checked {
        for (number, h) in (1..).zip(basis) {
            let coefficient =
                |power: usize| h.iter().zip(parts).map(|(x, own)| x * &own[power]).sum();
            let norm =
                volume(self.field.multiples((0..parts.len()).map(coefficient).collect()), budget)?;
            let is_divisible = !norm.is_zero() && norm.is_multiple_of(divisor);
            ensure!(
                is_divisible,
                NormDivisibility,
                "the norm at row {number} is no nonzero multiple of {divisor}"
            );
        }
        Ok(())
    }
}

/// The size of the determinant.
fn volume(rows: Vec<Vec<BigInt>>, budget: &mut Budget) -> Checked<BigInt> {
    match Orthogonal::new(rows, budget) {
        Ok(own) => Ok(own.determinants[own.basis.len()].sqrt()),
        Err(rejection) if rejection.rule == Rule::Span => Ok(BigInt::zero()),
        Err(rejection) => Err(rejection),
    }
}

/// The rows span the dual lattice, and are reduced in the sense of Lenstra, Lenstra and Lovász.
fn check_basis(
    rows: Vec<Vec<BigInt>>,
    modulus: &BigInt,
    vector: &[BigInt],
    budget: &mut Budget,
) -> Checked {
    let are_dual = rows.iter().all(|row| dot(row, vector).is_multiple_of(modulus));
    ensure!(are_dual, Span, "a row is not in the dual lattice");
    ensure!(
        volume(rows.clone(), budget)? == *modulus,
        Span,
        "the rows do not span the dual lattice"
    );
    let Orthogonal { determinants: d, components, .. } = Orthogonal::new(rows, budget)?;
    for (k, own) in components.iter().enumerate().skip(1) {
        // |μ| ≤ 0.55 along each earlier vector, and |b*ₖ|² ≥ (¾ − μ²)·|b*ₖ₋₁|² with the last.
        let is_short =
            own.iter().zip(&d[1..]).all(|(above, below)| above.abs() * 20u8 <= below * 11u8);
        let is_ordered = (&d[k + 1] * &d[k - 1] + own[k - 1].pow(2)) * 4u8 >= d[k].pow(2) * 3u8;
        ensure!(is_short && is_ordered, Reduced, "row {} is not reduced", k + 1);
    }
    Ok(())
}
