//! `meshcert plot`.

use std::path::{Path, PathBuf};

use super::naming::{has_ending, labels};
use super::points::Amount;
use super::projection::Named;
use super::{Context, Exit, files, notify};
use crate::error::{Error, Result};
use crate::input::parse_number;
use crate::report::plot::{Choice, Kind, Request, Subject};
use crate::report::points::{Design, Prover};

#[derive(Debug, clap::Args)]
#[command(
    override_usage = "meshcert plot <CERT> <ratios|projections|matrix|worst> [CERT]... [OPTIONS] -o <FILE.svg>",
    after_help = "Figures:
  ratios       The worst mesh ratio against level or size, with the proved bounds
  projections  The worst mesh ratio against the S of --projections, a line for each design
  matrix       All pairs of coordinates; with two certificates, one in each triangle
  worst        The worst pair, with its deepest hole and its closest pair"
)]
pub struct Args {
    /// One or more certificates, and among them the figure: ratios, projections, matrix or worst
    #[arg(value_name = "CERT", required = true)]
    words: Vec<PathBuf>,
    /// A certificate's name in the figure, once for each [default: its file name]
    #[arg(long, value_name = "TEXT")]
    label: Vec<String>,
    #[command(flatten)]
    amount: Amount,
    /// For matrix: draw only the first coordinates
    #[arg(short, long, value_name = "FIRST", value_parser = parse_number::<usize>)]
    dimension: Option<usize>,
    #[command(flatten)]
    named: Named,
    /// For worst: measure in the unit square, not on the torus
    #[arg(long)]
    euclidean: bool,
    /// For ratios: shade where a range of sizes lies, and measure no further size for a curve
    #[arg(long)]
    band: bool,
    /// The file to write
    #[arg(short, long, value_name = "FILE.svg")]
    output: PathBuf,
}

impl Args {
    pub fn run(&self, context: &Context) -> Result<Exit> {
        let (kind, paths) = self.figure()?;
        let request = self.request(kind)?;
        let labels = labels(&self.label, &paths)?;
        files::check_output(&paths, Some(&self.output))?;
        let verified = paths.iter().map(|path| files::read_verified(path, context));
        let verified = verified.collect::<Result<Vec<_>>>()?;
        #[cfg(feature = "prove")]
        let prover: Option<Prover> =
            Some(&|problem| context.verify(super::certify::produce(problem, context)?));
        #[cfg(not(feature = "prove"))]
        let prover: Option<Prover> = None;
        let subjects = labels.into_iter().zip(&verified).map(|(label, verified)| Subject {
            label,
            design: Design { prover, ..Design::with_tuning(verified) },
        });
        let figure = request.draw(&subjects.collect::<Vec<_>>())?;
        notify(&figure.notices);
        files::write_output(Some(&self.output), |out| out.write_all(figure.svg.as_bytes()))?;
        Ok(Exit::Done)
    }

    /// The figure that is named, and the certificates around its name.
    fn figure(&self) -> Result<(Kind, Vec<&Path>)> {
        let named = |word: &Path| Kind::named(word.to_str()?);
        // Beside the name of another figure, `projections` is a file.
        let has_other =
            self.words.iter().filter_map(|word| named(word)).any(|own| own != Kind::Projections);
        let kind = |word: &Path| named(word).filter(|&own| !has_other || own != Kind::Projections);
        let (kinds, paths): (Vec<&Path>, Vec<_>) =
            self.words.iter().map(PathBuf::as_path).partition(|word| kind(word).is_some());
        match kinds[..] {
            [word] if !paths.is_empty() => Ok((kind(word).expect("just read"), paths)),
            _ => Err(Error::input(format!(
                "name a certificate and one figure, which is {}: \
                 meshcert plot design.json ratios -o figure.svg",
                Kind::NAMES
            ))),
        }
    }

    fn request(&self, kind: Kind) -> Result<Request> {
        let (extent, projection) = (self.amount.extent(), self.named.projection());
        let choice = Choice { extent, projection, euclidean: self.euclidean };
        let request = Request { kind, choice, dimension: self.dimension, band: self.band };
        request.check()?;
        if has_ending(Some(&self.output), &["pdf", "png", "eps", "jpg", "jpeg"]) {
            return Err(Error::input(
                "figures are written as SVG; use -o FILE.svg, and convert that with a tool such as rsvg-convert",
            ));
        }
        Ok(request)
    }
}
