//! Gives a certificate of the kind `projections` the fields that the schema allows, and it lacks.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use serde_json::Value;

use super::{changes, field_at};
use crate::support::{files, items, json, read};

/// A value for each field: one that a frozen certificate has there, or else under the same key.
pub static EXAMPLES: LazyLock<BTreeMap<String, Value>> = LazyLock::new(|| {
    let mut found = BTreeMap::new();
    for path in files("fixtures/version-3", "json") {
        let certificate = json(&read(path));
        for pointer in changes::pointers(&certificate) {
            let value = || certificate.pointer(&pointer).unwrap().clone();
            found.entry(field_at(&pointer)).or_insert_with(value);
        }
    }
    let example = |field: String| {
        let key = &field[field.rfind('/')?..];
        let namesake = found.iter().find(|(other, _)| other.ends_with(key));
        let value = found.get(&field).or(namesake.map(|(_, value)| value))?;
        Some((field, value.clone()))
    };
    fields().into_iter().filter_map(example).collect()
});

/// The object at `pointer`, with each such field in turn.
pub fn at(certificate: &Value, pointer: &str) -> Vec<Value> {
    let old = certificate.pointer(pointer).and_then(Value::as_object);
    let Some(old) = old.filter(|_| certificate["kind"] == "projections") else { return Vec::new() };
    let start = field_at(pointer) + "/";
    let with = |(field, value): (&String, &Value)| {
        let key = field.strip_prefix(&start).filter(|key| !key.contains('/'))?;
        let mut new = old.clone();
        new.insert(key.to_owned(), value.clone()).is_none().then(|| new.into())
    };
    EXAMPLES.iter().filter_map(with).collect()
}

/// All that the schema allows, as pointers with a star for each position in a list.
pub fn fields() -> BTreeSet<String> {
    let schema = json(&read("docs/certificate.schema.json"));
    fields_of(&schema["$defs"]["Projections"], &schema)
}

fn fields_of(shape: &Value, schema: &Value) -> BTreeSet<String> {
    let named = shape["$ref"].as_str().map(|name| schema.pointer(&name[1..]).unwrap());
    let others = items(&shape["anyOf"]).iter().chain(items(&shape["oneOf"])).chain(named);
    let mut fields: BTreeSet<_> = others.flat_map(|other| fields_of(other, schema)).collect();
    let keys = shape["properties"].as_object().into_iter().flatten();
    let listed = shape.get("items").map(|item| ("*", item));
    for (key, part) in keys.map(|(key, part)| (key.as_str(), part)).chain(listed) {
        fields.insert(format!("/{key}"));
        fields.extend(fields_of(part, schema).iter().map(|rest| format!("/{key}{rest}")));
    }
    fields
}
