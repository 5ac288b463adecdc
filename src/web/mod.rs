//! The page's side of the library: a request and its files come in, and events go out as JSON.
//!
//! `web/protocol.d.ts` has the types of both. No state outlives a request.

mod audit;
mod certificate;
#[cfg_attr(not(page), allow(dead_code, reason = "only WebAssembly exports it"))]
mod exports;
mod table;
#[cfg(test)]
mod tests;

use std::path::Path;
use std::sync::Arc;

use serde::Deserialize;
use serde_json::{Value, json};

use crate::certificate::Certificate;
use crate::check::{self, Verified, Workers};
use crate::error::{Error, Result};
use crate::input::flags::FLAGS;
use crate::input::{Construction, Held, Spec};
use crate::report::escape;

/// A longer text would only stall the browser.
const MOST_CHARACTERS: usize = 20_000;

/// What runs the library, and hears from it.
trait Host: Sync {
    fn send(&self, event: Value);

    fn progress(&self, done: usize, total: usize);
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Task {
    /// One file, which may be a certificate or a table.
    Open,
    /// One of several certificates.
    Verify,
    /// The tables and figures of one of those.
    Show,
    /// The verdict on them all.
    Tally,
    Read,
    Prove,
    /// The first file has the claims.
    Audit,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Request {
    task: Task,
    names: Vec<String>,
    /// Each flag's key, and its value as it was typed.
    flags: Vec<(String, String)>,
    #[serde(default)]
    verdicts: Vec<String>,
}

/// A request that is being answered.
struct Job<'a> {
    host: &'a dyn Host,
    names: Vec<String>,
    held: Held,
    flags: Vec<(String, String)>,
    spec: Spec,
}

/// `files` has the bytes of each name in the `request`.
fn answer(request: &[u8], files: Vec<Vec<u8>>, host: &dyn Host) {
    let Request { task, names, flags, verdicts } =
        serde_json::from_slice(request).expect("the page's own request");
    let mut held = Held::default();
    let names: Vec<_> = names.into_iter().map(as_operand).collect();
    for (name, bytes) in names.iter().zip(files) {
        held.insert(Path::new(name), Arc::from(bytes));
    }
    let mut spec = Spec { construction: Construction::Points, ..Spec::default() };
    for (key, value) in &flags {
        let flag = FLAGS.iter().find(|flag| flag.key == key).expect("a field is named for a flag");
        (flag.give)(&mut spec, value.as_ref());
    }
    let job = Job { host, names, held, flags, spec };
    match task {
        Task::Open if job.has_table() => job.read(),
        Task::Open => job.open_certificate(),
        Task::Verify => drop(job.verify_file()),
        Task::Show => job.show(),
        Task::Tally => job.tally(&verdicts),
        Task::Read => job.read(),
        Task::Prove => job.prove(),
        Task::Audit => job.audit(),
    }
}

/// `name` as a command must have it, so that it is neither a flag nor standard input.
fn as_operand(name: String) -> String {
    if name.starts_with('-') { format!("./{name}") } else { name }
}

impl Job<'_> {
    /// The first file.
    fn path(&self) -> &Path {
        Path::new(&self.names[0])
    }

    fn bytes(&self) -> &[u8] {
        self.held.get(self.path()).expect("each name has its bytes")
    }

    fn stage(&self, text: &str) {
        self.host.send(json!({ "type": "stage", "text": shown(text) }));
    }

    fn check(&self, certificate: Certificate, spec: &Spec) -> Result<Verified> {
        let workers = Workers {
            adviser: &crate::advice::Adviser,
            threads: 1,
            work_limit: spec.work_limit(),
            progress: &|done, total| self.host.progress(done, total),
        };
        Ok(check::verify(certificate, workers)?)
    }

    /// The last word on all the files. Its `tone` is its colour.
    fn conclude(&self, tone: &str, headline: &str, detail: &str) {
        let detail = shown_lines(detail);
        self.host.send(
            json!({ "type": "verdict", "tone": tone, "headline": headline, "detail": detail }),
        );
    }

    /// A file could be called `verified`, so its name stays out of the verdict.
    fn cause(&self, error: &Error) -> String {
        let (message, name) = (error.to_string(), format!("{}: ", self.names[0]));
        message.strip_prefix(&name).unwrap_or(&message).to_owned()
    }
}

/// One line of the user's, with nothing that could hide or reorder what is around it.
fn shown(text: &str) -> String {
    escape::terminal(&clipped(text))
}

fn shown_lines(text: &str) -> String {
    clipped(text).lines().map(escape::terminal).collect::<Vec<_>>().join("\n")
}

fn clipped(text: &str) -> String {
    let Some((end, _)) = text.char_indices().nth(MOST_CHARACTERS) else { return text.to_owned() };
    format!("{}… ({} more characters)", &text[..end], text[end..].chars().count())
}

fn all_shown(texts: &[String]) -> Vec<String> {
    texts.iter().map(|text| shown(text)).collect()
}
