//! The ways in which a part of a certificate is changed.

use num_bigint::BigInt;
use serde_json::{Value, json};

/// The JSON pointers of `value` and of all values below it.
pub fn pointers(value: &Value) -> Vec<String> {
    let children: Vec<(String, &Value)> = match value {
        Value::Array(list) => {
            list.iter().enumerate().map(|(k, item)| (k.to_string(), item)).collect()
        }
        Value::Object(map) => map.iter().map(|(key, item)| (key.clone(), item)).collect(),
        _ => Vec::new(),
    };
    let below = |(key, child): (String, &Value)| {
        pointers(child).into_iter().map(move |rest| format!("/{key}{rest}"))
    };
    children.into_iter().flat_map(below).chain([String::new()]).collect()
}

/// `text` with `units` added in its last digit.
fn nudged(text: &str, units: i32) -> Option<String> {
    let start = text.rfind(|letter: char| !letter.is_ascii_digit()).map_or(0, |at| at + 1);
    let tail = text[start..].parse::<BigInt>().ok()? + units;
    let digits = format!(
        "{tail:0width$}",
        width = if text[..start].ends_with('.') { text.len() - start } else { 0 }
    );
    (!text[..start].ends_with('.') || digits.len() == text.len() - start)
        .then(|| format!("{}{digits}", &text[..start]))
}

pub fn variations(value: &Value, random: &mut fastrand::Rng) -> Vec<Value> {
    match value {
        Value::Number(whole) => {
            let old = whole.as_i64().unwrap();
            [old - 1, old + 1, 1, 40 * old].map(Value::from).into()
        }
        Value::String(text) => {
            let mut letters: Vec<char> = text.chars().collect();
            if !letters.is_empty() {
                let at = random.usize(0..letters.len());
                letters[at] = random
                    .choice(
                        "0123456789.x*"
                            .chars()
                            .filter(|&other| other != letters[at])
                            .collect::<Vec<_>>(),
                    )
                    .unwrap();
            }
            let others = [
                Some(letters.iter().collect()),
                Some(format!("-{text}")),
                Some("inf".into()),
                Some("0".into()),
            ];
            [-2, -1, 1, 2]
                .map(|units| nudged(text, units))
                .into_iter()
                .chain(others)
                .flatten()
                .map(Value::String)
                .collect()
        }
        Value::Array(list) if list.is_empty() => vec![json!([[1, 2]])],
        Value::Array(list) => {
            let at = random.usize(0..list.len());
            let changed = |change: &dyn Fn(&mut Vec<Value>)| {
                let mut list = list.clone();
                change(&mut list);
                Value::Array(list)
            };
            vec![
                changed(&|list| drop(list.remove(at))),
                changed(&|list| drop(list.pop())),
                changed(&|list| list.clear()),
                changed(&|list| list.insert(at, list[at].clone())),
                changed(&|list| list.push(list[at].clone())),
                changed(&|list| list.rotate_left(1)),
            ]
        }
        Value::Object(map) => {
            let without = |key: &String| {
                map.iter()
                    .filter(|(own, _)| *own != key)
                    .map(|(own, item)| (own.clone(), item.clone()))
                    .collect()
            };
            let extras = [("square", json!("2")), ("level", json!(1)), ("size", json!("2"))];
            let with =
                extras.into_iter().filter(|(key, _)| !map.contains_key(*key)).map(|(key, item)| {
                    map.clone().into_iter().chain([(key.to_owned(), item)]).collect()
                });
            map.keys().map(without).chain(with).map(Value::Object).collect()
        }
        Value::Bool(flag) => vec![json!(!flag)],
        Value::Null => unreachable!("certificates hold no null"),
    }
}
