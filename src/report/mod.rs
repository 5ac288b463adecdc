//! What is made from a verified statement: its text, tables, points and plots.

mod coq;
mod derived;
mod document;
pub mod escape;
mod fact;
mod gauge;
mod kinds;
mod layout;
#[cfg(feature = "prove")]
mod plain_words;
pub mod plot;
pub mod points;
mod profile;
mod projections;
mod relation;
mod reported;
mod rounding;
mod show;
mod statement;
pub mod tables;
mod text;
mod verdict;
mod witness;
pub mod wording;

pub use coq::coq;
pub use document::{Align, Document, Format, Table};
pub use fact::{Fact, Facts, Scope};
pub use gauge::Gauge;
pub use kinds::{facts, reported};
pub use layout::{Family, Layout};
#[cfg(feature = "prove")]
pub use plain_words::plain_words;
pub use points::{Points, points};
pub use projections::Projections;
pub use relation::triples;
pub use reported::Reported;
pub use rounding::{Bounds, Rounding, round};
#[cfg(any(page, test))]
pub use show::add_tables;
pub use show::{Shown, enclosures_csv, show};
#[cfg(any(page, test))]
pub use statement::statement_document;
#[cfg(feature = "prove")]
pub use statement::unchecked_summary;
pub use statement::{statement, statement_html, statement_json};
pub(crate) use text::text;
pub use text::{Text, wrapped};
pub use verdict::Verdict;
