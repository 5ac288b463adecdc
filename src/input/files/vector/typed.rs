//! A generating vector as it is typed after `--vector`.

use num_bigint::BigInt;

use super::component::fields;
use crate::certificate::quoted;
use crate::error::Result;
use crate::input::numbers::{items, no_thousands_group, parse_integer};
use crate::input::wording::refuse;

/// The value of `--vector`: `1,8`, `1 8` or `[1, 8]`. Spaces separate only where nothing else does.
pub fn parse_components(text: &str) -> Result<Vec<BigInt>> {
    let listed = items(text);
    let mut items: Vec<_> = listed.iter().map(String::as_str).collect();
    if items.contains(&"") {
        refuse!("a component is missing in {}; write a vector such as 1,8", quoted(text));
    }
    if items.len() == 1 {
        items = fields(&listed[0]).collect();
        let is_offset = |two: &&[&str]| two[0].contains('^') && two[1].starts_with(['+', '-']);
        if let Some(two) = items.windows(2).find(is_offset) {
            let both = quoted(&two.join(" "));
            refuse!("{both} may be one component or two; put commas between components");
        }
    }
    let component = |item: &str| {
        if item.split_whitespace().count() > 1 && !item.contains('^') {
            refuse!("{} has a space; put commas between all components, or none", quoted(item));
        }
        no_thousands_group(item).and_then(|()| parse_integer(item))
    };
    items.into_iter().map(component).collect()
}
