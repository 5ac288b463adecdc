//! The frame of a chart of mesh ratios, and the styles of its lines.

use std::f64::consts::LOG10_2;

use super::WIDTH;
use super::axis::ChartAxis;
use super::canvas::{self, Anchor, Canvas, LINE_HEIGHT, Label, Pen, Position, Shape};
use crate::certificate::Metric;
use crate::report::Fact;

/// Each design has a shape as well as a colour, so that grey print loses nothing.
pub const LOOKS: [(&str, Shape); 6] = [
    (canvas::VERMILION, Shape::Circle),
    (canvas::BLACK, Shape::Polygon(3, 0.0)),
    (canvas::BLUE, Shape::Polygon(4, 45.0)),
    (canvas::GREEN, Shape::Polygon(4, 0.0)),
    (canvas::PURPLE, Shape::Polygon(3, 180.0)),
    (canvas::ORANGE, Shape::Polygon(3, 90.0)),
];

pub const CORNER: Position = [46.0, 10.0];
pub const SIZE: [f64; 2] = [WIDTH - 46.0 - 16.0, 210.0];
/// The height of the first line of a legend.
pub const LEGEND: f64 = CORNER[1] + SIZE[1] + 43.0;
pub const MARKER: f64 = 2.2;
pub const WIDE: &str =
    "A marker with a bar is the upper end of a wide enclosure, and the bar reaches its lower end.";

/// A bound is drawn if it is at most this many times the highest ratio.
const HEADROOM: f64 = 4.0;
/// Ratios go on a logarithmic scale when the highest passes this.
const LINEAR_RATIOS: f64 = 100.0;

/// The logarithm of a decimal that may be past the range of doubles.
pub fn log10(decimal: &str) -> f64 {
    let (mantissa, exponent) = decimal.split_once('e').unwrap_or((decimal, "0"));
    let excess = mantissa.find('.').unwrap_or(mantissa.len()).saturating_sub(20);
    let parse = |text: &str| text.parse::<f64>().expect("a decimal or inf");
    parse(&format!("{mantissa}{}", if excess > 0 { format!("e-{excess}") } else { String::new() }))
        .log10()
        + excess as f64
        + parse(exponent)
}

pub fn log_ratio(fact: &Fact) -> f64 {
    log10(fact.value.hi.as_str())
}

pub struct Chart {
    x: ChartAxis,
    y: ChartAxis,
    logarithmic: bool,
    /// The logarithm of the highest bound that is drawn, or of the highest ratio.
    ceiling: f64,
    collides: bool,
}

impl Chart {
    /// High enough for the `ratios`, and for those of the `bounds` that are near them.
    pub fn new(x: ChartAxis, ratios: &[&Fact], bounds: &[&Fact]) -> Self {
        let [ratios, bounds] = [ratios, bounds].map(|all| all.iter().copied().map(log_ratio));
        let collides = ratios.clone().any(f64::is_infinite);
        let highest = ratios.filter(|ratio| ratio.is_finite()).fold(LOG10_2, f64::max);
        let ceiling =
            bounds.filter(|bound| *bound <= highest + HEADROOM.log10()).fold(highest, f64::max);
        let logarithmic = highest > LINEAR_RATIOS.log10();
        let room = if collides { 1.2 } else { 1.06 };
        let y = if logarithmic {
            ChartAxis::logarithmic(0.0, ceiling * room)
        } else {
            ChartAxis::linear(0.0, 10_f64.powf(ceiling) * room, 7, 0.0)
        };
        Self { x, y, logarithmic, ceiling, collides }
    }

    pub fn left(&self, value: f64) -> f64 {
        CORNER[0] + SIZE[0] * self.x.fraction(value)
    }

    /// An infinite ratio goes on the top edge.
    fn top(&self, value: f64) -> f64 {
        CORNER[1] + SIZE[1] * (1.0 - self.y.fraction(value).min(1.0))
    }

    pub fn height(&self, ratio: f64) -> f64 {
        self.top(if self.logarithmic { ratio.log10() } else { ratio })
    }

    pub fn height_of(&self, fact: &Fact) -> f64 {
        self.top(if self.logarithmic { log_ratio(fact) } else { fact.value.to_f64() })
    }

    pub fn fits(&self, bound: &Fact) -> bool {
        log_ratio(bound) <= self.ceiling
    }

