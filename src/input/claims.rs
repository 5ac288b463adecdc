//! Claims files: designs, and the numbers that someone printed about them.

use std::collections::HashMap;
use std::path::PathBuf;
use std::time::Duration;

use super::numbers::{parse_list, parse_number, unbracketed};
use super::printed::Printed;
use super::spec::{Construction, Spec};
use super::table::{Entry, Record, Source, at_line};
use super::wording::{listed, refuse, unknown};
use crate::certificate::{Ranges, quoted};
use crate::error::{Error, Result};

const FILE_BYTES: usize = 1 << 22;

const DESIGN_KEYS: &[&str] = &[
    "kind",
    "poly",
    "prime",
    "root",
    "real_root",
    "directions",
    "family",
    "d",
    "dimension",
    "from",
    "levels",
    "sizes",
    "euclidean",
    "brief",
    "screen",
    "supremum",
    "tolerance",
    "file",
    "columns",
    "bounds",
    "periodic",
    "vector",
    "korobov",
    "points",
    "base",
    "height",
    "objective",
    "digits",
    "time_limit",
];

const CLAIM_KEYS: [&str; 12] = [
    "label",
    "design",
    "quantity",
    "rounds_to",
    "at_most",
    "at_least",
    "worst_pair",
    "optimal",
    "level",
    "size",
    "pair",
    "over",
];

#[derive(Debug)]
pub struct Claims {
    pub title: Option<String>,
    pub designs: Vec<Design>,
    pub claims: Vec<Claim>,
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
    WorstPair([usize; 2]),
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
    pub pair: Option<[usize; 2]>,
    /// At least one, and all of them are claimed.
    pub assertions: Vec<Assertion>,
}

impl Design {
    /// The name of its certificate, beside the claims file.
    pub fn file_name(&self) -> String {
        format!("{}.json", self.name)
    }

    pub fn error(&self, error: Error) -> Error {
        at_line(self.line, error.about(format_args!("design {}", self.name)))
    }
}

impl Claim {
    pub fn error(&self, error: Error) -> Error {
        at_line(self.line, error)
    }
}

