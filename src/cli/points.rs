//! `meshcert points`.

use std::path::PathBuf;

use num_bigint::BigInt;
use num_traits::Zero;

use super::choices::{one_of, orders};
use super::columns::Columns;
use super::naming::has_ending;
use super::{Context, Exit, files, notify, tell};
use crate::check::Verified;
use crate::error::{Error, Result};
use crate::input::parse_number;
use crate::report::points::{self, Design, Extent, Order, Selection};
use crate::report::triples;

/// The most points that are written without `--level` or `--count`.
const UNASKED: u64 = 1 << 25;
/// The most points for a file or an array. A pipe can be closed, so CSV may go on there.
const STORED: u64 = 1_000_000_000_000;
const SHIFTED: &str = "the points are shifted on the torus. That keeps the periodic radii, and a \
    Euclidean ratio within 1 + √2 times the periodic one, but not the measured Euclidean values";
/// That factor is proved in the plane.
const SHIFTED_IN_SPACE: &str = "the points are shifted on the torus. That keeps the periodic radii, \
    but not the measured Euclidean values";
const SCALED: &str = "the points are scaled to the unit cube, while the certificate's distances are \
    in the table's own units; give --bounds the ranges that `meshcert show` lists";

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// One point a line
    Csv,
    /// A NumPy array of doubles, one point a row
    Npy,
    /// A lattice's generating vector, as LDData and QMCPy have them
    Lddata,
}

/// How many points: the flags that `plot` shares.
#[derive(Debug, clap::Args)]
pub(super) struct Amount {
    /// The points of this level of a lattice
    #[arg(long, value_name = "M", value_parser = parse_number::<u32>, allow_negative_numbers = true)]
    level: Option<u32>,
    /// This many points, such as 4096, 2^20 or 1e6
    #[arg(long, value_name = "N", value_parser = parse_count, conflicts_with = "level", allow_negative_numbers = true)]
    count: Option<BigInt>,
}

fn parse_count(text: &str) -> Result<BigInt> {
    let count: BigInt = parse_number(text)?;
    if count.is_zero() { Err(Error::input("it must be at least 1")) } else { Ok(count) }
}

impl Amount {
    pub(super) fn extent(&self) -> Option<Extent> {
        self.level.map(Extent::Level).or_else(|| self.count.clone().map(Extent::Count))
    }
}

#[derive(Debug, clap::Args)]
pub struct Args {
    /// A certificate, or - for standard input
    #[arg(value_name = "CERT")]
    certificate: PathBuf,
    #[command(flatten)]
    amount: Amount,
    /// Leave out the first K points, to continue an earlier export
    #[arg(long, value_name = "K", value_parser = parse_number::<BigInt>, allow_negative_numbers = true)]
    skip: Option<BigInt>,
    /// The order of a lattice's points [default: radical-inverse]
    #[arg(long, value_parser = one_of(orders()))]
    order: Option<Order>,
    /// [default: npy for -o FILE.npy, otherwise csv]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// Write a lattice's coordinates as fractions
    #[arg(long, conflicts_with_all = ["bounds", "seed", "shift"])]
    exact: bool,
    #[command(flatten)]
    columns: Columns,
    /// Write to this file in place of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Args {
    pub fn run(&self, context: &Context) -> Result<Exit> {
        let (output, format) = (self.output.as_deref(), self.format());
        self.check_flags(format)?;
        files::check_output(&[&self.certificate], output)?;
        let verified = files::read_verified(&self.certificate, context)?;
        let design = Design::with_tuning(&verified);
        if design.base().is_none() && (self.exact || format == Format::Lddata) {
            let noun = design.family.noun();
            let why =
                if design.family.last().is_none() { "is irrational" } else { "is no lattice" };
            return Err(Error::input(format!(
                "{noun} {why}: --exact and --format lddata are for lattices"
            )));
        }
        self.columns.check(design.dimension)?;
        let Columns { names, bounds, .. } = &self.columns;
        let extent = self.amount.extent().map_or_else(|| default_extent(&design, format), Ok)?;
        let selection = design.select(extent, self.skip.clone().unwrap_or_default(), self.order)?;
        if format == Format::Lddata {
            return self.write_vector(&verified, &selection).map(|()| Exit::Done);
        }
        if selection.count > STORED.into() && (output.is_some() || format == Format::Npy) {
            return Err(Error::input(format!(
                "more than {STORED} points are past the limit for a file; use a smaller --level or --count"
            )));
        }
        notify(&selection.notice);
        if self.columns.is_shifted() {
            let is_planar = design.kind.in_any_dimension().is_none();
            notify([&if is_planar { SHIFTED } else { SHIFTED_IN_SPACE }.to_owned()]);
        }
        if design.kind.has_own_units() && bounds.is_empty() {
            notify([&SCALED.to_owned()]);
        }
        tell_of_triples(&verified, &selection);
        context.with_progress("writing", |bar| {
            // A bar would be drawn among the points.
            let progress: points::Progress =
                if files::is_terminal(output) { &|_, _| {} } else { bar };
            let doubles = self.columns.shifted(selection.points(&design.columns()))?;
            files::write_output(output, |out| match format {
                Format::Npy => points::write_npy(out, doubles, bounds, progress),
                _ if self.exact => points::write_fractions(out, &selection, names, progress),
                _ => points::write_csv(out, doubles, names, bounds, progress),
            })
        })?;
        Ok(Exit::Done)
    }

