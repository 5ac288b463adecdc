//! `meshcert design`.

use std::path::{Path, PathBuf};

use super::columns::Columns;
use super::destination::Destination;
use super::naming::has_ending;
use super::{Context, Exit, files, printable, produce, tell};
use crate::certificate::Ranges;
use crate::certificate::limits::WorkLimit;
use crate::check::Verified;
use crate::design::Request;
use crate::error::{Error, Result};
use crate::input::{Spec, parse_list, parse_number};
use crate::report::{self, escape, points};

#[derive(clap::Args)]
pub struct Args {
    /// The number of inputs
    #[arg(short, long, value_name = "D", value_parser = parse_number::<usize>, allow_negative_numbers = true)]
    dimension: usize,
    /// The budgets of runs, such as 50,200,1000. Name the most that you may ever need
    #[arg(long, value_name = "N,…", value_parser = parse_list, allow_hyphen_values = true)]
    runs: Ranges,
    #[command(flatten)]
    columns: Columns,
    /// Write the runs of the greatest budget to this file: CSV, or a NumPy array for FILE.npy
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Write the certificate to this file [default: that of -o, ending in .json]
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,
}

impl Args {
    pub fn run(&self, context: &Context) -> Result<Exit> {
        let request = Request::new(self.dimension, self.runs.clone())?;
        self.columns.check(self.dimension)?;
        if self.is_npy() && !self.columns.names.is_empty() {
            return Err(Error::input("--names is for CSV"));
        }
        files::check_writable(Some(&self.output))?;
        let certificate_path = self.certificate_path()?;

        let spec = context
            .with_progress("searching", |bar| context.in_pool(|| Ok(request.choose(bar))))?;
        let spec = Spec { no_work_limit: context.work_limit == WorkLimit::Lifted, ..spec };
        let certificate = produce(&spec.resolve(Path::new(""))?.problem, context)?;
        let verified = context.verify(certificate).map_err(|error| {
            error.about("the checker did not accept the new certificate, so nothing was written")
        })?;

        self.write_runs(&verified)?;
        files::write_output(Some(&certificate_path), |out| verified.certificate().write_json(out))?;
        tell(report::plain_words(&verified, self.columns.is_shifted()));
        tell(printable(&self.next_steps(&certificate_path)));
        Ok(Exit::Done)
    }

    fn is_npy(&self) -> bool {
        has_ending(Some(&self.output), &["npy"])
    }

    /// Where the certificate can be written. A name that the user did not type replaces only a
    /// certificate.
    fn certificate_path(&self) -> Result<PathBuf> {
        let beside = self.output.with_extension("json");
        let path = self.certificate.clone().unwrap_or(beside);
        let runs_file = file_at(&self.output);
        let is_derived = self.certificate.is_none();
        let cause = if is_derived && runs_file.is_none() {
            "-o names a stream, so the certificate needs a name".to_owned()
        } else if path == self.output || runs_file.is_some() && runs_file == file_at(&path) {
            format!("the runs and the certificate would both be {}", path.display())
        } else if is_derived && path.exists() && !is_certificate(&path) {
            format!("the certificate would replace {}, which is not one", path.display())
        } else {
            return files::check_writable(Some(&path)).map(|()| path);
        };
        Err(Error::input(format!("{cause}; use -o runs.csv, or --certificate with another file")))
    }

    fn write_runs(&self, verified: &Verified) -> Result<()> {
        let runs = self.columns.shifted(report::points(verified, 0..self.runs.last() as u64)?)?;
        let Columns { names, bounds, .. } = &self.columns;
        files::write_output(Some(&self.output), |out| match self.is_npy() {
            true => points::write_npy(out, runs, bounds, &|_, _| {}),
            false => points::write_csv(out, runs, names, bounds, &|_, _| {}),
        })
    }

    fn next_steps(&self, certificate: &Path) -> String {
        let (least, greatest) = (self.runs.first(), self.runs.last());
        let certificate = certificate.to_string_lossy();
        let lead = if certificate.starts_with('-') && certificate != "-" { "./" } else { "" };
        let certificate = escape::shell(&format!("{lead}{certificate}"));
        let flags: String = self
            .columns
            .arguments()
            .iter()
            .map(|word| format!(" {}", escape::shell(word)))
            .collect();
        let more = if self.is_npy() { "more.npy" } else { "more.csv" };
        let more = if self.output.ends_with(more) { format!("yet-{more}") } else { more.into() };
        let order = match least == greatest {
            true => String::new(),
            false => format!(
                "\nTake them in order: the first {least} are the design for {least} runs, and \
                 each later one adds to it."
            ),
        };
        format!(
            "Wrote {greatest} runs to {}.{order}\n\
             To check the proof again:\n  meshcert verify {certificate}\n\
             To go on past {greatest} runs, where the design is not tuned and these ratios are not proved:\n  \
             meshcert points {certificate} --skip {greatest} --count {least}{flags} -o {more}",
            self.output.display(),
        )
    }
}

/// The file that writing to `path` would replace, unless it leads to a stream or nowhere.
fn file_at(path: &Path) -> Option<PathBuf> {
    match Destination::of(path) {
        Ok(Destination::File { target, .. }) if path != Path::new("-") => Some(target),
        _ => None,
    }
}

fn is_certificate(path: &Path) -> bool {
    path.is_file() && files::read_certificate(path).is_ok()
}