    /// The height of the lower end of `ratio`, if its marker would not cover that.
    pub fn lower_end(&self, ratio: &Fact) -> Option<f64> {
        let log = log10(ratio.value.lo.as_str()).max(0.0);
        let lower = self.top(if self.logarithmic { log } else { 10_f64.powf(log) });
        (lower - self.height_of(ratio) > MARKER).then_some(lower)
    }

    pub fn axes(&self, canvas: &mut Canvas, across: Label, up: &str) {
        let ([left, top], right, bottom) = (CORNER, CORNER[0] + SIZE[0], CORNER[1] + SIZE[1]);
        let (ink, grid) = (Pen::solid(canvas::BLACK, 0.6), Pen::solid(canvas::GRID, 0.5));
        for (tick, label) in &self.x.ticks {
            let x = self.left(*tick);
            canvas.line(&[[x, bottom], [x, bottom + 3.0]], ink);
            canvas.text([x, bottom + 11.0], Anchor::Middle, label.clone());
        }
        for (tick, label) in &self.y.ticks {
            let y = self.top(*tick);
            if !(self.collides && y < top + LINE_HEIGHT) {
                canvas.line(&[[left, y], [right, y]], grid);
                canvas.text([left - 4.0, y], Anchor::End, label.clone());
            }
        }
        if self.collides {
            canvas.text([left - 4.0, top], Anchor::End, "∞");
        }
        canvas.frame(CORNER, SIZE, ink);
        canvas.text([left + SIZE[0] / 2.0, bottom + 25.0], Anchor::Middle, across);
        canvas.text([8.0, top + SIZE[1] / 2.0], Anchor::Upward, up);
    }

    /// Joins ratios, each at a value of the x axis. The line breaks where points collide.
    pub fn line(&self, canvas: &mut Canvas, style: Style, ratios: &[(f64, &Fact)]) {
        for part in ratios.split(|(_, ratio)| ratio.value.is_infinite()) {
            let at = |(x, ratio): &(f64, &Fact)| [self.left(*x), self.height_of(ratio)];
            if part.len() > 1 {
                canvas.line(&part.iter().map(at).collect::<Vec<_>>(), style.pen());
            }
        }
    }

    pub fn markers(&self, canvas: &mut Canvas, style: Style, ratios: &[(f64, &Fact)]) {
        let radius = (100.0 / ratios.len() as f64).clamp(1.1, MARKER);
        for (x, ratio) in ratios {
            let at = [self.left(*x), self.height_of(ratio)];
            if let Some(lower) = self.lower_end(ratio) {
                canvas.line(&[at, [at[0], lower]], Pen::solid(style.colour, 0.7));
            }
            style.marker(canvas, at, radius);
        }
    }
}

#[derive(Clone, Copy)]
pub struct Style {
    pub colour: &'static str,
    shape: Shape,
    pub metric: Metric,
}

impl Style {
    pub fn new((colour, shape): (&'static str, Shape), metric: Metric) -> Self {
        Self { colour, shape, metric }
    }

    pub fn pen(self) -> Pen {
        let dashes = (self.metric == Metric::Euclidean).then_some("4 2");
        Pen { colour: self.colour, width: 0.8, dashes }
    }

    pub fn marker(self, canvas: &mut Canvas, at: Position, radius: f64) {
        let fill = if self.metric == Metric::Periodic { self.colour } else { "#ffffff" };
        canvas.marker(at, self.shape, radius, fill, Pen::solid(self.colour, 0.7));
    }

    /// A line of the legend, at the height `y`.
    pub fn key(self, canvas: &mut Canvas, y: f64, is_band: bool, name: &str) {
        let [left, right] = [CORNER[0], CORNER[0] + 24.0];
        if is_band {
            let patch = [[left, y - 4.0], [right, y - 4.0], [right, y + 4.0], [left, y + 4.0]];
            canvas.shade(&patch, self.colour);
        } else {
            canvas.line(&[[left, y], [right, y]], self.pen());
        }
        self.marker(canvas, [left + 12.0, y], MARKER);
        canvas.text([left + 29.0, y], Anchor::Start, name);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn logarithms_reach_past_the_range_of_doubles() {
        let long = format!("1{}.5", "0".repeat(900));
        assert_eq!(["100", "1.0e700", &long, "inf"].map(log10), [2.0, 700.0, 900.0, f64::INFINITY]);
    }
}
