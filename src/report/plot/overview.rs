//! The figures that suit a certificate, for a reader who has asked for none.

use super::{Choice, Figure, Subject, matrix, ratios, worst};
use crate::error::Result;

/// A matrix of more coordinates is too fine for a screen.
const LEGIBLE_COORDINATES: usize = 12;

type Draw = fn(&[Subject]) -> Result<Figure>;

/// Each figure under its name in `meshcert plot`, or why it cannot be drawn. One is drawn only when
/// the iterator reaches it.
pub fn overview<'a>(
    subject: &'a Subject,
) -> impl Iterator<Item = (&'static str, Result<Figure>)> + 'a {
    let (design, subjects) = (&subject.design, std::slice::from_ref(subject));
    let is_measured = design.measured.is_some() && design.kind.search().is_none();
    let has_covering = design.kind.in_any_dimension().is_none_or(|own| own.tolerance.is_some());
    let has_ratios = is_measured && has_covering;
    let has_steps = design.measured.as_ref().is_some_and(|own| own.first() < own.last());
    let has_squares = design.projections.size == 2 && !design.kind.has_own_units();

    let all: [(_, _, Draw); 3] = [
        ("worst", has_ratios && has_squares, worst_pair),
        ("ratios", has_ratios && has_steps, |subjects| ratios(subjects, None, false)),
        ("matrix", true, first_pairs),
    ];
    all.into_iter().filter(|(_, suits, _)| *suits).map(|(name, _, draw)| (name, draw(subjects)))
}

fn worst_pair(subjects: &[Subject]) -> Result<Figure> {
    worst(subjects, &Choice { extent: None, projection: None, euclidean: false })
}

fn first_pairs(subjects: &[Subject]) -> Result<Figure> {
    let dimension = subjects[0].design.dimension;
    let mut figure = matrix(subjects, None, Some(dimension.min(LEGIBLE_COORDINATES)))?;
    if dimension > LEGIBLE_COORDINATES {
        let notice =
            format!("only the first {LEGIBLE_COORDINATES} of {dimension} coordinates are drawn");
        figure.notices.push(notice);
    }
    Ok(figure)
}
