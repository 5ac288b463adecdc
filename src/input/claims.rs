//! Claims files: designs, and the numbers that someone printed about them.

use std::collections::HashMap;
use std::time::Duration;

use super::coordinates::{parse_coordinates, parse_pair};
use super::flags::{FLAGS, Flag, Shape};
use super::mistakes::Mistakes;
use super::numbers::{parse_list, parse_seconds};
use super::printed::Printed;
use super::spec::{Construction, Spec};
use super::toml_table::{Entry, Record, Source};
use super::wording::{listed, refuse, unknown};
use crate::certificate::{Projection, Ranges, pairs, pick, quoted};
use crate::error::{Error, Result};

const FILE_BYTES: usize = 1 << 22;

const CLAIM_KEYS: [&str; 15] = [
    "label",
    "design",
    "quantity",
    "rounds_to",
    "at_most",
    "at_least",
    "worst_pair",
    "worst_coordinates",
    "optimal",
    "level",
    "size",
    "pair",
    "coordinates",
    "over",
    "squared",
];

/// The keys that name a projection. A claim has at most one of them.
const PROJECTION_KEYS: [&str; 4] = ["pair", "coordinates", "worst_pair", "worst_coordinates"];

#[derive(Debug, Default)]
pub struct Claims {
    pub title: Option<String>,
    pub designs: Vec<Design>,
    pub claims: Vec<Claim>,
    /// The certificates of the designs that were left out for a mistake.
    pub mistaken: Vec<String>,
}

#[derive(Debug)]
pub struct Design {
    pub name: String,
    pub line: usize,
    pub spec: Spec,
    #[cfg_attr(not(feature = "prove"), allow(dead_code))]
    pub time_limit: Option<Duration>,
}

/// Levels or sizes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Selection {
    /// Those that the design measures.
    Declared,
    Levels(Ranges),
    Sizes(Ranges),
    /// Every level or size, without end.
    All,
}

#[derive(Debug)]
pub enum Assertion {
    RoundsTo(Printed),
    AtMost(Printed),
    AtLeast(Printed),
    /// No projection is worse than this one.
    Worst(Projection),
    /// The search proved its configuration optimal.
    Optimal,
}

#[derive(Debug)]
pub struct Claim {
    pub label: String,
    pub line: usize,
    /// An index into the designs, as is `over`.
    pub design: usize,
    pub over: Option<usize>,
    pub quantity: &'static str,
    pub selection: Selection,
    pub projection: Option<Projection>,
    /// Whether the numbers are claimed of the square of the quantity.
    pub is_squared: bool,
    /// At least one, and all of them are claimed.
    pub assertions: Vec<Assertion>,
}

impl Design {
    /// The name of its certificate, beside the claims file.
    pub fn file_name(&self) -> String {
        format!("{}.json", self.name)
    }

    pub fn error(&self, error: Error) -> Error {
        error.about(format_args!("design {}", self.name)).at_line(self.line)
    }
}

impl Claim {
    pub fn error(&self, error: Error) -> Error {
        error.at_line(self.line)
    }
}

impl Claims {
    /// Reads a claims file, whose claims may be about these `quantities`.
    ///
    /// What has a mistake is left out, and so is a claim about a design that has one.
    pub fn parse(text: &str, quantities: &[&'static str]) -> (Self, Mistakes) {
        let mut claims = Self::default();
        let mut mistakes = Mistakes::default();
        let outcome = claims.read(text, quantities, &mut mistakes);
        mistakes.take(usize::MAX, outcome);
        (claims, mistakes)
    }

    /// Fails where nothing more can be read.
    fn read(
        &mut self,
        text: &str,
        quantities: &[&'static str],
        mistakes: &mut Mistakes,
    ) -> Result<()> {
        if text.len() > FILE_BYTES {
            refuse!("a claims file is past the limit of {} MB; split it", FILE_BYTES >> 20);
        }
        if text.trim_start().starts_with('{') {
            refuse!("this is JSON, not a claims file; `meshcert verify` reads certificates");
        }
        let source = Source::new(text);
        let Some(root) = source.parse(mistakes) else { return Ok(()) };
        let top = Record::new(source.entries(&root), &["title", "design", "claim"], mistakes);
        let is_misspelt = mistakes.count() > 0;
        self.title = top.text("title", mistakes);
        let declared = top.get("design").map(|entry| entry.table("[design.NAME]")).transpose()?;
        let declared = declared.unwrap_or_default();
        self.read_designs(&declared, mistakes);
        let items = match top.get("claim") {
            Some(entry) => entry.items().map_or_else(|| entry.refuse("write [[claim]]"), Ok)?,
            None => Vec::new(),
        };
        if items.is_empty() && !is_misspelt {
            refuse!(
                "the file has no claims; add a [[claim]] with a design, a quantity and a number"
            );
        }
        let names = Names {
            declared: declared.iter().map(|entry| entry.key).collect(),
            sound: self.designs.iter().map(|design| design.name.as_str()).zip(0..).collect(),
            quantities,
        };
        let claims = items.iter().zip(1..);
        self.claims =
            claims.filter_map(|(item, number)| claim(item, number, &names, mistakes)).collect();
        Ok(())
    }

    fn read_designs(&mut self, declared: &[Entry], mistakes: &mut Mistakes) {
        let mut files = HashMap::new();
        for entry in declared {
            let Some(design) = design(entry, mistakes) else {
                self.mistaken.push(format!("{}.json", entry.key));
                continue;
            };
            match files.insert(design.name.to_lowercase(), entry.key) {
                Some(other) => {
                    let cause =
                        format!("{other} would be the same file on some systems; rename one");
                    mistakes.add(design.line, design.error(Error::input(cause)));
                }
                None => self.designs.push(design),
            }
        }
    }
}

/// What a claim may name.
struct Names<'a> {
    declared: Vec<&'a str>,
    /// The index of each design that has no mistake.
    sound: HashMap<&'a str, usize>,
    quantities: &'a [&'static str],
}

