//! A square of the page that shows a square of one projection.

use std::collections::BTreeSet;
use std::convert::Infallible;

use super::canvas::{Canvas, DOT_GRID, Pen, Position};
use crate::report::points::Selection;

pub struct Panel {
    /// The top left corner, on the page.
    pub corner: Position,
    pub side: f64,
    /// The bottom left corner, in the unit square.
    pub origin: [f64; 2],
    pub span: f64,
    dots: BTreeSet<[i32; 2]>,
}

impl Panel {
    /// Shows a window as nearly centred on `centre` as the unit square allows.
    pub fn around(corner: Position, side: f64, centre: [f64; 2], span: f64) -> Self {
        let span = span.min(1.0);
        let origin = centre.map(|middle| (middle - span / 2.0).clamp(0.0, 1.0 - span));
        Self { corner, side, origin, span, dots: BTreeSet::new() }
    }

    pub fn whole(corner: Position, side: f64) -> Self {
        Self::around(corner, side, [0.5; 2], 1.0)
    }

    pub fn position(&self, [x, y]: [f64; 2]) -> Position {
        let [right, up] =
            [x - self.origin[0], y - self.origin[1]].map(|offset| self.length(offset));
        [self.corner[0] + right, self.corner[1] + self.side - up]
    }

    pub fn length(&self, distance: f64) -> f64 {
        distance / self.span * self.side
    }

    pub fn shows(&self, point: [f64; 2]) -> bool {
        point.iter().zip(self.origin).all(|(value, low)| (low..=low + self.span).contains(value))
    }

    /// Dots take about a tenth of the area, however many they are.
    pub fn draw(&self, canvas: &mut Canvas, colour: &'static str, frame: Pen) {
        let diameter = 0.36 * self.side / (self.dots.len() as f64).sqrt();
        canvas.dots(&self.dots, diameter.clamp(0.25, 3.0), colour);
        canvas.frame(self.corner, [self.side; 2], frame);
    }
}

/// Puts the selected points, projected on the coordinates `pair` counted from 1, in each panel.
pub fn scatter(selection: &Selection, pair: [usize; 2], panels: &mut [Panel]) {
    let points = selection.points(&pair.map(|coordinate| coordinate - 1));
    let Ok(()) = points.try_blocks(|block| {
        for panel in &mut *panels {
            for point in block.as_chunks().0 {
                if panel.shows(*point) {
                    panel
                        .dots
                        .insert(panel.position(*point).map(|at| (at * DOT_GRID).round() as i32));
                }
            }
        }
        Ok::<_, Infallible>(())
    });
}
