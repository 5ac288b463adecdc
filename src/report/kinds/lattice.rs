//! Any rank-1 lattice.

use num_bigint::BigInt;
use serde_json::{Value, json};

use crate::certificate::{Lattice, LatticeProblem, Metric, Posed, Quantity, Ranges};
use crate::report::document::Document;
use crate::report::fact::{Fact, Facts, Scope};
use crate::report::layout::{Family, Layout};
use crate::report::reported::Reported;
use crate::report::tables;
use crate::report::wording;
use crate::report::{Projections, Text, text};

const RATIO: Quantity = Metric::Periodic.mesh_ratio();

impl Reported for Lattice {
    fn title(&self) -> Text {
        let (dimension, base) = (self.problem.dimension(), &self.problem.base);
        let (noun, points) = match only_level(&self.problem) {
            Some((1, size)) => ("lattice", text!("{} points", size)),
            Some((level, size)) => ("lattice", text!("${}^{} = {}$ points", base, level, size)),
            None => ("lattices", text!("${}^m$ points at level $m$", base)),
        };
        text!("Rank-1 {} in {} dimensions, with {}", noun, dimension, points)
    }

    fn description(&self) -> Vec<Text> {
        vec![text!("Generating vector: {}", wording::capped(&self.problem.vector, 10))]
    }

    fn layout(&self) -> Layout<'_> {
        let top = Some(all_levels(&self.problem).top());
        Layout {
            family: Family::Lattices { base: self.problem.base.value(), top },
            periodic: Some(&self.problem.levels),
            euclidean: self.problem.euclidean.as_ref(),
            is_brief: self.problem.brief.is_some(),
        }
    }

    fn json(&self) -> Value {
        json!({"kind": self.kind, "problem": self.problem, "summary": self.summary})
    }

    fn facts<'a>(&'a self, facts: &mut Facts<'a>) {
        for prefix in &self.summary.prefixes {
            let scope = Scope::Prefix(prefix.dimension);
            facts.0.push(Fact::worst(RATIO, scope, &prefix.periodic_mesh_ratio));
        }
        for worst in &self.summary.by_level {
            facts.0.push(Fact::worst(RATIO, Scope::Level, worst));
        }
        for entry in &self.pairs {
            facts.levels(&[entry.i, entry.j].into(), &entry.periodic, &entry.euclidean);
        }
    }

    fn results(&self, over: Projections, summary: &[Fact], document: &mut Document) {
        let only = only_level(&self.problem);
        let range = |metric| match &only {
            Some((_, size)) => text!("$N = {}$", size),
            None => tables::cell(self.layout().measured(metric).map(wording::levels)),
        };
        let place = |fact: &Fact| {
            Fact { level: fact.level.filter(|_| only.is_none()), ..fact.clone() }.place()
        };
        let digits = document.digits;
        let mut table = tables::worst_headings(over);
        for fact in summary {
            table.row([tables::label(fact.quantity, range), fact.related(digits), place(fact)]);
        }
        for prefix in
            self.summary.prefixes.iter().filter(|prefix| prefix.dimension < over.dimension)
        {
            let scope = Scope::Prefix(prefix.dimension);
            let fact = Fact::worst(RATIO, scope, &prefix.periodic_mesh_ratio);
            let label = text!("periodic mesh ratio, first {} coordinates", prefix.dimension);
            table.row([label, fact.related(digits), place(&fact)]);
        }
        document.table(table);
        if let Some(collision) = summary.iter().find(|fact| fact.value.is_infinite()) {
            let place = place(collision);
            document.paragraph(text!("Points collide, so the mesh ratio is infinite: {}.", place));
        }
        if !self.summary.coincident.is_empty() {
            document.paragraph(coincident(self));
        }
    }
}

fn all_levels(problem: &LatticeProblem) -> Ranges {
    problem.levels.with(problem.euclidean.as_ref())
}

/// The level and its size, if just one is measured.
fn only_level(problem: &LatticeProblem) -> Option<(u32, BigInt)> {
    let levels = all_levels(problem);
    (levels.count() == 1).then(|| (levels.top(), problem.base.value().pow(levels.top())))
}

fn coincident(Lattice { problem, summary, .. }: &Lattice) -> Text {
    let set = |group| Text::formula(format!("{{{}}}", wording::capped(group, 8)));
    let groups = wording::capped(summary.coincident.iter().map(set), 8);
    let top = match only_level(problem) {
        Some(_) => String::new(),
        None => format!(" at level {}", problem.levels.last()),
    };
    text!("Coordinates that coincide up to sign{}: {}", top, groups)
}
