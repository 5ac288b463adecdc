//! A verified certificate as tables.

use std::collections::{BTreeMap, BTreeSet};

use super::derived::Derived;
use super::document::{Align, Document, Format, Table};
use super::fact::{self, Fact, Scope, singles};
use super::kinds::facts;
use super::points::Design;
use super::profile::{Step, is_complete, profile, worst_of};
use super::projections::Projections;
use super::statement;
use super::tables::{Constants, cell, numbers};
use super::text::{Text, text};
use super::wording;
use crate::certificate::{Metric, Projection, Quantity, quoted};
use crate::check::Verified;
use crate::error::Result;
use crate::input::refuse;

/// What to show of a certificate.
pub struct Shown<'a> {
    pub format: Format,
    /// One projection in full, in place of the worst.
    pub only: Option<&'a Projection>,
    /// One table alone.
    pub table: Option<&'a str>,
    pub digits: u32,
}

/// The statement and its tables, or as CSV every enclosure.
pub fn show(verified: &Verified, shown: &Shown) -> Result<String> {
    let Shown { format, only, table, digits } = *shown;
    if format == Format::Csv && table.is_none() {
        let (mut facts, projections) = (facts(verified), Projections::of(verified.certificate()));
        if let Some(only) = only {
            fact::keep(&mut facts, only, projections)?;
        }
        return Ok(enclosures(&facts, projections).render(format));
    }
    let mut document = statement::document(verified.certificate(), digits);
    add_tables(&mut document, verified, only)?;
    let Some(wanted) = table else { return Ok(document.render(format)) };
    let tables = document.tables();
    let Some((_, table)) = tables.iter().find(|(name, _)| name == wanted) else {
        let names = Text::joined(tables.into_iter().map(|(name, _)| name), ", ");
        refuse!("there is no table {} here; use one of {names}", quoted(wanted));
    };
    Ok(table.fragment(format))
}

/// Every enclosure, with all its digits.
pub fn enclosures_csv(verified: &Verified) -> String {
    enclosures(&facts(verified), Projections::of(verified.certificate())).render(Format::Csv)
}

/// All that `show` has below the statement.
pub fn add_tables(
    document: &mut Document,
    verified: &Verified,
    only: Option<&Projection>,
) -> Result<()> {
    let digits = document.digits;
    let mut facts = facts(verified);
    let design = Design::of(verified);
    let Design { kind, projections, .. } = design;
    let listed = facts.iter().filter(|fact| fact.scope == Scope::Single);
    let listed: BTreeSet<_> = listed.map(|fact| &fact.projection).collect();
    let omits_some = projections.count() > listed.len().into();
    if let Some(only) = only {
        fact::keep(&mut facts, only, projections)?;
    }
    let derived = Derived::new(verified.certificate(), facts);
    let mut page = Page { document, design, facts: &derived.facts() };
    if only.is_none() {
        kind.design_tables(page.document);
    }
    for metric in Metric::BOTH {
        page.radii(metric, only);
    }
    if projections.are_named() {
        page.measured(omits_some);
    }
    kind.constants().iter().for_each(|table| page.constants(table));
    page.document.paragraph(wording::verified(format!("{digits} digits")));
    Ok(())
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
    document: &'a mut Document,
    design: Design<'a>,
    facts: &'a [Fact<'a>],
}

