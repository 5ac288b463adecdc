//! Which member of an object holds the table.

use std::collections::HashSet;

use super::super::request::Request;
use super::value::{Item, Value};
use crate::certificate::quoted;
use crate::error::Result;
use crate::input::files::ledger::few;
use crate::input::numbers::is_number;
use crate::input::wording::{refuse, unknown};

/// The points are under one of these keys, whatever else the object holds.
const POINT_KEYS: [&str; 6] = ["x", "points", "design", "data", "sample", "samples"];

/// These keys say something about a design, and do not hold one.
const OTHER_KEYS: [&str; 17] = [
    "bounds", "box", "ranges", "limits", "xlimits", "domain", "lower", "upper", "low", "high",
    "lb", "ub", "min", "max", "l_bounds", "u_bounds", "shape",
];

fn is_among(keys: &[&str], item: &Item) -> bool {
    keys.iter().any(|key| item.label().eq_ignore_ascii_case(key))
}

/// Whether some item of `value` has items of its own.
pub fn is_nested(value: &Value) -> bool {
    let has_items = |item: Item| item.value.items().next().is_some();
    match value.is_array() {
        true => value.items().next().is_some_and(has_items),
        false => value.items().any(has_items),
    }
}

/// Whether `value` may be one point or one column.
pub fn is_flat(value: &Value) -> bool {
    !value.is_scalar() && !is_nested(value)
}

/// The member that `path` starts with, and the rest of the path: `plan.runs` is two keys, unless
/// it is one.
pub fn named<'a, 'b>(object: &Value<'a>, path: &'b str) -> Result<(Item<'a>, Option<&'b str>)> {
    let find = |key: &str| object.items().find(|item| item.key.is_some() && item.name() == key);
    let inner = || path.split_once('.').and_then(|(key, rest)| Some((find(key)?, Some(rest))));
    find(path).map(|item| (item, None)).or_else(inner).ok_or_else(|| {
        let keys: Vec<_> =
            object.items().filter_map(|it| Some(it.key?.string())).take(100).collect();
        unknown("key", path, &keys.iter().map(String::as_str).collect::<Vec<_>>()).about("--key")
    })
}

/// The member of `object` that holds the table, unless the object is the table. The keys that
/// lead to the object are `path`.
pub fn inner<'a>(object: &Value<'a>, path: &str, request: &Request) -> Result<Option<Item<'a>>> {
    let tables: Vec<_> = object.items().filter(|item| is_nested(&item.value)).collect();
    if !object.is_object() || tables.is_empty() {
        return Ok(None);
    }
    if let [only] = tables.iter().filter(|item| is_among(&POINT_KEYS, item)).collect::<Vec<_>>()[..]
    {
        return Ok(Some(*only));
    }
    let lists = own_columns(object);
    if request.names().any(|name| lists.iter().any(|item| item.name() == name)) {
        return Ok(None);
    }
    let likely: Vec<_> = tables.iter().filter(|item| !is_among(&OTHER_KEYS, item)).collect();
    let is_list = |item: &Item| is_flat(&item.value) && !is_among(&OTHER_KEYS, item);
    match likely[..] {
        [only] if lists.is_empty() => return Ok(Some(*only)),
        [] if object.items().filter(is_list).nth(1).is_some() => return Ok(None),
        _ => {}
    }
    let names = |items: &[Item]| items.iter().map(Item::name).collect::<Vec<_>>();
    let keys = few(names(&tables).iter().map(|key| quoted(key)).collect());
    let key = likely.first().copied().unwrap_or(&tables[0]).name();
    let choice = format!("--key {}", argument(&format!("{path}{key}")));
    if likely.is_empty() {
        refuse!("there is no table but under {keys}; if that holds the points, give {choice}");
    } else if lists.is_empty() {
        refuse!("there are tables under {keys}; choose one, as with {choice}");
    }
    refuse!(
        "the points may be under {keys}, or in the lists beside; give {choice} or --columns {}",
        argument(&names(&lists).join(","))
    )
}

/// The lists of numbers in `object`, if two or more could be the columns of a table.
fn own_columns<'a>(object: &Value<'a>) -> Vec<Item<'a>> {
    let is_column = |item: &Item| {
        let has_numbers = item.value.items().next().is_some_and(|it| is_number(it.value.cell()));
        has_numbers && item.value.is_array() && !is_among(&OTHER_KEYS, item)
    };
    let lists: Vec<_> = object.items().filter(is_column).collect();
    let lengths: HashSet<_> = lists.iter().map(|item| item.value.items().count()).collect();
    if lengths.len() < lists.len() { lists } else { Vec::new() }
}

/// `text` as it is typed in a shell.
fn argument(text: &str) -> String {
    let is_plain = text.chars().all(|it| it.is_alphanumeric() || "_.,".contains(it));
    let safe = text.replace(char::is_control, " ").replace('\'', "'\\''");
    if is_plain && !text.is_empty() { safe } else { format!("'{safe}'") }
}

/// Refuses an object that has a key twice, of those that are `used`.
pub fn refuse_repeats(object: &Value, used: impl Fn(&Item) -> bool) -> Result<()> {
    let mut seen = HashSet::new();
    match object.items().find(|item| item.key.is_some() && used(item) && !seen.insert(item.label()))
    {
        Some(item) => {
            Err(item.value.error(format!("the key {} is there twice", quoted(item.label()))))
        }
        None => Ok(()),
    }
}
