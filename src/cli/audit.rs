//! `meshcert audit`.

use std::path::{Path, PathBuf};

use super::files::{check_output, keep_input, write_output};
use super::naming::{format_of, has_ending};
use super::{Context, Exit, printable, tell};
use crate::audit::{Audit, Outcome, Store};
use crate::certificate::limits::WorkLimit;
use crate::certificate::{Certificate, Problem};
use crate::check::Verified;
use crate::error::{Error, Result};
use crate::input::claims::Design;
use crate::report;

#[derive(clap::Args)]
pub struct Args {
    /// The claims file. The certificate of [design.NAME] is NAME.json beside it
    #[arg(value_name = "CLAIMS.toml")]
    claims: PathBuf,
    /// First write the certificates that are missing or stale
    #[arg(long)]
    update: bool,
    /// The form of the report [default: by the ending of -o (.md, .tex, .json), otherwise text]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// Write the report to this file in place of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Markdown,
    Latex,
    Json,
}

impl Args {
    pub fn run(&self, context: &Context) -> Result<Exit> {
        let output = self.output.as_deref();
        let format = self.format()?;
        check_output(&[&self.claims], output)?;
        let audit = match Audit::run(&self.claims, None, &Files { context, update: self.update }) {
            Ok(audit) => audit,
            Err(mistakes) => return Ok(report_mistakes(&mistakes)),
        };
        let folder = self.claims.parent().unwrap_or(Path::new(""));
        audit.inputs().iter().try_for_each(|input| keep_input(&folder.join(input), output))?;
        let text = match format {
            Format::Text => audit.text(),
            Format::Markdown => audit.document().render(report::Format::Markdown),
            Format::Latex => audit.document().render(report::Format::Latex),
            Format::Json => format!("{:#}\n", audit.json()),
        };
        write_output(output, |out| out.write_all(text.as_bytes()))?;
        // A report that is not on the screen does not say why the command fails.
        let is_seen = matches!(format, Format::Text) && output.is_none();
        if !is_seen && audit.outcome() != Outcome::Confirmed {
            audit.remarks().chain([audit.summary()]).for_each(|line| tell(printable(&line)));
        }
        Ok(match audit.outcome() {
            Outcome::Confirmed => Exit::Done,
            Outcome::Undecided => Exit::Undecided,
            Outcome::Incomplete => Exit::BadInput,
            Outcome::Failed => Exit::Rejected,
        })
    }

    fn format(&self) -> Result<Format> {
        let output = self.output.as_deref();
        Ok(match (self.format, format_of(output)) {
            (Some(format), _) => format,
            (None, report::Format::Markdown) => Format::Markdown,
            (None, report::Format::Latex) => Format::Latex,
            (None, report::Format::Csv) => {
                return Err(Error::input("an audit has no CSV form; write .md, .tex or .json"));
            }
            (None, _) if has_ending(output, &["json"]) => Format::Json,
            (None, report::Format::Text) => Format::Text,
        })
    }
}

/// A new certificate that the checker rejects matters more than a mistake.
fn report_mistakes(errors: &[Error]) -> Exit {
    errors.iter().for_each(|error| tell(format_args!("error: {}", printable(error))));
    let is_rejected = errors.iter().any(|error| Exit::from(error) == Exit::Rejected);
    if is_rejected { Exit::Rejected } else { Exit::BadInput }
}

struct Files<'a> {
    context: &'a Context,
    update: bool,
}

impl Store for Files<'_> {
    fn work_limit(&self) -> WorkLimit {
        self.context.work_limit
    }

    fn verify(&self, design: &Design, certificate: Certificate) -> Result<Verified> {
        self.context_of(design).verify(certificate)
    }

    fn update(&self, design: &Design, problem: &Problem, path: &Path) -> Option<Result<Verified>> {
        self.update.then(|| self.write(design, problem, path))
    }

    fn notice(&self, design: &Design, text: &str) {
        tell(printable(&format_args!("notice: design {}: {text}", design.name)));
    }
}

impl Files<'_> {
    fn context_of(&self, design: &Design) -> Context {
        Context { work_limit: design.spec.work_limit(), ..*self.context }
    }

    #[cfg(feature = "prove")]
    fn write(&self, design: &Design, problem: &Problem, path: &Path) -> Result<Verified> {
        super::files::check_writable(Some(path))?;
        let context = &self.context_of(design);
        let start = std::time::Instant::now();
        let stopped = || design.time_limit.is_some_and(|most| start.elapsed() >= most);
        let certificate = match problem {
            Problem::Optimum(search) => super::search::produce(search, &stopped, context),
            Problem::Nested(_)
            | Problem::Kronecker(_)
            | Problem::Alpha(_)
            | Problem::Lattice(_)
            | Problem::Points(_)
            | Problem::Projections(_) => super::produce(problem, context),
        };
        let verified = context.verify(certificate?)?;
        super::files::write_atomically(path, |out| verified.certificate().write_json(out))?;
        tell(printable(&format_args!("wrote {}", path.display())));
        Ok(verified)
    }

    #[cfg(not(feature = "prove"))]
    fn write(&self, _: &Design, _: &Problem, _: &Path) -> Result<Verified> {
        Err(Error::input(
            "this build has the checker only; for --update, install meshcert without --no-default-features",
        ))
    }
}
