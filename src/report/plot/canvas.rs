//! SVG elements, placed in points from the top left corner.

use std::collections::BTreeSet;

use crate::report::escape;

pub type Position = [f64; 2];

pub const BLACK: &str = "#000000";
pub const GREY: &str = "#888888";
pub const GRID: &str = "#dddddd";
/// From Okabe and Ito's palette, which colour-blind readers can tell apart.
pub const BLUE: &str = "#0072b2";
pub const VERMILION: &str = "#d55e00";
pub const ORANGE: &str = "#e69f00";
pub const GREEN: &str = "#009e73";
pub const PURPLE: &str = "#cc79a7";

pub const FONT: f64 = 9.0;
pub const LINE_HEIGHT: f64 = 13.0;
/// Dots are placed on a grid of this many steps to the point.
pub const DOT_GRID: f64 = 20.0;

#[derive(Clone, Copy)]
pub struct Pen {
    pub colour: &'static str,
    pub width: f64,
    pub dashes: Option<&'static str>,
}

impl Pen {
    pub const fn solid(colour: &'static str, width: f64) -> Self {
        Self { colour, width, dashes: None }
    }

    fn attributes(self) -> String {
        let Self { colour, width, dashes } = self;
        let dashes = dashes.map(|dashes| format!(r#" stroke-dasharray="{dashes}""#));
        format!(r#"stroke="{colour}" stroke-width="{width}"{}"#, dashes.unwrap_or_default())
    }
}

#[derive(Clone, Copy)]
pub enum Anchor {
    Start,
    Middle,
    End,
    /// Centred, and read from the bottom up.
    Upward,
}

#[derive(Clone, Copy)]
pub enum Shape {
    Circle,
    /// A regular polygon with this many corners, the first of them turned from the top by degrees.
    Polygon(u8, f64),
    Cross,
}

/// A label, with an exponent after it unless that is empty.
#[derive(Clone)]
pub struct Label(pub String, pub String);

impl<T: AsRef<str>> From<T> for Label {
    fn from(text: T) -> Self {
        Self(text.as_ref().to_owned(), String::new())
    }
}

/// About the width of a text; a viewer's font decides the true one.
pub fn text_width(text: &str) -> f64 {
    let ems = |character: char| if character > '\u{2e80}' { 1.0 } else { 0.56 };
    FONT * escape::terminal(text).chars().map(ems).sum::<f64>()
}

#[derive(Default)]
pub struct Canvas {
    body: String,
    clips: usize,
    /// How far right any text that runs rightward is thought to reach.
    reach: f64,
}

impl Canvas {
    fn element(&mut self, element: &str) {
        self.body.push_str(element);
        self.body.push('\n');
    }

    /// `y` is the middle of the letters.
    pub fn text(&mut self, [x, y]: Position, anchor: Anchor, label: impl Into<Label>) {
        let Label(text, exponent) = label.into();
        let baseline = 0.35 * FONT;
        let place = format!(r#"x="{x:.2}" y="{:.2}""#, y + baseline);
        let attributes = match anchor {
            Anchor::Start => {
                self.reach = self.reach.max(x + text_width(&text));
                String::new()
            }
            Anchor::Middle => r#" text-anchor="middle""#.to_owned(),
            Anchor::End => r#" text-anchor="end""#.to_owned(),
            Anchor::Upward => {
                format!(r#" text-anchor="middle" transform="rotate(-90 {x:.2} {y:.2})""#)
            }
        };
        let raised = match escape::xml(&exponent).as_str() {
            "" => String::new(),
            exponent => format!(r#"<tspan dy="-4" font-size="6.5">{exponent}</tspan>"#),
        };
        self.element(&format!("<text {place}{attributes}>{}{raised}</text>", escape::xml(&text)));
    }

    pub fn line(&mut self, points: &[Position], pen: Pen) {
        self.element(&format!(
            r#"<polyline points="{}" fill="none" {}/>"#,
            list(points),
            pen.attributes()
        ));
    }

    /// A polygon in a light tint, through which others show.
    pub fn shade(&mut self, corners: &[Position], colour: &'static str) {
        let points = list(corners);
        self.element(&format!(
            r#"<polygon points="{points}" fill="{colour}" fill-opacity="0.18"/>"#
        ));
    }

    pub fn frame(&mut self, corner: Position, size: [f64; 2], pen: Pen) {
        self.element(&format!(
            r#"<rect {} fill="none" {}/>"#,
            rectangle(corner, size),
            pen.attributes()
        ));
    }

    pub fn circle(&mut self, [x, y]: Position, radius: f64, fill: &str, pen: Pen) {
        let pen = pen.attributes();
        self.element(&format!(
            r#"<circle cx="{x:.2}" cy="{y:.2}" r="{radius:.2}" fill="{fill}" {pen}/>"#
        ));
    }

    pub fn marker(&mut self, [x, y]: Position, shape: Shape, radius: f64, fill: &str, pen: Pen) {
        match shape {
            Shape::Circle => self.circle([x, y], radius, fill, pen),
            Shape::Cross => {
                for slope in [-radius, radius] {
                    self.line(&[[x - radius, y - slope], [x + radius, y + slope]], pen);
                }
            }
            Shape::Polygon(corners, turn) => {
                let corner = |index: u8| {
                    let angle = (turn + 360.0 * f64::from(index) / f64::from(corners)).to_radians();
                    [x + 1.3 * radius * angle.sin(), y - 1.3 * radius * angle.cos()]
                };
                let points = list(&(0..corners).map(corner).collect::<Vec<_>>());
                self.element(&format!(
                    r#"<polygon points="{points}" fill="{fill}" {}/>"#,
                    pen.attributes()
                ));
            }
        }
    }

    /// Dots at multiples of 1/[`DOT_GRID`], as round strokes of no length: ten bytes each.
    pub fn dots(&mut self, dots: &BTreeSet<[i32; 2]>, diameter: f64, colour: &'static str) {
        let pen = Pen::solid(colour, (diameter * DOT_GRID).round()).attributes();
        let scale = 1.0 / DOT_GRID;
        self.element(&format!(r#"<g transform="scale({scale})" stroke-linecap="round" {pen}>"#));
        // XML parsers limit the length of an attribute.
        for chunk in Vec::from_iter(dots).chunks(2000) {
            let before = [&[0, 0]].into_iter().chain(chunk.iter().copied());
            let moves =
                chunk.iter().zip(before).map(|([x, y], [u, v])| format!("m{} {}h0", x - u, y - v));
            self.element(&format!(r#"<path d="{}"/>"#, moves.collect::<String>()));
        }
        self.element("</g>");
    }

    /// Shows only the part of what `draw` draws that lies in a rectangle.
    pub fn clipped(&mut self, corner: Position, size: [f64; 2], draw: impl FnOnce(&mut Self)) {
        self.clips += 1;
        let (id, area) = (self.clips, rectangle(corner, size));
        self.element(&format!(r#"<clipPath id="clip{id}"><rect {area}/></clipPath>"#));
        self.element(&format!(r#"<g clip-path="url(#clip{id})">"#));
        draw(self);
        self.element("</g>");
    }

    /// The file. It grows past `width` rather than cut off a long label.
    pub fn finish(self, description: &str, width: f64, height: f64) -> String {
        let (width, height) = (width.max(self.reach).ceil(), height.ceil());
        format!(
            r##"<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" viewBox="0 0 {width} {height}" font-family="Helvetica, Arial, sans-serif" font-size="{FONT}" stroke-linejoin="round">
<title>{}</title>
<rect width="{width}" height="{height}" fill="#ffffff"/>
{}</svg>
"##,
            escape::xml(description),
            self.body
        )
    }
}

fn rectangle([x, y]: Position, [width, height]: [f64; 2]) -> String {
    format!(r#"x="{x:.2}" y="{y:.2}" width="{width:.2}" height="{height:.2}""#)
}

fn list(points: &[Position]) -> String {
    points.iter().map(|[x, y]| format!("{x:.2},{y:.2}")).collect::<Vec<_>>().join(" ")
}
