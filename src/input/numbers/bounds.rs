//! One range of `--bounds`, for a table that is read and for points that are written.

use num_traits::Signed;

use super::{Typed, plain};
use crate::certificate::quoted;
use crate::error::Result;
use crate::input::wording::refuse;

/// With `low` below `high`, and above 0 if it is logarithmic.
pub struct TypedBounds {
    pub low: Typed,
    pub high: Typed,
    pub is_logarithmic: bool,
}

impl TypedBounds {
    /// `-1:1`, `0..1/2`, `1e-3:10:log` or `log:1e-3:10`.
    pub fn parse(text: &str) -> Result<Self> {
        let spelt = plain(text.trim()).to_lowercase();
        let logarithmic = spelt.strip_suffix(":log").or_else(|| spelt.strip_prefix("log:"));
        let range = logarithmic.unwrap_or(&spelt);
        let ends = [":", "..=", ".."].into_iter().find_map(|mark| range.split_once(mark));
        let text = quoted(text);
        // In `0...5` the third dot could belong to either end.
        let Some((low, high)) = ends.filter(|_| !range.contains("...")) else {
            refuse!("{text} is not a range LOW:HIGH such as -1:1, 0..2.5 or 1e-3:10:log");
        };
        let (low, high) = (Typed::parse(low)?, Typed::parse(high)?);
        if !(high.value() - low.value()).is_positive() {
            refuse!("the range {text} must go from low to high");
        }
        if logarithmic.is_some() && !low.value().is_positive() {
            refuse!("the logarithmic range {text} must start above 0");
        }
        Ok(Self { low, high, is_logarithmic: logarithmic.is_some() })
    }
}
