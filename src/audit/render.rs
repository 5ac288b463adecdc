//! An audit as text, as a document, and as JSON.

use serde_json::{Value as Json, json};

use super::description::{account, description, optimal};
use super::evidence::Evidence;
use super::value::Value;
use super::verdict::{Finding, Verdict, printed_digits, shown};
use super::{Audit, Outcome};
use crate::input::claims::{Assertion, Claim, Design, Selection};
use crate::report::wording::{self, DIGITS};
use crate::report::{Align, Document, Table, Text, wrapped};

/// The width of the report on a terminal.
const COLUMNS: usize = 100;
const NO_CERTIFICATE: &str = "no certificate";

impl Audit {
    /// Such as `3 claims: 2 confirmed, 1 refuted. 2 of 2 certificates verified.`
    pub fn summary(&self) -> String {
        let verdicts =
            [Verdict::Confirmed, Verdict::Refuted, Verdict::Undecided, Verdict::Unchecked];
        let counts = verdicts.into_iter().filter_map(|verdict| {
            let count = self.findings.iter().filter(|finding| finding.verdict == verdict).count();
            (count > 0).then(|| format!("{count} {}", verdict.name()))
        });
        let plural = |count: usize| if count == 1 { "" } else { "s" };
        let (claims, designs) = (self.findings.len(), self.evidence.len());
        let failed = self.evidence.iter().filter(|each| each.proof.is_err()).count();
        let certificates = match failed {
            0 => format!("{designs} certificate{} verified", plural(designs)),
            _ => format!("{failed} of {designs} certificate{} failed", plural(designs)),
        };
        format!(
            "{claims} claim{}: {}. {certificates}.",
            plural(claims),
            counts.collect::<Vec<_>>().join(", ")
        )
    }

    /// One line for each certificate that failed.
    pub fn failures(&self) -> impl Iterator<Item = String> {
        self.designs().filter_map(|(design, evidence)| {
            let failure = evidence.proof.as_ref().err()?;
            Some(format!("Design {}: {}: {}", design.name, failure.fault.name(), failure.message))
        })
    }

    fn rows(&self) -> impl Iterator<Item = (&Claim, &Finding)> {
        self.claims.claims.iter().zip(&self.findings)
    }

    fn title(&self) -> &str {
        self.claims.title.as_deref().unwrap_or("Audit")
    }

    fn designs(&self) -> impl Iterator<Item = (&Design, &Evidence)> {
        self.claims.designs.iter().zip(&self.evidence)
    }

    /// For a terminal, where a table would be too wide.
    pub fn text(&self) -> String {
        let mut text = wrapped("", self.title(), COLUMNS) + "\nDesigns\n";
        for (design, evidence) in self.designs() {
            let mut lines = account(design, evidence).into_iter();
            let first = lines.next().expect("a title or a failure");
            text += &wrapped("  ", &format!("{}: {first}", design.name), COLUMNS);
            lines.for_each(|line| text += &wrapped("      ", &line.to_string(), COLUMNS));
        }
        text += "\nClaims\n";
        for (claim, finding) in self.rows() {
            let verdict = format!("  {:<11}", finding.verdict.name());
            let indent = " ".repeat(verdict.len());
            text += &wrapped(&verdict, &format!("{} (line {})", claim.label, claim.line), COLUMNS);
            let statement = self.statement(claim, finding).to_string();
            let value = match &finding.value {
                None => NO_CERTIFICATE.to_owned(),
                Some(value) if *value == Value::unknown() => "no value is proved".to_owned(),
                Some(_) => format!("proved value {}", value(claim, finding)),
            };
            let mut lines = vec![statement, value];
            if wrapped(&indent, &lines.join("; "), COLUMNS).lines().count() == 1 {
                lines = vec![lines.join("; ")];
            }
            lines.extend(finding.notes.iter().map(|note| format!("note: {note}")));
            lines.iter().for_each(|line| text += &wrapped(&indent, line, COLUMNS));
        }
        text + "\n" + &wrapped("", &self.summary(), COLUMNS)
    }

