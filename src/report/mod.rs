//! What is made from a verified statement: its text, tables, points and plots.

mod document;
pub mod escape;
mod facts;
mod rounding;
mod statement;
pub mod wording;

pub use document::{Align, Document, Format, Table};
pub use facts::{Fact, Scope, Side, facts};
pub use rounding::{Bounds, Rounding, round};
pub use statement::{statement, statement_json, unchecked_summary};
