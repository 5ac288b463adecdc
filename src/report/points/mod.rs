//! The points of a verified design, each coordinate the double nearest its true value.

mod design;
mod farthest;
mod kronecker;
mod lattice;
mod lddata;
mod notice;
mod order;
mod scale;
mod shift;
pub(super) mod source;
mod write;

use std::ops::Range;

pub use design::{Design, Extent, Prover, Selection};
pub use lddata::lddata;
pub use order::Order;
pub use scale::Scale;
pub use shift::check_shift;
pub use source::Points;
pub use write::{Progress, write_csv, write_fractions, write_npy};

use crate::check::Verified;
use crate::error::Error;

/// The points whose indices lie in `indices`, in the order that nests.
pub fn points(verified: &Verified, indices: Range<u64>) -> Result<Points<'_>, Error> {
    let design = Design::of(verified);
    let count = indices.end.saturating_sub(indices.start);
    let selection = design.select(Extent::Count(count.into()), indices.start.into(), None)?;
    Ok(selection.points(&design.columns()))
}
