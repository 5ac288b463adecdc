//! `meshcert verify`.

use std::path::{Path, PathBuf};

use serde_json::{Value, json};
use walkdir::WalkDir;

use super::files::{read_certificate, write_output};
use super::naming::has_ending;
use super::{Context, Exit, printable, tell};
use crate::check::Verified;
use crate::error::{Error, Result};
use crate::report::{self, Verdict, escape};

#[derive(clap::Args)]
pub struct Args {
    /// Certificates, folders (every .json file below them), or - for standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Print the verdicts as one JSON document
    #[arg(long)]
    json: bool,
}

impl Args {
    pub fn run(&self, context: &Context) -> Result<Exit> {
        let (mut results, mut verdicts) = (Vec::new(), Vec::new());
        for (path, found) in self.paths.iter().flat_map(|path| certificates_at(path)) {
            let certificate = found.and_then(|()| read_certificate(&path));
            let outcome = certificate.and_then(|certificate| {
                context.verify(certificate).map_err(|error| error.about(path.display()))
            });
            let verdict = Verdict::of(&outcome);
            match &outcome {
                Ok(verified) if !self.json => {
                    let name = escape::terminal(&path.to_string_lossy());
                    write_output(None, |out| {
                        writeln!(
                            out,
                            "{name}: verified\n{}\n",
                            report::statement(verified).trim_end()
                        )
                    })?;
                }
                Ok(_) => {}
                Err(error) => tell(format_args!("{}: {}", verdict.name(), printable(error))),
            }
            results.push(result(&path, &outcome));
            verdicts.push(verdict);
        }
        let worst = Verdict::worst(&verdicts);
        if self.json {
            let document = json!({ "ok": worst == Verdict::Verified, "results": results });
            write_output(None, |out| writeln!(out, "{document:#}"))?;
        } else if verdicts.len() > 1 {
            write_output(None, |out| writeln!(out, "{}", Verdict::tally(&verdicts)))?;
        }
        Ok(match worst {
            Verdict::Verified => Exit::Done,
            Verdict::Rejected => Exit::Rejected,
            Verdict::Unreadable => Exit::BadInput,
        })
    }
}

fn result(path: &Path, outcome: &Result<Verified>) -> Value {
    let (path, verdict) = (path.to_string_lossy(), Verdict::of(outcome).name());
    match outcome {
        Ok(verified) => {
            json!({ "path": path, "verdict": verdict, "statement": report::statement_json(verified) })
        }
        Err(error) => json!({ "path": path, "verdict": verdict, "message": error.to_string() }),
    }
}

/// `path`, or the `.json` files below it in order of name, each with any error met on the way to it.
///
/// No such file is skipped: one that is not a certificate may be a damaged one.
fn certificates_at(path: &Path) -> Vec<(PathBuf, Result<()>)> {
    if path == Path::new("-") || !path.is_dir() {
        return vec![(path.to_owned(), Ok(()))];
    }
    let failed = |at: &Path, cause: &dyn std::fmt::Display| {
        (at.to_owned(), Err(Error::input(format!("{}: {cause}", at.display()))))
    };
    let is_json = |path: &Path| has_ending(Some(path), &["json"]);
    let walk =
        WalkDir::new(path).follow_links(true).sort_by_file_name().into_iter().filter_map(|entry| {
            match entry {
                Ok(entry) if entry.file_type().is_dir() || !is_json(entry.path()) => None,
                Ok(entry) if entry.file_type().is_file() => Some((entry.into_path(), Ok(()))),
                Ok(entry) => Some(failed(entry.path(), &"not a regular file")),
                // A link to a folder above leads only to files that the walk meets anyway.
                Err(error) if error.loop_ancestor().is_some() => None,
                Err(error) => Some(failed(error.path().unwrap_or(path), &error)),
            }
        });
    let found: Vec<_> = walk.collect();
    if found.is_empty() {
        vec![failed(path, &"nothing to verify: this folder holds no .json file")]
    } else {
        found
    }
}
