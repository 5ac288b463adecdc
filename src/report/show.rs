//! A verified certificate as tables.

use std::collections::{BTreeMap, BTreeSet};

use super::document::{Align, Document, Format, Table};
use super::fact::{self, Fact, Scope};
use super::kinds::{facts, reported};
use super::points::Design;
use super::profile::{Step, greatest, is_complete, profile};
use super::rounding::Bounds;
use super::statement;
use super::tables::{Constants, cell, numbers};
use super::wording;
use crate::certificate::{Metric, Quantity, pair_count, quoted};
use crate::check::Verified;
use crate::error::{Error, Result};

/// What to show of a certificate.
pub struct Shown<'a> {
    pub format: Format,
    /// One pair in full, in place of the worst.
    pub pair: Option<[usize; 2]>,
    /// One table alone.
    pub table: Option<&'a str>,
    pub digits: u32,
}

/// The statement and its tables, or as CSV every enclosure.
pub fn show(verified: &Verified, shown: &Shown) -> Result<String> {
    let Shown { format, pair: only, table, digits } = *shown;
    let mut facts = facts(verified);
    let design = Design::of(verified);
    let listed = facts.iter().filter(|fact| fact.scope == Scope::Pair).map(|fact| fact.pair);
    let omits_pairs = listed.collect::<BTreeSet<_>>().len() < pair_count(design.dimension);
    if let Some(pair) = only {
        facts = fact::of_pair(facts, pair, design.dimension)?;
    }
    if format == Format::Csv && table.is_none() {
        return Ok(enclosures(&facts).render(format));
    }
    let certificate = verified.certificate();
    let mut page = Page { document: statement::document(certificate, digits), design, facts };
    let kind = reported(certificate);
    if only.is_none() {
        kind.design_tables(&mut page.document);
    }
    for metric in Metric::BOTH {
        page.radii(metric, only);
    }
    page.measured(omits_pairs);
    kind.constants().iter().for_each(|table| page.constants(table));
    page.document.paragraph(wording::verified(&format!("{digits} digits")));
    let Some(wanted) = table else { return Ok(page.document.render(format)) };
    let tables = page.document.tables();
    match tables.iter().find(|(name, _)| name == wanted) {
        Some((_, table)) => Ok(table.fragment(format)),
        None => {
            let names: Vec<_> = tables.iter().map(|(name, _)| name).collect();
            Err(Error::input(format!(
                "there is no table {} here; use one of {}",
                quoted(wanted),
                wording::capped(&names, usize::MAX, ", ")
            )))
        }
    }
}

fn enclosures(facts: &[Fact]) -> Table {
    let names = "scope,quantity,i,j,level,size,through,lo,hi,square".split(',');
    let mut table = Table::new(names.map(|name| (name, Align::Left)));
    for fact in facts {
        let scope = match fact.scope {
            Scope::Summary => "summary".to_owned(),
            Scope::Prefix(dimension) => format!("first {dimension}"),
            Scope::Level => "level".to_owned(),
            Scope::Pair => "pair".to_owned(),
        };
        table.row([
            scope,
            fact.quantity.to_string(),
            cell(fact.pair.map(|pair| pair[0])),
            cell(fact.pair.map(|pair| pair[1])),
            cell(fact.level),
            cell(fact.size),
            cell(fact.through),
            fact.value.lo.to_string(),
            fact.value.hi.to_string(),
            cell(fact.value.square),
        ]);
    }
    table
}

struct Page<'a> {
    document: Document,
    design: Design<'a>,
    facts: Vec<Fact<'a>>,
}

