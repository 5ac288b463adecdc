//! A verified certificate as tables.

use std::collections::{BTreeMap, BTreeSet};

use super::document::{Align, Document, Format, Table};
use super::fact::{self, Fact, Scope, singles};
use super::kinds::facts;
use super::points::Design;
use super::profile::{Step, greatest, is_complete, profile};
use super::projections::Projections;
use super::rounding::Bounds;
use super::statement;
use super::tables::{Constants, cell, numbers};
use super::text::{Text, text};
use super::wording;
use crate::certificate::{Metric, Pair, Projection, Quantity, quoted};
use crate::check::Verified;
use crate::error::Result;
use crate::input::refuse;

/// What to show of a certificate.
pub struct Shown<'a> {
    pub format: Format,
    /// One pair in full, in place of the worst.
    pub pair: Option<Pair>,
    /// One table alone.
    pub table: Option<&'a str>,
    pub digits: u32,
}

/// The statement and its tables, or as CSV every enclosure.
pub fn show(verified: &Verified, shown: &Shown) -> Result<String> {
    let Shown { format, pair, table, digits } = *shown;
    let only = pair.map(Projection::from);
    let mut facts = facts(verified);
    let design = Design::of(verified);
    let Design { kind, projections, .. } = design;
    let listed = facts.iter().filter(|fact| fact.scope == Scope::Single);
    let listed: BTreeSet<_> = listed.map(|fact| &fact.projection).collect();
    let omits_some = projections.count() > listed.len().into();
    if let Some(only) = &only {
        fact::keep(&mut facts, only, design.dimension)?;
    }
    if format == Format::Csv && table.is_none() {
        return Ok(enclosures(&facts, projections).render(format));
    }
    let document = statement::document(verified.certificate(), digits);
    let mut page = Page { document, design, facts: &facts };
    if only.is_none() {
        kind.design_tables(&mut page.document);
    }
    for metric in Metric::BOTH {
        page.radii(metric, only.as_ref());
    }
    page.measured(omits_some);
    kind.constants().iter().for_each(|table| page.constants(table));
    page.document.paragraph(wording::verified(format!("{digits} digits")));
    let Some(wanted) = table else { return Ok(page.document.render(format)) };
    let tables = page.document.tables();
    let Some((_, table)) = tables.iter().find(|(name, _)| name == wanted) else {
        let names = Text::joined(tables.into_iter().map(|(name, _)| name), ", ");
        refuse!("there is no table {} here; use one of {names}", quoted(wanted));
    };
    Ok(table.fragment(format))
}

fn enclosures(facts: &[Fact], projections: Projections) -> Table {
    let size = projections.size;
    let coordinates = match size {
        2 => "i,j".to_owned(),
        _ => Text::joined((1..=size).map(|index| format!("i{index}")), ",").to_string(),
    };
    let names = format!("scope,quantity,{coordinates},level,size,through,lo,hi,square");
    let mut table = numbers(names.split(',').map(str::to_owned));
    for fact in facts {
        let scope = match fact.scope {
            Scope::Summary => "summary".into(),
            Scope::Prefix(dimension) => text!("first {}", dimension),
            Scope::Level => "level".into(),
            Scope::Single => projections.noun().into(),
        };
        let coordinate = |index: usize| cell(fact.projection.as_ref().map(|all| all.0[index]));
        let place = [cell(fact.level), cell(fact.size), cell(fact.through)];
        let value = [fact.value.lo.into(), fact.value.hi.into(), cell(fact.value.square)];
        let cells = [scope, Text::name(fact.quantity.name())].into_iter();
        table.row(cells.chain((0..size).map(coordinate)).chain(place).chain(value));
    }
    table
}

fn coordinates(fact: &Fact) -> Text {
    cell(fact.projection.as_ref().map(wording::coordinates))
}

struct Page<'a> {
    document: Document,
    design: Design<'a>,
    facts: &'a [Fact<'a>],
}