impl Names<'_> {
    /// `None` for a design with a mistake of its own.
    fn design(&self, name: &str) -> Result<Option<usize>> {
        match self.sound.get(name) {
            Some(index) => Ok(Some(*index)),
            None => position("design", name, &self.declared).map(|_| None),
        }
    }

    fn quantity(&self, name: &str) -> Result<&'static str> {
        Ok(self.quantities[position("quantity", name, self.quantities)?])
    }
}

/// Where `word` stands among the `known` names of a `noun`.
fn position(noun: &str, word: &str, known: &[&str]) -> Result<usize> {
    known.iter().position(|name| *name == word).ok_or_else(|| unknown(noun, word, known))
}

fn design(entry: &Entry, mistakes: &mut Mistakes) -> Option<Design> {
    let before = mistakes.count();
    let entries = mistakes.take(entry.line, entry.table("[design.NAME]"))?;
    let flags = FLAGS.iter().flat_map(Flag::keys);
    let keys: Vec<_> = ["kind"].into_iter().chain(flags).chain(["time_limit"]).collect();
    let record = Record::new(entries, &keys, mistakes);
    // A key that is missing, or that makes another one apply, may be the one that is misspelt.
    let is_misspelt = mistakes.count() > before;
    mistakes.take(entry.line, check_name(entry));
    if record.get("kind").is_none() && !is_misspelt {
        let kinds = Construction::ALL.iter().map(|each| format!("\"{each}\""));
        let cause = format!("the design needs kind = {}", listed(kinds, "or"));
        return mistakes.take(entry.line, entry.refuse(cause));
    }
    let spec = spec(record.read("kind", mistakes, construction)?, &record, entry.line, mistakes);
    let time_limit = record.read("time_limit", mistakes, |text| {
        if record.get("objective").is_none() {
            refuse!("it belongs to a search; add an objective, or leave it out");
        }
        parse_seconds(text)
    });
    let design = Design { name: entry.key.to_owned(), line: entry.line, spec, time_limit };
    let foreign = if is_misspelt { Vec::new() } else { design.spec.foreign_flags() };
    for error in foreign.into_iter().chain(design.spec.value_errors()) {
        mistakes.add(design.line, design.error(error));
    }
    (mistakes.count() == before).then_some(design)
}

fn check_name(entry: &Entry) -> Result<()> {
    let name = entry.key;
    let unfit = |c: char| c.is_control() || "/\\:".contains(c);
    if name.is_empty() || name.len() > 200 || name.starts_with('.') || name.contains(unfit) {
        refuse!(
            "line {}: the design name {} must be a plain file name, such as nested-8, \
             because its certificate lies beside the claims file",
            entry.line,
            quoted(name)
        );
    }
    Ok(())
}

/// A value that is a mistake is left out.
fn spec(construction: Construction, record: &Record, line: usize, mistakes: &mut Mistakes) -> Spec {
    let mut spec = Spec { construction, ..Spec::default() };
    for flag in FLAGS {
        if let Some(short) = flag.short {
            mistakes.take(line, record.exclusive(short, flag.key));
        }
        for entry in flag.keys().filter_map(|key| record.get(key)) {
            if let Some(Some(value)) = mistakes.take(entry.line, typed(entry, flag.shape)) {
                (flag.give)(&mut spec, value.as_ref());
            }
        }
    }
    spec
}

