//! What the flags ask of a table.

use super::bounds::{Bounds, parse_bounds};
use super::picks::{Pick, parse_comment, parse_lines, parse_picks};
use crate::certificate::Ranges;
use crate::error::Result;
use crate::input::files::lines::Comments;
use crate::input::spec::{Spec, flag};
use crate::input::wording::refuse;

/// What is wanted of a table.
#[derive(Default)]
pub struct Request {
    /// With none, every column that holds a coordinate.
    pub columns: Vec<Pick>,
    /// One for each column, or one for all. With none, the unit interval.
    pub bounds: Vec<Bounds>,
    /// The largest size to be measured, which is how many points of a net are made.
    pub size: Option<u128>,
    /// The only lines to read. To list a line also says that it is meant.
    pub lines: Option<Ranges>,
    pub comments: Comments,
    /// The JSON key that holds the table.
    pub key: Option<String>,
    /// Whether the points are what would otherwise be read as the columns.
    pub transpose: bool,
}

impl Request {
    pub fn of(spec: &Spec, size: Option<u128>) -> Result<Self> {
        Ok(Self {
            columns: flag("--columns", &spec.columns, parse_picks)?.unwrap_or_default(),
            bounds: flag("--bounds", &spec.bounds, parse_bounds)?.unwrap_or_default(),
            size,
            lines: flag("--lines", &spec.lines, parse_lines)?,
            comments: flag("--comment", &spec.comment, parse_comment)?.unwrap_or_default(),
            key: spec.key.clone(),
            transpose: spec.transpose,
        })
    }

    /// The names among the `columns`.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.columns.iter().filter_map(|pick| match pick {
            Pick::Name(name) => Some(name.as_str()),
            Pick::Numbers(..) => None,
        })
    }

    pub fn has_names(&self) -> bool {
        self.names().next().is_some()
    }

    /// A flag that can have no effect on this `format` may be meant for another file.
    pub fn refuse_unused(&self, format: &str, unused: &[Layout]) -> Result<()> {
        for layout in unused {
            let (flag, is_given) = match layout {
                Layout::Lines => ("--lines", self.lines.is_some()),
                Layout::Comment => ("--comment", self.comments != Comments::Usual),
                Layout::Key => ("--key", self.key.is_some()),
                Layout::Transpose => ("--transpose", self.transpose),
            };
            if is_given {
                refuse!("{flag} does not apply to {format}; leave it out");
            }
        }
        Ok(())
    }
}

/// The flags that only some formats take.
pub enum Layout {
    Lines,
    Comment,
    Key,
    Transpose,
}
