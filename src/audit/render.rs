//! An audit as a document, and as JSON.

use serde_json::{Value as Json, json};

use super::verdict::{Finding, Verdict, printed_digits, shown};
use super::{Audit, Outcome};
use crate::input::claims::{Assertion, Claim, Selection};
use crate::report::wording::{self, DIGITS};
use crate::report::{Align, Document, Table};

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
        self.claims.designs.iter().zip(&self.evidence).filter_map(|(design, evidence)| {
            let failure = evidence.proof.as_ref().err()?;
            Some(format!("Design {}: {}: {}", design.name, failure.fault.name(), failure.message))
        })
    }

    fn rows(&self) -> impl Iterator<Item = (&Claim, &Finding)> {
        self.claims.claims.iter().zip(&self.findings)
    }

    pub fn document(&self) -> Document {
        let mut document = Document::new(self.claims.title.as_deref().unwrap_or("Audit"));
        let mut table = Table::new([
            ("Verdict", Align::Left),
            ("Label", Align::Prose),
            ("Claim", Align::Prose),
            ("Proved value", Align::Left),
        ]);
        for (claim, finding) in self.rows() {
            let verdict = finding.verdict.name().to_owned();
            table.row([
                verdict,
                claim.label.clone(),
                self.statement(claim, finding),
                value(claim, finding),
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
                document.paragraph(format!(
                    "{} (line {}): {}.",
                    claim.label,
                    claim.line,
                    notes.join("; ")
                ));
            }
        }
        for (design, evidence) in self.claims.designs.iter().zip(&self.evidence) {
            for notice in &evidence.notices {
                document.paragraph(format!("Design {}: notice: {notice}.", design.name));
            }
        }
        self.failures().for_each(|failure| document.paragraph(failure + "."));
        document.paragraph(self.summary());
        document
    }

    /// Such as `periodic_mesh_ratio of a over b, level 4: ≈ 2.31`.
    fn statement(&self, claim: &Claim, finding: &Finding) -> String {
        let name = |index: usize| &self.claims.designs[index].name;
        let (apart, range) = match &finding.coverage {
            [Some(own), Some(other)] if own != other => {
                ([own.beside(other), other.beside(own)].map(|words| format!(" ({words})")), None)
            }
            [Some(own), _] => (Default::default(), Some(own.to_string())),
            [None, _] => (Default::default(), as_written(&claim.selection)),
        };
        let [own, other] = apart;
        let over = claim.over.map_or(String::new(), |over| format!(" over {}{other}", name(over)));
        let subject = format!("{} of {}{own}{over}", claim.quantity, name(claim.design));
        let pair = claim.pair.map(|pair| format!("pair {}", wording::pair(pair)));
        let assertions = claim.assertions.iter().map(|assertion| match assertion {
            Assertion::RoundsTo(number) => format!("≈ {}", number.text),
            Assertion::AtMost(number) => format!("≤ {}", number.text),
            Assertion::AtLeast(number) => format!("≥ {}", number.text),
            Assertion::WorstPair(pair) => format!("worst at {}", wording::pair(*pair)),
            Assertion::Optimal => "attained".to_owned(),
        });
        let place: Vec<_> = [Some(subject), range, pair].into_iter().flatten().collect();
        format!("{}: {}", place.join(", "), assertions.collect::<Vec<_>>().join(", "))
    }

    pub fn json(&self) -> Json {
        let designs = self.claims.designs.iter().zip(&self.evidence).map(|(design, evidence)| {
            let failure = evidence.proof.as_ref().err();
            json!({
                "name": design.name,
                "certificate": design.file_name(),
                "status": failure.map_or("verified", |failure| failure.fault.name()),
                "message": failure.map(|failure| &failure.message),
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
                "claim": self.statement(claim, finding),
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
    let Some(value) = &finding.value else { return "no certificate".to_owned() };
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