/// What would be typed after the flag, unless the entry is `false`.
fn typed(entry: &Entry, shape: Shape) -> Result<Option<String>> {
    match (shape, entry.boolean()) {
        (Shape::Switch, _) | (Shape::ListOrBare, Some(_)) => Ok(switch(entry)?.then(String::new)),
        (Shape::Path, _) => entry.parse(path).map(Some),
        _ => entry.text().map(Some),
    }
}

fn switch(entry: &Entry) -> Result<bool> {
    entry.boolean().map_or_else(|| entry.refuse("write true or false, without quotes"), Ok)
}

fn construction(kind: &str) -> Result<Construction> {
    if ["optimum", "search"].contains(&kind) {
        refuse!("a search is kind = \"nested\" or \"kronecker\", with an objective, d and height");
    }
    let names: Vec<_> = Construction::ALL.iter().map(|each| each.name()).collect();
    Ok(Construction::ALL[position("kind", kind, &names)?])
}

fn path(text: &str) -> Result<String> {
    if text.is_empty() || text == "-" {
        refuse!("name a file, relative to the claims file");
    }
    Ok(text.into())
}

fn claim(entry: &Entry, number: usize, names: &Names, mistakes: &mut Mistakes) -> Option<Claim> {
    let before = mistakes.count();
    let entries = mistakes.take(entry.line, entry.table("[[claim]]"))?;
    let record = Record::new(entries, &CLAIM_KEYS, mistakes);
    let namings =
        pairs(PROJECTION_KEYS.len()).map(|own| pick(&PROJECTION_KEYS, own).map(|key| *key));
    let with_over = ["worst_pair", "worst_coordinates", "optimal"].map(|key| ["over", key]);
    for [key, other] in [["level", "size"]].into_iter().chain(namings).chain(with_over) {
        mistakes.take(entry.line, record.exclusive(key, other));
    }
    let label = record.text("label", mistakes);
    let design = record.read("design", mistakes, |name| names.design(name));
    let over = record.read("over", mistakes, |name| names.design(name));
    let quantity = record.read("quantity", mistakes, |name| names.quantity(name));
    let levels = record.read("level", mistakes, |text| selection(text, 1, Selection::Levels));
    let sizes = record.read("size", mistakes, |text| selection(text, 2, Selection::Sizes));
    let pair = record.read("pair", mistakes, parse_pair).map(Projection::from);
    let projection = record.read("coordinates", mistakes, parse_coordinates).or(pair);
    let is_squared = record.get("squared").and_then(|own| mistakes.take(own.line, switch(own)));
    let assertions = assertions(&record, mistakes);
    // A key that is missing may be the one that is misspelt.
    if mistakes.count() > before {
        return None;
    }
    let (Some(design), Some(quantity)) = (design, quantity) else {
        return mistakes.take(entry.line, entry.refuse("it needs a design and a quantity"));
    };
    if assertions.is_empty() {
        let cause = "it asserts nothing; add rounds_to, at_most, at_least or worst_pair";
        return mistakes.take(entry.line, entry.refuse(cause));
    }
    Some(Claim {
        label: label.unwrap_or_else(|| format!("Claim {number}")),
        line: entry.line,
        design: design?,
        over: match over {
            Some(divisor) => Some(divisor?),
            None => None,
        },
        quantity,
        selection: levels.or(sizes).unwrap_or(Selection::Declared),
        projection,
        is_squared: is_squared.unwrap_or(false),
        assertions,
    })
}

fn assertions(record: &Record, mistakes: &mut Mistakes) -> Vec<Assertion> {
    let all = [
        record.read("rounds_to", mistakes, Printed::parse_rounded).map(Assertion::RoundsTo),
        record.read("at_least", mistakes, Printed::parse).map(Assertion::AtLeast),
        record.read("at_most", mistakes, Printed::parse).map(Assertion::AtMost),
        record.read("worst_pair", mistakes, parse_pair).map(|pair| Assertion::Worst(pair.into())),
        record.read("worst_coordinates", mistakes, parse_coordinates).map(Assertion::Worst),
        record.get("optimal").and_then(|entry| match entry.boolean() {
            Some(true) => Some(Assertion::Optimal),
            _ => mistakes.take(entry.line, entry.refuse("write optimal = true, or leave it out")),
        }),
    ];
    all.into_iter().flatten().collect()
}

fn selection(text: &str, least: u128, listed: fn(Ranges) -> Selection) -> Result<Selection> {
    if text == "all" {
        return Ok(Selection::All);
    }
    let list = parse_list(text)?;
    if list.first() < least {
        refuse!("it must be at least {least}, not {}", list.first());
    }
    Ok(listed(list))
}
