//! A verified certificate as tables.

use std::collections::BTreeMap;

use super::points::Design;
use super::profile::{Metric, Step, greatest, profile};
use super::wording::{self, DIGITS};
use super::{Align, Bounds, Document, Fact, Format, Scope, Table, facts, statement};
use crate::certificate::{Certificate, Direction, Embedding, Kronecker, Nested};
use crate::check::Verified;
use crate::error::Result;

/// Longer generating vectors would not fit on a page; `points` writes them.
const SHOWN_DIGITS: usize = 20;

/// The statement and its tables, or as CSV every enclosure. `only` asks for one pair in full.
pub fn show(verified: &Verified, format: Format, only: Option<[usize; 2]>) -> Result<String> {
    let mut facts = facts(verified);
    let design = Design::of(verified);
    if let Some(pair) = only {
        facts = super::facts::of_pair(facts, pair, design.dimension)?;
    }
    if format == Format::Csv {
        return Ok(enclosures(&facts).render(format));
    }
    let certificate = verified.certificate();
    let mut page = Page { document: statement::document(certificate), design, facts };
    match certificate {
        _ if only.is_some() => {}
        Certificate::Nested(certificate) => page.nested(certificate),
        Certificate::Kronecker(certificate) => page.kronecker(certificate),
        Certificate::Lattice(_) => {}
        Certificate::Optimum(certificate) => {
            page.coordinates(&certificate.best.directions, &[], |_| Vec::new())
        }
    }
    for metric in Metric::BOTH {
        page.radii(metric, only);
    }
    page.pairs();
    page.document.paragraph(format!(
        "Verified by meshcert. Upper bounds (≤) are rounded up, lower bounds (≥) down, \
         and other values to the nearest, at {DIGITS} digits."
    ));
    Ok(page.document.render(format))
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
            fact.quantity.to_owned(),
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

fn cell(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

fn numbers<'a>(headings: impl IntoIterator<Item = &'a str>) -> Table {
    Table::new(headings.into_iter().map(|heading| (heading, Align::Right)))
}

fn complex(Embedding { re, im }: &Embedding) -> String {
    let [re, im] =
        [Some(re), im.as_ref()].map(|part| part.map(|part| Bounds::from(part).nearest(DIGITS)));
    let im = im.map(|im| match im.strip_prefix('-') {
        Some(size) => format!(" - {size}i"),
        None => format!(" + {im}i"),
    });
    cell(re) + &cell(im)
}

/// The tables of constants: a heading, what the columns mean, and each quantity with its column.
type Constants = (&'static str, &'static str, &'static [(&'static str, &'static str)]);

const CONSTANTS: [Constants; 5] = [
    (
        "Each pair at every level",
        "The mesh ratio at every level; λ is the spectral norm of the pair's primitive norm form.",
        &[
            ("lambda", "λ"),
            ("all_levels_periodic_bound", "periodic ρ ≤"),
            ("all_levels_euclidean_bound", "Euclidean ρ ≤"),
        ],
    ),
    (
        "Each pair by Goda's theorem",
        "The radii in the square and the mesh ratio, at every level.",
        &[
            ("D", "D"),
            ("theorem_separation", "q·√N ≥"),
            ("theorem_covering", "h·√N ≤"),
            ("theorem_periodic_bound", "periodic ρ ≤"),
            ("theorem_euclidean_bound", "Euclidean ρ ≤"),
        ],
    ),
    (
        "Each pair at every size",
        "The radii and the mesh ratio for every N ≥ 2.",
        &[
            ("all_sizes_separation", "q·√N ≥"),
            ("all_sizes_periodic_covering", "periodic h·√N ≤"),
            ("all_sizes_euclidean_covering", "Euclidean h·√N ≤"),
            ("all_sizes_periodic_bound", "periodic ρ ≤"),
            ("all_sizes_euclidean_bound", "Euclidean ρ ≤"),
        ],
    ),
    (
        "Algebraic constants of each pair",
        "The bounds for every size rest on the dual constant c.",
        &[
            ("B_1", "B₁"),
            ("B_2", "B₂"),
            ("kappa", "κ"),
            ("algebraic_cost", "algebraic cost"),
            ("dual_constant", "c ≥"),
        ],
    ),
    (
        "Screening score of each pair",
        "The truncated Diophantine constants and their loss: a screening score, not a bound.",
        &[("simultaneous", "simultaneous"), ("dual", "dual"), ("diophantine_loss", "loss")],
    ),
];

struct Page<'a> {
    document: Document,
    design: Design<'a>,
    facts: Vec<Fact<'a>>,
}

impl<'a> Page<'a> {
    fn nested(&mut self, certificate: &Nested) {
        self.coordinates(&certificate.problem.directions, &["σ₁(β)", "σ₂(β)"], |index| {
            certificate.embeddings[index]
                .iter()
                .map(|value| Bounds::from(value).nearest(DIGITS))
                .collect()
        });
        let lifts = certificate.lifts.iter().filter(|lift| lift.size.digits() <= SHOWN_DIGITS);
        let right = ["level", "N", "lift of ω"].map(|heading| (heading, Align::Right));
        let mut table = Table::new(right.into_iter().chain([("generating vector", Align::Prose)]));
        for lift in lifts.clone() {
            let vector = wording::capped(&lift.vector, 32, ", ");
            table.row([
                lift.level.to_string(),
                lift.size.to_string(),
                lift.root.to_string(),
                vector,
            ]);
        }
        self.document.heading("Generating vectors");
        if lifts.clone().count() < certificate.lifts.len() {
            self.document.paragraph(
                "High levels are left out; `meshcert points --format lddata` writes any.",
            );
        }
        if lifts.count() > 0 {
            self.document.table(table);
        }
    }

    fn kronecker(&mut self, certificate: &Kronecker) {
        self.coordinates(
            &certificate.problem.directions,
            &["α", "σ₁(α)", "σ₂(α)"],
            |index| certificate.embeddings[index].iter().map(complex).collect(),
        );
        self.document
            .paragraph(format!("θ ∈ [{}, {}]", certificate.theta.lo, certificate.theta.hi));
    }

    fn coordinates(
        &mut self,
        directions: &[Direction],
        headings: &[&str],
        cells: impl Fn(usize) -> Vec<String>,
    ) {
        let mut table = numbers(["coordinate", "direction"].iter().chain(headings).copied());
        for (index, direction) in directions.iter().enumerate() {
            table.row(
                [(index + 1).to_string(), direction.to_string()].into_iter().chain(cells(index)),
            );
        }
        self.document.heading("Coordinates");
        self.document.paragraph(match self.design.base() {
            Some(_) => "The direction a:b stands for β = a + bω.",
            None => "The direction a:b stands for α = aθ + bθ².",
        });
        self.document.table(table);
    }

    /// The facts of one quantity about single pairs.
    fn each(&self, quantity: &str) -> impl Iterator<Item = Fact<'a>> {
        self.facts
            .iter()
            .copied()
            .filter(move |fact| fact.scope == Scope::Pair && fact.quantity == quantity)
    }

    /// The worst pair at each level or peak, with its radii.
    fn radii(&mut self, metric: Metric, only: Option<[usize; 2]>) {
        let steps = profile(&self.facts, metric);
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
        let mut table = numbers(headings);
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
                cell(radius(0).map(|fact| fact.rounded(DIGITS))),
                cell(radius(1).map(|fact| fact.rounded(DIGITS))),
                worst.rounded(DIGITS),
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
        self.document.heading(format!("{subject} at each {places}, {}", metric.name()));
        if is_range {
            self.document.paragraph(
                "A pair's ratio rises only where its separation falls. \
                 No size in the range has a ratio above the highest peak so far.",
            );
        }
        self.document.table(table);
    }

    fn pairs(&mut self) {
        self.measured();
        for (heading, meaning, columns) in CONSTANTS {
            let values: Vec<Vec<Fact>> =
                columns.iter().map(|(quantity, _)| self.each(quantity).collect()).collect();
            let mut table =
                numbers(["pair"].into_iter().chain(columns.iter().map(|column| column.1)));
            for (row, first) in values[0].iter().enumerate() {
                let cells = values.iter().map(|column| column[row].rounded(DIGITS));
                table.row(first.pair.map(wording::pair).into_iter().chain(cells));
            }
            if !values[0].is_empty() {
                self.document.heading(heading);
                self.document.paragraph(meaning);
                self.document.table(table);
            }
        }
    }

    /// Each pair's worst ratios over what was measured.
    fn measured(&mut self) {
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
        let mut table = numbers(headings.iter().map(String::as_str));
        for (row, first) in pairs.iter().enumerate() {
            let cells = columns.iter().flat_map(|(_, pairs)| {
                [pairs[row].rounded(DIGITS), cell(pairs[row].start())].into_iter().take(width)
            });
            table.row(first.pair.map(wording::pair).into_iter().chain(cells));
        }
        self.document.heading("The worst mesh ratio of each pair");
        if let Certificate::Lattice(certificate) = self.design.verified.certificate()
            && !certificate.problem.lists_every_pair()
        {
            self.document.paragraph("The certificate of a long vector lists only its worst pairs.");
        }
        self.document.table(table);
    }
}
