//! A table of points: how it is read, its certificate, and the command that gives the same bytes.

use serde_json::{Value, json};

use super::{Job, all_shown, as_operand, shown};
use crate::certificate::{Certificate, Column, Design, Problem, ProjectionsProblem};
use crate::check::Verified;
use crate::error::{Error, Result};
use crate::input::flags::{FLAGS, Shape};
use crate::input::{Folder, Spec, Surveyed, decode, survey};
use crate::measure;
use crate::report::{Align, Document, Table, Text, escape, text};
use crate::work::Effort;

/// The prover in pure Rust is that of `--projections`, so the page always gives that flag.
const PROJECTIONS: &str = "2";
/// How many points are shown as they were read.
const FIRST_POINTS: usize = 5;
/// The columns that can be ticked. `--columns` reaches the others.
const LISTED_COLUMNS: usize = 300;

impl Job<'_> {
    /// JSON is a table only if it reads as one, and so a damaged certificate is refused as such.
    pub(super) fn has_table(&self) -> bool {
        let text = decode(self.bytes().to_vec()).unwrap_or_default();
        let has_ending =
            self.path().extension().is_some_and(|own| own.eq_ignore_ascii_case("json"));
        if !has_ending && !text.trim_start().starts_with('{') {
            return true;
        }
        let is_certificate = ["\"meshcert\"", "\"problem\""].iter().any(|word| text.contains(word));
        !is_certificate && survey(text.into_bytes(), &self.spec).is_ok()
    }

    pub(super) fn read(&self) {
        if self.problem().is_some() {
            self.conclude(
                "ready",
                "ready to prove",
                "See that the table was read as you meant, then prove its radii.",
            );
        }
    }

    pub(super) fn prove(&self) {
        let Some(problem) = self.problem() else { return };
        let (json, verified) = match self.certify(&problem) {
            Ok(proved) => proved,
            Err(error) => return self.conclude("error", "not proved", &error.to_string()),
        };
        let stem = self.path().file_stem().unwrap_or_default().to_string_lossy();
        let name = format!("{stem}-certificate.json");
        let command = self.command(&name);
        self.host
            .send(json!({ "type": "certificate", "name": name, "text": json, "command": command }));
        let outcome = Ok(verified);
        self.send_file(&name, &outcome);
        outcome.iter().for_each(|verified| self.present(verified));
    }

    /// Tells how the file is read, and ends the job if that fails.
    fn problem(&self) -> Option<ProjectionsProblem> {
        self.stage(&format!("Reading {}", self.names[0]));
        let mut spec = Spec { file: Some(self.path().to_owned()), ..self.spec.clone() };
        spec.projections.get_or_insert_with(|| PROJECTIONS.to_owned());
        let all = survey(self.bytes().to_vec(), &spec).unwrap_or_default();
        let columns: Value = all.iter().take(LISTED_COLUMNS).map(listed).collect();
        let name = shown(&self.names[0]);
        self.host.send(
            json!({ "type": "columns", "name": name, "columns": columns, "count": all.len() }),
        );

        let resolved = spec.resolve_in(Folder::top(Some(&self.held)));
        let headline = if all.is_empty() { "not readable" } else { "not ready" };
        let refuse = |error: &Error| self.conclude("error", headline, &self.cause(error));
        let resolved = resolved.inspect_err(refuse).ok()?;
        let Problem::Projections(problem) = resolved.problem else {
            unreachable!("--projections is given")
        };
        let Design::Table { columns } = &problem.design else {
            unreachable!("it is `certify points`")
        };
        let (notices, points) = (all_shown(&resolved.notices), first_points(columns).json(shown));
        self.host.send(json!({ "type": "reading", "notices": notices, "points": points }));
        Some(problem)
    }

    /// The checker reads the very text that is offered.
    fn certify(&self, problem: &ProjectionsProblem) -> Result<(String, Verified)> {
        self.stage("Proving");
        let progress = |done, total| self.host.progress(done, total);
        let effort = Effort::new(self.spec.work_limit(), &progress);
        let json =
            Certificate::from(measure::certify(problem, Vec::new(), None, effort)?).to_json();
        self.stage("Checking the new certificate");
        let verified = self.check(Certificate::from_json(&json)?, &self.spec);
        Ok((
            json,
            verified
                .map_err(|error| error.about("the checker did not accept the new certificate"))?,
        ))
    }

    /// For a POSIX shell.
    fn command(&self, output: &str) -> String {
        let mut words = vec!["meshcert certify points".to_owned(), escape::shell(&self.names[0])];
        for flag in FLAGS {
            let given = self
                .flags
                .iter()
                .rfind(|(key, _)| key == flag.key)
                .map(|(_, value)| value.as_str());
            let Some(value) = given.or((flag.key == "projections").then_some(PROJECTIONS)) else {
                continue;
            };
            words.push(match flag.shape {
                Shape::Switch => flag.to_string(),
                _ if value.starts_with('-') => format!("{flag}={}", escape::shell(value)),
                _ => format!("{flag} {}", escape::shell(value)),
            });
        }
        words.push(format!("-o {}", escape::shell(&as_operand(output.to_owned()))));
        let command = words.join(" ");
        if shown(&command) != command {
            return "# A name has characters that would hide part of the command. Rename it."
                .into();
        }
        command
    }
}

fn listed(Surveyed { number, name, contents, is_picked, range }: &Surveyed) -> Value {
    json!({
        "number": number,
        "name": shown(name),
        "tightest": contents.as_ref().ok(),
        "flaw": contents.as_ref().err().map(|flaw| shown(flaw)),
        "isPicked": is_picked,
        "range": range,
    })
}

/// As the certificate will hold them.
fn first_points(columns: &[Column]) -> Document {
    let rows = columns[0].values.count();
    let mut table = Table::default();
    let first = 0..rows.min(FIRST_POINTS);
    table.column("point", Align::Right, first.clone().map(|row| (row + 1).into()));
    for (column, number) in columns.iter().zip(1_usize..) {
        let heading =
            column.name.as_ref().map_or_else(|| text!("coordinate {}", number), Text::typed);
        table.column(
            heading,
            Align::Right,
            first.clone().map(|row| Text::typed(column.values.text(row))),
        );
    }
    let mut document =
        Document::new(text!("Read as {} points in {} dimensions", rows, columns.len()));
    if rows > FIRST_POINTS {
        document.paragraph(text!("These are the first {}.", FIRST_POINTS));
    }
    document.table(table);
    document
}
