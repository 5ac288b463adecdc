//! A table in JSON: rows, records or columns, at the top or under a key.

mod keys;
mod members;
mod printout;
mod value;

use std::borrow::Cow;
use std::collections::HashSet;

use keys::{is_flat, is_nested, refuse_repeats};
use members::Members;
use value::{Item, Value};

use super::cells::{Table, no_points};
use super::picks::tidy_name;
use super::request::{Layout, Request};
use crate::certificate::quoted;
use crate::error::Result;
use crate::input::files::delimited::has_cells;
use crate::input::files::ledger::{Ledger, Skipped};
use crate::input::files::lines::Lines;
use crate::input::numbers::{is_digits, is_number};
use crate::input::wording::refuse;

/// How many objects may stand around the table, below any that `--key` names.
const DEPTH: usize = 4;

/// The table, if `text` is JSON or a printout of nested lists.
pub fn table(text: &str, request: &Request, ledger: &mut Ledger) -> Result<Option<Table>> {
    let lines = Lines::of_table(text, request.comments);
    let Some(first) = lines.clone().find(has_cells) else { return Ok(None) };
    // `[mm],[mm]` and R's `[,1]` are headers.
    let inner = first.data().strip_prefix('[').map(str::trim_start);
    let is_json = first.data().starts_with('{')
        || inner
            .is_some_and(|inner| !inner.starts_with(|it: char| it.is_alphabetic() || it == ','));
    if !is_json && !first.data().contains(['(', '=']) {
        return Ok(None);
    }
    let comments: Vec<_> = lines.filter(|line| line.data().is_empty()).collect();
    let text = &without_lines(text, comments.iter().map(|line| line.number));
    let values = match (Value::all_of(text), printout::lists(text)) {
        (Ok(values), _) if is_json => values,
        (_, Some(lists)) => {
            printout::refuse_dots(text)?;
            printout::check(text, lists.clone())?;
            ledger.note(
                "read the lists in brackets as a printout, which may have rounded its numbers",
            );
            if !is_json {
                ledger.skip(Skipped::Surroundings, first.number, &text[..lists.start]);
            }
            Value::all_within(text, lists)
        }
        (Err(error), None) if is_json => return Err(error),
        _ => return Ok(None),
    };
    comments.iter().for_each(|line| ledger.enter(line, |it| it.data().starts_with(['[', '{'])));
    let members = Members::new(text, request);
    let Some(Item { value, .. }) = values.clone().next() else { return Err(no_points()) };
    if values.clone().nth(1).is_some() {
        request.refuse_unused("JSON Lines", &[Layout::Key])?;
        return members.of_list(values, None, ledger).map(Some);
    }
    if member(&value, "format").is_some_and(|format| format.cell() == "meshcert") {
        return Err(value.error("this is no table of points; `meshcert verify` reads certificates"));
    }
    under_keys(value, &members, request, ledger).map(Some)
}

/// `text` with the lines of these ascending `numbers` blank.
fn without_lines(text: &str, numbers: impl Iterator<Item = usize>) -> Cow<'_, str> {
    let mut numbers = numbers.peekable();
    if numbers.peek().is_none() {
        return text.into();
    }
    let kept = |(line, number)| if numbers.next_if_eq(&number).is_some() { "" } else { line };
    text.lines().zip(1..).map(kept).collect::<Vec<_>>().join("\n").into()
}

fn member<'a>(object: &Value<'a>, key: &str) -> Option<Value<'a>> {
    object.is_object().then(|| object.items().find(|item| item.label() == key))?.map(|it| it.value)
}

fn skip_keys<'a>(items: impl Iterator<Item = Item<'a>>, ledger: &mut Ledger) {
    ledger.skip_named(items.map(|it| format!("the key {}", quoted(&it.name()))).collect(), "");
}

