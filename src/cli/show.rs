//! `meshcert show`.

use std::path::PathBuf;

use clap::ValueEnum;
use clap::builder::PossibleValue;

use super::naming::{ending, format_of};
use super::{Context, Exit, files};
use crate::certificate::{limits, quoted};
use crate::error::{Error, Result};
use crate::input::{parse_number, parse_within};
use crate::report::wording::DIGITS;
use crate::report::{self, Format, Shown};

/// The formats of every report, and one that only `show` has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Output {
    Report(Format),
    Coq,
}

impl ValueEnum for Output {
    fn value_variants<'a>() -> &'a [Self] {
        use Format::{Csv, Latex, Markdown, Text};
        use Output::{Coq, Report};
        &[Report(Text), Report(Markdown), Report(Latex), Report(Csv), Coq]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        match self {
            Self::Report(format) => format.to_possible_value(),
            Self::Coq => Some(PossibleValue::new("coq").help("The theorem, for Coq to check")),
        }
    }
}

#[derive(Debug, clap::Args)]
pub struct Args {
    /// A certificate, or - for standard input
    #[arg(value_name = "CERT")]
    certificate: PathBuf,
    /// [default: by the ending of -o (.md, .tex, .csv, .v), otherwise text]
    #[arg(long, value_enum)]
    format: Option<Output>,
    /// Print one table alone, to include in another document: summary, pairs, periodic, …
    #[arg(long, value_name = "NAME")]
    table: Option<String>,
    /// The significant digits of each number [default: 8, and 22 for Coq]
    #[arg(long, value_name = "N", value_parser = parse_digits)]
    digits: Option<u32>,
    /// Show this pair of coordinates at every level or size, in place of the worst
    #[arg(long, value_name = "I,J", value_parser = parse_pair)]
    pair: Option<[usize; 2]>,
    /// Write to this file in place of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Args {
    pub fn run(&self, context: &Context) -> Result<Exit> {
        files::keep_input(&self.certificate, self.output.as_deref())?;
        files::check_writable(self.output.as_deref())?;
        let output = self.output_format()?;
        let verified = files::read_verified(&self.certificate, context)?;
        let text = match output {
            Output::Report(format) => {
                let digits = self.digits.unwrap_or(DIGITS);
                let shown = Shown { format, pair: self.pair, table: self.table.as_deref(), digits };
                report::show(&verified, &shown)?
            }
            Output::Coq => report::coq(&verified, self.pair, self.digits)?,
        };
        files::write_output(self.output.as_deref(), |out| out.write_all(text.as_bytes()))?;
        Ok(Exit::Done)
    }

    /// The format asked for, if the other flags fit it.
    fn output_format(&self) -> Result<Output> {
        let path = self.output.as_deref();
        let output = match self.format {
            Some(output) => output,
            None if ending(path).as_deref() == Some("v") => Output::Coq,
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

/// Two coordinates, counted from 1, in either order.
pub(super) fn parse_pair(text: &str) -> Result<[usize; 2]> {
    let inside = text.trim().trim_start_matches(['(', '[']).trim_end_matches([')', ']']);
    let numbers: Result<Vec<usize>> = inside.split(',').map(parse_number).collect();
    match numbers.as_deref() {
        Ok(&[i, j]) if i != j && i.min(j) > 0 => Ok([i.min(j), i.max(j)]),
        _ => Err(Error::input(format!(
            "{} is not two different coordinates, counted from 1, such as 2,8",
            quoted(text)
        ))),
    }
}
