//! Searches. The design of a search is the best that it found.

use serde_json::{Value, json};

use crate::certificate::{Field, Objective, Optimum, Quantity, Status};
use crate::report::document::Document;
use crate::report::fact::{Fact, Facts, Scope};
use crate::report::layout::{Family, Layout};
use crate::report::reported::Reported;
use crate::report::rounding::Bounds;
use crate::report::tables;
use crate::report::wording;

impl Reported for Optimum {
    fn title(&self) -> String {
        let construction = match self.problem.field {
            Field::Quadratic(_) => "nested rank-1 lattices",
            Field::Cubic(_) => "a Kronecker sequence",
        };
        format!("Search for {construction} in {} dimensions", self.problem.dimension)
    }

    fn description(&self) -> Vec<String> {
        let problem = &self.problem;
        let (field, directions) = match &problem.field {
            Field::Quadratic(field) => (wording::quadratic_field(field), "admissible directions"),
            Field::Cubic(field) => (wording::cubic_field(field), "directions"),
        };
        let pool = self.summary.pool_size;
        vec![
            field,
            format!("Pool: the {pool} {directions} of height at most {}", problem.height),
            format!("Cost of a pair: {}", objective(&problem.objective, &problem.field)),
            wording::directions(&self.best.directions),
        ]
    }

    /// The cost is the only trace of the levels or sizes of the objective.
    fn layout(&self) -> Layout<'_> {
        let family = match &self.problem.field {
            Field::Quadratic(field) => Family::Lattices { base: field.prime.value(), top: None },
            Field::Cubic(_) => Family::KRONECKER,
        };
        let periodic = match &self.problem.objective {
            Objective::Levels(list) | Objective::Sizes(list) => Some(list),
            _ => None,
        };
        Layout { family, periodic, euclidean: None }
    }

    fn json(&self) -> Value {
        let Self { kind, problem, summary, best, .. } = self;
        let best = json!({"directions": best.directions, "cost": best.cost});
        json!({"kind": kind, "problem": problem, "summary": summary, "best": best})
    }

    fn facts<'a>(&'a self, _: &mut Facts<'a>) {}

    fn placeless(&self) -> Vec<Fact<'_>> {
        vec![Fact::new(Quantity::Optimum, Scope::Summary, None, (&self.summary.optimum).into())]
    }

    fn results(&self, dimension: usize, summary: &[Fact], document: &mut Document) {
        let of_best: Vec<_> = summary.iter().filter(|fact| fact.pair.is_some()).copied().collect();
        document.table(tables::worst_values(dimension, &self.layout(), &of_best, document.digits));
        let optimum = Bounds::from(&self.summary.optimum);
        document.paragraph(match self.summary.status {
            Status::Optimal if optimum.square.is_some() => {
                "This configuration is optimal: none in the pool costs less.".to_owned()
            }
            Status::Optimal => format!(
                "This configuration is optimal to {}: none in the pool costs less than {}.",
                match &self.problem.tolerance {
                    Some(tolerance) => format!("the tolerance {tolerance}"),
                    None => format!("{} digits", self.problem.digits),
                },
                optimum.lo
            ),
            Status::Bracket => format!(
                "Only a bracket: the least cost in the pool lies in {}, and a better \
                 configuration may exist.",
                optimum.outward(document.digits)
            ),
        });
    }

    fn design_tables(&self, document: &mut Document) {
        let meaning = match self.problem.field {
            Field::Quadratic(_) => wording::QUADRATIC_DIRECTION,
            Field::Cubic(_) => wording::CUBIC_DIRECTION,
        };
        let rows = self.best.directions.iter().map(|direction| vec![direction.to_string()]);
        tables::coordinates(document, meaning, &["direction"], rows);
    }

    fn search(&self) -> Option<&Optimum> {
        Some(self)
    }
}

fn objective(objective: &Objective, field: &Field) -> String {
    match (objective, field) {
        (Objective::Levels(list), _) => {
            format!("the worst periodic mesh ratio, {}", wording::levels(list))
        }
        (Objective::Sizes(list), _) => {
            format!("the worst periodic mesh ratio, {}", wording::sizes(list))
        }
        (Objective::AllLevels, _) => {
            "the bound on the periodic mesh ratio at every level".to_owned()
        }
        (Objective::Supremum, Field::Quadratic(_)) => {
            "the supremum of the periodic mesh ratio over all levels".to_owned()
        }
        (Objective::Supremum, Field::Cubic(_)) => {
            "the supremum of the periodic mesh ratio over all sizes".to_owned()
        }
        (Objective::Screen(screen), _) => wording::screen(*screen),
        (Objective::Algebraic, Field::Quadratic(_)) => "the algebraic constant D".to_owned(),
        (Objective::Algebraic, Field::Cubic(_)) => "the algebraic cost 1/κ".to_owned(),
        (Objective::Angle, _) => "1/sin of the angle between its directions".to_owned(),
    }
}
