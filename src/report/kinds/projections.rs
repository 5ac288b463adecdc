//! A design that is measured in any number of coordinates.

use num_bigint::BigInt;
use num_traits::Signed;

use super::table::Columns;
use super::{alpha, higher};
use crate::certificate::Metric::{Euclidean, Periodic};
use crate::certificate::{
    self, Design, Integer, Measurement, Metric, Norm, Posed, ProjectionsSummary, Quantity, Radius,
    WorstProjection,
};
use crate::report::points::source::Source;
use crate::report::{
    Align, Bounds, Document, Fact, Facts, Family, Layout, Projections, Reported, Scope, Text,
    tables, text, witness, wording,
};

type Certificate = certificate::Projections;

impl Reported for Certificate {
    fn title(&self) -> Text {
        let dimension = self.problem.dimension();
        match &self.problem.design {
            Design::Table { columns } => self.columns(columns).title(),
            Design::Lattice { base, .. } => wording::lattice(&self.layout(), base, dimension),
            Design::Nested { .. } | Design::HigherNested { .. } => wording::nested(dimension),
            Design::Kronecker { .. } | Design::HigherKronecker { .. } | Design::Alpha { .. } => {
                wording::kronecker(dimension)
            }
        }
    }

    fn description(&self) -> Vec<Text> {
        match &self.problem.design {
            Design::Table { columns } => self.columns(columns).description(),
            Design::Lattice { vector, .. } => vec![wording::vector(vector)],
            Design::Nested { field, directions } => {
                vec![wording::nested_field(field), wording::directions(directions)]
            }
            Design::Kronecker { field, directions } => {
                vec![wording::kronecker_field(field), wording::directions(directions)]
            }
            Design::HigherNested { field, directions } => {
                vec![wording::nested_field(field), wording::directions(directions)]
            }
            Design::HigherKronecker { field, directions } => {
                vec![wording::kronecker_field(field), wording::directions(directions)]
            }
            Design::Alpha { alpha } => vec![alpha::exactly(alpha)],
        }
    }

    fn layout(&self) -> Layout<'_> {
        let family = match &self.problem.design {
            Design::Table { columns } => self.columns(columns).family(),
            Design::Lattice { base, .. } => {
                Family::Lattices { base: base.value(), top: self.problem.last().try_into().ok() }
            }
            Design::Nested { field, .. } | Design::HigherNested { field, .. } => {
                Family::Lattices { base: field.prime.value(), top: None }
            }
            Design::Kronecker { .. } | Design::HigherKronecker { .. } | Design::Alpha { .. } => {
                Family::Kronecker
            }
        };
        let [periodic, euclidean] = Metric::BOTH.map(|metric| self.problem.measured(metric));
        Layout { family, periodic, euclidean, is_brief: false }
    }

    fn projection_size(&self) -> usize {
        self.problem.projections
    }

    fn norm(&self) -> Norm {
        self.problem.norm
    }

    fn has_own_units(&self) -> bool {
        self.problem.own_units.is_some()
    }

    fn in_any_dimension(&self) -> Option<&certificate::ProjectionsProblem> {
        Some(&self.problem)
    }

    fn own_summary(&self) -> Vec<Fact<'_>> {
        let worst = self.worst().map(|(_, quantity, own)| fact(quantity, own));
        let worst = worst.flatten().map(|own| Fact { scope: Scope::Summary, through: None, ..own });
        let constants = ProjectionsSummary::CONSTANTS.into_iter().zip(self.summary.constants());
        let constants = constants.filter_map(|(quantity, entry)| {
            let WorstProjection { lo, hi, coordinates, .. } = entry.as_ref()?;
            let bare = Fact::new(quantity, Scope::Summary, Bounds { lo, hi, square: None });
            Some(Fact { projection: coordinates.clone(), ..bare })
        });
        worst.chain(constants).collect()
    }

    fn facts<'a>(&'a self, facts: &mut Facts<'a>) {
        let mut singles = Facts::default();
        self.sets().iter().for_each(|set| singles.constants(&set.coordinates, set.enclosures()));
        let Facts(mut singles) = singles;
        for metric in Metric::BOTH {
            let distance = (metric == Euclidean).then_some(Quantity::LeastDistance);
            for own in self.measurements(metric) {
                let quantities = metric.quantities().into_iter().chain(distance);
                singles.extend(quantities.filter_map(|quantity| fact(quantity, own)));
            }
        }
        singles.sort_by(|first, second| first.projection.cmp(&second.projection));
        facts.0.extend(singles);
    }

    fn results(&self, over: Projections, summary: &[Fact], document: &mut Document) {
        document.table(tables::worst_values(over, &self.layout(), summary, document.digits));
        match self.norm() {
            Norm::Sum => document.paragraph("A distance is the sum of the gaps (the norm 1)."),
            Norm::Euclid => {}
            Norm::Max => document.paragraph("A distance is the greatest gap (the norm max)."),
        }
        for (metric, quantity, own) in self.worst() {
            self.witness(over, metric, quantity, own).into_iter().for_each(|line| {
                document.paragraph(line);
            });
        }
        if let Some(tolerance) = &self.problem.tolerance {
            document
                .paragraph(text!("Each covering radius is enclosed to within ${}$.", tolerance));
        }
        if self.lists_only_the_worst() && self.layout().all_measured().is_some() {
            let step = self.layout().family.step();
            document.paragraph(format!(
                "Only the worst at each {step} are listed. The others are proved to be no worse."
            ));
        }
        if let Some((_, directions)) =
            self.problem.design.higher().filter(|_| self.problem.has_constants())
        {
            higher::caveats(directions, document);
        }
    }

    fn constants(&self) -> &'static [tables::Constants] {
        higher::CONSTANTS
    }

    fn design_tables(&self, document: &mut Document) {
        let (meaning, heading, cells): (_, _, Vec<_>) = match &self.problem.design {
            Design::Table { columns } => return self.columns(columns).design_tables(document),
            Design::Lattice { .. } => return,
            Design::HigherNested { directions, .. } => {
                return higher::coordinates(
                    document,
                    higher::OF_LATTICES,
                    directions,
                    self.constants.as_ref(),
                );
            }
            Design::HigherKronecker { directions, .. } => {
                return higher::coordinates(
                    document,
                    higher::OF_A_SEQUENCE,
                    directions,
                    self.constants.as_ref(),
                );
            }
            Design::Nested { directions, .. } => (
                wording::QUADRATIC_DIRECTION,
                "direction",
                directions.iter().map(Text::from).collect(),
            ),
            Design::Kronecker { directions, .. } => {
                (wording::CUBIC_DIRECTION, "direction", directions.iter().map(Text::from).collect())
            }
            Design::Alpha { alpha } => {
                (alpha::MEANING, "$α$", alpha.iter().map(alpha::typed).collect())
            }
        };
        let rows = cells.into_iter().map(|cell| [cell]);
        tables::coordinates(document, meaning, (&[heading], Align::Right), rows);
    }

    fn listed_points<'a>(
        &'a self,
        start: &BigInt,
        kept: &[usize],
    ) -> Option<Box<dyn Source + Send + 'a>> {
        let Design::Table { columns } = &self.problem.design else { return None };
        Some(self.columns(columns).points(start, kept))
    }

    fn coordinate_name(&self, coordinate: usize) -> Option<&str> {
        let Design::Table { columns } = &self.problem.design else { return None };
        columns[coordinate - 1].name.as_deref()
    }

    fn measuring_key(&self, metric: Metric) -> &'static str {
        match (self.layout().family, metric) {
            (Family::Table { .. }, Periodic) if self.problem.periodic.is_none() => {
                "sizes, with periodic = true"
            }
            (Family::Kronecker, Periodic)
                if self.problem.periodic.is_none() && self.problem.euclidean.is_some() =>
            {
                "sizes, without cube_only"
            }
            (Family::Lattices { .. }, Periodic) if self.problem.periodic.is_none() => {
                "levels, without cube_only"
            }
            (Family::Table { .. }, _) | (Family::Kronecker, Periodic) => "sizes",
            (Family::Lattices { .. }, Periodic) => "levels",
            (_, Euclidean) => "euclidean",
        }
    }
}