fn under_keys(
    mut value: Value,
    members: &Members,
    request: &Request,
    ledger: &mut Ledger,
) -> Result<Table> {
    let mut wanted = request.key.as_deref();
    let mut path = String::new();
    let mut around = None;
    for _ in 0..DEPTH + wanted.map_or(0, str::len) {
        let inner = match wanted {
            Some(rest) => {
                let inner;
                (inner, wanted) = keys::named(&value, rest)?;
                inner
            }
            None => match keys::inner(&value, &path, request)? {
                Some(inner) => inner,
                None => break,
            },
        };
        refuse_repeats(&value, |item| item.label() == inner.label())?;
        ledger.note(format!("read the points under the key {}", quoted(&inner.name())));
        skip_keys(value.items().filter(|item| item.label() != inner.label()), ledger);
        path += &format!("{}.", inner.name());
        around = Some(value);
        value = inner.value;
    }
    if value.is_object() {
        return of_object(&value, members, request, ledger);
    }
    // A batch of one table is that table.
    if let [only] = value.items().take(2).collect::<Vec<_>>()[..]
        && only.value.is_array()
        && is_nested(&only.value)
    {
        value = only.value;
    }
    // pandas' `split` keeps the header beside the rows, and its `table` the names of the index.
    let header = around.and_then(|object| member(&object, "columns"));
    let index = around.and_then(|object| member(&member(&object, "schema")?, "primaryKey"));
    let mut table = members.of_list(value.items(), header, ledger)?;
    for name in index.iter().flat_map(Value::items).take(DEPTH * DEPTH).map(|it| it.value.string())
    {
        table.series.iter_mut().filter(|it| it.name == name).for_each(|it| it.is_index = true);
    }
    Ok(table)
}

/// The members of an object are columns or points, and its shape does not always say which.
fn of_object(
    object: &Value,
    members: &Members,
    request: &Request,
    ledger: &mut Ledger,
) -> Result<Table> {
    refuse_repeats(object, |_| true)?;
    let is_list = |item: &Item| is_flat(&item.value);
    skip_keys(object.items().filter(|item| !is_list(item)), ledger);
    let lists = object.items().filter(is_list);
    let Some(first) = lists.clone().next() else { return Err(no_points()) };
    let has_inner_names =
        first.value.is_object() && first.value.items().any(|it| !is_digits(it.label()));
    let has_outer_names = lists.clone().any(|item| !is_digits(item.label()));
    let are_points = match (has_all(lists.clone(), request), has_all(first.value.items(), request))
    {
        (true, false) => return members.as_columns(lists),
        (false, true) => {
            ledger.note("read each key as the label of a point, since --columns names keys inside");
            return members.as_points(lists, None);
        }
        _ => (has_inner_names && is_digits(first.label())) != request.transpose,
    };
    let has_number = |item: &Item| is_number(item.value.cell());
    let count = lists.clone().count();
    let (points, coordinates) = match are_points {
        true => (count, first.value.items().filter(has_number).count()),
        false => (
            first.value.items().count(),
            lists.clone().filter(|it| it.value.items().any(|it| has_number(&it))).count(),
        ),
    };
    let (taken, other) = if are_points { ("a point", "a column") } else { ("a column", "a point") };
    let key = quoted(&first.name());
    // pandas writes either. Names on one side only are a weak sign, and the shape is another.
    let is_unlikely = match (has_outer_names, has_inner_names) {
        (false, false) => false,
        (true, true) => points <= coordinates,
        _ => points < coordinates && first.value.is_object(),
    };
    if is_unlikely && request.columns.is_empty() && !request.transpose {
        let width = if are_points { first.value.items().count() } else { count };
        refuse!(
            "each of the {count} keys, from {key} on, may hold {other} or {taken}; \
             give --transpose for {other}, or --columns 1..{width} for {taken}"
        );
    }
    let way = if request.transpose { "leave out" } else { "give" };
    ledger.note(format!(
        "read each of the {count} keys, from {key} on, as {taken}; if each is {other}, {way} --transpose"
    ));
    if are_points { members.as_points(lists, None) } else { members.as_columns(lists) }
}

/// Whether every name that `--columns` asks for is among the keys.
fn has_all<'a>(items: impl Iterator<Item = Item<'a>>, request: &Request) -> bool {
    let items = items.filter(|item| item.key.is_some() && request.has_names());
    let keys: HashSet<_> = items.map(|item| tidy_name(&item.name()).to_lowercase()).collect();
    request.names().all(|name| keys.contains(&name.to_lowercase()))
}
