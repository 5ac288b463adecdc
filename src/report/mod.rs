//! What is made from a verified statement: its text, tables, points and plots.

mod document;
pub mod escape;
mod facts;
pub mod plot;
pub mod points;
mod profile;
mod rounding;
mod show;
mod statement;
pub mod wording;

pub use document::{Align, Document, Format, Table};
pub use facts::{Fact, Scope, facts};
pub use points::{Points, points};
pub use rounding::{Bounds, Rounding, round};
pub use show::show;
#[cfg(feature = "prove")]
pub use statement::unchecked_summary;
pub use statement::{statement, statement_json};
