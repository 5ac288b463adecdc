//! `meshcert audit`.

use std::path::{Path, PathBuf};

use super::files::write_output;
use super::{Context, Exit, printable, tell};
use crate::audit::{Audit, Outcome, Store};
use crate::certificate::{Certificate, Problem};
use crate::check::Verified;
use crate::error::Result;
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
    /// The form of the report
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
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
        let audit = Audit::run(&self.claims, &Files { context, update: self.update })?;
        let text = match self.format {
            Format::Text => audit.document().render(report::Format::Text),
            Format::Markdown => audit.document().render(report::Format::Markdown),
            Format::Latex => audit.document().render(report::Format::Latex),
            Format::Json => format!("{:#}\n", audit.json()),
        };
        write_output(None, |out| out.write_all(text.as_bytes()))?;
        // The other formats usually go to a file, so say here why the command fails.
        if !matches!(self.format, Format::Text) && audit.outcome() != Outcome::Confirmed {
            audit.failures().chain([audit.summary()]).for_each(|line| tell(printable(&line)));
        }
        Ok(match audit.outcome() {
            Outcome::Confirmed => Exit::Done,
            Outcome::Undecided => Exit::Undecided,
            Outcome::Incomplete => Exit::BadInput,
            Outcome::Failed => Exit::Rejected,
        })
    }
}

struct Files<'a> {
    context: &'a Context,
    update: bool,
}

impl Store for Files<'_> {
    fn verify(&self, certificate: Certificate) -> Result<Verified> {
        self.context.verify(certificate)
    }

    fn update(&self, design: &Design, problem: &Problem, path: &Path) -> Option<Result<Verified>> {
        self.update.then(|| self.write(design, problem, path))
    }

    fn notice(&self, design: &Design, text: &str) {
        tell(printable(&format_args!("notice: design {}: {text}", design.name)));
    }
}

impl Files<'_> {
    #[cfg(feature = "prove")]
    fn write(&self, design: &Design, problem: &Problem, path: &Path) -> Result<Verified> {
        super::files::check_writable(Some(path))?;
        let start = std::time::Instant::now();
        let stopped = || design.time_limit.is_some_and(|most| start.elapsed() >= most);
        let certificate = match problem {
            Problem::Optimum(search) => super::search::produce(search, &stopped, self.context),
            _ => super::produce(problem, self.context),
        };
        let verified = self.context.verify(certificate?)?;
        super::files::write_atomically(path, |out| verified.certificate().write_json(out))?;
        tell(printable(&format_args!("wrote {}", path.display())));
        Ok(verified)
    }

    #[cfg(not(feature = "prove"))]
    fn write(&self, _: &Design, _: &Problem, _: &Path) -> Result<Verified> {
        Err(crate::Error::input(
            "this build has the checker only; for --update, install meshcert without --no-default-features",
        ))
    }
}
