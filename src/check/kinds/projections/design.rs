//! The points of a design, as the checker derives them from the problem.

use num_bigint::BigInt;

use crate::certificate::limits::higher::model_bits;
use crate::certificate::{
    Column, Design, LongDirection, Metric, Norm, Projection, ProjectionsProblem,
};
use crate::check::arithmetic::fraction::Fraction;
use crate::check::fields::cubic::Cubic;
use crate::check::fields::directions::distinct;
use crate::check::fields::higher::{self, Higher};
use crate::check::fields::padic::Padic;
use crate::check::fields::quadratic::Quadratic;
use crate::check::fields::vector;
use crate::check::geometry::tower::Tower;
use crate::check::kinds::nested::admissible;
use crate::check::rejection::{At, Checked, Place};
use crate::check::space::Shape;
use crate::check::space::cloud::Cloud;
use crate::check::space::coordinate::Coordinate;
use crate::check::space::lattice::TorusLattice;
use crate::check::table::column::GridColumn;
use crate::check::work::Budget;
use crate::check::workers::Workers;

/// A lattice that is not listed stands at this size, which nothing depends on.
const UNLISTED: usize = 0;

pub struct Points<'a> {
    pub problem: &'a ProjectionsProblem,
    source: Source<'a>,
}

enum Source<'a> {
    Sequence(Vec<Coordinate<'a>>),
    Lattices(Tower),
}

/// A sequence at all its sizes, or a lattice at one level, in one metric.
pub struct Stage<'a> {
    pub metric: Metric,
    pub level: Option<u32>,
    /// The first and last of each range of sizes.
    pub sizes: Vec<[usize; 2]>,
    /// Those of a lattice in the cube.
    coordinates: Vec<Coordinate<'a>>,
}

impl<'a> Points<'a> {
    pub fn new(problem: &'a ProjectionsProblem, workers: Workers) -> Checked<Self> {
        let (last, digits) = (problem.last(), problem.digits);
        let source = match &problem.design {
            Design::Table { columns } => {
                let numbered: Vec<_> = (1..).zip(columns).collect();
                Source::Sequence(workers.map(&numbered, |&(number, column)| {
                    of_column(column, problem.own_units.is_some()).at(format!("column {number}"))
                })?)
            }
            Design::Lattice { vector, base } => Source::Lattices(Tower::of(vector, base)),
            Design::Nested { field, directions } => {
                let field = Quadratic::new(field, directions, digits)?;
                distinct(directions)?;
                admissible(directions, &field)?;
                let top = last.try_into().expect("within the limits");
                Source::Lattices(field.lift(directions, top).1)
            }
            Design::Kronecker { field, directions } => {
                let field = Cubic::new(field, directions, digits, Cubic::bits_for(last))?;
                distinct(directions)?;
                let bits = field.bits_of_model(last);
                let steps = directions.iter().map(|own| field.number(own).scaled(bits));
                Source::Sequence(steps.map(|step| Coordinate::Model { step, bits }).collect())
            }
            Design::HigherNested { field, directions } => {
                Higher::new(&field.polynomial, directions, 0, workers.adviser)?;
                let padic = Padic::new(field)?;
                directions.iter().try_for_each(|own| padic.admits(&own.value(), own))?;
                let top = last.try_into().expect("within the limits");
                Source::Lattices(padic.lift(directions.iter().map(LongDirection::value), top).1)
            }
            Design::HigherKronecker { field, directions } => {
                let bits = model_bits(&field.polynomial, directions, last, digits);
                let steps = higher::alphas(field, directions, bits, workers.adviser)?.into_iter();
                Source::Sequence(steps.map(|step| Coordinate::Model { step, bits }).collect())
            }
            Design::Alpha { alpha } => {
                let numbered: Vec<_> = (1..).zip(alpha).collect();
                Source::Sequence(workers.map(&numbered, |&(number, alpha)| {
                    let own = vector::Coordinate::new(alpha.term(), last, digits);
                    Ok(own.at(format!("coordinate {number}"))?.multiples())
                })?)
            }
        };
        Ok(Self { problem, source })
    }

    pub fn stages(&self, metric: Metric) -> Vec<Stage<'a>> {
        let Some(list) = self.problem.measured(metric) else { return Vec::new() };
        let Source::Lattices(tower) = &self.source else {
            let ends = list.ranges().iter().map(|range| [*range.start(), *range.end()]);
            let sizes = ends.map(|ends| ends.map(|end| as_size(end.into()))).collect();
            return vec![Stage { metric, level: None, sizes, coordinates: Vec::new() }];
        };
        let stage = |level| {
            let mut stage = Stage {
                metric,
                level: Some(level),
                sizes: vec![[UNLISTED; 2]],
                coordinates: vec![],
            };
            if metric == Metric::Euclidean {
                let (modulus, vector) = tower.at(level);
                let multiples = |step| Coordinate::Multiples { step, modulus: modulus.clone() };
                stage.coordinates = vector.into_iter().map(multiples).collect();
                stage.sizes = vec![[as_size(modulus); 2]];
            }
            stage
        };
        list.levels().into_iter().map(stage).collect()
    }

    pub fn shape<'b>(
        &'b self,
        stage: &'b Stage,
        Projection(kept): &Projection,
    ) -> Checked<Box<dyn Shape + 'b>> {
        let coordinates = match (&self.source, stage.metric, stage.level) {
            (Source::Lattices(tower), Metric::Periodic, Some(level)) => {
                let vector = kept.iter().map(|number| tower.vector[number - 1].clone()).collect();
                let (modulus, vector) = Tower { base: tower.base.clone(), vector }.at(level);
                return Ok(Box::new(TorusLattice { modulus, vector }));
            }
            (Source::Lattices(_), ..) => &stage.coordinates,
            (Source::Sequence(coordinates), ..) => coordinates,
        };
        let kept = kept.iter().map(|number| &coordinates[number - 1]).collect();
        let [_, last] = stage.sizes[stage.sizes.len() - 1];
        Ok(Box::new(Cloud::new(kept, last, stage.metric, self.problem.norm)?))
    }
}

impl Stage<'_> {
    pub fn place(&self, projection: &Projection, size: Option<usize>) -> Place {
        let size = size.filter(|_| self.level.is_none()).map(|size| (size as u128).into());
        Place { projection: projection.clone(), level: self.level, size }
    }
}

/// Whether balls of `radius` about the first `size` rows are shown to cover their region. No rule
/// uses it: it lets a report follow the boxes, through its adviser.
pub fn is_table_covered(
    columns: &[&Column],
    has_own_units: bool,
    metric: Metric,
    size: usize,
    radius: &Fraction,
    workers: Workers,
) -> bool {
    let coordinates: Checked<Vec<_>> =
        columns.iter().map(|column| of_column(column, has_own_units)).collect();
    let covered = coordinates.and_then(|coordinates| {
        let cloud = Cloud::new(coordinates.iter().collect(), size, metric, Norm::Euclid)?;
        cloud.is_covered(&radius.signed_square(), size, &mut Budget::of_space(workers))
    });
    covered.is_ok()
}

fn as_size(number: BigInt) -> usize {
    number.try_into().expect("within the limits")
}

fn of_column(column: &Column, has_own_units: bool) -> Checked<Coordinate<'_>> {
    let ((a, b), (c, d)) = (column.low.fraction(), column.high.fraction());
    let side =
        if has_own_units { Fraction::new(c * &b - a * &d, b * d) } else { Fraction::whole(1) };
    Ok(Coordinate::Column { column: GridColumn::new(column)?, side })
}
