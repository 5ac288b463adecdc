//! A square of the page that shows a square of one projection.

use std::collections::BTreeSet;
use std::convert::Infallible;

use super::canvas::{Canvas, DOT_GRID, GREY, Pen, Position};
use crate::certificate::Pair;
use crate::report::points::Selection;

pub struct Panel {
    /// The top left corner, on the page.
    pub corner: Position,
    pub side: f64,
    /// The bottom left corner, in the unit square.
    pub origin: [f64; 2],
    pub span: f64,
    /// Whether the window goes on past the sides of the unit square, as on the torus.
    wraps: bool,
    dots: BTreeSet<[i32; 2]>,
}

impl Panel {
    /// Shows a window as nearly centred on `centre` as the unit square allows.
    pub fn around(corner: Position, side: f64, centre: [f64; 2], span: f64) -> Self {
        let span = span.min(1.0);
        let origin = centre.map(|middle| (middle - span / 2.0).clamp(0.0, 1.0 - span));
        Self { corner, side, origin, span, wraps: false, dots: BTreeSet::new() }
    }

    /// Shows a window of the torus, centred on `centre`.
    pub fn on_torus(corner: Position, side: f64, centre: [f64; 2], span: f64) -> Self {
        let panel = Self::around(corner, side, centre, span);
        Self { origin: centre.map(|middle| middle - panel.span / 2.0), wraps: true, ..panel }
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

    fn add(&mut self, mut point: [f64; 2]) {
        if self.wraps {
            point = [0, 1].map(|axis| point[axis] - (point[axis] - self.origin[axis]).floor());
        }
        if self.shows(point) {
            self.dots.insert(self.on_grid(point));
        }
    }

    /// Whether a design point is drawn here. On the sides x = 1 and y = 1 only a table has any.
    pub fn has_dot(&self, point: [f64; 2]) -> bool {
        let is_inside = self.wraps || point.iter().all(|value| *value < 1.0);
        self.shows(point) && (is_inside || self.dots.contains(&self.on_grid(point)))
    }

    fn on_grid(&self, point: [f64; 2]) -> [i32; 2] {
        self.position(point).map(|at| (at * DOT_GRID).round() as i32)
    }

    /// Dots take about a seventh of the area, however many they are.
    pub fn draw(&self, canvas: &mut Canvas, colour: &'static str, frame: Pen) {
        let diameter = 0.42 * self.side / (self.dots.len() as f64).sqrt();
        for (axis, edge) in [(0, 0.0), (0, 1.0), (1, 0.0), (1, 1.0)] {
            let mut ends = [self.origin, self.origin.map(|low| low + self.span)];
            if (ends[0][axis]..ends[1][axis]).contains(&edge) && self.wraps {
                ends.iter_mut().for_each(|end| end[axis] = edge);
                canvas.line(&ends.map(|end| self.position(end)), Pen::solid(GREY, 0.4));
            }
        }
        canvas.dots(&self.dots, diameter.clamp(0.25, 3.0), colour);
        canvas.frame(self.corner, [self.side; 2], frame);
    }
}

/// Puts the selected points, projected on the coordinates `pair` counted from 1, in each panel.
pub fn scatter(selection: &Selection, pair: Pair, panels: &mut [Panel]) {
    let points = selection.points(&pair.map(|coordinate| coordinate - 1));
    let Ok(()) = points.try_blocks(|block| {
        for panel in &mut *panels {
            block.as_chunks().0.iter().for_each(|point| panel.add(*point));
        }
        Ok::<_, Infallible>(())
    });
}