impl Page<'_> {
    /// The worst projection at each level or peak, with its radii.
    fn radii(&mut self, metric: Metric, only: Option<&Projection>) {
        let Design { family, projections, is_brief, .. } = &self.design;
        let steps = profile(self.facts, metric, *is_brief);
        if steps.is_empty() {
            return;
        }
        let [separation, covering, _] = metric.quantities();
        let radii = [separation, covering].map(|quantity| {
            singles(self.facts, quantity)
                .map(|fact| ((&fact.projection, fact.start()), fact))
                .collect::<BTreeMap<_, _>>()
        });
        let by_level = family.base().is_some() && family.modulus().is_none();
        let (place, noun) = (if by_level { "level" } else { "$N$" }, projections.noun());
        let headings =
            [place, noun, "separation $q$", "covering $h$", "mesh ratio $ρ$", "highest so far"];
        let name = if metric == Metric::Periodic { "periodic" } else { "euclidean" };
        let mut table = numbers(headings).named(name);
        let mut highest: Option<Bounds> = None;
        for step in steps.iter().filter(|step| step.is_peak()) {
            let worst = step.worst;
            let is_record = highest.is_none_or(|highest| worst.value.compare(&highest).is_gt());
            highest = if is_record { Some(worst.value) } else { highest };
            let radius = |index: usize| radii[index].get(&(&worst.projection, worst.start()));
            table.row([
                if by_level { step.first.into() } else { family.size_at(step.first).into() },
                coordinates(worst),
                cell(radius(0).map(|fact| fact.rounded(self.document.digits))),
                cell(radius(1).map(|fact| fact.rounded(self.document.digits))),
                worst.rounded(self.document.digits),
                cell(is_record.then_some("yes")),
            ]);
        }
        let subject = match only {
            Some(only) => text!("Pair {}", wording::coordinates(only)),
            None => text!("The worst {}", noun),
        };
        let (step, metric_name) = (family.step(), metric.name());
        if !is_complete(self.facts, metric, *is_brief) {
            self.document.heading(text!("{} at its worst {}, {}", subject, step, metric_name));
            self.document.paragraph(format!(
                "A brief certificate leaves out the other {step}s; certify without --brief to see them."
            ));
        } else if steps.iter().any(Step::is_bound) {
            self.document.heading(text!("{} at each peak, {}", subject, metric_name));
            self.document.paragraph(format!(
                "A {noun}'s ratio rises only where its separation falls. \
                 No size in the range has a ratio above the highest peak so far."
            ));
        } else {
            let step = if by_level { "level" } else { "size" };
            self.document.heading(text!("{} at each {}, {}", subject, step, metric_name));
        }
        self.document.table(table);
    }

    /// A table with a row for the projection of each of `facts`.
    fn rows(&self, name: &'static str, facts: &[&Fact]) -> Table {
        let mut table = Table::default().named(name);
        let noun = self.design.projections.noun();
        table.column(noun, Align::Right, facts.iter().copied().map(coordinates));
        table
    }

    fn constants(&mut self, Constants { name, heading, meaning, columns }: &Constants) {
        let first: Vec<_> = singles(self.facts, columns[0].0).collect();
        if first.is_empty() {
            return;
        }
        let (mut table, digits) = (self.rows(name, &first), self.document.digits);
        for &(quantity, heading) in *columns {
            let values = singles(self.facts, quantity).map(|fact| fact.rounded(digits));
            table.column(heading, Align::Right, values);
        }
        if columns[0].0 == Quantity::Supremum {
            let sources = first.iter().map(|&fact| match fact.is_limit() {
                true => "the limit".into(),
                false => Fact { projection: None, ..*fact }.place(),
            });
            table.column("from", Align::Right, sources);
        }
        self.document.heading(*heading);
        self.document.paragraph(*meaning);
        self.document.table(table);
    }

    /// Each projection's worst ratios over what was measured.
    fn measured(&mut self, omits_some: bool) {
        let Design { family, projections, .. } = &self.design;
        let mut table = None;
        for metric in Metric::BOTH {
            let ratios: Vec<_> = singles(self.facts, metric.mesh_ratio()).collect();
            let each = ratios.chunk_by(|a, b| a.projection == b.projection);
            let worst: Vec<_> = each.filter_map(|own| greatest(own.iter().copied())).collect();
            if worst.is_empty() {
                continue;
            }
            let table = table.get_or_insert_with(|| self.rows("pairs", &worst));
            let values = worst.iter().map(|fact| fact.rounded(self.document.digits));
            table.column(text!("{} $ρ$", metric.name()), Align::Right, values);
            if family.modulus().is_none() {
                let place = if family.base().is_some() { "at level" } else { "at $N$" };
                table.column(place, Align::Right, worst.iter().map(|fact| cell(fact.start())));
            }
        }
        let Some(table) = table else { return };
        self.document.heading(format!("The worst mesh ratio of each {}", projections.noun()));
        if omits_some {
            self.document.paragraph("The certificate of a long vector lists only its worst pairs.");
        }
        self.document.table(table);
    }
}