impl<'a> Page<'a> {
    /// The facts of one quantity about single pairs.
    fn each(&self, quantity: Quantity) -> impl Iterator<Item = Fact<'a>> {
        self.facts
            .iter()
            .copied()
            .filter(move |fact| fact.scope == Scope::Pair && fact.quantity == quantity)
    }

    /// The worst pair at each level or peak, with its radii.
    fn radii(&mut self, metric: Metric, only: Option<[usize; 2]>) {
        let steps = profile(&self.facts, metric, self.design.is_brief);
        if steps.is_empty() {
            return;
        }
        let [separation, covering, _] = metric.quantities();
        let radii = [separation, covering].map(|quantity| {
            self.each(quantity)
                .map(|fact| ((fact.pair, fact.start()), fact))
                .collect::<BTreeMap<_, _>>()
        });
        let by_level = self.design.base().is_some() && !self.design.has_one_modulus();
        let place = if by_level { "level" } else { "N" };
        let headings =
            [place, "pair", "separation q", "covering h", "mesh ratio ρ", "highest so far"];
        let name = if metric == Metric::Periodic { "periodic" } else { "euclidean" };
        let mut table = numbers(headings).named(name);
        let mut highest: Option<Bounds> = None;
        for step in steps.iter().filter(|step| step.is_peak()) {
            let worst = step.worst;
            let is_record = highest.is_none_or(|highest| worst.value.compare(&highest).is_gt());
            highest = if is_record { Some(worst.value) } else { highest };
            let radius = |index: usize| radii[index].get(&(worst.pair, worst.start()));
            table.row([
                if by_level { step.first.into() } else { self.design.size_at(step.first) }
                    .to_string(),
                cell(worst.pair.map(wording::pair)),
                cell(radius(0).map(|fact| fact.rounded(self.document.digits))),
                cell(radius(1).map(|fact| fact.rounded(self.document.digits))),
                worst.rounded(self.document.digits),
                cell(is_record.then_some("yes")),
            ]);
        }
        let is_range = steps.iter().any(Step::is_bound);
        let subject = only
            .map_or("The worst pair".to_owned(), |pair| format!("Pair {}", wording::pair(pair)));
        let places = if is_range {
            "peak"
        } else if by_level {
            "level"
        } else {
            "size"
        };
        if !is_complete(&self.facts, metric, self.design.is_brief) {
            let step = self.design.family.step();
            self.document.heading(format!("{subject} at its worst {step}, {}", metric.name()));
            self.document.paragraph(format!(
                "A brief certificate leaves out the other {step}s; certify without --brief to see them."
            ));
        } else {
            self.document.heading(format!("{subject} at each {places}, {}", metric.name()));
            if is_range {
                self.document.paragraph(
                    "A pair's ratio rises only where its separation falls. \
                     No size in the range has a ratio above the highest peak so far.",
                );
            }
        }
        self.document.table(table);
    }

    fn constants(&mut self, Constants { name, heading, meaning, columns }: &Constants) {
        let values: Vec<Vec<Fact>> =
            columns.iter().map(|(quantity, _)| self.each(*quantity).collect()).collect();
        if values[0].is_empty() {
            return;
        }
        let has_source = columns[0].0 == Quantity::Supremum;
        let headings = columns.iter().map(|column| column.1).chain(has_source.then_some("from"));
        let mut table = numbers(["pair"].into_iter().chain(headings)).named(name);
        for (row, first) in values[0].iter().enumerate() {
            let cells = values.iter().map(|column| column[row].rounded(self.document.digits));
            let source = has_source.then(|| match first.is_limit() {
                true => "the limit".to_owned(),
                false => Fact { pair: None, ..*first }.place(),
            });
            table.row(first.pair.map(wording::pair).into_iter().chain(cells).chain(source));
        }
        self.document.heading(*heading);
        self.document.paragraph(*meaning);
        self.document.table(table);
    }

    /// Each pair's worst ratios over what was measured.
    fn measured(&mut self, omits_pairs: bool) {
        let worst = Metric::BOTH.map(|metric| {
            let ratios: Vec<_> = self.each(metric.mesh_ratio()).collect();
            ratios
                .chunk_by(|a, b| a.pair == b.pair)
                .filter_map(|pair| greatest(pair.iter().copied()))
                .collect::<Vec<_>>()
        });
        let columns: Vec<_> =
            Metric::BOTH.iter().zip(&worst).filter(|(_, pairs)| !pairs.is_empty()).collect();
        let Some((_, pairs)) = columns.first() else { return };
        let place = if self.design.base().is_some() { "at level" } else { "at N" };
        let width = if self.design.has_one_modulus() { 1 } else { 2 };
        let headings = columns.iter().flat_map(|(metric, _)| {
            [format!("{} ρ", metric.name()), place.to_owned()].into_iter().take(width)
        });
        let headings: Vec<_> = ["pair".to_owned()].into_iter().chain(headings).collect();
        let mut table = numbers(headings.iter().map(String::as_str)).named("pairs");
        for (row, first) in pairs.iter().enumerate() {
            let cells = columns.iter().flat_map(|(_, pairs)| {
                [pairs[row].rounded(self.document.digits), cell(pairs[row].start())]
                    .into_iter()
                    .take(width)
            });
            table.row(first.pair.map(wording::pair).into_iter().chain(cells));
        }
        self.document.heading("The worst mesh ratio of each pair");
        if omits_pairs {
            self.document.paragraph("The certificate of a long vector lists only its worst pairs.");
        }
        self.document.table(table);
    }
}