impl Certificate {
    fn columns<'a>(&self, all: &'a [certificate::Column]) -> Columns<'a> {
        Columns { all, has_own_units: self.has_own_units() }
    }

    /// The measurement that each entry of the summary repeats.
    fn worst(&self) -> impl Iterator<Item = (Metric, Quantity, &Measurement)> {
        let entries = ProjectionsSummary::QUANTITIES.into_iter().zip(self.summary.entries());
        entries.filter(|(_, entry)| entry.is_some()).filter_map(|((metric, quantity), entry)| {
            let mut listed = self.measurements(metric).iter();
            Some((metric, quantity, listed.find(|own| own.as_worst(quantity) == *entry)?))
        })
    }

    fn witness(
        &self,
        over: Projections,
        metric: Metric,
        quantity: Quantity,
        own: &Measurement,
    ) -> Option<Text> {
        let (worst, region) = (fact(quantity, own)?, (over, metric));
        if quantity == Quantity::Measured(metric, Radius::Covering) {
            return Some(witness::deepest(&worst, self.hole(own), region));
        }
        let distance = match metric {
            Euclidean => Quantity::LeastDistance,
            Periodic => Quantity::Measured(Periodic, Radius::Separation),
        };
        let family = self.layout().family;
        (quantity == distance).then(|| witness::closest(&worst, &own.closest, region, &family))
    }

    /// The file gives it from a table's lower bounds in its own units, and near 0 for a lattice.
    fn hole(&self, own: &Measurement) -> Vec<(BigInt, BigInt)> {
        let place = own.hole.iter().flatten().map(|x| x.fraction());
        let (Design::Table { columns }, true) = (&self.problem.design, self.has_own_units()) else {
            return place.map(|(a, b)| (if a.is_negative() { a + &b } else { a }, b)).collect();
        };
        let lows = own.coordinates.0.iter().map(|number| columns[number - 1].low.fraction());
        place.zip(lows).map(|((a, b), (c, d))| (a * &d + c * &b, b * d)).collect()
    }
}

fn fact(quantity: Quantity, own: &Measurement) -> Option<Fact<'_>> {
    let [size, through] =
        [&own.size, &own.through].map(|end| end.as_ref().and_then(Integer::to_u128));
    Some(Fact {
        projection: Some(own.coordinates.clone()),
        level: own.level,
        size,
        through,
        closest: Some(&own.closest),
        hole: own.hole.as_deref(),
        ..Fact::new(quantity, Scope::Single, own.enclosure(quantity)?.into())
    })
}
