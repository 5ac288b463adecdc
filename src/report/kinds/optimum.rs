//! Searches. The design of a search is the best that it found.

use crate::certificate::{Field, Objective, Optimum, Quantity, Status};
use crate::report::rounding::Bounds;
use crate::report::{
    Align, Document, Fact, Facts, Family, Layout, Projections, Reported, Scope, Text, tables, text,
    wording,
};

impl Reported for Optimum {
    fn title(&self) -> Text {
        let construction = match self.problem.field {
            Field::Nested(_) => "nested rank-1 lattices",
            Field::Kronecker(_) => "a Kronecker sequence",
        };
        text!("Search for {} in {} dimensions", construction, self.problem.dimension)
    }

    fn description(&self) -> Vec<Text> {
        let problem = &self.problem;
        let (field, directions) = match &problem.field {
            Field::Nested(field) => (wording::nested_field(field), "admissible directions"),
            Field::Kronecker(field) => (wording::kronecker_field(field), "directions"),
        };
        let pool = self.summary.pool_size;
        vec![
            field,
            text!("Pool: the {} {} of height at most {}", pool, directions, problem.height),
            text!("Cost of a pair: {}", objective(&problem.objective, &problem.field)),
            wording::directions(&self.best.directions),
        ]
    }

    /// The cost is the only trace of the levels or sizes of the objective.
    fn layout(&self) -> Layout<'_> {
        let family = match &self.problem.field {
            Field::Nested(field) => Family::Lattices { base: field.prime.value(), top: None },
            Field::Kronecker(_) => Family::Kronecker,
        };
        let periodic = match &self.problem.objective {
            Objective::Levels(list) | Objective::Sizes(list) => Some(list),
            Objective::AllLevels | Objective::Screen(_) | Objective::Supremum => None,
            Objective::Algebraic | Objective::Angle => None,
        };
        Layout { family, periodic, euclidean: None, is_brief: false }
    }

    fn facts<'a>(&'a self, _: &mut Facts<'a>) {}

    fn own_summary(&self) -> Vec<Fact<'_>> {
        vec![Fact::new(Quantity::Optimum, Scope::Summary, (&self.summary.optimum).into())]
    }

    fn results(&self, over: Projections, summary: &[Fact], document: &mut Document) {
        document.table(tables::worst_values(over, &self.layout(), summary, document.digits));
        let optimum = Bounds::from(&self.summary.optimum);
        document.paragraph(match self.summary.status {
            Status::Optimal if optimum.square.is_some() => {
                "This configuration is optimal: none in the pool costs less.".into()
            }
            Status::Optimal => text!(
                "This configuration is optimal to {}: none in the pool costs less than {}.",
                match &self.problem.tolerance {
                    Some(tolerance) => text!("the tolerance {}", tolerance),
                    None => text!("{} digits", self.problem.digits),
                },
                optimum.lo
            ),
            Status::Bracket => text!(
                "Only a bracket: the least cost in the pool lies in ${}$, and a better \
                 configuration may exist.",
                optimum.outward(document.digits)
            ),
        });
    }

    fn design_tables(&self, document: &mut Document) {
        let meaning = match self.problem.field {
            Field::Nested(_) => wording::QUADRATIC_DIRECTION,
            Field::Kronecker(_) => wording::CUBIC_DIRECTION,
        };
        let rows = self.best.directions.iter().map(|direction| [direction.into()]);
        tables::coordinates(document, meaning, (&["direction"], Align::Right), rows);
    }

    fn search(&self) -> Option<&Optimum> {
        Some(self)
    }
}

fn objective(objective: &Objective, field: &Field) -> Text {
    let step = if matches!(field, Field::Nested(_)) { "level" } else { "size" };
    match (objective, field) {
        (Objective::Levels(list) | Objective::Sizes(list), _) => {
            text!("the worst periodic mesh ratio, {}", wording::members(step, list))
        }
        (Objective::AllLevels, _) => "the bound on the periodic mesh ratio at every level".into(),
        (Objective::Supremum, _) => {
            text!("the supremum of the periodic mesh ratio over all {}s", step)
        }
        (Objective::Screen(screen), _) => wording::screen(*screen),
        (Objective::Algebraic, Field::Nested(_)) => "the algebraic constant $D$".into(),
        (Objective::Algebraic, Field::Kronecker(_)) => "the algebraic cost $1/κ$".into(),
        (Objective::Angle, _) => "$1/sin$ of the angle between its directions".into(),
    }
}