    fn write_vector(&self, verified: &Verified, selection: &Selection) -> Result<()> {
        let (file, notices) = points::lddata(selection)?;
        notify(&notices);
        tell_of_triples(verified, selection);
        files::write_output(self.output.as_deref(), |out| out.write_all(file.as_bytes()))
    }

    fn format(&self) -> Format {
        let is_npy = has_ending(self.output.as_deref(), &["npy"]);
        self.format.unwrap_or(if is_npy { Format::Npy } else { Format::Csv })
    }

    /// Refuses flags that `format` would have to ignore.
    fn check_flags(&self, format: Format) -> Result<()> {
        let unfit = [
            ("--exact is for CSV", self.exact && format != Format::Csv),
            ("--names is for CSV", !self.columns.names.is_empty() && format != Format::Csv),
            (
                "an LDData file holds a generating vector and no points; leave out --skip, --order and --bounds",
                format == Format::Lddata
                    && (self.skip.is_some()
                        || self.order.is_some()
                        || !self.columns.bounds.is_empty()),
            ),
            (
                "an LDData file cannot hold a shift; leave out --seed and --shift",
                format == Format::Lddata && self.columns.is_shifted(),
            ),
            (
                "a .npy array is binary; use -o FILE or redirect the output",
                format == Format::Npy && files::is_terminal(self.output.as_deref()),
            ),
        ];
        unfit
            .into_iter()
            .find(|(_, applies)| *applies)
            .map_or(Ok(()), |(cause, _)| Err(Error::input(cause)))
    }
}

/// Names the shortest relation among three coordinates, and warns if it matters for these points.
fn tell_of_triples(verified: &Verified, selection: &Selection) {
    let Some(triples) = triples(verified.certificate(), Some(&selection.total())) else { return };
    triples.lines.iter().for_each(tell);
    if let Some(warning) = triples.warning {
        tell(format_args!("warning: {warning}"));
    }
}

/// The top level or size that the certificate measured.
fn default_extent(design: &Design, format: Format) -> Result<Extent> {
    let flags = if design.base().is_some() { "--level M or --count N" } else { "--count N" };
    let cause = match design.measured.as_ref().map(|measured| measured.last()) {
        Some(top) if format == Format::Lddata || design.size_at(top) <= UNASKED.into() => {
            return Ok(design.extent_at(top));
        }
        Some(_) => format!("the certificate reaches past {UNASKED} points"),
        None => "the certificate names no level or size".to_owned(),
    };
    Err(Error::input(format!("{cause}; say how many points with {flags}")))
}