impl Page<'_> {
    /// The quantities that are measured in `metric`, with their headings. The last ranks the rows.
    fn columns(&self, metric: Metric) -> Vec<(Quantity, &'static str)> {
        let headings = ["separation $q$", "covering $h$", "mesh ratio $ρ$"];
        let distance =
            (metric == Metric::Euclidean).then_some((Quantity::LeastDistance, "least distance"));
        let all = distance.into_iter().chain(metric.quantities().into_iter().zip(headings));
        all.filter(|(quantity, _)| self.facts.iter().any(|fact| fact.quantity == *quantity))
            .collect()
    }

    /// The worst projection at each level or peak, with its radii.
    fn radii(&mut self, metric: Metric, only: Option<&Projection>) {
        let Design { family, projections, is_brief, .. } = &self.design;
        let columns = self.columns(metric);
        let Some((&(ranked, last), others)) = columns.split_last() else { return };
        let steps = profile(self.facts, ranked, *is_brief);
        if steps.is_empty() {
            return;
        }
        let by_place = |&(quantity, _): &(Quantity, _)| {
            let all = singles(self.facts, quantity);
            all.map(|fact| ((&fact.projection, fact.start()), fact)).collect::<BTreeMap<_, _>>()
        };
        let radii: Vec<_> = others.iter().map(by_place).collect();
        let by_level = family.base().is_some() && family.modulus().is_none();
        let (place, noun) = (if by_level { "level" } else { "$N$" }, projections.noun());
        let is_ratio = ranked == metric.mesh_ratio();
        let record = if is_ratio { "highest so far" } else { "lowest so far" };
        let headings = [place, noun].into_iter().chain(others.iter().map(|(_, heading)| *heading));
        let name = if metric == Metric::Periodic { "periodic" } else { "euclidean" };
        let mut table = numbers(headings.chain([last, record])).named(name);
        let mut worst_so_far: Option<&Fact> = None;
        for step in steps.iter().filter(|step| step.is_peak()) {
            let worst = step.worst;
            let is_record = worst_so_far.is_none_or(|so_far| worst.compare(so_far).is_gt());
            worst_so_far = if is_record { Some(worst) } else { worst_so_far };
            let place =
                if by_level { step.first.into() } else { family.size_at(step.first).into() };
            let values = radii.iter().map(|all| all.get(&(&worst.projection, worst.start())));
            let values = values.chain([Some(&worst)]);
            let values =
                values.map(|fact| cell(fact.map(|fact| fact.rounded(self.document.digits))));
            let row = [place, coordinates(worst)].into_iter().chain(values);
            table.row(row.chain([cell(is_record.then_some("yes"))]));
        }
        let subject = match only {
            Some(only) if projections.size == 2 => text!("Pair {}", wording::coordinates(only)),
            Some(only) => text!("Coordinates {}", wording::coordinates(only)),
            None if !projections.are_named() => "All coordinates".into(),
            None => text!("The worst {}", noun),
        };
        let (step, metric_name) = (family.step(), metric.name());
        if !is_complete(self.facts, ranked, *is_brief) {
            self.document.heading(text!("{} at its worst {}, {}", subject, step, metric_name));
            self.document.paragraph(format!(
                "A brief certificate leaves out the other {step}s; certify without --brief to see them."
            ));
        } else if !steps.iter().any(Step::is_bound) {
            let step = if by_level { "level" } else { "size" };
            self.document.heading(text!("{} at each {}, {}", subject, step, metric_name));
        } else if is_ratio {
            self.document.heading(text!("{} at each peak, {}", subject, metric_name));
            self.document.paragraph(format!(
                "A {noun}'s ratio rises only where its separation falls. \
                 No size in the range has a ratio above the highest peak so far."
            ));
        } else {
            self.document.heading(text!("{} at each fall, {}", subject, metric_name));
            self.document.paragraph("A distance holds up to the size of the next row.");
        }
        if only.is_some() && self.design.kind.lists_only_the_worst() {
            self.document
                .paragraph(format!("It is listed only at the {step}s where it is the worst."));
        }
        if self.design.kind.layout().measured(metric).is_none() {
            self.document.paragraph(
                "Not measured: these follow from the periodic ratios, and are ranked as those are.",
            );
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
            let mut values =
                singles(self.facts, quantity).map(|fact| fact.rounded(digits)).peekable();
            if values.peek().is_some() {
                table.column(heading, Align::Right, values);
            }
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
        let by_metric = Metric::BOTH.map(|metric| {
            let ratios: Vec<_> = singles(self.facts, metric.mesh_ratio()).collect();
            let each = ratios.chunk_by(|a, b| a.projection == b.projection);
            let worst = each.filter_map(|own| worst_of(own.iter().copied()));
            worst.map(|fact| (&fact.projection, fact)).collect::<BTreeMap<_, _>>()
        });
        // Of many projections, each metric lists its own.
        let is_ratio = |fact: &&Fact| Metric::BOTH.map(Metric::mesh_ratio).contains(&fact.quantity);
        let listed = self.facts.iter().filter(|fact| fact.scope == Scope::Single);
        let mut rows: Vec<_> = listed.filter(is_ratio).collect();
        rows.dedup_by_key(|fact| &fact.projection);
        if rows.is_empty() {
            return;
        }
        let mut table =
            self.rows(if projections.size == 2 { "pairs" } else { "projections" }, &rows);
        for (metric, worst) in
            Metric::BOTH.iter().zip(&by_metric).filter(|(_, own)| !own.is_empty())
        {
            let worst: Vec<_> = rows.iter().map(|row| worst.get(&row.projection)).collect();
            let values =
                worst.iter().map(|own| cell(own.map(|own| own.rounded(self.document.digits))));
            table.column(text!("{} $ρ$", metric.name()), Align::Right, values);
            if family.modulus().is_none() {
                let place = if family.base().is_some() { "at level" } else { "at $N$" };
                table.column(
                    place,
                    Align::Right,
                    worst.iter().map(|own| cell(own.and_then(|own| own.start()))),
                );
            }
        }
        self.document.heading(format!("The worst mesh ratio of each {}", projections.noun()));
        if self.design.kind.lists_only_the_worst() {
            self.document.paragraph(format!(
                "Each is listed only at the {}s where it is the worst in some radius, and these \
                 ratios are the worst of those.",
                family.step()
            ));
        } else if omits_some {
            self.document.paragraph("The certificate of a long vector lists only its worst pairs.");
        }
        self.document.table(table);
    }
}