impl Claims {
    /// Reads a claims file, whose claims may be about these `quantities`.
    pub fn parse(text: &str, quantities: &[&'static str]) -> Result<Self> {
        if text.len() > FILE_BYTES {
            refuse!("a claims file is past the limit of {} MB; split it", FILE_BYTES >> 20);
        }
        if text.trim_start().starts_with('{') {
            refuse!("this is JSON, not a claims file; `meshcert verify` reads certificates");
        }
        let source = Source::new(text);
        let root = source.parse()?;
        let top = Record::new(source.entries(&root), &["title", "design", "claim"])?;
        let designs = top.get("design").map(|entry| entry.table("[design.NAME]")).transpose()?;
        let designs: Vec<_> = designs.iter().flatten().map(design).collect::<Result<_>>()?;
        let mut names = HashMap::new();
        for design in &designs {
            if let Some(other) = names.insert(design.name.to_lowercase(), &design.name) {
                let cause = format!("{other} would be the same file on some systems; rename one");
                return Err(design.error(Error::input(cause)));
            }
        }
        let items = match top.get("claim") {
            Some(entry) => entry.items().map_or_else(|| entry.refuse("write [[claim]]"), Ok)?,
            None => Vec::new(),
        };
        if items.is_empty() {
            refuse!(
                "the file has no claims; add a [[claim]] with a design, a quantity and a number"
            );
        }
        let names: Vec<_> = designs.iter().map(|design| design.name.as_str()).collect();
        let claims =
            items.iter().zip(1..).map(|(item, number)| claim(item, number, &names, quantities));
        Ok(Self { title: top.text("title")?, claims: claims.collect::<Result<_>>()?, designs })
    }
}

/// Where `word` stands among the `known` names of a `noun`.
fn position(noun: &str, word: &str, known: &[&str]) -> Result<usize> {
    known.iter().position(|name| *name == word).ok_or_else(|| unknown(noun, word, known))
}

fn design(entry: &Entry) -> Result<Design> {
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
    let record = Record::new(entry.table("[design.NAME]")?, DESIGN_KEYS)?;
    let Some(construction) = record.parse("kind", construction)? else {
        let kinds = Construction::ALL.iter().map(|each| format!("\"{each}\""));
        return entry.refuse(format!("the design needs kind = {}", listed(kinds, "or")));
    };
    record.exclusive("d", "dimension")?;
    let spec = Spec {
        construction,
        poly: record.text("poly")?,
        prime: record.text("prime")?,
        root: record.text("root")?,
        real_root: record.text("real_root")?,
        directions: record.text("directions")?,
        family: record.text("family")?,
        dimension: record.text("d")?.or(record.text("dimension")?),
        from: record.parse("from", path)?,
        levels: record.text("levels")?,
        sizes: record.text("sizes")?,
        euclidean: match record.get("euclidean").and_then(Entry::boolean) {
            Some(bare) => bare.then(String::new),
            None => record.text("euclidean")?,
        },
        brief: record.switch("brief")?,
        screen: record.text("screen")?,
        supremum: record.switch("supremum")?,
        tolerance: record.text("tolerance")?,
        file: record.parse("file", path)?,
        rows: None,
        columns: record.text("columns")?,
        bounds: record.text("bounds")?,
        periodic: record.switch("periodic")?,
        vector: record.text("vector")?,
        korobov: record.text("korobov")?,
        points: record.text("points")?,
        base: record.text("base")?,
        height: record.text("height")?,
        objective: record.text("objective")?,
        digits: record.text("digits")?,
    };
    let time_limit = record.parse("time_limit", |text| {
        if spec.objective.is_none() {
            refuse!("it belongs to a search; add an objective, or leave it out");
        }
        super::numbers::parse_seconds(text)
    })?;
    Ok(Design { name: name.to_owned(), line: entry.line, spec, time_limit })
}

fn construction(kind: &str) -> Result<Construction> {
    if ["optimum", "search"].contains(&kind) {
        refuse!("a search is kind = \"nested\" or \"kronecker\", with an objective, d and height");
    }
    let names: Vec<_> = Construction::ALL.iter().map(|each| each.name()).collect();
    Ok(Construction::ALL[position("kind", kind, &names)?])
}

fn path(text: &str) -> Result<PathBuf> {
    if text.is_empty() || text == "-" {
        refuse!("name a file, relative to the claims file");
    }
    Ok(text.into())
}

fn claim(
    entry: &Entry,
    number: usize,
    designs: &[&str],
    quantities: &[&'static str],
) -> Result<Claim> {
    let record = Record::new(entry.table("[[claim]]")?, &CLAIM_KEYS)?;
    for [key, other] in
        [["level", "size"], ["pair", "worst_pair"], ["over", "worst_pair"], ["over", "optimal"]]
    {
        record.exclusive(key, other)?;
    }
    let design = |name: &str| position("design", name, designs);
    let quantity = |name: &str| Ok(quantities[position("quantity", name, quantities)?]);
    let (Some(own), Some(quantity)) =
        (record.parse("design", design)?, record.parse("quantity", quantity)?)
    else {
        return entry.refuse("it needs a design and a quantity");
    };
    let optimal = record.get("optimal").map(|entry| match entry.boolean() {
        Some(true) => Ok(Assertion::Optimal),
        _ => entry.refuse("write optimal = true, or leave it out"),
    });
    let assertions = [
        record.parse("rounds_to", Printed::parse)?.map(Assertion::RoundsTo),
        record.parse("at_least", Printed::parse)?.map(Assertion::AtLeast),
        record.parse("at_most", Printed::parse)?.map(Assertion::AtMost),
        record.parse("worst_pair", pair)?.map(Assertion::WorstPair),
        optimal.transpose()?,
    ];
    let assertions: Vec<_> = assertions.into_iter().flatten().collect();
    if assertions.is_empty() {
        return entry.refuse("it asserts nothing; add rounds_to, at_most, at_least or worst_pair");
    }
    let levels = record.parse("level", |text| selection(text, 1, Selection::Levels))?;
    let sizes = record.parse("size", |text| selection(text, 2, Selection::Sizes))?;
    Ok(Claim {
        label: record.text("label")?.unwrap_or_else(|| format!("Claim {number}")),
        line: entry.line,
        design: own,
        over: record.parse("over", design)?,
        quantity,
        selection: levels.or(sizes).unwrap_or(Selection::Declared),
        pair: record.parse("pair", pair)?,
        assertions,
    })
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

/// Ascending: swapping the axes changes no quantity.
fn pair(text: &str) -> Result<[usize; 2]> {
    let indices = unbracketed(text).split(',').map(|index| parse_number::<usize>(index).ok());
    match indices.collect::<Vec<_>>()[..] {
        [Some(i @ 1..), Some(j @ 1..)] if i != j => Ok([i.min(j), i.max(j)]),
        _ => refuse!("write two different coordinates, counting from 1, such as [2, 8]"),
    }
}
