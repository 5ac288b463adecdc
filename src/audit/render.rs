//! An audit as text, as a document, and as JSON.

use serde_json::{Value as Json, json};

use super::claimed::Claimed;
use super::description::{account, description, optimal};
use super::evidence::Evidence;
use super::value::Value;
use super::verdict::{Finding, Verdict, printed_digits, shown};
use super::{Audit, Outcome};
use crate::input::claims::{Assertion, Claim, Design, Selection};
use crate::report::wording::{self, DIGITS};
use crate::report::{Align, Document, Projections, Table, Text, text, wrapped};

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

    /// What is told before the summary when the report is not seen: each failure, and the caveat.
    pub fn remarks(&self) -> impl Iterator<Item = String> {
        let failures = self.designs().filter_map(|(design, evidence)| {
            let failure = evidence.proof.as_ref().err()?;
            Some(format!("Design {}: {}: {}", design.name, failure.fault.name(), failure.message))
        });
        failures.chain(self.caveat())
    }

    fn caveat(&self) -> Option<String> {
        let caveat = Projections::caveat(self.evidence.iter().filter_map(projections))?;
        Some(format!("{caveat} To measure those, add projections = \"full\" to a design."))
    }

    /// What the value of `claim` is the worst of, if it names no projection and a design has several.
    fn scope(&self, claim: &Claim) -> Option<String> {
        let designs = [claim.design].into_iter().chain(claim.over);
        let all: Vec<_> = designs.filter_map(|at| projections(&self.evidence[at])).collect();
        let is_worst =
            claim.projection.is_none() && Claimed::named(claim.quantity).is_of_projections();
        (is_worst && all.iter().any(|each| each.are_partial()))
            .then(|| format!("worst over {}", Projections::named(all)))
    }

    fn aside(&self, claim: &Claim) -> String {
        self.scope(claim).map(|scope| format!(" ({scope})")).unwrap_or_default()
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
                Some(_) => format!("proved value {}{}", value(claim, finding), self.aside(claim)),
            };
            let mut lines = vec![statement, value];
            if wrapped(&indent, &lines.join("; "), COLUMNS).lines().count() == 1 {
                lines = vec![lines.join("; ")];
            }
            lines.extend(finding.notes.iter().map(|note| format!("note: {note}")));
            lines.iter().for_each(|line| text += &wrapped(&indent, line, COLUMNS));
        }
        let ending = self.caveat().into_iter().chain([self.summary()]);
        ending.fold(text + "\n", |text, line| text + &wrapped("", &line, COLUMNS))
    }

    pub fn document(&self) -> Document {
        let mut document = Document::new(Text::typed(self.title()));
        document.paragraph(self.summary());
        self.caveat().into_iter().for_each(|caveat| document.paragraph(caveat));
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
                self.statement(claim, finding).then(self.aside(claim)),
                value(claim, finding),
            ]);
        }
        document.table(table);
        for (claim, finding) in self.rows() {
            let mut notes = finding.notes.clone();
            if finding.verdict == Verdict::Refuted {
                let rounding = if finding.is_bound { ", rounded up" } else { "" };
                let (value, aside) = (value(claim, finding), self.aside(claim));
                notes.insert(0, text!("the true value is {}{}{}", value, rounding, aside));
            }
            if !notes.is_empty() {
                let (label, notes) = (Text::typed(&claim.label), Text::joined(notes, "; "));
                document.paragraph(text!("{} (line {}): {}.", label, claim.line, notes));
            }
        }
        document.heading("Designs");
        let mut table = Table::new([("Design", Align::Left), ("Description", Align::Prose)]);
        for (design, evidence) in self.designs() {
            let all = Text::joined(account(design, evidence), ". ");
            table.row([Text::typed(&design.name), all.then(".")]);
        }
        document.table(table);
        document
    }

    /// Such as `periodic_mesh_ratio of a over b, level 4: ≈ 2.31`.
    fn statement(&self, claim: &Claim, finding: &Finding) -> Text {
        let name = |index: usize| Text::typed(&self.claims.designs[index].name);
        let (apart, range) = match &finding.coverage {
            [Some(own), Some(other)] if own != other => (
                [own.beside([other]), other.beside([own])].map(|words| text!(" ({})", words)),
                None,
            ),
            [Some(own), _] => (Default::default(), Some(own.text())),
            [None, _] => (Default::default(), as_written(&claim.selection)),
        };
        let [own, other] = apart;
        let of = if claim.is_squared { " squared, of " } else { " of " };
        let mut text = Text::name(claim.quantity).then(of).then(name(claim.design)).then(own);
        if let Some(over) = claim.over {
            text = text.then(" over ").then(name(over)).then(other);
        }
        let pair = claim.projection.as_ref().map(wording::projection);
        let subject = Text::joined([text].into_iter().chain(range).chain(pair), ", ");
        let assertions = claim.assertions.iter().map(|assertion| match assertion {
            Assertion::RoundsTo(number) => text!("$≈ {}$", Text::typed(&number.text)),
            Assertion::AtMost(number) => text!("$≤ {}$", Text::typed(&number.text)),
            Assertion::AtLeast(number) => text!("$≥ {}$", Text::typed(&number.text)),
            Assertion::Worst(worst) => text!("worst at {}", wording::coordinates(worst)),
            Assertion::Optimal => optimal(&self.evidence[claim.design]),
        });
        text!("{}: {}", subject, Text::joined(assertions, ", "))
    }

    pub fn json(&self) -> Json {
        let designs = self.designs().map(|(design, evidence)| {
            let failure = evidence.proof.as_ref().err();
            json!({
                "name": design.name,
                "certificate": design.file_name(),
                "status": failure.map_or("verified", |failure| failure.fault.name()),
                "message": failure.map(|failure| &failure.message),
                "description": plain(&description(design, evidence)),
                "notices": evidence.notices,
                "dimension": projections(evidence).map(|own| own.dimension),
                "projections": projections(evidence).map(|own| own.size),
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
                "scope": self.scope(claim),
                "verdict": finding.verdict.name(),
                "value": finding.value.as_ref().map(|value| value.enclosure(digits)),
                "notes": plain(&finding.notes),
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

fn projections(evidence: &Evidence) -> Option<Projections> {
    Some(Projections::of(evidence.proof.as_ref().ok()?.certificate()))
}

fn plain(lines: &[Text]) -> Vec<String> {
    lines.iter().map(Text::to_string).collect()
}

/// With more digits than the claim prints.
fn value(claim: &Claim, finding: &Finding) -> Text {
    let digits = (printed_digits(claim) + 3).max(DIGITS);
    let Some(value) = &finding.value else { return NO_CERTIFICATE.into() };
    shown(value, digits, finding.is_bound)
}

fn as_written(selection: &Selection) -> Option<Text> {
    match selection {
        Selection::Declared => None,
        Selection::Levels(list) => Some(wording::levels(list)),
        Selection::Sizes(list) => Some(wording::sizes(list)),
        Selection::All => Some("every level or size".into()),
    }
}
