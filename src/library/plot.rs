//! Drawing what is proved.

use super::Verified;
use crate::certificate::quoted;
use crate::error::Error;
use crate::input::{parse_coordinates, refuse};
use crate::report::plot::{Choice, Figure, Kind, Request, Subject, overview};
use crate::report::points::{Design, Extent, Prover};

/// What to draw. Each field is the argument of `meshcert plot` of the same name.
///
/// ```
/// # #[cfg(feature = "prove")] {
/// use meshcert::{Plot, Problem, certify, verify};
///
/// let verified = verify(certify(&Problem::nested().family("cross"))?)?;
/// let mut plot = Plot::default();
/// plot.figure = Some("worst".to_owned());
/// plot.level = Some(2);
/// assert!(plot.draw(&[("cross", &verified)])?.svg.contains("N = 121"));
/// # }
/// # Ok::<(), meshcert::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Plot {
    /// `ratios`, `projections`, `matrix` or `worst`. Without it, one is chosen that suits the design.
    pub figure: Option<String>,
    /// The points of this level of a lattice.
    pub level: Option<u32>,
    /// This many points.
    pub count: Option<u64>,
    /// Only this many first coordinates.
    pub dimension: Option<usize>,
    /// These coordinates in place of the worst, such as `"1,3"`.
    pub coordinates: Option<String>,
    /// In the unit square, not on the torus.
    pub euclidean: bool,
    /// A band over a range of sizes, in place of a curve.
    pub band: bool,
}

impl Plot {
    /// The figure of these designs, each under its label.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Input`](crate::ErrorKind::Input) if the fields do not fit the figure, or the
    /// certificates do not have what it shows.
    pub fn draw(&self, designs: &[(&str, &Verified)]) -> Result<Figure, Error> {
        let subjects = designs.iter().map(|(label, verified)| Subject {
            label: (*label).to_owned(),
            design: Design { prover: PROVER, ..Design::with_tuning(&verified.0) },
        });
        let subjects: Vec<_> = subjects.collect();
        match (&self.figure, &subjects[..]) {
            (_, []) => refuse!("a figure needs a certificate"),
            (Some(name), _) => self.request(name)?.draw(&subjects),
            (None, [subject]) if *self == Self::default() => {
                let figures = overview(subject).map(|(_, figure)| figure);
                first_drawn(figures).expect("every design has a matrix")
            }
            (None, _) => refuse!("name the figure, which is {}", Kind::NAMES),
        }
    }

    fn request(&self, name: &str) -> Result<Request, Error> {
        let Some(kind) = Kind::named(name) else {
            refuse!("there is no figure {}; use {}", quoted(name), Kind::NAMES);
        };
        let extent = match (self.level, self.count) {
            (Some(_), Some(_)) => refuse!("give a level or a count, not both"),
            (_, Some(0)) => refuse!("the count must be at least 1"),
            (level, None) => level.map(Extent::Level),
            (None, Some(count)) => Some(Extent::Count(count.into())),
        };
        let projection = self.coordinates.as_deref().map(parse_coordinates).transpose()?;
        let choice = Choice { extent, projection, euclidean: self.euclidean };
        let request = Request { kind, choice, dimension: self.dimension, band: self.band };
        request.check()?;
        Ok(request)
    }
}

/// The first figure that can be drawn, or else why the last cannot.
fn first_drawn(
    figures: impl Iterator<Item = Result<Figure, Error>>,
) -> Option<Result<Figure, Error>> {
    let mut last = None;
    for figure in figures {
        if last.insert(figure).is_ok() {
            break;
        }
    }
    last
}

#[cfg(feature = "prove")]
const PROVER: Option<Prover> = Some(&|problem| {
    let certificate = crate::prove::certify(problem, super::WorkLimit::Kept, &|_, _| {})?;
    Ok(super::verify(super::Certificate(certificate))?.0)
});
#[cfg(not(feature = "prove"))]
const PROVER: Option<Prover> = None;