    pub fn document(&self) -> Document {
        let mut document = Document::new(Text::typed(self.title()));
        document.paragraph(self.summary());
        document.heading("Claims");
        let mut table = Table::new([
            ("Verdict", Align::Left),
            ("Label", Align::Prose),
            ("Claim", Align::Prose),
            ("Proved value", Align::Left),
        ]);
        for (claim, finding) in self.rows() {
            table.row([
                finding.verdict.name().into(),
                Text::typed(&claim.label),
                self.statement(claim, finding),
                value(claim, finding).into(),
            ]);
        }
        document.table(table);
        for (claim, finding) in self.rows() {
            let mut notes = finding.notes.clone();
            if finding.verdict == Verdict::Refuted {
                let rounding = if finding.is_bound { ", rounded up" } else { "" };
                notes.insert(0, format!("the true value is {}{rounding}", value(claim, finding)));
            }
            if !notes.is_empty() {
                let notes = format!(" (line {}): {}.", claim.line, notes.join("; "));
                document.paragraph(Text::typed(&claim.label).then(notes));
            }
        }
        document.heading("Designs");
        let mut table = Table::new([("Design", Align::Left), ("Description", Align::Prose)]);
        for (design, evidence) in self.designs() {
            let lines = account(design, evidence).into_iter();
            let all = lines.reduce(|all, line| all.then(". ").then(line)).unwrap_or_default();
            table.row([Text::typed(&design.name), all.then(".")]);
        }
        document.table(table);
        document
    }

    /// Such as `periodic_mesh_ratio of a over b, level 4: ≈ 2.31`.
    fn statement(&self, claim: &Claim, finding: &Finding) -> Text {
        let name = |index: usize| Text::typed(&self.claims.designs[index].name);
        let (apart, range) = match &finding.coverage {
            [Some(own), Some(other)] if own != other => {
                ([own.beside(other), other.beside(own)].map(|words| format!(" ({words})")), None)
            }
            [Some(own), _] => (Default::default(), Some(own.to_string())),
            [None, _] => (Default::default(), as_written(&claim.selection)),
        };
        let [own, other] = apart;
        let mut text = Text::name(claim.quantity).then(" of ").then(name(claim.design)).then(own);
        if let Some(over) = claim.over {
            text = text.then(" over ").then(name(over)).then(other);
        }
        let pair = claim.pair.map(|pair| format!("pair {}", wording::pair(pair)));
        for place in [range, pair].into_iter().flatten() {
            text = text.then(format!(", {place}"));
        }
        let assertions = claim.assertions.iter().map(|assertion| match assertion {
            Assertion::RoundsTo(number) => format!("≈ {}", number.text),
            Assertion::AtMost(number) => format!("≤ {}", number.text),
            Assertion::AtLeast(number) => format!("≥ {}", number.text),
            Assertion::WorstPair(pair) => format!("worst at {}", wording::pair(*pair)),
            Assertion::Optimal => optimal(&self.evidence[claim.design]),
        });
        text.then(format!(": {}", assertions.collect::<Vec<_>>().join(", ")))
    }

    pub fn json(&self) -> Json {
        let designs = self.designs().map(|(design, evidence)| {
            let failure = evidence.proof.as_ref().err();
            json!({
                "name": design.name,
                "certificate": design.file_name(),
                "status": failure.map_or("verified", |failure| failure.fault.name()),
                "message": failure.map(|failure| &failure.message),
                "description": description(design, evidence).iter().map(Text::to_string).collect::<Vec<_>>(),
                "notices": evidence.notices,
            })
        });
        let claims = self.rows().map(|(claim, finding)| {
            let digits = (printed_digits(claim) + 3).max(24);
            json!({
                "label": claim.label,
                "line": claim.line,
                "design": self.claims.designs[claim.design].name,
                "quantity": claim.quantity,
                "claim": self.statement(claim, finding).to_string(),
                "verdict": finding.verdict.name(),
                "value": finding.value.as_ref().map(|value| value.enclosure(digits)),
                "notes": finding.notes,
            })
        });
        json!({
            "title": self.claims.title,
            "ok": self.outcome() == Outcome::Confirmed,
            "designs": designs.collect::<Vec<_>>(),
            "claims": claims.collect::<Vec<_>>(),
        })
    }
}

/// With more digits than the claim prints.
fn value(claim: &Claim, finding: &Finding) -> String {
    let digits = (printed_digits(claim) + 3).max(DIGITS);
    let Some(value) = &finding.value else { return NO_CERTIFICATE.to_owned() };
    shown(value, digits, finding.is_bound)
}

fn as_written(selection: &Selection) -> Option<String> {
    match selection {
        Selection::Declared => None,
        Selection::Levels(list) => Some(wording::levels(list)),
        Selection::Sizes(list) => Some(wording::sizes(list)),
        Selection::All => Some("every level or size".to_owned()),
    }
}
