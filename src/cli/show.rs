//! `meshcert show`.

use std::path::PathBuf;

use super::choices::{Choice, choice, formats, one_of};
use super::naming::{format_of, has_ending};
use super::projection::Named;
use super::{Context, Exit, files};
use crate::certificate::limits;
use crate::error::{Error, Result};
use crate::input::parse_within;
use crate::report::wording::DIGITS;
use crate::report::{self, Format, Shown};

/// The formats of every report, and one that only `show` has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Output {
    Report(Format),
    Coq,
}

fn outputs() -> Vec<Choice<Output>> {
    let reports = formats().into_iter().map(|(word, format)| (word, Output::Report(format)));
    reports.chain([choice("coq", Output::Coq, "The theorem, for Coq to check")]).collect()
}

#[derive(Debug, clap::Args)]
pub struct Args {
    /// A certificate, or - for standard input
    #[arg(value_name = "CERT")]
    certificate: PathBuf,
    /// [default: by the ending of -o (.md, .tex, .csv, .v), otherwise text]
    #[arg(long, value_parser = one_of(outputs()))]
    format: Option<Output>,
    /// Print one table alone, to include in another document: summary, pairs, periodic, …
    #[arg(long, value_name = "NAME")]
    table: Option<String>,
    /// The significant digits of each number [default: 8, and 22 for Coq]
    #[arg(long, value_name = "N", value_parser = parse_digits)]
    digits: Option<u32>,
    #[command(flatten)]
    named: Named,
    /// Write to this file in place of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Args {
    pub fn run(&self, context: &Context) -> Result<Exit> {
        files::check_output(&[&self.certificate], self.output.as_deref())?;
        let output = self.output_format()?;
        let verified = files::read_verified(&self.certificate, context)?;
        let only = self.named.projection();
        let text = match output {
            Output::Report(format) => {
                let digits = self.digits.unwrap_or(DIGITS);
                let shown =
                    Shown { format, only: only.as_ref(), table: self.table.as_deref(), digits };
                report::show(&verified, &shown)?
            }
            Output::Coq => report::coq(&verified, only.as_ref(), self.digits)?,
        };
        files::write_output(self.output.as_deref(), |out| out.write_all(text.as_bytes()))?;
        Ok(Exit::Done)
    }

    /// The format asked for, if the other flags fit it.
    fn output_format(&self) -> Result<Output> {
        let path = self.output.as_deref();
        let output = match self.format {
            Some(output) => output,
            None if has_ending(path, &["v"]) => Output::Coq,
            None => Output::Report(format_of(path)),
        };
        match output {
            Output::Report(Format::Csv) if self.table.is_none() && self.digits.is_some() => {
                Err(Error::input(
                    "CSV has every enclosure with all its digits; leave out --digits, or choose a --table",
                ))
            }
            Output::Coq if self.table.is_some() => {
                Err(Error::input("a Coq file has no tables; leave out --table"))
            }
            _ => Ok(output),
        }
    }
}

pub(super) fn parse_digits(text: &str) -> Result<u32> {
    parse_within(text, 1, limits::DIGITS)
}
