//! Certificates: their verdicts, statements, tables and figures.

use serde_json::json;

use super::{Job, all_shown, shown, shown_lines};
use crate::check::Verified;
use crate::error::Result;
use crate::input::Folder;
use crate::report::plot::{self, Figure, Subject};
use crate::report::points::Design;
use crate::report::{self, Document, Verdict, reported};

impl Job<'_> {
    pub(super) fn open_certificate(&self) {
        let outcome = self.verify_file();
        let verdict = Verdict::of(&outcome);
        match outcome {
            Ok(verified) => self.present(&verified),
            Err(error) => self.conclude(verdict.name(), verdict.words(), &self.cause(&error)),
        }
    }

    pub(super) fn verify_file(&self) -> Result<Verified> {
        let outcome = self.verified();
        self.send_file(&self.names[0], &outcome);
        outcome
    }

    /// The certificate is checked again, as nothing is kept.
    pub(super) fn show(&self) {
        self.send_details(&self.verified().expect("it was verified before"));
    }

    /// Any word but those of the two other verdicts counts as not readable.
    pub(super) fn tally(&self, words: &[String]) {
        let verdict = |word: &String| {
            let mut judged = [Verdict::Verified, Verdict::Rejected].into_iter();
            judged.find(|own| own.name() == word).unwrap_or(Verdict::Unreadable)
        };
        let verdicts: Vec<_> = words.iter().map(verdict).collect();
        self.conclude(Verdict::worst(&verdicts).name(), &Verdict::tally(&verdicts), "");
    }

    fn verified(&self) -> Result<Verified> {
        self.stage(&format!("Checking {}", self.names[0]));
        self.check(Folder::top(Some(&self.held)).certificate(self.path())?, &self.spec)
    }

    pub(super) fn send_file(&self, name: &str, outcome: &Result<Verified>) {
        let verdict = Verdict::of(outcome);
        self.host.send(json!({
            "type": "file",
            "name": shown(name),
            "tone": verdict.name(),
            "verdict": verdict.words(),
            "statement": outcome.as_ref().ok().map(|own| report::statement_document(own).json(shown)),
            "message": outcome.as_ref().err().map(|error| shown_lines(&self.cause(error))),
        }));
    }

    /// The verdict comes first, as a figure can take longer than the proof.
    pub(super) fn present(&self, verified: &Verified) {
        let (verdict, title) = (Verdict::Verified, reported(verified.certificate()).title());
        self.conclude(verdict.name(), verdict.words(), &title.to_string());
        self.send_details(verified);
    }

    fn send_details(&self, verified: &Verified) {
        self.stage("Making the tables and figures");
        let mut tables = Document::new("Tables");
        report::add_tables(&mut tables, verified, None).expect("no projection is named");
        self.host.send(json!({ "type": "tables", "blocks": tables.json(shown) }));

        let label = shown(&self.path().file_stem().unwrap_or_default().to_string_lossy());
        let subject = Subject { label, design: Design::with_tuning(verified) };
        for (name, figure) in plot::overview(&subject) {
            let (svg, notes) = match figure {
                Ok(Figure { svg, notices }) => (Some(svg), notices),
                Err(error) => (None, vec![error.to_string()]),
            };
            self.host.send(
                json!({ "type": "figure", "name": name, "svg": svg, "notes": all_shown(&notes) }),
            );
        }
    }
}
