//! Any rank-1 lattice.

use crate::certificate::{Lattice, Metric, Posed, Quantity};
use crate::report::{
    Document, Fact, Facts, Family, Layout, Projections, Reported, Scope, Text, tables, text,
    wording,
};

const RATIO: Quantity = Metric::Periodic.mesh_ratio();

impl Reported for Lattice {
    fn title(&self) -> Text {
        wording::lattice(&self.layout(), &self.problem.base, self.problem.dimension())
    }

    fn description(&self) -> Vec<Text> {
        vec![wording::vector(&self.problem.vector)]
    }

    fn layout(&self) -> Layout<'_> {
        let top = Some(self.problem.levels.with(self.problem.euclidean.as_ref()).top());
        Layout {
            family: Family::Lattices { base: self.problem.base.value(), top },
            periodic: Some(&self.problem.levels),
            euclidean: self.problem.euclidean.as_ref(),
            is_brief: self.problem.brief.is_some(),
        }
    }

    fn facts<'a>(&'a self, facts: &mut Facts<'a>) {
        facts.0.extend(prefixes(self));
        for worst in &self.summary.by_level {
            facts.0.push(Fact::worst(RATIO, Scope::Level, worst));
        }
        for entry in &self.pairs {
            facts.levels(&[entry.i, entry.j].into(), &entry.periodic, &entry.euclidean);
        }
    }

    fn results(&self, over: Projections, summary: &[Fact], document: &mut Document) {
        let layout = self.layout();
        let shorter = prefixes(self).filter(|fact| fact.scope != Scope::Prefix(over.dimension));
        let rows: Vec<_> = summary.iter().cloned().chain(shorter).collect();
        document.table(tables::worst_values(over, &layout, &rows, document.digits));
        if let Some(collision) = summary.iter().find(|fact| fact.value.is_infinite()) {
            let place = layout.place(collision);
            document.paragraph(text!("Points collide, so the mesh ratio is infinite: {}.", place));
        }
        if !self.summary.coincident.is_empty() {
            let set = |group| Text::formula(format!("{{{}}}", wording::capped(group, 8)));
            let groups = wording::capped(self.summary.coincident.iter().map(set), 8);
            let top = match layout.only_size() {
                Some(_) => String::new(),
                None => format!(" at level {}", self.problem.levels.last()),
            };
            document.paragraph(text!("Coordinates that coincide up to sign{}: {}", top, groups));
        }
    }
}

fn prefixes(certificate: &Lattice) -> impl Iterator<Item = Fact<'_>> {
    let all = certificate.summary.prefixes.iter();
    all.map(|own| Fact::worst(RATIO, Scope::Prefix(own.dimension), &own.periodic_mesh_ratio))
}
